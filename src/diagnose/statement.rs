//! A proof that does not establish its statement, or does so only from axioms.

use super::counterexample::values_table;
use super::lookalike::joined;
use super::{Place, aligned};
use crate::diagnostic::{Code, Diagnostic};
use crate::elaborate::{Arrow, FormulaStep, Line, TheoremItem};
use crate::kernel::{Claim, Equation, Formula, Term};
use crate::source::Span;
use crate::step::Task;
use itertools::Itertools;

const TURNED: &str = "if the arrows point the wrong way";

impl Place<'_> {
    pub fn wrong_ends(
        &self,
        theorem: &TheoremItem,
        claim: &Claim,
        lines: [&Line<Term>; 2],
        ends: &Equation,
    ) -> Diagnostic {
        let printer = self.brief();
        let compared =
            aligned([("statement", printer.claim(claim)), ("chain", printer.equation(ends))]);
        let Claim::Holds(formula) = claim else {
            let message =
                "a chain of terms proves one equation, but the statement is an equivalence";
            return Diagnostic::new(Code::StatementMismatch, lines[0].span, message)
                .label(theorem.claim_span, "the statement")
                .help("join formulas by `⟺`, `⟹` and `⟸`");
        };
        let [wanted] = &formula[..] else {
            let message = "a chain of terms proves one equation, but the statement has several";
            return Diagnostic::new(Code::StatementMismatch, lines[0].span, message)
                .note(compared)
                .help("write each line as a tuple, with a part for each equation; or prove each as a theorem of its own, and cite them");
        };
        let is_side = |end: &Term, side: &Term| {
            self.context.hasty().by_background(&Equation::new(end.clone(), side.clone())).is_ok()
        };
        let right_end = (0..2)
            .cartesian_product(0..2)
            .find(|(end, side)| is_side(ends.sides()[*end], wanted.sides()[*side]));
        let example = self.refute(&[], wanted);
        let diagnostic = match right_end {
            _ if wanted.as_order().is_some() => {
                let message = "the statement does not follow from the chain's ends being equal";
                Diagnostic::new(Code::StatementMismatch, lines[0].span, message)
                    .help("the chain should lead from one side to a term that shows the order, such as the other side plus a natural")
            }
            Some((end, side)) => {
                let (wrong, expected) = (1 - end, printer.term(wanted.sides()[1 - side]));
                let (which, other) = (["first", "last"][wrong], ["right", "left"][side]);
                let message = format!(
                    "the {which} line of the chain should be `{expected}`, the {other} side of the statement"
                );
                let diagnostic =
                    Diagnostic::new(Code::StatementMismatch, lines[wrong].span, message)
                        .label(lines[wrong].span, format!("expected `{expected}`"));
                let gap =
                    Equation::new(wanted.sides()[1 - side].clone(), ends.sides()[wrong].clone());
                let is_equal =
                    example.is_none() && gap.is_well_formed() && self.refute(&[], &gap).is_none();
                match is_equal.then(|| self.further_step(lines[wrong], &gap, wrong == 0)).flatten()
                {
                    Some(text) => {
                        diagnostic.fix("add the step that is missing", lines[wrong].span, text)
                    }
                    None => diagnostic,
                }
            }
            None => Diagnostic::new(
                Code::StatementMismatch,
                lines[0].span,
                "neither end of the chain is a side of the statement",
            )
            .label(lines[0].span, "it starts here")
            .label(lines[1].span, "and ends here"),
        };
        let diagnostic = diagnostic.label(theorem.claim_span, "the statement").note(compared);
        let Some(example) = example else { return diagnostic };
        let table = values_table(&example, ["left", "right"]);
        let diagnostic =
            diagnostic.note(format!("{}\n{table}", self.false_statement(wanted, &example)));
        let task = Task::equation(wanted);
        let proved = right_end.filter(|_| wanted.as_order().is_none()).and_then(|(end, side)| {
            let places = theorem.subterms.iter().filter(|(_, it)| it == wanted.sides()[1 - side]);
            let places = places.map(|(span, _)| *span).sorted();
            Some((
                places.clone().nth((1 - side) * places.len().checked_sub(1)?)?,
                lines[1 - end].span,
            ))
        });
        let diagnostic = match proved.filter(|_| self.refute_quickly(&[], ends).is_none()) {
            Some((side, line)) => {
                diagnostic.fix("state what the chain proves", side, self.text(line))
            }
            None => diagnostic,
        };
        self.with_slip_in_statement(self.with_reading(diagnostic, task, &theorem.subterms))
    }

    /// The text of `line` with a step above or below it. `gap` has the new line on its left.
    pub(super) fn further_step(
        &self,
        line: &Line<Term>,
        gap: &Equation,
        is_above: bool,
    ) -> Option<String> {
        let hint = self.guessing().suggestion(&[Task::equation(gap)], None)?.text();
        let mut lines = [self.text(line.span), &self.printer().term(&gap.left)].map(str::to_owned);
        lines.rotate_left(usize::from(is_above));
        Some(lines.join(&format!("\n  = {{ {hint} }}\n    ")))
    }

    /// `is_there` tells whether the chain has a line for the task's premises, and one for its goals.
    pub fn no_path(
        &self,
        theorem: &TheoremItem,
        task: Task,
        lines: &[Line<Formula>],
        steps: &[FormulaStep],
        is_there: [bool; 2],
    ) -> Diagnostic {
        let [given, goals] = [task.given, task.goals].map(|formula| self.brief().formula(formula));
        let (first, last) = (lines[0].span, lines[lines.len() - 1].span);
        let mismatch = |span, message: String| {
            Diagnostic::new(Code::StatementMismatch, span, message)
                .label(theorem.claim_span, "the statement")
        };
        match is_there {
            [_, false] => mismatch(last, format!("no line of the chain is `{goals}`")),
            [false, _] if task.given.is_empty() => {
                let diagnostic = mismatch(first, "the chain does not start from `True`".to_owned())
                    .note("it shows how its lines follow from one another, but not that any of them holds");
                match self.step_from_true(task, lines) {
                    Some((span, text)) => diagnostic.fix("add the line `True`", span, text),
                    None => diagnostic.help("add a line `True` at the end that is known, with a hint that says why it is"),
                }
            }
            [false, _] => mismatch(first, format!("no line of the chain is `{given}`")),
            [true, true] => {
                let one_way = steps
                    .iter()
                    .filter(|step| step.arrow != Arrow::Equivalent)
                    .take(3)
                    .collect_vec();
                let diagnostic = mismatch(
                    one_way.first().map_or(first, |step| step.span),
                    format!("the chain does not lead from `{given}` to `{goals}`"),
                );
                let diagnostic = one_way.iter().fold(diagnostic, |diagnostic, step| {
                    diagnostic.label(step.span, "this step goes one way only")
                });
                self.with_other_arrows(diagnostic, steps)
            }
        }
    }

    /// The end of the chain that is not the statement, with a step that joins it to `True`.
    fn step_from_true(&self, task: Task, lines: &[Line<Formula>]) -> Option<(Span, String)> {
        let starts_with_claim = lines[0].content.as_deref() == Some(task.goals);
        let line = if starts_with_claim { lines.last()? } else { &lines[0] };
        let known = Task { given: &[], goals: line.content.as_ref()? };
        let (hint, text) =
            (self.guessing().suggestion(&[known], None)?.text(), self.text(line.span));
        let [above, below] = if starts_with_claim { [text, "True"] } else { ["True", text] };
        Some((line.span, format!("{above}\n  ⟺ {{ {hint} }}\n    {below}")))
    }

    fn with_other_arrows(&self, diagnostic: Diagnostic, steps: &[FormulaStep]) -> Diagnostic {
        let arrows = [("⟺", "if the steps hold both ways"), ("⟸", TURNED), ("⟹", TURNED)];
        arrows.into_iter().fold(diagnostic, |diagnostic, (arrow, reason)| {
            let one_way = steps.iter().filter(|step| step.arrow != Arrow::Equivalent);
            match joined(&self.workspace.sources, one_way.map(|it| (it.span, arrow.to_owned()))) {
                Some((span, text)) => {
                    diagnostic.fix(format!("{reason}, write `{arrow}`"), span, text)
                }
                None => diagnostic,
            }
        })
    }
}

/// `theorem` uses `cited`, which fails because of an error in `origin`.
pub fn rests_on_failure(
    theorem: &TheoremItem,
    cited: &TheoremItem,
    origin: &TheoremItem,
) -> Diagnostic {
    let mut message =
        format!("`{}` is not verified: it rests on `{}`, which ", theorem.name, cited.name);
    if cited.name_span != origin.name_span {
        message += &format!("rests on `{}`, which ", origin.name);
    }
    Diagnostic::new(Code::RestsOnFailure, theorem.name_span, message + "fails")
        .label(origin.name_span, "mend this first")
}

pub fn rests_on_axioms(theorem: &TheoremItem, axioms: &[&TheoremItem]) -> Diagnostic {
    let noun = if axioms.len() == 1 { "axiom" } else { "axioms" };
    let message = format!(
        "`{}` rests on the {noun} `{}`",
        theorem.name,
        axioms.iter().map(|axiom| &axiom.name).join("`, `")
    );
    let diagnostic = Diagnostic::new(Code::Axiom, theorem.name_span, message)
        .help(format!("prove the {noun}, or pass `--allow-axioms`"));
    axioms
        .iter()
        .fold(diagnostic, |diagnostic, axiom| diagnostic.label(axiom.name_span, "assumed here"))
}
