//! Proofs about a quotient or a remainder.

use super::budget::Pace;
use super::hints::Effort;
use super::{Prover, Target, sole_equation, statement_of_goal};
use crate::prove::guess::Division;
use crate::prove::script::{Script, helper_item};
use crate::step::Task;

impl Prover<'_> {
    /// Has `prove` show the goal for `q * m + r`, where it divides a variable by `m`.
    pub(super) fn by_division(
        &mut self,
        target: Target,
        prove: impl FnOnce(&mut Self, Target) -> Option<Script>,
    ) -> Option<Script> {
        let goal = self.goal(target)?;
        let equation = sole_equation(&goal.claim)?;
        let Division { general, facts } =
            self.guessing(target, |guesser| guesser.division(equation, &goal.assumptions))??;
        let hint = self.on_the_way_to(statement_of_goal(&goal), |prover| {
            let facts = facts.iter().map(|fact| {
                let helper = prover.at_pace(Pace::Patient, |it| it.helper(&fact.statement, 1))?;
                Some(helper_item(helper, fact.all_choices()))
            });
            let mut hint = facts.collect::<Option<Vec<_>>>()?;
            let statement = Some(&general.statement).filter(|it| prover.can_state(it))?;
            let script = prove(prover, Target::whole(statement))?;
            hint.push(helper_item(prover.state(statement, script), general.all_choices()));
            Some(hint)
        })?;
        self.hint(target, &[Task::equation(equation)], &hint, Effort::Expected).map(Script::By)
    }
}
