//! What becomes of the definitions after a `where`.

use crate::elaborate::names::groups::strongly_connected;
use crate::elaborate::types::group::Member;
use crate::elaborate::types::tree::{Kind, Node, VariableId};
use itertools::Itertools;

/// A larger local is not inlined, since locals that use each other twice could double a term.
const MAX_INLINED_SIZE: usize = 200;

#[derive(Clone)]
pub enum Plan {
    /// A definition of its own, with these variables of its owner as its first parameters.
    Define(Vec<VariableId>),
    Inline,
    /// It is its owner at these variables, as `t` in `def Σ s = t where t = 0 ≺ t + s`.
    Owner(usize, Vec<VariableId>),
}

/// A plan for each member. An owner that is just one of its locals takes over that one's body.
pub fn plan(members: &mut [Member]) -> Vec<Plan> {
    let mut plans = vec![Plan::Define(Vec::new()); members.len()];
    if members.iter().all(|member| member.owner.is_none()) {
        return plans;
    }
    let mut captured: Vec<Vec<VariableId>> = vec![Vec::new(); members.len()];
    for owner in 0..members.len() {
        if let Some((local, parameters)) = whole_body(members, owner) {
            members[owner].clauses[0].body = members[local].clauses.remove(0).body;
            captured[local].clone_from(&parameters);
            plans[local] = Plan::Owner(owner, parameters);
        }
    }
    let uses: Vec<Vec<usize>> = members.iter().map(|member| locals_used(members, member)).collect();
    let mut inlined_sizes = vec![0; members.len()];
    for group in strongly_connected(uses.iter().map(|used| used.iter().copied())) {
        let first = &members[group[0]];
        if first.owner.is_none() || first.clauses.is_empty() {
            continue;
        }
        let nodes = || group.iter().flat_map(|index| members[*index].nodes());
        let used = || group.iter().flat_map(|index| &uses[*index]).copied();
        let own = nodes().filter_map(Node::as_variable).filter(|id| first.outer.contains(id));
        let inherited = used().unique().flat_map(|index| captured[index].iter().copied());
        let needed: Vec<VariableId> = own.chain(inherited).sorted().dedup().collect();
        let size = nodes().count() + used().map(|index| inlined_sizes[index]).sum::<usize>();
        let is_recursive = used().any(|index| index == group[0]);
        let inline = first.parameters.is_empty() && !is_recursive && size <= MAX_INLINED_SIZE;
        for index in group.iter().copied() {
            captured[index].clone_from(&needed);
            inlined_sizes[index] = if inline { size } else { 0 };
            plans[index] = if inline { Plan::Inline } else { Plan::Define(needed.clone()) };
        }
    }
    plans
}

/// The local without parameters that is all of the owner's one equation, and the owner's parameters.
fn whole_body(members: &[Member], owner: usize) -> Option<(usize, Vec<VariableId>)> {
    let ([clause], None) = (&members[owner].clauses[..], members[owner].owner) else { return None };
    let local = clause.body.as_member()?;
    let is_bare = matches!(&clause.body.kind, Kind::Call(call) if call.args.is_empty());
    let parameters = clause.patterns.iter().map(Node::as_variable).collect::<Option<_>>()?;
    let fits = is_bare && members[local].owner.is_some() && members[local].parameters.is_empty();
    fits.then_some((local, parameters))
}

/// The locals that a local mentions, as often as it does.
fn locals_used(members: &[Member], member: &Member) -> Vec<usize> {
    let mentioned = member.nodes().filter_map(Node::as_member);
    mentioned.filter(|used| member.owner.is_some() && members[*used].owner.is_some()).collect()
}
