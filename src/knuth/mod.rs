//! Knuth's *Efficient Representation of Perm Groups*.
//!
//! Points and levels count from 0 here, so level `k` is the paper's level `k + 1`.

mod algorithms;
mod membership;
mod storage;
mod table;
#[cfg(test)]
mod tests;

pub(crate) use algorithms::StepA2;
pub(crate) use table::Table;

use crate::simd::Cost;

/// The work that Algorithms A and B have done.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Counters {
    /// Calls of Algorithm B.
    pub products: u64,
    /// One for each input generator, and one for each step B3.
    pub membership_tests: u64,
    /// Multiplications by a non-identity σ inside those tests, step B3's own included.
    pub multiplications: u64,
    /// The sum of the 1-based level over those multiplications: the paper's measure of time.
    pub steps: u64,
}

impl Counters {
    fn count(&mut self, cost: Cost) {
        self.multiplications += cost.multiplications;
        self.steps = self.steps.saturating_add(cost.steps);
    }

    /// Counts multiplications by a σ of level `k`.
    fn count_at_level(&mut self, k: usize, multiplications: u64) {
        self.count(Cost { multiplications, steps: multiplications * (k as u64 + 1) });
    }
}
