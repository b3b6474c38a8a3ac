//! How tightly operators bind.

use super::ast::*;
use super::fault::{Fault, FaultKind};
use super::token::Token;
use super::tokens::Tokens;
use rustc_hash::FxHashSet;
use std::collections::BTreeMap;

/// That of an operator after `where`, and of one that is reported as an unknown name later.
/// Nothing else has this level, so it causes no error of its own.
pub(super) const UNDECLARED: Fixity = Fixity { level: 10, grouping: Grouping::Left };

pub(super) const INDEX: &str = "!!";

/// The built-in operators and those declared so far.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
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

    /// Of whatever stands between two operands, which may be a name in backticks.
    pub fn of(&self, operator: &Name) -> Fixity {
        match &*operator.text {
            "div" | "mod" => Fixity { level: 7, grouping: Grouping::Left },
            _ if !operator.is_operator() => Fixity { level: 9, grouping: Grouping::Left },
            symbol => self.get(symbol).unwrap_or(UNDECLARED),
        }
    }

    /// These, and those that the declarations add.
    pub fn with(&self, declarations: &[Declaration]) -> Fixities {
        let mut all = self.clone();
        for declaration in declarations {
            if let Declaration::Fixity(declaration) = declaration {
                all.declare(declaration);
            }
        }
        all
    }

    /// A `!!` that a `where` defines binds as any other undeclared operator does.
    pub(super) fn yield_index(&mut self) {
        self.declared.entry(INDEX.to_owned()).or_insert(UNDECLARED);
    }
}

/// Takes out the declarations that are refused. An operator binds in one way only, or a statement
/// would not mean what it shows. A built-in one can be given another way along with another
/// definition.
pub(super) fn refuse(module: &mut Module, is_index_free: impl Fn() -> bool) -> Vec<Fault> {
    if !module.declarations.iter().any(|it| matches!(it, Declaration::Fixity(_))) {
        return Vec::new();
    }
    let mut free: FxHashSet<String> = defined(module).map(|name| name.text.clone()).collect();
    if is_index_free() {
        free.insert(INDEX.to_owned());
    }
    let (mut accepted, mut faults) = (BTreeMap::new(), Vec::new());
    module.declarations.retain(|declaration| {
        let Declaration::Fixity(FixityDeclaration { operator, fixity, .. }) = declaration else {
            return true;
        };
        let is_fixed = built_in(&operator.text).is_some_and(|it| it != *fixity);
        let kind = if is_fixed && !free.contains(&operator.text) {
            FaultKind::FixedFixity
        } else {
            match *accepted.entry(operator.text.clone()).or_insert((operator.span, *fixity)) {
                (first, earlier) if earlier != *fixity => FaultKind::Redeclared(first),
                _ => return true,
            }
        };
        faults.push(Fault::new(kind, operator.span));
        false
    });
    faults
}

/// `!!` is open to any file that does not use the built-in one.
pub(super) fn may_declare_index(imported: &Fixities, tokens: Tokens) -> bool {
    let mut uses = tokens.sections().filter(|section| section.token(0) != Token::Infix);
    imported.declared.contains_key(INDEX)
        || !uses.any(|section| (0..section.len()).any(|index| section.text(index) == INDEX))
}

/// The first definition of each operator that nothing declares, or tries to.
pub(super) fn undeclared(
    module: &Module,
    fixities: &Fixities,
    mut excused: FxHashSet<String>,
) -> impl Iterator<Item = Fault> {
    module.declarations.iter().filter_map(move |declaration| {
        let Declaration::Definition(Definition { name, .. }) = declaration else { return None };
        (name.is_operator()
            && fixities.get(&name.text).is_none()
            && excused.insert(name.text.clone()))
        .then(|| Fault::new(FaultKind::UndeclaredOperator, name.span))
    })
}

fn defined(module: &Module) -> impl Iterator<Item = &Name> {
    module.declarations.iter().filter_map(|declaration| match declaration {
        Declaration::Definition(Definition { name, .. }) | Declaration::BrokenDefinition(name) => {
            Some(name)
        }
        _ => None,
    })
}

fn built_in(operator: &str) -> Option<Fixity> {
    let (level, grouping) = match operator {
        INDEX => (9, Grouping::Left),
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
