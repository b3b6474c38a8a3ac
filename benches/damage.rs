//! Damages each step and each hint of `proofs/` in turn, and measures what failing costs.
//!
//! `cargo bench --bench damage [-- STRIDE]` takes every `STRIDE`-th damage. `STREAMPROOF_BINARY`
//! and `STREAMPROOF_PROOFS` name another checker and another folder, for a comparison.

use serde_json::Value;
use std::ops::Range;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Instant;
use std::{env, fs};

/// A time that may be the worst is the least of so many runs.
const RUNS: usize = 3;
const WORST_SHOWN: usize = 5;
const SLIPS: [(&str, &str); 5] =
    [(" + ", " - "), (" - ", " + "), (" * ", " + "), (" × ", " + "), ("(tail ", "(")];

#[derive(Clone, Copy, Debug, PartialEq)]
enum Kind {
    Line,
    Hint,
    Link,
}

struct Damage {
    kind: Kind,
    range: Range<usize>,
    replacement: String,
}

#[derive(Clone, Copy, PartialEq)]
enum Answer {
    StillVerified,
    Counterexample,
    /// The first fix gives a file that is verified.
    WorkingFix,
    Neither,
}

struct Sample {
    place: String,
    kind: Kind,
    added_milliseconds: f64,
    answer: Answer,
}

struct Checker {
    binary: PathBuf,
    /// Holds a copy of the proofs, so that a damaged file finds its imports.
    folder: tempfile::TempDir,
}

fn main() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let setting = |name, default: PathBuf| env::var_os(name).map_or(default, PathBuf::from);
    let stride = env::args().find_map(|it| it.parse().ok()).filter(|it| *it > 0).unwrap_or(1);
    let checker = Checker {
        binary: setting("STREAMPROOF_BINARY", env!("CARGO_BIN_EXE_streamproof").into()),
        folder: tempfile::tempdir().expect("a temporary folder"),
    };
    let proofs = sources(&setting("STREAMPROOF_PROOFS", root.join("proofs")));
    proofs.iter().for_each(|(name, text)| _ = checker.write(name, text));
    let start_up = checker.start_up_of_coq();
    let time = |milliseconds: f64| match start_up {
        Some(unit) => format!("{milliseconds:.0} ms, {:.2} start-ups", milliseconds / unit),
        None => format!("{milliseconds:.0} ms"),
    };
    match start_up {
        Some(unit) => println!("One start-up of coqc takes {unit:.0} ms."),
        None => println!("coqc is not installed, so there are no ratios."),
    }

    let (mut samples, mut seen) = (Vec::new(), 0);
    for (name, text) in &proofs {
        let mut damages = damages(text);
        damages.retain(|_| {
            seen += 1;
            seen % stride == 0
        });
        checker.sweep(name, text, &damages, &mut samples);
    }
    samples.sort_by(|a, b| a.added_milliseconds.total_cmp(&b.added_milliseconds));

    println!(
        "\n| damaged | count | still verified | counterexample | working fix | neither | median added | worst added |"
    );
    println!("|---|--:|--:|--:|--:|--:|--:|--:|");
    for kind in [Some(Kind::Line), Some(Kind::Hint), Some(Kind::Link), None] {
        let own: Vec<_> = samples.iter().filter(|it| kind.is_none_or(|k| k == it.kind)).collect();
        let Some(worst) = own.last() else { continue };
        let answers =
            [Answer::StillVerified, Answer::Counterexample, Answer::WorkingFix, Answer::Neither];
        let counts = answers.map(|answer| own.iter().filter(|it| it.answer == answer).count());
        println!(
            "| {} | {} | {} | {} | {} |",
            kind.map_or("all".to_owned(), |kind| format!("{kind:?}").to_lowercase()),
            own.len(),
            counts.map(|count| count.to_string()).join(" | "),
            time(own[own.len() / 2].added_milliseconds),
            time(worst.added_milliseconds),
        );
    }
    println!("\n| slowest | time |\n|---|--:|");
    for sample in samples.iter().rev().take(WORST_SHOWN) {
        println!(
            "| {} ({:?}) | {} added |",
            sample.place,
            sample.kind,
            time(sample.added_milliseconds)
        );
    }
    for (name, text) in sources(&root.join("benches/slow")) {
        println!("| slow/{name} | {} |", time(checker.least_time(&name, &text)));
    }
}

impl Checker {
    fn sweep(&self, name: &str, text: &str, damages: &[Damage], samples: &mut Vec<Sample>) {
        if !errors(&self.check(name, text).1).is_empty() {
            return println!("{name} is left out: this checker does not accept it.");
        }
        let undamaged = self.least_time(name, text);
        for Damage { kind, range, replacement } in damages {
            let damaged = replaced(text, range.clone(), replacement);
            let (mut milliseconds, report) = self.check(name, &damaged);
            if samples.iter().all(|it| it.added_milliseconds < milliseconds - undamaged) {
                milliseconds = self.least_time(name, &damaged);
            }
            samples.push(Sample {
                place: format!("{name}:{}", text[..range.start].lines().count()),
                kind: *kind,
                added_milliseconds: milliseconds - undamaged,
                answer: self.answer(name, &damaged, &report),
            });
        }
        self.write(name, text);
    }

    fn answer(&self, name: &str, text: &str, report: &Value) -> Answer {
        let found = errors(report);
        let works = |fix: &Value| errors(&self.check(name, &patched(text, fix)).1).is_empty();
        if found.is_empty() {
            Answer::StillVerified
        } else if found.iter().any(|error| error["code"] == "step-false") {
            Answer::Counterexample
        } else if found.iter().find_map(|error| error["fixes"].get(0)).is_some_and(works) {
            Answer::WorkingFix
        } else {
            Answer::Neither
        }
    }

    /// The time in milliseconds, and the report.
    fn check(&self, name: &str, text: &str) -> (f64, Value) {
        let mut command = Command::new(&self.binary);
        command.args(["check", "--format", "json"]).arg(self.write(name, text));
        let start = Instant::now();
        let output = command.output().expect("the checker runs");
        let milliseconds = start.elapsed().as_secs_f64() * 1e3;
        let report = serde_json::from_slice(&output.stdout);
        (milliseconds, report.unwrap_or_else(|_| panic!("no report for this {name}:\n{text}")))
    }

    fn least_time(&self, name: &str, text: &str) -> f64 {
        (0..RUNS).map(|_| self.check(name, text).0).fold(f64::INFINITY, f64::min)
    }

    fn start_up_of_coq(&self) -> Option<f64> {
        let mut command = Command::new("coqc");
        command.arg(self.write("Empty.v", "")).current_dir(self.folder.path());
        (0..RUNS).try_fold(f64::INFINITY, |least, _| {
            let start = Instant::now();
            command.output().ok().filter(|output| output.status.success())?;
            Some(least.min(start.elapsed().as_secs_f64() * 1e3))
        })
    }

    fn write(&self, name: &str, text: &str) -> PathBuf {
        let path = self.folder.path().join(name);
        fs::write(&path, text).expect("a writable folder");
        path
    }
}

/// The names and texts of a folder's `.sp` files.
fn sources(folder: &Path) -> Vec<(String, String)> {
    let entries = folder.read_dir().expect("a folder").map(|entry| entry.expect("an entry"));
    let names = entries.filter_map(|entry| entry.file_name().into_string().ok());
    let read = |name: String| (name.clone(), fs::read_to_string(folder.join(name)).expect("text"));
    let mut sources: Vec<_> = names.filter(|name| name.ends_with(".sp")).map(read).collect();
    sources.sort();
    sources
}

/// Each hint emptied, and a slip in each link and in each line below a step.
fn damages(text: &str) -> Vec<Damage> {
    let mut damages = Vec::new();
    for (open, _) in text.match_indices("{ ") {
        let before = text[..open].rsplit('\n').next().unwrap_or_default().trim_end();
        let Some(close) = text[open..].find('}').map(|length| open + length) else { continue };
        if before.contains("--") || !before.ends_with(['=', '⊂', '⟺', '⟹', '⟸', 'y']) {
            continue;
        }
        if before.ends_with('⊂') {
            let body = open + text[open..close].find('=').unwrap_or(0);
            damages.extend(slip(Kind::Link, text, body..close));
        } else if text[open + 1..close].trim() != "arithmetic" {
            let replacement = " arithmetic ".to_owned();
            damages.push(Damage { kind: Kind::Hint, range: open + 1..close, replacement });
        }
        if !before.ends_with("by") {
            let below = text[close + 1..].trim_start();
            let start = text.len() - below.len();
            let end = start + below.find('\n').unwrap_or(below.len());
            damages.extend(slip(Kind::Line, text, start..end));
        }
    }
    damages
}

/// Gets the last numeral wrong, or else an operator, or else adds 1.
fn slip(kind: Kind, text: &str, within: Range<usize>) -> Option<Damage> {
    let part = &text[within.clone()];
    let damage = |at: usize, length: usize, replacement: &str| {
        let start = within.start + at;
        Damage { kind, range: start..start + length, replacement: replacement.to_owned() }
    };
    let mut digits = part.rmatch_indices(|it: char| it.is_ascii_digit());
    let numeral = digits.find(|(at, _)| part[..*at].ends_with([' ', '(']) || *at == 0);
    let numeral = numeral.map(|(at, digit)| damage(at, 1, if digit == "3" { "2" } else { "3" }));
    let operator = || {
        SLIPS.iter().find_map(|(right, wrong)| Some(damage(part.rfind(right)?, right.len(), wrong)))
    };
    let one_more = || (kind == Kind::Line && part != "True").then(|| damage(part.len(), 0, " + 1"));
    numeral.or_else(operator).or_else(one_more)
}

fn errors(report: &Value) -> Vec<&Value> {
    let diagnostics = report["diagnostics"].as_array().expect("diagnostics");
    diagnostics.iter().filter(|it| it["severity"] == "error").collect()
}

fn patched(text: &str, fix: &Value) -> String {
    let offset = |line: &str, column: &str| {
        let [line, column] = [line, column].map(|key| fix[key].as_u64().expect("a place") as usize);
        let start: usize = text.split_inclusive('\n').take(line - 1).map(str::len).sum();
        start + text[start..].chars().take(column - 1).map(char::len_utf8).sum::<usize>()
    };
    let range = offset("line", "column")..offset("end_line", "end_column");
    replaced(text, range, fix["replacement"].as_str().expect("a replacement"))
}

fn replaced(text: &str, range: Range<usize>, replacement: &str) -> String {
    [&text[..range.start], replacement, &text[range.end..]].concat()
}
