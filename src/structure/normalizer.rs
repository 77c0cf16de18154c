//! Normalizers, and members that conjugate one subgroup to another.

use crate::control::{Control, List};
use crate::error::Result;
use crate::group::PermGroup;
use crate::perm::Perm;
use crate::search;
use crate::search::refiners::{Conjugand, SubgroupRefiner};

/// The members of `group` that conjugate `other`, which need not lie in it, to itself.
pub(crate) fn normalizer(group: &PermGroup, other: &PermGroup, ctl: &Control) -> Result<PermGroup> {
    if other.is_normalized_by(group.generators(ctl)?, ctl)? {
        return Ok(group.clone());
    }
    let Some((points, is_alternating)) = group.natural_giant(ctl)? else {
        return by_search(group, other, ctl);
    };
    // A normalizer keeps the points that `other` moves, and may do anything to the rest.
    let (moved, fixed) = split(&points, &other.moved_points(ctl)?, ctl)?;
    let on_moved = PermGroup::symmetric(&moved, ctl)?;
    let on_moved = match other.is_normalized_by(on_moved.generators(ctl)?, ctl)? {
        true => on_moved,
        false => by_search(&on_moved, other, ctl)?,
    };
    let in_symmetric = PermGroup::direct_product(&[on_moved, PermGroup::symmetric(&fixed, ctl)?], ctl)?;
    if is_alternating { search::intersection(&in_symmetric, group, ctl) } else { Ok(in_symmetric) }
}

/// A member g of `group` with g⁻¹ `from` g = `to`. Neither need lie in `group`.
pub(crate) fn subgroup_transporter(
    group: &PermGroup,
    from: &PermGroup,
    to: &PermGroup,
    ctl: &Control,
) -> Result<Option<Perm>> {
    if from.order() != to.order() || orbit_lengths(from, ctl)? != orbit_lengths(to, ctl)? {
        return Ok(None);
    }
    if from.equals(to, ctl)? {
        return Ok(Some(Perm::identity(ctl)));
    }
    let mut group = group.clone();
    if let Some((points, is_alternating)) = group.natural_giant(ctl)? {
        // Any solution can be changed to fix what neither group moves, but for two points that mend its parity.
        let mut either = from.moved_points(ctl)?;
        either.extend_from_slice(&to.moved_points(ctl)?)?;
        either.sort_unstable();
        let (mut needed, spare) = split(&points, &either, ctl)?;
        needed.extend(spare.iter().copied().take(2))?;
        group = if is_alternating {
            PermGroup::alternating(&needed, ctl)?
        } else {
            PermGroup::symmetric(&needed, ctl)?
        };
    }
    let degree = group.span().max(from.span()).max(to.span());
    let conjugands = [Conjugand::new(from, degree, ctl)?, Conjugand::new(to, degree, ctl)?];
    let mut refiner = SubgroupRefiner::new(conjugands.each_ref(), ctl)?;
    search::element(&group, degree, &mut [&mut refiner], Some(&common_part(&group, from, ctl)?), ctl)
}

fn by_search(group: &PermGroup, other: &PermGroup, ctl: &Control) -> Result<PermGroup> {
    let degree = group.span().max(other.span());
    let conjugand = Conjugand::new(other, degree, ctl)?;
    let mut refiner = SubgroupRefiner::new([&conjugand; 2], ctl)?;
    search::subgroup(group, degree, &mut [&mut refiner], Some(&common_part(group, other, ctl)?), ctl)
}

/// The intersection, which normalizes `other` and so needs no search.
fn common_part(group: &PermGroup, other: &PermGroup, ctl: &Control) -> Result<PermGroup> {
    if group.has_subgroup(other, ctl)? { Ok(other.clone()) } else { search::intersection(group, other, ctl) }
}

/// Those of `points` that are among the increasing `chosen`, and the others.
pub(super) fn split(points: &[u32], chosen: &[u32], ctl: &Control) -> Result<(List<u32>, List<u32>)> {
    ctl.tick(32 * points.len())?;
    let side = |wanted| {
        ctl.collect(points.iter().copied().filter(|point| chosen.binary_search(point).is_ok() == wanted))
    };
    Ok((side(true)?, side(false)?))
}

fn orbit_lengths(group: &PermGroup, ctl: &Control) -> Result<List<u32>> {
    let mut lengths = ctl.collect(group.orbits(ctl)?.iter().map(|orbit| orbit.len() as u32))?;
    lengths.sort_unstable();
    Ok(lengths)
}
