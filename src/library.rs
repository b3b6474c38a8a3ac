//! The library's one function.

use crate::check::{self, Settings};
#[cfg(feature = "host")]
pub(crate) use crate::host::on_threads;
use crate::report::Report;
pub(crate) use crate::workspace::Texts;
use crate::workspace::Workspace;
use itertools::Itertools;
use std::path::Path;

#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Options {
    /// Whether a theorem that rests on an axiom counts as verified.
    pub allow_axioms: bool,
}

/// Checks files that are given by their paths and texts. They can import one another and the
/// standard library; nothing is read from disk.
///
/// Without the default feature `host` it starts no threads of its own, and how deep a term may be
/// depends on the caller's stack.
///
/// # Panics
/// If the system cannot start a thread.
pub fn check(files: &[(&str, &str)], options: &Options) -> Report {
    let texts = Texts::new(files);
    let run = || {
        let mut workspace = Workspace::default();
        for path in files.iter().map(|(path, _)| path).sorted() {
            workspace.load(Path::new(path), &texts).expect("each path has its text");
        }
        let settings = Settings { allow_axioms: options.allow_axioms, ..Settings::default() };
        let findings = check::check(&mut workspace, settings);
        Report::of(&workspace, findings)
    };
    #[cfg(feature = "host")]
    let run = || on_threads(None, run).expect("a thread can be started");
    run()
}
