//! Finds the colon that ends the pattern of a case. Patterns and lines have colons of their own.

use crate::syntax::token::Token;
use crate::syntax::tokens::Tokens;
use std::cmp::Reverse;

/// The tokens are those after `case`. The colon that looks most like punctuation wins.
///
/// In one of just two cases, a plain pattern leaves no room for more, so its colon comes first.
pub fn colon(tokens: Tokens, is_one_of_two: bool) -> Option<usize> {
    let (first_line, _) = tokens.split_before(|token| {
        token.is_step() || token.is_outline_keyword() || token == Token::OpenHint
    });
    let colons = first_line.top_level().filter(|(_, token)| *token == Token::Colon);
    let starts_proof =
        |index| matches!(tokens.token(index), Token::Proof | Token::By | Token::Hole);
    if let Some((index, _)) = colons.clone().find(|(index, _)| starts_proof(index + 1)) {
        return Some(index);
    }
    let starts_with_name = tokens.token(0) == Token::Name && tokens.token(1) == Token::Colon;
    let is_cons =
        starts_with_name && tokens.token(2) == Token::Name && tokens.token(3) == Token::Colon;
    let ends_header = |index: usize| tokens.is_punctuation(index) && tokens.starts_line(index + 1);
    let mut from_plain = colons.clone().skip_while(|(index, _)| !is_plain(tokens.take(*index)));
    if is_one_of_two
        && let Some((index, _)) = from_plain.next()
        && (ends_header(index) || !from_plain.any(|(later, _)| ends_header(later)))
    {
        return Some(index);
    }
    let look = |index: usize| {
        let is_punctuation = tokens.is_punctuation(index);
        let may_end = is_punctuation || !(is_cons && index == 1);
        (may_end && tokens.starts_line(index + 1), is_punctuation, is_cons && index == 3)
    };
    let best = colons.map(|(index, _)| index).min_by_key(|index| Reverse(look(*index)))?;
    // In `case a : as` on a line of its own, the colon is missing.
    let is_missing = starts_with_name
        && look(best) == (false, false, false)
        && first_line.len() > 3
        && tokens.starts_line(3);
    (!is_missing).then_some(best)
}

/// `0`, `n + 1`, `[]` or `a : as`.
fn is_plain(pattern: Tokens) -> bool {
    use Token::*;
    let pattern = pattern.without_parentheses();
    matches!(
        [0, 1, 2, 3].map(|index| pattern.token(index)),
        [Number, End, ..]
            | [Name, Operator, Number, End]
            | [OpenList, CloseList, End, _]
            | [Name, Colon, Name, End]
    )
}
