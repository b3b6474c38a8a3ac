//! A false step that is no misreading: a line has a slip, or an assumption is missing.

use super::difference::differences;
use super::lookalike::{Reading, joined, slips};
use super::step::Refuted;
use super::{Joint, Place, WrittenStep};
use crate::diagnostic::Diagnostic;
use crate::elaborate::HintItem;
use crate::eval::Budget;
use crate::kernel::{Assumption, Equation, Op, Term, Type};
use crate::source::Span;
use crate::step::Task;
use itertools::Itertools;

const MAX_SLIPS: usize = 100;
const MAX_NAMES: usize = 6;
/// So many slips without a counterexample get a closer look.
const MAX_PLAUSIBLE: usize = 3;

impl Place<'_> {
    /// A missing assumption is likelier than a misreading, and a slip less so.
    pub(super) fn with_slip(
        &self,
        error: Diagnostic,
        step: &WrittenStep,
        refuted: &Refuted,
    ) -> Diagnostic {
        let (task, goal) = (step.tasks()[refuted.task], &refuted.goal);
        let items = step.hint.items.iter().map(|(_, item)| item).collect_vec();
        let mut error = self.with_nested_stream(error, goal);
        if let Some((variable, assumed)) =
            self.missing_constant(task, &items, error.helps.is_empty())
        {
            let variable = self.printer().term(variable);
            let message = format!("`{variable}` stands for any stream: assume that it is constant");
            (error.helps, error.fixes) = Default::default();
            return self.with_assumption(error, message, &assumed);
        }
        if self.meter.is_none() || !error.fixes.is_empty() || !error.helps.is_empty() {
            return error;
        }
        let written = step.implications[refuted.task].written;
        let slips = self.plausible_slips(task.given, goal, written);
        let mut slips =
            slips.into_iter().filter_map(|it| self.in_keeping(it, step, goal)).collect_vec();
        let is_justified = |it: &Reading| {
            self.justifies(Task { given: task.given, ..Task::equation(&it.equation) }, &items)
        };
        let given = self.what_the_hint_gives(step, goal);
        // A slip may hold by chance, so it yields to what the hint gives, if that is as near.
        let is_rivalled = |slip: &Reading| {
            given.as_ref().is_some_and(|(_, side, line)| {
                slip.equation.sides()[*side] != line
                    && differences(goal.sides()[*side], line).len() == 1
            })
        };
        if let Some(index) = slips.iter().position(|it| !is_rivalled(it) && is_justified(it)) {
            return self.with_edits(error, slips.swap_remove(index));
        }
        if let Some((span, _, line)) = given {
            let message = format!("by the hint, this should be `{}`", self.brief().term(&line));
            return error.fix(message, span, self.printer().term(&line));
        }
        slips.into_iter().take(1).fold(error, unconfirmed)
    }

    /// Adds a slip in the statement after which no difference is found, if it is false.
    pub(super) fn with_slip_in_statement(&self, error: Diagnostic) -> Diagnostic {
        let wants_cause = self.meter.is_some() && error.fixes.is_empty();
        let whole = self.whole();
        let slip = wants_cause.then(|| {
            let (task, _) = whole.refuted_claim(&whole.context.goal.claim)?;
            let written = [&self.theorem().subterms[..]; 2];
            whole.plausible_slips(task.given, &task.goals[0], written).into_iter().next()
        });
        let Some(slip) = slip.flatten() else { return error };
        let edit = joined(&self.workspace.sources, slip.edits.iter().cloned());
        let error = edit
            .into_iter()
            .fold(error, |it, (span, text)| it.guess("mend the statement", span, text));
        unconfirmed(error, slip)
    }

    /// Offers to add `assumed` to the theorem's assumptions.
    pub(super) fn with_assumption(
        &self,
        error: Diagnostic,
        message: String,
        assumed: &str,
    ) -> Diagnostic {
        let (theorem, claim) = (self.theorem().span, self.theorem().claim_span);
        let rest = self.text(Span { start: claim.end, ..theorem });
        let (end, text) = match rest.trim_start().strip_prefix("assuming") {
            Some(others) => (theorem.end - others.len() as u32, format!(" {assumed} and")),
            None => (claim.end, format!(" assuming {assumed}")),
        };
        error.fix(message, Span { start: end, end, ..claim }, text)
    }

    /// A `head` too many gives no type error if the variable's type is left to be inferred.
    fn with_nested_stream(&self, error: Diagnostic, goal: &Equation) -> Diagnostic {
        let mut variables = goal.sides().into_iter().flat_map(Term::variables);
        let nested = variables.find(|it| matches!(it.ty(), Type::Stream(Type::Stream(_))));
        nested.into_iter().fold(error, |error, variable| {
            let name = self.printer().term(variable);
            error.note(format!(
                "`{name}` is a stream of streams here, since an element of it is used as a stream"
            ))
        })
    }

    /// On paper, `c` and `k` are constant without saying so, and `a` and `b` may be.
    fn missing_constant(
        &self,
        task: Task,
        items: &[&HintItem],
        is_unexplained: bool,
    ) -> Option<(&Term, String)> {
        let letters: &[char] = if is_unexplained { &['a', 'b', 'c', 'k'] } else { &['c', 'k'] };
        self.meter?;
        let is_named_so = |it: &&Term| {
            it.ty() == Type::NUMBERS
                && it.as_variable().is_some_and(|it| it.name.starts_with(letters))
        };
        self.context.goal.variables.iter().filter(is_named_so).take(2).find_map(|variable| {
            let assumed = Assumption::Constant(variable.clone());
            let given = [task.given, &[assumed.equation()]].concat();
            let may_hold =
                task.goals.iter().all(|goal| self.refute_quickly(&given, goal).is_none());
            (may_hold && self.justifies(Task { given: &given, ..task }, items))
                .then(|| (variable, self.printer().assumption(&assumed)))
        })
    }

    fn plausible_slips(
        &self,
        given: &[Equation],
        goal: &Equation,
        written: [&[(Span, Term)]; 2],
    ) -> Vec<Reading> {
        let parts =
            goal.sides().into_iter().flat_map(Term::subterms).filter(|it| it.args().is_empty());
        let own = parts
            .filter(|it| it.as_variable().is_some() || it.as_defined().is_some())
            .cloned()
            .collect_vec();
        let primed = own.iter().filter_map(|it| Some((it, &*it.as_defined()?.name))).filter_map(
            |(own, name)| {
                let other =
                    name.strip_suffix('\'').map_or_else(|| format!("{name}'"), str::to_owned);
                let term = Term::new(
                    Op::Defined(self.context.scope.symbol(&other)?.clone()),
                    [],
                    own.ty(),
                );
                Some(term).filter(Term::is_well_formed)
            },
        );
        let names = own.iter().cloned().chain(primed).unique().take(MAX_NAMES).collect_vec();
        let slips = slips(&self.workspace.sources, goal, written, &names).into_iter();
        let slips = slips.filter(|it| !is_idle(&it.equation)).take(MAX_SLIPS);
        let given = self.restricting(given);
        let plausible =
            slips.filter(|it| self.seems_true(&given, &it.equation)).take(MAX_PLAUSIBLE);
        plausible.filter(|it| self.agrees(Budget::REFUTATION, &given, &it.equation)).collect()
    }

    /// The slip, unless mending it would only move the error to the next step. At an end of the
    /// chain, the statement may have it too.
    fn in_keeping(
        &self,
        mut slip: Reading,
        step: &WrittenStep,
        goal: &Equation,
    ) -> Option<Reading> {
        let side = usize::from(slip.equation.left == goal.left);
        let Some(joint) = step.joint else { return Some(slip) };
        let line = slip.equation.sides()[side].clone();
        let agrees =
            |other: &Term| self.seems_true(&[], &Equation::new(line.clone(), other.clone()));
        if let Some(next) = joint.beyond(side) {
            return agrees(next.content.as_ref()?).then_some(slip);
        }
        let stated = self.in_statement(joint.lines[joint.index + side].span, &slip.edits);
        let claim = self.context.goal.claim.equations().exactly_one().ok()?;
        let is_kept = match stated.is_empty() {
            true => claim.sides().into_iter().all(agrees),
            false => claim.sides().into_iter().any(agrees),
        };
        slip.edits.extend(stated);
        is_kept.then_some(slip)
    }

    /// A side of the step as the hint has it, with its place and which side it is.
    fn what_the_hint_gives(
        &self,
        step: &WrittenStep,
        goal: &Equation,
    ) -> Option<(Span, usize, Term)> {
        let Some(joint @ Joint { lines, steps, index }) = step.joint else {
            return self.as_cited(step, goal).map(|(span, right)| (span, 1, right));
        };
        let side = 1 - self.sound_line(joint)?;
        let line = self.line_that_fits(&self.context.goal.claim, lines, steps, index + side)?;
        Some((lines[index + side].span, side, line))
    }

    /// The right side of a statement, as the theorem has it that is to prove it in one step.
    fn as_cited(&self, step: &WrittenStep, goal: &Equation) -> Option<(Span, Term)> {
        let cites = step.hint.items.iter().any(|(_, it)| matches!(it, HintItem::Theorems(_)));
        step.only_equation().filter(|_| cites && step.lines.is_none())?;
        let places = self.theorem().subterms.iter().filter(|(_, term)| *term == goal.right);
        let span = places.map(|(span, _)| *span).max()?;
        let meant = self
            .outcomes(step.hint, std::slice::from_ref(&goal.left))
            .concat()
            .into_iter()
            .next()?;
        let is_near = meant.contains(&goal.right)
            || goal.right.contains(&meant)
            || meant.op() == goal.right.op();
        is_near.then_some((span, meant))
    }
}

fn unconfirmed(error: Diagnostic, slip: Reading) -> Diagnostic {
    error.help(format!("{}: no difference is found then", slip.cause))
}

fn is_idle(equation: &Equation) -> bool {
    equation.as_order().map_or(equation.left == equation.right, |(a, b, _)| a == b)
}
