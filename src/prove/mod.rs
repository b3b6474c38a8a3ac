//! Fills in open goals and each `?`. It is untrusted: what it writes is ordinary source, which
//! the ordinary checker has verified before it is returned.

mod explain;
mod file;
mod gaps;
mod guess;
mod layout;
mod script;
mod simplify;
mod strategy;
mod verify;
mod write;

use crate::check::Progress;
use crate::diagnostic::Diagnostic;
use crate::search::Limits;
use crate::source::{Sources, Span};
use crate::workspace::Files;
use std::io;
use std::path::Path;
use verify::Checked;

#[derive(Clone, Copy, Default)]
pub struct Request<'a> {
    pub limits: Limits,
    /// Only the theorem whose declaration holds this byte offset in the decoded text.
    pub only_at: Option<u32>,
    /// Is told of each small piece of work, and may unwind to cancel the search.
    pub progress: Option<&'a dyn Progress>,
}

/// All spans are in the file as it was.
pub struct Outcome {
    pub sources: Sources,
    /// In the order of the file; they do not overlap.
    pub edits: Vec<Edit>,
    /// The decoded text with the edits made.
    pub text: String,
    /// One for each goal or `?` that stays open.
    pub open: Vec<Diagnostic>,
    /// The errors of the file and its imports that have another cause.
    pub faults: Vec<Diagnostic>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Edit {
    pub span: Span,
    pub replacement: String,
}

/// Fails only if the file cannot be read. Runs on the current rayon pool, whose threads need large
/// stacks.
pub fn prove(files: &dyn Files, path: &Path, request: Request) -> io::Result<Outcome> {
    let Checked { mut workspace, module, mut errors, imported_errors } =
        verify::checked(files, path, request, true)?;
    let mut theory = std::mem::take(&mut workspace.theory);
    let text = &workspace.sources.file(workspace.module(module).file).text;
    let reject = |gaps: &mut [_]| verify::reject_unverified(files, path, request, text, gaps);
    let mut gaps = file::gaps(&workspace, &mut theory, module, &errors, request, false);
    if reject(&mut gaps)? {
        // A helper may have been read at other types than it was meant at.
        gaps = file::gaps(&workspace, &mut theory, module, &errors, request, true);
        while reject(&mut gaps)? {}
    }
    let mut edits = verify::edits(&gaps);
    edits.sort_by_key(|edit| edit.span);
    let text = verify::applied(text, &edits);
    errors.retain(|error| {
        let next = gaps.partition_point(|gap| gap.span.end <= error.span.start);
        !gaps.get(next).is_some_and(|gap| gap.is_reported_by(error))
    });
    let open = gaps.into_iter().filter_map(|gap| gap.edits.err().map(|error| *error)).collect();
    let faults = [imported_errors, errors].concat();
    Ok(Outcome { sources: workspace.sources, edits, text, open, faults })
}
