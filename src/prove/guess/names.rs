//! New variables, and the patterns and statements that bind them.

use crate::elaborate::Scope;
use crate::kernel::Builtin::*;
use crate::kernel::{Assumption, Claim, Equation, Op, Sign, Statement, Term, Type};
use crate::prove::simplify::{Obstacle, Shape};
use itertools::Itertools;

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

    pub fn variable(&mut self, ty: Type, sign: Sign) -> Term {
        let stems: &[&str] = match ty {
            Type::Stream(_) => &["s", "t", "u", "v", "w"],
            Type::List(_) => &["xs", "ys", "zs"],
            Type::Function(..) => &["f", "g", "h"],
            Type::Bool | Type::Pair(..) => &["p", "q", "r"],
            Type::Num if sign > Sign::Any => &["n", "m", "k"],
            _ => &["a", "b", "c", "d"],
        };
        Term::variable(self.name(stems), 0, sign.min(Sign::Natural), ty)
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

    /// The cases of the subject. If that is a variable, what is left of it keeps its name.
    pub fn patterns(&mut self, Obstacle { subject, shape }: &Obstacle) -> Vec<Term> {
        let sign = if subject.ty() == Type::Num { Sign::Natural } else { subject.variable_sign() };
        let rest = match subject.as_variable() {
            Some(_) => subject.clone(),
            None => self.variable(subject.ty(), sign),
        };
        let number = |value: u8| Term::number(value, Type::Num);
        match (*shape, subject.ty()) {
            (Shape::Naturals { start, stride }, _) => {
                let multiple =
                    if stride == 1 { rest } else { Multiply.of([&number(stride), &rest]) };
                let later = (start..start + stride).map(|it| Add.of([&multiple, &number(it)]));
                (0..start).map(number).chain(later).collect()
            }
            (Shape::Lists { length }, Type::List(element)) => {
                let items = (0..length).map(|_| self.variable(*element, sign)).collect_vec();
                let list = |items: &[Term], end: Term| {
                    items.iter().rfold(end, |list, item| ListCons.of([item, &list]))
                };
                let empty = Term::new(Op::Builtin(Nil), [], subject.ty());
                let short = (0..items.len()).map(|count| list(&items[..count], empty.clone()));
                short.chain([list(&items, rest)]).collect()
            }
            _ => vec![Term::truth(true), Term::truth(false)],
        }
    }
}

/// In the order in which they appear.
pub fn variables<'t>(terms: impl IntoIterator<Item = &'t Term>) -> Vec<Term> {
    terms.into_iter().flat_map(Term::variables).unique().cloned().collect()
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
