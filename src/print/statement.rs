//! A statement with all that it says of its variables.

use super::Printer;
use super::types::{letter, written};
use crate::kernel::{Assumption, Sign, Statement, Term, Type};
use indexmap::{IndexMap, IndexSet};
use itertools::Itertools;
use std::sync::Arc;

/// Variables that range over the same values.
pub struct Quantifier {
    /// What stands before the names: `natural`, `streams`. Empty for values of any type.
    pub range: String,
    pub names: Vec<Arc<str>>,
}

impl Printer<'_> {
    /// `∀ (n :: Nat), CLAIM assuming A`, which parses back after `theorem NAME:`. What no annotation
    /// can say of an open type stands in a comment.
    pub fn typed_statement(&self, statement: &Statement) -> String {
        let mut types = IndexSet::new();
        let mut prefix = |variables: &[Term]| {
            let annotated = |it: &Term| {
                format!(
                    "({} :: {})",
                    self.term(it),
                    written(it.ty(), it.variable_sign(), &mut types)
                )
            };
            let binders = variables.iter().map(annotated).join(" ");
            if binders.is_empty() { binders } else { format!("∀ {binders}, ") }
        };
        let mut text = prefix(&statement.variables) + &self.claim(&statement.claim);
        for (position, assumption) in statement.assumptions.iter().enumerate() {
            text += if position == 0 { " assuming " } else { " and " };
            text += &match assumption {
                Assumption::Equation { bound, equation } => {
                    prefix(bound) + &self.equation(equation)
                }
                _ => self.assumption(assumption),
            };
        }
        let numeric = types.iter().positions(|it| it.is_numeric());
        let numeric = numeric.map(|it| format!("{} is Num or Stream Num", letter(it)));
        let bound = statement.assumptions.iter().flat_map(Assumption::bound);
        let signed = statement.variables.iter().chain(bound).filter(|it| hides_sign(it.ty()));
        let signed =
            signed.filter_map(|it| Some(format!("{} is {}", self.term(it), adjective(it)?)));
        let remarks = numeric.chain(signed).join("; ");
        if remarks.is_empty() { text } else { format!("{text} {{- {remarks} -}}") }
    }
}

/// `for all natural n; streams s, t`; `None` if there are no variables.
pub fn for_all(statement: &Statement) -> Option<String> {
    let group = |Quantifier { range, names }: &Quantifier| {
        format!("{range} {}", names.iter().join(", ")).trim_start().to_owned()
    };
    let groups = quantifiers(statement).iter().map(group).join("; ");
    (!groups.is_empty()).then(|| format!("for all {groups}"))
}

/// In the order in which their first variables are listed.
pub fn quantifiers(statement: &Statement) -> Vec<Quantifier> {
    let mut groups: IndexMap<String, Vec<Arc<str>>> = IndexMap::new();
    for variable in &statement.variables {
        let name = variable.as_variable().map(|it| it.name.clone());
        groups.entry(range(variable)).or_default().extend(name);
    }
    groups.into_iter().map(|(range, names)| Quantifier { range, names }).collect()
}

fn range(variable: &Term) -> String {
    let noun = match variable.ty() {
        Type::Num => return adjective(variable).unwrap_or("numbers").to_owned(),
        Type::Any(_) => return adjective(variable).unwrap_or_default().to_owned(),
        Type::Bool => return "truth values".to_owned(),
        Type::Numeric(_) => "numbers or streams",
        Type::Stream(_) => "streams",
        Type::List(_) => "lists",
        Type::Pair(..) => "tuples",
        Type::Function(..) => "functions",
    };
    adjective(variable).map_or(noun.to_owned(), |adjective| format!("{adjective} {noun}"))
}

fn adjective(variable: &Term) -> Option<&'static str> {
    match variable.variable_sign() {
        Sign::Any => None,
        Sign::Integer => Some("integer"),
        Sign::Natural => Some("natural"),
        Sign::Positive => Some("positive natural"),
    }
}

/// Whether a type variable stands where `Nat` or `Int` would.
fn hides_sign(ty: Type) -> bool {
    match ty {
        Type::Stream(part) | Type::List(part) | Type::Function(_, part) => hides_sign(*part),
        Type::Pair(first, second) => hides_sign(*first) || hides_sign(*second),
        _ => matches!(ty, Type::Any(_) | Type::Numeric(_)),
    }
}
