//! Proofs by a link: both sides solve one guarded equation.

use super::hints::Effort;
use super::{Prover, Target};
use crate::kernel::{Assumption, Equation, Symbol, Term};
use crate::prove::guess::{Candidate, candidates};
use crate::prove::script::{Chain, Hint, Reason, cited};
use crate::prove::simplify::Simplifier;
use crate::step::Task;
use itertools::Itertools;
use std::rc::Rc;

/// How many equations are tried, and how many of them with all means.
const MAX_TRIED: usize = 5;
const MAX_TRIED_HARD: usize = 2;

/// What may be used to show that a side is a solution, beside definitions.
#[derive(Clone, Copy)]
enum Aid<'a> {
    /// These laws; and for what the simplifier leaves open, earlier theorems and helpers to this depth.
    Lemmas(&'a Hint, usize),
    /// Earlier theorems, for the whole step.
    Theorems,
}

impl Prover<'_> {
    /// If the likeliest equation needs only definitions.
    pub(super) fn by_evident_link(&mut self, target: Target, goal: &Equation) -> Option<Chain> {
        let candidates = self.candidates(target, goal, &[])?;
        let first = candidates.first().filter(|candidate| candidate.is_evident())?;
        self.link(target, goal, first, Aid::Lemmas(&vec![], 0))
    }

    pub(super) fn by_link(
        &mut self,
        target: Target,
        goal: &Equation,
        depth: usize,
    ) -> Option<Chain> {
        let (plain, none) = (self.candidates(target, goal, &[])?, Hint::new());
        self.note_stuck(&plain);
        let likely =
            plain.iter().enumerate().filter(|(rank, it)| *rank < MAX_TRIED || it.is_evident());
        let mut likely = likely.map(|(_, candidate)| candidate).take(2 * MAX_TRIED);
        let found = likely.find_map(|it| self.link(target, goal, it, Aid::Lemmas(&none, 0)));
        let try_hard = |prover: &mut Self, aid| {
            plain.iter().take(MAX_TRIED_HARD).find_map(|it| prover.link(target, goal, it, aid))
        };
        found
            .or_else(|| self.by_linearity(target, goal, depth, Candidate::is_evident))
            .or_else(|| try_hard(self, Aid::Theorems))
            .or_else(|| try_hard(self, Aid::Lemmas(&none, depth)))
            .or_else(|| self.by_linearity(target, goal, depth, |it| !it.is_evident()))
    }

    /// With operators distributed over sums and constant factors.
    fn by_linearity(
        &mut self,
        target: Target,
        goal: &Equation,
        depth: usize,
        is_wanted: fn(&Candidate) -> bool,
    ) -> Option<Chain> {
        let linear = Some(self.linear_arguments(target, goal)).filter(|all| !all.is_empty())?;
        let arguments = linear.iter().map(|law| law.argument.clone()).collect_vec();
        let candidates = self.candidates(target, goal, &arguments)?;
        let candidate = candidates.iter().find(|candidate| is_wanted(candidate))?;
        let laws = self.laws(&linear, depth)?;
        self.link(target, goal, candidate, Aid::Lemmas(&laws, depth))
    }

    fn candidates(
        &mut self,
        target: Target,
        equation: &Equation,
        linear: &[(Symbol, usize)],
    ) -> Option<Rc<[Candidate]>> {
        let goal = self.goal(target).filter(|_| equation.left.ty().is_stream())?;
        let mut known = goal.assumptions.iter().map(Assumption::equation).collect_vec();
        let key = ([&known[..], std::slice::from_ref(equation)].concat(), linear.to_vec());
        if let Some(candidates) = self.candidates.get(&key) {
            return Some(candidates.clone());
        }
        self.spend(0)?;
        let theorems = self.theorems(&goal, Task::equation(equation));
        let theorems = cited(&theorems).map(|id| self.theory.statement(id));
        let closed = theorems.filter(|statement| statement.variables.is_empty());
        known.extend(closed.flat_map(|statement| statement.claim.equations().cloned()));
        let mut simplifier = Simplifier::new(&self.theory.definitions, &goal.assumptions, linear);
        let mut found = candidates(&mut simplifier, equation, &known);
        found.retain(|candidate| self.can_write(&candidate.link.body()));
        self.work += 3 * simplifier.work();
        Some(self.candidates.entry(key).or_insert(found.into()).clone())
    }

    fn link(
        &mut self,
        target: Target,
        goal: &Equation,
        candidate: &Candidate,
        aid: Aid,
    ) -> Option<Chain> {
        let (link, checked) = (&candidate.link, self.goal(target)?);
        let is_allowed = |side| link.obligations(side, &checked, &self.theory.definitions).is_ok();
        if !goal.sides().into_iter().all(is_allowed) {
            return None;
        }
        // The side with more to prove is the likelier to fail.
        let harder = usize::from(candidate.residuals[0].len() <= candidate.residuals[1].len());
        let mut ends = Vec::new();
        for side in [harder, 1 - harder] {
            ends.push(self.end(target, goal.sides()[side], candidate, side, aid)?);
        }
        ends.rotate_left(harder);
        let [above, below]: [Chain; 2] = ends.try_into().ok()?;
        let lines = [&above, &below].map(|end| end.lines.iter().rev().collect_vec());
        self.context(&checked).link(std::slice::from_ref(link), &lines[0], &lines[1]).ok()?;
        let below = below.reversed();
        Some(above.then(Reason::Link(link.clone()), &below.lines[0].clone()).joined(below))
    }

    /// From `solution`, which is this `side` of the goal, to χ of it.
    fn end(
        &mut self,
        target: Target,
        solution: &Term,
        candidate: &Candidate,
        side: usize,
        aid: Aid,
    ) -> Option<Chain> {
        let (unfolded, residuals) = (candidate.link.at(solution), &candidate.residuals[side]);
        let direct = [solution, &unfolded];
        let Aid::Lemmas(laws, depth) = aid else {
            return self.steps(target, &direct, &vec![], Effort::Theorems);
        };
        if let Some(chain) = self.steps(target, &direct, &vec![], Effort::Glance) {
            return Some(chain);
        }
        let likely = [laws.clone(), self.supports(target, residuals, depth)?].concat();
        let waypoints = self.simplifying(target, |simplifier| {
            direct.map(|line| simplifier.reshaped(line, &candidate.link.body()))
        })?;
        self.by_way_of(target, direct, &waypoints, &likely)
    }

    fn note_stuck(&mut self, candidates: &[Candidate]) {
        if self.under_way.len() == 1 && self.stuck.is_none() {
            self.stuck = candidates.iter().find_map(|candidate| {
                Some((
                    Some(candidate.link.clone()),
                    candidate.residuals.iter().flatten().next()?.clone(),
                ))
            });
        }
    }
}
