//! Keeps the diagnostics of the open documents up to date, and lists their actions.

use super::actions::{self, Offer};
use super::documents::{Documents, Inputs};
use super::protocol::{About, Selection, Versioned};
use super::searcher::{self, Task};
use super::session::Session;
use super::transport::{self, Answer, Failure};
use super::uri::Uri;
use crate::diagnostic::Code;
use crate::host::cancellation::Cancellation;
use crate::ide::{Checking, Goal, Memory, Problem, Range, Related};
use crate::report::Severity;
use lsp_server::RequestId;
use lsp_types::notification::PublishDiagnostics;
use lsp_types::{DiagnosticSeverity, DiagnosticTag};
use serde_json::{Value, json};
use std::collections::BTreeMap;
use std::sync::mpsc::{Receiver, Sender};

pub enum Job {
    /// A buffer or a file on disk may have changed.
    Update(Documents),
    ListActions(RequestId, About<Selection>, Cancellation),
    Shutdown(RequestId),
}

struct Checker<'a> {
    session: &'a Session,
    documents: Documents,
    searcher: Sender<searcher::Job>,
    published: BTreeMap<Uri, Published>,
    memories: BTreeMap<Uri, Memory>,
}

/// What the editor was last told of a document.
#[derive(Default)]
struct Published {
    version: i32,
    inputs: Inputs,
    /// Each with its form in the protocol.
    problems: Vec<(Problem, Value)>,
    goals: Vec<Goal>,
}

/// Checks only while no job waits, so that a burst of edits costs one check.
pub fn run(session: &Session, jobs: Receiver<Job>, searcher: Sender<searcher::Job>) {
    let (documents, published, memories) = Default::default();
    let mut checker = Checker { session, documents, searcher, published, memories };
    let mut to_review = Vec::new();
    loop {
        let job = match jobs.try_recv() {
            Ok(job) => job,
            Err(_) if let Some(uri) = to_review.pop() => {
                // If it is outdated, an update is on its way.
                _ = checker.review(&uri);
                continue;
            }
            Err(_) if let Ok(job) = jobs.recv() => job,
            Err(_) => return,
        };
        match job {
            Job::Update(documents) => to_review = checker.update(documents),
            Job::ListActions(id, params, cancellation) => checker.list(id, &params, cancellation),
            Job::Shutdown(id) => {
                to_review.drain(..).rev().for_each(|uri| _ = checker.review(&uri));
                transport::answer(id, || Ok(Value::Null));
            }
        }
    }
}

impl Checker<'_> {
    /// Returns the documents to look at, the most urgent last.
    fn update(&mut self, documents: Documents) -> Vec<Uri> {
        for (uri, _) in self.published.extract_if(.., |uri, _| documents.get(uri).is_err()) {
            transport::notify::<PublishDiagnostics>(json!({ "uri": uri, "diagnostics": [] }));
        }
        self.memories.retain(|uri, _| documents.get(uri).is_ok());
        self.documents = documents;
        self.documents.latest_first().rev().map(|document| document.id.uri.clone()).collect()
    }

    fn list(&mut self, id: RequestId, params: &About<Selection>, cancellation: Cancellation) {
        match cancellation.run(|_| self.actions(params)).map_err(Failure::from).flatten() {
            Ok((actions, offers)) if offers.is_empty() => {
                transport::answer(id, || Ok(actions.into()))
            }
            Ok((actions, offers)) => {
                let (documents, task) = (self.documents.clone(), Task::List(actions, offers));
                _ = self.searcher.send(searcher::Job { id, documents, cancellation, task });
            }
            Err(failure) => transport::fail(id, &failure),
        }
    }

    /// Those on the selected lines, and the searches that the editor cannot leave for later. A
    /// step is marked at its `=` alone, which is too small a target for the cursor.
    fn actions(&mut self, params: &About<Selection>) -> Answer<(Vec<Value>, Vec<Offer>)> {
        let (uri, Selection { range, context }) = (&params.text_document.uri, &params.rest);
        self.review(uri)?;
        let (mut actions, mut searches) = (Vec::new(), Vec::new());
        let is_wanted = |kind: &String| ["", "quickfix"].contains(&kind.as_str());
        if context.only.as_ref().is_some_and(|only| !only.iter().any(is_wanted)) {
            return Ok((actions, searches));
        }
        let (document, published) = (&self.documents.get(uri)?.id, &self.published[uri]);
        for (problem, diagnostic) in &published.problems {
            let mut places = problem.fixes.iter().map(|fix| fix.edit.range).chain([problem.range]);
            if places.any(|place| place.shares_a_line_with(*range)) {
                let is_only = problem.fixes.len() == 1;
                let action =
                    |fix| actions::quick_fix(self.session, document, diagnostic, fix, is_only);
                actions.extend(problem.fixes.iter().map(action));
            }
        }
        for goal in published.goals.iter().filter(|goal| goal.range.shares_a_line_with(*range)) {
            let offer = Offer::new(document, goal);
            match offer.deferred(self.session) {
                Some(action) => actions.push(action),
                None => searches.push(offer),
            }
        }
        Ok((actions, searches))
    }

    /// Checks a document again if it, or anything that it imports, has changed.
    fn review(&mut self, uri: &Uri) -> Answer<()> {
        let files = self.documents.seen_from(uri)?;
        let id = files.document.id.clone();
        let is_current = |it: &Published| it.version == id.version && files.still_has(&it.inputs);
        if self.published.get(uri).is_some_and(is_current) {
            return Ok(());
        }
        let (published, diagnostics) = match transport::guarded(|| self.check(&id)) {
            Ok(published) => {
                let diagnostics = published.problems.iter().map(|(_, it)| it.clone()).collect();
                (published, diagnostics)
            }
            // No diagnostics at all would say that the document is verified.
            Err(failure @ Failure::Crashed) => (
                Published { version: id.version, ..Published::default() },
                vec![diagnostic(Range::default(), Severity::Error, &failure.to_string())],
            ),
            Err(failure) => return Err(failure),
        };
        let params = json!({ "uri": uri, "version": id.version, "diagnostics": diagnostics });
        transport::notify::<PublishDiagnostics>(params);
        self.published.insert(id.uri, published);
        Ok(())
    }

    fn check(&mut self, Versioned { uri, version }: &Versioned) -> Answer<Published> {
        let files = self.documents.seen_from(uri)?;
        let mut analysis = files.analysis()?;
        let memory = self.memories.entry(uri.clone()).or_default();
        let allow_axioms = self.session.options.allow_axioms;
        let checked = self.documents.expiry.run(|progress| {
            analysis.check(Checking { allow_axioms, progress: Some(progress) }, memory)
        })?;
        let problems = checked.problems.into_iter().map(|problem| {
            let diagnostic = self.diagnostic(&problem);
            (problem, diagnostic)
        });
        let (problems, goals) = (problems.collect(), analysis.goals());
        Ok(Published { version: *version, inputs: files.take_inputs(), problems, goals })
    }

    fn diagnostic(&self, problem: &Problem) -> Value {
        let mut diagnostic = diagnostic(problem.range, problem.severity, &problem.message);
        diagnostic["code"] = problem.code.into();
        let related = problem.related.iter().filter_map(|Related { location, message }| {
            let location = self.documents.location(self.session, location)?;
            Some(json!({ "location": location, "message": message }))
        });
        if !problem.related.is_empty() {
            diagnostic["relatedInformation"] = related.collect();
        }
        if problem.code == Code::UnusedHint.name() {
            diagnostic["tags"] = json!([DiagnosticTag::UNNECESSARY]);
        }
        diagnostic
    }
}

fn diagnostic(range: Range, severity: Severity, message: &str) -> Value {
    let severity = match severity {
        Severity::Error => DiagnosticSeverity::ERROR,
        Severity::Warning => DiagnosticSeverity::WARNING,
    };
    let source = env!("CARGO_PKG_NAME");
    json!({ "range": range, "severity": severity, "source": source, "message": message })
}
