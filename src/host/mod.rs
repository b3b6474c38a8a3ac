//! All that needs an operating system: the commands, the language server and the prompt.

mod cancellation;
mod cli;
mod console;
mod disk;
mod lsp;
mod repl;
mod threads;

pub use cli::main;
pub use threads::on_threads;
