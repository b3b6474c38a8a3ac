//! Tells the free text in a hint from its terms.

use super::{Marker, Terminal, constant_subject};
use crate::syntax::build::comparison;
use crate::syntax::canonical;
use crate::syntax::token::Token;
use crate::syntax::tokens::Tokens;
use std::ops::Range;

const WORDINGS: [&[&str]; 3] = [
    &["has", "a", "unique", "solution"],
    &["has", "unique", "solution"],
    &["has", "a", "u", ".", "s", "."],
];

/// Of the hint that the tokens start with, if it is closed. An opening bracket starts the next
/// hint, unless this one is all of its proof: then it is part of a phrase.
pub fn length(tokens: Tokens, may_be_all: bool) -> Option<usize> {
    let ends = |it| it == Token::CloseHint || it == Token::OpenHint && !may_be_all;
    let end = 1 + tokens.skip(1).find(ends)?;
    let is_last = matches!(tokens.token(end + 1), Token::End | Token::Qed);
    let is_closed = tokens.token(end) == Token::CloseHint;
    (is_closed && (is_last || !tokens.take(end).skip(1).contains(Token::OpenHint)))
        .then_some(end + 1)
}

/// Where the words `has a unique solution` stand.
pub fn claim_of_uniqueness(tokens: Tokens) -> Option<Range<usize>> {
    let equals = tokens.find(|token| token == Token::Equals)?;
    (equals..tokens.len()).find_map(|start| {
        let wording = WORDINGS.iter().find(|wording| tokens.has_words(start, wording))?;
        Some(start..start + wording.len())
    })
}

impl Marker<'_> {
    /// The tokens include the brackets.
    pub(super) fn hint(&mut self, tokens: Tokens, symbol: Option<Terminal>) {
        let (inside, closing) = tokens.skip(1).split_at(tokens.len() - 2);
        self.plain(tokens.take(1));
        let start = self.placed.len();
        match (symbol, claim_of_uniqueness(inside)) {
            (Some(Terminal::Plain(Token::Link) | Terminal::StepEquals), Some(claim)) => {
                self.link(inside, claim);
            }
            (Some(Terminal::Plain(Token::Link)), None) => self.inner(inside),
            _ => self.items(inside),
        }
        // After a mistake, the parser would take an arrow in here for the next step.
        for (_, terminal, _) in &mut self.placed[start..] {
            if matches!(terminal, Terminal::Plain(it) if it.is_step() && *it != Token::Equals) {
                *terminal = Terminal::Misplaced;
            }
        }
        self.plain(closing);
    }

    fn link(&mut self, tokens: Tokens, claim: Range<usize>) {
        let (stated, rest) = tokens.split_at(claim.end);
        self.inner(stated.take(claim.start));
        self.mark(stated.skip(claim.start), Terminal::HasUniqueSolution);
        let (comma, rest) = rest.split_at(usize::from(rest.token(0) == Token::Comma));
        self.plain(comma);
        let (given, rest) = rest.split_at(usize::from(rest.has_words(0, &["given"])));
        self.each(given, |_| Terminal::Given);
        self.inner(rest);
    }

    fn items(&mut self, mut rest: Tokens) {
        let last_choice = last_sure_choice(rest).map(|index| rest.position(index));
        while !rest.is_empty() {
            let (item, after) = rest.split_at(item_length(rest));
            if last_choice > Some(rest.position(0))
                && let Some(colon) = colon_before_choices(rest, item.len())
            {
                self.words(rest.take(colon));
                self.mark(rest.skip(colon).take(1), Terminal::ChoicesColon);
                return self.inner(rest.skip(colon + 1));
            }
            self.item(item);
            let is_doubled = after.token(0) == Token::Comma && is_and(after, 1);
            let separator;
            (separator, rest) = after.split_at(1 + usize::from(is_doubled));
            if !separator.is_empty() {
                self.mark(separator, Terminal::Separator);
            }
        }
    }

    fn item(&mut self, item: Tokens) {
        if let Some(bracket) = start_of_choices(item) {
            self.words(item.take(bracket));
            self.inner(item.skip(bracket));
        } else if names_definition(item) {
            self.mark(item.take(2), Terminal::DefinitionOf);
            self.words(item.skip(2));
        } else if self.is_free_text(item) {
            self.words(item);
        } else {
            self.fact(item);
        }
    }

    fn is_free_text(&self, item: Tokens) -> bool {
        let compares = |(index, token)| {
            token == Token::Operator
                && matches!(&*canonical(item.text(index)), "<" | "≤" | ">" | "≥")
        };
        let bare = item.without_parentheses();
        let is_fact = match constant_subject(item) {
            Some(subject) => (self.trial)(subject).is_some(),
            None if item.top_level().any(|(_, token)| token.is_relation()) => true,
            None => match bare.top_level().find(|(_, token)| token.is_relation()) {
                Some((index, _)) => [bare.take(index), bare.skip(index + 1)]
                    .into_iter()
                    .all(|side| (self.trial)(side).is_some()),
                None => {
                    item.lexemes().iter().map(|it| it.token).enumerate().any(compares)
                        && (self.trial)(item).is_some_and(|term| comparison(&term).is_some())
                }
            },
        };
        let is_hole = item.len() == 1 && item.token(0) == Token::Hole;
        !(is_fact || is_hole || item.token(0) == Token::ForAll || item.unmatched().is_some())
    }

    fn words(&mut self, tokens: Tokens) {
        self.each(tokens, |_| Terminal::Word);
    }
}

fn item_length(tokens: Tokens) -> usize {
    let mut is_fact = false;
    let mut in_quantifier = tokens.token(0) == Token::ForAll;
    let mut ends = |index, token: Token| {
        is_fact |= token.is_relation();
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

/// Tells `fusion: f = g` from `a : as = bs`. Only the spacing can: the first is punctuation.
fn colon_separates(tokens: Tokens, index: usize) -> bool {
    let Some(before) = index.checked_sub(1) else { return false };
    let ends_phrase = tokens.token(before) == Token::Quoted
        || ["assumption", "assumptions", "hypothesis"]
            .iter()
            .any(|word| tokens.has_words(before, &[word]));
    index + 1 < tokens.len() && (tokens.is_punctuation(index) || ends_phrase)
}

/// `h := e` or `h = f = e`. A mere `h = e` may be a fact, which only the names in scope can tell.
fn last_sure_choice(tokens: Tokens) -> Option<usize> {
    let is_choice = |(index, token): &(usize, Token)| {
        let next = [tokens.token(index + 1), tokens.token(index + 2)];
        *token == Token::Assign || *token == Token::Equals && next == [Token::Name, Token::Equals]
    };
    tokens.top_level().filter(is_choice).last().map(|(index, _)| index)
}

/// The colon of `phrase: h = …`, in the first item or right after it.
fn colon_before_choices(tokens: Tokens, item_length: usize) -> Option<usize> {
    let mut marks = tokens.take(item_length + 1).top_level();
    let (colon, token) = marks.find(|(_, token)| *token == Token::Colon || token.is_relation())?;
    let starts_choice = tokens.token(colon + 1) == Token::Name
        && matches!(tokens.token(colon + 2), Token::Equals | Token::Assign);
    (token == Token::Colon && colon > 0 && starts_choice).then_some(colon)
}

/// The index of a closing `[x := e]`.
fn start_of_choices(item: Tokens) -> Option<usize> {
    let (index, token) = item.top_level().last()?;
    let choices = item.skip(index);
    let is_choice = choices.contains(Token::Assign) || choices.token(2) == Token::Equals;
    (token == Token::OpenList && index > 0 && is_choice).then_some(index)
}

/// `definition of fib`, or `definition of (+)`.
fn names_definition(item: Tokens) -> bool {
    let is_named = |token| matches!(token, Token::Name | Token::If | Token::Backticked);
    (item.has_words(0, &["definition", "of"]) || item.has_words(0, &["definitions", "of"]))
        && item
            .skip(2)
            .single()
            .is_some_and(|it| is_named(it.token(0)) || it.token(0).is_operator())
}
