//! What has to be proved, and under which hypotheses: a whole statement, or a case of a goal.

use super::{
    Assumption, Builtin, Claim, Definitions, Equation, Op, Rational, Rejection, Sign, Statement,
    StatementId, Term, Type, TypeSubstitution, pattern,
};
use itertools::Itertools;
use std::sync::Arc;

/// `case n + k` has a hypothesis for no more than this many of `n`, `n + 1`, …
const MAX_PREDECESSORS: u8 = 8;

#[derive(Clone, Debug)]
pub struct Goal(Arc<Task>);

/// Only this module builds one, so a goal is always what its statement calls for.
#[derive(Debug)]
pub struct Task {
    pub id: StatementId,
    pub(super) whole: Arc<Statement>,
    /// `None` for the whole statement.
    pub origin: Option<(Goal, Case)>,
    pub variables: Vec<Term>,
    /// Those of the statement, and then `subject = pattern` for each case on a compound term.
    pub assumptions: Vec<Assumption>,
    /// Those of the outer inductions first.
    pub hypotheses: Vec<Statement>,
    pub claim: Claim,
}

/// `subject` matches `pattern`. The subject of an induction is a variable.
#[derive(Clone, Debug)]
pub struct Case {
    pub subject: Term,
    pub pattern: Term,
    pub is_induction: bool,
}

impl Goal {
    pub(super) fn whole(id: StatementId, whole: &Arc<Statement>) -> Goal {
        let Statement { variables, assumptions, claim } = Statement::clone(whole);
        let (whole, hypotheses) = (whole.clone(), Vec::new());
        Goal(Arc::new(Task { id, whole, origin: None, variables, assumptions, hypotheses, claim }))
    }

    /// A variable is replaced by the pattern; of any other subject, it is assumed that it matches.
    pub fn case(&self, case: Case, definitions: &Definitions) -> Result<Goal, Rejection> {
        let Case { subject, pattern, is_induction } = &case;
        let others = self.variables.iter().filter(|it| *it != subject).cloned().collect_vec();
        let is_variable = subject.as_variable().is_some();
        let is_new = |part: &Term| {
            let captures = |it: &Statement| it.has_free(subject) && it.variables.contains(part);
            !others.iter().chain(self.assumptions.iter().flat_map(Assumption::bound)).contains(part)
                && !self.hypotheses.iter().any(captures)
        };
        let fits = pattern::fits(pattern, subject, definitions)
            && pattern.variables().all(is_new)
            && subject.variables().all(|variable| self.variables.contains(variable))
            && subject.subterms_and_bodies().all(|part| *part.op() != Op::Unknown)
            && (!is_induction || (is_variable && !self.hypothesis_constrains(subject)));
        if !fits {
            return Err(Rejection::Induction);
        }
        let (variables, hypotheses) = (self.variables.clone(), self.hypotheses.iter());
        let mut own = Statement {
            variables,
            assumptions: self.assumptions.clone(),
            claim: self.claim.clone(),
        };
        let mut hypotheses = hypotheses.cloned().collect_vec();
        if is_variable {
            for hypothesis in hypotheses.iter_mut().filter(|it| it.has_free(subject)) {
                *hypothesis = at(hypothesis, subject, pattern);
            }
            if *is_induction {
                own.variables = others.clone();
                own.variables.retain(|variable| !self.hypothesis_constrains(variable));
                hypotheses.extend(self.induction_hypotheses(&own, subject, pattern));
            }
            own = at(&own, subject, pattern);
        } else {
            let equation = Equation::new(subject.clone(), pattern.clone());
            own.assumptions.push(Assumption::Equation { bound: Vec::new(), equation });
        }
        let variables = others.iter().chain(pattern.variables()).cloned().collect();
        let Statement { assumptions, claim, .. } = own;
        let (id, whole, origin) = (self.id, self.whole.clone(), Some((self.clone(), case)));
        Ok(Goal(Arc::new(Task { id, whole, origin, variables, assumptions, hypotheses, claim })))
    }

    /// `general` at values of `subject` that are smaller than `pattern`: at each tail of a list, at
    /// the predecessors of `n + k`, and at all smaller naturals unless it is `0` or `n + 1`.
    fn induction_hypotheses(
        &self,
        general: &Statement,
        subject: &Term,
        pattern: &Term,
    ) -> Vec<Statement> {
        let Some(pattern::Linear { factor, variable, offset }) = pattern::linear(pattern) else {
            let rest = |list: &Term| list.is(Builtin::ListCons).then(|| list.args()[1].clone());
            let tails = std::iter::successors(rest(pattern), rest);
            return tails.map(|tail| at(general, subject, &tail)).collect();
        };
        let mut hypotheses = Vec::new();
        if let Some(n) = variable.filter(|_| factor.is_one()) {
            for j in (0..MAX_PREDECESSORS).take_while(|j| Rational::from(*j) < offset) {
                let later = Builtin::Add.of([n, &Term::number(j, Type::Num)]);
                hypotheses.push(at(general, subject, if j == 0 { n } else { &later }));
            }
        }
        if factor != offset || factor > Rational::ONE {
            let bound = self.assumptions.iter().flat_map(Assumption::bound);
            let taken = self.variables.iter().chain(bound).chain(pattern.variables());
            let taken = taken.filter_map(Term::as_variable).map(|it| &*it.name).collect_vec();
            let mut name = String::from("m");
            while taken.contains(&&*name) {
                name.push('\'');
            }
            let smaller = Term::variable(name, 0, subject.variable_sign(), Type::Num);
            let mut strong = at(general, subject, &smaller);
            let equation = Equation::less(&smaller, pattern);
            strong.assumptions.push(Assumption::Equation { bound: Vec::new(), equation });
            strong.variables.push(smaller);
            hypotheses.push(strong);
        }
        // A smaller value must be in the range of the subject.
        hypotheses.retain(|_| subject.variable_sign() == Sign::Natural);
        hypotheses
    }

    /// This goal, the one that it is a case of, and so on up to the whole statement.
    pub fn ancestry(&self) -> impl Iterator<Item = &Goal> {
        std::iter::successors(Some(self), |goal| goal.origin.as_ref().map(|(parent, _)| parent))
    }

    /// Whether it is one of `goals`, or has complete cases that they cover.
    pub(super) fn is_covered_by(&self, goals: &[Goal]) -> bool {
        let mut cases: Vec<(&Goal, &Case)> = Vec::new();
        for goal in goals.iter().flat_map(Goal::ancestry) {
            match &goal.origin {
                Some((parent, case)) if parent == self && cases.iter().all(|it| it.0 != goal) => {
                    cases.push((goal, case))
                }
                _ => {}
            }
        }
        let patterns = cases.iter().map(|(_, case)| case.pattern.clone()).collect_vec();
        let subject = cases.iter().map(|(_, case)| &case.subject).all_equal_value();
        goals.contains(self)
            || (subject.is_ok_and(|subject| pattern::cover(subject.ty(), &patterns).is_ok())
                && cases.iter().all(|(goal, _)| goal.is_covered_by(goals)))
    }

    /// The positions of the assumptions that its cases added.
    pub fn case_assumptions(&self) -> std::ops::Range<usize> {
        self.whole.assumptions.len()..self.assumptions.len()
    }

    /// Whether an assumption or a hypothesis speaks of this one value of `variable`.
    pub fn constrains(&self, variable: &Term) -> bool {
        self.assumptions.iter().any(|assumption| assumption.has_free(variable))
            || self.hypothesis_constrains(variable)
    }

    pub fn hypothesis_constrains(&self, variable: &Term) -> bool {
        self.hypotheses.iter().any(|hypothesis| hypothesis.has_free(variable))
    }
}

fn at(statement: &Statement, variable: &Term, value: &Term) -> Statement {
    let (variables, values) = (std::slice::from_ref(variable), std::slice::from_ref(value));
    statement.map(|term| term.substitute(&TypeSubstitution::default(), variables, values))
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
