//! The type, the statement or the first elements of what is under the cursor.

use super::analysis::{Analysis, touches};
use super::navigation::{self, Mention, Target};
use super::{Position, Range, describe};
use crate::elaborate::{Chain, Proof};
use crate::kernel::Term;
use crate::print;
use crate::source::Span;
use itertools::Itertools;
use serde::Serialize;

#[derive(Clone, Debug, Serialize)]
pub struct Hover {
    pub range: Range,
    /// In the language of the proofs.
    pub text: String,
}

impl Analysis<'_> {
    pub fn hover(&self, position: Position) -> Option<Hover> {
        let offset = self.offset(position);
        let mention = navigation::mention(self, offset);
        let subterm = subterm_at(self, offset)
            .filter(|(span, _)| mention.as_ref().is_none_or(|mention| mention.span != *span));
        let span = mention.as_ref().map(|it| it.span).or(subterm.map(|(span, _)| *span))?;
        let mut blocks = mention.map(|it| about(self, &it)).unwrap_or_default();
        blocks.extend(
            subterm.and_then(|(_, term)| describe::value(&self.workspace, self.printer(), term)),
        );
        (!blocks.is_empty()).then(|| Hover { text: blocks.join("\n\n"), range: self.range(span) })
    }
}

fn about(analysis: &Analysis, mention: &Mention) -> Vec<String> {
    let workspace = &analysis.workspace;
    let typed = |ty| format!("{} :: {}", workspace.sources.text(mention.span), print::ty(ty));
    let type_here = mention.ty.map(typed).into_iter();
    match mention.target {
        Target::Import(_) => Vec::new(),
        Target::Builtin => type_here.collect(),
        Target::Local(_, symbol) => {
            type_here.chain(symbol.and_then(|it| describe::constant(workspace, it))).collect()
        }
        Target::Theorem(item) => vec![describe::theorem(workspace, item)],
        Target::Definition(item) => describe::definition(workspace, item),
    }
}

/// The innermost part of a proof's line that is under the cursor and is no bare numeral.
fn subterm_at<'a>(analysis: &'a Analysis, offset: u32) -> Option<&'a (Span, Term)> {
    let chains = chains(&analysis.theorem_at(offset)?.proof);
    let subterms = chains.into_iter().flat_map(|chain| match chain {
        Chain::Terms { lines, .. } => lines.iter().flat_map(|it| &it.subterms).collect_vec(),
        Chain::Formulas { lines, .. } => lines.iter().flat_map(|it| &it.subterms).collect_vec(),
    });
    subterms
        .filter(|(span, term)| touches(*span, offset) && term.as_number().is_none())
        .min_by_key(|(span, _)| span.range().len())
}

fn chains(proof: &Proof) -> Vec<&Chain> {
    match proof {
        Proof::Chain(chain) => vec![chain],
        Proof::Cases(split) => split.cases.iter().flat_map(|case| chains(&case.proof)).collect(),
        _ => Vec::new(),
    }
}
