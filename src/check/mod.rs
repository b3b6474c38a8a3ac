//! Checks the theorems of a workspace, in parallel, and has the kernel certify them in order.

mod advice;
mod conclusion;
mod explain;
mod formulas;
mod link_by_cases;
mod memory;
mod outcome;
mod patches;
mod proof;
mod standing;
mod terms;
#[cfg(test)]
mod tests;

pub use memory::Memory;

use crate::diagnose;
use crate::diagnostic::{Code, Diagnostic};
use crate::elaborate::{Proof, TheoremItem};
use crate::kernel::{Fact, Goal, Rejection};
use crate::search::Limits;
use crate::workspace::{ModuleId, Workspace};
use itertools::Itertools;
use memory::Recall;
use proof::{Checker, Effort};
use rayon::prelude::*;
use std::collections::{BTreeMap, BTreeSet};

#[derive(Clone, Copy)]
pub struct Settings<'a> {
    pub allow_axioms: bool,
    pub limits: Limits,
    /// Whether to look for what would mend a step, and to try each fix.
    pub advice: bool,

    /// The name of the theorem whose steps are to be explained.
    pub explain: Option<&'a str>,
    pub progress: Option<&'a dyn Progress>,
}

pub trait Progress: Sync {
    fn start(&self, steps: usize);
    fn step_done(&self);
    /// Called between pieces of work that are no steps.
    fn poll(&self) {}
}

#[derive(Default)]
pub struct Findings {
    /// One for each theorem outside the standard library.
    pub verdicts: Vec<Verdict>,
    /// Those of elaboration too.
    pub diagnostics: Vec<Diagnostic>,
    /// One for each theorem with the name that was asked for.
    pub explanations: Vec<String>,
}

pub struct Verdict {
    pub module: ModuleId,
    pub position: usize,
    pub verified: bool,
    /// The names of the axioms that it rests on.
    pub axioms: Vec<String>,
}

type Address = (ModuleId, usize);

/// What became of one proof, whatever became of the theorems that it cites.
#[derive(Default)]
struct Checked {
    /// `None` unless each step holds. Else the theorems that the steps use.
    cited: Option<Vec<Address>>,
    /// For the kernel. A proof that is only remembered has none.
    evidence: Option<(Vec<Goal>, Vec<Fact>)>,
    diagnostics: Vec<Diagnostic>,
    explanation: Option<String>,
}

impl Default for Settings<'_> {
    fn default() -> Self {
        Settings {
            allow_axioms: false,
            limits: Limits::default(),
            advice: true,

            explain: None,
            progress: None,
        }
    }
}

impl Settings<'_> {
    fn poll(&self) {
        self.progress.inspect(|progress| progress.poll());
    }
}

/// Runs on the current rayon pool, whose threads need large stacks.
pub fn check(workspace: &mut Workspace, settings: Settings) -> Findings {
    let mut findings = run(workspace, settings, None);
    for verdict in &mut findings.verdicts {
        let statement = item(workspace, (verdict.module, verdict.position)).statement;
        let theorem = statement.and_then(|id| workspace.theory.theorem(id));
        verdict.verified &=
            theorem.is_some_and(|it| settings.allow_axioms || it.axioms().is_empty());
    }
    findings
}

/// Like [`check`], but without a new search in proofs that `memory` has seen. The kernel is not
/// shown those again, so these verdicts are for an editor's ticks, and the theory gains nothing.
pub fn recheck(workspace: &mut Workspace, settings: Settings, memory: &mut Memory) -> Findings {
    run(workspace, settings, Some(memory))
}

fn run(workspace: &mut Workspace, settings: Settings, memory: Option<&mut Memory>) -> Findings {
    let recall = memory.as_deref().map(|memory| Recall::new(memory, workspace, settings));
    let (mut checked, is_new) = check_with_cited(workspace, settings, recall.as_ref());
    let mut ill_formed = front_end_diagnostics(workspace, &mut checked);
    if settings.advice {
        let new = checked.iter_mut().filter(|(address, _)| is_new.contains(address));
        let all = ill_formed.iter_mut().chain(new.flat_map(|(_, it)| &mut it.diagnostics));
        let mut by_file = all.into_group_map_by(|diagnostic| diagnostic.span.file);
        for (index, module) in workspace.modules.iter().enumerate() {
            let own = by_file.remove(&module.file).unwrap_or_default();
            patches::keep_working(workspace, ModuleId(index), own, settings);
        }
    }
    let remembered = recall.map(|recall| recall.remember(&checked));
    let mut findings = Findings { diagnostics: ill_formed, ..Findings::default() };
    for (address, checked) in &mut checked {
        certify(workspace, *address, checked);
    }
    standing::judge(workspace, &checked, settings, &mut findings);
    for Checked { diagnostics, explanation, .. } in checked.into_values() {
        findings.diagnostics.extend(diagnostics);
        findings.explanations.extend(explanation);
    }
    if let Some((memory, remembered)) = memory.zip(remembered) {
        *memory = remembered;
    }
    findings
}

/// The standard library is trusted no more than any file, but only what is cited of it is checked.
/// Also tells which proofs were not recalled.
fn check_with_cited(
    workspace: &Workspace,
    settings: Settings,
    recall: Option<&Recall>,
) -> (BTreeMap<Address, Checked>, BTreeSet<Address>) {
    let is_wanted = |address: &Address| {
        !workspace.module(address.0).is_standard
            || settings.explain == Some(&item(workspace, *address).name)
    };
    let mut open = addresses(workspace).filter(is_wanted).collect_vec();
    if let Some(progress) = settings.progress {
        let steps = |address: &Address| proof::steps(&item(workspace, *address).proof);
        progress.start(open.iter().map(steps).sum());
    }
    let (mut done, mut complaints) = (BTreeMap::new(), BTreeMap::new());
    while !open.is_empty() {
        let check = |&address: &Address| match recall.and_then(|it| it.checked(address)) {
            Some(checked) => (checked, None),
            None => {
                let (checked, own) = Checker::check(workspace, address, settings, Effort::FULL);
                (checked, Some(own))
            }
        };
        let outcomes: Vec<_> = open.par_iter().map(check).collect();
        let cited = outcomes.iter().flat_map(|(checked, _)| checked.cited.iter().flatten());
        let cited = cited.unique().copied().collect_vec();
        for (address, (checked, own)) in open.into_iter().zip(outcomes) {
            done.insert(address, checked);
            complaints.extend(own.map(|own| (address, own)));
        }
        open = cited.into_iter().filter(|address| !done.contains_key(address)).collect();
    }
    let is_new = complaints.keys().copied().collect();
    for (address, diagnostic) in advice::word(complaints.into_values().flatten(), settings) {
        done.entry(address).or_default().diagnostics.push(diagnostic);
    }
    (done, is_new)
}

/// Where a link is to replace a hint, it does not matter what is wrong with that hint's words.
/// After a syntax error, though, the parser knows best.
fn front_end_diagnostics(
    workspace: &Workspace,
    checked: &mut BTreeMap<Address, Checked>,
) -> Vec<Diagnostic> {
    let mut all = workspace.modules.iter().flat_map(|it| &it.diagnostics).cloned().collect_vec();
    for checked in checked.values_mut() {
        checked.diagnostics.retain(|diagnostic| {
            // An error that comes back with more fixes replaces itself.
            all.retain(|it| (it.span, it.code) != (diagnostic.span, diagnostic.code));
            let fix = diagnostic.fixes.first().filter(|_| diagnostic.code == Code::StepUnproved);
            let Some(fix) = fix else { return true };
            let is_replaced = |it: &Diagnostic| patches::overlap(it.span, fix.span);
            let is_unread = all.iter().any(|it| it.code == Code::Syntax && is_replaced(it));
            all.retain(|it| is_unread || !it.code.is_error() || !is_replaced(it));
            !is_unread
        });
    }
    all
}

fn certify(workspace: &mut Workspace, address: Address, checked: &mut Checked) {
    let TheoremItem { statement, proof, name_span, .. } = item(workspace, address);
    let (statement, is_axiom, span) = (*statement, matches!(proof, Proof::Axiom), *name_span);
    let outcome = match (statement, checked.evidence.take()) {
        (Some(id), _) if is_axiom => workspace.theory.assume(id),
        (Some(_), Some((goals, facts))) => workspace.theory.certify(&goals, &facts),
        _ => Ok(()),
    };
    if let Some(rejection) = outcome.err().filter(|it| !matches!(it, Rejection::RestsOn(_))) {
        checked.diagnostics.push(diagnose::rejected(span, &rejection));
        checked.cited = None;
    }
}

fn addresses(workspace: &Workspace) -> impl Iterator<Item = Address> {
    workspace.modules.iter().enumerate().flat_map(|(index, module)| {
        (0..module.theorems.len()).map(move |position| (ModuleId(index), position))
    })
}

fn item(workspace: &Workspace, (module, position): Address) -> &TheoremItem {
    &workspace.module(module).theorems[position]
}
