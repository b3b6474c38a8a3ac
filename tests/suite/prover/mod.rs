//! What `prove` finds.

mod goals;

use crate::process::Folder;
use goals::{each_alone, files, open_theorems};
use std::fs;
use std::path::{Path, PathBuf};
use streamproof::{Options, check};

/// The goals of `tests/prover/cases` and `tests/prover/kinds` that are not found.
const MISSED: [&str; 1] = ["cycle_drop_twice"];

#[test]
fn the_cases_are_proved() {
    for path in files(&folder("cases")).unwrap() {
        let name = path.file_stem().unwrap().to_str().unwrap();
        if !MISSED.contains(&name) {
            assert_is_proved(name, &fs::read_to_string(&path).unwrap());
        }
    }
}

#[test]
fn facts_of_other_libraries_are_proved() {
    assert_all_are_proved("library");
}

#[test]
fn cases_nest() {
    assert_all_are_proved("cases");
}

#[test]
fn lists_are_generalised() {
    assert_all_are_proved("lists");
}

#[test]
fn streams_are_compared_by_index() {
    assert_all_are_proved("index");
}

#[test]
fn dividends_are_taken_apart() {
    assert_all_are_proved("division");
}

#[test]
fn series_are_recognised() {
    assert_all_are_proved("series");
}

#[test]
fn accumulators_are_generalised() {
    assert_all_are_proved("accumulators");
}

#[test]
fn finitely_many_states_are_enumerated() {
    assert_all_are_proved("states");
}

#[test]
fn tuples_patterns_and_order_are_handled() {
    assert_all_are_proved("language");
}

fn assert_all_are_proved(kind: &str) {
    let text = fs::read_to_string(folder("kinds").join(kind).with_extension("sp")).unwrap();
    for goal in each_alone(&text) {
        let [name] = open_theorems(&goal)[..] else { panic!("{goal}") };
        if !MISSED.contains(&name) {
            assert_is_proved(name, &goal);
        }
    }
}

/// With no warning.
fn assert_is_proved(name: &str, text: &str) {
    let run = Folder::with(&[("goal.sp", text)]).run("prove goal.sp");
    assert_eq!(run.status, 0, "{name}: {}", run.errors);
    let report = check(&[("goal.sp", &run.output)], &Options::default());
    assert!(report.diagnostics.is_empty(), "{name}: {}", report.to_terminal(false));
    assert!(report.theorems.iter().all(|theorem| theorem.verified), "{name}");
}

fn folder(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/prover").join(name)
}
