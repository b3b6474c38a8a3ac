//! A checker for equational proofs about infinite streams.

mod source;

mod diagnostic;

mod kernel;

mod refusal;

mod elaborate;
