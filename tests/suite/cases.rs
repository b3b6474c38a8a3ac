//! The verdicts that the language prescribes.

use crate::data::{assert_verified, sources};

#[test]
fn accepted() {
    for source in sources("tests/cases/accept") {
        let report = source.check();
        assert_verified(&report);
        let stated = source.text.lines().filter(|line| line.starts_with("theorem ")).count();
        assert_eq!(report.theorems.len(), stated, "{}", source.name);
    }
}

#[test]
fn rejected() {
    for source in sources("tests/cases/reject") {
        let (_, report) = source.check_marks();
        assert!(report.theorems.last().is_none_or(|last| !last.verified), "{}", source.name);
    }
}
