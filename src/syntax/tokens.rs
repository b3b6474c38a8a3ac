//! A stretch of a file's tokens, which the parser cuts into smaller ones.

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

    /// The tokens outside brackets, with their indices. An outermost opening bracket is one of them.
    pub fn top_level(self) -> impl Iterator<Item = (usize, Token)> {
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

    pub fn starts_line(self, index: usize) -> bool {
        self.gap_before(index).contains(['\n', '\r'])
    }
}
