//! Guesses: the equation of a link, and statements that may help. Nothing here is proved.

mod equation;
mod generalise;
mod laws;
mod linear;
mod statement;

pub use equation::{Candidate, candidates};
pub use generalise::generalisations;
pub use laws::linearity;
pub use statement::{Names, seems_true, statement_of, variables};
