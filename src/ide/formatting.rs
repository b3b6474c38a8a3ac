//! The formatter's result as edits.

use super::{Analysis, Edit, Symbols};
use crate::diagnostic::Diagnostic;
use crate::format::{format, format_document};
use crate::prove;
use crate::source::{SavedForm, Span};
use crate::workspace::{ModuleId, Workspace};

impl Analysis<'_> {
    /// `None` if the text has syntax errors.
    pub fn format(&self, symbols: Symbols) -> Option<Vec<Edit>> {
        let (_, edits) = edits(&self.workspace, self.id, symbols).ok()?;
        Some(edits.iter().map(|it| self.raw_edit(it.span, &it.replacement)).collect())
    }
}

/// With the form in which the file is saved. Lines at either end that stay as they are stay out
/// of an edit, so that the cursor and marks on them do not move.
pub fn edits(
    workspace: &Workspace,
    module: ModuleId,
    symbols: Symbols,
) -> Result<(SavedForm, Vec<prove::Edit>), Vec<Diagnostic>> {
    let module = workspace.module(module);
    let (file, text) = (module.file, &workspace.sources.file(module.file).text);
    // What could not be decoded has no text here.
    let form = module.form.ok_or_else(|| module.diagnostics.clone())?;
    let parts = match &module.document {
        Some(document) => format_document(file, text, document, symbols, &module.fixities)?,
        None => {
            let start = text.len() - text.trim_start_matches('\u{feff}').len();
            let span = Span { file, start: start as u32, end: text.len() as u32 };
            vec![(span, format(file, text, symbols, &module.fixities)?)]
        }
    };
    let changed = parts.iter().filter(|(span, new)| text[span.range()] != *new);
    Ok((form, changed.map(|(span, new)| narrowed(*span, &text[span.range()], new)).collect()))
}

fn narrowed(span: Span, old: &str, new: &str) -> prove::Edit {
    let before = common_length(lines(old), lines(new));
    let mut after = common_length(lines(&old[before..]).rev(), lines(&new[before..]).rev());
    // The last line keeps its own ending, in a file that has several kinds.
    after += usize::from([old, new].iter().all(|it| it[before..it.len() - after].ends_with('\n')));
    prove::Edit {
        span: Span { start: span.start + before as u32, end: span.end - after as u32, ..span },
        replacement: new[before..new.len() - after].to_owned(),
    }
}

fn lines(text: &str) -> impl DoubleEndedIterator<Item = &str> {
    text.split_inclusive('\n')
}

fn common_length<'a>(a: impl Iterator<Item = &'a str>, b: impl Iterator<Item = &'a str>) -> usize {
    a.zip(b).take_while(|(a, b)| a == b).map(|(line, _)| line.len()).sum()
}
