//! A stretch of a file's tokens.

use super::ast::Name;
use super::characters::canonical;
use super::token::{Lexeme, Token};
use crate::source::Span;

#[derive(Clone, Copy)]
pub struct Tokens<'a> {
    text: &'a str,
    /// The whole file without its comments. The last is [`Token::End`], which is in no stretch.
    all: &'a [Lexeme],
    start: usize,
    end: usize,
}

/// By their indices.
pub enum Unmatched {
    Opening(usize),
    Closing(usize),
    /// An opening bracket, and a closing one of the other kind.
    Crossed(usize, usize),
}

impl<'a> Tokens<'a> {
    pub fn new(text: &'a str, all: &'a [Lexeme]) -> Tokens<'a> {
        Tokens { text, all, start: 0, end: all.len() - 1 }
    }

    pub fn lexemes(self) -> &'a [Lexeme] {
        &self.all[self.start..self.end]
    }

    pub fn len(self) -> usize {
        self.end - self.start
    }

    pub fn is_empty(self) -> bool {
        self.start == self.end
    }

    /// Where the token at `index` stands in the file.
    pub fn position(self, index: usize) -> usize {
        self.start + index
    }

    /// The tokens of the file that a span touches. An empty span gives an empty stretch.
    pub fn around(self, span: Span) -> Tokens<'a> {
        let file = &self.all[..self.all.len() - 1];
        let start = file.partition_point(|lexeme| lexeme.span.end <= span.start);
        let end = file.partition_point(|lexeme| lexeme.span.start < span.end);
        Tokens { start, end: end.max(start), ..self }
    }

    /// [`Token::End`] past the end of the stretch.
    pub fn token(self, index: usize) -> Token {
        self.lexemes().get(index).map_or(Token::End, |lexeme| lexeme.token)
    }

    /// Past the end of the stretch, whatever follows it in the file.
    pub fn at(self, index: usize) -> Lexeme {
        self.all[self.end.min(self.start + index)]
    }

    /// What precedes the token at `index` in the file.
    pub fn preceding(self, index: usize) -> Option<Lexeme> {
        self.end.min(self.start + index).checked_sub(1).map(|index| self.all[index])
    }

    /// Empty past the end of the stretch.
    pub fn text(self, index: usize) -> &'a str {
        self.lexemes().get(index).map_or("", |lexeme| self.source(lexeme.span))
    }

    /// Without its backticks, if it has any.
    pub fn name(self, index: usize) -> Name {
        let Lexeme { token, mut span } = self.at(index);
        if token == Token::Backticked {
            (span.start, span.end) = (span.start + 1, span.end - 1);
        }
        Name { span, text: canonical(self.source(span)) }
    }

    pub fn source(self, span: Span) -> &'a str {
        &self.text[span.range()]
    }

    /// Whether these words stand at `index`, in any letter case.
    pub fn has_words(self, index: usize, words: &[&str]) -> bool {
        (index..).zip(words).all(|(index, word)| self.text(index).eq_ignore_ascii_case(word))
    }

    /// An empty stretch lies at the end of the token before it.
    pub fn span(self) -> Span {
        let last = self.preceding(self.len()).unwrap_or(self.at(0)).span;
        if self.is_empty() { Span { start: last.end, ..last } } else { self.at(0).span.to(last) }
    }

    pub fn take(self, count: usize) -> Tokens<'a> {
        Tokens { end: self.end.min(self.start + count), ..self }
    }

    pub fn skip(self, count: usize) -> Tokens<'a> {
        Tokens { start: self.end.min(self.start + count), ..self }
    }

    pub fn split_at(self, index: usize) -> (Tokens<'a>, Tokens<'a>) {
        (self.take(index), self.skip(index))
    }

    pub fn find(self, test: impl Fn(Token) -> bool) -> Option<usize> {
        self.lexemes().iter().position(|lexeme| test(lexeme.token))
    }

    pub fn contains(self, wanted: Token) -> bool {
        self.find(|token| token == wanted).is_some()
    }

    /// The second part starts with the first token that passes the test, or is empty.
    pub fn split_before(self, test: impl Fn(Token) -> bool) -> (Tokens<'a>, Tokens<'a>) {
        self.split_at(self.find(test).unwrap_or(self.len()))
    }

    /// Cuts before each keyword that starts a declaration.
    pub fn sections(self) -> impl Iterator<Item = Tokens<'a>> {
        let mut rest = self;
        std::iter::from_fn(move || {
            // In `def axiom = …` the second keyword is meant as a name.
            let is_misused = |index| index == 1 && rest.token(0).starts_declaration();
            let starts = |index: &usize| {
                rest.token(*index).starts_declaration()
                    && (!is_misused(*index) || rest.starts_line(*index))
            };
            let section;
            (section, rest) = rest.split_at((1..rest.len()).find(starts).unwrap_or(rest.len()));
            (!section.is_empty()).then_some(section)
        })
    }

    /// The one token of the stretch, which may be an operator in parentheses.
    pub fn single(self) -> Option<Tokens<'a>> {
        match (self.len(), self.token(0)) {
            (1, _) => Some(self),
            (3, Token::OpenParen) if self.token(1).is_operator() => Some(self.skip(1).take(1)),
            _ => None,
        }
    }

    /// Without the parentheses around all of it.
    pub fn without_parentheses(self) -> Tokens<'a> {
        let opening = self.find(|token| token != Token::OpenParen).unwrap_or(0);
        let closing = self.lexemes().iter().rev().take_while(|it| it.token == Token::CloseParen);
        let mut pairs = opening.min(closing.count());
        let mut depth = pairs;
        for lexeme in self.take(self.len() - pairs).skip(pairs).lexemes() {
            depth += usize::from(lexeme.token.opens_bracket());
            depth = depth.saturating_sub(usize::from(lexeme.token.closes_bracket()));
            pairs = pairs.min(depth);
        }
        self.take(self.len() - pairs).skip(pairs)
    }

    /// The first `(`, `[`, `)` or `]` that has no partner.
    pub fn unmatched(self) -> Option<Unmatched> {
        let mut open = Vec::new();
        for (index, lexeme) in self.lexemes().iter().enumerate() {
            if lexeme.token.opens_bracket() {
                open.push(index);
            } else if lexeme.token.closes_bracket() {
                let Some(opening) = open.pop() else { return Some(Unmatched::Closing(index)) };
                if (self.token(opening) == Token::OpenList) != (lexeme.token == Token::CloseList) {
                    return Some(Unmatched::Crossed(opening, index));
                }
            }
        }
        open.pop().map(Unmatched::Opening)
    }

    /// The tokens outside brackets, with their indices. An outermost opening bracket is one of them.
    pub fn top_level(self) -> impl Iterator<Item = (usize, Token)> + Clone {
        let mut depth = 0_usize;
        self.lexemes().iter().map(|lexeme| lexeme.token).enumerate().filter(move |(_, token)| {
            let outside = depth == 0;
            depth += usize::from(token.opens_bracket());
            depth = depth.saturating_sub(usize::from(token.closes_bracket()));
            outside
        })
    }

    /// The text between the token at `index` and the one before it. Layout has no meaning, but it
    /// shows what was meant where there is a mistake.
    pub fn gap_before(self, index: usize) -> &'a str {
        let start = self.preceding(index).map_or(0, |lexeme| lexeme.span.end);
        &self.text[start as usize..self.at(index).span.start as usize]
    }

    /// Whether the token is set as a colon is in prose: with a space after it, and none before.
    pub fn is_punctuation(self, index: usize) -> bool {
        self.gap_before(index).is_empty() && !self.gap_before(index + 1).is_empty()
    }

    /// Whether a name stands at the very start of a line, as that of a declaration would.
    pub fn is_unindented(self, index: usize) -> bool {
        self.token(index) == Token::Name && self.gap_before(index).ends_with(['\n', '\r'])
    }

    pub fn starts_line(self, index: usize) -> bool {
        self.gap_before(index).contains(['\n', '\r'])
    }
}
