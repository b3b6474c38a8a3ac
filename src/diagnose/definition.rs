//! A step that unfolds a definition as its author meant it, and not as it is written.

use super::{Place, WrittenStep};
use crate::diagnostic::{Code, Diagnostic};
use crate::elaborate::HintItem;
use crate::kernel::{Equation, Term};
use crate::rewrite::matched;
use itertools::Itertools;

const MAX_READINGS: usize = 6;
const MAX_SIZE: u32 = 300;

impl Place<'_> {
    /// `from n + 1` is written where `from (n + 1)` is meant.
    pub(super) fn misread_definition(&self, step: &WrittenStep) -> Option<Diagnostic> {
        self.meter?;
        let goal = step.only_equation()?;
        let own = &self.workspace.module(self.module).definitions;
        let cited = step.hint.items.iter().filter_map(|(_, item)| {
            let HintItem::Definition(symbol) = item else { return None };
            let item = own.iter().find(|it| it.symbol.as_ref() == Some(symbol))?;
            Some(item.spans.iter().zip(&self.context.definitions().get(symbol)?.equations))
        });
        let cited = cited.flatten().filter(|(_, written)| written.right.size() <= MAX_SIZE);
        let readings = cited.flat_map(|(span, written)| {
            let parts = written.right.subterms().filter_map(|it| Some((it, into_argument(it)?)));
            parts.map(move |(part, meant)| (span, written, part, meant))
        });
        readings.take(MAX_READINGS).find_map(|(span, written, part, meant)| {
            let right = written.right.replace(&mut |it| (it == part).then(|| meant.clone()));
            let variables = written.left.variables().cloned().collect_vec();
            let unfolded = |side: &Term| {
                side.replace(&mut |it| {
                    Some(matched(&variables, &written.left, it)?.apply(&variables, &right))
                })
            };
            let holds = |it: Equation| {
                let gap = Equation::new(unfolded(&it.left), it.right);
                gap.left != it.left
                    && self.refute_quickly(&[], &gap).is_none()
                    && self.is_evident(&gap)
            };
            [goal.clone(), goal.flipped()].into_iter().any(holds).then_some(())?;
            let [part, meant] = [part, &meant].map(|it| self.brief().term(it));
            let message = format!("this step needs `{meant}` where the definition has `{part}`");
            let equation = self.printer().equation(&Equation::new(written.left.clone(), right));
            let keyword = if self.text(*span).starts_with("def") { "def " } else { "" };
            let is_false = self.refute_quickly(&[], goal).is_some();
            let code = if is_false { Code::StepFalse } else { Code::StepUnproved };
            let diagnostic = Diagnostic::new(code, step.span, message)
                .label(*span, "brackets may be missing here")
                .note("a function takes its argument before any operator does");
            Some(diagnostic.fix(
                "add them to the definition",
                *span,
                format!("{keyword}{equation}"),
            ))
        })
    }
}

/// `f a + b` as `f (a + b)`.
fn into_argument(term: &Term) -> Option<Term> {
    let (op, [call, operand]) = term.as_builtin()? else { return None };
    let (last, others) = call.args().split_last().filter(|_| call.as_defined().is_some())?;
    let argument =
        Term::builtin(op, [last.clone(), super::lookalike::retyped(operand, last.ty())?]);
    let meant = call.with_args(others.iter().cloned().chain([argument]));
    (meant.is_well_formed() && meant.ty() == term.ty()).then_some(meant)
}
