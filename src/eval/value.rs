//! Values as they are shown and compared.

use super::Number;
use itertools::Itertools;
use std::fmt;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Value {
    Number(Number),
    Bool(bool),
    List(Vec<Value>),
    /// Two or more, of which the last is no tuple.
    Tuple(Vec<Value>),
    /// The first elements.
    Stream(Vec<Value>),
    /// Nothing is known about a function until it is applied.
    Function,
}

impl Value {
    pub fn as_prefix(&self) -> Option<&[Value]> {
        if let Value::Stream(prefix) = self { Some(prefix) } else { None }
    }

    pub(super) fn pair(first: Value, second: Value) -> Value {
        let rest = if let Value::Tuple(parts) = second { parts } else { vec![second] };
        Value::Tuple(std::iter::once(first).chain(rest).collect())
    }

    fn as_element(&self) -> String {
        if let Value::Stream(_) = self { format!("({self})") } else { self.to_string() }
    }
}

impl fmt::Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Value::Number(number) => write!(f, "{number}"),
            Value::Bool(true) => f.write_str("True"),
            Value::Bool(false) => f.write_str("False"),
            Value::List(items) => write!(f, "[{}]", items.iter().map(Value::as_element).join(", ")),
            Value::Tuple(parts) => {
                write!(f, "({})", parts.iter().map(Value::as_element).join(", "))
            }
            Value::Stream(prefix) => {
                prefix.iter().try_for_each(|element| write!(f, "{}, ", element.as_element()))?;
                f.write_str("…")
            }
            Value::Function => f.write_str("a function"),
        }
    }
}
