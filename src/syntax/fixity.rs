//! How tightly operators bind.

use super::ast::{Fixity, FixityDeclaration, Grouping};
use std::collections::BTreeMap;

/// The built-in operators and those declared so far.
#[derive(Clone, Debug, Default)]
pub struct Fixities {
    declared: BTreeMap<String, Fixity>,
}

impl Fixities {
    /// A later declaration of the same operator wins.
    pub fn declare(&mut self, declaration: &FixityDeclaration) {
        self.declared.insert(declaration.operator.text.clone(), declaration.fixity);
    }

    pub fn import(&mut self, other: &Fixities) {
        self.declared.extend(other.declared.clone());
    }

    pub fn get(&self, operator: &str) -> Option<Fixity> {
        self.declared.get(operator).copied().or_else(|| built_in(operator))
    }
}

fn built_in(operator: &str) -> Option<Fixity> {
    let (level, grouping) = match operator {
        "·" => (9, Grouping::Right),
        "^" | "^^" => (8, Grouping::Right),
        "*" | "/" | "×" | "÷" => (7, Grouping::Left),
        "+" | "-" => (6, Grouping::Left),
        "≺" | "⋎" | "≪" | ":" | "++" => (5, Grouping::Right),
        "==" | "<" | "≤" | ">" | "≥" => (4, Grouping::None),
        "&&" => (3, Grouping::Right),
        "||" => (2, Grouping::Right),
        _ => return None,
    };
    Some(Fixity { level, grouping })
}
