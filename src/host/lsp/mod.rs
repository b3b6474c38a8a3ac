//! The language server, over standard input and output. `ide` has the answers.
//!
//! One thread reads messages and answers what elaboration alone can tell. Another checks, and a
//! third searches for proofs, so that none of them waits for a slower one.

mod actions;
mod checker;
mod documents;
mod protocol;
mod queries;
mod renaming;
mod searcher;
mod server;
mod session;
mod transport;
mod uri;

pub use server::{Ending, serve};
