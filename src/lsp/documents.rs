//! The editor's buffers, laid over the disk.

use super::expiry::Expiry;
use super::transport::{Answer, Failure};
use super::uri;
use crate::disk::Disk;
use crate::source::{Sources, Utf16Position};
use crate::workspace::Files;
use lsp_types::{Position, TextDocumentContentChangeEvent, TextDocumentItem, Uri};
use std::cell::RefCell;
use std::io;
use std::path::{Path, PathBuf};
use std::sync::Arc;

/// Cheap to clone.
#[derive(Clone, Default)]
pub struct Documents {
    /// The one edited last comes last.
    open: Vec<Arc<Document>>,
    pub expiry: Expiry,
}

#[derive(Clone)]
pub struct Document {
    pub uri: Uri,
    /// Its [`Files::identity`], whether or not there is such a file.
    pub path: PathBuf,
    pub version: i32,
    pub text: String,
}

/// The files as one document sees them. It remembers what was asked of it.
pub struct Overlay<'a> {
    pub document: &'a Document,
    documents: &'a Documents,
    inputs: RefCell<Inputs>,
}

/// The paths that were looked up, each with what was found there.
#[derive(Default)]
pub struct Inputs(Vec<(PathBuf, Option<Vec<u8>>)>);

impl Documents {
    pub fn open(&mut self, item: TextDocumentItem, root: &Path) {
        let TextDocumentItem { uri, version, text, .. } = item;
        let path = uri::to_path(&uri).unwrap_or_else(|| root.join(uri::to_file_name(&uri)));
        self.put(Document { uri, path: identity_once_saved(&path), version, text });
    }

    pub fn change(
        &mut self,
        uri: &Uri,
        version: i32,
        changes: Vec<TextDocumentContentChangeEvent>,
    ) -> Answer<()> {
        let mut document = self.get(uri)?.clone();
        document.text = changes.into_iter().fold(document.text, changed);
        self.put(Document { version, ..document });
        Ok(())
    }

    pub fn close(&mut self, uri: &Uri) {
        self.expiry.renew();
        self.open.retain(|document| document.uri != *uri);
    }

    pub fn get(&self, uri: &Uri) -> Answer<&Document> {
        let found = self.latest_first().find(|document| document.uri == *uri);
        found.ok_or_else(|| Failure::NotOpen(uri.as_str().to_owned()))
    }

    pub fn latest_first(&self) -> impl Iterator<Item = &Document> {
        self.open.iter().rev().map(|document| &**document)
    }

    pub fn seen_from(&self, uri: &Uri) -> Answer<Overlay<'_>> {
        Ok(Overlay { document: self.get(uri)?, documents: self, inputs: RefCell::default() })
    }

    fn put(&mut self, document: Document) {
        self.close(&document.uri);
        self.open.push(Arc::new(document));
    }
}

impl Overlay<'_> {
    pub fn open_at(&self, path: &Path) -> Option<&Document> {
        let mut documents = [self.document].into_iter().chain(self.documents.latest_first());
        let identity = identity_once_saved(path);
        documents.find(|document| document.path == path || document.path == identity)
    }

    pub fn take_inputs(&self) -> Inputs {
        self.inputs.take()
    }

    pub fn still_has(&self, inputs: &Inputs) -> bool {
        inputs.0.iter().all(|(path, found)| self.contents(path).ok() == *found)
    }

    /// Decoding takes a byte-order mark off. Given one of ours, it leaves the buffer's own, which
    /// the editor counts as a column.
    fn contents(&self, path: &Path) -> io::Result<Vec<u8>> {
        match self.open_at(path) {
            Some(document) => Ok(format!("\u{feff}{}", document.text).into_bytes()),
            None => Disk.read(path),
        }
    }
}

impl Files for Overlay<'_> {
    fn read(&self, path: &Path) -> io::Result<Vec<u8>> {
        let contents = self.contents(path);
        self.inputs.borrow_mut().0.push((path.to_owned(), contents.as_ref().ok().cloned()));
        contents
    }

    fn identity(&self, path: &Path) -> io::Result<PathBuf> {
        match self.open_at(path) {
            Some(document) => Ok(document.path.clone()),
            None => Disk
                .identity(path)
                .inspect_err(|_| self.inputs.borrow_mut().0.push((path.to_owned(), None))),
        }
    }
}

pub fn utf16(position: Position) -> Utf16Position {
    Utf16Position { line: position.line, column: position.character }
}

fn identity_once_saved(path: &Path) -> PathBuf {
    let in_folder = || Some(path.parent()?.canonicalize().ok()?.join(path.file_name()?));
    Disk.identity(path).ok().or_else(in_folder).unwrap_or_else(|| path.to_owned())
}

fn changed(text: String, change: TextDocumentContentChangeEvent) -> String {
    let Some(range) = change.range else { return change.text };
    let mut sources = Sources::default();
    let id = sources.add(String::new(), text);
    let file = sources.file(id);
    let [start, end] = [range.start, range.end].map(|it| file.offset(utf16(it)) as usize);
    [&file.text[..start], &change.text, &file.text[end.max(start)..]].concat()
}
