//! Diagnostics as the commands that annotate a GitHub workflow.

use super::{Diagnostic, Label, Location, Report, Severity, counted, harmless};
use itertools::{Itertools, chain};

/// GitHub shows this many errors of one step beside the code, and as many warnings.
const SHOWN: usize = 10;

/// Says how many annotations are left to the log.
pub fn overflow(report: &Report) -> Option<String> {
    let kinds = [(Severity::Error, "more error"), (Severity::Warning, "more warning")];
    let hidden = kinds.map(|(severity, noun)| (report.count(severity).saturating_sub(SHOWN), noun));
    let hidden = hidden.iter().filter(|(count, _)| *count > 0);
    let hidden = hidden.map(|(count, noun)| counted(*count, noun)).join(" and ");
    (!hidden.is_empty()).then(|| {
        format!("::notice title=streamproof::GitHub shows only the first {SHOWN}; the log of this step has {hidden}\n")
    })
}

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
    let label = |Label { location: Location { file, line, .. }, message }: &Label| match *file
        == diagnostic.location.file
    {
        true => format!("line {line}: {message}"),
        false => format!("{file}, line {line}: {message}"),
    };
    chain!(
        [message.clone()],
        labels.iter().map(label),
        notes.iter().map(|note| format!("note: {}", note.replace('\n', "\n      "))),
        helps.iter().map(|help| format!("help: {help}")),
        fixes.iter().map(|fix| format!("help: {}: `{}`", fix.message, fix.replacement)),
    )
    .join("\n")
}

fn escape(text: &str) -> String {
    harmless(text).replace('%', "%25").replace('\n', "%0A")
}
