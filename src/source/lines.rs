//! Lines and columns.

use super::SourceFile;
use line_index::{LineCol, LineIndex, WideEncoding, WideLineCol};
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
        let WideLineCol { line, col } = self.wide(WideEncoding::Utf32, offset);
        Position { line: line as usize + 1, column: col as usize + 1 }
    }

    /// Counted from 1.
    pub fn line(&self, offset: u32) -> usize {
        self.line_col(offset).line as usize + 1
    }

    pub fn utf16_position(&self, offset: u32) -> Utf16Position {
        let WideLineCol { line, col } = self.wide(WideEncoding::Utf16, offset);
        Utf16Position { line, column: col }
    }

    /// A position past the end of its line, or of the file, means that end.
    pub fn offset(&self, Utf16Position { line, column }: Utf16Position) -> u32 {
        let range = self.line_range(line as usize + 1);
        let wide = WideLineCol { line, col: column.min(range.len() as u32) };
        let bytes = self.index().to_utf8(WideEncoding::Utf16, wide).map_or(0, |it| it.col);
        self.text.floor_char_boundary(range.end.min(range.start + bytes as usize)) as u32
    }

    /// The bytes of a line, counted from 1, without its ending.
    pub fn line_range(&self, line: usize) -> Range<usize> {
        let whole = u32::try_from(line - 1).ok().and_then(|line| self.index().line(line));
        let whole = whole.map_or(self.text.len()..self.text.len(), Range::from);
        whole.start..whole.start + self.text[whole].trim_end_matches(['\r', '\n']).len()
    }

    fn wide(&self, encoding: WideEncoding, offset: u32) -> WideLineCol {
        self.index().to_wide(encoding, self.line_col(offset)).expect("it is at a character")
    }

    fn line_col(&self, offset: u32) -> LineCol {
        self.index().line_col((self.text.floor_char_boundary(offset as usize) as u32).into())
    }

    fn index(&self) -> &LineIndex {
        self.lines.get_or_init(|| index(&self.text))
    }
}

/// An editor's text is not decoded, so it can still have any line ending.
pub(super) fn index(text: &str) -> LineIndex {
    LineIndex::new(&text.replace("\r\n", " \n").replace('\r', "\n"))
}
