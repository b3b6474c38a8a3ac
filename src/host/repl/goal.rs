//! `:prove`

use super::session::Session;
use super::world::{PROMPT_FILE, text_of};
use super::{Reply, refuse, tokens};
use crate::diagnostic::Code;
use crate::host::console;
use crate::prove::{self, Request};
use crate::source::Span;
use crate::syntax::{Lexeme, Token, canonical};
use std::ops::Range;
use std::path::{Path, PathBuf};

/// Prints the theorem with its proof, ready to be pasted into a file.
pub fn prove(session: &Session, argument: &str) -> Reply {
    if let Some((path, span)) = theorem_in_file(session, &canonical(argument)) {
        return fill(session, &path, span.range());
    }
    let (before, _) = text_of(&session.entries);
    let theorem = theorem(session, argument);
    let range = before.len()..before.len() + theorem.len();
    let imports = session.world.compatible_imports();
    session.files.insert(PROMPT_FILE, format!("{before}{theorem}\n{imports}"));
    fill(session, Path::new(PROMPT_FILE), range)
}

fn theorem_in_file(session: &Session, name: &str) -> Option<(PathBuf, Span)> {
    let workspace = &session.world.workspace;
    let mut files = workspace.modules.iter().filter(|it| it.file != session.world.module().file);
    files.find_map(|module| {
        let theorem = module.theorems.iter().find(|theorem| theorem.name == name)?;
        Some((module.path.clone()?, theorem.span))
    })
}

/// A whole declaration, from `s = t`, `s == t`, `a b: s = t` or `theorem name a b: s = t`.
fn theorem(session: &Session, argument: &str) -> String {
    let lexemes = tokens(argument);
    let has = |token| lexemes.iter().any(|lexeme| lexeme.token == token);
    let mut statement = argument.to_owned();
    let comparison = lexemes.iter().find(|lexeme| &argument[lexeme.span.range()] == "==");
    if let Some(sign) = comparison.filter(|_| !has(Token::Equals)) {
        statement.replace_range(sign.span.range(), "=");
    }
    let names = (0..).map(|primes| format!("goal{}", "'".repeat(primes)));
    let name = names.into_iter().find(|it| session.entries.iter().all(|entry| entry.name != *it));
    let heading = match lexemes[0].token {
        Token::Theorem => String::new(),
        _ if lists_variables(&lexemes) => format!("theorem {} ", name.unwrap_or_default()),
        _ => format!("theorem {}: ", name.unwrap_or_default()),
    };
    let proof = if has(Token::Proof) || has(Token::By) { "" } else { "\nproof ? qed" };
    heading + &statement + proof
}

/// Whether a colon follows a word closely, before any operator. That of `a : as` does not.
fn lists_variables(lexemes: &[Lexeme]) -> bool {
    let ends_binders = |pair: &&[Lexeme]| pair[1].token.is_operator() || pair[1].token.is_step();
    let end = lexemes.windows(2).find(ends_binders);
    end.is_some_and(|pair| pair[1].token == Token::Colon && pair[0].span.end == pair[1].span.start)
}

/// Fills in the theorem that is declared at `range`.
fn fill(session: &Session, path: &Path, range: Range<usize>) -> Reply {
    let only_at = Some(range.start as u32);
    let request = Request { only_at, progress: Some(&session.cancellation), ..Request::default() };
    let outcome = match prove::prove(&session.files, path, request) {
        Ok(outcome) => outcome,
        Err(error) => return refuse(format!("cannot read `{}`: {error}", path.display())),
    };
    let is_inside = |span: Span| {
        Path::new(&outcome.sources.file(span.file).name) == path
            && (range.start..=range.end).contains(&(span.start as usize))
    };
    let errors = outcome.open.iter().chain(&outcome.faults).filter(|it| is_inside(it.span));
    let errors: Vec<_> = errors.cloned().collect();
    if !errors.is_empty() {
        let may_be_variable = errors.iter().any(|error| error.code == Code::UnknownName);
        console::diagnostics(&outcome.sources, errors);
        if may_be_variable && path == PROMPT_FILE {
            console::help("variables are listed first, as in `:prove s t: s + t = t + s`");
        }
        return Reply::new();
    }
    if outcome.edits.is_empty() {
        return refuse("nothing was filled in: nothing is open, or this rests on an error");
    }
    // A helper theorem may have been put before the goal.
    let start =
        outcome.edits.iter().map(|edit| edit.span.range().start).fold(range.start, usize::min);
    let added: usize = outcome.edits.iter().map(|edit| edit.replacement.len()).sum();
    let removed: usize = outcome.edits.iter().map(|edit| edit.span.range().len()).sum();
    let end = outcome.text.ceil_char_boundary(range.end + added - removed);
    format!("{}\n", outcome.text[start..end].trim())
}
