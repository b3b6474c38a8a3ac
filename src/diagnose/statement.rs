//! A proof that does not establish its statement, or does so only from axioms.

use super::counterexample::values_table;
use super::{Place, aligned};
use crate::diagnostic::{Code, Diagnostic};
use crate::elaborate::{Arrow, Cases, FormulaStep, Line, TheoremItem};
use crate::kernel::{Claim, Equation, Formula, Term, Type};
use crate::step::Task;
use itertools::Itertools;

impl Place<'_> {
    pub fn wrong_ends(
        &self,
        theorem: &TheoremItem,
        lines: [&Line<Term>; 2],
        ends: &Equation,
    ) -> Diagnostic {
        let (printer, claim) = (self.brief(), &self.context.goal.claim);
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
                .help("prove each as a theorem of its own, and cite them");
        };
        let is_side = |end: &Term, side: &Term| {
            self.context.by_background(&Equation::new(end.clone(), side.clone())).is_ok()
        };
        let right_end = (0..2)
            .cartesian_product(0..2)
            .find(|(end, side)| is_side(ends.sides()[*end], wanted.sides()[*side]));
        let diagnostic = match right_end {
            Some((end, side)) => {
                let (wrong, expected) = (1 - end, printer.term(wanted.sides()[1 - side]));
                let (which, other) = (["first", "last"][wrong], ["right", "left"][side]);
                let message = format!(
                    "the {which} line of the chain should be `{expected}`, the {other} side of the statement"
                );
                Diagnostic::new(Code::StatementMismatch, lines[wrong].span, message)
                    .label(lines[wrong].span, format!("expected `{expected}`"))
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
        match self.refute(&[], wanted) {
            Some(example) => diagnostic.note(format!(
                "the statement is false: its sides differ{}\n{}",
                self.whereabouts(&example),
                values_table(&example, ["left", "right"])
            )),
            None => diagnostic,
        }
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
            [false, _] if task.given.is_empty() => mismatch(
                first,
                "the chain does not start from `True`".to_owned(),
            )
            .note("it shows how its lines follow from one another, but not that any of them holds")
            .help("add a line `True` at the end that is known, with a hint that says why it is"),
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
                one_way.iter().fold(diagnostic, |diagnostic, step| {
                    diagnostic.label(step.span, "this step goes one way only")
                })
            }
        }
    }
}

pub fn missing_case(induction: &Cases, is_base: bool) -> Diagnostic {
    let name = induction.subject.as_variable().map_or("n", |variable| &variable.name);
    let case = match (induction.subject.ty(), is_base) {
        (Type::List(_), true) => "[]".to_owned(),
        (Type::List(_), false) => "a : as".to_owned(),
        (_, true) => "0".to_owned(),
        (_, false) => format!("{name} + 1"),
    };
    Diagnostic::new(
        Code::StatementMismatch,
        induction.span,
        format!("the induction on `{name}` lacks the case `{case}`"),
    )
    .help(format!("add `case {case}:` and its chain"))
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
