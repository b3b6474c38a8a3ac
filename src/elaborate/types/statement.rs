//! Infers the types of a theorem's statement.

use super::tree::{Comparison, Node, VariableId};
use super::typer::Typer;
use super::unify::Ty;
use crate::elaborate::fault::{Outcome, Place};
use crate::syntax::ast::{self, Fact};

pub struct TypedStatement<'a> {
    pub variables: Vec<VariableId>,
    pub assumptions: Vec<TypedAssumption<'a>>,
    pub left: Vec<Comparison<'a>>,
    /// The other side of a `⟺`.
    pub right: Option<Vec<Comparison<'a>>>,
}

pub enum TypedAssumption<'a> {
    /// With the variables after `∀`.
    Comparison(Vec<VariableId>, Comparison<'a>),
    Differ([Node<'a>; 2]),
    Constant(Node<'a>),
}

impl<'a> Typer<'a> {
    /// Its variables stay in scope, and its types are not settled.
    pub fn statement(&mut self, statement: &'a ast::Statement) -> Outcome<TypedStatement<'a>> {
        let variables = self.quantify(&statement.variables)?;
        let left = self.formula(&statement.claim.left)?;
        let right = statement.claim.right.as_ref().map(|right| self.formula(right)).transpose()?;
        if left.is_empty() || right.as_ref().is_some_and(Vec::is_empty) {
            self.use_built_in(statement.claim.span, "True");
        }
        let assumptions = statement.assumptions.iter();
        let assumptions = assumptions.map(|it| self.scoped(|typer| typer.assumption(it)));
        let assumptions = assumptions.collect::<Outcome<_>>()?;
        Ok(TypedStatement { variables, assumptions, left, right })
    }

    fn assumption(&mut self, assumption: &'a ast::Assumption) -> Outcome<TypedAssumption<'a>> {
        let bound = self.quantify(&assumption.bound)?;
        Ok(match &assumption.fact {
            Fact::Equation(it) => TypedAssumption::Comparison(bound, self.comparison(it)?),
            Fact::Differ(a, b) => {
                let place = Place::Differing([a.span, b.span]);
                let a = self.term_of_type(a, Ty::NUM, place)?;
                TypedAssumption::Differ([a, self.term_of_type(b, Ty::NUM, place)?])
            }
            Fact::Constant(stream) => {
                let (_, wanted) = self.types.any_stream();
                TypedAssumption::Constant(self.term_of_type(stream, wanted, Place::Constant)?)
            }
        })
    }
}

impl<'a> TypedStatement<'a> {
    pub fn claim(&self) -> impl Iterator<Item = &Comparison<'a>> {
        self.left.iter().chain(self.right.iter().flatten())
    }

    pub fn claimed_nodes(&self) -> impl Iterator<Item = &Node<'a>> {
        self.claim().flat_map(|comparison| &comparison.sides)
    }

    pub fn assumed_nodes(&self) -> impl Iterator<Item = &Node<'a>> {
        self.assumptions.iter().flat_map(|assumption| match assumption {
            TypedAssumption::Comparison(_, Comparison { sides, .. })
            | TypedAssumption::Differ(sides) => &sides[..],
            TypedAssumption::Constant(stream) => std::slice::from_ref(stream),
        })
    }
}
