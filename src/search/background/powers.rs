//! Breaks powers down, by their exponents and then by their bases.

use super::laws::inverted;
use crate::kernel::{Builtin, Law, Monomial, Polynomial, Rational, Ring, Sign, Term};
use crate::rewrite::Values;
use crate::rewrite::algebra::one;
use crate::search::session::Session;

impl Session<'_> {
    pub fn power(&mut self, ring: Ring, term: &Term, base: &Term, exponent: &Term) -> Option<()> {
        let ty = exponent.ty();
        let form = self.form(Ring::Pointwise, exponent)?;
        if let Some(value) = form.as_constant() {
            let literal = Term::number(value, ty);
            self.add(&literal);
            self.add(&term.with_args([base.clone(), literal]));
            return Some(());
        }
        let written = self.write(Ring::Pointwise, &form, ty)?;
        let (simple, plain) = (self.definitions.sign(&written), self.definitions.sign(exponent));
        let form = if simple >= plain.clamp(Sign::Integer, Sign::Natural) {
            form
        } else {
            Polynomial::clone(&*self.normaliser.normal_form(Ring::Pointwise, exponent).ok()?)
        };
        let write = |terms: &[(Monomial, Rational)]| {
            self.write(Ring::Pointwise, &terms.iter().cloned().collect(), ty)
        };
        let (minus, plus): (Vec<_>, Vec<_>) =
            form.terms().iter().cloned().partition(|(_, value)| *value < Rational::ZERO);
        if !minus.is_empty() {
            let less =
                write(&minus.into_iter().map(|(it, value)| (it, -value)).collect::<Vec<_>>())?;
            let more = write(&plus).filter(|_| !plus.is_empty());
            return self.power_of_difference(ring, base, exponent, more, &less);
        }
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

    /// The exponent is `more - less`. Unless it is natural, that takes a base with an inverse.
    fn power_of_difference(
        &mut self,
        ring: Ring,
        base: &Term,
        exponent: &Term,
        more: Option<Term>,
        less: &Term,
    ) -> Option<()> {
        let Some(more) = more else {
            self.apply_law(Law::NegativePower(ring), [base, less]);
            return Some(());
        };
        self.apply_law(Law::PowerOfSum(ring), [base, &more, &Builtin::Negate.of([less])]);
        let natural = self.with_sign(exponent, Sign::Natural)?;
        self.apply_law(Law::PowerOfSum(ring), [base, &natural, less]);
        Some(())
    }

    pub fn power_of_base(&mut self, ring: Ring, base: &Term, n: &Term) -> Option<()> {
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
    pub fn partner(&mut self, ring: Ring, base: &Term, form: &Polynomial) -> Option<Term> {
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
