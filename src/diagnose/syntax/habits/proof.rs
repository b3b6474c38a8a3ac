//! Mistakes in the keywords that begin and end a proof.

use crate::diagnose::syntax::scene::Scene;
use crate::diagnose::syntax::symbols::write;
use crate::diagnose::syntax::{error, quote, stuck};
use crate::diagnostic::Diagnostic;
use crate::syntax::fault::{FaultKind, Piece};
use crate::syntax::{Token, Tokens};

pub(super) const ARITHMETIC: [&str; 12] = [
    "simp",
    "ring",
    "rfl",
    "refl",
    "reflexivity",
    "auto",
    "trivial",
    "omega",
    "lia",
    "linarith",
    "norm_num",
    "field",
];

pub(super) const UNFINISHED: [&str; 4] = ["sorry", "admit", "admitted", "oops"];

pub(super) const HOW_TO_COINDUCE: &str =
    "coinduction is a step of a chain: `⊂ { x = … has a unique solution }`";

pub(super) fn is_one_of(word: &str, words: &[&str]) -> bool {
    words.iter().any(|it| it.eq_ignore_ascii_case(word))
}

/// The word at `index`, with the full stop or colon after it.
fn with_mark(tokens: Tokens, index: usize) -> Tokens {
    tokens.skip(index).take(1 + usize::from(matches!(tokens.text(index + 1), "." | ":")))
}

/// `Qed.`, `∎` or `end`, which were read as a part of the last line.
pub fn misspelt_qed(scene: &Scene) -> Option<Diagnostic> {
    let FaultKind::NoQed = scene.fault.kind else { return None };
    let tokens = scene.section;
    let is_ending = |index: &usize| {
        let word = tokens.text(*index);
        is_one_of(word, &["qed", "∎", "□", "■", "◻", "end", "done", "defined", "qde", "qef"])
            && tokens.token(*index) != Token::Qed
            || tokens.has_words(*index, &["q", ".", "e", ".", "d"])
    };
    let ending =
        tokens.skip((tokens.len().saturating_sub(6)..tokens.len()).find(is_ending)?).span();
    let message = format!("a proof ends with `qed`, not with {}", quote(scene.source(ending)));
    let (span, replacement) = scene.replace(ending, "qed");
    Some(error(ending, message).fix("write `qed`", span, replacement))
}

/// `Proof.`, `calc` or `By`, which were read as a part of the statement.
pub fn misspelt_proof(scene: &Scene) -> Option<Diagnostic> {
    let tokens = match scene.fault.kind {
        FaultKind::NoProof => scene.section,
        FaultKind::Unexpected(_) => scene.read(),
        _ => return None,
    };
    let keyword = |index: usize| match tokens.text(index) {
        _ if tokens.token(index) != Token::Name => None,
        word if is_one_of(word, &["by"]) => Some("by"),
        word if is_one_of(word, &UNFINISHED) => Some("proof ? qed"),
        word if is_one_of(word, &["calc", "begin", "pf"]) => Some("proof"),
        word if word.len() > 7 => None,
        word => {
            (strsim::damerau_levenshtein(&word.to_lowercase(), "proof") <= 1).then_some("proof")
        }
    };
    let start = tokens.find(|token| token == Token::Colon)?;
    let (index, keyword) =
        (start..tokens.len()).find_map(|index| Some((index, keyword(index)?)))?;
    let word = with_mark(scene.around(tokens.at(index).span.to(scene.section.span())), 0).span();
    let message =
        format!("a proof starts with `proof` or `by`, not with {}", quote(scene.source(word)));
    // Coq ends the statement with a full stop, and Lean with `:=`.
    let (mark, gap) = (tokens.at(index - 1).span, tokens.gap_before(index));
    let patch = match tokens.text(index - 1) {
        "." | ":=" => (scene.remove(mark).0.to(word), format!("{gap}{keyword}")),
        _ => (word, keyword.to_owned()),
    };
    Some(error(word, message).fix(write(keyword), patch.0, patch.1))
}

/// With `by induction` after it, a misspelt `proof` parses as a part of the statement.
pub fn misspelt_before_cases(scene: &Scene) -> Option<Diagnostic> {
    let lacks_proof = scene.section.contains(Token::Case) && !scene.section.contains(Token::Proof);
    (lacks_proof && scene.is_in(&[Piece::Statement])).then(|| misspelt_proof(scene))?
}

/// A chain or a hint right after the statement.
pub fn no_beginning(scene: &Scene) -> Option<Diagnostic> {
    let tokens = scene.tokens;
    let hint = tokens.find(|token| matches!(token, Token::OpenHint | Token::Qed | Token::Case))?;
    if tokens.at(tokens.len()).token.is_outline_keyword()
        && !tokens.at(tokens.len()).token.starts_declaration()
    {
        return None;
    }
    let message = format!("the proof of {} has no beginning", quote(scene.section.text(1)));
    let error = error(scene.span(hint), message);
    let start = match tokens.contains(Token::Qed) {
        true => scene
            .suspects()
            .filter(|index| *index > 0 && tokens.starts_line(*index))
            .take(4)
            .collect(),
        false => Vec::new(),
    };
    let chain = start.into_iter().find_map(|index| {
        let patch = scene.insert_after(scene.span(index - 1), "\nproof");
        scene.confirm(error.clone(), "put `proof` before the chain", patch)
    });
    let single = || {
        let patch = (scene.span(hint), format!("by {}", tokens.text(hint)));
        scene.confirm(error.clone(), "put `by` before the hint", patch)
    };
    let advice = "put `proof` before a chain, or `by` before a single hint";
    Some(chain.or_else(single).unwrap_or_else(|| error.help(advice)))
}

/// What follows `by`, where it is no hint.
pub fn after_by(scene: &Scene) -> Option<Diagnostic> {
    let (tokens, by) = (scene.tokens, scene.tokens.preceding(0)?.span);
    let error = stuck::word(scene);
    let word = tokens.text(0);
    if is_one_of(word, &["induction", "cases"]) {
        let note = "its cases follow, as in `case 0:`, and then `qed`";
        if !scene.section.contains(Token::Case) {
            let message = format!("a proof by {word} starts with `proof`, and has cases");
            let error = crate::diagnose::syntax::error(tokens.span(), message).note(note);
            return Some(error.fix("let the checker look for them", tokens.span(), "{ ? }"));
        }
        return Some(error.note(note).fix(
            format!("a proof by {word} starts with `proof`"),
            by,
            "proof by",
        ));
    }
    if is_one_of(word, &["coinduction", "cofix", "bisimulation"]) {
        return Some(error.note(HOW_TO_COINDUCE));
    }
    if is_one_of(word, &UNFINISHED) {
        let patch = (by.to(tokens.span()), "proof ? qed".to_owned());
        return Some(scene.offer(error, "leave the proof open", patch));
    }
    let line = scene.rest_of_line(0);
    if line.is_empty() {
        return Some(scene.offer(error, "ask for one", scene.insert_after(by, " { ? }")));
    }
    if tokens.contains(Token::Qed) && tokens.contains(Token::OpenHint) {
        return Some(scene.offer(error, "a chain starts with `proof`", (by, "proof".into())));
    }
    let (error, hint) = match is_one_of(word, &["rw", "unfold", "apply", "exact", "rewrite"])
        || is_one_of(word, &ARITHMETIC)
    {
        true => (
            error.note("there are no tactics: a hint names what the step uses"),
            tactic_as_hint(line),
        ),
        false => (error, format!("{{ {} }}", super::step::unwrapped(line))),
    };
    Some(scene.offer(error, &write(&hint), (line.span(), hint)))
}

/// `simp` as `{ arithmetic }`, and `rw [a, b]` as `{ a, b }`.
pub(super) fn tactic_as_hint(tactic: Tokens) -> String {
    let rest = tactic.skip(1 + usize::from(tactic.text(1) == "only"));
    match super::step::unwrapped(rest).trim_end_matches('.') {
        "" => "{ arithmetic }".to_owned(),
        cited => format!("{{ {cited} }}"),
    }
}
