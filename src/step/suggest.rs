//! Finds a hint that does justify a step.

use super::{Context, Task};
use crate::elaborate::{Citation, HintItem};
use crate::kernel::{Assumption, Claim, Op, Statement, StatementId, Symbol, Term};
use crate::search::{Limits, definitions_behind, reachable};
use itertools::Itertools;
use rayon::prelude::*;
use rustc_hash::FxHashSet;
use std::cmp::Reverse;

/// How far back theorems are looked at, how many are tried alone, and how many at once.
const MAX_CONSIDERED: usize = 5_000;
const MAX_TRIED_ALONE: usize = 10;
const MAX_TRIED_TOGETHER: usize = 16;
const MAX_CONDITIONAL: usize = 5;
/// So many are tried alone before all are tried together.
const TRIED_FIRST: usize = 3;

/// Items of a hint, each as it is written.
type Items = Vec<(String, HintItem)>;

/// The items of a hint that was checked, each as it is written. None can be left out.
#[derive(Clone, Default)]
pub struct Suggestion {
    pub items: Vec<(String, HintItem)>,
}

impl Suggestion {
    /// What goes between the brackets.
    pub fn text(&self) -> String {
        let (definitions, others): (Vec<_>, Vec<_>) =
            self.items.iter().partition(|(_, item)| matches!(item, HintItem::Definition(_)));
        let mut parts = others.into_iter().map(|(text, _)| text.clone()).unique().collect_vec();
        let has_others = !parts.is_empty();
        // Definitions come last: `definition of` carries over to the names after it.
        let names = definitions.into_iter().map(|(name, _)| name.clone()).unique().collect_vec();
        if !names.is_empty() {
            parts.push(format!("definition of {}", enumeration(&names)));
        }
        match (has_others, names.len()) {
            (false, 0) => "arithmetic".to_owned(),
            (true, 2..) => parts.join(", "),
            _ => enumeration(&parts),
        }
    }
}

impl Context<'_> {
    /// Keeps what is needed of the `written` items, and adds what is missing.
    pub fn suggest(&self, tasks: &[Task], written: Vec<(String, HintItem)>) -> Option<Suggestion> {
        let mut basis = written;
        if self.assumptions().next().is_some() {
            basis.push(("assumption".to_owned(), HintItem::Assumption));
        }
        if self.hypothesis().next().is_some() {
            basis.push(("hypothesis".to_owned(), HintItem::Hypothesis));
        }
        let behind =
            definitions_behind(tasks.iter().flat_map(|task| task.terms()), self.definitions());
        let definitions =
            behind.iter().filter_map(|symbol| self.definition_item(symbol)).collect_vec();
        let hasty = self.hasty();
        let with = |theorems: &[_], definitions: &[_]| {
            hasty.needed(tasks, &[&basis, definitions, theorems].concat())
        };
        let found = with(&[], &definitions).or_else(|| {
            let (plain, conditional) = self.candidates(*tasks.first()?);
            let mut groups = plain
                .chunks(1)
                .take(TRIED_FIRST)
                .chain(Some(&plain[..]).filter(|all| all.len() > 1))
                .collect_vec();
            groups.extend(
                conditional
                    .chunks(1)
                    .chain(plain.chunks(1).take(MAX_TRIED_ALONE).skip(TRIED_FIRST)),
            );
            let mixed = [&conditional, &plain[..plain.len().min(MAX_TRIED_ALONE)]].concat();
            groups.extend(Some(&mixed[..]).filter(|_| !conditional.is_empty()));
            // Without definitions a search fails sooner, and what it finds reads better.
            let choices = std::iter::once(&[][..])
                .chain(Some(&definitions[..]).filter(|all| !all.is_empty()));
            let attempts = choices.cartesian_product(groups).collect_vec();
            attempts
                .par_iter()
                .by_uniform_blocks(rayon::current_num_threads())
                .find_map_first(|(definitions, theorems)| with(theorems, definitions))
        })?;
        Some(Suggestion { items: hasty.minimal(tasks, found) })
    }

    /// The likeliest theorems: those that just rewrite, and those with equations as conditions.
    fn candidates(&self, task: Task) -> (Items, Items) {
        let is_plain = |id: &StatementId| {
            let Statement { assumptions, claim, .. } = self.theory.statement(*id);
            matches!(claim, Claim::Holds(_))
                && !assumptions.iter().any(|it| matches!(it, Assumption::Equation { .. }))
        };
        let (plain, conditional): (Vec<_>, Vec<_>) =
            self.relevant_theorems(task).into_iter().partition(is_plain);
        let items = |ids: Vec<StatementId>, most| {
            ids.into_iter().filter_map(|id| self.theorem_item(id)).take(most).collect()
        };
        (items(plain, MAX_TRIED_TOGETHER), items(conditional, MAX_CONDITIONAL))
    }

    /// Leaves out each item in turn, the last first, if the step does without it.
    pub fn minimal(
        &self,
        tasks: &[Task],
        mut items: Vec<(String, HintItem)>,
    ) -> Vec<(String, HintItem)> {
        for index in (0..items.len()).rev() {
            if index < items.len() {
                let fewer = [&items[..index], &items[index + 1..]].concat();
                items = self.needed(tasks, &fewer).unwrap_or(items);
            }
        }
        items
    }

    /// The items that the step uses, if they justify it on their own.
    pub fn needed(
        &self,
        tasks: &[Task],
        items: &[(String, HintItem)],
    ) -> Option<Vec<(String, HintItem)>> {
        let hint = items.iter().map(|(_, item)| item).collect_vec();
        let mut used = vec![false; items.len()];
        for task in tasks {
            let justified = self.justify(*task, &hint).ok()?;
            used.iter_mut().zip(justified.used).for_each(|(before, now)| *before |= now);
        }
        let kept = items
            .iter()
            .zip(used)
            .filter(|(_, used)| *used)
            .map(|(item, _)| item.clone())
            .collect_vec();
        if kept.len() == items.len() { Some(kept) } else { self.needed(tasks, &kept) }
    }

    /// With little room for guesses, for when many hints are tried.
    pub fn hasty(&self) -> Self {
        Context {
            limits: Limits {
                terms: self.limits.terms / 8,
                guesses: self.limits.guesses / 8,
                arithmetic: self.limits.arithmetic / 32,
                thorough: false,
            },
            ..*self
        }
    }

    /// With room for an ordinary step and no more.
    pub fn at_a_glance(&self) -> Self {
        let Limits { terms, arithmetic, .. } = self.limits;
        let limits = Limits {
            terms: terms.min(400),
            arithmetic: arithmetic.min(8_000),
            guesses: 100,
            thorough: false,
        };
        Context { limits, ..*self }
    }

    /// `None` if the symbol has no name here. A local definition goes by its owner's.
    pub fn definition_item(&self, symbol: &Symbol) -> Option<(String, HintItem)> {
        let owner = symbol
            .name
            .split('.')
            .next()
            .filter(|owner| !owner.is_empty() && owner.len() < symbol.name.len());
        let name = match owner {
            Some(owner) if self.scope.symbol(owner).is_some() => owner,
            _ => self.scope.names_symbol(symbol).then_some(&*symbol.name)?,
        };
        Some((name.to_owned(), HintItem::Definition(symbol.clone())))
    }

    pub fn theorem_item(&self, statement: StatementId) -> Option<(String, HintItem)> {
        let theorem = self
            .scope
            .citable(self.position)
            .rfind(|theorem| theorem.statement == Some(statement))?;
        let item = HintItem::Theorems(vec![Citation { statement, choices: vec![] }]);
        self.scope.names_theorem(theorem, self.position).then(|| (theorem.name.to_string(), item))
    }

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

/// `a`, `a and b`, `a, b and c`.
fn enumeration(parts: &[String]) -> String {
    match parts.split_last() {
        Some((last, others)) if !others.is_empty() => format!("{} and {last}", others.join(", ")),
        _ => parts.concat(),
    }
}
