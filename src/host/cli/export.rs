//! `streamproof export`

use super::arguments::{Export, Target};
use super::{Failure, Outcome, Status, inputs, load, print, progress};
use crate::check::{self, Settings};
use crate::host::console;
use crate::typeset::{self, Format, Refusal, Request};
use crate::workspace::Workspace;

pub fn run(Export { file, to, theorem, two_columns, checking }: &Export) -> Outcome {
    let (mut workspace, files) = (Workspace::with_references(), inputs::files([file])?);
    let (module, findings) = progress::showing(|progress| -> Outcome<_> {
        let module = load(&mut workspace, file, &files)?;
        Ok((module, check::check(&mut workspace, Settings { progress, ..checking.settings() })))
    })?;
    let format = match to {
        Target::Latex => Format::Latex,
        Target::Html => Format::Html,
    };
    let request = Request { format, names: theorem, two_columns: *two_columns };
    let refusal = match typeset::export(&workspace, module, &findings, &request) {
        Ok(text) => return print(text).map(|()| Status::Success),
        Err(refusal) => refusal,
    };
    console::diagnostics(&workspace.sources, console::errors(findings.diagnostics));
    match refusal {
        Refusal::Unknown { name, known } => {
            let known = known.iter().map(String::as_str);
            return Err(Failure::unknown("theorem or definition", &name, known));
        }
        Refusal::Unverified(name) => {
            let subject = name.unwrap_or_else(|| inputs::name(file).display().to_string());
            console::error(format!("`{subject}` is not verified, so nothing is exported"));
        }
        Refusal::Notation(errors) => console::diagnostics(&workspace.sources, errors),
    }
    Ok(Status::Faulty)
}
