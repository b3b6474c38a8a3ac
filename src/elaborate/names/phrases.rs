//! The phrases that every hint can use.

use crate::elaborate::program::HintItem;

const ASSUMPTION: [&str; 6] =
    ["assumption", "assumed", "premise", "ex hypothesi", "case", "contradiction"];

const HYPOTHESIS: [&str; 6] =
    ["hypothesis", "hypotheses", "induction hypothesis", "inductive hypothesis", "induction", "ih"];

/// Those of the manual come first, so that they win where one is offered for a slip.
const REMARKS: [&str; 37] = [
    "arithmetic",
    "distributivity",
    "extensionality",
    "abide law",
    "conditional",
    "horner's rule",
    "abide",
    "algebra",
    "associativity",
    "background",
    "beta",
    "beta reduction",
    "calculation",
    "commutativity",
    "composition",
    "computation",
    "congruence",
    "distributive law",
    "evaluation",
    "horner",
    "horner rule",
    "horners rule",
    "law of conditionals",
    "law of exponents",
    "laws of conditionals",
    "laws of exponents",
    "leibniz",
    "lifting",
    "linear arithmetic",
    "logic",
    "order",
    "reflexivity",
    "ring",
    "simplification",
    "symmetry",
    "transitivity",
    "trivial",
];

pub fn fixed(key: &str) -> Option<HintItem> {
    if ASSUMPTION.contains(&key) {
        Some(HintItem::Assumption)
    } else if HYPOTHESIS.contains(&key) {
        Some(HintItem::Hypothesis)
    } else {
        REMARKS.contains(&key).then_some(HintItem::Remark)
    }
}

pub fn all<'a>() -> impl Iterator<Item = &'a str> {
    ASSUMPTION.into_iter().chain(HYPOTHESIS).chain(REMARKS)
}

/// The key without a leading "by" or "the", as it is and in the other grammatical number.
pub fn variants(key: &str) -> [String; 2] {
    let key = key.strip_prefix("by ").unwrap_or(key);
    let key = key.strip_prefix("the ").unwrap_or(key);
    let other = key.strip_suffix('s').map_or_else(|| format!("{key}s"), String::from);
    [key.to_string(), other]
}

/// The `c` of `c constant` or `c are constant`.
pub fn constant_subject(phrase: &str) -> Option<&str> {
    let words: Vec<&str> = phrase.split_whitespace().collect();
    match words[..] {
        [subject, last] | [subject, "are", last] if last.eq_ignore_ascii_case("constant") => {
            Some(subject)
        }
        _ => None,
    }
}
