//! What `prove` finds, how it writes that down, and what it says when it finds nothing.

use crate::process::Folder;
use streamproof::{Options, check};

const STREAMS: &str = "\
def nat  = 0 ≺ nat + 1
def fib  = 0 ≺ fib'
def fib' = 1 ≺ fib' + fib
";

#[test]
fn the_five_theorems_need_no_helper() {
    let proved = include_str!("../../benches/peers/five.sp");
    let parts = proved.split("\nproof\n").map(|part| part.split("\nqed").last().unwrap());
    let found = completed(&parts.collect::<Vec<_>>().join("\nproof ? qed"));
    assert_eq!(found.matches("\ntheorem ").count(), 5);
    insta::assert_snapshot!(found);
}

#[test]
fn equations_are_discovered() {
    let found = with_streams(
        "def luc    = 2 ≺ 1 ≺ tail luc + luc
         def morse  = 0 ≺ 1 - morse ⋎ tail morse
         def even s = head s ≺ even (tail (tail s))
         infixl 7 ⊗
         def s ⊗ t = head s * head t ≺ tail s ⊗ t + s ⊗ tail t",
        &[
            "two_unfoldings: luc = 2 * fib' - fib",
            "under_interleaving: morse * morse = morse",
            "parameter s: even s ⋎ even (tail s) = s",
            "several_calls s t: s ⊗ t = t ⊗ s",
            "given_head s: s = repeat (head s) assuming s = s ⋎ s",
        ],
    );
    insta::assert_snapshot!(found);
}

#[test]
fn helpers_are_stated_and_used_again() {
    let found = with_streams(
        "def from n = n ≺ from (n + 1)
         def swap s = head (tail s) ≺ head s ≺ swap (tail (tail s))
         infixl 7 ⊗
         def s ⊗ t = head s * head t ≺ tail s ⊗ t + s ⊗ tail t",
        &[
            "constant: from 0 = nat",
            "again: from 5 = nat + 5",
            "functions: swap · swap = λs → s",
            "linear s t u: (s ⊗ t) ⊗ u = s ⊗ (t ⊗ u)",
        ],
    );
    insta::assert_snapshot!(found);
}

#[test]
fn inductions_are_found() {
    let found = with_streams(
        "def total 0       = 0
         def total (n + 1) = total n + n + 1
         def reverse []       = []
         def reverse (a : as) = reverse as ++ [a]",
        &[
            "gauss (n :: Nat): total n = n * (n + 1) / 2",
            "reverse_append xs ys: reverse (xs ++ ys) = reverse ys ++ reverse xs",
        ],
    );
    insta::assert_snapshot!(found);
}

#[test]
fn the_rest_of_the_file_stays_as_it_is() {
    let found = completed(
        "\
def   nat = 0 <: nat+1   -- untidy
def x n = n <: x (n + 1)
theorem start_lemma: tail nat = nat + 1 by < ? >

-- This comment belongs
-- to the theorem.
theorem start: x 0 = nat   proof {- later -} ? qed

theorem steps: tail nat = x 0 + 1
proof tail nat = { ? } nat + 1
  = {?} x 0 + 1 qed
",
    );
    insta::assert_snapshot!(found);
}

#[test]
fn what_stays_open_is_explained() {
    let text = "\
def nat   = 0 ≺ nat + 1
def fac   = 1 ≺ (nat + 1) * fac
def f n a = a ≺ f (n + 1) (a * (2 * n + 1) * (2 * n + 2))
theorem wrong: nat = 2 * nat proof ? qed
theorem wrong_step: nat = nat + 1 by { ? }
theorem too_hard: f 0 1 = evens fac proof ? qed
";
    let run = Folder::with(&[("goals.sp", text)]).run("prove goals.sp");
    assert_eq!((run.status, run.output.as_str()), (1, text));
    insta::assert_snapshot!(run.errors);
}

#[test]
fn a_goal_may_divide_by_zero() {
    let found = completed(
        "def rest 0 m       = 0
         def rest (n + 1) m = if rest n m + 1 == m then 0 else rest n m + 1
         theorem goal (n :: Nat): rest n 0 + div (n + 1) 0 = n proof ? qed",
    );
    assert!(found.contains("by induction on n"), "{found}");
}

#[test]
fn the_goal_in_other_words_is_no_lead() {
    let text = "\
def nat = 0 ≺ nat + 1
def bin = 0 ≺ 2 * bin + 1 ⋎ 2 * bin + 2
theorem same: nat = bin proof ? qed
theorem goal: nat ^ 13 `mod` 2730 = nat `mod` 2730 proof ? qed
";
    let run = Folder::with(&[("goals.sp", text)]).run("prove goals.sp");
    let mut leads = run.errors.lines().skip_while(|line| !line.contains("left to prove"));
    assert!(run.status == 1 && !leads.any(|line| line.contains("bin")), "{}", run.errors);
}

#[test]
fn only_verified_theorems_are_cited() {
    for above in [
        "axiom above: from 0 = nat",
        "axiom free: from 0 = nat theorem above: from 0 = nat by { free }",
        "theorem above: from 0 = nat by { arithmetic }",
        "theorem above a: from a = nat proof ? qed",
    ] {
        let goal = "theorem goal: from 0 = nat proof ? qed";
        let text = format!("{STREAMS}def from n = n ≺ from (n + 1)\n{above}\n{goal}");
        let run = Folder::with(&[("goals.sp", &text)]).run("prove goals.sp");
        assert!(run.output.ends_with("from 0 = nat by { goal_lemma }"), "{}", run.output);
    }
}

#[test]
fn an_open_by_becomes_a_proof_in_place() {
    let found =
        completed(&format!("{STREAMS}theorem goal: nat = 2 * nat ⋎ 2 * nat + 1 by {{ ? }}"));
    assert_eq!(found.matches("theorem").count(), 1, "{found}");
    assert!(found.contains('⊂') && found.ends_with("qed"), "{found}");
}

#[test]
fn gaps_inside_cases_are_filled() {
    let found = completed(
        "\
def min' 0 m             = 0
def min' (n + 1) 0       = 0
def min' (n + 1) (m + 1) = min' n m + 1
theorem goal n m: min' n m = min' m n
proof by induction on n
  case 0: by { ? }
  case n + 1: proof ? qed
qed
",
    );
    assert_eq!(found.matches("\n    proof by ").count(), 2, "{found}");
}

#[test]
fn links_and_lines_are_filled_in() {
    let found = completed(&format!(
        "{STREAMS}def evens' = 0 ≺ evens' + 2
theorem link: evens' = 2 * nat
proof evens' = {{ evens' }} 0 ≺ evens' + 2 ⊂ {{ ? }} 0 ≺ 2 * nat + 2 = {{ nat }} 2 * nat qed
theorem line: tail (tail nat) = nat + 2
proof tail (tail nat) = {{ nat }} ? = {{ nat }} nat + 2 qed"
    ));
    assert!(found.contains("x = 0 ≺ x + 2 has a unique solution"), "{found}");
}

#[test]
fn the_dot_of_an_import_is_no_ascii_spelling() {
    let found =
        completed("import std.streams\ntheorem goal: fib'^2 - fib * fib'' = (-1)^nat proof ? qed");
    assert!(found.contains('≺') && !found.contains("<:"), "{found}");
}

#[test]
fn no_prose_is_replaced() {
    let text = "```sp\ntheorem goal: 1 + 1 = 2\nproof\n```\nProse.\n```sp\n? qed\n```\n";
    let run = Folder::with(&[("notes.md", text)]).run("prove notes.md");
    run.expect(1, text, "more than one block");
}

/// The proofs of the `goals`, without the definitions above them.
fn with_streams(definitions: &str, goals: &[&str]) -> String {
    let header = format!("{STREAMS}{definitions}\n");
    let goals = goals.iter().map(|goal| format!("\ntheorem {goal}\nproof ? qed\n"));
    let found = completed(&(header.clone() + &goals.collect::<String>()));
    found.strip_prefix(&header).unwrap().trim_start().to_owned()
}

/// What `prove` prints, which must be verified without a warning.
fn completed(text: &str) -> String {
    let run = Folder::with(&[("goals.sp", text)]).run("prove goals.sp");
    assert_eq!(run.status, 0, "{}", run.errors);
    let report = check(&[("goals.sp", &run.output)], &Options::default());
    assert!(report.diagnostics.is_empty(), "{}", report.to_terminal(false));
    assert!(report.theorems.iter().all(|theorem| theorem.verified));
    run.output
}
