//! A step that would hold if its divisors were not zero.

use super::Place;
use crate::diagnostic::Diagnostic;
use crate::elaborate::Hint;
use crate::eval::Budget;
use crate::kernel::{Assumption, Builtin, Equation, Term, Type};
use crate::rewrite::inlined;
use crate::step::Task;
use itertools::Itertools;
use std::fmt;

const MAX_DIVISORS: usize = 6;

pub struct Conditions(Vec<Condition>);

enum Condition {
    /// An assumption with `≠`.
    Number(String),
    /// The ways to say it of each element, in words.
    Stream(String),
}

impl fmt::Display for Conditions {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        let worded = self.0.iter().map(|condition| match condition {
            Condition::Number(assumed) => format!("`{assumed}`"),
            Condition::Stream(words) => words.clone(),
        });
        write!(formatter, "{}", worded.format(" and "))
    }
}

impl Place<'_> {
    /// The conditions on divisors under which the hint would do.
    pub(super) fn open_divisor(&self, task: Task, hint: &Hint) -> Option<Conditions> {
        self.meter?;
        let terms =
            task.terms().map(|term| inlined(term, self.context.definitions())).collect_vec();
        let divisors =
            terms.iter().flat_map(Term::subterms).filter_map(|term| match term.as_builtin()? {
                (Builtin::Divide | Builtin::Div | Builtin::Mod, [_, divisor]) => {
                    Some(divisor.clone())
                }
                (Builtin::SeriesDivide, [_, divisor]) | (Builtin::Recip, [divisor]) => {
                    Some(Builtin::Head.of([divisor]))
                }
                _ => None,
            });
        let divisors = divisors.flat_map(|divisor| factors(&divisor)).unique();
        let is_open = |divisor: &Term| {
            self.context.hasty().by_background(&Equation::non_zero(divisor)).is_err()
        };
        // Nothing can be assumed of a divisor without variables, or of one that is always zero.
        let may_hold = |it: &Term| match it.has_variable() {
            true => !self.agrees(
                Budget::GLANCE,
                &[],
                &Equation::new(it.clone(), Term::number(0, it.ty())),
            ),
            false => self.refute_quickly(&[], &Equation::non_zero(it)).is_none(),
        };
        let mut open = divisors.take(MAX_DIVISORS).filter(may_hold).filter(is_open).collect_vec();
        let items = hint.items.iter().map(|(_, item)| item).collect_vec();
        let suffice = |divisors: &[Term]| {
            let given = task
                .given
                .iter()
                .cloned()
                .chain(divisors.iter().map(Equation::non_zero))
                .collect_vec();
            !divisors.is_empty() && self.justifies(Task { given: &given, ..task }, &items)
        };
        if !suffice(&open) {
            return None;
        }
        for index in (0..open.len()).rev() {
            let fewer = [&open[..index], &open[index + 1..]].concat();
            open = if suffice(&fewer) { fewer } else { open };
        }
        Some(Conditions(open.iter().map(|divisor| self.non_zero(divisor, task)).collect()))
    }

    /// Offers to assume the conditions, if each is about a number.
    pub(super) fn with_conditions(&self, error: Diagnostic, conditions: &Conditions) -> Diagnostic {
        let assumed = conditions.0.iter().map(|condition| match condition {
            Condition::Number(assumed) => Some(assumed),
            Condition::Stream(_) => None,
        });
        let Some(assumed) = assumed.collect::<Option<Vec<_>>>() else { return error };
        let assumed = assumed.into_iter().join(" and ");
        self.with_assumption(error, format!("assume `{assumed}`"), &assumed)
    }

    /// That `divisor` is not zero, as an author would put it.
    fn non_zero(&self, divisor: &Term, task: Task) -> Condition {
        let is_constant = |term: &Term| {
            self.context
                .hasty()
                .by_background(&Assumption::Constant(term.clone()).equation())
                .is_ok()
        };
        let head = |term: &Term| {
            crate::kernel::compute(&Builtin::Head.of([term]), self.context.definitions())
                .unwrap_or_else(|| Builtin::Head.of([term]))
        };
        let number = match divisor.as_builtin() {
            Some((Builtin::Head, [stream])) => head(stream),
            _ if divisor.ty() == Type::NUMBERS && is_constant(divisor) => head(divisor),
            _ if divisor.ty() == Type::NUMBERS => {
                let printer = self.brief();
                let positive = Equation::less(&Term::number(0, divisor.ty()), divisor);
                let ways = [Equation::non_zero(divisor), positive].into_iter();
                let ways = ways.filter(|it| !task.goals.iter().any(|goal| goal.says(it)));
                let ways =
                    ways.filter(|it| divisor.has_variable() || self.refute(&[], it).is_none());
                let ways = ways.map(|it| format!("`{}`", printer.equation(&it))).join(", or ");
                let how = match divisor.has_variable() {
                    _ if ways.is_empty() => String::new(),
                    true => format!(": assume {ways}"),
                    false => format!(": prove {ways}, and cite that"),
                };
                let divisor = printer.term(divisor);
                return Condition::Stream(format!("all of `{divisor}` to be non-zero{how}"));
            }
            _ => divisor.clone(),
        };
        let condition = self.brief().assumption(&match number.as_builtin() {
            Some((Builtin::Subtract, [a, b])) => Assumption::Differ(a.clone(), b.clone()),
            _ => Assumption::Differ(number.clone(), Term::number(0, number.ty())),
        });
        Condition::Number(condition)
    }
}

/// A product or a power is zero only where one of these is.
fn factors(term: &Term) -> Vec<Term> {
    match term.as_builtin() {
        Some((Builtin::Power, [base, _])) => factors(base),
        Some((Builtin::Multiply, both)) if term.ty() == Type::Num => {
            both.iter().flat_map(factors).collect()
        }
        _ => vec![term.clone()],
    }
}
