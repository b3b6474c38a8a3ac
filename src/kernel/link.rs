//! What a link `⊂` demands of its two ends.

use super::{
    Builtin, Definitions, Equation, Formula, Goal, LinkEquation, Op, Sign, Term, TypeSubstitution,
};
use itertools::Itertools;

/// The equations that make one stream a solution of a link's equation.
pub struct Obligations {
    /// The stream is χ of itself.
    pub fixed_point: Equation,
    /// Its head is as given.
    pub head: Option<Equation>,
    /// The assumptions on the parameters hold again at each recursive call, by assumption.
    pub assumptions: Vec<(usize, Equation)>,
}

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum LinkFault {
    #[error("the link is malformed")]
    Malformed,
    #[error("a recursive call changes a variable that the induction hypothesis fixes")]
    HypothesisFixes(Term),
    #[error("a recursive call gives a natural parameter a value that is not known to be natural")]
    NotNatural { parameter: Term, argument: Term },
}

impl Obligations {
    pub fn all(self) -> Formula {
        let assumptions = self.assumptions.into_iter().map(|(_, equation)| equation);
        std::iter::once(self.fixed_point).chain(self.head).chain(assumptions).collect()
    }
}

impl LinkEquation {
    /// χ at `solution`, which is read as a function of the parameters.
    pub fn at(&self, solution: &Term) -> Term {
        self.solved(&self.body, solution)
    }

    pub fn obligations(
        &self,
        solution: &Term,
        goal: &Goal,
        definitions: &Definitions,
    ) -> Result<Obligations, LinkFault> {
        let is_bound = |term: &Term| {
            goal.assumptions.iter().any(|a| a.bound().iter().any(|v| term.contains(v)))
        };
        let parameters_fit = self.parameters.iter().all_unique()
            && self.parameters.iter().all(|parameter| parameter.as_variable().is_some());
        // A variable that an assumption binds would be captured when arguments are put into it.
        if !parameters_fit
            || solution.ty() != self.body.ty()
            || is_bound(solution)
            || is_bound(&self.body)
            || self.parameters.iter().any(is_bound)
        {
            return Err(LinkFault::Malformed);
        }
        let mut assumptions = Vec::new();
        for call in self.body.subterms().filter(|term| *term.op() == Op::Unknown) {
            let arguments: Vec<Term> =
                call.args().iter().map(|arg| self.solved(arg, solution)).collect();
            for (parameter, argument) in
                self.parameters.iter().zip(&arguments).filter(|(p, a)| p != a)
            {
                if goal.hypothesis_constrains(parameter) {
                    return Err(LinkFault::HypothesisFixes(parameter.clone()));
                }
                if parameter.is_natural_variable() && definitions.sign(argument) < Sign::Natural {
                    let (parameter, argument) = (parameter.clone(), argument.clone());
                    return Err(LinkFault::NotNatural { parameter, argument });
                }
            }
            for (index, assumption) in goal.assumptions.iter().enumerate() {
                let again = assumption.equation().map(|side| self.called(side, &arguments));
                if again != assumption.equation() {
                    assumptions.push((index, again));
                }
            }
        }
        Ok(Obligations {
            fixed_point: Equation::new(solution.clone(), self.at(solution)),
            head: self
                .given_head
                .clone()
                .map(|head| Equation::new(Builtin::Head.of([solution]), head)),
            assumptions,
        })
    }

    /// `term` at the `arguments` of a recursive call.
    pub fn called(&self, term: &Term, arguments: &[Term]) -> Term {
        term.substitute(&TypeSubstitution::default(), &self.parameters, arguments)
    }

    fn solved(&self, term: &Term, solution: &Term) -> Term {
        term.replace(&mut |call| {
            let arguments =
                || call.args().iter().map(|arg| self.solved(arg, solution)).collect_vec();
            (*call.op() == Op::Unknown).then(|| self.called(solution, &arguments()))
        })
    }
}
