//! The normal form of `s !! n`: numerals in the index become tails, and a factor 2 becomes `evens`.

use crate::kernel::Builtin::*;
use crate::kernel::{Law, Rational, Ring, Sign, Term, Type};
use crate::rewrite::algebra::scaled;
use crate::rewrite::{Values, counted, is_pointwise};
use crate::search::session::Session;

/// Beyond this, an index goes on only in the simplest spelling of its stream.
const NEAR: u8 = 2;

impl Session<'_> {
    pub fn element(&mut self, term: &Term, stream: &Term, index: &Term) -> Option<()> {
        if !self.definitions.has_sign(index, Sign::Natural) {
            let natural = self.with_sign(index, Sign::Natural)?;
            return self.add(&At.of([stream, &natural])).then_some(());
        }
        // Rules may speak of either spelling.
        if let Some((Tail, [whole])) = stream.as_builtin() {
            self.apply_law(Law::AtSuccessor, [whole, index]);
        }
        let form = self.form(Ring::Pointwise, index)?;
        let offset = form.terms().first().filter(|(monomial, _)| monomial.degree() == 0);
        let is_far = offset.is_some_and(|(_, value)| *value > Rational::from(NEAR));
        let is_observed = |term: &Term| term.is(Tail) || term.is(Evens);
        let simpler = self.graph.views(stream).find(|view| !is_observed(view)).cloned();
        if is_far && is_observed(stream) {
            if let Some(simpler) = simpler {
                return self.add(&At.of([&simpler, index])).then_some(());
            }
            // A long row of tails would all have to be computed once the stream is unfolded.
            if stream.is(Tail) && self.graph.congruent(&Tail.of([stream])).is_none() {
                self.agenda.postponed.push(term.clone());
                return None;
            }
        }
        if is_pointwise(stream) || stream.is(Repeat) || stream.as_number().is_some() {
            return Some(());
        }
        let half = scaled(&form, &Rational::from_parts(1.into(), 2u8.into()));
        let is_even = !half.is_zero() && half.terms().iter().all(|(_, value)| value.is_int());
        if is_even && self.shape([stream]).has_interleave {
            let half = self.write(Ring::Pointwise, &half, Type::Num)?;
            let half = self.with_sign(&half, Sign::Natural)?;
            self.max_generation += 2;
            self.assert_computed(&At.of([&Evens.of([stream]), &half]));
            if is_far {
                return Some(());
            }
        }
        let (law, args) = counted(term, self)?;
        if is_far {
            self.max_generation += 2;
        }
        self.apply_law(law, &args);
        Some(())
    }
}
