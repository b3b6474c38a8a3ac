//! Names, types, overloading and naturals: from syntax trees to kernel terms.
//!
//! Each unit (a group of definitions, a statement, a line) takes three passes: `infer` builds a
//! typed tree, `naturals` follows the numbers through it, and `lower` makes kernel terms of it.

mod annotation;
mod builtins;
mod citation;
mod definition;
mod flow;
mod groups;
mod hint;
mod induction;
mod infer;
mod link;
mod locals;
mod lower;
mod member;
mod mismatch;
mod module;
mod names;
mod narrow;
mod naturals;
mod pattern;
mod phrases;
mod program;
mod proof;
mod scope;
mod theorem;
mod tree;
mod unify;
mod unit;
mod unnatural;

pub use builtins::names as builtin_names;
pub use module::{Elaborated, Setting, expression, module};
pub use names::closest;
pub use program::*;
pub use scope::Scope;

#[cfg(test)]
mod tests;
