//! Finds a hint that does justify a step.

use super::effort::Effort;
use super::{Context, Failure, Task};
use crate::elaborate::{Citation, HintItem};
use crate::kernel::{Assumption, Claim, Statement, StatementId, Symbol};
use crate::parallel;
use crate::rewrite::definitions_behind;
use itertools::Itertools;

/// How many theorems are looked at, how many are tried alone, and how many at once.
const MAX_CANDIDATES: usize = 32;
const MAX_TRIED_ALONE: usize = 10;
const MAX_TRIED_TOGETHER: usize = 16;
const MAX_CONDITIONAL: usize = 5;
/// So many are tried alone before all are tried together.
const TRIED_FIRST: usize = 3;
/// So many hints are tried side by side. It does not depend on the threads, so neither does the result.
const AT_ONCE: usize = 2;
/// The work that may go into finding a hint, and into shortening it.
const FINDING_WORK: usize = 600_000;
const SHORTENING_WORK: usize = 100_000;

/// The work of a first look at a hint, for each of its items.
const GLANCE_PER_ITEM: usize = 2_500;

/// Items of a hint, each as it is written.
type Items = Vec<(String, HintItem)>;

/// The items of a hint that was checked, each as it is written.
#[derive(Clone, Default)]
pub struct Suggestion {
    pub items: Vec<(String, HintItem)>,
}

impl Suggestion {
    /// What goes between the brackets.
    pub fn text(&self) -> String {
        let (definitions, others): (Vec<_>, Vec<_>) =
            self.items.iter().partition(|(_, item)| matches!(item, HintItem::Definition(_)));
        let mut parts = others.into_iter().map(|(text, _)| text.clone()).unique().collect_vec();
        let has_others = !parts.is_empty();
        // Definitions come last: `definition of` carries over to the names after it.
        let names = definitions.into_iter().map(|(name, _)| name.clone()).unique().collect_vec();
        if !names.is_empty() {
            parts.push(format!("definition of {}", enumeration(&names)));
        }
        match (has_others, names.len()) {
            (false, 0) => "arithmetic".to_owned(),
            (true, 2..) => parts.join(", "),
            _ => enumeration(&parts),
        }
    }
}

impl Context<'_> {
    /// Keeps what is needed of the `written` items, and adds what is missing. Also gives the work.
    pub fn suggestion(&self, tasks: &[Task], written: Items) -> (Option<Suggestion>, usize) {
        let (hasty, mut effort) = (self.hasty(), Effort::new(self.limits.arithmetic));
        let found = effort.share(FINDING_WORK, |it| hasty.complete(tasks, written, it));
        let items = found.map(|found| {
            effort.share(SHORTENING_WORK, |effort| hasty.shorten(tasks, found, effort))
        });
        (items.map(|items| Suggestion { items }), effort.spent)
    }

    fn complete(&self, tasks: &[Task], mut basis: Items, effort: &mut Effort) -> Option<Items> {
        if self.assumptions().next().is_some() {
            basis.push(("assumption".to_owned(), HintItem::Assumption));
        }
        if self.hypothesis().next().is_some() {
            basis.push(("hypothesis".to_owned(), HintItem::Hypothesis));
        }
        let behind =
            definitions_behind(tasks.iter().flat_map(|task| task.terms()), self.definitions());
        let definitions =
            behind.iter().filter_map(|symbol| self.definition_item(symbol)).collect_vec();
        let (relevant, fitting) = loop {
            let items = [&basis[..], &definitions].concat();
            let mut relevant = Vec::new();
            let mut candidates = |task| {
                relevant = self.relevant_theorems(task);
                relevant.iter().copied().take(MAX_CANDIDATES).collect()
            };
            let hint = items.iter().map(|(_, item)| item).collect_vec();
            let failure = tasks.iter().find_map(|task| {
                self.justify_or_sift(*task, &hint, effort, || candidates(*task)).err()
            });
            match failure {
                None => return self.used(tasks, &items, effort),
                // An equation that cannot be proved would fail every attempt anew.
                Some((Failure::Equation(index, _), _)) => drop(basis.remove(index)),
                Some((Failure::Step(_), fitting)) => break (relevant, fitting),
            }
        };
        let [likely, others] = self.groups(&relevant, &fitting);
        // Without definitions a search fails sooner, and what it finds reads better.
        let choices = [&[][..], &definitions].into_iter().dedup_by(|a, b| a.len() == b.len());
        let hints =
            [&likely, &others].into_iter().flat_map(|it| choices.clone().cartesian_product(it));
        // A hint that works mostly does so quickly, so all get a glance before any gets more.
        let hints = hints.map(|(definitions, group)| [&basis, definitions, group].concat());
        self.first_that_works(tasks, &hints.collect_vec(), |it| glance(tasks, it), effort)
            .or_else(|cut_short| self.first_that_works(tasks, &cut_short, |_| usize::MAX, effort))
            .ok()
    }

    /// What is used of the first hint that works; or else those that took much of their `share`.
    fn first_that_works(
        &self,
        tasks: &[Task],
        hints: &[Items],
        share: impl Fn(&Items) -> usize + Sync,
        effort: &mut Effort,
    ) -> Result<Items, Vec<Items>> {
        let mut cut_short = Vec::new();
        for batch in hints.chunks(AT_ONCE) {
            let most = effort.left() / batch.len();
            let outcomes = parallel::map(batch, |items| {
                let mut own = Effort::new(share(items).min(most));
                (self.used(tasks, items, &mut own), own.spent)
            });
            effort.spent += outcomes.iter().map(|(_, spent)| spent).sum::<usize>();
            for (items, (found, spent)) in batch.iter().zip(outcomes) {
                match found {
                    Some(found) => return Ok(found),
                    None => cut_short.extend((spent > share(items) / 2).then(|| items.clone())),
                }
            }
        }
        Err(cut_short)
    }

    /// The likely sets of theorems, and the others. One that is not `fitting` may yet apply
    /// to what another gives.
    fn groups(&self, relevant: &[StatementId], fitting: &[StatementId]) -> [Vec<Items>; 2] {
        let is_plain = |id: &StatementId| {
            let Statement { assumptions, claim, .. } = self.theory.statement(*id);
            matches!(claim, Claim::Holds(_))
                && !assumptions.iter().any(|it| matches!(it, Assumption::Equation { .. }))
        };
        let items = |ids: &[StatementId], plain: bool, most: usize| -> Items {
            let ids = ids.iter().filter(|id| is_plain(id) == plain);
            ids.filter_map(|id| self.theorem_item(*id)).take(most).collect()
        };
        let plain = items(fitting, true, MAX_TRIED_ALONE);
        let conditional = items(fitting, false, MAX_CONDITIONAL);
        let together = items(relevant, true, MAX_TRIED_TOGETHER);
        let mixed = [&conditional[..], &plain].concat();
        let (first, later) = plain.split_at(plain.len().min(TRIED_FIRST));
        let likely = first
            .chunks(1)
            .chain(Some(&together[..]).filter(|all| all.len() > 1 && !plain.is_empty()));
        let others = conditional
            .chunks(1)
            .chain(later.chunks(1))
            .chain(Some(&mixed[..]).filter(|all| all.len() > 1 && !conditional.is_empty()));
        [likely.map(<[_]>::to_vec).collect(), others.map(<[_]>::to_vec).collect()]
    }

    /// Leaves out each item in turn, the last first, if the step does without it.
    fn shorten(&self, tasks: &[Task], mut items: Items, effort: &mut Effort) -> Items {
        let mut untried = items.len();
        while untried > 0 {
            let batch = untried.saturating_sub(AT_ONCE)..untried;
            let without = |index: usize| [&items[..index], &items[index + 1..]].concat();
            let fewer = batch.clone().rev().map(without).collect_vec();
            untried = match self.first_that_works(tasks, &fewer, |it| 2 * glance(tasks, it), effort)
            {
                Ok(shorter) => {
                    items = shorter;
                    (untried - 1).min(items.len())
                }
                Err(_) => batch.start,
            };
        }
        items
    }

    fn used(
        &self,
        tasks: &[Task],
        items: &[(String, HintItem)],
        effort: &mut Effort,
    ) -> Option<Items> {
        let hint = items.iter().map(|(_, item)| item).collect_vec();
        let mut used = vec![false; items.len()];
        for task in tasks {
            let justified = self.justify_or_sift(*task, &hint, effort, Vec::new).ok()?;
            used.iter_mut().zip(justified.used).for_each(|(before, now)| *before |= now);
        }
        let kept = items.iter().zip(used).filter(|(_, used)| *used);
        let kept = kept.map(|(item, _)| item.clone()).collect_vec();
        if kept.len() == items.len() {
            return Some(kept);
        }
        // What is found is worth confirming, whatever is left for guessing.
        let mut confirming = Effort::new(self.limits.arithmetic.saturating_mul(tasks.len()));
        let confirmed = self.used(tasks, &kept, &mut confirming);
        effort.spent += confirming.spent;
        confirmed
    }

    /// `None` if the symbol has no name here. A local definition goes by its owner's.
    pub fn definition_item(&self, symbol: &Symbol) -> Option<(String, HintItem)> {
        let owner = symbol
            .name
            .split('.')
            .next()
            .filter(|owner| !owner.is_empty() && owner.len() < symbol.name.len());
        let name = match owner {
            Some(owner) if self.scope.symbol(owner).is_some() => owner,
            _ => self.scope.names_symbol(symbol).then_some(&*symbol.name)?,
        };
        Some((name.to_owned(), HintItem::Definition(symbol.clone())))
    }

    pub fn theorem_item(&self, statement: StatementId) -> Option<(String, HintItem)> {
        let theorem = self
            .scope
            .citable(self.position)
            .rfind(|theorem| theorem.statement == Some(statement))?;
        let item = HintItem::Theorems(vec![Citation { statement, choices: vec![] }]);
        self.scope.names_theorem(theorem, self.position).then(|| (theorem.name.to_string(), item))
    }
}

fn glance(tasks: &[Task], items: &Items) -> usize {
    GLANCE_PER_ITEM * tasks.len() * (3 + items.len())
}

/// `a`, `a and b`, `a, b and c`.
fn enumeration(parts: &[String]) -> String {
    match parts.split_last() {
        Some((last, others)) if !others.is_empty() => format!("{} and {last}", others.join(", ")),
        _ => parts.concat(),
    }
}
