//! Orders, membership and the σ table through the public API, against formulas and brute force.

#[path = "../common/mod.rs"]
mod common;

mod brute_force;
mod checks;
mod formulas;
mod incremental;
mod long_bases;
mod options;
mod reference;
