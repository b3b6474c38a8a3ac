//! The other ways to read a line, which its author may have meant: `×` for `*`, `const 1` for `1`,
//! or brackets that were left out.

use crate::kernel::Builtin::{self, *};
use crate::kernel::{Equation, Term, Type};
use crate::source::{Sources, Span};
use itertools::Itertools;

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

/// A term, with the places of those of its parts that were written out.
struct Node<'a> {
    term: &'a Term,
    span: Option<Span>,
    /// With its brackets, if it has any.
    outer: Option<Span>,
    parts: Vec<Node<'a>>,
    role: Role,
}

#[derive(Clone, Copy, PartialEq)]
enum Role {
    Operand,
    Exponent,
    /// It follows a function, so more than one word needs brackets.
    Argument,
}

struct Reader<'a> {
    sources: &'a Sources,
    sides: [Node<'a>; 2],
}

/// A new term for a node, which is given with its parts already read, and the edits that say it.
type Change<'c> = &'c dyn Fn(&Node, &Term) -> Option<(Term, Vec<Edit>)>;

/// The readings of `equation`, the nearest to the text first. `written` has the places of the
/// subterms of each side, parents first.
pub fn readings(
    sources: &Sources,
    equation: &Equation,
    written: [&[(Span, Term)]; 2],
) -> Vec<Reading> {
    if equation.left.size().saturating_add(equation.right.size()) > MAX_SIZE {
        return Vec::new();
    }
    let sides = [0, 1].map(|side| Node::new(sources, equation.sides()[side], written[side], None));
    let reader = Reader { sources, sides };
    let confusions = || [&STARS].into_iter().chain(&BY_ELEMENT).chain(&AS_SERIES);
    let nodes = reader.sides.iter().rev().flat_map(Node::all).collect_vec();
    let once = confusions().cartesian_product(&nodes).filter_map(|(confusion, node)| {
        let (term, edits) = reader.confused(confusion, node, node.term)?;
        reader.with(node, term, edits, confusion.cause.to_owned())
    });
    let bracketed = nodes.iter().flat_map(|node| reader.bracketed(node));
    let groups = confusions().map(std::slice::from_ref).chain([&BY_ELEMENT[..], &AS_SERIES]);
    let throughout = groups.filter_map(|group| reader.throughout(group));
    once.chain(bracketed).chain(throughout).unique_by(|it| it.equation.clone()).collect()
}

impl<'a> Node<'a> {
    fn new(
        sources: &Sources,
        term: &'a Term,
        written: &[(Span, Term)],
        within: Option<Span>,
    ) -> Node<'a> {
        let is_own = |(span, other): &&(Span, Term)| {
            other == term && within.is_none_or(|it| it.start <= span.start && span.end <= it.end)
        };
        let span = written.iter().find(is_own).map(|(span, _)| *span);
        let outer = span.map(|span| with_brackets(sources, span));
        let mut node = Node { term, span, outer, parts: vec![], role: Role::Operand };
        let mut rest = span;
        for argument in term.args() {
            let part = Node::new(sources, argument, written, rest.or(within));
            rest =
                rest.map(|rest| Span { start: part.span.map_or(rest.start, |it| it.end), ..rest });
            node.parts.push(part);
        }
        if term.is(Power) || term.is(SeriesPower) {
            node.parts[1].role = Role::Exponent;
        } else if node.is_application() {
            node.parts.iter_mut().for_each(|part| part.role = Role::Argument);
        }
        node
    }

    fn all(&self) -> Vec<&Node<'a>> {
        std::iter::once(self).chain(self.parts.iter().flat_map(Node::all)).collect()
    }

    /// The part with which its text starts, brackets included.
    fn first_operand(&self) -> Option<&Node<'a>> {
        let first = self.parts.first()?;
        (self.outer?.start == first.outer?.start).then_some(first)
    }

    fn last_operand(&self) -> Option<&Node<'a>> {
        let last = self.parts.last()?;
        (self.outer?.end == last.outer?.end).then_some(last)
    }

    fn is_application(&self) -> bool {
        let spans = self.span.zip(self.parts.first().and_then(|first| first.outer));
        !self.term.is(Negate) && spans.is_some_and(|(own, first)| own.start < first.start)
    }

    fn read(&self, change: Change, edits: &mut Vec<Edit>) -> Option<Term> {
        let parts = self.parts.iter().map(|part| part.read(change, edits));
        let term = rebuilt(self.term, parts.collect::<Option<_>>()?)?;
        let Some((changed, more)) = change(self, &term) else { return Some(term) };
        edits.extend(more);
        Some(changed)
    }

    /// The term with `replacement` for one of the nodes below.
    fn replacing(&self, node: &Node, replacement: &Term) -> Option<Term> {
        let change = |own: &Node, _: &Term| own.is(node).then(|| (replacement.clone(), Vec::new()));
        self.read(&change, &mut Vec::new())
    }

    fn is(&self, other: &Node) -> bool {
        std::ptr::addr_eq(self, other)
    }
}

impl Reader<'_> {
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

    fn throughout(&self, group: &[Confusion]) -> Option<Reading> {
        let applies = |confusion: &&Confusion| {
            let mut nodes = self.sides.iter().flat_map(Node::all);
            nodes.any(|node| self.confused(confusion, node, node.term).is_some())
        };
        self.reading(
            &|node, term| group.iter().find_map(|confusion| self.confused(confusion, node, term)),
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

    /// The readings with one more pair of brackets, round the operator of `node`.
    fn bracketed(&self, node: &Node) -> Vec<Reading> {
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
            self.in_brackets(node, right.replacing(last, &term)?, span)
        });
        nearer.chain(self.as_argument(node)).collect()
    }

    /// `f a * b + c` as `f (a * b + c)`.
    fn as_argument(&self, node: &Node) -> Option<Reading> {
        let firsts = std::iter::successors(node.parts.first(), |it| it.first_operand());
        let call = firsts.last().filter(|it| it.is_application())?;
        let argument = call.last_operand()?;
        let term = call.replacing(argument, &node.replacing(call, argument.term)?)?;
        self.in_brackets(node, term, argument.outer?.to(node.span?))
    }

    fn in_brackets(&self, node: &Node, term: Term, span: Span) -> Option<Reading> {
        let text = self.sources.text(span);
        let cause = format!(
            "without brackets, `{}` is not read as one term",
            text.split_whitespace().join(" ")
        );
        self.with(node, term, vec![(span, format!("({text})"))], cause)
    }
}

fn with_brackets(sources: &Sources, span: Span) -> Span {
    let text = &sources.file(span.file).text;
    let before = text[..span.start as usize].trim_end().strip_suffix('(');
    let after = text[span.end as usize..].trim_start().strip_prefix(')');
    let Some((before, after)) = before.zip(after) else { return span };
    Span { start: before.len() as u32, end: (text.len() - after.len()) as u32, ..span }
}

/// The operation of `term` on other arguments, which may change its type.
fn rebuilt(term: &Term, args: Vec<Term>) -> Option<Term> {
    match term.as_builtin() {
        _ if args == term.args() => Some(term.clone()),
        Some((op, _)) => fitting(&args, |args| Term::builtin(op, args)),
        None => fitting(&args, |args| term.with_args(args)),
    }
}

/// What `build` makes of `args`, with their numerals as numbers or streams as it needs them.
fn fitting(args: &[Term], build: impl Fn(Vec<Term>) -> Term) -> Option<Term> {
    let choices = |arg: &Term| {
        let types = [arg.ty(), Type::Num, Type::NUMBERS].into_iter().unique();
        types.filter_map(|ty| retyped(arg, ty)).collect_vec()
    };
    let combinations = args.iter().map(choices).multi_cartesian_product();
    combinations.take(16).map(build).find(Term::is_well_formed)
}

fn retyped(term: &Term, ty: Type) -> Option<Term> {
    match (term.as_number(), term.as_builtin()) {
        _ if term.ty() == ty => Some(term.clone()),
        (Some(value), _) => Some(Term::number(value.clone(), ty)).filter(Term::is_well_formed),
        (_, Some((op, args))) if op.is_arithmetic() => {
            let args: Option<Vec<Term>> = args.iter().map(|arg| retyped(arg, ty)).collect();
            Some(Term::builtin(op, args?))
        }
        _ => None,
    }
}
