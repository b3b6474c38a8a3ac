//! Every kind of message, beside the source that causes it.

use crate::data::{Source, sources};
use std::collections::BTreeSet;
use std::sync::LazyLock;
use streamproof::{Fix, Report};

const CODES: [&str; 15] = [
    "axiom",
    "bad-link",
    "bad-recursion",
    "duplicate-name",
    "import",
    "limit",
    "rests-on-failure",
    "statement-mismatch",
    "step-false",
    "step-unproved",
    "syntax",
    "type",
    "unguarded",
    "unknown-name",
    "unused-hint",
];

static CHECKED: LazyLock<Vec<(Report, Source)>> = LazyLock::new(|| {
    sources("tests/diagnostics").into_iter().map(|source| (source.check(), source)).collect()
});

#[test]
fn messages() {
    for (report, source) in CHECKED.iter() {
        insta::with_settings!({ omit_expression => true }, {
            insta::assert_snapshot!(source.stem(), source.beside(report));
        });
    }
}

#[test]
fn every_code_occurs() {
    let diagnostics = CHECKED.iter().flat_map(|(report, _)| &report.diagnostics);
    let found: BTreeSet<_> = diagnostics.map(|it| it.code).collect();
    assert!(found.is_superset(&CODES.into()), "{found:?}");
}

#[test]
fn a_patch_for_a_step_removes_its_diagnostic_and_adds_none() {
    let mut applied = 0;
    for (report, source) in CHECKED.iter() {
        let codes = ["step-unproved", "step-false", "bad-link", "unused-hint"];
        for diagnostic in report.diagnostics.iter().filter(|it| codes.contains(&it.code)) {
            for fix in &diagnostic.fixes {
                let patched = patched(source, fix);
                let after = patched.check();
                let is_mended = after.diagnostics.len() < report.diagnostics.len()
                    && after.diagnostics.iter().all(|it| it.location != diagnostic.location);
                assert!(is_mended, "{}", patched.beside(&after));
                applied += 1;
            }
        }
    }
    assert!(applied >= 10, "{applied}");
}

pub fn patched(source: &Source, Fix { location, replacement, .. }: &Fix) -> Source {
    let offset = |line: usize, column: usize| {
        let start: usize = source.text.split_inclusive('\n').take(line - 1).map(str::len).sum();
        start + source.text[start..].chars().take(column - 1).map(char::len_utf8).sum::<usize>()
    };
    let mut text = source.text.clone();
    let range =
        offset(location.line, location.column)..offset(location.end_line, location.end_column);
    text.replace_range(range, replacement);
    Source { name: source.name.clone(), text }
}
