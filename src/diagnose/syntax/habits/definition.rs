//! Definitions as other languages write them.

use crate::diagnose::syntax::error;
use crate::diagnose::syntax::scene::Scene;
use crate::diagnostic::Diagnostic;
use crate::syntax::{Token, Tokens, unquoted};
use itertools::Itertools;

/// The stretches between the outermost tokens that are spelt `separator`.
fn parted<'a>(tokens: Tokens<'a>, separator: &str) -> Vec<Tokens<'a>> {
    let cuts =
        tokens.top_level().map(|(index, _)| index).filter(|it| tokens.text(*it) == separator);
    let starts = [0].into_iter().chain(cuts.map(|it| it + 1)).chain([tokens.len() + 1]);
    starts.tuple_windows().map(|(start, next)| tokens.take(next - 1).skip(start)).collect()
}

fn text(tokens: Tokens<'_>) -> &str {
    tokens.source(tokens.span())
}

/// `f n | n == 0 = 1 | otherwise = 2`
pub fn guards(scene: &Scene) -> Option<Diagnostic> {
    let parts = parted(scene.tokens, "|");
    let (left, arms) = parts.split_first().filter(|(left, _)| !left.contains(Token::Equals))?;
    let arms = arms.iter().map(|arm| parted(*arm, "=").into_iter().map(text).collect_tuple());
    let arms: Vec<(&str, &str)> = arms.collect::<Option<_>>()?;
    let ((_, last), others) =
        arms.split_last().filter(|(it, _)| ["otherwise", "True"].contains(&it.0))?;
    let others =
        others.iter().map(|(guard, value)| format!("if {guard} then {value} else ")).join("");
    let error = error(scene.span(left.len()), "there are no guards: write `if … then … else …`");
    scene.confirm(
        error,
        "write it so",
        (scene.tokens.span(), format!("{} = {others}{last}", text(*left))),
    )
}

/// `| 0 => a | n + 1 => b`, after the type of the function or after `match n with`.
pub fn arms(scene: &Scene) -> Option<Diagnostic> {
    let mut tokens = scene.tokens;
    while matches!(tokens.text(tokens.len().checked_sub(1)?), "." | "end") {
        tokens = tokens.take(tokens.len() - 1);
    }
    let parts = parted(tokens, "|");
    let (left, arms) = parts.split_first().filter(|(_, arms)| !arms.is_empty())?;
    let subject = (0..left.len()).find(|it| left.text(*it) == "match").map(|it| left.text(it + 1));
    let is_parameter = |(_, it): &(usize, Token)| matches!(it, Token::Name | Token::OpenParen);
    let parameters = left.top_level().take_while(is_parameter).flat_map(|(start, token)| {
        let group = left.skip(start + usize::from(token == Token::OpenParen));
        let count =
            if token == Token::Name { 1 } else { group.find(|it| it != Token::Name).unwrap_or(0) };
        (0..count).map(move |index| group.text(index))
    });
    let parameters = parameters.collect_vec();
    let equations = arms.iter().map(|arm| {
        let mut splits = ["=>", "⇒", "->", "→"].into_iter().map(|arrow| parted(*arm, arrow));
        let (patterns, value) = splits.find_map(|it| it.into_iter().collect_tuple())?;
        let patterns = parted(patterns, ",").into_iter().map(|it| match it.top_level().count() {
            1 => text(it).to_owned(),
            _ => format!("({})", text(it).replace("::", ":")),
        });
        let patterns = patterns.collect_vec().join(" ");
        let own = parameters.iter().map(|it| if Some(*it) == subject { &patterns } else { *it });
        let left = own.chain(subject.is_none().then_some(&*patterns)).join(" ");
        Some(format!("{left} = {}", text(value)))
    });
    let patch = (scene.tokens.span(), equations.collect::<Option<Vec<_>>>()?.join("\ndef "));
    let error = error(scene.span(left.len()), "there is no `match`: give one `def` for each case");
    scene.confirm(error, "write it so", patch)
}

/// `f s = let t = a in b`
pub fn let_in(scene: &Scene) -> Option<Diagnostic> {
    let rest =
        scene.tokens.skip(scene.tokens.find(|it| matches!(it, Token::Equals | Token::Assign))? + 1);
    let (local, body) =
        parted(rest.skip(1), "in").into_iter().collect_tuple().filter(|_| rest.text(0) == "let")?;
    let error = error(rest.at(0).span, "there is no `let`: name the value after `where`");
    scene.confirm(
        error,
        "write it so",
        (rest.span(), format!("{} where {}", text(body), text(local))),
    )
}

/// `def f(s, t): return e`
pub fn returning(scene: &Scene) -> Option<Diagnostic> {
    let tokens = scene.tokens;
    let (colon, _) = tokens.top_level().find(|(_, token)| *token == Token::Colon)?;
    let parameters = tokens.take(colon).skip(1);
    (parameters.token(0) == Token::OpenParen && !tokens.contains(Token::Equals)).then_some(())?;
    let parameters = parted(parameters.without_parentheses(), ",").into_iter().map(text);
    let left = [tokens.text(0)].into_iter().chain(parameters).join(" ");
    let span = tokens.take(colon + 1 + usize::from(tokens.text(colon + 1) == "return")).span();
    let error = error(span, "a definition is an equation, as in `def f s t = …`");
    scene.confirm(error, "write it so", (span, format!("{} =", left.trim_end())))
}

/// A `def` that has a proof, or a `theorem` that has neither a colon nor a proof.
pub fn other_keyword(scene: &Scene) -> Option<Diagnostic> {
    let (section, keyword) = (scene.section, scene.section.at(0));
    let has_proof = section.find(|token| matches!(token, Token::Proof | Token::By)).is_some();
    let (left, _) = section.split_before(|token| token == Token::Equals);
    let has_colon = left.top_level().any(|(_, token)| token == Token::Colon);
    let (meant, message) = match (keyword.token, has_proof, has_colon) {
        (Token::Def, true, true) => ("theorem", "what has a proof is a `theorem`, not a `def`"),
        (Token::Theorem, false, false) => {
            ("def", "an equation that defines a name starts with `def`")
        }
        _ => return None,
    };
    scene.confirm(
        error(keyword.span, message),
        &format!("write `{meant}`"),
        (keyword.span, meant.into()),
    )
}

/// `f :: "nat ⇒ nat" where "f 0 = 1" | "f (Suc n) = 2"`
pub fn quoted(scene: &Scene) -> Option<Diagnostic> {
    let (left, rest) = scene.tokens.split_before(|token| token == Token::Where);
    let equations = parted(rest.skip(1), "|");
    let are_quoted = equations.iter().all(|it| it.len() == 1 && it.token(0) == Token::Quoted);
    (are_quoted && !left.contains(Token::Equals)).then_some(())?;
    let plain = equations.into_iter().map(|it| unquoted(text(it))).join("\ndef ");
    let error =
        error(rest.at(0).span, "a definition is just its equations, with no `where` and no quotes");
    Some(error.fix("write it so", scene.tokens.span(), plain))
}
