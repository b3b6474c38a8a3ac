//! Heads, tails and halves, computed through the definitions.

use super::{Simplifier, is_constant};
use crate::kernel::Builtin::{self, *};
use crate::kernel::{Sign, Term, Type, compute};
use crate::rewrite::is_pointwise;

/// How many definitions may be open at once, for a head or tail, and for halves.
const MAX_NESTING: usize = 40;
const MAX_UNFOLDINGS: usize = 3;

impl Simplifier<'_> {
    pub fn head(&mut self, stream: &Term) -> Term {
        self.simplify(&Head.of([stream]))
    }

    pub fn tail(&mut self, stream: &Term) -> Term {
        self.simplify(&Tail.of([stream]))
    }

    /// The elements at even and at odd indices, if the definitions tell.
    pub fn halves(&mut self, stream: &Term) -> Option<[Term; 2]> {
        let halves = self.split(stream, MAX_UNFOLDINGS)?;
        Some(halves.map(|half| self.simplify(&half)))
    }

    /// `stream`, simplified, with as many elements in front as `model`, and split if that is.
    pub fn reshaped(&mut self, stream: &Term, model: &Term) -> Term {
        if let Some((Cons, [_, rest])) = model.as_builtin() {
            let (head, tail) = (self.head(stream), self.tail(stream));
            return Cons.of([&head, &self.reshaped(&tail, rest)]);
        }
        if let Some((Pair, models)) = model.as_builtin() {
            let parts = [First, Second].map(|part| self.simplify(&part.of([stream])));
            return model
                .with_args(parts.iter().zip(models).map(|(it, own)| self.reshaped(it, own)));
        }
        match model.is(Interleave).then(|| self.halves(stream)).flatten() {
            Some([even, odd]) => Interleave.of([&even, &odd]),
            None => self.simplify(stream),
        }
    }

    pub(super) fn observe(&mut self, observer: Builtin, stream: &Term) -> Term {
        let observed = observer.of([stream]);
        // `s ^^ 0` and `s ^^ 1` are simplified first.
        let is_ready = !stream.is(SeriesPower) || self.simplify(stream) == *stream;
        let computed = is_ready.then(|| compute(&observed, self.definitions)).flatten();
        if let Some(next) = computed.or_else(|| self.assumed.definitions.get(&observed).cloned()) {
            return self.guarded(&observed, &next);
        }
        let simple = self.simplify(stream);
        if simple != *stream {
            return self.guarded(&observed, &observer.of([&simple]));
        }
        match self.opened(stream) {
            Some(opened) => self.guarded(&observed, &observer.of([&opened])),
            None => observed,
        }
    }

    /// `stream !! index`, if the index is even and the stream's halves are known.
    pub(super) fn even_element(&mut self, stream: &Term, index: &Term) -> Option<Term> {
        let half = self.simplify(&Divide.of([index, &Term::number(2, Type::Num)]));
        let is_even = self.definitions.sign(&half) >= Sign::Natural;
        let [even, _] = is_even.then(|| self.halves(stream))??;
        Some(At.of([&even, &half]))
    }

    /// Simplifies `next`, which equals `observed`, unless that leads back to `observed`.
    fn guarded(&mut self, observed: &Term, next: &Term) -> Term {
        if self.observing.contains(observed) || self.observing.len() > MAX_NESTING {
            self.circular.insert(observed.clone());
            return observed.clone();
        }
        self.observing.push(observed.clone());
        let simple = self.simplify(next);
        self.observing.pop();
        if self.circular.contains(observed) { observed.clone() } else { simple }
    }

    /// A call, or some tail of one, with the definition unfolded once.
    fn opened(&mut self, stream: &Term) -> Option<Term> {
        match stream.as_builtin() {
            Some((Tail, [inner])) => compute(&Tail.of([&self.opened(inner)?]), self.definitions),
            _ => self.body(stream),
        }
    }

    fn split(&mut self, stream: &Term, unfoldings: usize) -> Option<[Term; 2]> {
        if is_constant(stream) || !stream.ty().is_stream() {
            return Some([stream.clone(), stream.clone()]);
        }
        match stream.as_builtin() {
            Some((Interleave, [even, odd])) => Some([even.clone(), odd.clone()]),
            Some((Cons, [head, tail])) => {
                let [even, odd] = self.split(tail, unfoldings)?;
                Some([Cons.of([head, &odd]), even])
            }
            Some((Tail, [whole])) => {
                let [even, odd] = self.split(whole, unfoldings)?;
                Some([odd, Tail.of([&even])])
            }
            Some((_, args)) if is_pointwise(stream) => {
                let parts = args.iter().map(|arg| self.split(arg, unfoldings));
                let parts: Vec<[Term; 2]> = parts.collect::<Option<_>>()?;
                Some([0, 1].map(|half| stream.with_args(parts.iter().map(|it| it[half].clone()))))
            }
            _ if self.assumed.definitions.get(&Tail.of([stream])) == Some(stream) => {
                Some([stream.clone(), stream.clone()])
            }
            _ => {
                let body = self.body(stream)?;
                self.split(&body, unfoldings.checked_sub(1)?)
            }
        }
    }
}

/// Whether `op` stands at the top of `stream`, or below point-wise operations only.
pub fn shows(op: Builtin, stream: &Term) -> bool {
    stream.is(op) || (is_pointwise(stream) && stream.args().iter().any(|arg| shows(op, arg)))
}
