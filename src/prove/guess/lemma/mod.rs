//! Statements that seem true and would help.

mod accumulators;
mod derivative;
mod division;
mod generalise;
mod laws;
mod widen;

pub use derivative::Derivative;
pub use division::Division;
pub use laws::{linearity, list_laws};

use super::{Names, Tester, put_all, statement_of};
use crate::kernel::{Assumption, Equation, Statement, Term};
use crate::prove::simplify::{Simplifier, is_arithmetic};
use itertools::Itertools;

pub struct Guesser<'s, 'a> {
    pub simplifier: &'s mut Simplifier<'a>,
    pub tester: &'s mut Tester<'a>,
    /// Without those of the equation that is guessed about.
    pub names: Names<'s>,
}

#[derive(Clone)]
pub struct Conjecture {
    pub statement: Statement,
    /// Values of its variables at which it gives what is wanted, where matching may not find them.
    pub choices: Vec<(Term, Term)>,
}

impl Conjecture {
    pub fn plain(statement: Statement) -> Conjecture {
        Conjecture { statement, choices: Vec::new() }
    }

    /// With each other variable standing for itself.
    pub fn all_choices(&self) -> Vec<(Term, Term)> {
        let value = |variable| put_all(variable, &self.choices);
        self.statement.variables.iter().map(|it| (it.clone(), value(it))).collect()
    }
}

impl Guesser<'_, '_> {
    /// The equation, and what looks like it and gives it. The more general come first.
    pub fn near(&mut self, equation: &Equation, assumptions: &[Assumption]) -> Vec<Conjecture> {
        let Some(itself) = self.tester.statement(equation, assumptions) else { return Vec::new() };
        let inner = self.within_context(equation).map(|inner| self.near(&inner, assumptions));
        let general = self.generalisations(equation).into_iter();
        let general = general.map(|it| statement_of(&it, &[])).map(Conjecture::plain).collect_vec();
        let states = self.by_states(equation);
        let all = inner.into_iter().flatten().chain(general).chain(states);
        all.chain([Conjecture::plain(itself)]).collect()
    }

    /// Statements that say more than the equation, in other words.
    pub fn far(&mut self, equation: &Equation, assumptions: &[Assumption]) -> Vec<Conjecture> {
        if self.tester.holds(equation, assumptions) == Some(false) {
            return Vec::new();
        }
        let mut found = self.at_one_value(equation, assumptions);
        found.extend(self.by_parts_of_stream(equation, assumptions));
        found.extend(self.by_longer_lists(equation, assumptions));
        found.extend(self.by_any_start(equation, assumptions));
        found
    }

    /// The one pair of arguments in which the sides differ, if they are calls of one operation.
    fn within_context(&self, Equation { left, right }: &Equation) -> Option<Equation> {
        let pairs = left.args().iter().zip(right.args()).filter(|(a, b)| a != b);
        let (a, b) = pairs.exactly_one().ok()?;
        let is_context = left.op() == right.op() && !is_arithmetic(left) && a.ty() == b.ty();
        is_context.then(|| Equation::new(a.clone(), b.clone()))
    }

    fn conjecture(
        &mut self,
        equation: &Equation,
        assumptions: &[Assumption],
        choices: Vec<(Term, Term)>,
    ) -> Option<Conjecture> {
        Some(Conjecture { statement: self.tester.statement(equation, assumptions)?, choices })
    }
}
