//! `streamproof export`

use super::arguments::{Export, Target};
use super::{Failure, Outcome, Status, inputs, load, print, progress};
use crate::check::{self, Findings, Settings};
use crate::coq;
use crate::diagnostic::Diagnostic;
use crate::elaborate::Proof;
use crate::host::console;
use crate::syntax::canonical;
use crate::typeset::{self, Format, Refusal, Request};
use crate::workspace::{ModuleId, Workspace};
use itertools::Itertools;

enum Obstacle {
    Unknown {
        kind: &'static str,
        name: String,
        known: Vec<String>,
    },
    /// A name that was asked for, or else the file.
    Unverified(Option<String>),
    Errors(Vec<Diagnostic>),
}

pub fn run(Export { file, to, theorem, two_columns, checking }: &Export) -> Outcome {
    let (mut workspace, files) = (Workspace::with_references(), inputs::files([file])?);
    workspace.theory.keeps_evidence = matches!(to, Target::Coq);
    let (module, findings) = progress::showing(|progress| -> Outcome<_> {
        let module = load(&mut workspace, file, &files)?;
        Ok((module, check::check(&mut workspace, Settings { progress, ..checking.settings() })))
    })?;
    let typeset = |format| {
        let request = Request { format, names: theorem, two_columns: *two_columns };
        typeset::export(&workspace, module, &findings, &request).map_err(Obstacle::from)
    };
    let exported = match to {
        Target::Latex => typeset(Format::Latex),
        Target::Html => typeset(Format::Html),
        Target::Coq => for_coq(&workspace, module, &findings, theorem),
    };
    let obstacle = match exported {
        Ok(text) => return print(text).map(|()| Status::Success),
        Err(obstacle) => obstacle,
    };
    console::diagnostics(&workspace.sources, console::errors(findings.diagnostics));
    match obstacle {
        Obstacle::Unknown { kind, name, known } => {
            return Err(Failure::unknown(kind, &name, known.iter().map(String::as_str)));
        }
        Obstacle::Unverified(name) => {
            let subject = name.unwrap_or_else(|| inputs::name(file).display().to_string());
            console::error(format!("`{subject}` is not verified, so nothing is exported"));
        }
        Obstacle::Errors(errors) => console::diagnostics(&workspace.sources, errors),
    }
    Ok(Status::Faulty)
}

/// If theorems are named, the rest of the file may be unfinished.
fn for_coq(
    workspace: &Workspace,
    module: ModuleId,
    findings: &Findings,
    names: &[String],
) -> Result<String, Obstacle> {
    if names.is_empty() && findings.diagnostics.iter().any(|it| it.code.is_error()) {
        return Err(Obstacle::Unverified(None));
    }
    let (theorems, names) =
        (&workspace.module(module).theorems, names.iter().map(|it| canonical(it)).collect_vec());
    let is_verified = |position: usize| {
        let mut verified = findings.verdicts.iter().filter(|verdict| verdict.verified);
        matches!(theorems[position].proof, Proof::Axiom)
            || verified.any(|verdict| (verdict.module, verdict.position) == (module, position))
    };
    for name in &names {
        let mut named = theorems.iter().positions(|theorem| theorem.name == *name).peekable();
        if named.peek().is_none() {
            let known = theorems.iter().map(|theorem| theorem.name.clone()).collect();
            return Err(Obstacle::Unknown { kind: "theorem", name: name.clone(), known });
        }
        if !named.all(is_verified) {
            return Err(Obstacle::Unverified(Some(name.clone())));
        }
    }
    let names = names.iter().map(String::as_str).collect_vec();
    coq::export(workspace, module, &names).map_err(|error| Obstacle::Errors(vec![error]))
}

impl From<Refusal> for Obstacle {
    fn from(refusal: Refusal) -> Obstacle {
        match refusal {
            Refusal::Unknown { name, known } => {
                Obstacle::Unknown { kind: "theorem or definition", name, known }
            }
            Refusal::Unverified(name) => Obstacle::Unverified(name),
            Refusal::Notation(errors) => Obstacle::Errors(errors),
        }
    }
}
