//! Finds the factors of bases and divisors.

use super::laws::inverted;
use crate::kernel::Builtin::*;
use crate::kernel::{Law, Monomial, Polynomial, Rational, Ring, Term};
use crate::rewrite::algebra::{atoms, common_factor, content, divide, exponent, one, small_factor};
use crate::search::session::Session;
use dashu_base::{Signed, UnsignedAbs};
use itertools::Itertools;

impl Session<'_> {
    /// Splits each divisor, and each base of a power, that another one divides.
    pub fn relate_factors(&mut self) {
        let terms = || self.agenda.algebraic.iter().map(|entry| &entry.term);
        let divisors = terms().filter(|term| term.is(Divide)).filter_map(inverted);
        let divisors = divisors.map(|divisor| (divisor.clone(), None));
        let powers = terms().filter(|term| term.is(Power) && term.args()[1].as_number().is_none());
        let powers = powers.map(|power| (power.args()[0].clone(), Some(power.args()[1].clone())));
        let ring = Ring::Pointwise;
        let subjects =
            divisors.chain(powers).collect_vec().into_iter().filter_map(|(term, exponent)| {
                let form = self.form(ring, &term).filter(|form| form.terms().len() > 1)?;
                Some((form, term.ty(), exponent))
            });
        let subjects = subjects.unique().collect_vec();
        self.spend(subjects.len().pow(2));
        for ((whole, ty, exponent), (part, ..)) in subjects.iter().cartesian_product(&subjects) {
            let quotient = divide(whole, part, &mut self.normaliser.budget)
                .filter(|quotient| quotient.as_constant().is_none());
            let factors = quotient.and_then(|quotient| {
                self.write(ring, part, *ty).zip(self.write(ring, &quotient, *ty))
            });
            match (factors, exponent) {
                (Some((a, b)), Some(n)) => self.apply_law(Law::PowerOfProduct(ring), [&a, &b, n]),
                (Some((a, b)), None) => self.split_inverse(&a, &b),
                (None, _) => {}
            }
        }
    }

    /// Two simpler terms whose product is `term`: as written, or else read off its form.
    pub fn factors(&mut self, ring: Ring, term: &Term, form: &Polynomial) -> Option<(Term, Term)> {
        let first = match (form.as_constant(), term.as_builtin()) {
            (Some(value), _) => Polynomial::constant(rational_factor(&value)?),
            (None, Some((op, [a, b]))) if op == ring.product() && self.are_proper(ring, [a, b]) => {
                return Some((a.clone(), b.clone()));
            }
            (None, _) if !content(form).is_one() => Polynomial::constant(content(form)),
            (None, _) => Polynomial::atom(common_factor(form).powers().first()?.0),
        };
        let second =
            divide(form, &first, &mut self.normaliser.budget).filter(|second| *second != one())?;
        self.write(ring, &first, term.ty()).zip(self.write(ring, &second, term.ty()))
    }

    pub fn are_proper(&mut self, ring: Ring, factors: [&Term; 2]) -> bool {
        factors.into_iter().all(|factor| self.form(ring, factor).is_some_and(|form| form != one()))
    }

    /// For a number built from square roots: one whose product with it is rational.
    pub fn conjugate(&mut self, form: &Polynomial) -> Option<Polynomial> {
        const MAX_ROOTS: usize = 4;
        let roots = atoms(form).unique().collect_vec();
        if roots.is_empty()
            || roots.len() > MAX_ROOTS
            || !roots.iter().all(|root| self.normaliser.term(*root).is(Sqrt))
        {
            return None;
        }
        let (mut product, mut conjugate) = (form.clone(), one());
        for root in roots {
            let flip = |(monomial, value): &(Monomial, Rational)| {
                (
                    monomial.clone(),
                    if exponent(monomial, root) % 2 == 1 { -value } else { value.clone() },
                )
            };
            let flipped: Polynomial = product.terms().iter().map(flip).collect();
            product = self
                .times(&product, &flipped)
                .and_then(|product| self.reduced(Ring::Pointwise, product))?;
            conjugate = self.times(&conjugate, &flipped)?;
        }
        self.reduced(Ring::Pointwise, conjugate)
    }
}

/// A factor that is -1, a prime, a prime's inverse, or all of the numerator.
fn rational_factor(value: &Rational) -> Option<Rational> {
    if value.is_negative() {
        Some(Rational::NEG_ONE)
    } else if value.is_zero() {
        None
    } else if value.numerator().is_one() {
        small_factor(value.denominator()).map(|factor| Rational::ONE / Rational::from(factor))
    } else {
        let numerator = value.numerator().unsigned_abs();
        Some(small_factor(&numerator).unwrap_or(numerator).into())
    }
}
