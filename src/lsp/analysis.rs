//! One document, elaborated with its imports, and its places in the editor's terms.

use super::documents::{Document, Documents, Overlay, utf16};
use super::session::Session;
use super::transport::{Answer, Failure};
use super::uri;
use crate::source::{FileId, SourceFile, Span};
use crate::syntax::{self, Lexeme};
use crate::workspace::{Module, ModuleId, Workspace};
use lsp_types::{Location, Position, Range, TextDocumentPositionParams, TextEdit, Uri};

pub struct Analysis<'a> {
    pub session: &'a Session,
    pub files: Overlay<'a>,
    /// The document and all that it imports, and nothing else.
    pub workspace: Workspace,
    id: ModuleId,
}

impl<'a> Analysis<'a> {
    pub fn new(session: &'a Session, documents: &'a Documents, uri: &Uri) -> Answer<Self> {
        let files = documents.seen_from(uri)?;
        let mut workspace = Workspace::with_references();
        let id = workspace.load(&files.document.path, &files);
        let id = id.map_err(|_| Failure::NotOpen(uri.as_str().to_owned()))?;
        Ok(Analysis { session, files, workspace, id })
    }

    /// With the offset of the cursor.
    pub fn at(
        session: &'a Session,
        documents: &'a Documents,
        place: &TextDocumentPositionParams,
    ) -> Answer<(Self, u32)> {
        let analysis = Analysis::new(session, documents, &place.text_document.uri)?;
        let offset = analysis.offset(place.position);
        Ok((analysis, offset))
    }

    pub fn document(&self) -> &Document {
        self.files.document
    }

    pub fn module(&self) -> &Module {
        self.workspace.module(self.id)
    }

    /// The document's text, with `\n` for every line ending. Spans count in this.
    pub fn text(&self) -> &str {
        &self.source(self.module().file).text
    }

    pub fn source(&self, file: FileId) -> &SourceFile {
        self.workspace.sources.file(file)
    }

    pub fn lexemes(&self) -> Vec<Lexeme> {
        syntax::lex(self.module().file, self.text(), &self.module().fixities)
    }

    pub fn offset(&self, position: Position) -> u32 {
        self.source(self.module().file).offset(utf16(position))
    }

    pub fn span(&self, start: usize, end: usize) -> Span {
        Span { file: self.module().file, start: start as u32, end: end as u32 }
    }

    pub fn range(&self, span: Span) -> Range {
        let position = |offset| {
            let position = self.source(span.file).utf16_position(offset);
            Position::new(position.line, position.column)
        };
        Range::new(position(span.start), position(span.end))
    }

    /// The new text gets the document's line endings.
    pub fn edit(&self, span: Span, replacement: &str) -> TextEdit {
        let ending = self.module().form.map_or("\n", |form| form.line_ending());
        TextEdit::new(self.range(span), replacement.replace('\n', ending))
    }

    pub fn location(&self, span: Span) -> Option<Location> {
        let module = self.workspace.modules.iter().find(|module| module.file == span.file)?;
        let uri = match &module.path {
            Some(path) => match self.files.open_at(path) {
                Some(document) => document.uri.clone(),
                None => uri::of_path(path)?,
            },
            None => self.standard_uri(module)?,
        };
        Some(Location::new(uri, self.range(span)))
    }

    /// Its imports are copied too, so that the copy checks when it is opened.
    fn standard_uri(&self, module: &Module) -> Option<Uri> {
        for (_, imported) in &module.imports {
            self.standard_uri(self.workspace.module(*imported))?;
        }
        let source = self.source(module.file);
        uri::of_path(&self.session.standard_file(&source.name, &source.text)?)
    }
}

/// The cursor counts as on a span at its end too.
pub fn touches(span: Span, offset: u32) -> bool {
    (span.start..=span.end).contains(&offset)
}
