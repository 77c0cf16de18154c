//! What the fuzz targets share: the C ABI as a Rust host declares it, and a naive model of a group.

pub mod abi;
pub mod model;
