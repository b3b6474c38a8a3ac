//! Classes of characters, and look-alikes.

use super::token::unicode_spelling;
use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::{compose, is_combining_mark};

/// The one spelling that stands for all ways to write a token.
pub fn canonical(token_text: &str) -> String {
    if token_text.is_ascii() {
        return unicode_spelling(token_text).to_owned();
    }
    let mut folded = String::with_capacity(token_text.len());
    for character in token_text.nfc() {
        let primes = match character {
            '″' => 2,
            '‴' => 3,
            _ => 1,
        };
        folded.extend(std::iter::repeat_n(fold(character), primes));
    }
    unicode_spelling(&folded).to_owned()
}

/// The first character with its look-alikes folded, and its length in bytes.
pub(super) fn first(text: &str) -> Option<(char, usize)> {
    // Decomposed text writes `≠` as `=` with this stroke.
    const STROKE: char = '\u{338}';
    let mut characters = text.chars();
    let character = characters.next()?;
    if characters.as_str().starts_with(STROKE)
        && let Some(struck) = compose(character, STROKE)
    {
        return Some((struck, character.len_utf8() + STROKE.len_utf8()));
    }
    Some((fold(character), character.len_utf8()))
}

pub(super) fn is_space(character: char) -> bool {
    character.is_whitespace()
        || matches!(character, '\u{180e}' | '\u{200b}' | '\u{2060}' | '\u{feff}')
}

pub(super) fn starts_name(character: char) -> bool {
    character == '_' || character.is_alphabetic() && character != 'λ'
}

pub(super) fn continues_name(character: char) -> bool {
    starts_name(character)
        || matches!(character, '0'..='9' | '₀'..='₉' | '\'')
        || !character.is_ascii() && is_combining_mark(character)
}

pub(super) fn is_symbol(character: char) -> bool {
    if character.is_ascii() {
        return "!#$%&*+./<=>?@\\^|-~:".contains(character);
    }
    !(character.is_alphanumeric()
        || is_space(character)
        || is_invisible(character)
        || is_combining_mark(character)
        || matches!(character, '∀' | '⟨' | '⟩' | char::REPLACEMENT_CHARACTER))
}

fn is_invisible(character: char) -> bool {
    character.is_control()
        || matches!(character, '\u{ad}' | '\u{61c}' | '\u{200c}'..='\u{200f}')
        || matches!(character, '\u{202a}'..='\u{202e}' | '\u{2061}'..='\u{206f}')
}

/// Whether it takes no room, or looks like a space and is none. Names and operators can hold some.
pub fn is_unseen(character: char) -> bool {
    is_invisible(character) && !character.is_whitespace()
        || matches!(character, '\u{34f}' | '\u{115f}' | '\u{1160}' | '\u{17b4}' | '\u{17b5}')
        || matches!(character, '\u{180b}'..='\u{180f}' | '\u{200b}' | '\u{2060}' | '\u{2800}')
        || matches!(character, '\u{3164}' | '\u{fe00}'..='\u{fe0f}' | '\u{feff}' | '\u{ffa0}')
        || matches!(character, '\u{fff0}'..='\u{fffb}' | '\u{1bca0}'..='\u{1bca3}')
        || matches!(character, '\u{1d159}' | '\u{1d173}'..='\u{1d17a}' | '\u{e0000}'..='\u{e0fff}')
}

fn fold(character: char) -> char {
    match character {
        '∆' => 'Δ',
        '∑' => 'Σ',
        '−' | '–' | '‐' | '‑' => '-',
        '∗' => '*',
        '∘' | '\u{387}' => '·',
        '′' | '″' | '‴' | '’' | '‘' | 'ʼ' => '\'',
        '“' | '”' | '„' => '"',
        '⇔' => '⟺',
        '⇒' => '⟹',
        '⇐' => '⟸',
        '\u{2329}' | '\u{3008}' => '⟨',
        '\u{232a}' | '\u{3009}' => '⟩',
        _ => character,
    }
}
