//! A fault with the tokens around it, and a way to try a patch.

use crate::diagnostic::Diagnostic;
use crate::source::Span;
use crate::syntax::fault::{Fault, FaultKind, Piece};
use crate::syntax::{self, Fixities, Token, Tokens};
use std::cell::Cell;

/// How many bytes may be read again to find the habits and try the patches of one file.
const BUDGET: usize = 4 << 20;
/// Recovering from a fault takes about as long as reading so many bytes.
const FAULT_COST: usize = 500;

/// For one mistake.
const MAX_GUESSES: usize = 10;

pub struct Reader<'a> {
    text: &'a str,
    file: Tokens<'a>,
    sections: Vec<Tokens<'a>>,
    fixities: &'a Fixities,
    budget: Cell<usize>,
}

pub struct Scene<'a> {
    reader: &'a Reader<'a>,
    pub fault: &'a Fault,
    /// From the keyword of the declaration to that of the next.
    pub section: Tokens<'a>,
    /// The piece that was given up.
    pub tokens: Tokens<'a>,
    /// Where in it the fault starts, which may be just past its end.
    pub at: usize,
}

/// Replaces the text at a span.
pub type Patch = (Span, String);

impl<'a> Reader<'a> {
    pub fn new(text: &'a str, file: Tokens<'a>, fixities: &'a Fixities) -> Reader<'a> {
        let sections = file.sections().collect();
        Reader { text, file, sections, fixities, budget: Cell::new(BUDGET) }
    }

    /// Whether there was that much left.
    fn spend(&self, bytes: usize) -> bool {
        self.budget.replace(self.budget.get().saturating_sub(bytes)) >= bytes
    }

    /// An empty span belongs to the token before it.
    pub fn section_of(&self, span: Span) -> Tokens<'a> {
        let start = span.end.min(span.start + 1);
        let before = self.sections.partition_point(|section| section.span().start < start);
        *self.sections[..before].last().unwrap_or(&self.file)
    }
}

impl<'a> Scene<'a> {
    pub fn new(reader: &'a Reader<'a>, fault: &'a Fault) -> Scene<'a> {
        let tokens = reader.file.around(fault.extent);
        let at = tokens.lexemes().partition_point(|it| it.span.end <= fault.span.start);
        Scene { reader, fault, section: reader.section_of(fault.extent), tokens, at }
    }

    /// Pays for a search of the declaration. Once the budget is spent, errors get plain words.
    pub fn may_search(&self) -> bool {
        self.reader.spend(self.section.span().range().len())
    }

    pub fn is_in(&self, pieces: &[Piece]) -> bool {
        pieces.contains(&self.fault.piece)
    }

    /// Whether the grammar could have gone on with this terminal.
    pub fn expects(&self, terminal: &str) -> bool {
        matches!(&self.fault.kind, FaultKind::Unexpected(terminals)
            if terminals.iter().any(|name| name.trim_matches('"') == terminal))
    }

    /// The tokens of the piece up to the end of the fault. The mistake is among them.
    pub fn read(&self) -> Tokens<'a> {
        let lexemes = self.tokens.lexemes();
        self.tokens.take(lexemes.partition_point(|it| it.span.start < self.fault.span.end))
    }

    /// The indices of the last few of those, nearest first.
    pub fn suspects(&self) -> impl Iterator<Item = usize> + use<> {
        const MAX_SUSPECTS: usize = 400;
        (0..self.read().len()).rev().take(MAX_SUSPECTS)
    }

    pub fn found(&self) -> Token {
        self.tokens.token(self.at)
    }

    pub fn span(&self, index: usize) -> Span {
        self.tokens.at(index).span
    }

    pub fn source(&self, span: Span) -> &'a str {
        self.tokens.source(span)
    }

    pub fn around(&self, span: Span) -> Tokens<'a> {
        self.tokens.around(span)
    }

    /// The token at `index`, and the others of the piece on its line.
    pub fn rest_of_line(&self, index: usize) -> Tokens<'a> {
        let rest = self.tokens.skip(index);
        rest.take((1..rest.len()).find(|index| rest.starts_line(*index)).unwrap_or(rest.len()))
    }

    /// The symbol at `index` with those that touch it. `<->` is read as `<` and `->`.
    pub fn glued(&self, index: usize) -> Span {
        let is_symbol = |index| {
            self.tokens.token(index).is_operator()
                || self.tokens.text(index) == "\\"
                || matches!(self.tokens.token(index), Token::Arrow | Token::Equals | Token::Differs)
        };
        let touches = |index: &usize| {
            is_symbol(index - 1) && is_symbol(*index) && self.tokens.gap_before(*index).is_empty()
        };
        let before = (1..=index).rev().take_while(touches).count();
        let after = (index + 1..self.tokens.len()).take_while(touches).count();
        self.span(index - before).to(self.span(index + after))
    }

    pub fn is_undeclared(&self, index: usize) -> bool {
        self.tokens.token(index) == Token::Operator
            && self.reader.fixities.get(&self.tokens.name(index).text).is_none()
    }

    /// Keeps the replacement apart from the words and symbols beside it.
    pub fn replace(&self, span: Span, replacement: &str) -> Patch {
        if replacement.is_empty() {
            return self.remove(span);
        }
        if replacement == "," {
            return (self.remove(span).0.to(span), replacement.to_owned());
        }
        let joins = |left: Option<char>, right: Option<char>| {
            let is_apart = |it: char| it.is_whitespace() || "()[]{},;".contains(it);
            left.zip(right).is_some_and(|(left, right)| {
                !is_apart(left)
                    && !is_apart(right)
                    && left.is_alphanumeric() == right.is_alphanumeric()
            })
        };
        let pad = |left, right| if joins(left, right) { " " } else { "" };
        let (before, after) = self.beside(span);
        let start = pad(before.chars().next_back(), replacement.chars().next());
        let end = pad(replacement.chars().next_back(), after.chars().next());
        (span, format!("{start}{replacement}{end}"))
    }

    /// Takes the spaces on one side along, and the line if nothing else is on it.
    pub fn remove(&self, span: Span) -> Patch {
        let (before, after) = self.beside(span);
        let left = before.len() - before.trim_end_matches([' ', '\t']).len();
        let right = after.len() - after.trim_start_matches([' ', '\t']).len();
        let starts_line = before.len() == left || before[..before.len() - left].ends_with('\n');
        let (left, right) = match (starts_line, after[right..].chars().next()) {
            (true, Some('\n')) => (left, right + 1),
            (true, _) => (0, right),
            (false, next) if right == 0 && next.is_some_and(char::is_alphanumeric) => (0, 0),
            (false, _) => (left, 0),
        };
        (
            Span { start: span.start - left as u32, end: span.end + right as u32, ..span },
            String::new(),
        )
    }

    pub fn insert_after(&self, span: Span, text: &str) -> Patch {
        (Span { start: span.end, ..span }, text.to_owned())
    }

    /// What stands on the line before the span, with spaces for all but white space.
    pub fn indentation(&self, span: Span) -> String {
        let line = self.beside(span).0.rsplit(['\n', '\r']).next().unwrap_or("");
        line.chars().map(|it| if it == '\t' { it } else { ' ' }).collect()
    }

    pub fn end_of_line(&self, span: Span) -> u32 {
        let after = self.beside(span).1;
        span.end + after.find(['\n', '\r']).unwrap_or(after.len()) as u32
    }

    fn beside(&self, span: Span) -> (&'a str, &'a str) {
        (&self.reader.text[..span.start as usize], &self.reader.text[span.end as usize..])
    }

    /// Adds the patch if it helps.
    pub fn offer(&self, error: Diagnostic, message: &str, patch: Patch) -> Diagnostic {
        if self.mends(&patch) { error.fix(message, patch.0, patch.1) } else { error }
    }

    /// Adds those of the patches that help, as guesses.
    pub fn guess(
        &self,
        error: Diagnostic,
        message: &str,
        patches: impl Iterator<Item = Patch>,
    ) -> Diagnostic {
        let helpful = patches.take(MAX_GUESSES).filter(|patch| self.mends(patch));
        helpful.fold(error, |error, (span, text)| error.guess(message, span, text))
    }

    /// `text` after each outermost term or symbol of `tokens` but the last, from the left.
    pub fn between(&self, tokens: Tokens, text: &str) -> impl Iterator<Item = Patch> {
        let starts = tokens.top_level().skip(1).map(|(index, _)| index);
        starts.map(move |index| self.insert_after(tokens.take(index).span(), text))
    }

    /// The error with its patch, if that helps. It is the test of a guess at the cause.
    pub fn confirm(&self, error: Diagnostic, message: &str, patch: Patch) -> Option<Diagnostic> {
        self.mends(&patch).then(|| error.fix(message, patch.0, patch.1))
    }

    /// Whether, with the patch, the piece can be read beyond both the patch and the fault.
    pub fn mends(&self, (span, replacement): &Patch) -> bool {
        let Reader { text, fixities, .. } = self.reader;
        let whole = self.section.span();
        let (start, end) = (whole.start.min(span.start) as usize, whole.end.max(span.end) as usize);
        if !self.reader.spend(end - start + replacement.len()) {
            return false;
        }
        let before = &text[start..span.start as usize];
        let mended = [before, replacement, &text[span.end as usize..end]].concat();
        if self.fault.piece == Piece::Term {
            return syntax::read_term(span.file, &mended, fixities).is_ok();
        }
        let place = |fault: &Fault| match fault.kind {
            FaultKind::NoQed => fault.extent.start as usize,
            _ => fault.span.start as usize,
        };
        let first = (self.fault.extent.start.min(span.start) as usize).saturating_sub(start);
        let beyond_patch = (place(self.fault) + 1).saturating_sub(span.end as usize);
        let last = before.len() + replacement.len() + beyond_patch;
        let (_, faults) = syntax::read(span.file, &mended, fixities);
        self.reader.spend(faults.len() * FAULT_COST);
        !faults.iter().any(|fault| match fault.kind {
            FaultKind::UndeclaredOperator | FaultKind::FixedFixity => false,
            _ => fault.is_error() && (first..last).contains(&place(fault)),
        })
    }
}
