//! Where new text goes in a file, and how its symbols are spelt.

use super::Edit;
use crate::document::Document;
use crate::format::Symbols;
use crate::source::Span;
use crate::syntax::{self, Lexeme, SPELLINGS, Token};
use crate::workspace::{Module, Workspace};
use itertools::Itertools;

/// By how much the proof of a case stands to the right of `case`.
const CASE_INDENT: usize = 2;

pub struct Layout<'a> {
    /// The code, with any prose around it blanked.
    text: &'a str,
    document: Option<&'a Document>,
    lexemes: Vec<Lexeme>,
}

impl<'a> Layout<'a> {
    pub fn new(workspace: &'a Workspace, module: &'a Module) -> Self {
        let (text, document) =
            (workspace.sources.file(module.file).code(), module.document.as_ref());
        Layout { text, document, lexemes: syntax::lex(module.file, text, &module.fixities) }
    }

    /// Whether replacing `span` would lose no prose.
    pub fn can_replace(&self, span: Span) -> bool {
        let blocks = [span.start, span.end].map(|offset| self.document?.block_at(offset as usize));
        blocks.iter().map(|block| block.map(|block| &block.whole)).all_equal()
    }

    /// ASCII if the file has more symbols in that spelling than in the other.
    pub fn symbols(&self) -> Symbols {
        let words = self.lexemes.iter().map(|lexeme| &self.text[lexeme.span.range()]);
        let vote = |(first, _, symbol): (&str, &str, &str)| {
            let spelt = |(unicode, ascii): &(&str, &str)| {
                i64::from(symbol == *ascii) - i64::from(symbol == *unicode)
            };
            // The dot of `import std.streams` is no composition.
            if first == "import" && symbol == "." { 0 } else { SPELLINGS.iter().map(spelt).sum() }
        };
        let votes: i64 = words.tuple_windows().map(vote).sum();
        if votes > 0 { Symbols::Ascii } else { Symbols::Keep }
    }

    /// The text there, on one line.
    pub fn words(&self, span: Span) -> String {
        self.text[span.range()].split_whitespace().join(" ")
    }

    /// In a document, new lines get the margin of their block.
    pub fn edit(&self, span: Span, code: &str) -> Edit {
        let fitted = self.document.map(|document| document.fit(span.start, code));
        Edit { span, replacement: fitted.unwrap_or_else(|| code.to_owned()) }
    }

    /// Puts `text` above a declaration and its comment.
    pub fn above(&self, declaration: Span, text: &str) -> Edit {
        let start = self.start_of_comments(declaration.start);
        self.edit(Span { start, end: start, ..declaration }, text)
    }

    /// A proof of several lines starts a line. Comments in the old proof stay, above the new one.
    pub fn proof(&self, mut span: Span, proof: String, is_in_case: bool) -> Edit {
        let within = &self.lexemes[self.lexeme_at(span.start)..self.lexeme_at(span.end)];
        let comments = within.iter().filter(|lexeme| lexeme.token == Token::Comment);
        let comments =
            comments.map(|comment| self.text[comment.span.range()].trim_end().to_owned());
        let mut replacement = comments.chain([proof]).join("\n");
        if replacement.contains('\n') {
            let (before, margin) =
                (self.before(span.start), self.edit(span, "\n").replacement.len() - 1);
            let column = if is_in_case {
                self.case_column(span).saturating_sub(margin) + CASE_INDENT
            } else {
                0
            };
            let lines = replacement.lines().map(|line| " ".repeat(column) + line).join("\n");
            (span.start, replacement) = match before.ends_with('\n') {
                true => (span.start.min((before.len() + margin) as u32), lines),
                false => (before.len() as u32, format!("\n{lines}")),
            };
        }
        self.edit(span, &replacement)
    }

    /// The indentation of the line with the last `case` before `span`.
    fn case_column(&self, span: Span) -> usize {
        let mut before = self.lexemes[..self.lexeme_at(span.start)].iter();
        let case = before.rfind(|lexeme| &self.text[lexeme.span.range()] == "case");
        let line = case.and_then(|case| self.text[..case.span.end as usize].lines().next_back());
        line.map_or(0, |line| line.len() - line.trim_start().len())
    }

    /// Where the comments start that have the lines right above `start` to themselves.
    fn start_of_comments(&self, mut start: u32) -> u32 {
        for lexeme in self.lexemes[..self.lexeme_at(start)].iter().rev() {
            let before = self.before(lexeme.span.start);
            let gap = &self.text[lexeme.span.end as usize..start as usize];
            let is_alone = before.is_empty() || before.ends_with('\n');
            if lexeme.token != Token::Comment || !is_alone || gap.matches('\n').count() > 1 {
                break;
            }
            start = lexeme.span.start;
        }
        start
    }

    /// The text up to `offset`, without the blanks in front of that.
    fn before(&self, offset: u32) -> &'a str {
        self.text[..offset as usize].trim_end_matches([' ', '\t'])
    }

    fn lexeme_at(&self, offset: u32) -> usize {
        self.lexemes.partition_point(|lexeme| lexeme.span.start < offset)
    }
}
