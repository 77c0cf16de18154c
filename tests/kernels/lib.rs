//! The lowest layers alone, so that `.ci/platforms` can compile their tests quickly for other targets.
#![allow(dead_code, unused_imports, reason = "the layers that use them are left out")]

#[macro_use]
#[path = "../../src/error.rs"]
mod error;

#[path = "../../src/control/mod.rs"]
mod control;

#[path = "../../src/simd/mod.rs"]
mod simd;

#[path = "../common/plain/mod.rs"]
mod plain;

use error::{Error, ErrorKind};
