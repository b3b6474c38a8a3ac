//! A bracket without a partner is reported at that bracket, not where the grammar gets stuck.

use super::error;
use super::scene::Scene;
use crate::diagnostic::Diagnostic;
use crate::source::Span;
use crate::syntax::{Token, Unmatched};

/// `(` and `[`, up to the hint that follows the fault.
pub fn unmatched(scene: &Scene) -> Option<Diagnostic> {
    let hint = scene.tokens.skip(scene.at).find(|token| token == Token::OpenHint);
    let tokens = scene.tokens.take(hint.map_or(scene.tokens.len(), |hint| scene.at + hint));
    Some(match scene.tokens.unmatched().and(tokens.unmatched())? {
        Unmatched::Closing(index) => {
            let span = scene.span(index);
            let error = scene.offer(unopened(scene, span), "remove it", scene.remove(span));
            let opening = if tokens.token(index) == Token::CloseParen { "(" } else { "[" };
            let starts = tokens.take(index).top_level().map(|(at, _)| scene.span(at));
            let starts = starts.map(|it| (Span { end: it.start, ..it }, opening.to_owned()));
            scene.guess(error, "open it here", starts.collect::<Vec<_>>().into_iter().rev())
        }
        Unmatched::Crossed(opening, closing) => {
            let (wanted, span) = (closer(tokens.text(opening)), scene.span(closing));
            let error = unclosed(scene, scene.span(opening))
                .label(span, format!("`{}` comes first", tokens.text(closing)));
            let is_swap = tokens.skip(closing + 1).unmatched().is_none();
            let kept = if is_swap { "" } else { tokens.text(closing) };
            scene.offer(error, &format!("write `{wanted}`"), (span, format!("{wanted}{kept}")))
        }
        Unmatched::Opening(index) => {
            let wanted = closer(tokens.text(index));
            let inside = tokens.take(scene.at.max(index + 1));
            let end = inside.skip(inside.len()).span();
            let error = unclosed(scene, scene.span(index))
                .label(end, format!("expected `{wanted}` by here"));
            let error = scene.offer(error, "close it there", scene.insert_after(end, wanted));
            let earlier = scene.between(inside.skip(index + 1), wanted);
            scene.guess(error, "close it earlier", earlier)
        }
    })
}

/// The bracket of a hint, if the grammar is stuck at one that has no partner.
pub fn unmatched_hint(scene: &Scene) -> Option<Diagnostic> {
    let (rest, span) = (scene.tokens.skip(scene.at + 1), scene.span(scene.at));
    let next = rest.find(|token| matches!(token, Token::OpenHint | Token::CloseHint));
    if scene.found() != Token::OpenHint || next.is_some_and(|it| rest.token(it) == Token::CloseHint)
    {
        return None;
    }
    let (line, wanted) = (scene.rest_of_line(scene.at), closer(scene.tokens.text(scene.at)));
    let last = line.at(line.len() - 1);
    let patch = match line.unmatched() {
        Some(Unmatched::Closing(index)) if index + 1 == line.len() => {
            (last.span, wanted.to_owned())
        }
        _ => scene.insert_after(last.span, &format!(" {wanted}")),
    };
    let advice = format!("end the hint with `{wanted}`");
    let error = unclosed(scene, span);
    Some(scene.confirm(error.clone(), &advice, patch).unwrap_or_else(|| error.help(advice)))
}

pub fn unopened(scene: &Scene, bracket: Span) -> Diagnostic {
    error(bracket, format!("this `{}` has no opening bracket", scene.source(bracket)))
}

fn unclosed(scene: &Scene, bracket: Span) -> Diagnostic {
    error(bracket, format!("this `{}` is never closed", scene.source(bracket)))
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
