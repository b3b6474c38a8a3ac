//! The checker's diagnostics, in the editor's terms.

use super::{Analysis, Edit, Location, Memory, Range};
use crate::check::{self, Progress, Settings};
use crate::diagnostic::{Code, Diagnostic};
use crate::report::Severity;
use crate::source::Span;
use crate::workspace::{ModuleId, Workspace};
use itertools::Itertools;
use serde::Serialize;
use std::collections::BTreeSet;
use std::path::Path;

/// How many errors of an imported file are pointed out at the `import`.
const MAX_IMPORTED_ERRORS: usize = 10;

#[derive(Clone, Copy, Default)]
pub struct Checking<'a> {
    pub allow_axioms: bool,
    /// It may unwind, to give the check up.
    pub progress: Option<&'a dyn Progress>,
}

#[derive(Clone, Debug, Serialize)]
pub struct Checked {
    /// The document's own, and one at each import that leads to an error.
    pub problems: Vec<Problem>,
    pub theorems: Vec<Verdict>,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub struct Verdict {
    pub name: String,
    pub range: Range,
    pub verified: bool,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub struct Problem {
    pub range: Range,
    pub severity: Severity,
    pub code: &'static str,
    /// With its notes and helps.
    pub message: String,
    pub related: Vec<Related>,
    pub fixes: Vec<QuickFix>,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub struct Related {
    pub location: Location,
    pub message: String,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub struct QuickFix {
    pub title: String,
    pub edit: Edit,
}

impl Analysis<'_> {
    /// With a `memory` of the text before, only the proofs that an edit can affect are checked.
    pub fn check(&mut self, checking: Checking, memory: &mut Memory) -> Checked {
        let Checking { allow_axioms, progress } = checking;
        let settings = Settings { allow_axioms, progress, ..Settings::default() };
        let findings = check::recheck(&mut self.workspace, settings, memory);
        let module = self.module();
        let verdicts = findings.verdicts.iter().filter(|verdict| verdict.module == self.id);
        let theorems = verdicts.map(|verdict| {
            let item = &module.theorems[verdict.position];
            let (name, range) = (item.name.clone(), self.range(item.span));
            Verdict { name, range, verified: verdict.verified }
        });
        let found = findings.diagnostics.into_iter().sorted_by_key(|diagnostic| diagnostic.span);
        let (own, imported): (Vec<_>, _) = found.partition(|it| it.span.file == module.file);
        let at_imports =
            module.imports.iter().filter_map(|(span, id)| at_import(self, *span, *id, &imported));
        let problems = at_imports.chain(own).map(|diagnostic| Problem::new(self, &diagnostic));
        Checked { problems: problems.collect(), theorems: theorems.collect() }
    }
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
    fn new(analysis: &Analysis, found: &Diagnostic) -> Problem {
        let labels = found.labels.iter().filter(|(span, it)| *span != found.span && !it.is_empty());
        let related = labels
            .map(|(span, it)| Related { location: analysis.location(*span), message: it.clone() });
        let fixes = found.fixes.iter().filter(|fix| fix.span.file == found.span.file);
        let fixes = fixes.filter(|fix| analysis.workspace.is_code(fix.span)).map(|fix| QuickFix {
            title: title(&fix.message, &fix.replacement),
            edit: analysis.edit(fix.span, &fix.replacement),
        });
        Problem {
            range: analysis.range(found.span),
            severity: Severity::of(found.code),
            code: found.code.name(),
            message: full_message(found),
            related: related.collect(),
            fixes: fixes.collect(),
        }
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
