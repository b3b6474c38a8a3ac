//! The language server, over standard input and output.
//!
//! One thread reads messages and answers what elaboration alone can tell. Another checks and
//! proves, so that a slow step never holds up hover or completion.

mod actions;
mod analysis;
mod checker;
mod completion;
mod declaration;
mod diagnostics;
mod documents;
mod expiry;
mod formatting;
mod hover;
mod navigation;
mod server;
mod session;
mod symbols;
mod transport;
mod uri;

pub use server::{Ending, serve};
