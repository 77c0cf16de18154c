//! The membership test of section 1.

use super::storage::{Pair, Storage};
use crate::control::Control;
use crate::error::Result;
use crate::perm::Perm;
use crate::simd::{self, BATCH, Batch, Cost, Point};

/// The longest array that a test keeps on the stack.
const ON_STACK: usize = 1024;

impl<P: Point> Storage<P> {
    /// Tests whether `pi` is in Γ(k), where k is its last point, and returns the cost if so.
    /// `pi` is used up. It need not be a bijection: if it ends as the identity, it was one.
    pub fn test(&self, mut pi: &mut [P], ctl: &Control) -> Result<Option<Cost>> {
        let mut cost = Cost::default();
        let mut levels = self.levels.iter();
        // Where π fixes k, σ_kk is the identity and there is nothing to do.
        while let Some(k) = simd::last_moved(pi) {
            ctl.tick(pi.len())?;
            let j = pi[k].index();
            let Some(level) = levels.find(|level| level.k <= k).filter(|level| level.k == k) else {
                return Ok(None);
            };
            let Some(i) = self.place(level, j) else { return Ok(None) };
            // π is in Γ(k) just when πσ_kj⁻ is in Γ(k - 1).
            let inverse = self.inverse(level, i);
            let len = pi.len().min(inverse.len());
            pi = &mut pi[..len];
            simd::apply(pi, inverse);
            cost.multiplications += 1;
            cost.steps += k as u64 + 1;
        }
        Ok(Some(cost))
    }

    /// Tests the products of the level at `position` in turn, until one fails. No σ among them is the identity.
    /// Returns how many passed, and their cost. `scratch` has room for a product.
    pub fn test_products(
        &self,
        position: usize,
        pairs: &[Pair],
        batch: &mut Batch,
        scratch: &mut [P],
        ctl: &Control,
    ) -> Result<(usize, Cost)> {
        let level = &self.levels[position];
        if let Some(rows) = &self.rows {
            // All at once, in the hope that they pass. Whatever follows a failure is not counted.
            let mut factors = [[&[][..]; 2]; BATCH];
            for (factors, pair) in factors.iter_mut().zip(pairs) {
                let (sigma, tau) = (self.direct(level, pair.i), self.generator(level.generators[pair.l]));
                *factors = [sigma, tau].map(|cells| P::as_bytes(cells).expect("rows hold bytes"));
            }
            ctl.tick(pairs.len() * (self.levels.len() - position) * (level.k / 8 + 1))?;
            return Ok(rows.sift_products(position, &factors[..pairs.len()], batch));
        }
        let mut total = Cost::default();
        for (passed, &pair) in pairs.iter().enumerate() {
            ctl.tick(level.k)?;
            self.product(level, pair, scratch);
            let Some(cost) = self.test(&mut scratch[..=level.k], ctl)? else { return Ok((passed, total)) };
            total.multiplications += cost.multiplications;
            total.steps += cost.steps;
        }
        Ok((pairs.len(), total))
    }

    /// Whether `images`, which is unchecked and of any length, is a permutation and a member.
    #[inline]
    pub fn sift(&self, images: &[u32], ctl: &Control) -> Result<bool> {
        if let Some(rows) = &self.rows {
            return Ok(rows.sift(images));
        }
        ctl.tick(images.len())?;
        let span = simd::last_moved(images).map_or(0, |point| point + 1);
        let images = &images[..span];
        if span > self.span() || images.iter().fold(false, |outside, &image| outside | (image >= span as u32))
        {
            return Ok(false);
        }
        self.test_copy(span, ctl, |pi| {
            pi.iter_mut().zip(images).for_each(|(cell, &image)| *cell = P::new(image as usize));
        })
    }

    pub fn sift_many(&self, images: &[u32], len: usize, out: &mut [bool], ctl: &Control) -> Result<()> {
        const PIECE: usize = 256;
        for (piece, out) in out.chunks_mut(PIECE).enumerate() {
            let images = &images[piece * PIECE * len..];
            if let Some(rows) = &self.rows {
                ctl.tick(out.len() * (len + 16 * self.levels.len()))?;
                rows.sift_many(images, len, out);
                continue;
            }
            for (index, answer) in out.iter_mut().enumerate() {
                *answer = self.sift(&images[index * len..][..len], ctl)?;
            }
        }
        Ok(())
    }

    pub fn contains_perm(&self, perm: &Perm, ctl: &Control) -> Result<bool> {
        Ok(perm.span() <= self.span() && self.test_copy(perm.span(), ctl, |pi| perm.write(pi))?)
    }

    /// Tests the array of `len` images that `write` makes.
    fn test_copy(&self, len: usize, ctl: &Control, write: impl FnOnce(&mut [P])) -> Result<bool> {
        let (mut on_stack, mut on_heap);
        let pi: &mut [P] = if len <= ON_STACK {
            on_stack = [P::new(0); ON_STACK];
            &mut on_stack[..len]
        } else {
            on_heap = ctl.filled(len, P::new(0))?;
            &mut on_heap
        };
        write(pi);
        Ok(self.test(pi, ctl)?.is_some())
    }
}
