//! Finds the measures by which each recursive call is less than its caller.
//!
//! The measures are compared in order. Each is one that no remaining call increases; the calls that
//! decrease it need no later one.

use super::demand::{keeps_up, same};
use super::system::Member;
use crate::coq::{Outcome, Refusal};
use crate::kernel::{Builtin, Production, Term, Type};
use itertools::Itertools;
use petgraph::graph::{DiGraph, NodeIndex};
use rustc_hash::FxHashMap;

/// Of one member, only this many sizes are tried, and of a group this many choices among them.
const MAX_POSITIONS: usize = 8;
const MAX_CHOICES: usize = 200_000;

/// A recursive call.
pub struct Edge {
    pub caller: usize,
    pub callee: usize,
    pub production: Production,
    /// The callee's size at the second position is at most the caller's at the first, or less.
    pub arcs: Vec<(Position, Position, bool)>,
}

/// An argument, and the projections that lead to a number or a list in it.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub struct Position(usize, Vec<Builtin>);

#[derive(Clone)]
pub enum Measure {
    /// What is demanded of one member of the cycle, for the elements that are asked of this one.
    Depth(Production),
    Sizes(Aggregate, Vec<Position>),
    Constant(usize),
}

#[derive(Clone, Copy, PartialEq)]
pub enum Aggregate {
    Sum,
    Greatest,
    Least,
}

/// For each place in the order, each member's measure.
#[derive(Default)]
pub struct Ranking {
    pub measures: Vec<Vec<Measure>>,
    /// So many elements are fixed from the outset.
    pub known: u8,
}

type Choice = FxHashMap<usize, Measure>;

impl Position {
    /// Those in the arguments of `member` that are demanded wholly.
    pub fn all(member: &Member) -> Vec<Position> {
        let whole = member
            .parameters
            .iter()
            .enumerate()
            .filter(|(it, _)| member.productions[*it] == Production::nothing());
        let mut pending = whole.map(|(index, ty)| (Position(index, Vec::new()), *ty)).collect_vec();
        let mut positions = Vec::new();
        while let Some((Position(index, way), ty)) = pending.pop() {
            let below = |step| Position(index, [&way[..], &[step]].concat());
            match ty {
                Type::Pair(a, b) => {
                    pending.extend([(below(Builtin::First), *a), (below(Builtin::Second), *b)])
                }
                Type::Num | Type::List(_) => positions.push(Position(index, way)),
                _ => {}
            }
        }
        positions
    }

    pub fn of(&self, arguments: &[Term]) -> Term {
        let part = |pair: Term, step: &Builtin| match pair.as_builtin() {
            Some((Builtin::Pair, parts)) => parts[usize::from(*step == Builtin::Second)].clone(),
            _ => step.of([&pair]),
        };
        self.1.iter().fold(arguments[self.0].clone(), part)
    }
}

impl Ranking {
    pub(super) fn find(members: usize, edges: &[Edge], known: u8) -> Outcome<Ranking> {
        let (mut ranking, mut edges) =
            (Ranking { measures: Vec::new(), known }, edges.iter().collect_vec());
        while !edges.is_empty() {
            let mut graph =
                DiGraph::<(), (), usize>::from_edges(edges.iter().map(|it| (it.caller, it.callee)));
            (graph.node_count()..members).for_each(|_| _ = graph.add_node(()));
            let cycles = petgraph::algo::kosaraju_scc(&graph);
            let stages = cycles.iter().enumerate().flat_map(|(stage, it)| {
                it.iter().map(move |member| (member.index(), Measure::Constant(stage)))
            });
            ranking.add(members, stages.collect(), &mut edges);
            let mut choice = Choice::default();
            for cycle in &cycles {
                let inside = edges
                    .iter()
                    .copied()
                    .filter(|it| cycle.contains(&NodeIndex::new(it.caller)))
                    .collect_vec();
                if !inside.is_empty() {
                    let found = ranking.by_depth(&inside).or_else(|| ranking.by_sizes(&inside));
                    choice.extend(found.ok_or(Refusal::Unranked)?);
                }
            }
            ranking.add(members, choice, &mut edges);
        }
        Ok(ranking)
    }

    pub fn width(&self) -> usize {
        self.measures.len()
    }

    /// Keeps the measures if some call decreases them, and leaves the calls that do not.
    fn add(&mut self, members: usize, mut choice: Choice, edges: &mut Vec<&Edge>) {
        let measures =
            (0..members).map(|it| choice.remove(&it).unwrap_or(Measure::Constant(0))).collect_vec();
        let before = edges.len();
        edges.retain(|it| self.falls(it, &measures[it.caller], &measures[it.callee]) != Some(true));
        if edges.len() < before {
            self.measures.push(measures);
        }
    }

    /// Whether the callee's measure is less, or just no greater. `None` if it may be greater.
    pub fn falls(&self, edge: &Edge, caller: &Measure, callee: &Measure) -> Option<bool> {
        match (caller, callee) {
            (Measure::Constant(a), Measure::Constant(b)) => (b <= a).then_some(b < a),
            (Measure::Depth(own), Measure::Depth(inner)) => {
                let production = edge.production.after(inner)?;
                let leads_by =
                    |lead| *own == same() && production.leads_by(lead, self.known.into());
                (leads_by(0) || keeps_up(&production, own)).then(|| leads_by(1))
            }
            (Measure::Sizes(aggregate, before), Measure::Sizes(_, after)) => {
                let arc = |from: &Position, to: &Position| {
                    edge.arcs.iter().find(|it| it.0 == *from && it.1 == *to).map(|it| it.2)
                };
                let all = |best: Vec<Option<bool>>| best.into_iter().min().flatten();
                match aggregate {
                    Aggregate::Sum => matching(before, after, &arc),
                    Aggregate::Greatest => all(after
                        .iter()
                        .map(|to| before.iter().filter_map(|from| arc(from, to)).max())
                        .collect()),
                    Aggregate::Least => all(before
                        .iter()
                        .map(|from| after.iter().filter_map(|to| arc(from, to)).max())
                        .collect()),
                }
            }
            _ => None,
        }
    }

    /// Whether no call between the chosen members increases the measure, and if so, whether one
    /// decreases it.
    fn helps(&self, choice: &Choice, edges: &[&Edge]) -> Option<bool> {
        let mut chosen = edges
            .iter()
            .filter_map(|it| Some((it, choice.get(&it.caller)?, choice.get(&it.callee)?)));
        chosen.try_fold(false, |some, (edge, caller, callee)| {
            Some(self.falls(edge, caller, callee)? || some)
        })
    }

    /// The elements asked for, or else the most that any way of calls demands of one member.
    fn by_depth(&self, edges: &[&Edge]) -> Option<Choice> {
        let members = edges.iter().map(|it| it.caller).unique().collect_vec();
        let towards = |pivot: &usize| {
            let mut depths = FxHashMap::from_iter([(*pivot, same())]);
            for _ in 0..=members.len() {
                let before = depths.clone();
                for edge in edges.iter().filter(|it| it.caller != *pivot) {
                    let Some(inner) = depths.get(&edge.callee) else { continue };
                    let through = edge.production.after(inner)?;
                    let depth = depths
                        .get(&edge.caller)
                        .map_or(Some(through.clone()), |it| it.meet(&through))?;
                    depths.insert(edge.caller, depth);
                }
                if depths == before {
                    return Some(
                        depths
                            .into_iter()
                            .map(|(member, it)| (member, Measure::Depth(it)))
                            .collect(),
                    );
                }
            }
            None
        };
        let plain: Choice =
            members.iter().map(|member| (*member, Measure::Depth(same()))).collect();
        let mut choices = std::iter::once(plain).chain(members.iter().filter_map(towards));
        choices.find(|choice| self.helps(choice, edges) == Some(true))
    }

    fn by_sizes(&self, edges: &[&Edge]) -> Option<Choice> {
        let sets = |member| {
            let arcs = edges.iter().filter(|it| it.caller == member).flat_map(|it| &it.arcs);
            let positions = arcs.map(|arc| arc.0.clone()).sorted().dedup().take(MAX_POSITIONS);
            (member, positions.powerset().skip(1).collect_vec())
        };
        let sets = edges.iter().map(|it| it.caller).unique().map(sets).collect_vec();
        [Aggregate::Sum, Aggregate::Greatest, Aggregate::Least].into_iter().find_map(|aggregate| {
            let mut choice = Choice::default();
            self.choose(&mut choice, aggregate, &sets, edges, &mut { MAX_CHOICES })
                .then_some(choice)
        })
    }

    fn choose(
        &self,
        choice: &mut Choice,
        aggregate: Aggregate,
        open: &[(usize, Vec<Vec<Position>>)],
        edges: &[&Edge],
        budget: &mut usize,
    ) -> bool {
        *budget = budget.saturating_sub(1);
        let Some(helps) = self.helps(choice, edges).filter(|_| *budget > 0) else { return false };
        let Some(((member, sets), rest)) = open.split_first() else { return helps };
        let found = sets.iter().any(|set| {
            choice.insert(*member, Measure::Sizes(aggregate, set.clone()));
            self.choose(choice, aggregate, rest, edges, budget)
        });
        if !found {
            choice.remove(member);
        }
        found
    }
}

/// Whether each size `after` is bounded by a different one `before`, and if so, whether one is less.
fn matching(
    before: &[Position],
    after: &[Position],
    arc: &impl Fn(&Position, &Position) -> Option<bool>,
) -> Option<bool> {
    let Some((to, rest)) = after.split_first() else { return Some(false) };
    let through = |(index, from): (usize, &Position)| {
        let is_less = arc(from, to)?;
        Some(matching(&[&before[..index], &before[index + 1..]].concat(), rest, arc)? || is_less)
    };
    before.iter().enumerate().filter_map(through).max()
}
