//! Bounds the searches that are made for the advice on one failure.

use super::Place;
use crate::step::Context;
use std::sync::atomic::AtomicUsize;
use std::sync::atomic::Ordering::Relaxed;

/// In the search's units: for all the advice, and for that part of it which only tests guesses.
const WORK_PER_FAILURE: usize = 800_000;
const GUESS_WORK: usize = 250_000;
/// So many of the evaluator's units take as long as one of the search's.
const SAMPLING_PER_UNIT: u64 = 6;
const SAMPLING_SETUP: usize = 200;

/// The work that has gone into advice, and where it has to stop.
#[derive(Clone, Copy)]
pub struct Meter<'a> {
    spent: &'a AtomicUsize,
    end: usize,
}

impl<'a> Meter<'a> {
    pub fn new(spent: &'a AtomicUsize) -> Meter<'a> {
        Meter { spent, end: WORK_PER_FAILURE }
    }

    pub(super) fn spend(self, work: usize) {
        self.spent.fetch_add(work, Relaxed);
    }

    pub(super) fn spend_on_samples(self, work: u64) {
        self.spend(SAMPLING_SETUP + (work / SAMPLING_PER_UNIT) as usize);
    }

    fn left(self) -> usize {
        self.end.saturating_sub(self.spent.load(Relaxed))
    }
}

impl<'a> Place<'a> {
    /// With little work for all its searches together.
    pub(super) fn guessing(&self) -> Place<'a> {
        let shorter =
            |it: Meter<'a>| Meter { end: it.end.min(it.spent.load(Relaxed) + GUESS_WORK), ..it };
        Place { meter: self.meter.map(shorter), ..*self }
    }

    /// For a search that may take all the work that is left, if any is.
    pub(super) fn at_length(&self) -> Option<(Context<'a>, Meter<'a>)> {
        let meter = self.meter.filter(|meter| meter.left() > 0)?;
        Some((self.context.within(meter.left()), meter))
    }

    /// For a short search, which leaves work for the next guess if it fails.
    pub(super) fn briefly(&self) -> Option<(Context<'a>, Meter<'a>)> {
        let (context, meter) = self.at_length()?;
        Some((context.hasty().within(meter.left().div_ceil(2)), meter))
    }
}
