//! What is known to be natural.

use super::{Definitions, Term};

/// A number has a sign in the plain sense, a stream or list if all its elements have it, and a
/// function if it takes natural arguments to results that have it. A `Bool` is natural.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Sign {
    Any,
    Natural,
    /// Natural and not zero.
    Positive,
}

impl Definitions {
    /// A sign that `term` has for all values of its variables.
    pub fn sign(&self, term: &Term) -> Sign {
        let natural = term.as_variable().is_some_and(|variable| variable.natural);
        if natural { Sign::Natural } else { Sign::Any }
    }
}
