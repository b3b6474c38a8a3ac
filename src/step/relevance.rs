//! Which earlier theorems may bear on a step.

use super::{Context, Task};
use crate::kernel::{Op, StatementId, Symbol, Term};
use crate::rewrite::reachable;
use itertools::Itertools;
use rustc_hash::FxHashSet;
use std::cmp::Reverse;

/// How far back theorems are looked at.
const MAX_CONSIDERED: usize = 5_000;

impl Context<'_> {
    /// The earlier theorems that have a side in the step's vocabulary, the likeliest first.
    pub fn relevant_theorems(&self, task: Task) -> Vec<StatementId> {
        self.relevant_among(task, 0..MAX_CONSIDERED)
    }

    /// Looks only so far back, the theorem just above being number 0.
    pub(super) fn relevant_among(
        &self,
        task: Task,
        distances: std::ops::Range<usize>,
    ) -> Vec<StatementId> {
        let definitions = self.definitions();
        let near: FxHashSet<&Op> = task.terms().flat_map(Term::subterms).map(Term::op).collect();
        let known: FxHashSet<Symbol> =
            reachable(task.terms(), definitions, |_| true).into_iter().collect();
        let is_rigid = |symbol: &&Symbol| {
            definitions.get(symbol).is_some_and(|definition| definition.recursive)
        };
        let score = |id: StatementId| {
            let sides = self
                .theory
                .statement(id)
                .claim
                .equations()
                .flat_map(|equation| equation.sides())
                .collect_vec();
            let is_known = |side: &&&Term| {
                let symbols = reachable([**side], definitions, |symbol| !is_rigid(&symbol));
                side.as_variable().is_none()
                    && symbols.iter().filter(is_rigid).all(|symbol| known.contains(symbol))
            };
            let operations = |sides: Vec<&Term>| {
                let terms = sides
                    .into_iter()
                    .flat_map(Term::subterms)
                    .filter(|term| term.as_variable().is_none() && term.as_number().is_none());
                let weight = |op: &Op| if matches!(op, Op::Defined(_)) { 4 } else { 1 };
                terms
                    .map(Term::op)
                    .unique()
                    .map(|op| if near.contains(op) { weight(op) } else { -weight(op) })
                    .sum::<i32>()
            };
            let best = sides
                .iter()
                .filter(is_known)
                .map(|side| operations(vec![side]))
                .max()
                .filter(|best| *best > -4)?;
            Some(best + operations(sides))
        };
        let candidates = self
            .scope
            .citable(self.position)
            .rev()
            .take(distances.end)
            .skip(distances.start)
            .filter_map(|theorem| theorem.statement);
        let scored = candidates.filter_map(|id| Some((Reverse(score(id)?), id)));
        scored.sorted_by_key(|(score, _)| *score).map(|(_, id)| id).collect()
    }
}
