//! Places in a text, as editors count them.

use crate::source::{SourceFile, Sources, Span, Utf16Position};
use serde::{Deserialize, Serialize};
use std::path::PathBuf;

/// Both count from 0, and the character in UTF-16 code units.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub struct Position {
    pub line: u32,
    pub character: u32,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub struct Range {
    pub start: Position,
    pub end: Position,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Edit {
    pub range: Range,
    pub text: String,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub struct Location {
    /// As diagnostics show it. A standard file is `<std>/NAME.sp`.
    pub file: String,
    /// The file's [`identity`](super::Files::identity); `None` for a standard file.
    #[serde(skip)]
    pub path: Option<PathBuf>,
    pub range: Range,
}

impl Position {
    pub(super) fn offset_in(self, file: &SourceFile) -> u32 {
        file.offset(Utf16Position { line: self.line, column: self.character })
    }
}

impl Range {
    pub fn shares_a_line_with(self, other: Range) -> bool {
        self.start.line <= other.end.line && other.start.line <= self.end.line
    }

    pub(super) fn of(file: &SourceFile, span: Span) -> Range {
        let [start, end] = [span.start, span.end].map(|offset| {
            let Utf16Position { line, column } = file.utf16_position(offset);
            Position { line, character: column }
        });
        Range { start, end }
    }
}

impl Edit {
    /// `text` after the edits, which are in order and do not overlap.
    pub fn apply(edits: &[Edit], text: String) -> String {
        let mut sources = Sources::default();
        let id = sources.add(String::new(), text);
        let file = sources.file(id);
        let (mut result, mut done) = (String::new(), 0);
        for Edit { range, text } in edits {
            let start = done.max(range.start.offset_in(file) as usize);
            result.extend([&file.text[done..start], text]);
            done = start.max(range.end.offset_in(file) as usize);
        }
        result + &file.text[done..]
    }
}
