//! Power series with the same head and the same derivative, or the same differential equation.

use super::hints::Effort;
use super::{Prover, Target};
use crate::kernel::Builtin::*;
use crate::kernel::{Equation, LinkEquation, Term, Type};
use crate::prove::guess::{Derivative, statement_of};
use crate::prove::script::{Chain, Hint, Script, helper_item};
use itertools::Itertools;

/// How often the rules for sums and products are applied.
const MAX_LINES: usize = 8;

impl Prover<'_> {
    pub(super) fn by_derivative(
        &mut self,
        target: Target,
        goal: &Equation,
        depth: usize,
    ) -> Option<Chain> {
        let mut parts = goal.sides().into_iter().flat_map(Term::subterms);
        let has_product = parts.any(|it| it.is(Convolve) || it.is(SeriesPower));
        (has_product && goal.left.ty() == Type::NUMBERS).then_some(())?;
        let scope = self.site.scope;
        let operators = self.guessing(target, |guesser| guesser.derivatives(goal, scope))?;
        // One whose product rule is there already is the best.
        let mut tries = [0, depth].into_iter().cartesian_product(&operators);
        let (operator, rule) =
            tries.find_map(|(depth, it)| Some((it, self.law(&it.product_rule(), depth)?)))?;
        let [left, right] =
            goal.sides().map(|side| self.derived(target, side, goal, operator, &rule, depth));
        let ((left, left_hint), (right, right_hint)) = (left?, right?);
        let restoring = self.law(&operator.restoring(), depth)?;
        let (head, body) = self.guessing(target, |guesser| {
            let head = guesser.simplifier.head(&goal.left);
            let body = operator.equation(goal, &Equation::new(left.clone(), right.clone()))?;
            Some((head.clone(), Cons.of([&head, &body])))
        })??;
        let link = LinkEquation::new(Vec::new(), body, None);
        let ends = [(&goal.left, left, left_hint), (&goal.right, right, right_hint)].map(
            |(side, derived, hint)| {
                let restored = Cons.of([&Head.of([side]), &operator.integral(&operator.of(side))]);
                let [derived, known] =
                    [&Head.of([side]), &head].map(|it| Cons.of([it, &operator.integral(&derived)]));
                let first = self.steps(target, &[side, &restored], &restoring, Effort::Expected)?;
                let first = first.joined(self.steps(
                    target,
                    &[&restored, &derived],
                    &hint,
                    Effort::Expected,
                )?);
                let rest = self.by_way_of(target, [&derived, &link.at(side)], &[known], &vec![])?;
                Some(first.joined(rest))
            },
        );
        let [above, below] = ends;
        let (above, below) = (above?, below?);
        if above.lines.last() == below.lines.last() {
            return Some(above.joined(below.reversed()));
        }
        self.theory.definitions.check_link(&link).ok()?;
        Some(above.linked(link, below))
    }

    /// The derivative of `side` without the operator, and what to cite for that.
    fn derived(
        &mut self,
        target: Target,
        side: &Term,
        goal: &Equation,
        operator: &Derivative,
        product_rule: &Hint,
        depth: usize,
    ) -> Option<(Term, Hint)> {
        let (lines, laws) =
            self.guessing(target, |it| it.differentiated(side, goal, operator, MAX_LINES))??;
        let laws =
            laws.iter().map(|law| self.law(law, depth)).collect::<Option<Vec<_>>>()?.concat();
        let result = lines.last()?.clone();
        if lines.len() <= 2 {
            return Some((result, laws));
        }
        let statement = statement_of(&Equation::new(operator.of(side), result.clone()), &[]);
        let (whole, both) = (Target::whole(&statement), [&laws[..], product_rule].concat());
        let chain =
            lines.iter().tuple_windows().try_fold(
                Chain::new(&lines[0]),
                |chain, (above, below)| {
                    let mut tries = [Effort::Glance, Effort::Expected]
                        .into_iter()
                        .cartesian_product([product_rule, &laws, &both]);
                    Some(chain.joined(tries.find_map(|(effort, likely)| {
                        self.steps(whole, &[above, below], likely, effort)
                    })?))
                },
            )?;
        Some((result, vec![helper_item(self.state(&statement, Script::from_chain(chain)), vec![])]))
    }
}
