//! A step in which no difference was found, but which its hint does not justify.

use super::counterexample::{in_short, with_values};
use super::{Place, WrittenStep, aligned};
use crate::diagnostic::{Code, Diagnostic};
use crate::elaborate::{Hint, HintItem, TheoremItem};
use crate::eval::Counterexample;
use crate::kernel::{Assumption, Builtin, Claim, Equation, Source, Term};
use crate::search::Stuck;
use crate::source::Span;
use crate::step::{Suggestion, Task};
use itertools::Itertools;

const MAX_CONDITIONS: usize = 3;

impl Place<'_> {
    /// `proof ? qed`
    pub fn open_goal(&self, theorem: &TheoremItem, claim: &Claim, span: Span) -> Diagnostic {
        let Some((task, example)) = self.refuted_claim(claim) else {
            return Diagnostic::new(Code::StepUnproved, span, "this goal is still open")
                .help("`streamproof prove` looks for a proof");
        };
        let message = format!(
            "{}: {}",
            self.false_statement(&task.goals[0], &example),
            in_short(&task.goals[0], &example)
        );
        let diagnostic = Diagnostic::new(Code::StepFalse, span, message);
        let diagnostic = with_values(diagnostic, &example, ["left", "right"]);
        self.with_slip_in_statement(self.with_reading(diagnostic, task, &theorem.subterms))
    }

    /// The first equation of the claim that has a counterexample.
    pub(super) fn refuted_claim<'c>(&self, claim: &'c Claim) -> Option<(Task<'c>, Counterexample)> {
        let implications = claim.implications().into_iter();
        let mut tasks = implications
            .flat_map(|(given, goals)| goals.chunks(1).map(|goals| Task { given, goals }));
        tasks.find_map(|task| Some((task, self.refute(task.given, &task.goals[0])?)))
    }

    /// A step of an induction that fails, where the statement and so the hypothesis is false.
    pub(super) fn false_hypothesis(&self, step: &WrittenStep) -> Option<Diagnostic> {
        let whole = self
            .meter
            .filter(|_| !self.context.goal.hypotheses.is_empty())
            .map(|_| self.whole())?;
        let (task, example) = whole.refuted_claim(&whole.context.goal.claim)?;
        let message = format!(
            "this step is not proved, and {}",
            whole.false_statement(&task.goals[0], &example)
        );
        let diagnostic = Diagnostic::new(Code::StepUnproved, step.span, message)
            .label(self.theorem().claim_span, "the statement");
        Some(self.with_slip_in_statement(with_values(diagnostic, &example, ["left", "right"])))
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
                    missing.join(", and ")
                ),
            };
            return self.with_suggestion(unproved(message), step.hint, Some(suggestion));
        }
        if let Some(conditions) = self.open_divisor(task, step.hint) {
            let message =
                format!("this step cancels a divisor that may be zero: it needs {conditions}");
            let note = "`a / 0` is 0, so a quotient cancels only where the divisor is a non-zero number, a positive natural, assumed by `≠`, or a product or power of those";
            return self.with_conditions(unproved(message).note(note), &conditions);
        }
        let conditions = self.conditions_to_blame(step.hint, task, stuck);
        let mut diagnostic = match conditions.first() {
            Some((source, condition)) => unproved(format!(
                "this step is not proved: {source} needs `{condition}`, which is not established"
            )),
            None if is_hole && self.meter.is_none() => {
                return unproved("this step has no hint yet".to_owned())
                    .note("none was looked for, since many steps above it fail too");
            }
            None if is_hole => unproved("no hint was found for this step".to_owned()),
            None => unproved(
                "the hint does not justify this step, though no difference was found".to_owned(),
            ),
        };
        for (source, condition) in conditions.iter().skip(1) {
            diagnostic = diagnostic.note(format!("{source} needs `{condition}`"));
        }
        if step.implications.len() > 1 {
            let [given, goals] =
                [task.given, task.goals].map(|formula| self.brief().formula(formula));
            diagnostic =
                diagnostic.note(format!("the direction that fails is from `{given}` to `{goals}`"));
        }
        let help = "add a line in between, or prove what is missing as a theorem; rewriting alone cannot do the work of a `⊂` link or an induction";
        let diagnostic = self.with_remainder(diagnostic, stuck);
        match (conditions.is_empty(), step.lines) {
            (false, _) => diagnostic,
            (true, Some(_)) => diagnostic.help(help),
            (true, None) => diagnostic
                .help(help)
                .help("with `proof ? qed`, `streamproof prove` looks for a longer proof"),
        }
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
        let failure = self.failure(goal, &example);
        let (goal, given) = (self.brief().equation(goal), self.brief().formula(task.given));
        let message = format!("this step is not proved, and `{goal}` is false{failure}");
        let diagnostic = with_values(
            Diagnostic::new(Code::StepUnproved, span, message),
            &example,
            ["left", "right"],
        );
        Some(diagnostic.note(format!("it would follow from `{given}` only if that is false too, and no difference was found there")))
    }

    pub(super) fn with_remainder(&self, diagnostic: Diagnostic, stuck: &Stuck) -> Diagnostic {
        let remainder = stuck.remainder.as_ref().filter(|(_, rest)| self.tells_something(rest));
        let Some((path, rest @ Equation { left, right })) = remainder else { return diagnostic };
        if let Some(order) =
            [rest.clone(), rest.flipped()].iter().find(|it| it.as_order().is_some())
        {
            let order = self.brief().equation(order);
            return diagnostic.note(format!("after simplifying, `{order}` is left to show"));
        }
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

    /// Where a search gave up between two bare values, or two terms that read alike, it has told
    /// nothing about a claim that may be true.
    fn tells_something(&self, Equation { left, right }: &Equation) -> bool {
        let parts = || left.subterms_and_bodies().chain(right.subterms_and_bodies());
        let is_named = |part: &Term| part.as_variable().is_some() || part.as_defined().is_some();
        let is_internal = |part: &Term| part.is(Builtin::Below) || part.is(Builtin::Element);
        let is_value = |side: &Term| side.args().is_empty() && !is_named(side);
        let says_nothing = (is_value(left) && is_value(right)) || parts().any(is_internal);
        !says_nothing && self.brief().term(left) != self.brief().term(right)
    }

    /// Rules of the hint, each with a condition that is not established. Of the theorems that
    /// share a phrase, only one counts that would do if its conditions held.
    fn conditions_to_blame(&self, hint: &Hint, task: Task, stuck: &Stuck) -> Vec<(String, String)> {
        let items = hint.items.iter().map(|(_, item)| item).collect_vec();
        let is_named_alone = |source: &Source| {
            let Source::Theorem(id, _) = source else { return true };
            items.iter().any(|it| matches!(it, HintItem::Theorems(all) if all.iter().all(|it| it.statement == *id)))
        };
        let would_do = |source: &Source| {
            let own = stuck.open_conditions.iter().filter(|(own, _)| own == source);
            let assumed =
                own.take(MAX_CONDITIONS).map(|(_, condition)| Assumption::equation(condition));
            let given = task.given.iter().cloned().chain(assumed).collect_vec();
            let is_possible = || {
                given.iter().all(|it| {
                    it.left.has_variable()
                        || it.right.has_variable()
                        || self.refute(&[], it).is_none()
                })
            };
            is_possible() && self.justifies(Task { given: &given, ..task }, &items)
        };
        // A rule's later conditions are mostly those of far-fetched instances.
        let firsts = stuck.open_conditions.iter().unique_by(|(source, _)| self.source(source));
        let blamed =
            firsts.take(2 * MAX_CONDITIONS).filter(|(it, _)| is_named_alone(it) || would_do(it));
        let worded = |(source, condition): &(Source, _)| {
            (self.source(source), self.brief().assumption(condition))
        };
        blamed.take(MAX_CONDITIONS).map(worded).collect()
    }

    /// The suggested items that the hint lacks, as nouns.
    fn missing(&self, hint: &Hint, suggestion: &Suggestion) -> Vec<String> {
        let has =
            |wanted: &dyn Fn(&HintItem) -> bool| hint.items.iter().any(|(_, item)| wanted(item));
        let is_new = |item: &HintItem| match item {
            HintItem::Definition(symbol) => {
                !has(&|own| matches!(own, HintItem::Definition(own) if own == symbol))
            }
            _ => false,
        };
        let defined = suggestion.items.iter().filter(|(_, item)| is_new(item));
        let defined = defined.map(|(name, _)| format!("`{name}`")).unique().collect_vec();
        let definitions = defined.split_last().map(|(last, others)| match others {
            [] => format!("the definition of {last}"),
            _ => format!("the definitions of {} and {last}", others.join(", ")),
        });
        let nouns = suggestion.items.iter().filter_map(|(text, item)| match item {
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
        definitions.into_iter().chain(nouns.unique()).collect()
    }
}
