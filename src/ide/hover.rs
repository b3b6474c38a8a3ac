//! The type, the statement or the first elements of what is under the cursor.

use super::analysis::{Analysis, chains, touches};
use super::elements::shortened;
use super::navigation::{self, Mention, Target};
use super::{Position, Range};
use crate::elaborate::{Chain, Proof, TheoremItem};
use crate::eval::{Budget, evaluate};
use crate::kernel::{Op, Symbol, Term, Type};
use crate::print;
use crate::source::Span;
use itertools::Itertools;
use serde::Serialize;

const ELEMENTS: usize = 12;
/// In characters, for a term.
const MAX_WIDTH: usize = 200;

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
        let mut blocks = mention.map(|it| describe(self, &it)).unwrap_or_default();
        blocks.extend(subterm.and_then(|(_, term)| value(self, term)));
        (!blocks.is_empty()).then(|| Hover { text: blocks.join("\n\n"), range: self.range(span) })
    }
}

pub fn symbol_type(symbol: &Symbol) -> String {
    print::ty(symbol.parameters.iter().rfold(symbol.result, |to, from| Type::function(*from, to)))
}

fn describe(analysis: &Analysis, mention: &Mention) -> Vec<String> {
    let text = |span: &Span| analysis.workspace.sources.text(*span);
    let typed = |ty: String| format!("{} :: {ty}", text(&mention.span));
    let elements = |symbol: Option<&Symbol>| {
        let symbol = symbol.filter(|symbol| symbol.parameters.is_empty())?;
        value(analysis, &Term::new(Op::Defined(symbol.clone()), [], symbol.result))
    };
    let type_here = mention.ty.map(print::ty).map(typed);
    let blocks = match mention.target {
        Target::Import(_) => Vec::new(),
        Target::Builtin => vec![type_here],
        Target::Local(_, symbol) => vec![type_here, elements(symbol)],
        Target::Theorem(item) => {
            vec![Some(commented(analysis, item.span, &header(analysis, item)))]
        }
        Target::Definition(item) => {
            let equations = item.spans.iter().map(text).join("\n");
            vec![
                item.symbol.as_ref().map(symbol_type).map(typed),
                item.spans.first().map(|span| commented(analysis, *span, &equations)),
                elements(item.symbol.as_ref()),
            ]
        }
    };
    blocks.into_iter().flatten().collect()
}

/// A theorem without its proof.
fn header(analysis: &Analysis, item: &TheoremItem) -> String {
    let keyword = if matches!(item.proof, Proof::Axiom) { "axiom" } else { "theorem" };
    let Some(id) = item.statement else { return format!("{keyword} {}", item.name) };
    let (statement, printer) = (analysis.workspace.theory.statement(id), analysis.printer());
    let variables = statement.variables.iter().map(|variable| match variable.as_variable() {
        Some(it) if variable.is_natural_variable() && variable.ty() == Type::Num => {
            format!("({} :: Nat)", it.name)
        }
        _ => printer.term(variable),
    });
    let names = [item.name.clone()].into_iter().chain(variables).join(" ");
    format!("{keyword} {names}: {}", printer.statement(statement))
}

/// `text` under the comment that stands right above the declaration at `span`.
fn commented(analysis: &Analysis, span: Span, text: &str) -> String {
    let above = analysis.source(span.file).text[..span.start as usize].lines().rev();
    let comment = above.take_while(|line| line.starts_with("--")).collect_vec();
    comment.into_iter().rev().chain([text]).join("\n")
}

/// `None` for a function, or for a term that depends on a variable.
fn value(analysis: &Analysis, term: &Term) -> Option<String> {
    if term.has_variable() || matches!(term.ty(), Type::Function(..)) {
        return None;
    }
    let definitions = &analysis.workspace.theory.definitions;
    let value = evaluate(definitions, term, ELEMENTS, Budget::REFUTATION).value?.to_string();
    let shown = shortened(&value);
    Some(format!("{} = {shown}", analysis.printer().with_cap(MAX_WIDTH).term(term)))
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
