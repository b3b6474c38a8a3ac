//! Equations, formulas and statements.

use super::Builder;
use super::term::filler;
use crate::syntax::ast::*;
use crate::syntax::fault::{FaultKind, Piece};

impl Builder<'_> {
    pub fn statement(
        &mut self,
        start: usize,
        variables: Vec<Binder>,
        claim: Claim,
        assumptions: Option<Vec<Assumption>>,
        end: usize,
    ) -> Option<Statement> {
        let assumptions = assumptions.unwrap_or_default();
        self.whole(Piece::Statement, start, end, Statement { variables, claim, assumptions })
    }

    /// `True`, or an inequality.
    pub fn formula(&mut self, term: Expr) -> Formula {
        Formula { equations: if is_true(&term) { Vec::new() } else { vec![self.inequality(term)] } }
    }

    pub fn inequality(&mut self, term: Expr) -> Equation {
        let span = term.span;
        match (comparison(&term), term.kind) {
            (_, ExprKind::Parenthesised(inner)) => self.inequality(*inner),
            (Some(relation), ExprKind::Binary(_, left, right)) => {
                Equation { span, left: *left, right: *right, relation }
            }
            (_, kind) => {
                let operator =
                    if let ExprKind::Binary(name, ..) = kind { Some(name) } else { None };
                self.report(FaultKind::NotAnEquation(operator), span);
                equation(filler(span), filler(span))
            }
        }
    }

    pub fn for_all(
        &mut self,
        start: usize,
        bound: Vec<Binder>,
        mut body: Vec<Equation>,
        end: usize,
    ) -> Assumption {
        if let Some(second) = body.get(1) {
            self.report(FaultKind::SeveralUnderForAll, second.span);
        }
        Assumption { span: self.span(start, end), bound, fact: Fact::Equation(body.swap_remove(0)) }
    }
}

pub fn equation(left: Expr, right: Expr) -> Equation {
    Equation { span: left.span.to(right.span), left, right, relation: Relation::Equal }
}

pub fn unbound(equation: Equation) -> Assumption {
    Assumption { span: equation.span, bound: Vec::new(), fact: Fact::Equation(equation) }
}

/// The relation that a term states, if it can stand as an inequality.
pub fn comparison(term: &Expr) -> Option<Relation> {
    let ExprKind::Binary(operator, ..) = &term.without_parentheses().kind else { return None };
    match &*operator.text {
        "<" => Some(Relation::Less),
        "≤" => Some(Relation::AtMost),
        ">" => Some(Relation::Greater),
        "≥" => Some(Relation::AtLeast),
        _ => None,
    }
}

pub(super) fn is_true(term: &Expr) -> bool {
    matches!(&term.without_parentheses().kind, ExprKind::Name(name) if name.text == "True")
}
