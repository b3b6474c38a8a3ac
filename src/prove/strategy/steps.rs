//! Joins two lines by steps that a reader can follow.

use super::hints::Effort;
use super::{Prover, Target};
use crate::elaborate::HintItem;
use crate::kernel::{Equation, Op, Term};
use crate::print::BUILTIN_NAMES;
use crate::prove::script::{Chain, Hint, Reason};
use crate::step::Task;
use itertools::Itertools;

impl Prover<'_> {
    /// Steps from each of the `lines` to the next, without those that change nothing.
    pub(super) fn steps(
        &mut self,
        target: Target,
        lines: &[&Term],
        likely: &Hint,
        effort: Effort,
    ) -> Option<Chain> {
        let mut pairs = lines.iter().copied().dedup().tuple_windows();
        pairs.try_fold(Chain::new(lines[0]), |chain, (above, below): (&Term, &Term)| {
            let step = Equation::new(above.clone(), below.clone());
            let hint = self.hint(target, &[Task::equation(&step)], likely, effort)?;
            Some(chain.then(Reason::Hint(hint), below))
        })
    }

    /// From one side of the `goal` to the other, through their simple forms if need be.
    pub(super) fn by_simplifying(
        &mut self,
        target: Target,
        goal: &Equation,
        likely: &Hint,
    ) -> Option<Chain> {
        let simple = self.simplifying(target, |it| goal.sides().map(|side| it.simplify(side)))?;
        self.by_way_of(target, goal.sides(), &simple, likely)
    }

    /// From one of the `ends` to the other, by as few of the `waypoints` as will do.
    pub(super) fn by_way_of(
        &mut self,
        target: Target,
        ends: [&Term; 2],
        waypoints: &[Term],
        likely: &Hint,
    ) -> Option<Chain> {
        let ways = self.ways(ends, waypoints);
        let mut tries = [Effort::Glance, Effort::Expected].into_iter().cartesian_product(&ways);
        let chain = tries.find_map(|(effort, lines)| self.steps(target, lines, likely, effort))?;
        Some(self.unmixed(target, chain, waypoints))
    }

    /// Unfolds definitions and applies laws in steps of their own, if the `waypoints` allow that.
    pub(super) fn unmixed(&mut self, target: Target, chain: Chain, waypoints: &[Term]) -> Chain {
        let ([Reason::Hint(hint)], [first, last]) = (&chain.reasons[..], &chain.lines[..]) else {
            return chain;
        };
        let is_plain = |hint: &Hint| {
            let kinds = hint.iter().map(|(_, item)| matches!(item, HintItem::Definition(_)));
            kinds.unique().count() == 1
        };
        if hint.is_empty() || is_plain(hint) {
            return chain;
        }
        let laws: Hint =
            hint.iter().filter(|it| matches!(it.1, HintItem::Theorems(_))).cloned().collect();
        let better = self.ways([first, last], waypoints).into_iter().skip(1).find_map(|lines| {
            let longer = self.steps(target, &lines, &laws, Effort::Glance)?;
            let is_better = longer.hints().all(is_plain);
            is_better.then_some(longer)
        });
        better.unwrap_or(chain)
    }

    /// Whether all that the term mentions has a name here.
    pub(super) fn can_write(&self, term: &Term) -> bool {
        term.subterms_and_bodies().all(|part| match part.op() {
            Op::Defined(symbol) => self.site.scope.names_symbol(symbol),
            Op::Builtin(builtin) => {
                let mut names = BUILTIN_NAMES.iter().filter(|(_, own)| own == builtin);
                names.all(|(name, _)| self.site.scope.symbol(name).is_none())
            }
            _ => true,
        })
    }

    /// The shortest first.
    fn ways<'t>(&self, [first, last]: [&'t Term; 2], waypoints: &'t [Term]) -> Vec<Vec<&'t Term>> {
        let ways = waypoints.iter().filter(|line| self.can_write(line)).powerset();
        ways.map(|between| [vec![first], between, vec![last]].concat()).collect()
    }
}
