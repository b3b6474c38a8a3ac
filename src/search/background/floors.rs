//! The normal form of `floor a`: what is whole in `a` moves out, and the rest is bounded.

use super::laws::inverted;
use crate::kernel::Builtin::*;
use crate::kernel::{Law, Monomial, Polynomial, Rational, Ring, Sign, Term, Type};
use crate::rewrite::algebra::{atoms, content, scaled};
use crate::search::session::Session;
use itertools::Itertools;

/// Up to this divisor, each remainder is a case.
const MAX_REMAINDERS: u8 = 12;
/// With how many other quotients by its divisor a quotient is compared.
const MAX_NEIGHBOURS: usize = 2;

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
            self.compare_quotient(a, &form);
        } else {
            self.add(&Floor.of([&rest]));
        }
        Some(())
    }

    /// Linear bounds say little of a quotient by a variable. So it is asked whether its `floor` is
    /// 0, or that of an earlier quotient by this divisor, or one more.
    fn compare_quotient(&mut self, a: &Term, form: &Polynomial) -> Option<()> {
        let inverse = atoms(form).find(|atom| inverted(self.normaliser.term(*atom)).is_some())?;
        let floors =
            self.normaliser.atoms().iter().filter(|it| it.is(Floor) && it.ty() == Type::Num);
        let floors = floors.cloned().collect_vec().into_iter();
        let floors = floors.filter_map(|it| Some((self.form(Ring::Pointwise, &it.args()[0])?, it)));
        let earlier = floors.take_while(|(other, _)| other != form);
        let neighbours =
            earlier.filter(|(other, _)| atoms(other).contains(&inverse)).map(|(_, it)| it);
        let number = |value: u8| Term::number(value, Type::Num);
        let bounds = neighbours.take(MAX_NEIGHBOURS).cartesian_product(0..3);
        let bounds = bounds.map(|(floor, more)| Add.of([&floor, &number(more)])).collect_vec();
        for bound in [number(1)].iter().chain(&bounds) {
            self.add(&Less.of([a, bound]));
        }
        Some(())
    }

    /// Comparisons whose values together fix the remainder that `floor` leaves.
    pub fn remainder_cases(&mut self, floor: &Term) -> Option<Vec<Term>> {
        let form = self.form(Ring::Pointwise, &floor.args()[0])?;
        form.terms().iter().all(|(monomial, _)| self.is_whole(monomial)).then_some(())?;
        let (above, below) = self.fraction(&form, Type::Num)?;
        let divisor = u8::try_from(below.numerator()).ok().filter(|it| *it <= MAX_REMAINDERS)?;
        let below = Term::number(below, Type::Num);
        // The remainder of a product is fixed by those of its factors.
        let products = form.terms().iter().filter(|(monomial, _)| monomial.degree() > 1);
        let factors = products.flat_map(|(monomial, _)| monomial.powers());
        let factors =
            factors.map(|(atom, _)| self.normaliser.term(*atom)).filter(|it| !it.is(Floor));
        let factors = factors.map(|it| (it, Floor.of([&Divide.of([it, &below])])));
        let cases = factors.chain([(&above, floor.clone())]).flat_map(|(whole, quotient)| {
            let rest = Subtract.of([whole, &Multiply.of([&below, &quotient])]);
            (1..divisor).map(move |bound| Less.of([&rest, &Term::number(bound, Type::Num)]))
        });
        Some(cases.collect())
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
