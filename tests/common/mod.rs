//! What the integration tests share.
//!
//! `plain` uses only the standard library, so that expected values owe nothing to the code under
//! test. Unit tests include it with `#[path = "../tests/common/plain/mod.rs"]`.
#![allow(dead_code, unused_imports, reason = "each test binary uses its own part")]

mod api;
mod plain;
pub mod shared;

pub use api::*;
pub use plain::*;
