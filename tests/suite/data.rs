//! Source files of the repository, checked through the library.

use std::path::{Path, PathBuf};
use streamproof::{Options, Report, Severity};

pub struct Source {
    /// Without the folder.
    pub name: String,
    pub text: String,
}

pub fn path(relative: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(relative)
}

/// The `.sp` files of a folder, in the order of their names.
pub fn sources(folder: &str) -> Vec<Source> {
    let paths = path(folder).read_dir().unwrap().map(|entry| entry.unwrap().path());
    let read = |path: PathBuf| Source {
        name: path.file_name().unwrap().to_str().unwrap().to_owned(),
        text: std::fs::read_to_string(path).unwrap(),
    };
    let mut sources: Vec<_> =
        paths.filter(|path| path.extension().is_some_and(|it| it == "sp")).map(read).collect();
    assert!(!sources.is_empty(), "{folder} has no source file");
    sources.sort_by(|a, b| a.name.cmp(&b.name));
    sources
}

pub fn check_together(sources: &[Source]) -> Report {
    let files: Vec<_> = sources.iter().map(|source| (&*source.name, &*source.text)).collect();
    streamproof::check(&files, &Options::default())
}

pub fn assert_verified(report: &Report) {
    let is_verified = report.theorems.iter().all(|it| it.verified && it.axioms.is_empty());
    assert!(is_verified && report.count(Severity::Error) == 0, "{}", report.to_terminal(false));
}

impl Source {
    pub fn check(&self) -> Report {
        check_together(std::slice::from_ref(self))
    }

    /// Checks the file without its marks, and gives what was checked. `-- error: a|b` demands an
    /// error with one of these codes on its line, and `-- error anywhere: a` on any line.
    pub fn check_marks(&self) -> (Source, Report) {
        let split = |line| str::split_once(line, "-- error").unwrap_or((line, ""));
        let (lines, marks): (Vec<_>, Vec<_>) = self.text.lines().map(split).unzip();
        assert!(marks.iter().any(|mark| !mark.is_empty()), "{} has no mark", self.name);
        let text = lines.iter().map(|line| line.trim_end().to_owned() + "\n").collect();
        let unmarked = Source { name: self.name.clone(), text };
        let report = unmarked.check();
        for (line, mark) in (1..).zip(marks) {
            let Some((place, codes)) = mark.split_once(": ") else { continue };
            let is_met = report.diagnostics.iter().any(|found| {
                codes.split('|').any(|code| code == found.code)
                    && (place == " anywhere" || found.location.line == line)
            });
            assert!(is_met, "{}:{line} lacks {codes}:\n{}", self.name, report.to_terminal(false));
        }
        (unmarked, report)
    }

    /// The source and its diagnostics, for a snapshot.
    pub fn beside(&self, report: &Report) -> String {
        format!("{}\n{}\n\n{}", self.text, "─".repeat(80), report.to_terminal(false))
    }

    pub fn stem(&self) -> &str {
        self.name.trim_end_matches(".sp")
    }
}
