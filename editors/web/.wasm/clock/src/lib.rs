//! A clock that stands still, in place of egg's, which would need wasm-bindgen and its tools.
//! Budgets count work, so the time shows only in egg's log.

use std::time::Duration;

#[derive(Clone, Copy, Debug)]
pub struct Instant;

impl Instant {
    pub fn now() -> Instant {
        Instant
    }

    pub fn elapsed(&self) -> Duration {
        Duration::ZERO
    }
}

pub struct Clock;

impl Clock {
    pub fn mock() -> (Clock, ()) {
        (Clock, ())
    }
}

pub fn with_clock<T>(_: &Clock, work: impl FnOnce() -> T) -> T {
    work()
}
