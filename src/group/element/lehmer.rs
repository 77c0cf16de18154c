//! Lehmer codes: the digits of a giant's members. The digit at `k` counts the `j < k` with a larger image.

use crate::control::{Control, List};
use crate::error::Result;

/// Shifting this many cells costs less than a search in the tree.
const CHEAP_SHIFT: usize = 64;

/// The digit at each point.
pub(super) fn encode(images: &[u32], ctl: &Control) -> Result<List<u32>> {
    let mut unused = Fenwick::full(images.len(), ctl)?;
    let mut digits = ctl.filled(images.len(), 0)?;
    for (point, &image) in images.iter().enumerate().rev() {
        digits[point] = point as u32 - unused.count_below(image as usize);
        unused.remove(image as usize);
        ctl.tick(32)?;
    }
    Ok(digits)
}

/// Rearranges the increasing `images` so that they have these digits.
#[inline]
pub(super) fn decode(digits: &[u32], images: &mut [u32], ctl: &Control) -> Result<()> {
    let shifts: usize = digits.iter().map(|&digit| digit as usize).sum();
    if shifts <= CHEAP_SHIFT * digits.len() {
        for (point, &digit) in digits.iter().enumerate().rev().filter(|&(_, &digit)| digit > 0) {
            images[point - digit as usize..=point].rotate_left(1);
            ctl.tick(digit as usize)?;
        }
        return Ok(());
    }
    let (sorted, mut unused) = (ctl.copy(images)?, Fenwick::full(images.len(), ctl)?);
    for (point, &digit) in digits.iter().enumerate().rev() {
        let place = unused.select(point as u32 - digit);
        unused.remove(place);
        images[point] = sorted[place];
        ctl.tick(32)?;
    }
    Ok(())
}

/// A set of numbers as a Fenwick tree: cell `i` counts those in `i & (i + 1)..=i`.
struct Fenwick(List<u32>);

impl Fenwick {
    /// The set `0..len`.
    fn full(len: usize, ctl: &Control) -> Result<Self> {
        ctl.collect((0..len as u32).map(|cell| 1 << cell.trailing_ones())).map(Self)
    }

    fn count_below(&self, mut end: usize) -> u32 {
        let mut count = 0;
        while end > 0 {
            count += self.0[end - 1];
            end &= end - 1;
        }
        count
    }

    fn remove(&mut self, mut number: usize) {
        while let Some(cell) = self.0.get_mut(number) {
            *cell -= 1;
            number |= number + 1;
        }
    }

    /// The number that has `smaller` others below it.
    fn select(&self, mut smaller: u32) -> usize {
        let mut number = 0;
        for step in (0..=self.0.len().ilog2()).rev().map(|bit| 1 << bit) {
            let count = self.0.get(number + step - 1).copied().unwrap_or(u32::MAX);
            let passes = count <= smaller;
            smaller -= std::hint::select_unpredictable(passes, count, 0);
            number += std::hint::select_unpredictable(passes, step, 0);
        }
        number
    }
}
