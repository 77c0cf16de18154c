//! The version of the header, and of the library that is running.

use std::ffi::c_char;

/// This header's version: major * 1000000 + minor * 1000 + patch.
pub const PERMSIFT_VERSION_NUMBER: u32 = 1000;

/// The version of the library that is running, in the form of PERMSIFT_VERSION_NUMBER.
#[unsafe(no_mangle)]
pub extern "C" fn permsift_version_number() -> u32 {
    PERMSIFT_VERSION_NUMBER
}

/// The same version as a static string, such as "1.2.3".
#[unsafe(no_mangle)]
pub extern "C" fn permsift_version() -> *const c_char {
    concat!(env!("CARGO_PKG_VERSION"), "\0").as_ptr().cast()
}
