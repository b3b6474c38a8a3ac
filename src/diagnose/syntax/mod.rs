//! Puts the parser's faults into words, and finds their patches.
//!
//! A fault tells where the grammar got stuck, which is often not where the mistake is. So the
//! usual `habits` are looked for first, and a patch is offered only if the text reads on after it.

mod brackets;
mod document;
mod elsewhere;
mod faults;
mod habits;
mod reconsider;
mod scene;
mod stuck;
mod symbols;

pub use document::document_errors;
pub use reconsider::reconsider;
pub use symbols::foreign_symbol;

use crate::diagnostic::{Code, Diagnostic};
use crate::source::{FileId, Span};
use crate::syntax::fault::{Fault, FaultKind, Limit};
use crate::syntax::{self, Fixities, Tokens, ast};
use scene::{Reader, Scene};

/// For one file.
const MAX_ERRORS: usize = 200;

/// Reads a file. Its own fixity declarations are added to those `imported`. Some of the
/// diagnostics may be warnings.
pub fn parse(file: FileId, text: &str, imported: &Fixities) -> (ast::Module, Vec<Diagnostic>) {
    let (module, faults) = syntax::read(file, text, imported);
    if faults.is_empty() {
        return (module, Vec::new());
    }
    let diagnostics = explain(text, &imported.with(&module.declarations), faults);
    (module, diagnostics)
}

pub fn parse_expression(
    file: FileId,
    text: &str,
    fixities: &Fixities,
) -> Result<ast::Expr, Box<Diagnostic>> {
    syntax::read_term(file, text, fixities)
        .map_err(|fault| Box::new(explain(text, fixities, vec![fault]).remove(0)))
}

fn explain(text: &str, fixities: &Fixities, faults: Vec<Fault>) -> Vec<Diagnostic> {
    if let FaultKind::Limit(limit @ Limit::FileSize) = faults[0].kind {
        return vec![faults::limit(limit, faults[0].span)];
    }
    let lexemes = syntax::without_comments(syntax::lex(faults[0].span.file, text, fixities));
    let reader = Reader::new(text, Tokens::new(text, &lexemes), fixities);
    let (errors, warnings): (Vec<_>, Vec<_>) = faults.iter().partition(|fault| fault.is_error());
    let shown = errors.iter().take(MAX_ERRORS).chain(warnings.iter().take(MAX_ERRORS));
    let mut diagnostics: Vec<_> = shown.map(|fault| word(&Scene::new(&reader, fault))).collect();
    diagnostics.extend(errors.get(MAX_ERRORS).map(|fault| {
        let message = format!("after {MAX_ERRORS} syntax errors, no more are shown");
        Diagnostic::new(Code::Limit, fault.span, message)
    }));
    diagnostics.sort_by_key(|diagnostic| diagnostic.span.start);
    diagnostics.dedup();
    diagnostics
}

fn word(scene: &Scene) -> Diagnostic {
    habits::find(scene).unwrap_or_else(|| faults::word(scene))
}

fn error(span: Span, message: impl Into<String>) -> Diagnostic {
    Diagnostic::new(Code::Syntax, span, message)
}

/// Like `s`, `xs` or `f1`, which are meant as variables.
fn is_short(name: &str) -> bool {
    name.starts_with(char::is_lowercase) && name.chars().count() <= 2
}

/// Text from the file, cut short if it is long.
fn quote(text: &str) -> String {
    const LONGEST: usize = 40;
    match text.char_indices().nth(LONGEST) {
        Some((end, _)) => format!("`{}…`", &text[..end]),
        None if text.is_empty() => "nothing".to_owned(),
        None => format!("`{text}`"),
    }
}
