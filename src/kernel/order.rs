//! Checks that a sum of inequalities is a contradiction: see [`super::Inference::Order`].

use super::replay::require;
use super::{
    Definitions, Equation, Normaliser, Polynomial, Rational, Rejection, Ring, Sign, Term, Type,
};

pub fn check(
    multipliers: &[Rational],
    conclusion: &Equation,
    premises: &[&Equation],
    normaliser: &mut Normaliser,
    definitions: &Definitions,
) -> Result<(), Rejection> {
    let (a, b, holds) = conclusion.as_order().ok_or(Rejection::WrongConclusion)?;
    let opposite = if holds { Equation::at_most(b, a) } else { Equation::less(a, b) };
    let is_integer = |term: &Term| definitions.has_sign(term, Sign::Integer);
    let (mut sum, mut is_strict) = (Polynomial::default(), false);
    for (multiplier, literal) in multipliers.iter().zip([&opposite].iter().chain(premises)) {
        let order = literal.as_order();
        let (larger, smaller, mut strictly) = match order {
            Some((a, b, true)) => (b, a, true),
            Some((a, b, false)) => (a, b, false),
            None => (&literal.left, &literal.right, false),
        };
        require(larger.ty() == Type::Num, Rejection::Malformed)?;
        require(order.is_none() || *multiplier >= Rational::ZERO, Rejection::WrongValue)?;
        let mut excess = normaliser.difference(Ring::Pointwise, larger, smaller)?;
        if strictly && is_integer(larger) && is_integer(smaller) {
            (excess, strictly) = (excess.minus(&Polynomial::constant(Rational::ONE)), false);
        }
        is_strict |= strictly && !multiplier.is_zero();
        let multiplier = Polynomial::constant(multiplier.clone());
        sum = sum.plus(&excess.times(&multiplier, &mut normaliser.budget)?);
    }
    let is_absurd = |sum: Rational| sum < Rational::ZERO || (is_strict && sum.is_zero());
    require(sum.as_constant().is_some_and(is_absurd), Rejection::WrongConclusion)
}
