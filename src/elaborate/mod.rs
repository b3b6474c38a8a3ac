//! From syntax trees to the kernel's terms, in passes. Each knows only those before it:
//!
//! | pass | finds |
//! |---|---|
//! | `names` | what can be named, and in which order definitions use each other |
//! | `types` | a typed tree |
//! | `naturals` | the signs of the variables, and whether each operation stays in its domain |
//! | `lowering` | kernel terms, definitions and statements |
//! | `proofs` | chains, cases, hints and links |
//!
//! All of them can record a `fault`, and what comes out is a `program`.

pub mod fault;
mod lowering;
mod names;
mod naturals;
mod program;
mod proofs;
mod types;

pub use names::Setting;
pub use names::builtins::{is_built_in, names as builtin_names};
pub use names::phrases::all as fixed_phrases;
pub use names::scope::Scope;
pub use names::similar::{closest, is_letter, nearest};
pub use program::*;

use crate::kernel::{Definitions, Term, Theory};
use crate::syntax::ast;
use fault::Fault;
use lowering::bounds::Known;
use lowering::term::Lowering;
use naturals::Analysis;
use types::typer::{Findings, Typer};

/// Each list is in the order of the file.
pub struct Elaborated {
    pub definitions: Vec<DefinitionItem>,
    pub theorems: Vec<TheoremItem>,
    pub faults: Vec<Fault>,
    pub references: Vec<Reference>,
}

/// Adds the file's declarations to `scope`, which holds its imports, and to `theory`.
pub fn module(
    setting: Setting,
    tree: &ast::Module,
    scope: &mut Scope,
    theory: &mut Theory,
) -> Elaborated {
    let mut findings = Findings::default();
    let definitions =
        lowering::definition::all(setting, tree, scope, &mut theory.definitions, &mut findings);
    let theorems = proofs::theorem::all(setting, tree, scope, theory, &mut findings);
    let Findings { mut faults, mut references } = findings;
    faults.sort_by_key(|fault| fault.span);
    references.sort_by_key(|reference| reference.span);
    references.dedup_by_key(|reference| reference.span);
    Elaborated { definitions, theorems, faults, references }
}

/// An open choice between a number and a stream is a number. There are no faults if the fault lies
/// with a definition that the expression mentions.
pub fn term(
    setting: Setting,
    expr: &ast::Expr,
    scope: &Scope,
    definitions: &Definitions,
) -> Result<Term, Vec<Fault>> {
    let mut typer = Typer::new(setting, scope);
    let term = typer.term(expr).and_then(|node| {
        typer.settle()?;
        let mut analysis = Analysis::new(&mut typer);
        analysis.term(&node)?;
        Known { definitions, assumptions: &[] }.check(analysis)?;
        Lowering::plain(&mut typer).term(&node)
    });
    term.map_err(|_| typer.findings.faults)
}

#[cfg(test)]
mod tests;
