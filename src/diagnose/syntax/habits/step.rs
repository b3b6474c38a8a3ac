//! Mistakes in the symbol of a step, and in where its hint stands.

use super::proof::tactic_as_hint;
use crate::diagnose::syntax::scene::Scene;
use crate::diagnose::syntax::symbols::write;
use crate::diagnose::syntax::{brackets, error, stuck};
use crate::diagnostic::Diagnostic;
use crate::source::Span;
use crate::syntax::fault::{FaultKind, Piece};
use crate::syntax::{Token, Tokens, canonical, claim_of_uniqueness};

/// A hint after something that is no symbol of a step, or after none.
pub fn symbol(scene: &Scene) -> Option<Diagnostic> {
    let tokens = scene.tokens;
    let hint = (scene.at..scene.at + 2).find(|index| tokens.token(*index) == Token::OpenHint)?;
    let close = hint + tokens.skip(hint).find(|token| token == Token::CloseHint)?;
    let (mut before, inside) = (tokens.preceding(hint)?, tokens.take(close).skip(hint + 1));
    if hint > 0 {
        before.span = scene.glued(hint - 1);
    }
    let written = canonical(scene.source(before.span));
    let is_link = claim_of_uniqueness(inside).is_some();
    let is_symbol = hint > 0
        && (matches!(before.token, Token::Operator | Token::Arrow | Token::Assign)
            || is_link && tokens.starts_line(hint - 1));
    if is_symbol
        && (tokens.starts_line(hint - 1) || !matches!(&*written, "^" | "*" | "+" | "/" | "≺"))
    {
        let (message, meant) = match &*written {
            _ if is_link => ("a link is written `⊂` or `~`", "⊂"),
            "<" | "≤" | ">" | "≥" if !tokens.contains(Token::Equals) => {
                let error = error(before.span, format!("a chain has no `{written}` steps"));
                return Some(
                    error.help("state the inequality as a theorem, or join inequalities by `⟹`"),
                );
            }
            _ if !(0..hint - 1).any(|it| is_in_formula(tokens.text(it))) => (TERMS, "="),
            "=>" | "→" | "⟶" => (FORMULAS, "⟹"),
            "<-" | "←" | "≤" => (FORMULAS, "⟸"),
            "↔" | "<->" | "⟷" | "<==>" => (FORMULAS, "⟺"),
            _ if tokens.take(hint).contains(Token::Equals) => (FORMULAS, "⟺"),
            _ => (TERMS, "="),
        };
        return Some(error(before.span, message).fix(write(meant), before.span, meant));
    }
    if is_symbol
        || bare_step(scene).is_some() && !tokens.starts_line(hint)
        || before.token == Token::By
    {
        return None;
    }
    let whole = scene.span(hint).to(scene.span(close));
    let next = tokens.at(close + 1);
    if next.token.is_step() && bare_step(scene).is_none() {
        let swapped = format!("{} {}", scene.source(next.span), scene.source(whole));
        let error = error(whole, format!("a hint stands after its `{}`", scene.source(next.span)));
        return scene.confirm(error, "move it there", (whole.to(next.span), swapped));
    }
    let has_equation = tokens.take(hint).contains(Token::Equals);
    let meant = if is_link {
        "⊂"
    } else if has_equation {
        "⟺"
    } else {
        "="
    };
    let error = error(scene.span(hint), format!("expected `{meant}` before this hint"));
    let patch = (scene.span(hint), format!("{meant} {}", tokens.text(hint)));
    scene.confirm(error, "add it", patch).filter(|_| hint > 0 && bare_step(scene).is_none())
}

fn is_in_formula(word: &str) -> bool {
    matches!(word, "=" | "True" | "<" | ">" | "≤" | "≥" | "<=" | ">=" | "?")
}

const TERMS: &str = "terms are joined by `=` or `⊂`";
const FORMULAS: &str = "formulas are joined by `⟺`, `⟹` or `⟸`";

/// The symbol of a step that no hint follows, and the tokens of the piece after it.
fn bare_step<'a>(scene: &Scene<'a>) -> Option<(Span, Tokens<'a>)> {
    let tokens = scene.tokens;
    if scene.fault.piece == Piece::Step {
        return Some((tokens.preceding(0)?.span, tokens));
    }
    let joins_formulas = scene.section.find(Token::is_logical_arrow).is_some();
    let outside = scene.read().top_level().filter(|(_, token)| *token == Token::Equals);
    let mut signs = outside.map(|(index, _)| index);
    let index = match scene.fault.kind {
        FaultKind::NoHint => scene.at,
        _ if joins_formulas => signs.find(|index| tokens.starts_line(*index))?,
        _ => signs.next()?,
    };
    (tokens.token(index + 1) != Token::OpenHint)
        .then(|| (scene.span(index), tokens.skip(index + 1)))
}

/// A hint in the wrong place or the wrong brackets, or none.
pub fn hint(scene: &Scene) -> Option<Diagnostic> {
    let (symbol, after) = bare_step(scene)?;
    let is_link = canonical(scene.source(symbol)) == "⊂";
    let missing = || {
        let text = scene.source(symbol);
        let error = error(symbol, "this link does not give its equation");
        match is_link {
            true => error.fix("with `?`, the checker finds it", symbol, format!("{text} {{ ? }}")),
            false => stuck::no_hint(symbol, text),
        }
    };
    (in_comment(scene, symbol, after))
        .or_else(|| after_line(scene, symbol, after))
        .or_else(|| without_braces(scene, after))
        .or_else(|| (scene.fault.piece == Piece::Step).then(missing))
}

/// Several steps in a row with no hint.
pub fn bare_equals(scene: &Scene) -> Option<Diagnostic> {
    let (symbol, _) = bare_step(scene).filter(|_| scene.found() == Token::Equals)?;
    let is_outside = scene.tokens.top_level().any(|(index, _)| index == scene.at);
    is_outside.then(|| stuck::no_hint(symbol, "="))
}

/// `= {- definition of nat -}`, as Haskell has it.
fn in_comment(scene: &Scene, symbol: Span, after: Tokens) -> Option<Diagnostic> {
    let gap = after.gap_before(0);
    let comment = gap.trim();
    let block = comment.strip_prefix("{-").and_then(|it| it.strip_suffix("-}"));
    let text = block.or_else(|| comment.strip_prefix("--"))?.trim();
    let start = symbol.end + (gap.len() - gap.trim_start().len()) as u32;
    let span = Span { start, end: start + comment.len() as u32, ..symbol };
    let error = error(span, "this is a comment, so the step has no hint");
    let text = text.trim_start_matches('{').trim_end_matches('}').trim();
    scene.confirm(error, "make it the hint", (span, format!("{{ {text} }}")))
}

/// `= line { hint }` and `= line by hint`. The patch mends all such steps of the piece.
fn after_line(scene: &Scene, symbol: Span, after: Tokens) -> Option<Diagnostic> {
    let (mut rest, mut symbol_text) = (after, scene.source(symbol));
    let (mut replacement, mut first, mut end) = (String::new(), None, symbol);
    let indent = scene.indentation(symbol);
    while let Some((line, hint, span, length)) = line_and_hint(rest) {
        replacement += &format!("{symbol_text} {hint}\n{indent}  {}", scene.source(line.span()));
        (first, end, rest) = (first.or(Some(span)), span, rest.skip(length));
        if rest.token(0) != Token::Equals || line_and_hint(rest.skip(1)).is_none() {
            break;
        }
        replacement += rest.gap_before(0);
        (symbol_text, rest) = ("=", rest.skip(1));
    }
    let message = format!("a hint stands between the `{}` and the next line", scene.source(symbol));
    scene.confirm(error(first?, message), "move it there", (symbol.to(end), replacement))
}

/// Also gives the hint's span, and the number of tokens of both.
fn line_and_hint(tokens: Tokens<'_>) -> Option<(Tokens<'_>, String, Span, usize)> {
    let is_word = |index| tokens.has_words(index, &["by"]) || tokens.has_words(index, &["because"]);
    let ends_line = |index: &usize| {
        matches!(tokens.token(*index), Token::OpenHint | Token::CloseHint | Token::Assign)
            || is_word(*index)
            || tokens.token(*index) == Token::OpenParen && is_word(index + 1)
    };
    let end = (0..tokens.len()).find(ends_line)?;
    let line = tokens.take(end);
    let mut start = end + usize::from(tokens.token(end) == Token::Assign);
    let is_tactic = start > end;
    start += usize::from(is_word(start));
    let rest = tokens.skip(start);
    let is_step = |index| line.token(index) == Token::Equals && line.starts_line(index);
    if line.is_empty() || line.token(end - 1).is_operator() || (0..end).any(is_step) {
        return None;
    }
    let (hint, length) = if rest.token(0) == Token::OpenHint {
        let length = rest.find(|token| token == Token::CloseHint)? + 1;
        (tokens.source(rest.take(length).span()).to_owned(), length)
    } else if start > end || rest.token(0) == Token::OpenParen {
        let length = (1..rest.len()).find(|index| rest.starts_line(*index)).unwrap_or(rest.len());
        let words = rest.take(length);
        (
            if is_tactic { tactic_as_hint(words) } else { format!("{{ {} }}", unwrapped(words)) },
            length,
        )
    } else {
        return None;
    };
    Some((line, hint, tokens.take(start + length).skip(end).span(), start + length))
}

/// Words, or other brackets, between the symbol and the end of its line.
fn without_braces(scene: &Scene, after: Tokens) -> Option<Diagnostic> {
    let length = (0..after.len())
        .find(|index| after.starts_line(*index) || after.token(*index) == Token::CloseHint)?;
    let words = after.take(length);
    if after.token(length) == Token::CloseHint && !words.contains(Token::OpenHint) {
        let error = brackets::unopened(scene, after.at(length).span);
        let is_swap = after.token(0).opens_bracket() && words.unmatched().is_some();
        let kept = if is_swap { String::new() } else { format!(" {}", after.text(0)) };
        return Some(scene.offer(error, "open the hint", (after.at(0).span, format!("{{{kept}"))));
    }
    let next = after.token(length);
    let runs_on = words.token(length.checked_sub(1)?).is_operator()
        && !words.has_words(0, &["definition"])
        || next.is_step()
        || matches!(next, Token::Operator | Token::Colon | Token::Then | Token::Else);
    let is_prose = matches!(words.token(0), Token::Name | Token::By | Token::Quoted | Token::Hole)
        || words.top_level().count() == 1 && words.token(0).opens_bracket();
    if runs_on || !is_prose || next == Token::Minus && words.find(Token::is_operator).is_some() {
        return None;
    }
    let error = error(words.span(), "a hint stands in braces");
    let patch = (words.span(), format!("{{ {} }}", unwrapped(words)));
    // The steps below may have the same mistake, and the fault may lie among them.
    Some(error.fix("add them", patch.0, patch.1)).filter(|_| words.unmatched().is_none())
}

/// The text of a hint, without a `by` before it and other brackets or quotes around it.
pub(super) fn unwrapped(mut words: Tokens<'_>) -> &str {
    if words.has_words(0, &["by"]) {
        words = words.skip(1);
    }
    if words.token(0).opens_bracket() && words.top_level().count() == 1 && words.len() > 1 {
        words = words.take(words.len() - 1).skip(1);
    }
    let text = words.source(words.span());
    if words.len() == 1 && words.token(0) == Token::Quoted {
        crate::syntax::unquoted(text)
    } else {
        text
    }
}
