//! Definitions are constructed, and links proved, by one argument: the equations give the same
//! result on any two unknowns that are alike at all calls of lower rank.

mod alike;
mod calls;
mod claims;
mod clauses;
mod definition;
mod demand;
mod group;
mod lead;
mod link;
mod near;
mod operation;
mod patterns;
mod precedes;
mod rank;
mod rows;
mod solve;
mod system;

pub use demand::Precision;
pub use group::{Defined, Family};
#[cfg(test)]
pub use rows::{Row, row};
