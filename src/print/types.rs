//! Types as text.

use crate::kernel::Type;
use indexmap::IndexSet;
use itertools::Itertools;

/// Type variables are lettered in the order in which they appear.
pub fn ty(ty: Type) -> String {
    let mut variables = IndexSet::new();
    let text = written(ty, &mut variables);
    let numeric = variables.iter().positions(|variable| variable.is_numeric());
    let conditions = numeric.map(|i| format!("{} is Num or Stream Num", letter(i))).join(" and ");
    if conditions.is_empty() { text } else { format!("{text} where {conditions}") }
}

/// The name at `position` in `a`, `b`, … `y`, `a1`, `b1`, …. It is never the built-in `z`.
pub(super) fn letter(position: usize) -> String {
    const LETTERS: usize = 25;
    let letter = char::from(b'a' + (position % LETTERS) as u8);
    match position / LETTERS {
        0 => letter.to_string(),
        round => format!("{letter}{round}"),
    }
}

fn written(ty: Type, variables: &mut IndexSet<Type>) -> String {
    match ty {
        Type::Num => "Num".to_owned(),
        Type::Bool => "Bool".to_owned(),
        Type::Stream(element @ (Type::Stream(_) | Type::Function(..))) => {
            format!("Stream ({})", written(*element, variables))
        }
        Type::Stream(element) => format!("Stream {}", written(*element, variables)),
        Type::List(element) => format!("[{}]", written(*element, variables)),
        Type::Function(from @ Type::Function(..), to) => {
            format!("({}) → {}", written(*from, variables), written(*to, variables))
        }
        Type::Function(from, to) => {
            format!("{} → {}", written(*from, variables), written(*to, variables))
        }
        Type::Any(_) | Type::Numeric(_) => letter(variables.insert_full(ty).0),
    }
}
