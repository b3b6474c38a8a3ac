//! Mistakes in what follows `proof`, and in the headers of cases.

use super::proof::{ARITHMETIC, HOW_TO_COINDUCE, UNFINISHED, is_one_of};
use crate::diagnose::syntax::scene::Scene;
use crate::diagnose::syntax::{error, stuck};
use crate::diagnostic::Diagnostic;
use crate::syntax::fault::FaultKind;
use crate::syntax::{Token, Tokens};

/// `proof:`, `proof calc` and `proof begin`.
pub fn word(scene: &Scene) -> Option<Diagnostic> {
    let (word, span) = (scene.tokens.text(0), scene.span(0));
    let is_first = scene.tokens.preceding(0)?.token == Token::Proof;
    let error = error(span, format!("the chain starts right after `proof`, with no `{word}`"));
    (is_first
        && matches!(word, "." | ":" | "-" | "calc" | "begin" | "have")
        && (word != "-" || scene.tokens.starts_line(1)))
    .then(|| error.fix("remove it", scene.remove(span).0, ""))
}

/// `proof sorry qed` and `proof arithmetic qed`, which parse as a chain of one line.
pub fn one_word(scene: &Scene) -> Option<Diagnostic> {
    let tokens = scene.tokens;
    let (word, span) = (tokens.text(0), tokens.span());
    let text = scene.source(span);
    let (message, replacement) = match word {
        _ if tokens.preceding(0)?.token != Token::Proof
            || tokens.at(tokens.len()).token != Token::Qed =>
        {
            return None;
        }
        _ if is_one_of(word, &UNFINISHED) => ("a proof is left open with `?`", "?".to_owned()),
        _ if is_one_of(word, &ARITHMETIC) => (ONE_STEP, "by { arithmetic }".to_owned()),
        "arithmetic" | "definition" | "assumption" => (ONE_STEP, format!("by {{ {text} }}")),
        _ => return None,
    };
    Some(error(span, message).fix(format!("write `{replacement}`"), span, replacement))
}

pub(super) const ONE_STEP: &str = "a proof of one step is written `by { hint }`";

/// What stands for `by induction on n`.
pub fn method(scene: &Scene) -> Option<Diagnostic> {
    let (tokens, proof) = (scene.tokens, scene.tokens.preceding(0)?);
    if proof.token != Token::Proof {
        return None;
    }
    let line = scene.rest_of_line(0);
    if tokens.is_empty() && tokens.at(0).token == Token::Qed {
        let error = error(proof.span, "this proof is empty");
        return Some(scene.offer(error, "leave it open", scene.insert_after(proof.span, " ?")));
    }
    let position =
        |words: &[&str]| (0..line.len()).find(|index| is_one_of(line.text(*index), words));
    if let Some(index) = position(&["coinduction", "cofix", "bisimulation"]) {
        let error =
            error(line.at(index).span, "there is no proof by coinduction").note(HOW_TO_COINDUCE);
        return Some(scene.offer(error, "start the chain at once", scene.remove(line.span())));
    }
    let Some(index) = position(&["induction", "induct", "cases", "case"]) else {
        let is_split = tokens.at(scene.at).token == Token::Case && tokens.is_empty();
        let message = "cases follow `proof by induction on` or `proof by cases on`, and a variable";
        return is_split.then(|| error(scene.span(scene.at), message));
    };
    let method = if line.text(index).len() > 5 { "induction" } else { "cases" };
    let mut subject = line.skip(index + 1);
    while is_one_of(subject.text(0), &["on", "over", "of", "in", "analysis", "distinction", ":"]) {
        subject = subject.skip(1);
    }
    let subject = scene.source(subject.span()).trim_end_matches([':', '.', ')']);
    let wanted = format!("by {method} on {subject}");
    if scene.source(line.span()) == wanted && scene.at >= line.len() {
        return Some(
            stuck::expected(scene, "`case`")
                .note("the cases start as in `case 0:` and `case n + 1:`"),
        );
    }
    let error = error(line.span(), format!("this is written `proof by {method} on n`"));
    let error = match method {
        "induction" if subject.contains([' ', ',']) => error.note(
            "an induction is on one variable; the others are general, and a case can hold another",
        ),
        _ => error,
    };
    Some(scene.offer(error, "write it so", (line.span(), wanted)))
}

/// The header of a case.
pub fn case(scene: &Scene) -> Option<Diagnostic> {
    let line = scene.rest_of_line(0);
    let ends = |index: &usize| matches!(line.text(*index), "=>" | "→" | "->" | "⇒" | "." | "then");
    if let Some(index) = (1..line.len()).find(ends) {
        let error = error(line.at(index).span, "a colon ends the pattern of a case");
        let span = scene.remove(line.at(index).span).0.to(line.at(index).span);
        return Some(error.fix("write `:`", span, ":"));
    }
    if line.token(0) == Token::Name && line.token(1) == Token::Equals {
        let error = error(line.take(2).span(), "a case gives only the pattern, as in `case 0:`");
        return Some(scene.offer(error, "remove this", scene.remove(line.take(2).span())));
    }
    let FaultKind::Unexpected(_) = scene.fault.kind else { return None };
    let last = line.span();
    let error =
        error(line.preceding(line.len())?.span, "expected `:` after the pattern of this case");
    scene.confirm(error, "add it", scene.insert_after(last, ":"))
}

/// `Case 0:` and `| 0 =>`, which were read as a part of the line above. The patch mends them all.
pub fn case_without_keyword(scene: &Scene) -> Option<Diagnostic> {
    let is_header = |tokens: Tokens, index: usize| {
        tokens.starts_line(index) && matches!(tokens.text(index), "Case" | "CASE" | "|")
    };
    let first = scene.span(scene.suspects().filter(|it| is_header(scene.tokens, *it)).last()?);
    let rest = scene.around(first.to(scene.section.span()));
    let (mut replacement, mut in_header) = (String::new(), false);
    for index in 0..rest.len() {
        let gap = if index == 0 { "" } else { rest.gap_before(index) };
        in_header = is_header(rest, index) || in_header && !rest.starts_line(index);
        replacement.extend(match rest.text(index) {
            _ if is_header(rest, index) => [gap, "case"],
            "=>" | "⇒" | "→" | "->" if std::mem::take(&mut in_header) => ["", ":"],
            text => [gap, text],
        });
    }
    let error = error(first, "a case starts with `case`, as in `case n + 1:`");
    scene.confirm(error, "write `case`", (rest.span(), replacement))
}
