//! Says why the kernel refused a definition or the equation of a link.

mod stall;
#[cfg(test)]
pub mod tests;
mod unguarded;

use crate::diagnostic::{Code, Diagnostic};
use crate::elaborate::fault::{WrittenDefinition, WrittenEquation};
use crate::kernel::{
    Definitions, LinkEquation, Op, Rational, Refusal, Symbol, Term, Type, Unguarded, pattern,
};
use crate::print::Printer;
use crate::source::Span;

/// Longer terms are shown in part.
const MAX_TERM_WIDTH: usize = 60;

pub struct WrittenLink<'a> {
    pub equation: &'a LinkEquation,
    /// The name that the author gave to `x`, or to each member of a system.
    pub unknowns: &'a [String],
    /// Where the diagnostic goes.
    pub span: Span,
    /// Where the subterms of the body were written, parents first.
    pub subterms: &'a [(Span, Term)],
}

pub fn refused_definition(
    definitions: &Definitions,
    group: &[WrittenDefinition],
    refusal: &Refusal,
) -> Diagnostic {
    match refusal {
        Refusal::Malformed(symbol) => {
            let member = group.iter().find(|member| member.symbol == *symbol).unwrap_or(&group[0]);
            let message = format!("the definition of `{}` is not well formed", symbol.name);
            Diagnostic::new(Code::Type, member.name_span(), message)
        }
        Refusal::Limit => {
            let subject = format!("the definition of `{}`", group[0].symbol.name);
            too_large(group[0].name_span(), &subject)
        }
        Refusal::MissingCase { member, patterns } => missing_case(&group[*member], patterns),
        Refusal::Overlap { member, equations, patterns } => {
            overlap(&group[*member], *equations, patterns)
        }
        Refusal::NotDecreasing { member, equation, call } => {
            let written = &group[*member].equations[*equation];
            not_decreasing(&group[*member].symbol, written, call)
        }
        Refusal::Unguarded(calls) if group.iter().any(|member| means_stream(&member.symbol)) => {
            unguarded::definition(definitions, group, calls)
        }
        Refusal::Unguarded(calls) => {
            let call = stall::cycle(calls, 0)[0].call;
            let member = &group[call.caller];
            without_cases(&member.symbol, &member.equations[call.equation], &call.place.term)
        }
    }
}

pub fn refused_link(
    definitions: &Definitions,
    link: &WrittenLink,
    unguarded: &Unguarded,
) -> Diagnostic {
    let name = link.name();
    match unguarded {
        Unguarded::Malformed => {
            Diagnostic::new(Code::BadLink, link.span, "the link's equation is not well formed")
                .note(format!(
                    "`{name}` must be a stream, with distinct variables as its parameters, and a \
                     given head cannot mention `{name}`"
                ))
        }
        Unguarded::UnderLambda => {
            let message = format!(
                "cannot show that the equation for `{name}` is guarded: `{name}` is applied to \
                 the variable of a `λ`"
            );
            Diagnostic::new(Code::Unguarded, link.span, message)
                .help("write the call outside the `λ`")
        }
        Unguarded::Limit => too_large(link.span, "the link's equation"),
        Unguarded::Stalls(calls) => unguarded::link(definitions, link, calls),
    }
}

impl WrittenLink<'_> {
    fn name(&self) -> String {
        match self.unknowns {
            [only] => only.clone(),
            members => format!("({})", members.join(", ")),
        }
    }
}

impl WrittenDefinition {
    fn name_span(&self) -> Span {
        self.equations[0].name_span
    }

    fn applied_to(&self, patterns: &[Term]) -> String {
        let op = Op::Defined(self.symbol.clone());
        printer().term(&Term::new(op, patterns.iter().cloned(), self.symbol.result))
    }
}

fn printer<'a>() -> Printer<'a> {
    Printer::default().with_cap(MAX_TERM_WIDTH)
}

/// Where the type is left open, a number or list among the parameters suggests recursion on it.
fn means_stream(symbol: &Symbol) -> bool {
    let is_data = |ty: &Type| matches!(ty, Type::Num | Type::List(_));
    match symbol.result {
        Type::Any(_) | Type::Numeric(_) => !symbol.parameters.iter().any(is_data),
        result => result.holds_streams(),
    }
}

fn too_large(span: Span, subject: &str) -> Diagnostic {
    Diagnostic::new(Code::Limit, span, format!("{subject} is too large to check"))
        .note("a limit was reached before it was known whether there is exactly one solution")
}

fn missing_case(member: &WrittenDefinition, patterns: &[Term]) -> Diagnostic {
    let (name, case) = (&member.symbol.name, member.applied_to(patterns));
    let message = format!("the cases of `{name}` are incomplete: no equation matches `{case}`");
    Diagnostic::new(Code::BadRecursion, member.name_span(), message)
        .help(format!("add an equation that covers `{case}`"))
}

fn overlap(member: &WrittenDefinition, equations: [usize; 2], patterns: &[Term]) -> Diagnostic {
    let (name, case) = (&member.symbol.name, member.applied_to(patterns));
    let [first, second] = equations.map(|index| member.equations[index].name_span);
    let message = format!("the cases of `{name}` overlap: two equations match `{case}`");
    Diagnostic::new(Code::BadRecursion, second, message)
        .label(first, format!("this equation matches `{case}`"))
        .label(second, "and so does this one")
        .note("each equation holds on its own, so their order cannot choose between them")
        .help("use patterns that exclude each other, as `0` and `n + 1`, or `[]` and `a : as`")
}

fn not_decreasing(symbol: &Symbol, written: &WrittenEquation, call: &Term) -> Diagnostic {
    let or_guarded = if symbol.result.holds_streams() { " or is guarded" } else { "" };
    let mut message =
        format!("cannot show that the recursion of `{}` ends{or_guarded}", symbol.name);
    if call.is_well_formed() {
        message += &format!(": nothing decreases on the way through `{}`", printer().term(call));
    }
    let diagnostic = Diagnostic::new(Code::BadRecursion, written.name_span, message).note(
        "on every cycle of calls, some argument must shrink: to a part of its pattern, as `n` is \
         of `n + 1` and `as` of `a : as`, or to `n - 1` or ``n `div` 2`` where an `if` rules out 0",
    );
    let diagnostic = mark_call(diagnostic, written, call, "no argument keeps shrinking here");
    let is_multiple = |term: &&Term| {
        pattern::linear(term).is_some_and(|it| it.offset.is_zero() && it.factor > Rational::ONE)
    };
    match written.equation.left.args().iter().find(is_multiple) {
        Some(multiple) => diagnostic.help(format!(
            "`{}` also matches 0, where nothing is smaller: give 0 an equation of its own",
            printer().term(multiple)
        )),
        None if or_guarded.is_empty() => diagnostic,
        None => diagnostic.note("a cycle of calls may be guarded instead: it must give more elements than `tail` and the like take away"),
    }
}

fn without_cases(symbol: &Symbol, written: &WrittenEquation, call: &Term) -> Diagnostic {
    let name = &symbol.name;
    let message =
        format!("`{name}` is recursive, but is no stream and has no argument that decreases");
    let diagnostic = Diagnostic::new(Code::BadRecursion, written.name_span, message);
    let diagnostic = mark_call(diagnostic, written, call, "the recursive call");
    match symbol.result {
        Type::Function(..) => {
            diagnostic.help(format!("give `{name}` all its parameters left of the `=`"))
        }
        _ if symbol.parameters.is_empty() => diagnostic,
        _ => diagnostic
            .help("write one equation for each case: `0` and `n + 1`, or `[]` and `a : as`"),
    }
}

fn mark_call(
    diagnostic: Diagnostic,
    written: &WrittenEquation,
    call: &Term,
    label: &str,
) -> Diagnostic {
    match written.subterms.iter().find(|(_, term)| term == call) {
        Some((span, _)) => diagnostic.label(*span, label),
        None => diagnostic,
    }
}

/// The clause of a link by cases on whose call the recursion stalls.
pub fn clause_to_blame(unguarded: &Unguarded) -> Option<usize> {
    let Unguarded::Stalls(calls) = unguarded else { return None };
    stall::cycle(calls, 0).first().map(|stall| stall.call.equation)
}
