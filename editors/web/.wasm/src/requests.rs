//! `streamproof::ide` in JSON. `src/protocol.ts` has the same shapes.

use serde::Deserialize;
use serde_json::{Value, json};
use std::cell::RefCell;
use std::collections::BTreeMap;
use std::path::Path;
use streamproof::ide::{self, Analysis, Checking, Memory, Position, Symbols, Texts};

#[derive(Deserialize)]
#[serde(tag = "kind", rename_all = "camelCase")]
enum Request {
    Decode { bytes: Vec<u8> },
    Tokens { text: String },
    SymbolNames,
    SymbolsEnding { text: String },
    Check { source: Source },
    Format { source: Source },
    Goals { source: Source },
    FindProof { source: Source, position: Position },
    Elements { source: Source, position: Position },
    Hover { source: Source, position: Position },
    Complete { source: Source, position: Position },
}

#[derive(Deserialize)]
struct Source {
    name: String,
    text: String,
    /// The files that it can import, by their paths.
    others: BTreeMap<String, String>,
}

thread_local! {
    /// With the name of the file that it is about.
static MEMORY: RefCell<(String, Memory)> = RefCell::default();
}

pub fn answer(request: &[u8]) -> Value {
    match serde_json::from_slice(request).expect("the page sends only these requests") {
        Request::Decode { bytes } => json!(ide::decode(&bytes)),
        Request::Tokens { text } => json!(ide::tokens(&text)),
        Request::SymbolNames => json!(ide::symbol_names().collect::<Vec<_>>()),
        Request::SymbolsEnding { text } => json!(ide::symbols_ending(&text)),
        Request::Check { source } => source.analysed(|it| {
            MEMORY.with_borrow_mut(|(name, memory)| {
                if *name != source.name {
                    (*name, *memory) = (source.name.clone(), Memory::default());
                }
                json!(it.check(Checking::default(), memory))
            })
        }),
        Request::Format { source } => source.analysed(|it| json!(it.format(Symbols::Keep))),
        Request::Goals { source } => source.analysed(|it| json!(it.goals())),
        Request::FindProof { source, position } => {
            source.analysed(|it| json!(it.find_proof(position, None)))
        }
        Request::Elements { source, position } => {
            source.analysed(|it| json!(it.elements(position)))
        }
        Request::Hover { source, position } => source.analysed(|it| json!(it.hover(position))),
        Request::Complete { source, position } => {
            source.analysed(|it| json!(it.complete(position)))
        }
    }
}

impl Source {
    fn analysed(&self, ask: impl FnOnce(&mut Analysis) -> Value) -> Value {
        let all = self.others.iter().chain([(&self.name, &self.text)]);
        let files: Vec<_> = all.map(|(name, text)| (name.as_str(), text.as_str())).collect();
        let files = Texts::new(&files);
        ask(&mut Analysis::new(Path::new(&self.name), &files).expect("the file is among them"))
    }
}
