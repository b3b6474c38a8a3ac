//! Values of variables for which assumptions certainly hold.
//!
//! Agreement on a prefix is not certainty. So an assumption is either solved for a variable, and
//! holds by construction, or is checked by a method that covers all elements and all arguments.

mod certain;
mod linear;
mod solve;
mod symbolic;
mod unfold;

use super::budget::Outcome;
use super::machine::{Kind, Machine};
use super::samples::sign_of;
use super::variables_of;
use crate::kernel::{Assumption, Definitions, Equation, Sign, Term};
use indexmap::IndexSet;

#[derive(Clone, Default)]
pub struct Conditions {
    /// Variables and their values, which mention no variable that was solved earlier. A value that
    /// mentions its own variable is guarded.
    solved: Vec<(Term, Term)>,
    /// What has to be checked for each sample. No bound variable is also a free one.
    checks: Vec<Assumption>,
    /// Solved variables whose values have to be checked for their signs.
    signed: Vec<Term>,
}

impl Conditions {
    /// Conditions that check every assumption, and solve none.
    pub fn checking(assumptions: impl IntoIterator<Item = Assumption>) -> Conditions {
        let checks = assumptions.into_iter().map(with_distinct_bound_variables).collect();
        Conditions { checks, ..Conditions::default() }
    }

    /// Conditions that imply these, with as many assumptions solved as possible.
    pub fn solved(&self, definitions: &Definitions) -> Conditions {
        solve::solve(definitions, self.checks.clone())
    }

    /// Whether solving may have lost values that meet the assumptions.
    pub fn is_narrowed(&self) -> bool {
        let is_exact = self.checks.is_empty() && self.signed.is_empty();
        !is_exact && !self.solved.is_empty()
    }

    pub fn solution(&self, variable: &Term) -> Option<&Term> {
        self.solved.iter().find(|(solved, _)| solved == variable).map(|(_, value)| value)
    }

    /// The variables to choose values for, so that these conditions and `terms` can be evaluated.
    pub fn free_variables<'t>(&self, terms: impl IntoIterator<Item = &'t Term>) -> IndexSet<Term> {
        let mut variables = variables_of(terms);
        variables.extend(variables_of(self.solved.iter().map(|(_, value)| value)));
        for check in &self.checks {
            let mentioned = variables_of(check.equation().sides());
            variables.extend(mentioned.into_iter().filter(|v| !check.bound().contains(v)));
        }
        variables.retain(|variable| self.solution(variable).is_none());
        variables
    }

    /// Gives the solved variables their values, from those of the free ones, and tells whether
    /// everything certainly holds.
    pub fn establish(&self, machine: &mut Machine) -> Outcome<bool> {
        for (variable, value) in self.solved.iter().rev() {
            let value = if value.contains(variable) {
                let step = machine.load(&Term::lambda(variable, value))?;
                machine.make(Kind::FixedPoint, &[step])?
            } else {
                machine.load(value)?
            };
            machine.variables.insert(variable.clone(), value);
        }
        for variable in &self.signed {
            let value = machine.load(variable)?;
            let sign = machine.exact(value)?.as_rational().map_or(Sign::Any, sign_of);
            if sign < variable.variable_sign() {
                return Ok(false);
            }
        }
        for check in &self.checks {
            if !holds(machine, check)? {
                return Ok(false);
            }
        }
        Ok(true)
    }
}

fn holds(machine: &mut Machine, assumption: &Assumption) -> Outcome<bool> {
    if let Assumption::Differ(a, b) = assumption {
        let pair = [machine.load(a)?, machine.load(b)?];
        return Ok(machine.difference(pair, a.ty(), 1)?.is_some());
    }
    for (variable, id) in assumption.bound().iter().zip(0..) {
        let opaque = machine.make(Kind::Opaque(id), &[])?;
        machine.variables.insert(variable.clone(), opaque);
    }
    let Equation { left, right } = assumption.equation();
    let pair = [machine.load(&left)?, machine.load(&right)?];
    certain::are_equal(machine, pair, left.ty(), assumption.bound().len() as u32)
}

/// An induction hypothesis binds the very variables that the goal has free.
fn with_distinct_bound_variables(assumption: Assumption) -> Assumption {
    let Assumption::Equation { bound, equation } = assumption else { return assumption };
    let renamed: Vec<Term> = bound
        .iter()
        .zip(0..)
        .map(|(old, id)| Term::variable("∀", id, Sign::Any, old.ty()))
        .collect();
    let equation = equation.map(|side| side.substitute(&Default::default(), &bound, &renamed));
    let used = renamed.into_iter().filter(|variable| equation.contains(variable)).collect();
    Assumption::Equation { bound: used, equation }
}
