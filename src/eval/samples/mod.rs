//! Values to try for variables.
//!
//! The samples of a type are ranked. The first ranks are simple values, simplest first, and every
//! later rank is a generic value: one that is unlikely to meet an equation by accident.

mod functions;

use super::budget::Outcome;
use super::machine::{Handle, Kind, Machine};
use super::scramble;
use crate::kernel::{Builtin, Definitions, Rational, Sign, Term, Type};
use crate::print;
use indexmap::IndexSet;
use rustc_hash::FxHashMap;

/// This rank and all later ones are generic at every type.
pub const GENERIC: usize = 1_000;
/// How many of the numerals in a goal are tried.
const MAX_LANDMARKS: usize = 6;

#[derive(Default)]
pub struct Samples {
    /// Numbers at which the terms under test may behave specially.
    landmarks: Vec<Rational>,
    simple: FxHashMap<Domain, Vec<Handle>>,
    /// The terms behind the functions, which cannot be shown by their values.
    functions: FxHashMap<Handle, Term>,
}

/// What a variable ranges over.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Domain {
    pub ty: Type,
    pub sign: Sign,
}

impl Domain {
    pub fn of(variable: &Term) -> Domain {
        Domain { ty: variable.ty(), sign: variable.variable_sign() }
    }

    fn at(self, ty: &Type) -> Domain {
        Domain { ty: *ty, ..self }
    }
}

impl Samples {
    /// Samples that include the numerals of `terms` and their neighbours.
    pub fn around<'t>(terms: impl IntoIterator<Item = &'t Term>) -> Samples {
        let numerals = terms.into_iter().flat_map(Term::subterms_and_bodies);
        let numerals: IndexSet<&Rational> = numerals.filter_map(Term::as_number).collect();
        let unusual = numerals.into_iter().filter(|n| !n.is_zero() && !n.is_one());
        let landmarks = unusual
            .take(MAX_LANDMARKS)
            .flat_map(|n| [n.clone(), n + Rational::ONE, n - Rational::ONE, -n]);
        Samples { landmarks: landmarks.collect(), ..Samples::default() }
    }

    /// How many ranks are simple, for each variable.
    pub fn simple_counts<'t>(
        &mut self,
        machine: &mut Machine,
        variables: impl IntoIterator<Item = &'t Term>,
    ) -> Outcome<Vec<usize>> {
        variables.into_iter().map(|v| Ok(self.simple(machine, Domain::of(v))?.len())).collect()
    }

    /// Gives each variable the sample of its rank.
    pub fn assign<'t>(
        &mut self,
        machine: &mut Machine,
        ranks: impl IntoIterator<Item = (&'t Term, usize)>,
    ) -> Outcome<()> {
        for (variable, rank) in ranks {
            let value = self.get(machine, Domain::of(variable), rank)?;
            machine.variables.insert(variable.clone(), value);
        }
        Ok(())
    }

    pub fn get(&mut self, machine: &mut Machine, domain: Domain, rank: usize) -> Outcome<Handle> {
        if rank < GENERIC
            && let Some(simple) = self.simple(machine, domain)?.get(rank)
        {
            return Ok(*simple);
        }
        self.generic(machine, domain, scramble(&[rank as u64]))
    }

    /// The value of a variable as text, with the first `elements` of a stream.
    pub fn show(&self, machine: &mut Machine, variable: &Term, elements: usize) -> Outcome<String> {
        let value = machine.load(variable)?;
        match self.functions.get(&value) {
            Some(function) => Ok(print::term(function)),
            None => Ok(machine.observe(value, variable.ty(), elements)?.to_string()),
        }
    }

    fn simple(&mut self, machine: &mut Machine, domain: Domain) -> Outcome<&[Handle]> {
        if !self.simple.contains_key(&domain) {
            let values = match domain.ty {
                Type::Num | Type::Any(_) | Type::Numeric(_) => self.numbers(machine, domain)?,
                Type::Bool => vec![Handle::Bool(false), Handle::Bool(true)],
                Type::Stream(element) => self.streams(machine, domain.at(element))?,
                Type::List(item) => self.lists(machine, domain.at(item))?,
                Type::Pair(first, second) => {
                    self.pairs(machine, [first, second].map(|ty| domain.at(ty)))?
                }
                Type::Function(..) => {
                    let functions = functions::simple(domain).into_iter();
                    functions.map(|f| self.function(machine, f)).collect::<Outcome<_>>()?
                }
            };
            let distinct: IndexSet<Handle> = values.into_iter().collect();
            self.simple.insert(domain, distinct.into_iter().collect());
        }
        Ok(&self.simple[&domain])
    }

    fn numbers(&self, machine: &mut Machine, domain: Domain) -> Outcome<Vec<Handle>> {
        let half = Rational::ONE / Rational::from(2);
        let small = [0, 1, 2, -1, 3, -2, 4].map(Rational::from).into_iter().chain([half]);
        small
            .chain(self.landmarks.iter().cloned())
            .filter(|n| sign_of(n) >= domain.sign)
            .map(|n| machine.store(n.into()))
            .collect()
    }

    fn streams(&mut self, machine: &mut Machine, element: Domain) -> Outcome<Vec<Handle>> {
        use Builtin::{Cons, Interleave, Repeat};
        let elements = self.simple(machine, element)?.to_vec();
        let [a, b] = [self.get(machine, element, 0)?, self.get(machine, element, 1)?];
        let [all_a, all_b] = [machine.builtin(Repeat, &[a])?, machine.builtin(Repeat, &[b])?];
        let mut streams = vec![all_a, all_b];
        if is_number(element.ty) {
            let from_one = machine.make(Kind::Counting, &[])?;
            streams.extend([machine.builtin(Cons, &[Handle::Small(0), from_one])?, from_one]);
        }
        for (shape, args) in [
            (Cons, [b, all_a]),
            (Cons, [a, all_b]),
            (Interleave, [all_a, all_b]),
            (Interleave, [all_b, all_a]),
        ] {
            streams.push(machine.builtin(shape, &args)?);
        }
        let constants = elements.iter().map(|element| machine.builtin(Repeat, &[*element]));
        let constants = constants.collect::<Outcome<Vec<_>>>()?;
        streams.extend(&constants);
        // A head that is an exponent or an index has to be natural, and the rest does not.
        for (value, rest) in elements.into_iter().zip(constants).filter(|_| is_number(element.ty)) {
            if machine.exact(value)?.as_rational().map_or(Sign::Any, sign_of) < Sign::Natural {
                streams.push(machine.builtin(Cons, &[a, rest])?);
            }
        }
        Ok(streams)
    }

    fn pairs(&mut self, machine: &mut Machine, parts: [Domain; 2]) -> Outcome<Vec<Handle>> {
        const RANKS: [[usize; 2]; 9] =
            [[0, 0], [0, 1], [1, 0], [1, 1], [1, 2], [2, 1], [2, 3], [3, 2], [7, 7]];
        RANKS.iter().map(|ranks| self.pair(machine, parts, *ranks)).collect()
    }

    fn pair(
        &mut self,
        machine: &mut Machine,
        parts: [Domain; 2],
        ranks: [usize; 2],
    ) -> Outcome<Handle> {
        // Nested pairs multiply the work.
        machine.budget.spend(4)?;
        let parts =
            [self.get(machine, parts[0], ranks[0])?, self.get(machine, parts[1], ranks[1])?];
        machine.builtin(Builtin::Pair, &parts)
    }

    fn lists(&mut self, machine: &mut Machine, item: Domain) -> Outcome<Vec<Handle>> {
        const RANKS: [&[usize]; 8] = [&[], &[0], &[1], &[2], &[0, 1], &[1, 0], &[1, 1], &[0, 1, 2]];
        RANKS.iter().map(|ranks| self.list(machine, item, ranks.iter().copied())).collect()
    }

    fn list(
        &mut self,
        machine: &mut Machine,
        item: Domain,
        mut ranks: impl DoubleEndedIterator<Item = usize>,
    ) -> Outcome<Handle> {
        ranks.try_rfold(machine.builtin(Builtin::Nil, &[])?, |list, rank| {
            let item = self.get(machine, item, rank)?;
            machine.builtin(Builtin::ListCons, &[item, list])
        })
    }

    fn function(&mut self, machine: &mut Machine, function: Term) -> Outcome<Handle> {
        let handle = machine.load(&function)?;
        self.functions.insert(handle, function);
        Ok(handle)
    }

    /// Naturals stay small, because they count the rounds of recursions and are exponents.
    fn generic(&mut self, machine: &mut Machine, domain: Domain, seed: u64) -> Outcome<Handle> {
        let below = |bound: u64| (scramble(&[seed, bound]) % bound) as i32;
        let rank = |position: i32| generic_rank(&[seed, position as u64]);
        match domain.ty {
            Type::Bool => Ok(Handle::Bool(below(2) == 0)),
            Type::Stream(element) => self.generic_stream(machine, domain.at(element), seed),
            Type::List(item) => self.list(machine, domain.at(item), (0..2 + below(4)).map(rank)),
            Type::Function(..) => self.function(machine, functions::generic(domain, seed)),
            Type::Pair(first, second) => {
                self.pair(machine, [first, second].map(|ty| domain.at(ty)), [0, 1].map(rank))
            }
            _ if domain.sign >= Sign::Natural => Ok(Handle::Small(2 + below(7))),
            _ if domain.sign == Sign::Integer => Ok(Handle::Small(below(13) - 6)),
            _ if below(4) == 0 => Ok(Handle::Small(-2 - below(40))),
            _ => Ok(Handle::Small(2 + below(40))),
        }
    }

    fn generic_stream(
        &mut self,
        machine: &mut Machine,
        element: Domain,
        seed: u64,
    ) -> Outcome<Handle> {
        let mut noise = |bound| machine.make(Kind::Noise { seed: seed as u32, bound }, &[]);
        match element.ty {
            ty if is_number(ty) && element.sign >= Sign::Natural => noise(9),
            ty if is_number(ty) && element.sign == Sign::Integer => {
                let noise = noise(13)?;
                machine.builtin(Builtin::Subtract, &[noise, Handle::Small(6)])
            }
            ty if is_number(ty) => {
                // Odd numbers from -19 to 59.
                let noise = noise(40)?;
                let doubled = machine.builtin(Builtin::Add, &[noise, noise])?;
                machine.builtin(Builtin::Subtract, &[doubled, Handle::Small(21)])
            }
            Type::Bool => {
                let noise = noise(2)?;
                let is_one = machine.load(&functions::is_one())?;
                machine.builtin(Builtin::Map, &[is_one, noise])
            }
            _ => {
                let first =
                    self.list(machine, element, (0..4).map(|i| generic_rank(&[seed, i])))?;
                let last = self.generic(machine, element, seed)?;
                let rest = machine.builtin(Builtin::Repeat, &[last])?;
                machine.builtin(Builtin::Prepend, &[first, rest])
            }
        }
    }
}

/// A generic rank that depends on all of `parts`.
pub fn generic_rank(parts: &[u64]) -> usize {
    GENERIC + (scramble(parts) >> 40) as usize
}

pub fn sign_of(number: &Rational) -> Sign {
    Definitions::default().sign(&Term::number(number.clone(), Type::Num))
}

/// Whether values of the type are evaluated as numbers.
pub fn is_number(ty: Type) -> bool {
    matches!(ty, Type::Num | Type::Any(_) | Type::Numeric(_))
}

/// A rank for each of some variables, given how many simple samples each has. Simpler values are
/// likelier, as they meet more assumptions.
pub fn random_ranks(counts: &[usize], seed: u64) -> Vec<usize> {
    let ranks = counts.iter().zip(0..).map(|(&count, position)| {
        let roll = |die| scramble(&[seed, position, die]) % (count as u64 + 1);
        match roll(0) {
            first if first == count as u64 => GENERIC + position as usize,
            first => first.min(roll(1)) as usize,
        }
    });
    ranks.collect()
}

/// The type with `Num` for each type variable.
pub fn without_variables(ty: Type) -> Type {
    match ty {
        Type::Stream(element) => Type::stream(without_variables(*element)),
        Type::List(item) => Type::list(without_variables(*item)),
        Type::Function(from, to) => {
            Type::function(without_variables(*from), without_variables(*to))
        }
        Type::Pair(first, second) => {
            Type::pair(without_variables(*first), without_variables(*second))
        }
        _ if is_number(ty) => Type::Num,
        _ => ty,
    }
}
