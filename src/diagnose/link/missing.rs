//! A link that is left open, or that a step needs in place of its hint.

use super::fitting::Fitting;
use super::unfolding::{Attempt, Unfolding};
use crate::diagnose::{Joint, Place, WrittenStep, layout};
use crate::diagnostic::{Code, Diagnostic};
use crate::kernel::{Equation, Term};
use crate::source::Span;

const WHY_A_LINK: &str = "a hint only rewrites; that two streams are equal because they solve one guarded equation is what a link says";

pub const UNFOLD: &str = "write the link, with the steps that unfold each side to its shape";

impl Place<'_> {
    /// `⊂ { ? }`, with its brackets at `hint`.
    pub fn open_link(&self, joint: Joint, hint: Span) -> Diagnostic {
        let span = joint.step().span;
        let open = |message: String| Diagnostic::new(Code::StepUnproved, span, message);
        if let Some(Fitting { equation, text }) = self.fitting_link(joint, &[]) {
            let message = format!("both lines fit the link `{equation}`");
            return open(message).fix("write this equation", hint, self.bracketed(hint, &text));
        }
        match self.unfolding_at(joint, Attempt::default()) {
            Some(Unfolding { equation, rows }) => {
                open(format!("once they are unfolded, both lines fit the link `{equation}`"))
                    .fix(UNFOLD, span.to(hint), self.steps_at(span, &rows))
            }
            None if self.meter.is_none() || joint.terms().is_none() => open("this link has no equation yet".to_owned()),
            None => open("no equation was found that both lines beside this link fit".to_owned())
                .help("unfold the first line and the last line until both have one shape, such as `a ≺ …` round the line itself"),
        }
    }

    /// An `=` between two lines that fit a link.
    pub fn link_for_hint(&self, step: &WrittenStep) -> Option<Diagnostic> {
        let Fitting { equation, text } = self.fitting_link(step.joint?, &[])?;
        let message = format!("this step needs a link `⊂`, not `=`: both lines fit `{equation}`");
        let link = format!("⊂ {}", self.bracketed(step.hint.span, &text));
        let diagnostic = Diagnostic::new(Code::StepUnproved, step.span, message).note(WHY_A_LINK);
        Some(diagnostic.fix("write the link (`~` spells `⊂`)", step.span.to(step.hint.span), link))
    }

    /// A step, or a whole proof `by`, whose sides fit a link once they are unfolded.
    pub fn unfolding_link_for_hint(&self, step: &WrittenStep) -> Option<Diagnostic> {
        let attempt = Attempt { hint: Some(step.hint), ..Attempt::default() };
        let (equation, text) = match (step.joint, step.only_equation()?) {
            (Some(joint), _) => {
                let Unfolding { equation, rows } = self.unfolding_at(joint, attempt)?;
                (equation, self.steps_at(step.span, &rows))
            }
            (None, Equation { left, right }) => {
                let found = self.unfolding_link([&[left], &[right]], attempt, step.span);
                let Unfolding { equation, rows } = found.filter(|_| step.lines.is_none())?;
                let [first, last] = [left, right].map(|side| self.printer().term(side));
                let steps = layout::steps("  ", &rows);
                let chain = format!("  {first}\n  {steps}\n    {last}");
                (equation, self.proof_at(step.span, "", &chain))
            }
        };
        let message = format!("this needs a link `⊂`: both sides solve `{equation}`");
        let diagnostic = Diagnostic::new(Code::StepUnproved, step.span, message).note(WHY_A_LINK);
        Some(diagnostic.fix(UNFOLD, step.span.to(step.hint.span), text))
    }

    /// The solutions are the outermost lines, or else the two beside the step.
    pub(super) fn unfolding_at(&self, joint: Joint, attempt: Attempt) -> Option<Unfolding> {
        let [above, below] = joint.terms()?;
        let find = |lines: [&[&Term]; 2]| self.unfolding_link(lines, attempt, joint.step().span);
        let has_more = attempt.readings.is_empty() && above.len() + below.len() > 2;
        find([&above, &below]).or_else(|| has_more.then(|| find([&above[..1], &below[..1]]))?)
    }
}
