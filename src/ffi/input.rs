//! Borrowing what the caller passes in. `name` is the argument's name in the header.

use std::ffi::{CStr, c_char};

use super::guard::{Failed, Outcome, null_pointer};

/// The caller's array. NULL with length 0 is an empty one.
///
/// # Safety
/// `items` is null, or points at `len` values that do not change while the slice is in use.
#[inline(always)]
pub(super) unsafe fn input<'a, T>(name: &str, items: *const T, len: usize) -> Outcome<&'a [T]> {
    if items.is_null() || !items.is_aligned() || len > isize::MAX as usize / size_of::<T>() {
        return if len == 0 { Ok(&[]) } else { Err(unusable(name, items, len)) };
    }
    // SAFETY: the pointer and the size pass the checks above, and the caller vouches for the memory.
    Ok(unsafe { std::slice::from_raw_parts(items, len) })
}

#[cold]
fn unusable<T>(name: &str, items: *const T, len: usize) -> Failed {
    if items.is_null() {
        null_pointer(name)
    } else if !items.is_aligned() {
        error!(InvalidArgument, "{name} is at {items:p}, which is not a multiple of {}", align_of::<T>())
            .into()
    } else {
        error!(InvalidArgument, "{name} has length {len}, which no array can have").into()
    }
}

/// The caller's NUL-terminated string, such as a decimal number.
///
/// # Safety
/// `text` is null, or a C string that does not change while the result is in use.
pub(super) unsafe fn input_str<'a>(name: &str, text: *const c_char) -> Outcome<&'a str> {
    if text.is_null() {
        return Err(null_pointer(name));
    }
    // SAFETY: it is not null, and the caller vouches for the rest.
    let text = unsafe { CStr::from_ptr(text) };
    text.to_str().map_err(|fault| {
        let position = fault.valid_up_to();
        let byte = text.to_bytes()[position];
        error!(InvalidArgument, "{name}: byte {byte:#04x} at position {position} is not UTF-8").into()
    })
}
