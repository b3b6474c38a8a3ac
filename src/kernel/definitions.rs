//! The table of admitted definitions.

use super::term::Signature;
use super::{Equation, LinkEquation, Symbol, Type};
use std::sync::Arc;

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
}

#[derive(Debug, thiserror::Error)]
pub enum Refusal {
    #[error("the definition is malformed")]
    Malformed(Symbol),
}

/// Why an equation is not known to have exactly one solution.
#[derive(Debug, thiserror::Error)]
pub enum Unguarded {
    #[error("the equation is malformed")]
    Malformed,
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
    pub fn admit(&mut self, group: Vec<(Symbol, Vec<Equation>)>) -> Result<(), Refusal> {
        let members: Vec<Symbol> = group.iter().map(|(symbol, _)| symbol.clone()).collect();
        for (symbol, equations) in group {
            let recursive = equations
                .iter()
                .flat_map(|e| e.right.subterms_and_bodies())
                .any(|t| t.as_defined().is_some_and(|s| members.contains(s)));
            self.entries[symbol.index].1 = Some(Definition { equations, recursive });
        }
        Ok(())
    }

    pub fn check_link(&self, _link: &LinkEquation) -> Result<(), Unguarded> {
        Err(Unguarded::Malformed)
    }

    /// `None` unless the symbol was admitted here.
    pub fn get(&self, symbol: &Symbol) -> Option<&Definition> {
        let (own, definition) = self.entries.get(symbol.index)?;
        definition.as_ref().filter(|_| own == symbol)
    }
}
