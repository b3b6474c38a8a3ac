//! Proposes productions for a recursive group. The kernel uses a proposal only if
//! the equations bear it out.
//!
//! It starts from "no parameter matters" and lets the equations lower that, round by round. Each
//! round gets more of the first values right; where the rounds do not settle, or outgrow the
//! limits, it extrapolates.

use crate::kernel::{Production, Productions, Theory};
use std::ops::RangeInclusive;

/// An argument may have to pass through every parameter before its period shows once.
const ROUNDS_PER_PARAMETER: usize = 6;
const ROUNDS: RangeInclusive<usize> = 8..=48;

/// No more values than this are searched for a period.
const MAX_SAMPLE: u64 = 512;

/// From the boldest guess to the safest. Each gets a production and how many values are right.
const GUESSES: [fn(&Production, u64) -> Option<Production>; 4] =
    [periodic, periodic, steady, stopped];

impl Default for Theory {
    fn default() -> Theory {
        Theory::new(propose)
    }
}

fn propose(arities: &[usize], check: &mut dyn FnMut(&Productions) -> Option<Productions>) {
    let mut candidates = Candidates::new(arities);
    while let Some(found) = candidates.history.last().and_then(&mut *check) {
        candidates.advance(found);
    }
}

struct Candidates {
    /// The rounds since the last guess; none when there is nothing left to try.
    history: Vec<Productions>,
    rounds: usize,
    guesses: usize,
}

impl Candidates {
    fn new(arities: &[usize]) -> Candidates {
        let everything = Some(Production::linear(0, Production::ALL));
        let first = arities.iter().map(|arity| vec![everything.clone(); *arity]).collect();
        let rounds = ROUNDS_PER_PARAMETER * arities.iter().sum::<usize>();
        let rounds = rounds.clamp(*ROUNDS.start(), *ROUNDS.end());
        Candidates { history: vec![first], rounds, guesses: 0 }
    }

    /// `found` is what the equations bear out of the current candidate.
    fn advance(&mut self, mut found: Productions) {
        let is_first = self.guesses == 0 && self.history.len() == 1;
        let previous = self.history.last().into_iter().flatten().flatten();
        let overflows = |(old, new): (&Option<_>, &Option<_>)| old.is_some() && new.is_none();
        let overflowed = !is_first && previous.zip(found.iter().flatten()).any(overflows);
        if overflowed {
            found = self.history[self.history.len() - 1].clone();
        } else if self.history.len() < self.rounds {
            return self.history.push(found);
        }
        let history = std::mem::take(&mut self.history);
        let Some(guess) = GUESSES.get(self.guesses) else { return };
        let halfway = history[(history.len() - 1) / 2].iter().flatten();
        for (earlier, later) in halfway.zip(found.iter_mut().flatten()) {
            let Some((old, new)) = earlier.as_ref().zip(later.as_ref()) else { continue };
            if old != new || history.len() == 1 {
                let settled = (0..MAX_SAMPLE).take_while(|n| old.at(*n) == new.at(*n));
                let settled = settled.take_while(|n| new.at(*n) < Production::ALL).count();
                *later = guess(new, settled as u64).or_else(|| Some(Production::nothing()));
            }
        }
        self.guesses += 1;
        self.history.push(found);
    }
}

/// The shortest table that explains the settled values.
fn periodic(production: &Production, settled: u64) -> Option<Production> {
    let shape = |period: u64| {
        let gain = |n: u64| production.at(n + period) - production.at(n);
        let last = settled - period - 1;
        let regular = (0..last).rev().take_while(|n| gain(*n) == gain(last)).count() as u64;
        (last - regular, period)
    };
    match (1..settled).map(shape).min_by_key(|(start, period)| start + period) {
        Some((start, period)) => Production::tabulate(start, period, |n| production.at(n)),
        None => steady(production, settled),
    }
}

/// One more element for each one more, after the first two values.
fn steady(production: &Production, settled: u64) -> Option<Production> {
    let last = settled.saturating_sub(1).min(1);
    let value = |n: u64| production.at(n.min(last)).saturating_add(n.saturating_sub(last));
    Production::tabulate(last, 1, value)
}

/// No more elements after the first two values.
fn stopped(production: &Production, settled: u64) -> Option<Production> {
    let last = settled.saturating_sub(1).min(1);
    Production::tabulate(last, 1, |n| production.at(n.min(last)))
}
