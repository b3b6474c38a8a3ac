//! Writes a number that is divided as `q * m + r`, so that an induction can go by the quotient.

use super::{Conjecture, Guesser};
use crate::kernel::Builtin::{self, *};
use crate::kernel::{Assumption, Equation, Op, Sign, Term, Type};
use crate::prove::guess::{put, put_all, statement_of};
use crate::rewrite::definitions_behind;
use itertools::Itertools;

pub struct Division {
    /// The goal, with variables for the quotient and the remainder.
    pub general: Conjecture,
    /// That the divisor is positive, that these two make up the number, and that the remainder is
    /// below the divisor.
    pub facts: Vec<Conjecture>,
}

impl Guesser<'_, '_> {
    pub fn division(&mut self, goal: &Equation, assumptions: &[Assumption]) -> Option<Division> {
        let assumed = assumptions.iter().map(Assumption::equation).collect_vec();
        let sides = || [goal].into_iter().chain(&assumed).flat_map(Equation::sides);
        let calls = sides().flat_map(Term::subterms).filter(|it| self.may_divide(it)).collect_vec();
        let call =
            calls.into_iter().find(|it| self.acts_as(it, Mod) || self.acts_as(it, Div))?.clone();
        let [number, divisor] = call.args() else { return None };

        let symbols = definitions_behind(sides(), self.simplifier.definitions).into_iter();
        let own = symbols.map(|it| Term::new(Op::Defined(it), call.args().to_vec(), Type::Num));
        let own = own.filter(Term::is_well_formed).collect_vec();
        let [remainder, quotient] =
            [Mod, Div].map(|op| own.iter().find(|it| self.acts_as(it, op)).cloned());
        let quotient = quotient.unwrap_or_else(|| match &remainder {
            // That this division comes out even takes only an induction, and no inequality.
            Some(rest) => Abs.of([&Div.of([&Subtract.of([number, rest]), divisor])]),
            None => Div.of([number, divisor]),
        });
        let remainder = remainder.unwrap_or_else(|| Mod.of([number, divisor]));
        let whole = |q: &Term, r: &Term| Add.of([&Multiply.of([q, divisor]), r]);

        let mut names = self.names.clone();
        let [q, r, m] = ["q", "r", "m"]
            .map(|it| Term::variable(names.name(&[it]), 0, Sign::Natural, Type::Num));
        let is_given = |it: &&Equation| it.left == remainder && it.right.as_number().is_some();
        let rest = assumed.iter().find(is_given).map_or(r.clone(), |it| it.right.clone());
        let parts = [
            (number.clone(), self.tidied(&whole(&q, &rest))),
            (quotient.clone(), q.clone()),
            (remainder.clone(), rest.clone()),
        ];
        let opened = |term: &Term| put_all(term, &parts);
        let mut kept = assumptions.iter().map(|it| it.map(opened)).collect_vec();
        kept.retain(|it| it.equation().left != it.equation().right);

        let is_positive = |it: &Term| Equation::less(&Term::number(0, Type::Num), it);
        let positive = self.tester.statement(&is_positive(divisor), assumptions);
        let condition = Vec::from_iter(positive.is_some().then(|| assumption(is_positive(&m))));
        let mut laws = vec![Equation::new(whole(&quotient, &remainder), number.clone())];
        if positive.is_some() && rest == r {
            laws.push(Equation::less(&remainder, divisor));
            kept.push(assumption(Equation::less(&r, divisor)));
        }
        let laws = laws.iter().map(|law| Conjecture {
            statement: statement_of(&law.map(|side| put(side, divisor, &m)), &condition),
            choices: vec![(m.clone(), divisor.clone())],
        });
        let positive = positive.filter(|_| divisor.has_variable()).map(Conjecture::plain);
        let facts = positive.into_iter().chain(laws).collect();
        let choices = vec![(q, quotient), (r, remainder)];
        Some(Division { general: self.conjecture(&goal.map(opened), &kept, choices)?, facts })
    }

    fn may_divide(&self, call: &Term) -> bool {
        let [number, divisor] = call.args() else { return false };
        (call.as_defined().is_some() || call.is(Div) || call.is(Mod))
            && [call, number, divisor].iter().all(|it| it.ty() == Type::Num)
            && number.is_natural_variable()
            && !divisor.contains(number)
            && self.simplifier.definitions.sign(divisor) >= Sign::Natural
    }

    /// Whether the operation of `call` seems to be `builtin`, for positive divisors.
    fn acts_as(&mut self, call: &Term, builtin: Builtin) -> bool {
        let number = &call.args()[0];
        [2, 3].map(|divisor| Term::number(divisor, Type::Num)).iter().all(|divisor| {
            let own = call.with_args([number.clone(), divisor.clone()]);
            let law = Equation::new(own, builtin.of([number, divisor]));
            (0..7).all(|value| {
                let special = law.map(|side| put(side, number, &Term::number(value, Type::Num)));
                self.tester.holds(&special, &[]) == Some(true)
            })
        })
    }
}

fn assumption(equation: Equation) -> Assumption {
    Assumption::Equation { bound: Vec::new(), equation }
}
