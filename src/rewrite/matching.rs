//! Values for the variables of a pattern, and matching that goes by spelling alone.

use crate::kernel::{Op, Term, TypeSubstitution};

/// The values are in the order of the pattern's variables.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Binding {
    pub types: TypeSubstitution,
    pub values: Vec<Option<Term>>,
}

impl Binding {
    pub fn open(variables: &[Term]) -> Binding {
        Binding { types: TypeSubstitution::default(), values: vec![None; variables.len()] }
    }

    /// A variable without a value stands for itself.
    pub fn apply(&self, variables: &[Term], pattern: &Term) -> Term {
        pattern.instantiate(&self.types, &mut |term| {
            term.as_variable()?;
            self.values[variables.iter().position(|variable| variable == term)?].clone()
        })
    }

    fn extend(&mut self, variables: &[Term], pattern: &Term, target: &Term) -> bool {
        if !self.types.bind(pattern.ty(), target.ty()) {
            return false;
        }
        if let Some(index) = variables.iter().position(|variable| variable == pattern) {
            return self.values[index].get_or_insert_with(|| target.clone()) == target;
        }
        let mut pairs = pattern.args().iter().zip(target.args());
        pattern.args().len() == target.args().len()
            && match pattern.op() {
                Op::Lambda(_) => pattern.with_types(&self.types).op() == target.op(),
                op => op == target.op(),
            }
            && pairs.all(|(pattern, target)| self.extend(variables, pattern, target))
    }
}

/// The values of `variables`, and of all type variables, under which `pattern` is `target`.
/// Signs are not looked at.
pub fn matched(variables: &[Term], pattern: &Term, target: &Term) -> Option<Binding> {
    let mut binding = Binding::open(variables);
    binding.extend(variables, pattern, target).then_some(binding)
}
