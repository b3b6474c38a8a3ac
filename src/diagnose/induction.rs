//! A proof that needs an induction, and has none.

use super::{Place, WrittenStep};
use crate::diagnostic::{Code, Diagnostic};
use crate::elaborate::HintItem;
use crate::kernel::{Builtin, Case, Op, Sign, Term, Type};
use crate::step::Context;
use itertools::Itertools;

const MAX_SUBJECTS: usize = 2;

impl Place<'_> {
    /// A proof `by` one hint, of a statement in which a definition goes by the cases of a variable,
    /// or an index has one.
    pub(super) fn induction_for_hint(&self, step: &WrittenStep) -> Option<Diagnostic> {
        self.meter?;
        let goal = step.only_equation().filter(|_| step.lines.is_none())?;
        let parts = goal.sides().into_iter().flat_map(Term::subterms);
        let split = parts.filter_map(|call| {
            let definition = self.context.definitions().get(call.as_defined()?)?;
            let patterns =
                definition.equations.first().filter(|_| definition.recursive)?.left.args();
            let arguments = call.args().iter().zip(patterns);
            Some(arguments.filter(|(_, pattern)| pattern.as_variable().is_none()).map(|it| it.0))
        });
        let parts = goal.sides().into_iter().flat_map(Term::subterms);
        let indices = parts.filter(|it| it.is(Builtin::At)).map(|it| &it.args()[1]);
        let variables = split.flatten().chain(indices).flat_map(Term::variables).unique();
        let cases = self.splits_around(step.span);
        let subjects = variables.filter(|it| {
            !self.context.goal.hypothesis_constrains(it)
                && cases.iter().all(|(_, case)| case.pattern != **it)
        });
        let subjects = subjects.filter_map(|it| Some((it, self.patterns_of(it)?)));
        subjects.take(MAX_SUBJECTS).find_map(|(subject, patterns)| {
            let cases = patterns.into_iter().map(|pattern| {
                let text = self.printer().term(&pattern);
                let case = Case { subject: subject.clone(), pattern, is_induction: true };
                let goal = &self.context.goal.case(case, self.context.definitions()).ok()?;
                let place = Place { context: Context { goal, ..self.context }, ..*self };
                let claim = goal.claim.equations().exactly_one().ok()?;
                let hint = place.hint_by_definitions(claim, Some(step.hint))?;
                Some(format!("case {text}: by {{ {hint} }}"))
            });
            let cases = cases.collect::<Option<Vec<_>>>()?.join("\n  ");
            let subject = self.printer().term(subject);
            let message = format!("this needs an induction on `{subject}`: a hint only rewrites");
            let proof = self.proof_at(step.span, &format!(" by induction on {subject}"), &cases);
            let diagnostic = Diagnostic::new(Code::StepUnproved, step.span, message);
            Some(diagnostic.fix("write the induction", step.span.to(step.hint.span), proof))
        })
    }

    /// `0` and `n + 1`, or `[]` and `a : as`.
    fn patterns_of(&self, subject: &Term) -> Option<[Term; 2]> {
        let number = |value| Term::number(value, Type::Num);
        match subject.ty() {
            Type::Num if subject.is_natural_variable() => {
                Some([number(0), Builtin::Add.of([subject, &number(1)])])
            }
            Type::List(element) => {
                let sign = subject.variable_sign().min(Sign::Natural);
                let taken = self.context.goal.variables.iter().filter_map(Term::as_variable);
                let is_free = |name: &String| taken.clone().all(|it| *it.name != **name);
                let name = ('a'..='e').map(String::from).find(is_free)?;
                let first = Term::variable(name, 0, sign, *element);
                let empty = Term::new(Op::Builtin(Builtin::Nil), [], subject.ty());
                Some([empty, Builtin::ListCons.of([&first, subject])])
            }
            _ => None,
        }
    }

    /// A step that cites the hypothesis where there is none.
    pub(super) fn without_hypothesis(&self, step: &WrittenStep) -> Option<Diagnostic> {
        let mut items = step.hint.items.iter().filter(|_| self.context.goal.hypotheses.is_empty());
        let (cited, _) = items.find(|(_, item)| matches!(item, HintItem::Hypothesis))?;
        let message = "the hint cites the induction hypothesis, but there is none here";
        let diagnostic =
            Diagnostic::new(Code::StepUnproved, step.span, message).label(*cited, "cited here");
        let splits = self.splits_around(step.span).into_iter().map(|(split, _)| split);
        let splits = splits.filter(|it| !it.is_induction && it.subject.as_variable().is_some());
        let diagnostic = diagnostic.note(
            "only `proof by induction` has one, in the cases with a smaller value, such as `n + 1`",
        );
        Some(splits.fold(diagnostic, |diagnostic, split| {
            let text = self.text(split.span).replacen("cases", "induction", 1);
            diagnostic.fix("make it an induction", split.span, text)
        }))
    }
}
