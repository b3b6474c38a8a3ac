//! Groups a flat run of operators by their fixities.

use super::ast::{Expr, ExprKind, Fixity, Grouping, Name};
use super::builder::Builder;
use super::{Parsed, syntax_error};
use crate::source::Span;

pub enum RunItem {
    Operand(Expr),
    Operator(Name),
    Negation(Span),
}

/// An operator that waits for its right operand.
enum Waiting {
    Binary(Expr, Name, Fixity),
    Negation(Span, Fixity),
}

const NEGATION: Fixity = Fixity { level: 6, grouping: Grouping::Left };

/// An undeclared operator is reported as an unknown name later. Nothing else has this level, so
/// it causes no second error here.
const UNDECLARED: Fixity = Fixity { level: 10, grouping: Grouping::Left };

impl Builder<'_> {
    pub fn group(&self, run: Vec<RunItem>) -> Parsed<Expr> {
        const SHAPE: &str = "the grammar puts an operand before each operator and at the end";
        let mut waiting: Vec<Waiting> = Vec::new();
        let mut operand = None;
        for item in run {
            match item {
                RunItem::Operand(expr) => operand = Some(expr),
                RunItem::Negation(span) => {
                    // In `a / -b * c` the negation ends where the operand of `/` would.
                    let outer = waiting.last().map(Waiting::fixity);
                    let tighter = outer.filter(|outer| outer.level > NEGATION.level);
                    waiting.push(Waiting::Negation(span, tighter.unwrap_or(NEGATION)));
                }
                RunItem::Operator(operator) => {
                    let fixity = self.fixity(&operator);
                    let mut left = operand.take().expect(SHAPE);
                    while let Some(earlier) = waiting.last()
                        && earlier.goes_before(&operator, fixity)?
                        && let Some(earlier) = waiting.pop()
                    {
                        left = earlier.complete(left)?;
                    }
                    waiting.push(Waiting::Binary(left, operator, fixity));
                }
            }
        }
        waiting.into_iter().try_rfold(operand.expect(SHAPE), |right, last| last.complete(right))
    }

    pub fn left_section(&self, run: Vec<RunItem>, operator: Name) -> Parsed<ExprKind> {
        let operand = self.group(run)?;
        self.check_section(&operator, &operand, Grouping::Left)?;
        Ok(ExprKind::LeftSection(Box::new(operand), operator))
    }

    pub fn right_section(&self, operator: Name, operand: Expr) -> Parsed<ExprKind> {
        self.check_section(&operator, &operand, Grouping::Right)?;
        Ok(ExprKind::RightSection(operator, Box::new(operand)))
    }

    /// `(* 2 + 1)` reads as `λx → x * 2 + 1`, but would mean `λx → x * (2 + 1)`.
    fn check_section(&self, operator: &Name, operand: &Expr, side: Grouping) -> Parsed<()> {
        let ExprKind::Binary(inner, ..) = &operand.kind else { return Ok(()) };
        let (outer_fixity, inner_fixity) = (self.fixity(operator), self.fixity(inner));
        let regroups = outer_fixity.grouping == side || matches!(&*operator.text, "+" | "*" | "×");
        if inner_fixity.level > outer_fixity.level
            || inner_fixity.level == outer_fixity.level && regroups
            || outer_fixity == UNDECLARED
        {
            return Ok(());
        }
        let message = format!("the operand of this `{}` section needs parentheses", operator.text);
        let bracketed = format!("({})", &self.text[operand.span.range()]);
        let error = syntax_error(operand.span, message)
            .note(format!("`{}` does not bind tighter than `{}`", inner.text, operator.text))
            .fix("add them, or write the function with `λ`", operand.span, bracketed);
        Err(Box::new(error))
    }

    fn fixity(&self, operator: &Name) -> Fixity {
        self.fixities.get(&operator.text).unwrap_or(UNDECLARED)
    }
}

impl Waiting {
    fn fixity(&self) -> Fixity {
        match self {
            Waiting::Binary(_, _, fixity) | Waiting::Negation(_, fixity) => *fixity,
        }
    }

    /// Whether this takes the operand that stands between it and `next`.
    fn goes_before(&self, next: &Name, next_fixity: Fixity) -> Parsed<bool> {
        let fixity = self.fixity();
        if fixity.level != next_fixity.level {
            return Ok(fixity.level > next_fixity.level);
        }
        let Waiting::Binary(_, operator, _) = self else {
            return Ok(fixity.grouping != Grouping::Right);
        };
        if fixity.grouping == next_fixity.grouping && fixity.grouping != Grouping::None {
            return Ok(fixity.grouping == Grouping::Left);
        }
        let message =
            format!("`{}` cannot follow `{}` without parentheses", next.text, operator.text);
        let error = syntax_error(next.span, message)
            .label(operator.span, "this binds just as tightly")
            .help("add parentheses to say which comes first");
        Err(Box::new(error))
    }

    fn complete(self, right: Expr) -> Parsed<Expr> {
        match self {
            Waiting::Binary(left, operator, _) => Expr::new(
                left.span.to(right.span),
                ExprKind::Binary(operator, Box::new(left), Box::new(right)),
            ),
            Waiting::Negation(span, _) => {
                Expr::new(span.to(right.span), ExprKind::Negate(Box::new(right)))
            }
        }
    }
}
