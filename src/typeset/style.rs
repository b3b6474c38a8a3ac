//! The choices that hold for a whole page: notations, the looks of names, numbers and anchors.

use super::catalogue::{Catalogue, Entry, Meaning};
use super::layout::{Anchor, Citation, Math};
use super::names::{self, Looks};
use super::notation::{self, Notation};
use crate::diagnostic::{Code, Diagnostic};
use crate::print::BUILTIN_NAMES;
use crate::source::Span;
use crate::syntax::ast::{Declaration, Proof, Theorem};
use crate::syntax::{Fixities, Token, canonical};
use crate::workspace::ModuleId;
use indexmap::IndexMap;
use itertools::Itertools;
use rustc_hash::FxHashMap;
use std::collections::BTreeSet;

/// Each with the comment that sets it.
type Notations = IndexMap<Meaning, (Notation, Option<Span>)>;

pub struct Style<'a> {
    pub catalogue: &'a Catalogue<'a>,
    pub looks: Looks,
    root: ModuleId,
    /// Each with the span of its comment, unless it is built in.
    notations: IndexMap<Meaning, (Notation, Option<Span>)>,
    /// All that the page shows. A theorem has a number.
    shown: FxHashMap<Entry, Option<usize>>,
}

impl<'a> Style<'a> {
    /// For a page that has `whole` with their proofs, and then the `background` without.
    pub fn new(
        catalogue: &'a Catalogue<'a>,
        root: ModuleId,
        whole: &[Entry],
        background: &[Entry],
    ) -> Result<Style<'a>, Vec<Diagnostic>> {
        let spans = whole.iter().map(|it| (it.module, catalogue.span(*it)));
        let spans =
            spans.chain(background.iter().map(|it| (it.module, catalogue.statement_span(*it))));
        let names = spans.flat_map(|(module, span)| names_in(catalogue, module, span)).collect();
        let mut notations = authors_notations(catalogue, root, &names)?;
        let templates = notations.values().map(|(notation, _)| &notation.template).collect_vec();
        let looks = Looks::new(&names, &templates);
        for notation in notation::built_in() {
            notations.entry(Meaning::BuiltIn(notation.name.clone())).or_insert((notation, None));
        }
        let mut numbers = 1..;
        let number =
            |entry: &Entry| (*entry, catalogue.theorem(*entry).and_then(|_| numbers.next()));
        let shown = whole.iter().chain(background).map(number).collect();
        Ok(Style { catalogue, looks, root, notations, shown })
    }

    pub fn notation(&self, meaning: &Meaning) -> Option<&Notation> {
        self.notations.get(meaning).map(|(notation, _)| notation)
    }

    /// The notation that the comment at `span` sets, if it is in force.
    pub fn notation_at(&self, span: Span) -> Option<(&Meaning, &Notation)> {
        let mut all = self.notations.iter();
        all.find(|(_, (_, at))| *at == Some(span)).map(|(meaning, (it, _))| (meaning, it))
    }

    /// `None` if the page does not show the definition.
    pub fn anchor(&self, meaning: &Meaning) -> Option<Anchor> {
        let Meaning::Defined(span) = meaning else { return None };
        let first =
            self.catalogue.declared_at(*span).first().filter(|it| self.shown.contains_key(it))?;
        let Declaration::Definition(definition) = self.catalogue.declaration(*first) else {
            return None;
        };
        Some(self.qualified("def", first.module, &definition.name.text))
    }

    pub fn citation(&self, entry: Entry, theorem: &Theorem) -> Citation {
        let name = &theorem.name.text;
        let title = match theorem.phrases.as_slice() {
            [] => in_words(name),
            phrases => phrases.iter().map(|phrase| &phrase.text).join("; "),
        };
        Citation {
            anchor: self.qualified("sp", entry.module, name),
            kind: if matches!(theorem.proof, Proof::Axiom) { "Axiom" } else { "Theorem" },
            number: self.shown.get(&entry).copied().flatten(),
            title,
        }
    }

    fn qualified(&self, kind: &str, module: ModuleId, name: &str) -> Anchor {
        let import = (module != self.root).then(|| module.0.to_string());
        Anchor::new([kind].into_iter().chain(import.as_deref()).chain([name]))
    }
}

/// A theorem's name, with spaces for the underscores between its words.
pub fn in_words(name: &str) -> String {
    if name.split('_').any(str::is_empty) { name.to_owned() } else { name.replace('_', " ") }
}

fn names_in(catalogue: &Catalogue, module: ModuleId, span: Span) -> Vec<String> {
    let lexemes = &catalogue.file(module).lexemes;
    let first = lexemes.partition_point(|lexeme| lexeme.span.start < span.start);
    let inside = lexemes[first..].iter().take_while(|lexeme| lexeme.span.end <= span.end);
    let names = inside.filter(|lexeme| {
        matches!(lexeme.token, Token::Name | Token::Backticked) || lexeme.token.is_operator()
    });
    names
        .map(|lexeme| canonical(catalogue.workspace.sources.text(lexeme.span).trim_matches('`')))
        .collect()
}

/// A file's notation takes the place of an imported one for the same name. One that has a fault
/// is an error in `root`, and is left unused if it is imported.
fn authors_notations(
    catalogue: &Catalogue,
    root: ModuleId,
    names: &BTreeSet<String>,
) -> Result<Notations, Vec<Diagnostic>> {
    let mut notations = Notations::new();
    let mut errors = Vec::new();
    for module in catalogue.with_imports(root).into_iter().rev() {
        for comment in &catalogue.file(module).comments {
            let Some(text) = comment.notation() else { continue };
            let added = Notation::read(text).and_then(|notation| {
                let meaning = catalogue.global(module, &notation.name);
                let name = &notation.name;
                if matches!(meaning, Meaning::BuiltIn(_)) && !is_built_in(name) {
                    return Err(format!("this notation is for `{name}`, which is not defined"));
                }
                if notations.contains_key(&meaning) {
                    return Err(format!("`{name}` has a notation already"));
                }
                check_distinct(&notation, notations.values().map(|(other, _)| other), names)?;
                notations.insert(meaning, (notation, Some(comment.span)));
                Ok(())
            });
            if let Some(message) = added.err().filter(|_| module == root) {
                errors.push(Diagnostic::new(Code::Syntax, comment.span, message));
            }
        }
    }
    if errors.is_empty() { Ok(notations) } else { Err(errors) }
}

fn check_distinct<'a>(
    notation: &Notation,
    mut others: impl Iterator<Item = &'a Notation>,
    names: &BTreeSet<String>,
) -> Result<(), String> {
    let Notation { name, template, .. } = notation;
    let overlaps =
        |other: &Math| names::can_show(other, template) || names::can_show(template, other);
    let is_in_use = |word: &str| word != name && (names.contains(word) || is_built_in(word));
    if !notation.has_own_mark(&is_in_use) {
        return Err(format!(
            "this notation would make `{name}` look like another term: \
             give it a letter, symbol or mark of its own"
        ));
    }
    let twin = others.find(|other| overlaps(&other.template)).map(|other| &other.name);
    let hidden = || names.iter().find(|it| *it != name && names::is_hidden_by(it, template));
    match twin.or_else(hidden) {
        Some(other) => Err(format!("this notation would make `{name}` look like `{other}`")),
        None => Ok(()),
    }
}

fn is_built_in(name: &str) -> bool {
    BUILTIN_NAMES.iter().any(|(known, _)| *known == name) || Fixities::default().get(name).is_some()
}
