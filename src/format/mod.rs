//! The formatter. It moves tokens and respells symbols, and never adds or drops one.

mod align;
mod plan;
#[cfg(test)]
mod tests;
mod write;

use crate::diagnostic::{Code, Diagnostic};
use crate::source::{FileId, Span};
use crate::syntax::{self, Fixities, Lexeme, SPELLINGS, Token, canonical};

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
    let (module, errors) = syntax::parse(file, text, imported);
    if !errors.is_empty() {
        return Err(errors);
    }
    let lexemes = syntax::lex(file, text, imported);
    let formatted = write::write(&plan::plan(text, &lexemes, &module, imported, symbols));
    let again = syntax::lex(file, &formatted, imported);
    let changed = lexemes.iter().zip(&again).find(|(old, new)| {
        old.token != new.token || meaning(old, text) != meaning(new, &formatted)
    });
    match changed {
        Some((old, _)) => Err(vec![cannot_format(old.span)]),
        None => Ok(formatted),
    }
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
