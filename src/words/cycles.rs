//! The cycles of an image array, and the arithmetic of their lengths.

use crate::control::Control;
use crate::error::Result;
use crate::simd::Point;

/// Visits each cycle of two or more points, from its least point.
pub(super) fn for_each_cycle<P: Point>(
    perm: &[P],
    ctl: &Control,
    mut visit: impl FnMut(&[P]) -> Result<()>,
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

pub(super) fn gcd(mut a: usize, mut b: usize) -> usize {
    while b != 0 {
        (a, b) = (b, a % b);
    }
    a
}

/// The least common multiple, or `None` if it is 2^30 or more.
pub(super) fn small_lcm(a: usize, b: usize) -> Option<usize> {
    (a / gcd(a, b)).checked_mul(b).filter(|&multiple| multiple < 1 << 30)
}
