//! The library's one function, and what the commands share with it.

use crate::check::{self, Findings, Settings};
use crate::report::{Report, Theorem};
use crate::workspace::{Files, Workspace};
use itertools::Itertools;
use std::collections::BTreeMap;
use std::io;
use std::path::{Component, Path, PathBuf};

/// Terms, proofs and evaluations are walked by recursion. Only what is used of it is ever touched.
const STACK_BYTES: usize = 256 << 20;

#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Options {
    /// Whether a theorem that rests on an axiom counts as verified.
    pub allow_axioms: bool,
}

/// Checks files that are given by their paths and texts. They can import one another and the
/// standard library; nothing is read from disk.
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
        let findings = check::check(
            &mut workspace,
            Settings { allow_axioms: options.allow_axioms, ..Settings::default() },
        );
        report(&workspace, findings)
    };
    on_threads(None, run).expect("a thread can be started")
}

/// Runs `work` where deep recursion is safe, with `jobs` threads or else one for each core.
pub(crate) fn on_threads<T: Send>(
    jobs: Option<usize>,
    work: impl FnOnce() -> T + Send,
) -> Result<T, rayon::ThreadPoolBuildError> {
    Ok(rayon::ThreadPoolBuilder::new()
        .num_threads(jobs.unwrap_or(0))
        .stack_size(STACK_BYTES)
        .build()?
        .install(work))
}

pub(crate) fn report(workspace: &Workspace, findings: Findings) -> Report {
    let theorems = findings.verdicts.into_iter().map(|verdict| {
        let item = &workspace.module(verdict.module).theorems[verdict.position];
        Theorem::new(
            &workspace.sources,
            item.name.clone(),
            item.name_span,
            verdict.verified,
            verdict.axioms,
        )
    });
    Report::new(&workspace.sources, findings.diagnostics, theorems.collect())
}

/// Files in memory.
pub(crate) struct Texts<'a>(BTreeMap<PathBuf, &'a str>);

impl<'a> Texts<'a> {
    pub(crate) fn new(files: &[(&str, &'a str)]) -> Texts<'a> {
        Texts(files.iter().map(|(path, text)| (normalised(Path::new(path)), *text)).collect())
    }
}

impl Files for Texts<'_> {
    fn read(&self, path: &Path) -> io::Result<Vec<u8>> {
        Ok(self.0[&self.identity(path)?].as_bytes().to_vec())
    }

    fn identity(&self, path: &Path) -> io::Result<PathBuf> {
        Some(normalised(path))
            .filter(|path| self.0.contains_key(path))
            .ok_or(io::ErrorKind::NotFound.into())
    }
}

fn normalised(path: &Path) -> PathBuf {
    path.components().fold(PathBuf::new(), |mut result, component| {
        match component {
            Component::CurDir => {}
            Component::ParentDir if result.file_name().is_some() => drop(result.pop()),
            _ => result.push(component),
        }
        result
    })
}
