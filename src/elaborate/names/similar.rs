//! Names that a writer or a reader could take for each other.

use itertools::Itertools;
use rustc_hash::FxHasher;
use std::hash::{Hash, Hasher};

/// Comparing two names takes the product of their lengths.
const MAX_COMPARED_LENGTH: usize = 100;

const MAX_NEAREST: usize = 3;

/// The same for two names that a font may draw alike.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Looks(u64);

impl Looks {
    pub fn of(name: &str) -> Looks {
        let mut hasher = FxHasher::default();
        for word in name.split_inclusive('_') {
            if is_plainly_greek(word) {
                word.chars().for_each(|letter| letter.hash(&mut hasher));
            } else {
                unicode_security::skeleton(word).for_each(|letter| letter.hash(&mut hasher));
            }
        }
        Looks(hasher.finish())
    }
}

/// Whether two names of the same [`Looks`] mislead. Fonts for code tell `l` from `I`, and no reader
/// takes the letter `x` for the operator `×`.
pub fn are_confusable(name: &str, other: &str) -> bool {
    let is_word = |it: &str| it.starts_with(char::is_alphabetic);
    let is_told_from = |plain: &str, it: &str| {
        plain.is_ascii() && (it.is_ascii() || (is_word(plain) && !is_word(it)))
    };
    name != other && !is_told_from(name, other) && !is_told_from(other, name)
}

/// A reader of mathematics tells `α` from `a` and `ρ` from `p`, but not omicron from `o` or nu
/// from `v`.
fn is_plainly_greek(word: &str) -> bool {
    let is_plain = |letter| ('α'..='ω').contains(&letter) && !"ον".contains(letter);
    word.chars().any(is_plain) && word.chars().filter(|c| c.is_alphabetic()).all(is_plain)
}

/// The candidate that `name` is most likely a slip for. The first one wins a tie.
pub fn closest<'b>(name: &str, candidates: impl IntoIterator<Item = &'b str>) -> Option<&'b str> {
    nearest(name, candidates).first().copied()
}

/// The first few of the candidates that are equally likely.
pub fn nearest<'b>(name: &str, candidates: impl IntoIterator<Item = &'b str>) -> Vec<&'b str> {
    let length = name.chars().count();
    if length > MAX_COMPARED_LENGTH {
        return Vec::new();
    }
    let (lower, allowed) = (name.to_lowercase(), length / 3);
    let distance = |candidate: &str| {
        if candidate.trim_end_matches('\'') == name.trim_end_matches('\'') {
            return Some(1);
        }
        let comparable = candidate.chars().count().abs_diff(length) <= allowed;
        let distance = comparable.then(|| strsim::osa_distance(&lower, &candidate.to_lowercase()));
        distance.filter(|distance| *distance <= allowed)
    };
    let others = candidates.into_iter().filter(|candidate| *candidate != name);
    let near = others.filter_map(|candidate| Some((distance(candidate)?, candidate)));
    let nearest = near.min_set_by_key(|(distance, _)| *distance).into_iter();
    nearest.map(|(_, candidate)| candidate).unique().take(MAX_NEAREST).collect()
}

/// Like `s`, `f1` or `xs`, which are taken for variables.
pub fn is_letter(name: &str) -> bool {
    let mut letters = name.chars().filter(|c| c.is_alphabetic());
    letters.next().is_some_and(char::is_lowercase) && letters.take(3).all(|letter| letter == 's')
}

/// The type that a reader takes a type variable such as `nat` for.
pub fn type_meant_by(variable: &str) -> Option<&'static str> {
    Some(match variable {
        "nat" | "natural" => "Nat",
        "int" | "integer" => "Int",
        "num" | "number" | "real" | "rat" => "Num",
        "bool" | "boolean" => "Bool",
        "stream" => "Stream Num",
        _ => return None,
    })
}
