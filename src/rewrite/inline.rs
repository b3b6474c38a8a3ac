//! Expands abbreviations, lambdas and projections, and turns `map` into arithmetic and back.

use super::arbitrary;
use crate::kernel::{Builtin, Definition, Definitions, Sign, Term, Type, TypeSubstitution};

/// How many abbreviations and lambdas one call may expand.
const MAX_EXPANSIONS: usize = 200;

/// `term` with lambdas applied and abbreviations expanded, as far as that stays small.
pub fn inlined(term: &Term, definitions: &Definitions) -> Term {
    fn inline(term: &Term, definitions: &Definitions, fuel: &mut usize) -> Term {
        if *fuel == 0 || term.size() > 10_000 {
            return term.clone();
        }
        let term = term.with_args(term.args().iter().map(|arg| inline(arg, definitions, fuel)));
        let expanded = match term.as_builtin() {
            Some((Builtin::Apply, [function, argument])) => function.beta(argument),
            _ => abbreviated(&term, definitions),
        };
        let Some(expanded) = expanded else { return term };
        *fuel = fuel.saturating_sub(1);
        inline(&expanded, definitions, fuel)
    }
    inline(term, definitions, &mut { MAX_EXPANSIONS })
}

/// What a call of an abbreviation stands for.
pub fn abbreviated(call: &Term, definitions: &Definitions) -> Option<Term> {
    definitions.get(call.as_defined()?).filter(|definition| !definition.recursive)?;
    unfolded(call, definitions)
}

/// The body of a definition that has no cases, at the arguments of `call`.
pub fn unfolded(call: &Term, definitions: &Definitions) -> Option<Term> {
    let definition =
        definitions.get(call.as_defined()?).filter(|definition| !is_by_cases(definition))?;
    let equation = definition.equations.first()?;
    let mut types = TypeSubstitution::default();
    let mut pairs = equation.left.args().iter().zip(call.args()).chain([(&equation.left, call)]);
    pairs
        .all(|(pattern, actual)| types.bind(pattern.ty(), actual.ty()))
        .then(|| equation.right.substitute(&types, equation.left.args(), call.args()))
}

fn is_by_cases(definition: &Definition) -> bool {
    let mut patterns = definition.equations.iter().flat_map(|equation| equation.left.args());
    patterns.any(|pattern| pattern.as_variable().is_none())
}

/// Whether each element of this stream depends only on the same element of its arguments.
pub fn is_pointwise(term: &Term) -> bool {
    use Builtin::{Choose, Map, Zip};
    let lifts = |(op, _): (Builtin, _)| op.is_arithmetic() || matches!(op, Map | Zip | Choose);
    term.ty().is_stream() && term.as_builtin().is_some_and(lifts)
}

/// `map f s` or `zip f s t` as arithmetic on the streams, if `f` is arithmetic.
pub fn lifted(term: &Term, definitions: &Definitions) -> Option<Term> {
    let (function, streams) = term.args().split_first()?;
    let mut elements = Vec::new();
    let mut body = function.clone();
    for stream in streams {
        let Type::Stream(element) = stream.ty() else { return None };
        let element = arbitrary(*element, Sign::Any, [&body]);
        body = Builtin::Apply.of([&body, &element]);
        elements.push(element);
    }
    lift(&inlined(&body, definitions), &elements, streams)
}

/// Arithmetic on one stream, as a `map` over it.
pub fn as_map(term: &Term) -> Option<Term> {
    fn lower<'t>(term: &'t Term, element: &Term, stream: &mut Option<&'t Term>) -> Option<Term> {
        match term.as_builtin() {
            Some((Builtin::Repeat, [a])) => Some(a.clone()),
            Some((op, args)) if op.is_arithmetic() => {
                let args: Option<Vec<Term>> =
                    args.iter().map(|arg| lower(arg, element, stream)).collect();
                Some(Term::builtin(op, args?))
            }
            _ => match term.as_number() {
                Some(value) => Some(Term::number(value.clone(), Type::Num)),
                None => (*stream.get_or_insert(term) == term).then(|| element.clone()),
            },
        }
    }
    term.as_builtin().filter(|(op, _)| op.is_arithmetic() && term.ty() == Type::NUMBERS)?;
    let (element, mut stream) = (arbitrary(Type::Num, Sign::Any, [term]), None);
    let body = lower(term, &element, &mut stream)?;
    Some(Builtin::Map.of([&Term::lambda(&element, &body), stream?]))
}

fn lift(body: &Term, elements: &[Term], streams: &[Term]) -> Option<Term> {
    if let Some(position) = elements.iter().position(|element| element == body) {
        return Some(streams[position].clone());
    }
    if !elements.iter().any(|element| body.contains(element)) {
        return Some(Builtin::Repeat.of([body]));
    }
    let (op, args) = body.as_builtin().filter(|(op, _)| op.is_arithmetic())?;
    let args: Option<Vec<Term>> = args.iter().map(|arg| lift(arg, elements, streams)).collect();
    Some(Term::builtin(op, args?))
}

/// Without the projections of tuples that are written out.
pub fn projected(term: &Term) -> Term {
    let term = term.with_args(term.args().iter().map(projected));
    match term.as_builtin() {
        Some((Builtin::First, [pair])) if pair.is(Builtin::Pair) => pair.args()[0].clone(),
        Some((Builtin::Second, [pair])) if pair.is(Builtin::Pair) => pair.args()[1].clone(),
        _ => term,
    }
}
