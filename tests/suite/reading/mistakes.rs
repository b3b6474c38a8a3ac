//! The mistakes of `tests/misspelt`, where `---` parts one file from the next.
//!
//! The first patch, applied again and again, must give a file that checks. Where a case says
//! `no patch` there must be none, and where it says `mends only the syntax` other errors may stay.

use super::{check, patched, range};
use crate::data::path;
use std::fmt::Write;

const NO_PATCH: &str = "  -- no patch";
const ONLY_SYNTAX: &str = "  -- mends only the syntax";
const MAX_PATCHES: usize = 6;

#[test]
fn each_mistake_is_named_and_mended() {
    let mut failures = Vec::new();
    for file in path("tests/misspelt").read_dir().unwrap().map(|entry| entry.unwrap().path()) {
        let topic = file.file_stem().unwrap().to_str().unwrap();
        let cases = std::fs::read_to_string(&file).unwrap();
        let mut stories = Vec::new();
        for case in cases.split("---\n") {
            let (story, is_as_expected) = mend(case);
            failures.extend((!is_as_expected).then(|| story.clone()));
            stories.push(story);
        }
        insta::with_settings!({ omit_expression => true }, {
            insta::assert_snapshot!(topic, stories.join("\n"));
        });
    }
    assert!(failures.is_empty(), "{}", failures.join("\n"));
}

/// The case, each error in turn with the lines that it marks, and what the patches make of it.
fn mend(case: &str) -> (String, bool) {
    let original = case.replace(NO_PATCH, "").replace(ONLY_SYNTAX, "");
    let (mut text, mut story) = (original.clone(), original.clone());
    for _ in 0..=MAX_PATCHES {
        let diagnostics = check(&text).diagnostics;
        let is_syntax = |code| code == "syntax";
        let is_mended = match case.contains(ONLY_SYNTAX) {
            true => !diagnostics.iter().any(|it| is_syntax(it.code)),
            false => diagnostics.is_empty(),
        };
        if is_mended {
            let changed = text.lines().filter(|line| !original.lines().any(|old| old == *line));
            changed.for_each(|line| writeln!(story, "  ✓ {line}").unwrap());
            return (story, text != original && !case.contains(NO_PATCH));
        }
        let first = diagnostics.iter().find(|it| is_syntax(it.code)).unwrap_or(&diagnostics[0]);
        let marked = text[range(&text, &first.location)].lines().next().unwrap_or("");
        writeln!(story, "  ✗ ‹{marked}› {}", first.message).unwrap();
        for advice in first.notes.iter().chain(&first.helps) {
            writeln!(story, "    {}", advice.replace('\n', " ")).unwrap();
        }
        for other in diagnostics.iter().filter(|it| it.location != first.location) {
            writeln!(story, "    also on line {}: {}", other.location.line, other.code).unwrap();
        }
        let Some(fix) = first.fixes.first() else {
            return (story, case.contains(NO_PATCH) && diagnostics.len() == 1);
        };
        writeln!(story, "    patch: {}", fix.message).unwrap();
        text = patched(&text, fix);
    }
    (story, false)
}
