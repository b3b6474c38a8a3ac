//! The declarations typed at the prompt, and which of them a new one replaces.

use super::{patterns, tokens};
use crate::kernel::Rational;
use crate::syntax::ast::{Declaration, Pattern};
use crate::syntax::canonical;

#[derive(Clone)]
pub struct Entry {
    pub name: String,
    pub kind: Kind,
    pub text: String,
}

#[derive(Clone)]
pub enum Kind {
    /// One equation of a definition, with its parameters.
    Equation(Vec<Pattern>),
    Fixity,
    Theorem,
}

impl PartialEq for Entry {
    fn eq(&self, other: &Entry) -> bool {
        self.name == other.name && self.text == other.text
    }
}

impl Entry {
    /// `None` for an import.
    pub fn new(declaration: &Declaration, source: &str) -> Option<Entry> {
        let (name, kind, span) = match declaration {
            Declaration::Definition(it) => {
                (&it.name, Kind::Equation(it.parameters.clone()), it.span)
            }
            Declaration::Fixity(it) => (&it.operator, Kind::Fixity, it.span),
            Declaration::Theorem(it) => (&it.name, Kind::Theorem, it.span),
            Declaration::Import(_) | Declaration::BrokenDefinition(_) => return None,
        };
        Some(Entry { name: name.text.clone(), kind, text: source[span.range()].to_owned() })
    }

    pub fn is_equation(&self) -> bool {
        matches!(self.kind, Kind::Equation(_))
    }

    pub fn is_theorem(&self) -> bool {
        matches!(self.kind, Kind::Theorem)
    }

    pub fn mentions(&self, name: &str) -> bool {
        tokens(&self.text).iter().any(|lexeme| canonical(&self.text[lexeme.span.range()]) == name)
    }

    fn defines_the_same(&self, other: &Entry) -> bool {
        self.name == other.name && self.is_equation() && other.is_equation()
    }

    fn replaces(&self, old: &Entry) -> bool {
        self.name == old.name
            && match (&self.kind, &old.kind) {
                (Kind::Equation(new), Kind::Equation(old)) => {
                    new.len() != old.len() || patterns::all_overlap(new, old)
                }
                (Kind::Fixity, Kind::Fixity) | (Kind::Theorem, Kind::Theorem) => true,
                _ => false,
            }
    }
}

/// `old` with `new` added, in place of what they replace. A definition's equations stay together.
pub fn merged(old: &[Entry], new: &[Entry]) -> Vec<Entry> {
    let mut entries = old.to_vec();
    for entry in new {
        let place = entries.iter().position(|old| entry.replaces(old));
        entries.retain(|old| !entry.replaces(old));
        let after_kin =
            entries.iter().rposition(|old| entry.defines_the_same(old)).map(|it| it + 1);
        // A theorem goes last, where it can cite all the others.
        let place = place.filter(|_| !entry.is_theorem()).or(after_kin);
        entries.insert(place.unwrap_or(entries.len()), entry.clone());
    }
    entries
}

/// Whether the definition that `entry` belongs to has no equation yet for some case.
pub fn lacks_cases(entry: &Entry, entries: &[Entry]) -> bool {
    let shares = entries.iter().filter_map(|other| match &other.kind {
        Kind::Equation(row) if entry.defines_the_same(other) => Some(patterns::share(row)),
        _ => None,
    });
    entry.is_equation() && shares.fold(Rational::ZERO, |sum, share| sum + share) < Rational::ONE
}
