//! Which names there are, what they stand for, and in which order definitions use each other.

pub mod builtins;
pub mod groups;
pub mod phrases;
pub mod scope;
pub mod similar;

use crate::source::Sources;

/// What surrounds a file.
#[derive(Clone, Copy)]
pub struct Setting<'a> {
    pub sources: &'a Sources,
    /// What to `import` for a standard name, or for the key of a standard phrase.
    pub library: fn(&str) -> Option<&'static str>,
    /// Only an editor needs them.
    pub keep_references: bool,
    /// Nobody is warned of what a standard file says.
    pub is_standard: bool,
}
