//! The definitions and theorems of a document.

use super::describe::symbol_type;
use super::{Analysis, Range};
use crate::elaborate::Proof;
use itertools::Itertools;
use serde::Serialize;

#[derive(Clone, Debug, Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Heading {
    pub name: String,
    pub kind: HeadingKind,
    /// The type or the statement, unless it has an error.
    pub detail: Option<String>,
    pub range: Range,
    pub name_range: Range,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "camelCase")]
pub enum HeadingKind {
    Definition,
    Theorem,
    Axiom,
}

impl Analysis<'_> {
    /// In the order of the text.
    pub fn outline(&self) -> Vec<Heading> {
        let definitions = self.module().definitions.iter().map(|item| {
            let (first, last) = (item.spans.first(), item.spans.last());
            Heading {
                name: item.name.clone(),
                kind: HeadingKind::Definition,
                detail: item.symbol.as_ref().map(|symbol| symbol_type(&self.workspace, symbol)),
                range: self.range(first.zip(last).map_or(item.name_span, |(a, b)| a.to(*b))),
                name_range: self.range(item.name_span),
            }
        });
        let theorems = self.module().theorems.iter().map(|item| Heading {
            name: item.name.clone(),
            kind: match item.proof {
                Proof::Axiom => HeadingKind::Axiom,
                _ => HeadingKind::Theorem,
            },
            detail: item.statement.and_then(|id| self.workspace.statement_text(id)),
            range: self.range(item.span),
            name_range: self.range(item.name_span),
        });
        definitions.chain(theorems).sorted_by_key(|heading| heading.range).collect()
    }
}
