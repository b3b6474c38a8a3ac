//! Simplifying and matching on terms, shared by the search, the prover and the evaluator.
