//! Mistakes inside a term or a pattern.

use super::declaration::looks_like_type;
use crate::diagnose::syntax::is_short;
use crate::diagnose::syntax::scene::Scene;
use crate::diagnose::syntax::symbols::{self, write};
use crate::diagnose::syntax::{error, stuck};
use crate::diagnostic::Diagnostic;
use crate::source::Span;
use crate::syntax::fault::FaultKind;
use crate::syntax::{SPELLINGS, Token, Tokens, Unmatched};
use unicode_normalization::UnicodeNormalization;

pub fn single_colon(scene: &Scene) -> Option<Diagnostic> {
    annotations(scene, scene.read().len())
}

/// `(n : Nat)` among the first `count` tokens. The patch mends those that follow it too.
pub fn annotations(scene: &Scene, count: usize) -> Option<Diagnostic> {
    let tokens = scene.tokens;
    let is_annotation = |index: &usize| {
        let names = (0..*index).rev().take_while(|it| tokens.token(*it) == Token::Name).count();
        let (rest, _) = tokens.skip(index + 1).take(50).split_before(|it| it == Token::CloseParen);
        tokens.token(*index) == Token::Colon
            && names > 0
            && tokens.preceding(index - names).is_some_and(|it| it.token == Token::OpenParen)
            && (looks_like_type(rest) || *index == scene.at && scene.expects("::"))
    };
    let colons: Vec<_> = (0..tokens.len().min(count + 100))
        .filter(|it| tokens.token(*it) == Token::Colon)
        .take(50)
        .filter(is_annotation)
        .collect();
    let (first, last) = (*colons.first().filter(|it| **it < count)?, *colons.last()?);
    let respelt = (first..=last).flat_map(|index| {
        let gap = if index == first { "" } else { tokens.gap_before(index) };
        [gap, if colons.contains(&index) { "::" } else { tokens.text(index) }]
    });
    let error = error(scene.span(first), "expected `::` and a type, found `:`");
    Some(error.fix(
        "write `::`",
        scene.span(first).to(scene.span(last)),
        respelt.collect::<String>(),
    ))
}

/// `fun x => e`, `λx. e` and `λx, e`.
pub fn lambda(scene: &Scene) -> Option<Diagnostic> {
    let tokens = scene.tokens;
    let is_start = |index: &usize| {
        tokens.token(*index) == Token::Lambda
            || matches!(tokens.text(*index), "fun" | "lambda" | "fn")
    };
    scene.suspects().filter(is_start).take(4).find_map(|start| {
        let rest = tokens.skip(start + 1);
        let is_parameter = |token| matches!(token, Token::Name | Token::OpenParen);
        let (end, _) = rest.top_level().find(|(_, token)| !is_parameter(*token))?;
        let is_right = tokens.token(start) == Token::Lambda && rest.token(end) == Token::Arrow;
        let is_arrow =
            matches!(rest.text(end), "." | "," | ":" | "=" | "=>" | "↦" | "⇒" | "→" | "->");
        let span =
            (end > 0 && is_arrow && !is_right).then(|| scene.span(start).to(rest.at(end).span))?;
        let replacement = format!("λ{} →", scene.source(rest.take(end).span()));
        let error = error(span, symbols::find("fun")?.cause);
        Some(scene.offer(error, &write(&replacement), (span, replacement)))
    })
}

/// `(x → e)` and `(x => e)`, with no `λ`.
pub fn bare_lambda(scene: &Scene) -> Option<Diagnostic> {
    let tokens = scene.tokens;
    let opens = (0..tokens.len().min(scene.at + 2))
        .rev()
        .filter(|it| tokens.token(*it) == Token::OpenParen);
    opens.take(4).find_map(|open| {
        let rest = tokens.skip(open + 1);
        let count = rest.find(|token| token != Token::Name).filter(|it| *it > 0)?;
        let mut inside = rest.top_level().take_while(|(_, token)| !token.closes_bracket());
        let is_function = matches!(rest.text(count), "=>" | "↦" | "⇒" | "→" | "->" | "|->")
            && (0..count).all(|it| is_short(rest.text(it)))
            && (count + 1..rest.len()).take(100).any(|it| rest.text(it) == rest.text(0))
            && !inside.any(|(_, token)| matches!(token, Token::Semicolon | Token::Comma));
        let span = is_function.then(|| rest.take(count + 1).span())?;
        let replacement = format!("λ{} →", scene.source(rest.take(count).span()));
        scene.confirm(
            error(span, symbols::find("fun")?.cause),
            &write(&replacement),
            (span, replacement),
        )
    })
}

/// `s²`, `2ⁿ⁺¹` and `½`.
pub fn script(scene: &Scene) -> Option<Diagnostic> {
    let is_raised = |it: char| matches!(it, '¹' | '²' | '³' | '⁰'..='ⁿ');
    let mut span = (scene.found() == Token::Stray).then(|| scene.span(scene.at))?;
    let rest = scene.source(span.to(scene.tokens.span()));
    let character = rest.chars().next()?;
    let plain = |text: &str| text.nfkc().collect::<String>().replace('⁄', " / ").replace('−', "-");
    let (advice, replacement) = if matches!(character, '¼'..='¾' | '⅐'..='⅞') {
        ("write a fraction with `/`", format!("({})", plain(scene.source(span))))
    } else if is_raised(character) {
        let exponent = &rest[..rest.find(|it| !is_raised(it)).unwrap_or(rest.len())];
        span.end = span.start + exponent.len() as u32;
        let exponent = plain(exponent);
        let is_numeral = exponent.chars().all(|it| it.is_ascii_digit());
        (
            "write a power with `^`",
            if is_numeral { format!(" ^ {exponent}") } else { format!(" ^ ({exponent})") },
        )
    } else {
        return None;
    };
    Some(scene.offer(stuck::word(scene), advice, (span, replacement)))
}

/// `|a|` and `⌊a⌋`.
pub fn bars(scene: &Scene) -> Option<Diagnostic> {
    let (function, closing) = match scene.tokens.text(scene.at) {
        "|" => ("abs", "|"),
        "⌊" => ("floor", "⌋"),
        _ => return None,
    };
    let rest = scene.tokens.skip(scene.at + 1);
    let end = (1..rest.len()).find(|index| rest.text(*index) == closing)?;
    let span = scene.span(scene.at).to(rest.at(end).span);
    let inside = scene.source(rest.take(end).span());
    let call =
        if end == 1 { format!("{function} {inside}") } else { format!("{function} ({inside})") };
    let follows_operand = scene.tokens.preceding(scene.at)?.token == Token::Name;
    let call = if follows_operand { format!("({call})") } else { call };
    scene.confirm(
        error(span, format!("this is written with `{function}`")),
        &write(&call),
        (span, call),
    )
}

/// `S n`, `Cons a s` and `2n` as patterns.
pub fn pattern(scene: &Scene) -> Option<Diagnostic> {
    let FaultKind::NotAPattern = scene.fault.kind else { return None };
    let tokens = scene.around(scene.fault.span).without_parentheses();
    let (first, second) = (tokens.text(1), tokens.text(2));
    let (span, replacement) = match (&*tokens.text(0).to_lowercase(), tokens.len()) {
        ("s" | "suc" | "succ", 2) => (tokens.span(), format!("{first} + 1")),
        ("cons", 3) => (tokens.span(), format!("{first} : {second}")),
        _ if tokens.token(0) == Token::Number && tokens.token(1) == Token::Name => {
            (tokens.take(2).span(), format!("{} * {first}", tokens.text(0)))
        }
        _ => return None,
    };
    let error = crate::diagnose::syntax::faults::word(scene);
    Some(error.fix(write(&replacement), span, replacement))
}

/// `2 ^ {n + 1}`, as LaTeX groups.
pub fn braces(scene: &Scene) -> Option<Diagnostic> {
    let rest = scene.tokens.skip(scene.at);
    let close = rest
        .find(|token| token == Token::CloseHint)
        .filter(|_| rest.token(0) == Token::OpenHint)?;
    let span = rest.take(close + 1).span();
    let patch = (span, format!("({})", scene.source(rest.take(close).skip(1).span())));
    let message =
        format!("terms are grouped with `(` and `)`, and `{}` starts a hint", rest.text(0));
    scene.confirm(error(rest.at(0).span, message), "use parentheses", patch)
}

/// `a ≠ b` anywhere but among the assumptions.
pub fn differs(scene: &Scene) -> Option<Diagnostic> {
    let tokens = scene.tokens;
    let is_foreign = matches!(tokens.text(scene.at), "!=" | "<>") && scene.is_undeclared(scene.at);
    let sign = (scene.found() == Token::Differs || is_foreign).then(|| scene.span(scene.at))?;
    let error = error(
        sign,
        match is_foreign {
            true => "inequality is written `≠`, and can only be assumed",
            false => "`≠` can only be assumed",
        },
    );
    let ends = |tokens: Tokens, index: usize| {
        let token = tokens.token(index);
        token.is_keyword()
            || matches!(token, Token::Equals | Token::Comma | Token::Arrow | Token::Colon)
            || matches!(tokens.text(index), "&&" | "||")
    };
    let mut depth = 0;
    let start = scene.suspects().skip(1).find(|index| {
        depth += i32::from(tokens.token(*index).closes_bracket())
            - i32::from(tokens.token(*index).opens_bracket());
        depth < 0 || depth == 0 && ends(tokens, *index)
    });
    let left = tokens.take(scene.at).skip(start.map_or(0, |start| start + 1));
    let rest = tokens.skip(scene.at + 1);
    let end = rest.top_level().find(|(index, token)| token.closes_bracket() || ends(rest, *index));
    let right = rest.take(end.map_or(rest.len(), |(index, _)| index));
    let comparison = format!("({} == {})", scene.source(left.span()), scene.source(right.span()));
    let replacement = match left.preceding(0)?.token {
        Token::Colon | Token::And => format!("{comparison} = False"),
        _ => format!("not {comparison}"),
    };
    Some(scene.offer(
        error,
        "compare two numbers with `==`",
        (left.span().to(right.span()), replacement),
    ))
}

/// `f λx → x`, and `f if b then x else y`.
pub fn greedy_argument(scene: &Scene) -> Option<Diagnostic> {
    let is_greedy = matches!(scene.found(), Token::Lambda | Token::If) && scene.expects("OPERATOR");
    let span = is_greedy.then(|| scene.span(scene.at))?;
    let error =
        error(span, format!("as an argument, `{} …` needs parentheses", scene.source(span)));
    let rest = scene.tokens.skip(scene.at);
    let body = rest.find(|it| matches!(it, Token::Arrow | Token::Else)).unwrap_or(0) + 1;
    let ends = rest.top_level().filter(|(index, _)| *index > body).map(|(index, _)| index);
    let ends = ends.chain([rest.len()]).take(100).collect::<Vec<_>>().into_iter().rev();
    let spans = ends.map(|end| rest.take(end).span());
    Some(scene.guess(error, "add them", spans.map(|it| (it, format!("({})", scene.source(it))))))
}

/// `(s + t)'` and `fib '`.
pub fn prime(scene: &Scene) -> Option<Diagnostic> {
    let tokens = scene.tokens.take(scene.at);
    let is_prime = scene.found() == Token::Stray && scene.tokens.name(scene.at).text == "'";
    if let Some(name) = tokens.lexemes().last().filter(|it| is_prime && it.token == Token::Name) {
        let gap = Span { start: name.span.end, end: scene.span(scene.at).start, ..name.span };
        return Some(scene.offer(stuck::word(scene), "join it to the name", (gap, String::new())));
    }
    let (start, _) =
        tokens.top_level().last().filter(|(_, it)| is_prime && *it == Token::OpenParen)?;
    let group = tokens.skip(start).span();
    let patch = (group.to(scene.span(scene.at)), format!("(tail {})", scene.source(group)));
    Some(scene.offer(stuck::word(scene), "write `tail`", patch))
}

/// `.5`, `0,5` and `1,000`.
pub fn numeral(scene: &Scene) -> Option<Diagnostic> {
    let (tokens, at) = (scene.tokens, scene.at);
    let digits = tokens.text(at + 1);
    if tokens.token(at + 1) != Token::Number || !tokens.gap_before(at + 1).is_empty() {
        return None;
    }
    let span = scene.span(at);
    let follows_digits = tokens.preceding(at)?.token == Token::Number;
    let (message, replacement) = match tokens.text(at) {
        "." => ("a numeral starts with a digit", "0."),
        "," if follows_digits && digits.len() == 3 => {
            ("a numeral has no separators of thousands", "")
        }
        "," if follows_digits => ("a numeral has a decimal point, not a comma", "."),
        _ => return None,
    };
    scene.confirm(error(span, message), &write(replacement), (span, replacement.into()))
}

/// `x if b else y`
pub fn trailing_condition(scene: &Scene) -> Option<Diagnostic> {
    let (before, rest) = scene.tokens.split_at(scene.at);
    let (condition, rest) = rest.split_before(|it| matches!(it, Token::Then | Token::Else));
    (condition.token(0) == Token::If && rest.token(0) == Token::Else).then_some(())?;
    let is_edge = |index: &usize| {
        matches!(before.token(*index), Token::Equals | Token::Arrow | Token::Else)
            || matches!(before.skip(*index).unmatched(), Some(Unmatched::Opening(0)))
    };
    let value = before.skip(scene.suspects().skip(1).find(is_edge).map_or(0, |it| it + 1)).span();
    let meant = format!("{} then {}", scene.source(condition.span()), scene.source(value));
    let error = error(scene.span(scene.at), "a conditional is written `if b then x else y`");
    scene.confirm(error, "write it so", (value.to(condition.span()), meant))
}

/// `a + * b`
pub fn two_operators(scene: &Scene) -> Option<Diagnostic> {
    let first = scene.tokens.take(scene.at).lexemes().last().filter(|it| it.token.is_operator())?;
    let second = scene.found().is_operator().then(|| scene.span(scene.at))?;
    let [left, right] = [first.span, second].map(|it| scene.source(it));
    let joined = format!("{left}{right}");
    if SPELLINGS.iter().any(|(_, ascii)| *ascii == joined) || matches!(&*joined, "++" | "^^" | "!!")
    {
        let error =
            error(first.span.to(second), format!("`{joined}` is one symbol, with no space in it"));
        return Some(scene.offer(error, &write(&joined), (first.span.to(second), joined)));
    }
    let error = error(second, format!("expected a term between `{left}` and `{right}`"));
    let spans = [second, first.span].into_iter().take(if left == right { 1 } else { 2 });
    Some(scene.guess(error, "or remove one of them", spans.map(|span| scene.remove(span))))
}
