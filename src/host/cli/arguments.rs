//! The commands and their flags. The comments are the text of `--help`.

use crate::check::Settings;
use crate::eval::Budget;
use crate::host::console::USUAL_ELEMENTS;
use crate::search::Limits;
use clap::{Args, Parser, Subcommand, ValueEnum, ValueHint, value_parser};
use std::ffi::OsString;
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
  streamproof check --watch paper.md
  streamproof check --against sheet.sp answers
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
    /// Fill in each `proof ? qed` and each hint `{ ? }`
    #[command(after_help = "\
Examples:
  streamproof prove goals.sp           print the file with the proofs found
  streamproof prove --write goals.sp   put them into the file")]
    Prove(Prove),
    /// Lay out files as the paper does, in place
    #[command(after_help = "\
Examples:
  streamproof fmt --unicode notes.sp
  streamproof fmt --check proofs")]
    Fmt(Fmt),
    /// Typeset a file's definitions and verified proofs, or have Coq confirm them
    #[command(after_help = "\
Examples:
  streamproof export --to latex notes.sp > notes.tex
  streamproof export --to coq notes.sp > Notes.v
  streamproof export --to html notes.sp > notes.html
  streamproof export --to latex paper.tex > typeset.tex
  streamproof export --to latex --theorem cassini notes.sp > cassini.tex")]
    Export(Export),
    /// Evaluate, define and prove at a prompt
    #[command(after_help = "\
Examples:
  streamproof repl notes.sp
  echo 'Σ carry' | streamproof repl")]
    Repl {
        /// A file to have in scope, besides the standard library
        file: Option<PathBuf>,
    },
    /// Run the language server, which an editor talks to over standard input and output
    Lsp {
        /// Some editors pass this; there is no other channel
        #[arg(long, hide = true)]
        stdio: bool,
    },
    /// Print a script that completes commands and flags in a shell
    #[command(after_help = "\
Example:
  streamproof completions bash > ~/.local/share/bash-completion/completions/streamproof")]
    Completions { shell: clap_complete::Shell },
}

#[derive(Args)]
pub struct Check {
    /// Files, folders to search for .sp files, or - for standard input
    #[arg(required = true, value_name = "PATH")]
    pub paths: Vec<PathBuf>,
    /// How to print the report
    #[arg(long, default_value = "terminal")]
    pub format: Format,
    /// Fail on a warning too
    #[arg(long)]
    pub deny_warnings: bool,
    /// Demand that each file proves each theorem of this sheet of exercises
    #[arg(long, value_name = "SHEET", value_hint = ValueHint::FilePath)]
    pub against: Option<PathBuf>,
    /// Check again whenever one of the files or their imports is saved
    #[arg(long)]
    pub watch: bool,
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
    pub allow_axioms: bool,
    #[command(flatten)]
    pub search: Search,
}

#[derive(Args)]
pub struct Search {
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
    #[arg(value_name = "EXPR", allow_hyphen_values = true, value_parser = expression)]
    pub expression: String,
    /// Use this file's definitions in place of the standard library
    #[arg(short, long, value_hint = ValueHint::FilePath)]
    pub file: Option<PathBuf>,
    /// How many elements to print
    #[arg(short = 'n', value_name = "N", default_value_t = USUAL_ELEMENTS)]
    pub elements: usize,
    /// The most work to do, in operations on machine words
    #[arg(long, value_name = "N", default_value_t = Budget::EVALUATION.0)]
    pub max_work: u64,
}

#[derive(Args)]
pub struct Prove {
    /// The file with the open goals, or - for standard input
    pub file: PathBuf,
    /// Replace the file, and do not print it
    #[arg(short, long)]
    pub write: bool,
    #[command(flatten)]
    pub search: Search,
}

#[derive(Args)]
pub struct Fmt {
    /// Files, folders to search for .sp files, or - for standard input
    #[arg(required = true, value_name = "PATH")]
    pub paths: Vec<PathBuf>,
    /// Change nothing; list the files that would change, and fail if there are any
    #[arg(long)]
    pub check: bool,
    /// Spell symbols in Unicode: ≺ ⋎ ⊂
    #[arg(long, conflicts_with = "ascii")]
    pub unicode: bool,
    /// Spell symbols in ASCII: <: \/ ~
    #[arg(long)]
    pub ascii: bool,
}

#[derive(Args)]
pub struct Export {
    /// The file to export, or - for standard input
    pub file: PathBuf,
    /// The format to write
    #[arg(long, value_name = "FORMAT", default_value = "latex")]
    pub to: Target,
    /// Only this theorem or definition; LaTeX is then a fragment to \input. May be repeated
    #[arg(long, value_name = "NAME")]
    pub theorem: Vec<String>,
    /// Set a whole LaTeX document in two columns
    #[arg(long, conflicts_with = "theorem")]
    pub two_columns: bool,
    #[command(flatten)]
    pub checking: Checking,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum Target {
    Latex,
    Html,
    Coq,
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

/// The words of the command line. As an expression may start with `-`, the parser would take the
/// `-n8` of `eval -n8 nat` for one.
pub fn words() -> Vec<OsString> {
    let (mut words, mut has_flags) = (Vec::new(), false);
    for word in std::env::args_os() {
        has_flags = word == "eval" || has_flags && word != "--";
        let parts = word.to_str().and_then(|word| word.split_at_checked(2));
        let parts = parts.map(|(flag, value)| (flag, value.trim_start_matches('=')));
        match parts {
            Some((flag @ ("-n" | "-j"), value)) if has_flags && value.parse::<u64>().is_ok() => {
                words.extend([flag.into(), value.into()]);
            }
            _ => words.push(word),
        }
    }
    words
}

/// What starts with `--` would be a comment, so it is a misspelt flag.
fn expression(text: &str) -> Result<String, &'static str> {
    if text.starts_with("--") { Err("there is no such flag") } else { Ok(text.into()) }
}

impl Checking {
    pub fn settings(&self) -> Settings<'static> {
        Settings {
            allow_axioms: self.allow_axioms,
            limits: self.search.limits(),
            ..Settings::default()
        }
    }
}

impl Search {
    pub fn limits(&self) -> Limits {
        Limits { terms: self.max_terms, arithmetic: self.max_arithmetic, ..Limits::default() }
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
