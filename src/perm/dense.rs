//! Arithmetic on image arrays of any point width, for loops that cannot afford a [`Perm`] at each step.

use super::Perm;
use crate::control::{Control, List};
use crate::error::Result;
use crate::simd::{self, Point};

pub(crate) fn identity<P: Point>(len: usize, ctl: &Control) -> Result<List<P>> {
    ctl.collect((0..len).map(P::new))
}

/// `images`, all of them below their number, as an array of `width` cells.
pub(crate) fn padded<P: Point>(width: usize, images: &[u32], ctl: &Control) -> Result<List<P>> {
    let mut perm = ctl.filled(width, P::default())?;
    let (given, fixed) = perm.split_at_mut(images.len());
    simd::vectorised(
        #[inline(always)]
        || given.iter_mut().zip(images).for_each(|(cell, &image)| *cell = P::new(image as usize)),
    );
    fixed.iter_mut().zip(images.len()..).for_each(|(cell, point)| *cell = P::new(point));
    Ok(perm)
}

pub(crate) fn inverse<P: Point>(perm: &[P], ctl: &Control) -> Result<List<P>> {
    let mut inverse = ctl.filled(perm.len(), P::default())?;
    simd::invert(&mut inverse, perm);
    ctl.tick(2 * perm.len()).map(|()| inverse)
}

/// `first`, then `second`, which is no longer.
pub(crate) fn product<P: Point>(first: &[P], second: &[P], ctl: &Control) -> Result<List<P>> {
    let mut product = ctl.copy(first)?;
    simd::apply(&mut product, second);
    ctl.tick(first.len()).map(|()| product)
}

/// `by⁻ perm by`.
pub(crate) fn conjugate<P: Point>(perm: &[P], by: &[P], ctl: &Control) -> Result<List<P>> {
    let mut conjugate = ctl.copy(perm)?;
    simd::quotient(&mut conjugate, by, &product(perm, by, ctl)?);
    Ok(conjugate)
}

/// `a⁻ b⁻ a b`.
pub(crate) fn commutator<P: Point>(a: &[P], b: &[P], ctl: &Control) -> Result<List<P>> {
    let mut commutator = ctl.copy(a)?;
    simd::quotient(&mut commutator, &product(b, a, ctl)?, &product(a, b, ctl)?);
    Ok(commutator)
}

/// The power that turns each cycle by `turn(length)` places, which is below the length.
pub(crate) fn power<P: Point>(perm: &[P], turn: &dyn Fn(usize) -> usize, ctl: &Control) -> Result<List<P>> {
    let mut power = ctl.copy(perm)?;
    for_each_cycle(perm, ctl, &mut |cycle| {
        let (early, late) = cycle.split_at(turn(cycle.len()));
        for (point, &image) in cycle.iter().zip(late.iter().chain(early)) {
            power[point.index()] = image;
        }
        Ok(())
    })?;
    Ok(power)
}

/// Replaces `images` by `perm * images`, at the cost of what `perm` moves. `spare` is scratch.
pub(crate) fn premultiply<P: Point>(
    perm: &Perm,
    images: &mut [P],
    spare: &mut List<P>,
    ctl: &Control,
) -> Result<()> {
    spare.clear();
    spare.extend(perm.moves().iter().map(|&(_, image)| images[image as usize]))?;
    perm.moves().iter().zip(&**spare).for_each(|(&(point, _), &image)| images[point as usize] = image);
    ctl.tick(2 * spare.len())
}

/// Visits each cycle of two or more points, from its least point.
pub(crate) fn for_each_cycle<P: Point>(
    perm: &[P],
    ctl: &Control,
    visit: &mut dyn FnMut(&[P]) -> Result<()>,
) -> Result<()> {
    let (mut seen, mut cycle) = (ctl.filled(perm.len(), false)?, ctl.filled(perm.len(), P::default())?);
    for start in 0..perm.len() {
        let (mut point, mut len) = (start, 0);
        while !std::mem::replace(&mut seen[point], true) {
            cycle[len] = P::new(point);
            (point, len) = (perm[point].index(), len + 1);
            if len.is_multiple_of(1 << 14) {
                ctl.tick(1 << 17)?;
            }
        }
        if len > 1 {
            ctl.tick(4 * len)?;
            visit(&cycle[..len])?;
        }
    }
    Ok(())
}

/// The lengths of the cycles of two or more points, in no particular order.
///
/// A walk along one cycle waits for each load. So several walks go on at once, each until it meets the start of a walk.
pub(crate) fn cycle_lengths<P: Point>(perm: &[P], ctl: &Control) -> Result<List<u32>> {
    lengths_by_walks(ctl.collect(perm.iter().map(|image| image.index() as u32))?, ctl)
}

fn lengths_by_walks(mut images: List<u32>, ctl: &Control) -> Result<List<u32>> {
    const WALKS: usize = 8;
    /// Replaces the image of a point that was passed. At the start of a walk, the other bits number the walk.
    const PASSED: u32 = 1 << 31;
    #[derive(Clone, Copy, Default)]
    struct Walk {
        number: usize,
        point: u32,
        length: u32,
    }
    // For each walk, its length and the walk whose start it met.
    let mut finished: List<(u32, u32)> = ctl.list();
    let (images, mut walks, mut active, mut start) = (&mut *images, [Walk::default(); WALKS], 0, 0);
    while active > 0 || start < images.len() {
        while active < WALKS && start < images.len() {
            if images[start] < PASSED && images[start] as usize != start {
                let point = std::mem::replace(&mut images[start], PASSED | finished.len() as u32);
                walks[active] = Walk { number: finished.len(), point, length: 1 };
                finished.push((0, 0))?;
                active += 1;
            }
            start += 1;
        }
        let mut rounds = 0;
        'rounds: while rounds < 1 << 12 && active > 0 {
            for (place, walk) in walks[..active].iter_mut().enumerate() {
                let image = images[walk.point as usize];
                if image >= PASSED {
                    finished[walk.number] = (walk.length, image - PASSED);
                    active -= 1;
                    walks[place] = walks[active];
                    break 'rounds;
                }
                images[walk.point as usize] = PASSED;
                (walk.point, walk.length) = (image, walk.length + 1);
            }
            rounds += 1;
        }
        ctl.tick(4 * WALKS * (rounds + 1))?;
    }
    let mut lengths = ctl.list();
    for first in 0..finished.len() {
        let (mut walk, mut length) = (first, 0);
        while finished[walk].0 > 0 {
            length += std::mem::take(&mut finished[walk].0);
            walk = finished[walk].1 as usize;
        }
        lengths.extend((length > 0).then_some(length))?;
    }
    Ok(lengths)
}

pub(crate) fn is_odd<P: Point>(images: &[P], ctl: &Control) -> Result<bool> {
    /// From this length on, an array leaves the first cache.
    const LONG: usize = 1 << 13;
    if images.len() >= LONG {
        return Ok(cycle_lengths(images, ctl)?.iter().filter(|&&length| length % 2 == 0).count() % 2 == 1);
    }
    let mut seen = ctl.filled(images.len(), false)?;
    let mut odd = false;
    for start in 0..images.len() {
        if seen[start] {
            continue;
        }
        let mut point = images[start].index();
        while point != start {
            seen[point] = true;
            odd = !odd;
            point = images[point].index();
        }
    }
    ctl.tick(images.len()).map(|()| odd)
}

/// Writes what `local`, a permutation of the positions in the increasing `names`, does to those names.
#[inline]
pub(crate) fn write_renamed<P: Point>(names: &[u32], local: &[P], images: &mut [u32]) {
    let (first, last) = (names[0], names[names.len() - 1]);
    if (last - first) as usize == names.len() - 1 {
        let cells = images[first as usize..=last as usize].iter_mut();
        cells.zip(local).for_each(|(cell, image)| *cell = first + image.index() as u32);
    } else {
        names.iter().zip(local).for_each(|(&name, image)| images[name as usize] = names[image.index()]);
    }
}

/// The points below `degree` that are not among the distinct `points`, in increasing order.
pub(crate) fn complement(degree: usize, points: &[u32], ctl: &Control) -> Result<List<u32>> {
    let mut others: List<u32> = identity(degree, ctl)?;
    points.iter().for_each(|&point| others[point as usize] = u32::MAX);
    others.retain(|&point| point != u32::MAX);
    ctl.tick(2 * degree).map(|()| others)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::control::unlimited;
    use crate::plain::{self, Rng};

    #[test]
    fn cycle_lengths_and_parity_are_those_of_the_cycles() {
        let (ctl, mut rng) = (unlimited(), Rng::new(1));
        for (degree, exponent) in
            (0..40).chain([1000, 9000, 70_000]).flat_map(|n| [1, 2, 720].map(|e| (n, e)))
        {
            for perm in [rng.permutation(degree), (1..=degree).map(|point| point % degree).collect()] {
                let perm = plain::power(&perm, exponent);
                let mut expected: Vec<u32> =
                    plain::cycles(&perm).iter().map(|cycle| cycle.len() as u32).collect();
                let mut found = cycle_lengths(&perm, &ctl).unwrap().into_vec();
                expected.retain(|&length| length > 1);
                expected.sort_unstable();
                found.sort_unstable();
                assert_eq!(found, expected);
                assert_eq!(is_odd(&perm, &ctl).unwrap(), plain::is_odd(&perm));
            }
        }
    }
}
