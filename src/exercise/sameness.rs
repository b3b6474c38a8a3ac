//! Whether statements of two theories are the same but for names, down to every definition that
//! they rest on. Each comparison has the sheet's side first.

use crate::kernel::{
    Assumption, Claim, Equation, Op, Statement, StatementId, Symbol, Term, Theory, Type,
};
use indexmap::IndexMap;

pub enum Difference {
    Statement,
    /// The answer's.
    Definition(Symbol),
}

#[derive(Clone)]
pub struct Sameness<'a> {
    sheet: &'a Theory,
    answer: &'a Theory,
    /// From the answer's symbols to the sheet's. Were one to stand for two that are defined alike,
    /// an equation between those would need no proof.
    symbols: IndexMap<Symbol, Symbol>,
    /// How many of these have had their definitions compared.
    compared: usize,
}

/// What corresponds within one statement or equation.
#[derive(Default)]
struct Renaming {
    variables: Vec<(Term, Term)>,
    types: Vec<(Type, Type)>,
    symbols: Vec<(Symbol, Symbol)>,
}

impl<'a> Sameness<'a> {
    pub fn new(sheet: &'a Theory, answer: &'a Theory) -> Self {
        Sameness { sheet, answer, symbols: IndexMap::new(), compared: 0 }
    }

    /// The result knows which symbols correspond, and holds further statements to that.
    pub fn of_statements(mut self, a: StatementId, b: StatementId) -> Result<Self, Difference> {
        let mut renaming = Renaming::default();
        let is_same = renaming.statements(self.sheet.statement(a), self.answer.statement(b));
        if !is_same || !self.adopt(renaming) {
            return Err(Difference::Statement);
        }
        while let Some((b, a)) = self.symbols.get_index(self.compared) {
            let (a, b) = (a.clone(), b.clone());
            if !self.definitions(&a, &b) {
                return Err(Difference::Definition(b));
            }
            self.compared += 1;
        }
        Ok(self)
    }

    /// The cases are disjoint, so their order does not matter.
    fn definitions(&mut self, a: &Symbol, b: &Symbol) -> bool {
        let (sheet, answer) = (&self.sheet.definitions, &self.answer.definitions);
        let Some((a, b)) = sheet.get(a).zip(answer.get(b)) else { return false };
        let mut has_counterpart = |wanted: &Equation| {
            let renaming = b.equations.iter().find_map(|given| {
                let mut renaming = Renaming::default();
                renaming.equations(wanted, given).then_some(renaming)
            });
            renaming.is_some_and(|renaming| self.adopt(renaming))
        };
        a.equations.len() == b.equations.len() && a.equations.iter().all(&mut has_counterpart)
    }

    fn adopt(&mut self, renaming: Renaming) -> bool {
        renaming.symbols.into_iter().all(|(a, b)| *self.symbols.entry(b).or_insert(a.clone()) == a)
    }
}

impl Renaming {
    fn statements(&mut self, a: &Statement, b: &Statement) -> bool {
        let mut formulas = |a: &[Equation], b: &[Equation]| all(a, b, |a, b| self.equations(a, b));
        let claims = match (&a.claim, &b.claim) {
            (Claim::Holds(a), Claim::Holds(b)) => formulas(a, b),
            (Claim::Equivalent(a, c), Claim::Equivalent(b, d)) => formulas(a, b) && formulas(c, d),
            _ => false,
        };
        claims && all(&a.assumptions, &b.assumptions, |a, b| self.assumptions(a, b))
    }

    fn assumptions(&mut self, a: &Assumption, b: &Assumption) -> bool {
        let is_same = self.equations(&a.equation(), &b.equation());
        let mut bound =
            self.variables.extract_if(.., |(x, y)| a.bound().contains(x) || b.bound().contains(y));
        is_same && bound.all(|(x, y)| a.bound().contains(&x) && b.bound().contains(&y))
    }

    fn equations(&mut self, a: &Equation, b: &Equation) -> bool {
        self.terms(&a.left, &b.left) && self.terms(&a.right, &b.right)
    }

    fn terms(&mut self, a: &Term, b: &Term) -> bool {
        let operations = match (a.op(), b.op()) {
            (Op::Variable(x), Op::Variable(y)) => {
                x.sign == y.sign && pair(&mut self.variables, a, b)
            }
            (Op::Defined(a), Op::Defined(b)) => {
                self.symbols.push((a.clone(), b.clone()));
                true
            }
            (Op::Lambda(a), Op::Lambda(b)) => self.terms(a, b),
            (a, b) => a == b,
        };
        operations && self.types(a.ty(), b.ty()) && all(a.args(), b.args(), |a, b| self.terms(a, b))
    }

    fn types(&mut self, a: Type, b: Type) -> bool {
        use Type::*;
        match (a, b) {
            (Any(_), Any(_)) | (Numeric(_), Numeric(_)) => pair(&mut self.types, &a, &b),
            (Stream(a), Stream(b)) | (List(a), List(b)) => self.types(*a, *b),
            (Function(a, c), Function(b, d)) | (Pair(a, c), Pair(b, d)) => {
                self.types(*a, *b) && self.types(*c, *d)
            }
            _ => a == b,
        }
    }
}

/// Pairs the two, unless either has another partner.
fn pair<T: Clone + Eq>(pairs: &mut Vec<(T, T)>, a: &T, b: &T) -> bool {
    match pairs.iter().find(|(x, y)| x == a || y == b) {
        Some((x, y)) => x == a && y == b,
        None => {
            pairs.push((a.clone(), b.clone()));
            true
        }
    }
}

fn all<T>(a: &[T], b: &[T], mut are_same: impl FnMut(&T, &T) -> bool) -> bool {
    a.len() == b.len() && a.iter().zip(b).all(|(a, b)| are_same(a, b))
}
