//! Where a series can be other than 0, as far as its form shows.
//!
//! This keeps `z × x` from asking for the element of `x` that is being defined, and makes a product
//! with a polynomial cheap. It evaluates no element.

use super::{Handle, Kind, Machine, Node, Scope};
use crate::eval::budget::Outcome;
use crate::eval::variables_of;
use crate::kernel::Builtin;
use std::ops::Range;

#[derive(Clone, Copy)]
pub struct Support {
    first: u32,
    /// One past the last index, or `UNBOUNDED`.
    end: u32,
}

const UNBOUNDED: u32 = u32::MAX;
const EVERYWHERE: Support = Support { first: 0, end: UNBOUNDED };
const NOWHERE: Support = Support { first: UNBOUNDED, end: 0 };

impl Machine<'_> {
    /// An index from which on a stream is 0.
    pub fn polynomial_length(&mut self, stream: Handle) -> Option<usize> {
        let Support { end, .. } = self.support(stream).ok()?;
        (end != UNBOUNDED).then_some(end as usize)
    }

    /// Those `j` of `range` at which `s[j] * t[index - j]` may be other than 0.
    pub(super) fn overlap(
        &mut self,
        s: Handle,
        t: Handle,
        range: Range<usize>,
        index: usize,
    ) -> Outcome<Range<usize>> {
        let (s, t) = (self.support(s)?, self.support(t)?);
        let mirrored = |bound: u32| (index + 1).saturating_sub(bound as usize);
        let start = range.start.max(s.first as usize).max(mirrored(t.end));
        Ok(start..range.end.min(s.end as usize).min(mirrored(t.first)))
    }

    fn support(&mut self, stream: Handle) -> Outcome<Support> {
        let id = match stream {
            Handle::Small(0) => return Ok(NOWHERE),
            Handle::Node(id) => id,
            _ => return Ok(EVERYWHERE),
        };
        if let Some(known) = self.state(id).support {
            return Ok(known);
        }
        // This is what a recursive occurrence finds.
        self.state(id).support = Some(EVERYWHERE);
        let support = self.nested(|machine| machine.find_support(machine.node_at(id)));
        self.state(id).support = support.as_ref().ok().copied();
        support
    }

    fn find_support(&mut self, node: Node) -> Outcome<Support> {
        use Builtin::*;
        let builtin = match (node.kind, &node.args[..]) {
            (Kind::Builtin(builtin), _) => builtin,
            (Kind::Call(symbol), _) => return self.support_of_definition(symbol),
            (Kind::Watched(_), &[unfolded]) => return self.support(unfolded),
            _ => return Ok(EVERYWHERE),
        };
        Ok(match (builtin, &node.args[..]) {
            (Z, _) => Support { first: 1, end: 2 },
            (Const | Repeat, [Handle::Small(0)]) => NOWHERE,
            (Const, _) => Support { first: 0, end: 1 },
            (Negate, &[s]) | (Divide, &[s, _]) => self.support(s)?,
            (Cons, &[head, s]) => {
                let tail = self.support(s)?.times(Support { first: 1, end: 1 });
                if head == Handle::Small(0) { tail } else { Support { first: 0, ..tail } }
            }
            (Add | Subtract | If | Choose, &[.., s, t]) => self.support(s)?.or(self.support(t)?),
            (Multiply, &[s, t]) => self.support(s)?.and(self.support(t)?),
            (Convolve, &[s, t]) => self.support(s)?.times(self.support(t)?),
            (SeriesDivide, &[s, _]) => Support { end: UNBOUNDED, ..self.support(s)? },
            (SeriesPower, &[s, Handle::Small(n @ 1..)]) => {
                let (Support { first, end }, n) = (self.support(s)?, n.unsigned_abs());
                Support { first: first.saturating_mul(n), end: end.saturating_mul(n) }
            }
            _ => EVERYWHERE,
        })
    }

    /// For all arguments at once, since those of the recursive calls may go on changing for ever.
    #[inline(never)]
    fn support_of_definition(&mut self, symbol: u32) -> Outcome<Support> {
        let Some(definition) = self.definitions.get(&self.symbols[symbol as usize]) else {
            return Ok(EVERYWHERE);
        };
        let anything = self.make(Kind::Opaque(0), &[])?;
        definition.equations.iter().try_fold(NOWHERE, |support, equation| {
            let variables = variables_of([&equation.left]);
            let parameters: Vec<_> =
                variables.iter().map(|variable| (variable, anything)).collect();
            let body =
                self.build(&equation.right, &Scope { parameters: &parameters, slots: &[] })?;
            Ok(support.or(self.support(body)?))
        })
    }
}

impl Support {
    fn or(self, other: Support) -> Support {
        Support { first: self.first.min(other.first), end: self.end.max(other.end) }
    }

    fn and(self, other: Support) -> Support {
        Support { first: self.first.max(other.first), end: self.end.min(other.end) }
    }

    fn times(self, other: Support) -> Support {
        let first = self.first.saturating_add(other.first);
        Support { first, end: self.end.saturating_add(other.end) }
    }
}
