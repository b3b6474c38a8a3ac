//! The command line.

mod arguments;
mod check;
mod eval;
mod failure;
mod paths;
mod progress;

use crate::console::{self, Channel};
use crate::disk::Disk;
use crate::library::on_threads;
use crate::report::harmless;
use crate::workspace::{ModuleId, Workspace};
use arguments::{Arguments, Command};
use clap::{CommandFactory, Parser};
use failure::Failure;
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
    let status = match Arguments::try_parse() {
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
    on_threads(jobs.map(usize::from), || run(command))?
}

fn run(command: Command) -> Outcome {
    match command {
        Command::Check(arguments) => check::run(&arguments),
        Command::Eval(arguments) => eval::run(&arguments),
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

fn load(workspace: &mut Workspace, path: &Path) -> Outcome<ModuleId> {
    workspace.load(path, &Disk).map_err(Failure::reading(path))
}

fn print(bytes: impl AsRef<[u8]>) -> Outcome<()> {
    Channel::Output.write(bytes).map_err(Failure::Output)
}
