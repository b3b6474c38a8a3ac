//! The terms whose cases would let simplifying go on.

use super::Simplifier;
use crate::kernel::Builtin::*;
use crate::kernel::{Rational, Sign, Term, Type, pattern};
use itertools::Itertools;

/// More cases than this would make a proof that nobody reads.
const MAX_CASES: u8 = 8;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Obstacle {
    pub subject: Term,
    pub shape: Shape,
}

/// A complete set of patterns.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Shape {
    Truth,
    /// The numerals below `start`, and then each remainder of `stride`.
    Naturals {
        start: u8,
        stride: u8,
    },
    /// The lists that are shorter than `length`, and then all others.
    Lists {
        length: u8,
    },
}

impl Shape {
    /// The fewest cases that values of the subject have.
    pub fn plain(subject: &Term) -> Shape {
        match subject.ty() {
            Type::Bool => Shape::Truth,
            Type::List(_) => Shape::Lists { length: 1 },
            _ => Shape::Naturals { start: 1, stride: 1 },
        }
    }
}

impl Simplifier<'_> {
    /// In these terms, and in the heads and tails of those that are streams. First come terms with
    /// few values, then the obstacles of calls that already have some of the arguments they need.
    pub fn obstacles<'t>(&mut self, terms: impl IntoIterator<Item = &'t Term>) -> Vec<Obstacle> {
        let (mut bounded, mut found) = (Vec::new(), Vec::new());
        for term in self.with_parts(terms).iter().flat_map(Term::subterms).unique() {
            let is_begun = term.as_defined().is_some() && term.args().iter().any(is_constructed);
            bounded.extend(self.bounded(term));
            found.extend(self.obstacles_of(term).into_iter().map(|obstacle| (!is_begun, obstacle)));
        }
        found.sort_by_key(|(is_later, obstacle)| (obstacle.shape == Shape::Truth, *is_later));
        bounded
            .into_iter()
            .chain(found.into_iter().map(|(_, obstacle)| obstacle))
            .unique()
            .collect()
    }

    /// The terms simplified, and then the heads and tails of the streams among them.
    pub fn with_parts<'t>(&mut self, terms: impl IntoIterator<Item = &'t Term>) -> Vec<Term> {
        let simple = terms.into_iter().map(|term| self.simplify(term)).collect_vec();
        let streams = simple.iter().filter(|term| term.ty().is_stream());
        let parts = streams.flat_map(|it| [self.head(it), self.tail(it)]).collect_vec();
        [simple, parts].concat()
    }

    /// If a law or an assumption says that `term` is a natural number below a numeral.
    fn bounded(&self, term: &Term) -> Option<Obstacle> {
        let mut known = self.knowledge.laws.iter().chain(&self.assumed.equations);
        known.find_map(|fact| {
            let (own, bound, is_below) = fact.as_order()?;
            let is_about_term = own == term
                || (own.op() == term.op() && self.by_law(&Less.of([term, bound])).is_some());
            let start = u8::try_from(bound.as_number()?.floor()).ok()?;
            let is_natural = term.ty() == Type::Num && self.definitions.sign(term) >= Sign::Natural;
            let shape = Shape::Naturals { start, stride: 1 };
            (is_below && is_about_term && is_natural && (1..=MAX_CASES).contains(&start))
                .then(|| Obstacle { subject: term.clone(), shape })
        })
    }

    fn obstacles_of(&mut self, term: &Term) -> Vec<Obstacle> {
        let plain = |subject: &Term| self.subjects(subject, Shape::plain(subject));
        match term.as_builtin() {
            Some((Append | Prepend | Length | Replicate | If, [first, ..])) => plain(first),
            Some((At, [stream, index]))
                if self.halves(stream).is_some() && stream.is(Interleave) =>
            {
                self.subjects(index, Shape::Naturals { start: 1, stride: 2 })
            }
            Some((At | Power | SeriesPower, [_, count])) if count.ty() == Type::Num => {
                self.subjects(count, Shape::plain(count))
            }
            Some(_) => Vec::new(),
            None if self.by_cases(term).is_some() => Vec::new(),
            None => {
                let definition = term.as_defined().and_then(|it| self.definitions.get(it));
                let equations = definition.map_or(&[][..], |definition| &definition.equations);
                let columns = term.args().iter().enumerate().flat_map(|(position, arg)| {
                    let patterns = equations.iter().map(|it| &it.left.args()[position]);
                    self.unmatched(arg, patterns.collect())
                });
                columns.collect()
            }
        }
    }

    /// The parts of `value` that keep the `patterns` from being told apart.
    fn unmatched(&self, value: &Term, mut patterns: Vec<&Term>) -> Vec<Obstacle> {
        patterns.retain(|pattern| pattern.as_variable().is_none());
        let Some(first) = patterns.first() else { return Vec::new() };
        let parts = match (value.as_builtin(), first.as_builtin()) {
            (Some((ListCons | Pair, parts)), _) => parts.to_vec(),
            (_, Some((Cons, _))) => vec![Head.of([value]), Tail.of([value])],
            (_, Some((Pair, _))) => vec![First.of([value]), Second.of([value])],
            _ => return shape(value, &patterns).map_or(vec![], |it| self.subjects(value, it)),
        };
        let of_part = |(position, part)| {
            let own = patterns.iter().filter_map(|pattern| pattern.args().get(position));
            self.unmatched(part, own.collect())
        };
        parts.iter().enumerate().flat_map(of_part).collect()
    }

    /// What to split so that `value` has one of the cases of `shape`. A call that is itself held up
    /// has obstacles of its own.
    fn subjects(&self, value: &Term, shape: Shape) -> Vec<Obstacle> {
        let is_opaque = value.as_variable().is_some()
            || matches!(value.as_builtin(), Some((Head | Apply | First | Second | At, _)));
        match (value.as_builtin(), shape) {
            (Some((True | False, _)), _) => Vec::new(),
            (Some((Not | And | Or | If, [first, ..])), _) => self.subjects(first, Shape::Truth),
            (Some((Add | Multiply, parts)), Shape::Naturals { .. }) => {
                parts.iter().flat_map(|part| self.subjects(part, shape)).collect()
            }
            (_, Shape::Naturals { .. }) if self.definitions.sign(value) < Sign::Natural => vec![],
            _ if is_opaque || shape == Shape::Truth => {
                vec![Obstacle { subject: value.clone(), shape }]
            }
            _ => Vec::new(),
        }
    }
}

/// The fewest cases of `value` each of which falls under one of the `patterns`.
fn shape(value: &Term, patterns: &[&Term]) -> Option<Shape> {
    let small = |number: &Rational| u8::try_from(number.floor()).ok().filter(|it| *it <= MAX_CASES);
    match value.ty() {
        Type::Bool => Some(Shape::Truth),
        Type::List(_) => {
            let length = |list: &&Term| list.subterms().filter(|it| it.is(ListCons)).count();
            let length = small(&patterns.iter().map(length).max()?.max(1).into())?;
            Some(Shape::Lists { length })
        }
        _ => {
            let (mut start, mut stride) = (0, 1);
            for linear in patterns.iter().filter_map(|it| pattern::linear(it)) {
                let (factor, offset) = (small(&linear.factor)?, small(&linear.offset)?);
                start = start.max((offset + 1).saturating_sub(factor));
                stride = (stride..=MAX_CASES)
                    .step_by(stride.into())
                    .find(|it| it % factor.max(1) == 0)?;
            }
            let added = pattern::linear(value).and_then(|it| small(&it.offset)).unwrap_or(0);
            let start = start.saturating_sub(added);
            (start > 0 || stride > 1).then_some(Shape::Naturals { start: start.max(1), stride })
        }
    }
}

fn is_constructed(term: &Term) -> bool {
    term.is(ListCons)
        || term.is(Nil)
        || pattern::linear(term).is_some() && term.as_variable().is_none()
}
