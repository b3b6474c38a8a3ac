//! Tests that rewrite the files of `proofs/`.

mod memory;
mod mutation;
mod permutation;

use crate::source::{FileId, Span};
use crate::syntax::ast;
use crate::workspace::Workspace;
use itertools::Itertools;
use std::path::Path;

struct File {
    name: String,
    text: String,
    tree: ast::Module,
}

/// A place in a text, and what to write there.
type Edit = (Span, String);

fn proofs() -> Vec<File> {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("proofs");
    let paths = folder.read_dir().unwrap().map(|entry| entry.unwrap().path()).sorted();
    paths.filter(|path| path.extension().is_some_and(|it| it == "sp")).map(|it| read(&it)).collect()
}

/// A file with each form of proof by cases, and with a system.
fn forms() -> File {
    read(&Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/cases/accept/3-cases-and-systems.sp"))
}

/// Operators that the file imports are read as the standard library declares them.
fn read(path: &Path) -> File {
    let text = std::fs::read_to_string(path).unwrap();
    let mut workspace = Workspace::default();
    let library = workspace.load_standard_library();
    let (tree, errors) =
        crate::diagnose::syntax::parse(FileId(0), &text, &workspace.module(library).fixities);
    assert_eq!(errors, []);
    File { name: path.file_name().unwrap().to_str().unwrap().to_owned(), text, tree }
}

impl File {
    fn text(&self, span: Span) -> &str {
        &self.text[span.range()]
    }

    fn whole(&self) -> Span {
        Span { file: FileId(0), start: 0, end: self.text.len() as u32 }
    }

    /// The text at `span`, after edits that lie within it and do not overlap.
    fn edited(&self, span: Span, edits: impl IntoIterator<Item = Edit>) -> String {
        let (mut text, mut rest) = (String::new(), span);
        for (place, replacement) in edits.into_iter().sorted() {
            text = text + self.text(Span { end: place.start, ..rest }) + &replacement;
            rest.start = place.end;
        }
        text + self.text(rest)
    }

    fn theorems(&self) -> impl Iterator<Item = &ast::Theorem> {
        self.tree.declarations.iter().filter_map(|declaration| match declaration {
            ast::Declaration::Theorem(theorem) => Some(theorem),
            _ => None,
        })
    }
}

fn chains(proof: &ast::Proof) -> Vec<&ast::Chain> {
    match proof {
        ast::Proof::Chain(chain) => vec![chain],
        ast::Proof::Cases(split) => split.cases.iter().flat_map(|it| chains(&it.proof)).collect(),
        _ => vec![],
    }
}
