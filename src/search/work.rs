//! What each kind of work counts as, in products of small coefficients.

/// Adding a term to the graph, with all that the background does to it.
pub const TERM: usize = 20;
/// Trying a pattern against a target.
pub const MATCH: usize = 6;
/// Looking into one view of a term, or matching a call against its cases.
pub const INSPECTION: usize = 8;
/// Setting up a search, and each of its rules.
pub const SETUP: usize = 100;
/// Copying one term of the graph, for a case.
pub const COPY: usize = 3;
/// So many entries of a table can be passed over for one product.
const ENTRIES: usize = 16;

pub fn scan(entries: usize) -> usize {
    1 + entries / ENTRIES
}

/// egg passes over all classes whenever it closes the graph under congruence.
pub fn rebuild(terms: usize) -> usize {
    1 + terms / 4
}
