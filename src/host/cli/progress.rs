//! A progress bar for runs that last, on a terminal only.

use crate::check::Progress;
use indicatif::{ProgressBar, ProgressStyle};
use std::io::{self, IsTerminal};
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError::Timeout};
use std::thread;
use std::time::Duration;

const DELAY: Duration = Duration::from_secs(1);
const REDRAW: Duration = Duration::from_millis(100);

/// Runs `work`, which prints nothing. The bar is gone when this returns.
pub fn showing<T>(work: impl FnOnce(Option<&dyn Progress>) -> T) -> T {
    if !io::stderr().is_terminal() {
        return work(None);
    }
    let steps = &Steps::default();
    thread::scope(|scope| {
        let (_hangs_up_at_the_end, running) = mpsc::channel();
        // Without a thread there is no bar, which is no reason to stop.
        _ = thread::Builder::new().spawn_scoped(scope, move || steps.draw_while(&running));
        work(Some(steps))
    })
}

#[derive(Default)]
struct Steps {
    all: AtomicUsize,
    done: AtomicUsize,
}

impl Progress for Steps {
    fn start(&self, steps: usize) {
        self.all.store(steps, Relaxed);
    }

    fn step_done(&self) {
        self.done.fetch_add(1, Relaxed);
    }
}

impl Steps {
    fn draw_while(&self, running: &Receiver<()>) {
        if running.recv_timeout(DELAY) != Err(Timeout) {
            return;
        }
        let style = |template| ProgressStyle::with_template(template).expect("a valid template");
        let bar = ProgressBar::no_length().with_style(style("{spinner} working"));
        loop {
            if let all @ 1.. = self.all.load(Relaxed) {
                bar.set_style(style("{spinner} checking {bar:30} {pos} of {len} steps"));
                bar.set_length(all as u64);
                // The steps of cited standard theorems come on top of those announced.
                bar.set_position(self.done.load(Relaxed).min(all) as u64);
            }
            bar.tick();
            if running.recv_timeout(REDRAW) != Err(Timeout) {
                return bar.finish_and_clear();
            }
        }
    }
}
