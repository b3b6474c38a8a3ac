//! How the equations of a definition, given one by one, share out the arguments.

use crate::kernel::Rational;
use crate::syntax::ast::{Joint, Pattern, PatternKind};
use dashu_base::Gcd;
use dashu_int::UBig;

/// Larger numerals in a pattern weigh as much as this one.
const LARGEST_NUMERAL: usize = 4_096;

/// Whether some value matches both.
pub fn overlap(a: &Pattern, b: &Pattern) -> bool {
    use PatternKind::*;
    match (&a.kind, &b.kind) {
        (Number(a), Number(b)) => a == b,
        (Truth(a), Truth(b)) => a == b,
        (Number(n), Linear { factor, offset, .. }) | (Linear { factor, offset, .. }, Number(n)) => {
            n >= offset && n % factor == offset % factor
        }
        (Linear { factor: k, offset: a, .. }, Linear { factor: l, offset: b, .. }) => {
            let divisor = k.gcd(l);
            a % &divisor == b % &divisor
        }
        (List(a), List(b)) | (Tuple(a), Tuple(b)) => a.len() == b.len() && all_overlap(a, b),
        (List(items), Joined(Joint::ListCons, parts))
        | (Joined(Joint::ListCons, parts), List(items)) => {
            items.split_first().is_some_and(|(first, rest)| {
                let rest = Pattern { span: a.span, kind: List(rest.to_vec()) };
                overlap(first, &parts[0]) && overlap(&rest, &parts[1])
            })
        }
        (Joined(one, a), Joined(other, b)) if one == other => all_overlap(&**a, &**b),
        _ => true,
    }
}

pub fn all_overlap(a: &[Pattern], b: &[Pattern]) -> bool {
    a.iter().zip(b).all(|(a, b)| overlap(a, b))
}

/// The chance that random values match, if a natural or a length is `n` with chance `2 ^ -(n + 1)`.
/// So disjoint rows are complete just if their shares add up to 1.
pub fn share(row: &[Pattern]) -> Rational {
    let halved = |times: usize| Rational::from_parts(1.into(), UBig::ONE << times);
    let small = |n: &UBig| usize::try_from(n).unwrap_or(usize::MAX).min(LARGEST_NUMERAL);
    let own = |pattern: &Pattern| match &pattern.kind {
        PatternKind::Variable(_) => Rational::ONE,
        PatternKind::Truth(_) => halved(1),
        PatternKind::Number(n) => halved(small(n) + 1),
        PatternKind::Linear { factor, offset, .. } => {
            halved(small(offset) + 1) / (Rational::ONE - halved(small(factor)))
        }
        PatternKind::List(items) => halved(items.len() + 1) * share(items),
        PatternKind::Tuple(parts) => share(parts),
        PatternKind::Joined(Joint::ListCons, parts) => halved(1) * share(&**parts),
        PatternKind::Joined(_, parts) => share(&**parts),
    };
    row.iter().map(own).fold(Rational::ONE, |product, factor| product * factor)
}
