//! Theorems that are verified for fewer values than their statements seem to speak of.

use super::naturals::{adjective, annotated};
use crate::diagnostic::{Code, Diagnostic};
use crate::elaborate::fault::Binding;
use crate::elaborate::{Narrowed, TheoremItem};
use crate::eval::{Budget, Counterexample, refute};
use crate::kernel::{Assumption, Definitions, Equation, Sign, Statement, Term, Theory};
use crate::source::Span;
use crate::{print, rewrite};
use itertools::Itertools;

/// For each search. A statement that misleads fails at small values.
const BUDGET: Budget = Budget(100_000);

/// A variable, its place, and the sign that a reader may take it to have.
type Widened<'a> = (&'a Term, &'a Binding, Sign);

/// The warnings for a theorem that is verified.
pub fn misleading(theory: &Theory, theorem: &TheoremItem) -> Vec<Diagnostic> {
    let Some(statement) = theorem.statement.map(|id| theory.statement(id)) else {
        return Vec::new();
    };
    let (mut warnings, mut split, mut assumed) = (Vec::new(), Vec::new(), Vec::new());
    for narrowed in &theorem.narrowed {
        match narrowed {
            Narrowed::Type(binding) => warnings.push(narrowed_type(binding)),
            Narrowed::Sign { variable, binding, split: Some((span, sign)) } => {
                split.push(((variable, binding, *sign), *span));
            }
            Narrowed::Sign { variable, binding, split: None } => {
                if statement.assumptions.iter().any(|it| it.has_free(variable)) {
                    assumed.push((variable, binding, Sign::Any));
                }
            }
        }
    }
    let definitions = &theory.definitions;
    warnings.extend(by_splits(definitions, statement, &split));
    warnings.extend(by_assumptions(definitions, statement, &assumed));
    warnings
}

fn narrowed_type(binding: &Binding) -> Diagnostic {
    let (name, ty) = (&binding.name.text, print::ty(binding.ty));
    let message = format!(
        "the theorem is proved only for `{name}` of type `{ty}`, which its statement does not say"
    );
    let diagnostic = Diagnostic::new(Code::Misleading, binding.name.span, message)
        .note("the proof chooses this type, and what is assumed of all its values may fail for it");
    match binding.annotation.is_some() || ty.contains(" where ") {
        true => diagnostic.help("state the type in an annotation"),
        false => diagnostic.fix("state the type", binding.name.span, format!("({name} :: {ty})")),
    }
}

/// Only the proof makes some variables natural.
fn by_splits(
    definitions: &Definitions,
    statement: &Statement,
    splits: &[(Widened, Span)],
) -> Option<Diagnostic> {
    let variables = splits.iter().map(|(variable, _)| *variable).collect_vec();
    variables.first()?;
    let found = counterexample(definitions, statement, &variables)?;
    let is_at_fault = |((variable, ..), _): &&(Widened, Span)| {
        let mut values = found.assignment.iter().filter(|(it, _)| is_same(it, variable));
        values.any(|(_, value)| !value.chars().all(|digit| digit.is_ascii_digit()))
    };
    let ((_, binding, _), span) = splits.iter().find(is_at_fault).or(splits.first())?;
    let message = format!(
        "the theorem is proved only for natural `{}`, which its statement does not say",
        binding.name.text
    );
    let diagnostic = Diagnostic::new(Code::Misleading, binding.name.span, message)
        .label(*span, "only this makes it natural");
    Some(offer(diagnostic, Some(&found), binding, Sign::Natural))
}

/// The assumptions can hold, but not for the signs that were inferred.
fn by_assumptions(
    definitions: &Definitions,
    statement: &Statement,
    variables: &[Widened],
) -> Option<Diagnostic> {
    let (variable, binding, _) = variables.first()?;
    let absurd = Equation::new(Term::truth(false), Term::truth(true));
    if refute(definitions, &statement.assumptions, &[], &absurd, BUDGET).is_some() {
        return None;
    }
    let is_impossible = |statement: &Statement| {
        let particular = statement.assumptions.iter().filter(|it| it.bound().is_empty());
        rewrite::follows(definitions, &particular.map(Assumption::equation).collect_vec(), &absurd)
    };
    let found = counterexample(definitions, statement, variables);
    if found.is_none()
        && (!is_impossible(statement) || is_impossible(&widened(statement, variables, Sign::Any)))
    {
        return None;
    }
    let (name, sign) = (&binding.name.text, variable.variable_sign());
    let message =
        format!("`{name}` is taken to be {}, and then the assumptions never hold", adjective(sign));
    let diagnostic = Diagnostic::new(Code::Misleading, binding.name.span, message)
        .note("a variable in an exponent or an index is natural unless it is annotated");
    Some(offer(diagnostic, found.as_ref(), binding, sign))
}

fn offer(
    diagnostic: Diagnostic,
    found: Option<&Counterexample>,
    binding: &Binding,
    sign: Sign,
) -> Diagnostic {
    let diagnostic = found.into_iter().fold(diagnostic, |diagnostic, found| {
        let value =
            |(variable, value): &(Term, String)| format!("`{} = {value}`", print::term(variable));
        let values = found.assignment.iter().map(value).format(", ");
        diagnostic.note(format!("as it is written, the statement is false for {values}"))
    });
    let advice = format!("say that `{}` is {}", binding.name.text, adjective(sign));
    match annotated(binding, sign) {
        Some((span, text)) => diagnostic.fix(advice, span, text),
        None => diagnostic.help(advice),
    }
}

/// Integers come first, since a fraction is outside the domain of more operations.
fn counterexample(
    definitions: &Definitions,
    statement: &Statement,
    variables: &[Widened],
) -> Option<Counterexample> {
    [Sign::Integer, Sign::Any].into_iter().find_map(|least| {
        let Statement { assumptions, claim, .. } = widened(statement, variables, least);
        claim.implications().into_iter().find_map(|(premises, goals)| {
            goals.iter().find_map(|goal| refute(definitions, &assumptions, premises, goal, BUDGET))
        })
    })
}

fn widened(statement: &Statement, variables: &[Widened], least: Sign) -> Statement {
    statement.map(|term| {
        term.replace(&mut |part| {
            let (_, _, sign) = variables.iter().find(|(variable, ..)| *variable == part)?;
            let own = part.as_variable()?;
            Some(Term::variable(own.name.clone(), own.id, least.max(*sign), part.ty()))
        })
    })
}

fn is_same(a: &Term, b: &Term) -> bool {
    a.as_variable().map(|it| it.id) == b.as_variable().map(|it| it.id)
}
