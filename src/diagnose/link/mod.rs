//! A link that does not hold, or is missing.

mod errors;
mod fitting;
mod guess;
mod missing;
mod unfolding;

use super::{Joint, Place, aligned};
use crate::diagnostic::{Code, Diagnostic};
use crate::elaborate::{Link, Reason};
use crate::kernel::{Builtin, Equation, LinkEquation, Term};
use crate::rewrite::projected;
use crate::source::Span;
use crate::step::{LinkError, Side};
use itertools::Itertools;
use unfolding::Attempt;

/// Over how many steps a link may be out of place.
const MAX_SHIFT: usize = 2;

const WRITE_FITTING: &str = "write the equation that both lines fit";

impl Place<'_> {
    pub fn failed_link(
        &self,
        joint: Joint,
        link: &Link,
        reading: &LinkEquation,
        error: &LinkError,
    ) -> Diagnostic {
        let plain = || self.link_error(joint, link, reading, error);
        let LinkError::NoSolution(side) = error else {
            let diagnostic = self.with_hidden_variable(plain(), link);
            let diagnostic = self.with_fitting_link(diagnostic, joint, link);
            let lacks_heads = matches!(error, LinkError::Head(..)) && diagnostic.fixes.is_empty();
            return if lacks_heads {
                self.with_heads(diagnostic, joint, reading)
            } else {
                diagnostic
            };
        };
        let cause = self.guessing().slip_in_equation(joint, link, *side);
        let cause = cause.or_else(|| self.guessing().misplaced(joint, link));
        let cause = cause.or_else(|| self.stops_early(joint, reading, *side));
        self.with_hidden_variable(
            cause.or_else(|| self.guessing().not_unfolded(joint, link)).unwrap_or_else(plain),
            link,
        )
    }

    /// The error that keeps the link's equation from being read, with one that would do.
    pub fn unread_link(&self, joint: Joint, link: &Link) -> Option<Diagnostic> {
        let mut error = self.error_within(link.span)?.clone();
        let fitting = self.fitting_link(joint, &link.unknowns)?;
        if error.fixes.is_empty() {
            // Advice on the equation as it was read would lead away from the one that fits.
            error.helps.clear();
            error.message = format!("{}; both lines fit `{}`", error.message, fitting.equation);
        }
        let text = self.bracketed(link.span, &fitting.text);
        Some(self.with_further_fix(error, WRITE_FITTING, link.span, text))
    }

    pub fn with_fitting_link(&self, error: Diagnostic, joint: Joint, link: &Link) -> Diagnostic {
        let Some(fitting) = self.fitting_link(joint, &link.unknowns) else { return error };
        error.fix(WRITE_FITTING, link.span, self.bracketed(link.span, &fitting.text))
    }

    /// The line on `side` does not fit the equation, but both lines fit another.
    pub fn slip_in_equation(&self, joint: Joint, link: &Link, side: Side) -> Option<Diagnostic> {
        let fitting = self.fitting_link(joint, &link.unknowns)?;
        let message = format!(
            "the link's equation does not fit the line {} it, but both lines fit `{}`",
            word(side),
            fitting.equation
        );
        let written =
            self.brief().with_unknowns(&link.unknowns).link_equation(link.readings.first()?);
        let diagnostic = Diagnostic::new(Code::BadLink, joint.step().span, message)
            .label(link.span, "the slip is in this equation")
            .note(aligned([("written", written), ("both fit", fitting.equation)]));
        Some(diagnostic.fix(WRITE_FITTING, link.span, self.bracketed(link.span, &fitting.text)))
    }

    fn with_hidden_variable(&self, error: Diagnostic, link: &Link) -> Diagnostic {
        let mut variables = self.context.goal.variables.iter().filter_map(Term::as_variable);
        let Some(hidden) = variables.find(|it| link.unknowns.iter().any(|name| **name == *it.name))
        else {
            return error;
        };
        error.note(format!(
            "in the equation, `{}` is the unknown, and hides the theorem's variable",
            hidden.name
        ))
    }

    /// Offers to assume the given head of the solutions that are variables.
    fn with_heads(&self, error: Diagnostic, joint: Joint, reading: &LinkEquation) -> Diagnostic {
        let solutions =
            joint.terms().into_iter().flatten().filter_map(|lines| lines.last().copied());
        let heads = solutions
            .filter(|it| it.as_variable().is_some())
            .zip(reading.given_head.iter().cycle());
        let heads =
            heads.map(|(solution, head)| Equation::new(Builtin::Head.of([solution]), head.clone()));
        let open = heads.filter(|it| self.refute_quickly(&[], it).is_some()).collect_vec();
        let assumed = self.printer().formula(&open);
        match open.is_empty() {
            true => error,
            false => self.with_assumption(error, format!("assume `{assumed}`"), &assumed),
        }
    }

    /// The link holds in the place of a step nearby.
    fn misplaced(&self, joint: Joint, link: &Link) -> Option<Diagnostic> {
        let [above, below] = joint.terms()?;
        let lines = above.iter().rev().chain(&below).copied().collect_vec();
        let near = joint.steps_beside().into_iter().flat_map(|it| it.into_iter().take(MAX_SHIFT));
        let index = near.into_iter().find(|index| {
            let (upper, lower) = lines.split_at(above.len() + index - joint.index);
            let upper = upper.iter().rev().copied().collect_vec();
            upper.len() > 1 && lower.len() > 1 && self.joins(&link.readings, [&upper, lower])
        })?;
        let other = &joint.steps[index];
        let Reason::Hint(hint) = &other.reason else { return None };
        let mut steps = [joint.step().span.to(link.span), other.span.to(hint.span)];
        steps.sort();
        let [first, second] = steps;
        let between = Span { start: first.end, end: second.start, ..first };
        let swapped = [second, between, first].map(|it| self.text(it)).concat();
        let way = if index < joint.index { "up" } else { "down" };
        let message =
            format!("this link belongs further {way}, between the two lines that fit its equation");
        let diagnostic = Diagnostic::new(Code::BadLink, joint.step().span, message);
        Some(diagnostic.label(other.span, "it holds here").fix(
            "swap the two steps",
            first.to(second),
            swapped,
        ))
    }

    /// Steps are missing beside the link.
    fn not_unfolded(&self, joint: Joint, link: &Link) -> Option<Diagnostic> {
        let attempt = Attempt { readings: &link.readings, unknowns: &link.unknowns, hint: None };
        let (found, span) = (self.unfolding_at(joint, attempt)?, joint.step().span);
        let is_link = |row: Option<&String>| row.is_some_and(|it| it.starts_with('⊂'));
        let lines = match [found.rows.first(), found.rows.last()].map(is_link) {
            [true, true] => "the link's equation should be",
            [true, false] => "the line below the link is not yet in the shape of",
            [false, true] => "the line above the link is not yet in the shape of",
            [false, false] => "the lines beside the link are not yet in the shape of",
        };
        let diagnostic = Diagnostic::new(Code::BadLink, span, format!("{lines} `{}`", found.equation))
            .note("each line beside a link is the equation's right side, with a line further out for the unknown");
        Some(diagnostic.fix(missing::UNFOLD, span.to(link.span), self.steps_at(span, &found.rows)))
    }

    /// The chain ends beside the link, before it reaches the side of the statement that solves it.
    fn stops_early(&self, joint: Joint, reading: &LinkEquation, side: Side) -> Option<Diagnostic> {
        let [line] = joint.terms()?[side as usize][..] else { return None };
        let mut sides = self.context.goal.claim.equations().flat_map(Equation::sides);
        let solution = sides.find(|it| {
            it.ty() == line.ty() && self.is_evident(&Equation::new(line.clone(), reading.at(it)))
        })?;
        let message = format!(
            "no step stands {} the link: the chain must go on to `{}`, which is to solve its equation",
            word(side),
            self.brief().term(solution)
        );
        let diagnostic = Diagnostic::new(Code::BadLink, joint.step().span, message);
        let (end, gap) = (
            &joint.lines[joint.index + side as usize],
            Equation::new(solution.clone(), line.clone()),
        );
        Some(match self.further_step(end, &gap, side == Side::Above) {
            Some(text) => diagnostic.fix("add the step that is missing", end.span, text),
            None => diagnostic,
        })
    }
}

fn word(side: Side) -> &'static str {
    if side == Side::Above { "above" } else { "below" }
}

/// The equation's right side at `solution`, with each member of a system as it is written there.
pub fn line_at(equation: &LinkEquation, solution: &Term) -> Term {
    projected(&equation.at(solution))
}
