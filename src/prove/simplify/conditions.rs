//! Conditionals, and one spelling for comparisons that say the same.

use super::Simplifier;
use crate::kernel::Builtin::{self, *};
use crate::kernel::{Equation, Polynomial, Rational, Term, Type};
use crate::rewrite::algebra::{content, scaled};
use crate::rewrite::follows;
use dashu_base::{Abs as _, Signed};

/// Deciding a comparison costs about as much as visiting so many terms.
const DECISION_STEPS: usize = 20;

impl Simplifier<'_> {
    /// The simple term `term`, where the simple `condition` has this value.
    pub fn given(&mut self, term: &Term, condition: &Term, value: bool) -> Term {
        self.visit(term);
        self.simplify(&term.replace(&mut |part| (part == condition).then(|| Term::truth(value))))
    }

    /// A branch that is not taken is not looked at, since a recursion may end by it.
    pub(super) fn conditional(&mut self, condition: &Term, yes: &Term, no: &Term) -> Term {
        let condition = self.simplify(condition);
        match condition.as_builtin() {
            Some((True, _)) => self.simplify(yes),
            Some((False, _)) => self.simplify(no),
            Some((Not, [inner])) => self.conditional(inner, no, yes),
            _ => {
                let [yes, no] = [(yes, true), (no, false)].map(|(branch, value)| {
                    let branch = self.simplify(branch);
                    self.given(&branch, &condition, value)
                });
                if yes == no { yes } else { If.of([&condition, &yes, &no]) }
            }
        }
    }

    /// Its value, or the comparison without common terms and factors. `None` if it is that already.
    pub(super) fn comparison(&mut self, relation: Builtin, a: &Term, b: &Term) -> Option<Term> {
        let difference = self.polynomial(a)?.minus(&self.polynomial(b)?);
        if let Some(value) = difference.as_constant() {
            let holds = if relation == Equal { value.is_zero() } else { value.is_negative() };
            return Some(Term::truth(holds));
        }
        let content =
            if relation == Equal { content(&difference) } else { content(&difference).abs() };
        let difference = scaled(&difference, &(Rational::ONE / content));
        let [left, right] = [Rational::ONE, Rational::NEG_ONE].map(|sign| {
            let signed = scaled(&difference, &sign);
            let added = signed.terms().iter().filter(|(_, value)| value.is_positive());
            self.written(&added.cloned().collect::<Polynomial>(), Type::Num)
        });
        let plain = relation.of([&left, &right]);
        if (&left, &right) != (a, b) {
            return Some(plain);
        }
        self.steps += DECISION_STEPS;
        [true, false].map(Term::truth).into_iter().find(|value| {
            let claim = Equation::new(plain.clone(), value.clone());
            follows(self.definitions, &self.assumed.equations, &claim)
        })
    }
}

/// A condition by which the simple term chooses between streams.
pub fn stream_condition(term: &Term) -> Option<&Term> {
    let choice = term.subterms().find(|part| part.is(If) && part.ty().is_stream())?;
    Some(&choice.args()[0])
}
