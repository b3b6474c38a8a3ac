//! The formatter. It moves tokens and respells symbols, and never adds or drops one.

mod align;
mod document;
mod plan;
#[cfg(test)]
mod tests;
mod write;

pub use document::format_document;

use crate::diagnose;
use crate::diagnostic::{Code, Diagnostic};
use crate::source::{FileId, Span};
use crate::syntax::ast::Module;
use crate::syntax::{self, Fixities, Lexeme, SPELLINGS, Token, canonical};
use itertools::Itertools;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Symbols {
    Keep,
    Unicode,
    Ascii,
}

/// Lays a file out as the paper does. Fails if it has syntax errors.
pub fn format(
    file: FileId,
    text: &str,
    symbols: Symbols,
    imported: &Fixities,
) -> Result<String, Vec<Diagnostic>> {
    Ok(format_parts(file, text, &[], symbols, imported)?.concat())
}

/// The text is cut at the offsets in `ends`, and each token stays in its part.
fn format_parts(
    file: FileId,
    text: &str,
    ends: &[u32],
    symbols: Symbols,
    imported: &Fixities,
) -> Result<Vec<String>, Vec<Diagnostic>> {
    let module = parse(file, text, imported)?;
    let lexemes = syntax::lex(file, text, imported);
    let ends =
        ends.iter().map(|&end| Lexeme { token: Token::End, span: Span { file, start: end, end } });
    let cut =
        ends.merge_by(lexemes.iter().copied(), |a, b| a.span.start <= b.span.start).collect_vec();
    let words = plan::plan(text, &cut, &module, imported, symbols);
    let parts = words.split_inclusive(|word| word.text.is_empty()).map(write::write).collect_vec();
    let formatted = parts.concat();
    let again = syntax::lex(file, &formatted, imported);
    let changed = lexemes.iter().zip(&again).find(|(old, new)| {
        old.token != new.token || meaning(old, text) != meaning(new, &formatted)
    });
    match changed {
        Some((old, _)) => Err(vec![cannot_format(old.span)]),
        None => Ok(parts),
    }
}

fn parse(file: FileId, text: &str, imported: &Fixities) -> Result<Module, Vec<Diagnostic>> {
    let (module, mut errors) = diagnose::syntax::parse(file, text, imported);
    errors.retain(|error| error.code.is_error());
    if errors.is_empty() { Ok(module) } else { Err(errors) }
}

impl Symbols {
    fn spell(self, token: Token, text: &str) -> String {
        if self == Symbols::Keep {
            return text.to_owned();
        }
        let unicode = match token {
            Token::Quoted => return format!("\"{}\"", syntax::unquoted(text)),
            _ => canonical(text),
        };
        let mut spellings = SPELLINGS.iter().chain(&[("⟨", "{"), ("⟩", "}")]);
        match spellings.find(|(symbol, _)| *symbol == unicode) {
            Some((_, ascii)) if self == Symbols::Ascii => (*ascii).to_owned(),
            _ => unicode,
        }
    }
}

fn meaning(lexeme: &Lexeme, text: &str) -> String {
    match lexeme.token {
        Token::OpenHint | Token::CloseHint => String::new(),
        _ => canonical(text[lexeme.span.range()].trim_end()),
    }
}

fn cannot_format(span: Span) -> Diagnostic {
    Diagnostic::new(Code::Syntax, span, "formatting would change how this is read")
        .help("put spaces around it")
}
