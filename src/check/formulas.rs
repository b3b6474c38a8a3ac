//! Checks a chain of formulas.

use super::outcome::Outcome;
use super::proof::{Attempt, Checker};
use crate::diagnose::{Implication, WrittenStep};
use crate::elaborate::{Arrow, FormulaStep, Line};
use crate::kernel::{Equation, Fact, Formula, Rejection};
use crate::step::{Assembly, Task};
use itertools::Itertools;
use rayon::prelude::*;

/// From the premises of one of the claim's implications to a line, along the chain to another
/// line, and from there to the conclusions.
struct Path {
    entry: Vec<Fact>,
    from: usize,
    to: usize,
    exit: Vec<Fact>,
}

impl<'a> Checker<'a, '_> {
    pub(super) fn formulas(
        &self,
        lines: &'a [Line<Formula>],
        steps: &'a [FormulaStep],
    ) -> Outcome<'a> {
        let written = steps.iter().zip(lines.windows(2)).map(|(step, pair)| written(step, pair));
        let written = written.collect_vec();
        let attempts: Vec<Attempt> =
            written.par_iter().map(|it| self.attempt(it.as_ref()?)).collect();
        let known = known_lines(lines, steps, &attempts);
        let outcome = |(index, (step, attempt)): (usize, (Option<WrittenStep<'a>>, Attempt))| {
            let line = [index, index + 1].into_iter().find(|line| known[*line]);
            let known = line.and_then(|line| lines[line].content.as_deref());
            step.map(|step| self.outcome(WrittenStep { known, ..step }, attempt))
                .unwrap_or_default()
        };
        let outcomes: Vec<Outcome> =
            written.into_par_iter().zip(attempts).enumerate().map(outcome).collect();
        let mut whole = Outcome::default();
        let facts = outcomes.into_iter().map(|outcome| whole.absorb(outcome)).collect_vec();
        for index in lines.iter().positions(|line| line.is_open) {
            let claim = self.claim.clone();
            whole.absorb(
                self.complain(move |place| Some(place.open_formula(&claim, lines, steps, index))),
            );
        }
        let Some(formulas) =
            lines.iter().map(|line| line.content.as_deref()).collect::<Option<Vec<_>>>()
        else {
            return whole;
        };
        let implications = self.claim.implications();
        let mut paths = Vec::new();
        for (given, goals) in implications {
            let task = Task { given, goals };
            let Some(path) = self.path(task, &formulas, steps) else {
                let is_entered = self.entries(given, &formulas).next().is_some();
                let is_reached = self.exits(goals, &formulas).next().is_some();
                let (theorem, given, goals) = (self.theorem, given.to_vec(), goals.to_vec());
                return whole.with(self.complain(move |place| {
                    let task = Task { given: &given, goals: &goals };
                    Some(place.no_path(theorem, task, lines, steps, [is_entered, is_reached]))
                }));
            };
            paths.push((task, path));
        }
        let Some(facts) = facts.into_iter().collect::<Option<Vec<_>>>() else { return whole };
        whole.conclude(
            paths.iter().map(|(task, path)| self.follow(*task, path, &facts)).collect(),
            self.theorem.name_span,
        )
    }

    fn path(&self, task: Task, lines: &[&[Equation]], steps: &[FormulaStep]) -> Option<Path> {
        let exits = self.exits(task.goals, lines).collect_vec();
        self.entries(task.given, lines).find_map(|(from, entry)| {
            let last = from
                + steps[from..].iter().take_while(|step| step.arrow != Arrow::FollowsFrom).count();
            let first = from
                - steps[..from]
                    .iter()
                    .rev()
                    .take_while(|step| step.arrow != Arrow::Implies)
                    .count();
            let (to, exit) = exits.iter().find(|(to, _)| (first..=last).contains(to))?.clone();
            Some(Path { entry, from, to, exit })
        })
    }

    fn entries(
        &self,
        premises: &[Equation],
        lines: &[&[Equation]],
    ) -> impl Iterator<Item = (usize, Vec<Fact>)> {
        (0..lines.len()).filter_map(move |line| {
            Some((line, self.implied(premises, lines[line], is_end(line, lines))?))
        })
    }

    fn exits(
        &self,
        goals: &[Equation],
        lines: &[&[Equation]],
    ) -> impl Iterator<Item = (usize, Vec<Fact>)> {
        (0..lines.len()).filter_map(move |line| {
            Some((line, self.implied(lines[line], goals, is_end(line, lines))?))
        })
    }

    /// Facts that give `wanted` from `known`, which says the same: literally, or, at an end of the
    /// chain, in other words.
    fn implied(&self, known: &[Equation], wanted: &[Equation], is_end: bool) -> Option<Vec<Fact>> {
        let is_literal = wanted.iter().all(|wanted| known.iter().any(|known| known.says(wanted)));
        if is_end { self.restated(known, wanted) } else { is_literal.then(Vec::new) }
    }

    fn follow(
        &self,
        task: Task,
        Path { entry, from, to, exit }: &Path,
        steps: &[Vec<Fact>],
    ) -> Result<Fact, Rejection> {
        let way = if from <= to {
            steps[*from..*to].iter().filter_map(|facts| facts.first()).collect_vec()
        } else {
            steps[*to..*from].iter().rev().filter_map(|facts| facts.last()).collect()
        };
        let mut assembly = Assembly::given(task.given);
        entry.iter().chain(way).chain(exit).for_each(|fact| assembly.apply(fact));
        assembly.conclude(task.goals, &self.place.context)
    }
}

fn written<'a>(step: &'a FormulaStep, lines: &'a [Line<Formula>]) -> Option<WrittenStep<'a>> {
    Some(WrittenStep {
        lines: Some([0, 1].map(|side| (lines[side].span, &lines[side].subterms[..]))),
        ..WrittenStep::new(step.span, &step.hint, implications(step.arrow, lines)?)
    })
}

/// Downwards first, then upwards.
fn implications(arrow: Arrow, lines: &[Line<Formula>]) -> Option<Vec<Implication<'_>>> {
    let ways = [(Arrow::FollowsFrom, &lines[0], &lines[1]), (Arrow::Implies, &lines[1], &lines[0])];
    let ways = ways.into_iter().filter(|(barred, ..)| arrow != *barred);
    ways.map(|(_, from, to)| {
        Some(Implication::new(from.content.as_ref()?, to.content.as_ref()?, [&to.subterms; 2]))
    })
    .collect()
}

/// Which lines follow from a line `True` by steps that hold.
fn known_lines(lines: &[Line<Formula>], steps: &[FormulaStep], attempts: &[Attempt]) -> Vec<bool> {
    let mut known =
        lines.iter().map(|line| line.content.as_ref().is_some_and(Vec::is_empty)).collect_vec();
    let holds = |step: usize, barred: Arrow| {
        steps[step].arrow != barred && matches!(attempts[step], Some(Ok(_)))
    };
    for step in 0..steps.len() {
        known[step + 1] |= known[step] && holds(step, Arrow::FollowsFrom);
    }
    for step in (0..steps.len()).rev() {
        known[step] |= known[step + 1] && holds(step, Arrow::Implies);
    }
    known
}

fn is_end(line: usize, lines: &[&[Equation]]) -> bool {
    line == 0 || line + 1 == lines.len()
}
