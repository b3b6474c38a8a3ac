//! Cuts text into tokens. It never fails: a fault becomes a token, which the parser reports.

use super::Fixities;
use super::characters::{self, canonical, continues_name, is_space, is_symbol, starts_name};
use super::token::{Lexeme, Token, unicode_spelling};
use crate::source::{FileId, Span};

/// In characters. It bounds the work of finding the longest known operator.
pub const MAX_OPERATOR_LENGTH: usize = 16;

/// All tokens, comments among them, and then [`Token::End`].
pub fn lex(file: FileId, text: &str, fixities: &Fixities) -> Vec<Lexeme> {
    let span = Span { file, start: 0, end: 0 };
    let previous = Lexeme { token: Token::End, span };
    let mut lexer = Lexer { text, fixities, position: 0, previous, mode: Mode::Plain };
    let mut lexemes = Vec::with_capacity(text.len() / 4);
    loop {
        lexer.skip_while(is_space);
        let start = lexer.position as u32;
        let token = lexer.token();
        let lexeme = Lexeme { token, span: Span { file, start, end: lexer.position as u32 } };
        lexemes.push(lexeme);
        match token {
            Token::End => break,
            Token::Comment => {}
            _ => lexer.note(lexeme),
        }
    }
    free_keywords_in_hints(&mut lexemes);
    lexemes
}

struct Lexer<'a> {
    text: &'a str,
    fixities: &'a Fixities,
    position: usize,
    previous: Lexeme,
    mode: Mode,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Mode {
    Plain,
    /// After `infixl`, where a run of symbols is one new operator.
    Declaring,
    /// In a `< >` hint, which a `>` closes unless it is in brackets.
    AngleHint {
        depth: u32,
    },
}

impl Lexer<'_> {
    fn token(&mut self) -> Token {
        if self.eat("--") {
            // Some viewers break the line at the last three, and would show what follows as code.
            self.skip_while(|character| {
                !matches!(character, '\n' | '\r' | '\u{85}' | '\u{2028}' | '\u{2029}')
            });
            return Token::Comment;
        }
        if self.eat("{-") {
            return self.block_comment();
        }
        let start = self.position;
        let Some((character, length)) = self.peek() else { return Token::End };
        let expects_hint = self.previous.token.is_step() || self.previous.token == Token::By;
        let opens_hint = character == '<' && expects_hint;
        if is_symbol(character) && !opens_hint {
            return self.symbol();
        }
        self.position += length;
        match character {
            '(' => Token::OpenParen,
            ')' => Token::CloseParen,
            '[' => Token::OpenList,
            ']' => Token::CloseList,
            '{' | '⟨' | '<' => Token::OpenHint,
            '}' | '⟩' => Token::CloseHint,
            ',' => Token::Comma,
            ';' => Token::Semicolon,
            'λ' => Token::Lambda,
            '∀' => Token::ForAll,
            '"' => self.quoted(),
            '`' => self.backticked(),
            '0'..='9' => self.number(),
            _ if starts_name(character) => self.word(start),
            _ => Token::Stray,
        }
    }

    fn note(&mut self, lexeme: Lexeme) {
        use Token::*;
        self.previous = lexeme;
        self.mode = match (self.mode, lexeme.token) {
            (_, OpenHint) if self.previous_text() == "<" => Mode::AngleHint { depth: 0 },
            (_, OpenHint | CloseHint) => Mode::Plain,
            (Mode::AngleHint { depth }, OpenParen | OpenList) => {
                Mode::AngleHint { depth: depth + 1 }
            }
            (Mode::AngleHint { depth }, CloseParen | CloseList) => {
                Mode::AngleHint { depth: depth.saturating_sub(1) }
            }
            (Mode::AngleHint { .. }, _) => self.mode,
            (_, Infix) | (Mode::Declaring, Number | Comma | Operator) => Mode::Declaring,
            _ => Mode::Plain,
        };
    }

    fn block_comment(&mut self) -> Token {
        let mut depth = 1_usize;
        while depth > 0 {
            if self.eat("{-") {
                depth += 1;
            } else if self.eat("-}") {
                depth -= 1;
            } else if let Some((_, length)) = self.peek() {
                self.position += length;
            } else {
                return Token::UnclosedComment;
            }
        }
        Token::Comment
    }

    fn quoted(&mut self) -> Token {
        self.skip_while(|character| !matches!(character, '"' | '\n' | '\r'));
        if self.eat("\"") { Token::Quoted } else { Token::UnclosedQuote }
    }

    fn backticked(&mut self) -> Token {
        let start = self.position;
        if self.peek().is_some_and(|(character, _)| starts_name(character))
            && self.word(start) == Token::Name
            && self.eat("`")
        {
            return Token::Backticked;
        }
        self.position = start;
        Token::Stray
    }

    fn number(&mut self) -> Token {
        self.skip_while(|character| character.is_ascii_digit());
        if let [b'.', b'0'..=b'9', ..] = self.text.as_bytes()[self.position..] {
            self.position += 1;
            self.skip_while(|character| character.is_ascii_digit());
        }
        Token::Number
    }

    fn word(&mut self, start: usize) -> Token {
        self.skip_while(continues_name);
        let (word, rest) = self.text[start..].split_at(self.position - start);
        // `infix` is a name, unless a level follows.
        if word == "infix"
            && rest.trim_start().starts_with(|character: char| character.is_ascii_digit())
        {
            return Token::Infix;
        }
        Token::of_word(word)
    }

    fn symbol(&mut self) -> Token {
        let start = self.position;
        let mut run = String::new();
        // For each prefix of the run, its length as folded and as written.
        let mut prefixes = smallvec::SmallVec::<[(usize, usize); 4]>::new();
        while let Some((character, length)) = self.peek()
            && is_symbol(character)
            && prefixes.len() <= MAX_OPERATOR_LENGTH
            && !self.is_at("--")
        {
            run.push(character);
            self.position += length;
            prefixes.push((run.len(), self.position - start));
        }
        let symbol = self.first_symbol(&run);
        let written = prefixes.iter().find(|(folded, _)| *folded == symbol.len());
        self.position = written.map_or(self.position, |(_, written)| start + written);
        if symbol == ">" && self.may_close_hint() && run != ">>" {
            return Token::CloseHint;
        }
        Token::of_symbol(unicode_spelling(symbol))
    }

    /// The longest known symbol that `run` starts with, if what is left can follow it. Otherwise
    /// the run is one unknown operator.
    fn first_symbol<'r>(&self, run: &'r str) -> &'r str {
        if self.mode == Mode::Declaring {
            return run;
        }
        let closable =
            run.strip_suffix('>').filter(|rest| self.may_close_hint() && !rest.is_empty());
        if let Some(operator) = closable
            && self.names_operator()
            && self.fixities.get(unicode_spelling(operator)).is_some()
        {
            return operator;
        }
        let ends = run.char_indices().rev().map(|(index, character)| index + character.len_utf8());
        let known = ends.map(|end| run.split_at(end)).find(|(symbol, _)| self.is_known(symbol));
        match known {
            Some((symbol, rest)) if self.may_follow(symbol, rest) => symbol,
            _ => closable.unwrap_or(run),
        }
    }

    fn is_known(&self, symbol: &str) -> bool {
        let symbol = unicode_spelling(symbol);
        Token::of_symbol(symbol) != Token::Operator || self.fixities.get(symbol).is_some()
    }

    fn may_follow(&self, symbol: &str, rest: &str) -> bool {
        match rest.chars().next() {
            None | Some('-' | '\\') => true,
            Some('<') => Token::of_symbol(unicode_spelling(symbol)).is_step(),
            Some('>') => self.may_close_hint(),
            Some(_) => false,
        }
    }

    fn may_close_hint(&self) -> bool {
        self.mode == Mode::AngleHint { depth: 0 }
    }

    /// Whether an operator here stands alone, as in `<definition of ->`.
    fn names_operator(&self) -> bool {
        matches!(self.previous.token, Token::OpenHint | Token::And | Token::Comma)
            || self.previous_text().eq_ignore_ascii_case("of")
    }

    fn previous_text(&self) -> &str {
        &self.text[self.previous.span.range()]
    }

    fn peek(&self) -> Option<(char, usize)> {
        characters::first(&self.text[self.position..])
    }

    fn skip_while(&mut self, test: impl Fn(char) -> bool) {
        while let Some((character, length)) = self.peek()
            && test(character)
        {
            self.position += length;
        }
    }

    /// Where `expected` ends, if it comes next.
    fn end_of(&self, expected: &str) -> Option<usize> {
        expected.chars().try_fold(self.position, |position, wanted| {
            let (character, length) = characters::first(&self.text[position..])?;
            (character == wanted).then_some(position + length)
        })
    }

    fn is_at(&self, expected: &str) -> bool {
        self.end_of(expected).is_some()
    }

    fn eat(&mut self, expected: &str) -> bool {
        self.end_of(expected).map(|end| self.position = end).is_some()
    }
}

/// Lets phrases such as `summation by parts` and `proof obligation` use keywords. In a hint that
/// is never closed they stay keywords, so that the parser finds the end of the proof.
fn free_keywords_in_hints(lexemes: &mut [Lexeme]) {
    let mut open = None;
    for index in 0..lexemes.len() {
        match lexemes[index].token {
            Token::OpenHint => open = Some(index),
            Token::CloseHint => {
                let inside = &mut lexemes[open.take().unwrap_or(index)..index];
                for lexeme in inside.iter_mut().filter(|lexeme| lexeme.token.is_outline_keyword()) {
                    lexeme.token = Token::Name;
                }
            }
            _ => {}
        }
    }
}

/// What two spellings of one phrase have in common: its words and symbols in lower case, with
/// look-alikes folded and one space between them. `Horner’s  Rule` gives `horner's rule`.
pub fn phrase_key(phrase: &str) -> String {
    let lexemes = lex(FileId(0), phrase, &Fixities::default());
    let words = lexemes.iter().filter(|lexeme| lexeme.token != Token::End);
    let words: Vec<_> = words.map(|lexeme| canonical(&phrase[lexeme.span.range()])).collect();
    words.join(" ").chars().flat_map(char::to_lowercase).collect()
}
