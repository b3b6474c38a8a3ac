//! The work that a goal may take, and who gets how much of it.

use super::{Prover, Target};
use crate::kernel::{Assumption, Equation, Symbol, Term};
use crate::prove::guess::{Guesser, Names, Tester};
use crate::prove::simplify::{Knowledge, Simplifier};

/// In the unit of the search, of which a release build does about 5,000 in a millisecond.
const BUDGET: usize = 8_000_000;
/// A share of a share of a share would be too small for even an easy proof.
const LEAST_SHARE: usize = 200_000;
/// The most that one round of guesses may spend on tests.
const TESTING_WORK: usize = 300_000;
/// The work of one of the simplifier's steps, and of setting it up.
const STEP_WORK: usize = 8;
const SETUP_WORK: usize = 50;

/// Whether what is tried on the off chance, in a case or for a helper, is cut short.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub enum Pace {
    #[default]
    Hasty,
    Patient,
}

#[derive(Clone, Copy)]
pub struct Budget {
    spent: usize,
    /// Where the share of what is being tried ends, and where all ends.
    limit: usize,
    end: usize,
    /// By how much the shares have been lengthened so far.
    rewards: usize,
}

impl Default for Budget {
    fn default() -> Budget {
        Budget { spent: 0, limit: BUDGET, end: BUDGET, rewards: 0 }
    }
}

impl Budget {
    pub fn spend(&mut self, work: usize) {
        self.spent += work;
    }

    /// Gives each open share back what was spent since `before`, and enough to make use of the
    /// result: an attempt that makes progress should go on.
    pub fn reward(&mut self, before: Budget) {
        let earned = self.spent - before.spent + LEAST_SHARE;
        let more = earned.saturating_sub(self.rewards - before.rewards);
        self.rewards += more;
        self.limit += more;
    }

    pub fn is_spent(&self) -> bool {
        self.left() == 0
    }

    fn left(&self) -> usize {
        self.limit.min(self.end).saturating_sub(self.spent)
    }
}

impl Prover<'_> {
    /// `None` once the budget is used up. All work is done after asking this.
    pub(super) fn may_work(&self) -> Option<()> {
        if let Some(progress) = self.site.progress {
            progress.step_done();
        }
        (!self.budget.is_spent()).then_some(())
    }

    /// Runs `attempt` with so many percent of what is left, so that others get a turn if it fails.
    pub(super) fn with_share<T>(
        &mut self,
        percent: usize,
        attempt: impl FnOnce(&mut Self) -> T,
    ) -> T {
        let (before, left) = (self.budget, self.budget.left());
        self.budget.limit = before.spent + (left / 100 * percent).max(left.min(LEAST_SHARE));
        let outcome = attempt(self);
        self.budget.limit = before.limit + (self.budget.rewards - before.rewards);
        outcome
    }

    pub(super) fn at_pace<T>(&mut self, pace: Pace, attempt: impl FnOnce(&mut Self) -> T) -> T {
        let before = std::mem::replace(&mut self.pace, pace);
        let outcome = attempt(self);
        self.pace = before;
        outcome
    }

    /// Whether only the likely is tried. The goal itself is always worth patience.
    pub(super) fn is_hasty(&self, target: Target) -> bool {
        self.pace == Pace::Hasty && (!target.cases.is_empty() || self.under_way.len() > 1)
    }

    /// Runs `attempt` with this much work, whatever is left.
    pub(super) fn with_extra<T>(&mut self, work: usize, attempt: impl FnOnce(&mut Self) -> T) -> T {
        let Budget { limit, end, spent, .. } = self.budget;
        (self.budget.limit, self.budget.end) = (spent + work, spent + work);
        let outcome = attempt(self);
        (self.budget.limit, self.budget.end) = (limit, end);
        outcome
    }

    /// Runs `work` on a simplifier that knows the target's assumptions, and pays for it.
    pub(super) fn simplifying<T>(
        &mut self,
        target: Target,
        work: impl FnOnce(&mut Simplifier) -> T,
    ) -> Option<T> {
        self.guessing(target, |guesser| work(guesser.simplifier))
    }

    /// `None` if the samples show one of the `equations` to be false under the target's assumptions.
    pub(super) fn plausible(&mut self, target: Target, equations: &[Equation]) -> Option<()> {
        let goal = self.goal(target)?;
        let assumed = goal.assumptions.iter().map(Assumption::equation);
        let key = [assumed.collect(), equations.to_vec()];
        if let Some(known) = self.memory.plausible.get(&key) {
            return known.then_some(());
        }
        let is_plausible = self.guessing(target, |guesser| {
            !equations.iter().any(|it| guesser.tester.is_false(it, &goal.assumptions))
        })?;
        self.memory.plausible.insert(key, is_plausible);
        is_plausible.then_some(())
    }

    /// Like [`simplifying`](Self::simplifying), with tests and new names too.
    pub(super) fn guessing<T>(
        &mut self,
        target: Target,
        work: impl FnOnce(&mut Guesser) -> T,
    ) -> Option<T> {
        self.guessing_with(target, &[], work)
    }

    /// With operators that are taken to be `linear` in some arguments.
    pub(super) fn guessing_with<T>(
        &mut self,
        target: Target,
        linear: &[(Symbol, usize)],
        work: impl FnOnce(&mut Guesser) -> T,
    ) -> Option<T> {
        self.may_work()?;
        let (goal, definitions) = (self.goal(target)?, &self.theory.definitions);
        let knowledge = Knowledge { linear, laws: &self.laws.equations };
        let mut simplifier = Simplifier::new(definitions, &goal.assumptions, knowledge);
        let mut tester = Tester::new(definitions, TESTING_WORK);
        let bound = goal.assumptions.iter().flat_map(|assumption| assumption.bound());
        let taken: Vec<&Term> = goal.variables.iter().chain(bound).collect();
        let names = Names::avoiding(self.site.scope, taken);
        let result = work(&mut Guesser { simplifier: &mut simplifier, tester: &mut tester, names });
        self.budget.spend(SETUP_WORK + STEP_WORK * simplifier.work() + tester.work());
        Some(result)
    }
}
