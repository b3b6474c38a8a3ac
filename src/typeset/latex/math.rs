//! Mathematics in math mode. Brackets open no group, so that a line can break inside them.

use super::escape;
use crate::typeset::layout::{Fence, Mark, Math, Spacing};

/// Stands for each [`Math::Hole`].
pub const HOLE: char = '\0';

/// Below this many runs, all breaks are as bad as one another.
const MAX_BREAK_DEPTH: usize = 12;

pub fn math(math: &Math) -> String {
    let mut output = String::new();
    write(math, Some(0), &mut output);
    output
}

/// For a place where no line can break.
pub fn boxed(math: &Math) -> String {
    let mut output = String::new();
    write(math, None, &mut output);
    output
}

/// `depth` counts the runs around `math`.
fn write(math: &Math, depth: Option<usize>, output: &mut String) {
    match math {
        Math::Row(parts) => parts.iter().for_each(|part| write(part, depth, output)),
        Math::Run(parts) => {
            for (index, part) in parts.iter().enumerate() {
                if let Some(depth) = depth.filter(|_| index > 0) {
                    *output += &format!(" \\spBreak{{{}}}", depth.min(MAX_BREAK_DEPTH));
                }
                write(part, depth.map(|depth| depth + 1), output);
            }
        }
        Math::Word(word, face) => *output += &escape::word(word, *face),
        Math::Symbol(symbol, spacing) => *output += &spaced(&escape::symbol(symbol), *spacing),
        Math::CodePoint(character) => *output += &escape::code_point(*character),
        Math::Space => *output += "\\:",
        Math::Scripts { base, below, above } => {
            write_base(base, depth, output);
            for (sign, script) in [('_', below), ('^', above)] {
                output.extend(script.iter().map(|it| format!("{sign}{{{}}}", boxed(it))));
            }
        }
        Math::Fraction(parts) => *output += &stacked("dfrac", parts),
        Math::Binomial(parts) => *output += &stacked("dbinom", parts),
        Math::Marked(mark, inner) => {
            let command = match mark {
                Mark::Primes(count) => {
                    write_base(inner, depth, output);
                    return *output += &"'".repeat(*count);
                }
                Mark::Root => "sqrt",
                Mark::Underline => "underline",
                Mark::Overline => "overline",
                Mark::Hat => "hat",
                Mark::Tilde => "tilde",
            };
            *output += &format!("\\{command}{{{}}}", boxed(inner));
        }
        Math::Fenced(fence, inner) => {
            let [open, close] = fence.ends().map(|end| escape::symbol(&end.to_string()));
            let is_bracket = |part: &Math| matches!(part, Math::Fenced(Fence::Round, _));
            let (left, right) = match fence {
                _ if inner.is_tall() => ("\\biggl", "\\biggr"),
                Fence::Round if depth.is_some() && inner.contains(&is_bracket) => {
                    ("\\bigl", "\\bigr")
                }
                Fence::Bars => ("\\mathopen", "\\mathclose"),
                _ => ("", ""),
            };
            *output += &format!("{left}{open}{}", if open.len() > 1 { " " } else { "" });
            write(inner, depth.map(|depth| depth + 1), output);
            *output += &format!("{right}{close}{}", if close.len() > 1 { " " } else { "" });
        }
        Math::Linked(_, inner) => write(inner, depth, output),
        Math::Hole(_) => output.push(HOLE),
    }
}

fn write_base(base: &Math, depth: Option<usize>, output: &mut String) {
    match base {
        Math::Linked(_, inner) => write_base(inner, depth, output),
        Math::Fenced(..) | Math::Run(_) | Math::Word(..) | Math::Hole(_) => {
            write(base, depth, output)
        }
        _ => *output += &format!("{{{}}}", boxed(base)),
    }
}

fn stacked(command: &str, [upper, lower]: &[Math; 2]) -> String {
    format!("\\spTall\\{command}{{{}}}{{{}}}", boxed(upper), boxed(lower))
}

fn spaced(symbol: &str, spacing: Spacing) -> String {
    match (spacing, symbol) {
        (Spacing::Binary, "+" | "-" | "*" | "\\times" | "\\div" | "\\cdot")
        | (Spacing::Relation, "=" | "<" | ">" | "\\prec" | "\\to" | "\\leq" | "\\geq")
        | (Spacing::Punctuation, "," | ";") => format!("{symbol} "),
        (Spacing::None, _) | (Spacing::Binary, "/") => format!("{{{symbol}}}"),
        (Spacing::Punctuation, _) => format!("\\mathpunct{{{symbol}}}"),
        (Spacing::Binary, _) => format!("\\mathbin{{{symbol}}}"),
        (Spacing::Relation, _) => format!("\\mathrel{{{symbol}}}"),
        (Spacing::Wide, _) => format!("\\;\\mathrel{{{symbol}}}\\;"),
    }
}
