//! The progress bar. It appears on a terminal, and only once the work has taken a while.

use std::sync::{Arc, Mutex};
use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};
use permsift::{Group, Progress, Stage};

const DELAY: Duration = Duration::from_millis(300);
const INTERVAL: Duration = Duration::from_millis(80);

enum State {
    Waiting,
    Shown(ProgressBar),
    /// Output has begun, and a bar would garble it.
    Over,
}

#[derive(Clone)]
pub struct Bar {
    start: Instant,
    /// With the time before which nothing is drawn.
    state: Arc<Mutex<(State, Duration)>>,
}

impl Bar {
    pub fn new() -> Self {
        Self { start: Instant::now(), state: Arc::new(Mutex::new((State::Waiting, DELAY))) }
    }

    /// Shows the progress of every long call on `group`.
    pub fn watch(&self, group: &mut Group) {
        group.set_progress(Some(self.callback()));
    }

    pub fn callback(&self) -> Box<dyn Fn(Progress) -> bool + Send + Sync> {
        let bar = self.clone();
        Box::new(move |progress| {
            let stage = match progress.stage {
                Stage::Building => "building",
                Stage::Proving => "proving",
                Stage::Searching => "searching",
                _ => "working",
            };
            bar.show(stage, progress.done, progress.total);
            true
        })
    }

    /// `total` is 0 if it is not known.
    pub fn show(&self, stage: &'static str, done: u64, total: u64) {
        let Ok(mut guard) = self.state.lock() else { return };
        let ((state, next_draw), elapsed) = (&mut *guard, self.start.elapsed());
        if elapsed < *next_draw {
            return;
        }
        *next_draw = elapsed + INTERVAL;
        if let State::Waiting = state {
            // It draws on standard error, and only if that is a terminal.
            *state = State::Shown(
                ProgressBar::no_length().with_elapsed(elapsed).with_finish(ProgressFinish::AndClear),
            );
        }
        if let State::Shown(bar) = state {
            let template = match total {
                0 => "{spinner} {msg} {elapsed}",
                _ => "{spinner} {msg} [{bar:30}] {pos}/{len} {elapsed}",
            };
            if let Ok(style) = ProgressStyle::with_template(template) {
                bar.set_style(style.progress_chars("=> "));
            }
            bar.update(|state| {
                state.set_len(total);
                state.set_pos(done);
            });
            bar.set_message(stage);
        }
    }

    /// Takes the bar off the screen for good.
    pub fn clear(&self) {
        if let Ok(mut guard) = self.state.lock() {
            guard.0 = State::Over;
        }
    }
}
