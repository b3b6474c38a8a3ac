//! Times the language server from an edit in the longest file of `proofs/` to its diagnostics,
//! in turns with `coqc` on an empty file where that is installed.
//!
//! `cargo bench --bench editor [-- FILE]`

#[allow(dead_code)]
#[path = "../tests/suite/editor.rs"]
mod editor;

use editor::Editor;
use serde_json::json;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Instant;

/// Each edit is made and undone so often, and the median counts.
const RUNS: usize = 3;

/// The text with one theorem edited, from its parts before and after one of its hints opens.
type Change = fn(&str, &str) -> Option<String>;

const CHANGES: [(&str, Change); 3] = [
    ("a hint gains an item", |before, after| Some(format!("{before} arithmetic,{after}"))),
    ("a hint is emptied", |before, after| Some(format!("{before} {}", &after[after.find('}')?..]))),
    ("a line is made false", |before, after| {
        let (hint, rest) = after.split_once("}\n").filter(|(_, rest)| rest.starts_with("  "))?;
        Some(format!("{before}{hint}}}\n    1 + {}", rest.trim_start()))
    }),
];

fn main() {
    let given = std::env::args().skip(1).find(|argument| !argument.starts_with('-'));
    let path = given.map_or_else(longest_file, PathBuf::from).canonicalize().expect("a file");
    let (text, uri) = (read(&path), url::Url::from_file_path(&path).expect("a whole path"));
    let mut editor = Editor::new();
    editor.save("Empty.v", "");
    let opening = timed(|| assert_eq!(editor.open(uri.as_str(), &text).len(), 0));
    println!("{}: {} lines, opened in {opening:.0} ms\n", path.display(), text.lines().count());

    let (mut rows, mut start_ups) = (Vec::new(), Vec::new());
    for (name, change) in CHANGES {
        let mut times = Vec::new();
        for edited in hints(&text).filter_map(|at| change(&text[..at], &text[at..])) {
            let runs = (0..RUNS).map(|_| {
                let time = timed(|| show(&mut editor, uri.as_str(), &edited));
                show(&mut editor, uri.as_str(), &text);
                time
            });
            times.push(median_and_most(&mut runs.collect::<Vec<_>>())[0]);
            start_ups.extend(coq_start_up(editor.folder.path()));
        }
        rows.push((name, times));
    }
    let unit = (!start_ups.is_empty()).then(|| median_and_most(&mut start_ups)[0]);
    println!("| edit | steps | median, ms | slowest, ms | median / coqc | slowest / coqc |");
    println!("|---|--:|--:|--:|--:|--:|");
    for (name, mut times) in rows.into_iter().filter(|(_, times)| !times.is_empty()) {
        let [median, most] = median_and_most(&mut times);
        let [a, b] =
            [median, most].map(|it| unit.map_or("".into(), |unit| format!("{:.2}", it / unit)));
        println!("| {name} | {} | {median:.1} | {most:.1} | {a} | {b} |", times.len());
    }
    match unit {
        Some(unit) => println!("\ncoqc on an empty file: {unit:.1} ms"),
        None => println!("\ncoqc is not installed"),
    }
}

fn longest_file() -> PathBuf {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("proofs");
    let paths = folder.read_dir().expect("the proofs").flatten().map(|entry| entry.path());
    paths.filter(|it| it.is_file()).max_by_key(|it| read(it).lines().count()).expect("a file")
}

fn read(path: &Path) -> String {
    fs::read_to_string(path).expect("a readable file")
}

/// The offset just past the `{` of each step's hint.
fn hints(text: &str) -> impl Iterator<Item = usize> {
    let ends =
        |opening: &'static str| text.match_indices(opening).map(move |(at, _)| at + opening.len());
    ["= {", "by {", "⟺ {"].into_iter().flat_map(ends)
}

fn show(editor: &mut Editor, uri: &str, text: &str) {
    let version = editor.change(uri, json!({ "text": text }));
    editor.wait_for(|message| message["params"]["version"] == version);
}

fn coq_start_up(folder: &Path) -> Option<f64> {
    let mut has_run = false;
    let mut coq = Command::new("coqc");
    let time = timed(|| has_run = coq.arg("Empty.v").current_dir(folder).status().is_ok());
    has_run.then_some(time)
}

/// In milliseconds.
fn timed(work: impl FnOnce()) -> f64 {
    let start = Instant::now();
    work();
    start.elapsed().as_secs_f64() * 1e3
}

fn median_and_most(times: &mut [f64]) -> [f64; 2] {
    times.sort_by(f64::total_cmp);
    [times[times.len() / 2], times[times.len() - 1]]
}
