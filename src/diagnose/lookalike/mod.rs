//! The other ways to read a line, which its author may have meant: `×` for `*`, `const 1` for `1`,
//! or brackets that were left out.

mod node;
mod slips;

use crate::kernel::Builtin::{self, *};
use crate::kernel::{Equation, Term, Type};
use crate::source::{Sources, Span};
use itertools::Itertools;
pub use node::retyped;
use node::{Change, Node, Role, fitting, rebuilt};
pub use slips::slips;

/// Larger equations have too many readings.
const MAX_SIZE: u32 = 300;
/// Over how many operators an end of a pair of brackets may move.
const MAX_REACH: usize = 3;

/// A place, and what to write there.
pub type Edit = (Span, String);

pub struct Reading {
    /// What the written text means, and what the edits make of it.
    pub cause: String,
    pub edits: Vec<Edit>,
    pub equation: Equation,
}

/// A confusion of two operations. Numerals count as `repeat`.
struct Confusion {
    written: Builtin,
    meant: Builtin,
    spelling: &'static str,
    cause: &'static str,
}

const fn confusion(
    written: Builtin,
    meant: Builtin,
    spelling: &'static str,
    cause: &'static str,
) -> Confusion {
    Confusion { written, meant, spelling, cause }
}

const AS_SERIES: [Confusion; 4] = [
    confusion(
        Multiply,
        Convolve,
        "×",
        "`*` multiplies element by element, and `×` multiplies power series",
    ),
    confusion(
        Divide,
        SeriesDivide,
        "÷",
        "`/` divides element by element, and `÷` divides power series",
    ),
    confusion(Power, SeriesPower, "^^", "`^` raises each element, and `^^` raises a power series"),
    confusion(
        Repeat,
        Const,
        "const",
        "as a stream, `1` is 1, 1, 1, …, and the power series 1, 0, 0, … is `const 1`",
    ),
];
const BY_ELEMENT: [Confusion; 4] = [
    confusion(
        Convolve,
        Multiply,
        "*",
        "`×` multiplies power series, and `*` multiplies element by element",
    ),
    confusion(
        SeriesDivide,
        Divide,
        "/",
        "`÷` divides power series, and `/` divides element by element",
    ),
    confusion(SeriesPower, Power, "^", "`^^` raises a power series, and `^` raises each element"),
    confusion(
        Const,
        Repeat,
        "repeat",
        "`const a` is a, 0, 0, …, and the constant stream a, a, a, … is `repeat a`",
    ),
];
const STARS: Confusion = confusion(
    Convolve,
    Power,
    "^",
    "`**` spells `×`, the product of power series, and a power is `^`",
);

struct Reader<'a> {
    sources: &'a Sources,
    sides: [Node<'a>; 2],
}

/// The readings of `equation`, the nearest to the text first. `written` has the places of the
/// subterms of each side, parents first.
pub fn readings(
    sources: &Sources,
    equation: &Equation,
    written: [&[(Span, Term)]; 2],
) -> Vec<Reading> {
    let Some(reader) = Reader::new(sources, equation, written) else { return Vec::new() };
    let confusions = || [&STARS].into_iter().chain(&BY_ELEMENT).chain(&AS_SERIES);
    let nodes = reader.sides.iter().rev().flat_map(Node::all).collect_vec();
    // With no series in sight, a `const` that makes the equation true does so by chance.
    let has_series = nodes.iter().any(|it| {
        it.term.is(Z) || it.term.is(Recip) || BY_ELEMENT.iter().any(|own| it.term.is(own.written))
    });
    let once = confusions()
        .filter(|it| has_series || it.meant != Const)
        .cartesian_product(&nodes)
        .filter_map(|(confusion, node)| {
            let (term, edits) = reader.confused(confusion, node, node.term)?;
            reader.with(node, term, edits, confusion.cause.to_owned())
        });
    let bracketed = nodes.iter().flat_map(|node| reader.bracketed(node));
    let repeated = nodes.iter().duplicates_by(|node| node.term);
    let bracketed = bracketed.chain(repeated.flat_map(|node| reader.bracketed_throughout(node)));
    let groups = confusions().map(std::slice::from_ref).chain([&BY_ELEMENT[..], &AS_SERIES]);
    let [left, right] = &reader.sides;
    let extents = [nodes.clone(), right.all(), left.all()];
    let throughout = extents.iter().cartesian_product(groups);
    let throughout = throughout.filter_map(|(nodes, group)| reader.throughout(group, nodes));
    once.chain(bracketed).chain(throughout).unique_by(|it| it.equation.clone()).collect()
}

/// Those readings that only add brackets.
pub fn regroupings(
    sources: &Sources,
    equation: &Equation,
    written: [&[(Span, Term)]; 2],
) -> Vec<Reading> {
    let Some(reader) = Reader::new(sources, equation, written) else { return Vec::new() };
    reader.sides.iter().flat_map(Node::all).flat_map(|node| reader.bracketed(node)).collect()
}

impl<'a> Reader<'a> {
    fn new(
        sources: &'a Sources,
        equation: &'a Equation,
        written: [&[(Span, Term)]; 2],
    ) -> Option<Reader<'a>> {
        (equation.left.size().saturating_add(equation.right.size()) <= MAX_SIZE).then_some(())?;
        let left = Node::new(sources, &equation.left, written[0], None);
        // Both sides of a statement are in one list, and the right one may be a part of the left.
        let after = left.span.map(|span| Span { start: span.end, end: u32::MAX, ..span });
        let right = Some(Node::new(sources, &equation.right, written[1], after));
        let right = right.filter(|it| it.span.is_some());
        let right = right.unwrap_or_else(|| Node::new(sources, &equation.right, written[1], None));
        Some(Reader { sources, sides: [left, right] })
    }

    fn reading(&self, change: Change, cause: impl FnOnce() -> String) -> Option<Reading> {
        let mut edits = Vec::new();
        let [left, right] = self.sides.each_ref().map(|side| {
            side.read(change, &mut edits).and_then(|term| retyped(&term, side.term.ty()))
        });
        let equation = Equation::new(left?, right?);
        (!edits.is_empty()).then(|| Reading { cause: cause(), edits, equation })
    }

    fn with(&self, node: &Node, term: Term, edits: Vec<Edit>, cause: String) -> Option<Reading> {
        self.reading(&|own, _| own.is(node).then(|| (term.clone(), edits.clone())), || cause)
    }

    fn throughout(&self, group: &[Confusion], nodes: &[&Node]) -> Option<Reading> {
        // Whoever writes `repeat` beside bare numerals knows what it means.
        let confused = |confusion: &Confusion, node: &Node, term: &Term| {
            let is_meant = term.is(Repeat) || !nodes.iter().any(|it| it.is(node));
            self.confused(confusion, node, term).filter(|_| !is_meant)
        };
        let applies = |confusion: &&Confusion| {
            nodes.iter().any(|it| confused(confusion, it, it.term).is_some())
        };
        self.reading(
            &|node, term| group.iter().find_map(|confusion| confused(confusion, node, term)),
            || group.iter().filter(applies).map(|confusion| confusion.cause).join("; "),
        )
    }

    fn confused(
        &self,
        confusion: &Confusion,
        node: &Node,
        term: &Term,
    ) -> Option<(Term, Vec<Edit>)> {
        let Confusion { written, meant, spelling, .. } = *confusion;
        let span =
            node.span.filter(|_| term.ty() == Type::NUMBERS && node.role != Role::Exponent)?;
        if let (Repeat, Some(value)) = (written, term.as_number().filter(|it| !it.is_zero())) {
            let text = format!("{spelling} {}", self.sources.text(span));
            let text = if node.role == Role::Argument { format!("({text})") } else { text };
            return Some((meant.of([&Term::number(value.clone(), Type::Num)]), vec![(span, text)]));
        }
        let around = match node.parts.iter().map(|part| part.outer).collect_vec()[..] {
            _ if !term.is(written) => return None,
            [Some(only)] => Span { end: only.start, ..span },
            [Some(left), Some(right)] => Span { start: left.end, end: right.start, ..span },
            _ => return None,
        };
        let text = self.sources.text(Some(around).filter(|it| it.start < it.end)?);
        let start = around.end - text.trim_start().len() as u32;
        let operator = Span { start, end: start + text.trim().len() as u32, ..span };
        if (written, meant) == (Convolve, Power) && self.sources.text(operator) != "**" {
            return None;
        }
        let changed = fitting(term.args(), |args| Term::builtin(meant, args))?;
        Some((changed, vec![(operator, spelling.to_owned())]))
    }

    fn bracketed(&self, node: &Node) -> Vec<Reading> {
        let reading = |(term, span)| {
            self.with(node, term, vec![self.in_brackets(span)], self.unbracketed(span))
        };
        self.brackets(node).into_iter().filter_map(reading).collect()
    }

    /// The same brackets in each place where the term of `node` is written.
    fn bracketed_throughout(&self, node: &Node) -> Vec<Reading> {
        let reading = |(meant, span): (Term, Span)| {
            let change = |own: &Node, _: &Term| {
                let brackets = (own.term == node.term).then(|| self.brackets(own))?;
                let (term, span) = brackets.into_iter().find(|(term, _)| *term == meant)?;
                Some((term, vec![self.in_brackets(span)]))
            };
            self.reading(&change, || self.unbracketed(span))
        };
        self.brackets(node).into_iter().filter_map(reading).collect()
    }

    /// What one more pair of brackets round the operator of `node` makes of it, and where they go.
    fn brackets(&self, node: &Node) -> Vec<(Term, Span)> {
        let (left, right) = match &node.parts[..] {
            [left, right] if !node.is_application() => (Some(left), right),
            [only] if node.term.is(Negate) => (None, only),
            _ => return Vec::new(),
        };
        let lefts = std::iter::successors(left, |it| it.last_operand());
        let rights = std::iter::successors(Some(right), |it| it.first_operand());
        let lefts = lefts.take(MAX_REACH).map(Some).chain(left.is_none().then_some(None));
        let ends = lefts.cartesian_product(rights.take(MAX_REACH).collect_vec()).skip(1);
        let nearer = ends.filter_map(|(first, last)| {
            let operands = first.into_iter().chain([last]).map(|it| it.term.clone());
            let mut term = rebuilt(node.term, operands.collect())?;
            if let Some((left, first)) = left.zip(first) {
                term = left.replacing(first, &term)?;
            }
            let span = first.map_or(node.span, |first| first.outer)?.to(last.outer?);
            Some((right.replacing(last, &term)?, span))
        });
        // The kernel has the operands of `>` and `≤` the other way round.
        nearer.chain(as_argument(node)).filter(|(_, span)| span.start < span.end).collect()
    }

    fn in_brackets(&self, span: Span) -> Edit {
        (span, format!("({})", self.sources.text(span)))
    }

    fn unbracketed(&self, span: Span) -> String {
        let text = self.sources.text(span).split_whitespace().join(" ");
        format!("without brackets, `{text}` is not read as one term")
    }
}

/// `f a * b + c` as `f (a * b + c)`.
fn as_argument(node: &Node) -> Option<(Term, Span)> {
    let firsts = std::iter::successors(node.parts.first(), |it| it.first_operand());
    let call = firsts.last().filter(|it| it.is_application())?;
    let argument = call.last_operand()?;
    let term = call.replacing(argument, &node.replacing(call, argument.term)?)?;
    Some((term, argument.outer?.to(node.span?)))
}

/// Several edits that do not overlap, as one.
pub fn joined(sources: &Sources, edits: impl IntoIterator<Item = Edit>) -> Option<Edit> {
    edits.into_iter().sorted().reduce(|(so_far, text), (next, own)| {
        let between = Span { start: so_far.end, end: next.start.max(so_far.end), ..next };
        (so_far.to(next), text + sources.text(between) + &own)
    })
}
