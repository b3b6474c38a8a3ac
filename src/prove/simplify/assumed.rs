//! What the assumptions say that is of use in simplifying.

use super::Simplifier;
use crate::kernel::Builtin::*;
use crate::kernel::{Assumption, Equation, Term, pattern};
use rustc_hash::FxHashMap;

#[derive(Default)]
pub struct Assumed {
    /// Variables that have a definition, and their tails that have a value.
    pub definitions: FxHashMap<Term, Term>,
    /// Simple terms that are known to match a pattern.
    pub values: FxHashMap<Term, Term>,
    /// All the equations that bind no variable.
    pub equations: Vec<Equation>,
}

impl Simplifier<'_> {
    /// Forgets the assumptions.
    pub fn unassuming(&mut self) -> &mut Self {
        self.assumed = Assumed::default();
        self.known.clear();
        self
    }

    pub(super) fn assume(&mut self, assumption: &Assumption) {
        if let Assumption::Constant(stream) = assumption {
            self.assumed.definitions.insert(Tail.of([stream]), stream.clone());
        }
        let Assumption::Equation { bound, equation } = assumption else { return };
        if !bound.is_empty() {
            return;
        }
        let ways = [equation.clone(), equation.flipped()];
        if let Some(Equation { left, right }) = ways.iter().find(|way| is_value(&way.right)) {
            let (left, right) = match self.simplify(left) {
                left if left.is(Not) => (left.args()[0].clone(), Term::truth(right.is(False))),
                left => (left, right.clone()),
            };
            if !is_value(&left) {
                self.assumed.values.insert(left, right);
            }
        } else if let Some(way) = ways.iter().find(|way| can_be_defined(&way.left)) {
            self.assumed.definitions.insert(way.left.clone(), way.right.clone());
        }
        self.assumed.equations.push(equation.clone());
        self.known.clear();
    }
}

fn is_value(term: &Term) -> bool {
    let is_pattern = || pattern::are_patterns(std::slice::from_ref(term));
    !term.ty().is_stream()
        && term.as_variable().is_none()
        && (term.as_number().is_some() || is_pattern())
}

fn can_be_defined(term: &Term) -> bool {
    let variable = if term.is(Tail) { &term.args()[0] } else { term };
    variable.as_variable().is_some()
}
