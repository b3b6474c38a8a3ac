//! Checks the proof of one theorem.

use super::{Address, Settings, explain};
use crate::diagnose::{self, Place, WrittenStep};
use crate::diagnostic::Diagnostic;
use crate::elaborate::{Cases, Chain, Hint, HintItem, Proof, TheoremItem};
use crate::kernel::{Case, Fact, Goal, Rejection, pattern};
use crate::source::Span;
use crate::step::{Failure, Justified, Task};
use crate::workspace::Workspace;
use itertools::Itertools;

/// What the kernel needs to certify a theorem. There are no goals if the proof is not complete.
#[derive(Default)]
pub struct Checked {
    pub goals: Vec<Goal>,
    pub facts: Vec<Fact>,
    pub diagnostics: Vec<Diagnostic>,
    pub explanation: Option<String>,
}

/// Checks a chain or a single step against one goal.
pub struct Checker<'a> {
    pub place: Place<'a>,
    pub theorem: &'a TheoremItem,
    settings: Settings<'a>,
}

/// The outcome of a step, a chain or a case: a fact for each task, unless it does not hold.
#[derive(Default)]
pub struct Outcome {
    pub facts: Option<Vec<Fact>>,
    pub diagnostics: Vec<Diagnostic>,
    pub explanation: String,
}

/// `None` if the step has an error that is already reported; else the first task that failed.
pub type Attempt = Option<Result<Vec<Justified>, (usize, Failure)>>;

impl Outcome {
    pub fn failed(diagnostic: Diagnostic) -> Outcome {
        Outcome { diagnostics: vec![diagnostic], ..Outcome::default() }
    }

    /// Takes over what `part` has to say, and gives its facts.
    pub fn absorb(&mut self, part: Outcome) -> Option<Vec<Fact>> {
        self.diagnostics.extend(part.diagnostics);
        self.explanation += &part.explanation;
        part.facts
    }

    pub fn conclude(mut self, facts: Result<Vec<Fact>, Rejection>, span: Span) -> Outcome {
        match facts {
            Ok(facts) => self.facts = Some(facts),
            Err(rejection) => self.diagnostics.push(diagnose::rejected(span, &rejection)),
        }
        self
    }
}

impl<'a> Checker<'a> {
    pub fn check(workspace: &'a Workspace, address: Address, settings: Settings<'a>) -> Checked {
        let theorem = super::item(workspace, address);
        let Some(id) = theorem.statement else { return Checked::default() };
        let within = |goal: Goal, check: &dyn Fn(&Checker) -> Outcome| {
            let place = Place::new(workspace, address.0, address.1, &goal, settings.limits);
            let outcome = check(&Checker { place, theorem, settings });
            (goal, outcome)
        };
        let mut whole = Outcome::default();
        let mut leaves = Vec::new();
        let whole_goal = workspace.theory.goal(id);
        collect_leaves(workspace, whole_goal, &theorem.proof, &mut leaves, &mut whole.diagnostics);
        let parts = leaves.into_iter().map(|(goal, proof)| {
            within(goal, &|checker| match proof {
                Proof::Open(span) => Outcome::failed(checker.place.open_goal(*span)),
                Proof::By(span, hint) => checker.by(*span, hint),
                Proof::Chain(chain) => checker.chain(chain),
                Proof::Axiom | Proof::Broken | Proof::Cases(_) => Outcome::default(),
            })
        });
        let (goals, facts): (Vec<_>, Vec<_>) =
            parts.into_iter().map(|(goal, part)| (goal, whole.absorb(part))).unzip();
        let (goals, facts) = facts
            .into_iter()
            .collect::<Option<Vec<_>>>()
            .map(|facts| (goals, facts.concat()))
            .unwrap_or_default();
        let explanation = (settings.explain == Some(&theorem.name))
            .then(|| format!("theorem {}\n{}", theorem.name, whole.explanation));
        Checked { goals, facts, diagnostics: whole.diagnostics, explanation }
    }

    pub fn attempt(&self, tasks: &[Task], hint: &Hint) -> Attempt {
        self.step_done();
        let items = hint.items.iter().map(|(_, item)| item).collect_vec();
        if items.iter().any(|item| matches!(item, HintItem::Broken)) {
            return None;
        }
        if items.iter().any(|item| matches!(item, HintItem::Hole)) {
            return Some(Err((0, Failure::Step(Default::default()))));
        }
        let justify = |(index, task): (usize, &Task)| {
            self.justify(*task, &items).map_err(|failure| (index, failure))
        };
        Some(tasks.iter().enumerate().map(justify).collect())
    }

    /// Most steps need little search. For the rest, a counterexample is much cheaper to find than
    /// that the whole search fails.
    fn justify(&self, task: Task, items: &[&HintItem]) -> Result<Justified, Failure> {
        let context = self.place.context;
        context.at_a_glance().justify(task, items).or_else(|_| {
            let is_false =
                || task.goals.iter().any(|goal| self.place.refute(task.given, goal).is_some());
            match context.goal.hypotheses.is_empty() && is_false() {
                true => Err(Failure::Step(Default::default())),
                false => context.justify(task, items),
            }
        })
    }

    pub fn outcome(&self, step: &WrittenStep, attempt: Attempt) -> Outcome {
        match attempt {
            None => Outcome::default(),
            Some(Err((task, failure))) => {
                Outcome::failed(self.place.failed_step(step, task, &failure))
            }
            Some(Ok(justified)) => Outcome {
                diagnostics: self.place.unused_items(step, &justified),
                explanation: self.explained(|| explain::step(&self.place, step, &justified)),
                facts: Some(
                    justified.into_iter().map(|justified| justified.derivation.fact).collect(),
                ),
            },
        }
    }

    pub fn explained(&self, explanation: impl FnOnce() -> String) -> String {
        if self.settings.explain == Some(&self.theorem.name) {
            explanation()
        } else {
            String::new()
        }
    }

    pub fn step_done(&self) {
        self.settings.progress.inspect(|progress| progress.step_done());
    }

    fn by(&self, span: Span, hint: &Hint) -> Outcome {
        let implications = self.place.context.goal.claim.implications();
        let tasks =
            implications.into_iter().map(|(given, goals)| Task { given, goals }).collect_vec();
        let step = WrittenStep { span, hint, tasks: &tasks, lines: None, known: None };
        self.outcome(&step, self.attempt(&tasks, hint))
    }

    fn chain(&self, chain: &Chain) -> Outcome {
        match chain {
            Chain::Terms { lines, steps } => self.terms(lines, steps),
            Chain::Formulas { lines, steps } => self.formulas(lines, steps),
        }
    }
}

/// The goals that are split no further, each with its proof.
fn collect_leaves<'p>(
    workspace: &Workspace,
    goal: Goal,
    proof: &'p Proof,
    leaves: &mut Vec<(Goal, &'p Proof)>,
    diagnostics: &mut Vec<Diagnostic>,
) {
    let Proof::Cases(split @ Cases { is_induction, subject, cases, .. }) = proof else {
        return leaves.push((goal, proof));
    };
    let patterns = cases.iter().map(|case| case.pattern.clone()).collect_vec();
    if pattern::cover(subject.ty(), &patterns).is_err() {
        let lacks_base = patterns.iter().all(|pattern| pattern.has_variable());
        diagnostics.push(diagnose::missing_case(split, lacks_base));
    }
    for (case, pattern) in cases.iter().zip(patterns) {
        let own = Case { subject: subject.clone(), pattern, is_induction: *is_induction };
        match goal.case(own, &workspace.theory.definitions) {
            Ok(goal) => collect_leaves(workspace, goal, &case.proof, leaves, diagnostics),
            Err(rejection) => diagnostics.push(diagnose::rejected(case.span, &rejection)),
        }
    }
}

pub fn steps(proof: &Proof) -> usize {
    let of_chain = |chain: &Chain| match chain {
        Chain::Terms { steps, .. } => steps.len(),
        Chain::Formulas { steps, .. } => steps.len(),
    };
    match proof {
        Proof::By(..) => 1,
        Proof::Chain(chain) => of_chain(chain),
        Proof::Cases(split) => split.cases.iter().map(|case| steps(&case.proof)).sum(),
        Proof::Axiom | Proof::Open(_) | Proof::Broken => 0,
    }
}
