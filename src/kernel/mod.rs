//! The trusted core: it admits definitions, replays certificates and makes theorems.

mod builtin;
mod certificate;
mod compute;
mod context;
mod definitions;
mod goal;
mod law;
mod link;
mod order;
pub mod pattern;
mod polynomial;
mod replay;
mod ring;
mod rule;
mod sign;
mod statement;
mod term;
#[cfg(test)]
mod tests;
mod theory;
mod types;

pub use builtin::Builtin;
pub use certificate::{Certificate, Inference, Instance, ProofStep, Source};
pub use compute::compute;
pub use definitions::{
    Call, Definition, Definitions, Production, Productions, Refusal, Step, Unguarded, Use,
};
pub use goal::{Case, Goal};
pub use law::Law;
pub use link::{LinkEquation, LinkFault};
pub use polynomial::{Atom, Budget, Monomial, Polynomial, TooLarge};
pub use replay::{Evidence, Fact, Rejection};
pub use ring::{Normaliser, Ring, as_natural};
pub use rule::Rule;
pub use sign::Sign;
pub use statement::{Assumption, Claim, Equation, Formula, Statement};
pub use term::{Op, Rational, Symbol, Term, Variable};
pub use theory::{StatementId, Theory};
pub use types::{Type, TypeSubstitution};
