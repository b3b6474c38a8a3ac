//! The formatter's result as an edit.

use super::{Analysis, Edit, Symbols};
use crate::format::format;

impl Analysis<'_> {
    /// `None` if the text has syntax errors. Lines at either end that stay as they are stay out of
    /// the edit, so that the cursor and marks on them do not move.
    pub fn format(&self, symbols: Symbols) -> Option<Vec<Edit>> {
        let (module, text) = (self.module(), self.text());
        // What could not be decoded has no text here.
        module.form?;
        let old = text.trim_start_matches('\u{feff}');
        let new = format(module.file, old, symbols, &module.fixities).ok()?;
        if old == new {
            return Some(Vec::new());
        }
        let before = common_length(lines(old), lines(&new));
        let (old, new) = (&old[before..], &new[before..]);
        let after = common_length(lines(old).rev(), lines(new).rev());
        let span = self.span(text.len() - old.len(), text.len() - after);
        Some(vec![self.edit(span, &new[..new.len() - after])])
    }
}

fn lines(text: &str) -> impl DoubleEndedIterator<Item = &str> {
    text.split_inclusive('\n')
}

fn common_length<'a>(a: impl Iterator<Item = &'a str>, b: impl Iterator<Item = &'a str>) -> usize {
    a.zip(b).take_while(|(a, b)| a == b).map(|(line, _)| line.len()).sum()
}
