//! Upper bounds from orbits, blocks and abelian quotients. A chain whose order reaches one is complete.
//!
//! **Theorem.** (a) If the action of G on one orbit maps onto its action on another, G is faithful without the
//! second. (b) Take block systems on some of the orbits; a whole orbit may be one block. Let L be a block
//! stabilizer's action on its block, and let T be the action of G on all those blocks and all other points.
//! Then G embeds in W = K:T, where K has one copy of its L for each block. (c) If χ maps W onto an abelian group A,
//! then |G| ≤ |ker χ| |χ(G)| = |W| / |A : χ(G)|.
//!
//! For χ we take characters to cyclic groups of prime order: signs, and rotations of blocks of prime size.
//! Any choice of blocks gives a true bound. The chain at hand only advises which choice could be met.

mod characters;
mod wreath;

use characters::Characters;
use wreath::Layer;

use super::Action;
use super::action::stabilizer_orbits;
use crate::control::{Control, List};
use crate::error::Result;
use crate::perm::{Order, Perm};

/// A sample of a stabilizer may fix a few points more than the stabilizer does.
const TARGETS_TRIED: usize = 4;

/// What the bound asks of its caller.
pub(super) trait Oracle {
    /// The proved order of a group on fewer points.
    fn order_of(&mut self, action: Action, ctl: &Control) -> Result<Order>;
    /// Advice only: a wrong answer makes the bound looser, never false.
    fn seems_member(&mut self, perm: &Perm, ctl: &Control) -> Result<bool>;
}

/// An upper bound on the order of the group. `None` if nothing reduces the question to smaller groups.
pub(super) fn upper_bound(action: Action, oracle: &mut dyn Oracle, ctl: &Control) -> Result<Option<Order>> {
    let orbits = faithful_orbits(action, ctl)?;
    let mut top = Quotient { representatives: ctl.list(), name: ctl.filled(action.degree, 0)? };
    if orbits.iter().map(|orbit| orbit.len()).sum::<usize>() < action.degree {
        orbits.iter().flatten().try_for_each(|&point| top.add_block(&[point]))?;
        return top.order(action, oracle, ctl).map(Some);
    }

    let mut bound = Order::one(ctl);
    let (mut of_top, mut of_kernel) = (Characters::new(ctl), Characters::new(ctl));
    let mut position = ctl.filled(action.degree, 0)?;
    for orbit in &orbits {
        (0u32..).zip(orbit).for_each(|(index, &point)| position[point as usize] = index);
        let generators = action.induced(orbit, &position, ctl)?;
        let on_orbit = Action { degree: orbit.len(), generators: &generators };
        let tower = Layer::tower(on_orbit, ctl)?;
        let candidates = &tower[..tower.len() - usize::from(orbits.len() == 1)];
        let mut above = &tower[..];
        match finest_full_layer(on_orbit, orbit, candidates, oracle, ctl)? {
            Some((height, layer)) => {
                bound.multiply(&oracle.order_of(layer.local_action(), ctl)?, layer.blocks().len() as u64)?;
                layer.add_character(&mut of_kernel, ctl)?;
                for block in layer.blocks() {
                    top.add_block(&ctl.collect(block.iter().map(|&index| orbit[index as usize]))?)?;
                }
                above = &tower[height + 1..];
            }
            None => orbit.iter().try_for_each(|&point| top.add_block(&[point]))?,
        }
        above.iter().try_for_each(|layer| layer.add_character(&mut of_top, ctl))?;
    }
    if top.representatives.len() == action.degree {
        return Ok(None);
    }
    bound.multiply(&top.order(action, oracle, ctl)?, 1)?;
    // G maps onto T, so the characters of T that are independent on G are independent on W.
    of_top.keep_independent(|_| (), ctl)?;
    of_top.append(&mut of_kernel)?;
    of_top.keep_independent(|prime| bound.divide_by(prime), ctl)?;
    Ok(Some(bound))
}

/// The points of T.
struct Quotient {
    representatives: List<u32>,
    name: List<u32>,
}

impl Quotient {
    fn add_block(&mut self, points: &[u32]) -> Result<()> {
        points.iter().for_each(|&point| self.name[point as usize] = self.representatives.len() as u32);
        self.representatives.push(points[0])
    }

    fn order(&self, action: Action, oracle: &mut dyn Oracle, ctl: &Control) -> Result<Order> {
        let generators = action.induced(&self.representatives, &self.name, ctl)?;
        oracle.order_of(Action { degree: self.representatives.len(), generators: &generators }, ctl)
    }
}

/// The lowest block system of the tower on which the group seems to hold all of K that commutators can make,
/// with its height. The layer is on the points of the orbit.
fn finest_full_layer(
    on_orbit: Action,
    orbit: &[u32],
    tower: &[Layer],
    oracle: &mut dyn Oracle,
    ctl: &Control,
) -> Result<Option<(usize, Layer)>> {
    let mut block_of = ctl.collect(0..orbit.len() as u32)?;
    'heights: for (height, step) in tower.iter().enumerate() {
        block_of.iter_mut().for_each(|block| *block = step.block_of()[*block as usize]);
        let layer = Layer::new(on_orbit, &block_of, ctl)?;
        for perm in &layer.commutators(ctl)? {
            if !oracle.seems_member(&perm.renamed(|index| orbit[index as usize], ctl)?, ctl)? {
                continue 'heights;
            }
        }
        return Ok(Some((height, layer)));
    }
    Ok(None)
}

/// Orbits on whose union the group is faithful, each in increasing order.
pub(crate) fn faithful_orbits(action: Action, ctl: &Control) -> Result<List<List<u32>>> {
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
                let fixed = other.iter().copied().filter(|&point| suborbits.class_size(point as usize) == 1);
                let mut outcomes =
                    fixed.take(TARGETS_TRIED).map(|target| maps_onto(action, orbit[0], target, ctl));
                if outcomes.find(|outcome| *outcome != Ok(false)).transpose()?.is_some() {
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
