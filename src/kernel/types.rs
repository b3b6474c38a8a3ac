//! Simple types, and their instantiation.

use smallvec::SmallVec;
use std::collections::HashSet;
use std::sync::{LazyLock, Mutex, PoisonError};

/// `Nat` is not a type here but a property of terms: see [`super::Sign`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Type {
    Num,
    Bool,
    Stream(&'static Type),
    List(&'static Type),
    Function(&'static Type, &'static Type),
    Pair(&'static Type, &'static Type),
    /// Stands for any type.
    Any(u32),
    /// Stands for `Num` or `Stream Num`.
    Numeric(u32),
}

impl Type {
    pub const NUMBERS: Type = Type::Stream(&Type::Num);

    pub fn stream(element: Type) -> Type {
        Type::Stream(element.interned())
    }

    pub fn list(element: Type) -> Type {
        Type::List(element.interned())
    }

    pub fn function(argument: Type, result: Type) -> Type {
        Type::Function(argument.interned(), result.interned())
    }

    pub fn pair(first: Type, second: Type) -> Type {
        Type::Pair(first.interned(), second.interned())
    }

    /// Whether numerals and `+ - * / ^` are available.
    pub fn is_numeric(self) -> bool {
        matches!(self, Type::Num | Type::Stream(Type::Num) | Type::Numeric(_))
    }

    pub fn is_stream(self) -> bool {
        matches!(self, Type::Stream(_))
    }

    /// Whether it is a stream, or a tuple of such types: what a link can join.
    pub fn holds_streams(self) -> bool {
        match self {
            Type::Pair(first, second) => first.holds_streams() && second.holds_streams(),
            _ => self.is_stream(),
        }
    }

    /// Programs use few distinct types, so keeping them for good makes `Type` a cheap `Copy`.
    fn interned(self) -> &'static Type {
        static TYPES: LazyLock<Mutex<HashSet<&'static Type>>> = LazyLock::new(Mutex::default);
        match self {
            Type::Num => &Type::Num,
            Type::Bool => &Type::Bool,
            Type::Stream(Type::Num) => &Type::NUMBERS,
            _ => {
                let mut types = TYPES.lock().unwrap_or_else(PoisonError::into_inner);
                types.get(&self).copied().unwrap_or_else(|| {
                    let kept = Box::leak(Box::new(self));
                    types.insert(kept);
                    kept
                })
            }
        }
    }
}

/// Values for type variables.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct TypeSubstitution(SmallVec<[(Type, Type); 2]>);

impl TypeSubstitution {
    /// Extends the substitution so that it turns `pattern` into `actual`, if that is possible.
    #[must_use]
    pub fn bind(&mut self, pattern: Type, actual: Type) -> bool {
        match (pattern, actual) {
            (Type::Numeric(_), _) if !actual.is_numeric() => false,
            (Type::Any(_) | Type::Numeric(_), _) => match self.get(pattern) {
                Some(bound) => bound == actual,
                None => {
                    self.0.push((pattern, actual));
                    true
                }
            },
            (Type::Stream(p), Type::Stream(a)) | (Type::List(p), Type::List(a)) => {
                self.bind(*p, *a)
            }
            (Type::Function(p, q), Type::Function(a, b)) | (Type::Pair(p, q), Type::Pair(a, b)) => {
                self.bind(*p, *a) && self.bind(*q, *b)
            }
            _ => pattern == actual,
        }
    }

    pub fn apply(&self, ty: Type) -> Type {
        match ty {
            Type::Num | Type::Bool | Type::Stream(Type::Num) => ty,
            Type::Stream(element) => Type::stream(self.apply(*element)),
            Type::List(element) => Type::list(self.apply(*element)),
            Type::Function(from, to) => Type::function(self.apply(*from), self.apply(*to)),
            Type::Pair(first, second) => Type::pair(self.apply(*first), self.apply(*second)),
            Type::Any(_) | Type::Numeric(_) => self.get(ty).unwrap_or(ty),
        }
    }

    pub fn is_identity(&self) -> bool {
        self.0.iter().all(|(variable, value)| variable == value)
    }

    pub fn get(&self, variable: Type) -> Option<Type> {
        self.0.iter().find(|(known, _)| *known == variable).map(|(_, value)| *value)
    }
}
