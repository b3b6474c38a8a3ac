//! The signs that a built-in operation gives its result, and the lemma for each.

use super::conditions::whole;
use super::signs::sign_name;
use crate::coq::text::{Scope, Value, computed, operation_name};
use crate::coq::{Code, Export, Outcome};
use crate::kernel::Builtin::{self, *};
use crate::kernel::Sign::{Any, Integer, Natural, Positive};
use crate::kernel::{Sign, Term, pattern};
use itertools::Itertools;

/// What a lemma asks of one argument.
#[derive(Clone, Copy)]
pub enum Need {
    Has(Sign),
    /// The sign of the result.
    Same,
    Nothing,
}

/// The lemma `has_OPERATION` with this ending, what it asks, and the sign that it gives. One that
/// gives none serves for every sign.
pub type Rule = (&'static str, &'static [Need], Option<Sign>);

pub fn rules(builtin: Builtin) -> &'static [Rule] {
    use Need::*;
    const I: Need = Has(Integer);
    const N: Need = Has(Natural);
    const P: Need = Has(Positive);
    match builtin {
        Add => &[
            ("", &[Same, Same], None),
            ("_left", &[P, N], Some(Positive)),
            ("_right", &[N, P], Some(Positive)),
        ],
        Max => &[("_left", &[Same, I], None), ("_right", &[I, Same], None)],
        Subtract => &[("", &[I, I], Some(Integer))],
        Negate => &[("", &[I], Some(Integer))],
        Floor => &[("", &[Same], None), ("_always", &[], Some(Integer))],
        Div => &[("", &[N, N], Some(Natural)), ("_always", &[], Some(Integer))],
        Mod => &[
            ("", &[I, I], Some(Integer)),
            ("_positive", &[I, P], Some(Natural)),
            ("_natural", &[N, N], Some(Natural)),
        ],
        Abs => &[("", &[I], Some(Natural)), ("_positive", &[P], Some(Positive))],
        Multiply | Min | Convolve | Cons | Interleave | Pair => &[("", &[Same, Same], None)],
        ListCons | Append | Prepend => &[("", &[Same, Same], None)],
        Head | Tail | Repeat | Evens | First | Second | At | Element => &[("", &[Same], None)],
        Power => &[("", &[Same, N], None)],
        SeriesPower => &[("", &[I, N], Some(Integer)), ("_natural", &[N, N], Some(Natural))],
        Const => &[("", &[I], Some(Integer)), ("_natural", &[N], Some(Natural))],
        Replicate => &[("", &[Nothing, Same], None)],
        Choose => &[("", &[Nothing, Same, Same], None)],
        Length | Z | Below => &[("", &[], Some(Natural))],
        Nil => &[("", &[], Some(Positive))],
        _ => &[],
    }
}

impl Export<'_> {
    /// The lemma about the operation of `term`, at its types and arguments.
    pub(super) fn lemma_for(
        &self,
        scope: &Scope,
        term: &Term,
        ending: &str,
        sign: Option<Sign>,
    ) -> Outcome {
        let name =
            term.as_builtin().map(|(builtin, _)| operation_name(builtin)).unwrap_or_default();
        let (sign, args) =
            (sign.map(sign_name).unwrap_or_default(), self.terms(scope, term.args())?);
        Ok(lib!(format!("has_{name}{ending}"), sign, self.types_of_operation(term), args.join(" ")))
    }

    pub(super) fn by_rules(
        &self,
        scope: &Scope,
        term: &Term,
        rules: &[Rule],
        args: &[Value],
    ) -> Outcome<Option<(Sign, Code)>> {
        let needed = |need: &Need, result| match need {
            Need::Has(sign) => *sign,
            Need::Same => result,
            Need::Nothing => Any,
        };
        let fits = |(result, (_, needs, gives)): &(Sign, &Rule)| {
            gives.is_none_or(|it| it == *result)
                && needs.iter().zip(args).all(|(need, arg)| arg.sign >= needed(need, *result))
        };
        let best = [Positive, Natural, Integer].into_iter().cartesian_product(rules).find(fits);
        let Some((result, (ending, needs, gives))) = best else { return Ok(None) };
        let mut proof = self.lemma_for(scope, term, ending, gives.is_none().then_some(result))?;
        for (need, (arg, value)) in needs.iter().zip(term.args().iter().zip(args)) {
            if !matches!(need, Need::Nothing) {
                proof =
                    format!("({proof} {})", self.weakened(arg.ty(), value, needed(need, result))?);
            }
        }
        Ok(Some((result, proof)))
    }

    /// The floor of a quotient of naturals, and a difference that the conditions keep from being negative.
    pub(super) fn natural_by_shape(
        &self,
        scope: &Scope,
        term: &Term,
        args: &[Value],
    ) -> Outcome<Option<Code>> {
        match (term.as_builtin(), args) {
            (Some((Floor, [quotient])), _) if quotient.is(Divide) => {
                let naturals = quotient.args().iter().map(|it| self.sign(scope, it, Natural));
                let Ok(naturals) = naturals.collect::<Outcome<Vec<_>>>() else { return Ok(None) };
                let both = self.terms(scope, quotient.args())?.join(" ");
                Ok(Some(lib!(
                    "has_floor_of_quotient",
                    self.numeric(term.ty()),
                    both,
                    naturals.join(" ")
                )))
            }
            (Some((Subtract, [a, b])), [first, second])
                if first.sign.min(second.sign) >= Integer =>
            {
                let mut at_most = self.told_at_most(scope, b, a)?;
                if let (None, Some(count)) = (&at_most, pattern::natural_numeral(b)) {
                    at_most = self.least(scope, a)?.filter(|(least, _)| count <= least).map(
                        |(least, proof)| {
                            lib!(
                                "least_lower",
                                first.code,
                                whole(count),
                                whole(&least),
                                proof,
                                computed()
                            )
                        },
                    );
                }
                let [i, j] = [first, second].map(|it| self.weakened(a.ty(), it, Integer));
                let (i, j) = (i?, j?);
                Ok(at_most
                    .map(|proof| lib!("has_difference", first.code, second.code, i, j, proof)))
            }
            _ => Ok(None),
        }
    }
}
