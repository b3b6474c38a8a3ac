//! What tokens alone tell about a declaration, for text that does not parse.

use crate::syntax::{Lexeme, Token};

/// The tokens of the last declaration that starts before `offset`, without comments.
pub fn around(lexemes: &[Lexeme], offset: u32) -> Vec<Lexeme> {
    let starts_before = |it: &Lexeme| it.token.starts_declaration() && it.span.start < offset;
    let mut lexemes = lexemes.to_vec();
    lexemes.retain(|lexeme| lexeme.token != Token::Comment);
    lexemes.drain(..lexemes.iter().rposition(starts_before).unwrap_or(0));
    let next = lexemes.iter().position(|it| it.token.starts_declaration() && !starts_before(it));
    lexemes.truncate(next.unwrap_or(lexemes.len()));
    lexemes
}

/// The names of variables and local definitions, where they are introduced.
pub fn binders(declaration: &[Lexeme]) -> impl Iterator<Item = &Lexeme> {
    use Token::*;
    let (mut is_binding, mut is_type, mut has_locals) = (false, false, false);
    let (mut depth, mut previous) = (0_usize, End);
    let is_infix = declaration.get(2).is_some_and(|it| matches!(it.token, Operator | Backticked));
    declaration.iter().filter(move |lexeme| {
        has_locals |= lexeme.token == Where;
        match lexeme.token {
            Def | Theorem | Axiom | Where | Lambda | ForAll | Case => is_binding = true,
            HasType => is_type = true,
            OpenParen | OpenList => depth += 1,
            CloseParen | CloseList => {
                depth = depth.saturating_sub(1);
                is_type &= depth > 0;
            }
            Comma if depth > 0 => {}
            Comma => is_binding = has_locals,
            Colon if depth > 0 => {}
            Equals | Colon | Arrow if !is_type => is_binding = false,
            _ => {}
        }
        let is_title = matches!(previous, Theorem | Axiom) || previous == Def && !is_infix;
        previous = lexeme.token;
        lexeme.token == Name && is_binding && !is_type && !is_title
    })
}
