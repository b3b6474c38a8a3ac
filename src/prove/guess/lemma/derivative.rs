//! Finds an operator that differentiates power series, and applies it by the usual rules.

use super::Guesser;
use crate::elaborate::Scope;
use crate::eval::Value;
use crate::kernel::Builtin::*;
use crate::kernel::{
    Budget, Equation, Normaliser, Op, Polynomial, Rational, Ring, Sign, Term, Type,
};
use crate::prove::guess::{Vocabulary, put, variables};
use crate::prove::simplify::is_constant;
use crate::rewrite::algebra::divide;
use crate::rewrite::reachable;
use itertools::Itertools;

const MAX_ARITHMETIC: usize = 20_000;
/// So many elements tell a stream that counts.
const ELEMENTS: usize = 6;

/// The derivative, or `z` times that: both obey the product rule.
pub struct Derivative {
    /// The operator at the first of the `variables`.
    form: Term,
    variables: [Term; 2],
    /// The stream 1, 2, 3, …
    counting: Term,
    is_times_z: bool,
}

impl Derivative {
    pub fn of(&self, series: &Term) -> Term {
        put(&self.form, &self.variables[0], series)
    }

    /// The tail of the series that has this `derivative`.
    pub fn integral(&self, derivative: &Term) -> Term {
        Divide.of([&self.lowered(derivative), &self.counting])
    }

    pub fn product_rule(&self) -> Equation {
        let [s, t] = &self.variables;
        let sum = Add.of([&Convolve.of([&self.of(s), t]), &Convolve.of([s, &self.of(t)])]);
        Equation::new(self.of(&Convolve.of([s, t])), sum)
    }

    /// That a series is known from its head and its derivative.
    pub fn restoring(&self) -> Equation {
        let s = &self.variables[0];
        Equation::new(s.clone(), Cons.of([&Head.of([s]), &self.integral(&self.of(s))]))
    }

    /// The tail of either side of the `goal` in terms of the unknown, if their `derivatives` differ
    /// by a multiple of what the sides differ by.
    pub fn equation(&self, goal: &Equation, derivatives: &Equation) -> Option<Term> {
        let mut ring = Normaliser::new([], Budget(MAX_ARITHMETIC));
        let unknown = Term::new(Op::Unknown, [], Type::NUMBERS);
        let [apart, further, change] = [goal.sides(), derivatives.sides(), [&unknown, &goal.left]]
            .map(|[a, b]| ring.difference(Ring::Series, a, b).ok());
        let factor = divide(&further?, &apart?, &mut ring.budget)?;
        let own = ring.normal_form(Ring::Series, &derivatives.left).ok()?;
        let mut form: Polynomial = own.plus(&factor.times(&change?, &mut ring.budget).ok()?);
        if self.is_times_z {
            let z = ring.normal_form(Ring::Series, &Z.of([])).ok()?;
            form = divide(&form, &z, &mut ring.budget)?;
        }
        Some(Divide.of([&ring.write(Ring::Series, &form, Type::NUMBERS)?, &self.counting]))
    }

    fn lowered(&self, derivative: &Term) -> Term {
        if self.is_times_z { Tail.of([derivative]) } else { derivative.clone() }
    }
}

impl Guesser<'_, '_> {
    /// The operators in `scope` that differentiate, and those that the goal's own streams give.
    pub fn derivatives(&mut self, goal: &Equation, scope: &Scope) -> Vec<Derivative> {
        let mut names = self.names.only_avoiding([]);
        let variables = [(); 2].map(|()| names.variable(Type::NUMBERS, Sign::Any));
        let (s, one) = (&variables[0], Term::number(1, Type::NUMBERS));
        let streams = self.named_streams(goal);
        let from =
            |guesser: &mut Self, first| streams.iter().find(|it| guesser.counts_from(it, first));
        let (from_zero, from_one) = (from(self, 0), from(self, 1));
        let Some(counting) = from_one.cloned().or(from_zero.map(|it| Add.of([it, &one]))) else {
            return Vec::new();
        };
        let plain = Multiply.of([&Tail.of([s]), &counting]);
        let symbols = scope.symbols().sorted_by_key(|symbol| symbol.name.clone());
        let calls =
            symbols.map(|it| Term::new(Op::Defined(it.clone()), [s.clone()], Type::NUMBERS));
        let named = calls.filter(|call| {
            self.tester.holds(&Equation::new(call.clone(), plain.clone()), &[]) == Some(true)
        });
        let mut forms = named.map(|call| (call, false)).collect_vec();
        forms.extend(from_zero.map(|naturals| (Multiply.of([naturals, s]), true)));
        forms.push((plain, false));
        let derivative = |(form, is_times_z)| Derivative {
            form,
            variables: variables.clone(),
            counting: counting.clone(),
            is_times_z,
        };
        forms.into_iter().map(derivative).collect()
    }

    /// The lines from the operator at `series` to a term without it, and the derivatives of named
    /// series that they rest on.
    pub fn differentiated(
        &mut self,
        series: &Term,
        goal: &Equation,
        operator: &Derivative,
        most_lines: usize,
    ) -> Option<(Vec<Term>, Vec<Equation>)> {
        let is_pending = |term: &Term| *term.op() == Op::Unknown;
        let (mut line, mut lines, mut laws) = (pending(series), Vec::new(), Vec::<Equation>::new());
        while line.subterms().any(is_pending) {
            (lines.len() < most_lines).then_some(())?;
            lines.push(line.replace(&mut |it| is_pending(it).then(|| operator.of(&it.args()[0]))));
            line = line.replace(&mut |part| {
                let series = &is_pending(part).then(|| part.args())?[0];
                by_rule(series).or_else(|| {
                    let left = operator.of(series);
                    let known =
                        laws.iter().find(|law| law.left == left).map(|law| law.right.clone());
                    known.or_else(|| {
                        let right = self.derivative_of(series, goal, operator)?;
                        laws.push(Equation::new(left, right.clone()));
                        Some(right)
                    })
                })
            });
        }
        let mut ring = Normaliser::new([], Budget(MAX_ARITHMETIC));
        let form = ring.normal_form(Ring::Series, &line).ok();
        let shorter = form.and_then(|form| ring.write(Ring::Series, &form, Type::NUMBERS));
        let shorter = shorter.filter(|it| lines.len() > 1 && it.size() < line.size());
        lines.extend([line].into_iter().chain(shorter));
        Some((lines, laws))
    }

    fn derivative_of(
        &mut self,
        series: &Term,
        goal: &Equation,
        operator: &Derivative,
    ) -> Option<Term> {
        let constants = [Term::number(0, Type::NUMBERS), Const.of([&Term::number(1, Type::Num)])];
        let scalars = variables([series]).into_iter().filter(|it| it.ty() == Type::Num);
        let own =
            constants.into_iter().chain([series.clone()]).chain(scalars.map(|it| Const.of([&it])));
        let leaves = own.chain(self.named_streams(goal)).collect();
        let operations = [Negate, Convolve, Add, Subtract].map(Op::Builtin).to_vec();
        let target = operator.lowered(&operator.of(series));
        let found = Vocabulary { leaves, operations, size: 2 }.equal_to(&target, self.tester)?;
        let is_shifted = operator.is_times_z && found.as_number().is_none_or(|it| !it.is_zero());
        Some(if is_shifted { Convolve.of([&Z.of([]), &found]) } else { found })
    }

    /// The streams of numbers that the goal leads to.
    fn named_streams(&self, goal: &Equation) -> Vec<Term> {
        let symbols = reachable(goal.sides(), self.simplifier.definitions, |_| true).into_iter();
        let streams = symbols.map(|symbol| Term::new(Op::Defined(symbol), [], Type::NUMBERS));
        streams.filter(Term::is_well_formed).collect()
    }

    fn counts_from(&mut self, stream: &Term, first: usize) -> bool {
        let Some(Value::Stream(values)) = self.tester.value(stream, 0, ELEMENTS) else {
            return false;
        };
        values.iter().zip(first..).all(|(value, count)| {
            matches!(value, Value::Number(it) if it.as_rational() == Some(&Rational::from(count)))
        })
    }
}

/// Stands for the derivative of `series`, which is yet to be worked out.
fn pending(series: &Term) -> Term {
    Term::new(Op::Unknown, [series.clone()], Type::NUMBERS)
}

/// By the rule for its outermost operation.
fn by_rule(series: &Term) -> Option<Term> {
    Some(match series.as_builtin()? {
        (Add | Subtract | Negate, parts) => series.with_args(parts.iter().map(pending)),
        (Multiply, [k, s]) if is_constant(k) => Multiply.of([k, &pending(s)]),
        (Multiply | Divide, [s, k]) if is_constant(k) => series.with_args([pending(s), k.clone()]),
        (Convolve, [k, s]) if k.is(Const) => Convolve.of([k, &pending(s)]),
        (Convolve, [s, t]) => {
            Add.of([&Convolve.of([&pending(s), t]), &Convolve.of([s, &pending(t)])])
        }
        (SeriesPower, [s, n]) => {
            let fewer = n.as_number().filter(|it| **it > Rational::ONE)? - Rational::ONE;
            let power = SeriesPower.of([s, &Term::number(fewer.clone(), Type::Num)]);
            pending(&Convolve.of([s, if fewer.is_one() { s } else { &power }]))
        }
        _ => return None,
    })
}
