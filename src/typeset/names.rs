//! How each name looks. No two look alike: a name whose usual look is taken gets a plainer one.

use super::latex::{self, HOLE};
use super::layout::{Face, Mark, Math, Spacing};
use super::symbols;
use itertools::Itertools;
use rustc_hash::{FxHashMap, FxHashSet};
use std::collections::BTreeSet;
use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

pub struct Looks(FxHashMap<String, Math>);

impl Looks {
    /// Each name must have a look that none of the `templates` can take; see [`is_hidden_by`].
    pub fn new(names: &BTreeSet<String>, templates: &[&Math]) -> Looks {
        let (mut taken, mut skeletons) = (FxHashSet::default(), FxHashSet::default());
        let mut looks = FxHashMap::default();
        // A name that has only one look chooses before those that have two.
        let order = |name: &&String| (is_foreign(name), usual(name) != literal(name));
        for name in names.iter().sorted_by_cached_key(order) {
            let skeleton: String = unicode_security::skeleton(name).collect();
            let is_confusable = !skeletons.insert(skeleton) && is_foreign(name);
            let mut free = [usual(name), literal(name)].into_iter().filter(|look| {
                !is_confusable && !templates.iter().any(|template| can_show(template, look))
            });
            let look = free.find(|look| taken.insert(latex::look(look)));
            looks.insert(name.clone(), look.unwrap_or_else(|| spelt_out(name)));
        }
        Looks(looks)
    }

    pub fn of(&self, name: &str) -> Math {
        self.0.get(name).cloned().unwrap_or_else(|| usual(name))
    }
}

/// Whether `template` can show each look of `name`.
pub fn is_hidden_by(name: &str, template: &Math) -> bool {
    can_show(template, &usual(name)) && can_show(template, &literal(name))
}

/// Whether some arguments make `template` look like `math`.
pub fn can_show(template: &Math, math: &Math) -> bool {
    let (pattern, look) = (latex::look(template), latex::look(math));
    let mut pieces = pattern.split(HOLE);
    let Some(mut rest) = pieces.next().and_then(|first| look.strip_prefix(first)) else {
        return false;
    };
    let Some(last) = pieces.next_back() else { return rest.is_empty() };
    pieces.all(|piece| rest.split_once(piece).map(|(_, after)| rest = after).is_some())
        && rest.ends_with(last)
}

pub fn is_operator(name: &str) -> bool {
    !name.starts_with(|first: char| first.is_alphabetic() || first == '_')
}

/// `s1`, `s_1` and `exp_minus` have a subscript.
fn usual(name: &str) -> Math {
    with_primes(name, |stem| {
        let is_word = |part: &str| !part.is_empty() && part.chars().all(char::is_alphanumeric);
        let parts = stem.split_once('_').or_else(|| {
            Some(stem.split_at(stem.trim_end_matches(|it: char| it.is_ascii_digit()).len()))
        });
        let (letters, index) = parts.filter(|(left, right)| is_word(left) && is_word(right))?;
        let is_plain = !stem.contains(|character| symbols::subscript(character).is_some());
        is_plain.then(|| subscripted(letters, index))
    })
}

/// Only `s₁` has a subscript.
fn literal(name: &str) -> Math {
    with_primes(name, |_| None)
}

fn with_primes(name: &str, special: impl Fn(&str) -> Option<Math>) -> Math {
    if is_operator(name) {
        return Math::symbol(name, Spacing::None);
    }
    let stem = name.trim_end_matches('\'');
    let letters = stem.trim_end_matches(|character| symbols::subscript(character).is_some());
    let index: String = stem[letters.len()..].chars().filter_map(symbols::subscript).collect();
    let math = special(stem).unwrap_or_else(|| match index.is_empty() || letters.is_empty() {
        true => Math::word(stem, Face::Italic),
        false => subscripted(letters, &index),
    });
    match name.len() - stem.len() {
        0 => math,
        primes => math.marked(Mark::Primes(primes)),
    }
}

fn subscripted(letters: &str, index: &str) -> Math {
    let is_numeral = index.bytes().all(|byte| byte.is_ascii_digit());
    let index = Math::word(index, if is_numeral { Face::Upright } else { Face::Italic });
    Math::word(letters, Face::Italic).scripted(Some(index), None)
}

fn spelt_out(name: &str) -> Math {
    let character = |character: char| match character {
        '0'..='9' | 'a'..='z' | 'A'..='Z' | '_' => Math::Word(character.into(), Face::Italic),
        _ => Math::CodePoint(character),
    };
    Math::Row(name.chars().map(character).collect())
}

/// Whether it has a character that mathematicians are not used to telling from the others.
fn is_foreign(name: &str) -> bool {
    name.nfd().any(|character| {
        let is_known = symbols::command(character).is_some() && !"µ∙⋅∣∼".contains(character);
        let is_accent = is_combining_mark(character) && character < '\u{34f}';
        !(character.is_ascii() || is_known || is_accent || symbols::subscript(character).is_some())
    })
}
