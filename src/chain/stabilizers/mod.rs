//! The stabilizer tree of a group: the pointwise stabilizers met so far, with their orbits and orbital graphs.

mod orbitals;
mod shared_chain;
mod tree;

pub(crate) use orbitals::*;
pub(crate) use shared_chain::*;
pub(crate) use tree::*;
