//! Which variables are natural or integers, and whether each operation stays in its domain.
//!
//! The kernel has its own, simpler judgement of signs, and assumes nothing of an operation outside
//! its domain. This one also works backwards, from a demand to the variables that meet it, and can
//! say where a number stops being natural.

mod analysis;
mod equations;
mod flow;
mod graph;
mod operations;
mod summary;
mod variables;

pub use analysis::{Analysis, Doubt};
pub use equations::Standing;
