//! docs/library.md is made from the standard files. With `STREAMPROOF_UPDATE=1`, the test writes it.

use crate::data;
use std::path::Path;
use streamproof::ide::{Analysis, HeadingKind, Texts, standard_files};

const WIDTH: usize = 100;

const INTRODUCTION: &str = "\
# The standard library

`import std.NAME` gives the definitions and theorems below, and those of the files that it imports. A hint cites a
theorem by its name, or by one of the phrases in quotes. Statements are shown as the kernel has them, with all types.
At the prompt, `:info` and `:browse` show the same.

This page is made from `proofs/` by `STREAMPROOF_UPDATE=1 cargo test --test suite library_page`.

| file | about |
|---|---|
";

fn page() -> String {
    let files: Vec<_> = standard_files().map(|(name, text)| (format!("{name}.sp"), text)).collect();
    let files: Vec<_> = files.iter().map(|(name, text)| (name.as_str(), *text)).collect();
    let texts = Texts::new(&files);
    let (mut contents, mut sections) = (String::new(), String::new());
    for (file, text) in files {
        let name = import_name(file);
        let topic = text.lines().skip_while(|line| !line.starts_with("-- "));
        let topic = topic.map_while(|line| line.strip_prefix("-- "));
        let topic = topic.collect::<Vec<_>>().join(" ");
        let sentence = topic.split(". ").next().unwrap().trim_end_matches('.').replace('|', "\\|");
        contents += &format!("| [`{name}`](#{}) | {sentence} |\n", name.replace('.', ""));
        let imports =
            text.lines().filter_map(|line| line.strip_prefix("import \"")?.split('"').next());
        let imports: Vec<_> = imports.map(|file| format!("`{}`", import_name(file))).collect();
        let imports = match imports.join(", ") {
            none if none.is_empty() => none,
            some => format!(" It imports {some}."),
        };
        sections +=
            &format!("\n## {name}\n\nThe proofs are in [{file}](../proofs/{file}).{imports}\n");
        let analysis = Analysis::new(Path::new(file), &texts).unwrap();
        sections += &format!("\n```text\n{}\n```\n", entries(&analysis).join("\n\n"));
    }
    format!("{INTRODUCTION}{contents}{sections}")
}

fn import_name(file: &str) -> String {
    format!("std.{}", file.trim_end_matches(".sp").replace('-', "_"))
}

/// What hover shows for each declaration, more tightly.
fn entries(analysis: &Analysis) -> Vec<String> {
    let entries = analysis.outline().into_iter().map(|heading| {
        let text = analysis.hover(heading.name_range.start).unwrap().text;
        let lines = text.lines().filter(|line| match heading.kind {
            HeadingKind::Definition => !line.is_empty() && !line.starts_with("--"),
            _ => !line.trim_start().starts_with("--"),
        });
        lines.map(wrapped).collect::<Vec<_>>().join("\n")
    });
    entries.collect()
}

/// A long statement breaks after its variables, and before its assumptions.
fn wrapped(line: &str) -> String {
    if !line.starts_with("theorem") || line.chars().count() <= WIDTH {
        return line.to_owned();
    }
    let (names, statement) = line.split_once(": ").unwrap();
    let statement = if statement.starts_with('∀') {
        format!(" {}", statement.replacen("), ", "),\n  ", 1))
    } else {
        format!("\n  {statement}")
    };
    format!("{names}:{}", statement.replacen(" assuming ", "\n  assuming ", 1))
}

#[test]
fn the_page_is_current() {
    let thread = std::thread::Builder::new().stack_size(256 << 20).spawn(page);
    let (page, path) = (thread.unwrap().join().unwrap(), data::path("docs/library.md"));
    if std::env::var_os("STREAMPROOF_UPDATE").is_some() {
        std::fs::write(&path, &page).unwrap();
    }
    assert!(page.contains("theorem iterate_fusion \"iterate fusion law\": "));
    let is_current = std::fs::read_to_string(path).unwrap() == page;
    assert!(is_current, "docs/library.md is outdated: run this test with STREAMPROOF_UPDATE=1");
}
