//! Knuth's *Efficient Representation of Perm Groups*.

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
