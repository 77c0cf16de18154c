//! One factor's chain in the paper's base, where each level's group fixes all points larger than its base point:
//! in closed form for a giant, and stored otherwise.

use super::cursor::{ChainCursor, Cursor, GiantCursor};
use super::lehmer;
use crate::chain::{AnyChain, Chain};
use crate::construct::{Factor, Giant};
use crate::control::{Control, List};
use crate::error::Result;
use crate::perm::dense::identity;
use crate::perm::is_odd;
use crate::simd::Point;

/// All points are the factor's local ones.
pub(super) trait OrderedChain {
    /// Each point `k` with s(k) > 1, and s(k), largest point first.
    fn levels(&self, ctl: &Control) -> Result<List<(u32, u32)>>;
    /// The filled slots of level `k`.
    fn slots(&self, k: usize, ctl: &Control) -> Result<List<u32>>;
    /// σ(k, j) for `j < k`, on the points up to `k`.
    fn sigma(&self, k: usize, j: usize, ctl: &Control) -> Result<Option<List<u32>>>;
    /// The digit of the member with these images at each of [`levels`](Self::levels), and perhaps more.
    fn digits(&self, images: &[u32], ctl: &Control) -> Result<List<u32>>;
    /// Multiplies `images` on the left by the member that brings it first in the element order.
    fn move_to_first_in_coset(&self, images: &mut [u32], ctl: &Control) -> Result<()>;
}

pub(super) fn ordered<'a>(factor: &'a Factor, ctl: &Control) -> Result<&'a dyn OrderedChain> {
    match factor.as_giant() {
        Some(giant) => Ok(giant),
        None => with_chain!(factor.ordered_chain(ctl)?, chain => Ok(&**chain)),
    }
}

impl<'a> Cursor<'a> {
    /// All digits are 0, and the first [`write`](Self::write) works out every level.
    pub fn new(factor: &'a Factor, ctl: &Control) -> Result<Self> {
        if let Some(&giant) = factor.as_giant() {
            return GiantCursor::new(giant, ctl).map(Self::Giant);
        }
        match factor.ordered_chain(ctl)? {
            AnyChain::Narrow(chain) => ChainCursor::new(chain, ctl).map(Self::Narrow),
            AnyChain::Medium(chain) => ChainCursor::new(chain, ctl).map(Self::Medium),
            AnyChain::Wide(chain) => ChainCursor::new(chain, ctl).map(Self::Wide),
        }
    }
}

impl OrderedChain for Giant {
    fn levels(&self, ctl: &Control) -> Result<List<(u32, u32)>> {
        ctl.collect((self.forced_points() as u32..self.degree as u32).rev().map(|k| (k, k + 1)))
    }

    fn slots(&self, k: usize, ctl: &Control) -> Result<List<u32>> {
        ctl.collect(if k < self.forced_points() { k as u32 } else { 0 }..=k as u32)
    }

    /// The cycle [j, j+1, ..., k] of section 6, with the images of the two least points swapped if parity demands it.
    fn sigma(&self, k: usize, j: usize, ctl: &Control) -> Result<Option<List<u32>>> {
        if k < self.forced_points() {
            return Ok(None);
        }
        let mut images: List<u32> = identity(k + 1, ctl)?;
        images[j..].rotate_left(1);
        if self.alternating && (k - j) % 2 == 1 {
            images.swap(0, 1);
        }
        Ok(Some(images))
    }

    fn digits(&self, images: &[u32], ctl: &Control) -> Result<List<u32>> {
        let mut digits = lehmer::encode(images, ctl)?;
        digits.reverse();
        Ok(digits)
    }

    fn move_to_first_in_coset(&self, images: &mut [u32], ctl: &Control) -> Result<()> {
        let stays_odd = self.alternating && is_odd(images, ctl)?;
        crate::simd::set_identity(images);
        if stays_odd {
            images.swap(0, 1);
        }
        Ok(())
    }
}

impl<P: Point> OrderedChain for Chain<P> {
    fn levels(&self, ctl: &Control) -> Result<List<(u32, u32)>> {
        ctl.collect(self.levels.iter().map(|level| (level.base() as u32, level.orbit().len() as u32)))
    }

    fn slots(&self, k: usize, ctl: &Control) -> Result<List<u32>> {
        match level_of(self, k) {
            Some(index) => ctl.collect(self.levels[index].orbit().iter().map(|point| point.index() as u32)),
            None => ctl.copy(&[k as u32]),
        }
    }

    fn sigma(&self, k: usize, j: usize, ctl: &Control) -> Result<Option<List<u32>>> {
        let Some(index) = level_of(self, k).filter(|&index| self.levels[index].contains(j)) else {
            return Ok(None);
        };
        let (mut sigma, mut spare) = (identity(self.width(), ctl)?, identity(self.width(), ctl)?);
        self.premultiply(index, j, &mut sigma, &mut spare, ctl)?;
        self.maximise_in_coset(&mut sigma, index + 1, ctl)?;
        ctl.collect(sigma[..=k].iter().map(|image| image.index() as u32)).map(Some)
    }

    /// The members that agree with this one above a level take its base point to this one's images of its orbit.
    fn digits(&self, images: &[u32], ctl: &Control) -> Result<List<u32>> {
        ctl.try_collect(self.levels.iter().map(|level| {
            ctl.tick(level.orbit().len())?;
            let own = images[level.base()];
            Ok(level.orbit().iter().filter(|point| images[point.index()] > own).count() as u32)
        }))
    }

    fn move_to_first_in_coset(&self, images: &mut [u32], ctl: &Control) -> Result<()> {
        let mut first: List<P> = identity(self.width(), ctl)?;
        first.iter_mut().zip(&*images).for_each(|(cell, &image)| *cell = P::new(image as usize));
        self.maximise_in_coset(&mut first, 0, ctl)?;
        images.iter_mut().zip(&first).for_each(|(cell, image)| *cell = image.index() as u32);
        Ok(())
    }
}

/// The level with base point `k`, in a chain whose base decreases.
fn level_of<P: Point>(chain: &Chain<P>, k: usize) -> Option<usize> {
    chain.levels.binary_search_by(|level| k.cmp(&level.base())).ok()
}
