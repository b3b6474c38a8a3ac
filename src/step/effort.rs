//! One budget for all the searches that a step takes.

use super::{Context, Derivation, Task};
use crate::eval::{Budget, refute};
use crate::kernel::{Certificate, Equation, Source, StatementId};
use crate::search::{Exhausted, Limits, Means, Stuck};
use itertools::Itertools;

/// A glance that ends within this work was not short of room.
const CAME_TO_REST: usize = 2_000;

/// The work that is allowed and the work that is spent, in the unit of [`Limits::arithmetic`].
pub(super) struct Effort {
    allowed: usize,
    pub spent: usize,
}

impl Effort {
    pub fn new(allowed: usize) -> Effort {
        Effort { allowed, spent: 0 }
    }

    pub fn left(&self) -> usize {
        self.allowed.saturating_sub(self.spent)
    }

    /// Runs `part` with at most `work` of what is left.
    pub fn share<T>(&mut self, work: usize, part: impl FnOnce(&mut Effort) -> T) -> T {
        let mut share = Effort::new(work.min(self.left()));
        let outcome = part(&mut share);
        self.spent += share.spent;
        outcome
    }

    pub fn derive(
        &mut self,
        context: Context,
        task: Task,
        means: &Means,
    ) -> Result<Derivation, Stuck> {
        let found = self.find(context, task, means, Vec::new).map_err(|(stuck, _)| stuck);
        found.and_then(|(certificate, work)| context.accept(certificate, &[], work))
    }

    /// For an equation that may well be false, which samples show sooner than a long search does.
    pub fn by_background(
        &mut self,
        context: Context,
        equation: &Equation,
    ) -> Result<Derivation, Stuck> {
        let (task, means, glance) =
            (Task::equation(equation), Means::default(), context.at_a_glance());
        let stuck = match self.derive(glance, task, &means) {
            Err(stuck) if context.limits != glance.limits => stuck,
            outcome => return outcome,
        };
        let (definitions, assumptions) = (context.definitions(), &context.goal.assumptions);
        if (stuck.exhausted.is_none() && stuck.work < CAME_TO_REST)
            || refute(definitions, assumptions, &[], equation, Budget::GLANCE).is_some()
        {
            return Err(Stuck { exhausted: None, ..stuck });
        }
        self.derive(context, task, &means)
    }

    /// A certificate and its work. A failure comes with those `candidates` that speak of a term
    /// which the search came across: to add any other to `means` would only repeat it.
    pub fn find(
        &mut self,
        context: Context,
        task: Task,
        means: &Means,
        candidates: impl FnOnce() -> Vec<StatementId>,
    ) -> Result<(Certificate, usize), (Stuck, Vec<StatementId>)> {
        if self.left() == 0 {
            let exhausted = Some(Exhausted::Arithmetic);
            return Err((Stuck { exhausted, ..Stuck::default() }, vec![]));
        }
        let context = context.within(self.left());
        let mut search = context.search(task, means);
        let outcome = search.run().map_err(|stuck| {
            let has_target = |id: &StatementId| {
                context.implications(*id).any(|source| {
                    let rule = context.theory.rule(context.goal, &source);
                    search.work() < self.left()
                        && rule.is_some_and(|rule| search.has_target(&source, rule))
                })
            };
            (stuck, candidates().into_iter().filter(has_target).collect_vec())
        });
        self.spent += search.work();
        Ok((outcome?, search.work()))
    }
}

impl Context<'_> {
    /// With no more than this much work for each call.
    pub fn within(&self, work: usize) -> Self {
        Context {
            limits: Limits { arithmetic: work.min(self.limits.arithmetic), ..self.limits },
            ..*self
        }
    }

    pub fn hasty(&self) -> Self {
        Context { limits: self.limits.hasty(), ..*self }
    }

    pub fn at_a_glance(&self) -> Self {
        Context { limits: self.limits.at_a_glance(), ..*self }
    }

    pub(super) fn implications(&self, id: StatementId) -> impl Iterator<Item = Source> + use<> {
        let count = self.theory.statement(id).claim.implications().len();
        (0..count).map(move |index| Source::Theorem(id, index))
    }
}
