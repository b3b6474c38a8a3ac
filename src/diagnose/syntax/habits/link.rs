//! Mistakes inside the brackets of a link or a hint.

use crate::diagnose::syntax::scene::Scene;
use crate::diagnose::syntax::{error, stuck};
use crate::diagnostic::Diagnostic;
use crate::source::Span;
use crate::syntax::fault::{FaultKind, Piece};
use crate::syntax::{Token, claim_of_uniqueness};

/// A link that does not say `has a unique solution`, or a hint that does.
pub fn wording(scene: &Scene) -> Option<Diagnostic> {
    let tokens = scene.tokens;
    let FaultKind::Unexpected(_) = scene.fault.kind else { return None };
    let is_claimed = claim_of_uniqueness(tokens).is_some();
    if scene.fault.piece == Piece::Item {
        let symbol =
            scene.section.at(tokens.position(0).checked_sub(scene.section.position(2))?).span;
        let error = error(symbol, "a step that appeals to a unique solution is written `⊂`");
        return is_claimed.then(|| error.fix("write `⊂`", symbol, "⊂"));
    }
    if is_claimed {
        let is_other_word = scene.expects("given") && tokens.has_words(scene.at + 1, &["head"]);
        let span = is_other_word.then(|| scene.span(scene.at))?;
        let error = error(span, "the first element follows the word `given`");
        return scene.confirm(error, "write `given`", (span, "given".into()));
    }
    if (0..tokens.len()).any(|it| matches!(tokens.text(it), "==" | ":="))
        && !tokens.contains(Token::Equals)
    {
        return None;
    }
    let is_about_links = |index| {
        ["unique", "uniqueness", "fixed", "fixpoint", "coinduction", "link", "ufp"]
            .iter()
            .any(|word| tokens.has_words(index, &[word]))
    };
    if !tokens.is_empty()
        && !tokens.contains(Token::Equals)
        && !(0..tokens.len()).any(is_about_links)
    {
        let symbol = scene.around(tokens.preceding(0)?.span).preceding(0)?.span;
        let error = error(symbol, "`⊂` is only for a link, and this is an ordinary hint");
        let error = error.fix("write `=`", symbol, "=");
        return Some(error.fix("or, with `?`, let the checker find the link", tokens.span(), "?"));
    }
    let error = error(tokens.span(), "a link says that an equation has a unique solution");
    let advice = "write it as in `x = 0 ≺ x + 1 has a unique solution`";
    let Some(equals) = tokens.find(|token| token == Token::Equals) else {
        let patch = (tokens.span(), if tokens.is_empty() { " ?" } else { "?" }.to_owned());
        return Some(scene.offer(error.help(advice), "with `?`, the checker finds it", patch));
    };
    let word_from = |start, words: &[&str]| {
        let is_word = |index: &usize| words.iter().any(|word| tokens.has_words(*index, &[word]));
        (start..tokens.len()).find(is_word).unwrap_or(tokens.len())
    };
    let start = word_from(equals, &["has", "have", "is", "admits", "unique", "uniquely", "given"]);
    let start = start - usize::from(tokens.token(start - 1) == Token::Comma);
    let wording = tokens.take(word_from(start, &["given"])).skip(start);
    let patch = match wording.is_empty() {
        true => scene.insert_after(wording.span(), " has a unique solution"),
        false => scene.replace(wording.span(), "has a unique solution"),
    };
    Some(
        scene
            .confirm(error.clone(), "say so in these words", patch)
            .unwrap_or_else(|| error.help(advice)),
    )
}

pub fn quantified_item(scene: &Scene) -> Option<Diagnostic> {
    let tokens = scene.tokens;
    let error = error(scene.span(0), "an equation in a hint has no `∀`")
        .note("a letter that is not in scope stands for any value");
    let end = tokens.find(|token| token == Token::Comma).unwrap_or(0);
    let span = Span { end: scene.span(end + 1).start, ..scene.span(0) };
    (tokens.token(0) == Token::ForAll)
        .then(|| scene.offer(error, "remove it", (span, String::new())))
}

/// A separator with no item after it, or none before it.
pub fn stray_separator(scene: &Scene) -> Option<Diagnostic> {
    let tokens = scene.tokens;
    let next = tokens.at(0);
    let span = if next.token == Token::CloseHint { tokens.preceding(0)?.span } else { next.span };
    tokens.is_empty().then(|| scene.offer(stuck::word(scene), "remove it", scene.remove(span)))
}

/// `x = … and y = …`
pub fn several(scene: &Scene) -> Option<Diagnostic> {
    let equations = scene.tokens.take(claim_of_uniqueness(scene.tokens)?.start);
    let mut outside = equations.top_level().skip_while(|(_, token)| *token != Token::Equals);
    let (joint, _) =
        outside.find(|(_, it)| matches!(it, Token::And | Token::Comma | Token::Semicolon))?;
    let message = match (0..equations.len())
        .any(|it| equations.has_words(it, &["head", equations.text(it + 1), "="]))
    {
        true => "a link has one equation: the first element follows it, as in `… given head x = 0`",
        false => "a link has one equation: write a system as in `(x, y) = (0 ≺ y, 1 ≺ x)`",
    };
    outside.any(|(_, token)| token == Token::Equals).then(|| error(scene.span(joint), message))
}

/// `by { x = … has a unique solution }`, which parses as an equation in a hint.
pub fn as_whole_proof(scene: &Scene) -> Option<Diagnostic> {
    claim_of_uniqueness(scene.tokens)?;
    let (statement, proof) = scene.section.split_before(|token| token == Token::By);
    let error = error(proof.at(0).span, "a link is a step `⊂` of a chain, and no hint for `by`");
    (proof.position(2) == scene.tokens.position(0)).then_some(())?;
    let (colon, _) = statement.top_level().find(|(_, token)| *token == Token::Colon)?;
    let (claim, _) = statement.skip(colon + 1).split_before(|token| token == Token::Assuming);
    let (left, right) = claim.split_before(|token| token == Token::Equals);
    let [left, link, right] =
        [left, proof.skip(1), right.skip(1)].map(|it| scene.source(it.span()));
    let chain = format!("proof\n    {left}\n  ⊂ {link}\n    {right}\nqed");
    Some(scene.offer(error, "write the chain", (proof.span(), chain)))
}
