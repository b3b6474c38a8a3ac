//! `streamproof fmt`

use super::arguments::Fmt;
use super::{Failure, Outcome, Status, lasting_workspace, paths, print, rewrite};
use crate::format::{self, Symbols};
use crate::host::console;
use crate::host::disk::Snapshot;
use crate::workspace::{Files, Workspace};
use std::path::Path;

pub fn run(arguments: &Fmt) -> Outcome {
    let (mut workspace, files) = (lasting_workspace(), Snapshot::default());
    let statuses = paths::source_files(&arguments.paths)?.into_iter().map(|path| {
        format_file(&path, arguments, &mut workspace, &files).unwrap_or_else(Failure::report)
    });
    Ok(statuses.fold(Status::Success, Status::max))
}

fn format_file(
    path: &Path,
    arguments: &Fmt,
    workspace: &mut Workspace,
    files: &Snapshot,
) -> Outcome {
    // The imports say how tightly their operators bind.
    let module = workspace.load(path, files).map_err(Failure::reading(path))?;
    let module = workspace.module(module);
    let text = &workspace.sources.file(module.file).text;
    let outcome = module.form.ok_or_else(|| module.diagnostics.clone()).and_then(|form| {
        Ok((form, format::format(module.file, text, symbols(arguments), &module.fixities)?))
    });
    match outcome {
        Ok((_, formatted)) if formatted == *text => Ok(Status::Success),
        Ok(_) if arguments.check => {
            print(format!("would reformat {}\n", console::one_line(path.display())))?;
            Ok(Status::Faulty)
        }
        Ok((form, formatted)) => {
            let old = files.read(path).map_err(Failure::reading(path))?;
            let new = rewrite::faithful(form.encode(&formatted), &formatted, form, path);
            rewrite::replace(path, &old, &new).map(|()| Status::Success)
        }
        Err(errors) => {
            console::diagnostics(&workspace.sources, errors);
            Ok(Status::Faulty)
        }
    }
}

fn symbols(arguments: &Fmt) -> Symbols {
    match arguments {
        Fmt { unicode: true, .. } => Symbols::Unicode,
        Fmt { ascii: true, .. } => Symbols::Ascii,
        _ => Symbols::Keep,
    }
}
