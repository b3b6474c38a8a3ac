//! Mistakes between `theorem` and the proof.

use super::declaration::looks_like_type;
use crate::diagnose::syntax::scene::Scene;
use crate::diagnose::syntax::{error, stuck};
use crate::diagnostic::Diagnostic;
use crate::syntax::fault::{FaultKind, Piece};
use crate::syntax::{Token, Tokens};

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
    let plain: String =
        scene.source(span).replace(['-', '.', ' '], "_").replace(['"', '“', '”'], "");
    let (error, replacement) = match after.token(0) {
        Token::Name if written.len() > 1 => {
            (error(span, "a name is made of letters, digits, `_` and `'`"), plain)
        }
        _ if !is_heading => return None,
        Token::Number => (stuck::word(scene), format!("t{plain}")),
        Token::Quoted => (stuck::word(scene), format!("{plain} {}", scene.source(span))),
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
pub fn variables(scene: &Scene) -> Option<Diagnostic> {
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
    Some(scene.offer(error, "add it", scene.insert_after(tokens.preceding(end)?.span, ":")))
}

/// `: ∀ n : Nat, …`, `: ∀ s. …` and `… for all s`.
pub fn quantifier(scene: &Scene) -> Option<Diagnostic> {
    let tokens = scene.tokens;
    let (colon, _) = tokens.top_level().find(|(_, token)| token == &Token::Colon)?;
    let (claim, _) = tokens.split_before(|token| token == Token::Assuming);
    let is_in_words = |index| {
        ["all", "every", "each", "any"].iter().any(|word| tokens.has_words(index, &["for", word]))
    };
    let is_stuck_in = |index| {
        let binders = scene.read().skip(index);
        let is_first = matches!(tokens.token(index - 1), Token::Colon | Token::Comma);
        tokens.token(index) == Token::ForAll
            && index <= scene.at
            && !(is_first && binders.take(scene.at - index).contains(Token::Comma))
    };
    let start = (colon + 1..claim.len()).find(|it| is_stuck_in(*it) || is_in_words(*it))?;
    let rest = claim.skip(start + 1 + usize::from(is_in_words(start)));
    let error = error(scene.span(start), "the variables of a theorem are listed before its `:`")
        .note("they can also follow it, as in `∀ (n :: Nat) s, …`");
    let ends = |index: &usize| matches!(rest.text(*index), "," | "." | "→" | "->");
    let (binders, span, kept) = if start == colon + 1 {
        let Some(end) = rest.top_level().map(|(index, _)| index).find(ends) else {
            return Some(error);
        };
        (rest.take(end), scene.span(colon).to(rest.at(end).span), "")
    } else {
        let body = claim.take(start - usize::from(tokens.token(start - 1) == Token::Comma));
        (rest, scene.span(colon).to(claim.span()), scene.source(body.skip(colon + 1).span()))
    };
    let replacement = format!(" {}: {kept}", as_binders(binders));
    Some(scene.offer(error, "move them there", (span, replacement.trim_end().to_owned())))
}

/// `n : Nat` as `(n :: Nat)`.
fn as_binders(tokens: Tokens) -> String {
    let text = tokens.source(tokens.span()).replace("::", ":").replace(':', "::").replace(',', "");
    let is_bare = tokens.top_level().any(|(_, it)| matches!(it, Token::Colon | Token::HasType));
    if is_bare { format!("({text})") } else { text }
}

/// `A ⟹ B`, `A → B` and `if A then B`.
pub fn implication(scene: &Scene) -> Option<Diagnostic> {
    let (colon, _) = scene.tokens.top_level().find(|(_, token)| token == &Token::Colon)?;
    let claim = scene.tokens.skip(colon + 1);
    let is_conditional = claim.has_words(0, &["if"]) && !claim.contains(Token::Else);
    let is_arrow = |(index, token): &(usize, Token)| match token {
        Token::Then => is_conditional,
        Token::Arrow => !claim.take(*index).contains(Token::Lambda),
        _ => *token == Token::Implies || matches!(claim.text(*index), "=>" | "⟶" | "implies"),
    };
    let arrows: Vec<_> =
        claim.top_level().filter(is_arrow).map(|(index, _)| index).take(20).collect();
    let last = *arrows.last().filter(|_| !claim.take(arrows[0]).contains(Token::Assuming))?;
    let starts = [usize::from(is_conditional)].into_iter().chain(arrows.iter().map(|it| it + 1));
    let premises =
        starts.zip(&arrows).map(|(start, end)| scene.source(claim.take(*end).skip(start).span()));
    let premises = premises.collect::<Vec<_>>().join(" and ");
    let replacement = format!("{} assuming {premises}", scene.source(claim.skip(last + 1).span()));
    let error = error(
        claim.at(last).span,
        "a statement has no implication: its premises follow `assuming`",
    );
    let help = "write the conclusion, then `assuming` and the premises";
    match scene.confirm(error.clone(), help, (claim.span(), replacement)) {
        None if claim.token(last) == Token::Implies => Some(error.help(help)),
        confirmed => confirmed,
    }
}

/// `a = b = c` and `a < b ≤ c`.
pub fn three_sides(scene: &Scene) -> Option<Diagnostic> {
    let tokens = scene.tokens;
    let first = match scene.fault.kind {
        FaultKind::Ungrouped(first) => first,
        _ if scene.found() == Token::Equals => {
            scene.span(scene.suspects().skip(1).find(|it| tokens.token(*it) == Token::Equals)?)
        }
        _ => return None,
    };
    let second = scene.span(scene.at);
    let middle = scene.around(first.to(second));
    let middle = middle.take(middle.len() - 1).skip(1);
    // Words such as `where` between two equations are another mistake.
    let words = ["if", "when", "given", "provided", "assume", "for", "with", "iff", "or", "&&"];
    if (0..middle.len())
        .any(|index| words.contains(&middle.text(index)) || middle.has_words(index, &["assuming"]))
    {
        return None;
    }
    let error = error(second, "an equation or inequality has two sides");
    let patch = scene.insert_after(middle.span(), &format!(" and {}", scene.source(middle.span())));
    scene.confirm(error, "join two of them with `and`", patch)
}
