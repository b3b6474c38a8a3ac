//! Gives each theorem its verdict, and says so where it rests on an axiom or on a failure.

use super::{Address, Checked, Findings, Settings, Verdict, item, patches, proof};
use crate::diagnose;
use crate::elaborate::{HintItem, Proof, TheoremItem};
use crate::workspace::Workspace;
use itertools::Itertools;
use rustc_hash::FxHashMap;
use std::collections::{BTreeMap, BTreeSet};

enum Standing {
    /// It follows from these axioms.
    Holds(BTreeSet<Address>),
    /// This theorem has an error: itself, or one that it rests on.
    Fails(Address),
}

pub fn judge(
    workspace: &Workspace,
    checked: &BTreeMap<Address, Checked>,
    settings: Settings,
    Findings { verdicts, diagnostics, .. }: &mut Findings,
) {
    let (mut standings, mut unstated) = (BTreeMap::new(), FxHashMap::default());
    for (&address, Checked { cited, diagnostics: own, .. }) in checked {
        let theorem = item(workspace, address);
        let failure = |cited: &Address| match standings.get(cited) {
            Some(Standing::Fails(origin)) => Some((*cited, *origin)),
            _ => None,
        };
        let failed = match cited {
            Some(cited) => cited.iter().find_map(failure),
            None if own.iter().any(|it| it.code.is_error()) => None,
            None => unreadable_citation(workspace, address, &unstated).map(|it| (it, it)),
        };
        let standing = match (&theorem.proof, cited, failed) {
            (Proof::Axiom, ..) => Standing::Holds(BTreeSet::from([address])),
            (.., Some((cited, origin))) => {
                let [cited_item, origin_item] = [cited, origin].map(|it| item(workspace, it));
                diagnostics.push(diagnose::rests_on_failure(theorem, cited_item, origin_item));
                Standing::Fails(origin)
            }
            (_, None, _) => Standing::Fails(address),
            (_, Some(cited), _) => {
                let axioms = cited.iter().filter_map(|cited| match standings.get(cited)? {
                    Standing::Holds(axioms) => Some(axioms),
                    Standing::Fails(_) => None,
                });
                Standing::Holds(axioms.flatten().copied().collect())
            }
        };
        if !matches!(theorem.proof, Proof::Axiom) && !workspace.module(address.0).is_standard {
            let (holds, axioms) = match &standing {
                Standing::Holds(axioms) => {
                    (true, axioms.iter().map(|it| item(workspace, *it)).collect())
                }
                Standing::Fails(_) => (false, Vec::new()),
            };
            let axioms = axioms.into_iter().sorted_by_key(|axiom| &axiom.name).collect_vec();
            let is_allowed = axioms.is_empty() || settings.allow_axioms;
            diagnostics.extend((!is_allowed).then(|| diagnose::rests_on_axioms(theorem, &axioms)));
            let axioms = axioms.iter().map(|axiom| axiom.name.clone()).collect();
            let (module, position) = address;
            verdicts.push(Verdict { module, position, verified: holds && is_allowed, axioms });
        }
        standings.insert(address, standing);
        if theorem.statement.is_none() {
            unstated.insert(&*theorem.name, address);
        }
    }
}

/// A theorem among `unstated` that a hint names, unless the front end found an error in the proof.
fn unreadable_citation(
    workspace: &Workspace,
    address: Address,
    unstated: &FxHashMap<&str, Address>,
) -> Option<Address> {
    let TheoremItem { proof, span, .. } = item(workspace, address);
    let items = proof::hints(proof).into_iter().flat_map(|hint| &hint.items);
    let mut broken = items.filter(|(_, item)| matches!(item, HintItem::Broken));
    let cited = broken.find_map(|(span, _)| unstated.get(workspace.sources.text(*span)))?;
    let mut errors = workspace.module(address.0).diagnostics.iter().filter(|it| it.code.is_error());
    (!errors.any(|error| patches::overlap(error.span, *span))).then_some(*cited)
}
