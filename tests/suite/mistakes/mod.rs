//! Failed proofs, their messages and their fixes.

mod mending;
mod tutorial;
