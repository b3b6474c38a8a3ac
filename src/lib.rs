//! A checker for equational proofs about infinite streams.

mod source;

mod diagnostic;

mod syntax;

mod kernel;

mod print;

mod eval;

mod refusal;

mod elaborate;

mod workspace;

mod format;

mod latex;

mod report;

pub use report::{Diagnostic, Fix, Label, Location, Report, Severity, Theorem};
mod search;

mod step;

mod diagnose;

mod check;
