//! Double cosets.

use std::ffi::c_char;

use crate::DoubleCosets;
use crate::ffi::guard::null_pointer;
use crate::ffi::handle::try_box;
use crate::ffi::{Buffer, Handle, Out, Outcome, Status, guard, shared};
use crate::perm::big::Decimal;

/// The double cosets of two subgroups, numbered from 0. It never changes, and may outlive the groups.
pub struct DoubleCosetsHandle(DoubleCosets);

/// # Safety
/// `list` is null, or a live handle.
unsafe fn borrowed<'a>(list: *const DoubleCosetsHandle) -> Outcome<&'a DoubleCosets> {
    // SAFETY: the caller's promise.
    unsafe { list.as_ref() }.map(|list| &list.0).ok_or_else(|| null_pointer("list"))
}

/// Finds the double cosets into which `group` falls: the sets of all products l*x*r, with l in `left` and r in
/// `right`. Free `*out` with permsift_double_coset_list_destroy. A group that does not lie in `group` is
/// PERMSIFT_ERROR_NOT_A_SUBGROUP. It can take exponential time, and more double cosets than the memory limit holds
/// is PERMSIFT_ERROR_LIMIT_REACHED.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn permsift_double_cosets(
    group: *const Handle,
    left: *const Handle,
    right: *const Handle,
    out: *mut *mut DoubleCosetsHandle,
) -> Status {
    guard(|| {
        // SAFETY: the caller keeps the header's rules for pointers.
        let (group, left, right, out) = unsafe {
            (shared("group", group)?, shared("left", left)?, shared("right", right)?, Out::new("out", out)?)
        };
        out.set(Box::into_raw(try_box(DoubleCosetsHandle(group.double_cosets(left, right)?))?))
    })
}

/// Frees a list of double cosets. NULL is fine.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn permsift_double_coset_list_destroy(list: *mut DoubleCosetsHandle) {
    guard(|| {
        if !list.is_null() {
            // SAFETY: every list comes from a `Box`, and the caller does not use this one again.
            drop(unsafe { Box::from_raw(list) });
        }
        Ok(())
    });
}

/// The number of double cosets.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn permsift_double_coset_count(
    list: *const DoubleCosetsHandle,
    out: *mut u64,
) -> Status {
    guard(|| {
        // SAFETY: the caller keeps the header's rules for pointers.
        let (list, out) = unsafe { (borrowed(list)?, Out::new("out", out)?) };
        out.set(list.count())
    })
}

/// Writes a member x of the double coset with this number: as many images as the degree of the whole group.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn permsift_double_coset_representative(
    list: *const DoubleCosetsHandle,
    index: u64,
    images: *mut u32,
    capacity: usize,
) -> Status {
    guard(|| {
        // SAFETY: the caller keeps the header's rules for pointers.
        let (list, images) = unsafe { (borrowed(list)?, Buffer::new("images", images, capacity)?) };
        images.fill(list.degree() as usize, &list.control(), |images| list.representative(index, images))
    })
}

/// How many members the double coset with this number has, in decimal.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn permsift_double_coset_size(
    list: *const DoubleCosetsHandle,
    index: u64,
    text: *mut c_char,
    capacity: usize,
    needed: *mut usize,
) -> Status {
    guard(|| {
        // SAFETY: the caller keeps the header's rules for pointers.
        let (list, text) = unsafe { (borrowed(list)?, Buffer::text("text", text, capacity, needed)?) };
        text.write_text(Decimal::of_order(list.size(index)?, &list.control())?.as_str())
    })
}
