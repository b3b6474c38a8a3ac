//! Files that build on one another.

use crate::data::assert_verified;
use streamproof::{Options, Report};

const BASE: (&str, &str) = (
    "lib/base.sp",
    "def nat = 0 ≺ nat + 1\ntheorem next: tail nat = nat + 1 by { definition of nat }",
);

fn check(files: &[(&str, &str)]) -> Report {
    streamproof::check(files, &Options::default())
}

fn faults(report: &Report) -> Vec<(&str, &str, usize)> {
    report.diagnostics.iter().map(|it| (it.code, &*it.location.file, it.location.line)).collect()
}

#[test]
fn a_file_reached_twice_is_loaded_once() {
    let report = check(&[
        BASE,
        ("lib/left.sp", "import \"base.sp\"\ndef left = tail nat"),
        ("right.sp", "import \"./lib/../lib/base.sp\"\ndef right = nat + 1"),
        (
            "top.sp",
            "import \"lib/left.sp\"\nimport \"right.sp\"\ntheorem same: left = right by { next }",
        ),
    ]);
    assert_verified(&report);
    assert_eq!(report.theorems.iter().map(|it| &it.name).collect::<Vec<_>>(), ["next", "same"]);
}

#[test]
fn a_cycle_is_one_error_at_the_import_that_closes_it() {
    let report = check(&[("a.sp", "import \"b.sp\""), ("b.sp", "\nimport \"a.sp\"")]);
    assert_eq!(faults(&report), [("import", "b.sp", 2)]);
    assert_eq!(faults(&check(&[("a.sp", "import \"a.sp\"")])), [("import", "a.sp", 1)]);
}

#[test]
fn a_missing_file_is_one_error_and_verifies_nothing_that_needs_it() {
    let report = check(&[("a.sp", "\nimport \"gone.sp\"\ntheorem t: lost = 0 by { lemma }")]);
    assert_eq!(faults(&report), [("import", "a.sp", 2)]);
    assert!(!report.theorems[0].verified);
}

#[test]
fn a_failed_theorem_or_an_axiom_is_not_laundered_by_an_import() {
    let user = ("b.sp", "import \"a.sp\"\ntheorem used: 2 = 1 by { wish }");
    let rows = [
        (
            "theorem wish: 1 = 2 by { arithmetic }",
            &[("step-false", "a.sp", 1), ("rests-on-failure", "b.sp", 2)][..],
        ),
        ("axiom wish: 1 = 2", &[("axiom", "b.sp", 2)]),
    ];
    for (text, expected) in rows {
        let report = check(&[("a.sp", text), user]);
        assert_eq!(faults(&report), expected);
        assert!(report.theorems.iter().all(|theorem| !theorem.verified));
    }
}
