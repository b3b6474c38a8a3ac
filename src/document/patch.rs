//! Keeps edits inside the blocks, and gives them the margins.

use super::Document;
use crate::diagnostic::{Diagnostic, Fix};
use crate::source::Span;

impl Document {
    /// New code for this offset, with the margin of its block after each line break.
    pub fn fit(&self, offset: u32, code: &str) -> String {
        match (self.block_at(offset as usize), code.split_once('\n')) {
            (Some(block), Some((first, rest))) => {
                let (middle, last) = rest.split_at(rest.rfind('\n').map_or(0, |index| index + 1));
                format!("{first}\n{}{}{last}", block.with_margins(middle), block.margin)
            }
            _ => code.to_owned(),
        }
    }

    /// Whether the span lies in one block, so that replacing it loses no prose.
    pub fn holds(&self, span: Span) -> bool {
        let (start, end) = (span.start as usize, span.end as usize);
        self.block_at(start).is_some_and(|block| block.code.start <= start && end <= block.code.end)
    }

    /// Makes fixes that copy from [`Document::code`] ready for [`Document::fit`]. What they copy
    /// has blanks for margins and prose. Those that would replace prose are dropped.
    pub fn confine(&self, code: &str, diagnostics: &mut [Diagnostic]) {
        for diagnostic in diagnostics {
            let file = diagnostic.span.file;
            diagnostic.fixes.retain_mut(|fix| fix.span.file != file || self.confine_fix(code, fix));
        }
    }

    fn confine_fix(&self, code: &str, fix: &mut Fix) -> bool {
        if !self.holds(fix.span) {
            narrow(fix, &code[fix.span.range()]);
        }
        let Some(block) = self.block_at(fix.span.start as usize) else { return false };
        let lines: Vec<_> = fix.replacement.split('\n').collect();
        let without_margin = |line: &&str| {
            let blanks = line.bytes().take(block.margin.len()).take_while(|it| *it == b' ').count();
            format!("\n{}", &line[blanks..])
        };
        let rest: String = lines[1..].iter().map(without_margin).collect();
        fix.replacement = format!("{}{rest}", lines[0]);
        self.holds(fix.span)
    }
}

/// Leaves out what the fix would not change at its two ends.
fn narrow(fix: &mut Fix, old: &str) {
    let new = fix.replacement.as_str();
    let shared = |(old, new): (char, char)| (old == new).then_some(old.len_utf8());
    let start: usize = old.chars().zip(new.chars()).map_while(shared).sum();
    let (old, new) = (&old[start..], &new[start..]);
    let end: usize = old.chars().rev().zip(new.chars().rev()).map_while(shared).sum();
    fix.replacement = new[..new.len() - end].to_owned();
    fix.span.start += start as u32;
    fix.span.end -= end as u32;
}
