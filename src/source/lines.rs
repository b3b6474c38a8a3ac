//! Lines and columns.

use super::SourceFile;
use std::ops::Range;

/// Both count from 1, and the column counts characters.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Position {
    pub line: usize,
    pub column: usize,
}

/// As editors count: both from 0, and the column in UTF-16 code units.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Utf16Position {
    pub line: u32,
    pub column: u32,
}

impl SourceFile {
    pub fn position(&self, offset: u32) -> Position {
        let (line, before) = self.line_up_to(offset);
        Position { line: line + 1, column: before.chars().count() + 1 }
    }

    /// Counted from 1.
    pub fn line(&self, offset: u32) -> usize {
        self.line_up_to(offset).0 + 1
    }

    pub fn utf16_position(&self, offset: u32) -> Utf16Position {
        let (line, before) = self.line_up_to(offset);
        Utf16Position { line: line as u32, column: before.encode_utf16().count() as u32 }
    }

    /// A position past the end of its line, or of the file, means that end.
    pub fn offset(&self, position: Utf16Position) -> u32 {
        let line = self.line_range(position.line as usize + 1);
        let mut units = 0;
        let found = self.text[line.clone()].char_indices().find(|(_, character)| {
            units += character.len_utf16();
            units > position.column as usize
        });
        found.map_or(line.end, |(index, _)| line.start + index) as u32
    }

    /// The bytes of a line, counted from 1, without its ending.
    pub fn line_range(&self, line: usize) -> Range<usize> {
        let start_of = |index: usize| self.line_starts().get(index).copied();
        let start = start_of(line - 1).unwrap_or(self.text.len());
        let end = start_of(line).unwrap_or(self.text.len());
        start..start + self.text[start..end].trim_end_matches(['\r', '\n']).len()
    }

    /// The index of the line with this offset, and its text up to there.
    fn line_up_to(&self, offset: u32) -> (usize, &str) {
        let offset = self.text.floor_char_boundary(offset as usize);
        let starts = self.line_starts();
        let line = starts.partition_point(|start| *start <= offset) - 1;
        (line, &self.text[starts[line]..offset])
    }

    fn line_starts(&self) -> &[usize] {
        self.line_starts.get_or_init(|| line_starts(&self.text))
    }
}

/// An editor's text is not decoded, so it can still have any line ending.
pub(super) fn line_starts(text: &str) -> Vec<usize> {
    let endings = text.match_indices(['\r', '\n']).map(|(index, _)| index);
    let last_bytes = endings.filter(|index| !text[*index..].starts_with("\r\n"));
    std::iter::once(0).chain(last_bytes.map(|index| index + 1)).collect()
}
