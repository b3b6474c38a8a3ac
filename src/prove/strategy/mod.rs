//! The ways to prove a statement, and the order in which they are tried.

mod advice;
mod budget;
mod cases;
mod derivative;
mod division;
mod elements;
mod hints;
mod laws;
mod lemmas;
mod links;
mod rewriting;
mod steps;

pub use advice::Advice;

use super::guess::{Candidate, Conjecture};
use super::script::{Chain, Helper, Hint, Script};
use crate::check::Progress;
use crate::elaborate::{HintItem, Scope};
use crate::kernel::{Case, Claim, Equation, Goal, Statement, StatementId, Theory, Type};
use crate::search::Limits;
use crate::step::{Context, Task};
use budget::Pace::{self, Hasty, Patient};
use hints::Effort;
use rustc_hash::{FxHashMap, FxHashSet};
use std::rc::Rc;

/// One try at a goal: its pace, how deep its helpers may nest, and the percentage of what is left
/// that it may take.
struct Round(Pace, usize, usize);

const FIRST_ROUNDS: &[Round] = &[Round(Hasty, 0, 15)];
const EARLY_ROUNDS: &[Round] = &[Round(Hasty, 0, 10), Round(Hasty, 1, 30)];
const TRANSLATED_ROUNDS: &[Round] = &[
    Round(Hasty, 0, 25),
    Round(Hasty, 1, 40),
    Round(Patient, 0, 40),
    Round(Hasty, 2, 70),
    Round(Hasty, 3, 100),
];
const DISTRIBUTED_ROUNDS: &[Round] = &[Round(Hasty, 1, 70), Round(Hasty, 2, 100)];
const LATE_ROUNDS: &[Round] = &[
    Round(Hasty, 2, 45),
    Round(Patient, 0, 45),
    Round(Hasty, 3, 50),
    Round(Patient, 1, 70),
    Round(Hasty, 4, 100),
];

/// The percentages of what is left for the goal in other forms.
const TRANSLATION_SHARE: usize = 45;
const DISTRIBUTION_SHARE: usize = 65;
const DIVISION_SHARE: usize = 75;

/// Where in its file a goal stands.
#[derive(Clone, Copy)]
pub struct Site<'a> {
    pub scope: &'a Scope,
    pub position: usize,
    pub limits: Limits,
    pub progress: Option<&'a dyn Progress>,
    /// The theorems that are verified, or will be once the edits so far are made.
    pub usable: &'a FxHashSet<StatementId>,
    /// The helpers that those edits add.
    pub helpers: &'a [StatementId],
}

pub struct Prover<'a> {
    theory: &'a mut Theory,
    site: Site<'a>,
    budget: budget::Budget,
    pace: Pace,
    /// Each cites only those before it.
    pub helpers: Vec<Helper>,
    laws: laws::Laws,
    /// The statements whose proofs are under way, the goal first.
    under_way: Vec<Statement>,
    leads: Vec<advice::Lead>,
    memory: Memory,
}

/// What has been worked out, since deeper rounds come across it again.
#[derive(Default)]
struct Memory {
    attempts: FxHashMap<hints::Attempt, Result<Hint, hints::Failure>>,
    /// The helper that proves a statement, by the equations of that.
    proved: FxHashMap<Vec<Equation>, StatementId>,
    /// Whether under some assumptions, some equations hold on samples.
    plausible: FxHashMap<[Vec<Equation>; 2], bool>,
    /// The rest depends on the laws.
    under_laws: UnderLaws,
}

#[derive(Default)]
struct UnderLaws {
    candidates: FxHashMap<links::Question, Rc<[Candidate]>>,
    conjectures: FxHashMap<(Vec<Equation>, lemmas::Reach), Rc<[Conjecture]>>,
    linear: FxHashMap<Equation, Vec<links::Linearity>>,
    /// The greatest depth at which a statement was not proved.
    failed: FxHashMap<(Vec<Equation>, Pace), usize>,
}

/// A statement, or a case of it, or a case of that.
#[derive(Clone, Copy)]
pub struct Target<'a> {
    pub statement: &'a Statement,
    pub cases: &'a [Case],
}

impl<'a> Target<'a> {
    pub fn whole(statement: &'a Statement) -> Self {
        Target { statement, cases: &[] }
    }
}

impl<'a> Prover<'a> {
    /// Statements are added to `theory`, but none is certified.
    pub fn new(theory: &'a mut Theory, site: Site<'a>) -> Self {
        let (budget, pace, helpers, laws, under_way, leads, memory) = Default::default();
        Prover { theory, site, budget, pace, helpers, laws, under_way, leads, memory }
    }

    /// A proof with a short chain of helpers, and in the author's own words if that can be done.
    pub fn theorem(&mut self, target: Target) -> Option<Script> {
        self.rounds(target, FIRST_ROUNDS).or_else(|| {
            self.learn_basic_laws(target);
            self.with_share(DIVISION_SHARE, |prover| prover.by_division(target, Self::in_depth))
                .or_else(|| self.in_depth(target))
        })
    }

    /// A hint for a step that the author has written, with what is of use in their own hint.
    pub fn step(&mut self, target: Target, tasks: &[Task], written: &Hint) -> Option<Hint> {
        let mut plain = written.clone();
        plain.retain(|(_, item)| !matches!(item, HintItem::Equation(_)));
        self.any_hint(target, tasks, written)
            .or_else(|| self.any_hint(target, tasks, &plain))
            .or_else(|| self.suggested(target, tasks, written))
    }

    /// A hint that cites new helpers, for a step that needs a proof of its own.
    pub fn leap(&mut self, target: Target, tasks: &[Task]) -> Option<Hint> {
        self.by_parts(target, tasks, |prover, statement| {
            let script = prover.theorem(Target::whole(statement))?;
            Some(prover.state(statement, script))
        })
    }

    pub fn is_exhausted(&self) -> bool {
        self.budget.is_spent()
    }

    /// In the author's words, then with laws that change them, and then at greater length.
    fn in_depth(&mut self, target: Target) -> Option<Script> {
        self.rounds(target, EARLY_ROUNDS)
            .or_else(|| {
                self.with_share(TRANSLATION_SHARE, |prover| {
                    prover.translated(target, |prover| prover.rounds(target, TRANSLATED_ROUNDS))
                })
            })
            .or_else(|| {
                self.with_share(DISTRIBUTION_SHARE, |prover| {
                    prover.distributing(target, |prover| prover.rounds(target, DISTRIBUTED_ROUNDS))
                })
            })
            .or_else(|| self.rounds(target, LATE_ROUNDS))
    }

    fn rounds(&mut self, target: Target, rounds: &[Round]) -> Option<Script> {
        rounds.iter().find_map(|&Round(pace, depth, percent)| {
            self.at_pace(pace, |prover| prover.with_share(percent, |it| it.proof(target, depth)))
        })
    }

    /// A proof whose helpers nest at most `depth` deep.
    fn proof(&mut self, target: Target, depth: usize) -> Option<Script> {
        let goal = self.goal(target)?;
        if let Some(hint) = self.hint(target, &tasks(&goal.claim), &vec![], Effort::Instances) {
            return Some(Script::By(hint));
        }
        self.on_the_way_to(statement_of_goal(&goal), |prover| match sole_equation(&goal.claim) {
            Some(equation) => prover.equation(target, equation, depth),
            None => prover.formula(target, &goal.claim, depth),
        })
    }

    /// Runs `attempt`, which is not to come back to the `statement`.
    fn on_the_way_to<T>(
        &mut self,
        statement: Statement,
        attempt: impl FnOnce(&mut Self) -> T,
    ) -> T {
        self.under_way.push(statement);
        let outcome = attempt(self);
        self.under_way.pop();
        outcome
    }

    fn equation(&mut self, target: Target, goal: &Equation, depth: usize) -> Option<Script> {
        let is_evident = self.is_evident(target, &[Task::equation(goal)]);
        let one_step = |prover: &mut Self| prover.by_simplifying(target, goal, &vec![]);
        if let Some(chain) = is_evident.then(|| one_step(self)).flatten() {
            return Some(Script::from_chain(chain));
        }
        if let Some(chain) = self.with_share(40, |prover| prover.special(target, goal, depth)) {
            return Some(Script::from_chain(chain));
        }
        match self.with_share(40, |prover| prover.by_induction(target, depth)) {
            Some(Script::Cases(cases)) if cases.is_induction => Some(Script::Cases(cases)),
            by_cases => (self.with_share(70, |prover| prover.chain(target, goal, depth)))
                .map(Script::from_chain)
                .or(by_cases)
                .or_else(|| self.by_link_in_cases(target, goal, depth))
                .or_else(|| self.detour(target, goal, depth).map(Script::from_chain))
                .or_else(|| self.by_cases(target, depth)),
        }
    }

    /// A conjunction, an equivalence, or an equation between functions.
    fn formula(&mut self, target: Target, claim: &Claim, depth: usize) -> Option<Script> {
        let tasks = tasks(claim);
        let by = |hint: Option<Hint>| hint.map(Script::By);
        by(self.any_hint(target, &tasks, &vec![]))
            .or_else(|| self.with_share(50, |prover| prover.by_induction(target, depth)))
            .or_else(|| by(self.by_parts(target, &tasks, |it, part| it.helper(part, depth))))
            .or_else(|| by(self.as_system(target, claim, depth)))
    }

    /// The cheaper and the plainer ways come first.
    fn chain(&mut self, target: Target, goal: &Equation, depth: usize) -> Option<Chain> {
        self.by_evident_link(target, goal)
            .or_else(|| self.steps(target, &goal.sides(), &vec![], Effort::Theorems))
            .or_else(|| self.by_link(target, goal, 0))
            .or_else(|| self.by_lemmas(target, goal, depth))
            .or_else(|| self.by_link(target, goal, depth))
            .or_else(|| self.by_rewriting(target, goal, depth))
            .or_else(|| self.steps(target, &goal.sides(), &vec![], Effort::Hopeful))
    }

    /// Through a helper about further streams, or about later tails.
    fn detour(&mut self, target: Target, goal: &Equation, depth: usize) -> Option<Chain> {
        (depth > 0 && goal.left.ty().holds_streams()).then_some(())?;
        self.by_system(target, goal, depth).or_else(|| self.by_later_tail(target, goal, depth))
    }

    /// The ways that few goals call for, and that then tend to be the right ones.
    fn special(&mut self, target: Target, goal: &Equation, depth: usize) -> Option<Chain> {
        (depth > 0).then_some(())?;
        self.by_derivative(target, goal, depth)
            .or_else(|| self.by_rotation(target, goal, depth))
            .or_else(|| self.by_elements(target, goal, depth))
    }

    /// A goal can cite only earlier statements, so it is stated anew, after all helpers so far.
    fn goal(&mut self, target: Target) -> Option<Goal> {
        let id = self.theory.state(target.statement.clone());
        let within = |goal: Goal, case: &Case| goal.case(case.clone(), &self.theory.definitions);
        target.cases.iter().try_fold(self.theory.goal(id), within).ok()
    }

    fn context<'c>(&'c self, goal: &'c Goal) -> Context<'c> {
        let Site { scope, position, limits, .. } = self.site;
        Context { theory: self.theory, goal, scope, position, limits }
    }
}

fn tasks(claim: &Claim) -> Vec<Task<'_>> {
    claim.implications().into_iter().map(|(given, goals)| Task { given, goals }).collect()
}

/// If a chain of terms can prove the claim.
fn sole_equation(claim: &Claim) -> Option<&Equation> {
    let Claim::Holds(formula) = claim else { return None };
    let [equation] = &formula[..] else { return None };
    (!matches!(equation.left.ty(), Type::Function(..))).then_some(equation)
}

fn statement_of_goal(goal: &Goal) -> Statement {
    let (variables, assumptions) = (goal.variables.clone(), goal.assumptions.clone());
    Statement { variables, assumptions, claim: goal.claim.clone() }
}
