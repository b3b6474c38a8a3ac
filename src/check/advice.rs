//! Words the failures of a run. Looking for what would mend them has a budget for each file.

use super::{Address, Settings};
use crate::diagnose::{Meter, Place};
use crate::diagnostic::Diagnostic;
use crate::kernel::Goal;
use crate::search::Limits;
use crate::workspace::Workspace;
use itertools::Itertools;
use rayon::prelude::*;
use std::sync::atomic::AtomicUsize;

/// In the search's units of work: about half a second.
const WORK_PER_FILE: usize = 2_500_000;
/// So many are worded at once. It does not depend on the threads, so neither does the output.
const BATCH: usize = 4;

type Wording<'a> = Box<dyn Fn(&Place) -> Option<Diagnostic> + Send + Sync + 'a>;

/// A failure that is yet to be worded.
pub struct Complaint<'a> {
    workspace: &'a Workspace,
    address: Address,
    goal: Goal,
    limits: Limits,
    wording: Wording<'a>,
}

impl<'a> Complaint<'a> {
    pub fn new(workspace: &'a Workspace, place: &Place, wording: Wording<'a>) -> Complaint<'a> {
        let context = place.context;
        let address = (place.module, context.position);
        Complaint {
            workspace,
            address,
            goal: context.goal.clone(),
            limits: context.limits,
            wording,
        }
    }

    /// There is no advice without a meter.
    pub fn worded(&self, meter: Option<Meter>) -> Option<Diagnostic> {
        let (module, position) = self.address;
        let place = Place::new(self.workspace, module, position, &self.goal, self.limits);
        (self.wording)(&Place { meter, ..place })
    }
}

/// The complaints of each file come together, from the top down.
pub fn word<'a>(
    complaints: impl Iterator<Item = Complaint<'a>>,
    settings: Settings,
) -> Vec<(Address, Diagnostic)> {
    let complaints = complaints.collect_vec();
    let files = complaints.par_chunk_by(|a, b| a.address.0 == b.address.0);
    files.flat_map_iter(|file| word_file(file, settings)).collect()
}

fn word_file(complaints: &[Complaint], settings: Settings) -> Vec<(Address, Diagnostic)> {
    let (mut total, mut worded) = (0, Vec::new());
    for batch in complaints.chunks(BATCH) {
        let may_advise = settings.advice && total < WORK_PER_FILE;
        let outcomes = batch.par_iter().map(|complaint| {
            settings.poll();
            let spent = AtomicUsize::new(0);
            let diagnostic = complaint.worded(may_advise.then(|| Meter::new(&spent)));
            (diagnostic.map(|it| (complaint.address, it)), spent.into_inner())
        });
        for (diagnostic, spent) in outcomes.collect::<Vec<_>>() {
            worded.extend(diagnostic);
            total += spent;
        }
    }
    worded
}
