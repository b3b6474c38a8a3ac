//! Infers the types of a group of definitions that depend on each other.

use super::expression::applied;
use super::tree::{Clause, Head, Node, Role, VariableId, Written};
use super::typer::{Bound, Typer};
use super::unify::{Class, Shape, Ty};
use crate::elaborate::fault::{Outcome, Place};
use crate::elaborate::names::groups::{self, Equations};
use crate::source::Span;
use crate::syntax::ast::{self, Name};

/// A definition of the group, or a local of one.
pub struct Member<'a> {
    pub name: &'a Name,
    pub ty: Ty,
    /// The types of the parameters that are written, and of what it gives for them.
    pub parameters: Vec<Ty>,
    pub result: Ty,
    pub clauses: Vec<Clause<'a>>,
    /// For a local, the member that it belongs to and the variables of that one's equation.
    pub owner: Option<usize>,
    pub outer: Vec<VariableId>,
}

impl<'a> Member<'a> {
    /// All the nodes of its right sides.
    pub fn nodes(&self) -> impl Iterator<Item = &Node<'a>> {
        self.clauses.iter().flat_map(|clause| clause.body.walk())
    }
}

impl<'a> Typer<'a> {
    /// The definitions of the group in their order, followed by their locals.
    pub fn infer_group(&mut self, group: &[&Equations<'a>]) -> Outcome<Vec<Member<'a>>> {
        let mut members: Vec<Member> = group.iter().map(|written| self.member(written)).collect();
        for (index, member) in members.iter().enumerate() {
            self.members.insert(&member.name.text, (index, member.ty));
        }
        let mut outcome = Ok(());
        for (index, written) in group.iter().enumerate() {
            self.type_names.clear();
            outcome = self.clauses(&mut members, index, written).and(outcome);
        }
        outcome.and_then(|()| self.settle()).map(|()| members)
    }

    /// Gives a clause a parameter for each argument that its right side still takes, so that
    /// `def double = map (2 *)` is checked and unfolded like `def double s = map (2 *) s`.
    pub fn saturate_clause(&mut self, mut clause: Clause<'a>, outer: &[VariableId]) -> Clause<'a> {
        while let Shape::Function(from, to) = self.types.shape(clause.body.ty) {
            let taken = || clause.patterns.iter().flat_map(Node::variables).chain(outer.to_vec());
            let name =
                self.unused_name(from, |name| taken().any(|id| self.variable(id).name == name));
            let (span, end) = (clause.body.span, clause.body.span.end);
            let nowhere = Span { start: end, ..span };
            let variable = self.new_variable(name, nowhere, from, Role::Parameter);
            clause.patterns.push(self.variable_node(nowhere, variable));
            let argument = self.variable_node(nowhere, variable);
            clause.body = applied(span, clause.body, argument, to, Written::No);
        }
        clause
    }

    fn member(&mut self, written: &Equations<'a>) -> Member<'a> {
        let arity = written.equations.first().map_or(0, |equation| equation.parameters.len());
        let parameters: Vec<Ty> = (0..arity).map(|_| self.types.open(Class::Any)).collect();
        let result = self.types.open(Class::Any);
        let ty = parameters.iter().rfold(result, |to, from| self.types.function(*from, to));
        let (clauses, owner, outer) = Default::default();
        Member { name: written.name, ty, parameters, result, clauses, owner, outer }
    }

    fn clauses(
        &mut self,
        members: &mut Vec<Member<'a>>,
        index: usize,
        written: &Equations<'a>,
    ) -> Outcome<()> {
        self.check_are_no_annotations(written.equations.iter().flat_map(|it| &it.parameters))?;
        for equation in &written.equations {
            let clause = self.scoped(|typer| typer.clause(members, index, equation))?;
            members[index].clauses.push(clause);
        }
        Ok(())
    }

    fn clause(
        &mut self,
        members: &mut Vec<Member<'a>>,
        index: usize,
        equation: &'a ast::Definition,
    ) -> Outcome<Clause<'a>> {
        let siblings = self.bound.len();
        let patterns = equation.parameters.iter().zip(&members[index].parameters);
        let patterns = patterns.map(|(pattern, ty)| self.pattern(pattern, *ty, siblings));
        let patterns: Vec<Node> = patterns.collect::<Outcome<_>>()?;
        if !equation.locals.is_empty() {
            let outer: Vec<VariableId> = patterns.iter().flat_map(Node::variables).collect();
            self.locals(members, index, &outer, &equation.locals)?;
        }
        let place = Place::Body(equation.name.span);
        let body = self.term_of_type(&equation.body, members[index].result, place)?;
        Ok(Clause { name_span: equation.name.span, patterns, body })
    }

    fn locals(
        &mut self,
        members: &mut Vec<Member<'a>>,
        owner: usize,
        outer: &[VariableId],
        locals: &'a [ast::Definition],
    ) -> Outcome<()> {
        let (names, errors) = groups::collect(locals.iter().map(|it| (&it.name, Some(it))));
        self.report_all(errors)?;
        let (first, siblings) = (members.len(), self.bound.len());
        for written in names.values() {
            let local =
                Member { owner: Some(owner), outer: outer.to_vec(), ..self.member(written) };
            let meaning = Bound::Head(Head::Member(members.len()), local.ty);
            self.bring_into_scope(local.name, meaning, siblings)?;
            members.push(local);
        }
        (first..).zip(names.values()).try_for_each(|(index, it)| self.clauses(members, index, it))
    }
}
