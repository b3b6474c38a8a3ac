//! Exact, lazy evaluation under a budget. It refutes, and never proves.

use crate::kernel::{Assumption, Definitions, Equation, LinkEquation, Rational, Symbol, Term};

/// How much work an evaluation may do.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Budget(pub u64);

impl Budget {
    pub const EVALUATION: Budget = Budget(20_000_000);
    pub const REFUTATION: Budget = Budget(200_000);
}

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum EvalError {
    #[error("the evaluation needs more work than its limit allows")]
    OutOfWork,
}

impl EvalError {
    pub fn is_limit(&self) -> bool {
        true
    }
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Number(Rational);

impl Number {
    pub fn as_rational(&self) -> Option<&Rational> {
        Some(&self.0)
    }
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Value {
    Number(Number),
    Bool(bool),
    List(Vec<Value>),
    /// The first elements.
    Stream(Vec<Value>),
    Function,
}

impl std::fmt::Display for Value {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "{self:?}")
    }
}

pub struct Evaluation {
    /// After an error, the elements of a stream that were computed before it.
    pub value: Option<Value>,
    pub error: Option<EvalError>,
}

pub fn evaluate(_: &Definitions, _term: &Term, _elements: usize, _: Budget) -> Evaluation {
    Evaluation { value: None, error: Some(EvalError::OutOfWork) }
}

#[derive(Clone, Debug)]
pub struct Counterexample {
    /// The variables, with their values as text.
    pub assignment: Vec<(Term, String)>,
    /// What the two sides were applied to, if they are functions.
    pub arguments: Vec<String>,
    /// The first index at which two streams differ.
    pub index: Option<usize>,
    pub left: Value,
    pub right: Value,
}

pub fn refute(
    _: &Definitions,
    _assumptions: &[Assumption],
    _premises: &[Equation],
    _goal: &Equation,
    _: Budget,
) -> Option<Counterexample> {
    None
}

/// Evaluates terms under numbered sample values of their variables.
pub struct Sampler<'a>(&'a Definitions);

impl<'a> Sampler<'a> {
    pub fn new(definitions: &'a Definitions, _assumptions: &[Assumption], _: Budget) -> Self {
        Sampler(definitions)
    }

    pub fn fingerprint(&mut self, _: &Term, _sample: usize, _elements: usize) -> Option<Value> {
        None
    }
}

#[derive(Clone, Copy)]
pub enum Recursion<'a> {
    Group(&'a [(Symbol, Vec<Equation>)]),
    Link(&'a LinkEquation),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct CircularElement {
    /// `None` for a link's unknown.
    pub symbol: Option<Symbol>,
    pub index: usize,
    /// The element of the same stream that it needs: itself, or a later one.
    pub needs: usize,
    /// The parameters, with their sample values as text.
    pub assignment: Vec<(Term, String)>,
}

pub fn first_circular_element(_: &Definitions, _: Recursion) -> Option<CircularElement> {
    None
}
