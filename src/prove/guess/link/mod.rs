//! Discovers the equation of a link: for one stream, for the members of a system, or by cases.

mod express;
mod instances;
mod linear;
mod written;

use super::{put, variables};
use crate::kernel::Builtin::*;
use crate::kernel::{Equation, LinkEquation, Op, Term, Type};
use crate::prove::simplify::Simplifier;
use crate::rewrite::projected;
use itertools::Itertools;

/// Nobody would read a larger χ, or a larger system.
const MAX_SIZE: u32 = 200;
const MAX_MEMBERS: usize = 8;
const MAX_MEMBER_SIZE: u32 = 40;

/// A guarded equation that both sides may solve.
pub struct Candidate {
    pub link: LinkEquation,
    /// For each clause and each side, what the simplifier could not see of its being a solution.
    pub residuals: Vec<[Vec<Equation>; 2]>,
}

/// Looks for a χ that the first stream of each member solves.
struct Guess<'s, 'a> {
    simplifier: &'s mut Simplifier<'a>,
    variables: &'s [Term],
    /// The streams that are to be equal, simplified.
    members: Vec<[Term; 2]>,
    /// Whether streams are split at `⋎`.
    splits: bool,
}

/// Some elements of a first stream, and perhaps the same ones of the second.
#[derive(Clone)]
struct Part {
    streams: Vec<Term>,
    /// The index of the first element, and the distance to the next.
    start: usize,
    stride: usize,
}

/// The likeliest first. With `cases`, a variable and its patterns, each has a clause for each
/// pattern. `known` has equations that may give a side a recurrence.
pub fn candidates(
    simplifier: &mut Simplifier,
    goal: &Equation,
    cases: Option<(&Term, &[Term])>,
    known: &[Equation],
) -> Vec<Candidate> {
    let variables = variables(goal.sides());
    let general = Term::new(Op::Unknown, variables.iter().cloned(), goal.left.ty());
    let lefts = match cases {
        Some((subject, patterns)) => patterns.iter().map(|it| put(&general, subject, it)).collect(),
        None => vec![general],
    };
    let mut guess = Guess { simplifier, variables: &variables, members: vec![], splits: false };
    let choices: Vec<Vec<Equation>> = match &lefts[..] {
        [left] if goal.left.ty().is_stream() => {
            let bodies = guess.bodies(goal, left, 0, known).into_iter();
            bodies.map(|body| vec![Equation::new(left.clone(), body)]).collect()
        }
        _ => Vec::from_iter(
            lefts.iter().map(|left| guess.best(goal, left, known)).collect::<Option<_>>(),
        ),
    };
    let links = choices.iter().filter_map(|clauses| guess.link(goal, clauses)).collect_vec();
    let candidates = links.into_iter().map(|link| Candidate::new(simplifier, goal, link));
    candidates.sorted_by_cached_key(Candidate::cost).collect()
}

/// An equation between tuples, whose first parts are the `goal`'s sides and whose other parts are
/// the pairs of streams that unfolding those leads to.
pub fn system(simplifier: &mut Simplifier, goal: &Equation) -> Option<Equation> {
    let (variables, given) = (variables(goal.sides()), members(simplifier, goal));
    let mut guess = Guess { simplifier, variables: &variables, members: given, splits: true };
    let (count, mut done) = (guess.members.len(), 0);
    while let Some(member) = guess.members.get(done) {
        let is_small = member.iter().all(|it| it.size() <= MAX_MEMBER_SIZE);
        (is_small && guess.members.len() <= MAX_MEMBERS).then_some(())?;
        let rest = guess.tail(&Part { streams: member.to_vec(), start: 0, stride: 1 });
        guess.adopt(&rest);
        done += 1;
    }
    let [left, right] = [0, 1].map(|side| {
        let added = guess.members[count..].iter().map(|member| member[side].clone());
        tuple(components(goal.sides()[side]).into_iter().chain(added).collect())
    });
    (done > count).then(|| Equation::new(left, right))
}

/// The parts of a tuple, or else the term itself.
pub fn components(term: &Term) -> Vec<Term> {
    match (term.as_builtin(), term.ty()) {
        (Some((Pair, [first, rest])), _) => [vec![first.clone()], components(rest)].concat(),
        (_, Type::Pair(..)) => [vec![First.of([term])], components(&Second.of([term]))].concat(),
        _ => vec![term.clone()],
    }
}

/// There is at least one part.
pub fn tuple(parts: Vec<Term>) -> Term {
    let tuple = parts.into_iter().rev().reduce(|rest, part| Pair.of([&part, &rest]));
    tuple.unwrap_or_else(|| Term::truth(true))
}

impl Candidate {
    pub fn is_evident(&self) -> bool {
        self.open().next().is_none()
    }

    pub fn open(&self) -> impl Iterator<Item = &Equation> {
        self.residuals.iter().flatten().flatten()
    }

    /// `solution` in this clause, and χ of it.
    pub fn fixed_point(&self, clause: usize, solution: &Term) -> Equation {
        self.link.clauses[clause].map(|side| projected(&self.link.solved(side, solution)))
    }

    fn new(simplifier: &mut Simplifier, goal: &Equation, link: LinkEquation) -> Candidate {
        let mut candidate = Candidate { link, residuals: Vec::new() };
        for clause in 0..candidate.link.clauses.len() {
            let points = goal.sides().map(|side| candidate.fixed_point(clause, side));
            candidate.residuals.push(points.map(|it| simplifier.residuals(&it.left, &it.right)));
        }
        candidate
    }

    fn cost(&self) -> u32 {
        let given = if self.link.given_head.is_some() { 12 } else { 0 };
        cost(self.link.body(), self.open()) + given
    }
}

impl Guess<'_, '_> {
    /// What may stand on the right of `left`, for one member. The unknown takes all the variables.
    fn bodies(
        &mut self,
        goal: &Equation,
        left: &Term,
        member: usize,
        known: &[Equation],
    ) -> Vec<Term> {
        let values = self.variables.iter().cloned().zip(left.args().iter().cloned()).collect_vec();
        let mut bodies = Vec::new();
        for goal in [goal.clone(), goal.flipped()] {
            self.members = members(self.simplifier, &goal);
            let sides = goal.sides().map(|side| super::put_all(&components(side)[member], &values));
            bodies.extend(self.as_written(&sides[0], known));
            let streams = sides.iter().map(|side| self.simplifier.simplify(side)).collect();
            let found = self.by_unfolding(Part { streams, start: 0, stride: 1 });
            let nested = found.iter().map(|body| self.nested(body)).collect_vec();
            bodies.extend(found.into_iter().chain(nested));
        }
        let is_in_scope = |body: &Term| {
            body.variables().all(|it| left.contains(it) || !self.variables.contains(it))
        };
        let fits =
            |body: &Term| body.size() <= MAX_SIZE && body.is_well_formed() && is_in_scope(body);
        bodies.into_iter().unique().filter(fits).collect()
    }

    /// The clause for `left` that has the best guarded body for each member.
    fn best(&mut self, goal: &Equation, left: &Term, known: &[Equation]) -> Option<Equation> {
        let plain = components(&goal.left);
        let parts = (0..plain.len()).map(|member| {
            let bodies = self.bodies(goal, left, member, known).into_iter().filter_map(|body| {
                let mut parts = plain.clone();
                parts[member] = body.clone();
                let alone = LinkEquation::new(self.variables.to_vec(), tuple(parts), None);
                // A clause that only counts down is judged along with the others.
                let counts_down =
                    is_unknown(&body) && body != *left && left.args() != self.variables;
                (counts_down || self.simplifier.definitions.check_link(&alone).is_ok())
                    .then_some(())?;
                let open = goal.sides().map(|side| {
                    let own = components(&alone.solved(left, side)).swap_remove(member);
                    self.simplifier.residuals(&own, &alone.solved(&body, side))
                });
                // A body without the unknown only restates the goal.
                let is_idle =
                    !body.subterms().any(is_unknown) && open.iter().any(|it| !it.is_empty());
                Some(((is_idle, cost(&body, open.iter().flatten())), body))
            });
            Some(bodies.min_by_key(|(cost, _)| *cost)?.1)
        });
        Some(Equation::new(left.clone(), tuple(parts.collect::<Option<_>>()?)))
    }

    /// The variables that nothing changes are no parameters.
    fn link(&mut self, goal: &Equation, clauses: &[Equation]) -> Option<LinkEquation> {
        fn pruned(term: &Term, kept: &[usize]) -> Term {
            term.replace(&mut |call| {
                is_unknown(call)
                    .then(|| call.with_args(kept.iter().map(|at| pruned(&call.args()[*at], kept))))
            })
        }
        let sides = clauses.iter().flat_map(Equation::sides);
        let calls = sides.flat_map(Term::subterms).filter(|it| is_unknown(it)).collect_vec();
        if calls.len() == clauses.len() || clauses.iter().all(|it| is_unknown(&it.right)) {
            return None;
        }
        let changes = |at: &usize| calls.iter().any(|call| call.args()[*at] != self.variables[*at]);
        let kept = (0..self.variables.len()).filter(changes).collect_vec();
        let plain = LinkEquation {
            parameters: kept.iter().map(|at| self.variables[*at].clone()).collect(),
            clauses: clauses.iter().map(|it| it.map(|side| pruned(side, &kept))).collect(),
            given_head: None,
        };
        let may_give_head = clauses.len() == 1 && goal.left.ty().is_stream();
        let given_head = may_give_head.then(|| self.simplifier.head(&goal.left));
        let given = LinkEquation { given_head, ..plain.clone() };
        [plain, given].into_iter().find(|link| self.simplifier.definitions.check_link(link).is_ok())
    }
}

/// A short χ that needs a theorem reads better than a long one that needs none.
fn cost<'e>(body: &Term, open: impl Iterator<Item = &'e Equation>) -> u32 {
    let unevaluated = body.subterms().filter(|term| {
        (term.is(Head) || term.is(Tail)) && !term.has_variable() && !term.subterms().any(is_unknown)
    });
    let open = open.flat_map(Equation::sides).map(|side| side.size() + 8);
    open.sum::<u32>() + 3 * (body.size() + 3 * unevaluated.count() as u32)
}

fn members(simplifier: &mut Simplifier, goal: &Equation) -> Vec<[Term; 2]> {
    let pairs = components(&goal.left).into_iter().zip(components(&goal.right));
    pairs.map(|(left, right)| [simplifier.simplify(&left), simplifier.simplify(&right)]).collect()
}

fn is_unknown(term: &Term) -> bool {
    *term.op() == Op::Unknown
}
