//! The requests that need no proof to be checked.

use super::documents::Documents;
use super::protocol::{About, At, Whole, text_edit, text_edits};
use super::session::Session;
use super::transport::Answer;
use crate::ide::{Analysis, Completion, CompletionKind, Heading, HeadingKind};
use lsp_types::{CompletionItemKind, MarkupContent, MarkupKind, SymbolKind};
use serde_json::{Value, json};

#[derive(Clone, Copy)]
pub struct Queries<'a> {
    pub session: &'a Session,
    pub documents: &'a Documents,
}

impl Queries<'_> {
    pub fn hover(self, params: About<At>) -> Answer<Value> {
        let hover = self.ask(&params, |analysis| analysis.hover(params.rest.position))?;
        Ok(hover.map(|it| json!({ "range": it.range, "contents": self.markup(it.text) })).into())
    }

    pub fn definition(self, params: About<At>) -> Answer<Value> {
        let found = self.ask(&params, |analysis| analysis.definition(params.rest.position))?;
        Ok(found.and_then(|found| self.documents.location(self.session, &found)).into())
    }

    pub fn completion(self, params: About<At>) -> Answer<Value> {
        let items = self.ask(&params, |analysis| analysis.complete(params.rest.position))?;
        Ok(items.into_iter().enumerate().map(completion_item).collect())
    }

    pub fn formatting(self, params: About<Whole>) -> Answer<Value> {
        let edits =
            self.ask(&params, |analysis| analysis.format(self.session.options.symbols()))?;
        Ok(edits.as_deref().map(text_edits).into())
    }

    pub fn outline(self, params: About<Whole>) -> Answer<Value> {
        let symbol = |Heading { name, kind, detail, range, name_range }| {
            let kind = match kind {
                HeadingKind::Definition => SymbolKind::FUNCTION,
                HeadingKind::Theorem | HeadingKind::Axiom => SymbolKind::PROPERTY,
            };
            if !self.session.reads_symbol_trees {
                let location = json!({ "uri": params.text_document.uri, "range": range });
                return json!({ "name": name, "kind": kind, "location": location });
            }
            json!({
                "name": name, "kind": kind, "detail": detail.unwrap_or_default(),
                "range": range, "selectionRange": name_range,
            })
        };
        Ok(self.ask(&params, |analysis| analysis.outline())?.into_iter().map(symbol).collect())
    }

    pub fn ask<P, T>(self, params: &About<P>, question: impl FnOnce(&Analysis) -> T) -> Answer<T> {
        Ok(question(&self.documents.seen_from(&params.text_document.uri)?.analysis()?))
    }

    fn markup(self, text: String) -> MarkupContent {
        if !self.session.reads_markdown {
            return MarkupContent { kind: MarkupKind::PlainText, value: text };
        }
        // Longer than any run of backticks in a comment, so that the user's text stays text.
        let longest = text.split(|character| character != '`').map(str::len).max().unwrap_or(0);
        let fence = "`".repeat(3.max(longest + 1));
        let value = format!("{fence}streamproof\n{text}\n{fence}");
        MarkupContent { kind: MarkupKind::Markdown, value }
    }
}

fn completion_item((index, completion): (usize, Completion)) -> Value {
    let kind = match completion.kind {
        CompletionKind::Keyword => CompletionItemKind::KEYWORD,
        CompletionKind::Variable => CompletionItemKind::VARIABLE,
        CompletionKind::Definition => CompletionItemKind::FUNCTION,
        CompletionKind::Theorem => CompletionItemKind::REFERENCE,
        CompletionKind::File => CompletionItemKind::MODULE,
        CompletionKind::Symbol => CompletionItemKind::OPERATOR,
    };
    let mut item = json!({
        "label": completion.label,
        "kind": kind,
        "textEdit": text_edit(&completion.edit),
        "sortText": format!("{index:06}"),
        // Without it, Neovim leaves the filtering to the server.
        "filterText": completion.filter,
    });
    if let Some(detail) = completion.detail {
        item["detail"] = detail.into();
    }
    item
}
