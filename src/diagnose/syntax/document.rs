//! The faults of a document's blocks.

use super::error;
use crate::diagnostic::{Code, Diagnostic};
use crate::document::{Document, Fault};
use crate::source::{FileId, Span};
use std::ops::Range;

pub fn document_errors(file: FileId, document: &Document) -> Vec<Diagnostic> {
    let span =
        |range: &Range<usize>| Span { file, start: range.start as u32, end: range.end as u32 };
    let word = |fault: &Fault| match fault {
        Fault::UnclosedBlock(begin) => error(span(begin), "this environment has no `\\end{sp}`"),
        Fault::MayBeHidden(start) => {
            Diagnostic::new(Code::Misleading, span(start), "a reader may not see this block")
                .note("it stands in a footnote, in HTML that can hide it, or under a condition")
                .help("move it out, or mark it `ignore`")
        }
        Fault::CommentLeavesBlock(opening) => {
            error(span(opening), "this comment does not end in its block")
                .note("it would hide the code of the blocks after it")
        }
    };
    document.faults.iter().map(word).collect()
}
