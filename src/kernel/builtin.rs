//! The built-in operations and their types.

use super::Type;

/// An exponent must be an integer, and an index, the count of `replicate` and the argument of
/// `sqrt` natural. Outside its domain an operation has some value, of which nothing is assumed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Builtin {
    Add,
    Subtract,
    Multiply,
    /// `a / 0 = 0`
    Divide,
    /// `0 ^ 0 = 1`, and `a ^ (-n) = (1 / a) ^ n`
    Power,
    Negate,
    Floor,
    /// `floor (a / b)`
    Div,
    /// `a - b * div a b`
    Mod,
    Abs,
    Min,
    Max,
    /// 1 where `a < b`, and 0 elsewhere. It is how an order between streams is an equation.
    Below,
    Sqrt,
    /// `a ≺ s`
    Cons,
    Head,
    Tail,
    Repeat,
    Map,
    Zip,
    /// `s ⋎ t`
    Interleave,
    /// `(p → s; t)`
    Choose,
    If,
    True,
    False,
    Not,
    And,
    Or,
    Equal,
    Less,
    LessOrEqual,
    Nil,
    /// `a : as`
    ListCons,
    Append,
    /// `as ≪ s`
    Prepend,
    Length,
    Replicate,
    Const,
    Z,
    /// `s × t`
    Convolve,
    /// `s ÷ t`
    SeriesDivide,
    /// The reciprocal series; all zeros if the head is 0.
    Recip,
    /// `s ^^ n`
    SeriesPower,
    /// A function value applied to one argument.
    Apply,
    /// The elements at even indices.
    Evens,
    /// `s !! n`
    At,
    /// `At` for a stream of numbers, and the number itself for a number. Only certificates use it.
    Element,
    /// `(a, b)`; a longer tuple is a pair that ends in a pair.
    Pair,
    First,
    Second,
}

impl Builtin {
    /// The types of the arguments and of the result.
    pub fn signature(self) -> (&'static [Type], Type) {
        use Builtin::*;
        use Type::{Bool, Function, List, Num, Stream};
        const N: Type = Type::Numeric(0);
        const A: Type = Type::Any(0);
        const B: Type = Type::Any(1);
        const C: Type = Type::Any(2);
        const S: Type = Type::NUMBERS;
        match self {
            Add | Subtract | Multiply | Divide | Power => (&[N, N], N),
            Div | Mod | Min | Max | Below => (&[N, N], N),
            Negate | Floor | Abs => (&[N], N),
            Sqrt => (&[Num], Num),
            Cons => (&[A, Stream(&A)], Stream(&A)),
            Head => (&[Stream(&A)], A),
            Tail | Evens => (&[Stream(&A)], Stream(&A)),
            Repeat => (&[A], Stream(&A)),
            Map => (&[Function(&A, &B), Stream(&A)], Stream(&B)),
            Zip => (&[Function(&A, &Function(&B, &C)), Stream(&A), Stream(&B)], Stream(&C)),
            Interleave => (&[Stream(&A), Stream(&A)], Stream(&A)),
            Choose => (&[Stream(&Bool), Stream(&A), Stream(&A)], Stream(&A)),
            If => (&[Bool, A, A], A),
            True | False => (&[], Bool),
            Not => (&[Bool], Bool),
            And | Or => (&[Bool, Bool], Bool),
            Equal | Less | LessOrEqual => (&[Num, Num], Bool),
            Nil => (&[], List(&A)),
            ListCons => (&[A, List(&A)], List(&A)),
            Append => (&[List(&A), List(&A)], List(&A)),
            Prepend => (&[List(&A), Stream(&A)], Stream(&A)),
            Length => (&[List(&A)], Num),
            Replicate => (&[Num, A], List(&A)),
            Const => (&[Num], S),
            Z => (&[], S),
            Convolve | SeriesDivide => (&[S, S], S),
            Recip => (&[S], S),
            SeriesPower => (&[S, Num], S),
            Apply => (&[Function(&A, &B), A], B),
            At => (&[Stream(&A), Num], A),
            Element => (&[N, Num], Num),
            Pair => (&[A, B], Type::Pair(&A, &B)),
            First => (&[Type::Pair(&A, &B)], A),
            Second => (&[Type::Pair(&A, &B)], B),
        }
    }

    /// Whether it works on numbers, and point-wise on streams.
    pub fn is_arithmetic(self) -> bool {
        use Builtin::*;
        matches!(self, Add | Subtract | Multiply | Divide | Power | Negate)
            || matches!(self, Floor | Div | Mod | Abs | Min | Max | Below)
    }

    /// Builds a term, with the result type that the arguments determine.
    pub fn of<const N: usize>(self, args: [&super::Term; N]) -> super::Term {
        super::Term::builtin(self, args.into_iter().cloned())
    }
}
