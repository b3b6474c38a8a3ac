//! Takes χ from what the author has written about a side.

use super::{Guess, is_unknown};
use crate::kernel::Builtin::*;
use crate::kernel::{Equation, Sign, Term};
use crate::prove::guess::states::Recursion;
use crate::prove::simplify::Binding;
use itertools::Itertools;

impl Guess<'_, '_> {
    /// The side's definition and its `known` recurrences, in the author's words.
    pub(super) fn as_written(&mut self, side: &Term, known: &[Equation]) -> Vec<Term> {
        let simple = self.simplifier.simplify(side);
        let mut bodies = self.simplifier.body(side).into_iter().collect_vec();
        bodies.extend(self.simplifier.definition(side));
        bodies.extend(self.as_iteration(side));
        for equation in known.iter().flat_map(|it| [it.clone(), it.flipped()]) {
            if self.simplifier.simplify(&equation.left) == simple {
                bodies.push(equation.right);
            }
        }
        let flat = bodies.iter().map(|body| self.abstracted(body, side)).collect_vec();
        let nested = flat.iter().map(|body| self.nested(body)).collect_vec();
        [flat, nested].concat()
    }

    /// `body` with the unknown within its own arguments too.
    pub(super) fn nested(&mut self, body: &Term) -> Term {
        let side = self.members[0][0].clone();
        body.replace(&mut |call| {
            let mut inner = |arg: &Term| {
                let abstracted = self.abstracted(arg, &side);
                if abstracted == *arg { abstracted } else { self.nested(&abstracted) }
            };
            let may_nest = is_unknown(call) && side.as_variable().is_none();
            may_nest.then(|| call.with_args(call.args().iter().map(&mut inner).collect_vec()))
        })
    }

    /// `term` with the unknown for the outermost instances of the members, one of which is `side`.
    fn abstracted(&mut self, term: &Term, side: &Term) -> Term {
        term.replace(&mut |part| {
            (0..self.members.len()).find_map(|member| {
                let pattern = self.members[member][0].clone();
                let is_alike = part.op() == side.op() || part.op() == pattern.op();
                let simple = is_alike.then(|| self.simplifier.simplify(part))?;
                let binding = self.simplifier.instance(&pattern, &simple, &Binding::default())?;
                Some(self.unknown(member, &binding))
            })
        })
    }

    /// `a ≺ map f side`, if the side lists the values of `a` under repeated `f`.
    fn as_iteration(&mut self, side: &Term) -> Option<Term> {
        let recursion = Recursion::of(side, self.simplifier.definitions)?;
        let [position] = recursion.positions[..] else { return None };
        let start = &side.args()[position];
        let state = Term::variable("", 0, Sign::Any, start.ty());
        let mut args = side.args().to_vec();
        args[position] = state.clone();
        let general = side.with_args(args);
        (start.as_variable().is_none() && self.simplifier.head(&general) == state).then_some(())?;
        let next = recursion.next(&general).args()[position].clone();
        let step = match next.as_builtin() {
            Some((Apply, [function, _])) if next == Apply.of([function, &state]) => {
                function.clone()
            }
            _ => Term::lambda(&state, &next),
        };
        Some(Cons.of([start, &Map.of([&step, side])]))
    }
}
