//! Fingerprints of terms, for testing conjectures and guessing relations.

use super::Value;
use super::budget::{Budget, Outcome};
use super::conditions::Conditions;
use super::machine::{Handle, Machine};
use super::samples::{Domain, Samples, generic_rank, random_ranks};
use super::{scramble, variables_of};
use crate::kernel::{Assumption, Builtin, Definitions, Sign, Term, Type};
use indexmap::IndexSet;
use rustc_hash::FxHashMap;

/// How many assignments are tried to meet the assumptions: first generic ones, then any.
const GENERIC_ATTEMPTS: u64 = 8;
const MAX_ATTEMPTS: u64 = 400;

/// Evaluates terms under numbered assignments of pseudo-random values to their variables. What one
/// term has computed serves all later ones, so memory grows until the sampler is dropped.
pub struct Sampler<'a> {
    machine: Machine<'a>,
    samples: Samples,
    conditions: Conditions,
    /// The variables that the conditions leave to choose.
    constrained: IndexSet<Term>,
    /// The values so far of each sample, or `None` if none were found that meet the conditions.
    assignments: FxHashMap<usize, Option<FxHashMap<Term, Handle>>>,
    budget: Budget,
    work: u64,
}

impl<'a> Sampler<'a> {
    /// Every sample certainly meets the `assumptions`. Each fingerprint has the whole `budget`.
    pub fn new(definitions: &'a Definitions, assumptions: &[Assumption], budget: Budget) -> Self {
        let conditions = Conditions::checking(assumptions.iter().cloned()).solved(definitions);
        Sampler {
            machine: Machine::new(definitions, budget),
            samples: Samples::default(),
            constrained: conditions.free_variables([]),
            conditions,
            assignments: FxHashMap::default(),
            budget,
            work: 0,
        }
    }

    /// The value of `term` under assignment number `sample`, with the first `elements` of a stream.
    /// A function is applied to sample arguments. Terms that are equal under the assumptions have
    /// equal fingerprints. `None` if the evaluation fails or the assumptions could not be met.
    pub fn fingerprint(&mut self, term: &Term, sample: usize, elements: usize) -> Option<Value> {
        let assignment = self.assignments.remove(&sample).unwrap_or_else(|| self.meet(sample));
        let Some(assignment) = assignment else {
            self.assignments.insert(sample, None);
            return None;
        };
        (self.machine.variables, self.machine.budget) = (assignment, self.budget);
        let value = self.evaluate(term, sample as u64, elements);
        self.work += self.budget.0 - self.machine.budget.0;
        self.assignments.insert(sample, Some(std::mem::take(&mut self.machine.variables)));
        value.ok()
    }

    /// What all fingerprints so far have taken from their budgets.
    pub fn work(&self) -> u64 {
        self.work
    }

    fn evaluate(&mut self, term: &Term, sample: u64, elements: usize) -> Outcome<Value> {
        let mut new = variables_of([term]);
        new.retain(|variable| !self.machine.variables.contains_key(variable));
        self.samples.assign(&mut self.machine, new.iter().map(|v| (v, rank_of(v, sample))))?;
        let (mut value, mut ty, mut position) = (self.machine.load(term)?, term.ty(), 0);
        while let Type::Function(from, to) = ty {
            // Natural, since the function may use it as an exponent or count down from it.
            let domain = Domain { ty: *from, sign: Sign::Natural };
            let rank = generic_rank(&[sample, position]);
            let argument = self.samples.get(&mut self.machine, domain, rank)?;
            value = self.machine.builtin(Builtin::Apply, &[value, argument])?;
            (ty, position) = (*to, position + 1);
        }
        self.machine.observe(value, ty, elements)
    }

    /// Values of the variables of the conditions that meet them.
    fn meet(&mut self, sample: usize) -> Option<FxHashMap<Term, Handle>> {
        self.machine.budget = self.budget;
        let counts = self.samples.simple_counts(&mut self.machine, &self.constrained).ok()?;
        let found = (0..MAX_ATTEMPTS).find(|&attempt| {
            let seed = scramble(&[sample as u64, attempt]);
            let ranks = match attempt {
                ..GENERIC_ATTEMPTS => self.constrained.iter().map(|v| rank_of(v, seed)).collect(),
                _ => random_ranks(&counts, seed),
            };
            self.samples.assign(&mut self.machine, self.constrained.iter().zip(ranks)).is_ok()
                && self.conditions.establish(&mut self.machine) == Ok(true)
        });
        self.work += self.budget.0 - self.machine.budget.0;
        found.map(|_| std::mem::take(&mut self.machine.variables))
    }
}

/// Goes by the variable's name, so that the order of the fingerprints does not matter.
fn rank_of(variable: &Term, seed: u64) -> usize {
    let mut parts = vec![seed];
    if let Some(variable) = variable.as_variable() {
        parts.extend(variable.name.bytes().map(u64::from).chain([variable.id.into()]));
    }
    generic_rank(&parts)
}
