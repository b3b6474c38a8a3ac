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
    #[error("there is no theorem `{name}`")]
    UnknownTheorem { name: String, meant: Option<String> },
    #[error("cannot use standard input or output: {0}")]
    Console(io::Error),
    #[error("cannot start a thread: {0}")]
    Threads(#[from] rayon::ThreadPoolBuildError),
}

impl Failure {
    pub fn reading(path: &Path) -> impl FnOnce(io::Error) -> Failure {
        |error| Failure::Read { path: path.into(), error }
    }

    pub fn unknown_theorem<'a>(name: &str, known: impl Iterator<Item = &'a str>) -> Failure {
        Failure::UnknownTheorem { name: name.into(), meant: closest(name, known).map(Into::into) }
    }

    pub(super) fn report(self) -> Status {
        console::error(&self);
        self.help().inspect(|help| console::help(help));
        Status::Unusable
    }

    fn help(&self) -> Option<String> {
        let meant = match self {
            Failure::UnknownTheorem { meant, .. } => meant.clone()?,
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
