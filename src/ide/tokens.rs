//! Highlighting by the checker's own lexer.

use super::{Analysis, Range};
use crate::source::{SourceFile, Sources};
use crate::syntax::{self, Fixities, Lexeme, Token};
use serde::Serialize;

#[derive(Clone, Copy, Debug, Serialize)]
pub struct Highlight {
    pub range: Range,
    pub kind: HighlightKind,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "camelCase")]
pub enum HighlightKind {
    Keyword,
    Comment,
    String,
    Number,
    Operator,
    /// What can join two lines of a chain.
    Step,
    /// A hint's brackets, and all between them.
    Hint,
    Name,
}

/// It reads no imports, and so is quick enough for each keystroke.
pub fn tokens(text: &str) -> Vec<Highlight> {
    let mut sources = Sources::default();
    let file = sources.add(String::new(), text.into());
    highlights(sources.file(file), syntax::lex(file, text, &Fixities::default()))
}

impl Analysis<'_> {
    pub fn tokens(&self) -> Vec<Highlight> {
        highlights(self.source(self.module().file), self.lexemes())
    }
}

fn highlights(file: &SourceFile, lexemes: Vec<Lexeme>) -> Vec<Highlight> {
    use Token::*;
    let mut is_in_hint = false;
    let highlight = |Lexeme { token, span }| {
        is_in_hint = token == OpenHint || is_in_hint && token != Qed && !token.starts_declaration();
        let kind = match token {
            Comment | UnclosedComment => Some(HighlightKind::Comment),
            End => None,
            _ if is_in_hint => Some(HighlightKind::Hint),
            Name => Some(HighlightKind::Name),
            Number => Some(HighlightKind::Number),
            Quoted | UnclosedQuote => Some(HighlightKind::String),
            Where | Assuming | Proof | Qed | By | Case | And | If | Then | Else | Lambda
            | ForAll => Some(HighlightKind::Keyword),
            _ if token.starts_declaration() => Some(HighlightKind::Keyword),
            _ if token.is_step() => Some(HighlightKind::Step),
            _ => token.is_operator().then_some(HighlightKind::Operator),
        };
        is_in_hint &= token != CloseHint;
        Some(Highlight { kind: kind?, range: Range::of(file, span) })
    };
    lexemes.into_iter().filter_map(highlight).collect()
}
