//! Mistakes between `theorem` and its colon.

use super::declaration::looks_like_type;
use crate::diagnose::syntax::scene::Scene;
use crate::diagnose::syntax::{error, stuck};
use crate::diagnostic::Diagnostic;
use crate::syntax::Token;
use crate::syntax::fault::{FaultKind, Piece};

/// A name that is missing, a number, a phrase, or words joined by hyphens.
pub fn name(scene: &Scene) -> Option<Diagnostic> {
    let after = scene.section.skip(1);
    let is_glued = |index: &usize| {
        after.gap_before(*index).is_empty()
            && (matches!(after.token(*index), Token::Name | Token::Number | Token::Minus)
                || after.text(*index) == ".")
    };
    let written = after.take(1 + (1..after.len()).take_while(is_glued).count());
    let (span, is_heading) = (written.span(), scene.fault.piece == Piece::Heading);
    let text = scene.source(span);
    let (text, colon) = text.strip_suffix('.').map_or((text, ""), |name| (name, ":"));
    let plain = text.replace(['-', '.', ' '], "_").replace(['"', '“', '”'], "") + colon;
    let (error, replacement) = match after.token(0) {
        Token::Name if written.len() > 1 => {
            (error(span, "a name is made of letters, digits, `_` and `'`"), plain)
        }
        _ if !is_heading => return None,
        Token::Number => (stuck::word(scene), format!("t{plain}")),
        Token::Quoted => (stuck::word(scene), format!("{plain} {}", scene.source(span))),
        Token::OpenParen
            if after.token(1) == Token::Name && after.token(2) == Token::CloseParen =>
        {
            let end = after.take(3 + usize::from(matches!(after.text(3), "." | ":"))).span();
            return Some(scene.offer(
                stuck::word(scene),
                "name it so",
                (end, format!("{}:", after.text(1))),
            ));
        }
        Token::Colon => {
            return Some(scene.offer(
                stuck::word(scene),
                "name it",
                scene.insert_after(scene.section.at(0).span, " t"),
            ));
        }
        _ => return None,
    };
    scene.confirm(error, "name it so", (span, replacement))
}

/// What stands between the name and the colon.
pub fn list(scene: &Scene) -> Option<Diagnostic> {
    let (tokens, span) = (scene.tokens, scene.span(scene.at));
    let is_before_colon = tokens.take(scene.at).top_level().all(|(_, token)| token != Token::Colon);
    if !is_before_colon || !matches!(scene.fault.kind, FaultKind::Unexpected(_)) {
        return None;
    }
    let has_colon = tokens.top_level().any(|(_, token)| token == Token::Colon);
    match scene.found() {
        Token::Comma if has_colon => {
            let opening = scene.suspects().find(|index| tokens.token(*index) == Token::OpenParen);
            let (head, _) =
                tokens.skip(opening.unwrap_or(scene.at)).split_before(|it| it == Token::Colon);
            let is_typed = head.contains(Token::HasType);
            let dropped: &[char] = if is_typed { &[','] } else { &[',', '(', ')'] };
            let plain = format!(" {}", scene.source(head.span()).replace(dropped, " "));
            let words: Vec<_> = plain.split_whitespace().collect();
            let space = if head.gap_before(0).is_empty() { " " } else { "" };
            let error = error(span, "variables are separated by spaces");
            Some(scene.offer(
                error,
                "write them so",
                (head.span(), format!("{space}{}", words.join(" "))),
            ))
        }
        Token::CloseParen
            if has_colon && tokens.token(scene.at.checked_sub(2)?) == Token::OpenParen =>
        {
            let group = scene.span(scene.at - 2).to(span);
            let error = error(group, "only a variable with a type stands in parentheses");
            scene.confirm(error, "remove them", scene.replace(group, tokens.text(scene.at - 1)))
        }
        Token::OpenHint | Token::OpenList if has_colon => {
            let length = tokens
                .skip(scene.at)
                .find(|it| matches!(it, Token::CloseHint | Token::CloseList))?;
            let group = span.to(scene.span(scene.at + length));
            let error = error(group, "there are no implicit arguments: types are inferred")
                .note("list each variable by its name, or as `(n :: Nat)`");
            Some(if tokens.text(scene.at + length - 1) == "Type" {
                scene.offer(error, "remove this", scene.remove(group))
            } else {
                error
            })
        }
        Token::Quoted => {
            let before = tokens.take(scene.at).span();
            let swapped = format!("{} {}", scene.source(span), scene.source(before));
            let error = error(span, "phrases stand right after the theorem's name");
            Some(scene.offer(error, "move it there", (before.to(span), swapped)))
        }
        Token::HasType if has_colon && scene.expects(":") && scene.at > 0 => {
            let (group, _) = tokens.skip(scene.at - 1).split_before(|token| token == Token::Colon);
            let error = error(group.span(), "a variable with a type stands in parentheses");
            let patch = (group.span(), format!("({})", scene.source(group.span())));
            scene.confirm(error, "add them", patch).or_else(|| missing_colon(scene))
        }
        Token::Colon => None,
        Token::Equals if has_colon && looks_like_type(tokens.take(scene.at + 1)) => None,
        _ if scene.expects(":") || scene.expects("::") => missing_colon(scene),
        _ => None,
    }
}

fn missing_colon(scene: &Scene) -> Option<Diagnostic> {
    let (tokens, span) = (scene.tokens, scene.span(scene.at));
    let error = stuck::expected(scene, "`:` and the statement");
    let is_mark = matches!(tokens.text(scene.at), "::" | ":=" | "." | ";" | "," | "=");
    if is_mark
        && tokens.skip(scene.at + 1).contains(Token::Equals)
        && let Some(confirmed) = scene.confirm(error.clone(), "write `:`", (span, ":".into()))
    {
        return Some(confirmed);
    }
    // The variables end at the end of the line, or where one of them is used.
    let names = (0..scene.at).take(100);
    let is_repeated = |index| (0..index).any(|earlier| tokens.text(earlier) == tokens.text(index));
    let is_variable = |index| {
        tokens.token(index) != Token::Name
            || tokens.text(index).chars().count() <= 2
                && !matches!(tokens.text(index), "Σ" | "Δ")
                && !is_repeated(index)
    };
    let end = (0..=scene.at).find(|index| tokens.starts_line(*index));
    let end = end.or_else(|| names.clone().find(|index| !is_variable(*index))).unwrap_or(0);
    let error = scene.offer(error, "add it", scene.insert_after(tokens.preceding(end)?.span, ":"));
    let unnamed = scene.insert_after(scene.section.at(0).span, " t:");
    Some(scene.offer(error, "the theorem may lack its name too: add both", unnamed))
}

/// An assumption before the colon: `a assuming a ≠ 0: …`, or `(h : a ≠ 0)` as Lean has it.
pub fn premise(scene: &Scene) -> Option<Diagnostic> {
    let rest = scene.tokens.skip(scene.at);
    let (moved, premise) = match scene.found() {
        Token::Assuming => {
            let (colon, _) = rest.top_level().find(|(_, token)| *token == Token::Colon)?;
            (rest.take(colon), rest.take(colon).skip(1))
        }
        Token::Colon if scene.expects("::") => {
            let group = scene.tokens.skip(scene.at.checked_sub(2)?);
            let group = group.take(group.top_level().nth(1)?.0);
            (group, group.take(group.len() - 1).skip(3))
        }
        _ => return None,
    };
    let relates = |index| {
        premise.token(index).is_relation()
            || matches!(premise.text(index), "<" | ">" | "≤" | "≥" | "<=" | ">=" | "is")
    };
    let after = scene.tokens.skip(moved.position(moved.len()) - scene.tokens.position(0));
    let keyword = if after.contains(Token::Assuming) { "and" } else { "assuming" };
    let replacement = format!(
        "{}{} {keyword} {}",
        after.gap_before(0),
        scene.source(after.span()),
        scene.source(premise.span())
    );
    let error = error(moved.span(), "an assumption follows the claim, after `assuming`");
    let span = scene.remove(moved.span()).0.to(after.span());
    (0..premise.len()).any(relates).then(|| error.fix("move it there", span, replacement))
}
