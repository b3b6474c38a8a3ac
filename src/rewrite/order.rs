//! Reads equations as linear constraints, as the kernel does.

use super::algebra::one;
use super::linear::{Constraint, Relation};
use crate::kernel::{Definitions, Equation, Law, Normaliser, Ring, Sign, Term};

/// An order between numbers, or an equation between them.
pub fn constraint(
    literal: &Equation,
    normaliser: &mut Normaliser,
    definitions: &Definitions,
) -> Option<Constraint> {
    let (larger, smaller, relation) = match literal.as_order() {
        Some((a, b, true)) => (b, a, Relation::AboveZero),
        Some((a, b, false)) => (a, b, Relation::AtLeastZero),
        None => (&literal.left, &literal.right, Relation::Zero),
    };
    let form = normaliser.difference(Ring::Pointwise, larger, smaller).ok()?;
    let is_integer = |term| definitions.has_sign(term, Sign::Integer);
    if relation == Relation::AboveZero && is_integer(larger) && is_integer(smaller) {
        return Some(Constraint { form: form.minus(&one()), relation: Relation::AtLeastZero });
    }
    Some(Constraint { form, relation })
}

/// The law, of one argument, that bounds a number from below by its sign.
pub fn sign_law(number: &Term, definitions: &Definitions) -> Option<Law> {
    match definitions.sign(number) {
        Sign::Positive => Some(Law::NegatedPositiveIsNegative),
        Sign::Natural => Some(Law::NaturalIsNotNegative),
        _ => None,
    }
}
