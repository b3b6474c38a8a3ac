//! The session's life, and who answers which message.

use super::analysis::Analysis;
use super::checker::{self, Job};
use super::documents::Documents;
use super::session::Session;
use super::transport::{self, Answer, Failure, answer};
use super::{completion, formatting, hover, navigation};
use crate::library::on_threads;
use lsp_server::{Message, Notification, Request};
use lsp_types::notification::{
    Cancel, DidChangeTextDocument, DidChangeWatchedFiles, DidCloseTextDocument,
    DidOpenTextDocument, DidSaveTextDocument, Exit, Initialized, Notification as _,
};
use lsp_types::request::{
    CodeActionRequest, CodeActionResolveRequest, Completion, Formatting, GotoDefinition,
    HoverRequest, Initialize, RegisterCapability, Request as _, Shutdown,
};
use lsp_types::{
    DidChangeTextDocumentParams, DidCloseTextDocumentParams, DidOpenTextDocumentParams,
    InitializeResult, TextDocumentSyncKind,
};
use serde_json::{from_value, json};
use std::io::{self, BufRead};
use std::sync::mpsc::{self, Sender};

#[derive(PartialEq, Eq)]
pub enum Ending {
    Orderly,
    /// Without `shutdown`.
    Abrupt,
}

struct Server<'a> {
    session: &'a Session,
    documents: Documents,
    checker: Sender<Job>,
    ending: Ending,
}

/// Serves one editor until it says `exit` or closes the input. It needs a large stack, and checks
/// with as many threads as the current rayon pool has.
pub fn serve() -> Ending {
    let threads = Some(rayon::current_num_threads());
    let mut input = io::stdin().lock();
    let Some(session) = initialize(&mut input) else { return Ending::Abrupt };
    let (checker, jobs) = mpsc::channel();
    std::thread::scope(|scope| {
        scope.spawn(|| {
            if let Err(error) = on_threads(threads, || checker::run(&session, jobs)) {
                transport::warn(format!("cannot start the checker: {error}"));
            }
        });
        let documents = Documents::default();
        Server { session: &session, documents, checker, ending: Ending::Abrupt }.serve(&mut input)
    })
}

fn initialize(input: &mut impl BufRead) -> Option<Session> {
    loop {
        match transport::receive(input)? {
            Message::Request(request) if request.method == Initialize::METHOD => {
                let session = Session::new(&request.params);
                let params = json!({ "capabilities": {} });
                answer::<Initialize>(Request { params, ..request }, |_| introduction());
                return Some(session);
            }
            Message::Request(request) => transport::fail(request.id, &Failure::NotInitialized),
            Message::Notification(it) if it.method == Exit::METHOD => return None,
            Message::Notification(_) | Message::Response(_) => {}
        }
    }
}

fn introduction() -> Answer<InitializeResult> {
    Ok(from_value(json!({
        "serverInfo": { "name": env!("CARGO_PKG_NAME"), "version": env!("CARGO_PKG_VERSION") },
        "capabilities": {
            "positionEncoding": "utf-16",
            "textDocumentSync":
                { "openClose": true, "change": TextDocumentSyncKind::FULL, "save": true },
            "hoverProvider": true,
            "definitionProvider": true,
            "completionProvider": { "triggerCharacters": ["\\"] },
            "codeActionProvider": { "codeActionKinds": ["quickfix"], "resolveProvider": true },
            "documentFormattingProvider": true,
        },
    }))?)
}

impl Server<'_> {
    fn serve(mut self, input: &mut impl BufRead) -> Ending {
        while let Some(message) = transport::receive(input) {
            match message {
                Message::Request(request) => self.request(request),
                Message::Notification(it) if it.method == Exit::METHOD => {
                    if self.ending == Ending::Orderly {
                        return Ending::Orderly;
                    }
                    break;
                }
                Message::Notification(notification) => {
                    let method = notification.method.clone();
                    if let Err(failure) = self.notification(notification) {
                        transport::log(format!("`{method}` is ignored: {failure}"));
                    }
                }
                Message::Response(_) => {}
            }
        }
        // Nobody is left to read what the checker finds.
        self.documents.expiry.renew();
        self.ending
    }

    fn request(&mut self, request: Request) {
        let (session, documents) = (self.session, &self.documents);
        match request.method.as_str() {
            method if method == Initialize::METHOD || self.ending == Ending::Orderly => {
                transport::fail(request.id, &Failure::OutOfTurn(request.method));
            }
            Shutdown::METHOD => {
                self.ending = Ending::Orderly;
                self.hand_over(Job::Shutdown(request.id));
            }
            CodeActionRequest::METHOD | CodeActionResolveRequest::METHOD => {
                self.hand_over(Job::Request(request));
            }
            HoverRequest::METHOD => answer::<HoverRequest>(request, |params| {
                let place = params.text_document_position_params;
                let (analysis, offset) = Analysis::at(session, documents, &place)?;
                Ok(hover::hover(&analysis, offset))
            }),
            GotoDefinition::METHOD => answer::<GotoDefinition>(request, |params| {
                let place = params.text_document_position_params;
                let (analysis, offset) = Analysis::at(session, documents, &place)?;
                Ok(navigation::definition(&analysis, offset).map(Into::into))
            }),
            Completion::METHOD => answer::<Completion>(request, |params| {
                let place = params.text_document_position;
                let (analysis, offset) = Analysis::at(session, documents, &place)?;
                Ok(Some(completion::complete(&analysis, offset).into()))
            }),
            Formatting::METHOD => answer::<Formatting>(request, |params| {
                let analysis = Analysis::new(session, documents, &params.text_document.uri)?;
                Ok(formatting::edits(&analysis))
            }),
            _ => transport::fail(request.id, &Failure::UnknownMethod(request.method)),
        }
    }

    fn notification(&mut self, Notification { method, params }: Notification) -> Answer<()> {
        match method.as_str() {
            DidOpenTextDocument::METHOD => {
                let params: DidOpenTextDocumentParams = from_value(params)?;
                self.documents.open(params.text_document, &self.session.root);
            }
            DidChangeTextDocument::METHOD => {
                let params: DidChangeTextDocumentParams = from_value(params)?;
                let document = params.text_document;
                self.documents.change(&document.uri, document.version, params.content_changes)?;
            }
            DidCloseTextDocument::METHOD => {
                let params: DidCloseTextDocumentParams = from_value(params)?;
                self.documents.close(&params.text_document.uri);
            }
            DidSaveTextDocument::METHOD | DidChangeWatchedFiles::METHOD => {}
            Initialized::METHOD if self.session.watches_files => watch_files(),
            Cancel::METHOD => {
                self.hand_over(Job::Cancel(from_value(params["id"].clone())?));
                return Ok(());
            }
            _ => return Ok(()),
        }
        self.hand_over(Job::Update(self.documents.clone()));
        Ok(())
    }

    fn hand_over(&self, job: Job) {
        // The checker is gone only if it could not be started.
        match self.checker.send(job).map_err(|unsent| unsent.0) {
            Err(Job::Request(Request { id, .. }) | Job::Shutdown(id)) => {
                transport::fail(id, &Failure::Crashed);
            }
            Err(Job::Update(_) | Job::Cancel(_)) | Ok(()) => {}
        }
    }
}

fn watch_files() {
    transport::ask::<RegisterCapability>(json!({ "registrations": [{
        "id": "imports",
        "method": DidChangeWatchedFiles::METHOD,
        "registerOptions": { "watchers": [{ "globPattern": "**/*.sp" }] },
    }] }));
}
