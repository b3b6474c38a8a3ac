//! The kernel's table of productions, with the lemma for each row.

use crate::coq::Code;
use crate::coq::text::operation_name;
use crate::kernel::Builtin::{self, *};
use crate::kernel::Production;

/// What one argument of a built-in operation fixes of the result.
pub enum Row {
    Same,
    /// With the name of the library's demand.
    Other(Production, &'static str),
    /// As much more as the lead of the argument at this position.
    Led(usize),
    Nothing,
}

pub fn row(builtin: Builtin, position: usize) -> Row {
    let table = |start, period, value: fn(u64) -> u64, demand| {
        Production::tabulate(start, period, value).map_or(Row::Nothing, |it| Row::Other(it, demand))
    };
    match (builtin, position) {
        _ if builtin.is_arithmetic() => Row::Same,
        (Choose | Recip | Pair | First | Second, _) => Row::Same,
        (Map | Zip | If, 1 | 2) | (SeriesPower | SeriesDivide, 0) => Row::Same,
        (Cons, 1) => Row::Other(Production::linear(1, 1), "(SP.delay 1)"),
        (Prepend | SeriesDivide | Convolve, 1) | (Convolve, 0) => Row::Led(1 - position),
        (Interleave, 0) => Row::Other(Production::linear(2, 0), "SP.of_first"),
        (Interleave, _) => Row::Other(Production::linear(2, 1), "SP.of_second"),
        (Head, _) => table(1, 1, |n| if n == 0 { 0 } else { Production::ALL }, "SP.of_head"),
        (Tail, _) => table(1, 1, |n| n.saturating_sub(1), "SP.of_tail"),
        (Evens, _) => table(0, 2, |n| n.div_ceil(2), "SP.of_evens"),
        _ => Row::Nothing,
    }
}

pub fn row_lemma(builtin: Builtin, position: usize) -> Code {
    match (row(builtin, position), builtin.signature().0.len()) {
        (Row::Nothing, _) => "near_wholly".into(),
        (_, 1) if builtin.is_arithmetic() => "near_unary".into(),
        _ if builtin.is_arithmetic() => format!("near_binary_{position}"),
        _ => format!("near_{}_{position}", operation_name(builtin)),
    }
}
