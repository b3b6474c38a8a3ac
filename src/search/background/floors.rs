//! The normal form of `floor a`: what is whole in `a` moves out, and the rest is bounded.

use crate::kernel::Builtin::*;
use crate::kernel::{Law, Monomial, Polynomial, Rational, Ring, Sign, Term, Type};
use crate::rewrite::algebra::{content, scaled};
use crate::search::session::Session;

/// Up to this divisor, each remainder is a case.
const MAX_REMAINDERS: u8 = 12;

impl Session<'_> {
    pub fn floor(&mut self, a: &Term) -> Option<()> {
        let (ring, ty) = (Ring::Pointwise, a.ty());
        let form = self.form(ring, a)?;
        if let Some(value) = form.as_constant() {
            self.assert_computed(&Floor.of([&Term::number(value, ty)]));
            return Some(());
        }
        let integers = form.terms().iter().filter(|(monomial, _)| self.is_whole(monomial));
        let whole: Polynomial =
            integers.map(|(monomial, value)| (monomial.clone(), value.floor().into())).collect();
        let rest = form.minus(&whole);
        let (above, below) = self.fraction(&rest, ty)?;
        // As a quotient, the kernel sees that it is natural.
        let rest =
            if below.is_one() { above } else { Divide.of([&above, &Term::number(below, ty)]) };
        if !whole.is_zero() {
            self.apply_law(Law::FloorOfSum, [&rest, &self.write(ring, &whole, ty)?]);
        } else if ty == Type::Num && rest == *a {
            self.apply_law(Law::FloorIsAtMost, [a]);
            self.apply_law(Law::FloorIsNear, [a]);
        } else {
            self.add(&Floor.of([&rest]));
        }
        Some(())
    }

    /// Comparisons whose values together fix the remainder that `floor` leaves.
    pub fn remainder_cases(&mut self, floor: &Term) -> Option<Vec<Term>> {
        let form = self.form(Ring::Pointwise, &floor.args()[0])?;
        form.terms().iter().all(|(monomial, _)| self.is_whole(monomial)).then_some(())?;
        let (above, below) = self.fraction(&form, Type::Num)?;
        let divisor = u8::try_from(below.numerator()).ok().filter(|it| *it <= MAX_REMAINDERS)?;
        let rest = Subtract.of([&above, &Multiply.of([&Term::number(below, Type::Num), floor])]);
        Some((1..divisor).map(|bound| Less.of([&rest, &Term::number(bound, Type::Num)])).collect())
    }

    fn is_whole(&self, monomial: &Monomial) -> bool {
        let mut factors = monomial.powers().iter().map(|(atom, _)| self.normaliser.term(*atom));
        factors.all(|factor| self.definitions.has_sign(factor, Sign::Integer))
    }

    /// A numerator with whole coefficients, and its denominator.
    fn fraction(&self, form: &Polynomial, ty: Type) -> Option<(Term, Rational)> {
        let below = Rational::from(content(form).denominator().clone());
        Some((self.write(Ring::Pointwise, &scaled(form, &below), ty)?, below))
    }
}
