//! A step, or a statement, that has a counterexample.

use super::counterexample::{in_short, with_values};
use super::difference::{Difference, differences, span_of};
use super::lookalike::{Edit, Reading, joined, readings};
use super::step::Refuted;
use super::{Joint, Place, WrittenStep};
use crate::diagnostic::{Code, Diagnostic};
use crate::elaborate::HintItem;
use crate::eval::{Budget, Counterexample};
use crate::kernel::{Equation, Term};
use crate::source::Span;
use crate::step::Task;
use itertools::Itertools;

/// More marks than this would hide the lines.
const MAX_DIFFERENCES: usize = 4;
/// How many look-alike readings are tried, and how many are offered.
const MAX_READINGS: usize = 48;
const MAX_OFFERED: usize = 2;

impl Place<'_> {
    pub(super) fn false_step(&self, step: &WrittenStep, refuted: &Refuted) -> Diagnostic {
        let Refuted { task, goal, example } = refuted;
        let task = step.tasks()[*task];
        let (whereabouts, values) = (self.whereabouts(example), in_short(goal, example));
        let equation = self.brief().equation(goal);
        let (message, names) = match (step.joint, goal.as_order()) {
            (Some(_), _) => ("the two lines differ".to_owned(), ["above", "below"]),
            (_, Some(_)) => (format!("`{equation}` is false"), ["left", "right"]),
            _ => (format!("the sides of `{equation}` differ"), ["left", "right"]),
        };
        let message = format!("{message}{whereabouts}: {values}");
        let mut diagnostic =
            with_values(Diagnostic::new(Code::StepFalse, step.span, message), example, names);
        if step.joint.is_some() {
            diagnostic = self.with_differences(diagnostic, step, goal);
        } else if !task.given.is_empty() {
            let given = self.brief().formula(task.given);
            diagnostic = diagnostic
                .note(format!("it does not follow from `{given}`, which does hold there"));
        }
        // A condition is a likelier cause than a misreading, unless nothing could be assumed.
        let is_closed = !task.terms().any(Term::has_variable);
        if is_closed {
            diagnostic = self.with_true_steps(diagnostic, step, refuted);
        }
        match diagnostic.fixes.is_empty().then(|| self.open_divisor(task, step.hint)).flatten() {
            Some(conditions) => self.with_conditions(diagnostic, &conditions).help(format!(
                "a quotient by zero is 0 and does not cancel: the step needs {conditions}"
            )),
            None if is_closed => diagnostic,
            None => self.with_true_steps(diagnostic, step, refuted),
        }
    }

    /// Offers the look-alikes of a false step that hold.
    fn with_true_steps(
        &self,
        mut diagnostic: Diagnostic,
        step: &WrittenStep,
        Refuted { task, goal, .. }: &Refuted,
    ) -> Diagnostic {
        let (task, written) = (step.tasks()[*task], step.implications[*task].written);
        let items = step.hint.items.iter().map(|(_, item)| item).collect_vec();
        let has_hole = items.iter().any(|item| matches!(item, HintItem::Hole));
        let sound = step.joint.and_then(|joint| self.sound_line(joint));
        let keeps_sound_line = |reading: &Equation| {
            let both = |side: usize| {
                Equation::new(goal.sides()[side].clone(), reading.sides()[side].clone())
            };
            sound.is_none_or(|side| self.refute_quickly(&[], &both(side)).is_none())
        };
        for mut reading in self.true_readings(task.given, goal, written, keeps_sound_line) {
            let is_idle = step.joint.is_some() && reading.equation.left == reading.equation.right;
            if is_idle || (reading.edits.len() > 1 && !diagnostic.fixes.is_empty()) {
                continue;
            }
            let lines = step.lines.iter().flatten();
            let stated = lines.flat_map(|(line, _)| self.in_statement(*line, &reading.edits));
            reading.edits.extend(stated.collect_vec());
            let tasks = [Task { given: task.given, ..Task::equation(&reading.equation) }];
            if has_hole || !self.justifies(tasks[0], &items) {
                if !diagnostic.fixes.is_empty() {
                    continue;
                }
                let Some(hint) = self.suggestion(&tasks, Some(step.hint)) else {
                    let equation = self.brief().equation(&reading.equation);
                    return diagnostic.help(format!(
                        "{}: no difference is found in `{equation}`",
                        reading.cause
                    ));
                };
                reading.edits.push((step.hint.span, self.rewritten(step.hint, &hint.text())));
            }
            diagnostic = self.with_edits(diagnostic, reading);
        }
        diagnostic
    }

    /// The side of a false step whose line agrees with the one beyond the other: that other is the
    /// odd one out.
    pub(super) fn sound_line(&self, joint: Joint) -> Option<usize> {
        self.meter?;
        (0..2).find(|side| {
            let own = joint.lines[joint.index + side].content.clone();
            let beyond = joint.beyond(1 - side).and_then(|it| it.content.clone());
            own.zip(beyond).is_some_and(|(own, beyond)| {
                self.agrees(Budget::GLANCE, &[], &Equation::new(own, beyond))
            })
        })
    }

    /// The edits within `line`, moved to the side of the statement that is written the same.
    pub(super) fn in_statement(&self, line: Span, edits: &[Edit]) -> Vec<Edit> {
        let claim = self.theorem().claim_span;
        let (stated, text) = (self.text(claim), self.text(line));
        let is_left =
            stated.strip_prefix(text).is_some_and(|rest| rest.trim_start().starts_with('='));
        let is_right = stated.strip_suffix(text).is_some_and(|rest| rest.trim_end().ends_with('='));
        let start = match stated == text || is_left {
            true => claim.start,
            false if is_right => claim.end - text.len() as u32,
            false => return Vec::new(),
        };
        let within =
            edits.iter().filter(|(span, _)| line.start <= span.start && span.end <= line.end);
        let moved = |offset| offset - line.start + start;
        within
            .map(|(it, text)| {
                (Span { start: moved(it.start), end: moved(it.end), ..*it }, text.clone())
            })
            .collect()
    }

    /// That `goal`, which is the statement or a part of it, is false.
    pub(super) fn false_statement(&self, goal: &Equation, example: &Counterexample) -> String {
        let order = goal.as_order().map(|_| format!(": `{}` fails", self.brief().equation(goal)));
        format!(
            "the statement is false{}{}",
            order.unwrap_or_default(),
            self.failure(goal, example)
        )
    }

    /// Adds a look-alike of `goal` in which no difference is found, if there is one.
    pub(super) fn with_reading(
        &self,
        diagnostic: Diagnostic,
        task: Task,
        written: &[(Span, Term)],
    ) -> Diagnostic {
        let readings = self.true_readings(task.given, &task.goals[0], [written; 2], |_| true);
        readings.into_iter().fold(diagnostic, |diagnostic, it| self.with_edits(diagnostic, it))
    }

    /// The likeliest of the `wanted` readings whose sides agree on samples.
    fn true_readings(
        &self,
        given: &[Equation],
        goal: &Equation,
        written: [&[(Span, Term)]; 2],
        wanted: impl Fn(&Equation) -> bool,
    ) -> Vec<Reading> {
        if self.meter.is_none() {
            return Vec::new();
        }
        let readings = readings(&self.workspace.sources, goal, written);
        let given = &self.restricting(given);
        let plausible = readings.into_iter().take(MAX_READINGS).filter(|reading| {
            self.seems_true(given, &reading.equation) && wanted(&reading.equation)
        });
        let is_true = |it: &Reading| self.agrees(Budget::REFUTATION, given, &it.equation);
        plausible.take(MAX_OFFERED).filter(is_true).collect()
    }

    /// Offers the reading's edits, which do not overlap, as one.
    pub(super) fn with_edits(
        &self,
        diagnostic: Diagnostic,
        Reading { cause, edits, .. }: Reading,
    ) -> Diagnostic {
        let Some((span, text)) = joined(&self.workspace.sources, edits) else { return diagnostic };
        diagnostic.fix(cause, span, text)
    }

    fn with_differences(
        &self,
        mut diagnostic: Diagnostic,
        step: &WrittenStep,
        goal: &Equation,
    ) -> Diagnostic {
        let Some(lines) = step.lines else { return diagnostic };
        let mut found = differences(&goal.left, &goal.right);
        if (2..=2 * MAX_DIFFERENCES).contains(&found.len()) {
            // Parts that are only written differently are not to blame.
            let is_false = |[above, below]: &Difference| match (&above[..], &below[..]) {
                ([a], [b]) => {
                    self.refute(&[], &Equation::new((*a).clone(), (*b).clone())).is_some()
                }
                _ => true,
            };
            let blamed =
                found.iter().filter(|difference| is_false(difference)).cloned().collect_vec();
            found = if blamed.is_empty() { found } else { blamed };
        }
        for (side, (line, _)) in lines.into_iter().enumerate() {
            // Without a mark, the line would not be shown.
            if !found.is_empty() && found.iter().all(|difference| difference[side].is_empty()) {
                diagnostic = diagnostic.label(line, "");
            }
        }
        for difference in found.iter().take(MAX_DIFFERENCES) {
            let texts = match difference {
                [above, _] if above.is_empty() => ["", "this is new"],
                [_, below] if below.is_empty() => ["this is lost", ""],
                _ => ["this", "becomes this"],
            };
            for (side, parts) in difference.iter().enumerate() {
                let spans = parts
                    .iter()
                    .take(MAX_DIFFERENCES)
                    .filter_map(|part| span_of(part, goal.sides()[side], lines[side]))
                    .collect_vec();
                for (index, span) in spans.iter().enumerate() {
                    diagnostic = diagnostic
                        .label(*span, if index + 1 == spans.len() { texts[side] } else { "" });
                }
            }
        }
        diagnostic
    }
}
