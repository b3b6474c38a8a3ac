//! Guardedness: around every cycle of calls, `n` known elements fix more than `n`.
//! `docs/guardedness.md` argues that such equations have exactly one solution.

use super::flow::{self, Flow, Productions};
use super::group::Group;
use super::{Budget, Definitions, Production, Refusal, Use};
use crate::kernel::LinkEquation;
use petgraph::graph::DiGraph;
use std::collections::{BTreeMap, BTreeSet};

/// Why an equation is not known to have at most one solution.
#[derive(Debug, thiserror::Error)]
pub enum Unguarded {
    #[error("the equation is malformed")]
    Malformed,
    #[error("the unknown stands in the body of a function")]
    UnderLambda,
    #[error("the equation is too large to check")]
    Limit,
    /// All the recursive calls. Some cycle of them does not gain.
    #[error("the equation is not guarded")]
    Stalls(Vec<Call>),
}

/// A recursive call in an equation of member `caller`.
#[derive(Debug)]
pub struct Call {
    pub caller: usize,
    pub equation: usize,
    pub callee: usize,
    pub place: Use,
}

impl Definitions {
    /// Checks that any two solutions are equal. With a given head, both must have that head at all
    /// values of the parameters. Variables other than the parameters are held fixed.
    pub fn check_link(&self, link: &LinkEquation) -> Result<(), Unguarded> {
        let group = Group::of_link(self, link)?;
        let (productions, known) = (flow::productions(&group), link.given_head.is_some().into());
        match super::check_recursion(&group, &productions, known) {
            Ok(_) => Ok(()),
            Err(Refusal::Unguarded(calls)) => Err(Unguarded::Stalls(calls)),
            Err(_) => check(&group, &productions, known),
        }
    }

    /// What [`check_link`](Self::check_link) assumes of each stream of the unknown.
    pub fn link_productions(&self, link: &LinkEquation) -> Result<Productions, Unguarded> {
        Ok(flow::productions(&Group::of_link(self, link)?))
    }
}

/// `known` elements of every member are fixed from the outset.
pub fn check(group: &Group, productions: &Productions, known: u64) -> Result<(), Unguarded> {
    let (mut flow, mut calls) = (Flow::new(group), Vec::new());
    let is_recursive = |term| group.callee(term).is_some();
    for clause in group.clauses.iter().filter(|c| c.body.subterms_and_bodies().any(is_recursive)) {
        for place in flow.uses(clause, productions).ok_or(Unguarded::Limit)? {
            let Some(callee) = group.callee(&place.term) else { continue };
            calls.push(Call { caller: clause.member, equation: clause.equation, callee, place });
        }
    }
    let edge = |call: &Call| Some((call.caller, call.callee, call.place.production.clone()?));
    let edges: Vec<Edge> = calls.iter().filter_map(edge).collect();
    let has_all_calls = edges.len() == calls.len();
    let gains = plainly_gains(&edges, known)
        || Cycles::new(group.domains.len(), known).all_gain(edges).ok_or(Unguarded::Limit)?;
    match (gains, has_all_calls) {
        (true, true) => Ok(()),
        (true, false) => Err(Unguarded::Limit),
        (false, _) => Err(Unguarded::Stalls(calls)),
    }
}

/// Gives each member a head start, so that no call loses against it, and returns the calls that
/// gain nothing either. Every cycle with another call gains. `None` if some cycle loses.
pub fn level_calls(calls: &[Call], members: usize) -> Option<Vec<&Call>> {
    let gain = |call: &Call| call.place.production.as_ref()?.least_gain();
    let gains: Vec<i64> = calls.iter().map(gain).collect::<Option<_>>()?;
    let (mut start, mut budget) = (vec![0_i64; members], Budget::new());
    for _ in 0..=members {
        budget.spend(calls.len())?;
        let before = start.clone();
        for (call, gain) in calls.iter().zip(&gains) {
            start[call.caller] = start[call.caller].min(start[call.callee].checked_add(*gain)?);
        }
        if start == before {
            let is_level = |call: &Call, gain| start[call.caller] == start[call.callee] + gain;
            let level = calls.iter().zip(gains).filter(|(call, gain)| is_level(call, *gain));
            return Some(level.map(|(call, _)| call).collect());
        }
    }
    None
}

/// Caller, callee, and what the callee fixes of the caller.
type Edge = (usize, usize, Production);

/// The usual case, in linear time: no call loses, and every cycle has a call that gains.
fn plainly_gains(edges: &[Edge], known: u64) -> bool {
    let level = edges.iter().filter(|(.., production)| !production.leads_by(1, known));
    let level = DiGraph::<(), (), usize>::from_edges(level.map(|(from, to, _)| (*from, *to)));
    edges.iter().all(|(.., production)| production.leads_by(0, known))
        && petgraph::algo::toposort(&level, None).is_ok()
}

/// Removes the members one by one, joining the calls into each with the calls out of it.
struct Cycles {
    callees: Vec<BTreeMap<usize, Production>>,
    callers: Vec<BTreeSet<usize>>,
    known: u64,
    budget: Budget,
}

impl Cycles {
    fn new(members: usize, known: u64) -> Cycles {
        let (callees, callers) = (vec![BTreeMap::new(); members], vec![BTreeSet::new(); members]);
        Cycles { callees, callers, known, budget: Budget::new() }
    }

    /// `None` if a limit is reached.
    fn all_gain(mut self, edges: Vec<Edge>) -> Option<bool> {
        for edge in edges {
            if !self.add(edge)? {
                return Some(false);
            }
        }
        for member in 0..self.callees.len() {
            let callees = std::mem::take(&mut self.callees[member]);
            for caller in std::mem::take(&mut self.callers[member]) {
                // A caller that is already removed has no calls left.
                let Some(outer) = self.callees[caller].remove(&member) else { continue };
                for (callee, inner) in &callees {
                    if !self.add((caller, *callee, outer.after(inner)?))? {
                        return Some(false);
                    }
                }
            }
        }
        Some(true)
    }

    /// False if the edge closes a cycle that does not gain. One that does can be dropped.
    fn add(&mut self, (caller, callee, production): Edge) -> Option<bool> {
        self.budget.spend(flow::WORK_PER_TERM + production.length() as usize)?;
        if caller == callee {
            return Some(production.leads_by(1, self.known));
        }
        let met = match self.callees[caller].get(&callee) {
            Some(earlier) => earlier.meet(&production)?,
            None => production,
        };
        self.budget.spend(met.length() as usize)?;
        self.callees[caller].insert(callee, met);
        self.callers[callee].insert(caller);
        Some(true)
    }
}
