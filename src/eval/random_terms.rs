//! Random well-typed terms, for property tests.
//!
//! Numerals are small and often 0, so zero divisors and `0 ^ 0` are common. Whatever has to be
//! natural is known to be so.

use crate::kernel::{Builtin, Op, Rational, Sign, Symbol, Term, Type, TypeSubstitution};
use Builtin::*;

const ARITHMETIC: &[Builtin] = &[Add, Add, Subtract, Multiply, Multiply, Divide, Power, Negate];
const ROUNDING: &[Builtin] = &[Floor, Div, Mod, Abs, Min, Max];
const ON_STREAMS: &[Builtin] = &[Cons, Cons, Tail, Repeat, Map, Zip, Interleave, Choose, Prepend];
const ON_SERIES: &[Builtin] = &[Const, Convolve, SeriesDivide, Recip, SeriesPower];
const ON_BOOLS: &[Builtin] = &[Not, And, Or, Equal, Less, LessOrEqual];
const ON_LISTS: &[Builtin] = &[ListCons, ListCons, Append, Replicate];

pub struct RandomTerms {
    rng: fastrand::Rng,
    variables: Vec<Term>,
    symbols: Vec<Symbol>,
    writable: bool,
}

impl RandomTerms {
    pub fn new(seed: u64, variables: &[Term]) -> RandomTerms {
        let rng = fastrand::Rng::with_seed(seed);
        RandomTerms { rng, variables: variables.to_vec(), symbols: Vec::new(), writable: false }
    }

    /// Also calls these definitions, none of which may need a natural argument.
    pub fn calling(self, symbols: Vec<Symbol>) -> RandomTerms {
        RandomTerms { symbols, ..self }
    }

    /// Only terms that source text can give: no `Below`, and no negative numeral.
    pub fn writable(self) -> RandomTerms {
        RandomTerms { writable: true, ..self }
    }

    /// A term of a type without type variables, with about `depth` levels of operations at most.
    pub fn term(&mut self, ty: Type, depth: u32) -> Term {
        if depth == 0 || self.rng.u8(..8) == 0 || matches!(ty, Type::Function(..)) {
            return self.leaf(ty, depth);
        }
        let special = match self.rng.u8(..6) {
            0 => self.call(ty, depth - 1),
            1 => self.application(ty, depth - 1),
            _ => None,
        };
        special.unwrap_or_else(|| {
            let builtin = self.operation(ty);
            self.builtin(builtin, ty, depth - 1)
        })
    }

    /// A small natural number, or a stream of them.
    pub fn natural(&mut self, ty: Type, depth: u32) -> Term {
        if depth == 0 || self.rng.bool() {
            let variable = self.variable(|v| v.ty() == ty && v.is_natural_variable());
            return variable.unwrap_or_else(|| Term::number(self.rng.u8(..4), ty));
        }
        let operations: &[Builtin] =
            if ty.is_stream() { &[Add, Cons, Interleave, Repeat, Tail] } else { &[Add, Head] };
        let builtin = self.pick(operations);
        let types = parameter_types(builtin, ty);
        Term::builtin(builtin, types.into_iter().map(|ty| self.natural(ty, depth - 1)))
    }

    fn pick<T: Clone>(&mut self, items: &[T]) -> T {
        items[self.rng.usize(..items.len())].clone()
    }

    /// Three times out of four, a variable that `fits`, if there is one.
    fn variable(&mut self, fits: impl Fn(&Term) -> bool) -> Option<Term> {
        let fitting: Vec<Term> = self.variables.iter().filter(|v| fits(v)).cloned().collect();
        self.rng.choice(fitting).filter(|_| self.rng.u8(..4) != 0)
    }

    fn leaf(&mut self, ty: Type, depth: u32) -> Term {
        let takes_variable = depth == 0 || self.rng.bool();
        if let Some(variable) = self.variable(|v| takes_variable && v.ty() == ty) {
            return variable;
        }
        match ty {
            Type::Bool => Term::truth(self.rng.bool()),
            Type::List(_) => Term::new(Op::Builtin(Nil), [], ty),
            Type::Pair(first, second) => Pair.of([&self.leaf(*first, 0), &self.leaf(*second, 0)]),
            Type::Function(from, to) => self.lambda(*from, *to, depth),
            Type::Stream(Type::Num) if self.rng.u8(..6) == 0 => Z.of([]),
            Type::Stream(element) if !ty.is_numeric() => Repeat.of([&self.leaf(*element, 0)]),
            _ => {
                let halves = self.pick(&[0, 0, 0, 2, 2, 4, 6, 1, -2, -3]);
                let halves = if self.writable { i32::abs(halves) } else { halves };
                Term::number(Rational::from(halves) / Rational::from(2), ty)
            }
        }
    }

    fn lambda(&mut self, from: Type, to: Type, depth: u32) -> Term {
        let parameter = Term::variable("(parameter)", self.variables.len() as u32, Sign::Any, from);
        self.variables.push(parameter.clone());
        let body = self.term(to, depth.max(1));
        self.variables.pop();
        Term::lambda(&parameter, &body)
    }

    fn call(&mut self, ty: Type, depth: u32) -> Option<Term> {
        let symbol = self.rng.choice(&self.symbols)?.clone();
        let types = instance(&symbol.parameters, symbol.result, ty)?;
        let args: Vec<Term> = types.into_iter().map(|ty| self.term(ty, depth)).collect();
        Some(Term::new(Op::Defined(symbol), args, ty))
    }

    fn application(&mut self, ty: Type, depth: u32) -> Option<Term> {
        let function = self.variable(|v| matches!(v.ty(), Type::Function(_, to) if *to == ty))?;
        let Type::Function(from, _) = function.ty() else { return None };
        Some(Apply.of([&function, &self.term(*from, depth)]))
    }

    fn operation(&mut self, ty: Type) -> Builtin {
        let (own, in_certificates): (&[&[Builtin]], &[Builtin]) = match ty {
            Type::Num => {
                (&[ARITHMETIC, ARITHMETIC, ROUNDING, &[Head, Head, Length, Sqrt, At]], &[Below])
            }
            Type::Bool => (&[ON_BOOLS, &[Head, At]], &[]),
            Type::Stream(Type::Num) => {
                (&[ARITHMETIC, ROUNDING, ON_STREAMS, ON_SERIES, &[Evens]], &[Below])
            }
            Type::Stream(_) => (&[ON_STREAMS, &[Evens]], &[]),
            Type::Pair(..) => (&[&[Pair, Pair, Head]], &[]),
            _ => (&[ON_LISTS], &[]),
        };
        let mut operations =
            [&own.concat()[..], &[If, Apply, if self.rng.bool() { First } else { Second }]]
                .concat();
        operations.extend(in_certificates.iter().filter(|_| !self.writable));
        self.pick(&operations)
    }

    fn builtin(&mut self, builtin: Builtin, ty: Type, depth: u32) -> Term {
        let types = parameter_types(builtin, ty).into_iter().enumerate();
        let args = types.map(|(position, ty)| match (builtin, position) {
            (Sqrt, _) => Term::number(self.pick(&[0, 2, 4, 5, 8]), ty),
            (Power | SeriesPower, 1) if self.rng.u8(..4) == 0 => Negate.of([&self.natural(ty, 0)]),
            (Power | SeriesPower | At, 1) | (Replicate, 0) => self.natural(ty, depth.min(1)),
            _ => self.term(ty, depth),
        });
        Term::new(Op::Builtin(builtin), args, ty)
    }
}

fn parameter_types(builtin: Builtin, ty: Type) -> Vec<Type> {
    let (parameters, result) = builtin.signature();
    instance(parameters, result, ty).expect("the operation was chosen for the type")
}

/// The parameters' types if the result is to be a `ty`. What that leaves open is `Num`.
fn instance(parameters: &[Type], result: Type, ty: Type) -> Option<Vec<Type>> {
    let mut types = TypeSubstitution::default();
    types.bind(result, ty).then(|| {
        parameters.iter().map(|ty| super::samples::without_variables(types.apply(*ty))).collect()
    })
}
