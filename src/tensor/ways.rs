//! The storage of the ways. They lie end to end in one list, so that a copy seldom allocates.

use super::NONE;
use super::product::{Product, Run};
use crate::control::{Control, List};
use crate::error::Result;

/// The parts of one way. Slots are named by where they stood when the search began.
pub(super) struct Way<'a> {
    /// 1 for a minus.
    pub sign: &'a mut u32,
    /// For each slot that holds an open index, that index.
    pub indices: &'a mut [u32],
    /// For each open index, the slot that holds it.
    pub holders: &'a mut [u32],
    /// The slots of the factor that is being settled, in their present order.
    pub factor: &'a mut [u32],
    /// 1 for each factor of the present run that is settled or being settled.
    pub used: &'a mut [u32],
}

pub(super) struct Pool {
    words: List<u32>,
    spare: List<u32>,
    len: usize,
    rank: usize,
    /// The words in one way.
    pub stride: usize,
}

impl Pool {
    /// Way 0 is the product as it was given.
    pub fn new(product: &Product, ctl: &Control) -> Result<Self> {
        let most = |size: fn(&Run) -> usize| product.runs.iter().map(size).max().unwrap_or(0);
        let (len, rank, copies) = (product.slots.len(), most(|run| run.rank), most(|run| run.copies));
        let stride = 1 + 2 * len + rank + copies;
        // The first slot usually gives each copy a way or two.
        let room = (2 * copies).clamp(1, 1 + (1 << 14) / stride);
        let (words, spare) = (ctl.with_capacity(room * stride)?, ctl.with_capacity(room)?);
        let mut pool = Self { words, spare, len, rank, stride };
        pool.words.resize(stride, NONE)?;
        let way = pool.way(0);
        *way.sign = u32::from(product.is_negative);
        way.used.fill(0);
        Ok(pool)
    }

    /// A pool whose way 0 is a copy of this one.
    pub fn only(&self, number: u32, ctl: &Control) -> Result<Self> {
        Ok(Self { words: ctl.copy(self.row(number))?, spare: ctl.list(), ..*self })
    }

    #[inline(always)]
    pub fn way(&mut self, number: u32) -> Way<'_> {
        let row = &mut self.words[number as usize * self.stride..][..self.stride];
        let (sign, row) = row.split_first_mut().expect("a way has a sign");
        let (indices, row) = row.split_at_mut(self.len);
        let (holders, row) = row.split_at_mut(self.len);
        let (factor, used) = row.split_at_mut(self.rank);
        Way { sign, indices, holders, factor, used }
    }

    /// The `used` part of a way, for comparing several.
    pub fn used(&self, number: u32) -> &[u32] {
        &self.row(number)[1 + 2 * self.len + self.rank..]
    }

    #[inline]
    pub fn copy(&mut self, number: u32) -> Result<u32> {
        let from = number as usize * self.stride;
        let copy = self.spare.pop().unwrap_or_else(|| (self.words.len() / self.stride) as u32);
        let to = copy as usize * self.stride;
        if to == self.words.len() {
            self.words.resize(to + self.stride, 0)?;
        }
        self.words.copy_within(from..from + self.stride, to);
        Ok(copy)
    }

    #[inline]
    pub fn release(&mut self, number: u32) -> Result<()> {
        self.spare.push(number)
    }

    fn row(&self, number: u32) -> &[u32] {
        &self.words[number as usize * self.stride..][..self.stride]
    }
}
