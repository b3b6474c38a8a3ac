//! Limits on evaluation, and the ways in which it can fail.

use std::sync::Arc;

/// How many values may wait for one another at once. Each takes up to a kilobyte of stack.
pub const MAX_EVALUATION_DEPTH: u32 = 100_000;
/// About 1.2 million decimal digits.
pub const MAX_NUMBER_BITS: usize = 1 << 22;
/// The square factors of a larger number are too hard to find.
pub const MAX_RADICAND_BITS: usize = 63;

/// How much work an evaluation may do. A unit is about one operation on a machine word, or one
/// word of memory.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Budget(pub u64);

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum EvalError {
    #[error("the evaluation needs more work than its limit allows")]
    OutOfWork,
    #[error("the evaluation nests more than {MAX_EVALUATION_DEPTH} levels deep")]
    TooDeep,
    #[error("a number has more than {MAX_NUMBER_BITS} binary digits")]
    NumberTooLarge,
    #[error("a number under `sqrt` has more than {MAX_RADICAND_BITS} binary digits")]
    RadicandTooLarge,
    #[error("the expression is too large to evaluate")]
    TermTooLarge,
    #[error("a number that has to be natural is negative or not whole")]
    NotNatural,
    #[error("an exponent is not whole")]
    NotWhole,
    #[error("an element depends on itself")]
    Circular,
    #[error("`{0}` has no value")]
    NoValue(Arc<str>),
    #[error("the expression is not well typed")]
    IllTyped,
}

pub type Outcome<T> = Result<T, EvalError>;

impl Budget {
    /// For a value that the user asked to see: a second or two.
    pub const EVALUATION: Budget = Budget(50_000_000);
    /// For one search for a counterexample, or one fingerprint: some milliseconds.
    pub const REFUTATION: Budget = Budget(600_000);
    /// For a difference that shows early and for most values.
    pub const GLANCE: Budget = Budget(60_000);

    /// Takes `work` from the budget, ahead of doing it.
    pub(super) fn spend(&mut self, work: usize) -> Outcome<()> {
        self.0 = self.0.checked_sub(work as u64).ok_or(EvalError::OutOfWork)?;
        Ok(())
    }

    /// Leaves at most `share`, and gives the rest, to be added again later.
    pub(super) fn hold_back_all_but(&mut self, share: u64) -> u64 {
        let held_back = self.0.saturating_sub(share);
        self.0 -= held_back;
        held_back
    }
}

impl EvalError {
    /// Whether an operation got an argument for which it is not defined.
    pub fn is_outside_domain(&self) -> bool {
        matches!(self, EvalError::NotNatural | EvalError::NotWhole)
    }

    /// Whether there may well be a value, which is too costly to compute.
    pub fn is_limit(&self) -> bool {
        use EvalError::*;
        matches!(self, OutOfWork | TooDeep | NumberTooLarge | RadicandTooLarge | TermTooLarge)
    }
}
