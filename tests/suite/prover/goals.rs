//! Reads the files of open goals. The benchmark shares it.

use std::path::{Path, PathBuf};
use std::{fs, io};

pub const OPEN: &str = "proof ? qed";
const THEOREM: &str = "\ntheorem ";

/// The `.sp` files of the folder, by name.
pub fn files(folder: &Path) -> io::Result<Vec<PathBuf>> {
    let entries = fs::read_dir(folder)?.map(|entry| Ok(entry?.path()));
    let mut paths = entries.collect::<io::Result<Vec<_>>>()?;
    paths.retain(|path| path.extension().is_some_and(|extension| extension == "sp"));
    paths.sort();
    Ok(paths)
}

/// For each theorem, the text before the first one and then that theorem, so that no goal is
/// helped by another.
pub fn each_alone(text: &str) -> Vec<String> {
    let mut parts = text.split(THEOREM);
    let definitions = parts.next().unwrap_or_default();
    parts.map(|theorem| [definitions, THEOREM, theorem].concat()).collect()
}

/// The names of those that have no proof.
pub fn open_theorems(text: &str) -> Vec<&str> {
    let open = text.split(THEOREM).filter(|theorem| theorem.contains(OPEN));
    open.filter_map(|theorem| theorem.split([' ', ':']).next()).collect()
}
