//! Reads the right side of a notation: a small part of TeX's math mode, into the layout model.
//! No character of it reaches the output unread.

use super::layout::{Face, Fence, Mark, Math, Spacing};
use super::symbols;
use unicode_normalization::char::is_combining_mark;

const MAX_LENGTH: usize = 200;

/// What is wrong with a template.
type Fault = String;

#[derive(Clone, Copy, PartialEq)]
enum Token<'a> {
    Word(&'a str),
    Command(&'a str),
    /// Also one that is written as a command.
    Character(char),
    /// `{`, `}`, `^`, `_` or `'`.
    Syntax(char),
}

struct Reader<'a> {
    rest: &'a str,
    parameters: &'a [&'a str],
}

pub fn read(text: &str, parameters: &[&str]) -> Result<Math, Fault> {
    if text.chars().count() > MAX_LENGTH {
        return Err(format!("a notation has at most {MAX_LENGTH} characters"));
    }
    Reader { rest: text, parameters }.row(None)
}

fn is_wordlike(math: &Math) -> bool {
    match math {
        Math::Scripts { base, .. } | Math::Marked(_, base) => is_wordlike(base),
        Math::Row(parts) => parts.iter().any(is_wordlike),
        _ => matches!(math, Math::Word(..) | Math::Hole(_)),
    }
}

impl<'a> Reader<'a> {
    fn next(&mut self) -> Option<Token<'a>> {
        let text = self.rest.trim_start();
        let first = text.chars().next()?;
        let run = |start: usize, continues: fn(char) -> bool| {
            text[start..].find(|it| !continues(it)).map_or(text.len(), |length| start + length)
        };
        let word = |end| (Token::Word(&text[..end]), end);
        let (token, end) = match first {
            '{' | '}' | '^' | '_' | '\'' => (Token::Syntax(first), 1),
            '\\' if text[1..].starts_with(['{', '}']) => {
                (Token::Character(char::from(text.as_bytes()[1])), 2)
            }
            '\\' if text[1..].starts_with([',', ';', ':', ' ']) => (Token::Command(" "), 2),
            '\\' => {
                let end = run(1, |it| it.is_ascii_alphabetic());
                let name = &text[1..end];
                (symbols::character(name).map_or(Token::Command(name), Token::Character), end)
            }
            '0'..='9' => word(run(0, |it| it.is_ascii_digit())),
            _ if first.is_alphabetic() => {
                word(run(0, |it| it.is_alphabetic() || is_combining_mark(it)))
            }
            _ => (Token::Character(first), first.len_utf8()),
        };
        self.rest = &text[end..];
        Some(token)
    }

    fn take(&mut self, wanted: Token) -> bool {
        let before = self.rest;
        let is_there = self.next() == Some(wanted);
        if !is_there {
            self.rest = before;
        }
        is_there
    }

    fn row(&mut self, end: Option<Token>) -> Result<Math, Fault> {
        let mut parts = Vec::new();
        loop {
            match self.next() {
                token if token == end => break,
                None => return Err("a bracket of this notation is not closed".to_owned()),
                Some(token) => {
                    let base = self.atom(token)?;
                    let part = self.scripts(base)?;
                    // Two words or arguments side by side would read as one.
                    if parts.last().is_some_and(is_wordlike) && is_wordlike(&part) {
                        parts.push(Math::Space);
                    }
                    parts.push(part);
                }
            }
        }
        if parts.is_empty() {
            return Err("this notation, or a part of it, is empty".to_owned());
        }
        // As in TeX, a symbol is an operator only between two operands.
        for index in [0, parts.len() - 1] {
            if let Math::Symbol(_, spacing) = &mut parts[index] {
                *spacing = Spacing::None;
            }
        }
        Ok(Math::row(parts))
    }

    fn scripts(&mut self, mut base: Math) -> Result<Math, Fault> {
        let (mut below, mut above, mut primes) = (None, None, 0);
        loop {
            if self.take(Token::Syntax('\'')) {
                primes += 1;
            } else if below.is_none() && self.take(Token::Syntax('_')) {
                below = Some(self.argument()?);
            } else if above.is_none() && self.take(Token::Syntax('^')) {
                above = Some(self.argument()?);
            } else {
                break;
            }
        }
        if below.is_some() || above.is_some() {
            base = base.scripted(below, above);
        }
        Ok(if primes > 0 { base.marked(Mark::Primes(primes)) } else { base })
    }

    fn argument(&mut self) -> Result<Math, Fault> {
        let token = self.next().ok_or("this notation ends too soon")?;
        Ok(match self.atom(token)? {
            Math::Symbol(symbol, _) => Math::Symbol(symbol, Spacing::None),
            other => other,
        })
    }

    fn atom(&mut self, token: Token) -> Result<Math, Fault> {
        match token {
            Token::Syntax('{') => self.row(Some(Token::Syntax('}'))),
            Token::Syntax(other) => Err(format!("`{other}` cannot stand there in a notation")),
            Token::Word(word) => Ok(self.word(word)),
            Token::Command(name) => self.command(name),
            Token::Character(letter) if letter.is_alphabetic() => {
                Ok(self.word(&letter.to_string()))
            }
            Token::Character(character) => {
                if let Some(fence) = Fence::ALL.into_iter().find(|it| it.ends()[0] == character) {
                    return Ok(self.row(Some(Token::Character(fence.ends()[1])))?.fenced(fence));
                }
                let spacing = match character {
                    _ if Fence::ALL.iter().any(|fence| fence.ends()[1] == character) => {
                        return Err(format!("`{character}` closes no bracket of this notation"));
                    }
                    '!' | '.' => Spacing::None,
                    ',' | ';' => Spacing::Punctuation,
                    _ => Spacing::Binary,
                };
                Ok(Math::Symbol(character.to_string(), spacing))
            }
        }
    }

    fn word(&self, word: &str) -> Math {
        match self.parameters.iter().position(|parameter| *parameter == word) {
            Some(index) => Math::Hole(index),
            None if word.starts_with(|it: char| it.is_ascii_digit()) => {
                Math::word(word, Face::Upright)
            }
            None => Math::word(word, Face::Italic),
        }
    }

    fn command(&mut self, name: &str) -> Result<Math, Fault> {
        let mut in_face = |face| match self.argument()? {
            Math::Word(word, _) => Ok(Math::Word(word, face)),
            _ => Err(format!("`\\{name}` takes one word, which is no parameter")),
        };
        match name {
            "mathit" => in_face(Face::Italic),
            "mathrm" | "operatorname" | "text" => in_face(Face::Upright),
            "mathbf" => in_face(Face::Bold),
            "mathsf" => in_face(Face::Sans),
            "mathcal" => match in_face(Face::Calligraphic)? {
                Math::Word(word, _) if !word.bytes().all(|it| it.is_ascii_uppercase()) => {
                    Err("`\\mathcal` has only the capitals A to Z".to_owned())
                }
                capitals => Ok(capitals),
            },
            " " => Ok(Math::Space),
            "frac" => Ok(Math::Fraction(Box::new([self.argument()?, self.argument()?]))),
            "binom" => Ok(Math::Binomial(Box::new([self.argument()?, self.argument()?]))),
            "sqrt" => Ok(self.argument()?.marked(Mark::Root)),
            "underline" => Ok(self.argument()?.marked(Mark::Underline)),
            "overline" | "bar" => Ok(self.argument()?.marked(Mark::Overline)),
            "hat" => Ok(self.argument()?.marked(Mark::Hat)),
            "tilde" => Ok(self.argument()?.marked(Mark::Tilde)),
            _ => Err(format!("`\\{name}` is not among the commands of a notation")),
        }
    }
}
