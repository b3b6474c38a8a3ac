//! Quick fixes: the patches of diagnostics, and proofs from the prover.

use super::analysis::Analysis;
use super::diagnostics::{Problem, full_message};
use super::documents::Documents;
use super::session::Session;
use super::transport::{self, Answer, Failure};
use crate::elaborate::Proof;
use crate::prove;
use crate::source::Span;
use lsp_types::{
    CodeAction, CodeActionKind, CodeActionOrCommand, CodeActionParams, Range, TextEdit, Uri,
    WorkspaceEdit,
};
use serde::{Deserialize, Serialize};
use serde_json::json;
use std::cell::OnceCell;

/// A theorem with `proof ? qed`.
pub struct Goal {
    name: String,
    range: Range,
    offset: u32,
    /// An editor that cannot resolve an action asks again whenever the cursor moves.
    found: OnceCell<Option<Vec<TextEdit>>>,
}

/// What an unresolved action carries.
#[derive(Serialize, Deserialize)]
struct Search {
    uri: Uri,
    version: i32,
    offset: u32,
}

pub fn goals(analysis: &Analysis) -> Vec<Goal> {
    let theorems = analysis.module().theorems.iter();
    let open = theorems.filter(|it| it.statement.is_some() && matches!(it.proof, Proof::Open(_)));
    open.map(|theorem| Goal {
        name: theorem.name.clone(),
        range: analysis.range(theorem.span),
        offset: theorem.name_span.start,
        found: OnceCell::new(),
    })
    .collect()
}

/// The fixes of the problems on the requested lines, and then `proofs`.
pub fn offered(
    problems: &[Problem],
    proofs: impl Iterator<Item = CodeAction>,
    params: &CodeActionParams,
) -> Vec<CodeActionOrCommand> {
    let is_wanted = |kind: &CodeActionKind| ["", "quickfix"].contains(&kind.as_str());
    if params.context.only.as_ref().is_some_and(|only| !only.iter().any(is_wanted)) {
        return Vec::new();
    }
    let is_near = |it: &&Problem| it.places.iter().any(|place| share_a_line(*place, params.range));
    let fixes = problems.iter().filter(is_near).flat_map(|problem| {
        problem.fixes.iter().map(|(title, edit)| CodeAction {
            diagnostics: Some(vec![problem.diagnostic.clone()]),
            edit: Some(workspace_edit(&params.text_document.uri, vec![edit.clone()])),
            is_preferred: Some(problem.fixes.len() == 1),
            ..quick_fix(title.clone())
        })
    });
    fixes.chain(proofs).map(Into::into).collect()
}

/// The search is left for [`resolve`] if the editor allows it.
pub fn proofs(
    session: &Session,
    documents: &Documents,
    goals: &[Goal],
    params: &CodeActionParams,
    version: i32,
) -> impl Iterator<Item = CodeAction> {
    goals.iter().filter(|goal| share_a_line(goal.range, params.range)).filter_map(move |goal| {
        let uri = &params.text_document.uri;
        let search = Search { uri: uri.clone(), version, offset: goal.offset };
        let action = quick_fix(format!("find a proof of `{}`", goal.name));
        if session.resolves_edits {
            return Some(CodeAction { data: Some(json!(search)), ..action });
        }
        let edits = goal.found.get_or_init(|| search.run(session, documents).ok()?.ok()).clone()?;
        Some(CodeAction { edit: Some(workspace_edit(uri, edits)), ..action })
    })
}

/// If no proof is found, the user is told why and the action changes nothing.
pub fn resolve(session: &Session, documents: &Documents, action: CodeAction) -> Answer<CodeAction> {
    let Some(data) = &action.data else { return Ok(action) };
    let search = Search::deserialize(data)?;
    let edits = search.run(session, documents)?.map_err(transport::warn).ok();
    Ok(CodeAction { edit: edits.map(|edits| workspace_edit(&search.uri, edits)), ..action })
}

impl Search {
    /// The edits, or why there are none.
    fn run(
        &self,
        session: &Session,
        documents: &Documents,
    ) -> Answer<Result<Vec<TextEdit>, String>> {
        let analysis = Analysis::new(session, documents, &self.uri)?;
        if analysis.document().version != self.version {
            return Err(Failure::Outdated);
        }
        let request = prove::Request { only_at: Some(self.offset), ..prove::Request::default() };
        let outcome = prove::prove(&analysis.files, &analysis.document().path, request)
            .map_err(|_| Failure::NotOpen(self.uri.as_str().to_owned()))?;
        if outcome.edits.is_empty() {
            let is_here =
                |span: Span| span.file == analysis.module().file && span.end >= self.offset;
            let reason = outcome.open.iter().find(|it| is_here(it.span)).or(outcome.faults.first());
            return Ok(Err(reason.map_or_else(|| "no proof was found".to_owned(), full_message)));
        }
        Ok(Ok(outcome.edits.iter().map(|it| analysis.edit(it.span, &it.replacement)).collect()))
    }
}

fn quick_fix(title: String) -> CodeAction {
    CodeAction { title, kind: Some(CodeActionKind::QUICKFIX), ..CodeAction::default() }
}

fn workspace_edit(uri: &Uri, edits: Vec<TextEdit>) -> WorkspaceEdit {
    WorkspaceEdit::new([(uri.clone(), edits)].into())
}

/// A step is marked at its `=` alone, which is too small a target for the cursor.
fn share_a_line(a: Range, b: Range) -> bool {
    a.start.line <= b.end.line && b.start.line <= a.end.line
}
