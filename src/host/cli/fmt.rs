//! `streamproof fmt`

use super::arguments::Fmt;
use super::splice::{applied, splice};
use super::{Failure, Outcome, Status, inputs, lasting_workspace, load, paths};
use super::{print, print_source, rewrite};
use crate::format::Symbols;
use crate::host::console;
use crate::host::disk::Snapshot;
use crate::ide::formatting;
use crate::workspace::{Files, Workspace};
use std::path::Path;

pub fn run(arguments: &Fmt) -> Outcome {
    let (mut workspace, files) = (lasting_workspace(), inputs::files(&arguments.paths)?);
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
    let module = load(workspace, path, files)?;
    let (is_piped, path) = (inputs::is_standard_input(path), inputs::name(path));
    let (form, edits) = match formatting::edits(workspace, module, symbols(arguments)) {
        Ok(found) => found,
        Err(errors) => {
            console::diagnostics(&workspace.sources, errors);
            return Ok(Status::Faulty);
        }
    };
    if arguments.check && !edits.is_empty() {
        print(format!("would reformat {}\n", console::one_line(path.display())))?;
        return Ok(Status::Faulty);
    }
    if arguments.check || edits.is_empty() && !is_piped {
        return Ok(Status::Success);
    }
    let module = workspace.module(module);
    let text = &workspace.sources.file(module.file).text;
    let old = files.read(path).map_err(Failure::reading(path))?;
    let formatted = applied(text, &edits);
    let new = match module.document {
        None if !edits.is_empty() => form.encode(&formatted),
        _ => splice(&old, text, form, &edits),
    };
    let new = rewrite::faithful(new, &formatted, form, path);
    let written =
        if is_piped { print_source(&new, &formatted) } else { rewrite::replace(path, &old, &new) };
    written.map(|()| Status::Success)
}

fn symbols(arguments: &Fmt) -> Symbols {
    match arguments {
        Fmt { unicode: true, .. } => Symbols::Unicode,
        Fmt { ascii: true, .. } => Symbols::Ascii,
        _ => Symbols::Keep,
    }
}
