//! Source files and positions in them.

mod encoding;
mod lines;
#[cfg(test)]
mod tests;

pub use encoding::{DecodeError, SavedForm, decode};
pub use lines::Utf16Position;

use line_index::LineIndex;
use std::sync::OnceLock;

/// An index into [`Sources`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct FileId(pub u32);

/// A range of bytes in a file's decoded text.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Span {
    pub file: FileId,
    pub start: u32,
    pub end: u32,
}

pub struct SourceFile {
    /// The path as diagnostics show it.
    pub name: String,
    pub text: String,
    /// In a document, its text with all but the code blanked.
    code: Option<String>,
    lines: OnceLock<LineIndex>,
}

#[derive(Default)]
pub struct Sources {
    files: Vec<SourceFile>,
}

impl Span {
    /// From the start of this span to the end of `last`.
    pub fn to(self, last: Span) -> Span {
        Span { end: last.end, ..self }
    }

    pub fn range(self) -> std::ops::Range<usize> {
        self.start as usize..self.end as usize
    }
}

impl SourceFile {
    /// What is parsed.
    pub fn code(&self) -> &str {
        self.code.as_ref().unwrap_or(&self.text)
    }
}

impl Sources {
    pub fn add(&mut self, name: String, text: String) -> FileId {
        self.add_with_code(name, text, None)
    }

    /// A document's `code` has the length and the line breaks of its text.
    pub fn add_with_code(&mut self, name: String, text: String, code: Option<String>) -> FileId {
        self.files.push(SourceFile { name, text, code, lines: OnceLock::new() });
        FileId(self.files.len() as u32 - 1)
    }

    pub fn file(&self, id: FileId) -> &SourceFile {
        &self.files[id.0 as usize]
    }

    pub fn text(&self, span: Span) -> &str {
        &self.file(span.file).code()[span.range()]
    }
}
