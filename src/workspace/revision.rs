//! A file with another text, to see what a patch would do.

use super::imports::Location;
use super::{Files, ModuleId, Workspace};
use std::io;
use std::path::{Path, PathBuf};

/// The files as a workspace has read them.
struct Known<'a>(&'a Workspace);

impl Workspace {
    /// A new workspace with only this module, its text replaced, and its imports. It reads no
    /// file, so one that has not been imported before is missing.
    pub fn revised(&self, module: ModuleId, text: &str) -> (Workspace, ModuleId) {
        let location = self.loaded.iter().find(|(_, id)| **id == module);
        let location = location.map_or(Location::Library, |(location, _)| location.clone());
        let name = self.sources.file(self.module(module).file).name.clone();
        let mut revised = Workspace { preferring: self.preferring.clone(), ..Workspace::default() };
        let id = revised.add(location, name, &encoded(text), &Known(self));
        (revised, id)
    }
}

impl Files for Known<'_> {
    fn read(&self, path: &Path) -> io::Result<Vec<u8>> {
        let id = self.0.loaded.get(&Location::Path(path.into())).ok_or(io::ErrorKind::NotFound)?;
        Ok(encoded(&self.0.sources.file(self.0.module(*id).file).text))
    }

    fn identity(&self, path: &Path) -> io::Result<PathBuf> {
        Ok(self.0.identities.get(path).ok_or(io::ErrorKind::NotFound)?.clone())
    }
}

/// Bytes that decode to `text`, even if that starts with a byte-order mark.
pub fn encoded(text: &str) -> Vec<u8> {
    format!("\u{feff}{text}").into_bytes()
}
