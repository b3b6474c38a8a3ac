//! The commands and their flags. The comments are the text of `--help`.

use crate::check::Settings;
use crate::eval::Budget;
use crate::search::Limits;
use clap::{Args, Parser, Subcommand, ValueEnum, ValueHint, value_parser};
use std::path::PathBuf;

const MAX_JOBS: i64 = 1024;

/// Checks equational proofs about infinite streams
#[derive(Parser)]
#[command(
    name = "streamproof",
    version,
    after_help = "\
Examples:
  streamproof check proofs               check every .sp file in a folder
  streamproof eval -n 8 'tail fib ^ 2'   show the first elements of a stream
  streamproof prove --write goals.sp     fill in `proof ? qed` and `{ ? }`
  streamproof fmt --unicode notes.sp     lay out a file, with ≺ for <:
  streamproof repl notes.sp              try things out

Exit status: 0 if all is well, 1 if a file has an error, 2 for wrong usage or an unreadable path."
)]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Command,
    /// When to use colour; `auto` means on a terminal, unless NO_COLOR is set
    #[arg(long, global = true, value_name = "WHEN", default_value = "auto", alias = "colour")]
    #[arg(display_order = 100)]
    pub color: Colour,
    /// How many threads to use [default: one for each core]
    #[arg(short, long, global = true, value_name = "N", display_order = 100)]
    #[arg(value_parser = value_parser!(u16).range(..=MAX_JOBS))]
    pub jobs: Option<u16>,
}

#[derive(Subcommand)]
pub enum Command {
    /// Check the definitions and proofs in files and folders
    #[command(after_help = "\
Examples:
  streamproof check proofs
  streamproof check --explain cassini proofs/cassini.sp
  streamproof check --deny-warnings --format github .")]
    Check(Check),
    /// Print the first elements of a stream, or the value of another expression
    #[command(after_help = "\
Examples:
  streamproof eval fib
  streamproof eval -n 5 'Δ (nat ^ 3)'
  streamproof eval --file notes.sp 'head (tail mine)'")]
    Eval(Eval),
    /// Print a script that completes commands and flags in a shell
    #[command(after_help = "\
Example:
  streamproof completions bash > ~/.local/share/bash-completion/completions/streamproof")]
    Completions { shell: clap_complete::Shell },
}

#[derive(Args)]
pub struct Check {
    /// Files, and folders to search for .sp files
    #[arg(required = true, value_name = "PATH")]
    pub paths: Vec<PathBuf>,
    /// How to print the report
    #[arg(long, default_value = "terminal")]
    pub format: Format,
    /// Fail on a warning too
    #[arg(long)]
    pub deny_warnings: bool,
    /// Show the rewrites behind each step of this theorem
    #[arg(long, value_name = "THEOREM")]
    pub explain: Option<String>,
    #[command(flatten)]
    pub checking: Checking,
}

#[derive(Args)]
pub struct Checking {
    /// Count a theorem that rests on an axiom as verified
    #[arg(long)]
    allow_axioms: bool,
    /// The most terms that the search for one step may hold
    #[arg(long, value_name = "N", default_value_t = Limits::default().terms)]
    max_terms: usize,
    /// The most products of coefficients in one step
    #[arg(long, value_name = "N", default_value_t = Limits::default().arithmetic)]
    max_arithmetic: usize,
}

#[derive(Args)]
pub struct Eval {
    /// The expression; quote it for the shell
    #[arg(value_name = "EXPR", allow_hyphen_values = true)]
    pub expression: String,
    /// Use this file's definitions in place of the standard library
    #[arg(short, long, value_hint = ValueHint::FilePath)]
    pub file: Option<PathBuf>,
    /// How many elements to print
    #[arg(short = 'n', value_name = "N", default_value_t = 16)]
    pub elements: usize,
    /// The most work to do, in operations on machine words
    #[arg(long, value_name = "N", default_value_t = Budget::EVALUATION.0)]
    pub max_work: u64,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum Format {
    Terminal,
    Json,
    Github,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum Colour {
    Auto,
    Always,
    Never,
}

impl Checking {
    pub fn settings(&self) -> Settings<'static> {
        let limits =
            Limits { terms: self.max_terms, arithmetic: self.max_arithmetic, ..Limits::default() };
        Settings { allow_axioms: self.allow_axioms, limits, ..Settings::default() }
    }
}

impl From<Colour> for anstream::ColorChoice {
    fn from(colour: Colour) -> Self {
        match colour {
            Colour::Auto => Self::Auto,
            Colour::Always => Self::Always,
            Colour::Never => Self::Never,
        }
    }
}
