//! The files on disk. Reading one never waits for a writer, and never fills the memory.

use crate::syntax::MAX_FILE_SIZE;
use crate::workspace::Files;
use std::collections::BTreeMap;
use std::fs::{self, File};
use std::io::{self, ErrorKind, Read};
use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, PoisonError};

pub struct Disk;

/// The disk, with each file as it was when first read, and files that exist only here.
#[derive(Default)]
pub struct Snapshot(Mutex<BTreeMap<PathBuf, Vec<u8>>>);

impl Files for Disk {
    fn read(&self, path: &Path) -> io::Result<Vec<u8>> {
        match read(path) {
            // The parser refuses this stand-in for its size. The start of the file would not do:
            // it can shrink below the limit when decoded, and pass for the whole.
            Err(error) if error.kind() == ErrorKind::FileTooLarge => {
                Ok(vec![b' '; MAX_FILE_SIZE + 1])
            }
            outcome => outcome,
        }
    }

    fn identity(&self, path: &Path) -> io::Result<PathBuf> {
        require_ordinary_file(path)?;
        path.canonicalize()
    }
}

impl Snapshot {
    pub fn insert(&self, identity: impl Into<PathBuf>, bytes: impl Into<Vec<u8>>) {
        self.files().insert(identity.into(), bytes.into());
    }

    /// Unlike [`Files::read`], it has no stand-in for a file that is too large.
    pub fn read_whole(&self, path: &Path) -> io::Result<Vec<u8>> {
        Some(self.read(path)?).filter(|it| it.len() <= MAX_FILE_SIZE).ok_or_else(too_large)
    }

    fn files(&self) -> MutexGuard<'_, BTreeMap<PathBuf, Vec<u8>>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl Files for Snapshot {
    fn read(&self, path: &Path) -> io::Result<Vec<u8>> {
        let identity = self.identity(path)?;
        if let Some(bytes) = self.files().get(&identity) {
            return Ok(bytes.clone());
        }
        Disk.read(&identity).inspect(|bytes| self.insert(identity, bytes.as_slice()))
    }

    fn identity(&self, path: &Path) -> io::Result<PathBuf> {
        if self.files().contains_key(path) { Ok(path.into()) } else { Disk.identity(path) }
    }
}

/// All the bytes of an ordinary file of at most [`MAX_FILE_SIZE`].
pub fn read(path: &Path) -> io::Result<Vec<u8>> {
    require_ordinary_file(path)?;
    read_all(File::open(path)?)
}

/// At most [`MAX_FILE_SIZE`].
pub fn read_all(input: impl Read) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    input.take(MAX_FILE_SIZE as u64 + 1).read_to_end(&mut bytes)?;
    if bytes.len() > MAX_FILE_SIZE { Err(too_large()) } else { Ok(bytes) }
}

fn too_large() -> io::Error {
    let message = format!("it is larger than {} MiB", MAX_FILE_SIZE >> 20);
    io::Error::new(ErrorKind::FileTooLarge, message)
}

/// Merely to open a pipe can block for ever.
fn require_ordinary_file(path: &Path) -> io::Result<()> {
    match fs::metadata(path)?.file_type() {
        kind if kind.is_file() => Ok(()),
        kind if kind.is_dir() => Err(io::Error::new(ErrorKind::IsADirectory, "it is a folder")),
        _ => Err(io::Error::other("it is a pipe or a device, not an ordinary file")),
    }
}

pub fn is_hidden(path: &Path) -> bool {
    path.file_name().is_some_and(|name| name.as_encoded_bytes().starts_with(b"."))
}

pub fn is_source(path: &Path) -> bool {
    path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("sp"))
}
