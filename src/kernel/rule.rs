//! Definitions, theorems and hypotheses in one shape, ready to be instantiated.

use super::{Assumption, Equation, Formula, Statement, Term, TypeSubstitution};
use itertools::Itertools;

/// For all `variables`, the `conditions` imply the `conclusions`.
#[derive(Clone, Debug)]
pub struct Rule {
    pub variables: Vec<Term>,
    pub conditions: Vec<Assumption>,
    pub conclusions: Formula,
}

impl Rule {
    pub fn of_definition(equation: &Equation) -> Rule {
        Rule {
            variables: equation.left.variables().cloned().collect(),
            conditions: vec![],
            conclusions: vec![equation.clone()],
        }
    }

    pub fn of_assumption(assumption: &Assumption) -> Rule {
        let variables = assumption.bound().to_vec();
        Rule { variables, conditions: vec![], conclusions: vec![assumption.equation()] }
    }

    pub fn of_statement(statement: &Statement, implication: usize) -> Option<Rule> {
        let (premises, conclusions) = *statement.claim.implications().get(implication)?;
        let premises = premises
            .iter()
            .cloned()
            .map(|equation| Assumption::Equation { bound: vec![], equation });
        Some(Rule {
            variables: statement.variables.clone(),
            conditions: statement.assumptions.iter().cloned().chain(premises).collect(),
            conclusions: conclusions.to_vec(),
        })
    }

    /// The variables that the conditions bind.
    pub fn bound(&self) -> Vec<Term> {
        self.conditions.iter().flat_map(Assumption::bound).unique().cloned().collect()
    }

    /// The conditions and the conclusions, with `values` for the variables and `witnesses` for
    /// the bound ones.
    pub fn instance(
        &self,
        types: &TypeSubstitution,
        values: &[Term],
        witnesses: &[Term],
    ) -> (Formula, Formula) {
        let variables = [&self.variables[..], &self.bound()].concat();
        let values = [values, witnesses].concat();
        let instance =
            |equation: &Equation| equation.map(|side| side.substitute(types, &variables, &values));
        (
            self.conditions.iter().map(|condition| instance(&condition.equation())).collect(),
            self.conclusions.iter().map(instance).collect(),
        )
    }
}
