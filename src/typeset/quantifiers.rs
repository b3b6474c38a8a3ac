//! The words around a claim, which give each variable the range that the kernel has for it.

use super::layout::{Inline, Math};
use super::terms::Terms;
use crate::kernel::{self, Statement};
use crate::print::{self, Quantifier};
use crate::syntax::ast::{Assumption, Theorem};

/// A line does not break in a list of so few variables.
const MAX_UNBROKEN: usize = 5;

/// As in "For all natural n and streams s, t:". Empty if there are no variables.
pub fn opening(terms: Terms, theorem: &Theorem) -> Vec<Inline> {
    let mut words = for_all(terms, "For all ", statement(terms, theorem));
    words.extend((!words.is_empty()).then(|| ":".into()));
    words
}

/// As in "provided that f n = 0 for all natural n, and c is constant."
pub fn proviso(terms: Terms, theorem: &Theorem, assumptions: &[Assumption]) -> Vec<Inline> {
    let statement = statement(terms, theorem);
    let mut bound = statement.assumptions.iter().flat_map(kernel::Assumption::bound);
    let mut words = vec!["provided that ".into()];
    for (index, assumption) in assumptions.iter().enumerate() {
        words.extend(terms.fact(&assumption.fact));
        // The kernel has them in the order written, among variables of its own making.
        let variables = assumption.bound.iter().map(|binder| {
            let is_named = |it: &kernel::Variable| *it.name == binder.name.text;
            bound.find(|term| term.as_variable().is_some_and(is_named)).cloned()
        });
        match variables.collect() {
            Some(variables) => {
                let own = Statement { variables, ..statement.clone() };
                words.extend(for_all(terms, " for all ", &own));
            }
            None => {
                let binders = assumption.bound.iter().map(|binder| terms.binder(binder));
                words.extend([" for all ".into(), Inline::Math(Math::listed(binders))]);
            }
        }
        words.push(match (assumptions.len() - index, assumption.bound.is_empty()) {
            (1, _) => ".".into(),
            (2, true) => " and ".into(),
            (2, false) => ", and ".into(),
            (_, true) => ", ".into(),
            (_, false) => "; ".into(),
        });
    }
    words
}

fn statement<'a>(terms: Terms<'a>, theorem: &Theorem) -> &'a Statement {
    let workspace = terms.style.catalogue.workspace;
    let items = &workspace.module(terms.module).theorems;
    let position = items.binary_search_by_key(&theorem.name.span, |item| item.name_span);
    let id = position.ok().and_then(|position| items[position].statement);
    workspace.theory.statement(id.expect("only a sound theorem is set"))
}

fn for_all(terms: Terms, start: &str, statement: &Statement) -> Vec<Inline> {
    let groups = print::quantifiers(statement);
    let mut words = Vec::new();
    for (index, Quantifier { range, names }) in groups.iter().enumerate() {
        // "All" is repeated before a variable of any type, or it would join the range before.
        let lead = match (index, range.is_empty(), groups.len() - index) {
            (0, ..) => start,
            (_, true, 1) => " and all ",
            (_, true, _) => ", all ",
            (_, false, 1) => " and ",
            (_, false, _) => ", ",
        };
        let space = if range.is_empty() { "" } else { "\u{a0}" };
        words.push(Inline::Text(format!("{lead}{range}{space}")));
        words.push(Inline::Math(
            match Math::listed(names.iter().map(|it| terms.style.looks.of(it))) {
                Math::Run(parts) if parts.len() <= MAX_UNBROKEN => Math::Row(parts),
                long => long,
            },
        ));
    }
    words
}
