//! The product as its users meet it: through the library and the command line.

mod cases;
mod cli;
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
mod misreadings;
mod process;
mod proofs;
mod prove;
mod repl;
