//! Proof by cases: the subject is split until one of the patterns is seen to match.

use super::signs::sign_name;
use crate::coq::text::{Scope, apply};
use crate::coq::{Code, Export, Outcome, Refusal, unsupported};
use crate::kernel::Builtin::{self, *};
use crate::kernel::{Equation, Op, Rational, Sign, Term, Type, TypeSubstitution, pattern};
use itertools::Itertools;

/// The most ways to split one number, and the most splits on the way to one case.
const MAX_SPLITS: usize = 1_000;

/// Gets a pattern's position, a scope with its variables, and the proof of `subject = pattern`.
type Case<'a> = &'a dyn Fn(usize, Scope, Code) -> Outcome;

struct Cover<'a> {
    export: &'a Export<'a>,
    scope: &'a Scope,
    subject: &'a Term,
    patterns: &'a [Term],
    /// For each pattern, the goal as a function of its variables and of `subject = pattern`.
    cases: Vec<Code>,
    goal: &'a str,
}

enum Match {
    /// With the values of the pattern's variables.
    Yes(Vec<Term>),
    No,
    /// Only splitting this variable will tell: by its remainders, if there is a divisor.
    Split(Term, Option<Rational>),
}

impl Export<'_> {
    pub(in crate::coq) fn cover(
        &self,
        scope: &Scope,
        subject: &Term,
        patterns: &[Term],
        goal: &str,
        case: Case,
    ) -> Outcome {
        let (ty, code) = (self.ty(subject.ty()), self.term(scope, subject)?);
        let cases = patterns.iter().enumerate().map(|(index, pattern)| {
            self.page.function(|| {
                let scope = self.bind_variables(scope, &pattern.variables().cloned().collect_vec());
                let matched = self.page.binder(&lib!("eq", ty, code, self.term(&scope, pattern)?));
                Ok(format!("({} : {goal})", case(index, scope, matched)?))
            })
        });
        let cases = cases.map_ok(|case| self.page.value(case)).try_collect()?;
        let cover = Cover { export: self, scope, subject, patterns, cases, goal };
        cover.narrowed(&cover.stand_in(subject)?, self.reflexivity(scope, subject)?, 0)
    }
}

impl Cover<'_> {
    /// `term` as a tuple of new variables.
    fn stand_in(&self, term: &Term) -> Outcome<Term> {
        match term.as_builtin() {
            Some((Pair, [a, b])) => Ok(Pair.of([&self.stand_in(a)?, &self.stand_in(b)?])),
            _ => Ok(self.export.alias(term.ty(), self.export.signed(self.scope, term)?)),
        }
    }

    /// The proof of the goal, from one of `subject = value`.
    fn narrowed(&self, value: &Term, proof: Code, depth: usize) -> Outcome {
        let Cover { export, scope, subject, .. } = *self;
        for (pattern, case) in self.patterns.iter().zip(&self.cases) {
            match matches(pattern, value) {
                Match::No => {}
                Match::Split(..) if depth > MAX_SPLITS => return Err(Refusal::TooLarge),
                Match::Split(variable, divisor) => {
                    return self.split(value, proof, depth, &variable, divisor);
                }
                Match::Yes(values) => {
                    let variables = pattern.variables().cloned().collect_vec();
                    let instance =
                        pattern.substitute(&TypeSubstitution::default(), &variables, &values);
                    let same = self.same(&Equation::new(value.clone(), instance.clone()))?;
                    let matched =
                        export.transitivity(scope, [subject, value, &instance], proof, same)?;
                    return Ok(apply(
                        case,
                        &[export.arguments(scope, &variables, &values)?, matched],
                    ));
                }
            }
        }
        Err(unsupported("these cases"))
    }

    fn same(&self, equation: &Equation) -> Outcome {
        match equation.left.ty() == Type::Num && equation.left != equation.right {
            true => self.export.identity(self.scope, equation),
            false => self.export.congruence(self.scope, equation, |it| self.same(it)),
        }
    }

    fn split(
        &self,
        value: &Term,
        proof: Code,
        depth: usize,
        variable: &Term,
        divisor: Option<Rational>,
    ) -> Outcome {
        let Cover { export, scope, subject, goal, .. } = *self;
        let (ty, signed) = (variable.ty(), export.variable(scope, variable));
        let proof = export.page.value(proof);
        let with = |part: &Term| value.replace(&mut |it| (it == variable).then(|| part.clone()));
        let branch = |shape: &dyn Fn() -> Term| {
            export.page.function(|| {
                let change = Equation::new(variable.clone(), shape());
                let changed = export.page.binder(&export.equation(scope, &change)?);
                let (new, changed) =
                    (with(&change.right), export.in_context(scope, with, &change, changed)?);
                self.narrowed(
                    &new,
                    export.transitivity(scope, [subject, value, &new], proof.clone(), changed)?,
                    depth + 1,
                )
            })
        };
        let joined = |op: Builtin, first: Type, second: Type| {
            branch(&|| {
                let [a, b] = [first, second].map(|ty| export.arbitrary(ty, Some(signed.sign)));
                op.of([&a, &b])
            })
        };
        let (sign, x, has) =
            (sign_name(signed.sign), &signed.code, export.weakened(ty, &signed, signed.sign)?);
        let natural = || export.arbitrary(Type::Num, Some(Sign::Natural));
        let number = |value: usize| Term::number(value, Type::Num);
        Ok(match (ty, divisor) {
            (Type::Bool, _) => lib!(
                "truth_cases",
                goal,
                x,
                branch(&|| Term::truth(true))?,
                branch(&|| Term::truth(false))?
            ),
            (Type::List(a), _) => {
                let empty = branch(&|| Term::new(Op::Builtin(Nil), [], ty))?;
                lib!(
                    "list_cases",
                    goal,
                    sign,
                    export.domain(*a),
                    x,
                    has,
                    empty,
                    joined(ListCons, *a, ty)?
                )
            }
            (Type::Stream(a), _) => {
                lib!("stream_cases", goal, sign, export.domain(*a), x, has, joined(Cons, *a, ty)?)
            }
            (Type::Pair(a, b), _) => {
                lib!(
                    "pair_cases",
                    goal,
                    sign,
                    export.domain(*a),
                    export.domain(*b),
                    x,
                    has,
                    joined(Pair, *a, *b)?
                )
            }
            (_, None) => {
                let later = branch(&|| Add.of([&natural(), &number(1)]))?;
                lib!(
                    "natural_cases",
                    goal,
                    x,
                    export.weakened(ty, &signed, Sign::Natural)?,
                    branch(&|| number(0))?,
                    later
                )
            }
            (_, Some(divisor)) => {
                let k = usize::try_from(divisor.numerator())
                    .ok()
                    .filter(|k| *k <= MAX_SPLITS)
                    .ok_or(Refusal::TooLarge)?;
                let each =
                    |r| branch(&|| Add.of([&Multiply.of([&number(k), &natural()]), &number(r)]));
                let branches: Vec<Code> = (0..k).rev().map(each).try_collect()?;
                lib!(
                    "remainder_cases",
                    goal,
                    k - 1,
                    x,
                    export.weakened(ty, &signed, Sign::Natural)?,
                    branches.join(" ")
                )
            }
        })
    }
}

fn matches(pattern: &Term, value: &Term) -> Match {
    if pattern.as_variable().is_some() {
        return Match::Yes(vec![value.clone()]);
    }
    if let Some(linear) = pattern::linear(pattern) {
        return matches_number(&linear, value);
    }
    if value.as_variable().is_some() {
        return Match::Split(value.clone(), None);
    }
    let start = if pattern.op() == value.op() { Match::Yes(Vec::new()) } else { Match::No };
    let parts = pattern.args().iter().zip(value.args()).map(|(it, part)| matches(it, part));
    parts.fold(start, |all, part| match (all, part) {
        (Match::No, _) | (_, Match::No) => Match::No,
        (Match::Yes(earlier), Match::Yes(later)) => Match::Yes([earlier, later].concat()),
        (split @ Match::Split(..), _) | (_, split) => split,
    })
}

fn matches_number(pattern: &pattern::Linear, value: &Term) -> Match {
    let at = |n: u8| evaluated(value, &n.into());
    let (slope, excess, k) = (at(1) - at(0), at(0) - &pattern.offset, &pattern.factor);
    let number = |value: Rational| Term::number(value, Type::Num);
    let is_multiple = |it: &Rational| !k.is_zero() && *it >= Rational::ZERO && (it / k).is_int();
    match value.variables().next() {
        None if k.is_zero() && excess.is_zero() => Match::Yes(Vec::new()),
        None if is_multiple(&excess) => Match::Yes(vec![number(excess / k)]),
        None => Match::No,
        Some(_) if k.is_zero() && excess > Rational::ZERO => Match::No,
        Some(n) if k.is_zero() || excess < Rational::ZERO => Match::Split(n.clone(), None),
        Some(n) if !is_multiple(&slope) => Match::Split(n.clone(), Some(k.clone())),
        Some(n) if is_multiple(&excess) => {
            Match::Yes(vec![Add.of([&Multiply.of([&number(slope / k), n]), &number(excess / k)])])
        }
        Some(_) => Match::No,
    }
}

/// A term of sums, products and numerals, where its variable is `n`.
fn evaluated(term: &Term, n: &Rational) -> Rational {
    match term.as_builtin() {
        Some((Add, [a, b])) => evaluated(a, n) + evaluated(b, n),
        Some((Multiply, [a, b])) => evaluated(a, n) * evaluated(b, n),
        _ => term.as_number().unwrap_or(n).clone(),
    }
}
