//! `streamproof prove`

use super::arguments::Prove;
use super::splice::splice;
use super::{Failure, Outcome, Status, print, progress, rewrite};
use crate::diagnostic::Code;
use crate::host::console;
use crate::host::disk::{self, Snapshot};
use crate::prove::{self, Request};
use crate::report::harmless;
use crate::source;
use crate::workspace::Files;
use std::io::{self, IsTerminal};
use std::path::Path;

pub fn run(arguments: &Prove) -> Outcome {
    let path = &arguments.file;
    let request = Request { limits: arguments.search.limits(), ..Request::default() };
    let (old, outcome) = read_and_prove(path, request).map_err(Failure::reading(path))?;
    let new = match source::decode(&old) {
        Ok(saved) if !outcome.edits.is_empty() => {
            let bytes = splice(&old, &saved.text, saved.form, &outcome.edits);
            rewrite::faithful(bytes, &outcome.text, saved.form, path)
        }
        _ => old.clone(),
    };
    match arguments.write {
        true if new == old => {}
        true => rewrite::replace(path, &old, &new)?,
        false if io::stdout().is_terminal() => print(harmless(&outcome.text))?,
        false => print(new)?,
    }
    // Whether an axiom is acceptable is for `check` to say.
    let (axioms, errors): (Vec<_>, Vec<_>) =
        outcome.open.into_iter().chain(outcome.faults).partition(|it| it.code == Code::Axiom);
    axioms.iter().for_each(|diagnostic| console::warning(&diagnostic.message));
    let status = Status::success_if(errors.is_empty());
    console::diagnostics(&outcome.sources, errors);
    Ok(status)
}

/// The edits fit the very bytes that are returned, whatever happens to the file meanwhile.
fn read_and_prove(path: &Path, request: Request) -> io::Result<(Vec<u8>, prove::Outcome)> {
    let (files, bytes) = (Snapshot::default(), disk::read(path)?);
    files.insert(files.identity(path)?, bytes.as_slice());
    Ok((bytes, progress::showing(|_| prove::prove(&files, path, request))?))
}
