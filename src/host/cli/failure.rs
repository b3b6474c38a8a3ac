//! Why a command cannot do its work at all.

use super::Status;
use crate::elaborate::closest;
use crate::host::console;
use std::io;
use std::path::{Path, PathBuf};

#[derive(Debug, thiserror::Error)]
pub enum Failure {
    #[error("cannot read `{}`: {error}", path.display())]
    Read { path: PathBuf, error: io::Error },
    #[error("cannot write `{}`: {error}", path.display())]
    Write { path: PathBuf, error: io::Error },
    #[error("there is no `.sp` file in the folder `{}`", .0.display())]
    EmptyFolder(PathBuf),
    #[error("there is no {kind} `{name}`")]
    Unknown { kind: &'static str, name: String, meant: Option<String> },
    #[error("the sheet `{}` has errors, so nothing can be held against it", .0.display())]
    FaultySheet(PathBuf),
    #[error("the sheet `{}` has no theorem", .0.display())]
    EmptySheet(PathBuf),
    #[error("standard input cannot be watched")]
    WatchedInput,
    #[error("cannot watch the files: {0}")]
    Watching(#[from] notify::Error),
    #[error("cannot use standard input or output: {0}")]
    Console(io::Error),
    #[error("cannot start a thread: {0}")]
    Threads(#[from] rayon::ThreadPoolBuildError),
}

impl Failure {
    pub fn reading(path: &Path) -> impl FnOnce(io::Error) -> Failure {
        |error| Failure::Read { path: path.into(), error }
    }

    pub fn unknown<'a>(
        kind: &'static str,
        name: &str,
        known: impl Iterator<Item = &'a str>,
    ) -> Failure {
        Failure::Unknown { kind, name: name.into(), meant: closest(name, known).map(Into::into) }
    }

    pub(super) fn report(self) -> Status {
        console::error(&self);
        self.help().inspect(|help| console::help(help));
        Status::Unusable
    }

    fn help(&self) -> Option<String> {
        let meant = match self {
            Failure::Unknown { meant, .. } => meant.clone()?,
            Failure::Read { path, error } if error.kind() == io::ErrorKind::NotFound => {
                Some(path.with_added_extension("sp"))
                    .filter(|it| it.is_file())?
                    .display()
                    .to_string()
            }
            _ => return None,
        };
        Some(format!("did you mean `{meant}`?"))
    }
}
