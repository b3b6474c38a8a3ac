//! The trusted core: it admits definitions, replays certificates and makes theorems.

mod builtin;
mod definitions;
mod sign;
mod statement;
mod term;
mod theory;
mod types;

pub use builtin::Builtin;
pub use definitions::{Call, Definition, Definitions, Production, Refusal, Step, Unguarded, Use};
pub use sign::Sign;
pub use statement::{Assumption, Claim, Equation, Formula, LinkEquation, Statement};
pub use term::{Op, Rational, Symbol, Term, Variable};
pub use theory::{StatementId, Theory};
pub use types::{Type, TypeSubstitution};
