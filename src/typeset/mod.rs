//! Typesets verified proofs. `compose` turns syntax trees into the lines of `layout`, which
//! `latex` and `html` write out.

mod catalogue;
mod comments;
mod compose;
mod formulas;
mod grouping;
mod html;
mod latex;
mod layout;
mod names;
mod notation;
mod quantifiers;
mod sentences;
mod style;
mod symbols;
mod template;
mod terms;

use crate::check::Findings;
use crate::diagnostic::Diagnostic;
use crate::document::Kind;
use crate::elaborate::Proof;
use crate::source::Span;
use crate::syntax::ast::Declaration;
use crate::workspace::{ModuleId, Workspace};
use catalogue::{Catalogue, Entry, Meaning};
use compose::Composer;
use itertools::Itertools;
use layout::{Content, Line};
use rustc_hash::FxHashSet;
use std::path::Path;
use style::Style;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
    Latex,
    Html,
}

pub struct Request<'a> {
    pub format: Format,
    /// Of theorems and definitions. None means the whole file.
    pub names: &'a [String],
    /// For a whole LaTeX document.
    pub two_columns: bool,
}

#[derive(Debug)]
pub enum Refusal {
    Unknown {
        name: String,
        known: Vec<String>,
    },
    /// A name that was asked for, or else the file.
    Unverified(Option<String>),
    Notation(Vec<Diagnostic>),
}

/// The `workspace` must have been made [`Workspace::with_references`], and then checked.
pub fn export(
    workspace: &Workspace,
    module: ModuleId,
    findings: &Findings,
    request: &Request,
) -> Result<String, Refusal> {
    let catalogue = Catalogue::new(workspace);
    let sound = sound_names(workspace, findings);
    let is_whole = request.names.is_empty();
    let entries = if is_whole {
        let is_verified = findings.verdicts.iter().all(|verdict| verdict.verified)
            && !findings.diagnostics.iter().any(|diagnostic| diagnostic.code.is_error());
        is_verified.then(|| catalogue.entries(module).collect()).ok_or(Refusal::Unverified(None))?
    } else {
        select(&catalogue, module, &sound, request.names)?
    };
    let source = workspace.sources.file(workspace.module(module).file);
    let paper = workspace.module(module).document.as_ref().filter(|it| it.kind == Kind::Latex);
    let stands_alone = request.format == Format::Html || is_whole && paper.is_none();
    let is_sound = |entry| catalogue.theorem(entry).is_none_or(|it| sound.contains(&it.name.span));
    let background = if stands_alone { catalogue.background(&entries, is_sound) } else { vec![] };
    let style = Style::new(&catalogue, module, &entries, &background).map_err(Refusal::Notation)?;
    let composer = Composer::new(&style, module, stands_alone);
    let mut lines = if is_whole { composer.whole_file() } else { composer.excerpts(&entries) };
    lines.extend(appendix(&style, &background));
    let title = title(workspace, module);
    Ok(match (request.format, paper) {
        (Format::Html, _) => html::page(&title, &lines),
        (Format::Latex, _) if !is_whole => latex::fragment(&lines),
        (Format::Latex, Some(paper)) => latex::woven(&source.text, &paper.blocks, &lines),
        (Format::Latex, None) => latex::document(&title, &lines, request.two_columns),
    })
}

/// The names of all that may be shown while the rest of its file is unfinished. An axiom is
/// typeset as one, and so claims nothing.
fn sound_names(workspace: &Workspace, findings: &Findings) -> FxHashSet<Span> {
    let verified = findings.verdicts.iter().filter(|verdict| verdict.verified);
    let verified = verified.map(|it| workspace.module(it.module).theorems[it.position].name_span);
    let others = workspace.modules.iter().flat_map(|module| {
        let theorems = module.theorems.iter().filter(|it| {
            it.statement.is_some() && (module.is_standard || matches!(it.proof, Proof::Axiom))
        });
        let definitions = module.definitions.iter().filter(|it| it.symbol.is_some());
        theorems.map(|it| it.name_span).chain(definitions.map(|it| it.name_span))
    });
    verified.chain(others).collect()
}

/// In the order of `names`.
fn select(
    catalogue: &Catalogue,
    module: ModuleId,
    sound: &FxHashSet<Span>,
    names: &[String],
) -> Result<Vec<Entry>, Refusal> {
    let loaded = catalogue.workspace.module(module);
    let definitions = loaded.definitions.iter().map(|it| (&it.name, it.name_span));
    let declared = definitions.chain(loaded.theorems.iter().map(|it| (&it.name, it.name_span)));
    let mut entries = Vec::new();
    for name in names {
        let wanted = crate::syntax::canonical(name);
        let spans = declared.clone().filter(|(it, _)| **it == wanted).map(|(_, span)| span);
        let spans = spans.collect_vec();
        if spans.is_empty() {
            let known = declared.map(|(name, _)| name.clone()).collect();
            return Err(Refusal::Unknown { name: name.clone(), known });
        }
        if !spans.iter().all(|span| sound.contains(span)) {
            return Err(Refusal::Unverified(Some(name.clone())));
        }
        entries.extend(spans.into_iter().flat_map(|span| catalogue.declared_at(span)));
    }
    Ok(entries.into_iter().unique().collect())
}

/// The `background`, under the names of its files.
fn appendix(style: &Style, background: &[Entry]) -> Vec<Line> {
    let catalogue = style.catalogue;
    let mut lines = Vec::new();

    for entries in background.chunk_by(|first, second| first.module == second.module) {
        let module = entries[0].module;
        lines.push(Line::new(Content::Section(format!(
            "From {}",
            title(catalogue.workspace, module)
        ))));
        let defined = entries.iter().filter_map(|entry| match catalogue.declaration(*entry) {
            Declaration::Definition(definition) => Some(Meaning::Defined(definition.name.span)),
            _ => None,
        });
        for meaning in defined {
            let terms = terms::Terms::new(style, module);
            let words = style.notation(&meaning).map(|it| terms.introduction(&meaning, it));
            lines.extend(words.map(Content::Prose).map(Line::new));
        }
        lines.extend(Composer::new(style, module, false).statements(entries));
    }
    lines
}

fn title(workspace: &Workspace, module: ModuleId) -> String {
    let name = &workspace.sources.file(workspace.module(module).file).name;
    Path::new(name).file_name().map_or(name.into(), |name| name.to_string_lossy()).into_owned()
}
