//! Writes out the rewrites behind each step, numbered, and without those that any reader would
//! make in passing.

use crate::diagnose::{Place, WrittenStep};
use crate::elaborate::Link;
use crate::kernel::{Builtin, Certificate, Equation, Inference, Law, LinkEquation, Ring};
use crate::source::Span;
use crate::step::Justified;
use indexmap::IndexMap;
use itertools::Itertools;
use std::collections::BTreeSet;

const MAX_TERM_WIDTH: usize = 200;
/// A reason that would end beyond this column gets a line of its own.
const MAX_LINE_WIDTH: usize = 100;

/// The explanation of one step.
pub struct Section {
    heading: String,
    /// Each equation once.
    rewrites: IndexMap<String, Support>,
}

/// Why an equation holds.
#[derive(Clone, Default)]
struct Support {
    /// Earlier rewrites of the section.
    from: BTreeSet<usize>,
    by: Vec<String>,
}

pub fn theorem(name: &str, sections: &[Section]) -> String {
    let (mut text, mut first) = (format!("theorem {name}\n"), 1);
    for Section { heading, rewrites } in sections {
        text += &format!("\n  {heading}\n");
        for (index, (equation, Support { from, by })) in rewrites.iter().enumerate() {
            let from = from.iter().map(|earlier| format!("({})", first + earlier)).join(", ");
            let reasons = [("from", from), ("by", by.join(" and "))];
            let reasons = reasons.iter().filter(|(_, it)| !it.is_empty());
            let reason = reasons.map(|(word, it)| format!("{word} {it}")).join(" ");
            let reason = if reason.is_empty() { "as the sides are the same" } else { &reason };
            let line = format!("{:>8} {equation}", format!("({})", first + index));
            let fits = line.chars().count() + reason.chars().count() + 3 <= MAX_LINE_WIDTH;
            text += &format!("{line}{}{reason}\n", if fits { "   " } else { "\n           " });
        }
        first += rewrites.len();
    }
    text
}

pub fn step(place: &Place, step: &WrittenStep, justified: &[Justified]) -> Section {
    let mut section = Section::new(place, step.span, step.hint.span);
    for Justified { derivation, lemmas, .. } in justified {
        for derivation in lemmas.iter().chain([derivation]) {
            section.add(place, &derivation.certificate);
        }
    }
    section
}

pub fn link(
    place: &Place,
    span: Span,
    link: &Link,
    equation: &LinkEquation,
    solutions: &Equation,
) -> Section {
    let printer = place.printer().with_cap(MAX_TERM_WIDTH).with_unknowns(&link.unknowns);
    let reason = format!("the link: both sides solve {}", printer.link_equation(equation));
    let mut section = Section::new(place, span, link.span);
    let support = Support { by: vec![reason], ..Support::default() };
    section.rewrites.insert(printer.equation(solutions), support);
    section
}

impl Section {
    fn new(place: &Place, relation: Span, hint: Span) -> Section {
        let sources = &place.workspace.sources;
        let line = sources.file(relation.file).line(relation.start);
        let hint = sources.text(hint).split_whitespace().join(" ");
        let heading = format!("line {line}: {} {hint}", sources.text(relation));
        Section { heading, rewrites: IndexMap::new() }
    }

    fn add(&mut self, place: &Place, certificate: &Certificate) {
        let printer = place.printer().with_cap(MAX_TERM_WIDTH);
        // What a later step has to mention for each step that it uses.
        let mut mentions: Vec<Support> = Vec::new();
        for (index, step) in certificate.steps.iter().enumerate() {
            let premises = || step.premises.iter().map(|premise| &mentions[*premise]);
            let (reason, is_notable) = reason(place, &step.inference);
            let support = Support {
                from: premises().flat_map(|it| &it.from).copied().collect(),
                by: premises().flat_map(|it| it.by.clone()).chain(reason).unique().collect(),
            };
            let is_shown = certificate.conclusions.contains(&index)
                || (is_notable && can_be_written(&step.equation));
            let mention = match is_shown {
                true => {
                    let [text, mirrored] =
                        [&step.equation, &step.equation.flipped()].map(|it| printer.equation(it));
                    let known = [&text, &mirrored]
                        .into_iter()
                        .find_map(|it| self.rewrites.get_index_of(it));
                    let number =
                        known.unwrap_or_else(|| self.rewrites.insert_full(text, support).0);
                    Support { from: BTreeSet::from([number]), by: Vec::new() }
                }
                false => support,
            };
            mentions.push(mention);
        }
    }
}

fn can_be_written(equation: &Equation) -> bool {
    let operands = equation.as_order().map_or(equation.sides(), |(a, b, _)| [a, b]);
    let mut parts = operands.into_iter().flat_map(|side| side.subterms_and_bodies());
    !parts.any(|part| part.is(Builtin::Below) || part.is(Builtin::Element))
}

/// What the inference rests on, and whether it deserves a line.
fn reason(place: &Place, inference: &Inference) -> (Option<String>, bool) {
    let term = |term| place.printer().with_cap(MAX_TERM_WIDTH).term(term);
    let in_passing = |text: &str| (Some(text.to_owned()), false);
    let text = match inference {
        Inference::Transitivity | Inference::Congruence | Inference::Link(_) => {
            return (None, false);
        }
        Inference::Compute | Inference::Law(Law::Extensionality | Law::PairOfParts, _) => {
            return in_passing("the built-in definitions");
        }
        Inference::Arithmetic(Ring::Series, _) => return in_passing("arithmetic on power series"),
        Inference::Arithmetic(..) => return in_passing("arithmetic"),
        Inference::Generalise(_) => return in_passing("extensionality"),
        Inference::Given => "the other line".to_owned(),
        Inference::Lemma(_) => "the hint's equation".to_owned(),
        Inference::Instance(instance) => place.source(&instance.source),
        Inference::Law(law, _) => name(*law).to_owned(),
        Inference::Order(_) => "adding up inequalities".to_owned(),
        Inference::Absurd => "a contradiction".to_owned(),
        Inference::Cases(subject) | Inference::Split(subject, _) => {
            format!("the cases of {}", term(subject))
        }
    };
    (Some(text), true)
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
        | SquareIsNotNegative
        | RootIsNotNegative => "a law of comparisons",
        FloorIsAtMost | FloorIsNear | FloorOfSum => "a law of floor",
        AtZero | AtSuccessor => "the definition of !!",
        PairOfParts | ListParts => "comparing the parts",
    }
}
