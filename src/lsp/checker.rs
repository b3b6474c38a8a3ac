//! Keeps the diagnostics of the open documents up to date, and answers what depends on them.

use super::actions::{self, Goal};
use super::analysis::Analysis;
use super::diagnostics::{self, Problem};
use super::documents::{Documents, Inputs};
use super::session::Session;
use super::transport::{self, Answer, Failure, answer};
use lsp_server::{Request, RequestId};
use lsp_types::notification::PublishDiagnostics;
use lsp_types::request::{CodeActionRequest, CodeActionResolveRequest, Request as _, Shutdown};
use lsp_types::{PublishDiagnosticsParams, Uri};
use std::collections::{BTreeMap, VecDeque};
use std::sync::mpsc::Receiver;

pub enum Job {
    /// A buffer or a file on disk may have changed.
    Update(Documents),
    Request(Request),
    Cancel(RequestId),
    Shutdown(RequestId),
}

struct Checker<'a> {
    session: &'a Session,
    documents: Documents,
    /// What the editor was last told, by URI.
    published: BTreeMap<String, Checked>,
}

struct Checked {
    uri: Uri,
    version: i32,
    inputs: Inputs,
    problems: Vec<Problem>,
    goals: Vec<Goal>,
}

/// Checks only while no job waits, so that a burst of edits costs one check.
pub fn run(session: &Session, jobs: Receiver<Job>) {
    let mut checker =
        Checker { session, documents: Documents::default(), published: BTreeMap::new() };
    let (mut waiting, mut to_review) = (VecDeque::new(), Vec::new());
    loop {
        waiting.extend(jobs.try_iter());
        match waiting.pop_front() {
            Some(Job::Update(documents)) => to_review = checker.update(documents),
            Some(Job::Request(request)) if is_cancelled(&request.id, &waiting) => {
                transport::fail(request.id, &Failure::Cancelled);
            }
            Some(Job::Request(request)) => checker.request(request),
            Some(Job::Cancel(_)) => {}
            Some(Job::Shutdown(id)) => {
                to_review.drain(..).rev().for_each(|uri| _ = checker.review(&uri));
                let request = Request::new(id, Shutdown::METHOD.into(), ());
                answer::<Shutdown>(request, Ok);
            }
            None => match to_review.pop() {
                // If it is outdated, an update is on its way.
                Some(uri) => _ = checker.review(&uri),
                None => match jobs.recv() {
                    Ok(job) => waiting.push_back(job),
                    Err(_) => return,
                },
            },
        }
    }
}

impl Checker<'_> {
    /// Returns the documents to look at, the most urgent last.
    fn update(&mut self, documents: Documents) -> Vec<Uri> {
        let is_closed = |_: &String, checked: &mut Checked| documents.get(&checked.uri).is_err();
        for (_, Checked { uri, .. }) in self.published.extract_if(.., is_closed) {
            let cleared = PublishDiagnosticsParams::new(uri, Vec::new(), None);
            transport::notify::<PublishDiagnostics>(cleared);
        }
        self.documents = documents;
        let mut uris: Vec<Uri> = self.documents.latest_first().map(|it| it.uri.clone()).collect();
        uris.reverse();
        uris
    }

    fn request(&mut self, request: Request) {
        if request.method == CodeActionResolveRequest::METHOD {
            return answer::<CodeActionResolveRequest>(request, |action| {
                actions::resolve(self.session, &self.documents, action)
            });
        }
        answer::<CodeActionRequest>(request, |params| {
            let uri = &params.text_document.uri;
            self.review(uri)?;
            let version = self.documents.get(uri)?.version;
            let Checked { problems, goals, .. } = &self.published[uri.as_str()];
            let proofs = actions::proofs(self.session, &self.documents, goals, &params, version);
            Ok(Some(actions::offered(problems, proofs, &params)))
        });
    }

    /// Checks a document again if it, or anything that it imports, has changed.
    fn review(&mut self, uri: &Uri) -> Answer<()> {
        let files = self.documents.seen_from(uri)?;
        let version = files.document.version;
        let is_current = |it: &Checked| it.version == version && files.still_has(&it.inputs);
        if self.published.get(uri.as_str()).is_some_and(is_current) {
            return Ok(());
        }
        let checked = match transport::guarded(|| self.check(uri, version)) {
            Err(failure @ Failure::Crashed) => {
                let (problems, goals) = (vec![Problem::of_failure(&failure)], Vec::new());
                Checked { uri: uri.clone(), version, inputs: Inputs::default(), problems, goals }
            }
            outcome => outcome?,
        };
        let diagnostics = checked.problems.iter().map(|it| it.diagnostic.clone()).collect();
        let params = PublishDiagnosticsParams::new(uri.clone(), diagnostics, Some(version));
        transport::notify::<PublishDiagnostics>(params);
        self.published.insert(uri.as_str().to_owned(), checked);
        Ok(())
    }

    fn check(&self, uri: &Uri, version: i32) -> Answer<Checked> {
        let mut analysis = Analysis::new(self.session, &self.documents, uri)?;
        let problems = diagnostics::check(&mut analysis, &self.documents.expiry);
        let (inputs, goals) = (analysis.files.take_inputs(), actions::goals(&analysis));
        Ok(Checked { uri: uri.clone(), version, inputs, problems, goals })
    }
}

fn is_cancelled(id: &RequestId, waiting: &VecDeque<Job>) -> bool {
    waiting.iter().any(|job| matches!(job, Job::Cancel(cancelled) if cancelled == id))
}
