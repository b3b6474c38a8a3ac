//! What is known at a place inside a term: the values of the slots, and the enclosing conditions.

use super::{Builtin, Op, Rational, Sign, Term, Type};
use std::borrow::Cow;

/// Further comparisons are forgotten, which only weakens what is known.
const MAX_COMPARISONS: usize = 64;

#[derive(Clone, Default)]
pub struct Context {
    /// None where the slots are left as they are.
    slots: Vec<Term>,
    /// How many lambdas enclose the place.
    depth: u32,
    comparisons: Vec<(Term, Comparison, Term)>,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Comparison {
    Less,
    AtMost,
    Unequal,
}

impl Context {
    /// The context of the argument at `position` of `term`.
    pub fn at(&self, term: &Term, position: usize) -> Cow<'_, Context> {
        let mut context = Cow::Borrowed(self);
        if term.is(Builtin::If) && position > 0 {
            context.to_mut().learn(&self.resolved(&term.args()[0]), position == 1);
        }
        context
    }

    /// The context of the body of `lambda`. Without an argument, its parameter is a new variable.
    pub fn inside(&self, lambda: &Term, argument: Option<&Term>) -> Context {
        let from = if let Type::Function(from, _) = lambda.ty() { *from } else { Type::Bool };
        // No text can name a variable so.
        let unknown = || Term::variable("", self.depth, Sign::Any, from);
        let first = argument.map_or_else(unknown, |argument| self.resolved(argument));
        let captured = lambda.args().iter().map(|value| self.resolved(value));
        let slots = std::iter::once(first).chain(captured).collect();
        Context { slots, depth: self.depth + 1, comparisons: self.comparisons.clone() }
    }

    /// `term` with the slots' values in their place.
    pub fn resolved(&self, term: &Term) -> Term {
        term.replace(&mut |part| match part.op() {
            Op::Slot(slot) => self.slots.get(*slot as usize).cloned(),
            _ => (self.slots.is_empty() || part.is_well_formed()).then(|| part.clone()),
        })
    }

    pub fn is_at_most(&self, a: &Term, b: &Term) -> bool {
        let mut known = self.comparisons.iter();
        known.any(|(x, comparison, y)| *comparison != Comparison::Unequal && x == a && y == b)
    }

    /// A lower bound of `term`, provided that it is natural.
    pub fn least(&self, term: &Term) -> Rational {
        let mut least = term.as_number().cloned().unwrap_or_default();
        let about = self.comparisons.iter().filter(|(.., own)| own == term);
        let bounds = about.filter_map(|(bound, how, _)| Some((bound.as_number()?, *how)));
        for (bound, how) in itertools::sorted(bounds) {
            least = match how {
                Comparison::AtMost => least.max(bound.ceil().into()),
                Comparison::Unequal if *bound != least => least,
                _ => least.max(Rational::from(bound.floor()) + Rational::ONE),
            };
        }
        least
    }

    fn learn(&mut self, condition: &Term, value: bool) {
        use Builtin::*;
        if condition.is_too_large() || self.comparisons.len() >= MAX_COMPARISONS {
            return;
        }
        let mut note = |a: &Term, how, b: &Term| self.comparisons.push((a.clone(), how, b.clone()));
        match (condition.as_builtin(), value) {
            (Some((Less, [a, b])), true) | (Some((LessOrEqual, [b, a])), false) => {
                note(a, Comparison::Less, b)
            }
            (Some((LessOrEqual, [a, b])), true) | (Some((Less, [b, a])), false) => {
                note(a, Comparison::AtMost, b)
            }
            (Some((Equal, [a, b])), _) => {
                let how = if value { Comparison::AtMost } else { Comparison::Unequal };
                note(a, how, b);
                note(b, how, a);
            }
            (Some((Not, [inner])), _) => self.learn(inner, !value),
            (Some((And, parts)), true) | (Some((Or, parts)), false) => {
                parts.iter().for_each(|part| self.learn(part, value))
            }
            _ => {}
        }
    }
}
