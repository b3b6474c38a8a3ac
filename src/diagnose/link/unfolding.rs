//! A link between two lines that are not yet in the shape of its equation, with the steps that
//! unfold them.

use super::fitting::MAX_LINE_SIZE;
use super::{guess, line_at};
use crate::diagnose::Place;
use crate::elaborate::{Hint, HintItem};
use crate::kernel::{Builtin, Definitions, Equation, LinkEquation, Term, compute};
use crate::rewrite::{by_cases, inlined};
use crate::source::Span;
use itertools::Itertools;

const MAX_EQUATIONS: usize = 3;
/// How many equations may go into finding the head or the tail of a solution.
const MAX_REWRITES: usize = 40;

/// What an author has written towards a link.
#[derive(Clone, Copy, Default)]
pub struct Attempt<'a> {
    pub readings: &'a [LinkEquation],
    pub unknowns: &'a [String],
    pub hint: Option<&'a Hint>,
}

pub struct Unfolding {
    pub equation: String,
    /// The steps and the lines between the two, in turn.
    pub rows: Vec<String>,
}

impl Place<'_> {
    /// `lines` run outwards from where the link is to stand, and the last of each is its solution.
    pub(super) fn unfolding_link(
        &self,
        lines: [&[&Term]; 2],
        attempt: Attempt,
        at: Span,
    ) -> Option<Unfolding> {
        self.meter?;
        let solutions = [*lines[0].last()?, *lines[1].last()?];
        let is_fit = |it: &&Term| it.ty().holds_streams() && it.size() <= MAX_LINE_SIZE;
        (solutions.iter().all(is_fit) && solutions[0] != solutions[1]).then_some(())?;
        let guesses = solutions.into_iter().flat_map(|solution| self.own_equations(solution, at));
        let equations = attempt.readings.iter().take(1).cloned().chain(guesses);
        let equations = equations.filter(|it| it.body().ty() == solutions[0].ty());
        let equations = equations.unique_by(|it| (it.clauses.clone(), it.given_head.clone()));
        equations.take(MAX_EQUATIONS).find_map(|equation| {
            let gaps = [0, 1]
                .map(|it| Equation::new(lines[it][0].clone(), line_at(&equation, solutions[it])));
            let [above, below] = [0, 1].map(|side| [&gaps[side].right, solutions[side]]);
            if gaps.iter().any(|gap| self.refute_quickly(&[], gap).is_some())
                || !self.joins(std::slice::from_ref(&equation), [&above, &below])
            {
                return None;
            }
            let fitting = self.spelt(&equation, attempt.unknowns);
            let mut rows = vec![format!("⊂ {{ {} }}", fitting.text)];
            for gap in gaps.iter().rev() {
                rows.reverse();
                if !self.is_evident(gap) {
                    let hint = self.hint_by_definitions(gap, attempt.hint)?;
                    rows.extend([self.printer().term(&gap.right), format!("= {{ {hint} }}")]);
                }
            }
            rows.reverse();
            Some(Unfolding { equation: fitting.equation, rows })
        })
    }

    /// The guarded equations that `solution` solves by its definitions, or by the assumptions.
    fn own_equations(&self, solution: &Term, at: Span) -> Vec<LinkEquation> {
        let definitions = self.context.definitions();
        let solution = &inlined(solution, definitions);
        let all = Hint { span: at, items: vec![(at, HintItem::Hole), (at, HintItem::Assumption)] };
        let rewritten = self.outcomes(&all, std::slice::from_ref(solution)).into_iter().next();
        let taken_apart = solution.ty().is_stream().then(|| {
            let [head, tail] = [Builtin::Head, Builtin::Tail]
                .map(|op| observed(&op.of([solution]), definitions, &mut { MAX_REWRITES }));
            Builtin::Cons.of([&head, &tail])
        });
        let lines = rewritten.into_iter().flatten().chain(taken_apart);
        let guesses = lines.flat_map(|line| guess::equations(&line, solution).into_iter().next());
        guesses.flat_map(|(_, it, _)| guess::guarded(it, solution, definitions)).collect()
    }
}

/// `term` with each `head` and `tail` moved inwards, as far as the definitions lead.
fn observed(term: &Term, definitions: &Definitions, fuel: &mut usize) -> Term {
    if *fuel == 0 || term.size() > MAX_LINE_SIZE {
        return term.clone();
    }
    let term = term.with_args(term.args().iter().map(|arg| observed(arg, definitions, fuel)));
    let Some((Builtin::Head | Builtin::Tail, [stream])) = term.as_builtin() else { return term };
    let unfolded = || Some(term.with_args([by_cases(stream, definitions, Term::clone)?]));
    let Some(next) = compute(&term, definitions).or_else(unfolded) else { return term };
    *fuel = fuel.saturating_sub(1);
    observed(&next, definitions, fuel)
}
