//! The built-in names and operators.

use super::tree::Primitive::{self, Equal, Flipped, Plain, Recip};
use crate::kernel::{Builtin, Type};

/// It is spelt out as a lambda, so it is no [`Primitive`].
pub const COMPOSE: &str = "·";

const PRIMITIVES: [(&str, Primitive); 34] = [
    ("+", Plain(Builtin::Add)),
    ("*", Plain(Builtin::Multiply)),
    ("≺", Plain(Builtin::Cons)),
    ("-", Plain(Builtin::Subtract)),
    ("^", Plain(Builtin::Power)),
    ("⋎", Plain(Builtin::Interleave)),
    ("head", Plain(Builtin::Head)),
    ("tail", Plain(Builtin::Tail)),
    ("/", Plain(Builtin::Divide)),
    ("repeat", Plain(Builtin::Repeat)),
    ("map", Plain(Builtin::Map)),
    ("zip", Plain(Builtin::Zip)),
    ("sqrt", Plain(Builtin::Sqrt)),
    ("True", Plain(Builtin::True)),
    ("False", Plain(Builtin::False)),
    ("not", Plain(Builtin::Not)),
    ("&&", Plain(Builtin::And)),
    ("||", Plain(Builtin::Or)),
    ("==", Equal),
    ("<", Plain(Builtin::Less)),
    ("≤", Plain(Builtin::LessOrEqual)),
    (">", Flipped(Builtin::Less)),
    ("≥", Flipped(Builtin::LessOrEqual)),
    (":", Plain(Builtin::ListCons)),
    ("++", Plain(Builtin::Append)),
    ("≪", Plain(Builtin::Prepend)),
    ("length", Plain(Builtin::Length)),
    ("replicate", Plain(Builtin::Replicate)),
    ("const", Plain(Builtin::Const)),
    ("z", Plain(Builtin::Z)),
    ("×", Plain(Builtin::Convolve)),
    ("÷", Plain(Builtin::SeriesDivide)),
    ("recip", Recip),
    ("^^", Plain(Builtin::SeriesPower)),
];

pub fn primitive(name: &str) -> Option<Primitive> {
    PRIMITIVES.iter().find(|(known, _)| *known == name).map(|(_, primitive)| *primitive)
}

pub fn names<'a>() -> impl Iterator<Item = &'a str> {
    PRIMITIVES.iter().map(|(name, _)| *name)
}

/// Whether a hint can name it, as in `definition of if`.
pub fn is_built_in(name: &str) -> bool {
    primitive(name).is_some() || [COMPOSE, "if", "λ", "→", "[]"].contains(&name)
}

impl Primitive {
    /// The types of the arguments and of the result, before overloading is resolved.
    pub fn signature(self) -> (&'static [Type], Type) {
        match self {
            Plain(builtin) | Flipped(builtin) => builtin.signature(),
            Equal => (&[Type::Any(0), Type::Any(0)], Type::Bool),
            Recip => Builtin::Negate.signature(),
        }
    }

    pub fn name(self) -> Option<&'static str> {
        PRIMITIVES.iter().find(|(_, known)| *known == self).map(|(name, _)| *name)
    }
}
