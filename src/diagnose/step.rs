//! A step that fails is false, or needs a link, or is not proved by its hint.

use super::counterexample::with_values;
use super::{Place, WrittenStep};
use crate::diagnostic::{Code, Diagnostic};
use crate::elaborate::HintItem;
use crate::eval::Counterexample;
use crate::kernel::Equation;
use crate::search::Stuck;
use crate::step::{Failure, Task};

/// Why a step is not justified.
pub struct Setback {
    /// The first of its tasks that fails.
    pub task: usize,
    pub failure: Failure,
    pub refuted: Option<Refuted>,
}

pub struct Refuted {
    pub(super) task: usize,
    pub(super) goal: Equation,
    pub(super) example: Counterexample,
}

impl Place<'_> {
    /// A counterexample to a step's task number `index`.
    pub fn refuted(&self, index: usize, task: Task) -> Option<Refuted> {
        task.goals.iter().find_map(|goal| {
            Some(Refuted {
                example: self.refute(task.given, goal)?,
                task: index,
                goal: goal.clone(),
            })
        })
    }

    pub fn failed_step(&self, step: &WrittenStep, setback: &Setback) -> Diagnostic {
        self.with_shadowed_name(self.cause(step, setback), step)
    }

    fn cause(
        &self,
        step: &WrittenStep,
        Setback { task, failure, refuted }: &Setback,
    ) -> Diagnostic {
        let tasks = step.tasks();
        if let Some(refuted) = refuted {
            return self.misread_definition(step).unwrap_or_else(|| {
                let guessing = self.guessing();
                guessing.with_slip(guessing.false_step(step, refuted), step, refuted)
            });
        }
        // Premises that other steps have established need not be met by sampling.
        let is_known = |task: &Task| !task.given.is_empty() && step.known == Some(task.given);
        let known = tasks.iter().position(is_known);
        if let Some(refuted) =
            known.and_then(|it| self.refuted(it, Task { given: &[], ..tasks[it] }))
        {
            return self.guessing().false_step(step, &refuted);
        }
        let mut unknown = tasks.iter().filter(|task| !is_known(task));
        if let Some(diagnostic) = unknown.find_map(|task| self.leap(step.span, *task)) {
            return diagnostic;
        }
        // A second link could come between the first one and its solutions.
        let has_link = step.has_link_in_chain();
        if !has_link && let Some(diagnostic) = self.link_for_hint(step) {
            return diagnostic;
        }
        let suggestion = self.suggestion(&tasks, Some(step.hint));
        if has_link
            && suggestion.is_none()
            && let Some(diagnostic) = self.link_for_hint(step)
        {
            return diagnostic;
        }
        let other_method =
            || self.guessing().other_method(step).or_else(|| self.without_hypothesis(step));
        if let Some(diagnostic) = suggestion.is_none().then(other_method).flatten() {
            return diagnostic;
        }
        let (Failure::Step(stuck) | Failure::Equation(_, stuck)) = failure;
        match (failure, stuck.exhausted) {
            (_, Some(exhausted)) if suggestion.is_none() => self.exhausted(step.span, exhausted),
            (Failure::Equation(item, _), _) => self.with_suggestion(
                self.failed_equation(step, *item, stuck),
                step.hint,
                suggestion,
            ),
            (Failure::Step(_), _) => self.unproved_step(step, tasks[*task], stuck, suggestion),
        }
    }

    /// What would do where no hint does.
    pub(super) fn other_method(&self, step: &WrittenStep) -> Option<Diagnostic> {
        let link = || (!step.has_link_in_chain()).then(|| self.unfolding_link_for_hint(step))?;
        let cause = self.false_hypothesis(step).or_else(|| self.misread_definition(step));
        cause.or_else(|| self.induction_for_hint(step)).or_else(link)
    }

    fn failed_equation(&self, step: &WrittenStep, item: usize, stuck: &Stuck) -> Diagnostic {
        let (span, HintItem::Equation(equation) | HintItem::Law(_, equation)) =
            &step.hint.items[item]
        else {
            return Diagnostic::new(Code::StepUnproved, step.span, "the hint is not proved");
        };
        let written = self.brief().equation(equation);
        let Some(example) = self.refute(&[], equation) else {
            let message = format!("the hint's equation `{written}` is not proved");
            let label = "this must follow from the definitions, or be an instance of an assumption or an earlier theorem";
            let diagnostic =
                Diagnostic::new(Code::StepUnproved, step.span, message).label(*span, label);
            return self
                .with_remainder(diagnostic, stuck)
                .help("prove it as a theorem of its own, and cite that");
        };
        let message =
            format!("the hint's equation `{written}` is false{}", self.failure(equation, &example));
        let diagnostic = Diagnostic::new(Code::StepFalse, step.span, message);
        with_values(diagnostic.label(*span, "this is false"), &example, ["left", "right"])
    }
}
