//! Theorems and their proofs: chains, cases, hints and links.

mod cases;
mod chain;
mod citation;
mod goal;
mod hint;
mod law;
mod link;
mod narrowing;
mod readings;
pub mod theorem;
