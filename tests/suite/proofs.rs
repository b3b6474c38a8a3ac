//! The paper, and further steps that must check.

use crate::data::{assert_verified, check_together, path, sources};
use streamproof::Report;

fn verified_without_warning(folder: &str) -> Report {
    let sources = sources(folder);
    let report = check_together(&sources);
    assert_verified(&report);
    assert!(report.diagnostics.is_empty(), "{}", report.to_terminal(false));
    let lines = sources.iter().flat_map(|source| source.text.lines());
    let keywords: Vec<_> = lines.filter_map(|line| line.split(' ').next()).collect();
    assert!(!keywords.contains(&"axiom"));
    assert_eq!(report.theorems.len(), keywords.iter().filter(|word| **word == "theorem").count());
    report
}

fn quoted(cell: &str) -> Vec<&str> {
    cell.split('`').skip(1).step_by(2).collect()
}

#[test]
fn the_paper_is_verified_as_its_page_says() {
    let report = verified_without_warning("proofs");
    let page = std::fs::read_to_string(path("docs/paper.md")).unwrap();
    let (mut named, mut broken) = (0, Vec::new());
    for row in page.lines().filter(|line| line.starts_with("| ")) {
        let cells: Vec<_> = row.split(" | ").map(quoted).collect();
        let (file, names) = match &cells[..] {
            [_, _, file, names] => (file.first(), names),
            [_, _, _, names, file] => {
                broken.extend(file.iter().copied());
                (names.iter().find(|name| name.ends_with(".sp")), names)
            }
            _ => continue,
        };
        for name in names.iter().filter(|name| !name.ends_with(".sp")) {
            let mut namesakes = report.theorems.iter().filter(|theorem| theorem.name == *name);
            assert!(namesakes.any(|it| file.is_none_or(|file| it.file == *file)), "{name}: {row}");
            named += 1;
        }
    }
    assert!(named > 80, "{named}");
    broken.sort_unstable();
    assert_eq!(broken, sources("tests/corrections").iter().map(|it| &it.name).collect::<Vec<_>>());
}

#[test]
fn the_page_marks_what_the_background_proves() {
    let page = std::fs::read_to_string(path("docs/paper.md")).unwrap();
    let section = |title: &str| page.split("\n## ").find(|it| it.starts_with(title)).unwrap();
    let mut marked = quoted(section("What the background").rsplit("\n\n").next().unwrap());
    let mut sources = sources("proofs");
    for source in &mut sources {
        source.text =
            source.text.split("\ntheorem ").map(unproved).collect::<Vec<_>>().join("\ntheorem ");
    }
    let report = check_together(&sources);
    let of_the_paper = |file: &str| quoted(section("Claims")).contains(&file);
    let proved = report.theorems.iter().filter(|it| it.verified && of_the_paper(&it.file));
    let mut proved: Vec<&str> = proved.map(|theorem| &*theorem.name).collect();
    proved.sort_unstable();
    marked.sort_unstable();
    assert_eq!(marked, proved);
}

/// A theorem and what follows it, with an empty hint for its proof.
fn unproved(text: &str) -> String {
    let split = |start, end| Some((text.split_once(start)?, end));
    let Some(((statement, proof), end)) = split("\nproof", "\nqed").or(split("\nby {", "}")) else {
        return text.to_owned();
    };
    format!("{statement}\nby {{ }}{}", proof.split_once(end).unwrap().1)
}

#[test]
fn further_steps_are_verified() {
    verified_without_warning("tests/steps");
}
