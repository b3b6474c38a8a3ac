//! Lowers patterns. A part that cannot fail becomes one variable, and its names stand for
//! projections of that variable.

use super::term::Lowering;
use crate::elaborate::fault::{Limit, Outcome, Problem};
use crate::elaborate::types::tree::{Node, Role, VariableId};
use crate::elaborate::types::unify::{Shape, Ty};
use crate::kernel::Builtin::{self, Cons, Evens, First, Head, Interleave, Pair, Second, Tail};
use crate::kernel::{Op, Sign, Term};
use crate::source::Span;

/// How many elements of a stream a pattern with `⋎` may look at.
const MAX_REACH: usize = 256;

impl<'a> Lowering<'_, 'a> {
    /// The kernel's patterns. `outer` are the other variables beside them.
    pub fn patterns(&mut self, patterns: &[Node<'a>], outer: &[VariableId]) -> Outcome<Vec<Term>> {
        let variables = patterns.iter().flat_map(Node::variables).chain(outer.iter().copied());
        self.taken = variables.map(|id| self.typer.variable(id).name).collect();
        patterns.iter().map(|pattern| self.pattern(pattern)).collect()
    }

    pub(super) fn pattern(&mut self, pattern: &Node<'a>) -> Outcome<Term> {
        match pattern.as_builtin() {
            None => self.term(pattern),
            Some(_) if !pattern.can_fail() => {
                let whole = self.unnamed(pattern.span, pattern.ty, self.sign_of(pattern))?;
                self.destructure(pattern, &whole)?;
                Ok(whole)
            }
            Some((Interleave, _)) => self.element_by_element(pattern),
            Some((builtin, parts)) => {
                let parts = parts.iter().map(|part| self.pattern(part));
                let parts: Vec<Term> = parts.collect::<Outcome<_>>()?;
                Ok(Term::new(Op::Builtin(builtin), parts, self.type_of(pattern)?))
            }
        }
    }

    /// Lets the variables of the parts that cannot fail stand for their parts of `value`.
    pub(super) fn destructure(&mut self, pattern: &Node<'a>, value: &Term) -> Outcome<()> {
        if let Some(id) = pattern.as_variable() {
            self.values.insert(id, value.clone());
            return self.term(pattern).map(drop);
        }
        let of = |projection: Builtin| projection.of([value]);
        let (parts, values) = match pattern.as_builtin() {
            Some((Pair, parts)) => (parts, [of(First), of(Second)]),
            Some((Cons, parts)) => (parts, [of(Head), of(Tail)]),
            Some((Interleave, parts)) => (parts, [of(Evens), Evens.of([&of(Tail)])]),
            _ => return Ok(()),
        };
        parts.iter().zip(&values).try_for_each(|(part, value)| self.destructure(part, value))
    }

    /// The kernel has no `⋎` in patterns: `s ⋎ True ≺ t` is `a ≺ True ≺ u`.
    fn element_by_element(&mut self, pattern: &Node<'a>) -> Outcome<Term> {
        let (span, sign, count) = (pattern.span, self.sign_of(pattern), reach(pattern));
        let (Shape::Stream(ty), ..=MAX_REACH) = (self.typer.types.shape(pattern.ty), count) else {
            return Err(self.typer.report(span, Problem::Limit(Limit::TermSize)));
        };
        let mut stream = self.unnamed(span, pattern.ty, sign)?;
        for index in (0..count).rev() {
            let first = match element(pattern, index) {
                Some(own) => self.pattern(own)?,
                None => self.unnamed(span, ty, sign)?,
            };
            stream = Cons.of([&first, &stream]);
        }
        let elements = (0..count).filter_map(|index| element(pattern, index));
        let matched = elements.flat_map(Node::variables).map(|id| Ok((id, self.variable(id)?)));
        let matched: Vec<_> = matched.collect::<Outcome<_>>()?;
        self.destructure(pattern, &stream)?;
        self.values.extend(matched);
        Ok(stream)
    }

    /// The sign that all the variables of a pattern have.
    fn sign_of(&self, pattern: &Node) -> Sign {
        pattern.variables().map(|id| self.typer.variable(id).sign).min().unwrap_or(Sign::Any)
    }

    fn unnamed(&mut self, span: Span, ty: Ty, sign: Sign) -> Outcome<Term> {
        let is_taken = |name: &str| self.taken.contains(&name) || self.typer.is_declared(name);
        let name = self.typer.unused_name(ty, is_taken);
        self.taken.push(name);
        let id = self.typer.new_variable(name, span, ty, Role::Implicit);
        self.typer.variables[id.0].sign = sign;
        self.variable(id)
    }
}

/// How many elements decide whether a stream matches.
fn reach(pattern: &Node) -> usize {
    match pattern.as_builtin() {
        _ if !pattern.can_fail() => 0,
        Some((Cons, [_, rest])) => reach(rest).saturating_add(1),
        Some((_, parts)) => parts.iter().map(reach).max().unwrap_or(0).saturating_mul(2),
        None => 0,
    }
}

/// The pattern that is written for one element of a stream.
fn element<'n, 'a>(pattern: &'n Node<'a>, index: usize) -> Option<&'n Node<'a>> {
    match (pattern.as_builtin()?, index) {
        ((Cons, [first, _]), 0) => Some(first),
        ((Cons, [_, rest]), _) => element(rest, index - 1),
        ((_, halves), _) => element(halves.get(index % 2)?, index / 2),
    }
}
