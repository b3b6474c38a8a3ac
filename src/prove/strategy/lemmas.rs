//! Earlier theorems and new helpers, for what definitions alone do not give.

use super::budget::Pace;
use super::hints::Effort;
use super::{Prover, Target};
use crate::elaborate::HintItem;
use crate::kernel::{
    Assumption, Builtin, Claim, Equation, Sign, Statement, StatementId, Term, Type,
};
use crate::prove::guess::{Conjecture, statement_of};
use crate::prove::script::{Chain, Helper, Hint, Reason, Script, helper_item};
use crate::step::Task;
use itertools::{Itertools, iproduct};
use std::rc::Rc;

const MAX_RESIDUALS: usize = 3;
/// A larger helper would be of no use to a reader.
const MAX_HELPER_SIZE: u32 = 60;
/// The percentage of what is left that one conjecture may take.
const HELPER_SHARE: usize = 60;

/// How far a conjecture may be from what it is to give.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Reach {
    /// Only those that the equation plainly calls for.
    Rotations,
    Near,
    Far,
}

impl Prover<'_> {
    /// Proves what is left of the goal after simplifying, or something more general.
    pub(super) fn by_lemmas(
        &mut self,
        target: Target,
        goal: &Equation,
        depth: usize,
    ) -> Option<Chain> {
        let residuals = self.simplifying(target, |it| it.residuals(&goal.left, &goal.right))?;
        self.note_lead(target, None, &residuals);
        // The goal would be no easier to prove as a helper, unless something is gained by that.
        let is_bare_step = self.pace == Pace::Hasty
            && self.goal(target).is_some_and(|case| {
                !case.hypotheses.is_empty() && case.claim.equations().contains(goal)
            });
        let is_same = (target.cases.is_empty() || is_bare_step)
            && residuals.len() == 1
            && !goal.sides().iter().any(|it| it.is(Builtin::Cons));
        let assumptions = self.goal(target)?.assumptions.clone();
        let same = is_same.then(|| statement_of(&residuals[0], &assumptions));
        let before = self.under_way.len();
        self.under_way.extend(same);
        let likely = self.supports(target, &residuals, depth);
        self.under_way.truncate(before);
        self.by_simplifying(target, goal, &likely?)
    }

    /// Through a statement about longer lists, where an induction on the goal itself is hopeless.
    pub(super) fn by_rotation(
        &mut self,
        target: Target,
        goal: &Equation,
        depth: usize,
    ) -> Option<Chain> {
        let hint = self.by_conjecture(target, goal, depth, Reach::Rotations, false)?;
        Some(Chain::new(&goal.left).then(Reason::Hint(hint), &goal.right))
    }

    /// Has `prove` make a helper of each equation of a conjunction or equivalence that is no single
    /// step, at new arguments if it is between functions.
    pub(super) fn by_parts(
        &mut self,
        target: Target,
        tasks: &[Task],
        mut prove: impl FnMut(&mut Self, &Statement) -> Option<StatementId>,
    ) -> Option<Hint> {
        let mut likely = Hint::new();
        for (task, goal) in tasks.iter().flat_map(|it| it.goals.iter().map(move |goal| (it, goal)))
        {
            let part = [Task { goals: std::slice::from_ref(goal), ..*task }];
            if let Some(hint) = self.any_hint(target, &part, &likely) {
                likely.extend(hint);
                continue;
            }
            let given = task.given.iter().cloned();
            let given = given.map(|equation| Assumption::Equation { bound: vec![], equation });
            let assumptions =
                self.goal(target)?.assumptions.iter().cloned().chain(given).collect_vec();
            let applied = self.applied(target, goal)?;
            let statement =
                self.guessing(target, |it| it.tester.statement(&applied, &assumptions))??;
            let id = self.can_state(&statement).then(|| prove(self, &statement))??;
            likely.extend(self.citing(target, &part, id, &[])?);
        }
        self.hint(target, tasks, &likely, Effort::Expected)
    }

    /// The items of a hint for all the `residuals`.
    pub(super) fn supports(
        &mut self,
        target: Target,
        residuals: &[Equation],
        depth: usize,
    ) -> Option<Hint> {
        let is_small =
            |all: &&[Equation]| all.len() <= MAX_RESIDUALS && all.iter().all(is_readable);
        let residuals = Some(residuals).filter(is_small)?;
        let hints = residuals.iter().map(|residual| self.support(target, residual, depth));
        let mut items = hints.collect::<Option<Vec<_>>>()?.concat();
        items.retain(|(_, item)| matches!(item, HintItem::Theorems(_)));
        Some(items)
    }

    /// A hint for the `tasks` that cites this helper, with the `choices` only if it must.
    pub(super) fn citing(
        &mut self,
        target: Target,
        tasks: &[Task],
        helper: StatementId,
        choices: &[(Term, Term)],
    ) -> Option<Hint> {
        let own = self.goal(target)?.variables.clone();
        let all = self.theory.statement(helper).variables.iter().filter_map(|variable| {
            let chosen = choices.iter().find(|(own, _)| own == variable).cloned();
            chosen.or_else(|| own.contains(variable).then(|| (variable.clone(), variable.clone())))
        });
        let ways = [Vec::new(), choices.to_vec(), all.collect()].into_iter().dedup();
        let hints = ways.map(|choices| vec![helper_item(helper, choices)]).collect_vec();
        let mut tries = iproduct!([Effort::Glance, Effort::Expected], &hints);
        tries.find_map(|(effort, likely)| self.hint(target, tasks, likely, effort))
    }

    /// Proves `statement` as a theorem of its own, which takes one level of the `depth`.
    pub(super) fn helper(&mut self, statement: &Statement, depth: usize) -> Option<StatementId> {
        let key = statement.equations().collect_vec();
        if let Some(id) = self.memory.proved.get(&key) {
            return Some(*id);
        }
        let (depth, attempt) = (depth.checked_sub(1)?, (key, self.pace));
        let has_failed = self.memory.under_laws.failed.get(&attempt).is_some_and(|it| *it >= depth);
        if has_failed || self.is_under_way(statement) || !self.can_state(statement) {
            return None;
        }
        self.with_share(HELPER_SHARE, |prover| {
            let before = prover.budget;
            let script = prover.proof(Target::whole(statement), depth);
            if script.is_none() && !prover.is_exhausted() {
                prover.memory.under_laws.failed.insert(attempt, depth);
            }
            let helper = prover.state(statement, script?);
            prover.budget.reward(before);
            Some(helper)
        })
    }

    /// Adds a helper that has its proof.
    pub(super) fn state(&mut self, statement: &Statement, script: Script) -> StatementId {
        let id = self.theory.state(statement.clone());
        self.helpers.push(Helper { statement: id, script });
        self.memory.proved.insert(statement.equations().collect(), id);
        id
    }

    fn support(&mut self, target: Target, residual: &Equation, depth: usize) -> Option<Hint> {
        let tasks = [Task::equation(residual)];
        let known = self.hint(target, &tasks, &vec![], Effort::Theorems);
        if known.is_some() || depth == 0 {
            return known;
        }
        // What is being proved, only with fewer assumptions, is the last resort.
        let mut rounds = iproduct!([false, true], [Reach::Rotations, Reach::Near, Reach::Far]);
        rounds.find_map(|(is_repeat, reach)| {
            self.by_conjecture(target, residual, depth, reach, is_repeat)
        })
    }

    /// With `is_repeat`, by one that claims the same as a statement under way; else by another.
    fn by_conjecture(
        &mut self,
        target: Target,
        equation: &Equation,
        depth: usize,
        reach: Reach,
        is_repeat: bool,
    ) -> Option<Hint> {
        self.conjectures(target, equation, reach)?.iter().find_map(|conjecture| {
            let is_same = |begun: &Statement| claims_the_same(begun, &conjecture.statement);
            (self.under_way.iter().any(is_same) == is_repeat).then_some(())?;
            let helper = self.helper(&conjecture.statement, depth)?;
            self.citing(target, &[Task::equation(equation)], helper, &conjecture.choices)
        })
    }

    fn conjectures(
        &mut self,
        target: Target,
        residual: &Equation,
        reach: Reach,
    ) -> Option<Rc<[Conjecture]>> {
        let assumptions = self.goal(target)?.assumptions.clone();
        let equations = assumptions.iter().map(Assumption::equation).chain([residual.clone()]);
        let key = (equations.collect_vec(), reach);
        if let Some(known) = self.memory.under_laws.conjectures.get(&key) {
            return Some(known.clone());
        }
        let before = self.budget;
        let found = self.guessing(target, |guesser| match reach {
            Reach::Rotations => guesser.rotations(residual, &assumptions),
            Reach::Near => guesser.near(residual, &assumptions),
            Reach::Far => guesser.far(residual, &assumptions),
        })?;
        if reach == Reach::Rotations && !found.is_empty() {
            self.budget.reward(before);
        }
        Some(self.memory.under_laws.conjectures.entry(key).or_insert(found.into()).clone())
    }

    /// Whether a proof of `statement`, or of the same with fewer assumptions, has been begun.
    fn is_under_way(&self, statement: &Statement) -> bool {
        self.under_way.iter().any(|begun| {
            let is_same = claims_the_same(begun, statement);
            is_same && begun.assumptions.iter().all(|it| statement.assumptions.contains(it))
        })
    }

    pub(super) fn can_state(&self, statement: &Statement) -> bool {
        statement.equations().all(|it| it.sides().iter().all(|side| self.can_write(side)))
    }

    /// An equation between functions, at new variables.
    fn applied(&mut self, target: Target, equation: &Equation) -> Option<Equation> {
        self.guessing(target, |guesser| {
            let mut applied = equation.clone();
            while let Type::Function(from, _) = applied.left.ty() {
                let argument = guesser.names.variable(*from, Sign::Any);
                applied = applied
                    .map(|side| guesser.simplifier.simplify(&Builtin::Apply.of([side, &argument])));
            }
            applied
        })
    }
}

pub fn is_readable(equation: &Equation) -> bool {
    equation.left.size() + equation.right.size() <= MAX_HELPER_SIZE
}

fn claims_the_same(a: &Statement, b: &Statement) -> bool {
    match (&a.claim, &b.claim) {
        (Claim::Holds(a), Claim::Holds(b)) => {
            a.len() == b.len() && a.iter().zip(b).all(|(a, b)| a.says(b))
        }
        (a, b) => a == b,
    }
}
