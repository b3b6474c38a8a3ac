//! The ways to prove a statement, and the order in which they are tried.

mod advice;
mod budget;
mod cases;
mod derivative;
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
use hints::Effort;
use rustc_hash::{FxHashMap, FxHashSet};
use std::ops::RangeInclusive;
use std::rc::Rc;

/// How long a chain of helpers may be, each needed for the one before.
const MAX_DEPTH: usize = 4;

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
    /// The hint that a search found, or the work after which it failed.
    attempts: FxHashMap<hints::Attempt, Result<Hint, usize>>,
    /// The helper that proves a statement, by the equations of that.
    proved: FxHashMap<Vec<Equation>, StatementId>,
    /// The rest depends on the laws.
    under_laws: UnderLaws,
}

#[derive(Default)]
struct UnderLaws {
    candidates: FxHashMap<links::Question, Rc<[Candidate]>>,
    conjectures: FxHashMap<(Vec<Equation>, lemmas::Reach), Rc<[Conjecture]>>,
    linear: FxHashMap<Equation, Vec<links::Linearity>>,
    /// The greatest depth at which a statement was not proved.
    failed: FxHashMap<Vec<Equation>, usize>,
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
        let (budget, helpers, laws, under_way, leads, memory) = Default::default();
        Prover { theory, site, budget, helpers, laws, under_way, leads, memory }
    }

    /// A proof with a short chain of helpers, and in the author's own words if that can be done.
    pub fn theorem(&mut self, target: Target) -> Option<Script> {
        let plain = self.with_share(20, |prover| prover.deepening(target, 0..=0));
        plain
            .or_else(|| {
                let from = usize::from(!self.learn_basic_laws(target));
                self.with_share(35, |prover| prover.deepening(target, from..=1))
            })
            .or_else(|| {
                self.with_share(50, |prover| {
                    prover.translated(target, |prover| prover.deepening(target, 0..=MAX_DEPTH))
                })
            })
            .or_else(|| self.deepening(target, 1..=MAX_DEPTH))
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

    fn deepening(&mut self, target: Target, mut depths: RangeInclusive<usize>) -> Option<Script> {
        let deepest = *depths.end();
        depths.find_map(|depth| {
            let percent = match depth {
                _ if depth == deepest => 100,
                0 => 25,
                _ => 55,
            };
            self.with_share(percent, |prover| prover.proof(target, depth))
        })
    }

    /// A proof whose helpers nest at most `depth` deep.
    fn proof(&mut self, target: Target, depth: usize) -> Option<Script> {
        let goal = self.goal(target)?;
        if let Some(hint) = self.hint(target, &tasks(&goal.claim), &vec![], Effort::Instances) {
            return Some(Script::By(hint));
        }
        self.under_way.push(statement_of_goal(&goal));
        let script = match sole_equation(&goal.claim) {
            Some(equation) => self.equation(target, equation, depth),
            None => self.formula(target, &goal.claim, depth),
        };
        self.under_way.pop();
        script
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
            .or_else(|| self.steps(target, &goal.sides(), &vec![], Effort::Expected))
    }

    /// Through a helper about further streams, or about later tails.
    fn detour(&mut self, target: Target, goal: &Equation, depth: usize) -> Option<Chain> {
        (depth > 0 && goal.left.ty().holds_streams()).then_some(())?;
        self.by_system(target, goal, depth).or_else(|| self.by_later_tail(target, goal, depth))
    }

    /// The ways that few goals call for, and that then tend to be the right ones.
    fn special(&mut self, target: Target, goal: &Equation, depth: usize) -> Option<Chain> {
        (depth > 0).then_some(())?;
        self.by_derivative(target, goal, depth).or_else(|| self.by_elements(target, goal, depth))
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
