//! Handles: making, borrowing and destroying them.

use std::alloc::{Layout, alloc};
use std::cell::UnsafeCell;

use super::guard::null_pointer;
use super::status::permsift_error_message;
use super::{Out, Outcome, Status, guard};
use crate::{Group, Interrupter};

/// The largest degree: 2^28.
pub const PERMSIFT_MAX_DEGREE: u32 = 268435456;
const _: () = assert!(PERMSIFT_MAX_DEGREE == crate::MAX_DEGREE);

/// A permutation group: its generators, its options, and what has been computed about it.
pub struct Handle {
    group: UnsafeCell<Group>,
    /// Outside the cell, so that it can be used while another call has the group to itself.
    pub(super) interrupter: Interrupter,
}

/// The group of a `const permsift_group *`.
///
/// # Safety
/// `handle` is null, or a live handle that no call changes while the result is in use.
#[inline(always)]
pub(super) unsafe fn shared<'a>(name: &str, handle: *const Handle) -> Outcome<&'a Group> {
    // SAFETY: the caller's promise.
    unsafe { handle.as_ref().map(|handle| &*handle.group.get()) }.ok_or_else(|| null_pointer(name))
}

/// The group of a `permsift_group *`.
///
/// # Safety
/// `handle` is null, or a live handle whose group nothing else uses while the result is in use.
#[inline(always)]
pub(super) unsafe fn exclusive<'a>(name: &str, handle: *mut Handle) -> Outcome<&'a mut Group> {
    // SAFETY: the caller's promise. Only the inside of the cell is borrowed mutably.
    unsafe { handle.as_ref().map(|handle| &mut *handle.group.get()) }.ok_or_else(|| null_pointer(name))
}

impl Handle {
    /// A handle that is not yet the caller's. With several, make each before giving any.
    pub(super) fn new(group: Group) -> Outcome<Box<Self>> {
        // In a library loaded by `dlopen`, glibc allocates a thread's locals at first use, and exits if it
        // cannot. So use them now, and not first when there is a lack of memory to report.
        std::hint::black_box(permsift_error_message());
        try_box(Self { interrupter: group.interrupter(), group: UnsafeCell::new(group) })
    }
}

impl Out<*mut Handle> {
    /// Gives the caller a new handle for `group`.
    pub fn give(&self, group: Group) -> Outcome {
        self.set(Box::into_raw(Handle::new(group)?))
    }
}

/// `Box::new`, but a lack of memory is an error.
pub(super) fn try_box<T>(value: T) -> Outcome<Box<T>> {
    const { assert!(size_of::<T>() > 0) };
    // SAFETY: the layout is not empty.
    let place = unsafe { alloc(Layout::new::<T>()) }.cast::<T>();
    if place.is_null() {
        return Err(error!(OutOfMemory, "out of memory: the system refused {} bytes", size_of::<T>()).into());
    }
    // SAFETY: `place` comes from the global allocator with the layout of `T`, as `Box` requires.
    unsafe {
        place.write(value);
        Ok(Box::from_raw(place))
    }
}

/// Makes the trivial group on the points 0, ..., degree-1. Free `*out` with permsift_destroy.
/// Degree 0 is ordinary. A degree past PERMSIFT_MAX_DEGREE is PERMSIFT_ERROR_LIMIT_REACHED.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn permsift_create(degree: u32, out: *mut *mut Handle) -> Status {
    guard(|| {
        // SAFETY: the caller keeps the header's rules for pointers.
        let out = unsafe { Out::new("out", out)? };
        out.give(Group::new(degree)?)
    })
}

/// Frees a handle. NULL is fine. Handles are independent: a subgroup outlives its parent.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn permsift_destroy(group: *mut Handle) {
    guard(|| {
        if !group.is_null() {
            // SAFETY: every handle comes from a `Box`, and the caller does not use this one again.
            drop(unsafe { Box::from_raw(group) });
        }
        Ok(())
    });
}

/// The number of points, fixed ones included.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn permsift_degree(group: *const Handle, out: *mut u32) -> Status {
    guard(|| {
        // SAFETY: the caller keeps the header's rules for pointers.
        let (group, out) = unsafe { (shared("group", group)?, Out::new("out", out)?) };
        out.set(group.degree())
    })
}
