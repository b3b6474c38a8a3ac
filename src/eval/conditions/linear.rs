//! Solves an equation that is linear in a variable, point-wise or as a power series.

use super::solve::Solution;
use crate::eval::samples::Domain;
use crate::eval::variables_of;
use crate::kernel::{Assumption, Builtin, Equation, Term, Type};
use Builtin::*;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Ring {
    Pointwise,
    Series,
}

/// One for each variable that allows it, those that need not be natural first.
pub fn solutions(bound: &[Term], equation: &Equation) -> Vec<Solution> {
    let ty = equation.left.ty();
    if !bound.is_empty() || !ty.is_numeric() {
        return Vec::new();
    }
    let difference = Subtract.of(equation.sides());
    let mut variables = variables_of([&difference]);
    variables.retain(|variable| variable.ty() == ty);
    variables.sort_by_key(|variable| Domain::of(variable).natural);
    let solve = |variable: &Term| {
        let ring = [Ring::Pointwise, Ring::Series]
            .into_iter()
            .find(|ring| is_linear(&difference, variable, *ring))?;
        reaches_head(&difference, variable).then(|| root(&difference, variable, ring))
    };
    variables.iter().filter_map(solve).take(2).collect()
}

/// Where `term` is 0. As it is `slope * variable + offset`, two of its values give both.
fn root(term: &Term, variable: &Term, ring: Ring) -> Solution {
    let at = |value: Term| term.replace(&mut |part| (part == variable).then(|| value.clone()));
    let number = |value: u8| Term::number(value, Type::Num);
    let offset = at(Term::number(0, term.ty()));
    let (one, divide) = match ring {
        Ring::Pointwise => (Term::number(1, term.ty()), Divide),
        Ring::Series => (Const.of([&number(1)]), SeriesDivide),
    };
    let slope = Subtract.of([&at(one), &offset]);
    let provided = match ring {
        Ring::Pointwise => {
            Assumption::Equation { bound: vec![], equation: Equation::non_zero(&slope) }
        }
        Ring::Series => Assumption::Differ(Head.of([&slope]), number(0)),
    };
    let value = divide.of([&Negate.of([&offset]), &slope]);
    Solution { variable: variable.clone(), value, provided: Some(provided) }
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

/// Whether the variable occurs other than behind a `≺`. If not, the slope has no reciprocal.
fn reaches_head(term: &Term, variable: &Term) -> bool {
    term == variable
        || (!term.is(Cons) && term.args().iter().any(|arg| reaches_head(arg, variable)))
}
