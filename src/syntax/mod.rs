//! From text to syntax trees.
//!
//! Declared operators decide how a file is read, and they can come from its imports. So first
//! [`scan`] the file, then load its imports, then [`parse`] it with their fixities.
//!
//! Beside the operators of the manual, `>` and `≥` are read as comparisons.

pub mod ast;
mod fixity;

pub use fixity::Fixities;

use crate::diagnostic::Diagnostic;
use crate::source::FileId;

pub const MAX_DEPTH: usize = 3_500;

/// The imports of a file. Errors are left for [`parse`] to report.
pub fn scan(_file: FileId, _text: &str) -> Vec<ast::Import> {
    todo!()
}

/// Reads a file. Its own fixity declarations are added to those `imported`.
pub fn parse(_file: FileId, _text: &str, _imported: &Fixities) -> (ast::Module, Vec<Diagnostic>) {
    todo!()
}

pub fn parse_expression(
    _file: FileId,
    _text: &str,
    _fixities: &Fixities,
) -> Result<ast::Expr, Box<Diagnostic>> {
    todo!()
}

/// What two spellings of one phrase have in common: its words and symbols in lower case, with
/// look-alikes folded and one space between them. `Horner’s  Rule` gives `horner's rule`.
pub fn phrase_key(_phrase: &str) -> String {
    todo!()
}
