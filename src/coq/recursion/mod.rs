//! Definitions are constructed, and links proved, by one argument: the equations give the same
//! result on any two unknowns that are alike at all calls of lower rank.

mod calls;
mod claims;
mod clauses;
mod definition;
mod demand;
mod lead;
mod link;
mod near;
mod rank;
mod system;

pub use definition::{Defined, Family};
#[cfg(test)]
pub use near::{Row, row, row_lemma};
