//! What is left to prove of an equation after simplifying.

use super::Simplifier;
use super::observe::shows;
use crate::kernel::Builtin::*;
use crate::kernel::{Equation, Term};
use itertools::Itertools;

/// How often an equation is split into its parts.
const MAX_SPLITS: usize = 6;

impl Simplifier<'_> {
    /// Equations that together give `a = b`; none if the two are evidently equal.
    pub fn residuals(&mut self, a: &Term, b: &Term) -> Vec<Equation> {
        self.differences(a, b, MAX_SPLITS).into_iter().unique().collect()
    }

    fn differences(&mut self, a: &Term, b: &Term, splits: usize) -> Vec<Equation> {
        let whole = [self.simplify(a), self.simplify(b)];
        let forms = self.polynomial(&whole[0]).zip(self.polynomial(&whole[1]));
        let [a, b] = forms.map_or(whole, |(left, right)| self.solved(&left.minus(&right), a.ty()));
        if a == b {
            return Vec::new();
        }
        if splits > 0 && self.agree_in_each_case(&a, &b, splits - 1) {
            return Vec::new();
        }
        match self.parts(&a, &b).filter(|_| splits > 0) {
            Some(parts) => {
                parts.iter().flat_map(|[a, b]| self.differences(a, b, splits - 1)).collect()
            }
            None => vec![Equation::new(a, b)],
        }
    }

    fn agree_in_each_case(&mut self, a: &Term, b: &Term, splits: usize) -> bool {
        let choice = a.subterms().chain(b.subterms()).find(|term| term.is(If));
        choice.is_some_and(|choice| {
            [true, false].into_iter().all(|value| {
                let [a, b] = [a, b].map(|side| self.given(side, &choice.args()[0], value));
                self.differences(&a, &b, splits).is_empty()
            })
        })
    }

    fn parts(&mut self, a: &Term, b: &Term) -> Option<Vec<[Term; 2]>> {
        let pairs = |[a, b]: [[Term; 2]; 2]| a.into_iter().zip(b).map(Into::into).collect();
        if a.is(ListCons) && b.is(ListCons) {
            return Some(pairs([a, b].map(|list| [0, 1].map(|at| list.args()[at].clone()))));
        }
        if a.is(Pair) || b.is(Pair) {
            return Some(pairs([a, b].map(|pair| [First.of([pair]), Second.of([pair])])));
        }
        if shows(Cons, a) || shows(Cons, b) {
            return Some(pairs([a, b].map(|stream| [self.head(stream), self.tail(stream)])));
        }
        if shows(Interleave, a) || shows(Interleave, b) {
            return Some(pairs([self.halves(a)?, self.halves(b)?]));
        }
        None
    }
}
