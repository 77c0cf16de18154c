//! Checked permutations, and the counting that goes with them.

pub mod arithmetic;
pub(crate) mod big;
mod check;
mod cycles;
pub(crate) mod dense;
mod disjoint_sets;
mod element;
mod order;
mod sparse;

pub use check::MAX_DEGREE;
pub(crate) use check::{check_bijection, check_degree, check_point, check_points};
pub(crate) use dense::is_odd;
pub(crate) use disjoint_sets::DisjointSets;
pub use order::Order;
pub(crate) use order::{gcd, is_prime, prime_powers, small_lcm};
pub(crate) use sparse::Perm;
