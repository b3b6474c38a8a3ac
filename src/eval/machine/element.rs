//! Finds one element of a stream, and asks for no element that it does not need.

use super::{Handle, Kind, Machine, Memo, Node};
use crate::eval::budget::{EvalError, Outcome};
use crate::eval::scramble;
use crate::kernel::{Builtin, Rational};

impl Machine<'_> {
    /// The element at `index`, which may itself be unevaluated.
    pub fn element(&mut self, stream: Handle, index: usize) -> Outcome<Handle> {
        self.budget.spend(1)?;
        let stream = self.resolve(stream)?;
        let Handle::Node(id) = stream else { return Ok(stream) };
        if let Some(Memo::Known(element)) = self.state(id).elements.get(index) {
            return Ok(*element);
        }
        let Node { kind, args } = self.node_at(id);
        match (kind, &args[..]) {
            (Kind::Builtin(Builtin::Repeat), &[element]) => Ok(element),
            (Kind::Builtin(Builtin::Cons), _) => self.nested(|m| m.along_spine(id, index)),
            (Kind::Drop(count), &[whole]) => {
                let index = index.checked_add(count).ok_or(EvalError::OutOfWork)?;
                self.nested(|machine| machine.element(whole, index))
            }
            (Kind::Counting, _) => self.store((Rational::from(index) + Rational::ONE).into()),
            (Kind::Noise { seed, bound }, _) => {
                let noise = scramble(&[seed.into(), index as u64]) % u64::from(bound);
                Ok(Handle::Small(1 + noise as i32))
            }
            (Kind::Watched(call), &[unfolded]) => {
                self.nested(|machine| machine.watched_element(call, unfolded, index))
            }
            (Kind::Builtin(builtin), args) => {
                self.make_room(id, index)?;
                self.memoised(
                    |machine| &mut machine.state(id).elements[index],
                    |machine| machine.compute_element(stream, builtin, args, index),
                )
            }
            _ => Err(EvalError::IllTyped),
        }
    }

    pub fn number_at(&mut self, stream: Handle, index: usize) -> Outcome<Handle> {
        let element = self.element(stream, index)?;
        self.number(element)
    }

    fn make_room(&mut self, id: u32, index: usize) -> Outcome<()> {
        let length = self.state(id).elements.len();
        if index >= length {
            self.budget.spend((index - length).saturating_add(1))?;
            self.state(id).elements.resize(index + 1, Memo::Missing);
        }
        Ok(())
    }

    /// Follows a run of `≺` and keeps its heads, so that the next element is one step further.
    fn along_spine(&mut self, id: u32, index: usize) -> Outcome<Handle> {
        loop {
            let state = self.state(id);
            if let Some(Memo::Known(element)) = state.elements.get(index) {
                return Ok(*element);
            }
            let (passed, rest) = (state.elements.len(), state.rest);
            let rest = self.resolve(rest)?;
            let Some([head, tail]) = self.as_cons(rest) else {
                return self.element(rest, index - passed);
            };
            self.budget.spend(2)?;
            // Resolving can ask for elements of this very stream, and so get here first.
            let state = self.state(id);
            if state.elements.len() == passed {
                state.elements.push(Memo::Known(head));
                state.rest = tail;
            }
        }
    }

    #[inline(never)]
    fn as_cons(&self, stream: Handle) -> Option<[Handle; 2]> {
        let node = self.node(stream).filter(|node| node.kind == Kind::Builtin(Builtin::Cons))?;
        node.args[..].try_into().ok()
    }

    fn compute_element(
        &mut self,
        stream: Handle,
        builtin: Builtin,
        args: &[Handle],
        index: usize,
    ) -> Outcome<Handle> {
        use Builtin::*;
        match (builtin, args) {
            (_, &[s, t]) if builtin.is_arithmetic() => {
                let (a, b) = (self.number_at(s, index)?, self.number_at(t, index)?);
                self.calculate(builtin, a, b)
            }
            (Negate, &[s]) => {
                let a = self.number_at(s, index)?;
                self.calculate(Subtract, Handle::Small(0), a)
            }
            (Floor, &[s]) => {
                let a = self.number_at(s, index)?;
                self.calculate(Div, a, Handle::Small(1))
            }
            (Abs, &[s]) => {
                let a = self.number_at(s, index)?;
                let negated = self.calculate(Subtract, Handle::Small(0), a)?;
                self.calculate(Max, a, negated)
            }
            (Map | Zip, &[function, ref streams @ ..]) => {
                streams.iter().try_fold(function, |function, &stream| {
                    let element = self.make(Kind::Element(index), &[stream])?;
                    self.builtin(Apply, &[function, element])
                })
            }
            (Interleave, &[s, t]) => {
                self.element(if index.is_multiple_of(2) { s } else { t }, index / 2)
            }
            (Evens, &[s]) => self.element(s, index.checked_mul(2).ok_or(EvalError::OutOfWork)?),
            (Choose, &[p, s, t]) => {
                let condition = self.element(p, index)?;
                let chosen = if self.truth(condition)? { s } else { t };
                self.element(chosen, index)
            }
            (Const, &[a]) => Ok(if index == 0 { a } else { Handle::Small(0) }),
            (Z, _) => Ok(Handle::Small((index == 1).into())),
            (Convolve, &[s, t]) => self.convolution(s, t, 0, index),
            (Recip, &[s]) => self.reciprocal_element(stream, s, index),
            _ => Err(EvalError::IllTyped),
        }
    }
}
