//! What a link `⊂` demands of its two ends.

use super::{Builtin, Definitions, Equation, Formula, Goal, Op, Term, TypeSubstitution};
use itertools::Itertools;

/// An equation for `x`, which is [`Op::Unknown`]: a stream, or the tuple of a system.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct LinkEquation {
    /// Variables of the goal.
    pub parameters: Vec<Term>,
    /// Each is `x patterns… = body`. Each pattern is its parameter, or one of that one's cases.
    pub clauses: Vec<Equation>,
    /// The `h` of `given head x = h`.
    pub given_head: Option<Term>,
}

/// The equations that make one stream a solution of a link's equation.
pub struct Obligations {
    /// The stream is χ of itself, in each clause.
    pub fixed_points: Formula,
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
    #[error("the equation goes by the cases of a variable that something is assumed of")]
    Constrained(Term),
    #[error("a recursive call gives a parameter a value that is not known to have its sign")]
    NotNatural { parameter: Term, argument: Term },
}

impl Obligations {
    pub fn all(self) -> Formula {
        let assumptions = self.assumptions.into_iter().map(|(_, equation)| equation);
        self.fixed_points.into_iter().chain(self.head).chain(assumptions).collect()
    }
}

impl LinkEquation {
    /// `x parameters = body`
    pub fn new(parameters: Vec<Term>, body: Term, given_head: Option<Term>) -> LinkEquation {
        let unknown = Term::new(Op::Unknown, parameters.iter().cloned(), body.ty());
        LinkEquation { parameters, clauses: vec![Equation::new(unknown, body)], given_head }
    }

    /// That of the first clause, which is the only one unless the equation goes by cases.
    pub fn body(&self) -> &Term {
        &self.clauses[0].right
    }

    /// The [`body`](Self::body) at `solution`, which is read as a function of the parameters.
    pub fn at(&self, solution: &Term) -> Term {
        self.solved(self.body(), solution)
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
        let sides = || self.clauses.iter().flat_map(Equation::sides);
        // A variable that an assumption binds would be captured when arguments are put into it.
        if !parameters_fit
            || sides().any(|side| side.ty() != solution.ty())
            || sides().chain(&self.parameters).chain([solution]).any(is_bound)
        {
            return Err(LinkFault::Malformed);
        }
        let mut assumptions = Vec::new();
        for Equation { left, right } in &self.clauses {
            self.check_cases(left.args(), solution, goal)?;
            for call in right.subterms().filter(|term| *term.op() == Op::Unknown) {
                let arguments =
                    call.args().iter().map(|it| self.solved(it, solution)).collect_vec();
                self.check_call(&arguments, goal, definitions)?;
                for (index, assumption) in goal.assumptions.iter().enumerate() {
                    let again = assumption.equation().map(|side| self.called(side, &arguments));
                    if again != assumption.equation() {
                        assumptions.push((index, again));
                    }
                }
            }
        }
        let solved = |clause: &Equation| clause.map(|side| self.solved(side, solution));
        let head = |head: &Term| Equation::new(Builtin::Head.of([solution]), head.clone());
        Ok(Obligations {
            fixed_points: self.clauses.iter().map(solved).collect(),
            head: self.given_head.as_ref().map(head),
            assumptions,
        })
    }

    /// The variables of a case must range over all values, and mean nothing else.
    fn check_cases(
        &self,
        patterns: &[Term],
        solution: &Term,
        goal: &Goal,
    ) -> Result<(), LinkFault> {
        for (parameter, pattern) in self.parameters.iter().zip(patterns).filter(|(p, a)| p != a) {
            if let Some(variable) =
                pattern.variables().chain([parameter]).find(|v| goal.constrains(v))
            {
                return Err(LinkFault::Constrained(variable.clone()));
            }
            let is_taken =
                |it| it != parameter && (solution.contains(it) || self.parameters.contains(it));
            if self.given_head.is_some() || pattern.variables().any(is_taken) {
                return Err(LinkFault::Malformed);
            }
        }
        Ok(())
    }

    fn check_call(
        &self,
        arguments: &[Term],
        goal: &Goal,
        definitions: &Definitions,
    ) -> Result<(), LinkFault> {
        for (parameter, argument) in self.parameters.iter().zip(arguments).filter(|(p, a)| p != a) {
            if goal.hypothesis_constrains(parameter) {
                return Err(LinkFault::HypothesisFixes(parameter.clone()));
            }
            if !definitions.has_sign(argument, parameter.variable_sign()) {
                let (parameter, argument) = (parameter.clone(), argument.clone());
                return Err(LinkFault::NotNatural { parameter, argument });
            }
        }
        Ok(())
    }

    /// `term` at the `arguments` of a recursive call.
    pub fn called(&self, term: &Term, arguments: &[Term]) -> Term {
        term.substitute(&TypeSubstitution::default(), &self.parameters, arguments)
    }

    /// `term` with `solution` for the unknown.
    pub fn solved(&self, term: &Term, solution: &Term) -> Term {
        term.replace(&mut |call| {
            let arguments =
                || call.args().iter().map(|arg| self.solved(arg, solution)).collect_vec();
            (*call.op() == Op::Unknown).then(|| self.called(solution, &arguments()))
        })
    }
}
