//! What a proof knows of its theorem. The types of the statement are final, so each line and hint
//! is elaborated on its own.

use crate::elaborate::fault::Outcome;
use crate::elaborate::lowering::bounds::Known;
use crate::elaborate::lowering::term::Lowering;
use crate::elaborate::naturals::Analysis;
use crate::elaborate::types::statement::TypedStatement;
use crate::elaborate::types::tree::{Comparison, Head, Node, VariableId};
use crate::elaborate::types::typer::Typer;
use crate::elaborate::types::unify::{Shape, Ty};
use crate::kernel::{Assumption, Term, Theory};
use crate::source::Span;
use crate::syntax::ast::Relation;

#[derive(Clone)]
pub struct Goal<'a> {
    pub theory: &'a Theory,
    /// Among the theorems of the file.
    pub position: usize,
    /// The claim.
    pub span: Span,
    /// One for each equation of the claim.
    pub sides: Vec<Sides>,
    /// Those of the statement and of the enclosing cases.
    pub assumptions: Vec<Assumption>,
    /// The subject and the pattern of each enclosing case, outermost first.
    pub cases: Vec<(Term, Term)>,
    /// The variables of the claim; and what it calls, and at which types.
    pub variables: Vec<VariableId>,
    calls: Vec<(Head<'a>, Ty)>,
}

#[derive(Clone)]
pub struct Sides {
    pub ty: Ty,
    /// That of a chain of terms that proves it: `a < b` is `(a < b) = True`.
    pub line: Ty,
    /// What the sides are applied to, if they are functions on the naturals.
    pub arguments: Vec<Term>,
}

/// Elaborates the proof of one goal.
pub struct Context<'t, 'a> {
    pub typer: &'t mut Typer<'a>,
    pub goal: &'t Goal<'a>,
}

impl<'a> Goal<'a> {
    /// Until the statement is lowered, it has no assumptions and no arguments.
    pub fn new(
        theory: &'a Theory,
        position: usize,
        span: Span,
        typed: &TypedStatement<'a>,
    ) -> Self {
        let sides = |Comparison { sides: [left, _], relation, .. }: &Comparison| {
            let line = if *relation == Relation::Equal { left.ty } else { Ty::BOOL };
            Sides { ty: left.ty, line, arguments: Vec::new() }
        };
        Goal {
            theory,
            position,
            span,
            sides: typed.claim().map(sides).collect(),
            assumptions: Vec::new(),
            cases: Vec::new(),
            variables: typed.claimed_nodes().flat_map(Node::variables).collect(),
            calls: typed.claimed_nodes().flat_map(Node::calls).map(|it| (it.head, it.ty)).collect(),
        }
    }

    pub fn known(&self) -> Known<'_> {
        Known { definitions: &self.theory.definitions, assumptions: &self.assumptions }
    }

    pub fn first_type(&self) -> Option<Ty> {
        self.sides.first().map(|sides| sides.ty)
    }
}

impl<'a> Context<'_, 'a> {
    /// Runs `work` and then forgets its variables and types.
    pub fn isolated<T>(&mut self, work: impl FnOnce(&mut Self) -> T) -> T {
        let mark = self.typer.mark();
        let outcome = work(self);
        self.typer.roll_back(mark);
        outcome
    }

    /// Ends the inference of `nodes` and checks their naturals.
    pub fn finish<'n>(
        &mut self,
        nodes: impl IntoIterator<Item = &'n Node<'a>> + Clone,
    ) -> Outcome<Lowering<'_, 'a>>
    where
        'a: 'n,
    {
        nodes.clone().into_iter().for_each(|node| self.follow_claim(node));
        self.typer.settle()?;
        let mut analysis = Analysis::new(self.typer);
        nodes.into_iter().try_for_each(|node| analysis.term(node))?;
        self.goal.known().check(analysis)?;
        Ok(Lowering::plain(self.typer))
    }

    /// What a line leaves open, as the elements of `[]` in `length []`, is as in the claim.
    pub fn follow_claim(&mut self, node: &Node<'a>) {
        let types = &mut self.typer.types;
        // Innermost first, so that `length (map f [])` takes its type from `map`.
        for call in node.calls().collect::<Vec<_>>().into_iter().rev() {
            if types.has_part(call.ty, |part| matches!(part, Shape::Open(_))) {
                let mut claimed = self.goal.calls.iter().filter(|(head, _)| head.is(call.head));
                claimed.any(|(_, ty)| types.prefer(call.ty, *ty));
            }
        }
    }

    /// Lets a type that is still open be `preferred`, unless it is that of an element.
    pub fn prefer(&mut self, ty: Ty, preferred: Option<Ty>) {
        self.typer.types.prefer_numbers_as_elements();
        preferred.into_iter().for_each(|preferred| _ = self.typer.types.prefer(ty, preferred));
    }

    /// `ty`, and its results for more and more arguments.
    pub fn results(&self, ty: Ty) -> Vec<Ty> {
        let result = |ty: &Ty| match self.typer.types.shape(*ty) {
            Shape::Function(_, to) => Some(to),
            _ => None,
        };
        std::iter::successors(Some(ty), result).collect()
    }

    /// A line of type `ty` is applied to what the claim's functions are. Also gives its type then.
    pub fn arguments_for(&mut self, ty: Ty) -> (Vec<Term>, Ty) {
        for Sides { ty: whole, arguments, .. } in &self.goal.sides {
            let results = self.results(*whole);
            let fits = |given: &usize| self.typer.types.prefer(ty, results[*given]);
            if let Some(given) = (0..arguments.len()).find(fits) {
                return (arguments[given..].to_vec(), results[arguments.len()]);
            }
        }
        (Vec::new(), ty)
    }
}
