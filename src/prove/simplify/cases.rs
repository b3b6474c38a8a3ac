//! Definitions by cases, applied where the arguments show which case it is.

use super::Simplifier;
use crate::kernel::Builtin::*;
use crate::kernel::{Op, Sign, Term, Type, TypeSubstitution};

impl Simplifier<'_> {
    pub(super) fn by_cases(&mut self, call: &Term) -> Option<Term> {
        let equations = &self.definitions.get(call.as_defined()?)?.equations;
        equations.iter().filter(|_| equations.len() > 1).find_map(|equation| {
            let (mut types, mut bound) = (TypeSubstitution::default(), Vec::new());
            let fits = types.bind(equation.left.ty(), call.ty())
                && equation.left.args().iter().zip(call.args()).all(|(pattern, arg)| {
                    types.bind(pattern.ty(), arg.ty()) && self.fits(pattern, arg, &mut bound)
                });
            let (variables, values): (Vec<_>, Vec<_>) = bound.into_iter().unzip();
            fits.then(|| equation.right.substitute(&types, &variables, &values))
        })
    }

    pub(super) fn replicated(&mut self, call: &Term) -> Option<Term> {
        let [count, element] = call.args() else { return None };
        if count.as_number().is_some_and(|count| count.is_zero()) {
            return Some(Term::new(Op::Builtin(Nil), [], call.ty()));
        }
        let fewer = self.natural_difference(count, &Term::number(1, Type::Num))?;
        Some(ListCons.of([element, &Replicate.of([&fewer, element])]))
    }

    fn fits(&mut self, pattern: &Term, value: &Term, bound: &mut Vec<(Term, Term)>) -> bool {
        match (pattern.op(), pattern.args()) {
            (Op::Variable(_), _) => {
                bound.push((pattern.clone(), value.clone()));
                true
            }
            (Op::Builtin(Add), [inner, step]) => self
                .natural_difference(value, step)
                .is_some_and(|rest| self.fits(inner, &rest, bound)),
            (op, parts) => {
                op == value.op()
                    && parts.iter().zip(value.args()).all(|(part, own)| self.fits(part, own, bound))
            }
        }
    }

    fn natural_difference(&mut self, value: &Term, step: &Term) -> Option<Term> {
        let rest = self.simplify(&Subtract.of([value, step]));
        (self.definitions.sign(&rest) >= Sign::Natural).then_some(rest)
    }
}
