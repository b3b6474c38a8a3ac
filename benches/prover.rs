//! Measures how many proofs `streamproof prove` finds: `cargo bench --bench prover`.

use std::fs;
use std::io;
use std::ops::Range;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::{Duration, Instant};

const OPEN: &str = "proof ? qed";

/// The outcome for one set of goals.
#[derive(Default)]
struct Score {
    goals: usize,
    misses: Vec<String>,
    time: Duration,
}

fn main() -> io::Result<()> {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let folder = tempfile::tempdir()?;
    let paper = files(&root.join("proofs"))?;
    for path in &paper {
        fs::copy(path, folder.path().join(path.file_name().unwrap_or_default()))?;
    }
    let scratch = folder.path().join("goals.sp");

    let mut five = Score::default();
    let mut text = fs::read_to_string(root.join("benches/peers/five.sp"))?;
    for proof in term_chains(&text).into_iter().rev() {
        text.replace_range(proof, OPEN);
    }
    five.add(&scratch, &text)?;
    five.print("five.sp without its proofs");

    let mut again = Score::default();
    for path in &paper {
        let text = fs::read_to_string(path)?;
        for proof in term_chains(&text) {
            again.add(&scratch, &[&text[..proof.start], OPEN, &text[proof.end..]].concat())?;
        }
    }
    again.print("proofs/, each chain of terms removed in turn");

    let mut further = Score::default();
    for path in files(&root.join("tests/prover"))? {
        further.add(&scratch, &fs::read_to_string(path)?)?;
    }
    further.print("tests/prover/");
    Ok(())
}

impl Score {
    fn add(&mut self, scratch: &Path, text: &str) -> io::Result<()> {
        fs::write(scratch, text)?;
        let start = Instant::now();
        let output =
            Command::new(env!("CARGO_BIN_EXE_streamproof")).arg("prove").arg(scratch).output()?;
        self.time += start.elapsed();
        let printed = String::from_utf8_lossy(&output.stdout);
        if printed.is_empty() {
            return Err(io::Error::other(String::from_utf8_lossy(&output.stderr)));
        }
        self.goals += open_theorems(text).len();
        self.misses.extend(open_theorems(&printed));
        Ok(())
    }

    fn print(&self, title: &str) {
        let (found, seconds) = (self.goals - self.misses.len(), self.time.as_secs_f64());
        let share = 100 * found / self.goals.max(1);
        println!("{title}: {found} of {} ({share}%) in {seconds:.1} s", self.goals);
        self.misses.iter().for_each(|name| println!("  missed {name}"));
    }
}

fn files(folder: &Path) -> io::Result<Vec<PathBuf>> {
    let entries = fs::read_dir(folder)?.map(|entry| Ok(entry?.path()));
    let mut paths = entries.collect::<io::Result<Vec<_>>>()?;
    paths.retain(|path| path.extension().is_some_and(|extension| extension == "sp"));
    paths.sort();
    Ok(paths)
}

/// From `proof` to `qed`, in a formatted file. Inductions and chains of formulas are left out.
fn term_chains(text: &str) -> Vec<Range<usize>> {
    let proofs = text.match_indices("\nproof\n").filter_map(|(start, _)| {
        Some(start + 1..start + text[start..].find("\nqed")? + "\nqed".len())
    });
    proofs.filter(|proof| !text[proof.clone()].contains(['⟺', '⟹', '⟸'])).collect()
}

fn open_theorems(text: &str) -> Vec<String> {
    let open = text.split("\ntheorem ").filter(|theorem| theorem.contains(OPEN));
    open.filter_map(|theorem| Some(theorem.split([' ', ':']).next()?.to_owned())).collect()
}
