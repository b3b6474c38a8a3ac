//! Arithmetic on evaluated numbers.

use super::{Handle, Kind, Machine};
use crate::eval::Number;
use crate::eval::budget::{Budget, EvalError, Outcome};
use crate::kernel::{Builtin, Rational};
use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;
use std::borrow::Cow;
use std::cmp::Ordering;

/// The words that a number takes up besides its digits.
const NUMBER_WORK: usize = 12;

impl Machine<'_> {
    /// Evaluates a number.
    pub fn number(&mut self, number: Handle) -> Outcome<Handle> {
        match self.resolve(number)? {
            // Resolving stops at arithmetic, which could also be that of streams.
            node @ Handle::Node(id) => match self.node_at(id).kind {
                Kind::Builtin(builtin) if builtin.is_arithmetic() => self.element(node, 0),
                _ => Err(EvalError::IllTyped),
            },
            evaluated => Ok(evaluated),
        }
    }

    pub fn exact(&mut self, number: Handle) -> Outcome<Number> {
        let number = self.number(number)?;
        let number = stored(&self.numbers, number)?;
        self.budget.spend(number.words())?;
        Ok(number.into_owned())
    }

    /// Evaluates a count or an index.
    pub fn count(&mut self, number: Handle) -> Outcome<usize> {
        let natural = self.exact(number)?.to_natural()?;
        natural.try_into().map_err(|_| EvalError::OutOfWork)
    }

    pub fn store(&mut self, number: Number) -> Outcome<Handle> {
        if let Some(small) = number.as_small() {
            return Ok(Handle::Small(small));
        }
        self.budget.spend(NUMBER_WORK + number.words())?;
        let id = self.numbers.insert_full(number).0;
        u32::try_from(id).map(Handle::Number).map_err(|_| EvalError::OutOfWork)
    }

    /// Applies a binary operation to evaluated numbers.
    pub(super) fn calculate(&mut self, builtin: Builtin, a: Handle, b: Handle) -> Outcome<Handle> {
        if let Some(small) = on_small_numbers(builtin, &[a, b]) {
            return Ok(small);
        }
        let result = self.with_numbers(a, b, |a, b, budget| match builtin {
            Builtin::Add => a.plus(b, budget),
            Builtin::Subtract => a.minus(b, budget),
            Builtin::Multiply => a.times(b, budget),
            Builtin::Divide => a.times(&b.reciprocal(budget)?, budget),
            Builtin::Power => a.power(&b.to_integer()?, budget),
            Builtin::Div => a.times(&b.reciprocal(budget)?, budget)?.floor(budget),
            Builtin::Mod => {
                let quotient = a.times(&b.reciprocal(budget)?, budget)?.floor(budget)?;
                a.minus(&b.times(&quotient, budget)?, budget)
            }
            _ => {
                let is_less = a.minus(b, budget)?.sign(budget)?.is_lt();
                match builtin {
                    Builtin::Min => Ok(if is_less { a } else { b }.clone()),
                    Builtin::Max => Ok(if is_less { b } else { a }.clone()),
                    Builtin::Below => Ok(Rational::from(u8::from(is_less)).into()),
                    _ => Err(EvalError::IllTyped),
                }
            }
        })?;
        self.store(result)
    }

    pub(super) fn compare(&mut self, a: Handle, b: Handle) -> Outcome<Ordering> {
        match (self.number(a)?, self.number(b)?) {
            (Handle::Small(a), Handle::Small(b)) => Ok(a.cmp(&b)),
            (a, b) => self.with_numbers(a, b, |a, b, budget| a.minus(b, budget)?.sign(budget)),
        }
    }

    pub(super) fn with_numbers<T>(
        &mut self,
        a: Handle,
        b: Handle,
        operation: impl FnOnce(&Number, &Number, &mut Budget) -> Outcome<T>,
    ) -> Outcome<T> {
        let (a, b) = (stored(&self.numbers, a)?, stored(&self.numbers, b)?);
        operation(&a, &b, &mut self.budget)
    }
}

/// The result of an operation, if it and the operands are small integers.
pub(super) fn on_small_numbers(builtin: Builtin, args: &[Handle]) -> Option<Handle> {
    let result = match (builtin, args) {
        (Builtin::Negate, &[Handle::Small(a)]) => a.checked_neg(),
        (_, &[Handle::Small(a), Handle::Small(b)]) => match builtin {
            Builtin::Add => a.checked_add(b),
            Builtin::Subtract => a.checked_sub(b),
            Builtin::Multiply => a.checked_mul(b),
            Builtin::Divide if a.checked_rem(b) == Some(0) => a.checked_div(b),
            Builtin::Power => a.checked_pow(b.try_into().ok()?),
            Builtin::Div if b > 0 => a.checked_div_euclid(b),
            Builtin::Mod if b > 0 => a.checked_rem_euclid(b),
            Builtin::Min => Some(a.min(b)),
            Builtin::Max => Some(a.max(b)),
            Builtin::Below => Some((a < b).into()),
            _ => None,
        },
        _ => None,
    };
    result.map(Handle::Small)
}

fn stored(numbers: &IndexSet<Number, FxBuildHasher>, handle: Handle) -> Outcome<Cow<'_, Number>> {
    match handle {
        Handle::Small(small) => Ok(Cow::Owned(Rational::from(small).into())),
        Handle::Number(id) => Ok(Cow::Borrowed(&numbers[id as usize])),
        Handle::Bool(_) | Handle::Node(_) => Err(EvalError::IllTyped),
    }
}
