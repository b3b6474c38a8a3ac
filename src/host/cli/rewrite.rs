//! Replaces a file so that it holds either all of its old contents or all of the new.

use super::{Failure, Outcome, attributes};
use crate::host::{console, disk};
use crate::source::{self, SavedForm};
use std::fs::{self, File};
use std::io::{self, ErrorKind, Write};
use std::path::Path;

/// `bytes` if they read back as `text`, and otherwise `text` in an encoding that can hold it.
pub fn faithful(bytes: Vec<u8>, text: &str, form: SavedForm, path: &Path) -> Vec<u8> {
    let reads_back = |bytes: &Vec<u8>| source::decode(bytes).is_ok_and(|it| it.text == text);
    let bytes = Some(bytes).filter(reads_back);
    let bytes = bytes.or_else(|| Some(form.encode(text)).filter(reads_back));
    let bytes = bytes.unwrap_or_else(|| text.into());
    let was_legacy = form.encode("é") == [0xe9];
    if was_legacy && !bytes.is_ascii() && str::from_utf8(&bytes).is_ok() {
        let path = path.display();
        console::warning(format!("`{path}` becomes UTF-8: Windows-1252 cannot hold the new text"));
    }
    bytes
}

/// Fails, and changes nothing, unless the file still holds `old`.
pub fn replace(path: &Path, old: &[u8], new: &[u8]) -> Outcome<()> {
    replace_target(path, old, new).map_err(|error| Failure::Write { path: path.into(), error })
}

fn replace_target(path: &Path, old: &[u8], new: &[u8]) -> io::Result<()> {
    let target = path.canonicalize()?;
    if fs::metadata(&target)?.permissions().readonly() {
        return Err(io::Error::new(ErrorKind::PermissionDenied, "it is read-only"));
    }
    // A rename asks only for the right to write to the folder.
    let original = File::options().read(true).append(true).open(&target)?;
    let folder = target.parent().unwrap_or(&target);
    let mut temporary = tempfile::Builder::new().prefix(".streamproof").tempfile_in(folder)?;
    temporary.write_all(new)?;
    attributes::copy(&original, temporary.as_file())?;
    temporary.as_file().sync_all()?;
    if disk::read(&target)? != old {
        return Err(io::Error::other("another program changed it meanwhile"));
    }
    temporary.persist(&target)?;
    Ok(())
}
