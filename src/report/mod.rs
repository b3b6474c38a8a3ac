//! The outcome of a check as plain data, and its renderings.

mod excerpt;
mod github;
mod terminal;
#[cfg(test)]
mod tests;

use crate::check::{Findings, Verdict};
use crate::diagnostic::{self, Code};
use crate::source::{Sources, Span};
use crate::workspace::Workspace;
use excerpt::Excerpt;
use serde::Serialize;

/// What a check found. Both lists are in the order of file names, and then of positions.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Report {
    pub theorems: Vec<Theorem>,
    pub diagnostics: Vec<Diagnostic>,
}

#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Theorem {
    pub name: String,
    pub file: String,
    pub line: usize,
    pub verified: bool,
    /// The names of the axioms that it rests on.
    pub axioms: Vec<String>,
    /// As the kernel has it, with the type of each variable. `None` if it has an error.
    pub statement: Option<String>,
}

#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Diagnostic {
    pub severity: Severity,
    /// The kind of fault, such as `step-false`.
    pub code: &'static str,
    #[serde(flatten)]
    pub location: Location,
    pub message: String,
    pub labels: Vec<Label>,
    pub notes: Vec<String>,
    pub helps: Vec<String>,
    pub fixes: Vec<Fix>,
    /// The source that shows the location and the labels, the location's first.
    #[serde(skip)]
    excerpts: Vec<Excerpt>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Severity {
    Error,
    Warning,
}

/// Lines and columns count from 1, columns in characters. The end is just past the last character.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Location {
    pub file: String,
    pub line: usize,
    pub column: usize,
    pub end_line: usize,
    pub end_column: usize,
}

#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Label {
    #[serde(flatten)]
    pub location: Location,
    pub message: String,
}

/// A patch that replaces the text at its location.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Fix {
    #[serde(flatten)]
    pub location: Location,
    pub message: String,
    pub replacement: String,
    /// `None` if the replaced text is too long to show.
    #[serde(skip)]
    excerpt: Option<Excerpt>,
}

impl Report {
    pub fn count(&self, severity: Severity) -> usize {
        self.diagnostics.iter().filter(|diagnostic| diagnostic.severity == severity).count()
    }

    /// In the style of rustc, with a summary at the end.
    pub fn to_terminal(&self, colour: bool) -> String {
        let diagnostics = self.diagnostics.iter().map(|it| it.to_terminal(colour) + "\n");
        diagnostics.chain([self.summary()]).collect()
    }

    /// One object, on one line.
    pub fn to_json(&self) -> String {
        serde_json::to_string(self).expect("a report has only strings for keys") + "\n"
    }

    /// Annotations for a GitHub workflow, with a summary at the end.
    pub fn to_github(&self) -> String {
        let annotations = self.diagnostics.iter().map(github::annotation);
        annotations.chain(github::overflow(self)).chain([self.summary()]).collect()
    }

    pub(crate) fn of(workspace: &Workspace, mut findings: Findings) -> Report {
        for diagnostic::Diagnostic { fixes, .. } in &mut findings.diagnostics {
            fixes.retain(|fix| workspace.is_code(fix.span));
            fixes
                .iter_mut()
                .for_each(|it| it.replacement = workspace.fit(it.span, &it.replacement));
        }
        let theorems = findings.verdicts.into_iter().map(|it| Theorem::new(workspace, it));
        Report::new(&workspace.sources, findings.diagnostics, theorems.collect())
    }

    pub(crate) fn new(
        sources: &Sources,
        diagnostics: Vec<diagnostic::Diagnostic>,
        mut theorems: Vec<Theorem>,
    ) -> Report {
        let mut diagnostics: Vec<_> =
            diagnostics.into_iter().map(|it| Diagnostic::new(sources, it)).collect();
        diagnostics.sort_by(|a, b| a.location.start().cmp(&b.location.start()));
        theorems.sort_by(|a, b| (&a.file, a.line).cmp(&(&b.file, b.line)));
        Report { theorems, diagnostics }
    }

    pub(crate) fn summary(&self) -> String {
        let verified = self.theorems.iter().filter(|theorem| theorem.verified);
        let mut summary: String = verified.clone().filter_map(Theorem::axiom_note).collect();
        summary += &match (verified.count(), self.theorems.len()) {
            (_, 0) => "no theorems".to_owned(),
            (verified, all) if verified == all => format!("{} verified", counted(all, "theorem")),
            (verified, all) => format!("{verified} of {} verified", counted(all, "theorem")),
        };
        for (severity, noun) in [(Severity::Error, "error"), (Severity::Warning, "warning")] {
            if let count @ 1.. = self.count(severity) {
                summary += &format!(", {}", counted(count, noun));
            }
        }
        summary + "\n"
    }
}

impl Theorem {
    fn new(workspace: &Workspace, verdict: Verdict) -> Theorem {
        let item = &workspace.module(verdict.module).theorems[verdict.position];
        let file = workspace.sources.file(item.name_span.file);
        Theorem {
            name: item.name.clone(),
            file: file.name.clone(),
            line: file.line(item.name_span.start),
            verified: verdict.verified,
            axioms: verdict.axioms,
            statement: item.statement.and_then(|id| workspace.statement_text(id)),
        }
    }

    fn axiom_note(&self) -> Option<String> {
        let noun = match self.axioms.len() {
            0 => return None,
            1 => "axiom",
            _ => "axioms",
        };
        Some(format!("note: `{}` rests on the {noun} `{}`\n", self.name, self.axioms.join("`, `")))
    }
}

impl Diagnostic {
    /// In the style of rustc.
    pub fn to_terminal(&self, colour: bool) -> String {
        terminal::render(self, colour) + "\n"
    }

    pub(crate) fn new(sources: &Sources, diagnostic: diagnostic::Diagnostic) -> Diagnostic {
        let excerpts = Excerpt::of_diagnostic(sources, &diagnostic);
        let label = |(span, message)| Label { location: Location::new(sources, span), message };
        let fix = |fix: diagnostic::Fix| Fix {
            location: Location::new(sources, fix.span),
            excerpt: Excerpt::of_fix(sources, fix.span),
            message: fix.message,
            replacement: fix.replacement,
        };
        Diagnostic {
            severity: Severity::of(diagnostic.code),
            code: diagnostic.code.name(),
            location: Location::new(sources, diagnostic.span),
            message: diagnostic.message,
            labels: diagnostic.labels.into_iter().map(label).collect(),
            notes: diagnostic.notes,
            helps: diagnostic.helps,
            fixes: diagnostic.fixes.into_iter().map(fix).collect(),
            excerpts,
        }
    }
}

impl Severity {
    pub(crate) fn of(code: Code) -> Severity {
        if code.is_error() { Severity::Error } else { Severity::Warning }
    }
}

impl Location {
    fn new(sources: &Sources, span: Span) -> Location {
        let file = sources.file(span.file);
        let (start, end) = (file.position(span.start), file.position(span.end));
        Location {
            file: file.name.clone(),
            line: start.line,
            column: start.column,
            end_line: end.line,
            end_column: end.column,
        }
    }

    fn start(&self) -> (&str, usize, usize) {
        (&self.file, self.line, self.column)
    }
}

/// Replaces what could steer a terminal or reorder its text, one character for one.
pub(crate) fn harmless(text: &str) -> String {
    let replace = |character: char| match character {
        '\n' | '\t' => character,
        '\u{61c}' | '\u{200e}' | '\u{200f}' | '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}' => {
            char::REPLACEMENT_CHARACTER
        }
        _ if character.is_control() => char::REPLACEMENT_CHARACTER,
        _ => character,
    };
    text.chars().map(replace).collect()
}

fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
