//! What one check of a document leaves for the next.

/// An editor keeps one for each document.
#[derive(Default)]
pub struct Memory {}
