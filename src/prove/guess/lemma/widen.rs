//! Conjectures with a variable more, or with a weaker assumption, which suit an induction better.

use super::accumulators::calls;
use super::{Conjecture, Guesser};
use crate::kernel::Builtin::*;
use crate::kernel::{Assumption, Definitions, Equation, Op, Sign, Term, Type};
use crate::prove::guess::{Recursion, put, variables};
use crate::rewrite::{inlined, reachable};
use itertools::{Itertools, iproduct};

/// A list that occurs more often has too many ways to be made longer.
const MAX_OCCURRENCES: usize = 4;
const MAX_LONGER: usize = 2;

impl Guesser<'_, '_> {
    /// If a recursion in the equation adds to the end of its own argument, an induction can only
    /// succeed with longer lists.
    pub fn rotations(
        &mut self,
        equation: &Equation,
        assumptions: &[Assumption],
    ) -> Vec<Conjecture> {
        let definitions = self.simplifier.definitions;
        let rotates = |call: &Term| {
            let Some(recursion) = Recursion::of(call, definitions) else { return false };
            let next = recursion.next(call);
            let is_plain = |at: &&usize| call.args()[**at].as_variable().is_some();
            let mut carried = recursion.positions.iter().filter(is_plain);
            carried.any(|at| inlined(&next.args()[*at], definitions).is(Append))
        };
        if !calls(equation).into_iter().any(rotates) {
            return Vec::new();
        }
        let general = self.by_subterms(equation);
        self.by_longer_lists(general.as_ref().unwrap_or(equation), assumptions)
    }

    /// Puts `xs ++ ys` or `ys ++ xs` for some occurrences of `xs`: a recursion that moves elements
    /// from the front of a list to its end passes through these.
    pub(super) fn by_longer_lists(
        &mut self,
        equation: &Equation,
        assumptions: &[Assumption],
    ) -> Vec<Conjecture> {
        let lists = variables(equation.sides()).into_iter();
        let mut found = Vec::new();
        for list in lists.filter(|it| matches!(it.ty(), Type::List(_))) {
            let occurrences = equation.sides().into_iter().flat_map(Term::variables);
            let count = occurrences.filter(|it| **it == list).count();
            if count > MAX_OCCURRENCES {
                continue;
            }
            let more = self.names.clone().variable(list.ty(), list.variable_sign());
            let forms = [list.clone(), Append.of([&list, &more]), Append.of([&more, &list])];
            let choices = (0..count).map(|_| &forms).multi_cartesian_product();
            let mixed = choices.filter(|it| it.contains(&&forms[0]) && it.contains(&&forms[1]));
            let guesses = mixed.map(|chosen| {
                let mut chosen = chosen.into_iter().cloned();
                equation.map(|side| side.replace(&mut |it| (*it == list).then(|| chosen.next())?))
            });
            let empty = Term::new(Op::Builtin(Nil), [], list.ty());
            let conjectures = guesses.filter_map(|guess| {
                let is_fed = |call: &&Term| {
                    call.args().contains(&forms[1]) || call.args().contains(&forms[2])
                };
                let mut fed = calls(&guess).into_iter().filter(is_fed);
                let is_likely = fed.any(|call| appends(call, self.simplifier.definitions));
                // The count has to go down with the induction.
                let counts_all = forms[1..].iter().any(|it| guess.contains(&Length.of([it])));
                (is_likely && !counts_all).then_some(())?;
                (self.tester.holds(&guess, assumptions) == Some(true)).then_some(())?;
                self.conjecture(&guess, assumptions, vec![(more.clone(), empty.clone())])
            });
            found.extend(conjectures.take(MAX_LONGER));
        }
        found
    }

    /// Puts `a ≺ s` for a stream whose head is to be split, since only a variable has an induction.
    pub(super) fn by_parts_of_stream(
        &mut self,
        equation: &Equation,
        assumptions: &[Assumption],
    ) -> Option<Conjecture> {
        let subjects = self.simplifier.obstacles(equation.sides()).into_iter().map(|it| it.subject);
        let head =
            subjects.into_iter().find(|it| it.is(Head) && it.args()[0].as_variable().is_some())?;
        let stream = &head.args()[0];
        let first = self.names.clone().variable(head.ty(), stream.variable_sign());
        let whole = Cons.of([&first, stream]);
        let parts = |term: &Term| {
            term.replace(&mut |part| match part.as_builtin() {
                Some((Head, [own])) if own == stream => Some(first.clone()),
                Some((Tail, [own])) if own == stream => Some(stream.clone()),
                _ => (part == stream).then(|| whole.clone()),
            })
        };
        let mut own = Vec::new();
        for assumption in assumptions.iter().map(|it| it.map(parts)) {
            match assumption {
                // What is assumed of all elements is often needed only of the first.
                Assumption::Equation { bound, equation } if equation.left.ty().is_stream() => own
                    .extend([Head, Tail].map(|part| Assumption::Equation {
                        bound: bound.clone(),
                        equation: equation.map(|side| self.simplifier.simplify(&part.of([side]))),
                    })),
                _ => own.push(assumption),
            }
        }
        let choices = vec![(first.clone(), head.clone()), (stream.clone(), Tail.of([stream]))];
        self.conjecture(&equation.map(parts), &own, choices)
    }

    /// With what is assumed of all naturals assumed only of one in the equation, or of the next.
    pub(super) fn at_one_value(
        &mut self,
        equation: &Equation,
        assumptions: &[Assumption],
    ) -> Vec<Conjecture> {
        let is_number = |it: &Term| it.ty() == Type::Num;
        let is_general = |it: &Assumption| matches!(it.bound(), [bound] if is_number(bound));
        let naturals = variables(equation.sides()).into_iter();
        let naturals = naturals.filter(|it| is_number(it) && it.variable_sign() == Sign::Natural);
        let naturals = naturals.filter(|_| assumptions.iter().any(is_general));
        let conjectures = iproduct!(naturals, [false, true]).filter_map(|(natural, is_next)| {
            let next = Add.of([&natural, &Term::number(1, Type::Num)]);
            let value = if is_next { next } else { natural };
            let special = assumptions.iter().map(|it| match it.bound() {
                [bound] if is_general(it) => {
                    let equation = it.equation().map(|side| put(side, bound, &value));
                    Assumption::Equation { bound: Vec::new(), equation }
                }
                _ => it.clone(),
            });
            self.conjecture(equation, &special.collect_vec(), Vec::new())
        });
        conjectures.collect()
    }
}

/// Whether the definitions behind `call` join lists.
fn appends(call: &Term, definitions: &Definitions) -> bool {
    let own = call.with_args([]);
    reachable([&own], definitions, |_| true).iter().filter_map(|it| definitions.get(it)).any(|it| {
        it.equations.iter().any(|equation| equation.right.subterms().any(|part| part.is(Append)))
    })
}
