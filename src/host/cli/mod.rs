//! The command line.

mod arguments;
mod attributes;
mod check;
mod eval;
mod export;
mod failure;
mod fmt;
mod inputs;
mod paths;
mod progress;
mod prove;
mod rewrite;
mod splice;
#[cfg(test)]
mod tests;
mod watch;

use crate::host::console::{self, Channel};
use crate::host::disk;
use crate::host::lsp;
use crate::host::on_threads;
use crate::host::repl;
use crate::report::harmless;
use crate::workspace::{Files, ModuleId, Workspace};
use arguments::{Arguments, Command};
use clap::{CommandFactory, Parser};
use failure::Failure;
use std::io::{self, IsTerminal};
use std::mem::ManuallyDrop;
use std::path::Path;
use std::process::ExitCode;

/// How a command that ran to its end came out.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Status {
    Success = 0,
    /// Something is wrong with what the files say.
    Faulty = 1,
    /// Wrong usage, or a path that cannot be read or written.
    Unusable = 2,
}

type Outcome<T = Status> = Result<T, Failure>;

pub fn main() -> ExitCode {
    let status = match Arguments::try_parse_from(arguments::words()) {
        Ok(arguments) => start(arguments).unwrap_or_else(Failure::report),
        Err(error) if error.use_stderr() => {
            console::tell(&harmless(&error.render().to_string()));
            Status::Unusable
        }
        Err(help) => help.exit(),
    };
    ExitCode::from(status as u8)
}

fn start(Arguments { command, color, jobs }: Arguments) -> Outcome {
    anstream::ColorChoice::from(color).write_global();
    let jobs = jobs.map(usize::from);
    // The language server starts the threads for its checks by itself.
    let own = if let Command::Lsp { .. } = command { Some(1) } else { jobs };
    on_threads(own, || run(command, jobs))?
}

fn run(command: Command, jobs: Option<usize>) -> Outcome {
    match command {
        Command::Check(arguments) => check::run(&arguments),
        Command::Eval(arguments) => eval::run(&arguments),
        Command::Prove(arguments) => prove::run(&arguments),
        Command::Fmt(arguments) => fmt::run(&arguments),
        Command::Export(arguments) => export::run(&arguments),
        Command::Repl { file } => {
            if let Some(path) = &file {
                disk::read(path).map_err(Failure::reading(path))?;
            }
            unless_reader_left(repl::run(file.as_deref())).map(|_| Status::Success)
        }
        Command::Lsp { .. } => Ok(Status::success_if(lsp::serve(jobs) == lsp::Ending::Orderly)),
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Arguments::command(), "streamproof", &mut script);
            print(script).map(|()| Status::Success)
        }
    }
}

impl Status {
    fn success_if(is_fine: bool) -> Status {
        if is_fine { Status::Success } else { Status::Faulty }
    }
}

/// To free it would take a good part of a short run, just before the process ends.
fn lasting_workspace() -> ManuallyDrop<Workspace> {
    ManuallyDrop::default()
}

fn load(workspace: &mut Workspace, path: &Path, files: &dyn Files) -> Outcome<ModuleId> {
    workspace.load(inputs::name(path), files).map_err(Failure::reading(path))
}

fn print(bytes: impl AsRef<[u8]>) -> Outcome<()> {
    unless_reader_left(Channel::Output.write(bytes)).map(drop)
}

/// A file's `bytes`; on a terminal, its `text` in a form that cannot steer it.
fn print_source(bytes: &[u8], text: &str) -> Outcome<()> {
    if io::stdout().is_terminal() { print(harmless(text)) } else { print(bytes) }
}

/// `None` for a closed pipe, which leaves the exit status as it would have been.
fn unless_reader_left(outcome: io::Result<()>) -> Outcome<Option<()>> {
    outcome.map(Some).or_else(|error| match error.kind() {
        io::ErrorKind::BrokenPipe => Ok(None),
        _ => Err(Failure::Console(error)),
    })
}
