//! `streamproof check`

use super::arguments::{Check, Format};
use super::{Failure, Outcome, Status, lasting_workspace, load, paths, print, progress};
use crate::check::{self, Settings};
use crate::host::console::{self, Channel};
use crate::report::{Report, Severity, harmless};
use crate::workspace::Workspace;
use serde::Serialize;

#[derive(Serialize)]
struct Explained<'a> {
    #[serde(flatten)]
    report: &'a Report,
    explanations: &'a [String],
}

pub fn run(arguments: &Check) -> Outcome {
    let files = paths::source_files(&arguments.paths)?;
    let explain = arguments.explain.as_deref();
    let mut workspace = lasting_workspace();
    let mut findings = progress::showing(|progress| -> Outcome<_> {
        files.iter().try_for_each(|file| load(&mut workspace, file).map(drop))?;
        let settings = Settings { explain, progress, ..arguments.checking.settings() };
        Ok(check::check(&mut workspace, settings))
    })?;
    if let Some(name) = explain.filter(|name| !theorem_names(&workspace).any(|it| it == *name)) {
        // One of them may be why the theorem is missing.
        console::diagnostics(&workspace.sources, console::load_errors(&workspace));
        return Err(Failure::unknown_theorem(name, theorem_names(&workspace)));
    }
    let explanations = std::mem::take(&mut findings.explanations);
    let report = Report::of(&workspace, findings);
    print(rendered(arguments, &report, &explanations))?;
    Ok(Status::success_if(
        report.theorems.iter().all(|theorem| theorem.verified)
            && report.count(Severity::Error) == 0
            && !(arguments.deny_warnings && report.count(Severity::Warning) > 0),
    ))
}

fn theorem_names(workspace: &Workspace) -> impl Iterator<Item = &str> {
    workspace.modules.iter().flat_map(|module| &module.theorems).map(|theorem| &*theorem.name)
}

fn rendered(arguments: &Check, report: &Report, explanations: &[String]) -> String {
    let explained = || explanations.iter().map(|text| harmless(text) + "\n").collect::<String>();
    match arguments.format {
        Format::Terminal => explained() + &report.to_terminal(Channel::Output.has_colour()),
        Format::Github => explained() + &report.to_github(),
        Format::Json if arguments.explain.is_none() => report.to_json(),
        Format::Json => {
            let object = serde_json::to_string(&Explained { report, explanations });
            object.expect("a report has only strings for keys") + "\n"
        }
    }
}
