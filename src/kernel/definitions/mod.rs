//! The table of definitions. It admits a group only if the equations have exactly one solution.

mod cases;
mod flow;
mod group;
mod guardedness;
mod guess;
mod production;
mod termination;
#[cfg(test)]
mod tests;

pub use flow::{Step, Use};
pub use guardedness::{Call, Unguarded};
pub use production::Production;

use super::sign::Signs;
use super::term::Signature;
use super::{Equation, Symbol, Term, Type};
use group::Group;
use std::sync::Arc;

/// The work that each check of one group or link may take, in terms and table entries visited.
pub const MAX_ADMISSION_WORK: usize = 30_000_000;

#[derive(Default)]
pub struct Definitions {
    entries: Vec<(Symbol, Option<Definition>)>,
}

/// An admitted definition.
#[derive(Debug)]
pub struct Definition {
    /// Each has `symbol patterns… = body`, at the symbol's own types. A pattern is a variable, a
    /// natural numeral, `pattern + numeral`, `True`, `False`, `[]` or `pattern : pattern`.
    pub equations: Vec<Equation>,
    /// Whether it is on a cycle of definitions. If not, it is an abbreviation.
    pub recursive: bool,
    /// Whether unfolding it comes to an end. If not, it is guarded.
    pub terminates: bool,
    pub(super) signs: Signs,
    /// One for each parameter; `None` if it is past the limits.
    productions: Vec<Option<Production>>,
    /// See [`flow::Flow::lead`].
    lead: u64,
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
    /// The group has cases and is not guarded, and `call` starts a cycle on which nothing decreases.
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
            cases::check(member, &symbol.parameters, equations)?;
        }
        let productions = flow::productions(&group);
        let decreases = check_recursion(&group, &productions)?;
        let leads = flow::leads(&group);
        let callers = group.callers();
        let symbols: Vec<Symbol> = members.iter().map(|(symbol, _)| symbol.clone()).collect();
        let facts = itertools::izip!(members, productions, leads, &callers);
        for ((symbol, equations), productions, lead, callers) in facts {
            let (recursive, signs) = (!callers.is_empty(), Signs::of(super::Sign::Positive));
            let terminates = decreases || !recursive;
            let definition =
                Definition { equations, recursive, terminates, signs, productions, lead };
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

/// Tells whether it is decreasing arguments that admit the group.
fn check_recursion(group: &Group, productions: &flow::Productions) -> Result<bool, Refusal> {
    let guarded = || guardedness::check(group, productions, 0).map(|()| false);
    if group.clauses.iter().any(group::Clause::has_cases) {
        return termination::check(group)
            .map(|()| true)
            .or_else(|refusal| guarded().or(Err(refusal)));
    }
    guarded().map_err(|unguarded| match unguarded {
        Unguarded::Stalls(calls) => Refusal::Unguarded(calls),
        _ => Refusal::Limit,
    })
}

/// What is left of [`MAX_ADMISSION_WORK`].
struct Budget(usize);

impl Budget {
    fn new() -> Budget {
        Budget(MAX_ADMISSION_WORK)
    }

    /// `None` once it has run out.
    fn spend(&mut self, work: usize) -> Option<()> {
        self.0 = self.0.saturating_sub(work);
        (self.0 > 0).then_some(())
    }
}
