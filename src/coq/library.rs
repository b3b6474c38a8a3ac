//! The hand-written support library, and the choice of the paragraphs that a development needs.

use super::text::words;
use super::{Outcome, unsupported};
use itertools::Itertools;
use rustc_hash::FxHashSet;

/// What statements are written in. Every development has all of it.
const VOCABULARY: [&str; 2] =
    [include_str!("library/vocabulary.v"), include_str!("library/domain.v")];

/// Each paragraph uses only those before it.
const LEMMAS: [&str; 11] = [
    include_str!("library/numbers.v"),
    include_str!("library/inferences.v"),
    include_str!("library/series.v"),
    include_str!("library/laws.v"),
    include_str!("library/compute.v"),
    include_str!("library/ring.v"),
    include_str!("library/signs.v"),
    include_str!("library/patterns.v"),
    include_str!("library/levels.v"),
    include_str!("library/productions.v"),
    include_str!("library/recursion.v"),
];

const HEADER: &str = include_str!("library/header.v");
const ALIASES: &str = include_str!("library/aliases.v");
const NOTATION: &str = include_str!("library/notation.v");

/// The whole file for `development`.
pub fn around(development: &str) -> Outcome {
    let qualified = development.split("SP.").skip(1).filter_map(|rest| words(rest).next());
    let mut needed: FxHashSet<&str> = qualified.collect();
    let known: FxHashSet<&str> = names().collect();
    if let Some(missing) = needed.iter().filter(|name| !known.contains(*name)).min() {
        return Err(unsupported(format!("the lemma `{missing}`")));
    }
    let mut kept = Vec::new();
    for paragraph in paragraphs().collect_vec().into_iter().rev() {
        if declared(paragraph).any(|name| needed.contains(name)) {
            needed.extend(code(paragraph).flat_map(words));
            kept.push(paragraph);
        }
    }
    let parts = VOCABULARY.into_iter().chain(kept.into_iter().rev()).chain([ALIASES]);
    let library = parts.map(str::trim_end).join("\n\n");
    Ok(format!("{HEADER}\n{library}\n\nEnd SP.\nImport SP.\n\n{NOTATION}\n{development}"))
}

/// All that the library declares.
pub fn names() -> impl Iterator<Item = &'static str> {
    VOCABULARY.into_iter().chain([ALIASES]).chain(paragraphs()).flat_map(declared)
}

fn paragraphs() -> impl Iterator<Item = &'static str> {
    LEMMAS.into_iter().flat_map(|part| part.split("\n\n"))
}

/// The pieces of `text` outside its comments.
fn code(text: &str) -> impl Iterator<Item = &str> {
    text.split("(*").map(|piece| piece.split_once("*)").map_or(piece, |(_, after)| after))
}

fn declared(text: &str) -> impl Iterator<Item = &str> {
    let sentences = code(text).flat_map(|piece| piece.split(".\n"));
    sentences.flat_map(|sentence| {
        let mut head = words(sentence.trim_start().trim_start_matches("#[export]"));
        let (keyword, name) = (head.next(), head.next());
        let body = sentence.split_once(":=").map_or("", |(_, body)| body);
        let members = match keyword {
            Some("Inductive") => body.split('|').collect(),
            Some("Record" | "Class") => body.split(['{', ';']).collect(),
            Some("Lemma" | "Definition" | "Fixpoint" | "Ltac" | "Notation" | "Instance") => vec![],
            _ => return vec![],
        };
        members.into_iter().filter_map(|member| words(member).next()).chain(name).collect()
    })
}
