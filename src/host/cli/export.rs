//! `streamproof export`

use super::arguments::{Export, Target};
use super::{Failure, Outcome, Status, lasting_workspace, load, print, progress};
use crate::check::{self, Findings, Settings};
use crate::elaborate::Proof;
use crate::host::console;
use crate::latex;
use crate::syntax::ast::Declaration;
use crate::workspace::{ModuleId, Workspace};

pub fn run(Export { file, to: Target::Latex, theorem, checking }: &Export) -> Outcome {
    let mut workspace = lasting_workspace();
    let (module, findings) = progress::showing(|progress| -> Outcome<_> {
        let module = load(&mut workspace, file)?;
        Ok((module, check::check(&mut workspace, Settings { progress, ..checking.settings() })))
    })?;
    let typeset = match theorem {
        Some(name) => fragment(&workspace, module, &findings, name),
        None => Ok(document(&workspace, module, &findings)),
    };
    if let Ok(Some(latex)) = typeset {
        return print(latex).map(|()| Status::Success);
    }
    console::diagnostics(&workspace.sources, console::errors(findings.diagnostics));
    typeset?;
    let subject = theorem.clone().unwrap_or_else(|| file.display().to_string());
    console::error(format!("`{subject}` is not verified, so nothing is exported"));
    Ok(Status::Faulty)
}

/// `None` unless all is verified.
fn document(workspace: &Workspace, module: ModuleId, findings: &Findings) -> Option<String> {
    let is_verified = findings.verdicts.iter().all(|verdict| verdict.verified)
        && !findings.diagnostics.iter().any(|diagnostic| diagnostic.code.is_error());
    is_verified.then(|| latex::document(text(workspace, module), &workspace.syntax_tree(module)))
}

/// `None` unless the theorem is verified. The rest of the file may be unfinished.
fn fragment(
    workspace: &Workspace,
    module: ModuleId,
    findings: &Findings,
    name: &str,
) -> Outcome<Option<String>> {
    let items = &workspace.module(module).theorems;
    let Some(position) = items.iter().position(|item| item.name == name) else {
        return Err(Failure::unknown_theorem(name, items.iter().map(|item| &*item.name)));
    };
    let item = &items[position];
    let mut verdicts = findings.verdicts.iter().filter(|verdict| verdict.verified);
    let is_verified = match item.proof {
        // It is typeset as an axiom, and so claims nothing.
        Proof::Axiom => item.statement.is_some(),
        _ => verdicts.any(|verdict| (verdict.module, verdict.position) == (module, position)),
    };
    let is_ambiguous = items[position + 1..].iter().any(|other| other.name == name);
    let tree = workspace.syntax_tree(module);
    let theorem = tree.declarations.iter().find_map(|declaration| match declaration {
        Declaration::Theorem(theorem) if theorem.name.span == item.name_span => Some(theorem),
        _ => None,
    });
    let theorem = theorem.filter(|_| is_verified && !is_ambiguous);
    Ok(theorem.map(|theorem| latex::fragment(text(workspace, module), &tree, theorem)))
}

fn text(workspace: &Workspace, module: ModuleId) -> &str {
    &workspace.sources.file(workspace.module(module).file).text
}
