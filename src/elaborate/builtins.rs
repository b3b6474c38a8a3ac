//! The built-in names and operators.

use super::tree::Primitive::{self, Equal, Flipped, Plain, Recip};
use crate::kernel::{Builtin, Type};
use crate::print::BUILTIN_NAMES;

/// It is spelt out as a lambda, so it is no [`Primitive`].
pub const COMPOSE: &str = "·";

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
    primitives().find(|(known, _)| *known == name).map(|(_, primitive)| primitive)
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

    pub fn name(self) -> Option<&'static str> {
        primitives().find(|(_, known)| *known == self).map(|(name, _)| name)
    }
}
