//! Proofs that look at elements: at the first few, or at any one.

use super::hints::Effort;
use super::lemmas::is_readable;
use super::{Prover, Target};
use crate::kernel::Builtin::{At, Cons};
use crate::kernel::{Equation, Sign, Term, Type};
use crate::prove::guess::{Recursion, statement_of};
use crate::prove::script::{Chain, Reason, helper_item};
use crate::step::Task;
use itertools::Itertools;

/// How many elements may be worked out before a helper takes over.
const MAX_ELEMENTS: usize = 4;
/// How many subterms are given a closed form.
const MAX_CLOSED_FORMS: usize = 4;

impl Prover<'_> {
    /// If the sides start alike, and what follows is an instance of something more general.
    pub(super) fn by_later_tail(
        &mut self,
        target: Target,
        goal: &Equation,
        depth: usize,
    ) -> Option<Chain> {
        goal.left.ty().is_stream().then_some(())?;
        let (general, lines) = self.guessing(target, |guesser| {
            let (mut heads, mut rest) = (Vec::new(), goal.clone());
            for _ in 0..MAX_ELEMENTS {
                let own = rest.sides().map(|side| guesser.simplifier.head(side));
                heads.push(own.into_iter().all_equal_value().ok()?);
                rest = rest.map(|side| guesser.simplifier.tail(side));
                is_readable(&rest).then_some(())?;
                if let Some(general) = guesser.by_subterms(&rest) {
                    let whole =
                        |rest: &Term| heads.iter().rfold(rest.clone(), |s, a| Cons.of([a, &s]));
                    return Some((guesser.renamed(&general, &rest), rest.sides().map(whole)));
                }
            }
            None
        })??;
        let likely = vec![helper_item(self.helper(&statement_of(&general, &[]), depth)?, vec![])];
        self.by_way_of(target, goal.sides(), &lines, &likely)
    }

    /// Streams that agree at each index are equal.
    pub(super) fn by_elements(
        &mut self,
        target: Target,
        goal: &Equation,
        depth: usize,
    ) -> Option<Chain> {
        let whole = self.goal(target).filter(|_| goal.left.ty().is_stream())?;
        let is_general = whole.assumptions.iter().any(|it| !it.bound().is_empty());
        let statement = self.guessing(target, |guesser| {
            let index =
                Term::variable(guesser.names.name(&["i", "j"]), 0, Sign::Natural, Type::Num);
            let elements = goal.map(|side| At.of([side, &index]));
            // Otherwise an induction on the index would find no more than a link does.
            let simple = elements.map(|side| guesser.simplifier.simplify(side));
            let is_counted = |call: &Term| call.as_defined().is_some() && call.contains(&index);
            let uses_index = simple.sides().into_iter().flat_map(Term::subterms).any(is_counted);
            // An argument that is a new function in each round keeps a link from closing.
            let builds_functions = |call: &Term| {
                let recursion = Recursion::of(call, guesser.simplifier.definitions);
                let mut carried = recursion.into_iter().flat_map(|it| it.positions);
                carried.any(|at| matches!(call.args()[at].ty(), Type::Function(..)))
            };
            let mut calls = goal.sides().into_iter().flat_map(Term::subterms);
            (is_general || uses_index || calls.any(builds_functions))
                .then(|| guesser.tester.statement(&elements, &whole.assumptions))?
        })??;
        let helper = self.with_laws_undone(|prover| {
            let (whole, before) = (Target::whole(&statement), prover.laws.equations.len());
            prover.learn_closed_forms(whole);
            let simple = prover.simplifying(whole, |it| {
                statement.claim.equations().map(|own| own.map(|side| it.simplify(side))).next()
            })??;
            if prover.laws.equations.len() > before && simple.left != simple.right {
                prover.helper(&statement_of(&simple, &statement.assumptions), depth)?;
            }
            prover.helper(&statement, depth)
        })?;
        let likely = vec![helper_item(helper, vec![])];
        let hint = self.hint(target, &[Task::equation(goal)], &likely, Effort::Expected)?;
        Some(Chain::new(&goal.left).then(Reason::Hint(hint), &goal.right))
    }

    /// Of the calls and elements in the claim, from the inside out.
    fn learn_closed_forms(&mut self, target: Target) -> Option<()> {
        let (goal, mut seen) = (self.goal(target)?, Vec::new());
        for _ in 0..MAX_CLOSED_FORMS {
            let law = self.guessing(target, |guesser| {
                let sides = goal.claim.equations().flat_map(Equation::sides);
                let simple = sides.map(|side| guesser.simplifier.simplify(side)).collect_vec();
                let is_open = |term: &&Term| {
                    let call = if term.is(At) { &term.args()[0] } else { *term };
                    call.as_defined().is_some() && term.has_variable() && !term.ty().is_stream()
                };
                let terms = simple.iter().flat_map(Term::subterms).filter(is_open);
                terms.sorted_by_key(|term| term.size()).find_map(|term| {
                    (!seen.contains(term)).then(|| seen.push(term.clone()))?;
                    guesser.closed_form(term)
                })
            })??;
            self.learn(&goal, &law);
        }
        Some(())
    }
}
