//! The equations that are one slip of the pen away: a sign, a numeral, a name or a `tail`.

use super::node::{Node, Role, rebuilt};
use super::{Reader, Reading};
use crate::kernel::Builtin::{Add, Divide, Interleave, Multiply, Negate, Subtract, Tail};
use crate::kernel::{Equation, Rational, Term};
use crate::print;
use crate::source::{Sources, Span};
use itertools::Itertools;

/// What a node may be a slip for, each with its text.
type Kind<'k> = &'k dyn Fn(&Node) -> Vec<(Term, String)>;

/// `names` are the variables and streams that one of the equation's may be a slip for.
pub fn slips(
    sources: &Sources,
    equation: &Equation,
    written: [&[(Span, Term)]; 2],
    names: &[Term],
) -> Vec<Reading> {
    let Some(reader) = Reader::new(sources, equation, written) else { return Vec::new() };
    let nodes = reader.sides.iter().rev().flat_map(Node::all).collect_vec();
    let kinds: [Kind; 5] = [
        &|node| reader.other_operators(node),
        &|node| {
            if reader.sides.iter().any(|it| it.is(node)) {
                Vec::new()
            } else {
                other_numerals(node)
            }
        },
        &|node| other_names(node, names),
        &|node| reader.other_shifts(node),
        &|node| Vec::from_iter(reader.swapped(node)),
    ];
    let readings = kinds.iter().cartesian_product(&nodes).flat_map(|(kind, node)| {
        let reader = &reader;
        kind(node).into_iter().filter_map(move |(term, text)| {
            let span = node.span?;
            let own = sources.text(span).split_whitespace().join(" ");
            let cause =
                format!("`{own}` may be a slip for `{}`", text.split_whitespace().join(" "));
            let needs_brackets = node.role == Role::Argument && node.outer == node.span;
            let text =
                if needs_brackets && text.contains(' ') { format!("({text})") } else { text };
            reader.with(node, term, vec![(span, text)], cause)
        })
    });
    readings.unique_by(|it| it.equation.clone()).collect()
}

impl Reader<'_> {
    /// The text of both operands, and what stands between them.
    fn operands(&self, node: &Node) -> Option<[&str; 3]> {
        let [left, right] = &node.parts[..] else { return None };
        let (left, right) = (left.outer?, right.outer?);
        let between = Some(Span { start: left.end, end: right.start, ..left });
        let between = between.filter(|it| it.start < it.end && !node.is_application())?;
        Some([left, between, right].map(|it| self.sources.text(it)))
    }

    fn other_operators(&self, node: &Node) -> Vec<(Term, String)> {
        let Some([left, _, right]) = self.operands(node) else { return Vec::new() };
        let pairs = [
            (Add, Subtract, "-"),
            (Subtract, Add, "+"),
            (Multiply, Divide, "/"),
            (Divide, Multiply, "*"),
        ];
        let others = pairs.into_iter().filter(|(written, ..)| node.term.is(*written));
        let meant = |op| Term::builtin(op, node.term.args().iter().cloned());
        others.map(|(_, op, symbol)| (meant(op), format!("{left} {symbol} {right}"))).collect()
    }

    fn swapped(&self, node: &Node) -> Option<(Term, String)> {
        let [left, between, right] = self.operands(node)?;
        // An operand of the same level would group otherwise at the other end.
        let is_apart = |part: &Node| part.outer != part.span || part.term.op() != node.term.op();
        let matters = [Subtract, Divide, Interleave].into_iter().any(|op| node.term.is(op));
        (matters && node.parts.iter().all(is_apart)).then_some(())?;
        let term = rebuilt(node.term, node.term.args().iter().rev().cloned().collect())?;
        Some((term, format!("{right}{between}{left}")))
    }

    /// A `tail` or a minus sign too many, or a `tail` too few.
    fn other_shifts(&self, node: &Node) -> Vec<(Term, String)> {
        let (term, text) = (node.term, |span: Option<Span>| Some(self.sources.text(span?)));
        let shifted = match &node.parts[..] {
            [only] if term.is(Tail) || term.is(Negate) => {
                text(only.outer).map(|text| (only.term.clone(), text.to_owned()))
            }
            [] if term.ty().is_stream() && term.as_number().is_none() => {
                text(node.span).map(|text| (Tail.of([term]), format!("tail {text}")))
            }
            _ => None,
        };
        Vec::from_iter(shifted)
    }
}

fn other_numerals(node: &Node) -> Vec<(Term, String)> {
    let Some(value) = node.term.as_number().filter(|it| it.is_int()) else { return Vec::new() };
    let near = [value + Rational::ONE, value - Rational::ONE].into_iter();
    let near = near.filter(|it| *it >= Rational::ZERO);
    near.map(|it| (Term::number(it.clone(), node.term.ty()), it.to_string())).collect()
}

fn other_names(node: &Node, names: &[Term]) -> Vec<(Term, String)> {
    // Nobody takes one defined stream for another, but for a prime.
    let stem = |it: &Term| Some(it.as_defined()?.name.trim_end_matches('\'').to_owned());
    let is_other =
        |it: &&Term| *it != node.term && it.ty() == node.term.ty() && stem(it) == stem(node.term);
    let others = names.iter().filter(|_| names.contains(node.term)).filter(is_other);
    others.map(|it| (it.clone(), print::term(it))).collect()
}
