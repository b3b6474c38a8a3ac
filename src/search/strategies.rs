//! What is tried when rewriting alone does not join the sides. Each strategy adds equations of one
//! kind to the graph, and then the goals are tried again from their parts.

use super::attempt::Attempt;
use super::background::inverted;
use super::split::Splitter;
use crate::kernel::Builtin::{self, *};
use crate::kernel::{Assumption, Equation, Rational, Ring, Sign, Term, Type};
use itertools::Itertools;

/// How many instances a round tries hard to establish the conditions of.
const MAX_CONDITIONALS: usize = 24;

/// How many tails of a known equation are looked at.
const MAX_OBSERVED: usize = 4;
/// How many divisors are shown not to be zero.
const MAX_DIVISORS: usize = 6;

#[derive(Clone, Copy)]
enum Strategy {
    /// For a known equation from which a power series cancels, its head being assumed not to be
    /// zero: `s × t = 0 ⟹ t = 0`. Heads and tails would bury that equation.
    Factors,
    /// For a step that differs in its parts or its cases, or by a theorem whose conditions do:
    /// `2 * (s ⋎ t) = 2 * s ⋎ 2 * t`.
    Parts,
    /// For such a step below a function: `Σ (2 * (1 ≺ s)) = Σ (2 ≺ 2 * s)`.
    Arguments,
    /// For tails of power series that only show in the parts: `1 ≺ tail (t × s)` against a
    /// point-wise function of `s × t`.
    Series,
    /// For a divisor that order shows not to be zero: `s / (abs t + 1) * (abs t + 1) = s`.
    Divisors,
    /// For a step that takes known equations apart, finds them impossible, or puts one together:
    /// `a ≺ s = b ≺ t ⟺ a = b and s = t`, and `u × s = u × t ⟺ s = t`.
    Consequences,
}

impl<'a> Attempt<'a> {
    /// `horizon` is how many terms there were before the instances of this round took effect.
    pub fn try_strategies(&mut self, horizon: usize) -> bool {
        use Strategy::*;
        self.splits += 1;
        let (is_first, goals, depth) = (self.splits == 1, self.problem.goals, self.depth);
        [Factors, Parts, Arguments, Series, Divisors, Consequences].into_iter().any(|it| match it {
            Factors => is_first && self.invert_assumed() && self.session.settle(goals),
            Parts => {
                self.establish_conditions();
                self.split_goals()
            }
            Arguments => {
                self.splitter().pair_arguments(goals, horizon, depth) && self.split_goals()
            }
            Series => is_first && self.expand_factors() && self.split_goals(),
            Divisors => is_first && self.cancel_divisors() && self.split_goals(),
            Consequences => (is_first && self.take_apart()) || self.put_together(),
        })
    }

    fn splitter(&mut self) -> Splitter<'_, 'a> {
        Splitter::new(&mut self.session, &self.rules)
    }

    fn split_goals(&mut self) -> bool {
        let mut splitter = Splitter::new(&mut self.session, &self.rules);
        let is_proved = self.problem.goals.iter().all(|goal| splitter.prove(goal, self.depth));
        self.dead_end = splitter.dead_end;
        is_proved
    }

    fn establish_conditions(&mut self) {
        let from_hint = self.session.waiting.iter().filter(|it| !it.as_written.is_empty());
        let conditions = from_hint.map(|it| it.conditions.clone()).take(MAX_CONDITIONALS);
        let (conditions, depth) = (conditions.collect_vec(), self.depth);
        let mut splitter = self.splitter();
        for conditions in &conditions {
            let _ = conditions.iter().all(|condition| splitter.prove(condition, depth));
        }
    }

    fn invert_assumed(&mut self) -> bool {
        let session = &mut self.session;
        if !session.uses_series() || session.solver(Ring::Series).relations().next().is_none() {
            return false;
        }
        let heads =
            self.problem.goal.assumptions.iter().filter_map(|assumption| match assumption {
                Assumption::Differ(head, _) if head.is(Head) => Some(head),
                _ => None,
            });
        heads.filter(|head| session.add(&Recip.of([&head.args()[0]]))).count() > 0
    }

    fn expand_factors(&mut self) -> bool {
        let version = self.session.graph.version();
        if self.session.uses_series() {
            let tails = self.session.tails_of_factors(&self.rules.roots);
            self.session.expand_series(tails.iter());
        }
        self.session.graph.version() != version
    }

    fn cancel_divisors(&mut self) -> bool {
        let session = &mut self.session;
        let knows_order = session.knows_order();
        let inverses = session.graph.terms().iter().filter(|term| term.is(Divide));
        let mut divisors = inverses.filter_map(inverted).cloned().collect_vec();
        divisors.retain(|divisor| {
            let has_sign = |term: &Term| {
                let is_positive = |it: &Term| it.as_number().is_some_and(|it| *it > Rational::ZERO);
                is_positive(term) && divisor.args().len() > 1 && !divisor.is(Subtract)
            };
            session.definitions.sign(divisor) < Sign::Positive
                && (knows_order || divisor.subterms().any(has_sign))
        });
        let (depth, mut splitter) = (self.depth, self.splitter());
        let goals = divisors.iter().take(MAX_DIVISORS).map(Equation::non_zero);
        goals.filter(|goal| splitter.prove(goal, depth)).count() > 0
    }

    fn take_apart(&mut self) -> bool {
        let facts = self.session.facts.clone();
        facts.iter().for_each(|equation| self.observe(equation, self.depth.tails));
        if !facts.is_empty() || !self.means.definitions.is_empty() {
            self.session.invert_factors();
        }
        if self.session.settle(self.problem.goals) {
            return true;
        }
        if !facts.is_empty() {
            self.session.order.doubt();
            self.session.unsettle();
        }
        self.session.settle(self.problem.goals)
    }

    /// Equal streams and tuples have equal parts.
    fn observe(&mut self, equation: &Equation, depth: usize) {
        let shape = self.session.shape(equation.sides());
        let paths: &[&[Builtin]] = match equation.left.ty() {
            Type::Stream(_) if shape.has_interleave => {
                &[&[Head], &[Tail], &[Evens], &[Tail, Evens]]
            }
            Type::Stream(_) => &[&[Head], &[Tail]],
            Type::Pair(..) => &[&[First], &[Second]],
            _ => &[],
        };
        for path in paths {
            let part = equation.map(|side| path.iter().fold(side.clone(), |it, op| op.of([&it])));
            self.session.add(&part.left);
            let is_cons = |side: &Term| self.session.graph.views(side).any(|view| view.is(Cons));
            let goes_on =
                **path == [Tail] && depth > 1 && equation.sides().into_iter().any(is_cons);
            if part.left.ty() != equation.left.ty() {
                self.observe(&part, depth);
            } else if goes_on {
                self.session.settle(&[]);
                self.observe(&part, depth.min(MAX_OBSERVED) - 1);
            }
        }
    }

    /// Heads and tails, even if nothing in the goals calls for them.
    fn put_together(&mut self) -> bool {
        let may_know_parts = !self.problem.given.is_empty()
            || !self.rules.cited.is_empty()
            || !self.problem.goal.case_assumptions().is_empty()
            || self.session.knows_order();
        let (mut goals, depth) = (self.problem.goals.iter(), self.depth);
        let mut splitter = self.splitter();
        may_know_parts
            && goals.all(|goal| splitter.prove(goal, depth) || splitter.prove_by_tails(goal, depth))
    }
}
