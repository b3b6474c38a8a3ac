//! A theorem's variables, with the ranges that the kernel has for them.

use super::layout::{Inline, Math};
use super::terms::Terms;
use crate::print::{self, Quantifier};
use crate::syntax::ast::Theorem;

/// As in "For all natural n and streams s, t:". Empty if there are no variables.
pub fn of(terms: Terms, theorem: &Theorem) -> Vec<Inline> {
    let workspace = terms.style.catalogue.workspace;
    let items = &workspace.module(terms.module).theorems;
    let position = items.binary_search_by_key(&theorem.name.span, |item| item.name_span);
    let statement = position.ok().and_then(|position| items[position].statement);
    let groups = statement.map(|id| print::quantifiers(workspace.theory.statement(id)));
    let groups = groups.unwrap_or_default();
    let mut words = Vec::new();
    for (index, Quantifier { range, names }) in groups.iter().enumerate() {
        // "All" is repeated before a variable of any type, or it would join the range before.
        let lead = match (index, range.is_empty(), groups.len() - index) {
            (0, ..) => "For all ",
            (_, true, 1) => " and all ",
            (_, true, _) => ", all ",
            (_, false, 1) => " and ",
            (_, false, _) => ", ",
        };
        words.push(Inline::Text(if range.is_empty() {
            lead.into()
        } else {
            format!("{lead}{range}\u{a0}")
        }));
        words.push(Inline::Math(Math::listed(names.iter().map(|name| terms.style.looks.of(name)))));
    }
    words.extend((!groups.is_empty()).then(|| ":".into()));
    words
}
