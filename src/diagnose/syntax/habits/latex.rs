//! Formulas in the source of LaTeX, as a converter gives them for a PDF.

use crate::diagnose::syntax::error;
use crate::diagnose::syntax::scene::Scene;
use crate::diagnostic::Diagnostic;
use crate::source::Span;

/// Each with the commands that stand for it, without their backslash.
const SYMBOLS: [(&str, &str); 21] = [
    ("≺", "prec"),
    ("⋎", "curlyvee Upsilon"),
    ("≪", "ll"),
    ("⊂", "subset"),
    ("×", "times"),
    ("÷", "div"),
    ("*", "cdot ast"),
    ("·", "circ"),
    ("^", "wedge sim"),
    ("≤", "le leq"),
    ("≥", "ge geq"),
    ("≠", "ne neq"),
    ("→", "to rightarrow"),
    ("⟺", "iff Leftrightarrow Longleftrightarrow"),
    ("⟹", "implies Rightarrow Longrightarrow"),
    ("⟸", "Leftarrow Longleftarrow"),
    ("Σ", "Sigma sum"),
    ("Δ", "Delta"),
    ("λ", "lambda"),
    ("∀", "forall"),
    ("", "quad qquad left right"),
];

/// Commands with arguments in braces.
const TEXT_COMMANDS: [&str; 9] =
    ["text", "mathit", "mathrm", "mathsf", "textit", "texttt", "operatorname", "frac", "sqrt"];

/// `\prec`, which reads as the start of a `λ`. The patch respells the whole declaration.
pub fn command(scene: &Scene) -> Option<Diagnostic> {
    let whole = scene.section.span();
    let at_backslash = |index: usize| {
        let span = scene.span(index);
        let after = scene.source(Span { start: span.end, ..whole });
        let name = scene.source(span).ends_with('\\').then(|| known_command(after))??;
        Some(Span { start: span.end - 1, end: span.end + name.len() as u32, ..span })
    };
    // `\ ` is a space, and a command may follow it.
    let is_at_space = scene.tokens.text(scene.at) == "\\";
    let later = (scene.at..scene.tokens.len()).filter(|_| is_at_space).find_map(at_backslash);
    let span = scene.suspects().filter_map(at_backslash).last().or(later)?;
    let error = error(span, format!("`{}` is a command of LaTeX", scene.source(span)));
    Some(error.fix("write the symbols themselves", whole, plain(scene.source(whole))))
}

/// The text is what follows a backslash. With an arrow behind it, the name is a parameter.
fn known_command(text: &str) -> Option<&str> {
    let (name, rest) = text.split_at(text.bytes().take_while(u8::is_ascii_alphabetic).count());
    let after_names = rest.trim_start_matches(|it: char| it.is_alphanumeric() || it == ' ');
    let is_parameter = after_names.starts_with("->") || after_names.starts_with('→');
    (symbol(name).is_some() && !is_parameter || TEXT_COMMANDS.contains(&name)).then_some(name)
}

fn symbol(name: &str) -> Option<&'static str> {
    SYMBOLS
        .iter()
        .find(|(_, names)| names.split(' ').any(|it| it == name))
        .map(|(symbol, _)| *symbol)
}

fn plain(mut text: &str) -> String {
    let mut result = String::new();
    while let Some(character) = text.chars().next() {
        let rest = &text[character.len_utf8()..];
        let (replacement, after) = match character {
            '-' if rest.starts_with('-') => text.split_at(text.find('\n').unwrap_or(text.len())),
            '&' if rest.starts_with('&') => text.split_at(2),
            '$' | '&' => ("", rest),
            '\\' if rest.starts_with(['{', '}', ' ']) => ("", rest),
            '\\' if rest.starts_with(['\\', ',', ';']) => (" ", &rest[1..]),
            '\\' if let Some((above, rest)) = rest.strip_prefix("frac").and_then(braced)
                && let Some((below, after)) = braced(rest) =>
            {
                result += &format!("({} / {})", grouped(above), grouped(below));
                ("", after)
            }
            '\\' if let Some((radicand, after)) = rest.strip_prefix("sqrt").and_then(braced) => {
                result += &format!("sqrt {}", grouped(radicand));
                ("", after)
            }
            '^' if let Some((exponent, after)) = braced(rest) => {
                result += &format!("^{}", grouped(exponent));
                ("", after)
            }
            '\\' if let Some(name) = known_command(rest) => {
                let after = &rest[name.len()..];
                let argument = || braced(after);
                symbol(name).map(|it| (it, after)).or_else(argument).unwrap_or(("", after))
            }
            _ => text.split_at(character.len_utf8()),
        };
        result += replacement;
        text = after;
    }
    result
}

/// What stands in the braces that the text starts with, if none are nested, and what follows them.
fn braced(text: &str) -> Option<(&str, &str)> {
    let (inside, after) = text.strip_prefix('{')?.split_at(text[1..].find(['{', '}'])?);
    Some((inside, after.strip_prefix('}')?))
}

fn grouped(text: &str) -> String {
    if text.chars().all(char::is_alphanumeric) {
        text.to_owned()
    } else {
        format!("({})", plain(text))
    }
}
