//! `streamproof prove`

use super::arguments::Prove;
use super::splice::splice;
use super::{Failure, Outcome, Status, inputs, print_source, progress, rewrite};
use crate::diagnostic::Code;
use crate::host::console;
use crate::host::disk::Snapshot;
use crate::prove::{self, Request};
use crate::source;
use std::io;
use std::path::Path;

pub fn run(arguments: &Prove) -> Outcome {
    let (files, path) = (inputs::files([&arguments.file])?, inputs::name(&arguments.file));
    let request = Request { limits: arguments.search.limits(), ..Request::default() };
    let (old, outcome) = read_and_prove(&files, path, request).map_err(Failure::reading(path))?;
    let new = match source::decode(&old) {
        Ok(saved) if !outcome.edits.is_empty() => {
            let bytes = splice(&old, &saved.text, saved.form, &outcome.edits);
            rewrite::faithful(bytes, &outcome.text, saved.form, path)
        }
        _ => old.clone(),
    };
    match arguments.write && !inputs::is_standard_input(&arguments.file) {
        true if new == old => {}
        true => rewrite::replace(path, &old, &new)?,
        false => print_source(&new, &outcome.text)?,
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
fn read_and_prove(
    files: &Snapshot,
    path: &Path,
    request: Request,
) -> io::Result<(Vec<u8>, prove::Outcome)> {
    Ok((files.read_whole(path)?, progress::showing(|_| prove::prove(files, path, request))?))
}
