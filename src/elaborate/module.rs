//! Elaborates a whole file, or one expression.

use super::program::{DefinitionItem, Reference, TheoremItem};
use super::scope::Scope;
use super::unit::Unit;
use super::{definition, theorem};
use crate::diagnostic::Diagnostic;
use crate::kernel::{Term, Theory};
use crate::source::Sources;
use crate::syntax::ast;

#[derive(Clone, Copy)]
pub struct Setting<'a> {
    pub sources: &'a Sources,
    /// What to `import` for a standard name, or for the key of a standard phrase.
    pub library: fn(&str) -> Option<&'static str>,
    /// Only an editor needs them.
    pub keep_references: bool,
}

/// Each list is in the order of the file.
pub struct Elaborated {
    pub definitions: Vec<DefinitionItem>,
    pub theorems: Vec<TheoremItem>,
    pub diagnostics: Vec<Diagnostic>,
    pub references: Vec<Reference>,
}

#[derive(Default)]
pub(super) struct Output {
    /// Work that meets an error is done again, so its messages need no suggestions.
    pub is_trial: bool,
    pub diagnostics: Vec<Diagnostic>,
    pub references: Vec<Reference>,
}

/// Adds the file's declarations to `scope`, which holds its imports, and to `theory`.
pub fn module(
    setting: Setting,
    tree: &ast::Module,
    scope: &mut Scope,
    theory: &mut Theory,
) -> Elaborated {
    let mut output = Output::default();
    let definitions = definition::all(setting, tree, scope, &mut theory.definitions, &mut output);
    let theorems = theorem::all(setting, tree, scope, theory, &mut output);
    let Output { mut diagnostics, mut references, .. } = output;
    diagnostics.sort_by_key(|diagnostic| diagnostic.span);
    diagnostics.dedup();
    references.sort_by_key(|reference| reference.span);
    references.dedup_by_key(|reference| reference.span);
    Elaborated { definitions, theorems, diagnostics, references }
}

/// An open choice between a number and a stream is a number. There are no diagnostics if the
/// fault lies with a definition that the expression mentions.
pub fn expression(
    setting: Setting,
    expr: &ast::Expr,
    scope: &Scope,
) -> Result<Term, Vec<Diagnostic>> {
    let mut output = Output::default();
    let term = Unit::new(setting, scope, &mut output).isolated(|unit| {
        let node = unit.infer(expr)?;
        unit.finish([&node], |lowering| lowering.term(&node))
    });
    term.map_err(|_| output.diagnostics)
}
