//! Draws the consequences of what was asserted: by congruence, by arithmetic and by the background.

use super::{Conditional, Session};
use crate::kernel::{Builtin, Equation, Inference, Instance, Sign, Source, Term, Type};
use crate::search::graph::Reason;
use crate::search::solver::Solver;
use crate::search::work;

/// A larger graph is closed under congruence only as often as the other work pays for.
const SMALL_GRAPH: usize = 2_000;

impl Session<'_> {
    /// Applies the background until `goals` hold or nothing more follows, cheapest means first.
    pub fn settle(&mut self, goals: &[Equation]) -> bool {
        loop {
            self.merge();
            self.conclude_if_absurd(goals);
            let is_reached = !goals.is_empty() && goals.iter().all(|goal| self.graph.holds(goal));
            let state = self.state();
            if is_reached || self.is_full() || self.graph.is_absurd() || self.settled == Some(state)
            {
                return is_reached;
            }
            self.conclude_waiting();
            self.compute();
            if self.graph.version() == state.0 {
                self.apply_algebra();
            }
            if self.state() == state && !self.rebuild() && !self.apply_order() && !self.complete() {
                self.settled = Some(state);
                return false;
            }
        }
    }

    /// Anything follows from a contradiction.
    pub fn conclude_if_absurd(&mut self, goals: &[Equation]) {
        if !self.graph.is_absurd() && self.solvers.iter().any(Solver::is_absurd) {
            let [zero, one] = [0, 1].map(|value| Term::number(value, Type::Num));
            for number in [&zero, &one] {
                self.assert_computed(&Builtin::Equal.of([number, &zero]));
            }
            self.merge();
            self.rebuild();
        }
        if self.graph.is_absurd() {
            let absurdity = Equation::new(Term::truth(true), Term::truth(false));
            goals.iter().for_each(|it| self.assert(it, Inference::Absurd, vec![absurdity.clone()]));
        }
    }

    /// Makes the next `settle` look again, though the graph is as it was.
    pub fn unsettle(&mut self) {
        self.settled = None;
    }

    /// Tells whether the graph needed it.
    fn rebuild(&mut self) -> bool {
        if self.graph.is_clean() {
            return false;
        }
        self.graph.rebuild();
        self.spend(work::rebuild(self.graph.terms().len()));
        self.rebuilt = self.spent();
        true
    }

    fn state(&self) -> (usize, usize) {
        (self.graph.version(), self.waiting.len())
    }

    fn complete(&mut self) -> bool {
        (0..self.solvers.len()).any(|index| {
            let outcome = self.solvers[index].complete(&mut self.normaliser.budget);
            self.within_budget(outcome) == Some(true)
        })
    }

    /// Closes the graph under congruence and arithmetic.
    pub fn merge(&mut self) {
        loop {
            self.spend(1);
            while let Some(term) = self.graph.terms().get(self.registered).cloned() {
                self.registered += 1;
                self.spend(work::TERM);
                self.register(&term);
            }
            let size = self.graph.terms().len();
            if size < SMALL_GRAPH || self.spent() > self.rebuilt + 4 * work::rebuild(size) {
                self.rebuild();
            }
            for equation in self.graph.take_congruent() {
                self.learn(&equation, None);
            }
            let version = self.graph.version();
            for index in 0..self.solvers.len() {
                let ring = self.solvers[index].ring;
                let outcome =
                    self.solvers[index].consequences(&mut self.normaliser, self.definitions);
                for (equation, combination) in self.within_budget(outcome).unwrap_or_default() {
                    if self.graph.union(&equation, Reason::Arithmetic(ring, combination)) {
                        self.learn(&equation, Some(ring));
                    }
                }
            }
            if self.graph.version() == version || self.exhausted.is_some() {
                return;
            }
        }
    }

    fn conclude_waiting(&mut self) {
        self.spend(self.waiting.len() / 4);
        let is_ready = |waiting: &mut Conditional| {
            waiting.conditions.iter().all(|condition| self.graph.holds(condition))
        };
        for ready in self.waiting.extract_if(.., is_ready).collect::<Vec<_>>() {
            self.conclude(ready);
        }
    }

    pub(super) fn conclude(&mut self, conditional: Conditional) {
        let Conditional { conditions, conclusions, inference, is_fact, .. } = conditional;
        for conclusion in &conclusions {
            self.assert(conclusion, inference.clone(), conditions.clone());
        }
        if is_fact {
            // `m + n = 0` says more of naturals than a field does.
            let is_whole =
                |it: &Term| it.ty() == Type::Num && self.definitions.has_sign(it, Sign::Integer);
            let is_assumed = matches!(
                inference,
                Inference::Given
                    | Inference::Instance(Instance { source: Source::Assumption(_), .. })
            );
            if is_assumed && conclusions.iter().any(|it| it.sides().into_iter().all(is_whole)) {
                self.order.doubt();
            }
            self.facts.extend(conclusions);
        }
    }
}
