//! Diagnostics as the commands that annotate a GitHub workflow.

use super::{Diagnostic, Location, Severity, harmless};
use itertools::{Itertools, chain};

pub fn annotation(diagnostic: &Diagnostic) -> String {
    let command = match diagnostic.severity {
        Severity::Error => "error",
        Severity::Warning => "warning",
    };
    let Location { file, line, column, end_line, end_column } = &diagnostic.location;
    // GitHub takes columns only within one line, and counts the last one in.
    let columns = match line == end_line {
        true => format!(",col={column},endColumn={}", (end_column - 1).max(*column)),
        false => String::new(),
    };
    let file = escape(file).replace(':', "%3A").replace(',', "%2C");
    let place = format!("file={file},line={line},endLine={end_line}{columns}");
    format!("::{command} {place},title={}::{}\n", diagnostic.code, escape(&text(diagnostic)))
}

fn text(diagnostic: &Diagnostic) -> String {
    let Diagnostic { message, labels, notes, helps, fixes, .. } = diagnostic;
    chain!(
        [message.clone()],
        labels.iter().map(|label| format!("line {}: {}", label.location.line, label.message)),
        notes.iter().map(|note| format!("note: {}", note.replace('\n', "\n      "))),
        helps.iter().map(|help| format!("help: {help}")),
        fixes.iter().map(|fix| format!("help: {}: `{}`", fix.message, fix.replacement)),
    )
    .join("\n")
}

fn escape(text: &str) -> String {
    harmless(text).replace('%', "%25").replace('\n', "%0A")
}
