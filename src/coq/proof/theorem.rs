//! Each theorem as a lemma that states it as the kernel does.

use super::goals::Proof;
use crate::coq::text::{Scope, apply, generics};
use crate::coq::{Code, Export, Outcome, Refusal};
use crate::kernel::{Assumption, Statement, StatementId, Term, Type};
use itertools::Itertools;

pub fn generics_of(statement: &Statement) -> Vec<Type> {
    let sides = statement.equations().flat_map(|it| [it.left, it.right]);
    let bound = statement.assumptions.iter().flat_map(Assumption::bound);
    let terms = statement.variables.iter().chain(bound).cloned().chain(sides).collect_vec();
    generics(terms.iter().flat_map(Term::subterms_and_bodies).map(Term::ty))
}

impl Export<'_> {
    /// The lemma takes the axioms that the theorem rests on. An axiom rests on itself.
    pub(in crate::coq) fn theorem(&self, id: StatementId) -> Outcome {
        let place = self.workspace.theorem(id).map(|item| item.name_span);
        let prove = || self.page.lemma("theorem", || self.certified(id));
        self.proved.theorems.get_or(id, || self.at(place, prove))
    }

    pub(in crate::coq) fn axioms_of(&self, id: StatementId) -> Outcome<Vec<StatementId>> {
        let theorem = self.workspace.theory.theorem(id).ok_or(Refusal::Unverified)?;
        Ok(theorem.axioms().iter().copied().collect())
    }

    /// The statement as the kernel has it, at all types.
    fn proposition(&self, id: StatementId) -> Outcome {
        let statement = self.workspace.theory.statement(id);
        self.proved.axioms.get_or(id, || {
            let proposition = self.page.apart(|| {
                self.page.for_all(|| {
                    self.bind_generics(&generics_of(statement));
                    self.statement(&Scope::default(), statement)
                })
            })?;
            Ok(self.page.once("Definition", "axiom", format!(": Prop := {proposition}")))
        })
    }

    /// The conclusion of the theorem's lemma, and its proof.
    fn certified(&self, id: StatementId) -> Outcome<(Code, Code)> {
        let (theory, scope) = (&self.workspace.theory, self.open(id)?);
        let statement = theory.statement(id);
        if let Some((_, assumed)) = scope.axioms.iter().find(|(axiom, _)| *axiom == id) {
            let proof = apply(assumed, &[self.own_types(&generics_of(statement))]);
            return Ok((self.statement(&scope, statement)?, proof));
        }
        for (axiom, _) in &scope.axioms {
            self.theorem(*axiom)?;
        }
        let evidence = theory.theorem(id).and_then(|theorem| theorem.proof());
        let (leaves, facts) = evidence.ok_or(Refusal::Unverified)?;
        let whole = leaves.first().and_then(|leaf| leaf.ancestry().last());
        let whole = whole.ok_or(Refusal::Unverified)?;
        let scope = self.suppose(&scope, &whole.variables, &whole.assumptions, &[])?;
        let proof = self.goal(&Proof { leaves, facts }, &scope, whole)?;
        Ok((self.claim(&scope, &whole.claim)?, proof))
    }

    /// Adds binders for the axioms and the type variables of a theorem.
    pub(super) fn open(&self, id: StatementId) -> Outcome<Scope> {
        let mut scope = Scope::default();
        for axiom in self.axioms_of(id)? {
            scope.axioms.push((axiom, self.page.binder(&self.proposition(axiom)?)));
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
}
