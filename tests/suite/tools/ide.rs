//! What only the web page asks of the editor's core.

use crate::editor::cursor;
use std::path::Path;
use streamproof::ide::{
    self, Analysis, Checking, Elements, HeadingKind, HighlightKind, Memory, Texts,
};

const NAT: &str = "def nat = 0 ≺ nat + 1\n";

fn elements(marked: &str) -> Option<Elements> {
    let (text, position) = cursor(&format!("{NAT}{marked}"));
    let files = Texts::new(&[("a.sp", &text)]);
    let analysis = Analysis::new(Path::new("a.sp"), &files).unwrap();
    analysis.elements(serde_json::from_value(position).unwrap())
}

fn starts(elements: &Elements) -> Vec<String> {
    let start =
        |row: &ide::Row| row.cells.iter().take(4).map(|it| &*it.text).collect::<Vec<_>>().join(" ");
    elements.rows.iter().map(start).collect()
}

#[test]
fn a_line_shows_its_elements_and_a_false_step_both_sides() {
    for (marked, rows, difference) in [
        ("def half = n‸at / 2", &["0 1/2 1 3/2"][..], None),
        ("theorem t: nat ^ 2 = nat proof na‸t ^ 2 = { } nat qed", &["0 1 4 9"], None),
        ("theorem t: nat ^ 2 = nat proof nat ^ 2 ‸= { } nat qed", &["0 1 4 9", "0 1 2 3"], Some(2)),
        ("theorem t: nat ^ 2 = nat proof nat ^ 2 = { } nat‸ qed", &["0 1 2 3"], None),
        ("theorem t: nat = 2 * nat ‸by { }", &["0 1 2 3", "0 2 4 6"], Some(1)),
        ("theorem t: nat + nat = 2 * nat by { ‸}", &["0 2 4 6", "0 2 4 6"], None),
        ("theorem t: nat ^ 2 ≤ nat + 1 ‸by { }", &["0 1 4 9", "1 2 3 4"], Some(2)),
        (
            "theorem t (b :: Bool): b = b proof by cases on b case True: ‸by { } qed",
            &["True", "True"],
            None,
        ),
        ("theorem t: head nat = 1 ‸by { }", &["0", "1"], Some(0)),
    ] {
        let found = elements(marked).unwrap();
        assert_eq!(
            (starts(&found), found.difference),
            (rows.iter().map(|it| it.to_string()).collect(), difference),
            "{marked}"
        );
    }
    assert_eq!(elements("def half = n‸at / 2").unwrap().rows[0].cells[1].number, Some(0.5));
    assert!(elements("def f s = ‸s").is_none() && elements("def s = ‸missing").is_none());
}

#[test]
fn the_values_chosen_for_variables_meet_the_assumptions() {
    let found = elements("theorem t s: s = s assuming s = nat proof ‸s + 1 = { } s qed").unwrap();
    assert_eq!(starts(&found), ["1 2 3 4"]);
    assert!(found.assignment[0].starts_with("s = 0, 1, 2,"), "{found:?}");
}

#[test]
fn a_memory_of_earlier_texts_changes_no_finding() {
    let first = "theorem a: head nat = 0 by { nat }\ntheorem b: head nat + 1 = 1 by { a }\n";
    let mut memory = Memory::default();
    for (from, to) in
        [("", ""), ("{ nat }", "{ }"), ("", "\n\n"), ("= 0 by", "= 1 by"), ("0 ≺", "1 ≺"), ("", "")]
    {
        let text = format!("{NAT}{first}").replacen(from, to, 1);
        let files = Texts::new(&[("a.sp", &text)]);
        let check = |memory: &mut Memory| {
            let mut analysis = Analysis::new(Path::new("a.sp"), &files).unwrap();
            let checked = analysis.check(Checking::default(), memory);
            (checked.problems, checked.theorems)
        };
        let remembered = check(&mut memory);
        assert_eq!(remembered, check(&mut Memory::default()), "{text}");
        assert_eq!(remembered.1[1].verified, from.is_empty(), "{text}");
    }
}

#[test]
fn tokens_are_told_apart() {
    use HighlightKind::*;
    let found = ide::tokens("proof 1 + a = { by parts } b -- c");
    let kinds: Vec<_> = found.iter().map(|token| token.kind).collect();
    assert_eq!(
        kinds,
        [Keyword, Number, Operator, Name, Step, Hint, Hint, Hint, Hint, Name, Comment]
    );
}

#[test]
fn each_standard_statement_reads_back_as_itself() {
    let statements = |text: &str| -> Vec<String> {
        let files = Texts::new(&[("a.sp", text)]);
        let analysis = Analysis::new(Path::new("a.sp"), &files).unwrap();
        assert_eq!(analysis.error_count(), 0, "{text}");
        let stated = analysis.outline().into_iter().filter(|it| it.kind != HeadingKind::Definition);
        stated.map(|heading| heading.detail.unwrap()).collect()
    };
    for (name, text) in ide::standard_files() {
        let own = statements(&text.replace("import \"", "import std.").replace(".sp\"", ""));
        let copies = own.iter().enumerate().map(|(index, it)| format!("axiom a{index}: {it}\n"));
        assert_eq!(statements(&format!("import std.{name}\n{}", copies.collect::<String>())), own);
    }
}
