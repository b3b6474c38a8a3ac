//! What a text means: names, types and naturals.

mod mistakes;
mod passes;
mod upgrading;

use crate::data::sources;
use itertools::Itertools;
use streamproof::Severity;

/// A line that ends in `  -- a|b` has a diagnostic with one of these codes, and no other line has
/// any. So each theorem without a mark is verified.
#[test]
fn exactly_the_marked_lines_are_at_fault() {
    let mut wrong = String::new();
    for source in sources("tests/meaning") {
        let report = source.check();
        for (number, line) in (1..).zip(source.text.lines()) {
            let marks = line.split_once("  -- ").map_or("", |(_, marks)| marks);
            let found = report.diagnostics.iter().filter(|it| it.location.line == number);
            let found = found.map(|diagnostic| diagnostic.code).unique().join(" ");
            if !marks.split('|').contains(&&*found) {
                wrong += &format!("{}:{number}: {line}\n  has: {found}\n", source.name);
            }
        }
        let faulty = report.diagnostics.iter().filter(|it| it.severity == Severity::Error);
        let unverified = report.theorems.iter().filter(|theorem| !theorem.verified);
        assert!(unverified.count() <= faulty.count(), "{}", report.to_terminal(false));
    }
    assert!(wrong.is_empty(), "{wrong}");
}
