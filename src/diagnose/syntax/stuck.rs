//! Says what the grammar expected where it got stuck.

use super::scene::Scene;
use super::{error, quote};
use crate::diagnostic::Diagnostic;
use crate::source::Span;
use crate::syntax::fault::Piece;
use crate::syntax::{Token, is_unseen};

pub fn word(scene: &Scene) -> Diagnostic {
    let (span, text) = (scene.span(scene.at), scene.tokens.text(scene.at));
    if let (Token::Stray, Some(character)) = (scene.found(), text.chars().next()) {
        return stray_character(span, character);
    }
    let error = match wanted(scene) {
        Some(wanted) => expected(scene, wanted),
        None if scene.found() == Token::End => expected(scene, "more"),
        None => error(span, format!("{} cannot stand here", quote(scene.source(span)))),
    };
    let error = with_missing_symbol(scene, error);
    match advice(scene) {
        Some(advice) => error.help(advice),
        None => error,
    }
}

/// The symbol that the grammar waits for may be missing at any place before.
fn with_missing_symbol(scene: &Scene, error: Diagnostic) -> Diagnostic {
    match wanted(scene) {
        Some("`=`") => scene.guess(error, "add it", scene.between(scene.read(), " =")),
        Some("`:`") => {
            let after = scene.tokens.preceding(scene.at).map(|it| scene.insert_after(it.span, ":"));
            scene.guess(error, "add it", after.into_iter())
        }
        _ => error,
    }
}

pub fn expected(scene: &Scene, wanted: &str) -> Diagnostic {
    let message = |place, span| format!("expected {wanted}{place} {}", quote(scene.source(span)));
    // What follows the piece may be lines away, and is not at fault.
    match scene.tokens.preceding(scene.at) {
        Some(last) if scene.found() == Token::End => error(last.span, message(" after", last.span)),
        _ => error(scene.span(scene.at), message(", found", scene.span(scene.at))),
    }
}

pub fn no_hint(symbol: Span, text: &str) -> Diagnostic {
    let help = "with `?` for a hint, the checker suggests one";
    error(symbol, "this step has no hint").fix(help, symbol, format!("{text} {{ ? }}"))
}

fn stray_character(span: Span, character: char) -> Diagnostic {
    let code = format!("U+{:04X}", u32::from(character));
    if is_unseen(character) {
        let message = format!("there is an invisible character here ({code})");
        return error(span, message).fix("remove it", span, "");
    }
    if character == '`' {
        return error(span, "this backtick has no partner")
            .help("one name stands between two backticks, as in a `mod` b");
    }
    let error = error(span, format!("the character `{character}` ({code}) cannot stand here"));
    match character {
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
fn wanted(scene: &Scene) -> Option<&'static str> {
    let allows = |terminal| scene.expects(terminal);
    let after_term = allows("OPERATOR") && !allows("λ");
    Some(match scene.fault.piece {
        Piece::Stray => "`def`, `theorem`, `axiom`, `import` or `infixl`",
        Piece::Import if allows("QUOTED") => {
            "a path in quotes, or a library such as `std.calculus`"
        }
        Piece::Import if allows("NAME") => "the name of a library",
        Piece::Fixity if allows("NUMBER") => "a level from 0 to 9",
        Piece::Fixity => "an operator",
        Piece::Heading => "a name for the theorem",
        Piece::OneStep | Piece::Step => "a hint in brackets, such as `{ arithmetic }`",
        Piece::Definition if scene.at == 0 => "the name that is being defined",
        Piece::Case if scene.at == 0 => "a pattern",
        _ if allows("induction on") => "`induction on`, `cases on` or a hint",
        _ if allows("WORD") => "a definition, a theorem or a law",
        _ if allows("given") => "`given head` or the end of the link",
        _ if allows("λ") => "a term",
        _ if allows("then") => "`then`",
        _ if allows("else") => "`else`",
        _ if allows(";") => "`;` and the other branch",
        _ if allows(":=") => "`:=`",
        _ if allows("]") && allows(",") => "`,` or `]`",
        _ if allows("]") => "`]`",
        _ if allows(")") => "`)`",
        _ if allows("CASE_COLON") => "`:`",
        _ if allows("has a unique solution") => "`has a unique solution`",
        Piece::Definition | Piece::Link if allows("=") => "`=`",
        _ if after_term => return None,
        _ if allows("::") => "`::` and a type",
        _ if allows("NUMBER") && allows("→") => "`→` and the function's result",
        _ if allows("NUMBER") => "a parameter",
        _ if allows("[") => "a type",
        Piece::Statement if allows(":") => "`:` and the statement",
        _ if allows(",") && allows("NAME") => "`,` and an equation",
        _ if allows("NAME") => "a name",
        _ if allows("case") => "`case` or `qed`",
        _ => return None,
    })
}

fn advice(scene: &Scene) -> Option<String> {
    let advice = match (scene.found(), scene.fault.piece) {
        (Token::Name | Token::Backticked | Token::End, Piece::Fixity) if scene.at > 0 => {
            "an operator is made of symbols, such as `⊗` or `<+>`; how a name binds is fixed"
        }
        (_, Piece::Fixity) if scene.at > 0 => "this symbol has a fixed meaning, so choose another",
        (Token::Equals, Piece::Definition) => {
            "each definition starts with `def`; those after `where` are separated by commas"
        }
        (Token::Equals, Piece::Statement | Piece::Item) => {
            "an equation has two sides; join several equations with `and`"
        }
        (_, Piece::Link) if scene.expects("given") => "anything else needs a `=` step of its own",
        (Token::Differs, _) => "`≠` can only be assumed; in a term, write `not (a == b)`",
        (Token::Quoted, Piece::Statement) => "phrases stand right after the theorem's name",
        (Token::HasType, _) => "types are inferred; to annotate a variable, write `(n :: Nat)`",
        (Token::Arrow | Token::Semicolon, _) if scene.expects("OPERATOR") => {
            "a conditional on streams is written `(p → s; t)`"
        }
        (Token::Hole, _) => "`?` can stand for a whole line, a hint, a link or a proof",
        (Token::OpenHint | Token::CloseHint, _) => "group terms with `(` and `)`",
        (Token::Where, _) => "only a `def` can have a `where`, and only one",
        (Token::Proof, Piece::Line) => "a proof inside another stands right after a `case …:`",
        (Token::ForAll, _) => "only an assumption has a `∀`",
        (Token::Link | Token::Equivalent | Token::Implies | Token::FollowsFrom, Piece::Item) => {
            "a hint holds single equations; to use a theorem, give its name"
        }
        _ if scene.expects("else") => "every `if` has an `else`, since a term always has a value",
        (_, Piece::Stray) => return None,
        (Token::Then | Token::Else | Token::And, _) => return None,
        (found, _) if found.is_keyword() => {
            return Some(format!(
                "`{}` is a keyword, so it cannot be a name",
                scene.tokens.text(scene.at)
            ));
        }
        _ => return None,
    };
    Some(advice.to_owned())
}
