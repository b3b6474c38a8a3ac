//! From text to syntax trees.
//!
//! Declared operators decide how a file is read, and they can come from its imports. So first
//! [`scan`] the file, then load its imports, then [`parse`] it with their fixities.
//!
//! Beside the operators of the manual, `>` and `≥` are read as comparisons.

pub mod ast;
mod builder;
mod chain;
mod characters;
mod fixity;
mod grouping;
mod hint;
mod lexer;
mod link;
mod mistakes;
mod parser;
mod pattern;
mod piece;
#[cfg(test)]
mod tests;
mod theorem;
mod token;
mod tokens;

pub use characters::canonical;
pub use fixity::Fixities;
pub use lexer::phrase_key;
pub use parser::unquoted;
pub use token::{Lexeme, SPELLINGS, Token};

use crate::diagnostic::{Code, Diagnostic};
use crate::source::{FileId, Span};
use builder::Builder;
use parser::Parser;
use tokens::Tokens;

/// In bytes.
pub const MAX_FILE_SIZE: usize = 16 << 20;
pub const MAX_DEPTH: usize = 3_500;
pub const MAX_NUMERAL_LENGTH: usize = 10_000;
/// For one file.
pub const MAX_ERRORS: usize = 200;

type Parsed<T> = Result<T, Box<Diagnostic>>;

/// The imports of a file. Errors are left for [`parse`] to report.
pub fn scan(file: FileId, text: &str) -> Vec<ast::Import> {
    if check_size(file, text).is_err() || !text.contains("import") {
        return Vec::new();
    }
    let lexemes = without_comments(lexer::lex(file, text, &Fixities::default()));
    parser::sections(Tokens::new(text, &lexemes))
        .filter(|section| section.token(0) == Token::Import)
        .filter_map(|section| Some(parser::import(section).ok()?.0))
        .collect()
}

/// Reads a file. Its own fixity declarations are added to those `imported`.
pub fn parse(file: FileId, text: &str, imported: &Fixities) -> (ast::Module, Vec<Diagnostic>) {
    if let Err(error) = check_size(file, text) {
        return (ast::Module::default(), vec![*error]);
    }
    let fixities = &with_own_fixities(file, text, imported);
    let lexemes = without_comments(lexer::lex(file, text, fixities));
    let (module, mut errors) =
        Parser::new(Builder { file, text, fixities }).module(Tokens::new(text, &lexemes));
    errors.extend(fixity::conflicts(&module));
    (module, errors)
}

pub fn parse_expression(
    file: FileId,
    text: &str,
    fixities: &Fixities,
) -> Result<ast::Expr, Box<Diagnostic>> {
    check_size(file, text)?;
    let lexemes = without_comments(lexer::lex(file, text, fixities));
    Builder { file, text, fixities }.parse_term(Tokens::new(text, &lexemes))
}

/// The tokens that [`parse`] reads, with the comments among them and [`Token::End`] last.
pub fn lex(file: FileId, text: &str, imported: &Fixities) -> Vec<Lexeme> {
    lexer::lex(file, text, &with_own_fixities(file, text, imported))
}

/// An operator can be used above its declaration, so these are found in a pass of their own.
fn with_own_fixities(file: FileId, text: &str, imported: &Fixities) -> Fixities {
    let mut fixities = imported.clone();
    if text.contains("infix") {
        let lexemes = without_comments(lexer::lex(file, text, imported));
        let build = Builder { file, text, fixities: imported };
        parser::sections(Tokens::new(text, &lexemes))
            .filter(|section| section.token(0) == Token::Infix)
            .filter_map(|section| parser::fixity_declarations(&build, section).ok())
            .flat_map(|(declarations, _)| declarations)
            .for_each(|declaration| fixities.declare(&declaration));
    }
    fixities
}

fn without_comments(mut lexemes: Vec<Lexeme>) -> Vec<Lexeme> {
    lexemes.retain(|lexeme| lexeme.token != Token::Comment);
    lexemes
}

fn check_size(file: FileId, text: &str) -> Parsed<()> {
    if text.len() <= MAX_FILE_SIZE {
        return Ok(());
    }
    let message = format!("this file is larger than {} MiB", MAX_FILE_SIZE >> 20);
    let error = Diagnostic::new(Code::Limit, Span { file, start: 0, end: 0 }, message);
    Err(Box::new(error.help("split it, and join the parts with `import`")))
}

fn syntax_error(span: Span, message: impl Into<String>) -> Diagnostic {
    Diagnostic::new(Code::Syntax, span, message)
}
