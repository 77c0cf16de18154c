//! The border that nothing but a status crosses.

use std::any::Any;
use std::cell::Cell;
use std::panic::{AssertUnwindSafe, catch_unwind};

use super::status::{
    PERMSIFT_ERROR_INTERNAL, PERMSIFT_ERROR_NULL_POINTER, PERMSIFT_OK, Status, set_message, status_of,
};
use crate::Error;

/// A failure whose message is already this thread's. `?` makes one from an [`Error`].
#[derive(Debug)]
pub(super) struct Failed(Status);

pub(super) type Outcome<T = ()> = Result<T, Failed>;

impl From<Error> for Failed {
    #[cold]
    fn from(error: Error) -> Self {
        // The error may stand for a panic that was caught further in.
        PANIC_IS_DESCRIBED.set(false);
        set_message(format_args!("{error}"));
        Self(status_of(error.kind()))
    }
}

/// The failure for the argument called `name`.
#[cold]
pub(super) fn null_pointer(name: &str) -> Failed {
    set_message(format_args!("{name} is NULL"));
    Failed(PERMSIFT_ERROR_NULL_POINTER)
}

/// Runs the body of an export. It costs nothing unless the body fails.
#[inline(always)]
pub(super) fn guard(body: impl FnOnce() -> Outcome) -> Status {
    match catch_unwind(AssertUnwindSafe(body)) {
        Ok(Ok(())) => PERMSIFT_OK,
        Ok(Err(Failed(status))) => status,
        Err(panic) => caught(panic),
    }
}

thread_local! {
    /// The hook has put the panic in this thread's message, with its place in the source.
    static PANIC_IS_DESCRIBED: Cell<bool> = const { Cell::new(false) };
}

#[cold]
fn caught(panic: Box<dyn Any + Send>) -> Status {
    if !PANIC_IS_DESCRIBED.take() {
        let cause = panic.downcast_ref::<String>().map(String::as_str).or(panic.downcast_ref().copied());
        set_message(format_args!("internal error: {}", cause.unwrap_or("a panic")));
    }
    PERMSIFT_ERROR_INTERNAL
}

/// Rust prints a panic before anything can catch it, unless the panic hook is replaced. The hook belongs to
/// a copy of the standard library. Our shared library has a copy of its own, so there we replace the hook
/// at load time. Linked into anything else, the copy may be a Rust host's, and we leave its hook alone.
#[cfg(all(any(unix, windows), not(miri)))]
mod silence {
    #[used]
    #[cfg_attr(target_vendor = "apple", unsafe(link_section = "__DATA,__mod_init_func"))]
    #[cfg_attr(windows, unsafe(link_section = ".CRT$XCU"))]
    #[cfg_attr(not(any(target_vendor = "apple", windows)), unsafe(link_section = ".init_array"))]
    static AT_LOAD: extern "C" fn() = install;

    extern "C" fn install() {
        if standard_library_is_ours() {
            // The closure captures nothing, so there is no allocation to fail now, or to leak at `dlclose`.
            std::panic::set_hook(Box::new(|panic| {
                super::set_message(format_args!("internal error: {panic}"));
                super::PANIC_IS_DESCRIBED.set(true);
            }));
        }
    }

    #[cfg(unix)]
    fn standard_library_is_ours() -> bool {
        let mut place = std::mem::MaybeUninit::<libc::Dl_info>::uninit();
        // SAFETY: `dladdr` only looks the address up. If it succeeds it fills `place`, whose file name is
        // null or a C string that lasts while the file is loaded.
        unsafe {
            if libc::dladdr(std::panic::set_hook as *const _, place.as_mut_ptr()) == 0 {
                return false;
            }
            let path = place.assume_init().dli_fname;
            !path.is_null() && is_our_shared_library(std::ffi::CStr::from_ptr(path).to_bytes())
        }
    }

    #[cfg(windows)]
    fn standard_library_is_ours() -> bool {
        use std::ffi::c_void;

        #[link(name = "kernel32")]
        unsafe extern "system" {
            fn GetModuleHandleExA(flags: u32, address: *const c_void, module: *mut *mut c_void) -> i32;
            fn GetModuleFileNameA(module: *mut c_void, path: *mut u8, capacity: u32) -> u32;
        }
        const BY_ADDRESS_AND_UNCOUNTED: u32 = 4 | 2;

        let (mut module, mut path) = (std::ptr::null_mut(), [0; 1024]);
        // SAFETY: the first call only looks the address up, and the second writes at most the capacity.
        let len = unsafe {
            if GetModuleHandleExA(BY_ADDRESS_AND_UNCOUNTED, std::panic::set_hook as _, &mut module) == 0 {
                return false;
            }
            GetModuleFileNameA(module, path.as_mut_ptr(), path.len() as u32)
        };
        is_our_shared_library(&path[..len as usize])
    }

    /// Python wheels add a hyphen and a hash to the name.
    fn is_our_shared_library(path: &[u8]) -> bool {
        let name = path.rsplit(|&byte| std::path::is_separator(byte.into())).next().unwrap_or(path);
        name == b"permsift.dll" || name.starts_with(b"libpermsift.") || name.starts_with(b"libpermsift-")
    }

    #[test]
    fn a_rust_host_keeps_its_hook() {
        assert!(!standard_library_is_ours());
        assert!(is_our_shared_library(b"/usr/lib/libpermsift.so.0"));
        assert!(!is_our_shared_library(b"/opt/libpermsift.d/libpermsift_host.so"));
    }
}

#[cfg(test)]
mod tests {
    use super::super::status::message;
    use super::*;

    #[test]
    fn a_panic_becomes_a_status_and_a_message() {
        assert_eq!(guard(|| panic!("a literal")), PERMSIFT_ERROR_INTERNAL);
        assert_eq!(message(), "internal error: a literal");
        assert_eq!(guard(|| panic!("level {}", std::hint::black_box(7))), PERMSIFT_ERROR_INTERNAL);
        assert_eq!(message(), "internal error: level 7");
    }
}
