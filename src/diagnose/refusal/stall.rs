//! Finds the calls that are to blame when equations are not guarded, and where they were written.

use crate::kernel::{Call, Production, Step, Term, Use};
use crate::source::Span;

/// How many calls are looked at while following how far the members get.
const MAX_WORK: usize = 2_000_000;

/// A call that holds its caller back.
#[derive(Clone, Copy)]
pub struct Stall<'a> {
    pub call: &'a Call,
    /// So many elements of the callee can be shown to be fixed.
    pub known: u64,
    /// They fix so many of the caller.
    pub fixed: u64,
}

/// A cycle of `calls` that gets no further, each call leading to the next. It is never empty,
/// because the kernel refuses only calls that hold a cycle. `given` elements are known at first.
pub fn cycle(calls: &[Call], given: u64) -> Vec<Stall<'_>> {
    let members = calls.iter().map(|call| call.caller.max(call.callee) + 1).max().unwrap_or(0);
    let mut known = vec![given; members];
    let mut tightest = tightest_calls(calls, &known);
    for _ in 0..MAX_WORK / (calls.len() + members) {
        let reach = |stall: &Option<Stall>| stall.map_or(Production::ALL, |s| s.fixed.max(given));
        let next: Vec<u64> = tightest.iter().map(reach).collect();
        if next == known {
            break;
        }
        known = next;
        tightest = tightest_calls(calls, &known);
    }
    let mut way: Vec<Stall> = Vec::new();
    let mut next = tightest.iter().flatten().min_by_key(|stall| stall.fixed).copied();
    while let Some(stall) = next {
        if let Some(start) = way.iter().position(|seen| seen.call.caller == stall.call.caller) {
            return way.split_off(start);
        }
        way.push(stall);
        next = tightest[stall.call.callee];
    }
    way
}

/// The operations above `place`, innermost first, each with the argument that holds `place`.
pub fn steps(place: &Use) -> Vec<(&Step, &Term)> {
    let steps = || std::iter::successors(place.step.as_deref(), |step| step.above.as_deref());
    let arguments = std::iter::once(&place.term).chain(steps().map(|step| &step.operation));
    steps().zip(arguments).collect()
}

/// The right-hand side that holds `place`.
pub fn body(place: &Use) -> &Term {
    steps(place).last().map_or(&place.term, |(step, _)| &step.operation)
}

/// Where `place` was written, or else the smallest term around it that is among `subterms`.
pub fn locate(place: &Use, mut subterms: &[(Span, Term)]) -> Option<Span> {
    let mut found = subterms.first()?.0;
    for (step, argument) in steps(place).into_iter().rev() {
        let earlier = step.operation.args().iter().take(step.position);
        let twins = earlier.filter(|other| *other == argument).count();
        let is_argument = |index: &usize| subterms[*index].1 == *argument;
        let index = (children(subterms).filter(is_argument).nth(twins))
            .or_else(|| (1..subterms.len()).find(is_argument));
        if let Some(index) = index {
            subterms = &subterms[index..index + extent(&subterms[index..])];
            found = subterms[0].0;
        }
    }
    Some(found)
}

/// For each member, the call that fixes the least of it.
fn tightest_calls<'a>(calls: &'a [Call], known: &[u64]) -> Vec<Option<Stall<'a>>> {
    let mut tightest: Vec<Option<Stall>> = vec![None; known.len()];
    for call in calls {
        let known = known[call.callee];
        let Some(fixed) = call.place.production.as_ref().map(|it| it.at(known)) else { continue };
        if tightest[call.caller].is_none_or(|other| fixed < other.fixed) {
            tightest[call.caller] = Some(Stall { call, known, fixed });
        }
    }
    tightest
}

/// The indices of the terms right below the first one.
fn children(subterms: &[(Span, Term)]) -> impl Iterator<Item = usize> {
    let within = |index: usize| (index < subterms.len()).then_some(index);
    std::iter::successors(within(1), move |index| within(index + extent(&subterms[*index..])))
}

/// How many of `subterms` were written inside the first, counting itself.
fn extent(subterms: &[(Span, Term)]) -> usize {
    let outer = subterms[0].0;
    subterms
        .iter()
        .take_while(|(span, _)| outer.start <= span.start && span.end <= outer.end)
        .count()
}
