//! Files in memory.

use super::Files;
use std::collections::BTreeMap;
use std::io;
use std::path::{Component, Path, PathBuf};

pub struct Texts<'a>(BTreeMap<PathBuf, &'a str>);

impl<'a> Texts<'a> {
    pub fn new(files: &[(&str, &'a str)]) -> Texts<'a> {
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
