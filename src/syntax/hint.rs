//! Cuts a hint into its items.

use super::ast::*;
use super::characters::canonical;
use super::mistakes::{check_brackets, closer, expected, unclosed, unopened};
use super::parser::{Parser, unquoted};
use super::piece::constant_subject;
use super::token::Token;
use super::tokens::Tokens;
use super::{Parsed, phrase_key, syntax_error};
use crate::source::Span;
use itertools::Itertools;

impl Hint {
    pub(super) fn broken(span: Span) -> Hint {
        let (separator, key) = Default::default();
        Hint { span, items: vec![HintItem { span, separator, key, kind: HintItemKind::Broken }] }
    }
}

impl Parser<'_> {
    /// The tokens include the brackets.
    pub fn hint(&mut self, tokens: Tokens) -> Hint {
        let span = tokens.span();
        let Some(mut rest) = self.reported(inside_brackets(tokens)) else {
            return Hint::broken(span);
        };
        let mut items = Vec::new();
        while !rest.is_empty() {
            let is_doubled = rest.token(0) == Token::Comma && is_and(rest, 1);
            let length = if items.is_empty() { 0 } else { 1 + usize::from(is_doubled) };
            let (separator, after) = rest.split_at(length);
            let item;
            (item, rest) = after.split_at(item_length(after));
            let (cited, choices) = item.split_at(start_of_choices(item));
            let kind = self.hint_item(cited, choices);
            items.push(HintItem {
                span: item.span(),
                separator: key(separator),
                key: key(cited),
                kind: self.reported(kind).unwrap_or(HintItemKind::Broken),
            });
        }
        Hint { span, items }
    }

    fn hint_item(&self, cited: Tokens, choices: Tokens) -> Parsed<HintItemKind> {
        if cited.is_empty() {
            return Err(Box::new(expected(cited, 0, "a definition, a theorem or a law")));
        }
        if !choices.is_empty() {
            return Ok(HintItemKind::Phrase(phrase(cited), self.build.parse_choices(choices)?));
        }
        if cited.len() == 1 && cited.token(0) == Token::Hole {
            return Ok(HintItemKind::Hole);
        }
        if let Some(name) = defined(cited) {
            return Ok(HintItemKind::Definition(self.build.name(name)));
        }
        if cited.token(0) == Token::ForAll {
            let error = syntax_error(cited.at(0).span, "an equation in a hint has no `∀`");
            return Err(Box::new(error.help("write the instance that the step needs")));
        }
        check_brackets(cited)?;
        let is_fact = cited.contains(Token::Equals) || cited.contains(Token::Differs);
        if is_fact || constant_subject(cited).is_some() {
            match self.build.parse_assumption(cited) {
                Ok(Assumption { bound, fact, .. }) if bound.is_empty() => {
                    return Ok(HintItemKind::Fact(fact));
                }
                Err(error) if cited.top_level().any(|(_, token)| is_relation(token)) => {
                    return Err(error);
                }
                _ => {}
            }
        }
        Ok(HintItemKind::Phrase(phrase(cited), Vec::new()))
    }
}

pub fn inside_brackets(tokens: Tokens<'_>) -> Parsed<Tokens<'_>> {
    let last = tokens.len() - 1;
    let (opening, closing) = (tokens.at(0).span, tokens.at(last).span);
    let wanted = closer(tokens.text(0));
    let error = if tokens.token(0) != Token::OpenHint {
        unopened(tokens, closing)
    } else if tokens.token(last) != Token::CloseHint {
        unclosed(tokens, opening).help(format!("end the hint with `{wanted}`"))
    } else if (wanted == "}") != (tokens.text(last) == "}") {
        let message = format!("a hint that starts with `{}` ends with `{wanted}`", tokens.text(0));
        syntax_error(closing, message).fix(format!("write `{wanted}`"), closing, wanted)
    } else {
        return Ok(tokens.take(last).skip(1));
    };
    Err(Box::new(error))
}

fn item_length(tokens: Tokens) -> usize {
    let mut is_fact = false;
    let mut in_quantifier = tokens.token(0) == Token::ForAll;
    let mut ends = |index, token| {
        is_fact |= is_relation(token);
        match token {
            Token::Comma => !std::mem::take(&mut in_quantifier),
            Token::Colon => !is_fact && colon_separates(tokens, index),
            _ => is_and(tokens, index),
        }
    };
    let end = tokens.top_level().find(|(index, token)| ends(*index, *token));
    end.map_or(tokens.len(), |(index, _)| index)
}

fn is_and(tokens: Tokens, index: usize) -> bool {
    tokens.has_words(index, &["and"])
}

fn is_relation(token: Token) -> bool {
    matches!(token, Token::Equals | Token::Differs)
}

/// Tells `fusion: f = g` from `a : as = bs`. Only the spacing can: the first is punctuation.
fn colon_separates(tokens: Tokens, index: usize) -> bool {
    let Some(before) = index.checked_sub(1) else { return false };
    let is_punctuation =
        tokens.gap_before(index).is_empty() && !tokens.gap_before(index + 1).is_empty();
    let ends_phrase = tokens.token(before) == Token::Quoted
        || ["assumption", "assumptions", "hypothesis"]
            .iter()
            .any(|word| tokens.has_words(before, &[word]));
    index + 1 < tokens.len() && (is_punctuation || ends_phrase)
}

/// The index of a closing `[x := e]`, or else the length.
fn start_of_choices(item: Tokens) -> usize {
    match item.top_level().last() {
        Some((index, Token::OpenList)) if index > 0 => {
            let choices = item.skip(index);
            let is_choice = choices.contains(Token::Assign) || choices.token(2) == Token::Equals;
            if is_choice { index } else { item.len() }
        }
        _ => item.len(),
    }
}

/// The `fib` of `definition of fib`, or the `+` of `definition of (+)`.
fn defined(item: Tokens) -> Option<Span> {
    let is_definition =
        item.has_words(0, &["definition", "of"]) || item.has_words(0, &["definitions", "of"]);
    let subject = single(item.skip(2)).filter(|_| is_definition)?;
    let token = subject.token(0);
    (matches!(token, Token::Name | Token::If) || token.is_operator()).then(|| subject.span())
}

/// The one token of a stretch, which may be an operator in parentheses.
fn single(tokens: Tokens<'_>) -> Option<Tokens<'_>> {
    match (tokens.len(), tokens.token(0)) {
        (1, _) => Some(tokens),
        (3, Token::OpenParen) if tokens.token(1).is_operator() => Some(tokens.skip(1).take(1)),
        _ => None,
    }
}

fn phrase(tokens: Tokens) -> Name {
    let text = match single(tokens) {
        Some(only) if only.token(0) == Token::Quoted => unquoted(only.text(0)).to_owned(),
        Some(only) => canonical(only.text(0)),
        None => words(tokens),
    };
    Name { span: tokens.span(), text }
}

fn key(tokens: Tokens) -> String {
    match tokens.token(0) {
        Token::Quoted if tokens.len() == 1 => phrase_key(unquoted(tokens.text(0))),
        _ => phrase_key(&words(tokens)),
    }
}

/// The text without comments and line breaks.
fn words(tokens: Tokens) -> String {
    let space = |index| if index == 0 || tokens.gap_before(index).is_empty() { "" } else { " " };
    (0..tokens.len()).flat_map(|index| [space(index), tokens.text(index)]).join("")
}
