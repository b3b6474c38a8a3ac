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
#[derive(Clone)]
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
        let rules = [self.hypothesis_rules(target)?, self.theorem_rules(target, goal)?].concat();
        let (size, is_hasty) =
            (|it: &Equation| it.left.size() + it.right.size(), self.is_hasty(target));
        let rewrites = self.simplifying(target, |simplifier| {
            let simple = goal.map(|side| simplifier.simplify(side));
            let rewrites = rules.iter().filter_map(|rule| {
                let rewritten = rule.applied(simplifier, &simple);
                // A hypothesis may make its own side longer, so that it looks like the other.
                let is_likely = rule.sides != [true; 2] || size(&rewritten) <= size(&simple);
                (rewritten != simple && (is_likely || !is_hasty)).then_some((&rule.hint, rewritten))
            });
            let rewrites = rewrites.unique_by(|(_, rewritten)| rewritten.clone());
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
            // The rule may have conditions that fail here.
            self.plausible(target, std::slice::from_ref(&rest))?;
            let end = |prover: &mut Self, side: usize| {
                let ends = [goal.sides()[side], rest.sides()[side]];
                prover.by_way_of(target, ends, &[simple.sides()[side].clone()], likely)
            };
            // Only the hypothesis is worth helpers: it is known to be the right thing to use.
            let depth = if likely.is_empty() { depth } else { 0 };
            // The ends are the likeliest to succeed, and come first only to spare a helper.
            if depth > 0 {
                end(self, 0).and_then(|_| end(self, 1))?;
            }
            let leads = self.leads.len();
            let middle = self.with_share(if depth == 0 { 100 } else { 60 }, |prover| {
                prover
                    .steps(target, &rest.sides(), &vec![], Effort::Theorems)
                    .or_else(|| prover.by_link(target, &rest, depth))
                    .or_else(|| prover.by_lemmas(target, &rest, depth))
            });
            // What a theorem makes of the goal is only the goal in other words.
            if !likely.is_empty() {
                self.leads.truncate(leads);
            }
            let (middle, above, below) = (middle?, end(self, 0)?, end(self, 1)?);
            Some(above.joined(middle).joined(below.reversed()))
        })
    }

    /// Whether simplifying and the hypothesis leave nothing to prove of the case.
    pub(super) fn hypothesis_suffices(&mut self, target: Target) -> Option<bool> {
        let (goal, rules) = (self.goal(target)?, self.hypothesis_rules(target)?);
        self.simplifying(target, |simplifier| {
            goal.claim.equations().all(|equation| {
                let simple = equation.map(|side| simplifier.simplify(side));
                rules.iter().any(|rule| {
                    let rest = rule.applied(simplifier, &simple);
                    simplifier.residuals(&rest.left, &rest.right).is_empty()
                })
            })
        })
    }

    /// In both directions. They need no item.
    fn hypothesis_rules(&mut self, target: Target) -> Option<Vec<Rule>> {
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
        Some(rules)
    }

    /// Those at hand, each in both directions.
    fn theorem_rules(&mut self, target: Target, equation: &Equation) -> Option<Vec<Rule>> {
        let (goal, mut rules) = (self.goal(target)?, Vec::new());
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
