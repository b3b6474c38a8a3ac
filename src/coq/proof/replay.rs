//! A fact as a lemma, and its certificate step by step. There is one function for each inference.

use super::arithmetic::{Calculation, Premise};
use crate::coq::text::{Scope, apply, generics};
use crate::coq::{Code, Export, Outcome, Refusal, unsupported};
use crate::kernel::{
    Budget, Builtin, Certificate, Claim, Equation, Fact, Goal, Inference, Instance, Normaliser,
    ProofStep, Sign, Source, Term, Type,
};
use itertools::Itertools;
use std::cell::RefCell;

struct Replay<'a> {
    export: &'a Export<'a>,
    goal: &'a Goal,
    lemmas: &'a [Fact],
    certificate: &'a Certificate,
    normaliser: RefCell<Normaliser>,
}

/// One step of a certificate.
pub struct Step<'a> {
    replay: &'a Replay<'a>,
    step: &'a ProofStep,
}

/// Those of the goal, and any others that the fact speaks of.
fn variables(fact: &Fact) -> Vec<Term> {
    let sides = fact.given().iter().chain(fact.conclusions()).flat_map(Equation::sides);
    fact.goal().variables.iter().chain(sides.flat_map(Term::variables)).unique().cloned().collect()
}

impl Export<'_> {
    /// The conclusions of `fact` with their proofs, from a proof of each equation that it is given.
    pub(super) fn conclusions(
        &self,
        scope: &Scope,
        fact: &Fact,
        given: impl Fn(&Equation) -> Outcome,
    ) -> Outcome<Vec<(Equation, Code)>> {
        let lemma = apply(&self.fact(fact)?, &[self.opening(scope, fact.goal().id, |ty| ty)?]);
        let lemma = self.as_supposed(scope, &lemma, &variables(fact))?;
        let given: Vec<Code> = fact.given().iter().map(given).try_collect()?;
        self.parts(scope, fact.conclusions(), apply(&lemma, &given))
    }

    fn fact(&self, fact: &Fact) -> Outcome {
        let evidence = fact.evidence().ok_or(Refusal::Unverified)?;
        let (goal, certificate) = (fact.goal(), &evidence.certificate);
        let prove = || {
            let scope = self.open(goal.id)?;
            let mut scope =
                self.suppose(&scope, &variables(fact), &goal.assumptions, &goal.hypotheses)?;
            for equation in fact.given() {
                let proof = self.page.binder(&self.equation(&scope, equation)?);
                scope.given.push((equation.clone(), proof));
            }
            let replay = Replay::new(self, goal, &evidence.lemmas, certificate)?;
            let proof = self.all(&scope, fact.conclusions(), |equation| {
                replay.one_of(&scope, &certificate.conclusions, equation)
            })?;
            Ok((self.formula(&scope, fact.conclusions())?, proof))
        };
        self.proved.facts.get_or(evidence, || self.page.lemma("fact", prove))
    }
}

impl<'a> Replay<'a> {
    fn new(
        export: &'a Export<'a>,
        goal: &'a Goal,
        lemmas: &'a [Fact],
        certificate: &'a Certificate,
    ) -> Outcome<Replay<'a>> {
        // The atoms get the numbers that the kernel gave them.
        let mut normaliser = Normaliser::new(certificate.atoms.iter().cloned(), Budget(usize::MAX));
        for step in &certificate.steps {
            let Inference::Arithmetic(ring, multipliers) = &step.inference else { continue };
            let premises = step.premises.iter().take(multipliers.len());
            for it in std::iter::once(step).chain(premises.map(|it| &certificate.steps[*it])) {
                normaliser.difference(*ring, &it.equation.left, &it.equation.right)?;
            }
        }
        Ok(Replay { export, goal, lemmas, certificate, normaliser: RefCell::new(normaliser) })
    }

    /// The proof of `wanted`, which one of the `steps` says.
    fn one_of(&self, scope: &Scope, steps: &[usize], wanted: &Equation) -> Outcome {
        let export = self.export;
        let index =
            steps.iter().find(|index| self.certificate.steps[**index].equation.says(wanted));
        let index = *index.ok_or(unsupported("a missing premise"))?;
        let (step, key) = (&self.certificate.steps[index], scope.step_key(index));
        let proof = match export.page.recall(&key) {
            Some(known) => known,
            None => {
                let proof = Step { replay: self, step }.proof(scope)?;
                let proof = export.page.proved(export.equation(scope, &step.equation)?, proof);
                export.page.remember(key, proof)
            }
        };
        export.oriented(scope, &step.equation, proof, wanted)
    }
}

impl Step<'_> {
    pub fn goal(&self) -> &Goal {
        self.replay.goal
    }

    pub fn equation(&self) -> &Equation {
        &self.step.equation
    }

    /// The proof of a premise. In a scope that gives its variables other values, it is made anew.
    pub(in crate::coq) fn premise(&self, scope: &Scope, wanted: &Equation) -> Outcome {
        self.replay.one_of(scope, &self.step.premises, wanted)
    }

    fn premises(&self) -> impl Iterator<Item = &Equation> {
        self.step.premises.iter().map(|index| &self.replay.certificate.steps[*index].equation)
    }

    fn proof(&self, scope: &Scope) -> Outcome {
        let Replay { export, lemmas, normaliser, .. } = self.replay;
        let (equation, premise) = (self.equation(), |it: &Equation| self.premise(scope, it));
        let calculation = Calculation { export, scope, normaliser };
        match &self.step.inference {
            Inference::Given => export.among(scope, &scope.given, equation),
            Inference::Lemma(index) => {
                export.among(scope, &export.conclusions(scope, &lemmas[*index], premise)?, equation)
            }
            Inference::Transitivity => self.transitivity(scope),
            Inference::Congruence => export.congruence(scope, equation, premise),
            Inference::Instance(instance) => self.instance(scope, instance),
            Inference::Law(law, args) => export.law(scope, *law, args, equation, premise),
            Inference::Compute => export.computation(scope, equation),
            Inference::Arithmetic(ring, multipliers) => {
                let used = multipliers.iter().zip(self.premises()).filter(|it| !it.0.is_zero());
                let premises = used.map(|(multiplier, equation)| {
                    Ok(Premise { multiplier, equation, proof: premise(equation)? })
                });
                calculation.equal(*ring, equation, &premises.collect::<Outcome<Vec<_>>>()?)
            }
            Inference::Order(multipliers) => {
                calculation.order(multipliers, equation, self.premises(), premise)
            }
            Inference::Absurd => {
                let clash = premise(&Equation::new(Term::truth(true), Term::truth(false)))?;
                Ok(lib!("absurd", export.equation(scope, equation)?, clash))
            }
            Inference::Generalise(variable) => self.generalise(scope, variable),
            Inference::Cases(condition) => self.cases(scope, condition),
            Inference::Split(subject, cases) => self.split(scope, subject, cases),
            Inference::Link(link) => export.link(scope, self, link),
        }
    }

    fn transitivity(&self, scope: &Scope) -> Outcome {
        let (export, start) = (self.replay.export, &self.equation().left);
        let (mut current, mut proof) = (start, None);
        for Equation { left, right } in self.premises() {
            let next = if left == current { right } else { left };
            let link = self.premise(scope, &Equation::new(current.clone(), next.clone()))?;
            proof = Some(match proof {
                Some(before) => export.transitivity(scope, [start, current, next], before, link)?,
                None => link,
            });
            current = next;
        }
        proof.map_or_else(|| export.reflexivity(scope, start), Ok)
    }

    fn instance(&self, scope: &Scope, instance: &Instance) -> Outcome {
        let Instance { source, types, values, witnesses } = instance;
        let Replay { export, goal, .. } = self.replay;
        let theory = &export.workspace.theory;
        let rule = theory.rule(goal, source).ok_or(Refusal::Unverified)?;
        let (function, statement) = match source {
            Source::Definition(symbol, index) => {
                let generics = generics(symbol.parameters.iter().copied().chain([symbol.result]));
                let types =
                    export.type_arguments(generics.iter().map(|it| (*it, types.apply(*it))));
                (apply(&export.defining_equation(symbol, *index)?, &[types]), None)
            }
            Source::Assumption(index) => (scope.assumptions[*index].clone(), None),
            Source::Theorem(id, index) => {
                let opening = export.opening(scope, *id, |ty| types.apply(ty))?;
                (apply(&export.theorem(*id)?, &[opening]), Some((theory.statement(*id), index)))
            }
            Source::Hypothesis(which, index) => {
                (scope.hypotheses[*which].clone(), Some((&goal.hypotheses[*which], index)))
            }
        };
        let (mut conditions, conclusions) = rule.instance(types, values, witnesses);
        let premises = conditions.split_off(statement.map_or(0, |(it, _)| it.assumptions.len()));
        let mut arguments = vec![export.arguments(scope, &rule.variables, values)?];
        let bound = rule.bound();
        for (assumption, condition) in rule.conditions.iter().zip(&conditions) {
            arguments.push(export.page.function(|| {
                let own = assumption.bound().iter().filter_map(|variable| {
                    let witness = &witnesses[bound.iter().position(|it| it == variable)?];
                    let sign = variable.variable_sign();
                    Some((witness, Term::variable(" ", export.page.number(), sign, witness.ty())))
                });
                self.for_all_values(scope, &own.collect_vec(), condition)
            })?);
        }
        let mut proof = apply(&function, &arguments);
        if let Some((statement, index)) =
            statement.filter(|it| matches!(it.0.claim, Claim::Equivalent(..)))
        {
            let claim = statement.claim.map(|side| side.substitute(types, &rule.variables, values));
            let ways = export.page.conjuncts(&export.implications(scope, &claim)?, proof);
            let given = export.all(scope, &premises, |it| self.premise(scope, it))?;
            proof = apply(&ways[*index], &[given]);
        }
        export.among(scope, &export.parts(scope, &conclusions, proof)?, self.equation())
    }

    /// Proves a premise under binders. Each of its `variables` ranges over what its partner does.
    fn for_all_values(
        &self,
        scope: &Scope,
        variables: &[(&Term, Term)],
        premise: &Equation,
    ) -> Outcome {
        if variables.is_empty() {
            return self.premise(scope, premise);
        }
        let export = self.replay.export;
        let partners = variables.iter().map(|(_, it)| it.clone()).collect_vec();
        let inner = export.bind_variables(scope, &partners);
        let values =
            variables.iter().map(|(it, partner)| ((*it).clone(), export.variable(&inner, partner)));
        self.premise(&export.extended(scope, values), premise)
    }

    fn generalise(&self, scope: &Scope, variable: &Term) -> Outcome {
        let (export, equation) = (self.replay.export, self.equation());
        let (at, range, lemma) = match equation.left.ty() {
            Type::Stream(it) => (Builtin::At, Sign::Natural, lib!("at_each_index", export.ty(*it))),
            Type::Function(from, to) => (
                Builtin::Apply,
                Sign::Any,
                lib!("at_each_argument", export.ty(*from), export.ty(*to)),
            ),
            ty => (Builtin::Element, Sign::Natural, lib!("at_each_sample", export.numeric(ty))),
        };
        let partner = Term::variable(" ", export.page.number(), range, variable.ty());
        let premise = equation.map(|side| at.of([side, variable]));
        let (left, right) =
            (export.term(scope, &equation.left)?, export.term(scope, &equation.right)?);
        let each = || self.for_all_values(scope, &[(variable, partner)], &premise);
        Ok(apply(&lemma, &[left, right, export.page.function(each)?]))
    }

    fn cases(&self, scope: &Scope, condition: &Term) -> Outcome {
        let (export, equation) = (self.replay.export, self.equation());
        let motive = export.page.function(|| {
            let x = export.arbitrary(Type::Bool, None);
            let open = |side: &Term| side.replace(&mut |it| (it == condition).then(|| x.clone()));
            export.equation(scope, &equation.map(open))
        })?;
        let [a, b] = [true, false].map(|it| self.premise(scope, &equation.in_case(condition, it)));
        Ok(lib!("cases", motive, export.term(scope, condition)?, a?, b?))
    }

    fn split(&self, outer: &Scope, subject: &Term, cases: &[(Term, Certificate)]) -> Outcome {
        let Replay { export, goal, lemmas, .. } = self.replay;
        let patterns = cases.iter().map(|(pattern, _)| pattern.clone()).collect_vec();
        let wanted = export.equation(outer, self.equation())?;
        export.cover(outer, subject, &patterns, &wanted, &|index, scope, matched| {
            let (pattern, certificate) = &cases[index];
            let case = [(Equation::new(subject.clone(), pattern.clone()), matched)];
            let mut inner = export.extended(&scope, []);
            inner.given.clear();
            for it in &certificate.given {
                let proof =
                    export.among(&scope, &case, it).or_else(|_| self.premise(&scope, it))?;
                inner.given.push((it.clone(), proof));
            }
            let replay = Replay::new(export, goal, lemmas, certificate)?;
            replay.one_of(&inner, &certificate.conclusions, self.equation())
        })
    }
}
