//! Finds the files that a file imports.

use super::{Files, ModuleId, Workspace, standard};
use crate::diagnostic::{Code, Diagnostic};
use crate::elaborate::{Scope, closest};
use crate::source::{FileId, Span};
use crate::syntax::ast::{Import, ImportTarget};
use crate::syntax::{self, Fixities, Token};
use itertools::Itertools;
use std::io;
use std::path::{Component, Path, PathBuf};

const MAX_IMPORT_DEPTH: usize = 256;

#[derive(Clone, PartialEq, Eq, Hash)]
pub enum Location {
    Path(PathBuf),
    Standard(&'static str),
    /// The module that imports all standard files.
    Library,
}

/// What the imports of a file give it.
#[derive(Default)]
pub struct Imported {
    pub imports: Vec<(Span, ModuleId)>,
    /// How many imports could be read.
    pub written: usize,
    pub scope: Scope,
    pub fixities: Fixities,
    pub diagnostics: Vec<Diagnostic>,
}

type Loaded<T> = Result<T, Box<Diagnostic>>;

/// Whether a file with syntax errors may declare or import more than could be read.
pub fn some_are_unread(file: FileId, text: &str, read: usize) -> bool {
    let lexemes = || syntax::lex(file, text, &Fixities::default());
    text.len() > syntax::MAX_FILE_SIZE
        || text.contains("import")
            && lexemes().iter().filter(|lexeme| lexeme.token == Token::Import).count() > read
}

impl Workspace {
    pub(super) fn load_imports(
        &mut self,
        from: &Location,
        file: FileId,
        files: &dyn Files,
    ) -> Imported {
        let written = syntax::scan(file, self.sources.file(file).code());
        let mut imported = Imported { written: written.len(), ..Imported::default() };
        for import in written {
            match self.import(from, &import, files) {
                Ok(id) => imported.imports.push((import.target_span, id)),
                Err(error) => {
                    imported.diagnostics.push(*error);
                    imported.scope.note_missing_names();
                }
            }
        }
        for module in imported.imports.iter().map(|(_, id)| *id).unique() {
            imported.scope.import(&self.module(module).scope);
            imported.fixities.import(&self.module(module).fixities);
        }
        if self.preferring.contains(from) {
            imported.scope.prefer_first_imports();
            for (_, module) in imported.imports.iter().rev() {
                imported.fixities.import(&self.module(*module).fixities);
            }
        }
        imported
    }

    fn import(&mut self, from: &Location, import: &Import, files: &dyn Files) -> Loaded<ModuleId> {
        let span = import.target_span;
        let (location, name) = match (&import.target, from) {
            (ImportTarget::Library(parts), _) => standard_location(in_library(span, parts)?),
            (ImportTarget::Path(path), Location::Path(importer)) => {
                let found = files.identity(&beside(importer, path));
                let found =
                    found.map_err(|error| unreadable(span, importer, path, &error, files))?;
                self.identities.insert(beside(importer, path), found.clone());
                let shown = beside(Path::new(&self.sources.file(span.file).name), path);
                (Location::Path(found), shown.display().to_string())
            }
            (ImportTarget::Path(path), _) => {
                let name = path.trim_start_matches("./").trim_end_matches(".sp");
                standard_location(in_library(span, &["std".into(), name.into()])?)
            }
        };
        if let Some(module) = self.loaded.get(&location) {
            return Ok(*module);
        }
        self.check_no_cycle(span, &location)?;
        let bytes = match &location {
            Location::Path(path) => {
                files.read(path).map_err(|error| cannot_read(span, &name, &error))?
            }
            Location::Standard(name) => standard::text(name).into(),
            Location::Library => Vec::new(),
        };
        Ok(self.add(location, name, &bytes, files))
    }

    fn check_no_cycle(&self, span: Span, target: &Location) -> Loaded<()> {
        if let Some(start) = self.loading.iter().position(|(location, _)| location == target) {
            let cycle = self.loading[start..].iter().chain([&self.loading[start]]);
            let names = cycle.map(|(_, file)| format!("`{}`", self.sources.file(*file).name));
            let error = match self.loading.len() - start {
                1 => Diagnostic::new(Code::Import, span, "this file imports itself"),
                _ => Diagnostic::new(Code::Import, span, "these imports form a cycle")
                    .note(names.format(" imports ").to_string())
                    .help("move what the files share into one that each of them imports"),
            };
            return Err(Box::new(error));
        }
        if self.loading.len() >= MAX_IMPORT_DEPTH {
            let message = format!("imports are nested more than {MAX_IMPORT_DEPTH} deep");
            return Err(Box::new(Diagnostic::new(Code::Limit, span, message)));
        }
        Ok(())
    }
}

fn standard_location(name: &'static str) -> (Location, String) {
    (Location::Standard(name), format!("<std>/{name}.sp"))
}

fn in_library(span: Span, parts: &[String]) -> Loaded<&'static str> {
    let last = match parts {
        [.., stem, extension] if extension == "sp" => stem,
        _ => parts.last().map_or("", String::as_str),
    };
    let found = standard::find(last);
    if let ([library, _], Some(name)) = (parts, found)
        && library == "std"
    {
        return Ok(name);
    }
    let message = format!("there is no standard file `{}`", parts.join("."));
    let names =
        standard::names().map(|name| format!("`{}`", standard::import_name(name))).join(", ");
    let mut error = Diagnostic::new(Code::Import, span, message).note(format!("there are {names}"));
    if let Some(meant) = found.or_else(|| closest(last, standard::names())) {
        let meant = standard::import_name(meant);
        error = error.fix(format!("did you mean `{meant}`?"), span, meant);
    }
    if parts.first().is_some_and(|library| library != "std") {
        error =
            error.help(format!("a file of your own is named in quotes: `import \"{last}.sp\"`"));
    }
    Err(Box::new(error))
}

fn unreadable(
    span: Span,
    importer: &Path,
    path: &str,
    error: &io::Error,
    files: &dyn Files,
) -> Diagnostic {
    if error.kind() != io::ErrorKind::NotFound {
        return cannot_read(span, path, error);
    }
    let error = Diagnostic::new(Code::Import, span, format!("there is no file `{path}`"))
        .note("the path is relative to the folder of the importing file");
    let extended = format!("{path}.sp");
    if files.identity(&beside(importer, &extended)).is_ok() {
        return error.fix("add the extension", span, format!("\"{extended}\""));
    }
    match standard::find(path.trim_start_matches("std.").trim_end_matches(".sp")) {
        Some(name) => error.fix("the standard library has one", span, standard::import_name(name)),
        None => error,
    }
}

fn cannot_read(span: Span, name: &str, error: &io::Error) -> Diagnostic {
    Diagnostic::new(Code::Import, span, format!("cannot read `{name}`: {error}"))
}

/// `relative`, as seen from the folder of `file`, without needless `.` and `..`.
fn beside(file: &Path, relative: &str) -> PathBuf {
    let mut path = file.parent().unwrap_or(Path::new("")).to_path_buf();
    for component in Path::new(relative).components() {
        match component {
            Component::CurDir => {}
            Component::ParentDir if path.file_name().is_some() => _ = path.pop(),
            other => path.push(other),
        }
    }
    path
}
