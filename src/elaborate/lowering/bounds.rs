//! Asks arithmetic whether a term such as `n - k` is natural where it stands.

use super::term::Lowering;
use crate::elaborate::fault::Outcome;
use crate::elaborate::naturals::{Analysis, Doubt};
use crate::kernel::{Assumption, Definitions, Equation, Term};
use crate::rewrite;

/// What holds around a term.
#[derive(Clone, Copy)]
pub struct Known<'k> {
    pub definitions: &'k Definitions,
    pub assumptions: &'k [Assumption],
}

impl Known<'_> {
    /// Ends an analysis of terms that mention no definition of an unfinished group.
    pub fn check(self, analysis: Analysis) -> Outcome<()> {
        analysis.check(|typer, doubt| self.settles(&mut Lowering::plain(typer), doubt))
    }

    pub fn settles<'a>(self, lowering: &mut Lowering<'_, 'a>, doubt: &Doubt<'_, 'a>) -> bool {
        let mut question = || -> Outcome<bool> {
            let particular = self.assumptions.iter().filter(|it| it.bound().is_empty());
            let mut conditions: Vec<Equation> = particular.map(Assumption::equation).collect();
            for (condition, value) in &doubt.conditions {
                conditions.push(Equation::new(lowering.term(condition)?, Term::truth(*value)));
            }
            let term = lowering.term(doubt.subterm)?;
            let goal = Equation::at_most(&Term::number(0, term.ty()), &term);
            Ok(term.ty().is_numeric() && rewrite::follows(self.definitions, &conditions, &goal))
        };
        question().unwrap_or(false)
    }
}
