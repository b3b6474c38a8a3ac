//! Finds the subterms in which two lines differ.

use super::written::WrittenLine;
use crate::kernel::{Builtin, Term};
use crate::search::operands;
use crate::source::Span;
use itertools::Itertools;

/// Subterms of the upper line, and those that stand in their place in the lower one.
pub type Difference<'t> = [Vec<&'t Term>; 2];

pub fn differences<'t>(upper: &'t Term, lower: &'t Term) -> Vec<Difference<'t>> {
    if upper == lower {
        return vec![];
    }
    if let Some(op) = [Builtin::Add, Builtin::Multiply, Builtin::Convolve]
        .into_iter()
        .find(|op| upper.is(*op) && lower.is(*op))
    {
        let (mut above, mut below) = (operands(op, upper), operands(op, lower));
        above.retain(|operand| {
            below
                .iter()
                .position(|other| other == operand)
                .map(|index| below.remove(index))
                .is_none()
        });
        return match (&above[..], &below[..]) {
            ([], []) => vec![],
            ([a], [b]) => differences(a, b),
            _ => vec![[above, below]],
        };
    }
    let arguments = || upper.args().iter().zip(lower.args());
    if upper.op() == lower.op()
        && arguments().all(|(a, b)| a.ty() == b.ty())
        && !upper.args().is_empty()
    {
        return arguments().flat_map(|(a, b)| differences(a, b)).collect();
    }
    vec![[vec![upper], vec![lower]]]
}

/// Where `part`, which is a subterm of the line's `whole`, was written.
pub fn span_of(part: &Term, whole: &Term, (_, written): WrittenLine) -> Option<Span> {
    let earlier = whole
        .subterms()
        .take_while(|term| !std::ptr::eq(*term, part))
        .filter(|term| *term == part)
        .count();
    let spans = written
        .iter()
        .filter(|(_, term)| term == part)
        .map(|(span, _)| *span)
        .sorted()
        .dedup()
        .collect_vec();
    spans.get(earlier).or(spans.first()).copied()
}
