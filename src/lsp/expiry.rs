//! Gives up a check whose text has been edited since.

use crate::check::Progress;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

/// Shared by the copies of one state of the buffers.
#[derive(Clone, Default)]
pub struct Expiry(Arc<AtomicBool>);

/// What a check unwinds with. The checker has no other way out, and needs none.
pub struct Expired;

impl Expiry {
    /// Expires the copies made so far.
    pub fn renew(&mut self) {
        std::mem::take(self).0.store(true, Ordering::Relaxed);
    }

    fn unwind_if_expired(&self) {
        if self.0.load(Ordering::Relaxed) {
            std::panic::resume_unwind(Box::new(Expired));
        }
    }
}

impl Progress for Expiry {
    fn start(&self, _: usize) {
        self.unwind_if_expired();
    }

    fn step_done(&self) {
        self.unwind_if_expired();
    }
}
