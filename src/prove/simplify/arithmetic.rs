//! Polynomials over simple terms, and how a person would write them.

use super::Simplifier;
use crate::kernel::Builtin::*;
use crate::kernel::{Atom, Monomial, Op, Polynomial, Rational, Ring, Sign, Term, Type};
use crate::rewrite::algebra::{atoms, scaled, single, without};
use dashu_base::{Abs, Signed};
use indexmap::IndexMap;
use itertools::Itertools;
use std::cmp::Reverse;

impl Simplifier<'_> {
    /// The polynomial of a simple term.
    pub fn polynomial(&mut self, term: &Term) -> Option<Polynomial> {
        let form = Some(term).filter(|term| term.ty().is_numeric());
        Some((*self.normaliser.normal_form(Ring::Pointwise, form?).ok()?).clone())
    }

    pub fn atom(&self, atom: Atom) -> &Term {
        self.normaliser.term(atom)
    }

    pub fn product(&mut self, a: &Polynomial, b: &Polynomial) -> Option<Polynomial> {
        a.times(b, &mut self.normaliser.budget).ok()
    }

    /// The term that is most worth getting rid of.
    pub fn heaviest<'p>(&self, polynomial: &'p Polynomial) -> Option<&'p (Monomial, Rational)> {
        polynomial.terms().iter().max_by_key(|(monomial, _)| self.weight(monomial))
    }

    /// The unknown comes first, then the rest by falling weight. It starts with a minus only if
    /// nothing is added.
    pub fn written(&self, polynomial: &Polynomial, ty: Type) -> Term {
        let mut groups: IndexMap<Monomial, Vec<(Monomial, Rational)>> = IndexMap::new();
        for (monomial, value) in polynomial.terms() {
            let unknowns = self.unknowns(monomial);
            let (coefficient, rest) = match unknowns.degree() {
                0 => self.factors(monomial, ty),
                _ => (without(monomial, &unknowns), unknowns),
            };
            groups.entry(rest).or_default().push((coefficient, value.clone()));
        }
        let groups = groups.into_iter().sorted_by_key(|(monomial, _)| {
            (self.unknowns(monomial).degree() == 0, Reverse(self.weight(monomial)))
        });
        let summands = groups.map(|(monomial, coefficient)| {
            let is_negative = coefficient.iter().all(|(_, value)| value.is_negative());
            let sign = if is_negative { Rational::NEG_ONE } else { Rational::ONE };
            let coefficient = scaled(&coefficient.into_iter().collect(), &sign);
            (is_negative, self.summand(&coefficient, &monomial, ty))
        });
        let mut summands = summands.collect_vec();
        let first = match summands.iter().position(|(is_negative, _)| !is_negative) {
            Some(added) => summands.remove(added).1,
            None if summands.is_empty() => Term::number(0, ty),
            None => negated(&summands.remove(0).1),
        };
        summands.into_iter().fold(first, |sum, (is_negative, summand)| {
            if is_negative { Subtract } else { Add }.of([&sum, &summand])
        })
    }

    pub(super) fn arithmetic(&mut self, term: &Term) -> Term {
        let expanded = self.expanded_power(term).unwrap_or_else(|| term.clone());
        self.polynomial(&expanded).map_or(expanded, |form| self.written(&form, term.ty()))
    }

    /// `call` as a combination of calls whose argument at `position` is a plain product.
    pub(super) fn distributed(&mut self, call: &Term, position: usize) -> Option<Term> {
        let argument = &call.args()[position];
        let mut sum = Term::number(0, call.ty());
        for (monomial, value) in self.polynomial(argument)?.terms() {
            let (scalar, rest) = self.factors(monomial, argument.ty());
            let part = self.written(&single(rest, Rational::ONE), argument.ty());
            if part == *argument {
                return None;
            }
            let mut args = call.args().to_vec();
            args[position] = part;
            let factor = self.written(&single(scalar, value.clone()), call.ty());
            sum = Add.of([&sum, &Multiply.of([&factor, &call.with_args(args)])]);
        }
        Some(sum)
    }

    /// `div (a + 7) 2` as `div (a + 1) 2 + 3`, and likewise for `mod` and `floor`.
    pub(super) fn without_whole_part(&mut self, term: &Term) -> Option<Term> {
        let (ty, dividend) = (term.ty(), self.polynomial(&term.args()[0])?);
        let divisor = term.args().get(1).map_or(Some(&Rational::ONE), Term::as_number)?.clone();
        (divisor > Rational::ZERO).then_some(())?;
        let is_integer =
            |atom: &(Atom, u32)| self.definitions.sign(self.atom(atom.0)) >= Sign::Integer;
        let integers = dividend.terms().iter().filter(|(it, _)| it.powers().iter().all(is_integer));
        let whole: Polynomial =
            integers.map(|(it, value)| (it.clone(), (value / &divisor).floor().into())).collect();
        (!whole.is_zero()).then_some(())?;
        let rest = dividend.minus(&scaled(&whole, &divisor));
        let args = [self.written(&rest, ty)].into_iter().chain(term.args().get(1).cloned());
        let rest = term.with_args(args);
        Some(if term.is(Mod) { rest } else { Add.of([&rest, &self.written(&whole, ty)]) })
    }

    /// `a ^ (2 * n + 1)` as `(a ^ n) ^ 2 * a ^ 1`.
    fn expanded_power(&mut self, term: &Term) -> Option<Term> {
        let Some((Power, [base, exponent])) = term.as_builtin() else { return None };
        if base.as_number().is_some_and(|base| base.is_one()) {
            return Some(base.clone());
        }
        let factors = self.polynomial(exponent)?;
        let factors = factors.terms().iter().map(|(monomial, times)| {
            let plain = self.written(&single(monomial.clone(), Rational::ONE), term.ty());
            let times = Term::number(times.clone(), term.ty());
            Power.of([&Power.of([base, &plain]), &times])
        });
        factors.reduce(|a, b| Multiply.of([&a, &b]))
    }

    /// The numbers in a product of streams, and the rest.
    fn factors(&self, monomial: &Monomial, ty: Type) -> (Monomial, Monomial) {
        if ty.is_stream() {
            self.normaliser.scalar_part(monomial)
        } else {
            (Monomial::default(), monomial.clone())
        }
    }

    /// The factors that mention a link's unknown.
    fn unknowns(&self, monomial: &Monomial) -> Monomial {
        let has_unknown = |(atom, _): &(Atom, u32)| {
            self.atom(*atom).subterms().any(|term| *term.op() == Op::Unknown)
        };
        Monomial::new(monomial.powers().iter().copied().filter(has_unknown))
    }

    /// A call counts for more than a variable, and a stream for more than a number.
    fn weight(&self, monomial: &Monomial) -> (u32, u32) {
        let of_atom = |atom: &Term| {
            let calls = atom.subterms().filter(|term| term.as_defined().is_some()).count() as u32;
            (atom.size() + 4 * calls) * if atom.ty().is_stream() { 8 } else { 1 }
        };
        let weights = monomial.powers().iter().map(|(atom, _)| of_atom(self.atom(*atom)));
        (weights.max().unwrap_or(0), monomial.degree())
    }

    fn summand(&self, coefficient: &Polynomial, monomial: &Monomial, ty: Type) -> Term {
        let number = |value: Rational| Term::number(value, ty);
        if let [(atom, 1)] = monomial.powers()
            && *self.atom(*atom) == Ring::Series.number(Rational::ONE, Type::NUMBERS)
        {
            return Const.of([&self.written(coefficient, Type::Num)]);
        }
        let (factor, divisor) = match coefficient.as_constant() {
            Some(value) => {
                let (above, below) = value.abs().into_parts();
                ((!above.is_one()).then(|| number(above.into())), below)
            }
            None if atoms(coefficient).any(|atom| self.atom(atom).ty() == ty) => {
                (Some(self.written(coefficient, ty)), 1u8.into())
            }
            None => (Some(Repeat.of([&self.written(coefficient, Type::Num)])), 1u8.into()),
        };
        let powers = monomial.powers().iter().rev().map(|(atom, exponent)| match exponent {
            1 => self.atom(*atom).clone(),
            _ => Power.of([self.atom(*atom), &number((*exponent).into())]),
        });
        let (inverses, powers): (Vec<_>, Vec<_>) = powers.partition(|power| power.is(Divide));
        let product = factor.into_iter().chain(powers).reduce(|a, b| Multiply.of([&a, &b]));
        let divisors = inverses.iter().map(|inverse| inverse.args()[1].clone());
        divisors
            .chain((!divisor.is_one()).then(|| number(divisor.into())))
            .fold(product.unwrap_or_else(|| number(Rational::ONE)), |a, b| Divide.of([&a, &b]))
    }

    /// `polynomial = 0` solved for its heaviest atom, where that has the fewest factors beside it.
    pub(super) fn solved(&self, polynomial: &Polynomial, ty: Type) -> [Term; 2] {
        let terms = polynomial.terms().iter();
        let plainest = terms.max_by_key(|(it, _)| (self.weight(it).0, Reverse(it.degree())));
        let Some((monomial, value)) = plainest else {
            return [Term::number(0, ty), Term::number(0, ty)];
        };
        let left = single(monomial.clone(), Rational::ONE);
        let right = left.minus(&scaled(polynomial, &(Rational::ONE / value)));
        [self.written(&left, ty), self.written(&right, ty)]
    }
}

fn negated(term: &Term) -> Term {
    term.as_number().map_or_else(|| Negate.of([term]), |value| Term::number(-value, term.ty()))
}
