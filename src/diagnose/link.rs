//! A link that does not hold.

use super::counterexample::values_table;
use super::{Place, aligned};
use crate::diagnostic::{Code, Diagnostic};
use crate::elaborate::{Line, Link};
use crate::kernel::{Equation, LinkEquation, LinkFault, Term};
use crate::refusal::{WrittenLink, refused_link};
use crate::source::Span;
use crate::step::{LinkError, Side, Task};

impl Place<'_> {
    /// The lines on each side run from the link outwards.
    pub fn failed_link(
        &self,
        span: Span,
        link: &Link,
        reading: &LinkEquation,
        error: &LinkError,
        lines: [&[&Line<Term>]; 2],
    ) -> Diagnostic {
        let printer = self.brief().with_unknown(&link.unknowns[0]);
        let bad = |message: String| Diagnostic::new(Code::BadLink, span, message);
        let generalised = "a link with parameters speaks of all their values at once";
        match error {
            LinkError::Unguarded(unguarded) => {
                let written = WrittenLink {
                    equation: reading,
                    unknown: &link.unknowns[0],
                    span,
                    subterms: &link.subterms,
                };
                refused_link(self.context.definitions(), &written, unguarded)
            }
            LinkError::Exhausted(exhausted) => self.exhausted(span, *exhausted),
            LinkError::NoSolution(side) => {
                self.no_solution(span, link, reading, *side, lines[*side as usize])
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
            LinkError::Fault(LinkFault::Constrained(_)) => Diagnostic::new(
                Code::BadLink,
                link.span,
                "this link goes by the cases of a variable that something is assumed of",
            ),
            LinkError::Fault(LinkFault::HypothesisFixes(variable)) => bad(format!(
                "the link changes `{}`, which the induction hypothesis holds fixed",
                printer.term(variable)
            ))
            .note(generalised),
            LinkError::Fault(LinkFault::NotNatural { parameter, argument }) => {
                let [parameter, argument] = [parameter, argument].map(|term| printer.term(term));
                bad(format!("`{parameter}` is natural, but the recursive call gives it `{argument}`, which is not known to be")).note(generalised)
            }
            LinkError::Fault(LinkFault::Malformed) => {
                bad("the link's equation does not fit the lines beside it".to_owned())
            }
        }
    }

    fn no_solution(
        &self,
        span: Span,
        link: &Link,
        reading: &LinkEquation,
        side: Side,
        lines: &[&Line<Term>],
    ) -> Diagnostic {
        let printer = self.brief().with_unknown(&link.unknowns[0]);
        let (beside, end) = (lines[0], lines[lines.len() - 1]);
        let mut diagnostic = Diagnostic::new(
            Code::BadLink,
            span,
            "the line beside the link does not fit its equation",
        );
        let (Some(written), Some(solution)) = (&beside.content, &end.content) else {
            return diagnostic;
        };
        let expected = Equation::new(reading.at(solution), written.clone());
        let [name, unknown] =
            [solution, &crate::print::link_unknown(reading)].map(|term| printer.term(term));
        diagnostic.message = format!(
            "the line {} the link should be `{}`: the equation's right side with `{name}` for `{unknown}`",
            word(side),
            printer.term(&expected.left),
        );
        diagnostic = diagnostic.note(aligned([
            ("expected", printer.term(&expected.left)),
            ("written", printer.term(written)),
        ]));
        diagnostic = diagnostic.label(beside.span, "written");
        if lines.len() > 1 {
            diagnostic = diagnostic
                .label(end.span, format!("this is to solve the equation for `{unknown}`"));
        }
        let example = self.refute(&[], &expected);
        let tasks = [Task::equation(&expected)];
        let suggestion = example.is_none().then(|| self.context.suggest(&tasks, vec![])).flatten();
        let Some(suggestion) = suggestion else {
            if lines.len() == 1 {
                diagnostic = diagnostic.help(format!(
                    "no step stands {} the link: add the stream that is to solve the equation, and steps that unfold it once",
                    word(side)
                ));
            }
            return match example {
                Some(example) => {
                    let table = values_table(&example, ["expected", "written"]);
                    diagnostic.note(format!("they differ{}\n{table}", self.whereabouts(&example)))
                }
                None => diagnostic,
            };
        };
        let (hint, line) = (suggestion.text(), self.printer().term(&expected.left));
        let replacement = match side {
            Side::Above => format!("{}\n  = {{ {hint} }}\n    {line}", self.text(beside.span)),
            Side::Below => format!("{line}\n  = {{ {hint} }}\n    {}", self.text(beside.span)),
        };
        diagnostic.fix(
            "the two are equal, but not by the background alone: add a step",
            beside.span,
            replacement,
        )
    }
}

fn word(side: Side) -> &'static str {
    if side == Side::Above { "above" } else { "below" }
}
