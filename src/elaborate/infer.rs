//! Type inference: from expressions to typed trees.

use super::builtins::COMPOSE;
use super::mismatch::{Mismatch, Place};
use super::tree::{Call, Head, Kind, Node, Primitive, Role, Sides, VariableId, Written};
use super::unify::{Class, Generics, Shape, Ty};
use super::unit::{Failed, Outcome, Unit};
use crate::diagnostic::{Code, Diagnostic};
use crate::kernel::Builtin;
use crate::source::Span;
use crate::syntax::ast::{self, Expr, ExprKind};
use smallvec::SmallVec;

/// An operand of an operator or function.
#[derive(Clone, Copy)]
enum Operand<'a> {
    Written(&'a Expr),
    /// The one that a section leaves out.
    Missing(VariableId),
}

impl<'a> Unit<'a> {
    pub fn infer(&mut self, expr: &'a Expr) -> Outcome<Node<'a>> {
        let span = expr.span;
        match &expr.kind {
            ExprKind::Name(name) => self.name(name),
            ExprKind::Number(value) => {
                let ty = self.types.open(Class::Numeric);
                Ok(Node { span, ty, kind: Kind::Number(value.clone()) })
            }
            ExprKind::Parenthesised(inner) => self.infer(inner),
            ExprKind::Apply(function, args) => {
                let function = self.infer(function)?;
                self.apply(span, function, args.iter().map(Operand::Written))
            }
            ExprKind::Binary(operator, left, right) => {
                self.binary(span, operator, [Operand::Written(left), Operand::Written(right)])
            }
            ExprKind::Operator(operator) if operator.text != COMPOSE => self.name(operator),
            ExprKind::Operator(operator) => self.section(span, operator, [None, None]),
            ExprKind::LeftSection(left, name) => self.section(span, name, [Some(left), None]),
            ExprKind::RightSection(name, right) => self.section(span, name, [None, Some(right)]),
            ExprKind::Negate(inner) => self.special(span, Builtin::Negate, [&**inner]),
            ExprKind::If(parts) => self.special(span, Builtin::If, parts.each_ref()),
            ExprKind::Choose(parts) => self.special(span, Builtin::Choose, parts.each_ref()),
            ExprKind::Lambda(binders, body) => self.scoped(|unit| {
                let parameters = unit.bind_patterns(binders)?;
                let body = unit.infer(body)?;
                Ok(unit.lambda(span, &parameters, body))
            }),
            ExprKind::Tuple(_) => Err(super::unit::Failed),
            ExprKind::List(items) => self.list(span, items),
            ExprKind::Annotated(inner, annotation) => {
                let ty = self.annotation(annotation)?;
                let inner = self.check(inner, ty, Place::Annotated(annotation.span))?;
                Ok(Node { span, ty, kind: Kind::Annotated(Box::new(inner), annotation) })
            }
        }
    }

    pub fn check(&mut self, expr: &'a Expr, wanted: Ty, place: Place) -> Outcome<Node<'a>> {
        let node = self.infer(expr)?;
        self.expect(Mismatch { span: expr.span, found: node.ty, wanted, place })?;
        Ok(node)
    }

    pub fn expect(&mut self, mismatch: Mismatch) -> Outcome<()> {
        let Err(clash) = self.types.unify(mismatch.found, mismatch.wanted) else { return Ok(()) };
        let is_general = |ty| self.types.has_part(ty, |part| matches!(part, Shape::Rigid(_)));
        if self.may_be_too_general && (is_general(mismatch.found) || is_general(mismatch.wanted)) {
            // The unit fails all the same, but it is the name that gets the error.
            self.unresolved.push("");
            return Ok(());
        }
        Err(self.mismatch(mismatch, clash))
    }

    pub fn equation(&mut self, equation: &'a ast::Equation) -> Outcome<Sides<'a>> {
        let left = self.infer(&equation.left)?;
        let right = self.check(&equation.right, left.ty, Place::OtherSide(equation.left.span))?;
        Ok([left, right])
    }

    pub fn formula(&mut self, formula: &'a ast::Formula) -> Outcome<Vec<Sides<'a>>> {
        formula.equations.iter().map(|equation| self.equation(equation)).collect()
    }

    /// Ends the inference of a unit: resolves the overloading that is still open.
    pub fn settle(&mut self) -> Outcome<()> {
        let overloaded = std::mem::take(&mut self.overloaded);
        if !std::mem::take(&mut self.unresolved).is_empty() {
            return Err(Failed);
        }
        for (span, primitive, found) in overloaded {
            let wanted = match (primitive, self.types.shape(found)) {
                (Primitive::Equal, Shape::Bool) | (_, Shape::Num) => continue,
                (Primitive::Equal, _) => Ty::NUM,
                _ => Ty::NUMBERS,
            };
            if self.types.unify(found, wanted).is_err() {
                return Err(self.bad_overload(span, primitive, found));
            }
        }
        Ok(())
    }

    /// Lets a type that is still open be `preferred`, if it can.
    pub fn prefer(&mut self, ty: Ty, preferred: Option<Ty>) {
        if let Some(preferred) = preferred {
            // Otherwise it keeps the type that it has.
            let _ = self.types.unify(ty, preferred);
        }
    }

    pub fn primitive(&mut self, span: Span, primitive: Primitive) -> Node<'a> {
        let (parameters, result) = primitive.signature();
        let ty = self.types.instantiate_function(parameters, result, &mut Generics::default());
        if let (Primitive::Equal | Primitive::Recip, Shape::Function(argument, _)) =
            (primitive, self.types.shape(ty))
        {
            self.overloaded.push((span, primitive, argument));
        }
        call(span, Head::Primitive(primitive), ty)
    }

    /// A built-in operation on arguments that are known to fit.
    pub fn builtin(&self, span: Span, builtin: Builtin, args: Vec<Node<'a>>, ty: Ty) -> Node<'a> {
        let head = Head::Primitive(Primitive::Plain(builtin));
        Node { span, ty, kind: Kind::Call(Call { head, span, ty, args }) }
    }

    pub fn variable_node(&self, span: Span, variable: VariableId) -> Node<'a> {
        Node { span, ty: self.variable(variable).ty, kind: Kind::Variable(variable) }
    }

    /// A built-in operation that has a syntax of its own.
    fn special<const N: usize>(
        &mut self,
        span: Span,
        builtin: Builtin,
        args: [&'a Expr; N],
    ) -> Outcome<Node<'a>> {
        let function = self.primitive(span, Primitive::Plain(builtin));
        self.apply(span, function, args.map(Operand::Written))
    }

    fn binary(
        &mut self,
        span: Span,
        operator: &'a ast::Name,
        operands: [Operand<'a>; 2],
    ) -> Outcome<Node<'a>> {
        if operator.text == COMPOSE && !self.is_declared(COMPOSE) {
            return self.compose(span, operands);
        }
        let function = self.name(operator)?;
        self.apply(span, function, operands)
    }

    fn section(
        &mut self,
        span: Span,
        operator: &'a ast::Name,
        operands: [Option<&'a Expr>; 2],
    ) -> Outcome<Node<'a>> {
        let mut missing = Vec::new();
        let operands = operands.map(|operand| match operand {
            Some(expr) => Operand::Written(expr),
            None => {
                missing.push(self.new_variable("a", span, Role::Implicit));
                Operand::Missing(missing[missing.len() - 1])
            }
        });
        let body = self.binary(span, operator, operands)?;
        Ok(self.lambda(span, &missing, body))
    }

    fn compose(&mut self, span: Span, [outer, inner]: [Operand<'a>; 2]) -> Outcome<Node<'a>> {
        let (outer, inner) = (self.operand(outer)?, self.operand(inner)?);
        let parameter = self.new_variable("a", span, Role::Implicit);
        let from = self.variable(parameter).ty;
        let [gives, takes, to] = [(); 3].map(|()| self.types.open(Class::Any));
        for ((span, function), from, to) in [(&outer, takes, to), (&inner, from, gives)] {
            let wanted = self.types.function(from, to);
            let place = Place::Composed;
            self.expect(Mismatch { span: *span, found: function.ty, wanted, place })?;
        }
        let place = Place::PassedOnTo(outer.0);
        self.expect(Mismatch { span: inner.0, found: gives, wanted: takes, place })?;
        let argument = self.variable_node(span, parameter);
        let middle = applied(inner.0, inner.1, argument, gives, Written::No);
        let body = applied(span, outer.1, middle, to, Written::No);
        Ok(self.lambda(span, &[parameter], body))
    }

    fn operand(&mut self, operand: Operand<'a>) -> Outcome<(Span, Node<'a>)> {
        match operand {
            Operand::Written(expr) => Ok((expr.span, self.infer(expr)?)),
            Operand::Missing(variable) => {
                let span = self.variable(variable).span;
                Ok((span, self.variable_node(span, variable)))
            }
        }
    }

    fn apply(
        &mut self,
        span: Span,
        mut function: Node<'a>,
        operands: impl IntoIterator<Item = Operand<'a>>,
    ) -> Outcome<Node<'a>> {
        let (name, primitive) = match &function.kind {
            Kind::Call(Call { head: Head::Primitive(it), span, .. }) => (*span, Some(*it)),
            Kind::Call(call) => (call.span, None),
            _ => (function.span, None),
        };
        let mut earlier: SmallVec<[(Ty, Span); 3]> = SmallVec::new();
        for operand in operands {
            let (at, argument) = self.operand(operand)?;
            let Some((wanted, result)) = self.as_function(function.ty) else {
                return Err(self.not_a_function(name, &function, at));
            };
            let twin = earlier.iter().find(|(ty, _)| *ty == wanted).map(|(_, span)| *span);
            let place = Place::Argument { function: name, primitive, twin };
            self.expect(Mismatch { span: at, found: argument.ty, wanted, place })?;
            if primitive == Some(Primitive::Plain(Builtin::Sqrt)) {
                self.check_radicand(at, &argument)?;
            }
            earlier.push((wanted, at));
            let so_far = Span { end: at.end.max(function.span.end), ..span };
            function = applied(so_far, function, argument, result, Written::Yes);
        }
        Ok(Node { span, ..function })
    }

    fn as_function(&mut self, ty: Ty) -> Option<(Ty, Ty)> {
        if let Shape::Function(from, to) = self.types.shape(ty) {
            return Some((from, to));
        }
        let (from, to) = (self.types.open(Class::Any), self.types.open(Class::Any));
        let function = self.types.function(from, to);
        self.types.unify(ty, function).ok().map(|()| (from, to))
    }

    fn check_radicand(&mut self, span: Span, argument: &Node<'a>) -> Outcome<()> {
        match &argument.kind {
            Kind::Number(value) if value.denominator().is_one() => Ok(()),
            Kind::Broken => Ok(()),
            _ => Err(self.report(needs_literal(span))),
        }
    }

    fn lambda(&mut self, span: Span, parameters: &[VariableId], body: Node<'a>) -> Node<'a> {
        parameters.iter().rfold(body, |body, parameter| {
            let ty = self.types.function(self.variable(*parameter).ty, body.ty);
            Node { span, ty, kind: Kind::Lambda(*parameter, Box::new(body)) }
        })
    }

    fn list(&mut self, span: Span, items: &'a [Expr]) -> Outcome<Node<'a>> {
        let element = self.types.open(Class::Any);
        let ty = self.types.add(Shape::List(element));
        let check = |item| self.check(item, element, Place::ListItem(items[0].span));
        let items: Vec<Node> = items.iter().map(check).collect::<Outcome<_>>()?;
        let empty = self.builtin(span, Builtin::Nil, Vec::new(), ty);
        Ok(items
            .into_iter()
            .rfold(empty, |rest, item| self.builtin(span, Builtin::ListCons, vec![item, rest], ty)))
    }
}

pub fn call(span: Span, head: Head<'_>, ty: Ty) -> Node<'_> {
    Node { span, ty, kind: Kind::Call(Call { head, span, ty, args: Vec::new() }) }
}

pub fn needs_literal(span: Span) -> Diagnostic {
    Diagnostic::new(Code::Type, span, "`sqrt` takes a natural literal, as in `sqrt 5`")
        .label(span, "no natural literal is given here")
}

pub fn applied<'a>(
    span: Span,
    mut function: Node<'a>,
    argument: Node<'a>,
    ty: Ty,
    written: Written,
) -> Node<'a> {
    if let Kind::Call(call) = &mut function.kind {
        call.args.push(argument);
        return Node { span, ty, ..function };
    }
    Node { span, ty, kind: Kind::Apply(Box::new([function, argument]), written) }
}
