//! Size-change termination: on every endless path of calls, some argument would shrink for ever.
//!
//! The size of a list is its length, and that of a number is the natural that it counts as.

use super::cases::natural_numeral;
use super::group::{Clause, Group};
use super::{Budget, Refusal};
use crate::kernel::{Builtin, Op, Rational, Term};
use indexmap::IndexMap;
use itertools::iproduct;
use std::collections::BTreeMap;

pub fn check(group: &Group) -> Result<(), Refusal> {
    let mut calls = Calls { group, found: IndexMap::new(), budget: Budget::new() };
    for clause in &group.clauses {
        calls.collect(clause, &clause.body, &[]).ok_or(Refusal::Limit)?;
    }
    let Calls { found: mut paths, mut budget, .. } = calls;
    let mut direct = vec![Vec::new(); group.arities.len()];
    paths.keys().for_each(|call| direct[call.caller].push(call.clone()));
    let mut done = 0;
    while let Some((path, &(clause, call))) = paths.get_index(done) {
        if path.caller == path.callee && !path.shrinks() && path.then(path, &mut budget)? == *path {
            let Clause { member, equation, .. } = *clause;
            return Err(Refusal::NotDecreasing { member, equation, call: call.clone() });
        }
        let longer = direct[path.callee].iter().map(|next| path.then(next, &mut budget));
        for path in longer.collect::<Result<Vec<_>, _>>()? {
            paths.entry(path).or_insert((clause, call));
        }
        done += 1;
    }
    Ok(())
}

/// What keeping a path counts as, so that the budget bounds memory too.
const WORK_PER_PATH: usize = 100;

/// How sizes change along a path of calls.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Change {
    caller: usize,
    callee: usize,
    /// `(i, j)` if the callee's argument `j` is no larger than the caller's argument `i`, and
    /// whether it is smaller.
    arcs: BTreeMap<(usize, usize), bool>,
}

impl Change {
    fn shrinks(&self) -> bool {
        self.arcs.iter().any(|(&(from, to), &smaller)| from == to && smaller)
    }

    fn then(&self, next: &Change, budget: &mut Budget) -> Result<Change, Refusal> {
        budget.spend(WORK_PER_PATH + self.arcs.len() * next.arcs.len()).ok_or(Refusal::Limit)?;
        let mut arcs = BTreeMap::new();
        for ((&(from, via), first), (&(start, to), second)) in iproduct!(&self.arcs, &next.arcs) {
            if via == start {
                *arcs.entry((from, to)).or_default() |= first | second;
            }
        }
        Ok(Change { caller: self.caller, callee: next.callee, arcs })
    }
}

struct Calls<'a> {
    group: &'a Group<'a>,
    found: IndexMap<Change, (&'a Clause<'a>, &'a Term)>,
    budget: Budget,
}

impl<'a> Calls<'a> {
    fn collect(
        &mut self,
        clause: &'a Clause,
        term: &'a Term,
        slots: &[Option<Size<'a>>],
    ) -> Option<()> {
        let sizes = || term.args().iter().map(|arg| size(arg, slots));
        if let Some(callee) = self.group.callee(term) {
            self.budget.spend(clause.patterns.len() * term.args().len())?;
            let before = clause.patterns.iter().map(|pattern| size(pattern, &[])).enumerate();
            let after: Vec<_> = sizes().enumerate().collect();
            let arcs = iproduct!(before, &after).filter_map(|((from, before), (to, after))| {
                let ((rest, count), (new_rest, new_count)) = (before?, after.as_ref()?);
                let is_bounded = (new_rest.is_none() || *new_rest == rest) && *new_count <= count;
                is_bounded.then_some(((from, *to), *new_count < count))
            });
            let change = Change { caller: clause.member, callee, arcs: arcs.collect() };
            self.found.entry(change).or_insert((clause, term));
        }
        if let Op::Lambda(body) = term.op() {
            self.collect(clause, body, &std::iter::once(None).chain(sizes()).collect::<Vec<_>>())?;
        }
        term.args().iter().try_for_each(|arg| self.collect(clause, arg, slots))
    }
}

/// The size of a variable, if there is one, plus a count.
type Size<'a> = (Option<&'a Term>, Rational);

/// Exact for a pattern, and otherwise an upper bound.
fn size<'a>(term: &'a Term, slots: &[Option<Size<'a>>]) -> Option<Size<'a>> {
    match (term.op(), term.args()) {
        (Op::Variable(_), _) => Some((Some(term), Rational::ZERO)),
        (Op::Slot(slot), _) => slots.get(*slot as usize)?.clone(),
        (Op::Builtin(Builtin::Nil), _) => Some((None, Rational::ZERO)),
        (Op::Builtin(Builtin::ListCons), [_, rest]) => {
            size(rest, slots).map(|(rest, count)| (rest, count + Rational::ONE))
        }
        (Op::Builtin(Builtin::Add | Builtin::Append), [left, right]) => {
            let ((left, first), (right, second)) = (size(left, slots)?, size(right, slots)?);
            left.and(right).is_none().then(|| (left.or(right), first + second))
        }
        _ => Some((None, natural_numeral(term)?.clone())),
    }
}
