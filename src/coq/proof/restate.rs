//! The kernel says an order or a difference as an equation, and a Coq user as a relation.

use crate::coq::text::{Scope, apply};
use crate::coq::{Code, Export, Outcome};
use crate::kernel::{Assumption, Claim, Equation, Statement, Term, Type};

/// Between the kernel's equations and the relations of a readable statement.
#[derive(Clone, Copy, PartialEq)]
pub enum Direction {
    ToReadable,
    ToKernel,
}

/// `(a, b, true)` if it is stated as `a < b`, and `(a, b, false)` if as `b <= a`.
pub fn stated_order(equation: &Equation) -> Option<(&Term, &Term, bool)> {
    equation.as_order().filter(|(a, b, holds)| {
        *equation == if *holds { Equation::less(a, b) } else { Equation::at_most(b, a) }
    })
}

impl Export<'_> {
    pub(in crate::coq) fn restated(
        &self,
        scope: &Scope,
        statement: &Statement,
        proof: &str,
        to: Direction,
    ) -> Outcome {
        let Statement { variables, assumptions, claim } = statement;
        let differs = assumptions.iter().any(|it| matches!(it, Assumption::Differ(..)));
        if !differs && !statement.equations().any(|it| stated_order(&it).is_some()) {
            return Ok(proof.into());
        }
        self.page.function(|| {
            let mut scope = self.bind_variables(scope, variables);
            for assumption in assumptions {
                let restated = self.restated_assumption(&scope, assumption, to)?;
                scope.assumptions.push(restated);
            }
            let proof = self.as_supposed(&scope, proof, variables)?;
            let (left, right) = match claim {
                Claim::Holds(formula) => return self.restated_formula(&scope, formula, proof, to),
                Claim::Equivalent(left, right) => (left, right),
            };
            let said = |formula, way| Ok(self.page.conjunction(&self.said(&scope, formula, way)?));
            let both_ways = |way| -> Outcome<_> {
                let [a, b]: [Outcome; 2] = [said(left, way), said(right, way)];
                let (a, b) = (a?, b?);
                Ok([format!("({a} -> {b})"), format!("({b} -> {a})")])
            };
            let proofs = self.page.conjuncts(&both_ways(to.back())?, proof);
            let implication = |(proof, (from, onto)): (&Code, (_, _))| {
                self.page.function(|| {
                    let given = self.page.binder(&said(from, to)?);
                    let given = self.restated_formula(&scope, from, given, to.back())?;
                    self.restated_formula(&scope, onto, apply(proof, &[given]), to)
                })
            };
            let ways = proofs.iter().zip([(&left[..], &right[..]), (right, left)]);
            Ok(self
                .page
                .conjoin(&both_ways(to)?, &ways.map(implication).collect::<Outcome<Vec<_>>>()?))
        })
    }

    /// Adds a binder for the assumption as it is said `to` one side, and proves it for the other.
    fn restated_assumption(
        &self,
        scope: &Scope,
        assumption: &Assumption,
        to: Direction,
    ) -> Outcome {
        let (bound, equation) = (assumption.bound(), assumption.equation());
        let relation = |scope: &Scope| match assumption {
            Assumption::Differ(a, b) => {
                let (a, b) = (self.term(scope, a)?, self.term(scope, b)?);
                Ok(Some((format!("({a} <> {b})"), lib!("stated_differ", a, b))))
            }
            _ => self.relation(scope, &equation),
        };
        let assumed = self.page.binder(&self.page.for_all(|| {
            let scope = self.bind_variables(scope, bound);
            match relation(&scope)? {
                Some((readable, _)) if to == Direction::ToReadable => Ok(readable),
                _ => self.equation(&scope, &equation),
            }
        })?);
        self.page.function(|| {
            let scope = self.bind_variables(scope, bound);
            let proof = apply(&assumed, &[self.arguments(&scope, bound, bound)?]);
            self.converted(&scope, &equation, relation(&scope)?, proof, to.back())
        })
    }

    fn restated_formula(
        &self,
        scope: &Scope,
        formula: &[Equation],
        proof: Code,
        to: Direction,
    ) -> Outcome {
        let proofs = self.page.conjuncts(&self.said(scope, formula, to.back())?, proof);
        let converted = formula.iter().zip(proofs).map(|(equation, proof)| {
            self.converted(scope, equation, self.relation(scope, equation)?, proof, to)
        });
        let converted = converted.collect::<Outcome<Vec<_>>>()?;
        Ok(self.page.conjoin(&self.said(scope, formula, to)?, &converted))
    }

    fn said(&self, scope: &Scope, formula: &[Equation], way: Direction) -> Outcome<Vec<Code>> {
        let said = |equation| match self.relation(scope, equation)? {
            Some((readable, _)) if way == Direction::ToReadable => Ok(readable),
            _ => self.equation(scope, equation),
        };
        formula.iter().map(said).collect()
    }

    /// The order that `equation` stands for, and the proof that the two are equivalent.
    fn relation(&self, scope: &Scope, equation: &Equation) -> Outcome<Option<(Code, Code)>> {
        let Some((a, b, holds)) = stated_order(equation) else { return Ok(None) };
        let (numeric, is_number) = (self.numeric(a.ty()), a.ty() == Type::Num);
        let (a, b) = (self.term(scope, a)?, self.term(scope, b)?);
        let readable = match holds {
            true => lib!("everywhere", "SP.Rlt", numeric, a, b),
            false => lib!("everywhere", "SP.Rle", numeric, b, a),
        };
        let equivalence = match (is_number, holds) {
            (true, true) => lib!("less_true", a, b),
            (true, false) => lib!("less_false", a, b),
            (false, true) => lib!("stated_below", numeric, a, b),
            (false, false) => lib!("stated_not_below", numeric, a, b),
        };
        Ok(Some((readable, equivalence)))
    }

    fn converted(
        &self,
        scope: &Scope,
        equation: &Equation,
        relation: Option<(Code, Code)>,
        proof: Code,
        to: Direction,
    ) -> Outcome {
        let Some((readable, equivalence)) = relation else { return Ok(proof) };
        let way = if to == Direction::ToReadable { "forwards" } else { "backwards" };
        Ok(lib!(way, self.equation(scope, equation)?, readable, equivalence, proof))
    }
}

impl Direction {
    fn back(self) -> Direction {
        if self == Direction::ToKernel { Direction::ToReadable } else { Direction::ToKernel }
    }
}
