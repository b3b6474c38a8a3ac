//! What is known to be an integer, natural or positive.
//!
//! A definition keeps the conditions on its arguments under which its result has each
//! sign. So a query never looks into a definition, and takes time linear in the term.

use super::context::Context;
use super::{Builtin, Definition, Definitions, Op, Rational, Term, Type, pattern};
use itertools::iproduct;
use rustc_hash::FxHashMap;
use smallvec::{SmallVec, smallvec};

/// Further ways to meet a condition are forgotten, which only weakens what is known.
const MAX_ALTERNATIVES: usize = 16;

/// Nothing is claimed of a definition whose signs were weakened this often.
const MAX_CHANGES: usize = 200;

/// A number has a sign in the plain sense, a stream, list or pair if all its parts have it,
/// and a function if it takes natural arguments to results that have it. A `Bool` is natural.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Sign {
    Any,
    Integer,
    Natural,
    /// Natural and not zero.
    Positive,
}

impl Definitions {
    /// A sign that `term` has for all values of its variables.
    pub fn sign(&self, term: &Term) -> Sign {
        self.sign_in(term, &Context::default())
    }

    pub fn has_sign(&self, term: &Term, sign: Sign) -> bool {
        sign == Sign::Any || self.sign(term) >= sign
    }

    /// A sign that `term` has where the conditions of `context` hold.
    pub(super) fn sign_in(&self, term: &Term, context: &Context) -> Sign {
        if !term.is_well_formed() {
            return Sign::Any;
        }
        let signs = Scope { definitions: self, bound: None, slots: &[], context }.signs(term, &[]);
        let held = SIGNS.iter().zip(&signs.0).rfind(|(_, condition)| !condition.0.is_empty());
        held.map_or(Sign::Any, |(sign, _)| *sign)
    }

    /// `None` if the equations bear out the signs claimed for `definition`, given all the claims.
    pub(super) fn weaker_signs(&self, definition: &Definition, changes: usize) -> Option<Signs> {
        let (mut signs, context) = (definition.signs.clone(), &Context::default());
        for (position, sign) in definition.domain.iter().enumerate() {
            signs = signs.given(&Signs::of_parameter(position).condition(*sign));
        }
        for equation in &definition.equations {
            let mut bound = FxHashMap::default();
            for (position, pattern) in equation.left.args().iter().enumerate() {
                bind(pattern, &Signs::of_parameter(position), &mut bound);
            }
            let scope = Scope { definitions: self, bound: Some(&bound), slots: &[], context };
            signs = signs.and(&scope.signs(&equation.right, &[]));
        }
        let gave_up = changes >= MAX_CHANGES;
        (signs != definition.signs).then(|| if gave_up { Signs::of(Sign::Any) } else { signs })
    }
}

const SIGNS: [Sign; 3] = [Sign::Integer, Sign::Natural, Sign::Positive];

/// When a value has each of the [`SIGNS`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Signs([Condition; 3]);

/// Alternatives, each a set of needs: bit `3 * i + j` for parameter `i` having sign `j` of the
/// [`SIGNS`]. They are sorted, and none includes another.
#[derive(Clone, Debug, PartialEq, Eq)]
struct Condition(SmallVec<[u128; 1]>);

struct Scope<'a> {
    definitions: &'a Definitions,
    /// The variables of an equation's patterns, which have the signs of the arguments.
    bound: Option<&'a FxHashMap<&'a Term, Signs>>,
    slots: &'a [Signs],
    context: &'a Context,
}

impl Scope<'_> {
    /// Of `term` applied to `arguments`.
    fn signs(&self, term: &Term, arguments: &[Signs]) -> Signs {
        let of = |term: &Term| self.signs(term, &[]);
        match (term.op(), term.args()) {
            _ if holds_only_truths(term.ty()) => Signs::of(Sign::Natural),
            (Op::Builtin(Builtin::Apply | Builtin::Map | Builtin::Zip), [function, rest @ ..]) => {
                let arguments = rest.iter().map(of).chain(arguments.iter().cloned());
                self.signs(function, &arguments.collect::<Vec<_>>())
            }
            (Op::Lambda(body), captured) => {
                let natural = Signs::of(Sign::Natural);
                let (first, rest) = arguments.split_first().unwrap_or((&natural, &[]));
                let slots: Vec<_> =
                    [first.clone()].into_iter().chain(captured.iter().map(of)).collect();
                Scope { slots: &slots, context: &Context::default(), ..*self }.signs(body, rest)
            }
            _ => {
                arguments.iter().fold(self.unapplied(term), |signs, arg| signs.given(arg.natural()))
            }
        }
    }

    fn unapplied(&self, term: &Term) -> Signs {
        let known = match (term.op(), self.bound) {
            (Op::Number(value), _) if value.is_int() => {
                let at_least = |least| usize::from(*value >= least);
                Some(Signs::of(SIGNS[at_least(Rational::ZERO) + at_least(Rational::ONE)]))
            }
            (Op::Variable(_), Some(bound)) => bound.get(term).cloned(),
            (Op::Variable(variable), None) => Some(Signs::of(variable.sign)),
            (Op::Slot(slot), _) => self.slots.get(*slot as usize).cloned(),
            (Op::Builtin(builtin), _) => Some(self.builtin(*builtin, term)),
            (Op::Defined(symbol), _) => self.definitions.get(symbol).map(|definition| {
                let args: SmallVec<[Signs; 2]> =
                    term.args().iter().map(|arg| self.signs(arg, &[])).collect();
                Signs(definition.signs.0.each_ref().map(|condition| condition.at(&args)))
            }),
            _ => None,
        };
        known.unwrap_or_else(|| Signs::of(Sign::Any))
    }

    fn builtin(&self, builtin: Builtin, term: &Term) -> Signs {
        use Builtin::*;
        let args = term.args();
        let of = |position: usize| self.signs(&args[position], &[]);
        let at_most = |sign, signs: Signs| signs.and(&Signs::of(sign));
        match (builtin, args.first().and_then(Term::as_builtin)) {
            (Add | Max, _) => {
                let (a, b) = (of(0), of(1));
                let Signs([integer, natural, _]) = a.and(&b);
                let either = a.or(&b).given(if builtin == Add { &natural } else { &integer });
                either.or(&Signs::when(Sign::Integer, &integer))
            }
            (Subtract, _) => {
                let (a, b) = (of(0), of(1));
                let Signs([integers, naturals, _]) = a.and(&b);
                let is_reached = |count: &Rational| *count <= self.context.least(&args[0]);
                if self.context.is_at_most(&args[1], &args[0]) {
                    Signs::when(Sign::Natural, &integers)
                } else if pattern::natural_numeral(&args[1]).is_some_and(is_reached) {
                    Signs::when(Sign::Natural, &naturals).or(&Signs::when(Sign::Integer, &integers))
                } else {
                    Signs::when(Sign::Integer, &integers)
                }
            }
            (Negate, _) => at_most(Sign::Integer, of(0)),
            (Floor, Some((Divide, [a, b]))) => self.quotient(a, b),
            (Div, _) => self.quotient(&args[0], &args[1]),
            (Floor, _) => of(0).or(&Signs::of(Sign::Integer)),
            (Mod, _) => {
                let (a, b) = (of(0), of(1));
                let by_positive = Signs::when(Sign::Natural, &a.0[0].and(&b.0[2]));
                at_most(Sign::Natural, a.and(&b)).or(&by_positive)
            }
            (Abs, _) => {
                let a = of(0);
                Signs::when(Sign::Natural, &a.0[0]).or(&a)
            }
            (First, Some((Pair, [part, _]))) | (Second, Some((Pair, [_, part]))) => {
                self.signs(part, &[])
            }
            (Multiply | Min | Convolve | Cons | Interleave | Pair, _)
            | (ListCons | Append | Prepend, _) => of(0).and(&of(1)),
            (Head | Tail | Repeat | Evens | First | Second, _) => of(0),
            (Power | At | Element, _) => of(0).given(of(1).natural()),
            (SeriesPower, _) => at_most(Sign::Natural, of(0).given(of(1).natural())),
            (Replicate, _) => of(1).given(of(0).natural()),
            (If | Choose, _) => {
                let branch = |position| {
                    let context = &self.context.at(term, position);
                    Scope { context, ..*self }.signs(&args[position], &[])
                };
                branch(1).and(&branch(2))
            }
            (Const, _) => at_most(Sign::Natural, of(0)),
            (Length | Z | Below, _) => Signs::of(Sign::Natural),
            (Nil, _) => Signs::of(Sign::Positive),
            _ => Signs::of(Sign::Any),
        }
    }

    /// Of `floor (a / b)`.
    fn quotient(&self, a: &Term, b: &Term) -> Signs {
        let both = self.signs(a, &[]).and(&self.signs(b, &[]));
        Signs::when(Sign::Natural, both.natural()).or(&Signs::of(Sign::Integer))
    }
}

/// A variable has its own sign too, since nothing is claimed outside the definition's domain.
fn bind<'a>(pattern: &'a Term, signs: &Signs, bound: &mut FxHashMap<&'a Term, Signs>) {
    if pattern.as_variable().is_some() {
        bound.insert(pattern, signs.or(&Signs::of(pattern.variable_sign())));
    }
    let unknown = Signs::of(Sign::Any);
    let of_parts = if pattern::linear(pattern).is_some() { &unknown } else { signs };
    pattern.args().iter().for_each(|part| bind(part, of_parts, bound));
}

fn holds_only_truths(ty: Type) -> bool {
    match ty {
        Type::Stream(part) | Type::List(part) | Type::Function(_, part) => holds_only_truths(*part),
        Type::Pair(first, second) => holds_only_truths(*first) && holds_only_truths(*second),
        _ => ty == Type::Bool,
    }
}

impl Signs {
    pub(super) fn of(sign: Sign) -> Signs {
        Signs(SIGNS.map(|least| Condition::needing((sign >= least).then_some(0))))
    }

    fn when(sign: Sign, condition: &Condition) -> Signs {
        Signs::of(sign).given(condition)
    }

    /// Nothing is known of a parameter for which there are no bits.
    fn of_parameter(position: usize) -> Signs {
        let has_bits = position < u128::BITS as usize / SIGNS.len();
        Signs(
            [1, 3, 7]
                .map(|bits: u128| Condition::needing(has_bits.then(|| bits << (3 * position)))),
        )
    }

    fn condition(&self, sign: Sign) -> Condition {
        let index = SIGNS.iter().position(|own| *own == sign);
        index.map_or_else(|| Condition::needing(Some(0)), |index| self.0[index].clone())
    }

    fn natural(&self) -> &Condition {
        &self.0[1]
    }

    fn and(&self, other: &Signs) -> Signs {
        Signs(std::array::from_fn(|index| self.0[index].and(&other.0[index])))
    }

    fn or(&self, other: &Signs) -> Signs {
        Signs(std::array::from_fn(|index| self.0[index].or(&other.0[index])))
    }

    fn given(&self, condition: &Condition) -> Signs {
        Signs(self.0.each_ref().map(|own| own.and(condition)))
    }
}

impl Condition {
    fn needing(needs: Option<u128>) -> Condition {
        Condition(needs.map_or_else(SmallVec::new, |needs| smallvec![needs]))
    }

    fn any_of(alternatives: impl Iterator<Item = u128>) -> Condition {
        let mut sorted: SmallVec<[u128; 4]> = alternatives.collect();
        // A set sorts before the sets that include it.
        sorted.sort_unstable();
        let mut kept = SmallVec::new();
        for needs in sorted {
            if kept.len() < MAX_ALTERNATIVES && kept.iter().all(|fewer| fewer & !needs != 0) {
                kept.push(needs);
            }
        }
        Condition(kept)
    }

    fn and(&self, other: &Condition) -> Condition {
        match (&self.0[..], &other.0[..]) {
            ([], _) | (_, [0]) => self.clone(),
            (_, []) | ([0], _) => other.clone(),
            (own, others) => Condition::any_of(iproduct!(own, others).map(|(a, b)| a | b)),
        }
    }

    fn or(&self, other: &Condition) -> Condition {
        Condition::any_of(self.0.iter().chain(&other.0).copied())
    }

    /// What this condition on the parameters asks of `arguments`.
    fn at(&self, arguments: &[Signs]) -> Condition {
        let met = |needs: &u128| {
            let facts = arguments.iter().flat_map(|signs| &signs.0);
            let needed = facts.zip(0..u128::BITS).filter(|(_, bit)| needs >> bit & 1 == 1);
            needed.fold(Condition::needing(Some(0)), |all, (fact, _)| all.and(fact)).0
        };
        Condition::any_of(self.0.iter().flat_map(met))
    }
}
