//! Too many brackets around hints, and a hint or a line where the other belongs.

use crate::diagnose::syntax::scene::Scene;
use crate::diagnose::syntax::{error, stuck};
use crate::diagnostic::Diagnostic;
use crate::syntax::{Token, Tokens};

/// The hint that the tokens start with.
fn hint(tokens: Tokens<'_>) -> Option<Tokens<'_>> {
    let close = tokens.find(|token| token == Token::CloseHint)?;
    (tokens.token(0) == Token::OpenHint).then(|| tokens.take(close + 1))
}

/// `{{ … }}`
pub fn doubled(scene: &Scene) -> Option<Diagnostic> {
    let rest = scene.tokens.skip(scene.at);
    let inner = hint(rest.skip(1)).filter(|_| rest.token(0) == Token::OpenHint)?;
    let outer = rest.take(inner.len() + 2);
    let patch = (outer.span(), scene.source(inner.span()).to_owned());
    let error = error(rest.take(2).span(), "a hint has one pair of brackets");
    scene
        .confirm(error, "remove the others", patch)
        .filter(|_| rest.token(inner.len() + 1) == Token::CloseHint)
}

/// `{ a } { b }` and `{ a } and { b }`.
pub fn second(scene: &Scene) -> Option<Diagnostic> {
    let tokens = scene.tokens;
    let close = tokens.preceding(0).filter(|it| it.token == Token::CloseHint)?.span;
    let second =
        hint(tokens.skip(usize::from(matches!(tokens.token(0), Token::And | Token::Comma))))?;
    let opening = second.at(0).span;
    let error = error(opening, "a step has one hint, whose items are separated by `,` or `and`");
    scene.confirm(error, "join them", (scene.remove(close).0.to(opening), ",".into()))
}

/// `= by { hint }`
pub fn after_by(scene: &Scene) -> Option<Diagnostic> {
    let follows_step = scene.tokens.preceding(scene.at)?.token.is_step();
    let by = (scene.found() == Token::By && follows_step).then(|| scene.span(scene.at))?;
    hint(scene.tokens.skip(scene.at + 1))?;
    scene.confirm(
        error(by, "a hint follows the symbol of its step with no `by`"),
        "remove it",
        scene.remove(by),
    )
}

/// `proof { hint } qed`, and `proof { chain }`.
pub fn after_proof(scene: &Scene) -> Option<Diagnostic> {
    let (tokens, opening) = (scene.tokens, scene.span(0));
    if tokens.preceding(0)?.token != Token::Proof || tokens.token(0) != Token::OpenHint {
        return None;
    }
    if !tokens.skip(1).contains(Token::OpenHint) && tokens.contains(Token::CloseHint) {
        let patch = (opening, format!("by {}", tokens.text(0)));
        return scene.confirm(error(opening, super::opening::ONE_STEP), "add `by`", patch);
    }
    let rest = scene.around(opening.to(scene.section.span()));
    let inside = rest.skip(1).take(rest.len().checked_sub(2)?).span();
    let replacement = format!("{}{}\nqed", rest.gap_before(1), scene.source(inside));
    let error = error(opening, "a chain stands between `proof` and `qed`, with no brackets");
    scene.confirm(error, "write it so", (scene.remove(opening).0.to(rest.span()), replacement))
}

/// Nothing between two steps, or before the first or after the last.
pub fn no_line(scene: &Scene) -> Option<Diagnostic> {
    let (before, after) = (scene.tokens.preceding(0)?, scene.tokens.at(0));
    let note = match (before.token, after.token) {
        _ if !scene.tokens.is_empty() => return None,
        (Token::CloseHint, _) => {
            "a line follows each hint; the last one is a side of the statement"
        }
        (_, next) if next.is_step() => "a chain starts with a line: one side of the statement",
        _ => return None,
    };
    let patch = scene.insert_after(before.span, &format!("\n{}  ?", scene.indentation(after.span)));
    Some(scene.offer(
        stuck::word(scene).note(note),
        "with `?` for a line, the checker suggests one",
        patch,
    ))
}
