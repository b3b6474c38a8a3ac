//! Searches for proofs, one after the other, apart from the checker.

use super::actions::{self, Offer, Search};
use super::documents::Documents;
use super::session::Session;
use super::transport::{self, Answer};
use crate::host::cancellation::Cancellation;
use crate::host::on_threads;
use crate::ide::Edit;
use lsp_server::RequestId;
use serde_json::Value;
use std::sync::mpsc::Receiver;

pub struct Job {
    pub id: RequestId,
    pub documents: Documents,
    pub cancellation: Cancellation,
    pub task: Task,
}

pub enum Task {
    /// Gives this action its edit.
    Resolve(Value, Search),
    /// Has the editor make the edit.
    Execute(Search),
    /// Adds the offers that find a proof to these actions.
    List(Vec<Value>, Vec<Offer>),
}

/// The edits, or why there are none.
type Found = Result<Vec<Edit>, String>;

struct Searcher<'a> {
    session: &'a Session,
    /// An editor that cannot defer an action asks again whenever the cursor moves.
    listed: Vec<(Search, Found)>,
}

pub fn run(session: &Session, jobs: Receiver<Job>) {
    let mut searcher = Searcher { session, listed: Vec::new() };
    for job in jobs {
        let id = job.id.clone();
        transport::answer(id, || on_threads(Some(1), || searcher.answer(&job))?);
    }
}

impl Searcher<'_> {
    /// If no proof is found for an action that was chosen, the user is told why.
    fn answer(&mut self, job: &Job) -> Answer<Value> {
        match &job.task {
            Task::Resolve(action, search) => {
                let mut action = action.clone();
                if let Ok(edits) = job.find(search)?.map_err(transport::warn) {
                    action["edit"] = self.session.edit_of(&search.document, &edits);
                }
                Ok(action)
            }
            Task::Execute(search) => {
                if let Ok(edits) = job.find(search)?.map_err(transport::warn) {
                    actions::apply(self.session, &search.document, &edits);
                }
                Ok(Value::Null)
            }
            Task::List(actions, offers) => {
                let mut actions = actions.clone();
                for offer in offers {
                    let edits = self.remembered(job, &offer.search)?;
                    actions.extend(edits.map(|edits| offer.with_edits(self.session, &edits)));
                }
                Ok(actions.into())
            }
        }
    }

    fn remembered(&mut self, job: &Job, search: &Search) -> Answer<Found> {
        self.listed.retain(|(earlier, _)| earlier.document == search.document);
        if let Some((_, found)) = self.listed.iter().find(|(earlier, _)| earlier == search) {
            return Ok(found.clone());
        }
        job.find(search).inspect(|found| self.listed.push((search.clone(), found.clone())))
    }
}

impl Job {
    fn find(&self, Search { document, position }: &Search) -> Answer<Found> {
        self.documents.require_current(document)?;
        let files = self.documents.seen_from(&document.uri)?;
        self.cancellation
            .run(|progress| Ok(files.analysis()?.find_proof(*position, Some(progress))))?
    }
}
