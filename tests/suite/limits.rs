//! Past a limit the answer is `limit`: never "false", and never "verified".

use crate::data::{Source, assert_verified, path};
use std::process::Command;
use streamproof::Report;

const MANY: usize = 100_000;

fn check(definitions: &str, statement: &str) -> Report {
    let text = format!("{definitions}\ntheorem large {statement} by {{ arithmetic }}");
    Source { name: "large.sp".to_owned(), text }.check()
}

fn assert_limit(report: &Report) {
    let codes: Vec<_> = report.diagnostics.iter().map(|diagnostic| diagnostic.code).collect();
    assert_eq!(codes, ["limit"], "{}", report.to_terminal(false));
    assert!(report.theorems.iter().all(|theorem| !theorem.verified));
}

#[test]
fn deep_nesting() {
    let rows = [("(", ")"), ("0 ≺ ", ""), ("", " + 1"), ("tail (", ")")];
    for (before, after) in rows {
        let term = format!("{}s{}", before.repeat(MANY), after.repeat(MANY));
        assert_limit(&check("", &format!("s: {term} = s")));
    }
}

#[test]
fn nesting_far_above_real_use_is_checked() {
    assert_verified(&check("", &format!("a: a{} = a + 1000", " + 1".repeat(1_000))));
}

#[test]
fn huge_numbers_and_polynomials() {
    assert_limit(&check("", ": 2 ^ 2 ^ 64 = 2 * 2 ^ 2 ^ 63"));
    assert_limit(&check("", &format!(": {} = 0", "9".repeat(MANY))));
    assert_limit(&check("", "a b: (a + b) ^ 100000 = (a * a + 2 * a * b + b * b) ^ 50000"));
}

#[test]
fn abbreviations_that_double() {
    let doubling = (1..=70).map(|level| format!("def d{level} s = d{0} (d{0} s)\n", level - 1));
    let nested = doubling.collect::<String>() + "def d0 s = s ⋎ tail s";
    assert_limit(&check(&nested, "s: head (d70 s) = head s"));

    let sums = (1..=70).map(|level| format!("def d{level} = d{0} + d{0}\n", level - 1));
    let report = check(&(sums.collect::<String>() + "def d0 = z"), ": d70 = 2 ^ 70 * z");
    if !report.theorems[0].verified {
        assert_limit(&report);
    }
}

fn run(arguments: &[&str]) -> (Option<i32>, String) {
    let mut command = Command::new(env!("CARGO_BIN_EXE_streamproof"));
    let output = command.current_dir(path("")).args(arguments).output().unwrap();
    (output.status.code(), String::from_utf8([output.stdout, output.stderr].concat()).unwrap())
}

#[test]
fn elements_that_take_exponential_time() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("slow.sp");
    let text = "def slow a = a ≺ slow (2 * a) + slow (2 * a + 1)";
    std::fs::write(&file, text).unwrap();
    let (status, output) = run(&["eval", "--file", file.to_str().unwrap(), "-n", "80", "slow 1"]);
    assert!(status == Some(1) && output.contains("error[limit]"), "{output}");
}

#[test]
fn the_limits_of_a_step_can_be_lowered() {
    for option in ["--max-terms", "--max-arithmetic"] {
        let (status, output) = run(&["check", option, "3", "proofs/cassini.sp"]);
        let mut errors = output.lines().filter(|line| line.starts_with("error"));
        assert!(status == Some(1) && output.contains(option), "{output}");
        assert!(errors.all(|line| line.starts_with("error[limit]")), "{output}");
    }
}
