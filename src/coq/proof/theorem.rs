//! A theorem is proved as the kernel states it, and then restated with Coq's own relations.

use super::goals::Proof;
use crate::coq::text::{Reader, Scope, apply, generics};
use crate::coq::{Code, Export, Outcome, Refusal};
use crate::kernel::{Assumption, Claim, Equation, Statement, StatementId, Term, Type};
use itertools::Itertools;

/// Between the kernel's equations and the relations of a readable statement.
#[derive(Clone, Copy, PartialEq)]
enum Direction {
    ToReadable,
    ToKernel,
}

/// `(a, b, true)` if it is stated as `a < b`, and `(a, b, false)` if as `b <= a`.
pub fn stated_order(equation: &Equation) -> Option<(&Term, &Term, bool)> {
    equation.as_order().filter(|(a, b, holds)| {
        *equation == if *holds { Equation::less(a, b) } else { Equation::at_most(b, a) }
    })
}

fn terms_of(statement: &Statement) -> Vec<Term> {
    let sides = statement.equations().flat_map(|it| [it.left, it.right]);
    let bound = statement.assumptions.iter().flat_map(Assumption::bound);
    statement.variables.iter().chain(bound).cloned().chain(sides).collect()
}

pub(super) fn generics_of(statement: &Statement) -> Vec<Type> {
    generics(terms_of(statement).iter().flat_map(Term::subterms_and_bodies).map(Term::ty))
}

impl Export<'_> {
    /// The lemma that has the statement as the kernel does, after the axioms that it rests on.
    pub(in crate::coq) fn theorem(&self, id: StatementId) -> Outcome {
        if let Some(lemma) = self.proved.theorems.borrow().get(&id) {
            return Ok(lemma.clone());
        }
        let place = self.workspace.theorem(id).map(|item| item.name_span);
        let lemma = self.at(place, || self.page.apart(|| self.new_theorem(id)))?;
        self.proved.theorems.borrow_mut().insert(id, lemma.clone());
        Ok(lemma)
    }

    pub(super) fn axioms_of(&self, id: StatementId) -> Outcome<Vec<StatementId>> {
        let theorem = self.workspace.theory.theorem(id).ok_or(Refusal::Unverified)?;
        Ok(theorem.axioms().iter().copied().collect())
    }

    /// Adds binders for the axioms and the type variables of a theorem.
    pub(super) fn open(&self, id: StatementId) -> Outcome<Scope> {
        let mut scope = Scope::default();
        for axiom in self.axioms_of(id)? {
            scope.axioms.push((axiom, self.page.binder(&self.name_of(axiom))));
        }
        self.bind_generics(&generics_of(self.workspace.theory.statement(id)));
        Ok(scope)
    }

    /// What is passed for the binders of [`Self::open`], where each type variable is `at` its type.
    pub(super) fn opening(
        &self,
        scope: &Scope,
        id: StatementId,
        at: impl Fn(Type) -> Type,
    ) -> Outcome {
        let needed = self.axioms_of(id)?;
        let axioms = scope.axioms.iter().filter(|(axiom, _)| needed.contains(axiom));
        let generics = generics_of(self.workspace.theory.statement(id));
        let types = self.type_arguments(generics.into_iter().map(|it| (it, at(it))));
        Ok(axioms.map(|(_, proof)| proof).chain([&types]).join(" "))
    }

    fn name_of(&self, id: StatementId) -> Code {
        let name = self.workspace.theorem(id).map_or("theorem", |item| &item.name);
        self.names.borrow_mut().theorem(id, name)
    }

    fn new_theorem(&self, id: StatementId) -> Outcome {
        let (theory, name) = (&self.workspace.theory, self.name_of(id));
        let (statement, axioms) = (theory.statement(id), self.axioms_of(id)?);
        let mut reader = Reader::new(self, &generics_of(statement), &terms_of(statement))?;
        if axioms.contains(&id) {
            let text = reader.statement(&reader.type_binders(['(', ')']), statement)?;
            self.page.publish(format!("{}\nDefinition {name} : Prop :=\n  {text}.", self.origin()));
            return self.page.lemma("axiom", || {
                let scope = self.open(id)?;
                let types =
                    self.type_arguments(generics_of(statement).into_iter().map(|it| (it, it)));
                let assumed = apply(&scope.axioms[0].1, &[types]);
                let proof = self.restated(&scope, statement, &assumed, Direction::ToKernel)?;
                Ok((self.statement(&scope, statement)?, proof))
            });
        }
        axioms.iter().try_for_each(|axiom| self.theorem(*axiom).map(drop))?;
        let evidence = theory.theorem(id).and_then(|theorem| theorem.proof());
        let (leaves, facts) = evidence.ok_or(Refusal::Unverified)?;
        let whole = leaves.first().and_then(|leaf| leaf.ancestry().last());
        let whole = whole.ok_or(Refusal::Unverified)?;
        let lemma = self.page.lemma("theorem", || {
            let scope = self.suppose(&self.open(id)?, &whole.variables, &whole.assumptions, &[])?;
            let proof = self.goal(&Proof { leaves, facts }, &scope, whole)?;
            Ok((self.claim(&scope, &whole.claim)?, proof))
        })?;
        let proof = self.page.function(|| {
            let scope = self.open(id)?;
            let proved = apply(&lemma, &[self.opening(&scope, id, |ty| ty)?]);
            self.restated(&scope, statement, &proved, Direction::ToReadable)
        })?;
        // The proof may have taken names that the statement must not use.
        let mut reader = Reader::new(self, &generics_of(statement), [])?;
        let text = reader.statement(&reader.type_binders(['{', '}']), statement)?;
        let axioms: String = axioms.iter().map(|it| self.name_of(*it) + " -> ").collect();
        let origin = self.origin();
        self.page.publish(format!(
            "{origin}\nTheorem {name} :\n  {axioms}{text}.\nProof. exact {proof}. Qed."
        ));
        Ok(lemma)
    }

    fn restated(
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
