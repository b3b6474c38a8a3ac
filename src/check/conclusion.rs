//! From what a chain shows to what the statement says, where the two are written differently.

use super::proof::Checker;
use crate::kernel::{Builtin, Equation, Fact, Inference, Term, Type};
use crate::search::Means;
use crate::step::{Assembly, Task};
use itertools::Itertools;

impl Checker<'_, '_> {
    /// Facts that lead from `known` to `wanted`, each from what stands before it. Tuples are taken
    /// apart and put together, and the sides need agree only up to the background.
    pub(super) fn restated(&self, known: &[Equation], wanted: &[Equation]) -> Option<Vec<Fact>> {
        let (mut known, mut facts, mut next) = (known.to_vec(), Vec::new(), 0);
        while let Some(equation) = known.get(next) {
            let parts = self.taken_apart(equation);
            known.extend(parts.iter().flat_map(Fact::conclusions).cloned());
            facts.extend(parts);
            next += 1;
        }
        for wanted in wanted {
            facts.extend(self.reached(&known, wanted)?);
        }
        Some(facts)
    }

    fn reached(&self, known: &[Equation], wanted: &Equation) -> Option<Vec<Fact>> {
        let context = &self.place.context;
        if known.iter().any(|known| known.says(wanted)) {
            return Some(Vec::new());
        }
        let restated = known.iter().find_map(|known| context.restate(known, wanted));
        let restated = restated.or_else(|| {
            wanted.as_order().filter(|_| !known.is_empty())?;
            let task = Task { given: known, ..Task::equation(wanted) };
            Some(context.derive(task, &Means::default(), &[]).ok()?.fact)
        });
        restated.map(|fact| vec![fact]).or_else(|| {
            let (inference, premises) = match wanted.left.ty() {
                Type::Function(from, _) => {
                    let argument = self.spare_variable(wanted, *from)?;
                    let applied = wanted.map(|side| Builtin::Apply.of([side, argument]));
                    (Inference::Generalise(argument.clone()), vec![applied])
                }
                _ if wanted.sides().iter().all(|side| side.is(Builtin::Pair)) => {
                    let parts = wanted.left.args().iter().zip(wanted.right.args());
                    let parts = parts.map(|(a, b)| Equation::new(a.clone(), b.clone()));
                    (Inference::Congruence, parts.filter(|it| it.left != it.right).collect())
                }
                _ => return None,
            };
            let parts = premises.iter().map(|premise| self.reached(known, premise));
            let mut facts = parts.collect::<Option<Vec<_>>>()?.concat();
            let mut assembly = Assembly::given(&premises);
            assembly.infer(wanted, inference, &premises);
            facts.push(assembly.conclude(std::slice::from_ref(wanted), context).ok()?);
            Some(facts)
        })
    }

    /// The fact that the parts of two equal pairs are equal.
    fn taken_apart(&self, pairs: &Equation) -> Option<Fact> {
        pairs.sides().iter().any(|side| side.is(Builtin::Pair)).then_some(())?;
        let mut assembly = Assembly::given(std::slice::from_ref(pairs));
        let parts = [Builtin::First, Builtin::Second].into_iter().enumerate().map(|(index, op)| {
            let projected = pairs.map(|side| op.of([side]));
            let part = pairs.map(|side| match side.is(Builtin::Pair) {
                true => side.args()[index].clone(),
                false => op.of([side]),
            });
            let [left, right] = [0, 1].map(|side| {
                let step =
                    Equation::new(projected.sides()[side].clone(), part.sides()[side].clone());
                let is_same = step.left == step.right;
                let inference = if is_same { Inference::Transitivity } else { Inference::Compute };
                assembly.infer(&step, inference, &[]);
                step
            });
            assembly.infer(&projected, Inference::Congruence, std::slice::from_ref(pairs));
            assembly.infer(&part, Inference::Transitivity, &[left, projected, right]);
            part
        });
        let parts = parts.collect_vec();
        assembly.conclude(&parts, &self.place.context).ok()
    }

    /// A variable of the theorem that is still free to be an argument of both sides.
    fn spare_variable(&self, functions: &Equation, ty: Type) -> Option<&Term> {
        let goal = self.place.context.goal;
        let is_spare =
            |it: &&Term| it.ty() == ty && !functions.contains(it) && !goal.constrains(it);
        goal.variables.iter().find(is_spare)
    }
}
