//! Fixes for an error of names or types that change other parts of its declaration.

use super::is_short;
use super::scene::Scene;
use crate::diagnostic::{Code, Diagnostic, Fix};
use crate::syntax::{Token, Unmatched};

/// So many of an error's own fixes are also tried throughout.
const MAX_REPEATED: usize = 3;
/// In tokens, up to the name that a `λ` is to bind.
const MAX_BODY_LENGTH: usize = 30;

pub fn add_fixes(scene: &Scene, error: &mut Diagnostic) {
    let at = scene.section.lexemes().iter().position(|it| it.span == error.span);
    let Some(at) = at.filter(|_| scene.may_search()) else { return };
    match error.code {
        Code::UnknownName => {
            let parameter = parameter(scene, at).filter(|_| error.fixes.is_empty());
            for fixes in [&mut error.fixes, &mut error.guesses] {
                for (rank, fix) in std::mem::take(fixes).into_iter().enumerate() {
                    let is_repeated = rank < MAX_REPEATED && fix.span == error.span;
                    let repeated = is_repeated.then(|| throughout(scene, at, &fix)).flatten();
                    fixes.extend([fix].into_iter().chain(repeated));
                }
            }
            error.fixes.extend(lambda(scene, at).into_iter().chain(parameter));
        }
        Code::DuplicateName => error.fixes.extend(other_subject(scene, at)),
        _ => error.fixes.extend(without_induction(scene, at)),
    }
}

/// Whoever mistakes a name does so each time.
fn throughout(scene: &Scene, at: usize, fix: &Fix) -> Option<Fix> {
    let rest = scene.section.skip(at);
    let is_same = |index: &usize| rest.text(*index) == rest.text(0);
    let last = (1..rest.len()).rfind(is_same)?;
    let respelt = (1..=last).flat_map(|index| {
        [rest.gap_before(index), if is_same(&index) { &fix.replacement } else { rest.text(index) }]
    });
    let replacement = std::iter::once(&*fix.replacement).chain(respelt).collect();
    Some(Fix { span: rest.take(last + 1).span(), replacement, ..fix.clone() })
}

/// `map (a * a) s`
fn lambda(scene: &Scene, at: usize) -> Option<Fix> {
    let (tokens, name) = (scene.section, scene.section.text(at));
    let is_open = |index: &usize| {
        matches!(tokens.take(at).skip(*index).unmatched(), Some(Unmatched::Opening(0)))
            || tokens.token(*index) == Token::OpenParen && index + 1 == at
    };
    let takes_function = |index: &usize| matches!(tokens.text(index - 1), "map" | "iterate");
    let open =
        (at.saturating_sub(MAX_BODY_LENGTH).max(1)..at).filter(takes_function).rfind(is_open)?;
    let (span, replacement) = scene.insert_after(tokens.at(open).span, &format!("λ{name} → "));
    let message = format!("for a function of `{name}`, write `λ{name} →`");
    is_short(name).then_some(Fix { message, span, replacement })
}

fn parameter(scene: &Scene, at: usize) -> Option<Fix> {
    let (left, _) = scene.section.split_before(|token| token == Token::Equals);
    let name = scene.section.text(at);
    let (span, replacement) = scene.insert_after(left.span(), &format!(" {name}"));
    let message = format!("make `{name}` a parameter of `{}`", left.text(1));
    (left.token(0) == Token::Def && is_short(name)).then_some(Fix { message, span, replacement })
}

/// A case has a variable of the statement, which may be the one to split.
fn other_subject(scene: &Scene, at: usize) -> Option<Fix> {
    let tokens = scene.section;
    let is_split = |index: &usize| {
        ["induction", "cases"].iter().any(|word| tokens.has_words(*index, &[word, "on"]))
    };
    let (span, name) = (tokens.at((0..at).rfind(is_split)? + 2).span, tokens.text(at));
    let message = format!("if the cases are those of `{name}`, say so");
    Some(Fix { message, span, replacement: name.to_owned() })
}

/// What the outermost induction is on has the wrong type.
fn without_induction(scene: &Scene, at: usize) -> Option<Fix> {
    let start = scene.section.find(|token| token == Token::Proof)?;
    let proof = scene.section.skip(start);
    (at == start + 4 && proof.has_words(1, &["by", "induction", "on"])).then(|| Fix {
        message: "start again from one step, for which the checker finds a hint or a link".into(),
        span: proof.span(),
        replacement: "by { ? }".into(),
    })
}
