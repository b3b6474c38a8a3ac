//! `:info` and `:browse`

use super::session::Session;
use super::{Reply, evaluate, refuse};
use crate::elaborate::{DefinitionItem, TheoremItem, builtin_names, closest};
use crate::ide::describe;
use crate::kernel::Term;
use crate::source::Span;
use crate::syntax::{canonical, phrase_key, unquoted};
use crate::workspace::{Module, Workspace, standard_imports};
use itertools::Itertools;
use std::path::Path;

/// All that is known of a definition, a theorem or a phrase.
pub fn info(session: &mut Session, argument: &str) -> Reply {
    let name = name_in(argument);
    let workspace = &session.world.workspace;
    let with_place = |span, text| format!("-- {}\n{text}\n", place(workspace, span));
    let defined = definition(session, &name)
        .map(|item| with_place(item.name_span, describe::definition(workspace, item).join("\n")));
    let key = phrase_key(&name);
    let named = theorems(workspace).filter(|item| {
        item.name == name || workspace.phrases(item).iter().any(|phrase| phrase_key(phrase) == key)
    });
    let stated = named.map(|item| with_place(item.name_span, describe::theorem(workspace, item)));
    let found = defined.into_iter().chain(stated).join("\n");
    if !found.is_empty() {
        return found;
    }
    if builtin_names().any(|builtin| builtin == name) {
        return format!("-- built in\n{}", evaluate::type_of(session, &name));
    }
    unknown(session, &name)
}

/// What a file declares, or the theorems about a definition. Without an argument, what the prompt
/// and the loaded files declare.
pub fn browse(session: &Session, argument: &str) -> Reply {
    let workspace = &session.world.workspace;
    if argument.is_empty() {
        let own = workspace.modules.iter().filter(|module| !module.is_standard);
        let listed: String = own.map(|module| listing(workspace, module)).collect();
        return format!(
            "{listed}`:browse` also takes a name, or one of {}\n",
            standard_imports().join(", ")
        );
    }
    let name = name_in(argument);
    let is_called = |module: &&Module| {
        let file = Path::new(&workspace.sources.file(module.file).name);
        let stem = file.file_stem().unwrap_or_default().to_string_lossy().replace('-', "_");
        file == Path::new(&name)
            || module.is_standard && name == format!("std.{stem}")
            || name == stem
    };
    if let Some(symbol) = definition(session, &name).and_then(|item| item.symbol.as_ref()) {
        let is_about = |item: &&TheoremItem| {
            let statement = item.statement.map(|id| workspace.theory.statement(id));
            let sides =
                statement.into_iter().flat_map(|it| it.claim.equations()).flat_map(|it| it.sides());
            sides.flat_map(Term::subterms_and_bodies).any(|term| term.as_defined() == Some(symbol))
        };
        let lines = theorems(workspace).filter(is_about).map(|it| describe::heading(workspace, it));
        let listed: String = lines.map(|line| line + "\n").collect();
        return if listed.is_empty() { format!("no theorem is about `{name}`\n") } else { listed };
    }
    match workspace.modules.iter().rfind(is_called) {
        Some(module) => listing(workspace, module),
        None => unknown(session, &name),
    }
}

/// The names of all theorems, for completion.
pub fn theorem_names(workspace: &Workspace) -> impl Iterator<Item = &str> {
    theorems(workspace).map(|item| &*item.name)
}

fn listing(workspace: &Workspace, module: &Module) -> Reply {
    let definitions = module.definitions.iter().filter_map(|it| it.symbol.as_ref());
    let theorems = module.theorems.iter().map(|item| describe::heading(workspace, item));
    definitions
        .map(|it| describe::signature(workspace, it))
        .chain(theorems)
        .map(|line| line + "\n")
        .collect()
}

fn definition<'a>(session: &'a Session, name: &str) -> Option<&'a DefinitionItem> {
    let symbol = session.world.module().scope.symbol(name)?;
    let mut items = session.world.workspace.modules.iter().flat_map(|module| &module.definitions);
    items.find(|item| item.symbol.as_ref() == Some(symbol))
}

fn theorems(workspace: &Workspace) -> impl Iterator<Item = &TheoremItem> {
    workspace.modules.iter().flat_map(|module| &module.theorems)
}

/// An operator may stand in parentheses, and a phrase in quotes.
fn name_in(argument: &str) -> String {
    match argument.strip_prefix('(').and_then(|rest| rest.strip_suffix(')')) {
        Some(operator) => canonical(operator.trim()),
        None if argument.len() > 1 && argument.starts_with('"') && argument.ends_with('"') => {
            unquoted(argument).to_owned()
        }
        None => canonical(argument),
    }
}

fn place(workspace: &Workspace, span: Span) -> String {
    let file = workspace.sources.file(span.file);
    format!("{}:{}", file.name, file.line(span.start))
}

fn unknown(session: &Session, name: &str) -> Reply {
    let known = session.names();
    let meant = closest(name, known.iter().map(String::as_str));
    let advice = meant.map(|meant| format!("; did you mean `{meant}`?")).unwrap_or_default();
    refuse(format!("nothing is called `{name}`{advice}"))
}
