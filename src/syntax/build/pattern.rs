//! Patterns, and the left sides of definitions, are parsed as terms and then taken apart.

use super::Builder;
use crate::syntax::ast::*;
use crate::syntax::fault::{Fault, FaultKind};
use dashu_int::UBig;
use itertools::Itertools;

impl Builder<'_> {
    /// What the left side of an equation defines, and its parameters.
    pub(super) fn left_side(&mut self, left: &Expr) -> Option<(Name, Vec<Pattern>)> {
        let (name, arguments) = self.reported(defined_name(left))?;
        Some((name, self.parameters(arguments)?))
    }

    /// `(s t :: Stream Num)` gives two.
    pub(super) fn parameters<'e>(
        &mut self,
        arguments: impl IntoIterator<Item = &'e Expr>,
    ) -> Option<Vec<Pattern>> {
        let mut patterns = Vec::new();
        for argument in arguments {
            if let ExprKind::Annotated(variables, ty) = &argument.without_parentheses().kind
                && let ExprKind::Apply(..) = variables.kind
                && let Some(names) = variables.children().map(variable).collect()
            {
                patterns.extend(self.annotate(names, ty).into_iter().map(Pattern::from));
            } else {
                patterns.push(self.reported(pattern(argument))?);
            }
        }
        Some(patterns)
    }
}

pub(super) fn pattern(expr: &Expr) -> Result<Pattern, Fault> {
    let refusal = || Fault::new(FaultKind::NotAPattern, expr.span);
    let kind = match &expr.without_parentheses().kind {
        ExprKind::Name(name) if matches!(&*name.text, "True" | "False") => {
            PatternKind::Truth(name.text == "True")
        }
        ExprKind::Name(name) => return Ok(Binder { name: name.clone(), annotation: None }.into()),
        ExprKind::Annotated(inner, ty) => {
            let name = variable(inner).ok_or_else(refusal)?;
            return Ok(Binder { name, annotation: Some(ty.clone()) }.into());
        }
        ExprKind::Number(_) => PatternKind::Number(natural(expr).ok_or_else(refusal)?),
        ExprKind::List(parts) => PatternKind::List(parts.iter().map(pattern).try_collect()?),
        ExprKind::Tuple(parts) => PatternKind::Tuple(parts.iter().map(pattern).try_collect()?),
        ExprKind::Binary(operator, left, right) if let Some(joint) = joint(operator) => {
            PatternKind::Joined(joint, Box::new([pattern(left)?, pattern(right)?]))
        }
        _ => linear(expr).ok_or_else(refusal)?,
    };
    Ok(Pattern { span: expr.span, kind })
}

pub(super) fn variable(expr: &Expr) -> Option<Name> {
    match &expr.without_parentheses().kind {
        ExprKind::Name(name) => Some(name.clone()),
        _ => None,
    }
}

fn joint(operator: &Name) -> Option<Joint> {
    match &*operator.text {
        ":" => Some(Joint::ListCons),
        "≺" => Some(Joint::Cons),
        "⋎" => Some(Joint::Interleave),
        _ => None,
    }
}

/// `2 * n + 1`, with the operands in any order.
fn linear(expr: &Expr) -> Option<PatternKind> {
    let (offset, multiple) = with_numeral("+", expr).unwrap_or((UBig::ZERO, expr));
    let (factor, name) = with_numeral("*", multiple).unwrap_or((UBig::ONE, multiple));
    let variable = variable(name).filter(|_| !factor.is_zero())?;
    Some(PatternKind::Linear { factor, variable, offset })
}

fn with_numeral<'e>(wanted: &str, expr: &'e Expr) -> Option<(UBig, &'e Expr)> {
    match &expr.without_parentheses().kind {
        ExprKind::Binary(operator, left, right) if operator.text == wanted => {
            natural(left).map(|it| (it, &**right)).or_else(|| Some((natural(right)?, &**left)))
        }
        _ => None,
    }
}

fn natural(expr: &Expr) -> Option<UBig> {
    match &expr.without_parentheses().kind {
        ExprKind::Number(number) if number.is_int() => number.numerator().clone().try_into().ok(),
        _ => None,
    }
}

fn defined_name(left: &Expr) -> Result<(Name, Vec<&Expr>), Fault> {
    match &left.without_parentheses().kind {
        ExprKind::Name(name) | ExprKind::Operator(name) if name.text != "," => {
            Ok((name.clone(), Vec::new()))
        }
        ExprKind::Apply(function, arguments) => {
            let (name, mut earlier) = defined_name(function)?;
            earlier.extend(arguments);
            Ok((name, earlier))
        }
        ExprKind::Binary(operator, first, second) => match last_argument(first) {
            Some(argument) => {
                Err(Fault::new(FaultKind::UnbracketedPattern, argument.span.to(second.span)))
            }
            None => Ok((operator.clone(), vec![first, second])),
        },
        ExprKind::Annotated(..) => Err(Fault::new(FaultKind::AnnotatedDefinition, left.span)),
        _ => Err(Fault::new(FaultKind::NotAName, left.span)),
    }
}

/// The `2` of `f 2 * n`.
fn last_argument(expr: &Expr) -> Option<&Expr> {
    match &expr.kind {
        ExprKind::Apply(function, arguments) if variable(function).is_some() => arguments.last(),
        ExprKind::Binary(_, left, _) => last_argument(left),
        _ => None,
    }
}
