//! The words for each way in which a link can fail.

use super::{line_at, word};
use crate::diagnose::counterexample::values_table;
use crate::diagnose::refusal::{WrittenLink, refused_link};
use crate::diagnose::{Joint, Place, aligned};
use crate::diagnostic::{Code, Diagnostic};
use crate::elaborate::Link;
use crate::kernel::{Equation, LinkEquation, LinkFault, Term};
use crate::step::{LinkError, Side};

impl Place<'_> {
    pub fn link_error(
        &self,
        joint: Joint,
        link: &Link,
        reading: &LinkEquation,
        error: &LinkError,
    ) -> Diagnostic {
        let (printer, span) = (self.brief().with_unknowns(&link.unknowns), joint.step().span);
        let bad = |message: String| Diagnostic::new(Code::BadLink, span, message);
        let generalised = "a link with parameters speaks of all their values at once";
        match error {
            LinkError::Unguarded(unguarded) => {
                let written = WrittenLink {
                    equation: reading,
                    unknowns: &link.unknowns,
                    span,
                    subterms: &link.subterms,
                };
                refused_link(self.context.definitions(), &written, unguarded)
            }
            LinkError::Exhausted(exhausted) => self.exhausted(span, *exhausted),
            LinkError::NoSolution(side) => {
                let end =
                    joint.lines_beside()[*side as usize].last().and_then(|it| it.content.as_ref());
                match end.filter(|end| end.ty() == reading.body().ty()) {
                    Some(end) => self.misfit(joint, link, *side, &line_at(reading, end), end),
                    None => bad("the line beside the link does not fit its equation".to_owned()),
                }
            }
            LinkError::Head(side, head) => {
                let (equation, side) = (printer.equation(head), word(*side));
                match self.refute(&[], head) {
                    Some(example) => bad(format!("the head of the stream {side} the link is not as given: `{equation}` is false{}", self.whereabouts(&example)))
                        .note(aligned([("its head", example.left.to_string()), ("given", example.right.to_string())])),
                    None => bad(format!("the head of the stream {side} the link is not known to be as given: `{equation}` is not proved"))
                        .note("heads are computed from the definitions and the assumptions"),
                }
            }
            LinkError::Assumption(index, again) => {
                let assumption = printer.assumption(&self.context.goal.assumptions[*index]);
                bad(format!("the assumption `{assumption}` is not known to hold again at the recursive call"))
                    .note(format!("{generalised}, so it needs `{}`", printer.equation(again)))
                    .help("keep the variable out of the link's parameters, or assume something that the call preserves")
            }
            LinkError::Fault(LinkFault::Constrained(variable)) => bad(format!(
                "the link goes by the cases of `{}`, of which something is assumed",
                printer.term(variable)
            ))
            .note(generalised)
            .help("write one equation, with `if` to choose between the cases"),
            LinkError::Fault(LinkFault::HypothesisFixes(variable)) => bad(format!(
                "the link changes `{}`, which the induction hypothesis holds fixed",
                printer.term(variable)
            ))
            .note(generalised),
            LinkError::Fault(LinkFault::NotNatural { parameter, argument }) => {
                let sign = if parameter.is_natural_variable() { "natural" } else { "an integer" };
                let [parameter, argument] = [parameter, argument].map(|term| printer.term(term));
                bad(format!("`{parameter}` is {sign}, but the recursive call gives it `{argument}`, which is not known to be")).note(generalised)
            }
            LinkError::Fault(LinkFault::Malformed) => {
                bad("the link's equation does not fit the lines beside it".to_owned())
            }
        }
    }

    /// The line on `side` of the link is not `expected`, which is its right side at `solution`.
    pub fn misfit(
        &self,
        joint: Joint,
        link: &Link,
        side: Side,
        expected: &Term,
        solution: &Term,
    ) -> Diagnostic {
        let printer = self.brief().with_unknowns(&link.unknowns);
        let lines = &joint.lines_beside()[side as usize];
        let (beside, end) = (lines[0], lines[lines.len() - 1]);
        let unknown = link.readings.first().map(crate::print::link_unknown);
        let unknown = unknown.map(|unknown| printer.term(&unknown)).unwrap_or_default();
        let message = format!(
            "the line {} the link should be `{}`: the equation's right side with `{}` for `{unknown}`",
            word(side),
            printer.term(expected),
            printer.term(solution),
        );
        let mut diagnostic = Diagnostic::new(Code::BadLink, joint.step().span, message);
        let Some(written) = &beside.content else { return diagnostic };
        diagnostic = diagnostic
            .note(aligned([
                ("expected", printer.term(expected)),
                ("written", printer.term(written)),
            ]))
            .label(beside.span, "written");
        if lines.len() > 1 {
            diagnostic = diagnostic
                .label(end.span, format!("this is to solve the equation for `{unknown}`"));
        }
        let gap = Equation::new(expected.clone(), written.clone());
        let example = self.refute(&[], &gap);
        let step = example.is_none().then(|| self.further_step(beside, &gap, side == Side::Below));
        if let Some(text) = step.flatten() {
            let message = "the two are equal, but not by the background alone: add a step";
            return diagnostic.fix(message, beside.span, text);
        }
        if lines.len() == 1 {
            diagnostic = diagnostic.help(format!(
                "no step stands {} the link: add the stream that is to solve the equation, and steps that unfold it once",
                word(side)
            ));
        }
        if let Some(example) = example {
            let table = values_table(&example, ["expected", "written"]);
            diagnostic =
                diagnostic.note(format!("they differ{}\n{table}", self.whereabouts(&example)));
        }
        match lines.len() {
            1 => diagnostic,
            _ => diagnostic.guess(
                "write the line that the equation calls for",
                beside.span,
                self.printer().term(expected),
            ),
        }
    }
}
