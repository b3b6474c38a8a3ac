//! The commands, the prompt and the language server.

mod actions;
mod documents;
mod exercises;
mod fitting_in;
mod ide;
mod layers;
mod library_page;
mod names;
mod release;
