//! Theorems that are verified for fewer values than their statements seem to speak of.

use super::naturals::{adjective, annotated};
use crate::diagnostic::{Code, Diagnostic};
use crate::elaborate::fault::Binding;
use crate::elaborate::{Narrowed, TheoremItem};
use crate::eval::{Budget, Counterexample, refute};
use crate::kernel::{
    Assumption, Builtin, Definitions, Equation, Rational, Sign, Statement, Term, Theory, Type,
    TypeSubstitution,
};
use crate::source::Span;
use crate::{print, rewrite};
use itertools::Itertools;

/// For each search. A statement that misleads fails at small values.
const BUDGET: Budget = Budget(100_000);

const MAX_NUMERALS: usize = 4;
/// Through so many calls a variable is followed.
const MAX_CALL_DEPTH: usize = 2;

/// A variable, its place, and the sign that a reader may take it to have.
type Widened<'a> = (&'a Term, &'a Binding, Sign);

/// The warnings for a theorem that is verified.
pub fn misleading(theory: &Theory, theorem: &TheoremItem) -> Vec<Diagnostic> {
    let Some(statement) = theorem.statement.map(|id| theory.statement(id)) else {
        return Vec::new();
    };
    let (mut warnings, mut split, mut assumed) = (Vec::new(), Vec::new(), Vec::new());
    let (definitions, mut choice) = (&theory.definitions, None);
    let sides = statement.claim.equations().flat_map(Equation::sides).collect_vec();
    for narrowed in &theorem.narrowed {
        match narrowed {
            Narrowed::Type(binding) => warnings.push(narrowed_type(binding).note(
                "the proof chooses this type, and what is assumed of all its values may fail for it",
            )),
            Narrowed::Choice(binding, open) => choice = Some((binding, open)),
            Narrowed::Sign { variable, binding, split: Some((span, sign)) } => {
                split.push(((variable, binding, *sign), Some(*span)));
            }
            Narrowed::Sign { variable, binding, split: None } => {
                if is_treated_as_any_number(definitions, &sides, variable, MAX_CALL_DEPTH) {
                    split.push(((variable, binding, Sign::Any), None));
                } else if statement.assumptions.iter().any(|it| it.has_free(variable)) {
                    assumed.push((variable, binding, Sign::Any));
                }
            }
        }
    }
    warnings.extend(by_splits(definitions, statement, &split));
    warnings.extend(by_assumptions(definitions, statement, &assumed));
    if let Some((binding, open)) = choice.filter(|_| warnings.is_empty()) {
        warnings.extend(by_choice(definitions, open, binding));
    }
    warnings
}

/// The statement leaves the choice between numbers and streams `open`, and fails for one of them.
fn by_choice(definitions: &Definitions, open: &Statement, binding: &Binding) -> Option<Diagnostic> {
    [(Type::Num, "numbers"), (Type::NUMBERS, "streams")].into_iter().find_map(|(ty, kind)| {
        let mut types = TypeSubstitution::default();
        for equation in open.equations() {
            let parts = equation.sides().into_iter().flat_map(Term::subterms_and_bodies);
            let mut undecided = parts.map(Term::ty).filter(|it| matches!(it, Type::Numeric(_)));
            undecided.all(|variable| types.bind(variable, ty)).then_some(())?;
        }
        let chosen = |term: &Term| term.with_types(&types);
        let mut instance = open.map(chosen);
        for assumption in &mut instance.assumptions {
            if let Assumption::Equation { bound, .. } = assumption {
                *bound = bound.iter().map(chosen).collect();
            }
        }
        refuted(definitions, &instance)?;
        let note = format!("the proof chooses this type, and the statement is false for {kind}");
        Some(narrowed_type(binding).note(note))
    })
}

fn narrowed_type(binding: &Binding) -> Diagnostic {
    let (name, ty) = (&binding.name.text, print::ty(binding.ty));
    let message = format!(
        "the theorem is proved only for `{name}` of type `{ty}`, which its statement does not say"
    );
    let diagnostic = Diagnostic::new(Code::Misleading, binding.name.span, message);
    match binding.annotation.is_some() || ty.contains(" where ") {
        true => diagnostic.help("state the type in an annotation"),
        false => diagnostic.fix("state the type", binding.name.span, format!("({name} :: {ty})")),
    }
}

/// Whether `terms` do with it, or with a part of it, what is idle for a natural, as `abs x` and
/// `x < 0` are; or pass it to a definition that does.
fn is_treated_as_any_number(
    definitions: &Definitions,
    terms: &[&Term],
    variable: &Term,
    depth: usize,
) -> bool {
    use Builtin::{Abs, Floor, Less, Max, Min};
    let is_zero = |term: &Term| term.as_number().is_some_and(Rational::is_zero);
    let is_passed_on = |call: &Term| {
        let definition = call.as_defined().filter(|_| depth > 0).and_then(|it| definitions.get(it));
        definition.into_iter().flat_map(|it| &it.equations).any(|Equation { left, right }| {
            let mut places = call.args().iter().zip(left.args());
            places.any(|(argument, parameter)| {
                argument == variable
                    && is_treated_as_any_number(definitions, &[right], parameter, depth - 1)
            })
        })
    };
    terms.iter().flat_map(|it| it.subterms()).any(|term| match term.as_builtin() {
        Some((Abs | Floor, [only])) => whole(only) == variable,
        Some((Less | Min | Max, [a, b])) if whole(a) == variable => is_zero(b),
        Some((Min | Max, [a, b])) => is_zero(a) && whole(b) == variable,
        _ => is_passed_on(term),
    })
}

/// The stream or tuple that `term` is a part of, or else the term itself.
fn whole(term: &Term) -> &Term {
    use Builtin::{At, First, Head, Second, Tail};
    match term.as_builtin() {
        Some((Head | Tail | At | First | Second, [inner, ..])) => whole(inner),
        _ => term,
    }
}

/// Some variables are natural, although the statement reads as if they were not. Each comes with
/// the split that makes it so, if it is one.
fn by_splits(
    definitions: &Definitions,
    statement: &Statement,
    splits: &[(Widened, Option<Span>)],
) -> Option<Diagnostic> {
    let variables = splits.iter().map(|(variable, _)| *variable).collect_vec();
    variables.first()?;
    let found = counterexample(definitions, statement, &variables)
        .or_else(|| variables.iter().find_map(|it| near_numerals(definitions, statement, it)))?;
    let is_at_fault = |((variable, ..), _): &&(Widened, Option<Span>)| {
        let mut values = found.assignment.iter().filter(|(it, _)| is_same(it, variable));
        values.any(|(_, value)| !value.chars().all(|digit| digit.is_ascii_digit()))
    };
    let ((_, binding, _), span) = splits.iter().find(is_at_fault).or(splits.first())?;
    let message = format!(
        "the theorem is proved only for natural `{}`, which its statement does not say",
        binding.name.text
    );
    let diagnostic = Diagnostic::new(Code::Misleading, binding.name.span, message);
    let diagnostic =
        span.iter().fold(diagnostic, |it, span| it.label(*span, "only this makes it natural"));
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
    [Sign::Integer, Sign::Any]
        .into_iter()
        .find_map(|least| refuted(definitions, &widened(statement, variables, least)))
}

/// The samples of a search are small, so the statement's own numerals suggest more.
fn near_numerals(
    definitions: &Definitions,
    statement: &Statement,
    (variable, _, sign): &Widened,
) -> Option<Counterexample> {
    let terms = statement.claim.equations().flat_map(Equation::sides).flat_map(Term::subterms);
    let numerals = terms.filter_map(Term::as_number).filter(|it| **it > Rational::from(3));
    let values = numerals
        .unique()
        .take(MAX_NUMERALS)
        .flat_map(|it| [-it - Rational::ONE, -it, Rational::ONE / it]);
    values.filter(|it| variable.ty() == Type::Num && (*sign == Sign::Any || it.is_int())).find_map(
        |value| {
            let number = Term::number(value.clone(), Type::Num);
            let at = statement
                .map(|it| it.replace(&mut |part| (part == *variable).then(|| number.clone())));
            let mut found = refuted(definitions, &at)?;
            found.assignment.insert(0, ((*variable).clone(), value.to_string()));
            Some(found)
        },
    )
}

fn refuted(definitions: &Definitions, statement: &Statement) -> Option<Counterexample> {
    statement.claim.implications().into_iter().find_map(|(premises, goals)| {
        goals
            .iter()
            .find_map(|goal| refute(definitions, &statement.assumptions, premises, goal, BUDGET))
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
