//! What a failed search can tell the author.

use super::Stuck;
use super::attempt::Attempt;
use crate::kernel::{Assumption, Builtin, Equation, Inference, Polynomial, Ring, Source, Term};

impl Attempt<'_> {
    pub fn stuck(&mut self) -> Stuck {
        let exhausted = self.session.exhausted;
        let dead_end = self.dead_end.take().filter(|_| exhausted.is_none());
        let remainder = dead_end.map(|(path, equation)| (path, self.simplified(equation)));
        let is_readable = |side: &Term| !side.subterms().any(|term| term.is(Builtin::Evens));
        let remainder =
            remainder.filter(|(_, equation)| equation.sides().into_iter().all(is_readable));
        Stuck { exhausted, remainder, open_conditions: self.open_conditions(), work: 0 }
    }

    /// The equation without what its sides have in common.
    fn simplified(&mut self, equation: Equation) -> Equation {
        let ring = if self.session.uses_series() { Ring::Series } else { Ring::Pointwise };
        let Some((left, right)) =
            self.session.form(ring, &equation.left).zip(self.session.form(ring, &equation.right))
        else {
            return equation;
        };
        let shared: Polynomial =
            left.terms().iter().filter(|term| right.terms().contains(term)).cloned().collect();
        let write = |form: &Polynomial| {
            self.session.normaliser.write(ring, &form.minus(&shared), equation.left.ty())
        };
        write(&left)
            .zip(write(&right))
            .map_or(equation.clone(), |(left, right)| Equation::new(left, right))
    }

    pub fn open_conditions(&self) -> Vec<(Source, Assumption)> {
        let graph = &self.session.graph;
        let mut open = Vec::new();
        for waiting in &self.session.waiting {
            let Inference::Instance(instance) = &waiting.inference else { continue };
            let failed = waiting
                .conditions
                .iter()
                .zip(&waiting.as_written)
                .filter(|(condition, _)| !graph.holds(condition));
            open.extend(failed.map(|(_, written)| (instance.source.clone(), written.clone())));
        }
        open
    }
}
