//! A sum of inequalities that is a contradiction: see [`crate::kernel::Inference::Order`].

use super::arithmetic::Calculation;
use crate::coq::text::{computed, ratio};
use crate::coq::{Code, Outcome, unsupported};
use crate::kernel::Builtin::{Add, Multiply, Subtract};
use crate::kernel::{Equation, Rational, Ring, Sign, Term, Type};

/// A number that is proved positive, or at least not negative.
struct Excess {
    term: Term,
    is_strict: bool,
    proof: Code,
}

impl Calculation<'_> {
    pub(super) fn order<'e>(
        &self,
        multipliers: &[Rational],
        conclusion: &Equation,
        premises: impl Iterator<Item = &'e Equation>,
        premise: impl Fn(&Equation) -> Outcome,
    ) -> Outcome {
        let Calculation { export, scope, normaliser } = *self;
        let (a, b, holds) = conclusion.as_order().ok_or(unsupported("this inequality"))?;
        let (proved, opposite) = (literal(a, b, holds), literal(a, b, !holds));
        let contradiction = export.page.function(|| {
            let supposed = export.page.binder(&export.equation(scope, &opposite)?);
            let proof =
                |it: &Equation| if *it == opposite { Ok(supposed.clone()) } else { premise(it) };
            let zero = Term::number(0, Type::Num);
            let mut sum = Excess { term: zero, is_strict: false, proof: lib!("excess_zero") };
            let literals = std::iter::once(opposite.clone()).chain(premises.cloned());
            for (multiplier, literal) in
                multipliers.iter().zip(literals).filter(|it| !it.0.is_zero())
            {
                let is_negative = *multiplier < Rational::ZERO;
                let next =
                    self.excess(&if is_negative { literal.flipped() } else { literal }, proof)?;
                sum = self.plus(
                    sum,
                    if is_negative { -multiplier } else { multiplier.clone() },
                    next,
                )?;
            }
            let value =
                normaliser.borrow_mut().normal_form(Ring::Pointwise, &sum.term)?.as_constant();
            let value = value.ok_or(unsupported("this inequality"))?;
            let is_value = Equation::new(sum.term.clone(), Term::number(value.clone(), Type::Num));
            let is_value = self.equal(Ring::Pointwise, &is_value, &[])?;
            let (strict, term) = (truth(sum.is_strict), export.term(scope, &sum.term)?);
            Ok(lib!("excess_absurd", strict, term, ratio(&value), sum.proof, is_value, computed()))
        })?;
        let proof = lib!(
            "by_contradiction",
            export.term(scope, &proved.left)?,
            truth(holds),
            contradiction
        );
        export.oriented(scope, &proved, proof, conclusion)
    }

    fn excess(&self, equation: &Equation, proof: impl Fn(&Equation) -> Outcome) -> Outcome<Excess> {
        let Calculation { export, scope, .. } = *self;
        let both = |a: &Term, b: &Term| {
            export.terms(scope, &[a.clone(), b.clone()]).map(|it| it.join(" "))
        };
        let Some((a, b, holds)) = equation.as_order() else {
            let Equation { left, right } = equation;
            let proof = lib!("excess_equal", both(left, right)?, proof(equation)?);
            return Ok(Excess { term: Subtract.of([left, right]), is_strict: false, proof });
        };
        let (numbers, proof) = (both(a, b)?, proof(&literal(a, b, holds))?);
        let are_integers = [a, b].iter().all(|it| export.definitions.has_sign(it, Sign::Integer));
        let (term, proof) = match (holds, are_integers) {
            (false, _) => (Subtract.of([a, b]), lib!("excess_not_less", numbers, proof)),
            (true, false) => (Subtract.of([b, a]), lib!("excess_less", numbers, proof)),
            (true, true) => {
                let [first, second] = [a, b].map(|it| export.sign(scope, it, Sign::Integer));
                let gap = Subtract.of([&Subtract.of([b, a]), &Term::number(1, Type::Num)]);
                (gap, lib!("excess_integers", numbers, first?, second?, proof))
            }
        };
        Ok(Excess { term, is_strict: holds && !are_integers, proof })
    }

    fn plus(&self, sum: Excess, multiplier: Rational, next: Excess) -> Outcome<Excess> {
        let terms =
            self.export.terms(self.scope, &[sum.term.clone(), next.term.clone()])?.join(" ");
        let (p, q) = (multiplier.numerator(), multiplier.denominator());
        let strictness = [sum.is_strict, next.is_strict].map(truth).join(" ");
        let weight = format!("{p}%positive {q}%positive");
        let proof = lib!("excess_sum", strictness, terms, weight, sum.proof, next.proof);
        let term =
            Add.of([&sum.term, &Multiply.of([&Term::number(multiplier, Type::Num), &next.term])]);
        Ok(Excess { term, is_strict: sum.is_strict || next.is_strict, proof })
    }
}

/// `(a < b) = holds`
fn literal(a: &Term, b: &Term, holds: bool) -> Equation {
    if holds { Equation::less(a, b) } else { Equation::at_most(b, a) }
}

pub fn truth(value: bool) -> Code {
    format!("SP.{value}")
}
