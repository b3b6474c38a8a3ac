//! Measures how many proofs `streamproof prove` finds, and how soon it gives up, in start-ups of
//! `coqc` where that is installed: `cargo bench --bench prover`.

#[path = "../tests/suite/prover/goals.rs"]
mod goals;

use goals::{OPEN, each_alone, files, open_theorems};
use std::fs;
use std::io;
use std::ops::Range;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

/// How often `coqc` is started; the median counts.
const START_UPS: usize = 11;

/// The outcome for one set of goals.
#[derive(Default)]
struct Score {
    goals: usize,
    misses: Vec<String>,
    time: Duration,
    /// The longest that one run with one goal took.
    longest: Duration,
}

fn main() -> io::Result<()> {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let folder = tempfile::tempdir()?;
    let library = files(&root.join("proofs"))?;
    for path in &library {
        fs::copy(path, folder.path().join(path.file_name().unwrap_or_default()))?;
    }
    let (scratch, start_up) = (folder.path().join("goals.sp"), coq_start_up(folder.path())?);
    let measure = |title: &str, texts: Vec<(String, String)>| {
        let mut score = Score::default();
        texts.iter().try_for_each(|(name, text)| score.add(&scratch, name, text))?;
        score.print(title, start_up);
        io::Result::Ok(())
    };

    let mut five = fs::read_to_string(root.join("benches/peers/five.sp"))?;
    for proof in term_chains(&five).into_iter().rev() {
        five.replace_range(proof, OPEN);
    }
    measure("five.sp without its proofs", vec![("five".to_owned(), five)])?;

    let opened = |text: &str| {
        let open = |proof: Range<usize>| [&text[..proof.start], OPEN, &text[proof.end..]].concat();
        term_chains(text).into_iter().map(open).collect()
    };
    measure("proofs/, each chain of terms removed in turn", texts(&root.join("proofs"), opened)?)?;

    let (goals, whole) = (root.join("tests/prover"), |text: &str| vec![text.to_owned()]);
    measure("tests/prover/", texts(&goals, whole)?)?;
    measure("tests/prover/cases/", texts(&goals.join("cases"), whole)?)?;
    measure("tests/prover/kinds/, each goal alone", texts(&goals.join("kinds"), each_alone)?)?;

    // A file that defines `nat` or `fib` anew cannot be imported beside `streams`.
    let can_join = |path: &&PathBuf| {
        let text = fs::read_to_string(path).unwrap_or_default();
        path.ends_with("streams.sp")
            || !(text.contains("\ndef nat ") || text.contains("\ndef fib "))
    };
    let names = library.iter().filter(can_join).filter_map(|path| path.file_stem()?.to_str());
    let imports: String = names.map(|name| format!("import std.{name}\n")).collect();
    let imported = |text: &str| each_alone(&format!("{imports}{text}"));
    measure("tests/prover/hard/, with the whole library", texts(&goals.join("hard"), imported)?)
}

impl Score {
    fn add(&mut self, scratch: &Path, name: &str, text: &str) -> io::Result<()> {
        fs::write(scratch, text)?;
        let start = Instant::now();
        let output =
            Command::new(env!("CARGO_BIN_EXE_streamproof")).arg("prove").arg(scratch).output()?;
        let (time, goals) = (start.elapsed(), open_theorems(text).len());
        let printed = String::from_utf8_lossy(&output.stdout);
        if printed.is_empty() {
            return Err(io::Error::other(String::from_utf8_lossy(&output.stderr)));
        }
        self.goals += goals;
        self.time += time;
        self.longest = self.longest.max(if goals == 1 { time } else { Duration::ZERO });
        self.misses.extend(open_theorems(&printed).iter().map(|goal| format!("{name}: {goal}")));
        Ok(())
    }

    fn print(&self, title: &str, start_up: Option<Duration>) {
        let (found, seconds) = (self.goals - self.misses.len(), self.time.as_secs_f64());
        println!("{title}: {found} of {} in {seconds:.1} s", self.goals);
        if !self.longest.is_zero() {
            let ratio = start_up.map(|it| self.longest.div_duration_f64(it));
            let ratio =
                ratio.map(|it| format!(", or {it:.1} start-ups of coqc")).unwrap_or_default();
            println!("  the longest took {:.2} s{ratio}", self.longest.as_secs_f64());
        }
        self.misses.iter().for_each(|name| println!("  missed {name}"));
    }
}

/// How long `coqc` takes on an empty file.
fn coq_start_up(folder: &Path) -> io::Result<Option<Duration>> {
    fs::write(folder.join("Empty.v"), "")?;
    let times = (0..START_UPS).map(|_| {
        let (mut coqc, start) = (Command::new("coqc"), Instant::now());
        let status = coqc.arg("Empty.v").current_dir(folder).stdout(Stdio::null()).status().ok()?;
        status.success().then(|| start.elapsed())
    });
    let Some(mut times) = times.collect::<Option<Vec<_>>>() else {
        println!("coqc is not installed, so there are no ratios");
        return Ok(None);
    };
    times.sort();
    Ok(Some(times[START_UPS / 2]))
}

/// The `variants` of each file in the folder, with that file's name.
fn texts(
    folder: &Path,
    variants: impl Fn(&str) -> Vec<String>,
) -> io::Result<Vec<(String, String)>> {
    let mut texts = Vec::new();
    for path in files(folder)? {
        let name = path.file_stem().unwrap_or_default().to_string_lossy();
        let own = variants(&fs::read_to_string(&path)?).into_iter();
        texts.extend(own.map(|text| (name.to_string(), text)));
    }
    Ok(texts)
}

/// From `proof` to `qed`, in a formatted file. Inductions and chains of formulas are left out.
fn term_chains(text: &str) -> Vec<Range<usize>> {
    let proofs = text.match_indices("\nproof\n").filter_map(|(start, _)| {
        Some(start + 1..start + text[start..].find("\nqed")? + "\nqed".len())
    });
    proofs.filter(|proof| !text[proof.clone()].contains(['⟺', '⟹', '⟸'])).collect()
}
