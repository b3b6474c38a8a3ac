//! Power series.

use super::{Handle, Kind, Machine, Node};
use crate::eval::Number;
use crate::eval::budget::{EvalError, Outcome};
use crate::kernel::{Builtin, Rational};
use std::ops::Range;

const ZERO: Handle = Handle::Small(0);
const ONE: Handle = Handle::Small(1);

/// The indices outside of which a stream is 0, as far as its form shows. It keeps `z × x` from
/// asking for the element of `x` that is being defined, and makes it cheap.
#[derive(Clone, Copy)]
pub struct Support {
    first: u32,
    /// One past the last index, or `UNBOUNDED`.
    end: u32,
}

const UNBOUNDED: u32 = u32::MAX;
const EVERYWHERE: Support = Support { first: 0, end: UNBOUNDED };
const NOWHERE: Support = Support { first: 0, end: 0 };

impl Machine<'_> {
    /// The length of a stream without its trailing zeros, or more, if that is seen to be finite.
    pub fn polynomial_length(&self, stream: Handle) -> Option<usize> {
        let Support { end, .. } = self.support(stream);
        (end != UNBOUNDED).then_some(end as usize)
    }

    pub(super) fn support_of(&self, node: &Node) -> Support {
        use Builtin::*;
        let Kind::Builtin(builtin) = node.kind else { return EVERYWHERE };
        let of = |stream: &Handle| self.support(*stream);
        match (builtin, &node.args[..]) {
            (Z, _) => Support { first: 1, end: 2 },
            (Const, _) => Support { first: 0, end: 1 },
            (Repeat, [ZERO]) => NOWHERE,
            (Negate, [s]) | (Divide, [s, _]) => of(s),
            (Cons, [head, s]) => Support {
                first: if *head == ZERO { of(s).first.saturating_add(1) } else { 0 },
                end: of(s).end.saturating_add(1),
            },
            (Add | Subtract, [s, t]) => {
                Support { first: of(s).first.min(of(t).first), end: of(s).end.max(of(t).end) }
            }
            (Multiply, [s, t]) => {
                Support { first: of(s).first.max(of(t).first), end: of(s).end.min(of(t).end) }
            }
            (Convolve, [s, t]) => Support {
                first: of(s).first.saturating_add(of(t).first),
                end: of(s).end.saturating_add(of(t).end),
            },
            (SeriesDivide, [s, _]) => Support { first: of(s).first, end: UNBOUNDED },
            (SeriesPower, [s, Handle::Small(n @ 1..)]) => Support {
                first: of(s).first.saturating_mul(n.unsigned_abs()),
                end: of(s).end.saturating_mul(n.unsigned_abs()),
            },
            _ => EVERYWHERE,
        }
    }

    pub(super) fn series_quotient(&mut self, s: Handle, t: Handle) -> Outcome<Handle> {
        let reciprocal = self.builtin(Builtin::Recip, &[t])?;
        self.builtin(Builtin::Convolve, &[s, reciprocal])
    }

    /// By halving the exponent.
    pub(super) fn series_power(&mut self, s: Handle, exponent: Handle) -> Outcome<Handle> {
        let exponent = i32::try_from(self.count(exponent)?).map_err(|_| EvalError::OutOfWork)?;
        match exponent {
            0 => self.builtin(Builtin::Const, &[ONE]),
            1 => Ok(s),
            _ => {
                let mut power = |n| self.builtin(Builtin::SeriesPower, &[s, Handle::Small(n)]);
                let halves = [power(exponent / 2)?, power(exponent - exponent / 2)?];
                self.builtin(Builtin::Convolve, &halves)
            }
        }
    }

    /// The sum of `s[j] * t[index - j]` for `j` from `first` to `index`.
    #[inline(never)]
    pub(super) fn convolution(
        &mut self,
        s: Handle,
        t: Handle,
        first: usize,
        index: usize,
    ) -> Outcome<Handle> {
        let written = self.overlap(s, t, first..index + 1, index);
        if written.is_empty() {
            return Ok(ZERO);
        }
        let (s, t) = (self.resolve(s)?, self.resolve(t)?);
        let mut sum = Sum::default();
        // Downwards, so that `t` is filled from its start when it is the reciprocal being defined.
        for j in self.overlap(s, t, written, index).rev() {
            let (left, right) = ((s, j), (t, index - j));
            let (earlier, later) = if j <= index - j { (left, right) } else { (right, left) };
            let a = self.number_at(earlier.0, earlier.1)?;
            if a != ZERO {
                let b = self.number_at(later.0, later.1)?;
                self.add_product(&mut sum, a, b)?;
            }
        }
        self.total(&sum)
    }

    pub(super) fn reciprocal_element(
        &mut self,
        reciprocal: Handle,
        s: Handle,
        index: usize,
    ) -> Outcome<Handle> {
        let head = self.number_at(s, 0)?;
        if index == 0 || head == ZERO {
            return self.calculate(Builtin::Divide, ONE, head);
        }
        let others = self.convolution(s, reciprocal, 1, index)?;
        let negated = self.calculate(Builtin::Subtract, ZERO, others)?;
        self.calculate(Builtin::Divide, negated, head)
    }

    fn support(&self, stream: Handle) -> Support {
        match stream {
            ZERO => NOWHERE,
            Handle::Node(id) => self.nodes[id as usize].support,
            _ => EVERYWHERE,
        }
    }

    /// Those `j` of `range` at which `s[j] * t[index - j]` may be other than 0.
    fn overlap(&self, s: Handle, t: Handle, range: Range<usize>, index: usize) -> Range<usize> {
        let (s, t) = (self.support(s), self.support(t));
        let mirrored = |bound: u32| (index + 1).saturating_sub(bound as usize);
        let start = range.start.max(s.first as usize).max(mirrored(t.end));
        start..range.end.min(s.end as usize).min(mirrored(t.first))
    }

    #[inline(never)]
    fn add_product(&mut self, sum: &mut Sum, a: Handle, b: Handle) -> Outcome<()> {
        if let (Handle::Small(a), Handle::Small(b)) = (a, b) {
            sum.small += i128::from(a) * i128::from(b);
            return Ok(());
        }
        let large = &sum.large;
        sum.large = self.with_numbers(a, b, |a, b, work| large.plus(&a.times(b, work)?, work))?;
        Ok(())
    }

    #[inline(never)]
    fn total(&mut self, sum: &Sum) -> Outcome<Handle> {
        let small = Number::from(Rational::from(sum.small));
        let total = sum.large.plus(&small, &mut self.budget)?;
        self.store(total)
    }
}

/// A running sum, kept out of the table of numbers.
#[derive(Default)]
struct Sum {
    small: i128,
    large: Number,
}
