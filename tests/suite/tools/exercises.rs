//! `check --against`

use crate::data;
use crate::process::{Folder, Run};

const SHEET: &str = "\
def nat = 0 ≺ nat + 1
def copy = 0 ≺ copy + 1
def odds = 2 * nat + 1
def up 0 s = s
def up (n + 1) s = up n (tail s)
infixl 6 ⊖
def s ⊖ t = s - t
theorem next: tail odds = odds + 2 proof ? qed
theorem same a b (s :: Stream Num): a ⊖ b ⊖ b = a - 2 * b proof ? qed
theorem first s: head (up 1 s) = head (tail s) proof ? qed
theorem shift (k :: Num) f: f (k + 1) = 1 assuming ∀ a, f a = 1 proof ? qed
theorem twins: head nat = head copy proof ? qed
";

fn answer() -> String {
    let hints = ["definition of nat", "arithmetic", "up", "assumption", "nat, copy"];
    let filled = |text: String, hint| text.replacen("proof ? qed", &format!("by {{ {hint} }}"), 1);
    hints.into_iter().fold(SHEET.to_owned(), filled)
}

fn changed(changes: &[(&str, &str)]) -> String {
    changes.iter().fold(answer(), |text, (from, to)| {
        assert!(text.contains(from), "{from}");
        text.replace(from, to)
    })
}

fn marked(answer: &str, flags: &str) -> Run {
    let folder = Folder::with(&[("sheet.sp", SHEET), ("answer.sp", answer)]);
    folder.run(&format!("check --against sheet.sp {flags} answer.sp"))
}

#[test]
fn the_solutions_solve_the_sheet() {
    let folder = Folder::with(&[]);
    let check = |file| {
        let mut command = folder.command("check --deny-warnings --against sheet.sp");
        Run::of(command.arg(file).current_dir(data::path("docs/exercises")))
    };
    check("solutions.sp").expect(0, "13 theorems verified", "");
    check("sheet.sp").expect(1, "0 of 12 theorems verified", "");
}

#[test]
fn names_layout_and_further_theorems_do_not_matter() {
    let cases = "def up 0 s = s\ndef up (n + 1) s = up n (tail s)";
    for changes in [
        &[][..],
        &[("a b (s :: Stream Num): a ⊖ b ⊖ b = a - 2 * b", "v u: (u ⊖ v) ⊖ v = u - 2 * v")],
        &[(cases, "def up (m + 1) t = up m (tail t)\ndef up 0 t = t")],
        &[("∀ a, f a", "∀ b, f b"), ("≺", "<:")],
        &[("def nat = 0 ≺ nat + 1", "import std.streams")],
        &[("theorem next", "theorem more: head nat = 0 by { nat } theorem next")],
    ] {
        println!("{changes:?}");
        marked(&changed(changes), "").expect(0, "theorems verified", "");
    }
}

#[test]
fn an_answer_to_another_question_fails() {
    let free = "axiom free: tail odds = odds + 2\ntheorem next";
    for (changes, reason) in [
        (&[("nat = 0 ≺", "nat = 5 ≺"), ("copy = 0", "copy = 5")][..], "another `nat`"),
        (&[("def odds = 2 * nat + 1", "def odds = 2 * nat")], "another `odds`"),
        (&[("def up 0 s = s", "def up 0 s = head s ≺ tail s")], "another `up`"),
        (&[("def copy", "def head s = 0\ndef copy")], "`first` does not state"),
        (&[("infixl 6", "infixr 6"), ("= a - 2 * b", "= a")], "`same` does not state"),
        (&[("infixl 6", "infixr 6"), ("2 * b by", "2 * b assuming b = 0 by")], "`same` does not"),
        (&[("same a b", "same (a b :: Num)")], "`same` does not state"),
        (&[("first s", "first (s :: Stream Bool)")], "`first` does not state"),
        (&[("(k :: Num)", "(k :: Nat)")], "`shift` does not state"),
        (&[("f: f (k", "f a: f (k"), ("∀ a, f a", "f (k + 1)")], "`shift` does not state"),
        (&[("odds + 2 by", "odds + 2 assuming 0 = 1 by")], "`next` does not state"),
        (&[("a ⊖ b ⊖ b = a - 2 * b", "a ⊖ a ⊖ a = a - 2 * a")], "`same` does not state"),
        (&[("head copy by { nat, copy }", "head nat by { }")], "`twins` does not state"),
        (&[("theorem next", free), ("definition of nat", "free")], "the axiom `free`"),
        (&[("theorem next", "axiom next"), ("by { definition of nat }", "")], "is assumed"),
        (&[("by { up }", "proof ? qed")], "`first` is not proved"),
        (&[("theorem first", "theorem second")], "no theorem `first`"),
        (&[(&answer(), "")], "no theorem `next`"),
    ] {
        let run = marked(&changed(changes), "--allow-axioms --format json");
        let report = run.json();
        let mut faults = report["diagnostics"].as_array().unwrap().iter();
        let is_named = faults.any(|it| {
            it["code"] == "statement-mismatch" && it["message"].as_str().unwrap().contains(reason)
        });
        assert!(run.status == 1 && is_named, "{changes:?}: {report:#}");
    }
}

#[test]
fn each_file_answers_by_itself() {
    let folder = Folder::with(&[
        ("sheet.sp", SHEET),
        ("in/a.sp", &answer()),
        ("in/b.sp", "import \"a.sp\""),
        ("in/c.sp", &changed(&[("2 * nat + 1", "2 * nat")])),
    ]);
    let run = folder.run("check --against sheet.sp in");
    run.expect(1, "9 of 10 theorems verified, 6 errors", "");
    assert!(!run.output.contains("in/a.sp"), "{}", run.output);
}

#[test]
fn a_sheet_may_grant_axioms_and_must_be_readable() {
    let granted = "axiom free (s :: Stream Num): tail s = s\ntheorem t: tail (0 ≺ 1) = 0 ≺ 1";
    let folder = Folder::with(&[
        ("sheet.sp", &format!("{granted} proof ? qed")),
        ("answer.sp", &format!("{granted} by {{ free[s := 0 ≺ 1] }}")),
        ("typo.sp", "theorem t: nta = 0 proof ? qed"),
        ("empty.sp", "def a = 1"),
        ("swallowed.sp", "theorem t: 1 = 1 proof {- yours qed\ntheorem u: 2 = 2 proof ? qed"),
    ]);
    for (line, status, output, errors) in [
        ("sheet.sp --allow-axioms", 0, "1 theorem verified", ""),
        ("sheet.sp", 1, "error[axiom]", ""),
        ("typo.sp", 2, "", "error[unknown-name]"),
        ("empty.sp", 2, "", "has no theorem"),
        ("swallowed.sp", 2, "", "error[syntax]"),
        ("missing.sp", 2, "", "cannot read"),
    ] {
        folder.run(&format!("check answer.sp --against {line}")).expect(status, output, errors);
    }
}
