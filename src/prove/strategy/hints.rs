//! Finds the hint of one step, among the definitions and the theorems that can be relied on.

use super::{Prover, Target};
use crate::elaborate::{Citation, HintItem};
use crate::kernel::{Assumption, Equation, Goal, StatementId};
use crate::prove::script::{Hint, cited};
use crate::search::{Limits, definitions_behind, reachable};
use crate::step::{Context, Failure, Task};
use itertools::Itertools;

/// How many theorems are looked at, and how many of them are tried alone with definitions.
const MAX_THEOREMS: usize = 10;
const MAX_TRIED_WITH_DEFINITIONS: usize = 5;
/// How far back helpers are looked at.
const MAX_HELPERS: usize = 200;
/// The limits for a step that may well fail, and for one that the simplifier expects to hold.
const GLANCE: Limits = Limits { terms: 500, arithmetic: 20_000, guesses: 200, thorough: false };
const EXPECTED: Limits = Limits { terms: 3_000, arithmetic: 200_000, guesses: 800, thorough: true };
/// The work of a search, and of each term that it builds.
const SEARCH_WORK: usize = 300;
const TERM_WORK: usize = 20;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Effort {
    /// A short search with definitions, assumptions and the hypothesis.
    Glance,
    /// A longer one.
    Expected,
    /// A glance, and then each theorem at hand, without definitions.
    Instances,
    /// Then also theorems with definitions, and with one another.
    Theorems,
}

/// All that the outcome of a search depends on.
#[derive(PartialEq, Eq, Hash)]
pub struct Attempt {
    assumed: Vec<Equation>,
    tasks: Vec<[Vec<Equation>; 2]>,
    items: Vec<String>,
    theorems: Vec<StatementId>,
    is_expected: bool,
}

impl Prover<'_> {
    /// A hint from which nothing can be left out. `likely` has items that are tried in any case.
    pub(super) fn hint(
        &mut self,
        target: Target,
        tasks: &[Task],
        likely: &Hint,
        effort: Effort,
    ) -> Option<Hint> {
        let goal = self.goal(target)?;
        let basis = self.basis(&goal, tasks, likely);
        // Definitions make a search much larger, and a theorem often needs none.
        let mut bare = basis.clone();
        bare.retain(|(_, item)| !matches!(item, HintItem::Definition(_)));
        let is_expected = effort == Effort::Expected;
        let firsts = (!likely.is_empty()).then_some(&bare).into_iter().chain([&basis]);
        let mut firsts =
            firsts.cartesian_product([false, is_expected]).sorted_by_key(|(_, it)| *it);
        let found = firsts.find_map(|(items, is)| self.attempt(&goal, tasks, items.clone(), is));
        if found.is_some() || matches!(effort, Effort::Glance | Effort::Expected) {
            return found;
        }
        let theorems = self.theorems(&goal, *tasks.first()?);
        let mut tries = theorems.chunks(1).map(|alone| (&bare, alone)).collect_vec();
        if effort == Effort::Theorems {
            tries
                .extend(theorems.chunks(1).take(MAX_TRIED_WITH_DEFINITIONS).map(|it| (&basis, it)));
            tries.extend([&bare, &basis].map(|items| (items, &theorems[..])));
        }
        let mut tries = tries.into_iter().map(|(items, more)| [items, more].concat());
        tries.find_map(|items| self.attempt(&goal, tasks, items, false))
    }

    /// With all the efforts there are.
    pub(super) fn any_hint(
        &mut self,
        target: Target,
        tasks: &[Task],
        likely: &Hint,
    ) -> Option<Hint> {
        let mut efforts = [Effort::Theorems, Effort::Expected].into_iter();
        efforts.find_map(|effort| self.hint(target, tasks, likely, effort))
    }

    /// What the checker would suggest, unless it cites what cannot be relied on.
    pub(super) fn suggested(
        &mut self,
        target: Target,
        tasks: &[Task],
        likely: &Hint,
    ) -> Option<Hint> {
        let goal = self.goal(target)?;
        let hint = self.context(&goal).suggest(tasks, likely.clone())?.items;
        let is_usable = cited(&hint).all(|id| self.site.usable.contains(&id));
        is_usable.then_some(hint)
    }

    /// The helpers and earlier theorems that may bear on a step, the likeliest first.
    pub(super) fn theorems(&self, goal: &Goal, task: Task) -> Hint {
        let context = self.context(goal);
        let known = reachable(task.terms(), context.definitions(), |_| true);
        let helpers = self.site.helpers.iter().copied();
        let helpers = helpers.chain(self.helpers.iter().map(|helper| helper.statement));
        let helpers = helpers.rev().take(MAX_HELPERS).filter(|id| {
            let sides = self.theory.statement(*id).claim.equations().flat_map(Equation::sides);
            reachable(sides, context.definitions(), |_| false).iter().all(|it| known.contains(it))
        });
        let earlier = context.relevant_theorems(task).into_iter();
        let earlier = earlier.filter(|id| self.site.usable.contains(id));
        let earlier = earlier.filter_map(|id| context.theorem_item(id));
        earlier.interleave(helpers.map(helper_item)).take(MAX_THEOREMS).collect()
    }

    /// What comes last is the first to be left out.
    fn basis(&self, goal: &Goal, tasks: &[Task], likely: &Hint) -> Hint {
        let context = self.context(goal);
        let terms = tasks.iter().flat_map(|task| task.terms());
        let behind = definitions_behind(terms, context.definitions());
        let mut basis = behind.iter().filter_map(|it| context.definition_item(it)).collect_vec();
        if goal.assumptions.iter().any(|it| matches!(it, Assumption::Equation { .. })) {
            basis.push(("assumption".to_owned(), HintItem::Assumption));
        }
        if !goal.hypotheses.is_empty() {
            basis.push(("hypothesis".to_owned(), HintItem::Hypothesis));
        }
        [basis, likely.clone()].concat()
    }

    fn attempt(
        &mut self,
        goal: &Goal,
        tasks: &[Task],
        items: Hint,
        is_expected: bool,
    ) -> Option<Hint> {
        let hypothesis = goal.hypotheses.iter().flat_map(|statement| statement.equations());
        let attempt = Attempt {
            assumed: goal.assumptions.iter().map(Assumption::equation).chain(hypothesis).collect(),
            tasks: tasks.iter().map(|task| [task.given.to_vec(), task.goals.to_vec()]).collect(),
            items: items.iter().map(|(text, _)| text.clone()).collect(),
            theorems: cited(&items).collect(),
            is_expected,
        };
        if let Some(known) = self.attempts.get(&attempt) {
            return known.clone();
        }
        self.spend(SEARCH_WORK)?;
        let (own, most) = (if is_expected { EXPECTED } else { GLANCE }, self.site.limits);
        let (terms, arithmetic) = (own.terms.min(most.terms), own.arithmetic.min(most.arithmetic));
        let limits = Limits { terms, arithmetic, ..own };
        let (found, work) = minimal(self.context(goal), limits, tasks, items);
        self.work += work;
        self.attempts.insert(attempt, found.clone());
        found
    }
}

/// What the tasks need of the `items`, if a search within `limits` finds that those suffice, and
/// the work of finding out.
fn minimal(checker: Context, limits: Limits, tasks: &[Task], items: Hint) -> (Option<Hint>, usize) {
    let (context, hint) = (Context { limits, ..checker }, bare_items(&items));
    match tasks.iter().find_map(|task| context.justify(*task, &hint).err()) {
        Some(Failure::Step(stuck) | Failure::Equation(_, stuck)) => (None, stuck.terms * TERM_WORK),
        None => {
            let needed = context.needed(tasks, &items).map(|it| context.minimal(tasks, it));
            let used = needed.and_then(|needed| without_unused(checker, tasks, needed));
            (used, items.len() * GLANCE.terms * TERM_WORK / 4)
        }
    }
}

/// With more room, the checker may go another way. `None` if it would warn whatever is left out.
fn without_unused(checker: Context, tasks: &[Task], items: Hint) -> Option<Hint> {
    let hint = bare_items(&items);
    let justified = tasks.iter().map(|task| checker.justify(*task, &hint).ok());
    let justified: Vec<_> = justified.collect::<Option<_>>()?;
    let is_used = |(index, _): &(usize, _)| justified.iter().any(|it| it.used[*index]);
    let used: Hint = items.iter().cloned().enumerate().filter(is_used).map(|it| it.1).collect();
    if used.len() == items.len() { Some(used) } else { without_unused(checker, tasks, used) }
}

fn bare_items(hint: &Hint) -> Vec<&HintItem> {
    hint.iter().map(|(_, item)| item).collect()
}

pub fn helper_item(statement: StatementId) -> (String, HintItem) {
    (String::new(), HintItem::Theorems(vec![Citation { statement, choices: vec![] }]))
}
