//! Finds the code in a Markdown or LaTeX document. Its blocks form one source, in which each token
//! keeps the position that it has in the document.

mod conditionals;
mod html;
mod latex;
mod markdown;
mod patch;
#[cfg(test)]
mod tests;

use crate::source::FileId;
use crate::syntax::{self, Fixities};
use std::ops::Range;
use std::path::Path;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Markdown,
    Latex,
}

#[derive(Clone, Debug)]
pub struct Document {
    pub kind: Kind,
    /// In the order of the text.
    pub blocks: Vec<Block>,
    pub faults: Vec<Fault>,
}

#[derive(Clone, Debug)]
pub struct Block {
    /// With its fences, or with `\begin{sp}` and `\end{sp}`.
    pub whole: Range<usize>,
    /// What stands between those, in whole lines where it can.
    pub code: Range<usize>,
    /// What starts each line in a quotation, a list or an indented environment.
    pub margin: String,
    /// The parts of `code` that are not margin.
    pieces: Vec<Range<usize>>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Fault {
    /// At a `\begin{sp}` that has no end.
    UnclosedBlock(Range<usize>),
    /// At the start of a comment that would hide the code of a later block.
    CommentLeavesBlock(Range<usize>),
    /// At the first character of a block that a reader may not get to see.
    MayBeHidden(Range<usize>),
}

impl Kind {
    pub fn of(path: &Path) -> Option<Kind> {
        match &*path.extension()?.to_str()?.to_ascii_lowercase() {
            "md" | "markdown" => Some(Kind::Markdown),
            "tex" => Some(Kind::Latex),
            _ => None,
        }
    }
}

impl Document {
    pub fn read(kind: Kind, text: &str) -> Document {
        let (blocks, faults) = match kind {
            Kind::Markdown => markdown::blocks(text),
            Kind::Latex => latex::blocks(text),
        };
        let mut document = Document { kind, blocks, faults };
        document.faults.extend(document.comments_that_leave(text));
        document
    }

    /// The text with a space for each byte that is neither code nor a line break.
    pub fn code(&self, text: &str) -> String {
        let blank = |byte: u8| if matches!(byte, b'\n' | b'\r') { char::from(byte) } else { ' ' };
        let mut code = String::with_capacity(text.len());
        for piece in self.blocks.iter().flat_map(|block| &block.pieces) {
            code.extend(text[code.len()..piece.start].bytes().map(blank));
            code.push_str(&text[piece.clone()]);
        }
        code.extend(text[code.len()..].bytes().map(blank));
        code
    }

    /// The last block that starts at or before the offset.
    pub fn block_at(&self, offset: usize) -> Option<&Block> {
        self.blocks[..self.blocks.partition_point(|block| block.whole.start <= offset)].last()
    }

    fn comments_that_leave(&self, text: &str) -> Vec<Fault> {
        let code = self.code(text);
        let lexemes = syntax::lex(FileId(0), &code, &Fixities::default());
        let comments = lexemes.iter().filter(|lexeme| lexeme.token == syntax::Token::Comment);
        let leaving = comments.map(|lexeme| lexeme.span.range()).filter(|comment| {
            let end = comment.start + code[comment.clone()].trim_end().len();
            self.block_at(comment.start).is_some_and(|block| block.code.end < end)
        });
        let opening =
            |comment: Range<usize>| comment.start..text.ceil_char_boundary(comment.start + 2);
        leaving.map(opening).map(Fault::CommentLeavesBlock).collect()
    }
}

impl Block {
    fn may_be_hidden(&self) -> Fault {
        Fault::MayBeHidden(self.whole.start..self.whole.start + 1)
    }

    /// Its code, without the margins.
    pub fn content(&self, text: &str) -> String {
        self.pieces.iter().map(|piece| &text[piece.clone()]).collect()
    }

    /// Whole lines of code, as they would stand in this block.
    pub fn with_margins(&self, lines: &str) -> String {
        let margin = |line| if line == "\n" { self.margin.trim_end() } else { &self.margin };
        lines.split_inclusive('\n').flat_map(|line| [margin(line), line]).collect()
    }
}

/// Whether the options of a block say that it is only shown. Any other option is another tool's,
/// and must not stop the check.
fn is_ignored<'a>(mut options: impl Iterator<Item = &'a str>) -> bool {
    options.any(|option| matches!(option, "ignore" | "broken"))
}
