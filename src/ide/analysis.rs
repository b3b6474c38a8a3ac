//! One document, elaborated with its imports.

use super::{Edit, Location, Position, Range};
use crate::elaborate::TheoremItem;
use crate::print::Printer;
use crate::source::{FileId, SourceFile, Span};
use crate::syntax::{self, Lexeme};
use crate::workspace::{Files, Module, ModuleId, Workspace};
use std::io;
use std::path::{Path, PathBuf};

/// It walks terms by recursion, so it needs a large stack.
pub struct Analysis<'a> {
    pub(super) path: PathBuf,
    pub(super) files: &'a dyn Files,
    /// The document and all that it imports, and nothing else.
    pub(super) workspace: Workspace,
    pub(super) id: ModuleId,
}

impl<'a> Analysis<'a> {
    /// Checks no proof yet. Fails only if the document itself cannot be read.
    pub fn new(path: &Path, files: &'a dyn Files) -> io::Result<Self> {
        let mut workspace = Workspace::with_references();
        let id = workspace.load(path, files)?;
        Ok(Analysis { path: path.to_owned(), files, workspace, id })
    }

    pub(super) fn module(&self) -> &Module {
        self.workspace.module(self.id)
    }

    /// The document's code, with `\n` for every line ending. Spans count in this.
    pub(super) fn text(&self) -> &str {
        self.source(self.module().file).code()
    }

    pub(super) fn source(&self, file: FileId) -> &SourceFile {
        self.workspace.sources.file(file)
    }

    pub(super) fn lexemes(&self) -> Vec<Lexeme> {
        syntax::lex(self.module().file, self.text(), &self.module().fixities)
    }

    pub(super) fn without_backticks(&self, span: Span) -> Span {
        match self.workspace.sources.text(span).as_bytes() {
            [b'`', .., b'`'] => Span { start: span.start + 1, end: span.end - 1, ..span },
            _ => span,
        }
    }

    /// Of a name or an operator, with look-alikes folded.
    pub(super) fn spelling(&self, span: Span) -> String {
        syntax::canonical(self.workspace.sources.text(self.without_backticks(span)))
    }

    pub(super) fn printer(&self) -> Printer<'_> {
        Printer::new(&self.module().fixities)
    }

    pub(super) fn theorem_at(&self, offset: u32) -> Option<&TheoremItem> {
        self.module().theorems.iter().rfind(|theorem| touches(theorem.span, offset))
    }

    pub(super) fn offset(&self, position: Position) -> u32 {
        position.offset_in(self.source(self.module().file))
    }

    pub(super) fn span(&self, start: usize, end: usize) -> Span {
        Span { file: self.module().file, start: start as u32, end: end as u32 }
    }

    pub(super) fn range(&self, span: Span) -> Range {
        Range::of(self.source(span.file), span)
    }

    /// The new code gets the margin of its block.
    pub(super) fn edit(&self, span: Span, code: &str) -> Edit {
        self.raw_edit(span, &self.workspace.fit(span, code))
    }

    /// The new text gets the document's line endings.
    pub(super) fn raw_edit(&self, span: Span, replacement: &str) -> Edit {
        let ending = self.module().form.map_or("\n", |form| form.line_ending());
        Edit { range: self.range(span), text: replacement.replace('\n', ending) }
    }

    pub(super) fn location(&self, span: Span) -> Location {
        let module = self.workspace.modules.iter().find(|module| module.file == span.file);
        Location {
            file: self.source(span.file).name.clone(),
            path: module.and_then(|module| module.path.clone()),
            range: self.range(span),
        }
    }
}

/// The cursor counts as on a span at its end too.
pub fn touches(span: Span, offset: u32) -> bool {
    (span.start..=span.end).contains(&offset)
}
