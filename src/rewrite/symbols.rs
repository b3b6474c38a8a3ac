//! The names in terms: which definitions they lead to, and which variables they leave free.

use crate::kernel::{Definitions, Sign, Symbol, Term, Type};
use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

/// Above the ids that elaboration gives to variables.
const FIRST_ARBITRARY_ID: u32 = 1 << 30;
const IDS_PER_LEVEL: u32 = 1 << 16;

/// A variable of which nothing is assumed, and that `terms` do without. The first such is taken,
/// so that a second attempt meets the terms of the first.
pub fn arbitrary<'t>(
    ty: Type,
    sign: Sign,
    terms: impl IntoIterator<Item = &'t Term> + Clone,
) -> Term {
    arbitrary_at(0, ty, sign, terms)
}

/// Like [`arbitrary`]; no two levels have a variable in common.
pub fn arbitrary_at<'t>(
    level: u32,
    ty: Type,
    sign: Sign,
    terms: impl IntoIterator<Item = &'t Term> + Clone,
) -> Term {
    let letter = if sign == Sign::Any { "v" } else { "i" };
    let mut number = 0;
    loop {
        let name = match number + level {
            0 => letter.to_owned(),
            suffix => format!("{letter}{suffix}"),
        };
        let id = FIRST_ARBITRARY_ID + level * IDS_PER_LEVEL + number;
        let variable = Term::variable(name, id, sign, ty);
        if !terms.clone().into_iter().any(|term| term.contains(&variable)) {
            return variable;
        }
        number += 1;
    }
}

/// The symbols of `terms`, and those in the bodies of the ones that `enter` accepts, nearest first.
pub fn reachable<'t>(
    terms: impl IntoIterator<Item = &'t Term>,
    definitions: &Definitions,
    enter: impl Fn(&Symbol) -> bool,
) -> Vec<Symbol> {
    let mut found: IndexSet<Symbol, FxBuildHasher> = terms.into_iter().flat_map(symbols).collect();
    let mut next = 0;
    while let Some(symbol) = found.get_index(next) {
        let equations = definitions
            .get(symbol)
            .filter(|_| enter(symbol))
            .map_or(&[][..], |definition| &definition.equations);
        found.extend(equations.iter().flat_map(|equation| symbols(&equation.right)));
        next += 1;
    }
    found.into_iter().collect()
}

/// The recursive definitions that `terms` are built from, directly or not.
pub fn definitions_behind<'t>(
    terms: impl IntoIterator<Item = &'t Term>,
    definitions: &Definitions,
) -> Vec<Symbol> {
    let mut symbols = reachable(terms, definitions, |_| true);
    symbols.retain(|symbol| definitions.get(symbol).is_some_and(|definition| definition.recursive));
    symbols
}

fn symbols(term: &Term) -> impl Iterator<Item = Symbol> {
    term.subterms_and_bodies().filter_map(Term::as_defined).cloned()
}
