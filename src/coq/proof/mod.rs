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
mod restate;
mod sign_rules;
mod signs;
mod sizes;
mod statement;
mod theorem;

pub use conditions::Comparison;
pub use replay::Step;
pub use restate::{Direction, stated_order};
pub use signs::{reduced, sign_name};
pub use theorem::generics_of;

use super::text::{Lemmas, Value};
use crate::kernel::{Evidence, StatementId, Term};
use rustc_hash::FxHashMap;
use std::cell::RefCell;

/// What has a name already.
#[derive(Default)]
pub struct Proved {
    /// The lemma that says each statement in the kernel's equations.
    pub theorems: Lemmas<StatementId>,
    axioms: Lemmas<StatementId>,
    facts: Lemmas<*const Evidence>,
    pub aliases: RefCell<FxHashMap<Term, Value>>,
}

#[cfg(test)]
pub use laws::lemma_of;
