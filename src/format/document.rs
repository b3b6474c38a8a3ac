//! Formats the blocks of a document, as the one source that they are.

use super::{Symbols, cannot_format, format_parts, parse};
use crate::diagnose::syntax::document_errors;
use crate::diagnostic::Diagnostic;
use crate::document::{Block, Document};
use crate::source::{FileId, Span};
use crate::syntax::Fixities;

/// The new code of each block that changes, in order. Nothing else is to be touched.
pub fn format_document(
    file: FileId,
    text: &str,
    document: &Document,
    symbols: Symbols,
    imported: &Fixities,
) -> Result<Vec<(Span, String)>, Vec<Diagnostic>> {
    if !document.faults.is_empty() {
        return Err(document_errors(file, document));
    }
    parse(file, &document.code(text), imported)?;
    let refusal = || vec![cannot_format(Span { file, start: 0, end: 0 })];
    let (mut source, mut ends) = (String::new(), Vec::new());
    for block in &document.blocks {
        source += &block.content(text);
        ends.push(source.len() as u32);
        source += "\n\n";
    }
    let parts = format_parts(file, &source, &ends, symbols, imported).map_err(|_| refusal())?;
    let blocks = document.blocks.iter().zip(&parts);
    let changed = blocks.filter(|(block, part)| block.content(text) != **part);
    let edits: Vec<_> = changed.map(|(block, part)| edit(file, text, block, part)).collect();
    // New code could end its block early, as a fence in a comment would.
    let result = edited(text, &edits);
    let again = Document::read(document.kind, &result);
    let contents = again.blocks.iter().map(|block| block.content(&result));
    if contents.eq(parts.into_iter().take(ends.len())) { Ok(edits) } else { Err(refusal()) }
}

fn edit(file: FileId, text: &str, block: &Block, code: &str) -> (Span, String) {
    let (before, after) = (&text[..block.code.start], &text[..block.code.end]);
    let start = if before.ends_with('\n') { "" } else { "\n" };
    let is_inline = !after.ends_with('\n') && block.code.end < block.whole.end;
    let end = if is_inline { &block.margin } else { "" };
    let span = Span { file, start: block.code.start as u32, end: block.code.end as u32 };
    (span, format!("{start}{}{end}", block.with_margins(code)))
}

pub(super) fn edited(text: &str, edits: &[(Span, String)]) -> String {
    let (mut result, mut copied) = (String::new(), 0);
    for (span, replacement) in edits {
        result.extend([&text[copied..span.start as usize], replacement]);
        copied = span.end as usize;
    }
    result + &text[copied..]
}
