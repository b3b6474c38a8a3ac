//! Applies the defining equations of built-in operations and of definitions, where the graph's
//! terms call for them.

mod calls;
mod conditions;
mod elements;
mod factors;
mod floors;
mod laws;
mod order;
mod powers;
mod quotients;
mod series;
mod signs;

pub use laws::inverted;
pub use order::Order;

use super::graph::{Node, is_observer};
use super::session::{Conditional, Session};
use super::work;
use crate::kernel::Builtin::*;
use crate::kernel::{Equation, Inference, Law, Op, Rational, Ring, Sign, Term, Type, compute};
use crate::rewrite::lifted;
use calls::Calls;
use egg::Language;
use laws::Algebraic;
use rustc_hash::FxHashSet;

/// Views that were reached through other views mostly say the same again, at greater length.
const MAX_DERIVED_VIEWS: usize = 3;

/// The terms that the background has yet to deal with.
#[derive(Clone, Default)]
pub struct Agenda {
    /// Terms that wait for a view: of their first argument, or else of themselves.
    inspecting: Vec<(Term, Interest)>,
    inspected: FxHashSet<(Node, Node)>,
    calls: Calls,
    /// Powers, inverses and the like, whose laws depend on the forms of their arguments.
    algebraic: Vec<Algebraic>,
    pub has_conditions: bool,
    algebra_version: (usize, usize),
    /// Elements that wait for more to be known of their stream.
    postponed: Vec<Term>,
}

#[derive(Clone, Copy)]
enum Interest {
    Argument,
    /// What a list or a condition is equal to says something of its parts.
    Value,
}

impl Session<'_> {
    /// Puts a new term of the graph on the agenda, and watches what arithmetic may equate.
    pub fn register(&mut self, term: &Term) {
        let is_literal = |term: &Term| term.as_number().is_some();
        let is_polynomial = match term.as_builtin() {
            Some((Add | Subtract | Negate, _)) => true,
            Some((Multiply | Repeat, _)) => term.ty().is_numeric() && !self.uses_series(),
            Some((Power, [_, exponent])) => is_literal(exponent) && !self.uses_series(),
            _ => is_literal(term) && !self.uses_series(),
        };
        if !is_polynomial {
            self.watch(term);
            term.args().iter().for_each(|arg| self.watch(arg));
        }
        self.register_call(term);
        self.agenda.has_conditions |= term.ty() == Type::Bool;
        if self.has_algebraic_laws(term) {
            self.agenda.algebraic.push(Algebraic::new(term));
        }
        match term.as_builtin() {
            Some((op @ (First | Second), [pair])) => {
                self.await_view(term, Interest::Argument);
                if op == First && !pair.is(Pair) {
                    self.apply_law(Law::PairOfParts, [pair]);
                }
            }
            Some((Pair, _)) => [First, Second].iter().for_each(|it| _ = self.add(&it.of([term]))),
            Some((Not | And | Or, _)) => {
                self.await_view(term, Interest::Argument);
                self.await_view(term, Interest::Value);
            }
            Some((Head | Tail | Evens | At | Element, _))
            | Some((Apply | If | Append | Prepend | Length, _)) => {
                self.await_view(term, Interest::Argument)
            }
            Some((ListCons, _)) => self.await_view(term, Interest::Value),
            Some((Less | Equal | Below, _)) => self.register_comparison(term),
            Some((LessOrEqual | Floor | Div | Mod | Abs | Min | Max, _)) => {
                self.assert_computed(term)
            }
            Some((op @ (Power | SeriesPower), [base, exponent]))
                if exponent.as_number().is_some_and(|value| *value < Rational::ZERO) =>
            {
                let ring = if op == Power { Ring::Pointwise } else { Ring::Series };
                self.add(&ring.inverse(base));
            }
            Some((Sqrt, [square])) => {
                self.assert_computed(term);
                self.root(square);
            }
            Some((Divide, [_, divisor])) if !is_literal(divisor) => {
                self.add(&Ring::Pointwise.inverse(divisor));
            }
            Some((SeriesDivide, [_, divisor])) => {
                self.add(&Ring::Series.inverse(divisor));
            }
            Some((Cons, [a, s])) if self.uses_series() && term.ty() == Type::NUMBERS => {
                self.apply_law(Law::Horner, [a, s])
            }
            Some((Map | Zip, _)) => self.lift(term),
            _ => {}
        }
    }

    fn await_view(&mut self, term: &Term, interest: Interest) {
        let watched = match interest {
            Interest::Argument => &term.args()[0],
            Interest::Value => term,
        };
        self.graph.watch_views(watched, self.agenda.inspecting.len());
        self.agenda.inspecting.push((term.clone(), interest));
    }

    /// One pass over the agenda.
    pub fn compute(&mut self) {
        self.unfold_waiting();
        for index in self.graph.take_woken() {
            match self.agenda.inspecting[index].clone() {
                _ if self.exhausted.is_some() => break,
                (term, Interest::Argument) => self.inspect(&term),
                (term, Interest::Value) => self.read_backwards(&term),
            }
            self.graph.generation = 0;
        }
    }

    /// Tries the operation of `term` on each view of its first argument.
    fn inspect(&mut self, term: &Term) {
        let Some((op, [subject, rest @ ..])) = term.as_builtin() else { return };
        // The classes of the two truth values have many views, of which one matters.
        if subject.ty() == Type::Bool {
            let value = self.graph.truth(subject).map(Term::truth);
            return value.into_iter().for_each(|value| {
                self.assert_computed(&term.with_args(std::iter::once(&value).chain(rest).cloned()))
            });
        }
        if op == At && self.uses_index {
            self.agenda.postponed.push(term.clone());
        }
        let own = self.graph.node(term);
        let graph = &self.graph;
        let (written, mut derived): (Vec<_>, Vec<_>) =
            graph.views(subject).partition(|view| graph.generation_of(view) == 0);
        derived.sort_by_key(|view| (view.is(Tail), graph.age(view)));
        let views: Vec<Term> = [subject]
            .into_iter()
            .chain(written)
            .chain(derived.into_iter().take(MAX_DERIVED_VIEWS))
            .cloned()
            .collect();
        self.spend(work::INSPECTION * views.len());
        // Looking into `Evens` asks for ever more tails, so it is the last resort.
        let has_better = op != At
            && views.iter().any(|view| !matches!(view.as_builtin(), Some((Evens | Tail, _))));
        for view in views.into_iter().filter(|view| !(has_better && view.is(Evens))) {
            if op != Head && self.is_circular(&view) {
                continue;
            }
            // An equation such as `s = tail s + 1` would lead from view to view for ever.
            let generation = self.graph.generation_of(term).max(self.graph.generation_of(&view));
            if is_observer(op) && generation > self.max_generation {
                continue;
            }
            self.graph.generation = generation + usize::from(is_observer(op) && view != *subject);
            // Guarded definitions unfold for ever, so they wait until a head or tail is asked for.
            if is_observer(op) && op != At {
                self.demand(&view);
            }
            if matches!(view.op(), Op::Variable(_) | Op::Defined(_)) {
                continue;
            }
            let mut node = own.clone();
            node.children_mut()[0] = 0.into();
            if self.agenda.inspected.insert((node, self.graph.node(&view))) {
                self.assert_computed(
                    &term.with_args(std::iter::once(view).chain(rest.iter().cloned())),
                );
            }
        }
    }

    /// Whether this is the computed tail of a product that speaks of its own tail, as that of
    /// `z × s` does. Its tail would be another such.
    fn is_circular(&self, view: &Term) -> bool {
        let Some((Add, [_, rest])) = view.as_builtin() else { return false };
        let is_own_tail = |part: &Term| part.is(Tail) && self.graph.equal(&part.args()[0], view);
        rest.is(Convolve)
            && rest.args()[0].is(Tail)
            && view.args().iter().flat_map(Term::args).any(is_own_tail)
    }

    pub fn assert_computed(&mut self, term: &Term) {
        if let Some(result) = compute(term, self.definitions) {
            if result.as_builtin().is_some_and(|(op, _)| op.is_arithmetic()) {
                self.spend(work::scan(2 * result.size() as usize));
            }
            self.assert(&Equation::new(term.clone(), result), Inference::Compute, vec![]);
        }
    }

    /// Equates `map` or `zip` of an arithmetic function with the arithmetic on streams.
    fn lift(&mut self, term: &Term) {
        let Some(arithmetic) = lifted(term, self.definitions) else { return };
        let equation = Equation::new(term.clone(), arithmetic);
        let index = self.arbitrary(Type::Num, Sign::Natural, equation.sides());
        let conditions = vec![equation.map(|side| At.of([side, &index]))];
        self.assert_when(Conditional::new(conditions, equation, Inference::Generalise(index)));
    }
}
