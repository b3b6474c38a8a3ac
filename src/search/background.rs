//! Applies the defining equations of built-in operations and of definitions, where the graph's
//! terms call for them.

use super::graph::{Node, is_observer};
use super::inline::{is_by_cases, lifted};
use super::matching::Matcher;
use super::session::{Conditional, Session, arbitrary};
use crate::kernel::Builtin::*;
use crate::kernel::{
    Equation, Inference, Instance, Law, Op, Polynomial, Ring, Rule, Source, Term, Type, compute,
};
use egg::Language;
use rustc_hash::{FxHashMap, FxHashSet};

/// Views that were reached through other views mostly say the same again, at greater length.
const MAX_DERIVED_VIEWS: usize = 3;

/// What it counts as to match a call against its cases.
const WORK_PER_CALL: usize = 16;

/// The terms that the background has yet to deal with.
#[derive(Default)]
pub struct Agenda {
    /// Terms that look at the shape of their first argument, with how many views of it they saw.
    inspecting: Vec<(Term, Option<usize>)>,
    inspected: FxHashSet<(Node, Node)>,
    /// Calls to unfold as soon as a case matches.
    calls: Vec<Term>,
    unfolded: FxHashSet<Term>,
    unfolded_nodes: FxHashSet<Node>,
    /// Powers, inverses and the like, whose laws depend on the forms of their arguments.
    pub algebraic: Vec<Term>,
    pub has_conditions: bool,
    pub algebra_done: FxHashMap<Term, Vec<Polynomial>>,
    pub algebra_version: (usize, usize),
}

impl Session<'_> {
    /// Puts a new term of the graph on the agenda, and watches what arithmetic may equate.
    pub(super) fn register(&mut self, term: &Term) {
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
        match term.as_defined().and_then(|symbol| self.definitions.get(symbol)) {
            Some(own) if !own.recursive && !is_by_cases(own) => {
                self.unfold(term);
            }
            Some(own) if !own.recursive || (own.terminates && self.is_unfoldable(term)) => {
                self.agenda.calls.push(term.clone())
            }
            _ => {}
        }
        self.agenda.has_conditions |= term.ty() == Type::Bool;
        if self.has_algebraic_laws(term) {
            self.agenda.algebraic.push(term.clone());
        }
        match term.as_builtin() {
            Some((
                Head | Tail | Evens | At | Apply | If | Not | And | Or | Append | Prepend | Length,
                _,
            )) => {
                self.agenda.inspecting.push((term.clone(), None));
            }
            Some((LessOrEqual | Equal | Less, _)) => self.assert_computed(term),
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

    /// One pass over the agenda.
    pub(super) fn compute(&mut self) {
        self.spend(WORK_PER_CALL * self.agenda.calls.len());
        for call in std::mem::take(&mut self.agenda.calls) {
            if !self.unfold(&call) {
                self.agenda.calls.push(call);
            }
        }
        for index in 0..self.agenda.inspecting.len() {
            let (term, seen) = &self.agenda.inspecting[index];
            let views = self.graph.views(&term.args()[0]).len();
            if *seen != Some(views) && self.exhausted.is_none() {
                let term = term.clone();
                self.agenda.inspecting[index].1 = Some(views);
                self.inspect(&term);
                self.graph.generation = 0;
            }
        }
    }

    /// Unfolds, once, each call of the hint's definitions that is in the graph now.
    pub(super) fn unfold_all(&mut self) {
        let calls: Vec<Term> =
            self.graph.terms().iter().filter(|term| self.is_unfoldable(term)).cloned().collect();
        for call in calls {
            if !self.unfold(&call) && !self.agenda.calls.contains(&call) {
                self.agenda.calls.push(call);
            }
        }
    }

    pub(super) fn is_unfoldable(&self, term: &Term) -> bool {
        term.as_defined().is_some_and(|symbol| self.unfoldable.contains(symbol))
    }

    /// Tries the operation of `term` on each view of its first argument.
    fn inspect(&mut self, term: &Term) {
        let Some((op, [subject, rest @ ..])) = term.as_builtin() else { return };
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
        // Looking into `Evens` asks for ever more tails, so it is the last resort.
        let has_better =
            views.iter().any(|view| !matches!(view.as_builtin(), Some((Evens | Tail, _))));
        for view in views.into_iter().filter(|view| !(has_better && view.is(Evens))) {
            // An equation such as `s = tail s + 1` would lead from view to view for ever.
            let generation = self.graph.generation_of(term).max(self.graph.generation_of(&view));
            if is_observer(op) && generation > self.max_generation {
                continue;
            }
            self.graph.generation = generation + usize::from(is_observer(op) && view != *subject);
            // Guarded definitions unfold for ever, so they wait until a head or tail is asked for.
            if is_observer(op) && op != At && self.is_unfoldable(&view) {
                self.unfold(&view);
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

    pub(super) fn assert_computed(&mut self, term: &Term) {
        if let Some(result) = compute(term, self.definitions) {
            self.assert(&Equation::new(term.clone(), result), Inference::Compute, vec![]);
        }
    }

    /// Tells whether the call is dealt with, which it is not while no case matches.
    fn unfold(&mut self, call: &Term) -> bool {
        let Some(symbol) = call.as_defined() else { return true };
        let Some(definition) = self.definitions.get(symbol) else { return true };
        let node = self.graph.node(call);
        if self.agenda.unfolded.contains(call) || self.agenda.unfolded_nodes.contains(&node) {
            return true;
        }
        for (index, equation) in definition.equations.iter().enumerate() {
            let rule = Rule::of_definition(equation);
            let Some((types, values)) = Matcher::call(self, &rule.variables, &equation.left, call)
            else {
                continue;
            };
            let unfolded = equation.map(|side| side.substitute(&types, &rule.variables, &values));
            let source = Source::Definition(symbol.clone(), index);
            self.agenda.unfolded.extend([call.clone(), unfolded.left.clone()]);
            self.agenda.unfolded_nodes.insert(node);
            self.assert(
                &unfolded,
                Inference::Instance(Instance { source, types, values, witnesses: vec![] }),
                vec![],
            );
            return true;
        }
        false
    }

    /// Equates `map` or `zip` of an arithmetic function with the arithmetic on streams.
    fn lift(&mut self, term: &Term) {
        let Some(arithmetic) = lifted(term, self.definitions) else { return };
        let equation = Equation::new(term.clone(), arithmetic);
        let index = arbitrary(Type::Num, true, equation.sides());
        let conditions = vec![equation.map(|side| At.of([side, &index]))];
        let inference = Inference::Generalise(index);
        self.assert_when(Conditional {
            conditions,
            conclusions: vec![equation],
            inference,
            as_written: vec![],
        });
    }
}
