//! Checks a chain of formulas.

use super::proof::{Attempt, Checker, Outcome};
use crate::diagnose::WrittenStep;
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

impl Checker<'_> {
    pub(super) fn formulas(&self, lines: &[Line<Formula>], steps: &[FormulaStep]) -> Outcome {
        let tasks = steps
            .iter()
            .zip(lines.windows(2))
            .map(|(step, pair)| tasks(step.arrow, pair))
            .collect_vec();
        let attempts: Vec<Attempt> = steps
            .par_iter()
            .zip(&tasks)
            .map(|(step, tasks)| self.attempt(tasks.as_ref()?, &step.hint))
            .collect();
        let known = known_lines(lines, steps, &attempts);
        let outcomes: Vec<Outcome> = attempts
            .into_par_iter()
            .enumerate()
            .map(|(index, attempt)| {
                let FormulaStep { span, hint, .. } = &steps[index];
                let pair = [&lines[index], &lines[index + 1]];
                let known = [index, index + 1]
                    .into_iter()
                    .find(|line| known[*line])
                    .and_then(|line| lines[line].content.as_deref());
                let lines = Some(pair.map(|line| (line.span, &line.subterms[..])));
                self.outcome(
                    &WrittenStep {
                        span: *span,
                        hint,
                        tasks: tasks[index].as_deref().unwrap_or_default(),
                        lines,
                        known,
                    },
                    attempt,
                )
            })
            .collect();
        let mut whole = Outcome::default();
        let facts = outcomes.into_iter().map(|outcome| whole.absorb(outcome)).collect_vec();
        let Some(formulas) =
            lines.iter().map(|line| line.content.as_deref()).collect::<Option<Vec<_>>>()
        else {
            return whole;
        };
        let implications = self.place.context.goal.claim.implications();
        let mut paths = Vec::new();
        for (given, goals) in implications {
            let task = Task { given, goals };
            let Some(path) = self.path(task, &formulas, steps) else {
                let is_entered = self.entries(given, &formulas).next().is_some();
                let is_reached = self.exits(goals, &formulas).next().is_some();
                whole.diagnostics.push(self.place.no_path(
                    self.theorem,
                    task,
                    lines,
                    steps,
                    [is_entered, is_reached],
                ));
                return whole;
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
            Some((line, self.restated(premises, lines[line], is_end(line, lines))?))
        })
    }

    fn exits(
        &self,
        goals: &[Equation],
        lines: &[&[Equation]],
    ) -> impl Iterator<Item = (usize, Vec<Fact>)> {
        (0..lines.len()).filter_map(move |line| {
            Some((line, self.restated(lines[line], goals, is_end(line, lines))?))
        })
    }

    /// Facts that give each of `wanted` from one of `known` that says the same: literally, or, at
    /// an end of the chain, up to the background.
    fn restated(&self, known: &[Equation], wanted: &[Equation], is_end: bool) -> Option<Vec<Fact>> {
        let missing = wanted.iter().filter(|wanted| !known.iter().any(|known| known.says(wanted)));
        missing
            .map(|wanted| {
                known
                    .iter()
                    .filter(|_| is_end)
                    .find_map(|known| self.place.context.restate(known, wanted))
            })
            .collect()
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

/// Downwards first, then upwards.
fn tasks(arrow: Arrow, lines: &[Line<Formula>]) -> Option<Vec<Task<'_>>> {
    let (upper, lower) = (lines[0].content.as_ref()?, lines[1].content.as_ref()?);
    let downwards = (arrow != Arrow::FollowsFrom).then_some(Task { given: upper, goals: lower });
    let upwards = (arrow != Arrow::Implies).then_some(Task { given: lower, goals: upper });
    Some(downwards.into_iter().chain(upwards).collect())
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
