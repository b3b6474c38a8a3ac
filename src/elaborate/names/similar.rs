//! Names that a writer or a reader could take for each other.

use rustc_hash::FxHasher;
use std::hash::{Hash, Hasher};

/// Comparing two names takes the product of their lengths.
const MAX_COMPARED_LENGTH: usize = 100;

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
    let length = name.chars().count();
    if length > MAX_COMPARED_LENGTH {
        return None;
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
    near.min_by_key(|(distance, _)| *distance).map(|(_, candidate)| candidate)
}

/// Like `s`, `f1` or `xs`, which are taken for variables.
pub fn is_letter(name: &str) -> bool {
    let mut letters = name.chars().filter(|c| c.is_alphabetic());
    letters.next().is_some_and(char::is_lowercase) && letters.take(3).all(|letter| letter == 's')
}
