//! What a definition that was refused may be meant to say.

use super::Wording;
use crate::diagnose::lookalike::regroupings;
use crate::diagnostic::Diagnostic;
use crate::elaborate::fault::{WrittenDefinition, WrittenEquation};
use crate::elaborate::nearest;
use crate::kernel::{Builtin, Rational, Refusal, Term, Type};
use crate::print;
use crate::source::Span;
use itertools::Itertools;

const MAX_REGROUPINGS: usize = 4;

impl Wording<'_> {
    pub(super) fn offer_definitions(
        self,
        diagnostic: Diagnostic,
        group: &[WrittenDefinition],
        refusal: &Refusal,
    ) -> Diagnostic {
        let diagnostic = self.offer_stream(diagnostic, group);
        match refusal {
            Refusal::Overlap { member, equations, .. } => {
                let all = &group[*member].equations;
                let rest = equations.iter().find_map(|it| for_the_rest(&all[*it], all));
                rest.into_iter().fold(diagnostic, |diagnostic, (span, text)| {
                    diagnostic.fix("let this equation match only what the others leave", span, text)
                })
            }
            Refusal::MissingCase { member, .. } => {
                let WrittenDefinition { symbol, equations } = &group[*member];
                let others = nearest(&symbol.name, self.scope.value_names());
                others.into_iter().filter(|_| equations.len() == 1).fold(
                    diagnostic,
                    |diagnostic, other| {
                        diagnostic.guess(
                            format!("this may be an equation of `{other}`"),
                            equations[0].name_span,
                            other,
                        )
                    },
                )
            }
            Refusal::NotDecreasing { member, equation, call } => {
                self.offer_arguments(diagnostic, &group[*member].equations[*equation], call)
            }
            _ => diagnostic,
        }
    }

    /// `f n - 1` for `f (n - 1)`.
    fn offer_arguments(
        self,
        diagnostic: Diagnostic,
        written: &WrittenEquation,
        call: &Term,
    ) -> Diagnostic {
        let readings =
            regroupings(self.setting.sources, &written.equation, [&[], &written.subterms]);
        let readings = readings.into_iter().filter(|it| !it.equation.right.contains(call));
        readings.take(MAX_REGROUPINGS).fold(diagnostic, |diagnostic, reading| {
            let Some((span, text)) = self.patch(reading.edits.into_iter()) else {
                return diagnostic;
            };
            diagnostic.fix(reading.cause, span, text)
        })
    }

    /// A recursion on lists, or to a list, with no case that ends it is a Haskell stream.
    fn offer_stream(self, diagnostic: Diagnostic, group: &[WrittenDefinition]) -> Diagnostic {
        let as_stream = |member: &WrittenDefinition| {
            let [only] = &member.equations[..] else { return None };
            let mut terms = only.equation.left.args().iter().chain([&only.equation.right]);
            let is_recursive = only
                .equation
                .right
                .subterms()
                .any(|part| group.iter().any(|it| part.as_defined() == Some(&it.symbol)));
            (is_recursive && terms.any(|it| it.is(Builtin::ListCons))).then_some(())?;
            let span = only.name_span.to(only.subterms.first()?.0);
            Some((span, self.text(span).split("::").map(|it| it.replace(':', "≺")).join("::")))
        };
        let edits = group.iter().map(as_stream).collect::<Option<Vec<_>>>();
        let Some((span, text)) = edits.and_then(|it| self.patch(it.into_iter())) else {
            return diagnostic;
        };
        diagnostic
            .note("a list is finite: `:` puts an element before a list, and `≺` before a stream")
            .fix("did you mean `≺`?", span, text)
    }
}

/// After `f 0` and `f 1`, the equation for `f n` as one for `f (n + 2)`.
fn for_the_rest(written: &WrittenEquation, all: &[WrittenEquation]) -> Option<(Span, String)> {
    let (variable, count) =
        written.equation.left.args().iter().enumerate().find_map(|(index, own)| {
            let numerals = all.iter().filter_map(|it| it.equation.left.args()[index].as_number());
            let count = numerals.unique().count();
            (own.as_variable().is_some() && count > 0).then_some((own, Rational::from(count)))
        })?;
    let plus = |offset: Rational| match offset {
        _ if offset.is_zero() => variable.clone(),
        _ => Builtin::Add.of([variable, &Term::number(offset, Type::Num)]),
    };
    let shifted = written.equation.map(|side| {
        side.replace(&mut |part| match part.as_builtin() {
            Some((Builtin::Subtract, [a, b])) if a == variable => {
                Some(plus(&count - b.as_number().filter(|it| **it <= count)?))
            }
            _ => (part == variable).then(|| plus(count.clone())),
        })
    });
    let span = written.name_span.to(written.subterms.first()?.0);
    Some((span, shifted.sides().map(print::term).join(" = ")))
}
