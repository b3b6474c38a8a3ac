//! The lemma of each law.

use crate::coq::text::{Scope, apply};
use crate::coq::{Code, Export, Outcome, Refusal};
use crate::kernel::{Builtin, Equation, Law, Ring, Sign, Term, Type};

/// A lemma takes its types, the law's arguments, the proofs of these signs, and the conditions.
pub struct Lemma {
    pub name: Code,
    types: Types,
    signs: &'static [Sign],
}

/// Where the lemma's types come from.
enum Types {
    None,
    /// That of the first argument, which is a number or a stream of them.
    Numeric,
    /// That of the argument at this position.
    Of(usize),
    /// Those that the type of the first argument is built from.
    Parts,
}

pub fn lemma_of(law: Law, has_condition: bool) -> Lemma {
    use Law::*;
    use Sign::{Any, Integer, Natural, Positive};
    let plain = |name: &str, types, signs| Lemma { name: name.into(), types, signs };
    let of_ring = |ring, name: &str, signs, series_signs| match ring {
        Ring::Pointwise => plain(name, Types::Numeric, signs),
        Ring::Series => plain(&format!("{name}_series"), Types::None, series_signs),
    };
    let scalar = |ring, name| Lemma { types: Types::None, ..of_ring(ring, name, &[], &[]) };
    let (integers, naturals) = (&[Any, Integer, Integer], &[Any, Natural, Natural]);
    match law {
        Extensionality => plain("extensionality", Types::Parts, &[]),
        Unzip => plain("unzip", Types::Parts, &[]),
        Horner => plain("horner", Types::None, &[]),
        PowerOfSum(ring) if has_condition => {
            of_ring(ring, "power_of_sum_invertible", integers, integers)
        }
        PowerOfSum(ring) => of_ring(ring, "power_of_sum", naturals, naturals),
        PowerOfPower(ring) => of_ring(ring, "power_of_power", integers, naturals),
        PowerOfProduct(ring) => of_ring(ring, "power_of_product", &[], &[]),
        PowerOfOne => plain("power_of_one", Types::Numeric, &[]),
        PowerOfScalar(ring) => scalar(ring, "power_of_scalar"),
        NegativePower(ring) => of_ring(ring, "negative_power", &[Any, Integer], &[Any, Natural]),
        InverseOfProduct(ring) => of_ring(ring, "inverse_of_product", &[], &[]),
        InverseOfPower(ring) => of_ring(ring, "inverse_of_power", &[], &[Any, Natural]),
        InverseOfScalar(ring) => scalar(ring, "inverse_of_scalar"),
        InverseOfInverse => plain("inverse_of_inverse", Types::Numeric, &[]),
        UniqueInverse(ring) => of_ring(ring, "unique_inverse", &[], &[]),
        PositiveCancels => plain("positive_cancels", Types::Numeric, &[Positive]),
        FactorCancels => plain("factor_cancels", Types::Numeric, &[]),
        RecipCancels => plain("recip_cancels", Types::None, &[]),
        RootOfProduct => plain("root_of_product", Types::None, &[Natural, Natural]),
        ReplicateZero => plain("replicate_zero", Types::Of(0), &[]),
        ReplicateSuccessor => plain("replicate_successor", Types::Of(1), &[Natural]),
        CompareDifference(Builtin::Equal) => plain("compare_difference_equal", Types::None, &[]),
        CompareDifference(_) => plain("compare_difference_less", Types::None, &[]),
        EqualNegated => plain("equal_negated", Types::None, &[]),
        NonZeroIsUnequal => plain("non_zero_is_unequal", Types::None, &[]),
        NaturalIsNotNegative => plain("natural_is_not_negative", Types::None, &[Natural]),
        NegatedPositiveIsNegative => {
            plain("negated_positive_is_negative", Types::None, &[Positive])
        }
        Antisymmetry => plain("antisymmetry", Types::None, &[]),
        EqualByOrder => plain("equal_by_order", Types::None, &[]),
        UnequalIsNonZero => plain("unequal_is_non_zero", Types::None, &[]),
        PositiveFactor => plain("positive_factor", Types::None, &[]),
        PowerIsPositive => plain("power_is_positive", Types::None, &[]),
        SquareIsNotNegative => plain("square_is_not_negative", Types::None, &[]),
        RootIsNotNegative => plain("root_is_not_negative", Types::None, &[]),
        FloorIsAtMost => plain("floor_is_at_most", Types::None, &[]),
        FloorIsNear => plain("floor_is_near", Types::None, &[]),
        FloorOfSum => plain("floor_of_sum", Types::Numeric, &[Any, Integer]),
        AtZero => plain("at_index_zero", Types::Parts, &[]),
        AtSuccessor => plain("at_successor", Types::Parts, &[Any, Natural]),
        PairOfParts => plain("pair_of_parts", Types::Parts, &[]),
        ListParts => plain("list_parts", Types::Of(0), &[]),
    }
}

impl Export<'_> {
    pub(in crate::coq) fn law(
        &self,
        scope: &Scope,
        law: Law,
        args: &[Term],
        wanted: &Equation,
        premise: impl Fn(&Equation) -> Outcome,
    ) -> Outcome {
        let (conclusion, conditions) =
            law.instance(args, self.definitions).ok_or(Refusal::Unverified)?;
        let Lemma { name, types, signs } = lemma_of(law, !conditions.is_empty());
        let mut arguments = vec![match (types, args[0].ty()) {
            (Types::Numeric, ty) => self.numeric(ty),
            (Types::Of(position), _) => self.ty(args[position].ty()),
            (Types::Parts, Type::Stream(element)) => self.ty(*element),
            (Types::Parts, Type::Pair(a, b)) => format!("{} {}", self.ty(*a), self.ty(*b)),
            _ => Code::new(),
        }];
        arguments.extend(self.terms(scope, args)?);
        for (arg, sign) in args.iter().zip(signs).filter(|(_, sign)| **sign > Sign::Any) {
            arguments.push(self.sign(scope, arg, *sign)?);
        }
        for condition in &conditions {
            arguments.push(premise(condition)?);
        }
        self.oriented(scope, &conclusion, apply(&format!("@SP.{name}"), &arguments), wanted)
    }
}
