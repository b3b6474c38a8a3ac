//! The definitions and theorems that a file can name: its own, and those of its imports.

use super::builtins;
use super::similar::{Looks, are_confusable};
use crate::elaborate::fault::{Demand, Origin, Problem};
use crate::kernel::{StatementId, Symbol};
use crate::source::Span;
use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashMap};
use smallvec::{SmallVec, smallvec};
use std::sync::{Arc, LazyLock};

type Few<T> = SmallVec<[T; 1]>;

/// A built-in name has no place.
type PlacedName = (Arc<str>, Option<Span>);

#[derive(Default)]
struct ByLooks(FxHashMap<Looks, Few<PlacedName>>);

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
    /// Whether two imported definitions look alike.
    has_confusable_imports: bool,
    /// The names of the definitions and of the theorems.
    definition_looks: ByLooks,
    theorem_looks: ByLooks,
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
    pub(in crate::elaborate) phrase_keys: Arc<[Arc<str>]>,
    /// Its name stands for another theorem.
    pub(in crate::elaborate) shadowed: bool,
}

pub struct NamedDefinition {
    pub name: Arc<str>,
    pub name_span: Span,
    /// The names after its `where`.
    pub local_names: Vec<String>,
    /// `None` if it has an error or was refused.
    pub defined: Option<Defined>,
}

pub struct Defined {
    pub symbol: Symbol,
    pub name_span: Span,
    /// What `definition of` this name gives beside `symbol`.
    pub locals: Vec<Symbol>,
    pub numbers: Summary,
}

/// What a definition does to numbers. It speaks of two properties, being whole and being not
/// negative, of each number and each type variable in its type, counted from the left.
#[derive(Default)]
pub struct Summary {
    /// The second property holds if the first does, and all others that lead to it.
    pub edges: Vec<(usize, usize)>,
    pub demands: Vec<(usize, Demand)>,
    pub origins: Vec<(usize, Origin)>,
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
                    self.has_confusable_imports |=
                        self.definition_looks.add(name, Some(definition.name_span));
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

    pub fn is_incomplete(&self) -> bool {
        self.incomplete
    }

    pub fn define(&mut self, definition: NamedDefinition) {
        self.definition_looks.add(&definition.name, Some(definition.name_span));
        self.definitions.insert(definition.name.clone(), smallvec![Arc::new(definition)]);
    }

    pub fn definitions_named(&self, name: &str) -> &[Arc<NamedDefinition>] {
        self.definitions.get(name).map_or(&[], |definitions| definitions)
    }

    /// A definition that has a local of this name.
    pub fn owner_of_local(&self, name: &str) -> Option<&str> {
        let mut all = self.definitions.values().flatten();
        all.find(|it| it.local_names.iter().any(|local| local == name)).map(|it| &*it.name)
    }

    /// The names of the definitions, and then the built-in ones.
    pub fn value_names(&self) -> impl Iterator<Item = &str> {
        self.definitions.keys().map(|name| &**name).chain(builtins::names())
    }

    /// A warning if `name` looks like that of a definition or a built-in operation, but is not.
    pub fn value_like(&self, name: &str, looks: Looks) -> Option<Problem> {
        static BUILT_IN: LazyLock<ByLooks> = LazyLock::new(|| {
            let mut all = ByLooks::default();
            builtins::names().chain(["="]).for_each(|name| _ = all.add(&name.into(), None));
            all
        });
        self.definition_looks.like(name, looks).or_else(|| BUILT_IN.like(name, looks))
    }

    /// Where two imports clash, there is no place to warn but at the use of a name.
    pub fn import_like(&self, name: &str) -> Option<Problem> {
        self.has_confusable_imports.then(|| self.definition_looks.like(name, Looks::of(name)))?
    }

    pub fn theorem_like(&self, name: &str) -> Option<Problem> {
        self.theorem_looks.like(name, Looks::of(name))
    }

    pub fn add_theorem(&mut self, theorem: NamedTheorem) {
        let index = self.theorems.len();
        self.theorem_looks.add(&theorem.name, Some(theorem.name_span));
        self.by_name.entry(theorem.name.to_lowercase()).or_default().push(index);
        for key in theorem.phrase_keys.iter() {
            self.longest_phrase = self.longest_phrase.max(key.len());
            self.by_phrase.entry(key.clone()).or_default().push(index);
        }
        self.theorems.push(theorem);
    }

    pub fn own_theorem(&self, position: usize) -> &NamedTheorem {
        &self.theorems[self.imported_theorems + position]
    }

    pub fn set_statement(&mut self, position: usize, statement: StatementId) {
        self.theorems[self.imported_theorems + position].statement = Some(statement);
    }

    /// The file's own theorems of this name above `position`, or else the imported ones.
    pub fn theorems_named(&self, name: &str, position: usize) -> Few<&NamedTheorem> {
        self.unshadowed(name, position, |theorem| &*theorem.name == name)
    }

    pub fn theorems_named_in_any_case(&self, name: &str, position: usize) -> Few<&NamedTheorem> {
        self.unshadowed(name, position, |_| true)
    }

    pub fn theorems_with_phrase(&self, key: &str, position: usize) -> Few<&NamedTheorem> {
        let indices = self.above(self.by_phrase.get(key), position);
        indices.map(|index| &self.theorems[index]).collect()
    }

    /// The length of the longest key of a phrase.
    pub fn longest_phrase(&self) -> usize {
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

impl ByLooks {
    /// Tells whether it can be taken for a name that was there.
    fn add(&mut self, name: &Arc<str>, place: Option<Span>) -> bool {
        let alike = self.0.entry(Looks::of(name)).or_default();
        // Two are enough to find, for any name, another one.
        if alike.len() < 2 && alike.iter().all(|(known, _)| are_confusable(name, known)) {
            alike.push((name.clone(), place));
        }
        alike.len() > 1
    }

    fn like(&self, name: &str, looks: Looks) -> Option<Problem> {
        let alike = self.0.get(&looks)?;
        let (other, place) = alike.iter().find(|(other, _)| are_confusable(name, other))?;
        Some(Problem::LookAlike { name: name.into(), other: other.to_string(), place: *place })
    }
}
