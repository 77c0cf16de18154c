//! Upper bounds from orbits, blocks and abelian quotients. A chain whose order reaches one is complete.
//!
//! **Theorem.** (a) If the action of G on one orbit maps onto its action on another, G is faithful without the
//! second. (b) On each remaining orbit, a block system embeds the action in L wr T, where L is a block
//! stabilizer's action on its block and T is the action on the blocks. Let W be the product of these, so that
//! G ≤ W. (c) If χ maps W onto an abelian group A, then |G| ≤ |ker χ| |χ(G)| = |W| / |A : χ(G)|.
//!
//! For χ we take characters to cyclic groups of prime order: signs, and rotations of blocks of prime size.

mod characters;
mod wreath;

use characters::Characters;
use wreath::Layer;

use super::Action;
use super::action::stabilizer_orbits;
use crate::control::{Control, List};
use crate::error::Result;
use crate::perm::{Order, Perm};

/// A chain may still lack this many bits of the order when the bound is tried.
const MISSING_BITS: f64 = 16.0;

/// The proved order of a smaller transitive group, given an upper bound if there is one. It must not try bounds
/// of its own, so that the recursion ends here.
pub(super) type OrderOf<'a> = dyn FnMut(Action, Option<&Order>) -> Result<Order> + 'a;

/// An upper bound on the order of the group, which moves every point and has about `bits` bits.
/// `None` if nothing reduces the question to smaller groups.
pub(super) fn upper_bound(
    action: Action,
    bits: f64,
    order_of: &mut OrderOf,
    ctl: &Control,
) -> Result<Option<Order>> {
    let mut bound = Order::one(ctl);
    let mut characters = Characters::new(ctl);
    let mut position = ctl.filled(action.degree, 0)?;
    for orbit in &faithful_orbits(action, ctl)? {
        (0u32..).zip(orbit).for_each(|(index, &point)| position[point as usize] = index);
        let generators = action.induced(orbit, &position, ctl)?;
        let tower = tower(orbit.len(), generators, bits + MISSING_BITS, ctl)?;
        if tower.len() == 1 && orbit.len() == action.degree {
            return Ok(None);
        }
        let (order, mut own) = wreath_order(&tower, order_of, ctl)?;
        bound.multiply(&order, 1)?;
        characters.append(&mut own)?;
    }
    characters.divide_by_relations(&mut bound, ctl)?;
    Ok(Some(bound))
}

/// The action on an orbit, on its minimal blocks, on theirs, and so on, while a wreath product could have as
/// few as `bits` bits. The last layer has a single block.
fn tower(mut degree: usize, mut generators: List<Perm>, bits: f64, ctl: &Control) -> Result<List<Layer>> {
    let mut layers = ctl.list();
    while let Some(mut blocks) = (Action { degree, generators: &generators }).minimal_blocks(ctl)? {
        let size = blocks.class_size(0);
        if (degree / size - 1) as f64 * (size as f64).log2() > bits {
            break;
        }
        let (layer, on_blocks) = Layer::new(degree, generators, blocks.leaders(), ctl)?;
        layers.push(layer)?;
        (degree, generators) = (degree / size, on_blocks);
    }
    layers.push(Layer::single_block(degree, generators, ctl)?)?;
    Ok(layers)
}

/// The order of L wr T for the lowest layer, and characters that are independent on it.
fn wreath_order(tower: &[Layer], order_of: &mut OrderOf, ctl: &Control) -> Result<(Order, Characters)> {
    let mut order = Order::one(ctl);
    let mut characters = Characters::new(ctl);
    for (height, layer) in tower.iter().enumerate().rev() {
        let local_order = order_of(layer.local_action(), None)?;
        order.multiply(&local_order, layer.block_count() as u64)?;
        layer.add_character(&local_order, &mut characters, ctl)?;
        if height > 0 && layer.block_count() > 1 {
            // This action is the next layer's T. It gets its exact order, and the characters independent on it.
            characters.divide_by_relations(&mut order, ctl)?;
            order = order_of(layer.action(), Some(&order))?;
        }
    }
    Ok((order, characters))
}

/// Orbits on whose union the group is faithful, each in increasing order.
fn faithful_orbits(action: Action, ctl: &Control) -> Result<List<List<u32>>> {
    let mut partition = action.orbits(ctl)?;
    let mut orbits = partition.classes(ctl)?;
    if orbits.len() == 1 {
        return Ok(orbits);
    }
    orbits.sort_unstable_by_key(|orbit| (std::cmp::Reverse(orbit.len()), orbit[0]));
    let sample = action.sample(ctl)?;
    let mut kept = ctl.list();
    let mut rest = ctl.collect(orbits.drain().rev())?;
    while let Some(orbit) = rest.pop() {
        if rest.iter().any(|other| orbit.len().is_multiple_of(other.len())) {
            // A map onto another orbit must take this orbit's first point to one that its stabilizer fixes.
            let mut suborbits = stabilizer_orbits(&sample, orbit[0] as usize, ctl)?;
            for other in rest.iter_mut() {
                let fixed = other.iter().copied().find(|&point| suborbits.class_size(point as usize) == 1);
                if fixed.map_or(Ok(false), |target| maps_onto(action, orbit[0], target, ctl))? {
                    other.clear();
                }
            }
            rest.retain(|other| !other.is_empty());
        }
        kept.push(orbit)?;
    }
    Ok(kept)
}

/// Whether `source^g -> target^g` is a well-defined map between their orbits.
pub(super) fn maps_onto(action: Action, source: u32, target: u32, ctl: &Control) -> Result<bool> {
    let mut map = ctl.map();
    map.insert(source, target)?;
    let mut pending = ctl.collect([(source, target)])?;
    while let Some((point, partner)) = pending.pop() {
        for perm in action.generators {
            let (image, partner_image) = (perm.image(point), perm.image(partner));
            match map.insert(image, partner_image)? {
                None => pending.push((image, partner_image))?,
                Some(earlier) if earlier != partner_image => return Ok(false),
                Some(_) => {}
            }
        }
        ctl.tick(16 * action.generators.len())?;
    }
    Ok(true)
}
