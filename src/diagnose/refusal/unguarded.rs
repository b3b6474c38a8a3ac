//! The message for equations that cannot be shown to be guarded.

use super::stall::{self, Stall};
use super::{WrittenDefinition, WrittenLink, printer};
use crate::diagnostic::{Code, Diagnostic};
use crate::eval::{self, CircularElement, Recursion};
use crate::kernel::{Builtin, Call, Definitions, LinkEquation, Production, Sign, Step, Term, Type};
use crate::print::Printer;
use crate::source::Span;
use itertools::Itertools;

/// Of a longer cycle or way, only so many calls or operations are shown.
const MAX_SHOWN: usize = 4;

/// How far to look for an example of an operation that looks ahead.
const MAX_EXAMPLE: u64 = 100_000;

pub fn definition(
    definitions: &Definitions,
    group: &[WrittenDefinition],
    calls: &[Call],
) -> Diagnostic {
    let mut cycle = stall::cycle(calls, 0);
    let worst =
        cycle.iter().position_min_by_key(|stall| (stall.fixed >= stall.known, stall.call.caller));
    cycle.rotate_left(worst.unwrap_or(0));
    let name = |member: usize| &*group[member].symbol.name;
    let written = |stall: &Stall| &group[stall.call.caller].equations[stall.call.equation];
    let subject = format!("`{}`", name(cycle[0].call.caller));
    let mut diagnostic = headline(written(&cycle[0]).name_span, &subject, &cycle, printer());
    for stall in cycle.iter().take(MAX_SHOWN) {
        diagnostic = mark(diagnostic, stall, name(stall.call.caller), &written(stall).subterms);
    }
    if let [_, _, ..] = cycle[..] {
        let shown = cycle.iter().take(MAX_SHOWN).map(|stall| name(stall.call.caller)).join("` → `");
        let rest = if cycle.len() > MAX_SHOWN { " → …" } else { "" };
        diagnostic = diagnostic.note(format!("the cycle is `{shown}`{rest} → {subject}"));
    }
    let equations = |member: &WrittenDefinition| {
        (member.symbol.clone(), member.equations.iter().map(|e| e.equation.clone()).collect())
    };
    let members: Vec<_> = group.iter().map(equations).collect();
    let circular = eval::first_circular_element(definitions, Recursion::Group(&members));
    let diagnostic = conclude(diagnostic, circular, "");
    let all_lead_by = |lead, from| {
        calls.iter().flat_map(|call| &call.place.production).all(|it| it.leads_by(lead, from))
    };
    if all_lead_by(1, 1) {
        diagnostic.help("only the first element is left open: state it, as in `a ≺ tail (…)`")
    } else if cycle[0].fixed == 0 && all_lead_by(0, 0) {
        diagnostic.help("put a first element in front of the recursion, as in `a ≺ …`")
    } else {
        diagnostic
    }
}

pub fn link(definitions: &Definitions, link: &WrittenLink, calls: &[Call]) -> Diagnostic {
    let (name, equation) = (&link.name(), link.equation);
    let cycle = stall::cycle(calls, u64::from(equation.given_head.is_some()));
    let subject = format!("the equation for `{name}`");
    let diagnostic = headline(link.span, &subject, &cycle, printer().with_unknowns(link.unknowns));
    let member = link.unknowns.get(cycle[0].call.caller).unwrap_or(name);
    let diagnostic = mark(diagnostic, &cycle[0], member, link.subterms);
    let circular = eval::first_circular_element(definitions, Recursion::Link(equation));
    let diagnostic = conclude(diagnostic, circular, name);
    match head_that_would_do(definitions, equation) {
        Some(head) => diagnostic.help(format!(
            "it is guarded from the second element on: add `given head {name} = {head}`"
        )),
        None => diagnostic,
    }
}

/// `…` if any given head makes the equation guarded, or else `0` if that does.
fn head_that_would_do(definitions: &Definitions, link: &LinkEquation) -> Option<String> {
    let (Type::Stream(element), None) = (link.body().ty(), &link.given_head) else { return None };
    let would_do = |head: &Term| {
        let given_head = Some(head.clone());
        definitions.check_link(&LinkEquation { given_head, ..link.clone() }).is_ok()
    };
    let heads =
        [(Term::variable("…", 0, Sign::Any, *element), "…"), (Term::number(0, *element), "0")];
    heads.into_iter().find(|(head, _)| would_do(head)).map(|(_, text)| text.into())
}

fn headline(span: Span, subject: &str, cycle: &[Stall], printer: Printer) -> Diagnostic {
    let culprits: Vec<_> = cycle.iter().flat_map(|stall| looks_ahead(stall, printer)).collect();
    let reason = match culprits.first() {
        Some(culprit) => format!("`{}` {}", culprit.operation, culprit.fault),
        None if cycle[0].fixed == 0 => "no element comes before the recursion".into(),
        None => "the recursion gains no element".into(),
    };
    let message = format!("cannot show that {subject} is guarded: {reason}");
    let notes = culprits.into_iter().map(|culprit| culprit.detail).unique().take(MAX_SHOWN);
    notes.fold(Diagnostic::new(Code::Unguarded, span, message), Diagnostic::note)
}

fn mark(
    diagnostic: Diagnostic,
    stall: &Stall,
    caller: &str,
    subterms: &[(Span, Term)],
) -> Diagnostic {
    let Some(span) = stall::locate(&stall.call.place, subterms) else { return diagnostic };
    let is_stream = may_be_stream(&stall.call.place.term);
    let is_bounded = stall.call.place.production.as_ref().is_none_or(Production::is_bounded);
    let needed = match stall.known {
        _ if !is_stream => "this".into(),
        _ if is_bounded => "any element of this".into(),
        known => format!("element {known} of this"),
    };
    let element = format!("element {} of ", stall.fixed);
    let part = if may_be_stream(stall::body(&stall.call.place)) { &element } else { "" };
    diagnostic.label(span, format!("{part}`{caller}` may need {needed}"))
}

fn conclude(
    diagnostic: Diagnostic,
    circular: Option<CircularElement>,
    unknown: &str,
) -> Diagnostic {
    let diagnostic = match circular {
        Some(element) => diagnostic.note(circular_note(&element, unknown)),
        None => diagnostic,
    };
    diagnostic.note(
        "in a guarded equation, each element needs only earlier elements of the recursion \
         (elements count from 0)",
    )
}

fn circular_note(element: &CircularElement, unknown: &str) -> String {
    let CircularElement { symbol, index, needs, assignment } = element;
    let name = symbol.as_ref().map_or(unknown, |symbol| &symbol.name);
    let needed =
        if needs == index { "itself".into() } else { format!("the later element {needs}") };
    let value =
        |(variable, value): &(Term, String)| format!("{} = {value}", printer().term(variable));
    let values = assignment.iter().map(value).join(" and ");
    let sample = if values.is_empty() { values } else { format!(", for {values}") };
    format!("element {index} of `{name}` depends on {needed}{sample}")
}

/// An operation that needs more elements than it gives.
struct Culprit {
    operation: String,
    /// Completes a sentence about the operation.
    fault: &'static str,
    detail: String,
}

/// Innermost first.
fn looks_ahead(stall: &Stall, printer: Printer) -> Vec<Culprit> {
    let steps = stall::steps(&stall.call.place);
    let culprit = |(index, (step, argument)): (usize, &(&Step, &Term))| {
        let production = step.production.as_ref()?;
        if !may_be_stream(argument) || production.leads_by(0, 0) {
            return None;
        }
        if step.operation.is_well_formed() {
            return Some(Culprit::new(&step.operation, argument, production, printer));
        }
        // A part of a lambda's body cannot be printed on its own.
        let (around, _) =
            steps[index..].iter().find(|(step, _)| step.operation.is_well_formed())?;
        let operation = printer.term(&around.operation);
        let detail = format!("the body of `{operation}` needs later elements of the recursion");
        Some(Culprit { operation, fault: "looks ahead", detail })
    };
    steps.iter().enumerate().filter_map(culprit).take(MAX_SHOWN).collect()
}

fn may_be_stream(term: &Term) -> bool {
    let is_open = matches!(term.ty(), Type::Any(_) | Type::Numeric(_));
    term.ty().is_stream() || (is_open && !term.is(Builtin::Head))
}

impl Culprit {
    fn new(term: &Term, argument: &Term, production: &Production, printer: Printer) -> Culprit {
        let (operation, argument) = (printer.term(term), printer.term(argument));
        let example = (0..MAX_EXAMPLE).find(|n| production.at(*n) < *n);
        let Some(n) = example.filter(|_| !production.is_bounded()) else {
            let detail = if term.is(Builtin::Apply) {
                format!("the function in `{operation}` could use any element of `{argument}`")
            } else {
                format!("no bound is known on how far `{operation}` looks into `{argument}`")
            };
            return Culprit { operation, fault: "may look ahead", detail };
        };
        let index = production.at(n);
        let needs = (n..MAX_EXAMPLE).find(|more| production.at(more + 1) > index).unwrap_or(n);
        let detail =
            format!("element {index} of `{operation}` may need element {needs} of `{argument}`");
        Culprit { operation, fault: "looks ahead", detail }
    }
}
