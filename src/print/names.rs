//! How the built-in operations are spelt.

use crate::kernel::Builtin::{self, *};

/// Those that can be written by a name or an operator.
pub const BUILTIN_NAMES: [(&str, Builtin); 42] = [
    ("+", Add),
    ("*", Multiply),
    ("≺", Cons),
    ("-", Subtract),
    ("^", Power),
    ("⋎", Interleave),
    ("head", Head),
    ("tail", Tail),
    ("/", Divide),
    ("repeat", Repeat),
    ("map", Map),
    ("zip", Zip),
    ("sqrt", Sqrt),
    ("True", True),
    ("False", False),
    ("not", Not),
    ("&&", And),
    ("||", Or),
    ("<", Less),
    ("≤", LessOrEqual),
    (":", ListCons),
    ("++", Append),
    ("≪", Prepend),
    ("length", Length),
    ("replicate", Replicate),
    ("const", Const),
    ("z", Z),
    ("×", Convolve),
    ("÷", SeriesDivide),
    ("^^", SeriesPower),
    ("==", Equal),
    ("recip", Recip),
    ("!!", At),
    ("evens", Evens),
    ("fst", First),
    ("snd", Second),
    ("floor", Floor),
    ("div", Div),
    ("mod", Mod),
    ("abs", Abs),
    ("min", Min),
    ("max", Max),
];

/// `None` if the operation has a syntax of its own.
pub(super) fn builtin_name(builtin: Builtin) -> Option<&'static str> {
    let others = [("[]", Nil), ("(,)", Pair), ("!!", Element)];
    BUILTIN_NAMES
        .into_iter()
        .chain(others)
        .find(|(_, known)| *known == builtin)
        .map(|(name, _)| name)
}
