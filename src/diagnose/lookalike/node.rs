//! A term together with its text, and the terms that an edit of that text gives.

use super::Edit;
use crate::kernel::Builtin::{Negate, Power, SeriesPower};
use crate::kernel::{Term, Type};
use crate::source::{Sources, Span};
use itertools::Itertools;

/// A term, with the places of those of its parts that were written out.
pub struct Node<'a> {
    pub term: &'a Term,
    pub span: Option<Span>,
    /// With its brackets, if it has any.
    pub outer: Option<Span>,
    pub parts: Vec<Node<'a>>,
    pub role: Role,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Role {
    Operand,
    Exponent,
    /// It follows a function, so more than one word needs brackets.
    Argument,
}

/// A new term for a node, which is given with its parts already read, and the edits that say it.
pub type Change<'c> = &'c dyn Fn(&Node, &Term) -> Option<(Term, Vec<Edit>)>;

impl<'a> Node<'a> {
    pub fn new(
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

    pub fn all(&self) -> Vec<&Node<'a>> {
        std::iter::once(self).chain(self.parts.iter().flat_map(Node::all)).collect()
    }

    /// The part with which its text starts, brackets included.
    pub fn first_operand(&self) -> Option<&Node<'a>> {
        let first = self.parts.first()?;
        (self.outer?.start == first.outer?.start).then_some(first)
    }

    pub fn last_operand(&self) -> Option<&Node<'a>> {
        let last = self.parts.last()?;
        (self.outer?.end == last.outer?.end).then_some(last)
    }

    pub fn is_application(&self) -> bool {
        let spans = self.span.zip(self.parts.first().and_then(|first| first.outer));
        !self.term.is(Negate) && spans.is_some_and(|(own, first)| own.start < first.start)
    }

    pub fn read(&self, change: Change, edits: &mut Vec<Edit>) -> Option<Term> {
        let parts = self.parts.iter().map(|part| part.read(change, edits));
        let term = rebuilt(self.term, parts.collect::<Option<_>>()?)?;
        let Some((changed, more)) = change(self, &term) else { return Some(term) };
        edits.extend(more);
        Some(changed)
    }

    /// The term with `replacement` for one of the nodes below.
    pub fn replacing(&self, node: &Node, replacement: &Term) -> Option<Term> {
        let change = |own: &Node, _: &Term| own.is(node).then(|| (replacement.clone(), Vec::new()));
        self.read(&change, &mut Vec::new())
    }

    pub fn is(&self, other: &Node) -> bool {
        std::ptr::addr_eq(self, other)
    }
}

fn with_brackets(sources: &Sources, span: Span) -> Span {
    let text = sources.file(span.file).code();
    let before = text[..span.start as usize].trim_end().strip_suffix('(');
    let after = text[span.end as usize..].trim_start().strip_prefix(')');
    let Some((before, after)) = before.zip(after) else { return span };
    Span { start: before.len() as u32, end: (text.len() - after.len()) as u32, ..span }
}

/// The operation of `term` on other arguments, which may change its type.
pub fn rebuilt(term: &Term, args: Vec<Term>) -> Option<Term> {
    match term.as_builtin() {
        _ if args == term.args() => Some(term.clone()),
        Some((op, _)) => fitting(&args, |args| Term::builtin(op, args)),
        None => fitting(&args, |args| term.with_args(args)),
    }
}

/// What `build` makes of `args`, with their numerals as numbers or streams as it needs them.
pub fn fitting(args: &[Term], build: impl Fn(Vec<Term>) -> Term) -> Option<Term> {
    let choices = |arg: &Term| {
        let types = [arg.ty(), Type::Num, Type::NUMBERS].into_iter().unique();
        types.filter_map(|ty| retyped(arg, ty)).collect_vec()
    };
    let combinations = args.iter().map(choices).multi_cartesian_product();
    combinations.take(16).map(build).find(Term::is_well_formed)
}

pub fn retyped(term: &Term, ty: Type) -> Option<Term> {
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
