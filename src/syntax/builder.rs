//! The grammar's actions: they build the tree, and keep it within the limits.

use super::ast::*;
use super::characters::canonical;
use super::piece::Piece;
use super::{Fixities, MAX_DEPTH, MAX_NUMERAL_LENGTH, Parsed, syntax_error};
use crate::diagnostic::{Code, Diagnostic};
use crate::source::{FileId, Span};
use dashu_int::UBig;
use dashu_ratio::RBig;

pub struct Builder<'a> {
    pub file: FileId,
    pub text: &'a str,
    pub fixities: &'a Fixities,
}

/// A type and its depth.
type DeepType = (Type, usize);

impl Expr {
    /// The only way to build one, so that no tree is ever too deep to walk or to drop.
    pub(super) fn new(span: Span, kind: ExprKind) -> Parsed<Expr> {
        let extra = match &kind {
            ExprKind::Apply(_, items) | ExprKind::List(items) => items.len().max(1),
            ExprKind::Lambda(binders, _) => binders.len(),
            _ => 1,
        };
        let mut expr = Expr { span, kind, depth: 0 };
        let below = expr.children().map(|child| child.depth).max().unwrap_or(0);
        expr.depth = within_depth(span, below + extra)?;
        Ok(expr)
    }
}

impl Builder<'_> {
    pub fn span(&self, start: u32, end: u32) -> Span {
        Span { file: self.file, start, end }
    }

    pub fn name(&self, span: Span) -> Name {
        Name { span, text: canonical(&self.text[span.range()]) }
    }

    pub fn number(&self, start: u32, end: u32) -> Parsed<ExprKind> {
        let span = self.span(start, end);
        let text = &self.text[span.range()];
        if text.len() > MAX_NUMERAL_LENGTH {
            let message = format!("this numeral has more than {MAX_NUMERAL_LENGTH} digits");
            return Err(Box::new(Diagnostic::new(Code::Limit, span, message)));
        }
        let (whole, fraction) = text.split_once('.').unwrap_or((text, ""));
        let digits: UBig = [whole, fraction].concat().parse().expect("the lexer took only digits");
        Ok(ExprKind::Number(RBig::from_parts(digits.into(), UBig::from(10_u8).pow(fraction.len()))))
    }

    pub fn apply(&self, function: Expr, arguments: Vec<Expr>) -> Parsed<Expr> {
        let span = function.span.to(arguments.last().unwrap_or(&function).span);
        Expr::new(span, ExprKind::Apply(Box::new(function), arguments))
    }

    /// The one formula that is not made of equations.
    pub fn truth(&self, expr: Expr) -> Parsed<Formula> {
        let span = expr.span;
        let error = syntax_error(span, "expected an equation, but this is a term");
        match &expr.without_parentheses().kind {
            ExprKind::Name(name) if name.text == "True" => Ok(Formula { equations: vec![] }),
            ExprKind::Binary(operator, ..) if operator.text == "==" => {
                Err(Box::new(error.note("`==` compares two numbers").fix(
                    "state an equation",
                    operator.span,
                    "=",
                )))
            }
            _ => Err(Box::new(error.note("a formula is `True`, or equations joined by `and`"))),
        }
    }

    pub fn statement(&self, variables: Option<Vec<Binder>>, claim: Claim) -> Piece {
        Piece::Statement(variables.unwrap_or_default(), claim)
    }

    pub fn annotate(&self, names: Vec<Name>, ty: &Type) -> Parsed<Vec<Binder>> {
        // Each name gets a copy of the type.
        const MAX_COPIED_LENGTH: usize = 100_000;
        if names.len() * ty.span.range().len() > MAX_COPIED_LENGTH {
            let message = "too many variables share this annotation";
            return Err(Box::new(Diagnostic::new(Code::Limit, ty.span, message)));
        }
        Ok(names.into_iter().map(|name| Binder { name, annotation: Some(ty.clone()) }).collect())
    }

    pub fn function_type(&self, from: DeepType, to: DeepType) -> Parsed<DeepType> {
        let span = from.0.span.to(to.0.span);
        deep_type(span, TypeKind::Function(Box::new(from.0), Box::new(to.0)), from.1.max(to.1))
    }

    pub fn list_type(&self, start: u32, element: DeepType, end: u32) -> Parsed<DeepType> {
        deep_type(self.span(start, end), TypeKind::List(Box::new(element.0)), element.1)
    }

    pub fn named_type(&self, name: Name, arguments: Vec<DeepType>) -> Parsed<DeepType> {
        let span = arguments.last().map_or(name.span, |last| name.span.to(last.0.span));
        let below = arguments.iter().map(|argument| argument.1).max().unwrap_or(0);
        let arguments = arguments.into_iter().map(|argument| argument.0).collect();
        deep_type(span, TypeKind::Named(name, arguments), below)
    }
}

pub fn within_depth(span: Span, depth: usize) -> Parsed<usize> {
    if depth <= MAX_DEPTH {
        return Ok(depth);
    }
    let message = format!("this is nested more than {MAX_DEPTH} levels deep");
    let error = Diagnostic::new(Code::Limit, span, message)
        .note("each bracket, operator, argument and list item counts as a level")
        .help("name some of its parts with `def`");
    Err(Box::new(error))
}

fn deep_type(span: Span, kind: TypeKind, below: usize) -> Parsed<DeepType> {
    Ok((Type { span, kind }, within_depth(span, below + 1)?))
}
