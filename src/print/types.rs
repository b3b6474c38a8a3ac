//! Types as text.

use crate::kernel::{Sign, Type};
use indexmap::IndexSet;
use itertools::Itertools;

/// Type variables are lettered in the order in which they appear.
pub fn ty(ty: Type) -> String {
    function_type([], ty)
}

/// The type of a function that takes only arguments of these signs.
pub fn function_type(parameters: impl IntoIterator<Item = (Type, Sign)>, result: Type) -> String {
    let (mut variables, mut parts) = (IndexSet::new(), Vec::new());
    for (ty, sign) in parameters {
        let text = written(ty, sign, &mut variables);
        parts.push(if matches!(ty, Type::Function(..)) { format!("({text})") } else { text });
    }
    parts.push(written(result, Sign::Any, &mut variables));
    let text = parts.join(" → ");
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

/// The type of the values that have `sign`.
pub(super) fn written(ty: Type, sign: Sign, variables: &mut IndexSet<Type>) -> String {
    match ty {
        Type::Num if sign >= Sign::Natural => "Nat".to_owned(),
        Type::Num if sign == Sign::Integer => "Int".to_owned(),
        Type::Num => "Num".to_owned(),
        Type::Bool => "Bool".to_owned(),
        Type::Stream(element @ (Type::Stream(_) | Type::Function(..))) => {
            format!("Stream ({})", written(*element, sign, variables))
        }
        Type::Stream(element) => format!("Stream {}", written(*element, sign, variables)),
        Type::List(element) => format!("[{}]", written(*element, sign, variables)),
        Type::Pair(..) => {
            let (mut parts, mut rest) = (Vec::new(), ty);
            while let Type::Pair(first, second) = rest {
                parts.push(written(*first, sign, variables));
                rest = *second;
            }
            format!("({}, {})", parts.join(", "), written(rest, sign, variables))
        }
        Type::Function(from, to) => {
            // A function's sign speaks of natural arguments.
            let of_argument = if sign == Sign::Any { sign } else { Sign::Natural };
            let (argument, result) =
                (written(*from, of_argument, variables), written(*to, sign, variables));
            match from {
                Type::Function(..) => format!("({argument}) → {result}"),
                _ => format!("{argument} → {result}"),
            }
        }
        Type::Any(_) | Type::Numeric(_) => letter(variables.insert_full(ty).0),
    }
}
