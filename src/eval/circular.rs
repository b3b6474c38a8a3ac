//! Finds the element at which an unguarded equation gets stuck.

use super::budget::Budget;
use super::machine::{Dependency, Machine, Recursion};
use super::samples::Samples;
use super::variables_of;
use crate::kernel::{Definitions, Symbol, Term};
use crate::print::link_unknown;

/// How many elements are looked at, and how many of a parameter are shown.
const ELEMENTS: usize = 32;
const SHOWN_ELEMENTS: usize = 4;
/// How many assignments are tried for the parameters.
const ROUNDS: usize = 12;
/// The first to be tried: 2 for a number, and 0, 1, 2, … for a stream.
const TYPICAL_RANK: usize = 2;
const ROUND_BUDGET: Budget = Budget(30_000);
/// How many equations of a group are started from.
const MAX_ENTRIES: usize = 8;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct CircularElement {
    /// `None` for a link's unknown.
    pub symbol: Option<Symbol>,
    pub index: usize,
    /// The element of the same stream that it needs: itself, or a later one.
    pub needs: usize,
    /// The parameters, with their sample values as text.
    pub assignment: Vec<(Term, String)>,
}

/// The first element that cannot be computed from earlier ones, if sample arguments show one.
pub fn first_circular_element(
    definitions: &Definitions,
    recursion: Recursion,
) -> Option<CircularElement> {
    let entries: Vec<(Term, Vec<&Term>)> = match recursion {
        Recursion::Group(group) => {
            let equations = group.iter().flat_map(|(_, equations)| equations);
            equations.map(|equation| (equation.left.clone(), vec![&equation.right])).collect()
        }
        Recursion::Link(link) => {
            vec![(link_unknown(link), [link.body()].into_iter().chain(&link.given_head).collect())]
        }
    };
    let streams = entries.iter().filter(|(call, _)| call.ty().is_stream()).take(MAX_ENTRIES);
    let found = streams.filter_map(|(call, bodies)| {
        let variables = variables_of([call].into_iter().chain(bodies.iter().copied()));
        let variables: Vec<Term> = variables.into_iter().collect();
        let rounds = if variables.is_empty() { 1 } else { ROUNDS };
        (0..rounds).find_map(|round| stuck_element(definitions, recursion, call, &variables, round))
    });
    found.min_by_key(|element| element.index)
}

fn stuck_element(
    definitions: &Definitions,
    recursion: Recursion,
    call: &Term,
    variables: &[Term],
    round: usize,
) -> Option<CircularElement> {
    let (mut machine, mut samples) = (Machine::new(definitions, ROUND_BUDGET), Samples::default());
    machine.watch(recursion);
    let counts = samples.simple_counts(&mut machine, variables).ok()?;
    let ranks = counts.iter().map(|count| (TYPICAL_RANK + round) % count);
    samples.assign(&mut machine, variables.iter().zip(ranks)).ok()?;
    let stream = machine.load(call).ok()?;
    (0..ELEMENTS).find(|&index| machine.element(stream, index).is_err())?;
    let Dependency { call: stuck, index, needs } = machine.take_dependency()?;
    if stuck != stream {
        return None;
    }
    machine.budget = ROUND_BUDGET;
    let assignment = variables.iter().map(|variable| {
        Some((variable.clone(), samples.show(&mut machine, variable, SHOWN_ELEMENTS).ok()?))
    });
    let assignment = assignment.collect::<Option<_>>()?;
    Some(CircularElement { symbol: call.as_defined().cloned(), index, needs, assignment })
}
