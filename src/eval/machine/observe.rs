//! Reads values out of the graph.

use super::{Handle, Machine};
use crate::eval::Value;
use crate::eval::budget::Outcome;
use crate::kernel::Type;

/// The words that a value takes up, with its text.
const VALUE_WORK: usize = 12;
/// The most elements that are looked at of a stream that is itself an element.
pub const INNER_ELEMENTS: usize = 12;

impl Machine<'_> {
    /// The value, with the first `elements` of each stream. A type variable counts as `Num`.
    pub fn observe(&mut self, value: Handle, ty: Type, elements: usize) -> Outcome<Value> {
        self.budget.spend(VALUE_WORK)?;
        Ok(match ty {
            Type::Num | Type::Any(_) | Type::Numeric(_) => {
                let number = self.exact(value)?;
                // Writing it in decimal costs as much as several products.
                self.budget.spend(2 * number.words() * number.words().isqrt())?;
                Value::Number(number)
            }
            Type::Bool => Value::Bool(self.truth(value)?),
            Type::Function(..) => Value::Function,
            Type::Pair(first, second) => {
                let [a, b] = self.split_pair(value)?;
                Value::pair(self.observe(a, *first, elements)?, self.observe(b, *second, elements)?)
            }
            Type::List(item) => {
                let items = self.items(value)?.into_iter();
                Value::List(
                    items.map(|i| self.observe(i, *item, elements)).collect::<Outcome<_>>()?,
                )
            }
            Type::Stream(element) => {
                let (prefix, outcome) = self.prefix(value, *element, elements);
                outcome?;
                Value::Stream(prefix)
            }
        })
    }

    /// The first `elements` of a stream, or those before an error.
    pub fn prefix(
        &mut self,
        stream: Handle,
        ty: Type,
        elements: usize,
    ) -> (Vec<Value>, Outcome<()>) {
        let mut prefix = Vec::new();
        let outcome = (0..elements).try_for_each(|index| {
            let element = self.element(stream, index)?;
            prefix.push(self.observe(element, ty, elements.min(INNER_ELEMENTS))?);
            Ok(())
        });
        (prefix, outcome)
    }

    /// The first index below `elements` at which two values differ, which is 0 unless they are
    /// streams or tuples of them. Functions are not compared.
    pub fn difference(
        &mut self,
        [a, b]: [Handle; 2],
        ty: Type,
        elements: usize,
    ) -> Outcome<Option<usize>> {
        let differ = match ty {
            _ if a == b => false,
            Type::Num | Type::Any(_) | Type::Numeric(_) => self.number(a)? != self.number(b)?,
            Type::Bool => self.truth(a)? != self.truth(b)?,
            Type::Function(..) => false,
            Type::Pair(first, second) => {
                let (a, b) = (self.split_pair(a)?, self.split_pair(b)?);
                return match self.difference([a[0], b[0]], *first, elements)? {
                    None => self.difference([a[1], b[1]], *second, elements),
                    found => Ok(found),
                };
            }
            Type::List(item) => self.lists_differ([a, b], *item, elements)?,
            Type::Stream(element) => {
                for index in 0..elements {
                    let pair = [self.element(a, index)?, self.element(b, index)?];
                    if self.difference(pair, *element, elements.min(INNER_ELEMENTS))?.is_some() {
                        return Ok(Some(index));
                    }
                }
                false
            }
        };
        Ok(differ.then_some(0))
    }

    fn lists_differ(&mut self, [a, b]: [Handle; 2], item: Type, elements: usize) -> Outcome<bool> {
        let (a, b) = (self.items(a)?, self.items(b)?);
        if a.len() != b.len() {
            return Ok(true);
        }
        for pair in a.into_iter().zip(b) {
            if self.difference(pair.into(), item, elements)?.is_some() {
                return Ok(true);
            }
        }
        Ok(false)
    }
}
