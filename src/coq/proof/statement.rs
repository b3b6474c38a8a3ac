//! Statements as the kernel has them: how each is said, entered and applied.

use crate::coq::text::{Scope, apply};
use crate::coq::{Code, Export, Outcome, unsupported};
use crate::kernel::{Assumption, Claim, Equation, Sign, Statement, Term};

impl Export<'_> {
    pub(in crate::coq) fn assumption(&self, scope: &Scope, assumption: &Assumption) -> Outcome {
        self.page.for_all(|| {
            self.equation(&self.bind_variables(scope, assumption.bound()), &assumption.equation())
        })
    }

    pub(super) fn formula(&self, scope: &Scope, formula: &[Equation]) -> Outcome {
        Ok(self.page.conjunction(&self.equations(scope, formula)?))
    }

    /// The claim is the conjunction of these.
    pub(super) fn implications(&self, scope: &Scope, claim: &Claim) -> Outcome<Vec<Code>> {
        Ok(match claim {
            Claim::Holds(formula) => vec![self.formula(scope, formula)?],
            Claim::Equivalent(left, right) => {
                let (left, right) = (self.formula(scope, left)?, self.formula(scope, right)?);
                vec![format!("({left} -> {right})"), format!("({right} -> {left})")]
            }
        })
    }

    pub(super) fn claim(&self, scope: &Scope, claim: &Claim) -> Outcome {
        Ok(self.page.conjunction(&self.implications(scope, claim)?))
    }

    pub(super) fn statement(&self, scope: &Scope, statement: &Statement) -> Outcome {
        self.page.for_all(|| {
            let scope = self.suppose(scope, &statement.variables, &statement.assumptions, &[])?;
            self.claim(&scope, &statement.claim)
        })
    }

    /// Adds binders for all that a goal may use.
    pub(super) fn suppose(
        &self,
        scope: &Scope,
        variables: &[Term],
        assumptions: &[Assumption],
        hypotheses: &[Statement],
    ) -> Outcome<Scope> {
        let mut scope = self.bind_variables(scope, variables);
        let binder = |proposition: Outcome| Ok(self.page.binder(&proposition?));
        let assumed = assumptions.iter().map(|it| binder(self.assumption(&scope, it)));
        scope.assumptions = assumed.collect::<Outcome<_>>()?;
        let supposed = hypotheses.iter().map(|it| binder(self.statement(&scope, it)));
        scope.hypotheses = supposed.collect::<Outcome<_>>()?;
        Ok(scope)
    }

    /// What is passed for binders of `variables`: the `values`, and then the proofs of their signs.
    pub(in crate::coq) fn arguments(
        &self,
        scope: &Scope,
        variables: &[Term],
        values: &[Term],
    ) -> Outcome {
        let mut arguments = self.terms(scope, values)?;
        for (variable, value) in variables.iter().zip(values) {
            if variable.variable_sign() > Sign::Any {
                arguments.push(self.sign(scope, value, variable.variable_sign())?);
            }
        }
        Ok(arguments.join(" "))
    }

    /// `function` at the variables, assumptions and hypotheses of `scope`: see [`Self::suppose`].
    pub(super) fn as_supposed(&self, scope: &Scope, function: &str, variables: &[Term]) -> Outcome {
        let arguments = self.arguments(scope, variables, variables)?;
        Ok(apply(function, &[arguments, scope.assumptions.join(" "), scope.hypotheses.join(" ")]))
    }

    /// Each equation of `formula`, with its proof, from a proof of all.
    pub(super) fn parts(
        &self,
        scope: &Scope,
        formula: &[Equation],
        proof: Code,
    ) -> Outcome<Vec<(Equation, Code)>> {
        let proofs = self.page.conjuncts(&self.equations(scope, formula)?, proof);
        Ok(formula.iter().cloned().zip(proofs).collect())
    }

    /// The proof of `wanted`, which is among the `known` equations or their mirror images.
    pub(super) fn among(
        &self,
        scope: &Scope,
        known: &[(Equation, Code)],
        wanted: &Equation,
    ) -> Outcome {
        let found = known.iter().find(|(equation, _)| equation.says(wanted));
        let (equation, proof) = found.ok_or(unsupported("a missing premise"))?;
        self.oriented(scope, equation, proof.clone(), wanted)
    }

    /// The proof of `formula`, from one of each equation.
    pub(super) fn all(
        &self,
        scope: &Scope,
        formula: &[Equation],
        proof: impl Fn(&Equation) -> Outcome,
    ) -> Outcome {
        let proofs = formula.iter().map(proof).collect::<Outcome<Vec<_>>>()?;
        Ok(self.page.conjoin(&self.equations(scope, formula)?, &proofs))
    }
}
