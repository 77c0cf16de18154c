//! Disjoint blocks of points, and what permutations do to them. An orbit is a list of blocks of one point.

use super::places::PointMap;
use crate::control::{Control, List};
use crate::error::Result;
use crate::perm::Perm;

pub(crate) struct BlockMap {
    block_of: PointMap<u32>,
    /// The first point of each block.
    leaders: List<u32>,
    sizes: List<u32>,
}

impl BlockMap {
    /// The blocks are numbered in the order given. None is empty.
    pub fn new<'a>(blocks: impl Iterator<Item = &'a [u32]> + Clone, ctl: &Control) -> Result<Self> {
        let (count, span) =
            blocks.clone().flatten().fold((0, 0), |(count, span), &at| (count + 1, span.max(at + 1)));
        let block_of = PointMap::new(count, span as usize, u32::MAX, ctl)?;
        let mut map = Self { block_of, leaders: ctl.list(), sizes: ctl.list() };
        for (number, block) in (0u32..).zip(blocks) {
            block.iter().try_for_each(|&point| map.block_of.set(point, number))?;
            map.leaders.push(block[0])?;
            map.sizes.push(block.len() as u32)?;
            ctl.tick(8 * block.len())?;
        }
        Ok(map)
    }

    #[inline]
    pub fn block_of(&self, point: u32) -> Option<u32> {
        self.block_of.get(point)
    }

    pub fn leaders(&self) -> &[u32] {
        &self.leaders
    }

    pub fn sizes(&self) -> &[u32] {
        &self.sizes
    }

    /// What `perm`, which permutes the blocks, does to them.
    pub fn induced(&self, perm: &Perm, ctl: &Control) -> Result<Perm> {
        perm.induced(&self.leaders, |point| self.block_of(point), ctl)
    }

    /// A block that `perm` does not take into a block. If there is none, it permutes them, since each is reached.
    pub fn broken_block(&self, perm: &Perm, ctl: &Control) -> Result<Option<u32>> {
        let pairs = perm
            .moves()
            .iter()
            .filter_map(|&(point, image)| Some((self.block_of(point)?, self.block_of(image))));
        let mut leaving = ctl.collect(pairs.filter(|&(from, to)| Some(from) != to))?;
        leaving.sort_unstable();
        ctl.tick(32 * perm.moves().len())?;
        // A block that sends one point to another must send all of them there.
        let is_broken = |run: &&[(u32, Option<u32>)]| {
            run[0].1.is_none() || run.len() != self.sizes[run[0].0 as usize] as usize
        };
        Ok(leaving.chunk_by(|a, b| a == b).find(is_broken).map(|run| run[0].0))
    }
}
