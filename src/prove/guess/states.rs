//! The arguments that a recursion carries along, and how each round changes them.

use super::put_all;
use crate::kernel::{Definitions, Sign, Term, TypeSubstitution};

/// A definition that calls itself, at the types of one call.
pub struct Recursion {
    /// The arguments that are variables and that the inner call changes.
    pub positions: Vec<usize>,
    outer: Term,
    inner: Term,
}

impl Recursion {
    pub fn of(call: &Term, definitions: &Definitions) -> Option<Recursion> {
        let equations = &definitions.get(call.as_defined()?)?.equations;
        let (outer, inner) = equations.iter().find_map(|equation| {
            Some((&equation.left, equation.right.subterms().find(|it| it.op() == call.op())?))
        })?;
        let mut types = TypeSubstitution::default();
        let mut pairs = outer.args().iter().zip(call.args()).chain([(outer, call)]);
        pairs.all(|(own, actual)| types.bind(own.ty(), actual.ty())).then_some(())?;
        let [outer, inner] = [outer, inner].map(|term| term.with_types(&types));
        let is_carried = |at: &usize| {
            let is_parameter = |it: &Term| outer.args().contains(it);
            outer.args()[*at].as_variable().is_some()
                && outer.args()[*at] != inner.args()[*at]
                && inner.args()[*at].variables().all(is_parameter)
        };
        let positions: Vec<usize> = (0..call.args().len()).filter(is_carried).collect();
        (!positions.is_empty()).then_some(Recursion { positions, outer, inner })
    }

    /// The sign that the argument at `position` needs.
    pub fn sign(&self, position: usize) -> Sign {
        self.outer.args()[position].variable_sign()
    }

    /// `call` with its carried arguments one round further.
    pub fn next(&self, call: &Term) -> Term {
        let values = self.outer.args().iter().cloned().zip(call.args().iter().cloned());
        let values: Vec<_> = values.filter(|(own, _)| own.as_variable().is_some()).collect();
        let mut args = call.args().to_vec();
        for at in &self.positions {
            args[*at] = put_all(&self.inner.args()[*at], &values);
        }
        call.with_args(args)
    }
}
