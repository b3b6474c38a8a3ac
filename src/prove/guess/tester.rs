//! Tests guesses on samples.

use super::{put, statement_of, variables};
use crate::eval::{Budget, Sampler, Value, refute};
use crate::kernel::Builtin::*;
use crate::kernel::{Assumption, Definitions, Equation, Op, Sign, Statement, Term, Type, pattern};

const SAMPLES: usize = 3;
/// The second length is for streams whose elements are costly.
const PREFIXES: [usize; 2] = [18, 6];
/// Elements count as costly once this fraction of the allowed work is spent.
const LONG_PREFIX_SHARE: usize = 3;
/// For one value, and for trying the simplest values of the variables.
const VALUE_BUDGET: Budget = Budget(150_000);
const CORNERS_BUDGET: Budget = Budget(60_000);
/// So many units of evaluation make one of the prover's.
const EVALUATIONS_PER_WORK: u64 = 4;

pub struct Tester<'a> {
    definitions: &'a Definitions,
    /// A sampler for each set of assumptions so far.
    samplers: Vec<(Vec<Assumption>, Sampler<'a>)>,
    refuting: u64,
    allowed: usize,
}

impl<'a> Tester<'a> {
    /// Once it has done the `allowed` work, it has no opinion.
    pub fn new(definitions: &'a Definitions, allowed: usize) -> Self {
        Tester { definitions, samplers: Vec::new(), refuting: 0, allowed }
    }

    pub fn work(&self) -> usize {
        let sampling: u64 = self.samplers.iter().map(|(_, sampler)| sampler.work()).sum();
        ((sampling + self.refuting) / EVALUATIONS_PER_WORK) as usize
    }

    pub fn is_spent(&self) -> bool {
        self.work() >= self.allowed
    }

    /// The value of `term` at the sample with this number, with the first `elements` of a stream.
    pub fn value(&mut self, term: &Term, sample: usize, elements: usize) -> Option<Value> {
        self.sampler(&[])?.fingerprint(term, sample, elements)
    }

    /// `None` if the equation cannot be written down, or cannot be evaluated.
    pub fn holds(&mut self, equation: &Equation, assumptions: &[Assumption]) -> Option<bool> {
        if !equation.is_well_formed() || !equation.sides().iter().all(|it| self.is_in_domain(it)) {
            return None;
        }
        let samples = if equation.sides().iter().any(|it| it.has_variable()) { SAMPLES } else { 1 };
        let is_costly = self.work() > self.allowed / LONG_PREFIX_SHARE;
        let mut prefixes = PREFIXES.into_iter().skip(is_costly.into());
        let agrees =
            prefixes.find_map(|elements| self.agrees(equation, assumptions, samples, elements));
        if agrees == Some(false) {
            return agrees;
        }
        let mut parts = equation.sides().into_iter().flat_map(Term::subterms);
        // The samples have no empty list inside a stream, and seldom meet a condition.
        let has_hidden_corners = parts.any(|part| match part.ty() {
            Type::Bool | Type::Stream(Type::List(_)) | Type::List(Type::List(_)) => {
                part.has_variable()
            }
            _ => false,
        });
        let fails = |corner: Equation| self.agrees(&corner, &[], 1, PREFIXES[1]) == Some(false);
        let is_refuted = (assumptions.is_empty() && corners(equation).any(fails))
            || ((has_hidden_corners || !assumptions.is_empty())
                && self.refutes(equation, assumptions, CORNERS_BUDGET));
        if is_refuted { Some(false) } else { agrees }
    }

    /// A quick look, which spares a search.
    pub fn is_false(&mut self, equation: &Equation, assumptions: &[Assumption]) -> bool {
        self.agrees(equation, assumptions, SAMPLES, PREFIXES[1]) == Some(false)
    }

    /// Whether the equation holds on samples, and the checker would find no counterexample either.
    pub fn is_convincing(&mut self, equation: &Equation, assumptions: &[Assumption]) -> bool {
        self.holds(equation, assumptions) == Some(true)
            && !self.refutes(equation, assumptions, Budget::REFUTATION)
    }

    /// The statement of `equation` with those `assumptions` that it needs, unless it is false.
    pub fn statement(
        &mut self,
        equation: &Equation,
        assumptions: &[Assumption],
    ) -> Option<Statement> {
        if self.holds(equation, &[]) == Some(true) {
            return Some(statement_of(equation, &[]));
        }
        // Some assumptions are too hard to meet by chance.
        if assumptions.is_empty() || self.holds(equation, assumptions) == Some(false) {
            return None;
        }
        let mut needed = assumptions.to_vec();
        for assumption in assumptions {
            let fewer = needed.iter().filter(|it| *it != assumption).cloned();
            let fewer: Vec<Assumption> = fewer.collect();
            if !fewer.is_empty() && self.holds(equation, &fewer) == Some(true) {
                needed = fewer;
            }
        }
        Some(statement_of(equation, &needed))
    }

    fn agrees(
        &mut self,
        equation: &Equation,
        assumptions: &[Assumption],
        samples: usize,
        elements: usize,
    ) -> Option<bool> {
        for sample in 0..samples {
            let sampler = self.sampler(assumptions)?;
            let left = sampler.fingerprint(&equation.left, sample, elements)?;
            if left != sampler.fingerprint(&equation.right, sample, elements)? {
                return Some(false);
            }
        }
        Some(true)
    }

    fn refutes(&mut self, equation: &Equation, assumptions: &[Assumption], budget: Budget) -> bool {
        self.refuting += budget.0;
        refute(self.definitions, assumptions, &[], equation, budget).is_some()
    }

    fn sampler(&mut self, assumptions: &[Assumption]) -> Option<&mut Sampler<'a>> {
        if self.is_spent() {
            return None;
        }
        let known = self.samplers.iter().position(|(own, _)| own == assumptions);
        let position = known.unwrap_or_else(|| {
            let sampler = Sampler::new(self.definitions, assumptions, VALUE_BUDGET);
            self.samplers.push((assumptions.to_vec(), sampler));
            self.samplers.len() - 1
        });
        Some(&mut self.samplers[position].1)
    }

    /// Whether its exponents, indices and counters are known to be such.
    fn is_in_domain(&self, term: &Term) -> bool {
        term.subterms().all(|part| match part.as_builtin() {
            Some((Power | SeriesPower, [_, count])) => {
                self.definitions.sign(count) >= Sign::Integer
            }
            Some((At, [_, count]) | (Replicate, [count, _])) => {
                self.definitions.sign(count) >= Sign::Natural
            }
            _ => {
                let definition = part.as_defined().and_then(|it| self.definitions.get(it));
                let equations = definition.into_iter().flat_map(|it| &it.equations);
                equations.flat_map(|it| it.left.args().iter().zip(part.args())).all(|(own, arg)| {
                    let is_plain_number = arg.ty() == Type::Num && arg.has_variable();
                    !is_plain_number || self.definitions.sign(arg) >= pattern::demand(own)
                })
            }
        })
    }
}

/// The equation with `[]`, `0` or `1` for one variable, which the samples never have.
fn corners(equation: &Equation) -> impl Iterator<Item = Equation> {
    variables(equation.sides()).into_iter().flat_map(move |variable| {
        let least = match variable.ty() {
            Type::List(_) => vec![Term::new(Op::Builtin(Nil), [], variable.ty())],
            Type::Num => vec![Term::number(0, Type::Num), Term::number(1, Type::Num)],
            _ => Vec::new(),
        };
        least.into_iter().map(move |value| equation.map(|side| put(side, &variable, &value)))
    })
}
