//! Puts syntax errors into the user's words.

use super::builder::within_depth;
use super::characters::is_invisible;
use super::piece::Goal;
use super::token::{Lexeme, Token};
use super::tokens::Tokens;
use super::{Parsed, syntax_error};
use crate::diagnostic::Diagnostic;
use crate::source::Span;

/// A bracket without a partner is reported at that bracket, not where the grammar gets stuck.
pub fn check_brackets(tokens: Tokens) -> Parsed<()> {
    let mut open: Vec<Lexeme> = Vec::new();
    for &lexeme in tokens.lexemes() {
        if lexeme.token.opens_bracket() {
            open.push(lexeme);
            within_depth(lexeme.span, open.len())?;
        } else if lexeme.token.closes_bracket() {
            let text = tokens.source(lexeme.span);
            match open.pop() {
                Some(opening) if closer(tokens.source(opening.span)) == text => {}
                Some(opening) => {
                    let error = unclosed(tokens, opening.span);
                    return Err(Box::new(
                        error.label(lexeme.span, format!("`{text}` comes first")),
                    ));
                }
                None => return Err(Box::new(unopened(tokens, lexeme.span))),
            }
        }
    }
    let Some(opening) = open.pop() else { return Ok(()) };
    let wanted = format!("expected `{}` by here", closer(tokens.source(opening.span)));
    let end = tokens.skip(tokens.len()).span();
    Err(Box::new(unclosed(tokens, opening.span).label(end, wanted)))
}

pub fn unclosed(tokens: Tokens, bracket: Span) -> Diagnostic {
    syntax_error(bracket, format!("this `{}` is never closed", tokens.source(bracket)))
}

pub fn unopened(tokens: Tokens, bracket: Span) -> Diagnostic {
    syntax_error(bracket, format!("this `{}` has no opening bracket", tokens.source(bracket)))
}

pub fn closer(opening: &str) -> &'static str {
    match opening {
        "(" => ")",
        "[" => "]",
        "{" => "}",
        "<" => ">",
        _ => "⟩",
    }
}

/// Says that `wanted` should stand at `index`, which may be just past the end.
pub fn expected(tokens: Tokens, index: usize, wanted: &str) -> Diagnostic {
    let found = tokens.at(index);
    if index < tokens.len()
        && let Some(error) = bad_token(tokens, found)
    {
        return error;
    }
    // What follows the piece may be lines away, and is not at fault.
    match tokens.preceding(index) {
        Some(last) if index >= tokens.len() => {
            syntax_error(last.span, format!("expected {wanted} after {}", quote(tokens, last)))
        }
        _ => syntax_error(found.span, format!("expected {wanted}, found {}", quote(tokens, found))),
    }
}

/// The grammar got stuck at `index`, where it could have gone on with one of `terminals`.
pub fn explain(goal: Goal, tokens: Tokens, index: usize, terminals: &[String]) -> Diagnostic {
    let error = match wanted(goal, tokens.token(index), terminals) {
        Some(wanted) => expected(tokens, index, wanted),
        None => unexpected(tokens, index),
    };
    match advice(goal, tokens, index) {
        Some(advice) => error.help(advice),
        None => error,
    }
}

pub fn unexpected(tokens: Tokens, index: usize) -> Diagnostic {
    let found = tokens.at(index);
    let message = format!("{} cannot stand here", quote(tokens, found));
    bad_token(tokens, found).unwrap_or_else(|| syntax_error(found.span, message))
}

/// The error for a token that is wrong wherever it stands.
pub fn bad_token(tokens: Tokens, lexeme: Lexeme) -> Option<Diagnostic> {
    let text = tokens.source(lexeme.span);
    let first = |count: usize| {
        let length: usize = text.chars().take(count).map(char::len_utf8).sum();
        Span { end: lexeme.span.start + length as u32, ..lexeme.span }
    };
    Some(match lexeme.token {
        Token::UnclosedQuote => syntax_error(first(1), "this quotation is not closed on its line"),
        Token::UnclosedComment => syntax_error(first(2), "this comment is never closed")
            .note("`{-` starts a comment, which ends at `-}`; comments nest")
            .help("if a hint starts with a minus sign, put a space after its `{`"),
        Token::Stray => stray_character(lexeme.span, text.chars().next()?),
        _ => return None,
    })
}

fn stray_character(span: Span, character: char) -> Diagnostic {
    let code = format!("U+{:04X}", u32::from(character));
    if is_invisible(character) {
        let message = format!("there is an invisible character here ({code})");
        return syntax_error(span, message).fix("remove it", span, "");
    }
    let error =
        syntax_error(span, format!("the character `{character}` ({code}) cannot stand here"));
    match character {
        '⁰' | '¹' | '²' | '³' | '⁴'..='⁹' => {
            error.help("write a power with `^`, as in `s ^ 2`")
        }
        '\'' | '′' | '″' | '’' => {
            error.help("a prime is part of a name; for a stream's tail write `tail s`")
        }
        char::REPLACEMENT_CHARACTER => {
            error.note("it stands for a character that was lost when the file changed its encoding")
        }
        _ => error,
    }
}

/// `None` if the piece could have ended here.
fn wanted(goal: Goal, found: Token, terminals: &[String]) -> Option<&'static str> {
    let allows = |terminal: &str| terminals.iter().any(|name| name.trim_matches('"') == terminal);
    let after_term = allows("OPERATOR") && !allows("λ");
    Some(match () {
        () if allows("λ") => "a term",
        () if allows("then") => "`then`",
        () if allows("else") => "`else`",
        () if allows(";") => "`;` and the other branch",
        () if allows(":=") => "`:=`",
        () if allows("]") && allows(",") => "`,` or `]`",
        () if allows("]") => "`]`",
        () if allows(")") => "`)`",
        () if allows("≠") => "`=`, `≠` or `is constant`",
        () if allows("=") && found != Token::Equals => "`=`",
        () if after_term || terminals.is_empty() => return None,
        () if allows("::") => "`::` and a type",
        () if allows("[") => "a type",
        () if allows(":") && goal == Goal::Statement => "`:` and the statement",
        () if allows("→") => "`→` and the function's result",
        () if allows(",") => "`,` and an equation",
        () if allows("NAME") => "a name",
        () => return None,
    })
}

fn advice(goal: Goal, tokens: Tokens, index: usize) -> Option<String> {
    let found = tokens.token(index);
    let advice = match (found, goal) {
        (Token::Equals, _) if tokens.top_level().all(|(outside, _)| outside != index) => {
            "to compare two numbers, write `==`"
        }
        (Token::Equals, Goal::Definition) => {
            "each definition starts with `def`; those after `where` are separated by commas"
        }
        (Token::Equals, Goal::Statement | Goal::Formula | Goal::Assumption) => {
            "an equation has two sides; join several equations with `and`"
        }
        (Token::Implies | Token::FollowsFrom, Goal::Statement) => {
            "write the conclusion, then `assuming` and the premises"
        }
        (Token::ForAll, Goal::Statement) => "list the variables before the `:`",
        (Token::Differs, _) => "`≠` can only be assumed; in a term, write `not (a == b)`",
        (Token::Quoted, Goal::Statement) => "phrases stand right after the theorem's name",
        (Token::Comma, Goal::Statement) if !tokens.take(index).contains(Token::Colon) => {
            "variables are separated by spaces"
        }
        (Token::Comma, Goal::Statement | Goal::Formula) => "join equations with `and`",
        (Token::HasType, _) => "types are inferred; to annotate a variable, write `(n :: Nat)`",
        (Token::Assign, Goal::Definition) => "a definition is written with `=`",
        (Token::Arrow | Token::Semicolon, _) => "a conditional on streams is written `(p → s; t)`",
        (Token::Lambda | Token::If, _) => "as an argument, it needs parentheses",
        (Token::Hole, _) => "`?` can stand for a hint, as `{ ? }`, or a proof, as `proof ? qed`",
        (Token::OpenHint | Token::CloseHint, _) => "group terms with `(` and `)`",
        (Token::Where, _) => "only a `def` can have a `where`, and only one",
        (Token::And, Goal::Term | Goal::Definition) => "to join two conditions, write `&&`",
        _ if found.is_keyword() => {
            return Some(format!("`{}` is a keyword, so it cannot be a name", tokens.text(index)));
        }
        _ => return None,
    };
    Some(advice.to_owned())
}

fn quote(tokens: Tokens, lexeme: Lexeme) -> String {
    const LONGEST: usize = 40;
    let text = tokens.source(lexeme.span);
    match text.char_indices().nth(LONGEST) {
        _ if lexeme.token == Token::End => "nothing".to_owned(),
        Some((end, _)) => format!("`{}…`", &text[..end]),
        None => format!("`{text}`"),
    }
}
