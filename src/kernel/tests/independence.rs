//! What the trusted code must not know.

use std::path::Path;
use walkdir::WalkDir;

/// Each line of a module outside its tests, without its comment, and the place where it stands.
fn code(module: &str) -> Vec<(String, String)> {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("src").join(module);
    let entries = WalkDir::new(folder).into_iter();
    let entries = entries.filter_entry(|entry| entry.path().file_stem().unwrap() != "tests");
    let mut lines = Vec::new();
    for file in entries.map(Result::unwrap).filter(|entry| entry.file_type().is_file()) {
        for (index, line) in std::fs::read_to_string(file.path()).unwrap().lines().enumerate() {
            let place = format!("{}:{}", file.path().display(), index + 1);
            lines.push((place, line.split("//").next().unwrap().to_owned()));
        }
    }
    assert!(lines.len() > 1_000, "{module} was not found");
    lines
}

fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|character: char| !character.is_alphanumeric() && character != '_')
}

#[test]
fn the_kernel_uses_neither_egg_nor_another_module() {
    for (place, line) in code("kernel") {
        let outside = line.replace("crate::kernel", "");
        assert!(!words(&outside).any(|word| word == "egg" || word == "crate"), "{place}: {line}");
        assert!(!line.contains("super::super"), "{place}: {line}");
        assert!(!(place.contains("kernel/mod.rs") && line.contains("super")), "{place}: {line}");
    }
}

#[test]
fn the_kernel_and_the_search_know_no_name_of_the_paper() {
    for (place, line) in [code("kernel"), code("search")].concat() {
        let mut quoted = line.split('"').skip(1).flat_map(words);
        assert!(!quoted.any(|word| ["nat", "fib", "Σ", "Δ"].contains(&word)), "{place}: {line}");
    }
}
