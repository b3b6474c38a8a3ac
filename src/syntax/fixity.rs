//! How tightly operators bind.

use super::ast::{Declaration, Fixity, FixityDeclaration, Grouping, Module};
use super::syntax_error;
use crate::diagnostic::{Code, Diagnostic};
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

/// An operator binds in one way only, or a statement would not mean what it shows. A built-in one
/// can be given another way along with another definition.
pub fn conflicts(module: &Module) -> impl Iterator<Item = Diagnostic> {
    let is_defined = |operator: &str| {
        let mut declarations = module.declarations.iter();
        declarations.any(|it| matches!(it, Declaration::Definition(it) if it.name.text == operator))
    };
    let mut declared = BTreeMap::new();
    module.declarations.iter().filter_map(move |declaration| {
        let Declaration::Fixity(FixityDeclaration { operator, fixity, .. }) = declaration else {
            return None;
        };
        let (first, earlier) = *declared.entry(&operator.text).or_insert((operator.span, *fixity));
        if earlier != *fixity {
            let message = format!("`{}` is already declared to bind in another way", operator.text);
            return Some(
                Diagnostic::new(Code::DuplicateName, operator.span, message)
                    .label(first, "first here"),
            );
        }
        let message = format!("`{}` is built in, so the way it binds is fixed", operator.text);
        (built_in(&operator.text)? != *fixity && !is_defined(&operator.text))
            .then(|| syntax_error(operator.span, message))
    })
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
