//! The left side of a definition is parsed as a term, and then read as a name with patterns.

use super::ast::*;
use super::builder::Builder;
use super::{Parsed, syntax_error};
use crate::diagnostic::Diagnostic;

impl Builder<'_> {
    pub fn definition(&self, equation: Equation) -> Parsed<Definition> {
        let (name, arguments) = defined_name(&equation.left)?;
        let mut parameters = Vec::new();
        for argument in arguments {
            parameters.extend(self.parameters(argument)?);
        }
        let Equation { span, right: body, .. } = equation;
        Ok(Definition { span, name, parameters, body, locals: Vec::new() })
    }

    /// `(s t :: Stream Num)` gives two.
    fn parameters(&self, expr: &Expr) -> Parsed<Vec<Pattern>> {
        let binders = match &expr.without_parentheses().kind {
            ExprKind::Name(name) => vec![Binder { name: name.clone(), annotation: None }],
            ExprKind::Annotated(variables, ty) => {
                let names = match &variables.kind {
                    ExprKind::Apply(..) => variables.children().map(variable).collect(),
                    _ => variable(variables).map(|name| vec![name]),
                };
                self.annotate(names.ok_or_else(|| not_a_pattern(expr))?, ty)?
            }
            _ => return Ok(vec![case_pattern(expr).ok_or_else(|| not_a_pattern(expr))?]),
        };
        let pattern = |binder: Binder| Pattern {
            span: binder.name.span,
            kind: PatternKind::Variable(binder),
        };
        Ok(binders.into_iter().map(pattern).collect())
    }
}

/// `0`, `n + 1`, `[]` or `a : as`.
pub fn case_pattern(expr: &Expr) -> Option<Pattern> {
    let kind = match &expr.without_parentheses().kind {
        ExprKind::Number(number) if number.is_zero() => PatternKind::Number(0_u8.into()),
        ExprKind::List(items) if items.is_empty() => PatternKind::List(Vec::new()),
        ExprKind::Binary(operator, left, right) => match (&*operator.text, &right.kind) {
            ("+", ExprKind::Number(one)) if one.is_one() => PatternKind::Linear {
                factor: 1_u8.into(),
                variable: variable(left)?,
                offset: 1_u8.into(),
            },
            (":", _) => PatternKind::Joined(
                Joint::ListCons,
                Box::new(
                    [variable(left)?, variable(right)?]
                        .map(|name| Binder { name, annotation: None }.into()),
                ),
            ),
            _ => return None,
        },
        _ => return None,
    };
    Some(Pattern { span: expr.span, kind })
}

pub fn variable(expr: &Expr) -> Option<Name> {
    match &expr.without_parentheses().kind {
        ExprKind::Name(name) => Some(name.clone()),
        _ => None,
    }
}

fn defined_name(left: &Expr) -> Parsed<(Name, Vec<&Expr>)> {
    match &left.without_parentheses().kind {
        ExprKind::Name(name) | ExprKind::Operator(name) => Ok((name.clone(), Vec::new())),
        ExprKind::Apply(function, arguments) => {
            let (name, mut earlier) = defined_name(function)?;
            earlier.extend(arguments);
            Ok((name, earlier))
        }
        ExprKind::Binary(operator, left, right) => match &left.kind {
            ExprKind::Apply(_, arguments) if matches!(&*operator.text, "+" | ":") => {
                let span = arguments.last().unwrap_or(left).span.to(right.span);
                Err(Box::new(syntax_error(span, "this pattern needs parentheses")))
            }
            _ => Ok((operator.clone(), vec![left, right])),
        },
        ExprKind::Annotated(..) => {
            let error = syntax_error(left.span, "only a parameter can be annotated here");
            Err(Box::new(error.note("the type of a definition is inferred")))
        }
        _ => Err(Box::new(syntax_error(left.span, "expected the name that is being defined"))),
    }
}

fn not_a_pattern(expr: &Expr) -> Box<Diagnostic> {
    let mut error = syntax_error(expr.span, "this cannot be a parameter")
        .note("a parameter is a name, or one of `0`, `(n + 1)`, `[]` and `(a : as)`");
    if matches!(&expr.without_parentheses().kind, ExprKind::Binary(name, ..) if name.text == "≺")
    {
        error = error.help("name the stream, and take it apart with `head` and `tail`");
    }
    Box::new(error)
}
