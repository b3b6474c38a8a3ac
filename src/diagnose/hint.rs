//! Hints that would do in place of the one that was written, and items that a step does not need.

use super::{Place, WrittenStep};
use crate::diagnostic::{Code, Diagnostic};
use crate::elaborate::{Hint, HintItem};
use crate::kernel::Equation;
use crate::rewrite::definitions_behind;
use crate::source::Span;
use crate::step::{Context, Justified, Suggestion, Task};
use itertools::Itertools;

impl Place<'_> {
    /// A hint that justifies the tasks, made from `hint` where that helps.
    pub(super) fn suggestion(&self, tasks: &[Task], hint: Option<&Hint>) -> Option<Suggestion> {
        let (context, meter) = self.at_length()?;
        let written = hint.into_iter().flat_map(|hint| self.written_items(hint));
        let (suggestion, work) = context.suggestion(tasks, written.collect());
        meter.spend(work);
        suggestion.filter(|it| !it.items.iter().any(|(_, item)| self.cites_falsehood(item)))
    }

    /// A hint for `gap`, if the definitions, the assumptions, the hypothesis and `hint` are enough.
    /// That is much cheaper to rule out than any hint at all.
    pub(super) fn hint_by_definitions(
        &self,
        gap: &Equation,
        hint: Option<&Hint>,
    ) -> Option<String> {
        let behind = definitions_behind(gap.sides(), self.context.definitions());
        let written = hint.into_iter().flat_map(|it| self.written_items(it)).map(|(_, item)| item);
        let items = behind.into_iter().map(HintItem::Definition).chain(written);
        let items = items.chain([HintItem::Assumption, HintItem::Hypothesis]).collect_vec();
        let task = Task::equation(gap);
        self.justifies(task, &items.iter().collect_vec()).then_some(())?;
        Some(self.suggestion(&[task], hint)?.text())
    }

    /// Anything follows from a false theorem, and a draft may have one.
    fn cites_falsehood(&self, item: &HintItem) -> bool {
        let HintItem::Theorems(citations) = item else { return false };
        citations.iter().any(|citation| {
            let origin = self.workspace.origin(citation.statement);
            let goal = &self.context.theory.goal(citation.statement);
            let place = Place { context: Context { goal, ..self.context }, ..*self };
            let is_false = |(given, goals): (_, &[_])| {
                goals.iter().any(|it| place.refute_quickly(given, it).is_some())
            };
            origin.is_some_and(|(module, _)| !self.workspace.module(module).is_standard)
                && goal.claim.implications().into_iter().any(is_false)
        })
    }

    /// The hint with `text` between its brackets.
    pub fn rewritten(&self, hint: &Hint, text: &str) -> String {
        self.bracketed(hint.span, text)
    }

    /// `text` between the brackets that start and end `span`.
    pub(super) fn bracketed(&self, span: Span, text: &str) -> String {
        let written = self.text(span);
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
        let Some(shorter) = self.checked_hint(&step.tasks(), kept) else { return warnings };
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
}
