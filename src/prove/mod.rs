//! Fills in open goals and `?` hints. It is untrusted: what it writes is ordinary source, which
//! the ordinary checker has verified before it is returned.

use crate::check::{self, Settings};
use crate::diagnostic::{Code, Diagnostic};
use crate::search::Limits;
use crate::source::{SavedForm, Sources, Span};
use crate::workspace::{Files, Workspace};
use std::io;
use std::path::Path;

#[derive(Clone, Copy, Default)]
pub struct Request {
    pub limits: Limits,
    /// Only the theorem whose declaration holds this byte offset in the decoded text.
    pub only_at: Option<u32>,
}

/// All spans are in the file as it was.
pub struct Outcome {
    pub sources: Sources,
    /// `None` if the file is not text.
    pub form: Option<SavedForm>,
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
    let mut workspace = Workspace::default();
    let module = workspace.load(path, files)?;
    let settings = Settings { limits: request.limits, ..Settings::default() };
    let errors = check::check(&mut workspace, settings).diagnostics.into_iter();
    let (open, faults) = errors
        .filter(|diagnostic| diagnostic.code.is_error())
        .partition(|diagnostic| diagnostic.code == Code::StepUnproved);
    let (file, form) = (workspace.module(module).file, workspace.module(module).form);
    let text = workspace.sources.file(file).text.clone();
    Ok(Outcome { sources: workspace.sources, form, edits: Vec::new(), text, open, faults })
}
