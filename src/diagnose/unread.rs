//! A hint or a line that has an error of names or types. The proof around it may tell what was
//! meant, and then that error comes back with one more fix.

use super::{Place, WrittenStep};
use crate::diagnostic::{Code, Diagnostic, Fix};
use crate::elaborate::{HintItem, Line, Reason, TermStep};
use crate::kernel::{Claim, Term};
use crate::source::Span;

impl<'a> Place<'a> {
    /// A step that was not checked.
    pub fn unread_step(&self, step: &WrittenStep) -> Option<Diagnostic> {
        self.meter?;
        self.link_for_hint(step).or_else(|| {
            let error = self.error_within(step.hint.span).filter(|it| it.code != Code::Syntax)?;
            self.with_cited_moved_up(error).or_else(|| self.with_working_hint(error, step))
        })
    }

    /// The error of a line, with what the steps beside it make of that line.
    pub fn unread_line(
        &self,
        claim: &Claim,
        lines: &[Line<Term>],
        steps: &[TermStep],
        index: usize,
    ) -> Option<Diagnostic> {
        let error = self.error_within(lines[index].span)?;
        // What the parser can mend may be more than a line, and would be lost.
        if steps.is_empty() || error.code == Code::Syntax && !error.fixes.is_empty() {
            return None;
        }
        let name = self.text(error.span);
        let is_unknown = steps.iter().any(|step| {
            matches!(&step.reason, Reason::Link(link) if link.unknowns.iter().any(|it| it == name))
        });
        let is_gap = name == self.text(lines[index].span) && !name.contains(char::is_alphanumeric);
        let error = if is_unknown && error.code == Code::UnknownName {
            let message =
                format!("`{name}` is the unknown of the link, and stands in its equation only");
            Diagnostic::new(error.code, error.span, message)
                .note("the lines beside a link have the two solutions in its place")
        } else if is_gap {
            Diagnostic::new(error.code, error.span, "a line that is left open is written `?`")
        } else {
            error.clone()
        };
        let line =
            self.line_that_fits(claim, lines, steps, index).map(|it| self.printer().term(&it));
        Some(line.into_iter().fold(error, |error, line| {
            error.guess("write the line that the steps beside it call for", lines[index].span, line)
        }))
    }

    pub(super) fn errors_within(&self, span: Span) -> impl Iterator<Item = &'a Diagnostic> {
        let all = &self.workspace.module(self.module).diagnostics;
        let from = all.partition_point(|it| it.span.start < span.start);
        all[from..]
            .iter()
            .take_while(move |it| it.span.start < span.end)
            .filter(|it| it.code.is_error())
    }

    /// The first, if there is to be advice.
    pub(super) fn error_within(&self, span: Span) -> Option<&'a Diagnostic> {
        self.meter.and_then(|_| self.errors_within(span).next())
    }

    fn with_cited_moved_up(&self, error: &Diagnostic) -> Option<Diagnostic> {
        let below = &self.workspace.module(self.module).theorems[self.context.position + 1..];
        let is_meant = |span| error.labels.iter().any(|(marked, _)| *marked == span);
        let (own, cited) = (self.theorem().span, below.iter().find(|it| is_meant(it.name_span))?);
        let between = self.text(Span { end: cited.span.start, ..own }).trim_end();
        let moved = format!("{}\n\n{between}", self.text(cited.span));
        let span = Some(own.to(cited.span)).filter(|it| self.workspace.is_code(*it))?;
        Some(error.clone().fix(format!("move `{}` up", cited.name), span, moved))
    }

    fn with_working_hint(&self, error: &Diagnostic, step: &WrittenStep) -> Option<Diagnostic> {
        let tasks = step.tasks();
        if tasks.iter().enumerate().any(|(index, task)| self.refuted(index, *task).is_some()) {
            return None;
        }
        let Some(suggestion) = self.suggestion(&tasks, Some(step.hint)) else {
            // Unknown words may name a method, but a misspelt definition has to be told.
            let before = self.text(Span { end: error.span.start, ..step.hint.span });
            return (!before.contains("definition")).then(|| self.guessing().other_method(step))?;
        };
        let mut error = error.clone();
        // Of the guesses at the words, those stay that say more than the hint that was found.
        let is_cited = |name: &str| {
            suggestion
                .items
                .iter()
                .any(|(own, item)| own == name && matches!(item, HintItem::Definition(_)))
        };
        let is_whole = self.text(step.hint.span).split_whitespace().count()
            == self.text(error.span).split_whitespace().count() + 2;
        error.fixes.retain(|fix| {
            fix.replacement != "?" && !(is_whole && fix.replacement.split(", ").all(is_cited))
        });
        error.helps.retain(|help| !help.contains("`{ ? }` to be told"));
        let text = self.rewritten(step.hint, &suggestion.text());
        Some(self.with_further_fix(error, "this hint justifies the step", step.hint.span, text))
    }

    /// Adds the fix, unless one of the error's own comes to the same text.
    pub(super) fn with_further_fix(
        &self,
        error: Diagnostic,
        message: &str,
        span: Span,
        text: String,
    ) -> Diagnostic {
        let is_same = |fix: &Fix| {
            let around =
                [Span { end: fix.span.start, ..span }, Span { start: fix.span.end, ..span }];
            around.iter().all(|it| it.start <= it.end)
                && [self.text(around[0]), &fix.replacement, self.text(around[1])].concat() == text
        };
        if error.fixes.iter().any(is_same) { error } else { error.fix(message, span, text) }
    }
}
