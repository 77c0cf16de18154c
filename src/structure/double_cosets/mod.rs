//! Double cosets HxK, down a chain of subgroups from G to H (Laue, 1982).
//!
//! For B < A, the double cosets ByxK inside AxK match the orbits of S = A ∩ xKx⁻¹ on the right cosets By. Each step
//! but the last stabilizes one orbit of H, so that the cosets are the images of a set, and a [`ladder`] can find
//! their orbits without listing them. The last step, from there to H, lists the cosets.

mod ladder;

use ladder::{Ladder, image_of_set};

use crate::control::{Control, List};
use crate::error::Result;
use crate::group::PermGroup;
use crate::hom::Homomorphism;
use crate::perm::{DisjointSets, Order, Perm};
use crate::search::set_stabilizer;

/// Up to an index of 2 to this power, listing the cosets is cheaper than any further step.
const SMALL_INDEX_BITS: f64 = 7.0;

pub(crate) struct DoubleCoset {
    pub representative: Perm,
    pub size: Order,
}

/// The double cosets `left` x `right` in `group`, of which both are subgroups.
pub(crate) fn double_cosets(
    group: &PermGroup,
    left: &PermGroup,
    right: &PermGroup,
    ctl: &Control,
) -> Result<List<DoubleCoset>> {
    let least = libm::exp2(group.order().bits() - left.order().bits() - right.order().bits());
    if ctl.charge((least as usize).saturating_mul(size_of::<DoubleCoset>())).is_err() {
        fail!(LimitReached, "there are at least {least:.1e} double cosets: more than the memory limit holds");
    }
    if left.order().bits() >= right.order().bits() {
        return descend(group, left, right, ctl);
    }
    let mut cosets = descend(group, right, left, ctl)?;
    for coset in cosets.iter_mut() {
        coset.representative = coset.representative.inverse(ctl)?;
    }
    Ok(cosets)
}

fn descend(
    group: &PermGroup,
    left: &PermGroup,
    right: &PermGroup,
    ctl: &Control,
) -> Result<List<DoubleCoset>> {
    // A, and for each double coset AxK its x and S.
    let mut above = group.clone();
    let mut pieces = ctl.collect([(Perm::identity(ctl), right.clone())])?;
    for set in &orbits_on(left, &group.moved_points(ctl)?, ctl)? {
        if above.order().bits() - left.order().bits() <= SMALL_INDEX_BITS {
            break;
        }
        let below = set_stabilizer(&above, set, ctl)?;
        if below.order() != above.order() {
            pieces = refine(&pieces, [&above, &below], set, ctl)?;
            above = below;
        }
    }

    let cosets = Homomorphism::on_cosets(&above, left, ctl)?;
    let mut found = ctl.list();
    for (outer, stabilizer) in &pieces {
        for (inner, len) in &orbits_on_cosets(&cosets, stabilizer, ctl)? {
            let mut size = right.order().quotient(stabilizer.order(), ctl)?;
            size.multiply(left.order(), 1)?;
            size.multiply_by(*len)?;
            found.push(DoubleCoset { representative: inner.product(outer, ctl)?, size })?;
        }
    }
    Ok(found)
}

/// The orbits of `group` on `points`, fixed points first.
fn orbits_on(group: &PermGroup, points: &[u32], ctl: &Control) -> Result<List<List<u32>>> {
    let moved = group.moved_points(ctl)?;
    let fixed = points.iter().filter(|point| moved.binary_search(point).is_err());
    let mut orbits = ctl.try_collect(fixed.map(|&point| ctl.copy(&[point])))?;
    orbits.extend(group.orbits(ctl)?.drain())?;
    Ok(orbits)
}

/// The step from `above` to `below`, which is the stabilizer of `set`.
fn refine(
    pieces: &[(Perm, PermGroup)],
    [above, below]: [&PermGroup; 2],
    set: &[u32],
    ctl: &Control,
) -> Result<List<(Perm, PermGroup)>> {
    let ladder = Ladder::new(above, set, below.order(), ctl)?;
    let cosets = ladder.is_none().then(|| Homomorphism::on_cosets(above, below, ctl)).transpose()?;
    let mut finer = ctl.list();
    for (outer, stabilizer) in pieces {
        let representatives = match (&ladder, &cosets) {
            (Some(ladder), _) => ladder.orbit_representatives(stabilizer, ctl)?,
            (_, Some(cosets)) => {
                ctl.collect(orbits_on_cosets(cosets, stabilizer, ctl)?.drain().map(|(perm, _)| perm))?
            }
            _ => unreachable!("there are cosets where there is no ladder"),
        };
        for inner in &representatives {
            let smaller = set_stabilizer(stabilizer, &image_of_set(set, inner, ctl)?, ctl)?;
            finer.push((inner.product(outer, ctl)?, smaller.conjugate(&inner.inverse(ctl)?, ctl)?))?;
        }
    }
    Ok(finer)
}

/// A member of a coset in each orbit of `acting`, and the length of the orbit.
fn orbits_on_cosets(cosets: &Homomorphism, acting: &PermGroup, ctl: &Control) -> Result<List<(Perm, usize)>> {
    let mut orbits = DisjointSets::new(cosets.degree(), ctl)?;
    for generator in &acting.few_generators(ctl)? {
        let moves = cosets.apply(generator, ctl)?;
        orbits.join_pairs(moves.moves().iter().map(|&(from, to)| (from as usize, to as usize)), ctl)?;
    }
    ctl.try_collect(orbits.sizes().map(|(first, len)| {
        Ok((cosets.coset_representative(first, ctl)?.expect("the action is on cosets"), len))
    }))
}
