//! What can be tested without Coq.
