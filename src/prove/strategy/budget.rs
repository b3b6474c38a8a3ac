//! The work that a goal may take, and who gets how much of it.

use super::{Prover, Target};
use crate::kernel::{Symbol, Term};
use crate::prove::guess::{Guesser, Names, Tester};
use crate::prove::simplify::{Knowledge, Simplifier};

/// In the unit of the search, of which a release build does about 5,000 in a millisecond.
const BUDGET: usize = 11_000_000;
/// A share of a share of a share would be too small for even an easy proof.
const LEAST_SHARE: usize = 200_000;
/// The most that one round of guesses may spend on tests.
const TESTING_WORK: usize = 300_000;
/// The work of one of the simplifier's steps, and of setting it up.
const STEP_WORK: usize = 8;
const SETUP_WORK: usize = 50;

pub struct Budget {
    spent: usize,
    /// Where the share of what is being tried ends.
    limit: usize,
}

impl Default for Budget {
    fn default() -> Budget {
        Budget { spent: 0, limit: BUDGET }
    }
}

impl Budget {
    pub fn spend(&mut self, work: usize) {
        self.spent += work;
    }

    pub fn is_spent(&self) -> bool {
        self.spent >= self.limit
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
        let Budget { spent, limit } = self.budget;
        let left = limit.saturating_sub(spent);
        self.budget.limit = spent + (left / 100 * percent).max(left.min(LEAST_SHARE));
        let outcome = attempt(self);
        self.budget.limit = limit;
        outcome
    }

    /// Runs `attempt` with this much work, whatever is left.
    pub(super) fn with_extra<T>(&mut self, work: usize, attempt: impl FnOnce(&mut Self) -> T) -> T {
        let limit = std::mem::replace(&mut self.budget.limit, self.budget.spent + work);
        let outcome = attempt(self);
        self.budget.limit = limit;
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
