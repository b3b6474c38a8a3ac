//! Rewrites the goal with one known equation, and proves what results.

use super::hints::Effort;
use super::{Prover, Target};
use crate::kernel::{Equation, Term};
use crate::prove::script::{Chain, Hint, theorems};
use crate::prove::simplify::{Binding, Simplifier};
use crate::step::Task;
use itertools::Itertools;

const MAX_REWRITES: usize = 3;

/// Equations that are applied from left to right, one after the other.
struct Rule {
    hint: Hint,
    ways: Vec<Equation>,
    fixed: Binding,
    /// Whether it is applied to the goal's left side, and to its right.
    sides: [bool; 2],
}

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
            let rewrites = rules.iter().filter_map(|rule| {
                let rewritten = rule.applied(simplifier, &simple);
                (rewritten != simple).then_some((&rule.hint, rewritten))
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

    /// The hypotheses, which need no item, and the theorems at hand, each in both directions.
    fn rules(&mut self, target: Target, equation: &Equation) -> Option<Vec<Rule>> {
        let (goal, mut rules) = (self.goal(target)?, Vec::new());
        // One about all smaller values would also rewrite the goal itself.
        let hypotheses = goal.hypotheses.iter().min_set_by_key(|it| it.variables.len());
        let fixed =
            Binding::fixing(goal.variables.iter().filter(|it| goal.hypothesis_constrains(it)));
        let forwards = hypotheses.iter().flat_map(|it| it.claim.equations()).cloned().collect_vec();
        let backwards = forwards.iter().map(Equation::flipped).collect_vec();
        for (ways, own) in [(forwards, [true, false]), (backwards, [false, true])] {
            let ways = ways.into_iter().filter(|way| is_rule(way, &fixed)).collect_vec();
            let rule =
                |sides| Rule { hint: vec![], ways: ways.clone(), fixed: fixed.clone(), sides };
            rules.extend([[true; 2], own].map(rule));
        }
        for item in self.theorems(&goal, Task::equation(equation)) {
            let equations =
                theorems(&item.1).flat_map(|id| self.theory.statement(id).claim.equations());
            let fixed = Binding::default();
            for way in
                equations.flat_map(|it| [it.clone(), it.flipped()]).filter(|it| is_rule(it, &fixed))
            {
                rules.push(Rule {
                    hint: vec![item.clone()],
                    ways: vec![way],
                    fixed: fixed.clone(),
                    sides: [true; 2],
                });
            }
        }
        Some(rules)
    }
}

impl Rule {
    fn applied(&self, simplifier: &mut Simplifier, goal: &Equation) -> Equation {
        let [left, right] = [0, 1].map(|side| {
            let ways = self.ways.iter().filter(|_| self.sides[side]);
            ways.fold(goal.sides()[side].clone(), |term, way| {
                simplifier.rewritten(&term, way, &self.fixed)
            })
        });
        Equation::new(left, right)
    }
}

/// Whether the left side matches only some terms, and fixes all the variables.
fn is_rule(way: &Equation, fixed: &Binding) -> bool {
    let is_fixed = |term: &Term| fixed.get(term).is_some();
    way.left.subterms().any(|it| it.as_defined().is_some() || it.args().len() > 1 || is_fixed(it))
        && way.right.variables().all(|it| way.left.contains(it) || is_fixed(it))
}
