//! The parts of the protocol's messages that hold a [`Uri`], and so are not those of `lsp_types`.

use super::uri::Uri;
use crate::ide::{Edit, Position, Range};
use lsp_types::ReferenceContext;
use serde::{Deserialize, Serialize};
use serde_json::{Value, json};

/// The parameters of a message about one document.
#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct About<T, D = Named> {
    pub text_document: D,
    #[serde(flatten)]
    pub rest: T,
}

#[derive(Deserialize)]
pub struct Named {
    pub uri: Uri,
}

#[derive(Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct Versioned {
    pub uri: Uri,
    pub version: i32,
}

#[derive(Deserialize)]
pub struct Opened {
    #[serde(flatten)]
    pub id: Versioned,
    pub text: String,
}

#[derive(Deserialize)]
pub struct Whole {}

#[derive(Deserialize)]
pub struct At {
    pub position: Position,
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Changes {
    pub content_changes: Vec<Change>,
}

#[derive(Deserialize)]
pub struct Change {
    pub range: Option<Range>,
    pub text: String,
}

#[derive(Deserialize)]
pub struct Selection {
    pub range: Range,
    pub context: Wanted,
}

#[derive(Deserialize)]
pub struct Wanted {
    pub only: Option<Vec<String>>,
}

#[derive(Deserialize)]
pub struct ReferenceRequest {
    pub position: Position,
    pub context: ReferenceContext,
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct NewName {
    pub position: Position,
    pub new_name: String,
}

pub fn text_edit(edit: &Edit) -> Value {
    json!({ "range": edit.range, "newText": edit.text })
}

pub fn text_edits(edits: &[Edit]) -> Value {
    edits.iter().map(text_edit).collect()
}
