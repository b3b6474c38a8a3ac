//! The normal form of power series. Horner's rule writes each stream whose tail is taken by its
//! head and its tail, and `z` cancels. What remains is polynomial arithmetic.

use crate::kernel::Builtin::*;
use crate::kernel::{Law, Monomial, Polynomial, Ring, Term, Type};
use crate::rewrite::algebra::{atoms, common_factor, divides, without};
use crate::search::session::Session;
use itertools::Itertools;

impl Session<'_> {
    /// Horner's rule for the streams whose tails are among `terms`, and for `repeat 1`.
    pub fn expand_series<'t>(&mut self, terms: impl Iterator<Item = &'t Term>) {
        let tails = terms.filter(|term| term.is(Tail) && term.ty() == Type::NUMBERS);
        let ones = Term::number(1, Type::NUMBERS);
        let ones = self.normaliser.atoms().contains(&ones).then_some(ones);
        for stream in tails.map(|tail| tail.args()[0].clone()).chain(ones) {
            self.apply_law(Law::Extensionality, [&stream]);
            // No defining equation takes the tail of a symbolic power down to its factors.
            let is_symbolic = |it: &Term| it.is(SeriesPower) && it.args()[1].as_number().is_none();
            let form = stream.subterms().any(is_symbolic).then(|| self.form(Ring::Series, &stream));
            for atom in form.iter().flatten().flat_map(atoms).unique().collect_vec() {
                let factor = self.normaliser.term(atom).clone();
                if factor.ty().is_stream() && !factor.is(Z) {
                    self.apply_law(Law::Extensionality, [&factor]);
                }
            }
        }
    }

    /// The graph's tails of the products and powers in `roots`, and of their factors.
    pub fn tails_of_factors(&mut self, roots: &[Term]) -> Vec<Term> {
        let terms = roots.iter().flat_map(Term::subterms);
        let products = terms.filter(|term| term.is(Convolve) || term.is(SeriesPower));
        let streams = products.flat_map(|product| product.args().iter().chain([product]));
        let tails = streams.filter(|it| it.ty() == Type::NUMBERS).unique().map(|it| Tail.of([it]));
        tails.filter(|tail| self.graph.congruent(tail).is_some()).collect()
    }

    /// Where `z × s` vanishes, so does its tail, which is `s`.
    pub fn cancel_z(&mut self) -> Option<()> {
        let z = self.normaliser.atoms().get_index_of(&Z.of([])).filter(|_| self.uses_series())?;
        let z = Monomial::new([(z as u32, 1)]);
        let relations = self.solver(Ring::Series).relations();
        for relation in relations.filter(|it| divides(&z, &common_factor(it))).collect_vec() {
            let terms = relation.terms().iter();
            let quotient: Polynomial =
                terms.map(|(monomial, value)| (without(monomial, &z), value.clone())).collect();
            let Some(stream) = self.write(Ring::Series, &quotient, Type::NUMBERS) else { continue };
            let shifted = Cons.of([&Term::number(0, Type::Num), &stream]);
            for vanishing in [shifted, Term::number(0, Type::NUMBERS)] {
                self.assert_computed(&Tail.of([&vanishing]));
            }
        }
        Some(())
    }
}
