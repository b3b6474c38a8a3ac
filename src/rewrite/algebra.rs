//! Dividing and factoring polynomials, and writing them as terms.

use crate::kernel::{
    Atom, Budget, Builtin, Monomial, Normaliser, Polynomial, Rational, Ring, Term, Type,
};
use dashu_base::{Abs, Gcd, Signed, UnsignedAbs};
use dashu_int::UBig;
use itertools::Itertools;

pub fn exponent(monomial: &Monomial, atom: Atom) -> u32 {
    monomial.powers().iter().find(|(own, _)| *own == atom).map_or(0, |(_, exponent)| *exponent)
}

pub fn divides(divisor: &Monomial, monomial: &Monomial) -> bool {
    divisor.powers().iter().all(|(atom, wanted)| exponent(monomial, *atom) >= *wanted)
}

/// What is left of `monomial` without the factors that it shares with `divisor`.
pub fn without(monomial: &Monomial, divisor: &Monomial) -> Monomial {
    let rest = |(atom, own): &(Atom, u32)| (*atom, own.saturating_sub(exponent(divisor, *atom)));
    Monomial::new(monomial.powers().iter().map(rest))
}

pub fn single(monomial: Monomial, coefficient: Rational) -> Polynomial {
    Polynomial::from_iter([(monomial, coefficient)])
}

pub fn one() -> Polynomial {
    Polynomial::constant(Rational::ONE)
}

pub fn scaled(polynomial: &Polynomial, factor: &Rational) -> Polynomial {
    polynomial.terms().iter().map(|(monomial, value)| (monomial.clone(), value * factor)).collect()
}

pub fn atoms(polynomial: &Polynomial) -> impl Iterator<Item = Atom> {
    polynomial.terms().iter().flat_map(|(monomial, _)| monomial.powers()).map(|(atom, _)| *atom)
}

/// What `atom` is multiplied by, if the polynomial is linear in it.
pub fn coefficient(polynomial: &Polynomial, atom: Atom) -> Option<Polynomial> {
    let own = Monomial::new([(atom, 1)]);
    let terms = polynomial.terms().iter().filter(|(monomial, _)| divides(&own, monomial));
    terms
        .map(|(monomial, value)| {
            (exponent(monomial, atom) == 1).then(|| (without(monomial, &own), value.clone()))
        })
        .collect()
}

/// The quotient, if there is no remainder.
pub fn divide(
    dividend: &Polynomial,
    divisor: &Polynomial,
    budget: &mut Budget,
) -> Option<Polynomial> {
    let (lead, lead_value) = divisor.terms().last()?;
    let (mut remainder, mut quotient) = (dividend.clone(), Vec::new());
    while let Some((monomial, value)) = remainder.terms().last() {
        if !divides(lead, monomial) {
            return None;
        }
        budget.spend(remainder.terms().len()).ok()?;
        let part = (without(monomial, lead), value / lead_value);
        remainder =
            remainder.minus(&single(part.0.clone(), part.1.clone()).times(divisor, budget).ok()?);
        quotient.push(part);
    }
    Some(quotient.into_iter().collect())
}

/// Polynomials whose squares, with positive factors and a number that is not negative, add up to
/// this one. Completing the square finds them whenever a quadratic has such.
pub fn squares(polynomial: &Polynomial, budget: &mut Budget) -> Option<Vec<Polynomial>> {
    let (mut rest, mut roots) = (polynomial.clone(), Vec::new());
    while let Some((lead, factor)) = rest.terms().last().cloned() {
        let is_square = lead.powers().iter().all(|(_, exponent)| exponent % 2 == 0);
        (is_square && factor.is_positive()).then_some(())?;
        if lead.degree() == 0 {
            break;
        }
        let half = Monomial::new(lead.powers().iter().map(|(atom, power)| (*atom, power / 2)));
        let mut root = single(half.clone(), Rational::ONE);
        rest = loop {
            let left = rest.minus(&scaled(&root.times(&root, budget).ok()?, &factor));
            let Some((mixed, value)) = left.terms().iter().rfind(|(it, _)| divides(&half, it))
            else {
                break left;
            };
            root = root.plus(&single(without(mixed, &half), value / (&factor + &factor)));
        };
        roots.push(root);
    }
    Some(roots)
}

/// The number whose removal leaves coprime integers, the leading one positive.
pub fn content(polynomial: &Polynomial) -> Rational {
    let Some((_, lead)) = polynomial.terms().last() else { return Rational::ONE };
    let (mut above, mut below) = (UBig::ZERO, UBig::ONE);
    for (_, value) in polynomial.terms() {
        above = above.gcd(value.numerator().unsigned_abs());
        below = &below * value.denominator() / (&below).gcd(value.denominator());
    }
    let content = Rational::from_parts(above.into(), below);
    if lead.is_negative() { -content } else { content }
}

/// The greatest monomial that divides every term.
pub fn common_factor(polynomial: &Polynomial) -> Monomial {
    let monomials = polynomial.terms().iter().map(|(monomial, _)| monomial.clone());
    monomials.reduce(|a, b| without(&a, &without(&a, &b))).unwrap_or_default()
}

/// A proper factor of a whole number, if trial division finds one.
pub fn small_factor(number: &UBig) -> Option<UBig> {
    const TRIALS: u32 = 10_000;
    let mut candidates = (2..TRIALS).take_while(|factor| UBig::from(factor * factor) <= *number);
    candidates.find(|factor| number % *factor == 0).map(UBig::from)
}

impl Normaliser {
    /// Whether the polynomial is a number, or the stream that embeds one.
    pub fn is_scalar(&self, polynomial: &Polynomial) -> bool {
        atoms(polynomial).all(|atom| self.term(atom).ty() == Type::Num)
    }

    /// A term of type `ty` with this normal form, if there is one.
    pub fn write(&self, ring: Ring, polynomial: &Polynomial, ty: Type) -> Option<Term> {
        let ring = ring.at(ty);
        let (minus, plus): (Vec<_>, Vec<_>) =
            polynomial.terms().iter().rev().partition(|(_, value)| value.is_negative());
        let sum = |terms: Vec<&(Monomial, Rational)>| {
            let products = terms
                .into_iter()
                .map(|(monomial, value)| self.summand(ring, monomial, value.clone().abs(), ty));
            balanced_sum(&products.collect_vec())
        };
        let term = match (sum(plus), sum(minus)) {
            (Some(plus), Some(minus)) => Builtin::Subtract.of([&plus, &minus]),
            (Some(plus), None) => plus,
            (None, Some(minus)) => Builtin::Negate.of([&minus]),
            (None, None) => Term::number(0, ty),
        };
        (term.is_well_formed() && term.ty() == ty).then_some(term)
    }

    fn summand(&self, ring: Ring, monomial: &Monomial, coefficient: Rational, ty: Type) -> Term {
        let (numbers, streams) = self.scalar_part(monomial);
        let (scale, rest) = if ty == Type::Num || numbers.degree() == 0 {
            ((!coefficient.is_one()).then(|| ring.number(coefficient, ty)), monomial)
        } else {
            let number = self.summand(Ring::Pointwise, &numbers, coefficient, Type::Num);
            (Some(ring.embedding().of([&number])), &streams)
        };
        let factors = rest
            .powers()
            .iter()
            .rev()
            .map(|power| self.product(ring, &Monomial::new([*power]), ty));
        let product = scale.into_iter().chain(factors).reduce(|a, b| ring.product().of([&a, &b]));
        product.unwrap_or_else(|| ring.number(Rational::ONE, ty))
    }
}

/// Short sums lean left, as people write them; long ones are halved, to keep the term shallow.
fn balanced_sum(terms: &[Term]) -> Option<Term> {
    if terms.len() <= 16 {
        return terms.iter().cloned().reduce(|a, b| Builtin::Add.of([&a, &b]));
    }
    let (front, back) = terms.split_at(terms.len() / 2);
    Some(Builtin::Add.of([&balanced_sum(front)?, &balanced_sum(back)?]))
}
