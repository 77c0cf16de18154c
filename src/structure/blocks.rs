//! The block systems that reductions go through.

use crate::control::{Control, List};
use crate::error::Result;
use crate::group::PermGroup;
use crate::hom::Homomorphism;

/// Disjoint sets of points that a group permutes.
pub(super) type Blocks = List<List<u32>>;

/// A system of minimal blocks in `orbit`, or `None` if the group is primitive there.
pub(super) fn minimal_blocks(group: &PermGroup, orbit: &[u32], ctl: &Control) -> Result<Option<Blocks>> {
    let blocks = group.minimal_blocks(orbit[0], ctl)?;
    let smallest = blocks.iter().min_by_key(|block| block.size).filter(|block| block.size < orbit.len());
    smallest.map(|block| group.block_system(&[orbit[0], block.partner], ctl)).transpose()
}

/// An action of smaller degree: a faithful one that is known, that on a shortest orbit, or else that on minimal blocks.
/// With `None` the group, which is not trivial, is primitive on the points that it moves.
pub(super) fn smaller_action(group: &PermGroup, ctl: &Control) -> Result<Option<Homomorphism>> {
    if let Some(isomorphism) = Homomorphism::onto_fewer_points(group) {
        return Ok(Some(isomorphism));
    }
    let orbits = group.orbits(ctl)?;
    let shortest = orbits.iter().min_by_key(|orbit| orbit.len()).expect("the group is not trivial");
    if orbits.len() > 1 {
        return Homomorphism::on_points(group, shortest, ctl).map(Some);
    }
    minimal_blocks(group, shortest, ctl)?
        .map(|blocks| Homomorphism::on_blocks(group, &blocks, ctl))
        .transpose()
}

/// Goes from the points of `orbit` to ever larger blocks, for as long as `accept` takes the step. It is shown the
/// action on the larger blocks, as a map from the action on the smaller ones. Returns the last blocks that were
/// accepted, and the group induced on them.
pub(super) fn coarsen(
    group: &PermGroup,
    orbit: &[u32],
    accept: impl Fn(&Homomorphism) -> Result<bool>,
    ctl: &Control,
) -> Result<(Blocks, PermGroup)> {
    let mut blocks = ctl.try_collect(orbit.iter().map(|&point| ctl.copy(&[point])))?;
    let mut induced = Homomorphism::on_points(group, orbit, ctl)?.image(ctl)?;
    while let Some(larger) = minimal_blocks(&induced, &ctl.collect(0..blocks.len() as u32)?, ctl)? {
        let action = Homomorphism::on_blocks(&induced, &larger, ctl)?;
        if !accept(&action)? {
            break;
        }
        let union = |numbers: &List<u32>| {
            ctl.collect(numbers.iter().flat_map(|&number| blocks[number as usize].iter().copied()))
        };
        blocks = ctl.try_collect(larger.iter().map(union))?;
        induced = action.image(ctl)?;
    }
    Ok((blocks, induced))
}
