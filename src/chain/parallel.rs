//! Sharing independent tasks among a call's threads.

use std::sync::{Mutex, PoisonError};

use crate::control::Control;
use crate::error::{Error, Result};
use crate::simd::for_each_in_parallel;

/// A task on fewer cells than this does not repay starting a thread.
const SMALLEST_SHARED_TASK: usize = 1 << 15;
/// The threads end after this many tasks each, or more if they are short,
/// so that the caller's can run the progress callback.
const TASKS_PER_ROUND: usize = 4;

/// Runs `work` on each of `tasks`, which cost at least `cells` each. It fails as one thread would: with the error
/// of the earliest task that has one.
#[inline]
pub(crate) fn run_tasks<T: Send>(
    tasks: &mut [T],
    cells: usize,
    ctl: &Control,
    work: impl Fn(&mut T, &Control) -> Result<()> + Sync,
) -> Result<()> {
    if ctl.threads() == 1 || tasks.len() < 2 || cells < SMALLEST_SHARED_TASK {
        return tasks.iter_mut().try_for_each(|task| work(task, ctl));
    }
    let (worker, failure) = (ctl.workers(), Mutex::new(None::<(usize, Error)>));
    let lock = || failure.lock().unwrap_or_else(PoisonError::into_inner);
    let per_round = ctl.threads() * TASKS_PER_ROUND.max((1 << 22) / cells);
    for round in tasks.chunks_mut(per_round) {
        let count = round.len();
        for_each_in_parallel(ctl.threads(), round.iter_mut().enumerate(), |(index, task)| {
            if let Err(error) = work(task, &worker()) {
                let mut failure = lock();
                if failure.as_ref().is_none_or(|&(earliest, _)| index < earliest) {
                    *failure = Some((index, error));
                }
            }
        });
        if let Some((_, error)) = lock().take() {
            return Err(error);
        }
        ctl.tick(count * cells)?;
    }
    Ok(())
}
