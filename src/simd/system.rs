//! What the library asks of the operating system: the size of memory, and scoped threads.

use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::sync::Mutex;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

#[cfg(all(target_os = "linux", not(miri)))]
mod cgroup;

/// The most threads that one call uses.
const MAX_THREADS: usize = 64;

/// Half of physical memory, or of the container's limit if that is less, in bytes.
pub(crate) fn default_memory_limit() -> usize {
    // A fact about the machine, kept because the system calls cost more than a small group.
    static HALF: AtomicUsize = AtomicUsize::new(0);
    if HALF.load(Relaxed) == 0 {
        let memory = physical_memory().into_iter().chain(container_memory()).min();
        HALF.store(memory.map_or(1 << 30, |bytes| (bytes / 2).max(1)), Relaxed);
    }
    HALF.load(Relaxed)
}

#[cfg(all(target_os = "linux", not(miri)))]
fn container_memory() -> Option<usize> {
    cgroup::memory_limit(b"")?.try_into().ok()
}

#[cfg(not(all(target_os = "linux", not(miri))))]
fn container_memory() -> Option<usize> {
    None
}

#[cfg(all(unix, not(miri)))]
fn physical_memory() -> Option<usize> {
    // SAFETY: `sysconf` takes no pointers and may be called from any thread.
    let (pages, size) = unsafe { (libc::sysconf(libc::_SC_PHYS_PAGES), libc::sysconf(libc::_SC_PAGESIZE)) };
    Some(usize::try_from(pages).ok()?.saturating_mul(usize::try_from(size).ok()?))
}

#[cfg(not(all(unix, not(miri))))]
fn physical_memory() -> Option<usize> {
    None
}

/// Runs `work` on each item, on up to `threads` threads that all end before this returns.
/// If the system gives no threads, the caller's does it all.
pub(crate) fn for_each_in_parallel<I>(threads: usize, items: I, work: impl Fn(I::Item) + Sync)
where
    I: Iterator + Send,
{
    let threads = threads.min(items.size_hint().1.unwrap_or(usize::MAX)).min(MAX_THREADS);
    if threads <= 1 {
        return items.for_each(work);
    }
    let queue = Mutex::new(items);
    let panic = Mutex::new(None);
    run_together(threads, &|| {
        let next = || queue.lock().ok()?.next();
        if let Err(payload) = catch_unwind(AssertUnwindSafe(|| std::iter::from_fn(next).for_each(&work)))
            && let Ok(mut first) = panic.lock()
        {
            *first = Some(payload);
        }
    });
    if let Ok(Some(payload)) = panic.into_inner() {
        resume_unwind(payload);
    }
}

/// Runs `job`, which does not unwind, on several threads at once. These are bare POSIX threads, because the
/// standard library's abort when memory is short and leave a thread-local destructor on the host's thread.
#[cfg(unix)]
fn run_together(threads: usize, job: &(dyn Fn() + Sync)) {
    use std::ffi::c_void;
    use std::mem::MaybeUninit;
    use std::ptr::{null, null_mut};

    extern "C" fn start(job: *mut c_void) -> *mut c_void {
        // SAFETY: this points at the parameter of `run_together`, which joins the thread before it returns.
        unsafe { (*job.cast::<&(dyn Fn() + Sync)>())() };
        null_mut()
    }

    let mut started = [None; MAX_THREADS];
    for slot in &mut started[1..threads] {
        let mut thread = MaybeUninit::uninit();
        // SAFETY: the job is `Sync` and outlives the thread; `thread` is written when the call returns 0.
        unsafe {
            if libc::pthread_create(thread.as_mut_ptr(), null(), start, (&raw const job).cast_mut().cast())
                == 0
            {
                *slot = Some(thread.assume_init());
            }
        }
    }
    job();
    for thread in started.into_iter().flatten() {
        // SAFETY: the thread was created joinable above, and is joined once.
        unsafe { libc::pthread_join(thread, null_mut()) };
    }
}

#[cfg(not(unix))]
fn run_together(threads: usize, job: &(dyn Fn() + Sync)) {
    std::thread::scope(|scope| {
        for _ in 1..threads {
            // A thread that cannot start leaves its share to the others.
            drop(std::thread::Builder::new().spawn_scoped(scope, job));
        }
        job();
    });
}
