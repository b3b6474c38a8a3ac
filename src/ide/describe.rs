//! Definitions and theorems as text, for hover, outlines and the prompt.

use super::elements::{MAX_WIDTH, shortened};
use crate::elaborate::{DefinitionItem, Proof, TheoremItem};
use crate::eval::{Budget, evaluate};
use crate::kernel::{Op, Sign, Symbol, Term, Type};
use crate::print::{self, Printer};
use crate::source::Span;
use crate::workspace::Workspace;
use itertools::Itertools;

const ELEMENTS: usize = 12;

/// Its type, its equations under their comment, and its first elements.
pub fn definition(workspace: &Workspace, item: &DefinitionItem) -> Vec<String> {
    let equations = item.spans.iter().map(|span| workspace.sources.text(*span)).join("\n");
    let blocks = [
        item.symbol.as_ref().map(|symbol| signature(workspace, symbol)),
        item.spans.first().map(|span| commented(workspace, *span, &equations)),
        item.symbol.as_ref().and_then(|symbol| constant(workspace, symbol)),
    ];
    blocks.into_iter().flatten().collect()
}

/// Its [`heading`] under its comment, and in words what its variables range over.
pub fn theorem(workspace: &Workspace, item: &TheoremItem) -> String {
    let statement = item.statement.map(|id| workspace.theory.statement(id));
    let range = statement.and_then(print::for_all).map(|words| format!("\n  -- {words}"));
    commented(workspace, item.span, &heading(workspace, item)) + &range.unwrap_or_default()
}

/// The declaration without its proof, with the statement as the kernel has it.
pub fn heading(workspace: &Workspace, item: &TheoremItem) -> String {
    let keyword = if matches!(item.proof, Proof::Axiom) { "axiom" } else { "theorem" };
    let phrases: String = workspace.phrases(item).iter().map(|it| format!(" \"{it}\"")).collect();
    let statement = item.statement.and_then(|id| workspace.statement_text(id));
    let statement = statement.map(|text| format!(": {text}")).unwrap_or_default();
    format!("{keyword} {}{phrases}{statement}", item.name)
}

/// Unlike the type of an expression, it leaves the choice between number and stream open.
pub fn signature(workspace: &Workspace, symbol: &Symbol) -> String {
    let is_word = symbol.name.starts_with(|first: char| first == '_' || first.is_alphabetic());
    let name = if is_word { symbol.name.to_string() } else { format!("({})", symbol.name) };
    format!("{name} :: {}", symbol_type(workspace, symbol))
}

pub fn symbol_type(workspace: &Workspace, symbol: &Symbol) -> String {
    let domain = workspace.theory.definitions.get(symbol).into_iter().flat_map(|it| &it.domain);
    let signs = domain.copied().chain(std::iter::repeat(Sign::Any));
    print::function_type(symbol.parameters.iter().copied().zip(signs), symbol.result)
}

/// The [`value`] of a definition without parameters.
pub fn constant(workspace: &Workspace, symbol: &Symbol) -> Option<String> {
    value(workspace, Printer::default(), &as_term(symbol)?)
}

pub fn as_term(symbol: &Symbol) -> Option<Term> {
    symbol.parameters.is_empty().then(|| Term::new(Op::Defined(symbol.clone()), [], symbol.result))
}

/// `term = value`; `None` for a function, or for a term that depends on a variable.
pub fn value(workspace: &Workspace, printer: Printer, term: &Term) -> Option<String> {
    if term.has_variable() || matches!(term.ty(), Type::Function(..)) {
        return None;
    }
    let value = evaluate(&workspace.theory.definitions, term, ELEMENTS, Budget::REFUTATION).value?;
    Some(format!("{} = {}", printer.with_cap(MAX_WIDTH).term(term), shortened(&value.to_string())))
}

/// `text` under the comment that stands right above the declaration at `span`.
fn commented(workspace: &Workspace, span: Span, text: &str) -> String {
    let above = &workspace.sources.file(span.file).code()[..span.start as usize];
    let above = above.trim_end_matches([' ', '\t']).lines().rev().map(str::trim_start);
    let comment = above.take_while(|line| line.starts_with("--")).collect_vec();
    comment.into_iter().rev().chain([text]).join("\n")
}
