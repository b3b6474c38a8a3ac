//! Follows the tutorial as its reader does, in one file.
//!
//! A block marked `sp` is added for good. One marked `sp broken` is tried and taken out again: it
//! gives the `text` block after it, or else `prove` completes it.

use std::path::Path;
use std::process::Command;

const TUTORIAL: &str = include_str!("../../../docs/tutorial.md");

/// Whether it succeeds, and what it prints.
fn run(folder: &Path, text: &str, arguments: &str) -> (bool, String) {
    std::fs::write(folder.join("odd.sp"), text).unwrap();
    let mut command = Command::new(env!("CARGO_BIN_EXE_streamproof"));
    let output =
        command.args(shlex::split(arguments).unwrap()).current_dir(folder).output().unwrap();
    let printed = String::from_utf8([output.stdout, output.stderr].concat()).unwrap();
    (
        output.status.success(),
        printed.lines().map(|line| line.trim_end().to_owned() + "\n").collect(),
    )
}

#[test]
fn the_tutorial_works_in_one_file() {
    let (folder, mut file) = (tempfile::tempdir().unwrap(), String::new());
    let fenced = TUTORIAL.split("\n```").skip(1).step_by(2);
    let blocks: Vec<_> = fenced.map(|block| block.split_once('\n').unwrap()).collect();
    for (index, (kind, block)) in blocks.iter().enumerate() {
        let longer = format!("{file}{block}\n\n");
        match (*kind, blocks.get(index + 1)) {
            ("sp", _) => {
                let (is_clean, printed) =
                    run(folder.path(), &longer, "check --deny-warnings odd.sp");
                assert!(is_clean, "{printed}");
                file = longer;
            }
            ("sp broken", Some(("text", shown))) => {
                let (is_clean, printed) = run(folder.path(), &longer, "check odd.sp");
                let diagnostics = printed.trim_end().rsplit_once("\n\n").map(|(all, _summary)| all);
                assert!(!is_clean && diagnostics == Some(shown), "{printed}");
            }
            ("sp broken", _) => assert!(run(folder.path(), &longer, "prove --write odd.sp").0),
            ("console", _) => {
                for command in block.split("$ streamproof ").skip(1) {
                    let (arguments, shown) = command.split_once('\n').unwrap();
                    assert_eq!(run(folder.path(), &file, arguments).1.trim_end(), shown.trim_end());
                }
            }
            _ => assert_eq!(*kind, "text"),
        }
    }
    assert!(file.contains('⊂') && file.contains("induction"));
}
