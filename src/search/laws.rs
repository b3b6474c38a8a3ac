//! Chooses the instances of the laws of powers, quotients, roots, comparisons and scaling that
//! break a term down into simplest factors. What remains is polynomial arithmetic.

use super::algebra::{atoms, one, small_factor};
use super::session::{Session, is_series};
use crate::kernel::Builtin::{self, *};
use crate::kernel::{Law, Monomial, Polynomial, Rational, Ring, Term, Type, as_natural};
use itertools::Itertools;

const MAX_SUMMANDS: usize = 12;

impl Session<'_> {
    pub(super) fn has_algebraic_laws(&self, term: &Term) -> bool {
        let is_shared = self.uses_series() && term.ty() == Type::NUMBERS;
        match term.as_builtin() {
            Some((Power | Divide, [_, second])) => is_shared || second.as_number().is_none(),
            Some((Replicate | Equal | Less | Recip, _)) => true,
            Some((SeriesPower, [_, exponent])) => exponent.as_number().is_none(),
            Some((Multiply | Convolve | SeriesDivide, _)) => is_shared,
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

            (Convolve | SeriesDivide, _) => self.scaling(term),
            (Replicate, [count, a]) => self.replicate(count, a),
            (relation @ (Equal | Less), [a, b]) => self.compare(relation, a, b),
            _ => None,
        }
    }

    pub(super) fn root(&mut self, square: &Term) -> Option<()> {
        let value = as_natural(square.as_number()?)?;
        if let Some(factor) = small_factor(&value) {
            let [m, n] = [&value / &factor, factor].map(|factor| Term::number(factor, Type::Num));
            self.apply_law(Law::RootOfProduct, [&m, &n]);
        } else if crate::kernel::compute(&Sqrt.of([square]), self.definitions).is_none() {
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

    /// A series product that only scales is point-wise, so it too distributes over `⋎`.
    fn scaling(&mut self, term: &Term) -> Option<()> {
        let form = self.normaliser.normal_form(Ring::Pointwise, term).ok()?;
        if atoms(&form).any(|atom| self.normaliser.term(atom).is(Interleave)) {
            let pointwise = self.write(Ring::Pointwise, &form, term.ty())?;
            self.add(&pointwise).then(|| self.graph.mark_view(&pointwise))?;
        }
        Some(())
    }

    /// The number that the stream `term` embeds, if it is of that kind.
    pub(super) fn scalar(&mut self, ring: Ring, term: &Term) -> Option<Term> {
        let form = self
            .form(ring, term)
            .filter(|form| term.ty() == Type::NUMBERS && self.normaliser.is_scalar(form))?;
        self.write(Ring::Pointwise, &form, Type::Num)
    }

    pub(super) fn write(&self, ring: Ring, form: &Polynomial, ty: Type) -> Option<Term> {
        match form.as_constant() {
            Some(value) => Some(ring.number(value, ty)),
            None => self.normaliser.write(ring, form, ty),
        }
    }
}

/// The `a` of `1 / a` or `recip a`.
pub fn inverted(term: &Term) -> Option<&Term> {
    match term.as_builtin()? {
        (Divide, [one, a]) if one.as_number()?.is_one() => Some(a),
        (Recip, [a]) => Some(a),
        _ => None,
    }
}
