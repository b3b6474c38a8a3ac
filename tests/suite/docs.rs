//! Every example in the manual does what the manual says.
//!
//! The blocks marked `sp` on one page form a document that is verified without a warning. A block
//! marked `sp broken` gives the output in the `text` block after it, and one marked `sp ignore open`
//! is completed by `prove`. A `console` block holds commands and their output. The tutorial's
//! mistakes build on each other, and have a test of their own.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Output};
use streamproof::{Options, check};

struct Block {
    page: String,
    kind: String,
    text: String,
}

#[test]
fn proofs_are_verified() {
    let mut theorems = 0;
    for page in pages() {
        let report =
            check(&[("page.md", &fs::read_to_string(&page).unwrap())], &Options::default());
        let is_clean =
            report.diagnostics.is_empty() && report.theorems.iter().all(|theorem| theorem.verified);
        assert!(is_clean, "{}:\n{}", page.display(), report.to_terminal(false));
        theorems += report.theorems.len();
    }
    assert!(theorems >= 20, "{theorems}");
}

#[test]
fn mistakes_get_the_diagnostics_shown() {
    let blocks = blocks();
    let pairs: Vec<_> = blocks.windows(2).filter(|pair| pair[0].kind == "sp broken").collect();
    assert!(!pairs.is_empty());
    for pair in pairs {
        let name = pair[1]
            .text
            .split("--> ")
            .nth(1)
            .and_then(|rest| rest.split(':').next())
            .expect("a file name");
        let report = check(&[(name, &pair[0].text)], &Options::default());
        let shown: String =
            report.diagnostics.iter().map(|diagnostic| diagnostic.to_terminal(false)).collect();
        assert_eq!(lines(&shown), lines(&pair[1].text), "{}:\n{shown}", pair[0].page);
    }
}

#[test]
fn open_goals_are_proved() {
    for pair in blocks().windows(2).filter(|pair| pair[0].kind == "sp ignore open") {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("open.sp");
        fs::write(&path, &pair[0].text).unwrap();
        let output = run(&["prove", path.to_str().unwrap()]);
        assert_eq!(String::from_utf8_lossy(&output.stdout), pair[1].text, "{}", pair[0].page);
    }
}

#[test]
fn commands_print_what_is_shown() {
    let blocks = blocks();
    let sessions = blocks.iter().filter(|block| block.kind == "console");
    let commands: Vec<_> =
        sessions.flat_map(|block| block.text.split("$ streamproof ").skip(1)).collect();
    assert!(!commands.is_empty());
    for command in commands {
        let (line, expected) = command.split_once('\n').unwrap();
        let arguments = shlex::split(line).unwrap();
        let output = run(&arguments.iter().map(String::as_str).collect::<Vec<_>>());
        assert_eq!(lines(&String::from_utf8_lossy(&output.stdout)), lines(expected), "{line}");
    }
}

#[test]
fn links_lead_to_files() {
    for page in pages() {
        let text = fs::read_to_string(&page).unwrap();
        let targets = text.split("](").skip(1).filter_map(|rest| rest.split([')', '#']).next());
        for target in targets.filter(|target| !target.starts_with("http")) {
            assert!(page.parent().unwrap().join(target).exists(), "{}: {target}", page.display());
        }
    }
}

fn run(arguments: &[&str]) -> Output {
    Command::new(env!("CARGO_BIN_EXE_streamproof"))
        .args(arguments)
        .current_dir(root())
        .output()
        .unwrap()
}

fn lines(text: &str) -> Vec<&str> {
    text.trim_end().lines().map(str::trim_end).collect()
}

fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR"))
}

fn pages() -> impl Iterator<Item = PathBuf> {
    let docs = fs::read_dir(root().join("docs")).unwrap().map(|entry| entry.unwrap().path());
    docs.filter(|path| path.extension().is_some_and(|it| it == "md"))
        .chain([root().join("README.md")])
}

fn blocks() -> Vec<Block> {
    let mut blocks = Vec::new();
    for page in pages().filter(|page| !page.ends_with("tutorial.md")) {
        for fenced in fs::read_to_string(&page).unwrap().split("\n```").skip(1).step_by(2) {
            let (kind, text) = fenced.split_once('\n').unwrap_or((fenced, ""));
            blocks.push(Block {
                page: page.display().to_string(),
                kind: kind.to_owned(),
                text: format!("{text}\n"),
            });
        }
    }
    blocks
}
