//! Proofs: one function for each of the kernel's ways to make a fact or a theorem.

mod arithmetic;
mod compute;
mod conditions;
mod cover;
mod expression;
mod goals;
mod laws;
mod order;
mod replay;
mod signs;
mod sizes;
mod statement;
mod theorem;

pub use conditions::Comparison;
pub use replay::Step;
pub use signs::{reduced, sign_name};
pub use theorem::stated_order;

use super::Code;
use super::text::Value;
use crate::kernel::{Evidence, StatementId, Term};
use rustc_hash::FxHashMap;
use std::cell::RefCell;

/// What has a name already.
#[derive(Default)]
pub struct Proved {
    /// The lemma that says each statement in the kernel's equations.
    theorems: RefCell<FxHashMap<StatementId, Code>>,
    facts: RefCell<FxHashMap<*const Evidence, Code>>,
    pub aliases: RefCell<FxHashMap<Term, Value>>,
}

#[cfg(test)]
pub use laws::lemma_of;
