//! Says why a number is not known to be natural.

use super::flow::{Cause, Demand, Origin};
use super::tree::Variable;
use super::unify::Shape;
use super::unit::Unit;
use crate::diagnostic::{Code, Diagnostic};
use crate::source::Span;

pub fn not_natural(unit: &Unit, span: Span, demand: &Demand, origin: &Origin) -> Diagnostic {
    let reason = match demand {
        Demand::Exponent => "an exponent must be".into(),
        Demand::Count => "the count of `replicate` must be".into(),
        Demand::Parameter(name) => format!("`{name}` needs it to be"),
        Demand::Variable(name) => format!("a value for `{name}` must be"),
        Demand::Annotated => "its annotation says `Nat`".into(),
    };
    let message = format!("{} is not known to be natural, but {reason}", unit.quote(span));
    let diagnostic = Diagnostic::new(Code::Type, span, message);
    let cause = match origin.cause {
        Cause::Variable(variable) => return any_number(unit, diagnostic, unit.variable(variable)),
        Cause::Operator("-") => "`-` can give a negative number".into(),
        Cause::Operator(name) => format!("`{name}` can give a number that is not whole"),
        Cause::Fraction => "this is a fraction".to_string(),
    };
    let diagnostic = match &origin.through {
        None => diagnostic.label(origin.span, cause),
        Some((used, name)) if used.file == origin.span.file => diagnostic
            .label(*used, format!("`{name}` is not known to be natural"))
            .label(origin.span, cause),
        Some((used, name)) => diagnostic.label(*used, format!("inside `{name}`, {cause}")),
    };
    diagnostic.note("what is built from naturals without `-`, `/` or `sqrt` is known to be natural")
}

fn any_number(unit: &Unit, diagnostic: Diagnostic, variable: &Variable) -> Diagnostic {
    let name = variable.name;
    let diagnostic = diagnostic.label(variable.span, format!("`{name}` can be any number"));
    let advice = format!("if `{name}` is meant to be natural, say so");
    if let Some(annotation) = variable.annotation {
        let stated = unit.text(annotation.span);
        return match stated.rsplit_once("Num") {
            Some((before, after)) => {
                diagnostic.fix(advice, annotation.span, format!("{before}Nat{after}"))
            }
            None => diagnostic,
        };
    }
    let is_listed = unit.end_of_variables.is_some_and(|end| variable.span.end <= end.end);
    let natural = match unit.types.shape(variable.ty) {
        _ if !is_listed => return diagnostic,
        Shape::Stream(_) => "Stream Nat",
        Shape::List(_) => "[Nat]",
        Shape::Function(..) => return diagnostic.help(format!("{advice} in an annotation")),
        _ => "Nat",
    };
    diagnostic.fix(advice, variable.span, format!("({name} :: {natural})"))
}
