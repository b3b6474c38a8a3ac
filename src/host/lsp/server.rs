//! The session's life, and who answers which message.

use super::actions::{self, APPLY_FIX, Command, FIND_PROOF, Search};
use super::checker::{self, Job};
use super::documents::Documents;
use super::protocol::{About, Changes, Opened, Selection, Versioned, Whole};
use super::queries::Queries;
use super::searcher::{self, Task};
use super::session::Session;
use super::transport::{self, Answer, Failure};
use super::uri::Uri;
use crate::host::cancellation::{Cancellation, Reason};
use crate::host::on_threads;
use lsp_server::{Message, Notification, Request, RequestId};
use lsp_types::TextDocumentSyncKind;
use lsp_types::notification::{
    Cancel, DidChangeTextDocument, DidChangeWatchedFiles, DidCloseTextDocument,
    DidOpenTextDocument, DidSaveTextDocument, Exit, Initialized, Notification as _,
};
use lsp_types::request::{
    CodeActionRequest, CodeActionResolveRequest, Completion, DocumentSymbolRequest, ExecuteCommand,
    Formatting, GotoDefinition, HoverRequest, Initialize, PrepareRenameRequest, References,
    RegisterCapability, Rename, Request as _, Shutdown,
};
use serde_json::{Value, from_value, json};
use std::io::{self, BufRead};
use std::sync::mpsc::{self, Sender};
use std::thread;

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
    searcher: Sender<searcher::Job>,
    /// The requests that another thread is to answer, and their documents.
    pending: Vec<(RequestId, Uri, Cancellation)>,
    ending: Ending,
}

/// Serves one editor until it says `exit` or closes the input. It needs a large stack, and checks
/// with `threads` threads of its own.
pub fn serve(threads: Option<usize>) -> Ending {
    let mut input = io::stdin().lock();
    let Some(session) = &initialize(&mut input) else { return Ending::Abrupt };
    let ((checker, checks), (searcher, searches)) = (mpsc::channel(), mpsc::channel());
    thread::scope(|scope| {
        let to_searcher = searcher.clone();
        scope.spawn(move || searcher::run(session, searches));
        scope.spawn(move || {
            if let Err(error) = on_threads(threads, || checker::run(session, checks, to_searcher)) {
                transport::warn(format!("cannot start the checker: {error}"));
            }
        });
        let (documents, pending, ending) = (Documents::default(), Vec::new(), Ending::Abrupt);
        Server { session, documents, checker, searcher, pending, ending }.serve(&mut input)
    })
}

fn initialize(input: &mut impl BufRead) -> Option<Session> {
    loop {
        match transport::receive(input)? {
            Message::Request(request) if request.method == Initialize::METHOD => {
                let session = Session::new(&request.params);
                transport::answer(request.id, || Ok(introduction(&session)));
                return Some(session);
            }
            Message::Request(request) => transport::fail(request.id, &Failure::NotInitialized),
            Message::Notification(it) if it.method == Exit::METHOD => return None,
            Message::Notification(_) | Message::Response(_) => {}
        }
    }
}

fn introduction(session: &Session) -> Value {
    let actions = match session.reads_actions {
        true => json!({ "codeActionKinds": ["quickfix"], "resolveProvider": true }),
        false => json!(true),
    };
    let renaming =
        if session.prepares_renames { json!({ "prepareProvider": true }) } else { json!(true) };
    json!({
        "serverInfo": { "name": env!("CARGO_PKG_NAME"), "version": env!("CARGO_PKG_VERSION") },
        "capabilities": {
            "positionEncoding": "utf-16",
            "textDocumentSync":
                { "openClose": true, "change": TextDocumentSyncKind::FULL, "save": true },
            "hoverProvider": true,
            "definitionProvider": true,
            "referencesProvider": true,
            "renameProvider": renaming,
            "documentSymbolProvider": true,
            "completionProvider": { "triggerCharacters": ["\\"] },
            "codeActionProvider": actions,
            "executeCommandProvider": { "commands": [APPLY_FIX, FIND_PROOF] },
            "documentFormattingProvider": true,
        },
    })
}

impl Server<'_> {
    fn serve(mut self, input: &mut impl BufRead) -> Ending {
        while let Some(message) = transport::receive(input) {
            match message {
                Message::Request(request) => {
                    let id = request.id.clone();
                    match transport::guarded(|| self.request(request)) {
                        Ok(Some(result)) => transport::answer(id, || Ok(result)),
                        Ok(None) => {}
                        Err(failure) => transport::fail(id, &failure),
                    }
                }
                Message::Notification(it) if it.method == Exit::METHOD => break,
                Message::Notification(notification) => {
                    let method = notification.method.clone();
                    if let Err(failure) = self.notification(notification) {
                        transport::log(format!("`{method}` is ignored: {failure}"));
                    }
                }
                Message::Response(_) => {}
            }
        }
        self.cancel(Reason::Asked, |_, _| true);
        if self.ending == Ending::Abrupt {
            // Nobody is left to read what the checker finds.
            self.documents.expiry.cancel(Reason::Outdated);
        }
        self.ending
    }

    /// `None` if another thread answers.
    fn request(&mut self, Request { id, method, params }: Request) -> Answer<Option<Value>> {
        let queries = Queries { session: self.session, documents: &self.documents };
        Ok(Some(match method.as_str() {
            _ if method == Initialize::METHOD || self.ending == Ending::Orderly => {
                return Err(Failure::OutOfTurn(method));
            }
            Shutdown::METHOD => {
                self.ending = Ending::Orderly;
                return self.to_checker(Job::Shutdown(id));
            }
            CodeActionRequest::METHOD => {
                let params: About<Selection> = from_value(params)?;
                let cancellation = self.cancellation(&id, &params.text_document.uri);
                return self.to_checker(Job::ListActions(id, params, cancellation));
            }
            CodeActionResolveRequest::METHOD => {
                from_value::<String>(params["title"].clone())?;
                match from_value::<Option<Search>>(params["data"].clone())? {
                    Some(it) => return self.search(id, &it.clone(), Task::Resolve(params, it)),
                    None => params,
                }
            }
            ExecuteCommand::METHOD => match from_value(params)? {
                Command::FindProof([it]) => return self.search(id, &it.clone(), Task::Execute(it)),
                Command::ApplyFix(document, edit) => {
                    self.documents.require_current(&document)?;
                    actions::apply(self.session, &document, &[edit]);
                    Value::Null
                }
            },
            HoverRequest::METHOD => queries.hover(from_value(params)?)?,
            GotoDefinition::METHOD => queries.definition(from_value(params)?)?,
            Completion::METHOD => queries.completion(from_value(params)?)?,
            Formatting::METHOD => queries.formatting(from_value(params)?)?,
            References::METHOD => queries.references(from_value(params)?)?,
            PrepareRenameRequest::METHOD => queries.prepare_rename(from_value(params)?)?,
            Rename::METHOD => queries.rename(from_value(params)?)?,
            DocumentSymbolRequest::METHOD => queries.outline(from_value(params)?)?,
            _ => return Err(Failure::UnknownMethod(method)),
        }))
    }

    fn notification(&mut self, Notification { method, params }: Notification) -> Answer<()> {
        match method.as_str() {
            DidOpenTextDocument::METHOD => {
                let opened = from_value::<About<Whole, Opened>>(params)?.text_document;
                self.outdate(&opened.id.uri);
                self.documents.open(opened, &self.session.root);
            }
            DidChangeTextDocument::METHOD => {
                let params: About<Changes, Versioned> = from_value(params)?;
                self.outdate(&params.text_document.uri);
                self.documents.change(params.text_document, params.rest.content_changes)?;
            }
            DidCloseTextDocument::METHOD => {
                let uri = from_value::<About<Whole>>(params)?.text_document.uri;
                self.outdate(&uri);
                self.documents.close(&uri);
            }
            DidSaveTextDocument::METHOD | DidChangeWatchedFiles::METHOD => {}
            Initialized::METHOD if self.session.watches_files => watch_files(),
            Cancel::METHOD => {
                let cancelled: RequestId = from_value(params["id"].clone())?;
                self.cancel(Reason::Asked, |id, _| *id == cancelled);
                return Ok(());
            }
            _ => return Ok(()),
        }
        self.to_checker(Job::Update(self.documents.clone())).map(drop)
    }

    /// The checker is gone only if it could not be started.
    fn to_checker(&self, job: Job) -> Answer<Option<Value>> {
        self.checker.send(job).map(|()| None).map_err(|_| Failure::Crashed)
    }

    fn search(&mut self, id: RequestId, search: &Search, task: Task) -> Answer<Option<Value>> {
        let cancellation = self.cancellation(&id, &search.document.uri);
        let job = searcher::Job { id, documents: self.documents.clone(), cancellation, task };
        self.searcher.send(job).map(|()| None).map_err(|_| Failure::Crashed)
    }

    fn cancellation(&mut self, id: &RequestId, uri: &Uri) -> Cancellation {
        let cancellation = Cancellation::default();
        self.pending.retain(|(.., earlier)| !earlier.is_last());
        self.pending.push((id.clone(), uri.clone(), cancellation.clone()));
        cancellation
    }

    /// What is under way for the text before would damage the new one.
    fn outdate(&self, changed: &Uri) {
        self.cancel(Reason::Outdated, |_, uri| uri == changed);
    }

    fn cancel(&self, reason: Reason, is_meant: impl Fn(&RequestId, &Uri) -> bool) {
        let meant = self.pending.iter().filter(|(id, uri, _)| is_meant(id, uri));
        meant.for_each(|(.., cancellation)| cancellation.cancel(reason));
    }
}

fn watch_files() {
    transport::ask::<RegisterCapability>(json!({ "registrations": [{
        "id": "imports",
        "method": DidChangeWatchedFiles::METHOD,
        "registerOptions": { "watchers": [{ "globPattern": "**/*.{sp,md,markdown,tex}" }] },
    }] }));
}
