//! A checker for equational proofs about infinite streams.
//!
//! ```
//! let text = "def nat = 0 ≺ nat + 1
//!             theorem next: tail nat = nat + 1 by { definition of nat }";
//! let report = streamproof::check(&[("nat.sp", text)], &streamproof::Options::default());
//! assert!(report.theorems[0].verified);
//! ```

mod source;

mod diagnostic;

mod syntax;

mod kernel;

mod print;

mod eval;

mod refusal;

mod elaborate;

mod workspace;

mod search;

mod step;

mod diagnose;

mod check;

mod format;

mod prove;

mod latex;

mod report;

mod library;

mod disk;

mod console;

mod repl;

mod lsp;

mod cli;

#[doc(hidden)]
pub use cli::main as command_line;
pub use library::{Options, check};
pub use report::{Diagnostic, Fix, Label, Location, Report, Severity, Theorem};
