//! From syntax trees to typed trees, in which each name is resolved.

mod annotation;
mod binding;
mod expression;
pub mod group;
mod pattern;
pub mod statement;
pub mod tree;
pub mod typer;
pub mod unify;
