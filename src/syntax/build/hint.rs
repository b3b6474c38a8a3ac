//! Hints and their items.

use super::Builder;
use crate::source::Span;
use crate::syntax::ast::*;
use crate::syntax::fault::{FaultKind, Piece};
use crate::syntax::token::Token;
use crate::syntax::tokens::Tokens;
use crate::syntax::{phrase_key, unquoted};
use itertools::Itertools;

/// An item that does not know its separator yet, with its positions.
pub struct Item {
    pub(super) start: usize,
    pub(super) end: usize,
    pub(super) key: String,
    pub(super) kind: HintItemKind,
}

impl Hint {
    pub(super) fn broken(span: Span) -> Hint {
        let (separator, key) = Default::default();
        Hint { span, items: vec![HintItem { span, separator, key, kind: HintItemKind::Broken }] }
    }
}

impl Builder<'_> {
    pub fn hint(&mut self, start: usize, items: Option<Vec<Item>>, end: usize) -> Hint {
        let span = self.span(start, end);
        if !self.brackets_match(start, end) {
            return Hint::broken(span);
        }
        let mut previous = start + 1;
        let items = items.into_iter().flatten().map(|Item { start, end, key: own, kind }| {
            let separator = key(self.tokens(std::mem::replace(&mut previous, end), start));
            HintItem { span: self.span(start, end), separator, key: own, kind }
        });
        Hint { span, items: items.collect() }
    }

    pub(super) fn brackets_match(&mut self, start: usize, end: usize) -> bool {
        let is_match = (self.text(start) == "{") == (self.text(end - 1) == "}");
        if !is_match {
            let opening = self.span(start, start + 1);
            self.faults.truncate(self.first_fault_from(opening.end));
            self.report(FaultKind::OtherBracket(opening), self.span(end - 1, end));
        }
        is_match
    }

    pub fn item(&mut self, start: usize, kind: HintItemKind, end: usize) -> Item {
        self.keyed_item(start, end, kind, end)
    }

    pub fn order_item(&mut self, start: usize, term: Expr, end: usize) -> Item {
        let fact = Fact::Equation(self.inequality(term));
        self.item(start, HintItemKind::Fact(fact), end)
    }

    pub fn definition_item(&mut self, start: usize, subject: usize, end: usize) -> Item {
        let subject = self.tokens(subject, end);
        self.item(start, HintItemKind::Definition(subject.single().unwrap_or(subject).name(0)), end)
    }

    pub fn phrase_item(
        &mut self,
        start: usize,
        phrase_end: usize,
        choices: Vec<(Name, Expr)>,
        end: usize,
    ) -> Item {
        let tokens = self.tokens(start, phrase_end);
        let text = match tokens.single() {
            Some(only) if only.token(0) == Token::Quoted => unquoted(only.text(0)).to_owned(),
            Some(only) => only.name(0).text,
            None => words(tokens),
        };
        let kind = HintItemKind::Phrase(Name { span: tokens.span(), text }, choices);
        self.keyed_item(start, phrase_end, kind, end)
    }

    fn keyed_item(&mut self, start: usize, key_end: usize, kind: HintItemKind, end: usize) -> Item {
        let kind = self.whole(Piece::Item, start, end, kind).unwrap_or(HintItemKind::Broken);
        Item { start, end, key: key(self.tokens(start, key_end)), kind }
    }

    /// `h = f = value`
    pub fn shared_choice(&mut self, mut names: Vec<Name>, value: Expr) -> Vec<(Name, Expr)> {
        names.truncate(self.copies(names.len(), value.span));
        names.into_iter().map(|name| (name, value.clone())).collect()
    }
}

fn key(tokens: Tokens) -> String {
    match tokens.token(0) {
        Token::End => String::new(),
        Token::Quoted if tokens.len() == 1 => phrase_key(unquoted(tokens.text(0))),
        _ => phrase_key(&words(tokens)),
    }
}

/// The text without comments and line breaks.
fn words(tokens: Tokens) -> String {
    let space = |index| if index == 0 || tokens.gap_before(index).is_empty() { "" } else { " " };
    (0..tokens.len()).flat_map(|index| [space(index), tokens.text(index)]).join("")
}
