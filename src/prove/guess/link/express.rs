//! Unfolds a side to `h ≺ t`, and expresses `t` by that side.

use super::instances::Instance;
use super::linear::combination;
use super::{Guess, MAX_SIZE, Part};
use crate::kernel::Builtin::*;
use crate::kernel::{Polynomial, Term};
use crate::prove::simplify::{is_arithmetic, is_constant, shows, stream_condition};
use itertools::{Itertools, iproduct};

/// How many elements χ may have in front; and how many, if all that follows them is the unknown.
const MAX_UNFOLDINGS: usize = 4;
const MAX_PERIOD: usize = 24;
/// Streams that grow beyond this are not about to repeat.
const MAX_PERIODIC_SIZE: u32 = 80;
/// No further element is unfolded after this much of the simplifier's work.
const MAX_WORK: usize = 10_000;

impl Guess<'_, '_> {
    pub(super) fn by_unfolding(&mut self, mut part: Part) -> Vec<Term> {
        let (mut heads, mut bodies) = (Vec::new(), Vec::new());
        let most_work = self.simplifier.work() + MAX_WORK;
        for unfoldings in 0..=MAX_PERIOD {
            let after = |rest| heads.iter().rfold(rest, |rest, head| Cons.of([head, &rest]));
            if unfoldings <= MAX_UNFOLDINGS {
                bodies.extend(self.ways(&part).into_iter().map(after));
            } else if let Some(same) = same(&self.instances(&part), &part) {
                bodies.push(after(same));
                break;
            }
            let own = part.streams.iter().map(|stream| self.simplifier.head(stream)).collect_vec();
            if unfoldings >= MAX_UNFOLDINGS && !own.iter().all_equal() {
                break;
            }
            heads.extend(own.into_iter().min_by_key(Term::size));
            part = self.tail(&part);
            let most = if unfoldings < MAX_UNFOLDINGS { MAX_SIZE } else { MAX_PERIODIC_SIZE };
            let is_stuck = |it: &Term| {
                it.is(Head) && it.args()[0].subterms().any(|it| it.as_defined().is_some())
            };
            let is_opaque = unfoldings > 0 && heads[unfoldings].subterms().any(is_stuck);
            let is_costly = self.simplifier.work() > most_work;
            if is_opaque || is_costly || part.streams.iter().any(|stream| stream.size() > most) {
                break;
            }
        }
        bodies
    }

    /// Adds members until the part can be expressed by them.
    pub(super) fn adopt(&mut self, part: &Part) {
        let instances = self.instances(part);
        let [first, second] = &part.streams[..] else { return };
        if first == second
            || same(&instances, part).is_some()
            || self.combined(part, &instances).is_some_and(|(_, is_exact)| is_exact)
        {
            return;
        }
        let is_woven = part.streams.iter().all(|stream| shows(Interleave, stream));
        let pieces = self.branches(part).map(|(_, branches)| branches);
        match pieces.or_else(|| is_woven.then(|| self.halves(part)).flatten()) {
            Some(pieces) => pieces.iter().for_each(|piece| self.adopt(piece)),
            None if first.is(Map) && second.is(Map) && first.args()[0] == second.args()[0] => {
                let streams = vec![first.args()[1].clone(), second.args()[1].clone()];
                self.adopt(&Part { streams, ..*part })
            }
            None => self.members.push([first.clone(), second.clone()]),
        }
    }

    pub(super) fn tail(&mut self, part: &Part) -> Part {
        let streams = part.streams.iter().map(|stream| self.simplifier.tail(stream)).collect();
        Part { streams, start: part.start + part.stride, ..*part }
    }

    /// With and without `⋎`, and with and without regard to the second stream.
    fn ways(&mut self, part: &Part) -> Vec<Term> {
        let ways = iproduct!([false, true], [2, 1]).filter_map(|(splits, count)| {
            self.splits = splits;
            let part = Part { streams: part.streams[..count].to_vec(), ..*part };
            if part.start == 0 { self.by_halves(&part) } else { Some(self.express(&part)) }
        });
        ways.collect()
    }

    /// A term with the unknown that is the part's first stream at the first side, and as nearly as
    /// can be its second stream at the second.
    fn express(&mut self, part: &Part) -> Term {
        let stream = &part.streams[0];
        let instances = self.instances(part);
        if let Some(unknown) = same(&instances, part) {
            return unknown;
        }
        if (part.streams.len() > 1 && part.streams.iter().all_equal()) || is_constant(stream) {
            return self.combined(part, &instances).map_or(stream.clone(), |(term, _)| term);
        }
        match self.combined(part, &instances) {
            Some((term, true)) => term,
            inexact => self
                .by_condition(part)
                .or_else(|| self.by_halves(part))
                .or_else(|| self.by_arguments(part))
                .or(inexact.map(|(term, _)| term))
                .unwrap_or_else(|| stream.clone()),
        }
    }

    fn by_condition(&mut self, part: &Part) -> Option<Term> {
        let (condition, branches) = self.branches(part)?;
        let [yes, no] = branches.map(|branch| self.express(&branch));
        Some(If.of([&condition, &yes, &no]))
    }

    /// A condition in the part, and the part where that holds and where it does not.
    fn branches(&mut self, part: &Part) -> Option<(Term, [Part; 2])> {
        let condition = part.streams.iter().find_map(stream_condition)?;
        let branches = [true, false].map(|value| {
            let streams = part.streams.iter().map(|it| self.simplifier.given(it, condition, value));
            Part { streams: streams.collect(), ..*part }
        });
        let is_gone = |branch: &Part| branch.streams.iter().all(|it| !it.contains(condition));
        branches.iter().all(is_gone).then(|| (condition.clone(), branches))
    }

    fn by_halves(&mut self, part: &Part) -> Option<Term> {
        let halves = self.splits.then(|| self.halves(part))??;
        // Halves of halves would only repeat what the halves say.
        self.splits = false;
        let [even, odd] = halves.map(|half| self.express(&half));
        self.splits = true;
        Some(Interleave.of([&even, &odd]))
    }

    fn halves(&mut self, part: &Part) -> Option<[Part; 2]> {
        let halves = part.streams.iter().map(|stream| self.simplifier.halves(stream));
        let halves: Vec<[Term; 2]> = halves.collect::<Option<_>>()?;
        Some([0, 1].map(|half| {
            let streams = halves.iter().map(|halves| halves[half].clone()).collect();
            Part { streams, start: part.start + half * part.stride, stride: 2 * part.stride }
        }))
    }

    /// Where all streams of the part have one operation, and it is not arithmetic.
    fn by_arguments(&mut self, part: &Part) -> Option<Term> {
        let first = &part.streams[0];
        if is_arithmetic(first) || part.streams.iter().any(|other| other.op() != first.op()) {
            return None;
        }
        let args = first.args().iter().enumerate().map(|(at, arg)| {
            let streams = part.streams.iter().map(|stream| stream.args()[at].clone()).collect();
            if self.members.iter().any(|[own, _]| own.ty() == arg.ty()) {
                self.express(&Part { streams, ..*part })
            } else {
                arg.clone()
            }
        });
        let term = first.with_args(args.collect_vec());
        (term != *first).then_some(term)
    }

    /// Subtracts multiples of the instances, and adds those of the unknown. Tells whether that
    /// accounts for all of the first stream, or of the difference between the two.
    fn combined(&mut self, part: &Part, instances: &[Instance]) -> Option<(Term, bool)> {
        let (count, ty) = (part.streams.len(), part.streams[0].ty());
        let target = self.difference(&part.streams)?;
        let instances = instances.iter().filter(|it| it.unknown.ty() == ty).collect_vec();
        let generators = instances.iter().map(|it| self.difference(&it.sides[..count]));
        let generators: Vec<Polynomial> = generators.collect::<Option<_>>()?;
        let found = combination(self.simplifier, &target, &generators);
        let mut form = self.simplifier.polynomial(&part.streams[0])?;
        for (index, factor) in &found.summands {
            let Instance { unknown, sides } = instances[*index];
            let change = self.difference(&[unknown.clone(), sides[0].clone()])?;
            form = form.plus(&self.simplifier.product(factor, &change)?);
        }
        let term = self.simplifier.written(&form, ty);
        Some((if found.is_exact { term } else { self.within_calls(&term, part) }, found.is_exact))
    }

    /// Expresses the arguments of the calls that are left in a polynomial.
    fn within_calls(&mut self, term: &Term, part: &Part) -> Term {
        term.replace(&mut |atom| {
            let inner = Part { streams: vec![atom.clone()], ..*part };
            let is_call = atom.as_defined().is_some() || atom.is(Cons) || atom.is(Convolve);
            let expressed = || is_call.then(|| self.by_arguments(&inner)).flatten();
            (!is_arithmetic(atom)).then(expressed).map(|found| found.unwrap_or(atom.clone()))
        })
    }

    /// The first term, less the second if there is one.
    fn difference(&mut self, terms: &[Term]) -> Option<Polynomial> {
        let forms = terms.iter().map(|term| self.simplifier.polynomial(term));
        forms.reduce(|a, b| Some(a?.minus(&b?)))?
    }
}

/// The unknown of the instance that is the part.
fn same(instances: &[Instance], part: &Part) -> Option<Term> {
    let found = instances.iter().find(|it| it.sides.starts_with(&part.streams))?;
    Some(found.unknown.clone())
}
