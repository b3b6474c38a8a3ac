//! Ctrl-C gives up what was entered last, and keeps the session.

use crate::host::cancellation::{Cancellation, Reason};
use std::sync::{Mutex, PoisonError};

static LATEST: Mutex<Option<Cancellation>> = Mutex::new(None);

/// If the system refuses, Ctrl-C ends the program.
pub fn listen() {
    _ = ctrlc::set_handler(|| {
        let latest = LATEST.lock().unwrap_or_else(PoisonError::into_inner);
        latest.as_ref().inspect(|cancellation| cancellation.cancel(Reason::Asked));
    });
}

/// What the next Ctrl-C cancels.
pub fn next() -> Cancellation {
    LATEST.lock().unwrap_or_else(PoisonError::into_inner).insert(Cancellation::default()).clone()
}
