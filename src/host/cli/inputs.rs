//! The files that a command reads. The path `-` stands for standard input.

use super::{Failure, Outcome};
use crate::host::disk::{self, Snapshot};
use std::io;
use std::path::Path;

/// It imports relative to the current folder.
pub const STANDARD_INPUT: &str = "<stdin>";

/// The disk, and standard input if one of `paths` asks for it.
pub fn files<P: AsRef<Path>>(paths: impl IntoIterator<Item = P>) -> Outcome<Snapshot> {
    let files = Snapshot::default();
    if paths.into_iter().any(|path| is_standard_input(path.as_ref())) {
        let bytes = disk::read_all(io::stdin().lock());
        files.insert(STANDARD_INPUT, bytes.map_err(Failure::reading(STANDARD_INPUT.as_ref()))?);
    }
    Ok(files)
}

/// The path under which [`files`] has it.
pub fn name(path: &Path) -> &Path {
    if is_standard_input(path) { Path::new(STANDARD_INPUT) } else { path }
}

pub fn is_standard_input(path: &Path) -> bool {
    path.as_os_str() == "-"
}
