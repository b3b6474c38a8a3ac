//! Checks the proof of one theorem: its tree of cases, and the single steps in it.

use super::advice::Complaint;
use super::explain::{self, Section};
use super::outcome::Outcome;
use super::{Address, Checked, Settings, link_by_cases, patches};
use crate::diagnose::{self, Implication, Place, Setback, WrittenStep};
use crate::diagnostic::Diagnostic;
use crate::elaborate::{Cases, Chain, Hint, HintItem, Proof, Reason, TheoremItem};
use crate::kernel::{self, Claim, Fact, Goal, pattern};
use crate::source::Span;
use crate::step::{Context, Failure, Justified, Task};
use crate::workspace::Workspace;
use itertools::Itertools;
use rayon::prelude::*;

/// How much of a proof is checked, and how hard.
#[derive(Clone, Copy)]
pub struct Effort<'a> {
    /// Steps that touch none of these places are passed over.
    pub only: Option<&'a [Span]>,
    /// Whether a step that takes a long search fails.
    pub is_brief: bool,
}

/// Checks a proof against one goal.
#[derive(Clone, Copy)]
pub struct Checker<'a, 'g> {
    workspace: &'a Workspace,
    pub theorem: &'a TheoremItem,
    pub place: Place<'g>,
    /// The goal's, but in a link by cases, where it is the goal's at the case's pattern.
    pub claim: &'g Claim,
    settings: Settings<'g>,
    effort: Effort<'g>,
}

/// `None` if the step is passed over, or has an error that is already reported.
pub type Attempt = Option<Result<Vec<Justified>, Box<Setback>>>;

impl Effort<'_> {
    pub const FULL: Effort<'static> = Effort { only: None, is_brief: false };

    pub fn covers(&self, span: Span) -> bool {
        self.only.is_none_or(|places| places.iter().any(|place| patches::overlap(*place, span)))
    }
}

impl<'a> Checker<'a, '_> {
    pub fn check(
        workspace: &'a Workspace,
        address: Address,
        settings: Settings,
        effort: Effort,
    ) -> (Checked, Vec<Complaint<'a>>) {
        let theorem = super::item(workspace, address);
        let Some(id) = theorem.statement else { return Default::default() };
        let goal = workspace.theory.goal(id);
        let place = Place::new(workspace, address.0, address.1, &goal, settings.limits);
        let checker = Checker { workspace, theorem, place, claim: &goal.claim, settings, effort };
        let (goals, outcome) = checker.tree(&theorem.proof);
        let Outcome { facts, mut diagnostics, complaints, explanation } = outcome;
        let facts = facts.filter(|_| diagnostics.iter().all(|it| !it.code.is_error()));
        if facts.is_some() && !workspace.module(address.0).is_standard {
            diagnostics.extend(diagnose::elaboration::misleading(&workspace.theory, theorem));
        }
        let cited = facts.as_ref().map(|facts| {
            let cited = facts.iter().flat_map(Fact::cited).unique();
            cited.filter_map(|id| workspace.origin(*id)).collect()
        });
        let explanation = checker.explains().then(|| explain::theorem(&theorem.name, &explanation));
        let evidence = facts.map(|facts| (goals, facts));
        (Checked { cited, evidence, diagnostics, explanation }, complaints)
    }

    /// Also gives the goals that are not split further.
    fn tree(&self, proof: &'a Proof) -> (Vec<Goal>, Outcome<'a>) {
        match proof {
            Proof::Cases(cases) if !link_by_cases::is_one(cases) => self.cases(cases),
            _ => (vec![self.place.context.goal.clone()], self.leaf(proof)),
        }
    }

    pub fn leaf(&self, proof: &'a Proof) -> Outcome<'a> {
        match proof {
            Proof::Axiom | Proof::Broken => Outcome::default(),
            Proof::Open(span) => {
                let (theorem, claim) = (self.theorem, self.claim.clone());
                self.complain(move |place| Some(place.open_goal(theorem, &claim, *span)))
            }
            Proof::By(span, hint) => self.by(*span, hint),
            Proof::Chain(Chain::Terms { lines, steps }) => self.terms(lines, steps),
            Proof::Chain(Chain::Formulas { lines, steps }) => self.formulas(lines, steps),
            Proof::Cases(cases) => self.link_by_cases(cases),
        }
    }

    fn cases(&self, cases: &'a Cases) -> (Vec<Goal>, Outcome<'a>) {
        let Context { goal: parent, theory, .. } = self.place.context;
        let check = |case: &'a crate::elaborate::Case| {
            let (subject, pattern) = (cases.subject.clone(), case.pattern.clone());
            let split = kernel::Case { subject, pattern, is_induction: cases.is_induction };
            let Ok(goal) = &parent.case(split, &theory.definitions) else {
                return (Vec::new(), Outcome::failed(self.place.refused_case(cases, case)));
            };
            let place = Place { context: Context { goal, ..self.place.context }, ..self.place };
            Checker { place, claim: &goal.claim, ..*self }.tree(&case.proof)
        };
        let (goals, parts): (Vec<_>, Vec<_>) = cases.cases.par_iter().map(check).unzip();
        let mut whole = self.coverage(cases);
        let is_covered = whole.diagnostics.is_empty();
        let facts = parts.into_iter().zip(&cases.cases).map(|(mut part, case)| {
            // Beside other cases, a variable is meant for another pattern, and its steps for that.
            if !is_covered && case.pattern.as_variable().is_some() {
                part.complaints.clear();
            }
            whole.absorb(part)
        });
        let facts = facts.collect_vec();
        whole.facts = facts.into_iter().collect::<Option<Vec<_>>>().map(|facts| facts.concat());
        (goals.concat(), whole)
    }

    /// An error if the cases are incomplete or overlap.
    pub fn coverage(&self, cases: &Cases) -> Outcome<'a> {
        let patterns = cases.cases.iter().map(|case| case.pattern.clone()).collect_vec();
        let refusal = pattern::cover(cases.subject.ty(), &patterns).err();
        refusal.map(|it| Outcome::failed(self.place.uncovered(cases, &it))).unwrap_or_default()
    }

    fn by(&self, span: Span, hint: &'a Hint) -> Outcome<'a> {
        let written = [&self.theorem.subterms[..]; 2];
        let implications = self.claim.implications().into_iter();
        let implications =
            implications.map(|(given, goals)| Implication::new(given, goals, written));
        let step = WrittenStep::new(span, hint, implications.collect());
        let attempt = self.attempt(&step);
        self.outcome(step, attempt)
    }

    pub fn attempt(&self, step: &WrittenStep) -> Attempt {
        self.step_done();
        let items = step.hint.items.iter().map(|(_, item)| item).collect_vec();
        let extent = step.lines.map_or(self.theorem.span, |[upper, lower]| upper.0.to(lower.0));
        if !self.effort.covers(extent) || items.iter().any(|it| matches!(it, HintItem::Broken)) {
            return None;
        }
        Some(self.justify(&step.tasks(), &items))
    }

    /// Most steps need little search. For the rest, a counterexample is much cheaper to find than
    /// that the whole search fails.
    fn justify(&self, tasks: &[Task], items: &[&HintItem]) -> Result<Vec<Justified>, Box<Setback>> {
        let context = self.place.context;
        let has = |wanted: fn(&HintItem) -> bool| items.iter().any(|item| wanted(item));
        let is_hole = has(|item| matches!(item, HintItem::Hole));
        let glance = |task: &Task| match is_hole {
            true => Err(Failure::Step(Default::default())),
            false => context.at_a_glance().justify(*task, items),
        };
        let attempts = tasks.iter().map(glance).collect_vec();
        let open = attempts.iter().positions(Result::is_err).collect_vec();
        let mut refuted = open.iter().find_map(|index| self.place.refuted(*index, tasks[*index]));
        // A false line follows from the hypothesis if the theorem is false: the fault is elsewhere.
        let longer = match &refuted {
            _ if is_hole || self.effort.is_brief => None,
            Some(_) => has(|item| matches!(item, HintItem::Hypothesis)).then(|| context.hasty()),
            None if open.iter().any(|index| self.place.seems_a_leap(tasks[*index])) => {
                Some(context.hasty())
            }
            None => Some(context),
        };
        let finish = |(task, attempt): (usize, Result<Justified, Failure>)| {
            let again = |failure| longer.map_or(Err(failure), |it| it.justify(tasks[task], items));
            let setback = |failure| Setback { task, failure, refuted: refuted.take() };
            attempt.or_else(again).map_err(setback).map_err(Box::new)
        };
        attempts.into_iter().enumerate().map(finish).collect()
    }

    pub fn outcome(&self, step: WrittenStep<'a>, attempt: Attempt) -> Outcome<'a> {
        match attempt {
            None => self.complain(move |place| place.unread_step(&step)),
            Some(Err(setback)) => {
                self.complain(move |place| Some(place.failed_step(&step, &setback)))
            }
            Some(Ok(justified)) => Outcome {
                diagnostics: self.place.unused_items(&step, &justified),
                explanation: self.explained(|| explain::step(&self.place, &step, &justified)),
                facts: Some(justified.into_iter().map(|it| it.derivation.fact).collect()),
                complaints: Vec::new(),
            },
        }
    }

    /// A failure whose wording may take a search, and so waits until all steps are checked.
    pub fn complain(
        &self,
        wording: impl Fn(&diagnose::Place) -> Option<Diagnostic> + Send + Sync + 'a,
    ) -> Outcome<'a> {
        let complaint = Complaint::new(self.workspace, &self.place, Box::new(wording));
        Outcome { complaints: vec![complaint], ..Outcome::default() }
    }

    /// Checks against another claim.
    pub fn claiming<'c>(&'c self, claim: &'c Claim) -> Checker<'a, 'c> {
        Checker { claim, ..*self }
    }

    pub fn explained(&self, explanation: impl FnOnce() -> Section) -> Vec<Section> {
        Vec::from_iter(self.explains().then(explanation))
    }

    fn explains(&self) -> bool {
        self.settings.explain == Some(&self.theorem.name)
    }

    pub fn step_done(&self) {
        self.settings.progress.inspect(|progress| progress.step_done());
    }
}

/// The proofs in a tree of cases that are not split further.
pub fn leaves(proof: &Proof) -> Vec<&Proof> {
    match proof {
        Proof::Cases(cases) => cases.cases.iter().flat_map(|case| leaves(&case.proof)).collect(),
        _ => vec![proof],
    }
}

pub fn hints(proof: &Proof) -> Vec<&Hint> {
    reasons(proof).into_iter().flatten().collect()
}

pub fn steps(proof: &Proof) -> usize {
    reasons(proof).len()
}

/// The hint of each step. A link has none.
fn reasons<'p>(proof: &'p Proof) -> Vec<Option<&'p Hint>> {
    let of_leaf = |leaf: &'p Proof| match leaf {
        Proof::By(_, hint) => vec![Some(hint)],
        Proof::Chain(Chain::Terms { steps, .. }) => {
            let reasons = steps.iter().map(|step| &step.reason);
            reasons.map(|it| if let Reason::Hint(hint) = it { Some(hint) } else { None }).collect()
        }
        Proof::Chain(Chain::Formulas { steps, .. }) => {
            steps.iter().map(|it| Some(&it.hint)).collect()
        }
        _ => Vec::new(),
    };
    leaves(proof).into_iter().flat_map(of_leaf).collect()
}
