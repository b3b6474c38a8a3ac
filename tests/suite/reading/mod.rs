//! How text is read: the grammar, characters, encodings and documents.

mod documents;
mod looks;
mod mistakes;

use streamproof::{Fix, Location, Options, Report};

fn check(text: &str) -> Report {
    streamproof::check(&[("a.sp", text)], &Options::default())
}

fn range(text: &str, location: &Location) -> std::ops::Range<usize> {
    let offset = |line: usize, column: usize| {
        let start: usize = text.split_inclusive('\n').take(line - 1).map(str::len).sum();
        start + text[start..].chars().take(column - 1).map(char::len_utf8).sum::<usize>()
    };
    offset(location.line, location.column)..offset(location.end_line, location.end_column)
}

fn patched(text: &str, fix: &Fix) -> String {
    let mut result = text.to_owned();
    result.replace_range(range(text, &fix.location), &fix.replacement);
    result
}
