//! The pieces of source that a diagnostic shows. Their size is bounded, however long the lines are.

use super::harmless;
use crate::diagnostic::Diagnostic;
use crate::source::{SourceFile, Sources, Span};
use std::ops::Range;

/// In bytes: the most that one mark covers, and the furthest that two marks of one excerpt are apart.
const REACH: u32 = 2_000;
/// In bytes: how much of a line is kept on either side of the marks.
const MARGIN: usize = 400;

#[derive(Clone, Debug)]
pub struct Excerpt {
    pub file: String,
    pub first_line: usize,
    /// Whether the start of the first line is left out.
    pub is_cut: bool,
    /// Safe to print.
    pub text: String,
    pub marks: Vec<Mark>,
}

#[derive(Clone, Debug)]
pub struct Mark {
    /// In the excerpt's text.
    pub range: Range<usize>,
    pub label: Option<String>,
    pub is_main: bool,
}

struct Place<'a> {
    span: Span,
    label: Option<&'a str>,
    is_main: bool,
}

impl Excerpt {
    /// The one with the main mark comes first.
    pub fn of_diagnostic(sources: &Sources, diagnostic: &Diagnostic) -> Vec<Excerpt> {
        let place = |span: Span, label| Place {
            span: Span { end: span.end.min(span.start + REACH), ..span },
            label,
            is_main: span == diagnostic.span,
        };
        let labels = diagnostic.labels.iter();
        let mut places: Vec<_> = labels.map(|(span, text)| place(*span, Some(&**text))).collect();
        if !places.iter().any(|place| place.is_main) {
            places.push(place(diagnostic.span, None));
        }
        places.sort_by_key(|place| (&sources.file(place.span.file).name, place.span));
        let are_near =
            |a: &Place, b: &Place| a.span.file == b.span.file && b.span.start <= a.span.end + REACH;
        let excerpt = |near: &[Place]| Excerpt::new(sources.file(near[0].span.file), near);
        let mut excerpts: Vec<_> = places.chunk_by(are_near).map(excerpt).collect();
        excerpts.sort_by_key(|excerpt| !excerpt.marks.iter().any(|mark| mark.is_main));
        excerpts
    }

    pub fn of_fix(sources: &Sources, span: Span) -> Option<Excerpt> {
        let place = Place { span, label: None, is_main: true };
        (span.end <= span.start + REACH).then(|| Excerpt::new(sources.file(span.file), &[place]))
    }

    /// The places are in order, and there is at least one.
    fn new(file: &SourceFile, places: &[Place]) -> Excerpt {
        let boundary = |offset: usize| file.text.floor_char_boundary(offset);
        let first = places[0].span.start;
        let last = places.iter().map(|place| place.span.end).fold(first, u32::max);
        let first_line = file.line(first);
        let line_start = file.line_range(first_line).start;
        let line_end = file.line_range(file.line(last)).end.max(last as usize);
        let start = boundary(line_start.max((first as usize).saturating_sub(MARGIN)));
        let end = boundary(line_end.min(last as usize + MARGIN));
        let shown =
            |offset: usize| printable(&file.text[start..boundary(offset).clamp(start, end)]);
        let mark = |place: &Place| Mark {
            range: shown(place.span.start as usize).len()..shown(place.span.end as usize).len(),
            label: place.label.map(harmless),
            is_main: place.is_main,
        };
        Excerpt {
            file: harmless(&file.name).replace('\n', " "),
            first_line,
            is_cut: start > line_start,
            text: shown(end),
            marks: places.iter().map(mark).collect(),
        }
    }
}

fn printable(source: &str) -> String {
    harmless(&source.replace("\r\n", "\n").replace('\r', "\n"))
}
