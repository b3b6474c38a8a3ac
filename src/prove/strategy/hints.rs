//! Finds the hint of one step, among the definitions and the theorems that can be relied on.

use super::{Prover, Target};
use crate::elaborate::HintItem;
use crate::kernel::{Assumption, Equation, Goal, StatementId, Term};
use crate::prove::script::{self, Hint, citations, cited, helper_item};
use crate::rewrite::{definitions_behind, reachable};
use crate::search::Limits;
use crate::step::{Context, Task};
use itertools::Itertools;

/// How many theorems are looked at, and how many of them are tried alone with definitions.
const MAX_THEOREMS: usize = 10;
const MAX_TRIED_WITH_DEFINITIONS: usize = 5;
/// How far back helpers are looked at.
const MAX_HELPERS: usize = 200;
/// The limits for a step that may well fail, and for one that is expected to hold.
const GLANCE: Limits = Limits { terms: 500, arithmetic: 40_000, guesses: 200, thorough: false };
const EXPECTED: Limits = Limits { terms: 3_000, arithmetic: 300_000, guesses: 800, thorough: true };
/// For a step whose sides the simplifier has seen to agree.
const EVIDENT: Limits =
    Limits { terms: 15_000, arithmetic: 500_000, guesses: 2_000, thorough: true };
/// The longer search gets this multiple of the work at which the glance failed, and at least so
/// much: after a short glance it is an unlikely instance that is missing, and not room.
const LONGER: usize = 7;
const LEAST_EXPECTED_WORK: usize = 50_000;
/// Nearly all searches that succeed take less than this, and many that fail take all they get.
const HASTY_WORK: usize = 12_000;
/// The hint of a costlier step keeps all that the search has used.
const MAX_SHORTENED_WORK: usize = 100_000;
/// The work of putting together the items of a hint.
const HINT_WORK: usize = 150;
/// The work of choosing among the earlier theorems, for each of them.
const RANKING_WORK: usize = 6;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Effort {
    /// A short search with definitions, assumptions and the hypothesis.
    Glance,
    /// Then a longer one, if the pace allows it.
    Hopeful,
    /// Then a longer one in any case.
    Expected,
    /// A glance, and then each theorem at hand, without definitions.
    Instances,
    /// Then also theorems with definitions, and with one another.
    Theorems,
}

/// The work that a search in vain has taken, and the work that it was allowed.
#[derive(Clone, Copy)]
pub struct Failure {
    work: usize,
    allowed: usize,
}

/// Which of the limits a search has.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Room {
    Glance,
    Expected,
    Evident,
}

/// All that the outcome of a search depends on, but for the work that it is allowed.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Attempt {
    assumed: Vec<Equation>,
    tasks: Vec<[Vec<Equation>; 2]>,
    items: Vec<String>,
    citations: Vec<(StatementId, Vec<(Term, Term)>)>,
    room: Room,
}

impl Prover<'_> {
    /// A hint that is cut down to what the tasks need. `likely` has items that are tried in any case.
    pub(super) fn hint(
        &mut self,
        target: Target,
        tasks: &[Task],
        likely: &Hint,
        effort: Effort,
    ) -> Option<Hint> {
        let goal = self.goal(target)?;
        self.budget.spend(HINT_WORK);
        let is_citing = !likely.is_empty();
        let likely = &[likely.clone(), self.laws_for(&goal, tasks)].concat();
        let basis = self.basis(&goal, tasks, likely);
        // Definitions make a search much larger, and a theorem often needs none.
        let mut bare = basis.clone();
        bare.retain(|(_, item)| !matches!(item, HintItem::Definition(_)));
        let most = if effort == Effort::Expected { usize::MAX } else { self.most_work(target) };
        let is_long = matches!(effort, Effort::Hopeful | Effort::Expected);
        let rooms = [Room::Glance].into_iter().chain(is_long.then_some(Room::Expected));
        let firsts = (!likely.is_empty()).then_some(&bare).into_iter().chain([&basis]);
        let found = (rooms.cartesian_product(firsts))
            .filter(|(room, items)| {
                is_citing || *room == Room::Glance || items.len() == basis.len()
            })
            .find_map(|(room, items)| self.attempt(&goal, tasks, items.clone(), room, most))
            .or_else(|| {
                (is_long && self.is_evident(target, tasks)).then_some(())?;
                let mut rooms = [Room::Glance, Room::Expected, Room::Evident].into_iter();
                rooms.find_map(|room| self.attempt(&goal, tasks, basis.clone(), room, usize::MAX))
            });
        if found.is_some() || is_long || effort == Effort::Glance {
            return found;
        }
        let mut theorems = self.theorems(&goal, *tasks.first()?);
        theorems.retain(|(_, item)| !script::theorems(item).all(|id| cited(likely).contains(&id)));
        (!theorems.is_empty()).then_some(())?;
        let mut tries = theorems.chunks(1).map(|alone| (&bare, alone)).collect_vec();
        if effort == Effort::Theorems {
            tries
                .extend(theorems.chunks(1).take(MAX_TRIED_WITH_DEFINITIONS).map(|it| (&basis, it)));
            tries.extend([&bare, &basis].map(|items| (items, &theorems[..])));
        }
        let mut tries = tries.into_iter().map(|(items, more)| [items, more].concat());
        tries.find_map(|items| self.attempt(&goal, tasks, items, Room::Glance, most))
    }

    /// Whether simplifying leaves nothing to prove.
    pub(super) fn is_evident(&mut self, target: Target, tasks: &[Task]) -> bool {
        let mut goals = tasks.iter().flat_map(|task| task.goals);
        self.simplifying(target, |it| {
            goals.all(|goal| it.residuals(&goal.left, &goal.right).is_empty())
        }) == Some(true)
    }

    /// With all the efforts there are.
    pub(super) fn any_hint(
        &mut self,
        target: Target,
        tasks: &[Task],
        likely: &Hint,
    ) -> Option<Hint> {
        let mut efforts = [Effort::Theorems, Effort::Hopeful].into_iter();
        efforts.find_map(|effort| self.hint(target, tasks, likely, effort))
    }

    /// Whether the definitions, the assumptions and the hypotheses give `equation`, as a link's side
    /// conditions need.
    pub(super) fn follows(&mut self, target: Target, equation: &Equation) -> bool {
        let (Some(goal), tasks) = (self.goal(target), [Task::equation(equation)]) else {
            return false;
        };
        let (items, most) = (self.at_hand(&goal, &tasks), self.most_work(target));
        let mut rooms = [Room::Glance, Room::Expected].into_iter();
        self.plausible(target, std::slice::from_ref(equation)).is_some()
            && rooms.any(|room| self.attempt(&goal, &tasks, items.clone(), room, most).is_some())
    }

    /// What the checker would suggest, unless it cites what cannot be relied on.
    pub(super) fn suggested(
        &mut self,
        target: Target,
        tasks: &[Task],
        likely: &Hint,
    ) -> Option<Hint> {
        let goal = self.goal(target)?;
        self.may_work()?;
        let (suggestion, work) = self.context(&goal).suggestion(tasks, likely.clone());
        self.budget.spend(work);
        let hint = suggestion?.items;
        let is_usable = cited(&hint).all(|id| self.site.usable.contains(&id));
        is_usable.then_some(hint)
    }

    /// The helpers and earlier theorems that may bear on a step, the likeliest first.
    pub(super) fn theorems(&mut self, goal: &Goal, task: Task) -> Hint {
        self.budget.spend(RANKING_WORK * self.site.usable.len());
        let context = self.context(goal);
        let known = reachable(task.terms(), context.definitions(), |_| true);
        let helpers = self.site.helpers.iter().copied();
        let helpers = helpers.chain(self.helpers.iter().map(|helper| helper.statement));
        // A law is in each hint that it bears on.
        let helpers = helpers.filter(|id| !self.laws.cite(*id));
        let helpers = helpers.rev().take(MAX_HELPERS).filter(|id| {
            let sides = self.theory.statement(*id).claim.equations().flat_map(Equation::sides);
            reachable(sides, context.definitions(), |_| false).iter().all(|it| known.contains(it))
        });
        let earlier = context.relevant_theorems(task).into_iter();
        let earlier = earlier.filter(|id| self.site.usable.contains(id));
        let earlier = earlier.filter_map(|id| context.theorem_item(id));
        earlier.interleave(helpers.map(|id| helper_item(id, vec![]))).take(MAX_THEOREMS).collect()
    }

    /// For one search that may well fail.
    fn most_work(&self, target: Target) -> usize {
        if self.is_hasty(target) { HASTY_WORK } else { usize::MAX }
    }

    /// What comes last is the first to be left out.
    fn basis(&self, goal: &Goal, tasks: &[Task], likely: &Hint) -> Hint {
        let mut basis = self.at_hand(goal, tasks);
        basis
            .retain(|(_, item)| !matches!(item, HintItem::Definition(it) if self.laws.replace(it)));
        [basis, likely.clone()].concat()
    }

    /// All that is no theorem.
    fn at_hand(&self, goal: &Goal, tasks: &[Task]) -> Hint {
        let (context, assumed) =
            (self.context(goal), goal.assumptions.iter().map(Assumption::equation).collect_vec());
        let terms = tasks
            .iter()
            .flat_map(|task| task.terms())
            .chain(assumed.iter().flat_map(Equation::sides));
        let behind = definitions_behind(terms, context.definitions());
        let mut basis = behind.iter().filter_map(|it| context.definition_item(it)).collect_vec();
        if goal.assumptions.iter().any(|it| matches!(it, Assumption::Equation { .. })) {
            basis.push(("assumption".to_owned(), HintItem::Assumption));
        }
        if !goal.hypotheses.is_empty() {
            basis.push(("hypothesis".to_owned(), HintItem::Hypothesis));
        }
        basis
    }

    fn attempt(
        &mut self,
        goal: &Goal,
        tasks: &[Task],
        items: Hint,
        room: Room,
        most_work: usize,
    ) -> Option<Hint> {
        let hypothesis = goal.hypotheses.iter().flat_map(|statement| statement.equations());
        let citations = items.iter().flat_map(|(_, item)| citations(item));
        let attempt = Attempt {
            assumed: goal.assumptions.iter().map(Assumption::equation).chain(hypothesis).collect(),
            tasks: tasks.iter().map(|task| [task.given.to_vec(), task.goals.to_vec()]).collect(),
            items: items.iter().map(|(text, _)| text.clone()).collect(),
            citations: citations.map(|it| (it.statement, it.choices.clone())).collect(),
            room,
        };
        let glance = self.memory.attempts.get(&Attempt { room: Room::Glance, ..attempt.clone() });
        let spent = glance.and_then(|outcome| outcome.as_ref().err()).map_or(0, |it| it.work);
        let arithmetic = (LONGER * spent).clamp(LEAST_EXPECTED_WORK, EXPECTED.arithmetic);
        let own = match room {
            Room::Glance => GLANCE,
            Room::Expected => Limits { arithmetic, ..EXPECTED },
            Room::Evident => EVIDENT,
        };
        let most = self.site.limits;
        let (terms, arithmetic) = (own.terms.min(most.terms), own.arithmetic.min(most.arithmetic));
        let allowed = arithmetic.min(most_work);
        match self.memory.attempts.get(&attempt) {
            Some(Err(failure)) if failure.work >= failure.allowed && allowed > failure.allowed => {}
            Some(known) => return known.clone().ok(),
            // A glance that ran out of work leaves no hope for a wider search with no more.
            None if room == Room::Expected && spent >= allowed => return None,
            None => {}
        }
        self.may_work()?;
        let mut trial = Trial { checker: self.context(goal), tasks, work: 0 };
        let found = trial.minimal(Limits { terms, arithmetic: allowed, ..own }, items);
        let work = trial.work;
        self.budget.spend(work);
        self.memory.attempts.insert(attempt, found.clone().ok_or(Failure { work, allowed }));
        found
    }
}

/// The searches for one step, and their work.
struct Trial<'a> {
    checker: Context<'a>,
    tasks: &'a [Task<'a>],
    work: usize,
}

impl Trial<'_> {
    /// What the tasks need of the `items`, if a search within `limits` finds that those suffice.
    fn minimal(&mut self, limits: Limits, items: Hint) -> Option<Hint> {
        let mut items = self.used(limits, items)?;
        // A shorter hint that works does so about as quickly.
        let quick = Limits { arithmetic: limits.arithmetic.min(2 * self.work), ..limits };
        let is_cheap = self.work <= MAX_SHORTENED_WORK;
        for index in (0..items.len()).rev() {
            if is_cheap && index < items.len() {
                let fewer = [&items[..index], &items[index + 1..]].concat();
                items = self.used(quick, fewer).unwrap_or(items);
            }
        }
        // With more room, the checker may go another way, and warn of what it does not use.
        let arithmetic = self.checker.limits.arithmetic.min(EVIDENT.arithmetic);
        self.used(Limits { arithmetic, ..self.checker.limits }, items)
    }

    /// The `items` that the tasks use, if those justify them on their own.
    fn used(&mut self, limits: Limits, items: Hint) -> Option<Hint> {
        let (context, mut used) = (Context { limits, ..self.checker }, vec![false; items.len()]);
        let hint = items.iter().map(|(_, item)| item).collect_vec();
        for task in self.tasks {
            let outcome = context.justify(*task, &hint);
            self.work += outcome.as_ref().map_or_else(|failure| failure.work(), |it| it.work);
            used.iter_mut().zip(outcome.ok()?.used).for_each(|(before, now)| *before |= now);
        }
        let kept = items.iter().zip(used).filter(|(_, used)| *used).map(|(item, _)| item.clone());
        let kept = kept.collect_vec();
        if kept.len() == items.len() { Some(kept) } else { self.used(limits, kept) }
    }
}
