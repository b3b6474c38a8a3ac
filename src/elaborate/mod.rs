//! Names, types, overloading and naturals: from syntax trees to kernel terms.

mod program;

pub use program::*;
