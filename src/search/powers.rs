//! Breaks powers down, by their exponents and then by their bases.

use super::algebra::one;
use super::laws::inverted;
use super::session::Session;
use crate::kernel::{Law, Monomial, Polynomial, Rational, Ring, Sign, Term};

impl Session<'_> {
    pub(super) fn power(
        &mut self,
        ring: Ring,
        term: &Term,
        base: &Term,
        exponent: &Term,
    ) -> Option<()> {
        let ty = exponent.ty();
        let form = self.form(Ring::Pointwise, exponent)?;
        if let Some(value) = form.as_constant() {
            let literal = Term::number(value, ty);
            self.add(&literal);
            self.add(&term.with_args([base.clone(), literal]));
            return Some(());
        }
        let written = self.write(Ring::Pointwise, &form, ty)?;
        let form = if self.definitions.sign(&written) >= Sign::Natural {
            form
        } else {
            Polynomial::clone(&*self.normaliser.normal_form(Ring::Pointwise, exponent).ok()?)
        };
        let write = |terms: &[(Monomial, Rational)]| {
            self.write(Ring::Pointwise, &terms.iter().cloned().collect(), ty)
        };
        match form.terms() {
            [(monomial, value)] if value.is_one() => {
                let exponent = write(&[(monomial.clone(), Rational::ONE)])?;
                self.power_of_base(ring, base, &exponent)?;
            }
            [(monomial, value)] => {
                let simple = write(&[(monomial.clone(), Rational::ONE)])?;
                self.apply_law(
                    Law::PowerOfPower(ring),
                    [base, &simple, &Term::number(value.clone(), ty)],
                );
            }
            terms => {
                let (front, back) = terms.split_at(terms.len() / 2);
                let (front, back) = (write(front)?, write(back)?);
                self.apply_law(Law::PowerOfSum(ring), [base, &front, &back]);
            }
        }
        Some(())
    }

    pub(super) fn power_of_base(&mut self, ring: Ring, base: &Term, n: &Term) -> Option<()> {
        let form = self.form(ring, base)?;
        let simple = self.write(ring, &form, base.ty())?;
        if form == one() && ring == Ring::Pointwise {
            self.apply_law(Law::PowerOfOne, [n]);
            return Some(());
        }
        if let Some((a, n)) = self.scalar(ring, base).zip(if ring == Ring::Series {
            Some(n.clone())
        } else {
            self.scalar(ring, n)
        }) {
            self.apply_law(Law::PowerOfScalar(ring), [&a, &n]);
            return Some(());
        }
        let inner = [base, &simple].into_iter().find(|term| term.is(ring.power()));
        if let Some([a, m]) = inner.map(Term::args) {
            self.apply_law(Law::PowerOfPower(ring), [a, m, n]);
        } else if let Some((a, b)) = self.factors(ring, base, &form) {
            self.apply_law(Law::PowerOfProduct(ring), [&a, &b, n]);
        } else if let Some(partner) = self.partner(ring, &simple, &form) {
            self.apply_law(Law::PowerOfProduct(ring), [&simple, &partner, n]);
        }
        Some(())
    }

    /// The factor that turns a base without proper factors into something simpler.
    pub(super) fn partner(&mut self, ring: Ring, base: &Term, form: &Polynomial) -> Option<Term> {
        match form.as_constant() {
            Some(value) if value.is_zero() || value == Rational::NEG_ONE => Some(base.clone()),
            Some(value) if value.numerator().is_one() => {
                Some(ring.number(Rational::ONE / value, base.ty()))
            }
            Some(_) => None,
            None => inverted(base).cloned().or_else(|| {
                let conjugate = self.conjugate(form)?;
                self.write(ring, &conjugate, base.ty())
            }),
        }
    }
}
