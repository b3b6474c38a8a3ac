//! The instances of the goal that may occur in a stream.

use super::{Guess, Part, components, tuple};
use crate::kernel::Builtin::*;
use crate::kernel::{Op, Term};
use crate::prove::simplify::{Binding, is_arithmetic};
use itertools::{Itertools, iproduct};

/// How many are looked for, of each member.
const MAX_INSTANCES: usize = 24;

/// The unknown at some arguments, or a tail of that, and the two sides likewise.
pub struct Instance {
    pub unknown: Term,
    pub sides: [Term; 2],
}

impl Guess<'_, '_> {
    /// With the tails that guardedness allows in the part.
    pub(super) fn instances(&mut self, part: &Part) -> Vec<Instance> {
        (0..self.members.len()).flat_map(|member| self.instances_of(member, part)).collect()
    }

    pub(super) fn unknown(&self, member: usize, binding: &Binding) -> Term {
        let args = self.variables.iter().map(|variable| binding.apply(variable));
        let ty = tuple(self.members.iter().map(|[own, _]| own.clone()).collect()).ty();
        components(&Term::new(Op::Unknown, args, ty)).swap_remove(member)
    }

    fn instances_of(&mut self, member: usize, part: &Part) -> Vec<Instance> {
        let (own, none) = (self.members[member].clone(), Binding::default());
        let mut bindings = vec![none.clone()];
        for (side, stream) in iproduct!(&own[..part.streams.len()], &part.streams) {
            bindings.extend(self.bindings(side, stream));
        }
        bindings.extend(self.simplifier.matches_all(&own, &part.streams, &none));
        let unknowns = bindings.iter().map(|binding| (self.unknown(member, binding), binding));
        let unknowns = unknowns.unique_by(|(unknown, _)| unknown.clone()).take(MAX_INSTANCES);
        let mut instances = Vec::new();
        for (unknown, binding) in unknowns.collect_vec() {
            let sides = own.each_ref().map(|it| self.simplifier.simplify(&binding.apply(it)));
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
}

/// The largest subterms that are not arithmetic. A power of a stream to a stream counts as one.
fn atoms(term: &Term) -> Vec<&Term> {
    let is_exponential = term.is(Power) && term.args()[1].as_number().is_none();
    if is_arithmetic(term) && !is_exponential {
        return term.args().iter().flat_map(atoms).unique().collect();
    }
    if term.as_number().is_some() { vec![] } else { vec![term] }
}
