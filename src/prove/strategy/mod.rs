//! The ways to prove a statement, and the order in which they are tried.

mod hints;
mod induction;
mod lemmas;
mod links;
mod rewriting;
mod steps;

use super::guess::{Candidate, Names};
use super::script::{Chain, Helper, Hint, Script};
use crate::check::Progress;
use crate::elaborate::{HintItem, Scope};
use crate::kernel::{
    Claim, Equation, Goal, LinkEquation, Statement, StatementId, Symbol, Term, Theory, Type,
};
use crate::search::Limits;
use crate::step::{Context, Task};
use hints::{Attempt, Effort};
use rustc_hash::{FxHashMap, FxHashSet};
use std::rc::Rc;

/// The work that one goal may take. A unit is about a microsecond of a release build.
const BUDGET: usize = 2_000_000;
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
    work: usize,
    /// Each cites only those before it.
    pub helpers: Vec<Helper>,
    /// The most promising equation for the goal itself, and what it left to prove.
    pub stuck: Option<(Option<LinkEquation>, Equation)>,
    /// The claims whose proofs are under way.
    under_way: Vec<Claim>,
    attempts: FxHashMap<Attempt, Option<Hint>>,
    candidates: FxHashMap<Question, Rc<[Candidate]>>,
    conjectures: FxHashMap<Vec<Equation>, Vec<Statement>>,
    /// For each statement that was tried as a helper, its proof or the greatest depth that failed.
    tried: FxHashMap<Vec<Equation>, Result<StatementId, usize>>,
}

/// Assumptions and a goal, and the arguments in which operators are taken to be linear.
type Question = (Vec<Equation>, Vec<(Symbol, usize)>);

/// A statement, or one case of an induction: its variable, and the parts of that.
#[derive(Clone, Copy)]
pub struct Target<'a> {
    pub statement: &'a Statement,
    pub case: Option<(&'a Term, &'a [Term])>,
}

impl<'a> Prover<'a> {
    /// Statements are added to `theory`, but none is certified.
    pub fn new(theory: &'a mut Theory, site: Site<'a>) -> Self {
        let (helpers, stuck, under_way, attempts, candidates, conjectures, tried) =
            Default::default();
        let work = 0;
        Prover {
            theory,
            site,
            work,
            helpers,
            stuck,
            under_way,
            attempts,
            candidates,
            conjectures,
            tried,
        }
    }

    /// A proof with the shortest chain of helpers.
    pub fn theorem(&mut self, statement: &Statement) -> Option<Script> {
        (0..=MAX_DEPTH).find_map(|depth| self.statement(statement, depth))
    }

    /// A hint for a step that the author has written, with what is of use in their own hint.
    pub fn step(&mut self, target: Target, tasks: &[Task], written: &Hint) -> Option<Hint> {
        let mut plain = written.clone();
        plain.retain(|(_, item)| !matches!(item, HintItem::Equation(_)));
        self.any_hint(target, tasks, written)
            .or_else(|| self.any_hint(target, tasks, &plain))
            .or_else(|| self.suggested(target, tasks, written))
            .or_else(|| (1..MAX_DEPTH).find_map(|depth| self.by_parts(target, tasks, depth)))
    }

    pub fn is_exhausted(&self) -> bool {
        self.work >= BUDGET
    }

    fn statement(&mut self, statement: &Statement, depth: usize) -> Option<Script> {
        let target = Target { statement, case: None };
        let implications = statement.claim.implications().into_iter();
        let tasks: Vec<Task> = implications.map(|(given, goals)| Task { given, goals }).collect();
        if let Some(hint) = self.hint(target, &tasks, &vec![], Effort::Instances) {
            return Some(Script::By(hint));
        }
        self.under_way.push(statement.claim.clone());
        let script = match &statement.claim {
            Claim::Holds(formula) if formula.len() == 1 && !is_between_functions(&formula[0]) => {
                self.equation(statement, &formula[0], depth)
            }
            _ => self
                .any_hint(target, &tasks, &vec![])
                .or_else(|| self.by_parts(target, &tasks, depth))
                .map(Script::By),
        };
        self.under_way.pop();
        script
    }

    fn equation(&mut self, statement: &Statement, goal: &Equation, depth: usize) -> Option<Script> {
        let target = Target { statement, case: None };
        let is_evident =
            self.simplifying(target, |it| it.residuals(&goal.left, &goal.right).is_empty())?;
        let one_step =
            |prover: &mut Self| prover.steps(target, &goal.sides(), &vec![], Effort::Expected);
        if let Some(chain) = is_evident.then(|| one_step(self)).flatten() {
            return Some(Script::from_chain(chain));
        }
        match self.by_induction(statement, depth) {
            Some(script) if script.uses_hypothesis() => Some(script),
            by_cases => self.chain(target, goal, depth).map(Script::from_chain).or(by_cases),
        }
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

    /// A goal can cite only earlier statements, so it is stated anew, after all helpers so far.
    fn goal(&mut self, target: Target) -> Option<Goal> {
        let id = self.theory.state(target.statement.clone());
        match target.case {
            Some((variable, parts)) => {
                use crate::kernel::{Builtin, Case, Op, Term, Type};
                let pattern = match (parts, variable.ty()) {
                    ([], Type::Num) => Term::number(0, Type::Num),
                    ([], ty) => Term::new(Op::Builtin(Builtin::Nil), [], ty),
                    ([n], ty) if n.as_variable().is_some() => {
                        Builtin::Add.of([n, &Term::number(1, ty)])
                    }
                    ([pattern], _) => pattern.clone(),
                    _ => Term::builtin(Builtin::ListCons, parts.iter().cloned()),
                };
                let case = Case { subject: variable.clone(), pattern, is_induction: true };
                self.theory.goal(id).case(case, &self.theory.definitions).ok()
            }
            None => Some(self.theory.goal(id)),
        }
    }

    fn context<'c>(&'c self, goal: &'c Goal) -> Context<'c> {
        let Site { scope, position, limits, .. } = self.site;
        Context { theory: self.theory, goal, scope, position, limits }
    }

    fn names(&self, target: Target, equation: &Equation) -> Names<'a> {
        let bound = target.statement.assumptions.iter().map(|it| it.equation());
        let bound: Vec<Equation> = bound.chain([equation.clone()]).collect();
        Names::avoiding(self.site.scope, bound.iter().flat_map(Equation::sides))
    }

    /// `None` once the budget is used up.
    fn spend(&mut self, work: usize) -> Option<()> {
        if let Some(progress) = self.site.progress {
            progress.step_done();
        }
        let had_budget = !self.is_exhausted();
        self.work += work;
        had_budget.then_some(())
    }
}

fn is_between_functions(equation: &Equation) -> bool {
    matches!(equation.left.ty(), Type::Function(..))
}
