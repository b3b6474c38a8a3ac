//! The search for a counterexample to an equation.

use super::Value;
use super::budget::{Budget, EvalError, Outcome};
use super::conditions::Conditions;
use super::machine::{Handle, INNER_ELEMENTS, Machine};
use super::samples::{GENERIC, Samples, generic_rank, random_ranks};
use crate::kernel::{Assumption, Builtin, Definitions, Equation, Sign, Term, Type};
use crate::print;
use indexmap::IndexSet;
use rustc_hash::FxHashSet;

/// How many elements are compared: without variables, for generic values, and for simple ones.
const CLOSED_ELEMENTS: usize = 64;
const GENERIC_ELEMENTS: usize = 40;
const SIMPLE_ELEMENTS: usize = 12;
/// How many elements are shown after the first difference, and the fewest shown in all.
const ELEMENTS_AFTER_DIFFERENCE: usize = 3;
const MIN_SHOWN_ELEMENTS: usize = 5;
/// How many random assignments are drawn, and how many that meet the assumptions are enough.
const MAX_DRAWS: u64 = 1_500;
const ENOUGH_TRIALS: usize = 120;
/// One assignment gets this fraction of the budget, so that a costly one does not end the search.
const TRIALS_PER_BUDGET: u64 = 10;
/// What solving the assumptions counts as, for each of their nodes.
const SOLVING_WORK: u64 = 500;

#[derive(Clone, Debug)]
pub struct Counterexample {
    /// The variables of the goal and then of the assumptions, with their values as text.
    pub assignment: Vec<(Term, String)>,
    /// What the two sides were applied to, if they are functions.
    pub arguments: Vec<String>,
    /// The first index at which the sides differ, if they are streams.
    pub index: Option<usize>,
    /// Two prefixes have the same length, which is above `index`. For an inequality, these are
    /// the side that should be the smaller one and the other, and `index` is where it fails.
    pub left: Value,
    pub right: Value,
}

/// What samples show of an equation. Only a counterexample is certain.
pub enum Evidence {
    Refuted(Box<Counterexample>),
    /// Some sample meets the assumptions, and at each such both sides have a value.
    Agrees,
    Inconclusive,
}

impl Evidence {
    pub fn counterexample(self) -> Option<Counterexample> {
        if let Evidence::Refuted(example) = self { Some(*example) } else { None }
    }
}

/// Simple values of the variables for which `goal` fails, although the assumptions and the premises
/// certainly hold. `None` says nothing about the goal.
pub fn refute(
    definitions: &Definitions,
    assumptions: &[Assumption],
    premises: &[Equation],
    goal: &Equation,
    budget: Budget,
) -> Option<Counterexample> {
    evidence(definitions, assumptions, premises, goal, budget).0.counterexample()
}

/// Like [`refute`], and tells whether the sides could be compared at all, and the work of that.
pub fn evidence(
    definitions: &Definitions,
    assumptions: &[Assumption],
    premises: &[Equation],
    goal: &Equation,
    budget: Budget,
) -> (Evidence, u64) {
    let premises = premises.iter().cloned();
    let premises = premises.map(|equation| Assumption::Equation { bound: Vec::new(), equation });
    let assumptions: Vec<Assumption> = assumptions.iter().cloned().chain(premises).collect();
    let equations: Vec<Equation> = assumptions.iter().map(Assumption::equation).collect();
    let terms = || [goal].into_iter().chain(&equations).flat_map(Equation::sides);
    if terms().any(Term::is_too_large) {
        return (Evidence::Inconclusive, 0);
    }
    if goal.left == goal.right {
        return (Evidence::Agrees, 0);
    }
    let checked = Conditions::checking(assumptions);
    let solved = checked.solved(definitions);
    let attempts: &[&Conditions] =
        if solved.is_narrowed() { &[&solved, &checked] } else { &[&solved] };
    let (applied, arguments) = fully_applied(goal);
    let sizes = equations.iter().flat_map(Equation::sides).map(|side| u64::from(side.size()));
    let (mut has_agreed, mut is_doubtful, mut work) =
        (false, false, SOLVING_WORK * sizes.sum::<u64>());
    for &conditions in attempts {
        let budget = Budget(budget.0 / attempts.len() as u64);
        let mut search = Search {
            machine: Machine::new(definitions, budget),
            samples: Samples::around(terms()),
            variables: conditions.free_variables(applied.sides()),
            conditions,
            goal: &applied,
            budget,
            has_agreed: false,
            has_left_domain: false,
        };
        let found = search.run();
        work += budget.0.saturating_sub(search.machine.budget.0);
        if let Some(found) = &found
            && let Some(example) =
                search.report(found, checked.free_variables(goal.sides()), &arguments)
        {
            return (Evidence::Refuted(Box::new(example)), work);
        }
        has_agreed |= search.has_agreed;
        is_doubtful |= search.has_left_domain || found.is_some();
    }
    (if has_agreed && !is_doubtful { Evidence::Agrees } else { Evidence::Inconclusive }, work)
}

/// An equation between functions, at new variables.
fn fully_applied(goal: &Equation) -> (Equation, Vec<Term>) {
    let (mut goal, mut arguments) = (goal.clone(), Vec::new());
    while let Type::Function(from, _) = goal.left.ty() {
        let argument = Term::variable("(argument)", arguments.len() as u32, Sign::Any, *from);
        goal = goal.map(|function| Builtin::Apply.of([function, &argument]));
        arguments.push(argument);
    }
    (goal, arguments)
}

struct Search<'a> {
    machine: Machine<'a>,
    samples: Samples,
    variables: IndexSet<Term>,
    conditions: &'a Conditions,
    goal: &'a Equation,
    budget: Budget,
    has_agreed: bool,
    has_left_domain: bool,
}

/// The rank of each variable's sample.
type Ranks = Vec<usize>;

struct Found {
    ranks: Ranks,
    index: usize,
}

enum Trial {
    /// The assumptions may not hold.
    Excluded,
    Agrees,
    DiffersAt(usize),
}

impl Search<'_> {
    fn run(&mut self) -> Option<Found> {
        if self.variables.is_empty() {
            let Ok(Trial::DiffersAt(index)) = self.compare(&[], CLOSED_ELEMENTS) else {
                return None;
            };
            return Some(Found { ranks: Vec::new(), index });
        }
        let counts = self.samples.simple_counts(&mut self.machine, &self.variables).ok()?;
        let found = self.find(&counts)?;
        self.machine.budget.0 = self.machine.budget.0.max(self.budget.0 / 4);
        Some(self.shrink(found, &counts))
    }

    fn find(&mut self, counts: &[usize]) -> Option<Found> {
        let (mut seen, mut trials) = (FxHashSet::default(), 0);
        for (ranks, elements) in candidates(counts) {
            self.machine.budget.spend(2 * ranks.len()).ok()?;
            if !seen.insert(ranks.clone()) {
                continue;
            }
            match self.trial(&ranks, elements) {
                Trial::DiffersAt(index) => return Some(Found { ranks, index }),
                Trial::Agrees if trials == ENOUGH_TRIALS => break,
                Trial::Agrees => trials += 1,
                Trial::Excluded => {}
            }
        }
        None
    }

    /// Gives one variable after another the simplest value with which the goal still fails.
    fn shrink(&mut self, mut found: Found, counts: &[usize]) -> Found {
        let elements = SIMPLE_ELEMENTS.max(found.index + 1);
        loop {
            let before = found.ranks.clone();
            for (position, &count) in counts.iter().enumerate() {
                let simpler = (0..count.min(found.ranks[position])).find_map(|rank| {
                    self.machine.budget.spend(counts.len()).ok()?;
                    let mut ranks = found.ranks.clone();
                    ranks[position] = rank;
                    let Trial::DiffersAt(index) = self.trial(&ranks, elements) else { return None };
                    Some(Found { ranks, index })
                });
                found = simpler.unwrap_or(found);
            }
            if found.ranks == before {
                return found;
            }
        }
    }

    fn trial(&mut self, ranks: &[usize], elements: usize) -> Trial {
        let held_back = self.machine.budget.hold_back_all_but(self.budget.0 / TRIALS_PER_BUDGET);
        let trial = self.compare(ranks, elements);
        self.machine.budget.0 += held_back;
        trial.unwrap_or(Trial::Excluded)
    }

    fn compare(&mut self, ranks: &[usize], elements: usize) -> Outcome<Trial> {
        let Some(sides) = self.sides(ranks)? else { return Ok(Trial::Excluded) };
        let index = self.machine.difference(sides, self.goal.left.ty(), elements);
        self.has_left_domain |= index.as_ref().is_err_and(EvalError::is_outside_domain);
        self.has_agreed |= index == Ok(None);
        let index = index?;
        Ok(index.map_or(Trial::Agrees, Trial::DiffersAt))
    }

    /// The sides of the goal under an assignment, if that meets the conditions.
    fn sides(&mut self, ranks: &[usize]) -> Outcome<Option<[Handle; 2]>> {
        self.samples.assign(&mut self.machine, self.variables.iter().zip(ranks.iter().copied()))?;
        if !self.conditions.establish(&mut self.machine)? {
            return Ok(None);
        }
        Ok(Some([self.machine.load(&self.goal.left)?, self.machine.load(&self.goal.right)?]))
    }

    fn report(
        &mut self,
        found: &Found,
        variables: IndexSet<Term>,
        arguments: &[Term],
    ) -> Option<Counterexample> {
        self.machine.budget = self.budget;
        self.sides(&found.ranks).ok()??;
        let shown = match self.goal.as_order() {
            Some((a, b, true) | (b, a, false)) => [a, b],
            None => self.goal.sides(),
        };
        let (sides, ty) = (shown.map(|side| self.machine.load(side).ok()), shown[0].ty());
        let mut wanted = MIN_SHOWN_ELEMENTS.max(found.index + 1 + ELEMENTS_AFTER_DIFFERENCE);
        let sides = [sides[0]?, sides[1]?];
        if self.goal.as_order().is_none() && self.machine.difference(sides, ty, wanted) == Ok(None)
        {
            // They differ further inside an element.
            wanted = wanted.max(INNER_ELEMENTS);
        }
        // The elements after the difference may be too costly, or have no value.
        let (elements, [left, right]) = (found.index + 1..=wanted).rev().find_map(|elements| {
            self.machine.budget = Budget(self.budget.0 / 4);
            let mut observe = |side| self.machine.observe(side, ty, elements).ok();
            Some((elements.max(MIN_SHOWN_ELEMENTS), [observe(sides[0])?, observe(sides[1])?]))
        })?;
        self.machine.budget = self.budget;
        let arguments = arguments.iter().map(|v| self.show(v, elements)).collect::<Option<_>>()?;
        let assignment =
            variables.into_iter().map(|v| self.show(&v, elements).map(|text| (v, text)));
        let assignment = assignment.collect::<Option<_>>()?;
        let index = left.as_prefix().map(|_| found.index);
        Some(Counterexample { assignment, arguments, index, left, right })
    }

    fn show(&mut self, variable: &Term, elements: usize) -> Option<String> {
        // Solving drops a variable on which nothing turns out to depend.
        if !self.machine.variables.contains_key(variable) {
            self.samples.assign(&mut self.machine, [(variable, 0)]).ok()?;
        }
        if let (Type::Function(..), Some(solution)) =
            (variable.ty(), self.conditions.solution(variable))
        {
            return Some(print::term(solution));
        }
        self.samples.show(&mut self.machine, variable, elements).ok()
    }
}

/// The assignments to try, each with the number of elements to compare. `counts` has the number of
/// simple samples of each variable.
fn candidates(counts: &[usize]) -> impl Iterator<Item = (Ranks, usize)> {
    let positions = || 0..counts.len();
    let generic = move |round: u64| positions().map(move |i| generic_rank(&[round, i as u64]));
    let most = counts.iter().copied().max().unwrap_or(0);
    let alike = (0..most).chain([GENERIC]).map(|rank| vec![rank; counts.len()]);
    let one_simple = (0..most).flat_map(move |rank| {
        positions().filter(move |&i| rank < counts[i]).map(move |simple| {
            positions()
                .zip(generic(0))
                .map(|(i, other)| if i == simple { rank } else { other })
                .collect()
        })
    });
    let generics = (1..4).map(move |round| generic(round).collect());
    let draws = (0..MAX_DRAWS).map(|draw| random_ranks(counts, draw));
    let others = generics.chain(alike).chain(one_simple.take(ENOUGH_TRIALS / 2)).chain(draws);
    let first = (generic(0).collect(), GENERIC_ELEMENTS);
    [first].into_iter().chain(others.map(|ranks| (ranks, SIMPLE_ELEMENTS)))
}
