//! Checks the theorems of a workspace, in parallel, and has the kernel certify them in order.

mod explain;
mod formulas;
mod proof;
mod terms;
#[cfg(test)]
mod tests;

use crate::diagnose;
use crate::diagnostic::Diagnostic;
use crate::elaborate::{Proof, TheoremItem};
use crate::kernel::{Fact, Rejection};
use crate::search::Limits;
use crate::workspace::{ModuleId, Workspace};
use itertools::Itertools;
use proof::{Checked, Checker};
use rayon::prelude::*;
use std::collections::BTreeMap;

#[derive(Clone, Copy, Default)]
pub struct Settings<'a> {
    pub allow_axioms: bool,
    pub limits: Limits,
    /// The name of the theorem whose steps are to be explained.
    pub explain: Option<&'a str>,
    pub progress: Option<&'a dyn Progress>,
}

pub trait Progress: Sync {
    fn start(&self, steps: usize);
    fn step_done(&self);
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

/// Runs on the current rayon pool, whose threads need large stacks.
pub fn check(workspace: &mut Workspace, settings: Settings) -> Findings {
    let addresses = workspace.modules.iter().enumerate().flat_map(|(index, module)| {
        let is_wanted = move |(_, item): &(usize, &TheoremItem)| {
            !module.is_standard || settings.explain == Some(&item.name)
        };
        module
            .theorems
            .iter()
            .enumerate()
            .filter(is_wanted)
            .map(move |(position, _)| (ModuleId(index), position))
    });
    let checked = check_with_cited(workspace, addresses.collect(), settings);
    let mut findings = Findings::default();
    findings
        .diagnostics
        .extend(workspace.modules.iter().flat_map(|module| &module.diagnostics).cloned());
    for (address, checked) in checked {
        certify(workspace, address, checked, settings, &mut findings);
    }
    findings
}

/// The standard library is trusted no more than any file, but only what is cited of it is checked.
fn check_with_cited(
    workspace: &Workspace,
    mut open: Vec<Address>,
    settings: Settings,
) -> BTreeMap<Address, Checked> {
    if let Some(progress) = settings.progress {
        progress
            .start(open.iter().map(|address| proof::steps(&item(workspace, *address).proof)).sum());
    }
    let mut done = BTreeMap::new();
    while !open.is_empty() {
        let checked: Vec<Checked> =
            open.par_iter().map(|address| Checker::check(workspace, *address, settings)).collect();
        let cited = checked.iter().flat_map(|checked| &checked.facts).flat_map(Fact::cited);
        let cited = cited.unique().filter_map(|id| workspace.origin(*id)).collect_vec();
        done.extend(open.into_iter().zip(checked));
        open = cited.into_iter().filter(|address| !done.contains_key(address)).collect();
    }
    done
}

fn certify(
    workspace: &mut Workspace,
    address: Address,
    checked: Checked,
    settings: Settings,
    findings: &mut Findings,
) {
    let Checked { goals, facts, diagnostics, explanation } = checked;
    let has_error = diagnostics.iter().any(|diagnostic| diagnostic.code.is_error());
    findings.diagnostics.extend(diagnostics);
    findings.explanations.extend(explanation);
    let TheoremItem { statement, proof, .. } = item(workspace, address);
    let (statement, is_axiom) = (*statement, matches!(proof, Proof::Axiom));
    let outcome = match statement {
        Some(id) if is_axiom => workspace.theory.assume(id),
        Some(_) if !has_error && !goals.is_empty() => workspace.theory.certify(&goals, &facts),
        _ => Ok(()),
    };
    let theorem = item(workspace, address);
    // The theorem that it rests on has an error of its own.
    if let Some(rejection) =
        outcome.err().filter(|rejection| !matches!(rejection, Rejection::RestsOn(_)))
    {
        findings.diagnostics.push(diagnose::rejected(theorem.name_span, &rejection));
    }
    if is_axiom || workspace.module(address.0).is_standard {
        return;
    }
    let certified = statement.and_then(|id| workspace.theory.theorem(id));
    let axioms = certified.into_iter().flat_map(|theorem| theorem.axioms());
    let axioms = axioms
        .filter_map(|id| workspace.theorem(*id))
        .sorted_by_key(|axiom| &axiom.name)
        .collect_vec();
    let is_allowed = axioms.is_empty() || settings.allow_axioms;
    if !is_allowed {
        findings.diagnostics.push(diagnose::rests_on_axioms(theorem, &axioms));
    }
    let axioms = axioms.iter().map(|axiom| axiom.name.clone()).collect();
    findings.verdicts.push(Verdict {
        module: address.0,
        position: address.1,
        verified: certified.is_some() && is_allowed,
        axioms,
    });
}

fn item(workspace: &Workspace, (module, position): Address) -> &TheoremItem {
    &workspace.module(module).theorems[position]
}
