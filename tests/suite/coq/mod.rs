//! The export to Coq, as far as it can be tested without Coq.
