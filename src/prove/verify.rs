//! Has the ordinary checker judge the edits, on the text as it would be saved.

use super::explain::unwritable;
use super::file::Gap;
use super::{Edit, Request};
use crate::check::{self, Settings};
use crate::diagnostic::Diagnostic;
use crate::elaborate::TheoremItem;
use crate::workspace::{Files, ModuleId, Workspace};
use itertools::Itertools;
use std::io;
use std::path::{Path, PathBuf};

/// A file and its imports, checked.
pub struct Checked {
    pub workspace: Workspace,
    pub module: ModuleId,
    /// Those in the file itself, by their places, and those in its imports.
    pub errors: Vec<Diagnostic>,
    pub imported_errors: Vec<Diagnostic>,
}

/// Without `advice`, the errors come without suggestions.
pub fn checked(
    files: &dyn Files,
    path: &Path,
    request: Request,
    advice: bool,
) -> io::Result<Checked> {
    let mut workspace = Workspace::default();
    let module = workspace.load(path, files)?;
    let Request { limits, progress, .. } = request;
    let findings =
        check::check(&mut workspace, Settings { limits, progress, advice, ..Settings::default() });
    let file = workspace.module(module).file;
    let errors = findings.diagnostics.into_iter().filter(|it| it.code.is_error());
    let (errors, imported_errors) =
        errors.sorted_by_key(|error| error.span).partition(|error| error.span.file == file);
    Ok(Checked { workspace, module, errors, imported_errors })
}

/// Turns each proposal that the checker does not accept into an error, and tells whether there
/// was one.
pub fn reject_unverified(
    files: &dyn Files,
    path: &Path,
    request: Request,
    text: &str,
    gaps: &mut [Gap],
) -> io::Result<bool> {
    let edits = edits(gaps);
    if edits.is_empty() {
        return Ok(false);
    }
    let edited = Edited { files, identity: files.identity(path)?, text: applied(text, &edits) };
    let Checked { workspace, module, errors, .. } = checked(&edited, path, request, false)?;
    let (theorems, places) = (&workspace.module(module).theorems, new_places(&edits));
    let are_verified = |(start, end): &(u32, u32)| {
        let first = theorems.partition_point(|theorem| theorem.span.end <= *start);
        let mut touched = theorems[first..].iter().take_while(|it| it.span.start < *end).peekable();
        touched.peek().is_some() && touched.all(|theorem| is_verified(&workspace, theorem))
    };
    let (mut places, mut has_rejected) = (places.into_iter(), false);
    for gap in gaps {
        let Ok(own) = &gap.edits else { continue };
        let mut places = places.by_ref().take(own.len()).collect_vec();
        // Around a smaller gap, the proof is the author's, and may have errors of its own.
        let hint = own.last().zip(places.pop_if(|_| !gap.is_goal));
        let is_justified = hint.is_none_or(|(edit, (start, end))| {
            within(&errors, start - edit.span.start.saturating_sub(gap.span.start), end).is_empty()
        });
        if !(is_justified && places.iter().all(are_verified)) {
            (gap.edits, has_rejected) = (Err(unwritable(gap.span).into()), true);
        }
    }
    Ok(has_rejected)
}

/// Gap by gap. The helpers of a theorem's second `?` stand before its first.
pub fn edits(gaps: &[Gap]) -> Vec<Edit> {
    gaps.iter().flat_map(|gap| gap.edits.iter().flatten()).cloned().collect()
}

pub fn applied(text: &str, edits: &[Edit]) -> String {
    let (mut result, mut done) = (String::new(), 0);
    for edit in edits.iter().sorted_by_key(|edit| edit.span) {
        result.extend([&text[done..edit.span.start as usize], &edit.replacement]);
        done = edit.span.end as usize;
    }
    result + &text[done..]
}

/// Those of the `errors`, which are in order, that start between the two offsets.
pub fn within(errors: &[Diagnostic], start: u32, end: u32) -> &[Diagnostic] {
    let before = |offset| errors.partition_point(|error| error.span.start < offset);
    &errors[before(start)..before(end)]
}

fn is_verified(workspace: &Workspace, theorem: &TheoremItem) -> bool {
    let certified = theorem.statement.and_then(|id| workspace.theory.theorem(id));
    certified.is_some_and(|theorem| theorem.axioms().is_empty())
}

/// Where each replacement starts and ends in the new text.
fn new_places(edits: &[Edit]) -> Vec<(u32, u32)> {
    let (mut places, mut added, mut removed) = (vec![(0, 0); edits.len()], 0, 0);
    for (index, edit) in edits.iter().enumerate().sorted_by_key(|(_, edit)| edit.span) {
        let (start, length) = (edit.span.start + added - removed, edit.replacement.len() as u32);
        places[index] = (start, start + length);
        (added, removed) = (added + length, removed + edit.span.end - edit.span.start);
    }
    places
}

/// The files, with a new text for one of them.
struct Edited<'a> {
    files: &'a dyn Files,
    identity: PathBuf,
    text: String,
}

impl Files for Edited<'_> {
    fn read(&self, path: &Path) -> io::Result<Vec<u8>> {
        if self.identity(path)? == self.identity {
            return Ok(self.text.clone().into_bytes());
        }
        self.files.read(path)
    }

    fn identity(&self, path: &Path) -> io::Result<PathBuf> {
        self.files.identity(path)
    }
}
