//! Chooses the atom that an equation eliminates.

use crate::kernel::Builtin::*;
use crate::kernel::{Definitions, Monomial, Normaliser, Polynomial, Rational, Type};
use crate::rewrite::algebra::{atoms, content};
use dashu_base::{Abs as _, Signed};

/// The term to solve for: an atom that stands alone and occurs nowhere else. Abbreviations and
/// large atoms go first and powers and inverses last, so that forms are written in simple atoms
/// whose laws stay in sight.
pub fn pivot<'a>(
    polynomial: &'a Polynomial,
    normaliser: &Normaliser,
    definitions: &Definitions,
) -> Option<&'a (Monomial, Rational)> {
    let is_scalar = normaliser.is_scalar(polynomial);
    // `n = 2 * floor (n / 2)` is solved for `n`, so that what is whole looks whole.
    let has_floor = atoms(polynomial).any(|atom| normaliser.term(atom).is(Floor));
    let unit = has_floor.then(|| content(polynomial).abs());
    let candidates = polynomial.terms().iter().filter(|(monomial, _)| monomial.degree() == 1);
    let ranked = candidates.filter_map(|candidate| {
        let atom = candidate.0.powers()[0].0;
        let term = normaliser.term(atom);
        let stands_alone = atoms(polynomial).filter(|other| *other == atom).count() == 1;
        let is_abbreviation = term
            .as_defined()
            .and_then(|symbol| definitions.get(symbol))
            .is_some_and(|definition| !definition.recursive);
        let openness = match term.as_builtin() {
            Some((Mod, _)) => 2,
            Some((Div | Abs | Min | Max | Below, _)) => 1,
            _ => 3 * u8::from(is_abbreviation),
        };
        let is_unit = unit.as_ref().is_none_or(|unit| candidate.1.clone().abs() == *unit);
        let same_sign = polynomial
            .terms()
            .iter()
            .filter(|(_, value)| value.is_negative() == candidate.1.is_negative());
        let has_laws =
            matches!(term.as_builtin(), Some((Divide | Power | Sqrt | Recip | SeriesPower | Z, _)));
        let keeps_naturals = term.as_variable().is_some() && same_sign.count() == 1;
        (stands_alone && (is_scalar || term.ty() != Type::Num))
            .then_some(((openness, is_unit, !has_laws, term.size(), keeps_naturals), candidate))
    });
    ranked.max_by_key(|(rank, _)| *rank).map(|(_, candidate)| candidate)
}
