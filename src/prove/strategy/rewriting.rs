//! Rewrites the goal with one known equation, and proves what results.

use super::hints::Effort;
use super::{Prover, Target};
use crate::kernel::{Equation, Statement, Term};
use crate::prove::guess::variables;
use crate::prove::script::{Chain, Hint, theorems};
use crate::prove::simplify::Simplifier;
use crate::step::Task;
use itertools::Itertools;

const MAX_REWRITES: usize = 3;

impl Prover<'_> {
    pub(super) fn by_rewriting(
        &mut self,
        target: Target,
        goal: &Equation,
        depth: usize,
    ) -> Option<Chain> {
        let rules = self.rules(target, goal)?;
        let rewrites = self.simplifying(target, |simplifier| {
            let simple = goal.map(|side| simplifier.simplify(side));
            let rewrites = rules.iter().filter_map(|(hint, rule)| {
                let rewritten = simple.map(|side| rewritten(simplifier, side, rule));
                (rewritten != simple).then_some((hint, rewritten))
            });
            let rewrites = rewrites.unique_by(|(_, rewritten)| rewritten.clone());
            let size = |it: &Equation| it.left.size() + it.right.size();
            let rewrites = rewrites.sorted_by_key(|(hint, it)| (!hint.is_empty(), size(it)));
            (rewrites.take(MAX_REWRITES).collect_vec(), simple)
        });
        let (rewrites, simple) = rewrites?;
        rewrites.into_iter().find_map(|(likely, rewritten)| {
            // A side that the rule leaves alone stays as the author wrote it.
            let [left, right] = [0, 1].map(|side| {
                let is_changed = rewritten.sides()[side] != simple.sides()[side];
                if is_changed { &rewritten } else { goal }.sides()[side].clone()
            });
            let rest = Equation::new(left, right);
            rest.sides().into_iter().all(|side| self.can_write(side)).then_some(())?;
            let [above, below] = [0, 1].map(|side| {
                let ends = [goal.sides()[side], rest.sides()[side]];
                self.by_way_of(target, ends, &[simple.sides()[side].clone()], likely)
            });
            let (above, below) = (above?, below?);
            // Only the hypothesis is worth helpers: it is known to be the right thing to use.
            let depth = if likely.is_empty() { depth } else { 0 };
            let middle = self
                .steps(target, &rest.sides(), &vec![], Effort::Theorems)
                .or_else(|| self.by_link(target, &rest, depth))
                .or_else(|| self.by_lemmas(target, &rest, depth))?;
            Some(above.joined(middle).joined(below.reversed()))
        })
    }

    /// The hypothesis, which needs no item, and the theorems at hand, each in both directions.
    fn rules(&mut self, target: Target, equation: &Equation) -> Option<Vec<(Hint, Equation)>> {
        let goal = self.goal(target)?;
        let mut rules = Vec::new();
        let mut add = |hint: &Hint, statement: &Statement| {
            let ways = statement.claim.equations().flat_map(|it| [it.clone(), it.flipped()]);
            rules.extend(ways.filter(is_rule).map(|way| (hint.clone(), way)));
        };
        goal.hypotheses.iter().for_each(|hypothesis| add(&vec![], hypothesis));
        for item in self.theorems(&goal, Task::equation(equation)) {
            theorems(&item.1).for_each(|id| add(&vec![item.clone()], self.theory.statement(id)));
        }
        Some(rules)
    }
}

/// Whether the left side has a call, and fixes all the variables.
fn is_rule(way: &Equation) -> bool {
    way.left.subterms().any(|term| term.as_defined().is_some() || term.args().len() > 1)
        && variables([&way.right]).iter().all(|variable| way.left.contains(variable))
}

fn rewritten(simplifier: &mut Simplifier, term: &Term, rule: &Equation) -> Term {
    let from = simplifier.simplify(&rule.left);
    let rewritten = simplifier.rewritten(term, &from, &rule.right);
    if rewritten == *term { rewritten } else { simplifier.simplify(&rewritten) }
}
