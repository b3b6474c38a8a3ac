//! From text to syntax trees: `lexer`, `context`, and `grammar.lalrpop` with its actions in `build`.
//!
//! Declared operators decide how a file is read, and they can come from its imports. So first
//! [`scan`] the file, then load its imports, then [`read`] it with their fixities.

pub mod ast;
mod build;
mod characters;
mod context;
pub mod fault;
mod fixity;
mod hidden;
mod lexer;
#[cfg(test)]
mod tests;
mod token;
mod tokens;

pub use build::{looks_like_theorem, meant_keyword};
pub use characters::{canonical, is_unseen};
pub use context::claim_of_uniqueness;
pub use fixity::Fixities;
pub use lexer::{MAX_OPERATOR_LENGTH, phrase_key};
pub use token::{Lexeme, SPELLINGS, Token};
pub use tokens::{Tokens, Unmatched};

use crate::source::{FileId, Span};
use ast::{Declaration, Module};
use build::Builder;
use fault::{Fault, FaultKind, Limit};
use rustc_hash::FxHashSet;

/// In bytes.
pub const MAX_FILE_SIZE: usize = 16 << 20;
pub const MAX_DEPTH: usize = 3_500;
/// Of proofs inside the cases of others.
pub const MAX_PROOF_DEPTH: usize = 100;
pub const MAX_NUMERAL_LENGTH: usize = 10_000;

/// The imports of a file. Faults are left for [`read`] to find.
pub fn scan(file: FileId, text: &str) -> Vec<ast::Import> {
    if text.len() > MAX_FILE_SIZE || !text.contains("import") {
        return Vec::new();
    }
    let declarations = only(Token::Import, file, text, &Fixities::default()).into_iter();
    let import = |it| if let Declaration::Import(import) = it { Some(import) } else { None };
    declarations.filter_map(import).collect()
}

/// Reads a file. Its own fixity declarations are added to those `imported`.
pub fn read(file: FileId, text: &str, imported: &Fixities) -> (Module, Vec<Fault>) {
    if let Err(fault) = check_size(file, text) {
        return (Module::default(), vec![fault]);
    }
    let declared = with_own_fixities(file, text, imported);
    let lexemes = lexer::lex(file, text, &declared);
    let hidden = hidden::faults(text, &lexemes, &declared);
    let lexemes = without_comments(lexemes);
    let tokens = Tokens::new(text, &lexemes);
    let read_with = |fixities: &Fixities| {
        let mut build = Builder::new(tokens, fixities);
        let mut module = Module { declarations: build.declarations(tokens.sections()) };
        build.faults.extend(fixity::undeclared(&module, fixities, build.half_declared));
        let is_index_free = || build.has_local_index || fixity::may_declare_index(imported, tokens);
        build.faults.extend(fixity::refuse(&mut module, is_index_free));
        let mut accepted = imported.with(&module.declarations);
        if build.has_local_index {
            accepted.yield_index();
        }
        (module, build.faults, accepted)
    };
    let (mut module, mut faults, accepted) = read_with(&declared);
    // Only now is it known which declarations are refused, and those must have no effect.
    if accepted != declared {
        (module, faults, _) = read_with(&accepted);
    }
    drop_partly_broken_definitions(&mut module);
    faults.extend(hidden);
    faults.sort_by_key(|fault| fault.extent.start);
    (module, faults)
}

pub fn read_term(file: FileId, text: &str, fixities: &Fixities) -> Result<ast::Expr, Fault> {
    check_size(file, text)?;
    let lexemes = without_comments(lexer::lex(file, text, fixities));
    let tokens = Tokens::new(text, &lexemes);
    let mut build = Builder::new(tokens, fixities);
    build.term(tokens).ok_or_else(|| build.faults.swap_remove(0))
}

/// The tokens that [`read`] sees, with the comments among them and [`Token::End`] last.
pub fn lex(file: FileId, text: &str, imported: &Fixities) -> Vec<Lexeme> {
    lexer::lex(file, text, &with_own_fixities(file, text, imported))
}

pub fn without_comments(mut lexemes: Vec<Lexeme>) -> Vec<Lexeme> {
    lexemes.retain(|lexeme| lexeme.token != Token::Comment);
    lexemes
}

/// The text of a [`Token::Quoted`] between its quotes.
pub fn unquoted(text: &str) -> &str {
    let mut characters = text.chars();
    characters.next();
    characters.next_back();
    characters.as_str()
}

/// An operator can be used above its declaration, so these are found in a pass of their own.
fn with_own_fixities(file: FileId, text: &str, imported: &Fixities) -> Fixities {
    match text.contains("infix") {
        true => imported.with(&only(Token::Infix, file, text, imported)),
        false => imported.clone(),
    }
}

/// Reads just the declarations that start with `keyword`.
fn only(keyword: Token, file: FileId, text: &str, fixities: &Fixities) -> Vec<Declaration> {
    let lexemes = without_comments(lexer::lex(file, text, fixities));
    let tokens = Tokens::new(text, &lexemes);
    let sections = tokens.sections().filter(|section| section.token(0) == keyword);
    sections.flat_map(|it| Builder::new(tokens, fixities).declarations([it].into_iter())).collect()
}

/// The other equations of a broken definition would seem incomplete, or a duplicate.
fn drop_partly_broken_definitions(module: &mut Module) {
    let mut broken = FxHashSet::default();
    module.declarations.retain(|declaration| match declaration {
        Declaration::BrokenDefinition(name) => broken.insert(name.text.clone()),
        _ => true,
    });
    module.declarations.retain(|declaration| match declaration {
        Declaration::Definition(definition) => !broken.contains(&definition.name.text),
        _ => true,
    });
}

fn check_size(file: FileId, text: &str) -> Result<(), Fault> {
    let fault = Fault::new(FaultKind::Limit(Limit::FileSize), Span { file, start: 0, end: 0 });
    if text.len() <= MAX_FILE_SIZE { Ok(()) } else { Err(fault) }
}
