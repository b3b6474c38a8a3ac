//! Imports between the top modules run one way, and only the host touches the system.

use crate::data;
use std::path::Path;
use walkdir::WalkDir;

/// Each may use only those before it. A path counts as the longest entry that it starts with.
const LAYERS: &[&str] = &[
    "kernel",
    "parallel",
    "source",
    "diagnostic",
    "syntax",
    "document",
    "print",
    "rewrite",
    "eval",
    "diagnose::syntax",
    "elaborate",
    "diagnose::refusal",
    "diagnose::lookalike",
    "diagnose::elaboration",
    "workspace",
    "search",
    "step",
    "diagnose",
    "check",
    "format",
    "prove",
    "exercise",
    "typeset",
    "coq",
    "report",
    "ide",
    "host",
    "library",
    "fuzzing",
];

const SYSTEM: [&str; 9] = [
    "std::fs",
    "std::env",
    "std::thread",
    "std::time",
    "std::process",
    "std::net",
    "println!",
    "ThreadPoolBuilder",
    "stdout",
];

/// Each file outside the tests, as its path from the crate's root, and its code without comments.
fn modules() -> Vec<(String, String)> {
    let root = data::path("src");
    let is_test = |path: &Path| path.file_stem().is_some_and(|stem| stem == "tests");
    let entries = WalkDir::new(&root).into_iter().filter_entry(|entry| !is_test(entry.path()));
    let files = entries.map(|entry| entry.unwrap().into_path()).filter(|path| {
        path.extension().is_some_and(|extension| extension == "rs" || extension == "lalrpop")
    });
    let modules = files.map(|path| {
        let relative = path.strip_prefix(&root).unwrap().with_extension("");
        let parts: Vec<_> = relative.iter().map(|part| part.to_str().unwrap()).collect();
        let text = std::fs::read_to_string(&path).unwrap();
        let code = text.lines().filter(|line| !line.trim_start().starts_with("//"));
        (parts.join("::"), code.collect::<Vec<_>>().join("\n"))
    });
    modules.filter(|(name, _)| name != "lib" && name != "main").collect()
}

fn layer(path: &str) -> usize {
    let starts = |entry: &&str| format!("{path}::").starts_with(&format!("{entry}::"));
    let longest = LAYERS.iter().copied().filter(starts).max_by_key(|entry| entry.len());
    let entry = longest.unwrap_or_else(|| panic!("`{path}` has no place among the layers"));
    LAYERS.iter().position(|other| *other == entry).unwrap()
}

/// The paths that a tree such as `a::{b, c::d}` at the start of `text` stands for, and the rest.
fn paths(text: &str) -> (Vec<String>, &str) {
    let rest = text.trim_start_matches(|it: char| it.is_alphanumeric() || "_:".contains(it));
    let prefix = &text[..text.len() - rest.len()];
    let Some(mut rest) = rest.strip_prefix('{') else { return (vec![prefix.to_owned()], rest) };
    let mut all = Vec::new();
    while !rest.trim_start().starts_with('}') {
        let (inner, after) = paths(rest.trim_start());
        all.extend(inner.iter().map(|path| format!("{prefix}{path}")));
        rest = after.trim_start_matches(|it| it != ',' && it != '}').trim_start_matches(',');
    }
    (all, &rest.trim_start()[1..])
}

fn used<'a>(code: &'a str, root: &'a str) -> impl Iterator<Item = String> + 'a {
    code.split(root).skip(1).flat_map(|rest| paths(rest).0)
}

#[test]
fn a_module_uses_only_those_before_it() {
    let mut faults = Vec::new();
    for (name, code) in modules() {
        let later = used(&code, "crate::").filter(|path| layer(path) > layer(&name));
        faults.extend(later.map(|path| format!("{name} uses {path}")));
    }
    assert!(faults.is_empty(), "{faults:#?}");
}

#[test]
fn the_core_has_no_files_clock_or_threads() {
    for (name, code) in modules().iter().filter(|(name, _)| layer(name) < layer("host")) {
        let standard: String = used(code, "std::").map(|path| format!("std::{path} ")).collect();
        let found = SYSTEM.iter().find(|word| code.contains(**word) || standard.contains(**word));
        assert_eq!(found, None, "in {name}");
    }
}

#[test]
fn nested_imports_are_read() {
    let found: Vec<_> = used("use crate::{a, b::{self, c as d},\n};", "crate::").collect();
    assert_eq!(found, ["a", "b::self", "b::c"]);
}
