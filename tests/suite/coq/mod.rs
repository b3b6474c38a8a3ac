//! The export to Coq. The tests that need Coq are in `coqc`, and `.ci/coq` runs them.

mod coqc;

use crate::data;
use crate::process::{ASSUMED, FALSE, Folder, Run, TRUE};

fn run(text: &str, options: &str) -> Run {
    Folder::with(&[("a.sp", text)]).run(&format!("export --to coq {options} a.sp"))
}

/// The file may rest on axioms.
fn export(text: &str) -> String {
    let run = run(text, "--allow-axioms");
    assert_eq!(run.status, 0, "{}", run.errors);
    run.output
}

fn summary(development: &str) -> &str {
    development.split_once("(** * Summary").unwrap().1.split_once("*)\n\n").unwrap().1
}

#[test]
fn statements_read_like_their_source() {
    let text = "import std.streams
        def turn 0       = []
        def turn (n + 1) = turn n ++ [n] ++ turn n
        axiom shift f (a :: Num): iterate f (f a) = tail (iterate f a)
        theorem next c (n :: Nat): tail (c * (-1) ^ nat) = -c * (-1) ^ nat and 0 < n + 1
          assuming c is constant and head c ≠ 1
        by { definition of nat }
        theorem shifted: iterate (+ 1) 1 = tail (iterate (+ 1) 0) by { shift[f := (+ 1), a := 0] }
        theorem ways s t: s ⋎ t = t ⋎ s ⟺ t ⋎ s = s ⋎ t by { arithmetic }";
    let development = export(text);
    let lines = summary(&development).lines().filter(|line| !line.starts_with(['P', '(']));
    insta::assert_snapshot!(lines.collect::<Vec<_>>().join("\n"));
}

#[test]
fn every_form_is_exported_without_a_gap() {
    for source in data::sources("tests/coq") {
        let development = export(&source.text);
        let mut words = development.split(|c: char| !c.is_alphanumeric() && c != '_');
        let gap = words.find(|it| ["Admitted", "admit", "Axiom", "Parameter"].contains(it));
        assert_eq!(gap, None, "{}", source.name);
    }
}

#[test]
fn a_file_gets_only_the_lemmas_that_it_needs() {
    let development = export(TRUE);
    assert!(development.contains("Lemma existence "));
    assert!(!development.contains("Lemma series_ring "));
}

#[test]
fn cited_theorems_are_proved_too() {
    let development = export("import std.streams\ntheorem again: bin = nat by { nat_is_bin }");
    let theorems = summary(&development).lines().filter_map(|it| it.strip_prefix("Theorem "));
    assert_eq!(theorems.collect::<Vec<_>>(), ["nat_binary :", "nat_is_bin :", "again :"]);
}

#[test]
fn only_what_is_verified_is_exported() {
    run(FALSE, "").expect(1, "", "nothing is exported");
    run(ASSUMED, "").expect(1, "", "nothing is exported");
    assert!(summary(&export(ASSUMED)).contains("Theorem rests :\n  free -> "));
}

#[test]
fn a_file_name_stays_in_its_comment() {
    let folder = Folder::with(&[("a*) Axiom b (*.sp", TRUE)]);
    let run = folder.run("export --to coq 'a*) Axiom b (*.sp'");
    assert!(summary(&run.output).starts_with("(* a?? Axiom b ??.sp, line 1 *)\n"), "{run:?}");
}

#[test]
fn what_cannot_be_exported_is_refused_where_it_stands() {
    let text = "def wide s = (((s ⋎ 0) ⋎ 0) ⋎ 0) ⋎ 0
def narrow s = evens (evens (evens (evens s)))
def deep = 0 ≺ wide (wide (wide (wide (narrow (narrow (narrow deep))))))";
    let run = run(text, "");
    run.expect(1, "", "a.sp:3:5");
    run.expect(1, "", "cannot be exported to Coq: it is too large");
}
