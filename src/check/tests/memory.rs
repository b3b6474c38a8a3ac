//! After any edit, a check with a memory says what one without it says, with less work.

use crate::check::{Findings, Memory, Progress, Settings, check, recheck};
use crate::library::{Texts, on_threads};
use crate::workspace::Workspace;
use itertools::Itertools;
use std::sync::atomic::{AtomicUsize, Ordering};

const TEXT: &str = "def nat = 0 ≺ nat + 1
theorem first: tail nat = nat + 1 by { definition of nat }
theorem second: tail nat - nat = 1 by { first }
theorem weak: head nat = 0 by { arithmetic }
theorem third: 2 * tail nat - 2 * nat = 2 by { second }
";

#[derive(Default)]
struct Steps(AtomicUsize);

impl Progress for Steps {
    fn start(&self, _: usize) {}

    fn step_done(&self) {
        self.0.fetch_add(1, Ordering::Relaxed);
    }
}

fn load(text: &str) -> Workspace {
    let mut workspace = Workspace::default();
    workspace.load("edited.sp".as_ref(), &Texts::new(&[("edited.sp", text)])).unwrap();
    workspace
}

/// The steps that are checked again after the edit.
fn steps_after(from: &str, to: &str) -> usize {
    assert!(TEXT.contains(from));
    let (edited, steps, mut memory) =
        (TEXT.replacen(from, to, 1), Steps::default(), Memory::default());
    let outcome = |Findings { verdicts, diagnostics, .. }| {
        let verdicts: Vec<_> = verdicts.into_iter().map(|it| (it.verified, it.axioms)).collect();
        (verdicts, diagnostics.into_iter().sorted_by_key(|it| it.span).collect_vec())
    };
    let compare = || {
        recheck(&mut load(TEXT), Settings::default(), &mut memory);
        let counting = Settings { progress: Some(&steps), ..Settings::default() };
        let recalled = recheck(&mut load(&edited), counting, &mut memory);
        assert_eq!(outcome(recalled), outcome(check(&mut load(&edited), Settings::default())));
    };
    on_threads(Some(1), compare).unwrap();
    steps.0.into_inner()
}

#[test]
fn text_that_only_moves_is_not_checked_again() {
    assert_eq!(steps_after("theorem first", "-- A comment.\n\ntheorem first"), 0);
}

#[test]
fn an_edited_proof_is_checked_alone_and_its_failure_reaches_others() {
    assert_eq!(steps_after("{ definition of nat }", "{ arithmetic }"), 1);
    assert_eq!(
        steps_after(
            "theorem first: tail nat = nat + 1 by { definition of nat }",
            "axiom first: tail nat = nat + 1"
        ),
        0
    );
}

#[test]
fn an_edited_statement_is_checked_with_what_cites_it_and_with_the_mistakes_below() {
    assert_eq!(steps_after("tail nat = nat + 1", "tail nat = nat + 2"), 3);
}

#[test]
fn an_edited_definition_has_everything_checked() {
    assert_eq!(steps_after("0 ≺ nat + 1", "0 ≺ nat + 2"), 4);
}
