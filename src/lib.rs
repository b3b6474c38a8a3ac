//! A checker for equational proofs about infinite streams.
//!
//! ```
//! let text = "def nat = 0 ≺ nat + 1
//!             theorem next: tail nat = nat + 1 by { definition of nat }";
//! let report = streamproof::check(&[("nat.sp", text)], &streamproof::Options::default());
//! assert!(report.theorems[0].verified);
//! ```

// Much of the core has no other user than the commands.
#![cfg_attr(not(feature = "host"), allow(dead_code, unused_imports))]

// Each group uses only those above it; see docs/architecture.md.
mod diagnostic;
mod document;
mod kernel;
mod parallel;
mod source;
mod syntax;

mod elaborate;
mod eval;
mod print;
mod workspace;

mod check;
mod diagnose;
mod rewrite;
mod search;
mod step;

mod coq;
mod exercise;
mod format;
mod prove;
mod report;
mod typeset;

#[doc(hidden)]
pub mod ide;

#[cfg(feature = "host")]
mod host;

#[cfg(fuzzing)]
pub mod fuzzing;
mod library;

#[cfg(feature = "host")]
#[doc(hidden)]
pub use host::main as command_line;
pub use library::{Options, check};
pub use report::{Diagnostic, Fix, Label, Location, Report, Severity, Theorem};
