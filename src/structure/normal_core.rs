//! The core of a subgroup: the intersection of its conjugates.

use crate::control::Control;
use crate::error::Result;
use crate::group::PermGroup;
use crate::hom::Homomorphism;
use crate::search::intersection;

/// Up to an index of 2 to this power, the action on the cosets is cheaper than a search.
const SMALL_INDEX_BITS: f64 = 8.0;

/// The largest normal subgroup of `group` that lies in `subgroup`.
pub(crate) fn core(group: &PermGroup, subgroup: &PermGroup, ctl: &Control) -> Result<PermGroup> {
    let generators = group.generators(ctl)?;
    let mut random = ctl.random();
    // The core of `candidate` is the core of `subgroup`.
    let mut candidate = subgroup.clone();
    while !candidate.is_normalized_by(generators, ctl)? {
        if group.natural_giant(ctl)?.is_some_and(|(points, _)| points.len() >= 5) {
            // A subgroup that contains the alternating group would be normal.
            return PermGroup::trivial(ctl);
        }
        if group.order().bits() - candidate.order().bits() <= SMALL_INDEX_BITS {
            return Homomorphism::on_cosets(group, &candidate, ctl)?.kernel(ctl);
        }
        // At most half of the members normalize it.
        let conjugate = candidate.conjugate(&group.random_member(&mut random, ctl)?, ctl)?;
        candidate = intersection(&candidate, &conjugate, ctl)?;
    }
    Ok(candidate)
}
