//! The declarations typed at the prompt, and which of them a new one replaces.

use super::tokens;
use crate::syntax::ast::{Declaration, Pattern, PatternKind};
use crate::syntax::canonical;

#[derive(Clone, PartialEq, Eq)]
pub struct Entry {
    pub name: String,
    pub kind: Kind,
    pub text: String,
}

#[derive(Clone, PartialEq, Eq)]
pub enum Kind {
    /// One equation of a definition. For each parameter that is a pattern: whether it is the
    /// base case, `0` or `[]`.
    Equation(Vec<Option<bool>>),
    Fixity,
    Theorem,
}

impl Entry {
    /// `None` for an import.
    pub fn new(declaration: &Declaration, source: &str) -> Option<Entry> {
        let (name, kind, span) = match declaration {
            Declaration::Definition(it) => {
                (&it.name, Kind::Equation(it.parameters.iter().map(is_base).collect()), it.span)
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

    pub fn mentions(&self, name: &str) -> bool {
        tokens(&self.text).iter().any(|lexeme| canonical(&self.text[lexeme.span.range()]) == name)
    }

    fn defines_the_same(&self, other: &Entry) -> bool {
        self.name == other.name && self.is_equation() && other.is_equation()
    }

    fn replaces(&self, old: &Entry) -> bool {
        self.name == old.name
            && match (&self.kind, &old.kind) {
                (Kind::Equation(new), Kind::Equation(old)) if new.len() == old.len() => {
                    !new.iter().zip(old).any(|pair| matches!(pair, (Some(a), Some(b)) if a != b))
                }
                (Kind::Equation(_), Kind::Equation(_)) => true,
                (new, old) => new == old,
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
        let place = place.filter(|_| entry.kind != Kind::Theorem).or(after_kin);
        entries.insert(place.unwrap_or(entries.len()), entry.clone());
    }
    entries
}

/// Whether the definition that `entry` belongs to has no equation yet for some case.
pub fn lacks_cases(entry: &Entry, entries: &[Entry]) -> bool {
    // The equations are disjoint, and each pattern halves what one covers.
    let share = |other: &Entry| match &other.kind {
        Kind::Equation(cases) if entry.defines_the_same(other) => {
            cases.iter().flatten().map(|_| 0.5).product()
        }
        _ => 0.0,
    };
    entry.is_equation() && entries.iter().map(share).sum::<f64>() < 1.0
}

fn is_base(pattern: &Pattern) -> Option<bool> {
    match pattern.kind {
        PatternKind::Variable(_) | PatternKind::Tuple(_) | PatternKind::Truth(_) => None,
        PatternKind::Number(_) | PatternKind::List(_) => Some(true),
        PatternKind::Linear { .. } | PatternKind::Joined(..) => Some(false),
    }
}
