//! The laws that an operator on streams of numbers may obey.

use super::Names;
use crate::kernel::Builtin::*;
use crate::kernel::{Equation, Term, Type};

/// That the operator of `call` respects sums and constant factors in its argument at `position`.
pub fn linearity(call: &Term, position: usize, mut names: Names) -> [Equation; 2] {
    let mut args = Vec::new();
    let mut other = None;
    for (at, arg) in call.args().iter().enumerate() {
        args.push(names.variable(arg.ty(), false));
        other = other.or_else(|| (at == position).then(|| names.variable(arg.ty(), false)));
    }
    let (own, factor) = (args[position].clone(), Repeat.of([&names.variable(Type::Num, false)]));
    let other = other.unwrap_or_else(|| own.clone());
    let mut at = |value: &Term| {
        args[position] = value.clone();
        call.with_args(args.clone())
    };
    [
        Equation::new(at(&Add.of([&own, &other])), Add.of([&at(&own), &at(&other)])),
        Equation::new(at(&Multiply.of([&factor, &own])), Multiply.of([&factor, &at(&own)])),
    ]
}
