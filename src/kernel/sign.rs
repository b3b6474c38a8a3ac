//! What is known to be natural.
//!
//! A definition keeps the conditions on its arguments under which its result is natural or
//! positive. So a query never looks into a definition, and takes time linear in the term.

use super::{Builtin, Definition, Definitions, Op, Rational, Term, Type};
use itertools::iproduct;
use rustc_hash::FxHashMap;
use smallvec::{SmallVec, smallvec};

/// Further ways to meet a condition are forgotten, which only weakens what is known.
const MAX_ALTERNATIVES: usize = 16;

/// Nothing is claimed of a definition whose signs were weakened this often.
const MAX_CHANGES: usize = 200;

/// A number has a sign in the plain sense, a stream or list if all its elements have it, and a
/// function if it takes natural arguments to results that have it. A `Bool` is natural.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Sign {
    Any,
    Natural,
    /// Natural and not zero.
    Positive,
}

impl Definitions {
    /// A sign that `term` has for all values of its variables.
    pub fn sign(&self, term: &Term) -> Sign {
        if !term.is_well_formed() {
            return Sign::Any;
        }
        let signs = Scope { definitions: self, bound: None, slots: &[] }.signs(term, &[]);
        match (signs.natural.0.is_empty(), signs.positive.0.is_empty()) {
            (true, _) => Sign::Any,
            (false, true) => Sign::Natural,
            (false, false) => Sign::Positive,
        }
    }

    /// `None` if the equations bear out the signs claimed for `definition`, given all the claims.
    pub(super) fn weaker_signs(&self, definition: &Definition, changes: usize) -> Option<Signs> {
        let mut signs = definition.signs.clone();
        for equation in &definition.equations {
            let mut bound = FxHashMap::default();
            for (position, pattern) in equation.left.args().iter().enumerate() {
                bind(pattern, &Signs::of_parameter(position), &mut bound);
            }
            let scope = Scope { definitions: self, bound: Some(&bound), slots: &[] };
            signs = signs.and(&scope.signs(&equation.right, &[]));
        }
        let gave_up = changes >= MAX_CHANGES;
        (signs != definition.signs).then(|| if gave_up { Signs::of(Sign::Any) } else { signs })
    }
}

/// When a value is natural, and when positive.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Signs {
    natural: Condition,
    positive: Condition,
}

/// Alternatives, each a set of needs: bit `2 * i` for parameter `i` being natural, and the next
/// bit for its being positive. They are sorted, and none includes another.
#[derive(Clone, Debug, PartialEq, Eq)]
struct Condition(SmallVec<[u128; 1]>);

struct Scope<'a> {
    definitions: &'a Definitions,
    /// The variables of an equation's patterns. There, being marked `natural` counts for nothing,
    /// because a definition can be applied to anything.
    bound: Option<&'a FxHashMap<&'a Term, Signs>>,
    slots: &'a [Signs],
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
                Scope { slots: &slots, ..*self }.signs(body, rest)
            }
            _ => {
                arguments.iter().fold(self.unapplied(term), |signs, arg| signs.given(&arg.natural))
            }
        }
    }

    fn unapplied(&self, term: &Term) -> Signs {
        let known = match (term.op(), self.bound) {
            (Op::Number(value), _) if value.is_int() && *value >= Rational::ZERO => {
                Some(Signs::of(if value.is_zero() { Sign::Natural } else { Sign::Positive }))
            }
            (Op::Variable(_), Some(bound)) => bound.get(term).cloned(),
            (Op::Variable(variable), None) => variable.natural.then(|| Signs::of(Sign::Natural)),
            (Op::Slot(slot), _) => self.slots.get(*slot as usize).cloned(),
            (Op::Builtin(builtin), _) => Some(self.builtin(*builtin, term.args())),
            (Op::Defined(symbol), _) => self.definitions.get(symbol).map(|definition| {
                let args: SmallVec<[Signs; 2]> =
                    term.args().iter().map(|arg| self.signs(arg, &[])).collect();
                let Signs { natural, positive } = &definition.signs;
                Signs { natural: natural.at(&args), positive: positive.at(&args) }
            }),
            _ => None,
        };
        known.unwrap_or_else(|| Signs::of(Sign::Any))
    }

    fn builtin(&self, builtin: Builtin, args: &[Term]) -> Signs {
        use Builtin::*;
        let of = |position: usize| self.signs(&args[position], &[]);
        match builtin {
            Add => {
                let (a, b) = (of(0), of(1));
                let natural = a.natural.and(&b.natural);
                Signs { positive: a.positive.or(&b.positive).and(&natural), natural }
            }
            Multiply | Convolve | Cons | Interleave | ListCons | Append | Prepend => {
                of(0).and(&of(1))
            }
            Power | Head | Tail | Repeat | Evens | At => of(0),
            Replicate => of(1),
            If | Choose => of(1).and(&of(2)),
            Const | SeriesPower => of(0).and(&Signs::of(Sign::Natural)),
            Length | Z => Signs::of(Sign::Natural),
            Nil => Signs::of(Sign::Positive),
            _ => Signs::of(Sign::Any),
        }
    }
}

fn bind<'a>(pattern: &'a Term, signs: &Signs, bound: &mut FxHashMap<&'a Term, Signs>) {
    if pattern.as_variable().is_some() {
        bound.insert(pattern, signs.clone());
    }
    let natural = Signs::of(Sign::Natural);
    let of_parts = if pattern.is(Builtin::Add) { &natural } else { signs };
    pattern.args().iter().for_each(|part| bind(part, of_parts, bound));
}

fn holds_only_truths(ty: Type) -> bool {
    match ty {
        Type::Stream(part) | Type::List(part) | Type::Function(_, part) => holds_only_truths(*part),
        _ => ty == Type::Bool,
    }
}

impl Signs {
    pub(super) fn of(sign: Sign) -> Signs {
        let from = |least| Condition::needing((sign >= least).then_some(0));
        Signs { natural: from(Sign::Natural), positive: from(Sign::Positive) }
    }

    /// Nothing is known of a parameter for which there are no bits.
    fn of_parameter(position: usize) -> Signs {
        let shift = u32::try_from(2 * position).ok();
        let needing = |bits: u128| Condition::needing(shift.and_then(|by| bits.checked_shl(by)));
        Signs { natural: needing(0b01), positive: needing(0b11) }
    }

    fn and(&self, other: &Signs) -> Signs {
        let natural = self.natural.and(&other.natural);
        Signs { natural, positive: self.positive.and(&other.positive) }
    }

    fn given(&self, condition: &Condition) -> Signs {
        Signs { natural: self.natural.and(condition), positive: self.positive.and(condition) }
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
        Condition::any_of(iproduct!(&self.0, &other.0).map(|(a, b)| a | b))
    }

    fn or(&self, other: &Condition) -> Condition {
        Condition::any_of(self.0.iter().chain(&other.0).copied())
    }

    /// What this condition on the parameters asks of `arguments`.
    fn at(&self, arguments: &[Signs]) -> Condition {
        let met = |needs: &u128| {
            let facts = arguments.iter().flat_map(|signs| [&signs.natural, &signs.positive]);
            let needed = facts.zip(0..u128::BITS).filter(|(_, bit)| needs >> bit & 1 == 1);
            needed.fold(Condition::needing(Some(0)), |all, (fact, _)| all.and(fact)).0
        };
        Condition::any_of(self.0.iter().flat_map(met))
    }
}
