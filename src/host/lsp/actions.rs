//! Quick fixes and "find a proof", in the form that the editor can take.

use super::protocol::Versioned;
use super::session::Session;
use super::transport;
use crate::ide::{Edit, Goal, Position, QuickFix};
use lsp_types::CodeActionKind;
use lsp_types::request::ApplyWorkspaceEdit;
use serde::{Deserialize, Serialize};
use serde_json::{Value, json};

pub const APPLY_FIX: &str = "streamproof.applyFix";
pub const FIND_PROOF: &str = "streamproof.findProof";

/// What an action carries until its proof is sought.
#[derive(Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct Search {
    pub document: Versioned,
    pub position: Position,
}

/// The parameters of `workspace/executeCommand`.
#[derive(Deserialize)]
#[serde(tag = "command", content = "arguments")]
pub enum Command {
    #[serde(rename = "streamproof.applyFix")]
    ApplyFix(Versioned, Edit),
    #[serde(rename = "streamproof.findProof")]
    FindProof([Search; 1]),
}

/// "Find a proof", before it has run.
pub struct Offer {
    pub title: String,
    pub search: Search,
}

impl Offer {
    pub fn new(document: &Versioned, goal: &Goal) -> Offer {
        let search = Search { document: document.clone(), position: goal.range.start };
        Offer { title: format!("find a proof of `{}`", goal.name), search }
    }

    /// An action that searches once it is chosen. `None` if the editor has no such actions.
    pub fn deferred(&self, session: &Session) -> Option<Value> {
        let command = command(&self.title, FIND_PROOF, json!([self.search]));
        match session {
            Session { resolves_edits: true, .. } => {
                Some(action(&self.title, "data", json!(self.search)))
            }
            Session { reads_actions: false, .. } => Some(command),
            Session { applies_edits: true, .. } => Some(action(&self.title, "command", command)),
            _ => None,
        }
    }

    pub fn with_edits(&self, session: &Session, edits: &[Edit]) -> Value {
        action(&self.title, "edit", session.edit_of(&self.search.document, edits))
    }
}

pub fn quick_fix(
    session: &Session,
    document: &Versioned,
    diagnostic: &Value,
    QuickFix { title, edit }: &QuickFix,
    is_preferred: bool,
) -> Value {
    if !session.reads_actions {
        return command(title, APPLY_FIX, json!([document, edit]));
    }
    let mut action = action(title, "edit", session.edit_of(document, std::slice::from_ref(edit)));
    action["diagnostics"] = json!([diagnostic]);
    action["isPreferred"] = is_preferred.into();
    action
}

/// Asks the editor to make the edits.
pub fn apply(session: &Session, document: &Versioned, edits: &[Edit]) {
    transport::ask::<ApplyWorkspaceEdit>(json!({ "edit": session.edit_of(document, edits) }));
}

fn action(title: &str, field: &str, value: Value) -> Value {
    json!({ "title": title, "kind": CodeActionKind::QUICKFIX, field: value })
}

fn command(title: &str, name: &str, arguments: Value) -> Value {
    json!({ "title": title, "command": name, "arguments": arguments })
}
