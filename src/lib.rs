//! A permutation group engine: proved orders, membership, stabilizers and search.
#![deny(unsafe_code)]

#[macro_use]
mod error;

mod control;
#[allow(unsafe_code)]
mod kernel;
mod knuth;
mod perm;
mod text;

pub use control::{Interrupter, List, Progress, Stage};
pub use error::{Error, ErrorKind, Result};
pub use knuth::Counters;
pub use perm::MAX_DEGREE;
