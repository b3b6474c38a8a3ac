//! Patterns, in definitions and in the cases of an induction.

use super::mismatch::{Mismatch, Place};
use super::tree::{Kind, Node, Role};
use super::unify::{Class, Shape, Ty};
use super::unit::{Outcome, Unit};
use crate::kernel::Builtin;
use crate::source::Span;
use crate::syntax::ast::{Name, Pattern, PatternKind};

/// The variables that a pattern binds.
pub fn names(pattern: &Pattern) -> Vec<&Name> {
    pattern.names()
}

impl<'a> Unit<'a> {
    /// Brings the variables into scope, which must differ from those in `bound[siblings..]`.
    pub fn pattern(
        &mut self,
        pattern: &'a Pattern,
        wanted: Ty,
        siblings: usize,
    ) -> Outcome<Node<'a>> {
        let span = pattern.span;
        let node = match &pattern.kind {
            PatternKind::Variable(binder) => {
                let annotation = binder.annotation.as_ref();
                let variable = self.bind(&binder.name, annotation, Role::Parameter, siblings)?;
                self.variable_node(binder.name.span, variable)
            }
            PatternKind::Tuple(_) | PatternKind::Truth(_) => return Err(super::unit::Failed),
            PatternKind::Number(_) => numeral(span, 0),
            PatternKind::Linear { variable: name, .. } => {
                let args = vec![self.part(name, Ty::NUM, siblings)?, numeral(span, 1)];
                self.builtin(span, Builtin::Add, args, Ty::NUM)
            }
            PatternKind::List(_) => {
                let (_, list) = self.any_list();
                self.builtin(span, Builtin::Nil, Vec::new(), list)
            }
            PatternKind::Joined(..) => {
                let [first, rest] = pattern.names()[..] else { return Err(super::unit::Failed) };
                let (element, list) = self.any_list();
                let args =
                    vec![self.part(first, element, siblings)?, self.part(rest, list, siblings)?];
                self.builtin(span, Builtin::ListCons, args, list)
            }
        };
        self.expect(Mismatch { span, found: node.ty, wanted, place: Place::Pattern })?;
        Ok(node)
    }

    pub fn bind_patterns(
        &mut self,
        patterns: &'a [Pattern],
    ) -> Outcome<Vec<super::tree::VariableId>> {
        let siblings = self.bound.len();
        let bind = |pattern: &'a Pattern| match &pattern.kind {
            PatternKind::Variable(it) => {
                self.bind(&it.name, it.annotation.as_ref(), Role::Parameter, siblings)
            }
            _ => Err(super::unit::Failed),
        };
        patterns.iter().map(bind).collect()
    }

    /// An unknown type, and that of its lists.
    pub fn any_list(&mut self) -> (Ty, Ty) {
        let element = self.types.open(Class::Any);
        (element, self.types.add(Shape::List(element)))
    }

    fn part(&mut self, name: &'a Name, ty: Ty, siblings: usize) -> Outcome<Node<'a>> {
        let variable = self.bind(name, None, Role::Parameter, siblings)?;
        self.variables[variable.0].ty = ty;
        Ok(self.variable_node(name.span, variable))
    }
}

fn numeral<'a>(span: Span, value: u8) -> Node<'a> {
    Node { span, ty: Ty::NUM, kind: Kind::Number(value.into()) }
}
