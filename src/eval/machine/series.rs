//! Power series.

use super::{Handle, Machine};
use crate::eval::Number;
use crate::eval::budget::{EvalError, Outcome};
use crate::kernel::{Builtin, Rational};

const ZERO: Handle = Handle::Small(0);
const ONE: Handle = Handle::Small(1);

impl Machine<'_> {
    pub(super) fn series_quotient(&mut self, s: Handle, t: Handle) -> Outcome<Handle> {
        let reciprocal = self.builtin(Builtin::Recip, &[t])?;
        self.builtin(Builtin::Convolve, &[s, reciprocal])
    }

    /// By halving the exponent.
    pub(super) fn series_power(&mut self, s: Handle, exponent: Handle) -> Outcome<Handle> {
        let exponent = self.exact(exponent)?.to_integer()?;
        match i32::try_from(exponent).map_err(|_| EvalError::OutOfWork)? {
            exponent @ ..0 => {
                let opposite = exponent.checked_neg().ok_or(EvalError::OutOfWork)?;
                let reciprocal = self.builtin(Builtin::Recip, &[s])?;
                self.builtin(Builtin::SeriesPower, &[reciprocal, Handle::Small(opposite)])
            }
            0 => self.builtin(Builtin::Const, &[ONE]),
            1 => Ok(s),
            exponent => {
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
        let written = self.overlap(s, t, first..index + 1, index)?;
        if written.is_empty() {
            return Ok(ZERO);
        }
        let (s, t) = (self.resolve(s)?, self.resolve(t)?);
        let mut sum = Sum::default();
        // Downwards, so that `t` is filled from its start when it is the reciprocal being defined.
        for j in self.overlap(s, t, written, index)?.rev() {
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
