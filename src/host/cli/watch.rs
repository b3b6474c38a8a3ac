//! `check --watch`

use super::{Failure, Outcome, Status, inputs, paths, print, unless_reader_left};
use crate::host::console::Channel;
use crate::host::disk::Disk;
use crate::workspace::Files;
use itertools::Itertools;
use notify::{Event, RecursiveMode, Watcher};
use std::cell::RefCell;
use std::collections::BTreeMap;
use std::io::{self, IsTerminal};
use std::path::{self, Path, PathBuf};
use std::sync::mpsc;
use std::time::{Duration, SystemTime};

/// An editor saves in several steps.
const SETTLING: Duration = Duration::from_millis(50);
const CLEAR_SCREEN: &str = "\u{1b}[H\u{1b}[2J";

/// The disk. It notes how each file stood when it was first looked for.
#[derive(Default)]
struct Observed(RefCell<BTreeMap<PathBuf, Stamp>>);

/// The time of the last change and the size; `None` if there is no such file.
type Stamp = Option<(SystemTime, u64)>;

/// Runs `check` again whenever a file changes that it has looked for, or that `paths` stand for.
/// Ends only if the first run cannot be made, or if its reports cannot be written.
pub fn repeat(paths: &[PathBuf], check: impl Fn(&dyn Files) -> Outcome<String>) -> Outcome {
    if paths.iter().any(|path| inputs::is_standard_input(path)) {
        return Err(Failure::WatchedInput);
    }
    for run in 0.. {
        let (files, listed) = (Observed::default(), paths::source_files(paths).ok());
        if io::stdout().is_terminal() {
            print(CLEAR_SCREEN)?;
        }
        match check(&files) {
            Ok(report) if unless_reader_left(Channel::Output.write(&report))?.is_none() => break,
            Ok(_) => {}
            Err(failure) if run == 0 => return Err(failure),
            Err(failure) => _ = failure.report(),
        }
        wait(paths, &files, || files.have_changed() || paths::source_files(paths).ok() != listed)?;
    }
    Ok(Status::Success)
}

fn wait(paths: &[PathBuf], files: &Observed, has_changed: impl Fn() -> bool) -> Outcome<()> {
    let (sender, events) = mpsc::channel();
    let mut watcher = notify::recommended_watcher(move |event: notify::Result<Event>| {
        if !event.is_ok_and(|event| event.kind.is_access()) {
            _ = sender.send(());
        }
    })?;
    // A file's folder, since an editor may replace the file.
    let looked_for = files.0.borrow();
    let above = looked_for.keys().chain(paths).filter_map(|path| {
        Some(path::absolute(path).ok()?.ancestors().skip(1).find(|it| it.is_dir())?.to_owned())
    });
    let above = above.unique().map(|folder| (folder, RecursiveMode::NonRecursive));
    let below =
        paths.iter().filter(|it| it.is_dir()).map(|it| (it.clone(), RecursiveMode::Recursive));
    for (folder, mode) in above.chain(below) {
        // It may have been removed just now, which is a change.
        watcher
            .watch(&folder, mode)
            .or_else(|error| if has_changed() { Ok(()) } else { Err(error) })?;
    }
    while !has_changed() && events.recv().is_ok() {
        std::thread::sleep(SETTLING);
        events.try_iter().for_each(drop);
    }
    Ok(())
}

impl Observed {
    fn note(&self, path: &Path) {
        self.0.borrow_mut().entry(path.to_owned()).or_insert_with(|| stamp(path));
    }

    fn have_changed(&self) -> bool {
        self.0.borrow().iter().any(|(path, seen)| stamp(path) != *seen)
    }
}

impl Files for Observed {
    fn read(&self, path: &Path) -> io::Result<Vec<u8>> {
        Disk.read(path)
    }

    fn identity(&self, path: &Path) -> io::Result<PathBuf> {
        self.note(path);
        Disk.identity(path).inspect(|identity| self.note(identity))
    }
}

fn stamp(path: &Path) -> Stamp {
    let metadata = path.metadata().ok()?;
    Some((metadata.modified().ok()?, metadata.len()))
}
