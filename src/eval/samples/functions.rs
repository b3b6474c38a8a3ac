//! Sample functions, as terms so that they can be shown.

use super::{Domain, without_variables};
use crate::eval::scramble;
use crate::kernel::{Builtin, Op, Sign, Term, Type};
use Builtin::*;

/// The simple functions of a domain, simplest first. There is at least one.
pub fn simple(domain: Domain) -> Vec<Term> {
    let (scope, result) = Scope::of(domain);
    scope.bodies(result).iter().map(|body| scope.closed(body)).collect()
}

/// A function that is not affine, yet grows slowly enough to be iterated.
pub fn generic(domain: Domain, seed: u64) -> Term {
    let (scope, result) = Scope::of(domain);
    scope.closed(&scope.generic_body(result, seed))
}

/// `(== 1)`
pub fn is_one() -> Term {
    let a = Term::variable("a", 0, Sign::Any, Type::Num);
    Term::lambda(&a, &Equal.of([&a, &number(1)]))
}

/// The parameters of a function that is being built.
struct Scope {
    parameters: Vec<Term>,
    /// Whether natural arguments must give natural results.
    natural: bool,
}

impl Scope {
    /// Also gives the type of the result after all parameters.
    fn of(domain: Domain) -> (Scope, Type) {
        let (mut parameters, mut ty) = (Vec::new(), without_variables(domain.ty));
        while let Type::Function(from, to) = ty {
            parameters.push(Term::variable("a", parameters.len() as u32, Sign::Any, *from));
            ty = *to;
        }
        (Scope { parameters, natural: domain.sign >= Sign::Natural }, ty)
    }

    fn closed(&self, body: &Term) -> Term {
        self.parameters.iter().rfold(body.clone(), |body, parameter| Term::lambda(parameter, &body))
    }

    fn of_type(&self, ty: Type) -> impl Iterator<Item = Term> {
        self.parameters.iter().filter(move |parameter| parameter.ty() == ty).cloned()
    }

    /// One number from each parameter.
    fn numbers(&self) -> Vec<Term> {
        self.parameters.iter().map(number_from).collect()
    }

    /// One stream of numbers from each parameter.
    fn streams(&self) -> Vec<Term> {
        let stream = |parameter: &Term| match parameter.ty() {
            Type::Stream(Type::Num) => parameter.clone(),
            _ => Repeat.of([&number_from(parameter)]),
        };
        self.parameters.iter().map(stream).collect()
    }

    fn bodies(&self, ty: Type) -> Vec<Term> {
        let others = match ty {
            Type::Stream(Type::Num) => {
                let streams = self.streams();
                let mut bodies = self.arithmetic(&streams, ty);
                let moved = |s| [Tail.of([s]), Cons.of([&number(0), s]), Interleave.of([s, s])];
                bodies.extend(streams.iter().take(1).flat_map(moved));
                return bodies;
            }
            Type::Bool => self.conditions(),
            Type::Stream(element) => self.bodies(*element).iter().map(|a| Repeat.of([a])).collect(),
            Type::List(item) => {
                let nil = Term::new(Op::Builtin(Nil), [], ty);
                let items = self.bodies(*item);
                let singletons = items.iter().take(3).map(|a| ListCons.of([a, &nil]));
                let doubled = self.of_type(ty).map(|list| Append.of([&list, &list]));
                [nil.clone()].into_iter().chain(singletons).chain(doubled).collect()
            }
            Type::Function(..) => {
                simple(Domain { ty, sign: if self.natural { Sign::Natural } else { Sign::Any } })
            }
            Type::Pair(first, second) => {
                let (firsts, seconds) = (self.bodies(*first), self.bodies(*second));
                let shifted = seconds.iter().cycle().skip(1);
                firsts.iter().zip(shifted).map(|(a, b)| Pair.of([a, b])).collect()
            }
            _ => return self.arithmetic(&self.numbers(), ty),
        };
        self.of_type(ty).chain(others).collect()
    }

    fn arithmetic(&self, operands: &[Term], ty: Type) -> Vec<Term> {
        let [zero, one, two] = [0, 1, 2].map(|n| Term::number(n, ty));
        let (mut bodies, signed) = match operands {
            [] => (vec![], None),
            [a] => {
                let doubled = Multiply.of([&two, a]);
                let odd = Add.of([&doubled, &one]);
                let [next, after] = [Add.of([a, &one]), Add.of([a, &two])];
                (
                    vec![a.clone(), next, doubled, after, odd, Power.of([a, &two])],
                    Some(Negate.of([a])),
                )
            }
            [a, .., b] => {
                let sum = operands[1..].iter().fold(a.clone(), |sum, b| Add.of([&sum, b]));
                let uneven = Add.of([a, &Multiply.of([&two, b])]);
                let next = Add.of([&sum, &one]);
                let bodies = vec![sum, Multiply.of([a, b]), a.clone(), b.clone(), uneven, next];
                (bodies, Some(Subtract.of([a, b])))
            }
        };
        bodies.extend(signed.filter(|_| !self.natural));
        bodies.extend([zero, one]);
        bodies
    }

    fn conditions(&self) -> Vec<Term> {
        let mut conditions = vec![Term::truth(false), Term::truth(true)];
        conditions.extend(self.of_type(Type::Bool).map(|b| Not.of([&b])));
        let numbers = self.numbers();
        if let [a, others @ ..] = &numbers[..] {
            let b = others.last().cloned().unwrap_or_else(|| number(1));
            conditions.extend([Equal.of([a, &b]), Less.of([a, &b]), Less.of([&b, a])]);
        }
        conditions
    }

    fn generic_body(&self, ty: Type, seed: u64) -> Term {
        let constant = |position, ty| Term::number(1 + scramble(&[seed, position]) % 9, ty);
        let weighted_sum = |operands: Vec<Term>, ty| {
            let weighted = operands.into_iter().zip(1u32..).map(|(operand, weight)| match weight {
                1 => operand,
                _ => Multiply.of([&Term::number(weight, ty), &operand]),
            });
            weighted.reduce(|a, b| Add.of([&a, &b])).unwrap_or_else(|| constant(0, ty))
        };
        let a = weighted_sum(self.numbers(), Type::Num);
        let is_low = Less.of([&a, &constant(1, Type::Num)]);
        match ty {
            Type::Bool => is_low,
            Type::Num => {
                let low = Add.of([&Multiply.of([&a, &number(3)]), &constant(2, ty)]);
                let combine = if self.natural { Add } else { Subtract };
                let high = combine.of([&constant(3, ty), &Multiply.of([&number(2), &a])]);
                If.of([&is_low, &low, &high])
            }
            Type::Stream(Type::Num) => {
                let s = weighted_sum(self.streams(), ty);
                let start = self.generic_body(Type::Num, seed);
                Add.of([&Cons.of([&start, &s]), &Multiply.of([&constant(4, ty), &Tail.of([&s])])])
            }
            Type::Pair(first, second) => {
                let other_seed = scramble(&[seed]);
                Pair.of([&self.generic_body(*first, seed), &self.generic_body(*second, other_seed)])
            }
            _ => {
                let mut bodies = self.bodies(ty);
                bodies.swap_remove((seed % bodies.len() as u64) as usize)
            }
        }
    }
}

/// A number that depends on `value`, and is natural if that is.
fn number_from(value: &Term) -> Term {
    match value.ty() {
        Type::Bool => If.of([value, &number(1), &number(0)]),
        Type::Stream(_) => number_from(&Head.of([value])),
        Type::List(_) => Length.of([value]),
        Type::Pair(..) => {
            let second = Multiply.of([&number(2), &number_from(&Second.of([value]))]);
            Add.of([&number_from(&First.of([value])), &second])
        }
        Type::Function(from, _) => {
            let argument = Scope { parameters: vec![], natural: true }.bodies(*from).swap_remove(0);
            number_from(&Apply.of([value, &argument]))
        }
        _ => value.clone(),
    }
}

fn number(value: u32) -> Term {
    Term::number(value, Type::Num)
}
