//! Exact, lazy evaluation under a budget. It refutes, and never proves.
//!
//! Every type variable is evaluated as `Num`; [`Term::with_types`] chooses another instance.

mod budget;
mod circular;
mod conditions;
mod machine;
mod number;
#[cfg(test)]
pub mod random_terms;
mod refute;
mod sampler;
mod samples;
#[cfg(test)]
pub mod tests;
mod value;

pub use budget::{Budget, EvalError};
pub use circular::{CircularElement, first_circular_element};
pub use machine::Recursion;
pub use number::Number;
pub use refute::{Counterexample, Evidence, evidence, refute};
pub use sampler::Sampler;
pub use value::Value;

use crate::kernel::{Definitions, Term, Type};
use machine::Machine;

pub struct Evaluation {
    /// After an error, the elements of a stream that were computed before it, if any.
    pub value: Option<Value>,
    pub error: Option<EvalError>,
}

/// The value of a closed term, with the first `elements` of a stream.
pub fn evaluate(
    definitions: &Definitions,
    term: &Term,
    elements: usize,
    budget: Budget,
) -> Evaluation {
    let mut machine = Machine::new(definitions, budget);
    let outcome = match (machine.load(term), term.ty()) {
        (Ok(stream), Type::Stream(element)) => match machine.prefix(stream, *element, elements) {
            (prefix, Err(error)) => {
                let value = (!prefix.is_empty()).then_some(Value::Stream(prefix));
                return Evaluation { value, error: Some(error) };
            }
            (prefix, Ok(())) => Ok(Value::Stream(prefix)),
        },
        (value, ty) => value.and_then(|value| machine.observe(value, ty, elements)),
    };
    Evaluation { error: outcome.as_ref().err().cloned(), value: outcome.ok() }
}

/// A pseudo-random number that depends on all of `parts`, and is the same on every machine.
fn scramble(parts: &[u64]) -> u64 {
    parts.iter().fold(0, |state: u64, part| {
        // The output function of SplitMix64.
        let mut x = (state ^ part).wrapping_add(0x9e37_79b9_7f4a_7c15);
        x = (x ^ (x >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        x = (x ^ (x >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
        x ^ (x >> 31)
    })
}

/// The variables of some terms, in order of appearance.
fn variables_of<'t>(terms: impl IntoIterator<Item = &'t Term>) -> indexmap::IndexSet<Term> {
    let open = terms.into_iter().filter(|term| term.has_variable() && !term.is_too_large());
    open.flat_map(Term::subterms).filter(|term| term.as_variable().is_some()).cloned().collect()
}
