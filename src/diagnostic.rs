//! Diagnostics as plain data. `report` renders them.

use crate::source::Span;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Code {
    Syntax,
    UnknownName,
    DuplicateName,
    Type,
    Import,
    Unguarded,
    BadRecursion,
    StepFalse,
    StepUnproved,
    BadLink,
    StatementMismatch,
    Axiom,
    Limit,
    UnusedHint,
    Misleading,
    RestsOnFailure,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Diagnostic {
    pub code: Code,
    /// One line that stands on its own.
    pub message: String,
    pub span: Span,
    /// Marked places. One at `span` labels the main mark.
    pub labels: Vec<(Span, String)>,
    /// Each may have several lines, which keep their alignment.
    pub notes: Vec<String>,
    pub helps: Vec<String>,
    pub fixes: Vec<Fix>,
    /// Nothing speaks for these but that they may work. One that leaves nothing wrong becomes a fix.
    pub guesses: Vec<Fix>,
}

/// A patch that replaces the text at `span`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Fix {
    pub message: String,
    pub span: Span,
    pub replacement: String,
}

impl Code {
    pub fn name(self) -> &'static str {
        match self {
            Code::Syntax => "syntax",
            Code::UnknownName => "unknown-name",
            Code::DuplicateName => "duplicate-name",
            Code::Type => "type",
            Code::Import => "import",
            Code::Unguarded => "unguarded",
            Code::BadRecursion => "bad-recursion",
            Code::StepFalse => "step-false",
            Code::StepUnproved => "step-unproved",
            Code::BadLink => "bad-link",
            Code::StatementMismatch => "statement-mismatch",
            Code::Axiom => "axiom",
            Code::Limit => "limit",
            Code::UnusedHint => "unused-hint",
            Code::Misleading => "misleading",
            Code::RestsOnFailure => "rests-on-failure",
        }
    }

    pub fn is_error(self) -> bool {
        !matches!(self, Code::UnusedHint | Code::Misleading | Code::RestsOnFailure)
    }
}

impl Diagnostic {
    pub fn new(code: Code, span: Span, message: impl Into<String>) -> Diagnostic {
        let (labels, notes, helps, fixes, guesses) = Default::default();
        Diagnostic { code, message: message.into(), span, labels, notes, helps, fixes, guesses }
    }

    pub fn label(mut self, span: Span, text: impl Into<String>) -> Diagnostic {
        self.labels.push((span, text.into()));
        self
    }

    pub fn note(mut self, text: impl Into<String>) -> Diagnostic {
        self.notes.push(text.into());
        self
    }

    pub fn help(mut self, text: impl Into<String>) -> Diagnostic {
        self.helps.push(text.into());
        self
    }

    pub fn fix(
        mut self,
        message: impl Into<String>,
        span: Span,
        replacement: impl Into<String>,
    ) -> Diagnostic {
        self.fixes.push(Fix { message: message.into(), span, replacement: replacement.into() });
        self
    }

    pub fn guess(
        mut self,
        message: impl Into<String>,
        span: Span,
        text: impl Into<String>,
    ) -> Diagnostic {
        self.guesses.push(Fix { message: message.into(), span, replacement: text.into() });
        self
    }
}
