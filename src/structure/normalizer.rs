//! Normalizers, and members that conjugate one subgroup to another.

use super::powers::prime_part;
use crate::control::{Control, List};
use crate::error::Result;
use crate::group::PermGroup;
use crate::perm::{Order, Perm};
use crate::search;
use crate::search::refiners::{Conjugand, SubgroupRefiner};

/// So many random members of an abelian group are tried as its one generator.
const CYCLIC_TRIES: usize = 4;

/// The members of `group` that conjugate `other`, which need not lie in it, to itself.
pub(crate) fn normalizer(group: &PermGroup, other: &PermGroup, ctl: &Control) -> Result<PermGroup> {
    if other.is_normalized_by(group.generators(ctl)?, ctl)? {
        return Ok(group.clone());
    }
    let Some((points, is_alternating)) = group.natural_giant(ctl)? else {
        return match cyclic_generator(other, ctl)? {
            Some(generator) => of_cyclic(group, &generator, ctl),
            None => by_search(group, other, ctl),
        };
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
    let common = common_part(&group, from, ctl)?;
    let holds_both = common.order() == from.order() && group.has_subgroup(to, ctl)?;
    let mut refiner = SubgroupRefiner::new(conjugands.each_ref(), holds_both.then_some(&group), ctl)?;
    search::element(&group, degree, &mut [&mut refiner], Some(&common), ctl)
}

fn by_search(group: &PermGroup, other: &PermGroup, ctl: &Control) -> Result<PermGroup> {
    let degree = group.span().max(other.span());
    let conjugand = Conjugand::new(other, degree, ctl)?;
    let common = common_part(group, other, ctl)?;
    let mut refiner =
        SubgroupRefiner::new([&conjugand; 2], (common.order() == other.order()).then_some(group), ctl)?;
    search::subgroup(group, degree, &mut [&mut refiner], Some(&common), ctl)
}

/// A member that generates the group, if one turns up.
fn cyclic_generator(group: &PermGroup, ctl: &Control) -> Result<Option<Perm>> {
    if let [generator] = group.generators(ctl)? {
        return generator.try_clone(ctl).map(Some);
    }
    // For each prime power that divides the order, a generator has a cycle at least that long.
    let fits = |&(prime, exponent): &(u32, u64)| {
        u64::from(prime)
            .checked_pow(exponent.min(64) as u32)
            .is_some_and(|power| power <= group.span() as u64)
    };
    let mut random = ctl.random();
    for _ in
        0..if group.order().factors().iter().all(fits) && group.is_abelian(ctl)? { CYCLIC_TRIES } else { 0 }
    {
        let member = group.random_member(&mut random, ctl)?;
        if member.order(ctl)? == *group.order() {
            return Ok(Some(member));
        }
    }
    Ok(None)
}

/// A cyclic group is normalized just when each of its Sylow subgroups is. Their orders are at most the degree.
fn of_cyclic(group: &PermGroup, generator: &Perm, ctl: &Control) -> Result<PermGroup> {
    let (order, mut group) = (generator.order(ctl)?, group.clone());
    for &(prime, exponent) in order.factors() {
        let modulus = (prime as usize).pow(exponent as u32);
        group = of_prime_power(&group, &prime_part(generator, prime, ctl)?, prime as usize, modulus, ctl)?;
    }
    Ok(group)
}

/// Over the centralizer of `perm`, whose order is `modulus`, the normalizer is the group of the units k for which
/// `perm` is conjugate to its k-th power. That group grows by steps of prime index, until none is left.
fn of_prime_power(
    group: &PermGroup,
    perm: &Perm,
    prime: usize,
    modulus: usize,
    ctl: &Control,
) -> Result<PermGroup> {
    let centralizer = search::centralizer(group, perm, ctl)?;
    let times = |a: usize, b: usize| (a as u64 * b as u64 % modulus as u64) as usize;
    let (mut found, mut generators) = (ctl.copy(&[1])?, ctl.list());
    let mut is_solution = ctl.filled(modulus, None)?;
    is_solution[1] = Some(true);
    for &(index, _) in Order::product([modulus / prime * (prime - 1)], ctl)?.factors() {
        let mut unit = 1;
        while unit + 1 < modulus {
            unit += 1;
            ctl.tick(64)?;
            let power = (0..=index.ilog2()).rev().fold(1, |power, bit| {
                times(times(power, power), if index >> bit & 1 == 1 { unit } else { 1 })
            });
            if is_solution[unit].is_some() || is_solution[power] != Some(true) {
                continue;
            }
            let member = search::conjugating_element(group, perm, &perm.power(unit as i64, ctl)?, ctl)?;
            // One answer holds for all that the unit would add.
            let powers =
                std::iter::successors(Some(unit), |&power| Some(times(power, unit))).take(index as usize - 1);
            let added =
                ctl.collect(powers.flat_map(|power| found.iter().map(move |&old| times(power, old))))?;
            added.iter().for_each(|&new| is_solution[new] = Some(member.is_some()));
            if let Some(member) = member {
                generators.push(member)?;
                found.extend_from_slice(&added)?;
                unit = 1;
            }
        }
    }
    if generators.is_empty() {
        return Ok(centralizer);
    }
    let mut order = centralizer.order().try_clone(ctl)?;
    order.multiply_by(found.len())?;
    generators.extend(centralizer.few_generators(ctl)?.drain())?;
    group.subgroup_of_order(generators, order, ctl)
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
