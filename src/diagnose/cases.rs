//! Cases that are missing, overlap, or cannot be told apart in the way that the proof wants.

use super::{Joint, Place};
use crate::diagnostic::{Code, Diagnostic};
use crate::elaborate::{Case, Cases, Chain, Link, Proof};
use crate::kernel::{Builtin, LinkEquation, Rational, Refusal, Sign, Term, Type, pattern};
use crate::source::Span;
use crate::step::LinkError;
use itertools::Itertools;

/// In a longer proof by cases, none is held against the others.
const MAX_COMPARED_CASES: usize = 6;

/// Why the links in the cases of a proof do not make one equation.
pub enum CaseLinkFault {
    NoEquation,
    Induction,
    NoSplitOfVariable,
    SecondLink,
    /// Other than the link that stands there.
    OtherParameters(Span),
}

impl<'a> Place<'a> {
    pub fn uncovered(&self, cases: &Cases, refusal: &Refusal) -> Diagnostic {
        let split = self.split(cases);
        let diagnostic = match refusal {
            Refusal::MissingCase { patterns, .. } => {
                let case = self.missing_pattern(cases, None, &patterns[0]);
                let message = format!("{split} lacks the case `{case}`");
                let diagnostic = Diagnostic::new(Code::StatementMismatch, cases.span, message);
                // The case may be there, in a text that cannot be read.
                let is_read =
                    self.errors_within(self.theorem().span).all(|it| it.code != Code::Syntax);
                let text = format!("case {case}: by {{ ? }}");
                match self.insertion(cases, &patterns[0], &text).filter(|_| is_read) {
                    Some((span, text)) => {
                        diagnostic.fix("add it; `{ ? }` asks for its hint", span, text)
                    }
                    None => diagnostic.help(format!("add `case {case}:` and its proof")),
                }
            }
            Refusal::Overlap { equations, patterns, .. } => {
                let [first, second] = equations.map(|index| cases.cases[index].span);
                let value = self.brief().term(&patterns[0]);
                Diagnostic::new(
                    Code::StatementMismatch,
                    second,
                    format!("two cases of {split} match `{value}`"),
                )
                .label(first, format!("this case matches `{value}`"))
                .label(second, "and so does this one")
                .help("use patterns that exclude each other, as `0`, `1` and `n + 2` do")
            }
            _ => Diagnostic::new(
                Code::Limit,
                cases.span,
                format!("{split} has too many cases to check"),
            ),
        };
        self.with_other_patterns(diagnostic, cases)
    }

    /// A case that overlaps the others may be meant for just what they leave out.
    fn with_other_patterns(&self, mut diagnostic: Diagnostic, cases: &Cases) -> Diagnostic {
        let missing = |without: Option<usize>| {
            let others =
                cases.cases.iter().enumerate().filter(|(index, _)| Some(*index) != without);
            let patterns = others.map(|(_, case)| case.pattern.clone()).collect_vec();
            match pattern::cover(cases.subject.ty(), &patterns) {
                Err(Refusal::MissingCase { patterns, .. }) => patterns.into_iter().next(),
                _ => None,
            }
        };
        if !(2..=MAX_COMPARED_CASES).contains(&cases.cases.len()) {
            return diagnostic;
        }
        let lacking = missing(None);
        for (index, case) in cases.cases.iter().enumerate() {
            let Some(value) = missing(Some(index)) else { continue };
            let is_numeral = case.pattern.as_number().is_some();
            if lacking.as_ref().is_some_and(|it| *it != value || !is_numeral) {
                continue;
            }
            let meant = self.missing_pattern(cases, Some(index), &value);
            if meant == self.printer().term(&case.pattern) {
                continue;
            }
            if case.pattern.as_variable().is_some() {
                let name = self.brief().term(&case.pattern);
                diagnostic =
                    diagnostic.note(format!("`{name}` is a variable, so it matches every value"));
            }
            let message = format!("the other cases leave `{meant}` for this one");
            diagnostic = diagnostic.fix(message, case.span, format!("case {meant}:"));
        }
        diagnostic
    }

    /// The kernel does not make a goal of this case.
    pub fn refused_case(&self, cases: &Cases, case: &Case) -> Diagnostic {
        let (goal, subject) = (self.context.goal, self.brief().term(&cases.subject));
        let fits = pattern::fits(&case.pattern, &cases.subject, self.context.definitions());
        let message = if cases.is_induction && goal.hypothesis_constrains(&cases.subject) {
            format!(
                "there can be no induction on `{subject}`, which an outer induction hypothesis holds fixed"
            )
        } else if !fits && cases.subject.ty() == Type::Num {
            format!("this case needs a natural number, and `{subject}` is not known to be one")
        } else if !fits {
            format!("this is not a case of `{subject}`")
        } else {
            "a variable of this case is already in use: give it a new name".to_owned()
        };
        Diagnostic::new(Code::StatementMismatch, case.span, message)
    }

    /// The splits of the proof that lead to `span`, the outermost first, each with its case.
    pub(super) fn splits_around(&self, span: Span) -> Vec<(&'a Cases, &'a Case)> {
        let within = |proof: &'a Proof| {
            let Proof::Cases(split) = proof else { return None };
            Some((split, split.cases.iter().rfind(|case| case.span.start < span.start)?))
        };
        std::iter::successors(within(&self.theorem().proof), |(_, case)| within(&case.proof))
            .collect()
    }

    pub fn refused_case_link(&self, span: Span, fault: CaseLinkFault) -> Diagnostic {
        let bad = |message: &str| Diagnostic::new(Code::BadLink, span, message);
        match fault {
            CaseLinkFault::NoEquation => {
                bad("a link by cases proves equations between streams, and the statement is none")
            }
            CaseLinkFault::Induction => {
                let text = self.text(span).replacen("induction", "cases", 1);
                bad("a link by cases stands in a `proof by cases`, and needs no induction")
                    .fix("write `cases`", span, text)
            }
            CaseLinkFault::NoSplitOfVariable => {
                bad("a link by cases can only be split by `proof by cases` on a variable")
                    .help("choose by `if` in the link's equation, or prove this case as a theorem of its own")
            }
            CaseLinkFault::SecondLink => bad("this case already has its part of the link by cases"),
            CaseLinkFault::OtherParameters(first) => {
                bad("the link in this case has other parameters than the first one")
                    .label(first, "the first link")
                    .note("the links of all cases make one equation: each has the same parameters, with its case's pattern for the variable that is split")
            }
        }
    }

    /// `links` has the link, if any, of each clause of `equation`.
    pub fn failed_case_link(
        &self,
        links: &[Option<(Joint, &Link)>],
        equation: &LinkEquation,
        error: &LinkError,
    ) -> Diagnostic {
        let clause = match error {
            LinkError::Unguarded(unguarded) => crate::diagnose::refusal::clause_to_blame(unguarded),
            _ => None,
        };
        let blamed = clause.and_then(|clause| *links.get(clause)?);
        let (joint, link) =
            blamed.or_else(|| links.iter().find_map(|it| *it)).expect("a case has a link");
        self.with_fitting_link(self.link_error(joint, link, equation, error), joint, link)
    }

    fn split(&self, cases: &Cases) -> String {
        let kind = if cases.is_induction { "induction" } else { "proof by cases" };
        format!("the {kind} on `{}`", self.brief().term(&cases.subject))
    }

    /// A pattern for `value`, which no case but `without` matches, and for as much else as is missing.
    fn missing_pattern(&self, cases: &Cases, without: Option<usize>, value: &Term) -> String {
        let taken = &self.context.goal.variables;
        let is_free = |name: &String| {
            let is_taken = |it: &Term| *it != cases.subject && self.printer().term(it) == *name;
            !taken.iter().any(is_taken)
        };
        let fresh = |name: &str| {
            let mut names =
                std::iter::successors(Some(name.to_owned()), |name| Some(format!("{name}'")));
            names.find(is_free).unwrap_or_default()
        };
        let zero = Term::number(0, Type::Num);
        let value =
            if value.ty() == Type::Num && value.as_variable().is_some() { &zero } else { value };
        let Some(number) = value.as_number() else {
            let mut elements = ('a'..='z').cycle();
            let named = value.replace(&mut |part| {
                part.as_variable()?;
                let name =
                    if part.ty() == value.ty() { "as".to_owned() } else { elements.next()?.into() };
                Some(Term::variable(fresh(&name), 0, Sign::Any, part.ty()))
            });
            return self.printer().term(&named);
        };
        let name = fresh(cases.subject.as_variable().map_or("n", |variable| &variable.name));
        let others = cases.cases.iter().enumerate().filter(|(index, _)| Some(*index) != without);
        let written = others.filter_map(|(_, case)| pattern::linear(&case.pattern)).collect_vec();
        let offset = if number.is_zero() { String::new() } else { format!(" + {number}") };
        match written.iter().map(|it| &it.factor).max().filter(|factor| !factor.is_zero()) {
            None if written.iter().all(|it| it.offset < *number) => format!("{name}{offset}"),
            Some(factor)
                if *factor > Rational::ONE
                    && written.iter().all(|it| {
                        it.factor.is_zero() || !((&it.offset - number) / factor).is_int()
                    }) =>
            {
                format!("{factor} * {name}{offset}")
            }
            _ => number.to_string(),
        }
    }

    /// The least value goes before the other cases, and any other after them.
    fn insertion(&self, cases: &Cases, value: &Term, text: &str) -> Option<(Span, String)> {
        let first = cases.cases.first()?.span;
        let is_least = value.as_number().map_or(value.is(Builtin::Nil), Rational::is_zero);
        let indent = self.indentation(first).unwrap_or("  ");
        let end = match &cases.cases.last()?.proof {
            Proof::Open(span) => Some(span.end),
            Proof::By(_, hint) => Some(hint.span.end),
            Proof::Chain(Chain::Terms { lines, .. }) => lines.last().map(|line| line.span.end),
            Proof::Chain(Chain::Formulas { lines, .. }) => lines.last().map(|line| line.span.end),
            _ => None,
        };
        Some(match end.filter(|_| !is_least) {
            Some(end) => (Span { start: end, end, ..first }, format!("\n{indent}{text}")),
            None => (Span { end: first.start, ..first }, format!("{text}\n{indent}")),
        })
    }
}
