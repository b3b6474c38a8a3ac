//! The laws that a user's operations may obey.

use super::Guesser;
use crate::eval::Value;
use crate::kernel::Builtin::{self, *};
use crate::kernel::{Equation, Op, Sign, Symbol, Term, Type, pattern};
use crate::prove::guess::{Names, Vocabulary, put, variables};
use itertools::{Itertools, iproduct};

/// So many elements must bear out a period, which may start so late and be so long.
const ELEMENTS: usize = 72;
const MAX_START: usize = 6;
const MAX_PERIOD: usize = 16;
/// A function on the naturals is tried this far, and split into at most so many values.
const ARGUMENTS: usize = 24;
const MAX_VALUES: u8 = 6;

/// What users define again under other names.
const FAMILIAR: [Builtin; 17] = [
    Add, Subtract, Multiply, Divide, Negate, Repeat, Const, Convolve, Recip, Interleave, Map, Zip,
    At, Append, Prepend, Length, Replicate,
];
/// What an element can be in terms of its index.
const INDEXED: [Builtin; 6] = [Add, Subtract, Multiply, Power, At, Apply];

impl Guesser<'_, '_> {
    /// That `symbol` is a built-in operation in disguise.
    pub fn translation(&mut self, symbol: &Symbol) -> Option<Equation> {
        let call = self.general_call(symbol)?;
        let constants = [Term::number(0, Type::NUMBERS), Term::number(1, Type::NUMBERS), Z.of([])];
        let mut vocabulary = vocabulary(&call, &FAMILIAR);
        vocabulary.leaves.extend(constants);
        vocabulary.size = if call.ty() == Type::NUMBERS && call.has_variable() { 2 } else { 1 };
        Some(Equation::new(call.clone(), vocabulary.equal_to(&call, self.tester)?))
    }

    /// That `symbol` takes `xs ++ ys` to a combination of what it makes of the two.
    pub fn on_joined_lists(&mut self, symbol: &Symbol) -> Option<Equation> {
        let call = self.general_call(symbol)?;
        let lists = call.args().iter().filter(|it| matches!(it.ty(), Type::List(_)));
        let list = lists.exactly_one().ok()?;
        let more = self.names.only_avoiding([&call]).variable(list.ty(), list.variable_sign());
        let [joined, other] = [&Append.of([list, &more]), &more].map(|it| put(&call, list, it));
        let rights = iproduct!([Append, Add, Multiply], [[&call, &other], [&other, &call]]);
        let mut laws = rights.map(|(op, parts)| Equation::new(joined.clone(), op.of(parts)));
        laws.find(|law| self.tester.holds(law, &[]) == Some(true))
    }

    /// That `symbol` respects sums, for each stream among its arguments in which it seems to.
    pub fn additivity(&mut self, symbol: &Symbol) -> Vec<Equation> {
        let Some(call) = self.general_call(symbol) else { return Vec::new() };
        let positions = call.args().iter().positions(|it| it.ty() == Type::NUMBERS);
        let laws = positions.filter_map(|position| {
            let [sum, _] = linearity(&call, position, self.names.only_avoiding([]));
            (self.tester.holds(&sum, &[]) == Some(true)).then_some(sum)
        });
        laws.collect()
    }

    /// That `term` is arithmetic on its variables, or an element or a value of one.
    pub fn closed_form(&mut self, term: &Term) -> Option<Equation> {
        let mut names = self.names.clone();
        let general = term.replace(&mut |part| {
            matches!(part.op(), Op::Lambda(_)).then(|| names.variable(part.ty(), Sign::Any))
        });
        [&general, term].into_iter().dedup().find_map(|term| {
            let form = vocabulary(term, &INDEXED).equal_to(term, self.tester)?;
            Some(Equation::new(term.clone(), form))
        })
    }

    /// That `stream` starts with some values, and then goes on as one of its own tails.
    pub fn period(&mut self, stream: &Term) -> Option<Equation> {
        let Value::Stream(values) = self.tester.value(stream, 0, ELEMENTS)? else { return None };
        let repeats = |(period, start): &(usize, usize)| {
            values[*start..].iter().zip(&values[start + period..]).all(|(a, b)| a == b)
        };
        let (period, start) = iproduct!(1..=MAX_PERIOD, 0..=MAX_START).find(repeats)?;
        let rest = (0..start).fold(stream.clone(), |rest, _| Tail.of([&rest]));
        let mut elements = values[..start + period].iter().map(literal);
        let periodic =
            elements.try_rfold(rest, |rest, element| Some(Cons.of([&element?, &rest])))?;
        let is_news = self.simplifier.definition(stream).as_ref() != Some(&periodic);
        (is_news && periodic.is_well_formed()).then(|| Equation::new(stream.clone(), periodic))
    }

    /// That `call`, a natural number with one natural variable, is below a small numeral.
    pub fn bound(&mut self, call: &Term) -> Option<Equation> {
        let variable = variables([call]).into_iter().exactly_one().ok()?;
        let is_natural = |it: &Term| self.simplifier.definitions.sign(it) >= Sign::Natural;
        [call, &variable].iter().all(|it| it.ty() == Type::Num && is_natural(it)).then_some(())?;
        let mut bound = 1;
        for argument in 0..ARGUMENTS {
            let special = put(call, &variable, &Term::number(argument, Type::Num));
            let value = literal(&self.tester.value(&special, 0, 0)?)?;
            let above = u8::try_from(value.as_number()?.floor()).ok()?.checked_add(1)?;
            (above <= bound || (above <= MAX_VALUES && 2 * argument < ARGUMENTS)).then_some(())?;
            bound = bound.max(above);
        }
        (bound > 1).then(|| Equation::less(call, &Term::number(bound, Type::Num)))
    }

    /// `symbol` at a variable for each parameter.
    fn general_call(&self, symbol: &Symbol) -> Option<Term> {
        let equations = &self.simplifier.definitions.get(symbol)?.equations;
        let mut names = self.names.only_avoiding([]);
        let args = symbol.parameters.iter().enumerate().map(|(at, ty)| {
            let signs = equations.iter().map(|it| pattern::demand(&it.left.args()[at]));
            names.variable(*ty, signs.max().unwrap_or(Sign::Any))
        });
        Some(Term::new(Op::Defined(symbol.clone()), args, symbol.result))
    }
}

/// The laws of `++` that take an induction, each with the other operation that it is about.
pub fn list_laws(mut names: Names) -> [(Builtin, Equation); 4] {
    let [xs, ys, zs] = [(); 3].map(|()| names.variable(Type::list(Type::Any(0)), Sign::Any));
    let s = names.variable(Type::stream(Type::Any(0)), Sign::Any);
    let (both, empty) = (Append.of([&xs, &ys]), Term::new(Op::Builtin(Nil), [], xs.ty()));
    let lengths = Add.of([&Length.of([&xs]), &Length.of([&ys])]);
    [
        (Append, Append.of([&xs, &empty]), xs.clone()),
        (Append, Append.of([&both, &zs]), Append.of([&xs, &Append.of([&ys, &zs])])),
        (Length, Length.of([&both]), lengths),
        (Prepend, Prepend.of([&both, &s]), Prepend.of([&xs, &Prepend.of([&ys, &s])])),
    ]
    .map(|(op, left, right)| (op, Equation::new(left, right)))
}

/// That the operator of `call` respects sums and constant factors in its argument at `position`.
pub fn linearity(call: &Term, position: usize, mut names: Names) -> [Equation; 2] {
    let mut args = Vec::new();
    let mut other = None;
    for (at, arg) in call.args().iter().enumerate() {
        args.push(names.variable(arg.ty(), Sign::Any));
        other = other.or_else(|| (at == position).then(|| names.variable(arg.ty(), Sign::Any)));
    }
    let (own, factor) =
        (args[position].clone(), Repeat.of([&names.variable(Type::Num, Sign::Any)]));
    let other = other.unwrap_or_else(|| own.clone());
    let mut at = |value: &Term| {
        args[position] = value.clone();
        call.with_args(args.clone())
    };
    [
        Equation::new(at(&Add.of([&own, &other])), Add.of([&at(&own), &at(&other)])),
        Equation::new(at(&Multiply.of([&factor, &own])), Multiply.of([&factor, &at(&own)])),
    ]
}

fn vocabulary(term: &Term, operations: &[Builtin]) -> Vocabulary {
    let numerals = [0, 1, 2].map(|value| Term::number(value, Type::Num));
    let leaves = variables([term]).into_iter().chain(numerals).collect();
    Vocabulary {
        leaves,
        operations: operations.iter().copied().map(Op::Builtin).collect(),
        size: 2,
    }
}

fn literal(value: &Value) -> Option<Term> {
    match value {
        Value::Number(number) => Some(Term::number(number.as_rational()?.clone(), Type::Num)),
        Value::Bool(value) => Some(Term::truth(*value)),
        _ => None,
    }
}
