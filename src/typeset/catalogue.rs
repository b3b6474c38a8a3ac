//! The parsed files of a workspace, their declarations, and what each name in them refers to.

use super::comments::{self, Comment};
use crate::elaborate::{Reference, Referent};
use crate::source::Span;
use crate::syntax::ast::{self, Declaration};
use crate::syntax::{self, Lexeme};
use crate::workspace::{ModuleId, Workspace};
use rustc_hash::{FxHashMap, FxHashSet};
use std::collections::BTreeSet;

pub struct Catalogue<'a> {
    pub workspace: &'a Workspace,
    /// One for each module.
    files: Vec<File>,
    /// By the span of a theorem's name, or of the name in a definition's first equation.
    declared: FxHashMap<Span, Vec<Entry>>,
}

pub struct File {
    pub tree: ast::Module,
    pub lexemes: Vec<Lexeme>,
    pub comments: Vec<Comment>,
    /// The span that stands for each of its definitions.
    definitions: FxHashMap<String, Span>,
}

/// A declaration, by its place in its module.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Entry {
    pub module: ModuleId,
    pub index: usize,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Meaning {
    /// With the span of the name where it is introduced.
    Defined(Span),
    BuiltIn(String),
    Variable,
}

impl<'a> Catalogue<'a> {
    pub fn new(workspace: &'a Workspace) -> Catalogue<'a> {
        let mut declared: FxHashMap<Span, Vec<Entry>> = FxHashMap::default();
        let mut files = Vec::new();
        for (module, loaded) in workspace.modules.iter().enumerate() {
            let module = ModuleId(module);
            let code = workspace.sources.file(loaded.file).code();
            let lexemes = syntax::lex(loaded.file, code, &loaded.fixities);
            let tree = workspace.syntax_tree(module);
            let mut definitions = FxHashMap::default();
            for (index, declaration) in tree.declarations.iter().enumerate() {
                let span = match declaration {
                    Declaration::Definition(ast::Definition { name, .. }) => {
                        *definitions.entry(name.text.clone()).or_insert(name.span)
                    }
                    Declaration::Theorem(theorem) => theorem.name.span,
                    _ => continue,
                };
                declared.entry(span).or_default().push(Entry { module, index });
            }
            let comments = comments::paragraphs(code, &lexemes);
            files.push(File { tree, lexemes, comments, definitions });
        }
        Catalogue { workspace, files, declared }
    }

    pub fn file(&self, module: ModuleId) -> &File {
        &self.files[module.0]
    }

    pub fn entries(&self, module: ModuleId) -> impl Iterator<Item = Entry> + use<> {
        (0..self.file(module).tree.declarations.len()).map(move |index| Entry { module, index })
    }

    pub fn declaration(&self, entry: Entry) -> &Declaration {
        &self.file(entry.module).tree.declarations[entry.index]
    }

    /// The equations of a definition, or a theorem. None for a local definition.
    pub fn declared_at(&self, name: Span) -> &[Entry] {
        self.declared.get(&name).map_or(&[], Vec::as_slice)
    }

    pub fn theorem(&self, entry: Entry) -> Option<&ast::Theorem> {
        match self.declaration(entry) {
            Declaration::Theorem(theorem) => Some(theorem),
            _ => None,
        }
    }

    pub fn span(&self, entry: Entry) -> Span {
        match self.declaration(entry) {
            Declaration::Import(it) => it.span,
            Declaration::Fixity(it) => it.span,
            Declaration::Definition(it) => it.span,
            Declaration::BrokenDefinition(it) => it.span,
            Declaration::Theorem(it) => it.span,
        }
    }

    /// As [`Self::span`], but without a theorem's proof.
    pub fn statement_span(&self, entry: Entry) -> Span {
        let span = self.span(entry);
        match self.theorem(entry).and_then(|theorem| theorem.statement.as_ref()) {
            Some(it) => span.to(it.assumptions.last().map_or(it.claim.span, |last| last.span)),
            None => span,
        }
    }

    /// Those that start in `span`.
    pub fn references(&self, module: ModuleId, span: Span) -> &'a [Reference] {
        let all = &self.workspace.module(module).references;
        let index = |offset| all.partition_point(|reference| reference.span.start < offset);
        &all[index(span.start)..index(span.end)]
    }

    pub fn meaning(&self, module: ModuleId, name: &ast::Name) -> Meaning {
        match self.references(module, name.span).first().map(|reference| &reference.referent) {
            Some(Referent::Variable(_) | Referent::Theorem(_)) => Meaning::Variable,
            Some(Referent::Definition(span, _)) => Meaning::Defined(*span),
            Some(Referent::Builtin) => Meaning::BuiltIn(name.text.clone()),
            None => self.global(module, &name.text),
        }
    }

    /// What `name` means where no variable hides it.
    pub fn global(&self, module: ModuleId, name: &str) -> Meaning {
        let visible = self.with_imports(module).into_iter().rev();
        let mut spans = visible.filter_map(|module| self.file(module).definitions.get(name));
        spans.next().map_or_else(|| Meaning::BuiltIn(name.to_owned()), |it| Meaning::Defined(*it))
    }

    /// Each stands after those that it imports.
    pub fn with_imports(&self, module: ModuleId) -> BTreeSet<ModuleId> {
        let (mut found, mut open) = (BTreeSet::new(), vec![module]);
        while let Some(module) = open.pop() {
            if found.insert(module) {
                open.extend(self.workspace.module(module).imports.iter().map(|(_, id)| *id));
            }
        }
        found
    }

    /// What a reader of `shown` must look up: the theorems that they cite, if `is_sound`, and
    /// the definitions behind all of it.
    pub fn background(&self, shown: &[Entry], is_sound: impl Fn(Entry) -> bool) -> Vec<Entry> {
        let mut seen: FxHashSet<Entry> = shown.iter().copied().collect();
        let mut open: Vec<_> = shown.iter().map(|it| (it.module, self.span(*it))).collect();
        let mut found = Vec::new();
        while let Some((module, span)) = open.pop() {
            for reference in self.references(module, span) {
                for entry in self.targets(reference) {
                    if is_sound(entry) && seen.insert(entry) {
                        found.push(entry);
                        open.push((entry.module, self.statement_span(entry)));
                    }
                }
            }
        }
        found.sort();
        found
    }

    /// A phrase stands for all the theorems that share it.
    fn targets(&self, reference: &Reference) -> Vec<Entry> {
        let (Referent::Definition(span, _) | Referent::Theorem(span)) = reference.referent else {
            return Vec::new();
        };
        let mut targets = self.declared_at(span).to_vec();
        if let (Referent::Theorem(_), Some(first)) = (&reference.referent, targets.first()) {
            let written = self.workspace.sources.text(reference.span);
            let key = syntax::phrase_key(written.trim_matches('"'));
            let has_phrase = |theorem: &ast::Theorem| {
                theorem.phrases.iter().any(|phrase| syntax::phrase_key(&phrase.text) == key)
            };
            if self.theorem(*first).is_some_and(has_phrase) {
                let all = self.entries(first.module);
                targets = all.filter(|it| self.theorem(*it).is_some_and(has_phrase)).collect();
            }
        }
        targets
    }
}
