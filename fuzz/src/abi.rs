//! The part of `permsift.h` that the targets call.

use std::ffi::{CStr, c_char, c_void};
use std::ptr::null_mut;

use permsift as _;

pub type Status = i32;

pub const OK: Status = 0;
pub const INVALID_ARGUMENT: Status = 2;
pub const NOT_A_PERMUTATION: Status = 3;
pub const PARSE: Status = 4;
pub const BUFFER_TOO_SMALL: Status = 5;
pub const LIMIT_REACHED: Status = 6;
pub const INTERRUPTED: Status = 8;

/// A live handle, or null.
#[derive(Clone, Copy)]
#[repr(transparent)]
pub struct Raw(*mut c_void);

/// Destroys its handle on drop.
#[repr(transparent)]
pub struct Handle(pub Raw);

impl Default for Handle {
    fn default() -> Self {
        Self(Raw(null_mut()))
    }
}

impl Handle {
    pub fn is_null(&self) -> bool {
        self.0.0.is_null()
    }
}

impl Drop for Handle {
    fn drop(&mut self) {
        // SAFETY: the handle is live or null, and is destroyed once.
        unsafe { permsift_destroy(self.0) }
    }
}

pub fn message() -> String {
    // SAFETY: the message is a C string, copied before the next call.
    unsafe { CStr::from_ptr(permsift_error_message()) }.to_str().expect("messages are UTF-8").to_owned()
}

unsafe extern "C" {
    fn permsift_error_message() -> *const c_char;
    fn permsift_destroy(group: Raw);
    pub fn permsift_create(degree: u32, out: &mut Handle) -> Status;
    pub fn permsift_read_group(text: *const u8, len: usize, format: u32, out: &mut Handle) -> Status;
    pub fn permsift_read_permutation(
        text: *const u8,
        len: usize,
        format: u32,
        images: *mut u32,
        capacity: usize,
        needed: &mut usize,
    ) -> Status;
    pub fn permsift_write_group(group: Raw, text: *mut u8, capacity: usize, needed: &mut usize) -> Status;
    pub fn permsift_degree(group: Raw, out: &mut u32) -> Status;
    pub fn permsift_add_generator(group: Raw, images: *const u32, len: usize) -> Status;
    pub fn permsift_add_sparse_generator(
        group: Raw,
        points: *const u32,
        images: *const u32,
        count: usize,
    ) -> Status;
    pub fn permsift_generator_count(group: Raw, out: &mut usize) -> Status;
    pub fn permsift_generator(group: Raw, index: usize, images: *mut u32, capacity: usize) -> Status;
    pub fn permsift_contains(group: Raw, images: *const u32, len: usize, out: &mut bool) -> Status;
    pub fn permsift_contains_sparse(
        group: Raw,
        points: *const u32,
        images: *const u32,
        count: usize,
        out: &mut bool,
    ) -> Status;
    pub fn permsift_contains_many(
        group: Raw,
        images: *const u32,
        len: usize,
        count: usize,
        out: *mut bool,
    ) -> Status;
    pub fn permsift_order(group: Raw, decimal: *mut u8, capacity: usize, needed: &mut usize) -> Status;
    pub fn permsift_get_sigma(
        group: Raw,
        k: u32,
        j: u32,
        images: *mut u32,
        capacity: usize,
        present: &mut bool,
    ) -> Status;
    pub fn permsift_filled_slots(
        group: Raw,
        k: u32,
        slots: *mut u32,
        capacity: usize,
        needed: &mut usize,
    ) -> Status;
    pub fn permsift_set_method(group: Raw, method: u32) -> Status;
    pub fn permsift_set_seed(group: Raw, seed: u64) -> Status;
    pub fn permsift_set_base_prefix(group: Raw, points: *const u32, count: usize) -> Status;
    pub fn permsift_set_known_order(group: Raw, decimal: *const c_char) -> Status;
    pub fn permsift_set_memory_limit(group: Raw, bytes: usize) -> Status;
    pub fn permsift_interrupt(group: Raw);
    pub fn permsift_clear_interrupt(group: Raw);
}
