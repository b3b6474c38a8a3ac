//! Mistakes of names and types. Each paragraph of a file is a text with one mistake.

use crate::data::{Source, path};
use streamproof::Fix;

pub fn mended(source: &Source, Fix { location, replacement, .. }: &Fix) -> Source {
    let offset = |line: usize, column: usize| {
        let start: usize = source.text.split_inclusive('\n').take(line - 1).map(str::len).sum();
        start + source.text[start..].chars().take(column - 1).map(char::len_utf8).sum::<usize>()
    };
    let start = offset(location.line, location.column);
    let mut text = source.text.clone();
    text.replace_range(start..offset(location.end_line, location.end_column), replacement);
    Source { name: source.name.clone(), text }
}

fn check_all(kind: &str) {
    let text =
        std::fs::read_to_string(path(&format!("tests/meaning/mistakes/{kind}.txt"))).unwrap();
    let mut shown = String::new();
    for paragraph in text.split("\n\n") {
        let source = Source { name: "mistake.sp".into(), text: format!("{}\n", paragraph.trim()) };
        let report = source.check();
        let beside = source.beside(&report);
        let [error] = &report.diagnostics[..] else { panic!("not one error:\n{beside}") };
        if !paragraph.starts_with("-- No patch.") {
            let after = mended(&source, error.fixes.first().expect(&beside)).check();
            let is_open_proof = |code| code == "step-unproved" && paragraph.contains("proof ? qed");
            assert!(after.diagnostics.iter().all(|it| is_open_proof(it.code)), "{beside}");
        }
        shown += &format!("{beside}\n");
    }
    insta::with_settings!({ omit_expression => true }, { insta::assert_snapshot!(kind, shown) });
}

#[test]
fn names() {
    check_all("names");
}

#[test]
fn hints() {
    check_all("hints");
}

#[test]
fn types() {
    check_all("types");
}
