//! Chooses the instances of the laws of powers, quotients, roots, comparisons and scaling that
//! break a term down into simplest factors. What remains is polynomial arithmetic.

use super::algebra::{
    atoms, coefficient, common_factor, content, divide, exponent, one, scaled, small_factor,
};
use super::session::{Session, is_series};
use crate::kernel::Builtin::{self, *};
use crate::kernel::{Law, Monomial, Polynomial, Rational, Ring, Sign, Term, Type, as_natural};
use dashu_base::{Signed, UnsignedAbs};
use itertools::Itertools;

const MAX_SUMMANDS: usize = 12;
const MAX_INVERTED: usize = 8;

impl Session<'_> {
    pub(super) fn has_algebraic_laws(&self, term: &Term) -> bool {
        let is_shared = self.uses_series() && term.ty() == Type::NUMBERS;
        match term.as_builtin() {
            Some((Power | Divide, [_, second])) => is_shared || second.as_number().is_none(),
            Some((Replicate | Equal | Less | Recip, _)) => true,
            Some((SeriesPower, [_, exponent])) => exponent.as_number().is_none(),
            Some((Multiply | Convolve, _)) => is_shared,
            _ => false,
        }
    }

    /// Looks again at each term whose arguments have changed their form.
    pub(super) fn apply_algebra(&mut self) {
        let forms = self.solver(Ring::Pointwise).version + self.solver(Ring::Series).version;
        let version = (forms, self.agenda.algebraic.len());
        if std::mem::replace(&mut self.agenda.algebra_version, version) == version {
            return;
        }
        for term in self.agenda.algebraic.clone() {
            let ring = if is_series(&term) { Ring::Series } else { Ring::Pointwise };
            let forms = term.args().iter().filter_map(|arg| self.form(ring, arg)).collect_vec();
            // Whether a fraction in an argument cancels can change while the forms stay as they are.
            let has_fraction = forms
                .iter()
                .flat_map(atoms)
                .any(|atom| inverted(self.normaliser.term(atom)).is_some());
            if self.agenda.algebra_done.insert(term.clone(), forms.clone()).as_ref() != Some(&forms)
                || has_fraction
            {
                self.apply_laws_of(ring, &term);
            }
        }
        self.relate_factors();
    }

    fn apply_laws_of(&mut self, ring: Ring, term: &Term) -> Option<()> {
        if self.uses_series() && term.ty() == Type::NUMBERS {
            self.multiply_out(ring, term);
        }
        match term.as_builtin()? {
            (Power | SeriesPower, [base, exponent]) => self.power(ring, term, base, exponent),
            (Divide, _) | (Recip, _) => self.inverse(ring, inverted(term)?),

            (Replicate, [count, a]) => self.replicate(count, a),
            (relation @ (Equal | Less), [a, b]) => self.compare(relation, a, b),
            _ => None,
        }
    }

    fn power(&mut self, ring: Ring, term: &Term, base: &Term, exponent: &Term) -> Option<()> {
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

    fn power_of_base(&mut self, ring: Ring, base: &Term, n: &Term) -> Option<()> {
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
    fn partner(&mut self, ring: Ring, base: &Term, form: &Polynomial) -> Option<Term> {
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

    fn inverse(&mut self, ring: Ring, divisor: &Term) -> Option<()> {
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

    fn split_inverse(&mut self, a: &Term, b: &Term) {
        self.apply_law(Law::InverseOfProduct(Ring::Pointwise), [a, b]);
        if a.ty() == Type::Num && a.as_number().is_none() {
            self.apply_law(Law::FactorCancels, [a, b]);
            self.apply_law(Law::FactorCancels, [b, a]);
        }
    }

    /// A sum with a fraction in it, as a numerator and the inverse of that fraction's denominator.
    fn as_fraction(&mut self, form: &Polynomial, ty: Type) -> Option<(Term, Term)> {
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

    /// Splits each divisor, and each base of a power, that another one divides.
    fn relate_factors(&mut self) {
        let divisors =
            self.agenda.algebraic.iter().filter(|term| term.is(Divide)).filter_map(inverted);
        let divisors = divisors.map(|divisor| (divisor.clone(), None));
        let powers = self
            .agenda
            .algebraic
            .iter()
            .filter(|term| term.is(Power) && term.args()[1].as_number().is_none());
        let powers = powers.map(|power| (power.args()[0].clone(), Some(power.args()[1].clone())));
        let ring = Ring::Pointwise;
        let subjects =
            divisors.chain(powers).collect_vec().into_iter().filter_map(|(term, exponent)| {
                let form = self.form(ring, &term).filter(|form| form.terms().len() > 1)?;
                Some((form, term.ty(), exponent))
            });
        let subjects = subjects.unique().collect_vec();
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
    fn factors(&mut self, ring: Ring, term: &Term, form: &Polynomial) -> Option<(Term, Term)> {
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

    fn are_proper(&mut self, ring: Ring, factors: [&Term; 2]) -> bool {
        factors.into_iter().all(|factor| self.form(ring, factor).is_some_and(|form| form != one()))
    }

    /// For a number built from square roots: one whose product with it is rational.
    fn conjugate(&mut self, form: &Polynomial) -> Option<Polynomial> {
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

    pub(super) fn root(&mut self, square: &Term) -> Option<()> {
        let value = as_natural(square.as_number()?)?;
        if let Some(factor) = small_factor(&value) {
            let [m, n] = [&value / &factor, factor].map(|factor| Term::number(factor, Type::Num));
            self.apply_law(Law::RootOfProduct, [&m, &n]);
        } else if crate::kernel::compute(&Sqrt.of([square])).is_none() {
            self.apply_law(Law::RootOfProduct, [square, square]);
            self.add(&Sqrt.of([&Term::number(&value * &value, Type::Num)]));
        }
        Some(())
    }

    fn replicate(&mut self, count: &Term, a: &Term) -> Option<()> {
        let form = self.form(Ring::Pointwise, count)?;
        if form.is_zero() {
            self.apply_law(Law::ReplicateZero, [a]);
        } else {
            self.apply_law(
                Law::ReplicateSuccessor,
                [&self.write(Ring::Pointwise, &form.minus(&one()), Type::Num)?, a],
            );
        }
        Some(())
    }

    fn compare(&mut self, relation: Builtin, a: &Term, b: &Term) -> Option<()> {
        let zero = Term::number(0, Type::Num);
        if *b != zero {
            self.apply_law(Law::CompareDifference(relation), [a, b]);
            return Some(());
        }
        let form = self.form(Ring::Pointwise, a)?;
        let simple = self.write(Ring::Pointwise, &form, Type::Num)?;
        let negated =
            self.write(Ring::Pointwise, &Polynomial::default().minus(&form), Type::Num)?;
        if let Some(value) = form.as_constant() {
            self.assert_computed(&relation.of([&Term::number(value, Type::Num), &zero]));
        } else if relation == Less {
            self.apply_law(Law::NaturalIsNotNegative, [&simple]);
            self.apply_law(Law::NegatedPositiveIsNegative, [&negated]);
        } else {
            self.apply_law(Law::EqualNegated, [&simple]);
            self.apply_law(Law::NonZeroIsUnequal, [&simple]);
        }
        Some(())
    }

    /// To the other ring a product is opaque, so it is shown how this one multiplies it out.
    fn multiply_out(&mut self, ring: Ring, term: &Term) -> Option<()> {
        let normal = self.normaliser.normal_form(ring, term).ok()?;
        let is_product = |(monomial, _): &(Monomial, Rational)| {
            self.normaliser.scalar_part(monomial).1.degree() > 1
        };
        if normal.terms().iter().any(is_product)
            && atoms(&normal).any(|atom| self.solver(ring).is_solved(atom))
        {
            let form = self.form(ring, term).filter(|form| form.terms().len() <= MAX_SUMMANDS)?;
            self.add(&self.write(ring, &form, term.ty())?);
        }
        Some(())
    }

    /// Adds the inverses of the factors by which the known equations multiply an unknown.
    pub(super) fn invert_factors(&mut self) {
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

    /// The number that the stream `term` embeds, if it is of that kind.
    pub(super) fn scalar(&mut self, ring: Ring, term: &Term) -> Option<Term> {
        let form = self
            .form(ring, term)
            .filter(|form| term.ty() == Type::NUMBERS && self.normaliser.is_scalar(form))?;
        self.write(Ring::Pointwise, &form, Type::Num)
    }

    fn write(&self, ring: Ring, form: &Polynomial, ty: Type) -> Option<Term> {
        match form.as_constant() {
            Some(value) => Some(ring.number(value, ty)),
            None => self.normaliser.write(ring, form, ty),
        }
    }
}

/// The `a` of `1 / a` or `recip a`.
fn inverted(term: &Term) -> Option<&Term> {
    match term.as_builtin()? {
        (Divide, [one, a]) if one.as_number()?.is_one() => Some(a),
        (Recip, [a]) => Some(a),
        _ => None,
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
