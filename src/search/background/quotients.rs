//! Breaks inverses down, and finds out which divisors cancel.

use super::laws::inverted;
use crate::kernel::Builtin::*;
use crate::kernel::{Law, Polynomial, Rational, Ring, Sign, Term, Type};
use crate::rewrite::algebra::{atoms, coefficient, content, exponent, scaled};
use crate::search::session::Session;
use itertools::Itertools;

const MAX_INVERTED: usize = 8;

impl Session<'_> {
    pub fn inverse(&mut self, ring: Ring, divisor: &Term) -> Option<()> {
        let ty = divisor.ty();
        let form = self.form(ring, divisor)?;
        if let Some(a) = self.scalar(ring, divisor) {
            self.apply_law(Law::InverseOfScalar(ring), [&a]);
            return Some(());
        }
        if let Some(value) = form.as_constant() {
            self.add(&ring.inverse(&Term::number(value, ty)));
            return Some(());
        }
        let simple = self.write(ring, &form, ty)?;
        let power = [divisor, &simple].into_iter().find(|term| term.is(ring.power()));
        if let Some([a, n]) = power.map(Term::args) {
            self.apply_law(Law::InverseOfPower(ring), [a, n]);
        } else if ring == Ring::Series {
            if let Some((Convolve, [a, b])) = divisor.as_builtin() {
                self.apply_law(Law::InverseOfProduct(ring), [a, b]);
            } else {
                self.apply_law(Law::RecipCancels, [divisor]);
            }
        } else if let Some(conjugate) = self.conjugate(&form) {
            let norm = self
                .times(&form, &conjugate)
                .and_then(|norm| self.reduced(ring, norm))?
                .as_constant()?;
            let inverse = scaled(&conjugate, &(!norm.is_zero()).then(|| Rational::ONE / norm)?);
            self.apply_law(Law::UniqueInverse(ring), [divisor, &self.write(ring, &inverse, ty)?]);
        } else if let Some((a, b)) =
            self.factors(ring, divisor, &form).or_else(|| self.as_fraction(&form, ty))
        {
            self.split_inverse(&a, &b);
        } else if let Some(a) = inverted(&simple) {
            self.apply_law(Law::InverseOfInverse, [a]);
        }
        if ring == Ring::Pointwise {
            self.apply_law(Law::PositiveCancels, [&simple]);
            self.apply_law(Law::PositiveCancels, [divisor]);
        }
        Some(())
    }

    pub fn split_inverse(&mut self, a: &Term, b: &Term) {
        self.apply_law(Law::InverseOfProduct(Ring::Pointwise), [a, b]);
        if a.ty() == Type::Num && a.as_number().is_none() {
            self.apply_law(Law::FactorCancels, [a, b]);
            self.apply_law(Law::FactorCancels, [b, a]);
        }
    }

    /// A sum with a fraction in it, as a numerator and the inverse of that fraction's denominator.
    pub fn as_fraction(&mut self, form: &Polynomial, ty: Type) -> Option<(Term, Term)> {
        let ring = Ring::Pointwise;
        let degree = |form: &Polynomial, atom| {
            form.terms().iter().map(|(monomial, _)| exponent(monomial, atom)).max()
        };
        atoms(form).unique().filter(|_| form.terms().len() > 1).find_map(|atom| {
            let denominator = inverted(self.normaliser.term(atom))?.clone();
            let denominator = self.form(ring, &denominator)?;
            let numerator =
                self.times(form, &denominator).and_then(|product| self.reduced(ring, product))?;
            let is_simpler = degree(&numerator, atom) < degree(form, atom);
            self.write(ring, &numerator, ty)
                .zip(self.write(ring, &Polynomial::atom(atom), ty))
                .filter(|_| is_simpler)
        })
    }

    /// Adds the inverses of the factors by which the known equations multiply an unknown.
    pub fn invert_factors(&mut self) {
        for ring in
            [Ring::Pointwise, Ring::Series].into_iter().take(1 + usize::from(self.uses_series()))
        {
            let factors = self.solver(ring).relations().flat_map(|relation| {
                atoms(&relation)
                    .unique()
                    .filter_map(|atom| coefficient(&relation, atom))
                    .collect_vec()
            });
            let factors = factors
                .filter(|factor| factor.as_constant().is_none())
                .map(|factor| scaled(&factor, &(Rational::ONE / content(&factor))));
            for factor in factors.unique().take(MAX_INVERTED).collect_vec() {
                let ty = if self.normaliser.is_scalar(&factor) { Type::Num } else { Type::NUMBERS };
                let may_cancel = |factor: &Term| {
                    ring == Ring::Series || self.definitions.sign(factor) == Sign::Positive
                };
                if let Some(factor) = self.write(ring, &factor, ty).filter(may_cancel) {
                    self.add(&ring.inverse(&factor));
                }
            }
        }
    }
}
