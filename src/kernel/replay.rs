//! Checks a certificate, step by step. There is one function for each inference.

use super::{
    Budget, Builtin, Certificate, Equation, Formula, Goal, Inference, Instance, Law, LinkEquation,
    Normaliser, Polynomial, ProofStep, Ring, Sign, Source, StatementId, Term, Theory, TooLarge,
    Type, compute, order, pattern,
};
use itertools::Itertools;
use std::collections::BTreeSet;
use std::sync::Arc;

/// For every value of the variables that meets the goal's hypotheses, `given` implies
/// `conclusions`, provided that the cited statements hold. Only [`Theory::replay`] makes one.
#[derive(Clone, Debug)]
pub struct Fact {
    pub(super) goal: Goal,
    pub(super) given: Formula,
    pub(super) conclusions: Formula,
    pub(super) cited: BTreeSet<StatementId>,
    evidence: Option<Arc<Evidence>>,
}

/// What a fact was replayed from.
#[derive(Debug)]
pub struct Evidence {
    pub certificate: Certificate,
    pub lemmas: Vec<Fact>,
}

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Rejection {
    #[error("a term is ill typed or too large")]
    Malformed,
    #[error("it refers to a step, fact or rule that is not available")]
    Unavailable,
    #[error("the inference does not give the step's equation")]
    WrongConclusion,
    #[error("a premise is missing")]
    MissingPremise,
    #[error("a value does not fit its variable")]
    WrongValue,
    #[error("a variable that must be arbitrary is not")]
    NotArbitrary,
    #[error("the link does not hold")]
    Link,
    #[error("the cases do not cover the goal")]
    Induction,
    #[error("the facts do not establish the claim")]
    Incomplete,
    #[error("it rests on a statement that is no theorem")]
    RestsOn(StatementId),
    #[error(transparent)]
    TooLarge(#[from] TooLarge),
}

type Verdict = Result<(), Rejection>;

struct Replay<'a> {
    theory: &'a Theory,
    goal: &'a Goal,
    lemmas: &'a [&'a Fact],
    given: &'a [Equation],
    normaliser: Normaliser,
    cited: BTreeSet<StatementId>,
}

impl Fact {
    pub fn goal(&self) -> &Goal {
        &self.goal
    }

    /// `None` unless the theory [keeps it](Theory::keeps_evidence).
    pub fn evidence(&self) -> Option<&Evidence> {
        self.evidence.as_deref()
    }

    pub fn given(&self) -> &[Equation] {
        &self.given
    }

    pub fn cited(&self) -> &BTreeSet<StatementId> {
        &self.cited
    }

    pub fn conclusions(&self) -> &[Equation] {
        &self.conclusions
    }
}

impl Theory {
    pub fn replay(
        &self,
        goal: &Goal,
        lemmas: &[&Fact],
        certificate: &Certificate,
        budget: Budget,
    ) -> Result<Fact, Rejection> {
        let Certificate { given, atoms, steps, conclusions } = certificate;
        require(
            self.owns(goal) && lemmas.iter().all(|lemma| lemma.goal == *goal),
            Rejection::Unavailable,
        )?;
        let normaliser = Normaliser::new(atoms.iter().cloned(), budget);
        let mut replay =
            Replay { theory: self, goal, lemmas, given, normaliser, cited: BTreeSet::new() };
        for (index, step) in steps.iter().enumerate() {
            require(step.equation.is_well_formed(), Rejection::Malformed)?;
            replay.check(step, &equations(&steps[..index], &step.premises)?)?;
        }
        let conclusions = equations(steps, conclusions)?.into_iter().cloned().collect();
        let evidence = self.keeps_evidence.then(|| {
            let lemmas = lemmas.iter().copied().cloned().collect();
            Arc::new(Evidence { certificate: certificate.clone(), lemmas })
        });
        let (goal, given, cited) = (goal.clone(), given.clone(), replay.cited);
        Ok(Fact { goal, given, conclusions, cited, evidence })
    }
}

impl Replay<'_> {
    fn check(&mut self, step: &ProofStep, premises: &[&Equation]) -> Verdict {
        let equation = &step.equation;
        match &step.inference {
            Inference::Given => concludes(self.given, equation),
            Inference::Lemma(index) => self.lemma(*index, equation, premises),
            Inference::Transitivity => transitivity(equation, premises),
            Inference::Congruence => congruence(equation, premises),
            Inference::Instance(instance) => self.instance(instance, equation, premises),
            Inference::Law(law, args) => self.law(*law, args, equation, premises),
            Inference::Compute => self.computation(equation),
            Inference::Arithmetic(ring, multipliers) => {
                self.arithmetic(*ring, multipliers, equation, premises)
            }
            Inference::Order(multipliers) => {
                let definitions = &self.theory.definitions;
                order::check(multipliers, equation, premises, &mut self.normaliser, definitions)
            }
            Inference::Absurd => {
                established(&[Equation::new(Term::truth(true), Term::truth(false))], premises)
            }
            Inference::Generalise(variable) => self.generalise(variable, equation, premises),
            Inference::Cases(condition) => cases(condition, equation, premises),
            Inference::Split(subject, cases) => self.split(subject, cases, equation, premises),
            Inference::Link(link) => self.link(link, equation, premises),
        }
    }

    fn lemma(&mut self, index: usize, equation: &Equation, premises: &[&Equation]) -> Verdict {
        let lemma = self.lemmas.get(index).ok_or(Rejection::Unavailable)?;
        self.cited.extend(&lemma.cited);
        established(&lemma.given, premises)?;
        concludes(&lemma.conclusions, equation)
    }

    fn instance(
        &mut self,
        instance: &Instance,
        equation: &Equation,
        premises: &[&Equation],
    ) -> Verdict {
        let Instance { source, types, values, witnesses } = instance;
        let rule = self.theory.rule(self.goal, source).ok_or(Rejection::Unavailable)?;
        match source {
            Source::Theorem(id, _) => drop(self.cited.insert(*id)),
            Source::Definition(..) => {}
            // The goal's own type variables are fixed.
            Source::Assumption(_) | Source::Hypothesis(..) => {
                require(types.is_identity(), Rejection::WrongValue)?
            }
        }
        let has_type = |variable: &Term, value: &Term| {
            value.is_well_formed() && value.ty() == types.apply(variable.ty())
        };
        let fits = |(variable, value): (&Term, &Term)| {
            has_type(variable, value)
                && self.theory.definitions.has_sign(value, variable.variable_sign())
        };
        require(
            values.len() == rule.variables.len() && rule.variables.iter().zip(values).all(fits),
            Rejection::WrongValue,
        )?;
        let bound = rule.bound();
        let stands_for = |(variable, witness): (&Term, &Term)| {
            has_type(variable, witness)
                && witness.variable_sign() <= variable.variable_sign()
                && self.is_arbitrary(witness, values)
        };
        let witnesses_fit = witnesses.len() == bound.len()
            && witnesses.iter().all_unique()
            && bound.iter().zip(witnesses).all(stands_for);
        require(witnesses_fit, Rejection::NotArbitrary)?;
        let (conditions, conclusions) = rule.instance(types, values, witnesses);
        established(&conditions, premises)?;
        concludes(&conclusions, equation)
    }

    fn law(&self, law: Law, args: &[Term], equation: &Equation, premises: &[&Equation]) -> Verdict {
        require(args.iter().all(Term::is_well_formed), Rejection::Malformed)?;
        let (conclusion, conditions) =
            law.instance(args, &self.theory.definitions).ok_or(Rejection::WrongValue)?;
        established(&conditions, premises)?;
        concludes(&[conclusion], equation)
    }

    fn computation(&self, Equation { left, right }: &Equation) -> Verdict {
        let value = compute(left, &self.theory.definitions);
        require(value.as_ref() == Some(right), Rejection::WrongConclusion)
    }

    fn arithmetic(
        &mut self,
        ring: Ring,
        multipliers: &[Polynomial],
        equation: &Equation,
        premises: &[&Equation],
    ) -> Verdict {
        let mut remainder = self.difference(ring, equation)?;
        for (multiplier, premise) in multipliers.iter().zip(premises) {
            let vanishing = self.difference(ring, premise)?;
            remainder =
                remainder.minus(&multiplier.times(&vanishing, &mut self.normaliser.budget)?);
        }
        require(remainder.is_zero(), Rejection::WrongConclusion)
    }

    fn difference(
        &mut self,
        ring: Ring,
        Equation { left, right }: &Equation,
    ) -> Result<Polynomial, Rejection> {
        require(ring.has(left.ty()), Rejection::Malformed)?;
        Ok(self.normaliser.difference(ring, left, right)?)
    }

    fn generalise(&self, variable: &Term, equation: &Equation, premises: &[&Equation]) -> Verdict {
        let (at, range) = match equation.left.ty() {
            Type::Stream(_) => (Builtin::At, Sign::Natural),
            Type::Numeric(_) => (Builtin::Element, Sign::Natural),
            _ => (Builtin::Apply, Sign::Any),
        };
        let sides = [equation.left.clone(), equation.right.clone()];
        require(
            self.is_arbitrary(variable, &sides) && variable.variable_sign() <= range,
            Rejection::NotArbitrary,
        )?;
        established(&[equation.map(|side| at.of([side, variable]))], premises)
    }

    fn split(
        &mut self,
        subject: &Term,
        cases: &[(Term, Certificate)],
        equation: &Equation,
        premises: &[&Equation],
    ) -> Verdict {
        let patterns = cases.iter().map(|(pattern, _)| pattern.clone()).collect_vec();
        let fits = |it: &Term| pattern::fits(it, subject, &self.theory.definitions);
        require(patterns.iter().all(fits), Rejection::WrongValue)?;
        require(pattern::cover(subject.ty(), &patterns).is_ok(), Rejection::Induction)?;
        let fixed = [subject.clone(), equation.left.clone(), equation.right.clone()];
        for (pattern, certificate) in cases {
            let is_new = |variable| self.is_arbitrary(variable, &fixed);
            require(pattern.variables().all(is_new), Rejection::NotArbitrary)?;
            let budget = self.normaliser.budget;
            let fact = self.theory.replay(self.goal, self.lemmas, certificate, budget)?;
            let case = Equation::new(subject.clone(), pattern.clone());
            established(&fact.given, &[premises, &[&case]].concat())?;
            concludes(&fact.conclusions, equation)?;
            self.cited.extend(fact.cited);
        }
        Ok(())
    }

    fn link(&self, link: &LinkEquation, equation: &Equation, premises: &[&Equation]) -> Verdict {
        let definitions = &self.theory.definitions;
        require(definitions.check_link(link).is_ok(), Rejection::Link)?;
        // The premises must hold at all values of the parameters, not just at given ones.
        require(self.given.is_empty(), Rejection::NotArbitrary)?;
        equation.sides().into_iter().try_for_each(|solution| {
            let obligations =
                link.obligations(solution, self.goal, definitions).map_err(|_| Rejection::Link)?;
            established(&obligations.all(), premises)
        })
    }

    /// Whether `variable` is one that nothing is assumed of, and that `terms` do without.
    fn is_arbitrary(&self, variable: &Term, terms: &[Term]) -> bool {
        variable.as_variable().is_some()
            && !self.goal.constrains(variable)
            && !self.given.iter().any(|equation| equation.contains(variable))
            && !terms.iter().any(|term| term.contains(variable))
    }
}

fn transitivity(equation: &Equation, premises: &[&Equation]) -> Verdict {
    let end = premises.iter().try_fold(&equation.left, |current, premise| match premise {
        Equation { left, right } if left == current => Ok(right),
        Equation { left, right } if right == current => Ok(left),
        _ => Err(Rejection::MissingPremise),
    })?;
    require(*end == equation.right, Rejection::WrongConclusion)
}

fn congruence(Equation { left, right }: &Equation, premises: &[&Equation]) -> Verdict {
    require(
        left.op() == right.op() && left.args().len() == right.args().len(),
        Rejection::WrongConclusion,
    )?;
    let differing = left.args().iter().zip(right.args()).filter(|(a, b)| a != b);
    established(
        &differing.map(|(a, b)| Equation::new(a.clone(), b.clone())).collect_vec(),
        premises,
    )
}

fn cases(condition: &Term, equation: &Equation, premises: &[&Equation]) -> Verdict {
    require(condition.ty() == Type::Bool, Rejection::Malformed)?;
    established(&[true, false].map(|value| equation.in_case(condition, value)), premises)
}

fn established(conditions: &[Equation], premises: &[&Equation]) -> Verdict {
    let holds = |condition| premises.iter().any(|premise| premise.says(condition));
    require(conditions.iter().all(holds), Rejection::MissingPremise)
}

fn concludes(conclusions: &[Equation], equation: &Equation) -> Verdict {
    require(
        conclusions.iter().any(|conclusion| conclusion.says(equation)),
        Rejection::WrongConclusion,
    )
}

fn equations<'a>(
    steps: &'a [ProofStep],
    indices: &[usize],
) -> Result<Vec<&'a Equation>, Rejection> {
    indices
        .iter()
        .map(|index| steps.get(*index).map(|step| &step.equation).ok_or(Rejection::Unavailable))
        .collect()
}

pub(super) fn require(condition: bool, otherwise: Rejection) -> Verdict {
    if condition { Ok(()) } else { Err(otherwise) }
}
