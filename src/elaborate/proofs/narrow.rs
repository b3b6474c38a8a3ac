//! Lets a proof choose the types that its statement leaves open.
//!
//! `s + 0 = s` is open between numbers and streams, and a proof that mentions `head s` is about
//! streams. A line that does not fit changes nothing; it is reported when the types are final.

use super::mismatch::Place;
use super::proof::Goal;
use super::tree::{Node, VariableId};
use super::unify::{Generics, Shape};
use super::unit::{Outcome, Unit};
use crate::syntax::ast::{self, Chain, Fact, HintItemKind, Proof, Reason};

impl<'a> Unit<'a> {
    /// `stated` are the open types of the statement itself.
    pub fn narrow(
        &mut self,
        proof: &'a Proof,
        goal: &Goal,
        induction: Option<VariableId>,
        stated: &Generics,
    ) {
        self.tentatively(|unit| match (proof, induction) {
            (Proof::By(_, hint), _) => unit.narrow_by_hint(hint, stated),
            (Proof::Chain(chain), _) => unit.narrow_by_chain(chain, goal, stated),
            (Proof::Induction(induction), Some(variable)) => {
                for case in &induction.cases {
                    unit.scoped(|unit| {
                        if unit.enter_case(&induction.variable, variable, case).is_ok() {
                            unit.narrow_by_chain(&case.chain, goal, stated);
                        }
                    });
                }
            }
            _ => {}
        });
    }

    /// The other way round: what a line leaves open, as the elements of `[]` in `length []`, is
    /// as in the claim.
    pub fn follow_claim(&mut self, node: &Node<'a>) {
        if self.claimed_calls.is_empty() {
            return;
        }
        // Innermost first, so that `length (map f [])` takes its type from `map`.
        for call in node.calls().collect::<Vec<_>>().into_iter().rev() {
            if self.types.has_part(call.ty, |part| matches!(part, Shape::Open(_))) {
                let mut claimed = self.claimed_calls.iter().filter(|(head, _)| head.is(call.head));
                claimed.any(|(_, ty)| self.types.unify(call.ty, *ty).is_ok());
            }
        }
    }

    fn narrow_by_chain(&mut self, chain: &'a Chain, goal: &Goal, stated: &Generics) {
        match chain {
            Chain::Terms { lines, steps } => {
                let Some(ty) = self.type_in_statement(lines, goal) else { return };
                for line in lines.iter().filter_map(|line| line.content.as_ref()) {
                    self.keep_if_sound(stated, |unit| unit.check(line, ty, Place::Line(goal.span)));
                }
                for step in steps {
                    match &step.reason {
                        Reason::Hint(hint) => self.narrow_by_hint(hint, stated),
                        Reason::Link(..) => {
                            let (_, stream) = self.any_stream();
                            self.prefer(ty, Some(stream));
                        }
                    }
                }
            }
            Chain::Formulas { lines, steps } => {
                for line in lines.iter().filter_map(|line| line.content.as_ref()) {
                    self.keep_if_sound(stated, |unit| unit.formula(line));
                }
                steps.iter().for_each(|step| self.narrow_by_hint(&step.hint, stated));
            }
        }
    }

    fn narrow_by_hint(&mut self, hint: &'a ast::Hint, stated: &Generics) {
        for item in &hint.items {
            if let HintItemKind::Fact(Fact::Equation(equation)) = &item.kind {
                self.keep_if_sound(stated, |unit| unit.equation(equation));
            }
        }
    }

    /// `f (f (f a)) = f a` holds for `Bool` but not for all types, so a proof cannot choose that.
    fn keep_if_sound<T>(&mut self, stated: &Generics, infer: impl FnOnce(&mut Self) -> Outcome<T>) {
        let mark = self.mark();
        let inferred = infer(self);
        self.may_be_too_general |= !self.unresolved.is_empty();
        let outcome = inferred.and_then(|_| self.settle());
        let has_bool = |ty| self.types.has_part(ty, |part| part == Shape::Bool);
        if outcome.is_err() || stated.types().any(has_bool) {
            self.roll_back(mark);
        }
    }
}
