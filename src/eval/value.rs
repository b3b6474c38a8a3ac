//! Values as they are shown and compared.

use super::Number;
use itertools::Itertools;
use std::fmt;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Value {
    Number(Number),
    Bool(bool),
    List(Vec<Value>),
    /// The first elements.
    Stream(Vec<Value>),
    /// Nothing is known about a function until it is applied.
    Function,
}

impl Value {
    pub fn as_prefix(&self) -> Option<&[Value]> {
        if let Value::Stream(prefix) = self { Some(prefix) } else { None }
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
            Value::Stream(prefix) => {
                prefix.iter().try_for_each(|element| write!(f, "{}, ", element.as_element()))?;
                f.write_str("…")
            }
            Value::Function => f.write_str("a function"),
        }
    }
}
