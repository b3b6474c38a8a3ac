//! Guesses the equation of a link from a line and a solution: the instances of the solution in
//! the line become calls of the unknown.

use crate::kernel::{Builtin, Definitions, LinkEquation, Op, Term, Type};
use crate::rewrite::matched;
use itertools::Itertools;

/// Of up to so many instances, any may be meant as they stand.
const MAX_OPTIONAL_CALLS: usize = 4;

/// Equations whose right side is `line` at `solution`, each with how many instances it spares.
pub fn equations<'t>(line: &Term, solution: &'t Term) -> Vec<(u32, LinkEquation, &'t Term)> {
    let variables = solution.variables().unique().cloned().collect_vec();
    let guess = |spared: u32| {
        let mut guess = Guess { solution, variables: &variables, spared, instances: 0 };
        (guess.inside(line), guess.instances)
    };
    let instances = guess(0).1;
    let choices = if instances <= MAX_OPTIONAL_CALLS { (1 << instances) - 1 } else { 1 };
    let equation = |spared: u32| {
        let body = guess(spared).0;
        let (kept, parameters): (Vec<usize>, Vec<&Term>) =
            variables.iter().enumerate().filter(|(index, it)| changes(&body, *index, it)).unzip();
        let equation = LinkEquation::new(
            parameters.into_iter().cloned().collect(),
            with_only(&body, &kept),
            None,
        );
        (spared.count_ones(), equation, solution)
    };
    (0..choices).map(equation).collect()
}

/// `line` with a call of the unknown for each instance of `solution`.
pub fn body(line: &Term, solution: &Term, parameters: &[Term]) -> Term {
    Guess { solution, variables: parameters, spared: 0, instances: 0 }.inside(line)
}

/// Whether a call of the unknown has something else than `variable` for argument number `index`.
pub fn changes(body: &Term, index: usize, variable: &Term) -> bool {
    body.subterms().any(|part| *part.op() == Op::Unknown && part.args()[index] != *variable)
}

struct Guess<'a> {
    solution: &'a Term,
    variables: &'a [Term],
    /// A bit for each instance that stays as it is.
    spared: u32,
    instances: usize,
}

impl Guess<'_> {
    fn inside(&mut self, term: &Term) -> Term {
        term.with_args(
            term.args()
                .iter()
                .map(|arg| self.call(arg).unwrap_or_else(|| self.inside(arg)))
                .collect_vec(),
        )
    }

    fn call(&mut self, term: &Term) -> Option<Term> {
        let (way, open, found) = parts(self.solution).into_iter().find_map(|(way, part)| {
            // Anything is an instance of a variable.
            let open = if part.as_variable().is_some() { &[] } else { self.variables };
            Some((way, open, matched(open, part, term).filter(|it| it.types.is_identity())?))
        })?;
        self.instances += 1;
        if self.instances <= MAX_OPTIONAL_CALLS && self.spared & (1 << (self.instances - 1)) != 0 {
            return None;
        }
        let arguments = self.variables.iter().map(|variable| match found.apply(open, variable) {
            value if value.args().is_empty() || value == *term => value,
            value => self.call(&value).unwrap_or_else(|| self.inside(&value)),
        });
        let call = Term::new(Op::Unknown, arguments.collect_vec(), self.solution.ty());
        Some(way.iter().fold(call, |whole, projection| projection.of([&whole])))
    }
}

/// The streams of a tuple, each with the projections that lead to it.
fn parts(term: &Term) -> Vec<(Vec<Builtin>, &Term)> {
    let Some((Builtin::Pair, halves)) = term.as_builtin() else { return vec![(Vec::new(), term)] };
    let halves = [Builtin::First, Builtin::Second].into_iter().zip(halves);
    let within = |(first, half)| {
        parts(half).into_iter().map(move |(way, part)| ([vec![first], way].concat(), part))
    };
    halves.flat_map(within).collect()
}

/// `term` with only these arguments in each call of the unknown.
fn with_only(term: &Term, kept: &[usize]) -> Term {
    term.replace(&mut |call| {
        let arguments = kept.iter().map(|index| with_only(&call.args()[*index], kept));
        (*call.op() == Op::Unknown).then(|| call.with_args(arguments))
    })
}

/// The equation if it is guarded, or else with each first element that makes it so.
pub fn guarded(
    equation: LinkEquation,
    solution: &Term,
    definitions: &Definitions,
) -> Vec<LinkEquation> {
    let is_guarded = |it: &LinkEquation| definitions.check_link(it).is_ok();
    if is_guarded(&equation) {
        return vec![equation];
    }
    let heads =
        [Term::number(0, Type::Num), Term::number(1, Type::Num), Builtin::Head.of([solution])];
    let heads = heads
        .into_iter()
        .filter(|head| head.is_well_formed() && Type::stream(head.ty()) == solution.ty());
    heads
        .map(|head| LinkEquation { given_head: Some(head), ..equation.clone() })
        .filter(is_guarded)
        .collect()
}
