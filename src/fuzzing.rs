//! What `cargo fuzz` runs. Beyond "no panic", each target checks a property.

use crate::check::{self, Settings};
use crate::eval::{Budget, refute};
use crate::format::{Symbols, format};
use crate::host::on_threads;
use crate::report::Report;
use crate::search::Limits;
use crate::source::{self, FileId};
use crate::syntax::Fixities;
use crate::workspace::{Texts, Workspace};
use std::path::Path;

/// Decoding, the lexer and the parser. Formatting what parses is stable.
pub fn syntax(bytes: &[u8]) {
    let Ok(decoded) = source::decode(bytes) else { return };
    let formatted = |text: &str| format(FileId(0), text, Symbols::Keep, &Fixities::default()).ok();
    let run = || {
        if let Some(once) = formatted(&decoded.text) {
            assert_eq!(formatted(&once), Some(once));
        }
    };
    on_threads(Some(1), run).expect("a thread can be started");
}

/// The whole checker. The evaluator refutes no theorem that is verified.
pub fn check(bytes: &[u8]) {
    let Ok(text) = str::from_utf8(bytes) else { return };
    let run = || {
        let mut workspace = Workspace::default();
        workspace
            .load(Path::new("input.sp"), &Texts::new(&[("input.sp", text)]))
            .expect("it has a text");
        let limits = Limits { terms: 4_000, arithmetic: 100_000, ..Limits::default() };
        let findings = check::check(&mut workspace, Settings { limits, ..Settings::default() });
        let verified = findings.verdicts.iter().filter(|verdict| verdict.verified);
        for id in verified.filter_map(|verdict| {
            workspace.module(verdict.module).theorems[verdict.position].statement
        }) {
            let (definitions, statement) =
                (&workspace.theory.definitions, workspace.theory.statement(id));
            for (given, goals) in statement.claim.implications() {
                let is_refuted = |goal| {
                    refute(definitions, &statement.assumptions, given, goal, Budget::REFUTATION)
                        .is_some()
                };
                assert!(!goals.iter().any(is_refuted), "a false theorem is verified");
            }
        }
        let report = Report::of(&workspace, findings);
        assert!(!report.to_terminal(true).is_empty() && !report.to_json().is_empty());
    };
    on_threads(Some(1), run).expect("a thread can be started");
}
