//! The command line.

use crate::check::{self, Settings};
use crate::library::{on_threads, report};
use crate::workspace::{Files, Workspace};
use clap::Parser;
use std::path::{Path, PathBuf};
use std::process::ExitCode;

#[derive(Parser)]
enum Command {
    Check {
        paths: Vec<PathBuf>,
        #[arg(long)]
        format: Option<String>,
        #[arg(long)]
        explain: Option<String>,
    },
}

struct Disk;

impl Files for Disk {
    fn read(&self, path: &Path) -> std::io::Result<Vec<u8>> {
        std::fs::read(path)
    }

    fn identity(&self, path: &Path) -> std::io::Result<PathBuf> {
        path.canonicalize()
    }
}

pub fn main() -> ExitCode {
    let Command::Check { paths, format, explain } = Command::parse();
    let run = || {
        let mut workspace = Workspace::default();
        if paths.iter().any(|path| workspace.load(path, &Disk).is_err()) {
            return 2;
        }
        let findings = check::check(
            &mut workspace,
            Settings { explain: explain.as_deref(), ..Settings::default() },
        );
        print!("{}", findings.explanations.concat());
        let report = report(&workspace, findings);
        print!("{}", if format.is_some() { report.to_json() } else { report.to_terminal(false) });
        u8::from(report.count(crate::Severity::Error) > 0)
    };
    ExitCode::from(on_threads(None, run).unwrap_or(2))
}
