//! Gives up a check or a search. It unwinds: the core has no other way out, and needs none.

use crate::check::Progress;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::sync::{Arc, OnceLock};

/// Its clones are cancelled together.
#[derive(Clone, Default)]
pub struct Cancellation(Arc<OnceLock<Reason>>);

#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Reason {
    #[error("the text has changed")]
    Outdated,
    #[error("the request was cancelled")]
    Asked,
}

impl Cancellation {
    pub fn cancel(&self, reason: Reason) {
        _ = self.0.set(reason);
    }

    /// Whether the work that had the other clones is over.
    pub fn is_last(&self) -> bool {
        Arc::strong_count(&self.0) == 1
    }

    /// The result of `work`, unless it is cancelled before its end.
    pub fn run<T>(&self, work: impl FnOnce(&dyn Progress) -> T) -> Result<T, Reason> {
        unless_cancelled(|| {
            self.poll();
            let result = work(self);
            self.poll();
            result
        })
    }
}

/// For work that asks a [`Cancellation`] by itself: if it has come to its end, its result stands.
pub fn unless_cancelled<T>(work: impl FnOnce() -> T) -> Result<T, Reason> {
    let result = catch_unwind(AssertUnwindSafe(work));
    result.map_err(|cause| *cause.downcast().unwrap_or_else(|cause| resume_unwind(cause)))
}

impl Progress for Cancellation {
    fn start(&self, _: usize) {
        self.poll();
    }

    fn step_done(&self) {
        self.poll();
    }

    fn poll(&self) {
        if let Some(reason) = self.0.get() {
            resume_unwind(Box::new(*reason));
        }
    }
}
