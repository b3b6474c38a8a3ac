//! The standard library: the files of `proofs/`, embedded in the binary.

use crate::source::FileId;
use crate::syntax::ast::{Declaration, ImportTarget};
use crate::syntax::{self, Fixities, phrase_key};
use itertools::Itertools;
use rustc_hash::FxHashMap;
use std::cmp::Reverse;
use std::sync::LazyLock;

/// Each name, without `.sp`, and its text, sorted by name.
const FILES: &[(&str, &str)] = include!(concat!(env!("OUT_DIR"), "/standard_library.rs"));

/// Each name, without `.sp`, and its text.
pub fn files() -> impl Iterator<Item = (&'static str, &'static str)> {
    FILES.iter().copied()
}

pub fn names() -> impl Iterator<Item = &'static str> {
    FILES.iter().map(|(name, _)| *name)
}

/// The file's own spelling of `name`, in which `-` and `_` are the same.
pub fn find(name: &str) -> Option<&'static str> {
    let name = name.replace('-', "_");
    names().find(|known| known.replace('-', "_") == name)
}

pub fn text(name: &str) -> &'static str {
    FILES.iter().find(|(known, _)| *known == name).map_or("", |(_, text)| text)
}

/// What follows `import` for this file.
pub fn import_name(name: &str) -> String {
    format!("std.{}", name.replace('-', "_"))
}

pub fn import_names() -> impl Iterator<Item = String> {
    names().map(import_name)
}

/// Where two files define one name, the one that others build on is the one to use.
pub fn most_imported_first() -> Vec<&'static str> {
    let imports = FILES.iter().flat_map(|(_, text)| syntax::scan(FileId(0), text));
    let imported = imports.filter_map(|import| match import.target {
        ImportTarget::Path(path) => find(path.trim_end_matches(".sp")),
        ImportTarget::Library(parts) => find(parts.last()?),
    });
    let counts = imported.counts();
    names().sorted_by_key(|name| Reverse(counts.get(name).copied())).collect()
}

/// The [`import_name`] of the file that has this definition, theorem or key of a phrase.
pub fn file_declaring(name: &str) -> Option<&'static str> {
    static INDEX: LazyLock<FxHashMap<String, String>> = LazyLock::new(|| {
        let declared = |file| declared_names(file).map(move |name| (name, import_name(file)));
        most_imported_first().into_iter().rev().flat_map(declared).collect()
    });
    INDEX.get(name).map(String::as_str)
}

fn declared_names(file: &str) -> impl Iterator<Item = String> + use<> {
    let (tree, _) = syntax::read(FileId(0), text(file), &Fixities::default());
    tree.declarations.into_iter().flat_map(|declaration| match declaration {
        Declaration::Definition(definition) => vec![definition.name.text],
        Declaration::BrokenDefinition(name) => vec![name.text],
        Declaration::Theorem(theorem) => {
            let phrases = theorem.phrases.iter().map(|phrase| phrase_key(&phrase.text));
            phrases.chain([theorem.name.text]).collect()
        }
        Declaration::Import(_) | Declaration::Fixity(_) => Vec::new(),
    })
}
