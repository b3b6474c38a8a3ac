//! Files and their imports, elaborated into one theory.

mod imports;
mod revision;
mod standard;
mod texts;

pub use revision::encoded;
pub use standard::{files as standard_files, import_names as standard_imports};
pub use texts::Texts;

use crate::diagnose::elaboration::word;
use crate::diagnose::syntax::{document_errors, parse, parse_expression, reconsider};
use crate::diagnostic::{Code, Diagnostic};
use crate::document::{Document, Kind};
use crate::elaborate::{self, DefinitionItem, Reference, Scope, Setting, TheoremItem};
use crate::kernel::{StatementId, Term, Theory};
use crate::print::Printer;
use crate::source::{self, DecodeError, FileId, SavedForm, Sources, Span};
use crate::syntax::{self, Fixities, ast};
use imports::{Imported, Location};
use rustc_hash::{FxHashMap, FxHashSet};
use std::io;
use std::path::{Path, PathBuf};

/// Where files come from.
pub trait Files {
    fn read(&self, path: &Path) -> io::Result<Vec<u8>>;

    /// The one path that all paths to this file have in common. Its imports are relative to that.
    fn identity(&self, path: &Path) -> io::Result<PathBuf>;
}

#[derive(Default)]
pub struct Workspace {
    pub sources: Sources,
    pub theory: Theory,
    /// Each stands after those that it imports.
    pub modules: Vec<Module>,
    keep_references: bool,
    loaded: FxHashMap<Location, ModuleId>,
    /// The [`Files::identity`] of each path that was imported.
    identities: FxHashMap<PathBuf, PathBuf>,
    /// The files in which the first import wins, where two disagree about a name.
    preferring: FxHashSet<Location>,
    /// The files whose imports are being loaded, outermost first.
    loading: Vec<(Location, FileId)>,
    /// In the order of the statements.
    stated: Vec<(StatementId, ModuleId, usize)>,
}

/// An index into [`Workspace::modules`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct ModuleId(pub usize);

pub struct Module {
    pub file: FileId,
    /// Its [`Files::identity`]; `None` for a standard file.
    pub path: Option<PathBuf>,
    pub is_standard: bool,
    /// `Some` for Markdown and LaTeX.
    pub document: Option<Document>,
    /// `None` if the file is not text.
    pub form: Option<SavedForm>,
    /// Those that could be loaded, each with the span of what the `import` names.
    pub imports: Vec<(Span, ModuleId)>,
    /// In the order of the file, as are the next three.
    pub diagnostics: Vec<Diagnostic>,
    pub definitions: Vec<DefinitionItem>,
    pub theorems: Vec<TheoremItem>,
    /// Empty unless the workspace was made [`with_references`](Workspace::with_references).
    pub references: Vec<Reference>,
    pub scope: Scope,
    /// Those imported and the file's own.
    pub fixities: Fixities,
}

impl Workspace {
    /// A workspace for an editor: it records what each name refers to.
    pub fn with_references() -> Workspace {
        Workspace { keep_references: true, ..Workspace::default() }
    }

    /// Loads a file and its imports, unless it is loaded already. Fails only if this very file
    /// cannot be read.
    pub fn load(&mut self, path: &Path, files: &dyn Files) -> io::Result<ModuleId> {
        let location = Location::Path(files.identity(path)?);
        match self.loaded.get(&location) {
            Some(module) => Ok(*module),
            None => Ok(self.add(location, path.display().to_string(), &files.read(path)?, files)),
        }
    }

    /// As [`load`](Workspace::load), but where the file's imports disagree, the first one wins.
    pub fn load_preferring(&mut self, path: &Path, files: &dyn Files) -> io::Result<ModuleId> {
        self.preferring.insert(Location::Path(files.identity(path)?));
        self.load(path, files)
    }

    /// An empty module that imports the whole standard library.
    pub fn load_standard_library(&mut self) -> ModuleId {
        let names = standard::most_imported_first().into_iter();
        let text: String =
            names.map(|name| format!("import {}\n", standard::import_name(name))).collect();
        self.preferring.insert(Location::Library);
        self.add(Location::Library, "std".into(), text.as_bytes(), &Texts::new(&[]))
    }

    pub fn module(&self, id: ModuleId) -> &Module {
        &self.modules[id.0]
    }

    /// The module of a statement, and its position among that module's theorems.
    pub fn origin(&self, statement: StatementId) -> Option<(ModuleId, usize)> {
        let index = self.stated.binary_search_by_key(&statement, |(id, ..)| *id).ok()?;
        Some((self.stated[index].1, self.stated[index].2))
    }

    pub fn theorem(&self, statement: StatementId) -> Option<&TheoremItem> {
        self.origin(statement).map(|(module, position)| &self.module(module).theorems[position])
    }

    /// With the type of each variable, as text that parses back in the theorem's file.
    pub fn statement_text(&self, statement: StatementId) -> Option<String> {
        let fixities = &self.module(self.origin(statement)?.0).fixities;
        Some(Printer::new(fixities).typed_statement(self.theory.statement(statement)))
    }

    /// None if its statement has an error.
    pub fn phrases(&self, theorem: &TheoremItem) -> &[String] {
        let Some((module, position)) = theorem.statement.and_then(|id| self.origin(id)) else {
            return &[];
        };
        self.module(module).scope.citable(position + 1).next_back().map_or(&[], |it| &it.phrases)
    }

    /// New code for `span` as it has to be written there: in a document, with its block's margin.
    pub fn fit(&self, span: Span, code: &str) -> String {
        self.document(span.file).map_or_else(|| code.to_owned(), |it| it.fit(span.start, code))
    }

    /// Whether to replace the span would lose no prose of a document.
    pub fn is_code(&self, span: Span) -> bool {
        self.document(span.file).is_none_or(|document| document.holds(span))
    }

    /// Parses the file again: trees are large, so they are not kept.
    pub fn syntax_tree(&self, module: ModuleId) -> ast::Module {
        let Module { file, fixities, .. } = self.module(module);
        syntax::read(*file, self.sources.file(*file).code(), fixities).0
    }

    /// A term in the scope of `module`. An open choice between a number and a stream is a number.
    pub fn expression(&mut self, module: ModuleId, text: &str) -> Result<Term, Vec<Diagnostic>> {
        let file = self.sources.add("<expression>".into(), text.into());
        let Module { scope, fixities, .. } = self.module(module);
        let expr = parse_expression(file, text, fixities).map_err(|error| vec![*error])?;
        let (setting, definitions) = (setting(&self.sources, false), &self.theory.definitions);
        elaborate::term(setting, &expr, scope, definitions).map_err(|faults| {
            let errors = word(&faults, setting, scope, definitions);
            let message = "this depends on a definition or an import that has an error";
            let excuse = || vec![Diagnostic::new(Code::UnknownName, expr.span, message)];
            if errors.is_empty() { excuse() } else { errors }
        })
    }

    fn document(&self, file: FileId) -> Option<&Document> {
        self.modules.iter().find(|module| module.file == file)?.document.as_ref()
    }

    fn add(
        &mut self,
        location: Location,
        name: String,
        bytes: &[u8],
        files: &dyn Files,
    ) -> ModuleId {
        let (text, form) = match source::decode(bytes) {
            Ok(decoded) => (decoded.text, Ok(decoded.form)),
            Err(error) => (blank_lines(&error), Err(error)),
        };
        // What is too large is left for the parser to refuse.
        let kind = Kind::of(Path::new(&name)).filter(|_| text.len() <= syntax::MAX_FILE_SIZE);
        let document = kind.map(|kind| Document::read(kind, &text));
        let code = document.as_ref().map(|document| document.code(&text));
        let file = self.sources.add_with_code(name, text, code);
        self.loading.push((location.clone(), file));
        let mut imported = self.load_imports(&location, file, files);
        self.loading.pop();
        if let Err(error) = &form {
            let end = self.sources.file(file).text.len() as u32;
            let span = Span { file, start: end, end };
            imported.diagnostics.push(Diagnostic::new(Code::Syntax, span, error.to_string()));
            imported.scope.note_missing_names();
        }
        if let Some(document) = &document {
            imported.diagnostics.extend(document_errors(file, document));
        }
        let mut module = self.elaborate(&location, file, form.ok(), imported);
        if let Some(document) = &document {
            document.confine(self.sources.file(file).code(), &mut module.diagnostics);
        }
        module.document = document;
        let id = ModuleId(self.modules.len());
        let stated = module.theorems.iter().enumerate();
        self.stated.extend(stated.filter_map(|(index, it)| Some((it.statement?, id, index))));
        self.modules.push(module);
        self.loaded.insert(location, id);
        id
    }

    fn elaborate(
        &mut self,
        location: &Location,
        file: FileId,
        form: Option<SavedForm>,
        imported: Imported,
    ) -> Module {
        let Imported { imports, written, mut scope, fixities, mut diagnostics } = imported;
        let text = self.sources.file(file).code();
        let (tree, errors) = parse(file, text, &fixities);
        if errors.iter().any(|it| it.code.is_error())
            && imports::some_are_unread(file, text, written)
        {
            scope.note_missing_names();
        }
        let fixities = fixities.with(&tree.declarations);
        let is_standard = !matches!(location, Location::Path(_));
        let setting = Setting { is_standard, ..setting(&self.sources, self.keep_references) };
        let elaborated = elaborate::module(setting, &tree, &mut scope, &mut self.theory);
        let elaborate::Elaborated { definitions, theorems, references, faults, .. } = elaborated;
        diagnostics.extend(errors);
        diagnostics.extend(word(&faults, setting, &scope, &self.theory.definitions));
        reconsider(text, &fixities, &mut diagnostics);
        diagnostics.sort_by_key(|diagnostic| diagnostic.span.start);
        let path = if let Location::Path(path) = location { Some(path.clone()) } else { None };
        Module {
            file,
            is_standard,
            path,
            document: None,
            form,
            imports,
            diagnostics,
            definitions,
            theorems,
            references,
            scope,
            fixities,
        }
    }
}

fn setting(sources: &Sources, keep_references: bool) -> Setting<'_> {
    Setting { sources, library: standard::file_declaring, keep_references, is_standard: false }
}

/// A text that ends on the line at fault, in place of one that cannot be decoded.
fn blank_lines(error: &DecodeError) -> String {
    match error {
        DecodeError::MixedEncodings { line } => "\n".repeat(line.saturating_sub(1)),
        _ => String::new(),
    }
}

#[cfg(test)]
mod tests;
