//! Diagnostics in the style of rustc.

use super::excerpt::{Excerpt, Mark};
use super::{Diagnostic, Fix, Severity, harmless};
use annotate_snippets::{
    Annotation, AnnotationKind, Group, Level, Origin, Patch, Renderer, Snippet,
};
use itertools::Itertools;

/// In characters. A message can quote a name or a term of any length.
const LONGEST_LINE: usize = 1_000;

pub fn render(diagnostic: &Diagnostic, colour: bool) -> String {
    let renderer = if colour { Renderer::styled() } else { Renderer::plain() };
    let fixes = diagnostic.fixes.iter().map(fix_group);
    renderer.render(&std::iter::once(main_group(diagnostic)).chain(fixes).collect_vec())
}

fn main_group(diagnostic: &Diagnostic) -> Group<'_> {
    let level = match diagnostic.severity {
        Severity::Error => Level::ERROR,
        Severity::Warning => Level::WARNING,
    };
    let title = level.primary_title(shown(&diagnostic.message)).id(diagnostic.code);
    let mut group = Group::with_title(title);
    for (index, excerpt) in diagnostic.excerpts.iter().enumerate() {
        let snippet = snippet(excerpt).annotations(excerpt.marks.iter().map(annotation));
        // The renderer works out a column from the text, which is wrong where the line is cut.
        group = if excerpt.is_cut || excerpt.text.is_empty() {
            let origin = Origin::path(&excerpt.file);
            let origin = match index {
                0 => origin.line(diagnostic.location.line).char_column(diagnostic.location.column),
                _ => origin.line(excerpt.first_line),
            };
            group.element(origin).elements(excerpt.is_cut.then_some(snippet))
        } else {
            group.element(snippet.path(&excerpt.file))
        };
    }
    let notes = diagnostic.notes.iter().map(|note| Level::NOTE.message(shown(note)));
    let helps = diagnostic.helps.iter().map(|help| Level::HELP.message(shown(help)));
    group.elements(notes).elements(helps)
}

fn fix_group(fix: &Fix) -> Group<'_> {
    let group = Group::with_title(Level::HELP.secondary_title(shown(&fix.message)));
    match fix.excerpt.as_ref().filter(|excerpt| !excerpt.is_cut) {
        Some(excerpt) => {
            let patch = |mark: &Mark| Patch::new(mark.range.clone(), shown(&fix.replacement));
            group.element(snippet(excerpt).patches(excerpt.marks.iter().map(patch)))
        }
        None => group.element(Level::HELP.no_name().message(shown(&fix.replacement))),
    }
}

fn snippet<T: Clone>(excerpt: &Excerpt) -> Snippet<'_, T> {
    Snippet::source(&excerpt.text).line_start(excerpt.first_line)
}

fn annotation(mark: &Mark) -> Annotation<'_> {
    let kind = if mark.is_main { AnnotationKind::Primary } else { AnnotationKind::Context };
    kind.span(mark.range.clone()).label(mark.label.as_deref().map(shown))
}

fn shown(text: &str) -> String {
    let cut = |line: &str| match line.char_indices().nth(LONGEST_LINE) {
        Some((end, _)) => harmless(&line[..end]) + "…",
        None => harmless(line),
    };
    text.split('\n').map(cut).join("\n")
}
