//! From typed trees to the kernel's terms, definitions and statements.

pub mod bounds;
pub mod definition;
mod locals;
mod pattern;
pub mod statement;
pub mod term;
