//! The tree of a theorem's goals: its cases and inductions, with facts at the leaves.

use super::sizes::extent;
use crate::coq::text::{Scope, apply};
use crate::coq::{Code, Export, Outcome, Refusal, unsupported};
use crate::kernel::{Builtin, Case, Claim, Equation, Fact, Goal, Sign, Term, Type, pattern};
use itertools::Itertools;

/// What the kernel certified a theorem from.
pub struct Proof<'a> {
    pub leaves: &'a [Goal],
    pub facts: &'a [Fact],
}

/// A goal that splits on a variable.
struct Split<'a> {
    goal: &'a Goal,
    subject: &'a Term,
    /// For an induction, the variables that its hypotheses hold for all values of.
    general: Option<Vec<Term>>,
}

impl Export<'_> {
    pub(super) fn goal(&self, proof: &Proof, scope: &Scope, goal: &Goal) -> Outcome {
        if proof.leaves.contains(goal) {
            return self.leaf(proof.facts, scope, goal);
        }
        let mut cases: Vec<(&Goal, &Case)> = Vec::new();
        for child in proof.leaves.iter().flat_map(Goal::ancestry) {
            let origin = child.origin.as_ref().filter(|(parent, _)| parent == goal);
            let is_new = cases.iter().all(|(earlier, _)| *earlier != child);
            cases.extend(origin.filter(|_| is_new).map(|(_, case)| (child, case)));
        }
        let subject = &cases.first().ok_or(Refusal::Unverified)?.1.subject;
        if subject.as_variable().is_none() {
            let patterns = cases.iter().map(|(_, case)| case.pattern.clone()).collect_vec();
            let claim = self.claim(scope, &goal.claim)?;
            return self.cover(scope, subject, &patterns, &claim, &|index, mut scope, matched| {
                scope.assumptions.push(matched);
                self.goal(proof, &scope, cases[index].0)
            });
        }
        let is_general = |it: &&Term| *it != subject && !goal.hypothesis_constrains(it);
        let is_induction = cases.iter().any(|(it, _)| it.hypotheses.len() > goal.hypotheses.len());
        let general =
            is_induction.then(|| goal.variables.iter().filter(is_general).cloned().collect());
        let split = Split { goal, subject, general };
        let by_cases = |scope: &Scope| self.by_cases(proof, scope, &split, &cases);
        let Some(general) = &split.general else {
            return self.as_supposed(scope, &by_cases(scope)?, &[]);
        };
        let (ty, sign) = (subject.ty(), subject.variable_sign());
        let step = self.page.function(|| {
            let x = self.arbitrary(ty, None);
            let smaller = self.page.binder(&self.for_smaller(scope, &split, &x)?);
            let mut value = self.variable(scope, &x);
            (value.sign, value.proof) = (sign, self.page.binder(&self.has(ty, sign, &value.code)));
            Ok(apply(&by_cases(&self.extended(scope, [(subject.clone(), value)]))?, &[smaller]))
        })?;
        let motive = self.page.function(|| {
            let x = self.arbitrary(ty, None);
            let has = self.has(ty, sign, &self.term(scope, &x)?);
            Ok(format!("({has} -> {})", self.goal_at(scope, &split, &x)?))
        })?;
        let (size, has) = (self.abstraction(scope, ty, extent)?, self.sign(scope, subject, sign)?);
        let all = lib!("descent", self.ty(ty), size, motive, step, self.term(scope, subject)?, has);
        self.as_supposed(scope, &all, general)
    }

    /// The goal, with all that it supposes, where the subject is the new variable `x`.
    fn goal_at(&self, scope: &Scope, split: &Split, x: &Term) -> Outcome {
        let Split { goal, subject, general } = split;
        let scope = self.extended(scope, [((*subject).clone(), self.variable(scope, x))]);
        self.page.for_all(|| {
            let general = general.as_deref().unwrap_or_default();
            let scope = self.suppose(&scope, general, &goal.assumptions, &goal.hypotheses)?;
            self.claim(&scope, &goal.claim)
        })
    }

    /// That the goal holds of all that is smaller than `than`.
    fn for_smaller(&self, scope: &Scope, split: &Split, than: &Term) -> Outcome {
        self.page.for_all(|| {
            let (ty, sign) = (than.ty(), split.subject.variable_sign());
            let y = self.arbitrary(ty, None);
            let (less, more) = (self.size(scope, &y)?, self.size(scope, than)?);
            let has = self.has(ty, sign, &self.term(scope, &y)?);
            Ok(format!("(Peano.lt {less} {more} -> {has} -> {})", self.goal_at(scope, split, &y)?))
        })
    }

    /// The proof of [`Self::goal_at`] the subject; for an induction, given [`Self::for_smaller`].
    fn by_cases(
        &self,
        proof: &Proof,
        outer: &Scope,
        split: &Split,
        cases: &[(&Goal, &Case)],
    ) -> Outcome {
        let Split { goal, subject, general } = split;
        let motive = self.page.value(self.page.function(|| {
            let x = self.arbitrary(subject.ty(), None);
            let smaller =
                general.as_ref().map(|_| self.for_smaller(outer, split, &x)).transpose()?;
            let parts = smaller.into_iter().chain([self.goal_at(outer, split, &x)?]);
            Ok(format!("({})", parts.format(" -> ")))
        })?);
        let (ty, value) = (self.ty(subject.ty()), self.term(outer, subject)?);
        let patterns = cases.iter().map(|(_, case)| case.pattern.clone()).collect_vec();
        let wanted = apply(&motive, std::slice::from_ref(&value));
        self.cover(outer, subject, &patterns, &wanted, &|index, scope, matched| {
            let (child, pattern) = (cases[index].0, &patterns[index]);
            let in_case = self.page.function(|| {
                let smaller = general.as_ref().map(|_| self.for_smaller(&scope, split, pattern));
                let smaller = smaller.transpose()?.map(|it| self.page.binder(&it));
                let outer_hypotheses = &child.hypotheses[..goal.hypotheses.len()];
                let general = general.as_deref().unwrap_or_default();
                let mut scope =
                    self.suppose(&scope, general, &child.assumptions, outer_hypotheses)?;
                let hypotheses =
                    smaller.map(|it| self.hypotheses(&scope, split, child, pattern, &it));
                scope.hypotheses.extend(hypotheses.transpose()?.into_iter().flatten());
                self.goal(proof, &scope, child)
            })?;
            Ok(lib!("transport", ty, motive, value, self.term(&scope, pattern)?, matched, in_case))
        })
    }

    /// The proofs of the hypotheses that the case of `pattern` adds, in the kernel's order.
    fn hypotheses(
        &self,
        outer: &Scope,
        split: &Split,
        child: &Goal,
        pattern: &Term,
        smaller: &str,
    ) -> Outcome<Vec<Code>> {
        let general = split.general.as_deref().unwrap_or_default();
        let added = child.hypotheses[split.goal.hypotheses.len()..].iter().enumerate();
        let proofs = added.map(|(index, hypothesis)| {
            self.page.function(|| {
                let mut scope =
                    self.suppose(outer, &hypothesis.variables, &hypothesis.assumptions, &[])?;
                scope.hypotheses.clone_from(&outer.hypotheses);
                let (value, falls) = match hypothesis.variables.get(general.len()) {
                    Some(m) => {
                        let both = self.terms(&scope, &[m.clone(), pattern.clone()])?.join(" ");
                        let less =
                            lib!("told_less", both, scope.assumptions.pop().unwrap_or_default());
                        let natural = self.sign(&scope, pattern, Sign::Natural)?;
                        (m.clone(), lib!("size_less", both, natural, less))
                    }
                    None => {
                        let value =
                            predecessor(pattern, index).ok_or(unsupported("this hypothesis"))?;
                        let falls = self.shrinks(&scope, &value, pattern)?.filter(|it| it.0);
                        (value, falls.ok_or(Refusal::Unranked)?.1)
                    }
                };
                let has = self.sign(&scope, &value, split.subject.variable_sign())?;
                let at_value = apply(smaller, &[self.term(&scope, &value)?, falls, has]);
                self.as_supposed(&scope, &at_value, general)
            })
        });
        proofs.map_ok(|proof| self.page.value(proof)).collect()
    }

    fn leaf(&self, facts: &[Fact], scope: &Scope, goal: &Goal) -> Outcome {
        let includes = |all: &[Equation], some: &[Equation]| {
            some.iter().all(|wanted| all.iter().any(|equation| equation.says(wanted)))
        };
        let implication = |(premises, conclusions): (&[Equation], &[Equation])| {
            let fits = |fact: &&Fact| {
                fact.goal() == goal
                    && includes(premises, fact.given())
                    && includes(fact.conclusions(), conclusions)
            };
            let fact = facts.iter().find(fits).ok_or(Refusal::Unverified)?;
            self.page.function(|| {
                let given = match goal.claim {
                    Claim::Holds(_) => Vec::new(),
                    _ => self.parts(
                        scope,
                        premises,
                        self.page.binder(&self.formula(scope, premises)?),
                    )?,
                };
                let known = self.conclusions(scope, fact, |it| self.among(scope, &given, it))?;
                self.all(scope, conclusions, |it| self.among(scope, &known, it))
            })
        };
        let proofs: Vec<Code> =
            goal.claim.implications().into_iter().map(implication).try_collect()?;
        Ok(self.page.conjoin(&self.implications(scope, &goal.claim)?, &proofs))
    }
}

/// `n + index` for the pattern `n + k`, and the tails of a list in turn.
fn predecessor(pattern: &Term, index: usize) -> Option<Term> {
    let Some(linear) = pattern::linear(pattern) else {
        return (0..=index).try_fold(pattern, |list, _| list.args().get(1)).cloned();
    };
    let n = linear.variable?;
    Some(if index == 0 { n.clone() } else { Builtin::Add.of([n, &Term::number(index, Type::Num)]) })
}
