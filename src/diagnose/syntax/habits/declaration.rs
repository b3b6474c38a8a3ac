//! Mistakes in imports and definitions, and between declarations.

use crate::diagnose::syntax::scene::Scene;
use crate::diagnose::syntax::symbols::write;
use crate::diagnose::syntax::{error, quote, stuck};
use crate::diagnostic::Diagnostic;
use crate::source::Span;
use crate::syntax::fault::Piece;
use crate::syntax::{Token, Tokens, looks_like_theorem, meant_keyword};

pub fn import(scene: &Scene) -> Option<Diagnostic> {
    let line = scene.rest_of_line(0);
    let (span, text) = (line.span(), scene.source(line.span()));
    if line.is_empty() {
        return None;
    }
    let path = text.trim_matches(['\'', '<', '>', '`', '‘', '’']);
    if let Some(name) = ["std/", "std::", "std\\"].iter().find_map(|it| path.strip_prefix(it)) {
        let error = error(span, "a file of the library is named with a dot");
        let meant = format!("std.{}", name.trim_end_matches(".sp"));
        return Some(scene.offer(error, &write(&meant), (span, meant)));
    }
    if path.contains('/') && !path.contains(['"', ' ']) || path != text {
        let error = error(span, "the path of a file stands in double quotes");
        return Some(scene.offer(error, "add them", (span, format!("\"{path}\""))));
    }
    let rest = line.skip(scene.at.saturating_sub(usize::from(scene.found() == Token::End)));
    if matches!(scene.source(rest.span()), "." | ";") {
        return None;
    }
    if rest.token(0) == Token::Comma {
        let error = error(rest.at(0).span, "each `import` names one file or library");
        return Some(scene.offer(error, "add another", (rest.at(0).span, "\nimport".into())));
    }
    let error = error(rest.span(), "an import takes the whole of one file, with its own names");
    scene.confirm(error, "remove this", scene.remove(rest.span())).filter(|_| scene.at > 0)
}

/// `infixl ⊗` and `infixl ⊗ 7`.
pub fn fixity(scene: &Scene) -> Option<Diagnostic> {
    let tokens = scene.tokens;
    let (span, replacement) = match (tokens.token(0), tokens.token(1)) {
        (Token::Operator, Token::Number) => {
            (tokens.take(2).span(), format!("{} {}", tokens.text(1), tokens.text(0)))
        }
        (Token::Operator, _) => (scene.span(0), format!("7 {}", tokens.text(0))),
        (Token::Number, Token::OpenParen) => (tokens.skip(1).span(), tokens.text(2).to_owned()),
        _ => return None,
    };
    Some(scene.offer(stuck::word(scene), &write(&replacement), (span, replacement)))
}

/// `twos :: Stream Num` on a line of its own, with or without `def`.
pub fn signature(scene: &Scene) -> Option<Diagnostic> {
    let starts = (0..scene.read().len()).filter(|it| *it == 0 || scene.tokens.starts_line(*it));
    let line = starts.take(20).map(|start| scene.rest_of_line(start)).find(|line| {
        let mut outside = line.top_level().map(|(_, token)| token);
        let is_named = matches!(outside.next(), Some(Token::Name | Token::OpenParen));
        let is_typed = match outside.next() {
            Some(Token::Colon) => looks_like_type(*line),
            sign => sign == Some(Token::HasType),
        };
        is_named
            && is_typed
            && line.find(|it| matches!(it, Token::Equals | Token::Assign)).is_none()
    })?;
    let is_all = scene.fault.piece == Piece::Definition && line.len() == scene.tokens.len();
    let error = error(line.span(), "a definition has no type signature")
        .note("types are inferred; to annotate a parameter, write `(n :: Nat)`");
    let (span, _) = scene.remove(if is_all { scene.section.span() } else { line.span() });
    Some(error.fix("remove it", span, ""))
}

/// `def ones : Stream Num = …`
pub fn annotated_result(scene: &Scene) -> Option<Diagnostic> {
    let (left, right) = scene.tokens.split_before(|it| matches!(it, Token::Equals | Token::Assign));
    let (colon, _) =
        left.top_level().find(|(_, it)| matches!(it, Token::Colon | Token::HasType))?;
    if colon == 0
        || right.is_empty()
        || left.token(colon) == Token::Colon
            && right.token(0) == Token::Equals
            && !looks_like_type(left.skip(colon))
    {
        return None;
    }
    let annotation = left.skip(colon).span();
    let error = error(annotation, "the type of a definition is inferred, and is not written");
    Some(scene.offer(error, "remove it", scene.replace(annotation.to(right.at(0).span), "=")))
}

pub(super) fn looks_like_type(tokens: Tokens) -> bool {
    const TYPES: &str =
        "Nat Num Int Bool Stream List Integer Natural Rational Real Double Type ℕ ℤ ℚ ℝ";
    let is_type = |index| TYPES.split(' ').any(|name| name == tokens.text(index));
    tokens.contains(Token::Arrow) && !tokens.contains(Token::Lambda)
        || (0..tokens.len()).any(is_type)
}

const OWN_KEYWORD: &str = "each equation of a definition starts with `def`";
const LOCALS: &str = "local definitions are separated by commas";

/// A further equation, with no `def` or comma before it.
pub fn next_clause(scene: &Scene) -> Option<Diagnostic> {
    let has_locals = scene.tokens.take(scene.at).contains(Token::Where);
    if has_locals
        && matches!(scene.found(), Token::Semicolon | Token::And | Token::Where)
        && scene.expects("def")
    {
        let span = scene.span(scene.at);
        return scene.confirm(error(span, LOCALS), "write `,`", scene.replace(span, ","));
    }
    let is_separator = matches!(scene.found(), Token::Semicolon | Token::And | Token::Comma);
    if is_separator && scene.expects("def") && scene.tokens.skip(scene.at).contains(Token::Equals) {
        let span = scene.span(scene.at);
        let patch = (scene.remove(span).0.to(span), "\ndef".to_owned());
        return scene.confirm(error(span, OWN_KEYWORD), "write `def`", patch);
    }
    if scene.found() != Token::Equals {
        return None;
    }
    let start = scene.suspects().find(|index| scene.tokens.starts_line(*index))?;
    let (first, previous) = (scene.span(start), scene.tokens.preceding(start)?.span);
    if has_locals {
        let error = error(first, LOCALS);
        return scene.confirm(error, "add one", scene.insert_after(previous, ","));
    }
    let error = error(first, OWN_KEYWORD);
    scene.confirm(error, "add it", (first, format!("def {}", scene.source(first))))
}

/// Text that no keyword introduces.
pub fn stray(scene: &Scene) -> Option<Diagnostic> {
    let (tokens, line) = (scene.tokens, scene.rest_of_line(0));
    let (first, word) = (scene.span(0), tokens.text(0));
    let removable =
        |span, message: &str| scene.offer(error(span, message), "remove it", scene.remove(span));
    if tokens.has_words(0, &["require", "import"]) || tokens.has_words(0, &["#", "include"]) {
        return Some(stuck::word(scene).fix("write `import`", tokens.take(2).span(), "import"));
    }
    if let Some(keyword) = meant_keyword(tokens) {
        // As in `open import`, the keyword itself may follow.
        let is_doubled = tokens.len() == 1 && !tokens.starts_line(1);
        let replacement = if is_doubled { "" } else { keyword };
        let (span, replacement) = scene.replace(first, replacement);
        return Some(stuck::word(scene).fix(write(&replacement), span, replacement));
    }
    Some(match &*word.to_lowercase() {
        "qed" | "end" | "done" | "∎" | "□" => removable(first, "no proof is open here")
            .note("`by { hint }` is a whole proof, and needs no `qed`"),
        "." | ";" | "," => removable(first, &format!("no `{word}` is needed here")),

        "module" | "namespace" | "section" | "theory" | "begin"
            if !line.contains(Token::Equals) =>
        {
            removable(line.span(), &format!("a file needs no {}", quote(word)))
        }
        "data" | "type" | "newtype" | "codata" | "class" | "instance" | "inductive"
        | "coinductive" | "structure" | "record"
            if tokens.token(1) == Token::Name =>
        {
            error(first, "there are no declarations of types")
                .note("numbers, `Bool`, lists, tuples, streams and functions are built in")
        }
        "variable" | "variables" => error(first, "each theorem lists its own variables")
            .help("write them before its `:`, as in `theorem t s u: …`"),
        "assuming" => late_assumptions(scene),
        "case" if tokens.preceding(0)?.token == Token::Qed => {
            let early = tokens.preceding(0)?.span;
            let error =
                error(early, "a case has no `qed` of its own: one `qed` follows the last case");
            scene.offer(error, "remove it", scene.remove(early))
        }
        "case" | "proof" | "by" | "=" => error(first, "the proof above has already ended")
            .note("`by { hint }` is a whole proof, and `qed` ends any other"),
        "from" if tokens.at(tokens.len()).token == Token::Import => {
            let error =
                error(first, "an import takes the whole of one file, as in `import std.streams`");
            let whole = Span { end: scene.end_of_line(first), ..first };
            error.fix(
                "import all of it",
                whole,
                format!("import {}", scene.source(tokens.skip(1).span())),
            )
        }
        _ if line.len() == 1 && line.token(0) == Token::Number => {
            removable(first, "this number belongs to no declaration")
        }
        "where" => error(first, "only a `def` can have a `where`"),
        _ if tokens.contains(Token::Equals) || tokens.contains(Token::Assign) => {
            let is_theorem = looks_like_theorem(tokens);
            let keyword = if is_theorem { "theorem" } else { "def" };
            let patch = (first, format!("{keyword} {word}"));
            scene.offer(stuck::word(scene), &format!("add `{keyword}`"), patch)
        }
        _ if tokens.len() > 2
            && tokens.lexemes().iter().take(3).all(|it| it.token == Token::Name) =>
        {
            scene.offer(stuck::word(scene), "make it a comment", (first, format!("-- {word}")))
        }
        _ => return None,
    })
}

fn late_assumptions(scene: &Scene) -> Diagnostic {
    let error = error(scene.span(0), "assumptions stand before the proof");
    let (_, rest) = scene.section.split_before(|it| matches!(it, Token::Proof | Token::By));
    let Some(length) = scene.tokens.position(0).checked_sub(rest.position(0)) else { return error };
    let (proof, assumptions) = (rest.take(length).span(), scene.tokens.span());
    let swapped = format!("{}\n{}", scene.source(assumptions), scene.source(proof));
    scene.offer(error, "move them there", (proof.to(assumptions), swapped))
}
