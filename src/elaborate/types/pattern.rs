//! Infers the types of patterns. A typed pattern has the form of the terms that it matches.

use super::tree::{Kind, Node, Role};
use super::typer::Typer;
use super::unify::{Class, Shape, Ty};
use crate::elaborate::fault::{Outcome, Place, Problem};
use crate::kernel::Builtin;
use crate::source::Span;
use crate::syntax::ast::{Binder, Joint, Pattern, PatternKind};
use dashu_int::UBig;

impl<'a> Typer<'a> {
    /// Brings the variables into scope, which must differ from those in `bound[siblings..]`.
    pub fn pattern(
        &mut self,
        pattern: &'a Pattern,
        wanted: Ty,
        siblings: usize,
    ) -> Outcome<Node<'a>> {
        let span = pattern.span;
        for name in built_in_names(&pattern.kind) {
            self.use_built_in(span, name);
        }
        let node = match &pattern.kind {
            PatternKind::Variable(binder) => {
                let annotation = binder.annotation.as_ref();
                let variable = self.bind(&binder.name, annotation, Role::Parameter, siblings)?;
                self.variable_node(binder.name.span, variable)
            }
            PatternKind::Number(value) => numeral(span, value),
            PatternKind::Linear { factor, variable: name, offset } => {
                let variable = self.bind(name, None, Role::Parameter, siblings)?;
                self.variables[variable.0].ty = Ty::NUM;
                self.linear(span, factor, self.variable_node(name.span, variable), offset)
            }
            PatternKind::Truth(value) => {
                let builtin = if *value { Builtin::True } else { Builtin::False };
                self.builtin(span, builtin, Vec::new(), Ty::BOOL)
            }
            PatternKind::List(items) => {
                let element = self.types.open(Class::Any);
                let items = items.iter().map(|item| self.pattern(item, element, siblings));
                let items = items.collect::<Outcome<_>>()?;
                self.list(span, items, element)
            }
            PatternKind::Tuple(parts) => {
                let parts = self.patterns(parts, siblings)?;
                self.tuple(span, parts)?
            }
            PatternKind::Joined(joint, parts) => self.joined(span, *joint, parts, siblings)?,
        };
        self.expect(span, node.ty, wanted, Place::Pattern)?;
        Ok(node)
    }

    /// Each of a type of its own.
    pub fn patterns(&mut self, patterns: &'a [Pattern], siblings: usize) -> Outcome<Vec<Node<'a>>> {
        let infer = |pattern| {
            let ty = self.types.open(Class::Any);
            self.pattern(pattern, ty, siblings)
        };
        patterns.iter().map(infer).collect()
    }

    pub(super) fn lambda_patterns(&mut self, patterns: &'a [Pattern]) -> Outcome<Vec<Node<'a>>> {
        self.check_are_no_annotations(patterns)?;
        let patterns = self.patterns(patterns, self.bound.len())?;
        match patterns.iter().find(|pattern| pattern.can_fail()) {
            Some(pattern) => Err(self.report(pattern.span, Problem::LambdaPatternCanFail)),
            None => Ok(patterns),
        }
    }

    /// `(n : Nat)` is an annotation elsewhere. It is a list only among patterns that have `[]` too.
    pub fn check_are_no_annotations(
        &mut self,
        patterns: impl IntoIterator<Item = &'a Pattern>,
    ) -> Outcome<()> {
        let (mut pending, mut suspect) = (Vec::from_iter(patterns), None);
        while let Some(pattern) = pending.pop() {
            match &pattern.kind {
                PatternKind::List(items) if items.is_empty() => return Ok(()),
                PatternKind::Joined(Joint::ListCons, parts) if is_type_name(&parts[1]) => {
                    suspect = Some(parts.each_ref().map(|part| part.span));
                }
                _ => pending.extend(pattern.parts()),
            }
        }
        let Some([first, rest]) = suspect else { return Ok(()) };
        let between = Span { start: first.end, end: rest.start, ..rest };
        Err(self.report(first.to(rest), Problem::SingleColon(between)))
    }

    fn linear(&mut self, span: Span, factor: &UBig, mut node: Node<'a>, offset: &UBig) -> Node<'a> {
        if !factor.is_one() {
            node =
                self.builtin(span, Builtin::Multiply, vec![numeral(span, factor), node], Ty::NUM);
        }
        // `n + 0` keeps its sum, which is what makes `n` natural.
        if !offset.is_zero() || factor.is_one() {
            node = self.builtin(span, Builtin::Add, vec![node, numeral(span, offset)], Ty::NUM);
        }
        node
    }

    fn joined(
        &mut self,
        span: Span,
        joint: Joint,
        [first, rest]: &'a [Pattern; 2],
        siblings: usize,
    ) -> Outcome<Node<'a>> {
        let (element, stream) = self.types.any_stream();
        let (builtin, first_type, ty) = match joint {
            Joint::Cons => (Builtin::Cons, element, stream),
            Joint::Interleave => (Builtin::Interleave, stream, stream),
            Joint::ListCons => {
                let item = self.types.open(Class::Any);
                (Builtin::ListCons, item, self.types.add(Shape::List(item)))
            }
        };
        let first = self.pattern(first, first_type, siblings)?;
        let parts = vec![first, self.pattern(rest, ty, siblings)?];
        Ok(self.builtin(span, builtin, parts, ty))
    }
}

fn is_type_name(pattern: &Pattern) -> bool {
    let PatternKind::Variable(Binder { name, .. }) = &pattern.kind else { return false };
    ["Num", "Int", "Nat", "Bool"].contains(&name.text.as_str())
}

fn built_in_names(pattern: &PatternKind) -> &'static [&'static str] {
    match pattern {
        PatternKind::Linear { factor, .. } if factor.is_one() => &["+"],
        PatternKind::Linear { .. } => &["+", "*"],
        PatternKind::Truth(true) => &["True"],
        PatternKind::Truth(false) => &["False"],
        PatternKind::Joined(Joint::ListCons, _) => &[":"],
        PatternKind::Joined(Joint::Cons, _) => &["≺"],
        PatternKind::Joined(Joint::Interleave, _) => &["⋎"],
        _ => &[],
    }
}

fn numeral<'a>(span: Span, value: &UBig) -> Node<'a> {
    Node { span, ty: Ty::NUM, kind: Kind::Number(value.clone().into()) }
}
