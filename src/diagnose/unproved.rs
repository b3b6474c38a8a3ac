//! A step in which no difference was found, but which its hint does not justify.

use super::counterexample::{in_short, with_values};
use super::{Place, WrittenStep, aligned};
use crate::diagnostic::{Code, Diagnostic};
use crate::elaborate::{Hint, HintItem};
use crate::kernel::{Assumption, Builtin, Equation, Term, Type};
use crate::search::{Stuck, inlined};
use crate::source::Span;
use crate::step::{Suggestion, Task};
use itertools::Itertools;

const MAX_CONDITIONS: usize = 3;

impl Place<'_> {
    /// `proof ? qed`
    pub fn open_goal(&self, span: Span) -> Diagnostic {
        let implications = self.context.goal.claim.implications();
        let mut goals = implications
            .iter()
            .flat_map(|(given, goals)| goals.iter().map(move |goal| (given, goal)));
        let Some(example) = goals.find_map(|(given, goal)| self.refute(given, goal)) else {
            return Diagnostic::new(Code::StepUnproved, span, "this goal is still open")
                .help("`streamproof prove` looks for a proof");
        };
        let message = format!(
            "the statement is false: its sides differ{}: {}",
            self.whereabouts(&example),
            in_short(&example)
        );
        with_values(Diagnostic::new(Code::StepFalse, span, message), &example, ["left", "right"])
    }

    pub(super) fn unproved_step(
        &self,
        step: &WrittenStep,
        task: Task,
        stuck: &Stuck,
        suggestion: Option<Suggestion>,
    ) -> Diagnostic {
        let is_hole = step.hint.items.iter().any(|(_, item)| matches!(item, HintItem::Hole));
        let unproved = |message: String| Diagnostic::new(Code::StepUnproved, step.span, message);
        if let Some(suggestion) = suggestion {
            let message = match self.missing(step.hint, &suggestion) {
                missing if is_hole || missing.is_empty() => {
                    format!("this step holds by `{}`", suggestion.text())
                }
                missing => format!(
                    "the hint does not justify this step: it needs {}",
                    missing.join(" and ")
                ),
            };
            return self.with_suggestion(unproved(message), step.hint, Some(suggestion));
        }
        if let Some(condition) = self.open_divisor(task, step.hint) {
            let message =
                format!("this step cancels a divisor that may be zero: it needs {condition}");
            let note = "`a / 0` is 0, so a quotient cancels only where the divisor is a non-zero number, a positive natural, assumed by `≠`, or a product or power of those";
            return unproved(message).note(note);
        }
        let conditions = stuck
            .open_conditions
            .iter()
            .map(|(source, condition)| (self.source(source), self.brief().assumption(condition)));
        // A rule's later conditions are mostly those of far-fetched instances.
        let conditions = conditions.unique_by(|(source, _)| source.clone());
        let conditions = conditions.take(MAX_CONDITIONS).collect_vec();
        let mut diagnostic = match conditions.first() {
            Some((source, condition)) => unproved(format!(
                "this step is not proved: {source} needs `{condition}`, which is not established"
            )),
            None if is_hole => unproved("no hint was found for this step".to_owned()),
            None => unproved(
                "the hint does not justify this step, though no difference was found".to_owned(),
            ),
        };
        for (source, condition) in conditions.iter().skip(1) {
            diagnostic = diagnostic.note(format!("{source} needs `{condition}`"));
        }
        if step.tasks.len() > 1 {
            let [given, goals] =
                [task.given, task.goals].map(|formula| self.brief().formula(formula));
            diagnostic =
                diagnostic.note(format!("the direction that fails is from `{given}` to `{goals}`"));
        }
        let help = "add a line in between, or prove what is missing as a theorem; rewriting alone cannot do the work of a `⊂` link or an induction";
        let diagnostic = self.with_remainder(diagnostic, stuck);
        if conditions.is_empty() { diagnostic.help(help) } else { diagnostic }
    }

    /// A step from a formula that seems true to one that is false. No hint would mend that.
    pub(super) fn leap(&self, span: Span, task: Task) -> Option<Diagnostic> {
        if task.given.is_empty()
            || task.given.iter().any(|premise| self.refute(&[], premise).is_some())
        {
            return None;
        }
        let (goal, example) =
            task.goals.iter().find_map(|goal| Some((goal, self.refute(&[], goal)?)))?;
        let (goal, given) = (self.brief().equation(goal), self.brief().formula(task.given));
        let message = format!(
            "this step is not proved, and `{goal}` is false: its sides differ{}",
            self.whereabouts(&example)
        );
        let diagnostic = with_values(
            Diagnostic::new(Code::StepUnproved, span, message),
            &example,
            ["left", "right"],
        );
        Some(diagnostic.note(format!("it would follow from `{given}` only if that is false too, and no difference was found there")))
    }

    pub(super) fn with_remainder(&self, diagnostic: Diagnostic, stuck: &Stuck) -> Diagnostic {
        let Some((path, Equation { left, right })) = &stuck.remainder else { return diagnostic };
        let tails = path.iter().filter(|op| **op == Builtin::Tail).count();
        let part = match path.last() {
            _ if path.contains(&Builtin::Evens) => "a subsequence of the two sides".to_owned(),
            None => "the two sides".to_owned(),
            Some(Builtin::Head) => format!("their elements at index {tails}"),
            Some(Builtin::Tail) => format!("the two sides from index {tails} on"),
            Some(Builtin::At) => "their elements at any index".to_owned(),
            Some(_) => "their values at any argument".to_owned(),
        };
        let sides = aligned([
            ("one side", self.brief().term(left)),
            ("the other", self.brief().term(right)),
        ]);
        let diagnostic =
            diagnostic.note(format!("after simplifying, this is left of {part}\n{sides}"));
        if left.subterms().chain(right.subterms()).any(|term| term.is(Builtin::Evens)) {
            return diagnostic.note("`evens s` stands for the elements of `s` at even indices");
        }
        diagnostic
    }

    /// The suggested items that the hint lacks, as nouns.
    fn missing(&self, hint: &Hint, suggestion: &Suggestion) -> Vec<String> {
        let has =
            |wanted: &dyn Fn(&HintItem) -> bool| hint.items.iter().any(|(_, item)| wanted(item));
        let nouns = suggestion.items.iter().filter_map(|(text, item)| match item {
            HintItem::Definition(symbol)
                if !has(&|own| matches!(own, HintItem::Definition(own) if own == symbol)) =>
            {
                Some(format!("the definition of `{text}`"))
            }
            HintItem::Theorems(_)
                if !hint
                    .items
                    .iter()
                    .any(|(span, _)| self.text(*span).split_whitespace().join(" ") == *text) =>
            {
                Some(format!("`{text}`"))
            }
            HintItem::Assumption if !has(&|own| matches!(own, HintItem::Assumption)) => {
                Some("the assumption".to_owned())
            }
            HintItem::Hypothesis if !has(&|own| matches!(own, HintItem::Hypothesis)) => {
                Some("the induction hypothesis".to_owned())
            }
            _ => None,
        });
        nouns.unique().collect()
    }

    /// The conditions on divisors under which the hint would do.
    pub(super) fn open_divisor(&self, task: Task, hint: &Hint) -> Option<String> {
        let terms =
            task.terms().map(|term| inlined(term, self.context.definitions())).collect_vec();
        let divisors =
            terms.iter().flat_map(Term::subterms).filter_map(|term| match term.as_builtin()? {
                (Builtin::Divide, [_, divisor]) => Some(divisor.clone()),
                (Builtin::SeriesDivide, [_, divisor]) | (Builtin::Recip, [divisor]) => {
                    Some(Builtin::Head.of([divisor]))
                }
                _ => None,
            });
        let divisors = divisors.map(|divisor| without_powers(&divisor).clone()).unique();
        let is_open =
            |divisor: &Term| self.context.by_background(&Equation::non_zero(divisor)).is_err();
        let mut open = divisors.take(2 * MAX_CONDITIONS).filter(is_open).collect_vec();
        let items = hint.items.iter().map(|(_, item)| item).collect_vec();
        let suffice = |divisors: &[Term]| {
            let given = task
                .given
                .iter()
                .cloned()
                .chain(divisors.iter().map(Equation::non_zero))
                .collect_vec();
            !divisors.is_empty()
                && self.context.hasty().justify(Task { given: &given, ..task }, &items).is_ok()
        };
        if !suffice(&open) {
            return None;
        }
        for index in (0..open.len()).rev() {
            let fewer = [&open[..index], &open[index + 1..]].concat();
            open = if suffice(&fewer) { fewer } else { open };
        }
        Some(open.iter().map(|divisor| self.non_zero(divisor)).join(" and "))
    }

    /// That `divisor` is not zero, as an author would put it.
    fn non_zero(&self, divisor: &Term) -> String {
        let is_constant = |term: &Term| {
            self.context.by_background(&Assumption::Constant(term.clone()).equation()).is_ok()
        };
        let head = |term: &Term| {
            crate::kernel::compute(&Builtin::Head.of([term]), self.context.definitions())
                .unwrap_or_else(|| Builtin::Head.of([term]))
        };
        let number = match divisor.as_builtin() {
            Some((Builtin::Head, [stream])) => head(stream),
            _ if divisor.ty() == Type::NUMBERS && is_constant(divisor) => head(divisor),
            _ if divisor.ty() == Type::NUMBERS => {
                return format!("that `{}` has no zero", self.brief().term(divisor));
            }
            _ => divisor.clone(),
        };
        let condition = self.brief().assumption(&match number.as_builtin() {
            Some((Builtin::Subtract, [a, b])) => Assumption::Differ(a.clone(), b.clone()),
            _ => Assumption::Differ(number.clone(), Term::number(0, number.ty())),
        });
        format!("`{condition}`")
    }
}

fn without_powers(term: &Term) -> &Term {
    if term.is(Builtin::Power) { without_powers(&term.args()[0]) } else { term }
}
