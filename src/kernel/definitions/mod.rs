//! The table of definitions. It admits a group only if the equations have exactly one solution.

mod flow;
mod group;
mod guardedness;
mod production;
mod termination;
#[cfg(test)]
mod tests;

pub use flow::{Productions, Step, Use};
pub use guardedness::{Call, Unguarded};
pub use production::Production;

use super::sign::Signs;
use super::term::Signature;
use super::{Equation, Sign, Symbol, Term, Type, pattern};
use group::Group;
use rustc_hash::FxHashSet;
use std::sync::Arc;

/// The work that each check of one group or link may take, in terms and table entries visited.
pub const MAX_ADMISSION_WORK: usize = 30_000_000;

/// Untrusted. It gets each member's number of parameters, and proposes productions to a check,
/// which answers with as much of them as the equations bear out, or with `None` to stop it.
pub type Proposer = fn(&[usize], &mut dyn FnMut(&Productions) -> Option<Productions>);

#[derive(Default)]
pub struct Definitions {
    pub(super) proposer: Option<Proposer>,
    entries: Vec<(Symbol, Option<Definition>)>,
}

/// An admitted definition.
#[derive(Debug)]
pub struct Definition {
    /// Each has `symbol patterns… = body`, at the symbol's own types. It holds for the values that
    /// the [`pattern`]s match; of other arguments nothing is assumed.
    pub equations: Vec<Equation>,
    /// Whether it is on a cycle of definitions. If not, it is an abbreviation.
    pub recursive: bool,
    /// Whether unfolding it at given values comes to an end. If not, it is guarded.
    pub terminates: bool,
    /// The sign that the patterns demand of each argument.
    pub domain: Vec<Sign>,
    pub(super) signs: Signs,
    /// One for each parameter; `None` if it is past the limits.
    pub productions: Vec<Option<Production>>,
    /// See [`flow::Flow::lead`].
    pub lead: u64,
}

/// Members and their equations are counted as they were handed to [`Definitions::admit`].
#[derive(Debug, thiserror::Error)]
pub enum Refusal {
    #[error("the definition is malformed")]
    Malformed(Symbol),
    #[error("the definition is too large to check")]
    Limit,
    /// In `patterns`, a variable stands for any value.
    #[error("a case is missing")]
    MissingCase { member: usize, patterns: Vec<Term> },
    /// Both equations match `patterns`.
    #[error("two cases overlap")]
    Overlap { member: usize, equations: [usize; 2], patterns: Vec<Term> },
    /// The group goes by cases and is not guarded, and `call` starts a cycle on which nothing decreases.
    #[error("the recursion does not decrease")]
    NotDecreasing { member: usize, equation: usize, call: Term },
    /// All the recursive calls of a group without cases.
    #[error("the recursion is not guarded")]
    Unguarded(Vec<Call>),
}

impl Definitions {
    /// A new name, of which nothing is known until it is admitted.
    pub fn declare(
        &mut self,
        name: impl Into<Arc<str>>,
        parameters: Vec<Type>,
        result: Type,
    ) -> Symbol {
        let index = self.entries.len();
        let symbol = Symbol(Arc::new(Signature { index, name: name.into(), parameters, result }));
        self.entries.push((symbol.clone(), None));
        symbol
    }

    /// Admits one strongly connected group of declared symbols, or none of them.
    pub fn admit(&mut self, members: Vec<(Symbol, Vec<Equation>)>) -> Result<(), Refusal> {
        let group = Group::of_definitions(self, &members)?;
        for (member, (symbol, equations)) in members.iter().enumerate() {
            let rows = equations.iter().map(|equation| equation.left.args());
            pattern::check(member, &symbol.parameters, rows)?;
        }
        let productions = flow::productions(&group);
        let decreases = check_recursion(&group, &productions, 0)?;
        let leads = flow::leads(&group);
        let callers = group.callers();
        let domains = group.domains;
        let symbols: Vec<Symbol> = members.iter().map(|(symbol, _)| symbol.clone()).collect();
        let facts = itertools::izip!(members, domains, productions, leads, &callers);
        for ((symbol, equations), domain, productions, lead, callers) in facts {
            let (recursive, signs) = (!callers.is_empty(), Signs::of(Sign::Positive));
            let terminates = decreases || !recursive;
            let definition =
                Definition { equations, recursive, terminates, domain, signs, productions, lead };
            self.entries[symbol.index].1 = Some(definition);
        }
        self.settle_signs(&symbols, &callers);
        Ok(())
    }

    /// `None` unless the symbol was admitted here.
    pub fn get(&self, symbol: &Symbol) -> Option<&Definition> {
        self.entry(symbol)?.as_ref()
    }

    fn entry(&self, symbol: &Symbol) -> Option<&Option<Definition>> {
        let (own, definition) = self.entries.get(symbol.index)?;
        (own == symbol).then_some(definition)
    }

    /// Weakens the signs claimed for a new group until its equations bear them out.
    fn settle_signs(&mut self, symbols: &[Symbol], callers: &[Vec<usize>]) {
        let mut pending: indexmap::IndexSet<usize> = (0..symbols.len()).collect();
        let mut changes = vec![0; symbols.len()];
        while let Some(member) = pending.pop() {
            let symbol = &symbols[member];
            let weaker = self.get(symbol).and_then(|own| self.weaker_signs(own, changes[member]));
            if let (Some(signs), Some(own)) = (weaker, &mut self.entries[symbol.index].1) {
                own.signs = signs;
                changes[member] += 1;
                pending.extend(&callers[member]);
            }
        }
    }
}

/// Tells whether decreasing arguments alone admit the group. See [`guardedness::check`] for `known`.
fn check_recursion(group: &Group, productions: &Productions, known: u64) -> Result<bool, Refusal> {
    let decreasing = || termination::check(group, |_, _| true);
    let has_cases = group.clauses.iter().any(group::Clause::has_cases);
    let early = has_cases.then(decreasing);
    if let Some(Ok(())) = early {
        return Ok(true);
    }
    let calls = match guardedness::check(group, productions, known) {
        Ok(()) => return Ok(false),
        Err(Unguarded::Stalls(calls)) => calls,
        Err(_) => return early.unwrap_or(Err(Refusal::Limit)).map(|()| true),
    };
    let counts = group.domains.iter().flatten().any(|sign| *sign >= Sign::Natural);
    let Some(outcome) = early.or_else(|| counts.then(decreasing)) else {
        return Err(Refusal::Unguarded(calls));
    };
    let Err(refusal) = outcome else { return Ok(true) };
    let level_calls_decrease = |level: Vec<&Call>| {
        let level: FxHashSet<_> =
            level.iter().map(|call| (call.caller, call.equation, &call.place.term)).collect();
        termination::check(group, |it, call| level.contains(&(it.member, it.equation, call)))
    };
    match guardedness::level_calls(&calls, group.domains.len()).map(level_calls_decrease) {
        Some(Ok(())) => Ok(false),
        Some(Err(refusal)) if has_cases => Err(refusal),
        _ if has_cases || !group.clauses[0].body.ty().holds_streams() => Err(refusal),
        _ => Err(Refusal::Unguarded(calls)),
    }
}

/// What is left of [`MAX_ADMISSION_WORK`].
pub(super) struct Budget(usize);

impl Budget {
    pub(super) fn new() -> Budget {
        Budget(MAX_ADMISSION_WORK)
    }

    /// `None` once it has run out.
    pub(super) fn spend(&mut self, work: usize) -> Option<()> {
        self.0 = self.0.saturating_sub(work);
        (self.0 > 0).then_some(())
    }
}
