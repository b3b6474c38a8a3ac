//! Mistakes in what follows `proof`, and in the headers of cases.

use super::proof::{ARITHMETIC, HOW_TO_COINDUCE, UNFINISHED, is_one_of};
use crate::diagnose::syntax::scene::{Patch, Scene};
use crate::diagnose::syntax::{error, stuck};
use crate::diagnostic::Diagnostic;
use crate::source::Span;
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
        let patch =
            |name: &str| scene.insert_after(proof.span, &format!(" by induction on {name}"));
        return is_split.then(|| with_subjects(scene, error(scene.span(scene.at), message), patch));
    };
    let method = if line.text(index).len() > 5 { "induction" } else { "cases" };
    let mut subject = line.skip(index + 1);
    while is_one_of(subject.text(0), &["on", "over", "of", "in", "analysis", "distinction", ":"]) {
        subject = subject.skip(1);
    }
    let subject = scene.source(subject.span()).trim_end_matches([':', '.', ')']);
    let subject =
        subject.split(" with").next().and_then(|it| it.split(" as [").next()).unwrap_or(subject);
    let wanted = format!("by {method} on {subject}");
    if scene.source(line.span()) == wanted && scene.at >= line.len() {
        return Some(
            stuck::expected(scene, "`case`")
                .note("the cases start as in `case 0:` and `case n + 1:`"),
        );
    }
    let error = error(line.span(), format!("this is written `proof by {method} on n`"));
    if subject.is_empty() {
        return Some(with_subjects(scene, error, |name| (line.span(), format!("{wanted}{name}"))));
    }
    let error = match method {
        "induction" if subject.contains([' ', ',']) => error.note(
            "an induction is on one variable; the others are general, and a case can hold another",
        ),
        _ => error,
    };
    Some(scene.offer(error, "write it so", (line.span(), wanted)))
}

/// Offers a patch for each of the theorem's variables that the cases may be those of.
fn with_subjects(scene: &Scene, error: Diagnostic, patch: impl Fn(&str) -> Patch) -> Diagnostic {
    const MAX_SUBJECTS: usize = 4;
    let tokens = scene.section.skip(2);
    let colon = tokens.top_level().find(|(_, token)| *token == Token::Colon).map_or(0, |it| it.0);
    let names = (0..colon).filter(|it| tokens.token(*it) == Token::Name).map(|it| tokens.text(it));
    names.filter(|it| it.starts_with(char::is_lowercase)).take(MAX_SUBJECTS).fold(
        error,
        |error, name| {
            scene.offer(error, &format!("if the cases are those of `{name}`, say so"), patch(name))
        },
    )
}

/// `base case:` and `inductive step:`. The patch mends both.
pub fn cases_in_words(scene: &Scene) -> Option<Diagnostic> {
    let tokens = scene.section;
    let header = |words: &[&str]| {
        let starts = |it: &usize| tokens.starts_line(*it) && is_one_of(tokens.text(*it), words);
        let rest = tokens.skip((0..tokens.len()).find(starts)?);
        let end = (1..rest.len()).take_while(|it| !rest.starts_line(*it));
        let end = end.into_iter().find(|it| matches!(rest.text(*it), ":" | "."))?;
        Some(rest.take(end + 1).span())
    };
    let (base, step) = (header(&["base", "basis"])?, header(&["step", "inductive", "induction"])?);
    let on = (0..tokens.len()).find(|it| tokens.has_words(*it, &["induction", "on"]))?;
    let subject = tokens.text(on + 2);
    let between = scene.source(
        Some(Span { start: base.end, end: step.start, ..base }).filter(|it| it.start < it.end)?,
    );
    let error = error(base, "a case is given by its pattern, as in `case 0:` and `case n + 1:`");
    let patterns = [("0", format!("{subject} + 1")), ("[]", format!("a : {subject}"))];
    Some(patterns.into_iter().fold(error, |error, (first, next)| {
        let patch = (base.to(step), format!("case {first}:{between}case {next}:"));
        scene.offer(error, &format!("write the cases `{first}` and `{next}`"), patch)
    }))
}

/// The header of a case.
pub fn case(scene: &Scene) -> Option<Diagnostic> {
    let line = scene.rest_of_line(0);
    let ends = |index: &usize| matches!(line.text(*index), "=>" | "→" | "->" | "⇒" | "." | "then");
    let has_colon = scene.source(line.span().to(line.at(line.len()).span)).ends_with(':');
    let names_subject = line.token(0) == Token::Name
        && (line.token(1) == Token::Equals || ends(&1) && has_colon && line.len() > 2);
    if let Some(index) = (1..line.len()).find(ends).filter(|_| !names_subject) {
        let error = error(line.at(index).span, "a colon ends the pattern of a case");
        let span = scene.remove(line.at(index).span).0.to(line.at(index).span);
        return Some(error.fix("write `:`", span, ":"));
    }
    if names_subject {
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
        let is_bullet = matches!(tokens.text(index), "-" | "+" | "*" | "·" | "•" | "next")
            && tokens.at(index + 1).token == Token::Case
            && (tokens.text(index) == "next" || !tokens.starts_line(index + 1));
        tokens.starts_line(index)
            && (is_bullet || matches!(tokens.text(index), "Case" | "CASE" | "|"))
    };
    let first = scene.span(scene.suspects().filter(|it| is_header(scene.tokens, *it)).last()?);
    let rest = scene.around(first.to(scene.section.span()));
    let (mut replacement, mut in_header) = (String::new(), false);
    for index in 0..rest.len() {
        let gap = if index == 0 { "" } else { rest.gap_before(index) };
        in_header = is_header(rest, index) || in_header && !rest.starts_line(index);
        replacement.extend(match rest.text(index) {
            _ if is_header(rest, index) => [gap, "case"],
            "case" if index > 0 && is_header(rest, index - 1) => ["", ""],
            "=>" | "⇒" | "→" | "->" if std::mem::take(&mut in_header) => ["", ":"],
            text => [gap, text],
        });
    }
    let error = error(first, "a case starts with `case`, as in `case n + 1:`");
    scene.confirm(error, "write `case`", (rest.span(), replacement))
}

/// The statement itself as a line in a chain of terms.
pub fn whole_claim(scene: &Scene) -> Option<Diagnostic> {
    let (statement, _) =
        scene.section.split_before(|it| matches!(it, Token::Assuming | Token::Proof));
    let claim = statement.skip(statement.top_level().find(|(_, it)| *it == Token::Colon)?.0 + 1);
    let line = scene.tokens;
    (line.len() == claim.len() && (0..line.len()).all(|it| line.text(it) == claim.text(it)))
        .then_some(())?;
    line.starts_line(line.len()).then_some(())?;
    let (left, right) = line.split_before(|token| token == Token::Equals);
    let side = if line.preceding(0)?.token == Token::Proof { left } else { right.skip(1) };
    let error = error(
        line.span(),
        "a chain leads from one side of the statement to the other, and no line has both",
    );
    scene.confirm(error, "keep one side", (line.span(), scene.source(side.span()).to_owned()))
}
