//! Mistakes in a claim and its assumptions.

use super::proof::is_one_of;
use crate::diagnose::syntax::scene::Scene;
use crate::diagnose::syntax::{error, is_short};
use crate::diagnostic::Diagnostic;
use crate::syntax::fault::FaultKind;
use crate::syntax::{Token, Tokens};

/// `: ∀ n : Nat, …`, `: ∀ s. …` and `… for all s`.
pub fn quantifier(scene: &Scene) -> Option<Diagnostic> {
    let tokens = scene.tokens;
    let (colon, _) = tokens.top_level().find(|(_, token)| token == &Token::Colon)?;
    let (claim, _) = tokens.split_before(|token| token == Token::Assuming);
    let is_in_words = |index| {
        ["all", "every", "each", "any"].iter().any(|word| tokens.has_words(index, &["for", word]))
    };
    let is_stuck_in = |index| {
        let is_first = matches!(tokens.token(index - 1), Token::Colon | Token::Comma);
        tokens.token(index) == Token::ForAll
            && index <= scene.at
            && !(is_first && tokens.take(scene.at).skip(index).contains(Token::Comma))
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
    let is_conditional =
        is_one_of(claim.text(0), &["if", "assume", "assuming", "suppose", "given"])
            && !claim.contains(Token::Else);
    let is_arrow = |(index, token): &(usize, Token)| match token {
        Token::Then => is_conditional,
        Token::Arrow => {
            let is_alone = scene.glued(colon + 1 + index) == claim.at(*index).span;
            is_alone && !claim.take(*index).contains(Token::Lambda)
        }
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

/// `c constant` and `a is not zero`.
pub fn in_words(scene: &Scene) -> Option<Diagnostic> {
    let FaultKind::NotAnEquation(_) = scene.fault.kind else { return None };
    let tokens = scene.around(scene.fault.span);
    let is_word = |index: &usize| {
        matches!(
            tokens.text(*index),
            "is" | "not" | "non" | "constant" | "const" | "nonzero" | "positive"
        )
    };
    let words = tokens.skip((1..tokens.len()).find(is_word)?).span();
    let meant =
        match &*scene.source(words).replace(['-', ' '], "").trim_start_matches("is").to_owned() {
            "constant" | "const" | "aconstant" | "aconstantstream" => "is constant",
            "notzero" | "nonzero" | "not0" => "≠ 0",
            "positive" => "> 0",
            "negative" => "< 0",
            _ => {
                let error = error(
                    words,
                    "an assumption is an equation, an inequality, `a ≠ b` or `c is constant`",
                );
                return Some(
                    error.help("to say what a variable is, annotate it, as in `(n :: Nat)`"),
                );
            }
        };
    scene.confirm(
        error(words, format!("this assumption is written `… {meant}`")),
        "write it so",
        (words, meant.into()),
    )
}

/// A claim in quotes, as Isabelle has it.
pub fn quoted(scene: &Scene) -> Option<Diagnostic> {
    let (span, text) = (scene.span(scene.at), scene.tokens.text(scene.at));
    let is_claim = scene.found() == Token::Quoted && text.contains(['=', '<', '>', '≤', '≥', '≠']);
    let patch = is_claim.then(|| (span, crate::syntax::unquoted(text).to_owned()))?;
    scene.confirm(error(span, "a statement stands in no quotes"), "remove them", patch)
}

/// `: s t, …`, with no `∀`.
pub fn bare_variables(scene: &Scene) -> Option<Diagnostic> {
    let (colon, _) = scene.read().top_level().find(|(_, token)| *token == Token::Colon)?;
    let names = scene.tokens.take(scene.at).skip(colon + 1);
    let are_variables = !names.is_empty() && (0..names.len()).all(|it| is_short(names.text(it)));
    (scene.found() == Token::Comma && are_variables).then_some(())?;
    let error = error(names.span(), "after the colon, variables are introduced by `∀` or `forall`");
    scene.confirm(error, "add it", scene.insert_after(scene.span(colon), " ∀"))
}

/// `if and only if`
pub fn equivalence(scene: &Scene) -> Option<Diagnostic> {
    let wordings: [&[&str]; 2] = [&["if", "and", "only", "if"], &["is", "equivalent", "to"]];
    let span = scene.suspects().find_map(|start| {
        let words = wordings.iter().find(|words| scene.tokens.has_words(start, words))?;
        Some(scene.tokens.skip(start).take(words.len()).span())
    })?;
    scene.confirm(
        error(span, "equivalence is written `⟺` or `<=>`"),
        "write `⟺`",
        (span, "⟺".into()),
    )
}
