//! Steps, with the places where their parts were written.

use crate::elaborate::{Hint, Line, Reason, TermStep};
use crate::kernel::{Equation, Formula, Term};
use crate::source::Span;
use crate::step::Task;

/// Where subterms were written, parents first.
type Subterms<'a> = &'a [(Span, Term)];

/// A line's span, and its subterms.
pub type WrittenLine<'a> = (Span, Subterms<'a>);

pub struct WrittenStep<'a> {
    /// The `=`, the arrow or `by`.
    pub span: Span,
    pub hint: &'a Hint,
    pub implications: Vec<Implication<'a>>,
    /// The lines above and below. `by` has none.
    pub lines: Option<[WrittenLine<'a>; 2]>,
    /// Where it stands, if in a chain of terms.
    pub joint: Option<Joint<'a>>,
    /// One of two formulas that other steps have established.
    pub known: Option<&'a [Equation]>,
}

/// One thing that a step has to show.
pub struct Implication<'a> {
    given: Formula,
    goals: Formula,
    /// For the left sides of the goals, and for the right ones.
    pub(super) written: [Subterms<'a>; 2],
}

/// The step at `index` in a chain of terms.
#[derive(Clone, Copy)]
pub struct Joint<'a> {
    pub lines: &'a [Line<Term>],
    pub steps: &'a [TermStep],
    pub index: usize,
}

impl<'a> WrittenStep<'a> {
    pub fn new(span: Span, hint: &'a Hint, implications: Vec<Implication<'a>>) -> WrittenStep<'a> {
        WrittenStep { span, hint, implications, lines: None, joint: None, known: None }
    }

    /// All that it has to show, if that is one equation without premises.
    pub fn only_equation(&self) -> Option<&Equation> {
        let [Implication { given, goals, .. }] = &self.implications[..] else { return None };
        let [goal] = &goals[..] else { return None };
        (given.is_empty() && goal.as_order().is_none()).then_some(goal)
    }

    pub fn has_link_in_chain(&self) -> bool {
        let mut steps = self.joint.iter().flat_map(|joint| joint.steps);
        steps.any(|step| !matches!(step.reason, Reason::Hint(_)))
    }

    pub fn tasks(&self) -> Vec<Task<'_>> {
        self.implications.iter().map(|it| Task { given: &it.given, goals: &it.goals }).collect()
    }
}

impl<'a> Implication<'a> {
    pub fn new(given: &[Equation], goals: &[Equation], written: [Subterms<'a>; 2]) -> Self {
        Implication { given: given.to_vec(), goals: goals.to_vec(), written }
    }
}

impl<'a> Joint<'a> {
    pub fn step(self) -> &'a TermStep {
        &self.steps[self.index]
    }

    /// The line next to the one on `side` of the step, if the chain goes on.
    pub fn beyond(self, side: usize) -> Option<&'a Line<Term>> {
        self.lines.get((self.index + 3 * side).checked_sub(1)?)
    }

    /// The steps above and below, each from here outwards, as far as the next link.
    pub fn steps_beside(self) -> [Vec<usize>; 2] {
        let is_equality = |step: &usize| matches!(self.steps[*step].reason, Reason::Hint(_));
        [
            (0..self.index).rev().take_while(is_equality).collect(),
            (self.index + 1..self.steps.len()).take_while(is_equality).collect(),
        ]
    }

    /// The lines that those steps join. There is at least one on each side.
    pub fn lines_beside(self) -> [Vec<&'a Line<Term>>; 2] {
        let steps = self.steps_beside();
        [0, 1].map(|side| {
            [&self.index]
                .into_iter()
                .chain(&steps[side])
                .map(|step| &self.lines[step + side])
                .collect()
        })
    }

    /// What those lines say, unless one has an error.
    pub fn terms(self) -> Option<[Vec<&'a Term>; 2]> {
        let [above, below] = self.lines_beside().map(|lines| {
            lines.into_iter().map(|line| line.content.as_ref()).collect::<Option<Vec<_>>>()
        });
        Some([above?, below?])
    }
}
