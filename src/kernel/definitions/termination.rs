//! Size-change termination: on every endless path of calls, some argument would shrink for ever.
//!
//! The size of a list is its length, and that of a number is the number. Only what is natural
//! counts as shrinking, so it cannot go on for ever.

use super::group::{Clause, Group};
use super::{Budget, Refusal};
use crate::kernel::context::Context;
use crate::kernel::pattern::natural_numeral;
use crate::kernel::{Builtin, Definitions, Op, Rational, Sign, Term, Type};
use indexmap::IndexMap;
use itertools::iproduct;
use std::collections::BTreeMap;

/// Only the calls that `counts` picks are followed.
pub fn check(group: &Group, counts: impl Fn(&Clause, &Term) -> bool) -> Result<(), Refusal> {
    let mut calls = Calls { group, counts: &counts, found: IndexMap::new(), budget: Budget::new() };
    for clause in &group.clauses {
        calls.collect(clause, &clause.body, &Context::default()).ok_or(Refusal::Limit)?;
    }
    let Calls { found: mut paths, mut budget, .. } = calls;
    let mut direct = vec![Vec::new(); group.domains.len()];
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
    arcs: BTreeMap<(Position, Position), bool>,
}

impl Change {
    fn shrinks(&self) -> bool {
        self.arcs.iter().any(|(&(from, to), &smaller)| from == to && smaller)
    }

    fn then(&self, next: &Change, budget: &mut Budget) -> Result<Change, Refusal> {
        budget
            .spend(self.arcs.len().saturating_mul(next.arcs.len()).saturating_add(WORK_PER_PATH))
            .ok_or(Refusal::Limit)?;
        let mut arcs = BTreeMap::new();
        for ((&(from, via), first), (&(start, to), second)) in iproduct!(&self.arcs, &next.arcs) {
            if via == start {
                *arcs.entry((from, to)).or_default() |= first | second;
            }
        }
        Ok(Change { caller: self.caller, callee: next.callee, arcs })
    }
}

/// An argument, and the way down to a part of it through pairs, as bits after a leading 1.
type Position = (usize, u64);

struct Calls<'a> {
    group: &'a Group<'a>,
    counts: &'a dyn Fn(&Clause, &Term) -> bool,
    found: IndexMap<Change, (&'a Clause<'a>, &'a Term)>,
    budget: Budget,
}

impl<'a> Calls<'a> {
    fn collect(&mut self, clause: &'a Clause, term: &'a Term, context: &Context) -> Option<()> {
        if let Some(callee) = self.group.callee(term).filter(|_| (self.counts)(clause, term)) {
            let call = context.resolved(term);
            self.budget.spend(call.size() as usize)?;
            let sizer = Sizer { definitions: self.group.definitions, context };
            let (before, after) = (sizer.all(clause.patterns), sizer.all(call.args()));
            self.budget.spend(before.len().saturating_mul(after.len()))?;
            let arcs = iproduct!(&before, &after).filter_map(|((from, before), (to, after))| {
                Some(((*from, *to), sizer.is_smaller(after, before)?))
            });
            let change = Change { caller: clause.member, callee, arcs: arcs.collect() };
            self.found.entry(change).or_insert((clause, term));
        }
        if let Op::Lambda(body) = term.op() {
            self.collect(clause, body, &context.inside(term, None))?;
        }
        let mut args = term.args().iter().enumerate();
        args.try_for_each(|(position, arg)| self.collect(clause, arg, &context.at(term, position)))
    }
}

/// `factor * variable + offset`, where the factor is not negative.
struct Size<'a> {
    variable: Option<&'a Term>,
    factor: Rational,
    offset: Rational,
}

impl<'a> Size<'a> {
    fn constant(offset: Rational) -> Size<'a> {
        Size { variable: None, factor: Rational::ZERO, offset }
    }

    fn plus(self, other: Size<'a>) -> Option<Size<'a>> {
        let (factor, offset) = (self.factor + other.factor, self.offset + other.offset);
        let variable = self.variable.or(other.variable);
        (other.variable.is_none() || other.variable == variable).then_some(Size {
            variable,
            factor,
            offset,
        })
    }

    fn times(self, by: &Rational) -> Size<'a> {
        Size { variable: self.variable, factor: self.factor * by, offset: self.offset * by }
    }
}

struct Sizer<'a> {
    definitions: &'a Definitions,
    context: &'a Context,
}

impl Sizer<'_> {
    fn all<'t>(&self, arguments: &'t [Term]) -> Vec<(Position, Size<'t>)> {
        let mut pending: Vec<_> = arguments.iter().enumerate().map(|(i, it)| (i, 1, it)).collect();
        let mut sizes = Vec::new();
        while let Some((index, way, term)) = pending.pop() {
            match (term.as_builtin(), term.ty()) {
                (Some((Builtin::Pair, [a, b])), _) if way < u64::MAX / 2 => {
                    pending.extend([(index, 2 * way, a), (index, 2 * way + 1, b)]);
                }
                (_, Type::Num | Type::List(_)) if term.is_well_formed() => {
                    sizes.extend(self.size(term).map(|size| ((index, way), size)));
                }
                _ => {}
            }
        }
        sizes
    }

    /// Exact for a pattern, and otherwise an upper bound.
    fn size<'t>(&self, term: &'t Term) -> Option<Size<'t>> {
        use Builtin::*;
        let Some(operation) = term.as_builtin() else {
            let own = Size { variable: Some(term), factor: Rational::ONE, offset: Rational::ZERO };
            let constant = || term.as_number().cloned().map(Size::constant);
            return term.as_variable().map(|_| own).or_else(constant);
        };
        match operation {
            (Nil, _) => Some(Size::constant(Rational::ZERO)),
            (ListCons, [_, rest]) => self.size(rest)?.plus(Size::constant(Rational::ONE)),
            (Add | Append, [a, b]) => self.size(a)?.plus(self.size(b)?),
            (Subtract, [a, b]) => self.size(a)?.plus(Size::constant(-self.least(b)?)),
            (Multiply, [k, a]) => Some(self.size(a)?.times(natural_numeral(k)?)),
            (Divide | Div, [a, k]) => {
                let k = natural_numeral(k).filter(|k| !k.is_zero())?;
                Some(self.size(a)?.times(&(Rational::ONE / k)))
            }
            (Floor, [a]) => self.size(a),
            (Mod, [a, b]) if self.least(b)? > Rational::ZERO && self.sign(a) >= Sign::Integer => {
                self.size(b)?.plus(Size::constant(-Rational::ONE))
            }
            _ => None,
        }
    }

    /// `None` if it may be larger than the `pattern`.
    fn is_smaller(&self, size: &Size, pattern: &Size) -> Option<bool> {
        let (slope, gap) = (&pattern.factor - &size.factor, &pattern.offset - &size.offset);
        if size.variable.is_some_and(|own| Some(own) != pattern.variable) || slope < Rational::ZERO
        {
            return None;
        }
        let least = match pattern.variable {
            Some(variable) if variable.ty() == Type::Num => self.least(variable),
            _ => Some(Rational::ZERO),
        };
        let Some(least) = least else {
            return (slope.is_zero() && gap >= Rational::ZERO).then_some(false);
        };
        let gap = gap + slope * least;
        (gap >= Rational::ZERO).then(|| gap > Rational::ZERO)
    }

    /// A lower bound of a natural number.
    fn least(&self, term: &Term) -> Option<Rational> {
        let sign = self.sign(term);
        let least = || self.context.least(term).max(u8::from(sign == Sign::Positive).into());
        (sign >= Sign::Natural).then(least)
    }

    fn sign(&self, term: &Term) -> Sign {
        self.definitions.sign_in(term, self.context)
    }
}
