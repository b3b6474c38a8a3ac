//! Which definitions a term leads to.

use crate::kernel::{Definitions, Symbol, Term};
use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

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
