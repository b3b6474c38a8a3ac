//! Simplifying and matching on kernel terms, for whoever guesses. Nothing here is trusted.

pub mod algebra;
mod cases;
mod follows;
mod inline;
pub mod linear;
mod matching;
pub mod order;
mod productions;
mod symbols;
#[cfg(test)]
mod tests;

pub use cases::{Values, by_cases, counted, matching_case};
pub use follows::follows;
pub use inline::{abbreviated, as_map, inlined, is_pointwise, lifted, projected, unfolded};
pub use matching::{Binding, matched};
pub use symbols::{arbitrary, arbitrary_at, definitions_behind, reachable};
