//! Knuth's table, read under any method. Levels and slots are 0-based, like all points.

use super::Group;
use crate::chain::{Chain, identity};
use crate::construct::{Factor, Giant};
use crate::control::{Control, List};
use crate::error::Result;
use crate::knuth::{Counters, Table};
use crate::perm::check_point;
use crate::simd::{self, Point};

impl Group {
    /// Writes σ(k, j), a member that takes `k` to `j` and fixes all larger points, and returns true. If there is
    /// none, writes nothing and returns false. A Knuth method gives the paper's very permutation. The others give
    /// the first such member in the order of elements.
    pub fn sigma(&self, k: u32, j: u32, images: &mut [u32]) -> Result<bool> {
        check_point("k", k, self.degree)?;
        check_point("j", j, self.degree)?;
        let images = self.image_buffer(images)?;
        if let Some(table) = &self.table {
            return Ok(j <= k && table.sigma(k as usize, j as usize, images));
        }
        let structure = self.structure()?;
        match (structure.place(k), structure.place(j)) {
            _ if j == k => simd::set_identity(images),
            (Some(from), Some(to)) if j < k && from.factor == to.factor => {
                let factor = structure.factor(from.factor);
                let Some(local) =
                    factor_sigma(factor, from.local as usize, to.local as usize, &self.control())?
                else {
                    return Ok(false);
                };
                simd::set_identity(images);
                let names = factor.points();
                names
                    .iter()
                    .zip(&local)
                    .for_each(|(&point, &image)| images[point as usize] = names[image as usize]);
            }
            _ => return Ok(false),
        }
        Ok(true)
    }

    /// Each `j` for which σ(k, j) exists, in increasing order. It ends with `k`, and its length is s(k).
    pub fn filled_slots(&self, k: u32) -> Result<List<u32>> {
        check_point("k", k, self.degree)?;
        let ctl = self.control();
        let mut slots = match &self.table {
            Some(table) => table.slots(k as usize, &ctl)?,
            None => match self.structure()?.place(k) {
                Some(place) => {
                    factor_slots(self.structure()?.factor(place.factor), place.local as usize, &ctl)?
                }
                None => ctl.copy(&[k])?,
            },
        };
        slots.sort_unstable();
        Ok(slots)
    }

    /// t(k), the size of the set T(k). It needs a Knuth method.
    pub fn knuth_generator_count(&self, k: u32) -> Result<usize> {
        check_point("k", k, self.degree)?;
        Ok(self.knuth_table()?.generator_count(k as usize))
    }

    /// Writes the member of T(k) with this index, counted from 0 in order of insertion. It needs a Knuth method.
    pub fn knuth_generator(&self, k: u32, index: usize, images: &mut [u32]) -> Result<()> {
        let count = self.knuth_generator_count(k)?;
        if index >= count {
            fail!(InvalidArgument, "index {index} is not below t({k}) = {count}");
        }
        self.knuth_table()?.generator(k as usize, index, self.image_buffer(images)?);
        Ok(())
    }

    /// The work that Algorithms A and B have done. It needs a Knuth method.
    pub fn knuth_counters(&self) -> Result<Counters> {
        Ok(self.knuth_table()?.counters())
    }

    fn knuth_table(&self) -> Result<&Table> {
        self.table
            .as_ref()
            .ok_or_else(|| error!(InvalidArgument, "T(k) and the counters exist only under a Knuth method"))
    }
}

/// The filled slots of the level of local point `k`, by their names in the whole group.
fn factor_slots(factor: &Factor, k: usize, ctl: &Control) -> Result<List<u32>> {
    let names = factor.points();
    if let Some(giant) = factor.as_giant() {
        return ctl.copy(&names[if k < giant.forced_points() { k } else { 0 }..=k]);
    }
    with_chain!(factor.ordered_chain(ctl)?, chain => match level_of(chain, k) {
        Some(index) => ctl.collect(chain.levels[index].orbit().iter().map(|point| names[point.index()])),
        None => ctl.copy(&names[k..=k]),
    })
}

/// σ(k, j) for `j < k`, on the local points up to `k`.
fn factor_sigma(factor: &Factor, k: usize, j: usize, ctl: &Control) -> Result<Option<List<u32>>> {
    match factor.as_giant() {
        Some(giant) => giant_sigma(giant, k, j, ctl),
        None => with_chain!(factor.ordered_chain(ctl)?, chain => chain_sigma(chain, k, j, ctl)),
    }
}

/// The cycle [j, j+1, ..., k] of section 6, with the images of the two least points swapped if parity demands it.
fn giant_sigma(giant: Giant, k: usize, j: usize, ctl: &Control) -> Result<Option<List<u32>>> {
    if k < giant.forced_points() {
        return Ok(None);
    }
    let mut images: List<u32> = identity(k + 1, ctl)?;
    images[j..].rotate_left(1);
    if giant.alternating && (k - j) % 2 == 1 {
        images.swap(0, 1);
    }
    Ok(Some(images))
}

fn chain_sigma<P: Point>(chain: &Chain<P>, k: usize, j: usize, ctl: &Control) -> Result<Option<List<u32>>> {
    let Some(index) = level_of(chain, k).filter(|&index| chain.levels[index].contains(j)) else {
        return Ok(None);
    };
    let (mut sigma, mut spare) = (identity(chain.width(), ctl)?, identity(chain.width(), ctl)?);
    chain.premultiply(index, j, &mut sigma, &mut spare, ctl)?;
    chain.maximise_in_coset(&mut sigma, index + 1, ctl)?;
    ctl.collect(sigma[..=k].iter().map(|image| image.index() as u32)).map(Some)
}

/// The level with base point `k`, in a chain whose base decreases.
fn level_of<P: Point>(chain: &Chain<P>, k: usize) -> Option<usize> {
    chain.levels.binary_search_by(|level| k.cmp(&level.base())).ok()
}
