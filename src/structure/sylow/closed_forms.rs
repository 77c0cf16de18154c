//! The Sylow subgroups that can be written down: those of giants and of wreath products.

use crate::control::{Control, List};
use crate::error::Result;
use crate::group::PermGroup;
use crate::hom::Wreath;
use crate::perm::{Order, Perm};

/// The Sylow subgroup of `giant`, the symmetric or alternating group on `points`. In the symmetric group it is a
/// product of iterated wreath products of cyclic groups, as the digits of the degree in base p say (Kaloujnine).
pub(super) fn in_giant(
    giant: &PermGroup,
    mut points: &[u32],
    is_alternating: bool,
    prime: u32,
    ctl: &Control,
) -> Result<PermGroup> {
    let (radix, mut factors) = (prime as usize, ctl.list());
    while points.len() >= radix {
        let (height, mut generators) = (points.len().ilog(radix), ctl.list());
        for level in 0..height {
            let (step, len) = (radix.pow(level), radix.pow(level + 1));
            let moves = (0..len).map(|place| (points[place], points[(place + step) % len]));
            generators.push(Perm::from_moves(ctl.collect(moves)?))?;
            ctl.tick(8 * len)?;
        }
        let (degree, mut order) = (radix.pow(height), Order::one(ctl));
        order.multiply(&Order::product([radix], ctl)?, ((degree - 1) / (radix - 1)) as u64)?;
        factors.push(giant.p_subgroup_of_order(generators, order, ctl)?)?;
        points = &points[degree..];
    }
    let in_symmetric = PermGroup::direct_product(&factors, ctl)?;
    if !is_alternating || prime != 2 {
        return Ok(in_symmetric);
    }
    giant.p_subgroup_of_order(
        even_part(in_symmetric.generators(ctl)?, ctl)?,
        giant.order().part(2, ctl)?,
        ctl,
    )
}

/// Schreier's generators for the even members. One generator is a transposition.
fn even_part(generators: &[Perm], ctl: &Control) -> Result<List<Perm>> {
    let swap = generators.iter().find(|perm| perm.moves().len() == 2).expect("each factor has one");
    let mut even = ctl.list();
    for generator in generators.iter().filter(|&perm| perm != swap) {
        let first =
            if generator.is_odd(ctl)? { generator.product(swap, ctl)? } else { generator.try_clone(ctl)? };
        let second = first.conjugate(swap, ctl)?;
        even.extend([(second != first).then_some(second), Some(first)].into_iter().flatten())?;
    }
    Ok(even)
}

/// The wreath product of subgroups of the bottom and the top group.
pub(super) fn in_wreath(
    wreath: &Wreath,
    bottom: &PermGroup,
    top: &PermGroup,
    ctl: &Control,
) -> Result<PermGroup> {
    let mut generators =
        ctl.try_collect(top.generators(ctl)?.iter().map(|perm| wreath.on_blocks(perm, ctl)))?;
    let mut is_first_of_orbit = ctl.filled(wreath.block_count(), true)?;
    for orbit in &top.orbits(ctl)? {
        orbit[1..].iter().for_each(|&block| is_first_of_orbit[block as usize] = false);
    }
    for block in (0..wreath.block_count()).filter(|&block| is_first_of_orbit[block]) {
        for component in bottom.generators(ctl)? {
            generators.push(wreath.on_block(block as u32, component, ctl)?)?;
        }
    }
    let mut order = top.order().try_clone(ctl)?;
    order.multiply(bottom.order(), wreath.block_count() as u64)?;
    wreath.group.p_subgroup_of_order(generators, order, ctl)
}
