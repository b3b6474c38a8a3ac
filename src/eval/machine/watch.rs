//! Runs equations that were not admitted, and notices an element that waits for itself.

use super::{Handle, Kind, Machine};
use crate::eval::budget::{EvalError, Outcome};
use crate::kernel::{Builtin, Equation, LinkEquation, Symbol};
use rustc_hash::FxHashMap;

/// Recursive equations that are not among the definitions.
#[derive(Clone, Copy)]
pub enum Recursion<'a> {
    Group(&'a [(Symbol, Vec<Equation>)]),
    Link(&'a LinkEquation),
}

/// Element `index` of a call asked for its element `needs`, which is not an earlier one.
#[derive(Clone, Copy)]
pub struct Dependency {
    pub call: Handle,
    pub index: usize,
    pub needs: usize,
}

pub(super) struct Watch<'a> {
    recursion: Recursion<'a>,
    /// For each call, the index of the element that it was last asked for and still owes.
    pending: FxHashMap<u32, usize>,
    found: Option<Dependency>,
}

impl<'a> Machine<'a> {
    pub fn watch(&mut self, recursion: Recursion<'a>) {
        self.watch = Some(Watch { recursion, pending: FxHashMap::default(), found: None });
    }

    /// The cause of the last [`EvalError::Circular`], if a watched call was.
    pub fn take_dependency(&mut self) -> Option<Dependency> {
        self.watch.as_mut()?.found.take()
    }

    #[inline(never)]
    pub(super) fn unfold_unadmitted(
        &mut self,
        call: u32,
        symbol: &Symbol,
        args: &[Handle],
    ) -> Outcome<Handle> {
        let group = match self.watch {
            Some(Watch { recursion: Recursion::Group(group), .. }) => group,
            _ => &[],
        };
        self.budget.spend(group.len() / 8)?;
        let member = group.iter().find(|(member, _)| member == symbol);
        let (_, equations) = member.ok_or_else(|| EvalError::NoValue(symbol.name.clone()))?;
        let unfolded = self.unfold(equations, args)?;
        if symbol.result.is_stream() {
            return self.make(Kind::Watched(call), &[unfolded]);
        }
        Ok(unfolded)
    }

    #[inline(never)]
    pub(super) fn unfold_unknown(&mut self, call: u32, args: &[Handle]) -> Outcome<Handle> {
        let Some(Watch { recursion: Recursion::Link(link), .. }) = self.watch else {
            return Err(EvalError::NoValue("x".into()));
        };
        let clauses = link.clauses.iter().map(|clause @ Equation { left, right }| {
            let headed = |head| Builtin::Cons.of([head, &Builtin::Tail.of([right])]);
            link.given_head
                .as_ref()
                .map_or(clause.clone(), |it| Equation::new(left.clone(), headed(it)))
        });
        let unfolded = self.unfold(&clauses.collect::<Vec<_>>(), args)?;
        match link.body().ty().is_stream() {
            true => self.make(Kind::Watched(call), &[unfolded]),
            false => Ok(unfolded),
        }
    }

    /// Evaluates the element in full, so that all that it needs is asked for while it is pending.
    #[inline(never)]
    pub(super) fn watched_element(
        &mut self,
        call: u32,
        unfolded: Handle,
        index: usize,
    ) -> Outcome<Handle> {
        let watch = self.watch.as_mut().ok_or(EvalError::IllTyped)?;
        let waiting = watch.pending.get(&call).copied();
        if let Some(waiting) = waiting.filter(|waiting| *waiting <= index) {
            watch.found =
                Some(Dependency { call: Handle::Node(call), index: waiting, needs: index });
            return Err(EvalError::Circular);
        }
        watch.pending.insert(call, index);
        let element = self.element(unfolded, index).and_then(|element| self.force(element));
        let watch = self.watch.as_mut().ok_or(EvalError::IllTyped)?;
        match waiting {
            Some(waiting) => watch.pending.insert(call, waiting),
            None => watch.pending.remove(&call),
        };
        element
    }

    /// Evaluates an element, but leaves it as it was: it might be a stream itself.
    fn force(&mut self, element: Handle) -> Outcome<Handle> {
        match self.number(element) {
            Ok(_) | Err(EvalError::IllTyped) => Ok(element),
            Err(error) => Err(error),
        }
    }
}
