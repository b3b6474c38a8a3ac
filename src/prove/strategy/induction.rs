//! Proofs by induction on a natural number or a list.

use super::{Prover, Target};
use crate::kernel::Builtin::{Power, Replicate, SeriesPower};
use crate::kernel::{Equation, Statement, Term, Type};
use crate::prove::guess::Names;
use crate::prove::script::{Chain, Reason, Script};
use crate::step::Task;
use itertools::Itertools;

impl Prover<'_> {
    pub(super) fn by_induction(&mut self, statement: &Statement, depth: usize) -> Option<Script> {
        let equation = statement.claim.equations().next()?;
        let variables = statement.variables.iter().filter(|it| is_inductive(it, equation));
        variables.collect_vec().into_iter().find_map(|variable| {
            let cases = [vec![], self.parts(statement, variable)].into_iter().map(|parts| {
                let chain =
                    self.case(Target { statement, case: Some((variable, &parts)) }, depth)?;
                Some((parts, chain))
            });
            Some(Script::Induction(variable.clone(), cases.collect::<Option<_>>()?))
        })
    }

    fn case(&mut self, target: Target, depth: usize) -> Option<Chain> {
        let goal = self.goal(target)?.claim.equations().next()?.clone();
        let hint = self.any_hint(target, &[Task::equation(&goal)], &vec![]);
        if let Some(hint) = hint {
            let chain = Chain::new(&goal.left).then(Reason::Hint(hint), &goal.right);
            let simple = self.simplifying(target, |it| goal.sides().map(|side| it.simplify(side)));
            return Some(self.unmixed(target, chain, simple.as_slice().as_flattened()));
        }
        self.by_rewriting(target, &goal, depth)
            .or_else(|| self.by_link(target, &goal, depth))
            .or_else(|| self.by_lemmas(target, &goal, depth))
    }

    /// The `n` of `n + 1`, or the `a` and `as` of `a : as`. The last keeps the variable's name.
    fn parts(&self, statement: &Statement, variable: &Term) -> Vec<Term> {
        let Type::List(element) = variable.ty() else { return vec![variable.clone()] };
        let bound = statement.assumptions.iter().flat_map(|assumption| assumption.bound());
        let mut names = Names::avoiding(self.site.scope, statement.variables.iter().chain(bound));
        let natural = variable.is_natural_variable();
        vec![names.variable(*element, natural), variable.clone()]
    }
}

/// Whether the variable is a list, or a natural number that is more than a constant stream.
fn is_inductive(variable: &Term, equation: &Equation) -> bool {
    let is_natural = variable.is_natural_variable();
    let mut subterms = equation.sides().into_iter().flat_map(Term::subterms);
    let counts = |call: &Term| {
        call.as_builtin().is_none_or(|(op, _)| matches!(op, Replicate | Power | SeriesPower))
            && call.args().iter().any(|arg| arg.ty() == Type::Num && arg.contains(variable))
    };
    match variable.ty() {
        Type::List(_) => equation.contains(variable),
        ty => ty == Type::Num && is_natural && subterms.any(counts),
    }
}
