//! The sets of one size, numbered in dictionary order.

use crate::control::{Control, List};
use crate::error::Result;
use crate::perm::{MAX_DEGREE, Perm};

/// Numbers the sets of one size. Large sets are handled by their complements, whose order is the reverse.
pub(crate) struct SetNumbering {
    degree: usize,
    /// The size of the sets or of their complements, whichever is less.
    size: usize,
    by_complements: bool,
    count: u32,
    /// C(n, k + 1) at `k * degree + n`.
    binomials: List<u32>,
}

impl SetNumbering {
    /// Fails if there are more sets than a group can have points. There are none if `size` is past `degree`.
    pub fn new(degree: u32, size: u32, ctl: &Control) -> Result<Self> {
        let lesser = size.min(degree.saturating_sub(size));
        let mut count = u64::from(size <= degree);
        for taken in 0..u64::from(lesser) {
            count = count * (u64::from(degree) - taken) / (taken + 1);
            if count > u64::from(MAX_DEGREE) {
                fail!(
                    LimitReached,
                    "{degree} points have more sets of size {size} than the largest degree, {MAX_DEGREE}"
                );
            }
        }
        let (degree, by_complements, size) = (degree as usize, lesser < size, lesser as usize);
        let mut binomials = ctl.filled(size * degree, 0)?;
        for k in 0..size {
            for n in 1..degree {
                let fewer = if k == 0 { 1 } else { binomials[(k - 1) * degree + n - 1] };
                binomials[k * degree + n] = binomials[k * degree + n - 1] + fewer;
            }
            ctl.tick(degree)?;
        }
        Ok(Self { degree, size, by_complements, count: count as u32, binomials })
    }

    pub fn count(&self) -> u32 {
        self.count
    }

    /// The image array of the permutation that `perm` induces on the sets.
    pub fn action(&self, perm: &Perm, ctl: &Control) -> Result<List<u32>> {
        let points = perm.images::<u32>(self.degree, ctl)?;
        let mut set = ctl.collect(0..self.size as u32)?;
        let mut image = ctl.copy(&set)?;
        let mut images = ctl.filled(self.count as usize, 0)?;
        for _ in 0..self.count {
            image.iter_mut().zip(&set).for_each(|(image, &point)| *image = points[point as usize]);
            image.sort_unstable();
            images[self.number(&set) as usize] = self.number(&image);
            self.advance(&mut set);
            ctl.tick(4 * self.size)?;
        }
        Ok(images)
    }

    fn number(&self, set: &[u32]) -> u32 {
        // A later set first differs at some place, and takes its points from there on among the larger ones.
        let later_at =
            |(k, &point): (usize, &u32)| self.binomials[(k + 1) * self.degree - 1 - point as usize];
        let later: u32 = set.iter().rev().enumerate().map(later_at).sum();
        if self.by_complements { later } else { self.count - 1 - later }
    }

    /// Makes `set` the next one, if there is one.
    fn advance(&self, set: &mut [u32]) {
        if let Some(place) =
            (0..self.size).rfind(|&place| set[place] as usize + self.size - place < self.degree)
        {
            let start = set[place] + 1;
            set[place..].iter_mut().zip(start..).for_each(|(point, next)| *point = next);
        }
    }
}
