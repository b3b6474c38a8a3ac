//! The product as its users meet it: through the library and the command line.

mod cli;
mod docs;
mod editor;
mod export;
mod fmt;
mod lsp;
mod misreadings;
mod process;
mod prove;
mod repl;
