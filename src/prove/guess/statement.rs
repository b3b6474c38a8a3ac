//! Makes statements, and tests them on samples.

use crate::elaborate::Scope;
use crate::eval::{Budget, Sampler};
use crate::kernel::{
    Assumption, Builtin, Claim, Definitions, Equation, Sign, Statement, Term, Type,
};
use itertools::Itertools;

const SAMPLES: usize = 3;
/// The second length is for streams whose elements are costly.
const PREFIXES: [usize; 2] = [18, 6];

/// Hands out variables whose names hide nothing.
#[derive(Clone)]
pub struct Names<'a> {
    scope: &'a Scope,
    taken: Vec<String>,
}

impl<'a> Names<'a> {
    pub fn avoiding<'t>(scope: &'a Scope, terms: impl IntoIterator<Item = &'t Term>) -> Self {
        let variables = variables(terms);
        let taken = variables.iter().filter_map(|it| Some(it.as_variable()?.name.to_string()));
        Names { scope, taken: taken.collect() }
    }

    /// As if only the variables of `terms` were taken.
    pub fn only_avoiding<'t>(&self, terms: impl IntoIterator<Item = &'t Term>) -> Self {
        Names::avoiding(self.scope, terms)
    }

    pub fn variable(&mut self, ty: Type, natural: bool) -> Term {
        let stems: &[&str] = match ty {
            Type::Stream(_) => &["s", "t", "u", "v", "w"],
            Type::List(_) => &["xs", "ys", "zs"],
            Type::Function(..) => &["f", "g", "h"],
            Type::Num if natural => &["n", "m", "k"],
            _ => &["a", "b", "c", "d"],
        };
        Term::variable(
            self.name(stems),
            0,
            if natural { crate::kernel::Sign::Natural } else { crate::kernel::Sign::Any },
            ty,
        )
    }

    pub fn name(&mut self, stems: &[&str]) -> String {
        let numbered = (1..).map(|number| format!("{}{number}", stems[0]));
        let mut names = stems.iter().map(|stem| stem.to_string()).chain(numbered);
        let is_free =
            |name: &String| !self.taken.contains(name) && self.scope.symbol(name).is_none();
        let name = names.find(is_free).unwrap_or_default();
        self.taken.push(name.clone());
        name
    }
}

/// In the order in which they appear.
pub fn variables<'t>(terms: impl IntoIterator<Item = &'t Term>) -> Vec<Term> {
    let subterms = terms.into_iter().flat_map(Term::subterms);
    subterms.filter(|term| term.as_variable().is_some()).unique().cloned().collect()
}

/// `equation` for all values of its variables that meet the `assumptions`.
pub fn statement_of(equation: &Equation, assumptions: &[Assumption]) -> Statement {
    let assumed = assumptions.iter().map(Assumption::equation).collect_vec();
    let mut variables = variables([equation].into_iter().chain(&assumed).flat_map(Equation::sides));
    variables.retain(|variable| !assumptions.iter().any(|it| it.bound().contains(variable)));
    variables.sort_by_key(|variable| variable.as_variable().map(|it| it.name.clone()));
    let claim = Claim::Holds(vec![equation.clone()]);
    Statement { variables, assumptions: assumptions.to_vec(), claim }
}

/// `None` if the equation cannot be written down, or cannot be evaluated.
pub fn seems_true(
    definitions: &Definitions,
    equation: &Equation,
    assumptions: &[Assumption],
) -> Option<bool> {
    let mut powers = equation.sides().into_iter().flat_map(Term::subterms);
    let is_unnatural =
        |term: &Term| term.is(Builtin::Power) && definitions.sign(&term.args()[1]) < Sign::Natural;
    if !equation.is_well_formed() || powers.any(is_unnatural) {
        return None;
    }
    let samples = if equation.sides().iter().any(|it| it.has_variable()) { SAMPLES } else { 1 };
    PREFIXES.into_iter().find_map(|elements| {
        let mut sampler = Sampler::new(definitions, assumptions, Budget::REFUTATION);
        for sample in 0..samples {
            let [left, right] =
                equation.sides().map(|it| sampler.fingerprint(it, sample, elements));
            if left? != right? {
                return Some(false);
            }
        }
        Some(true)
    })
}
