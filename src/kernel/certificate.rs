//! The record of a proof that the search hands to the kernel. Nothing in it is trusted.

use super::{
    Equation, Formula, Law, LinkEquation, Polynomial, Rational, Ring, StatementId, Symbol, Term,
    TypeSubstitution,
};

/// Derives the equations of the steps `conclusions` from the equations `given`.
#[derive(Clone, Debug, Default)]
pub struct Certificate {
    pub given: Formula,
    /// The atoms that the multipliers of [`Inference::Arithmetic`] are written in.
    pub atoms: Vec<Term>,
    pub steps: Vec<ProofStep>,
    pub conclusions: Vec<usize>,
}

#[derive(Clone, Debug)]
pub struct ProofStep {
    pub equation: Equation,
    pub inference: Inference,
    /// Earlier steps. Everywhere, an equation serves for its mirror image too.
    pub premises: Vec<usize>,
}

#[derive(Clone, Debug)]
pub enum Inference {
    /// One of the certificate's given equations.
    Given,
    /// A conclusion of one of the facts passed along with the certificate.
    Lemma(usize),
    /// The premises lead from the left side to the right. With none, the sides are the same.
    Transitivity,
    /// One operation, on arguments that the premises make equal.
    Congruence,
    Instance(Instance),
    Law(Law, Vec<Term>),
    /// A defining equation of a built-in operation, or the application of a lambda.
    Compute,
    /// The difference of the sides is a sum of multiples of the premises' differences.
    Arithmetic(Ring, Vec<Polynomial>),
    /// The equation is `(a < b) = True` or `False`. Its opposite and the premises, which are of
    /// that form or equate numbers, add up to a contradiction with these multipliers, in order.
    /// `a < b` counts as `b - a > 0`, or between integers as `b - a - 1 ≥ 0`; its opposite as
    /// `a - b ≥ 0`; and `a = b` as `a - b = 0`, which alone may have a negative multiplier.
    Order(Vec<Rational>),
    /// A premise is `True = False`.
    Absurd,
    /// Two functions agree at this variable, or two streams at this index, whatever its value.
    Generalise(Term),
    /// The equation holds with `True` for this condition, and with `False`.
    Cases(Term),
    /// The term matches one of the patterns, whose variables are arbitrary. For each, a certificate
    /// concludes the equation. It may be given `term = pattern` and any of the premises.
    Split(Term, Vec<(Term, Certificate)>),
    /// Both sides solve one guarded equation.
    Link(LinkEquation),
}

#[derive(Clone, Debug)]
pub struct Instance {
    pub source: Source,
    pub types: TypeSubstitution,
    /// One for each variable of the rule.
    pub values: Vec<Term>,
    /// One arbitrary variable for each variable that a condition of the rule binds.
    pub witnesses: Vec<Term>,
}

/// Where a rule comes from.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Source {
    /// One of a definition's equations.
    Definition(Symbol, usize),
    /// One of a claim's implications.
    Theorem(StatementId, usize),
    /// One of the goal's assumptions.
    Assumption(usize),
    /// One of the goal's induction hypotheses, and one of its implications.
    Hypothesis(usize, usize),
}

impl Certificate {
    /// Appends a step and returns its index.
    pub fn push(
        &mut self,
        equation: Equation,
        inference: Inference,
        premises: Vec<usize>,
    ) -> usize {
        self.steps.push(ProofStep { equation, inference, premises });
        self.steps.len() - 1
    }
}
