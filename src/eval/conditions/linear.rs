//! Solves an equation that is linear in a variable, point-wise or as a power series.

use super::solve::Solution;
use crate::eval::budget::{Budget, Outcome};
use crate::eval::machine::{Handle, Machine};
use crate::eval::samples::{GENERIC, Samples};
use crate::eval::variables_of;
use crate::kernel::{Assumption, Builtin, Definitions, Equation, Term, Type};
use Builtin::*;

/// How many variables of one equation are tried.
const MAX_VARIABLES: usize = 6;
const SLOPE_BUDGET: Budget = Budget(10_000);

#[derive(Clone, Copy, PartialEq, Eq)]
enum Ring {
    Pointwise,
    Series,
}

/// One for each variable that allows it, those that need not be natural first.
pub fn solutions(definitions: &Definitions, bound: &[Term], equation: &Equation) -> Vec<Solution> {
    let ty = equation.left.ty();
    if !bound.is_empty() || !ty.is_numeric() {
        return Vec::new();
    }
    let difference = Subtract.of(equation.sides());
    let mut variables = variables_of([&difference]);
    variables.retain(|variable| variable.ty() == ty);
    variables.sort_by_key(|variable| variable.is_natural_variable());
    let solve = |variable: &Term| {
        let ring = [Ring::Pointwise, Ring::Series]
            .into_iter()
            .find(|ring| is_linear(&difference, variable, *ring))?;
        root(definitions, &difference, variable, ring)
    };
    variables.iter().take(MAX_VARIABLES).filter_map(solve).collect()
}

/// Where `term` is 0. As it is `slope * variable + offset`, two of its values give both.
fn root(definitions: &Definitions, term: &Term, variable: &Term, ring: Ring) -> Option<Solution> {
    let at = |value: Term| term.replace(&mut |part| (part == variable).then(|| value.clone()));
    let number = |value: u8| Term::number(value, Type::Num);
    let offset = at(Term::number(0, term.ty()));
    let (one, divide) = match ring {
        Ring::Pointwise => (Term::number(1, term.ty()), Divide),
        Ring::Series => (Const.of([&number(1)]), SeriesDivide),
    };
    let slope = Subtract.of([&at(one), &offset]);
    if starts_with_zero(definitions, &slope) != Ok(false) {
        return None;
    }
    let provided = match ring {
        Ring::Pointwise => {
            Assumption::Equation { bound: vec![], equation: Equation::non_zero(&slope) }
        }
        Ring::Series => Assumption::Differ(Head.of([&slope]), number(0)),
    };
    let value = divide.of([&Negate.of([&offset]), &slope]);
    Some(Solution { variable: variable.clone(), value, provided: Some(provided) })
}

fn is_linear(term: &Term, variable: &Term, ring: Ring) -> bool {
    let linear = |part: &Term| is_linear(part, variable, ring);
    let is_free = |part: &Term| !part.contains(variable);
    let is_factor = |part: &Term| is_free(part) && (ring == Ring::Pointwise || is_constant(part));
    match (term.as_builtin(), ring) {
        (Some((Add | Subtract | Negate, args)), _) => args.iter().all(linear),
        (Some((Multiply, [a, b])), _) if is_factor(a) => linear(b),
        (Some((Multiply | Divide, [a, b])), _) if is_factor(b) => linear(a),
        (Some((Cons | Convolve, [a, b])), Ring::Series) if is_free(a) => linear(b),
        (Some((Convolve | SeriesDivide, [a, b])), Ring::Series) if is_free(b) => linear(a),
        _ => term == variable || is_free(term),
    }
}

fn is_constant(stream: &Term) -> bool {
    match stream.as_builtin() {
        Some((Repeat, _)) => true,
        Some((builtin, args)) => builtin.is_arithmetic() && args.iter().all(is_constant),
        None => stream.as_number().is_some(),
    }
}

/// At generic values of its variables. If so, it probably has no reciprocal at any.
fn starts_with_zero(definitions: &Definitions, slope: &Term) -> Outcome<bool> {
    let mut machine = Machine::new(definitions, SLOPE_BUDGET);
    Samples::default().assign(&mut machine, variables_of([slope]).iter().zip(GENERIC..))?;
    let slope = machine.load(slope)?;
    Ok(machine.number_at(slope, 0)? == Handle::Small(0))
}
