//! The editor's buffers, laid over the disk.

use super::protocol::{Change, Opened, Versioned};
use super::session::Session;
use super::transport::{Answer, Failure};
use super::uri::Uri;
use crate::host::cancellation::{Cancellation, Reason};
use crate::host::disk::{self, Disk};
use crate::ide::{Analysis, Edit, Files, Location};
use crate::source;
use crate::workspace::encoded;
use serde_json::{Value, json};
use std::cell::RefCell;
use std::io;
use std::path::{Path, PathBuf};
use std::sync::Arc;

/// Cheap to clone.
#[derive(Clone, Default)]
pub struct Documents {
    /// The one edited last comes last.
    open: Vec<Arc<Document>>,
    /// Cancelled once any of these documents has changed.
    pub expiry: Cancellation,
}

#[derive(Clone)]
pub struct Document {
    pub id: Versioned,
    /// Its [`Files::identity`], whether or not there is such a file.
    pub path: PathBuf,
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
    pub fn open(&mut self, Opened { id, text }: Opened, root: &Path) {
        let path = id.uri.to_path().unwrap_or_else(|| root.join(id.uri.to_file_name()));
        self.put(Document { id, path: identity_once_saved(&path), text });
    }

    pub fn change(&mut self, id: Versioned, changes: Vec<Change>) -> Answer<()> {
        let Document { path, text, .. } = self.get(&id.uri)?.clone();
        let text = changes.into_iter().fold(text, |old, Change { range, text }| match range {
            Some(range) => Edit::apply(&[Edit { range, text }], old),
            None => text,
        });
        self.put(Document { id, path, text });
        Ok(())
    }

    pub fn close(&mut self, uri: &Uri) {
        std::mem::take(&mut self.expiry).cancel(Reason::Outdated);
        self.open.retain(|document| document.id.uri != *uri);
    }

    pub fn get(&self, uri: &Uri) -> Answer<&Document> {
        let found = self.latest_first().find(|document| document.id.uri == *uri);
        found.ok_or_else(|| Failure::NotOpen(uri.0.clone()))
    }

    pub fn require_current(&self, id: &Versioned) -> Answer<()> {
        if self.get(&id.uri)?.id == *id { Ok(()) } else { Err(Reason::Outdated.into()) }
    }

    pub fn latest_first(&self) -> impl DoubleEndedIterator<Item = &Document> {
        self.open.iter().rev().map(|document| &**document)
    }

    pub fn seen_from(&self, uri: &Uri) -> Answer<Overlay<'_>> {
        Ok(Overlay { document: self.get(uri)?, documents: self, inputs: RefCell::default() })
    }

    /// In the protocol's form.
    pub fn location(&self, session: &Session, location: &Location) -> Option<Value> {
        let uri = match &location.path {
            Some(path) => match self.latest_first().find(|document| document.path == *path) {
                Some(document) => document.id.uri.clone(),
                None => Uri::of_path(path)?,
            },
            None => Uri::of_path(&session.standard_file(&location.file)?)?,
        };
        Some(json!({ "uri": uri, "range": location.range }))
    }

    fn put(&mut self, document: Document) {
        self.close(&document.id.uri);
        self.suppose(document);
    }

    /// Changes this copy alone, and expires nothing.
    pub fn suppose(&mut self, document: Document) {
        self.open.retain(|other| other.id.uri != document.id.uri);
        self.open.push(Arc::new(document));
    }

    /// As if the editor had opened the file, unless it has, or cannot.
    pub fn suppose_open(&mut self, path: &Path) {
        let closed = || {
            let path = Disk
                .identity(path)
                .ok()
                .filter(|it| self.open.iter().all(|open| open.path != *it))?;
            let saved = source::decode(&disk::read(&path).ok()?).ok()?;
            let id = Versioned { uri: Uri::of_path(&path)?, version: 0 };
            Some(Document { id, path, text: saved.text.replace('\n', saved.form.line_ending()) })
        };
        closed().into_iter().for_each(|document| self.suppose(document));
    }
}

impl Overlay<'_> {
    pub fn analysis(&self) -> Answer<Analysis<'_>> {
        let Document { id, path, .. } = self.document;
        Analysis::new(path, self).map_err(|_| Failure::NotOpen(id.uri.0.clone()))
    }

    fn open_at(&self, path: &Path) -> Option<&Document> {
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

    /// A buffer keeps its byte-order mark, which the editor counts as a column.
    fn contents(&self, path: &Path) -> io::Result<Vec<u8>> {
        match self.open_at(path) {
            Some(document) => Ok(encoded(&document.text)),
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

fn identity_once_saved(path: &Path) -> PathBuf {
    let in_folder = || Some(path.parent()?.canonicalize().ok()?.join(path.file_name()?));
    Disk.identity(path).ok().or_else(in_folder).unwrap_or_else(|| path.to_owned())
}
