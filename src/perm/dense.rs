//! Arithmetic on image arrays of any point width, for loops that cannot afford a [`Perm`] at each step.

use super::Perm;
pub(crate) use super::cycles::{cycle_lengths, for_each_cycle, is_odd};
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
