//! References and renaming, across the open documents and the files of the workspace folder.

use super::documents::{Document, Documents};
use super::protocol::{About, At, NewName, ReferenceRequest};
use super::queries::Queries;
use super::transport::Answer;
use super::uri::Uri;
use crate::host::disk::{is_hidden, is_source};
use crate::ide::{Edit, Named, RenameError};
use itertools::Itertools;
use serde_json::{Value, json};
use walkdir::WalkDir;

/// The workspace folder may be a home folder.
const MAX_ENTRIES: usize = 20_000;

impl Queries<'_> {
    pub fn references(self, params: About<ReferenceRequest>) -> Answer<Value> {
        let Some((named, _)) = self.ask(&params, |it| it.named_at(params.rest.position))? else {
            return Ok(Value::Null);
        };
        let (documents, uris) = self.able_to_mention(&named, &params.text_document.uri);
        let mut found = Vec::new();
        for uri in &uris {
            found.extend(documents.seen_from(uri)?.analysis()?.references(&named));
        }
        found.retain(|location| *location != named.declaration);
        let declaration = params.rest.context.include_declaration.then_some(&named.declaration);
        let all = declaration.into_iter().chain(&found);
        Ok(all.filter_map(|location| self.documents.location(self.session, location)).collect())
    }

    pub fn prepare_rename(self, params: About<At>) -> Answer<Value> {
        let found = self.ask(&params, |analysis| analysis.named_at(params.rest.position))?;
        let own = found.filter(|(named, _)| named.declaration.path.is_some());
        Ok(own.map(|(named, range)| json!({ "range": range, "placeholder": named.name })).into())
    }

    pub fn rename(self, params: About<NewName>) -> Answer<Value> {
        let found = self.ask(&params, |analysis| analysis.named_at(params.rest.position))?;
        let (named, _) = found.ok_or(RenameError::NoName)?;
        let (before, uris) = self.able_to_mention(&named, &params.text_document.uri);
        let (mut after, mut changes) = (before.clone(), Vec::new());
        for uri in &uris {
            let files = before.seen_from(uri)?;
            let analysis = files.analysis()?;
            let edits = analysis.rename(&named, &params.rest.new_name)?;
            let text = Edit::apply(&edits, files.document.text.clone());
            after.suppose(Document { text, ..files.document.clone() });
            changes.push((uri, edits, analysis.error_count()));
        }
        for (uri, _, errors) in &changes {
            if after.seen_from(uri)?.analysis()?.error_count() > *errors {
                return Err(RenameError::Breaks(uri.0.clone()).into());
            }
        }
        let edited = changes.iter().filter(|(_, edits, _)| !edits.is_empty());
        Ok(self.session.workspace_edit(edited.map(|(uri, edits, _)| {
            (*uri, self.documents.get(uri).ok().map(|open| open.id.version), &edits[..])
        })))
    }

    /// The documents that may mention it, with closed files among them as if they were open.
    fn able_to_mention(self, named: &Named, asking: &Uri) -> (Documents, Vec<Uri>) {
        let mut documents = self.documents.clone();
        if !named.is_exported {
            return (documents, vec![asking.clone()]);
        }
        let is_home = |document: &Document| Some(&document.path) == named.declaration.path.as_ref();
        let entries = WalkDir::new(&self.session.root).into_iter();
        let entries = entries.filter_entry(|it| it.depth() == 0 || !is_hidden(it.path()));
        let paths = entries.take(MAX_ENTRIES).flatten().map(|entry| entry.into_path());
        for path in paths.filter(|path| is_source(path)).chain(named.declaration.path.clone()) {
            documents.suppose_open(&path);
        }
        let able = documents.latest_first().filter(|it| is_home(it) || it.text.contains("import"));
        let uris = able.map(|document| document.id.uri.clone()).sorted().collect();
        (documents, uris)
    }
}
