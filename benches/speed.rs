//! Times whole processes side by side, with `coqc` as the peer where it is installed.
//!
//! `cargo bench --bench speed [-- RUNS]`

use std::fmt::Write;
use std::path::Path;
use std::process::{Command, Stdio};
use std::time::Instant;
use std::{env, fs};
use wait4::Wait4;

const DEFAULT_RUNS: usize = 11;
const CASSINI: &str = include_str!("../proofs/cassini.sp");
const FIVE: &str = include_str!("peers/five.sp");

/// Writes a file of the given size.
type Generator = fn(usize) -> String;

struct Subject {
    name: String,
    command: Command,
    exit_code: i32,
    milliseconds: Vec<f64>,
    mebibytes: f64,
}

struct Bench<'a> {
    folder: &'a Path,
    subjects: Vec<Subject>,
}

fn main() {
    let runs = env::args().find_map(|argument| argument.parse().ok()).unwrap_or(DEFAULT_RUNS);
    let folder = tempfile::tempdir().expect("a temporary folder");
    let mut bench = Bench { folder: folder.path(), subjects: Vec::new() };
    bench.coq("Five", include_str!("peers/Five.v"));
    bench.coq("Empty", "");
    bench.check("five.sp", FIVE, &[], 0);
    bench.add("proofs", checker(&Path::new(env!("CARGO_MANIFEST_DIR")).join("proofs"), &[]), 0);
    bench.check("wrong step", &changed(CASSINI, "fib ^ 2)", "fib ^ 3)"), &[], 1);
    bench.check("weak hint", &changed(CASSINI, "definition of fib and fib'", "arithmetic"), &[], 1);
    bench.check("missing theorem", MISSING_THEOREM, &[], 1);
    let families: [(&str, Generator, usize); 3] =
        [("theorems", copies, 200), ("steps", chain, 1_000), ("theorems in scope", in_scope, 200)];
    for (name, generate, size) in families {
        bench.check(&format!("{size} {name}"), &generate(size), &[], 0);
        for (suffix, options) in
            [("", &[][..]), (", 1 job", &["--jobs", "1"]), (", 2 jobs", &["--jobs", "2"])]
        {
            bench.check(&format!("{} {name}{suffix}", 10 * size), &generate(10 * size), options, 0);
        }
    }
    bench.run(runs);

    println!("\n| ratio | time | memory |\n|---|--:|--:|");
    bench.ratio("coqc Five.v", "five.sp");
    bench.ratio("coqc Five.v", "proofs");
    ["wrong step", "weak hint", "missing theorem"]
        .iter()
        .for_each(|name| bench.ratio("coqc Empty.v", name));
    for (name, _, size) in families {
        let large = format!("{} {name}", 10 * size);
        bench.ratio(&large, &format!("{size} {name}"));
        bench.ratio(&format!("{large}, 1 job"), &format!("{large}, 2 jobs"));
    }
}

impl Bench<'_> {
    fn coq(&mut self, module: &str, text: &str) {
        let file = format!("{module}.v");
        if Command::new("coqc").arg("--version").output().is_err() {
            return println!("coqc is not installed, so {file} is left out");
        }
        fs::write(self.folder.join(&file), text).expect("a writable folder");
        let mut command = Command::new("coqc");
        command.arg(&file).current_dir(self.folder);
        self.add(&format!("coqc {file}"), command, 0);
    }

    fn check(&mut self, name: &str, text: &str, options: &[&str], exit_code: i32) {
        let path = self.folder.join(format!("{}.sp", self.subjects.len()));
        fs::write(&path, text).expect("a writable folder");
        self.add(name, checker(&path, options), exit_code);
    }

    fn add(&mut self, name: &str, mut command: Command, exit_code: i32) {
        command.stdin(Stdio::null()).stdout(Stdio::null()).stderr(Stdio::null());
        self.subjects.push(Subject {
            name: name.to_owned(),
            command,
            exit_code,
            milliseconds: vec![],
            mebibytes: 0.0,
        });
    }

    /// The subjects take turns, so that a change in the machine's load falls on all alike.
    fn run(&mut self, runs: usize) {
        for _ in 0..runs {
            self.subjects.iter_mut().for_each(Subject::run);
        }
        println!("| command | median of {runs} runs, ms | peak memory, MiB |\n|---|--:|--:|");
        for subject in &self.subjects {
            println!("| {} | {:.1} | {:.1} |", subject.name, subject.median(), subject.mebibytes);
        }
    }

    fn ratio(&self, above: &str, below: &str) {
        let find = |name: &str| self.subjects.iter().find(|subject| subject.name == name);
        if let Some((a, b)) = find(above).zip(find(below)) {
            println!(
                "| {above} / {below} | {:.2} | {:.2} |",
                a.median() / b.median(),
                a.mebibytes / b.mebibytes
            );
        }
    }
}

impl Subject {
    fn run(&mut self) {
        let start = Instant::now();
        let used = self.command.spawn().and_then(|child| child.wait4()).expect("the command runs");
        self.milliseconds.push(start.elapsed().as_secs_f64() * 1e3);
        assert_eq!(used.status.code(), Some(self.exit_code), "the verdict of {}", self.name);
        self.mebibytes = self.mebibytes.max(used.rusage.maxrss as f64 / f64::from(1 << 20));
    }

    fn median(&self) -> f64 {
        let mut sorted = self.milliseconds.clone();
        sorted.sort_by(f64::total_cmp);
        sorted[sorted.len() / 2]
    }
}

fn checker(path: &Path, options: &[&str]) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_streamproof"));
    command.arg("check").args(options).arg(path);
    command
}

const MISSING_THEOREM: &str = "import std.calculus
theorem linear s t: Σ (s / 5 + t) = Σ s / 5 + Σ t by { Σ_add }";

fn changed(text: &str, from: &str, to: &str) -> String {
    assert!(text.contains(from), "the sample has `{from}`");
    text.replacen(from, to, 1)
}

/// Cassini's identity, proved again and again under new names.
fn copies(count: usize) -> String {
    let (definitions, theorem) = CASSINI.split_once("theorem cassini").expect("the theorem");
    (0..count).fold(definitions.to_owned(), |text, index| {
        text + &format!("theorem cassini{index}{theorem}\n")
    })
}

/// One chain, in which every step unfolds or folds a definition and no two lines are the same.
fn chain(steps: usize) -> String {
    let line = |index: usize| match index % 2 {
        0 => format!("nat + {index} - {index}"),
        _ => format!("({index} ≺ nat + 1 + {index}) - {index}"),
    };
    let mut text = format!(
        "def nat = 0 ≺ nat + 1\ntheorem long: {} = {}\nproof\n    {}\n",
        line(0),
        line(steps),
        line(0)
    );
    for index in 1..=steps {
        writeln!(text, "  = {{ definition of nat }}\n    {}", line(index)).expect("a string grows");
    }
    text + "qed\n"
}

/// Each theorem cites the one before it, every other one by its equation alone.
fn in_scope(count: usize) -> String {
    let mut text = "def Σ s = 0 ≺ Σ s + s\n".to_owned();
    let claim = |index: usize| format!("tail (Σ (s + {index})) = Σ (s + {index}) + s + {index}");
    writeln!(text, "theorem t0 s: {} by {{ definition of Σ }}", claim(0)).expect("a string grows");
    for index in 1..count {
        let hint = if index % 2 == 0 { format!("t{}", index - 1) } else { claim(index) };
        writeln!(text, "theorem t{index} s: {} by {{ {hint} }}", claim(index))
            .expect("a string grows");
    }
    text
}
