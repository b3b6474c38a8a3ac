//! Writes out the rewrites behind a step.

use crate::diagnose::{Place, WrittenStep};
use crate::elaborate::Link;
use crate::kernel::{Builtin, Certificate, Inference, Law, ProofStep, Ring};
use crate::source::Span;
use crate::step::{Justified, LinkProof};
use itertools::Itertools;

const MAX_TERM_WIDTH: usize = 200;

pub fn step(place: &Place, step: &WrittenStep, justified: &[Justified]) -> String {
    let derivations = justified
        .iter()
        .flat_map(|justified| justified.lemmas.iter().chain([&justified.derivation]));
    let rewrites = derivations.flat_map(|derivation| {
        let Certificate { steps, conclusions, .. } = &derivation.certificate;
        steps
            .iter()
            .enumerate()
            .filter_map(|(index, step)| rewrite(place, step, conclusions.contains(&index)))
    });
    let rewrites = rewrites.unique().collect_vec();
    let body = if rewrites.is_empty() {
        "    the two sides are the same\n".to_owned()
    } else {
        rewrites.concat()
    };
    heading(place, step.span, step.hint.span) + &body
}

pub fn link(place: &Place, span: Span, link: &Link, proof: &LinkProof) -> String {
    let printer = place.printer().with_cap(MAX_TERM_WIDTH).with_unknown(&link.unknowns[0]);
    let (solutions, equation) =
        (printer.equation(&proof.solutions()), printer.link_equation(proof.equation));
    format!(
        "{}    {solutions}\n      because both solve the guarded equation {equation}\n",
        heading(place, span, link.span)
    )
}

fn heading(place: &Place, relation: Span, hint: Span) -> String {
    let sources = &place.workspace.sources;
    let line = sources.file(relation.file).line(relation.start);
    format!(
        "\n  line {line}: {} {}\n",
        sources.text(relation),
        sources.text(hint).split_whitespace().join(" ")
    )
}

/// `None` for the steps on the way that only put others together.
fn rewrite(place: &Place, step: &ProofStep, is_conclusion: bool) -> Option<String> {
    let printer = place.printer().with_cap(MAX_TERM_WIDTH);
    let reason = match &step.inference {
        Inference::Transitivity | Inference::Congruence
            if is_conclusion && !step.premises.is_empty() =>
        {
            "the above".to_owned()
        }
        Inference::Transitivity | Inference::Congruence | Inference::Link(_) => return None,
        Inference::Given => "the other line".to_owned(),
        Inference::Lemma(_) => "the hint's equation".to_owned(),
        Inference::Instance(instance) => place.source(&instance.source),
        Inference::Law(law, _) => name(*law).to_owned(),
        Inference::Compute if step.equation.left.is(Builtin::Apply) => {
            "applying the function".to_owned()
        }
        Inference::Compute => "the built-in definitions".to_owned(),
        Inference::Arithmetic(ring, _) => {
            let arithmetic =
                if *ring == Ring::Series { "arithmetic on power series" } else { "arithmetic" };
            format!(
                "{arithmetic}{}",
                if step.premises.is_empty() { "" } else { ", from the above" }
            )
        }
        Inference::Generalise(variable) => {
            format!("the above, for every {}", printer.term(variable))
        }
        Inference::Order(_) => "adding up inequalities".to_owned(),
        Inference::Absurd => "a contradiction".to_owned(),
        Inference::Split(subject, _) => format!("the cases of {}", printer.term(subject)),
        Inference::Cases(condition) => format!("the two cases of {}", printer.term(condition)),
    };
    Some(format!("    {}\n      by {reason}\n", printer.equation(&step.equation)))
}

fn name(law: Law) -> &'static str {
    use Law::*;
    match law {
        Extensionality => "extensionality",
        Unzip => "splitting into even and odd elements",
        Horner => "Horner's rule",

        PowerOfSum(_) | PowerOfPower(_) | PowerOfProduct(_) | PowerOfOne | PowerOfScalar(_)
        | NegativePower(_) => "a law of powers",
        InverseOfProduct(_) | InverseOfPower(_) | InverseOfScalar(_) | InverseOfInverse
        | UniqueInverse(_) => "a law of quotients",
        PositiveCancels | FactorCancels | RecipCancels => "cancelling what is not zero",
        RootOfProduct => "a law of square roots",
        ReplicateZero | ReplicateSuccessor => "the definition of replicate",
        CompareDifference(_)
        | EqualNegated
        | NonZeroIsUnequal
        | NaturalIsNotNegative
        | NegatedPositiveIsNegative
        | Antisymmetry
        | EqualByOrder
        | UnequalIsNonZero
        | PositiveFactor
        | PowerIsPositive
        | RootIsNotNegative => "a law of comparisons",
        FloorIsAtMost | FloorIsNear | FloorOfSum => "a law of floor",
        AtZero | AtSuccessor => "the definition of !!",
        PairOfParts | ListParts => "comparing the parts",
    }
}
