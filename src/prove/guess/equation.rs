//! Discovers χ: unfolds a side to `h ≺ t`, and expresses `t` by that side.

use super::linear::combination;
use super::variables;
use crate::kernel::Builtin::*;
use crate::kernel::{Equation, LinkEquation, Op, Polynomial, Term};
use crate::prove::simplify::{Binding, Simplifier, is_arithmetic, is_constant};
use itertools::{Itertools, iproduct};

/// How many elements χ may have in front, and how many instances of the goal are looked for.
const MAX_UNFOLDINGS: usize = 4;
const MAX_INSTANCES: usize = 24;

/// Nobody would read a larger χ.
const MAX_SIZE: u32 = 200;

/// A guarded equation that both sides may solve.
pub struct Candidate {
    pub link: LinkEquation,
    /// For each side, what the simplifier could not see of its being a solution.
    pub residuals: [Vec<Equation>; 2],
}

/// The likeliest first. `known` has equations that may give a side a recurrence.
pub fn candidates(
    simplifier: &mut Simplifier,
    goal: &Equation,
    known: &[Equation],
) -> Vec<Candidate> {
    let variables = variables(goal.sides());
    let mut bodies = Vec::new();
    for goal in [goal.clone(), goal.flipped()] {
        let sides = goal.sides().map(|side| simplifier.simplify(side));
        let mut guess = Guess { simplifier, variables: &variables, sides, splits: false };
        bodies.extend(guess.as_written(&goal.left, known));
        bodies.extend(guess.by_unfolding());
    }
    let links = bodies.into_iter().unique().filter_map(|body| link(simplifier, goal, &body));
    let links = links.collect_vec();
    let candidates = links.into_iter().map(|link| Candidate::new(simplifier, goal, link));
    candidates.sorted_by_cached_key(Candidate::cost).collect()
}

impl Candidate {
    pub fn is_evident(&self) -> bool {
        self.residuals.iter().all(Vec::is_empty)
    }

    fn new(simplifier: &mut Simplifier, goal: &Equation, link: LinkEquation) -> Candidate {
        let residuals = goal.sides().map(|side| simplifier.residuals(side, &link.at(side)));
        Candidate { link, residuals }
    }

    /// A short χ that needs a theorem reads better than a long one that needs none.
    fn cost(&self) -> u32 {
        let open = self.residuals.iter().flatten().flat_map(Equation::sides).map(Term::size);
        let given = if self.link.given_head.is_some() { 4 } else { 0 };
        let unevaluated = self.link.body().subterms().filter(|term| {
            (term.is(Head) || term.is(Tail))
                && !term.has_variable()
                && !term.subterms().any(is_unknown)
        });
        let size = self.link.body().size() + given + 3 * unevaluated.count() as u32;
        open.map(|size| size + 8).sum::<u32>() + 3 * size
    }
}

/// In `body` the unknown takes all the goal's variables. Those that no call changes are dropped.
fn link(simplifier: &mut Simplifier, goal: &Equation, body: &Term) -> Option<LinkEquation> {
    fn pruned(term: &Term, kept: &[usize]) -> Term {
        term.replace(&mut |call| {
            is_unknown(call)
                .then(|| call.with_args(kept.iter().map(|at| pruned(&call.args()[*at], kept))))
        })
    }
    let variables = variables(goal.sides());
    let calls = body.subterms().filter(|term| is_unknown(term)).collect_vec();
    if calls.is_empty() || is_unknown(body) || body.size() > MAX_SIZE || !body.is_well_formed() {
        return None;
    }
    let changes = |at: &usize| calls.iter().any(|call| call.args()[*at] != variables[*at]);
    let kept = (0..variables.len()).filter(changes).collect_vec();
    let parameters = kept.iter().map(|at| variables[*at].clone()).collect();
    let plain = LinkEquation::new(parameters, pruned(body, &kept), None);
    let given = LinkEquation { given_head: Some(simplifier.head(&goal.left)), ..plain.clone() };
    [plain, given].into_iter().find(|link| simplifier.definitions.check_link(link).is_ok())
}

fn is_unknown(term: &Term) -> bool {
    *term.op() == Op::Unknown
}

/// Looks for a χ that the first of the `sides` solves.
struct Guess<'s, 'a> {
    simplifier: &'s mut Simplifier<'a>,
    variables: &'s [Term],
    sides: [Term; 2],
    /// Whether streams are split at `⋎`.
    splits: bool,
}

/// Some elements of the first side, and perhaps the same ones of the second.
#[derive(Clone)]
struct Part {
    streams: Vec<Term>,
    /// The index of the first element, and the distance to the next.
    start: usize,
    stride: usize,
}

/// The unknown at some arguments, or a tail of that, and the two sides likewise.
struct Instance {
    unknown: Term,
    sides: [Term; 2],
}

impl Guess<'_, '_> {
    /// The side's definition and its known recurrences, in the author's words.
    fn as_written(&mut self, side: &Term, known: &[Equation]) -> Vec<Term> {
        let pattern = self.sides[0].clone();
        let mut bodies = self.simplifier.body(side).into_iter().collect_vec();
        for equation in known.iter().flat_map(|it| [it.clone(), it.flipped()]) {
            if self.simplifier.simplify(&equation.left) == pattern {
                bodies.push(equation.right);
            }
        }
        let mut abstracted = |term: &Term| {
            let simple = (term.op() == side.op()).then(|| self.simplifier.simplify(term))?;
            let binding = self.simplifier.instance(&pattern, &simple)?;
            Some(self.unknown(&binding))
        };
        bodies.iter().map(|body| body.replace(&mut abstracted)).collect()
    }

    fn by_unfolding(&mut self) -> Vec<Term> {
        let mut part = Part { streams: self.sides.to_vec(), start: 0, stride: 1 };
        let (mut heads, mut bodies) = (Vec::new(), Vec::new());
        for _ in 0..=MAX_UNFOLDINGS {
            for (splits, count) in iproduct!([false, true], [2, 1]) {
                self.splits = splits;
                let part = Part { streams: part.streams[..count].to_vec(), ..part };
                let rest = if heads.is_empty() {
                    self.by_halves(&part)
                } else {
                    Some(self.express(&part))
                };
                bodies.extend(
                    rest.map(|rest| heads.iter().rfold(rest, |rest, head| Cons.of([head, &rest]))),
                );
            }
            let own = part.streams.iter().map(|stream| self.simplifier.head(stream));
            heads.extend(own.min_by_key(Term::size));
            part = self.tail(&part);
            if part.streams.iter().any(|stream| stream.size() > MAX_SIZE) {
                break;
            }
        }
        bodies
    }

    /// A term with the unknown that is the part's first stream at the first side, and as nearly as
    /// can be its second stream at the second.
    fn express(&mut self, part: &Part) -> Term {
        let stream = &part.streams[0];
        let instances = self.instances(part);
        let is_part = |it: &&Instance| it.sides.starts_with(&part.streams);
        if let Some(instance) = instances.iter().find(is_part) {
            return instance.unknown.clone();
        }
        if (part.streams.len() > 1 && part.streams.iter().all_equal()) || is_constant(stream) {
            return self.combined(part, &instances).map_or(stream.clone(), |(term, _)| term);
        }
        match self.combined(part, &instances) {
            Some((term, true)) => term,
            inexact => self
                .by_halves(part)
                .or_else(|| self.by_arguments(part))
                .or(inexact.map(|(term, _)| term))
                .unwrap_or_else(|| stream.clone()),
        }
    }

    fn by_halves(&mut self, part: &Part) -> Option<Term> {
        if !self.splits {
            return None;
        }
        let halves = part.streams.iter().map(|stream| self.simplifier.halves(stream));
        let halves: Vec<[Term; 2]> = halves.collect::<Option<_>>()?;
        // Halves of halves would only repeat what the halves say.
        self.splits = false;
        let [even, odd] = [0, 1].map(|half| {
            let streams = halves.iter().map(|halves| halves[half].clone()).collect();
            let start = part.start + half * part.stride;
            self.express(&Part { streams, start, stride: 2 * part.stride })
        });
        self.splits = true;
        Some(Interleave.of([&even, &odd]))
    }

    /// Where all streams of the part have one operation, and it is not arithmetic.
    fn by_arguments(&mut self, part: &Part) -> Option<Term> {
        let first = &part.streams[0];
        if is_arithmetic(first) || part.streams.iter().any(|other| other.op() != first.op()) {
            return None;
        }
        let args = first.args().iter().enumerate().map(|(at, arg)| {
            let streams = part.streams.iter().map(|stream| stream.args()[at].clone()).collect();
            if arg.ty() == self.sides[0].ty() {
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
        let generators = instances.iter().map(|it| self.difference(&it.sides[..count]));
        let generators: Vec<Polynomial> = generators.collect::<Option<_>>()?;
        let found = combination(self.simplifier, &target, &generators);
        let mut form = self.simplifier.polynomial(&part.streams[0])?;
        for (index, factor) in &found.summands {
            let Instance { unknown, sides } = &instances[*index];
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

    /// Those that may occur in the part, with the tails that guardedness allows there.
    fn instances(&mut self, part: &Part) -> Vec<Instance> {
        let mut bindings = vec![Binding::default()];
        for side in 0..part.streams.len() {
            for stream in &part.streams {
                bindings.extend(self.bindings(&self.sides[side].clone(), stream));
            }
        }
        let unknowns = bindings.iter().map(|binding| (self.unknown(binding), binding));
        let unknowns = unknowns.unique_by(|(unknown, _)| unknown.clone()).take(MAX_INSTANCES);
        let mut instances = Vec::new();
        for (unknown, binding) in unknowns.collect_vec() {
            let sides =
                self.sides.each_ref().map(|it| self.simplifier.simplify(&binding.apply(it)));
            instances.push(Instance { unknown, sides });
        }
        let mut earlier = 0;
        for _ in 1..part.start {
            let Instance { unknown, sides } = &instances[earlier];
            let sides = sides.each_ref().map(|side| self.simplifier.tail(side));
            instances.push(Instance { unknown: Tail.of([unknown]), sides });
            earlier = instances.len() - 1;
        }
        instances
    }

    /// Matches the atoms of `side`, largest first, with those of `stream`.
    fn bindings(&mut self, side: &Term, stream: &Term) -> Vec<Binding> {
        let targets = atoms(stream);
        let patterns = atoms(side).into_iter().filter(|atom| atom.has_variable());
        let mut found = vec![Binding::default()];
        for pattern in patterns.sorted_by_key(|atom| std::cmp::Reverse(atom.size())) {
            let extended = found.iter().flat_map(|known| {
                let matches = targets.iter().map(|it| self.simplifier.matches(pattern, it, known));
                Some(matches.concat()).filter(|it| !it.is_empty()).unwrap_or(vec![known.clone()])
            });
            found = extended.unique().take(MAX_INSTANCES).collect();
        }
        [self.simplifier.matches(side, stream, &Binding::default()), found].concat()
    }

    fn tail(&mut self, part: &Part) -> Part {
        let streams = part.streams.iter().map(|stream| self.simplifier.tail(stream)).collect();
        Part { streams, start: part.start + part.stride, ..*part }
    }

    fn unknown(&self, binding: &Binding) -> Term {
        let args = self.variables.iter().map(|variable| binding.apply(variable));
        Term::new(Op::Unknown, args, self.sides[0].ty())
    }
}

/// The largest subterms that are not arithmetic. A power of a stream to a stream counts as one.
fn atoms(term: &Term) -> Vec<&Term> {
    let is_exponential = term.is(Power) && term.args()[1].as_number().is_none();
    if is_arithmetic(term) && !is_exponential {
        return term.args().iter().flat_map(atoms).unique().collect();
    }
    if term.as_number().is_some() { vec![] } else { vec![term] }
}
