//! The product as its users meet it: through the library and the command line.

mod cases;
mod cli;
mod coq;
mod corrections;
mod data;
mod diagnostics;
mod docs;
mod editor;
mod export;
mod fmt;
mod imports;
mod limits;
mod lsp;
mod meaning;
mod misreadings;
mod mistakes;
mod process;
mod proofs;
mod prove;
mod prover;
mod reading;
mod repl;
mod steps;
mod tools;
mod typeset;
