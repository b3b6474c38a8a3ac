//! The definitions and theorems that a file can name: its own, and those of its imports.

use super::flow::Summary;
use crate::kernel::{StatementId, Symbol};
use crate::source::Span;
use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashMap};
use smallvec::{SmallVec, smallvec};
use std::sync::Arc;

type Few<T> = SmallVec<[T; 1]>;

#[derive(Default)]
pub struct Scope {
    /// Several for one name if they come from different imports.
    definitions: IndexMap<Arc<str>, Few<Arc<NamedDefinition>>, FxBuildHasher>,
    /// Those imported, then the file's own in their order.
    theorems: Vec<NamedTheorem>,
    imported_theorems: usize,
    by_place: FxHashMap<Span, usize>,
    /// Keyed in lower case.
    by_name: FxHashMap<String, Few<usize>>,
    by_phrase: FxHashMap<Arc<str>, Few<usize>>,
    longest_phrase: usize,
    /// An import failed, so a name that is missing may be no mistake.
    incomplete: bool,
}

#[derive(Clone)]
pub struct NamedTheorem {
    pub name: Arc<str>,
    pub name_span: Span,
    /// As written, without the quotes.
    pub phrases: Arc<[String]>,
    /// `None` if the statement has an error.
    pub statement: Option<StatementId>,
    pub(super) phrase_keys: Arc<[Arc<str>]>,
    /// A file between here and its own has a theorem of the same name.
    pub(super) shadowed: bool,
}

pub(super) struct NamedDefinition {
    pub name: Arc<str>,
    pub name_span: Span,
    /// The names after its `where`.
    pub local_names: Vec<String>,
    /// `None` if it has an error or was refused.
    pub defined: Option<Defined>,
}

pub(super) struct Defined {
    pub symbol: Symbol,
    pub name_span: Span,
    /// What `definition of` this name gives beside `symbol`.
    pub locals: Vec<Symbol>,
    pub naturals: Summary,
}

impl Scope {
    /// Adds all that `other` can name. Imports come before anything of the file's own.
    pub fn import(&mut self, other: &Scope) {
        self.incomplete |= other.incomplete;
        for (name, definitions) in &other.definitions {
            let known = self.definitions.entry(name.clone()).or_default();
            for definition in definitions {
                if !known.iter().any(|own| Arc::ptr_eq(own, definition)) {
                    known.push(definition.clone());
                }
            }
        }
        for theorem in &other.theorems {
            let visible = other.theorems_named(&theorem.name, usize::MAX);
            let shadowed = !visible.iter().any(|own| own.name_span == theorem.name_span);
            match self.by_place.get(&theorem.name_span) {
                Some(index) => self.theorems[*index].shadowed &= shadowed,
                None => self.add_theorem(NamedTheorem { shadowed, ..theorem.clone() }),
            }
            self.by_place.entry(theorem.name_span).or_insert(self.theorems.len() - 1);
        }
        self.imported_theorems = self.theorems.len();
    }

    /// Where imports disagree about a definition, the first one wins.
    pub fn prefer_first_imports(&mut self) {
        self.definitions.values_mut().for_each(|definitions| definitions.truncate(1));
    }

    pub fn note_missing_names(&mut self) {
        self.incomplete = true;
    }

    /// The stated theorems that the file's theorem number `position` can cite, the nearest last.
    pub fn citable(&self, position: usize) -> impl DoubleEndedIterator<Item = &NamedTheorem> {
        self.theorems[..self.end(position)].iter().filter(|theorem| theorem.statement.is_some())
    }

    /// Whether the name of `theorem` stands for it alone in the file's theorem number `position`.
    pub fn names_theorem(&self, theorem: &NamedTheorem, position: usize) -> bool {
        let named = self.theorems_named(&theorem.name, position);
        matches!(named[..], [only] if only.name_span == theorem.name_span)
    }

    /// Whether the name of `symbol` stands for it here.
    pub fn names_symbol(&self, symbol: &Symbol) -> bool {
        self.symbol(&symbol.name) == Some(symbol)
    }

    /// The admitted definition that `name` stands for.
    pub fn symbol(&self, name: &str) -> Option<&Symbol> {
        let [only] = self.definitions_named(name) else { return None };
        only.defined.as_ref().map(|defined| &defined.symbol)
    }

    /// The admitted definitions that can be named, those imported first.
    pub fn symbols(&self) -> impl Iterator<Item = &Symbol> {
        self.definitions.keys().filter_map(|name| self.symbol(name))
    }

    pub(super) fn is_incomplete(&self) -> bool {
        self.incomplete
    }

    pub(super) fn define(&mut self, definition: NamedDefinition) {
        self.definitions.insert(definition.name.clone(), smallvec![Arc::new(definition)]);
    }

    pub(super) fn definitions_named(&self, name: &str) -> &[Arc<NamedDefinition>] {
        self.definitions.get(name).map_or(&[], |definitions| definitions)
    }

    pub(super) fn definitions(&self) -> impl Iterator<Item = &NamedDefinition> {
        self.definitions.values().flatten().map(|definition| &**definition)
    }

    pub(super) fn add_theorem(&mut self, theorem: NamedTheorem) {
        let index = self.theorems.len();
        self.by_name.entry(theorem.name.to_lowercase()).or_default().push(index);
        for key in theorem.phrase_keys.iter() {
            self.longest_phrase = self.longest_phrase.max(key.len());
            self.by_phrase.entry(key.clone()).or_default().push(index);
        }
        self.theorems.push(theorem);
    }

    pub(super) fn own_theorem(&self, position: usize) -> &NamedTheorem {
        &self.theorems[self.imported_theorems + position]
    }

    pub(super) fn set_statement(&mut self, position: usize, statement: StatementId) {
        self.theorems[self.imported_theorems + position].statement = Some(statement);
    }

    /// The file's own theorems of this name above `position`, or else the imported ones.
    pub(super) fn theorems_named(&self, name: &str, position: usize) -> Few<&NamedTheorem> {
        self.unshadowed(name, position, |theorem| &*theorem.name == name)
    }

    pub(super) fn theorems_named_in_any_case(
        &self,
        name: &str,
        position: usize,
    ) -> Few<&NamedTheorem> {
        self.unshadowed(name, position, |_| true)
    }

    pub(super) fn theorems_with_phrase(&self, key: &str, position: usize) -> Few<&NamedTheorem> {
        let indices = self.above(self.by_phrase.get(key), position);
        indices.map(|index| &self.theorems[index]).collect()
    }

    /// The length of the longest key of a phrase.
    pub(super) fn longest_phrase(&self) -> usize {
        self.longest_phrase
    }

    fn unshadowed(
        &self,
        name: &str,
        position: usize,
        matches: impl Fn(&NamedTheorem) -> bool,
    ) -> Few<&NamedTheorem> {
        let (imported, own): (Few<usize>, Few<usize>) = self
            .above(self.by_name.get(&name.to_lowercase()), position)
            .filter(|index| !self.theorems[*index].shadowed && matches(&self.theorems[*index]))
            .partition(|index| *index < self.imported_theorems);
        let nearest = if own.is_empty() { imported } else { own };
        nearest.into_iter().map(|index| &self.theorems[index]).collect()
    }

    fn above(&self, indices: Option<&Few<usize>>, position: usize) -> impl Iterator<Item = usize> {
        let end = self.end(position);
        indices.into_iter().flatten().copied().take_while(move |index| *index < end)
    }

    fn end(&self, position: usize) -> usize {
        self.imported_theorems.saturating_add(position).min(self.theorems.len())
    }
}
