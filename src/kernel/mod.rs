//! The inner loops, for each instruction set, and the few calls to the system.

mod point;
mod system;

pub(crate) use point::{Point, apply, invert, is_identity, last_moved, product, set_identity};
pub(crate) use system::{default_memory_limit, for_each_in_parallel};
