//! A step that fails is false, or else not proved. One that holds may have too rich a hint.

use super::counterexample::{in_short, with_values};
use super::difference::{Difference, differences, span_of};
use super::{Place, WrittenStep};
use crate::diagnostic::{Code, Diagnostic};
use crate::elaborate::{Hint, HintItem};
use crate::eval::Counterexample;
use crate::kernel::Equation;
use crate::source::Span;
use crate::step::{Failure, Justified, Suggestion, Task};
use itertools::Itertools;

/// More marks than this would hide the lines.
const MAX_DIFFERENCES: usize = 4;

impl Place<'_> {
    /// `failed` is the first of the step's tasks that the hint does not justify.
    pub fn failed_step(&self, step: &WrittenStep, failed: usize, failure: &Failure) -> Diagnostic {
        let refuted = step.tasks.iter().find_map(|task| {
            let premises = if step.known == Some(task.given) { &[] } else { task.given };
            task.goals.iter().find_map(|goal| Some((task, goal, self.refute(premises, goal)?)))
        });
        if refuted.is_none()
            && let Some(diagnostic) = step.tasks.iter().find_map(|task| self.leap(step.span, *task))
        {
            return diagnostic;
        }
        let stuck = match failure {
            Failure::Step(stuck) | Failure::Equation(_, stuck) => stuck,
        };
        let may_be_true = refuted.is_none() || !self.context.goal.hypotheses.is_empty();
        let suggestion = may_be_true.then(|| self.suggestion(step.tasks, step.hint)).flatten();
        match (refuted, failure, stuck.exhausted) {
            (Some((task, goal, example)), ..) if suggestion.is_none() => {
                let diagnostic = self.false_step(step, task, goal, &example);
                match self.open_divisor(*task, step.hint) {
                    Some(condition) => diagnostic.help(format!(
                        "a quotient by zero is 0 and does not cancel: the step needs {condition}"
                    )),
                    None => diagnostic,
                }
            }
            (_, _, Some(exhausted)) if suggestion.is_none() => self.exhausted(step.span, exhausted),
            (_, Failure::Equation(item, _), _) => self.with_suggestion(
                self.failed_equation(step, *item, stuck),
                step.hint,
                suggestion,
            ),
            (_, Failure::Step(_), _) => {
                self.unproved_step(step, step.tasks[failed], stuck, suggestion)
            }
        }
    }

    /// A hint that justifies the tasks, made from `hint` where that helps.
    pub fn suggestion(&self, tasks: &[Task], hint: &Hint) -> Option<Suggestion> {
        let written = self.written_items(hint).collect_vec();
        let has_equations = written.iter().any(|(_, item)| matches!(item, HintItem::Equation(_)));
        let without_equations = written
            .iter()
            .filter(|(_, item)| !matches!(item, HintItem::Equation(_)))
            .cloned()
            .collect();
        self.context
            .suggest(tasks, written)
            .or_else(|| has_equations.then(|| self.context.suggest(tasks, without_equations))?)
    }

    /// The hint with `text` between its brackets.
    pub fn rewritten(&self, hint: &Hint, text: &str) -> String {
        let written = self.text(hint.span);
        let padding = if written.chars().nth(1).is_some_and(char::is_whitespace)
            || written.starts_with('{')
        {
            " "
        } else {
            ""
        };
        let brackets =
            written.chars().next().zip(written.chars().next_back()).unwrap_or(('{', '}'));
        format!("{}{padding}{text}{padding}{}", brackets.0, brackets.1)
    }

    pub fn unused_items(&self, step: &WrittenStep, justified: &[Justified]) -> Vec<Diagnostic> {
        let hint = step.hint;
        let is_used = |span: Span| {
            let mut items = hint.items.iter().positions(|(own, _)| *own == span);
            items.any(|item| justified.iter().any(|justified| justified.used[item]))
        };
        let unused =
            hint.items.iter().unique_by(|(span, _)| *span).filter(|(span, _)| !is_used(*span));
        let warnings = unused.filter_map(|(span, item)| {
            let what = match item {
                HintItem::Definition(symbol)
                    if self.context.definitions().get(symbol)?.recursive =>
                {
                    format!("the definition of `{}`", symbol.name)
                }
                HintItem::Theorems(_) => {
                    format!("`{}`", self.text(*span).trim_matches(['"', '“', '”']))
                }
                HintItem::Hypothesis if self.context.goal.hypotheses.is_empty() => {
                    "an induction hypothesis, and there is none".to_owned()
                }
                HintItem::Assumption if self.context.goal.assumptions.is_empty() => {
                    "an assumption, and there is none".to_owned()
                }
                _ => return None,
            };
            let place =
                if let HintItem::Definition(_) = item { self.last_word(*span) } else { *span };
            Some((
                *span,
                Diagnostic::new(Code::UnusedHint, place, format!("this step does not need {what}")),
            ))
        });
        let (unused, warnings): (Vec<Span>, Vec<Diagnostic>) = warnings.unzip();
        if warnings.is_empty() {
            return warnings;
        }

        let kept = hint.items.iter().filter(|(span, _)| !unused.contains(span));
        let Some(shorter) = self.checked_hint(step.tasks, kept) else { return warnings };
        let text = self.rewritten(hint, &shorter.text());
        warnings.into_iter().map(|it| it.fix("shorten the hint", hint.span, &text)).collect()
    }

    /// The name in `definition of name`.
    fn last_word(&self, span: Span) -> Span {
        let word = self.text(span).split_whitespace().next_back().unwrap_or_default();
        Span { start: span.end - word.len() as u32, ..span }
    }

    /// These items, remarks included, if they justify the tasks.
    fn checked_hint<'h>(
        &self,
        tasks: &[Task],
        items: impl Iterator<Item = &'h (Span, HintItem)>,
    ) -> Option<Suggestion> {
        let items: Vec<_> = items.map(|item| self.written_item(item)).collect::<Option<_>>()?;
        let hint = items.iter().map(|(_, item)| item).collect_vec();
        let holds = tasks.iter().all(|task| self.context.justify(*task, &hint).is_ok());
        holds.then_some(Suggestion { items })
    }

    pub(super) fn with_suggestion(
        &self,
        diagnostic: Diagnostic,
        hint: &Hint,
        suggestion: Option<Suggestion>,
    ) -> Diagnostic {
        match suggestion {
            Some(suggestion) => diagnostic.fix(
                "this hint justifies the step",
                hint.span,
                self.rewritten(hint, &suggestion.text()),
            ),
            None => diagnostic,
        }
    }

    /// The items that give something, each with a text that stands on its own.
    fn written_items(&self, hint: &Hint) -> impl Iterator<Item = (String, HintItem)> {
        let items = hint.items.iter().filter_map(|item| self.written_item(item));
        items.filter(|(_, item)| !matches!(item, HintItem::Remark))
    }

    fn written_item(&self, (span, item): &(Span, HintItem)) -> Option<(String, HintItem)> {
        match item {
            HintItem::Definition(symbol) => self.context.definition_item(symbol),
            HintItem::Hole | HintItem::Broken => None,
            _ => Some((self.text(*span).split_whitespace().join(" "), item.clone())),
        }
    }

    fn false_step(
        &self,
        step: &WrittenStep,
        task: &Task,
        goal: &Equation,
        example: &Counterexample,
    ) -> Diagnostic {
        let (whereabouts, values) = (self.whereabouts(example), in_short(example));
        let is_between_terms = step.lines.is_some() && self.text(step.span) == "=";
        if is_between_terms {
            let message = format!("the two lines differ{whereabouts}: {values}");
            let diagnostic = with_values(
                Diagnostic::new(Code::StepFalse, step.span, message),
                example,
                ["above", "below"],
            );
            return self.with_differences(diagnostic, step, goal);
        }
        let message =
            format!("the sides of `{}` differ{whereabouts}: {values}", self.brief().equation(goal));
        let diagnostic = with_values(
            Diagnostic::new(Code::StepFalse, step.span, message),
            example,
            ["left", "right"],
        );
        if task.given.is_empty() {
            return diagnostic;
        }
        diagnostic.note(format!(
            "it does not follow from `{}`, which does hold there",
            self.brief().formula(task.given)
        ))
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

    fn failed_equation(
        &self,
        step: &WrittenStep,
        item: usize,
        stuck: &crate::search::Stuck,
    ) -> Diagnostic {
        let (span, HintItem::Equation(equation)) = &step.hint.items[item] else {
            return Diagnostic::new(Code::StepUnproved, step.span, "the hint is not proved");
        };
        let written = self.brief().equation(equation);
        let Some(example) = self.refute(&[], equation) else {
            let diagnostic = Diagnostic::new(Code::StepUnproved, step.span, format!("the hint's equation `{written}` is not proved"))
                .label(*span, "this must follow from the definitions, or be an instance of an assumption or an earlier theorem");
            return self
                .with_remainder(diagnostic, stuck)
                .help("prove it as a theorem of its own, and cite that");
        };
        let message = format!(
            "the hint's equation `{written}` is false: its sides differ{}",
            self.whereabouts(&example)
        );
        with_values(
            Diagnostic::new(Code::StepFalse, step.span, message).label(*span, "this is false"),
            &example,
            ["left", "right"],
        )
    }
}
