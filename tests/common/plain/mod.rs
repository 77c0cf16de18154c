//! Permutations as plain image arrays, and groups whose orders follow from a formula.
#![allow(dead_code, unused_imports, reason = "each test uses its own part")]

mod brute;
mod catalogue;
mod factored;
mod families;
mod linear;
mod long_bases;
mod perms;
mod products;
mod puzzles;
mod rng;
mod sample;

pub use brute::*;
pub use catalogue::*;
pub use factored::*;
pub use families::*;
pub use linear::*;
pub use long_bases::*;
pub use perms::*;
pub use products::*;
pub use puzzles::*;
pub use rng::*;
pub use sample::*;
