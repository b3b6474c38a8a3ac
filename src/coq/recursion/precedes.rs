//! The measures in Coq, and the proof that a call's rank precedes its caller's.

use super::rank::{Aggregate, Edge, Measure, Position, Ranking};
use super::system::{Member, parts};
use crate::coq::text::{Scope, apply};
use crate::coq::{Code, Export, Outcome, Refusal};
use crate::kernel::Term;
use itertools::{Itertools, iproduct};

/// A call, where it stands.
pub struct Site<'a> {
    pub scope: &'a Scope,
    pub edge: &'a Edge,
    /// Of each of the edge's arcs.
    pub proofs: &'a [Code],
    /// The caller's patterns and the callee's arguments, and their ranks.
    pub arguments: [&'a [Term]; 2],
    pub ranks: [Code; 2],
    /// The caller is asked for so many elements more than one beyond those known.
    pub further: &'a str,
}

impl Measure {
    fn positions(&self) -> &[Position] {
        if let Measure::Sizes(_, positions) = self { positions } else { &[] }
    }

    /// The measure, which is no depth, from the size at each of its positions.
    fn of(&self, sizes: impl Iterator<Item = Code>) -> Code {
        let function = match self {
            Measure::Constant(value) => return format!("{value}%nat"),
            Measure::Sizes(Aggregate::Greatest, _) => "Nat.max",
            Measure::Sizes(Aggregate::Least, _) => "Nat.min",
            _ => "Nat.add",
        };
        sizes.reduce(|a, b| apply(function, &[a, b])).unwrap_or_default()
    }
}

impl Export<'_> {
    pub(super) fn measures(&self, ranking: &Ranking, position: usize, member: &Member) -> Outcome {
        let (scope, ty) = (&Scope::default(), self.ty(member.input()));
        ranking.measures.iter().try_rfold(lib!("Unmeasured", ty), |rest, measures| {
            Ok(match &measures[position] {
                Measure::Depth(production) => lib!("Depth", ty, self.demand(production)?, rest),
                measure => {
                    let size = self.page.function(|| {
                        let arguments =
                            parts(&self.arbitrary(member.input(), None), member.parameters.len());
                        let sizes = measure
                            .positions()
                            .iter()
                            .map(|it| self.size(scope, &it.of(&arguments)));
                        sizes.process_results(|sizes| measure.of(sizes))
                    })?;
                    lib!("Size", ty, size, rest)
                }
            })
        })
    }

    /// The proof that the callee's rank precedes the caller's.
    pub(super) fn precedes(&self, ranking: &Ranking, site: &Site) -> Outcome {
        let (edge, mut ranks, mut level) = (site.edge, site.ranks.clone(), Vec::<Code>::new());
        for (place, measures) in ranking.measures.iter().enumerate() {
            let (caller, callee) = (&measures[edge.caller], &measures[edge.callee]);
            let is_less = ranking.falls(edge, caller, callee).ok_or(Refusal::Unranked)?;
            let proof = match (caller, callee) {
                (Measure::Depth(own), Measure::Depth(inner)) => {
                    let [outer, inner, own] =
                        [&edge.production, inner, own].map(|it| self.demand(it));
                    let (outer, inner, own, from) = (outer?, inner?, own?, ranking.known + 1);
                    let check = self.within(is_less.into(), from, [&outer, &inner, &own]);
                    let (lemma, own) =
                        if is_less { ("less_demanded", "") } else { ("at_most_demanded", &*own) };
                    lib!(lemma, from, outer, inner, own, check, site.further)
                }
                _ => self.by_counting(site, [caller, callee], is_less)?,
            };
            let arguments =
                format!("{} {} {} {proof}", ranking.width() - place - 1, ranks[1], ranks[0]);
            if is_less {
                return Ok(level.iter().rfold(lib!("precedes_here", arguments), |later, it| {
                    lib!("precedes_later", it, later)
                }));
            }
            level.push(arguments);
            ranks = ranks.map(|rank| self.page.value(lib!("later", rank)));
        }
        Err(Refusal::Unranked)
    }

    fn by_counting(&self, site: &Site, measures: [&Measure; 2], is_less: bool) -> Outcome {
        let relation = |is_less, a: &str, b: &str| {
            format!("Peano.{} {a} {b}", if is_less { "lt" } else { "le" })
        };
        let names = |side: usize| {
            (0..measures[side].positions().len()).map(move |index| format!("x{side}_{index}"))
        };
        let (mut statement, mut arguments) = (Code::new(), Vec::new());
        for side in [0, 1] {
            for (name, position) in names(side).zip(measures[side].positions()) {
                statement += &format!("forall {name} : SP.nat, ");
                arguments.push(self.size(site.scope, &position.of(site.arguments[side]))?);
            }
        }
        let [before, after] =
            [0, 1].map(|side| names(side).zip(measures[side].positions()).collect_vec());
        for ((larger, from), (smaller, to)) in iproduct!(&before, &after) {
            let mut arcs = site.edge.arcs.iter().zip(site.proofs);
            if let Some((arc, proof)) = arcs.find(|(arc, _)| arc.0 == **from && arc.1 == **to) {
                statement += &format!("{} -> ", relation(arc.2, smaller, larger));
                arguments.push(proof.clone());
            }
        }
        statement += &relation(is_less, &measures[1].of(names(1)), &measures[0].of(names(0)));
        Ok(apply(&self.page.decided(&statement, "SP.by_counting"), &arguments))
    }
}
