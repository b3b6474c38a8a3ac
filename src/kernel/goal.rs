//! What has to be proved, and under which hypotheses: a whole statement, or a case of an induction.

use super::{
    Assumption, Builtin, Claim, Op, Rejection, Statement, StatementId, Term, Type, TypeSubstitution,
};
use itertools::Itertools;
use std::sync::Arc;

#[derive(Clone, Debug)]
pub struct Goal(Arc<Task>);

/// Only this module builds one, so a goal is always what its statement calls for.
#[derive(Debug)]
pub struct Task {
    pub(super) id: StatementId,
    pub(super) whole: Arc<Statement>,
    pub(super) part: Part,
    pub assumptions: Vec<Assumption>,
    pub hypothesis: Option<Statement>,
    pub claim: Claim,
}

#[derive(Debug, PartialEq, Eq)]
pub(super) enum Part {
    Whole,
    Base(Term),
    Step(Term),
}

impl Goal {
    pub(super) fn whole(id: StatementId, whole: &Arc<Statement>) -> Goal {
        Goal::at(id, whole, Part::Whole, Statement::clone(whole), None)
    }

    /// The case `0` or `[]` if there are no `parts`, `n + 1` for `[n]`, and `a : as` for `[a, as]`.
    pub(super) fn case(
        id: StatementId,
        whole: &Arc<Statement>,
        variable: &Term,
        parts: &[Term],
    ) -> Result<Goal, Rejection> {
        let natural = variable.is_natural_variable();
        let value = match (variable.ty(), parts) {
            (Type::Num, []) if natural => Term::number(0, Type::Num),
            (Type::Num, [n]) if natural => Builtin::Add.of([n, &Term::number(1, Type::Num)]),
            (Type::List(_), []) => Term::new(Op::Builtin(Builtin::Nil), [], variable.ty()),
            (Type::List(_), [first, rest]) => Builtin::ListCons.of([first, rest]),
            _ => return Err(Rejection::Induction),
        };
        let others: Vec<Term> =
            whole.variables.iter().filter(|other| *other != variable).cloned().collect();
        let is_new = |part: &Term| {
            part.as_variable().is_some_and(|part| natural || !part.natural)
                && !others
                    .iter()
                    .chain(whole.assumptions.iter().flat_map(Assumption::bound))
                    .contains(part)
        };
        let fits = value.is_well_formed() && value.ty() == variable.ty();
        if !(fits && whole.variables.contains(variable) && parts.iter().all(is_new)) {
            return Err(Rejection::Induction);
        }
        let at = |value: &Term| {
            let (variables, values) = (std::slice::from_ref(variable), std::slice::from_ref(value));
            let put =
                |term: &Term| term.substitute(&TypeSubstitution::default(), variables, values);
            Statement {
                variables: others.clone(),
                assumptions: whole
                    .assumptions
                    .iter()
                    .map(|assumption| assumption.map(put))
                    .collect(),
                claim: whole.claim.map(put),
            }
        };
        let part = if parts.is_empty() { Part::Base } else { Part::Step };
        Ok(Goal::at(id, whole, part(variable.clone()), at(&value), parts.last().map(at)))
    }

    fn at(
        id: StatementId,
        whole: &Arc<Statement>,
        part: Part,
        own: Statement,
        hypothesis: Option<Statement>,
    ) -> Goal {
        let Statement { assumptions, claim, .. } = own;
        Goal(Arc::new(Task { id, whole: whole.clone(), part, assumptions, hypothesis, claim }))
    }

    /// Whether an assumption or the hypothesis speaks of this one value of `variable`.
    pub fn constrains(&self, variable: &Term) -> bool {
        self.assumptions.iter().any(|assumption| assumption.has_free(variable))
            || self.hypothesis_constrains(variable)
    }

    pub fn hypothesis_constrains(&self, variable: &Term) -> bool {
        self.hypothesis.as_ref().is_some_and(|hypothesis| hypothesis.has_free(variable))
    }
}

impl std::ops::Deref for Goal {
    type Target = Task;
    fn deref(&self) -> &Task {
        &self.0
    }
}

impl PartialEq for Goal {
    fn eq(&self, other: &Goal) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
    }
}
