//! Terms and claims that the language does not have.

use crate::diagnose::syntax::error;
use crate::diagnose::syntax::scene::Scene;
use crate::diagnose::syntax::symbols::{self, NO_EXISTENCE, NO_SETS, write};
use crate::diagnostic::Diagnostic;
use crate::syntax::fault::Piece;
use crate::syntax::{Token, Tokens};

const NO_LISTING: &str = "a stream is not listed: write `1 ≺ 2 ≺ s`, or `[1, 2] ≪ s`";

pub fn notation(scene: &Scene) -> Option<Diagnostic> {
    let tokens = scene.tokens;
    let is_followed =
        |index: usize, word| (index + 1..tokens.len()).take(200).any(|it| tokens.text(it) == word);
    let is_dots = |index| matches!(tokens.text(index), "..." | ".." | "…");
    let is_statement = scene.fault.piece == Piece::Statement;
    let cause = |index: usize| match tokens.text(index) {
        "|" if matches!(scene.source(scene.glued(index + 2)), "<-" | "←") => {
            Some("there are no comprehensions: write `map f s`")
        }
        "or" | "∨" | "||"
            if is_statement
                && scene.found() == Token::Equals
                && tokens.take(index).contains(Token::Equals) =>
        {
            Some(
                "a statement cannot offer a choice of equations: write `(a == 0 || a == 1) = True`",
            )
        }
        "!" if scene.is_undeclared(index)
            && index > 0
            && tokens.gap_before(index).is_empty()
            && matches!(
                tokens.token(index - 1),
                Token::Name | Token::Number | Token::CloseParen
            ) =>
        {
            Some(
                "there is no factorial sign: `std.streams` has the stream `fac`, and `n!` is `fac !! n`",
            )
        }
        "?" if is_followed(index, ":") && index == scene.at && index > 0 => {
            Some("a conditional is written `if b then x else y`")
        }
        "{" if index == scene.at && index > 0 && tokens.text(index - 1).ends_with('_') => {
            Some("there are no subscripts: write `s !! n` for an element, and `Σ s` for the sums")
        }
        "<" | "⟨"
            if index == scene.at
                && tokens.token(index + 1) == Token::Number
                && tokens.token(index + 2) == Token::Comma =>
        {
            Some(NO_LISTING)
        }
        "," if index == scene.at && (index..tokens.len()).take(40).any(is_dots) => Some(NO_LISTING),
        "@" if scene.fault.piece == Piece::Definition
            && !tokens.take(index).contains(Token::Equals) =>
        {
            Some("a pattern has no name of its own: write `s`, and use `head s` and `tail s`")
        }
        "exists" | "Exists" => Some(NO_EXISTENCE),
        "there" if matches!(tokens.text(index + 1), "is" | "exists") => Some(NO_EXISTENCE),
        "for" if tokens.text(index + 1) == "some" => Some(NO_EXISTENCE),
        "{" if is_set(tokens.skip(index + 1)) && index == scene.at => Some(NO_SETS),
        "let" if is_followed(index, "=") || is_followed(index, ":=") => {
            Some(symbols::find("let")?.cause)
        }
        "in" | "elem" | "`elem`" if is_statement => Some(NO_SETS),
        "match" if is_followed(index, "with") => Some(symbols::find("match")?.cause),
        "case" if is_followed(index, "of") && scene.fault.piece == Piece::Definition => {
            Some("there is no `case … of` in a term: give one `def` for each case")
        }
        _ if scene.is_undeclared(index) && tokens.token(index + 1) != Token::OpenHint => {
            let cause = symbols::find(&tokens.name(index).text)?.cause;
            [NO_SETS, NO_EXISTENCE].contains(&cause).then_some(cause)
        }
        _ => None,
    };
    let (index, cause) =
        scene.suspects().filter_map(|index| Some((index, cause(index)?))).last()?;
    let error = error(scene.span(index), cause);
    Some(match cause {
        NO_SETS => error.help(
            "give a variable a type, as in `(n :: Nat)`; name an element, as in `s !! n = a`",
        ),
        NO_EXISTENCE => error.help("name the value that exists, and state an equation about it"),
        _ => error,
    })
}

/// Whether `x | …}` or `1, 2}` follows a brace.
fn is_set(tokens: Tokens) -> bool {
    let (inside, _) = tokens.split_before(|token| token == Token::CloseHint);
    (0..inside.len()).any(|index| inside.text(index) == "|")
        || inside.token(0) == Token::Number && inside.token(1) == Token::Comma
}

/// `s[1:]`
pub fn slice(scene: &Scene) -> Option<Diagnostic> {
    let tokens = scene.tokens;
    let open = scene.suspects().take(4).find(|it| tokens.token(*it) == Token::OpenList)?;
    let slice = tokens.skip(open.checked_sub(1)?);
    let slice = slice.take(slice.find(|token| token == Token::CloseList)? + 1);
    (slice.gap_before(1).is_empty() && slice.token(0) == Token::Name).then_some(())?;
    let inside = scene.source(slice.skip(1).span()).replace(' ', "");
    let meant = match &*inside {
        "[1:]" => Some("tail"),
        "[::2]" | "[0::2]" => Some("evens"),
        _ if inside.contains(':') => None,
        _ => return None,
    };
    let error = error(slice.span(), "there are no slices: use `tail s`, `evens s` or `s !! n`");
    Some(meant.into_iter().fold(error, |error, function| {
        let call = format!("({function} {})", slice.text(0));
        scene.offer(error, &write(&call), (slice.span(), call))
    }))
}
