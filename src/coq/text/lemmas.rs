//! Lemmas that are proved when they are first asked for.

use crate::coq::{Code, Outcome};
use indexmap::IndexMap;
use std::cell::RefCell;
use std::hash::Hash;

pub struct Lemmas<K>(RefCell<IndexMap<K, Code>>);

impl<K> Default for Lemmas<K> {
    fn default() -> Lemmas<K> {
        Lemmas(RefCell::default())
    }
}

impl<K: Clone + Eq + Hash> Lemmas<K> {
    pub(in crate::coq) fn get_or(&self, key: K, prove: impl FnOnce() -> Outcome) -> Outcome {
        let known = self.0.borrow().get(&key).cloned();
        let lemma = known.map_or_else(prove, Ok)?;
        self.0.borrow_mut().insert(key, lemma.clone());
        Ok(lemma)
    }

    pub fn keys(&self) -> Vec<K> {
        self.0.borrow().keys().cloned().collect()
    }
}
