//! Infers the types of expressions.

use super::tree::{Call, Comparison, Head, Kind, Node, Role, VariableId, Written};
use super::typer::Typer;
use super::unify::{Class, Generics, Shape, Ty};
use crate::elaborate::fault::{Failed, Outcome, Place, Problem, Surplus};
use crate::elaborate::names::builtins::{COMPOSE, Primitive};
use crate::kernel::Builtin;
use crate::source::Span;
use crate::syntax::ast::{self, Expr, ExprKind, Relation};
use smallvec::SmallVec;

/// An operand of an operator or function.
#[derive(Clone, Copy)]
enum Operand<'a> {
    Written(&'a Expr),
    /// The one that a section leaves out.
    Missing(VariableId),
}

impl<'a> Typer<'a> {
    /// A term that is no part of another.
    pub fn term(&mut self, expr: &'a Expr) -> Outcome<Node<'a>> {
        self.line = vec![expr];
        self.infer(expr)
    }

    pub fn term_of_type(&mut self, expr: &'a Expr, wanted: Ty, place: Place) -> Outcome<Node<'a>> {
        self.line = vec![expr];
        self.check(expr, wanted, place)
    }

    pub fn comparison(&mut self, equation: &'a ast::Equation) -> Outcome<Comparison<'a>> {
        let ast::Equation { span, left, relation, right } = equation;
        self.line = vec![left, right];
        let spelling = match relation {
            Relation::Equal => "=",
            Relation::Less => "<",
            Relation::AtMost => "≤",
            Relation::Greater => ">",
            Relation::AtLeast => "≥",
        };
        if *relation != Relation::Equal && self.is_declared(spelling) {
            return Err(self.report(*span, Problem::OwnOrder(spelling)));
        }
        let class = if *relation == Relation::Equal { Class::Any } else { Class::Numeric };
        let ty = self.types.open(class);
        let first = self.check(left, ty, Place::Ordered)?;
        let sides = [first, self.check(right, ty, Place::OtherSide(left.span))?];
        Ok(Comparison { span: *span, relation: *relation, sides, arguments: Vec::new() })
    }

    pub fn formula(&mut self, formula: &'a ast::Formula) -> Outcome<Vec<Comparison<'a>>> {
        formula.equations.iter().map(|equation| self.comparison(equation)).collect()
    }

    fn infer(&mut self, expr: &'a Expr) -> Outcome<Node<'a>> {
        let span = expr.span;
        match &expr.kind {
            ExprKind::Name(name) => Ok(self.name(name)),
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
            ExprKind::Operator(operator) if operator.text != COMPOSE => Ok(self.name(operator)),
            ExprKind::Operator(operator) => self.section(span, operator, [None, None]),
            ExprKind::LeftSection(left, name) => self.section(span, name, [Some(left), None]),
            ExprKind::RightSection(name, right) => self.section(span, name, [None, Some(right)]),
            ExprKind::Negate(inner) => self.special(span, Builtin::Negate, [&**inner]),
            ExprKind::If(parts) => self.special(span, Builtin::If, parts.each_ref()),
            ExprKind::Choose(parts) => self.special(span, Builtin::Choose, parts.each_ref()),
            ExprKind::Lambda(patterns, body) => self.scoped(|typer| {
                let patterns = typer.lambda_patterns(patterns)?;
                let body = typer.infer(body)?;
                Ok(typer.lambda(span, patterns, body))
            }),
            ExprKind::List(items) => {
                let element = self.types.open(Class::Any);
                let check = |item| self.check(item, element, Place::ListItem(items[0].span));
                let items = items.iter().map(check).collect::<Outcome<_>>()?;
                Ok(self.list(span, items, element))
            }
            ExprKind::Tuple(parts) => {
                let parts = parts.iter().map(|part| self.infer(part)).collect::<Outcome<_>>()?;
                self.tuple(span, parts)
            }
            ExprKind::Annotated(inner, annotation) => {
                let ty = self.annotation(annotation)?;
                let inner = self.check(inner, ty, Place::Annotated(annotation.span))?;
                Ok(Node { span, ty, kind: Kind::Annotated(Box::new(inner), annotation) })
            }
        }
    }

    fn check(&mut self, expr: &'a Expr, wanted: Ty, place: Place) -> Outcome<Node<'a>> {
        let node = self.infer(expr)?;
        self.expect(expr.span, node.ty, wanted, place)?;
        Ok(node)
    }

    pub(super) fn primitive(&mut self, span: Span, primitive: Primitive) -> Node<'a> {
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
    pub(super) fn builtin(
        &mut self,
        span: Span,
        builtin: Builtin,
        args: Vec<Node<'a>>,
        ty: Ty,
    ) -> Node<'a> {
        let head = Head::Primitive(Primitive::Plain(builtin));
        let whole = args.iter().rfold(ty, |to, arg| self.types.function(arg.ty, to));
        Node { span, ty, kind: Kind::Call(Call { head, span, ty: whole, args }) }
    }

    pub(super) fn list(&mut self, span: Span, items: Vec<Node<'a>>, element: Ty) -> Node<'a> {
        let ty = self.types.add(Shape::List(element));
        let empty = self.builtin(span, Builtin::Nil, Vec::new(), ty);
        let cons = |rest, item| self.builtin(span, Builtin::ListCons, vec![item, rest], ty);
        items.into_iter().rfold(empty, cons)
    }

    pub(super) fn tuple(&mut self, span: Span, parts: Vec<Node<'a>>) -> Outcome<Node<'a>> {
        let pair = |second: Node<'a>, first: Node<'a>| {
            let ty = self.types.add(Shape::Pair(first.ty, second.ty));
            self.builtin(span, Builtin::Pair, vec![first, second], ty)
        };
        parts.into_iter().rev().reduce(pair).ok_or(Failed)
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
        let function = self.name(operator);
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
                let variable = self.implicit_variable(span);
                missing.push(self.variable_node(span, variable));
                Operand::Missing(variable)
            }
        });
        let body = self.binary(span, operator, operands)?;
        Ok(self.lambda(span, missing, body))
    }

    fn implicit_variable(&mut self, span: Span) -> VariableId {
        let ty = self.types.open(Class::Any);
        self.new_variable("a", span, ty, Role::Implicit)
    }

    fn compose(&mut self, span: Span, [outer, inner]: [Operand<'a>; 2]) -> Outcome<Node<'a>> {
        let (outer, inner) = (self.operand(outer)?, self.operand(inner)?);
        let parameter = self.implicit_variable(span);
        let [pattern, argument] = [(); 2].map(|()| self.variable_node(span, parameter));
        let [gives, takes, to] = [(); 3].map(|()| self.types.open(Class::Any));
        for ((span, function), from, to) in [(&outer, takes, to), (&inner, argument.ty, gives)] {
            let wanted = self.types.function(from, to);
            self.expect(*span, function.ty, wanted, Place::Composed)?;
        }
        self.expect(inner.0, gives, takes, Place::PassedOnTo(outer.0))?;
        let middle = applied(inner.0, inner.1, argument, gives, Written::No);
        let body = applied(span, outer.1, middle, to, Written::No);
        Ok(self.lambda(span, vec![pattern], body))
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
        let builtin = function.as_builtin().map(|(builtin, _)| builtin);
        let name = if let Kind::Call(call) = &function.kind { call.span } else { function.span };
        let mut earlier: SmallVec<[(Ty, Span); 3]> = SmallVec::new();
        for operand in operands {
            let (at, argument) = self.operand(operand)?;
            // Else `n mod 2` would make `n` a function.
            let is_infix = matches!(argument.as_builtin(), Some((Builtin::Div | Builtin::Mod, [])));
            if is_infix && at == argument.span && function.as_variable().is_some() {
                self.types.prefer(function.ty, Ty::NUM);
            }
            if self.is_flat
                && builtin.is_some_and(Builtin::is_arithmetic)
                && self.types.is_element(argument.ty)
            {
                self.types.prefer(argument.ty, Ty::NUM);
            }
            let Some((wanted, result)) = self.as_function(function.ty) else {
                return Err(self.not_a_function(name, &function, (at, &argument)));
            };
            let twin = earlier.iter().find(|(ty, _)| *ty == wanted).map(|(_, span)| *span);
            self.expect(
                at,
                argument.ty,
                wanted,
                Place::Argument { function: name, builtin, twin },
            )?;
            if builtin == Some(Builtin::Sqrt) && !is_radicand(&argument) {
                return Err(self.report(at, Problem::RadicandNotLiteral));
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
        self.types.prefer(ty, function).then_some((from, to))
    }

    fn not_a_function(
        &mut self,
        name: Span,
        function: &Node,
        (at, argument): (Span, &Node),
    ) -> Failed {
        // In `s Y t`, the unknown name is the one mistake.
        if matches!(argument.kind, Kind::Broken) {
            return Failed;
        }
        let given = match &function.kind {
            Kind::Call(call) if function.span.start == name.start => call.args.len(),
            _ => 0,
        };
        let [found, argument_type] = self.types.shown([function.ty, argument.ty]);
        let surplus = Surplus { name, given, found, argument: at, argument_type };
        self.report(function.span, Problem::NotAFunction(surplus, self.written_line()))
    }

    fn lambda(&mut self, span: Span, patterns: Vec<Node<'a>>, body: Node<'a>) -> Node<'a> {
        patterns.into_iter().rfold(body, |body, pattern| {
            let ty = self.types.function(pattern.ty, body.ty);
            Node { span, ty, kind: Kind::Lambda(Box::new([pattern, body])) }
        })
    }
}

fn is_radicand(node: &Node) -> bool {
    match &node.kind {
        Kind::Number(value) => value.denominator().is_one(),
        kind => matches!(kind, Kind::Broken),
    }
}

pub fn call(span: Span, head: Head<'_>, ty: Ty) -> Node<'_> {
    Node { span, ty, kind: Kind::Call(Call { head, span, ty, args: Vec::new() }) }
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
