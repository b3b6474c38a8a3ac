//! From the paths on the command line to the files that they stand for.

use super::{Failure, Outcome, inputs};
use crate::host::disk::{Disk, is_hidden, is_source};
use crate::workspace::Files;
use itertools::Itertools;
use rustc_hash::FxHashSet;
use std::collections::BTreeMap;
use std::io;
use std::path::{Path, PathBuf};
use walkdir::{DirEntry, WalkDir};

/// Each file once, under its shortest name, in an order that does not depend on that of `paths`.
pub fn source_files(paths: &[PathBuf]) -> Outcome<Vec<PathBuf>> {
    let mut names: BTreeMap<PathBuf, Vec<PathBuf>> = BTreeMap::new();
    for path in paths.iter().sorted() {
        if inputs::is_standard_input(path) {
            names.insert(path.clone(), vec![path.clone()]);
            continue;
        }
        for file in if path.is_dir() { files_in(path)? } else { vec![path.clone()] } {
            let identity = Disk.identity(&file).map_err(Failure::reading(&file))?;
            names.entry(identity).or_default().push(file);
        }
    }
    let key = |name: &PathBuf| (name.as_os_str().len(), name.as_os_str().to_owned());
    let shortest = names.into_values().filter_map(|names| names.into_iter().min_by_key(key));
    Ok(shortest.sorted().collect())
}

fn files_in(folder: &Path) -> Outcome<Vec<PathBuf>> {
    // Links can lead to one folder in exponentially many ways.
    let mut entered = FxHashSet::default();
    let mut is_new = |entry: &DirEntry| {
        !entry.file_type().is_dir()
            || entry.path().canonicalize().map_or(true, |it| entered.insert(it))
    };
    let entries = WalkDir::new(folder).follow_links(true).sort_by_file_name().into_iter();
    let mut files = Vec::new();
    for entry in entries.filter_entry(|it| (it.depth() == 0 || !is_hidden(it.path())) && is_new(it))
    {
        match entry {
            Ok(entry) if entry.file_type().is_dir() || !is_source(entry.path()) => {}
            Ok(entry) => files.push(entry.path().strip_prefix(".").unwrap_or(entry.path()).into()),
            Err(error) if hides_nothing(&error) => {}
            Err(error) => {
                let path = error.path().unwrap_or(folder).to_owned();
                let error = error.into_io_error().unwrap_or(io::ErrorKind::Other.into());
                return Err(Failure::Read { path, error });
            }
        }
    }
    if files.is_empty() { Err(Failure::EmptyFolder(folder.into())) } else { Ok(files) }
}

/// Whether the walk stumbled over a loop, or over something that it would have passed by anyway.
fn hides_nothing(error: &walkdir::Error) -> bool {
    let is_passed_by = |path: &Path| is_hidden(path) || !path.is_dir() && !is_source(path);
    error.loop_ancestor().is_some() || error.depth() > 0 && error.path().is_some_and(is_passed_by)
}
