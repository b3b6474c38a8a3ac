//! `streamproof check`

use super::arguments::{Check, Format};
use super::{Failure, Outcome, Status, inputs, lasting_workspace, load, paths, print};
use super::{progress, watch};
use crate::check::{self, Settings};
use crate::exercise::Sheet;
use crate::host::console::{self, Channel};
use crate::report::{Report, Severity, harmless};
use crate::workspace::{Files, Workspace};
use itertools::Itertools;
use serde::Serialize;
use std::path::Path;

#[derive(Serialize)]
struct Explained<'a> {
    #[serde(flatten)]
    report: &'a Report,
    explanations: &'a [String],
}

pub fn run(arguments: &Check) -> Outcome {
    let named = arguments.paths.iter().chain(&arguments.against).cloned().collect_vec();
    if arguments.watch {
        let report = |files: &dyn Files| checked(arguments, &mut Workspace::default(), files);
        return watch::repeat(&named, |files| Ok(report(files)?.0));
    }
    let (report, status) = checked(arguments, &mut lasting_workspace(), &inputs::files(named)?)?;
    print(report).map(|()| status)
}

fn checked(
    arguments: &Check,
    workspace: &mut Workspace,
    files: &dyn Files,
) -> Outcome<(String, Status)> {
    let sources = paths::source_files(&arguments.paths)?;
    let sheet = arguments.against.as_ref().map(|path| sheet(path, files)).transpose()?;
    let explain = arguments.explain.as_deref();
    let mut findings = progress::showing(|progress| -> Outcome<_> {
        let modules: Vec<_> = sources.iter().map(|it| load(workspace, it, files)).try_collect()?;
        let settings = Settings { explain, progress, ..arguments.checking.settings() };
        let mut findings = check::check(workspace, settings);
        sheet.inspect(|sheet| sheet.mark(workspace, &modules, &mut findings));
        Ok(findings)
    })?;
    if let Some(name) = explain.filter(|name| !theorem_names(workspace).any(|it| it == *name)) {
        // One of them may be why the theorem is missing.
        console::diagnostics(&workspace.sources, console::load_errors(workspace));
        return Err(Failure::unknown("theorem", name, theorem_names(workspace)));
    }
    let explanations = std::mem::take(&mut findings.explanations);
    let report = Report::of(workspace, findings);
    let status = Status::success_if(
        report.theorems.iter().all(|theorem| theorem.verified)
            && report.count(Severity::Error) == 0
            && !(arguments.deny_warnings && report.count(Severity::Warning) > 0),
    );
    Ok((rendered(arguments, &report, &explanations), status))
}

fn sheet(path: &Path, files: &dyn Files) -> Outcome<Sheet> {
    let mut workspace = Workspace::default();
    let sheet = Sheet { module: load(&mut workspace, path, files)?, workspace };
    match sheet.errors() {
        errors if !errors.is_empty() => {
            console::diagnostics(&sheet.workspace.sources, errors);
            Err(Failure::FaultySheet(path.into()))
        }
        _ if sheet.exercises().next().is_none() => Err(Failure::EmptySheet(path.into())),
        _ => Ok(sheet),
    }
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
