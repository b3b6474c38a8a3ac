//! From a recursion at the values that it starts with, to the same at any values.

use super::{Conjecture, Guesser};
use crate::kernel::Builtin::*;
use crate::kernel::{Assumption, Equation, Op, Sign, Term, Type};
use crate::prove::guess::states::Recursion;
use crate::prove::guess::{Names, Vocabulary, put, put_all, variables};
use itertools::{Itertools, iproduct};

/// How many rounds the calls of one equation may be apart.
const MAX_ROUNDS: usize = 3;
const MAX_STARTS: usize = 3;

impl Guesser<'_, '_> {
    /// If the equation relates a call to the same some rounds later: from `f 1 1 = g (f 0 1)` to
    /// `f (n + 1) (a * (n + 1)) = g (f n a)`.
    pub(super) fn by_states(&mut self, equation: &Equation) -> Option<Conjecture> {
        let calls = calls(equation);
        calls.iter().find_map(|start| {
            let recursion = Recursion::of(start, self.simplifier.definitions)?;
            let (mut names, mut choices) = (self.names.clone(), Vec::new());
            let mut args = start.args().to_vec();
            for at in &recursion.positions {
                args[*at] = opened(&args[*at], recursion.sign(*at), &mut names, &mut choices);
            }
            let (mut round, mut pairs) = (start.with_args(args), Vec::new());
            for _ in 0..=MAX_ROUNDS {
                let carried = |at: usize| recursion.positions.contains(&at);
                for call in calls.iter().filter(|call| call.op() == start.op()) {
                    let mut own = call.args().iter().zip(round.args()).enumerate();
                    let is_round = own.all(|(at, (arg, general))| {
                        !carried(at)
                            || self.simplifier.simplify(&put_all(general, &choices)) == *arg
                    });
                    let sources =
                        (0..call.args().len()).map(|at| if carried(at) { &round } else { call });
                    let args = sources.enumerate().map(|(at, source)| source.args()[at].clone());
                    pairs.extend(is_round.then(|| ((*call).clone(), call.with_args(args))));
                }
                let next = recursion.next(&round);
                round = next.with_args(next.args().iter().map(|it| self.tidied(it)).collect_vec());
            }
            (!choices.is_empty() && pairs.len() > 1).then_some(())?;
            let guesses = shifted(&equation.map(|side| put_all(side, &pairs)), &choices);
            let general =
                guesses.into_iter().find(|it| self.tester.holds(it, &[]) == Some(true))?;
            self.conjecture(&general, &[], choices)
        })
    }

    /// Puts a variable for a constant argument on one side, and looks for another side that fits.
    pub(super) fn by_any_start(
        &mut self,
        equation: &Equation,
        assumptions: &[Assumption],
    ) -> Vec<Conjecture> {
        let ways = [equation.clone(), equation.flipped()];
        let starts = ways.iter().flat_map(|way| {
            let calls = way.left.subterms().filter(|it| it.as_defined().is_some()).unique();
            calls.flat_map(move |call| {
                call.args().iter().positions(is_constant).map(move |at| (way, call, at))
            })
        });
        let starts = starts.take(MAX_STARTS).collect_vec();
        let conjectures = starts.into_iter().filter_map(|(way, call, at)| {
            let (constant, mut args) = (&call.args()[at], call.args().to_vec());
            let sign = self.simplifier.definitions.sign(constant);
            let sign = if constant.is(Nil) { Sign::Any } else { sign };
            let variable = self.names.clone().variable(constant.ty(), sign);
            args[at] = variable.clone();
            let left = put(&way.left, call, &call.with_args(args));
            let mut rights =
                images(equation, &variable).into_iter().map(|it| put(&way.right, constant, &it));
            let general = |right| Equation::new(left.clone(), right);
            let right = rights
                .find(|right| {
                    right.contains(&variable)
                        && right.is_well_formed()
                        && self.tester.statement(&general(right.clone()), assumptions).is_some()
                })
                .or_else(|| vocabulary(way, &variable).equal_to(&left, self.tester))?;
            self.conjecture(&general(right), assumptions, vec![(variable, constant.clone())])
        });
        conjectures.collect()
    }
}

pub fn calls(equation: &Equation) -> Vec<&Term> {
    let subterms = equation.sides().into_iter().flat_map(Term::subterms);
    subterms.filter(|it| it.as_defined().is_some() && !it.args().is_empty()).unique().collect()
}

/// A variable in place of `value`, or of each part of a tuple. `choices` gains what each stands for.
fn opened(value: &Term, sign: Sign, names: &mut Names, choices: &mut Vec<(Term, Term)>) -> Term {
    if value.is(Pair) || value.as_variable().is_some() {
        return value.with_args(value.args().iter().map(|part| opened(part, sign, names, choices)));
    }
    let variable = names.variable(value.ty(), sign);
    choices.push((variable.clone(), value.clone()));
    variable
}

fn is_constant(arg: &Term) -> bool {
    arg.ty() == Type::Num && arg.as_number().is_some()
        || matches!(arg.as_builtin(), Some((Nil | True | False, _)))
}

/// `general`, and then the same with a named stream moved along with one of the new variables.
fn shifted(general: &Equation, choices: &[(Term, Term)]) -> Vec<Equation> {
    let subterms = general.sides().into_iter().flat_map(Term::subterms);
    let is_named = |it: &&Term| it.as_defined().is_some() && it.args().is_empty();
    let streams = subterms.filter(is_named).filter(|it| it.ty() == Type::NUMBERS).unique();
    let numbers = choices.iter().filter(|(variable, _)| variable.ty() == Type::Num);
    let moved = iproduct!(streams, numbers).map(|(stream, (variable, start))| {
        let moved = Add.of([stream, &Repeat.of([&Subtract.of([variable, start])])]);
        general.map(|side| put(side, stream, &moved))
    });
    std::iter::once(general.clone()).chain(moved).collect()
}

/// What each function in the equation makes of `variable`, and then `variable` itself.
fn images(equation: &Equation, variable: &Term) -> Vec<Term> {
    let subterms = equation.sides().into_iter().flat_map(Term::subterms);
    let takes_it =
        |it: &&Term| matches!(it.ty(), Type::Function(from, _) if *from == variable.ty());
    let images = subterms
        .filter(takes_it)
        .unique()
        .map(|function| function.beta(variable).unwrap_or_else(|| Apply.of([function, variable])));
    images.chain([variable.clone()]).collect()
}

/// The words of the equation, and the operations that join two results.
fn vocabulary(equation: &Equation, variable: &Term) -> Vocabulary {
    let mut leaves = variables(equation.sides().into_iter().chain([variable]));
    leaves.push(equation.right.clone());
    let own = calls(equation).into_iter().map(|call| call.op().clone());
    let joining = [Append, Prepend, Add, Subtract, Multiply, Repeat].map(Op::Builtin);
    Vocabulary { leaves, operations: own.chain(joining).unique().collect(), size: 2 }
}
