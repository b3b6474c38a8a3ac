//! The checker's diagnostics, in the editor's terms.

use super::analysis::Analysis;
use super::transport::Failure;
use crate::check::{self, Progress, Settings};
use crate::diagnostic::{Code, Diagnostic};
use crate::source::Span;
use crate::workspace::{ModuleId, Workspace};
use itertools::Itertools;
use lsp_types::{
    DiagnosticRelatedInformation, DiagnosticSeverity, DiagnosticTag, NumberOrString, Range,
    TextEdit,
};
use std::collections::BTreeSet;
use std::path::Path;

/// How many errors of an imported file are pointed out at the `import`.
const MAX_IMPORTED_ERRORS: usize = 10;

pub struct Problem {
    pub diagnostic: lsp_types::Diagnostic,
    /// All that the diagnostic marks in the document: its fixes are offered there.
    pub places: Vec<Range>,
    /// Each with its title.
    pub fixes: Vec<(String, TextEdit)>,
}

/// The document's own problems, and one at each import that leads to an error.
pub fn check(analysis: &mut Analysis, progress: &dyn Progress) -> Vec<Problem> {
    let allow_axioms = analysis.session.options.allow_axioms;
    let settings = Settings { allow_axioms, progress: Some(progress), ..Settings::default() };
    let mut found = check::check(&mut analysis.workspace, settings).diagnostics;
    found.sort_by_key(|diagnostic| diagnostic.span);
    let module = analysis.module();
    let (own, imported): (Vec<_>, _) =
        found.into_iter().partition(|it| it.span.file == module.file);
    let at_imports =
        module.imports.iter().filter_map(|(span, id)| at_import(analysis, *span, *id, &imported));
    at_imports.chain(own).map(|diagnostic| Problem::new(analysis, &diagnostic)).collect()
}

/// The message with its notes and helps, for where there is no source to mark.
pub fn full_message(diagnostic: &Diagnostic) -> String {
    let labels = diagnostic.labels.iter().filter(|(span, _)| *span == diagnostic.span);
    let labels = labels.map(|(_, label)| label.clone()).filter(|label| !label.is_empty());
    let headed = |heading: &str, text: &str| {
        let indented = format!("\n{}", " ".repeat(heading.len()));
        format!("{heading}{}", text.replace('\n', &indented))
    };
    let notes = diagnostic.notes.iter().map(|note| headed("note: ", note));
    let helps = diagnostic.helps.iter().chain(diagnostic.fixes.iter().map(|fix| &fix.message));
    let helps = helps.map(|help| headed("help: ", help));
    [diagnostic.message.clone()].into_iter().chain(labels).chain(notes).chain(helps).join("\n")
}

impl Problem {
    /// No diagnostics at all would say that the document is verified.
    pub fn of_failure(failure: &Failure) -> Problem {
        let diagnostic = error(Range::default(), failure.to_string());
        Problem { diagnostic, places: Vec::new(), fixes: Vec::new() }
    }

    fn new(analysis: &Analysis, found: &Diagnostic) -> Problem {
        let mut diagnostic = error(analysis.range(found.span), full_message(found));
        diagnostic.code = Some(NumberOrString::String(found.code.name().to_owned()));
        diagnostic.related_information = Some(related(analysis, found)).filter(|it| !it.is_empty());
        if !found.code.is_error() {
            diagnostic.severity = Some(DiagnosticSeverity::WARNING);
        }
        if found.code == Code::UnusedHint {
            diagnostic.tags = Some(vec![DiagnosticTag::UNNECESSARY]);
        }
        let is_here = |span: &Span| span.file == found.span.file;
        let fixes = found.fixes.iter().filter(|fix| is_here(&fix.span));
        let places = fixes.clone().map(|fix| fix.span).chain([found.span]);
        let fixes = fixes.map(|fix| {
            (title(&fix.message, &fix.replacement), analysis.edit(fix.span, &fix.replacement))
        });
        let places = places.map(|span| analysis.range(span)).collect();
        Problem { diagnostic, places, fixes: fixes.collect() }
    }
}

fn error(range: Range, message: String) -> lsp_types::Diagnostic {
    lsp_types::Diagnostic {
        severity: Some(DiagnosticSeverity::ERROR),
        source: Some(env!("CARGO_PKG_NAME").to_owned()),
        ..lsp_types::Diagnostic::new_simple(range, message)
    }
}

/// A menu shows no patch, so the title says what will be written.
fn title(message: &str, replacement: &str) -> String {
    let replacement = replacement.split_whitespace().join(" ");
    if message.contains(&replacement) {
        return message.to_owned();
    }
    format!("{message}: `{replacement}`")
}

fn related(analysis: &Analysis, found: &Diagnostic) -> Vec<DiagnosticRelatedInformation> {
    let labels = found.labels.iter().filter(|(span, text)| *span != found.span && !text.is_empty());
    let information = |(span, message): &(Span, String)| {
        let location = analysis.location(*span)?;
        Some(DiagnosticRelatedInformation { location, message: message.clone() })
    };
    labels.filter_map(information).collect()
}

fn at_import(
    analysis: &Analysis,
    span: Span,
    imported: ModuleId,
    found: &[Diagnostic],
) -> Option<Diagnostic> {
    let mut reached = BTreeSet::new();
    reach(&analysis.workspace, imported, &mut reached);
    let files = reached.iter().map(|id| analysis.workspace.module(*id).file).collect_vec();
    let errors = found.iter().filter(|it| it.code.is_error() && files.contains(&it.span.file));
    let errors = errors.collect_vec();
    let first = errors.first()?;
    let source = analysis.source(first.span.file);
    let name = Path::new(&source.name).file_name()?.display();
    let line = source.line(first.span.start);
    let message = format!("`{name}` has an error on line {line}: {}", first.message);
    let mut diagnostic = Diagnostic::new(Code::Import, span, message);
    if errors.len() > 1 {
        diagnostic = diagnostic.note(format!("this import leads to {} errors", errors.len()));
    }
    let shown = errors.iter().take(MAX_IMPORTED_ERRORS);
    Some(shown.fold(diagnostic, |diagnostic, error| diagnostic.label(error.span, &error.message)))
}

fn reach(workspace: &Workspace, id: ModuleId, reached: &mut BTreeSet<ModuleId>) {
    if reached.insert(id) {
        workspace.module(id).imports.iter().for_each(|(_, id)| reach(workspace, *id, reached));
    }
}
