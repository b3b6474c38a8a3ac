//! Terms and types, kept within the limits.

use super::Builder;
use crate::source::Span;
use crate::syntax::ast::*;
use crate::syntax::fault::{FaultKind, Limit};
use crate::syntax::{MAX_DEPTH, MAX_NUMERAL_LENGTH};
use dashu_int::UBig;
use dashu_ratio::RBig;

/// A type and its depth.
pub type DeepType = (Type, usize);

/// Stands in for a term with a fault, until the piece around it is given up.
pub(super) const FILLER: ExprKind = ExprKind::List(Vec::new());

impl Builder<'_> {
    /// The only way to build one, so that no tree is ever too deep to walk or to drop.
    pub fn expr(&mut self, span: Span, kind: ExprKind) -> Expr {
        let extra = match &kind {
            ExprKind::Apply(_, items) | ExprKind::List(items) | ExprKind::Tuple(items) => {
                items.len().max(1)
            }
            ExprKind::Lambda(patterns, _) => patterns.iter().map(size).sum(),
            _ => 1,
        };
        let mut expr = Expr { span, kind, depth: 0 };
        expr.depth = extra + expr.children().map(|child| child.depth).max().unwrap_or(0);
        if self.is_within_depth(span, expr.depth) { expr } else { filler(span) }
    }

    pub fn number(&mut self, span: Span) -> ExprKind {
        let text = self.file.source(span);
        if text.len() > MAX_NUMERAL_LENGTH {
            self.report(FaultKind::Limit(Limit::NumeralLength), span);
            return FILLER;
        }
        let (whole, fraction) = text.split_once('.').unwrap_or((text, ""));
        let digits: UBig = [whole, fraction].concat().parse().expect("the lexer took only digits");
        ExprKind::Number(RBig::from_parts(digits.into(), UBig::from(10_u8).pow(fraction.len())))
    }

    pub fn apply(&mut self, function: Expr, arguments: Vec<Expr>) -> Expr {
        let span = function.span.to(arguments.last().unwrap_or(&function).span);
        self.expr(span, ExprKind::Apply(Box::new(function), arguments))
    }

    pub fn lambda(&mut self, parameters: Vec<Expr>, body: Expr) -> ExprKind {
        match self.parameters(&parameters) {
            Some(patterns) => ExprKind::Lambda(patterns, Box::new(body)),
            None => FILLER,
        }
    }

    pub fn annotate(&mut self, mut names: Vec<Name>, ty: &Type) -> Vec<Binder> {
        names.truncate(self.copies(names.len(), ty.span));
        names.into_iter().map(|name| Binder { name, annotation: Some(ty.clone()) }).collect()
    }

    /// How many of the `wanted` copies of this text may be made.
    pub(super) fn copies(&mut self, wanted: usize, span: Span) -> usize {
        const MAX_COPIED_LENGTH: usize = 100_000;
        if wanted == 1 || wanted.saturating_mul(span.range().len()) <= MAX_COPIED_LENGTH {
            return wanted;
        }
        self.report(FaultKind::Limit(Limit::Copies), span);
        1
    }

    pub fn function_type(&mut self, from: DeepType, to: DeepType) -> DeepType {
        let (span, below) = (from.0.span.to(to.0.span), from.1.max(to.1));
        self.deep_type(span, TypeKind::Function(Box::new(from.0), Box::new(to.0)), below + 1)
    }

    pub fn list_type(&mut self, start: usize, element: DeepType, end: usize) -> DeepType {
        self.deep_type(self.span(start, end), TypeKind::List(Box::new(element.0)), element.1 + 1)
    }

    pub fn named_type(&mut self, name: Name, arguments: Vec<DeepType>) -> DeepType {
        let span = arguments.last().map_or(name.span, |last| name.span.to(last.0.span));
        let (arguments, below) = deepest(arguments);
        self.deep_type(span, TypeKind::Named(name, arguments), below + 1)
    }

    /// One type in parentheses, or a tuple.
    pub fn bracketed_type(&mut self, start: usize, parts: Vec<DeepType>, end: usize) -> DeepType {
        let (mut parts, below) = deepest(parts);
        let depth = below + parts.len() - 1;
        let kind = if parts.len() == 1 { parts.remove(0).kind } else { TypeKind::Tuple(parts) };
        self.deep_type(self.span(start, end), kind, depth)
    }

    fn deep_type(&mut self, span: Span, kind: TypeKind, depth: usize) -> DeepType {
        match self.is_within_depth(span, depth) {
            true => (Type { span, kind }, depth),
            false => (Type { span, kind: TypeKind::Tuple(Vec::new()) }, 0),
        }
    }

    fn is_within_depth(&mut self, span: Span, depth: usize) -> bool {
        if depth > MAX_DEPTH {
            self.report(FaultKind::Limit(Limit::Depth), span);
        }
        depth <= MAX_DEPTH
    }
}

pub(super) fn filler(span: Span) -> Expr {
    Expr { span, kind: FILLER, depth: 0 }
}

fn deepest(types: Vec<DeepType>) -> (Vec<Type>, usize) {
    let depth = types.iter().map(|(_, depth)| *depth).max().unwrap_or(0);
    (types.into_iter().map(|(ty, _)| ty).collect(), depth)
}

fn size(pattern: &Pattern) -> usize {
    1 + pattern.parts().iter().map(size).sum::<usize>()
}
