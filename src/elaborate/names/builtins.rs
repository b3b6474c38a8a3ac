//! The built-in names and operators.

use crate::kernel::{Builtin, Type};
use crate::print::BUILTIN_NAMES;
use Primitive::{Equal, Flipped, Plain, Recip};

/// It is spelt out as a lambda, so it is no [`Primitive`].
pub const COMPOSE: &str = "·";

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Primitive {
    Plain(Builtin),
    /// `>` and `≥`
    Flipped(Builtin),
    /// `==`, on numbers or truth values.
    Equal,
    /// `recip`, on numbers or series.
    Recip,
}

fn primitives() -> impl Iterator<Item = (&'static str, Primitive)> {
    let overloaded = |(name, builtin)| match builtin {
        Builtin::Equal => (name, Equal),
        Builtin::Recip => (name, Recip),
        _ => (name, Plain(builtin)),
    };
    let flipped = [(">", Flipped(Builtin::Less)), ("≥", Flipped(Builtin::LessOrEqual))];
    BUILTIN_NAMES.iter().copied().map(overloaded).chain(flipped)
}

pub fn primitive(name: &str) -> Option<Primitive> {
    let named = primitives().chain([(",", Plain(Builtin::Pair))]).find(|(known, _)| *known == name);
    named.map(|(_, primitive)| primitive)
}

pub fn names<'a>() -> impl Iterator<Item = &'a str> {
    primitives().map(|(name, _)| name)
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

    pub fn builtin(self) -> Builtin {
        match self {
            Plain(builtin) | Flipped(builtin) => builtin,
            Equal => Builtin::Equal,
            Recip => Builtin::Recip,
        }
    }

    pub fn name(self) -> Option<&'static str> {
        primitives().find(|(_, known)| *known == self).map(|(name, _)| name)
    }
}
