//! The equation of a `⊂` step.

use super::Builder;
use super::pattern::variable;
use crate::source::Span;
use crate::syntax::ast::*;
use crate::syntax::fault::{FaultKind, Piece};
use itertools::Itertools;

impl Builder<'_> {
    pub fn link(
        &mut self,
        start: usize,
        equation: Equation,
        given: Option<Equation>,
        end: usize,
    ) -> Reason {
        let link = self.link_inside(equation, given).map(Box::new);
        let link = self.whole(Piece::Link, start + 1, end - 1, link).flatten();
        Reason::Link(self.span(start, end), link.filter(|_| self.brackets_match(start, end)))
    }

    pub fn open_link(&mut self, start: usize, end: usize) -> Reason {
        let span = self.span(start, end);
        if self.brackets_match(start, end) {
            Reason::OpenLink(span)
        } else {
            Reason::Link(span, None)
        }
    }

    fn link_inside(&mut self, equation: Equation, given: Option<Equation>) -> Option<Link> {
        let members = match &equation.left.without_parentheses().kind {
            ExprKind::Tuple(members) => members.as_slice(),
            _ => std::slice::from_ref(&equation.left),
        };
        let unknowns: Vec<_> = members.iter().map(|it| self.unknown(it)).collect::<Option<_>>()?;
        match (&given, unknowns.as_slice()) {
            (None, _) => {}
            (Some(given), [unknown]) => self.check_head(&given.left, unknown),
            (Some(given), _) => self.report(FaultKind::HeadOfSystem, given.span),
        }
        Some(Link { unknowns, body: equation.right, given_head: given.map(|given| given.right) })
    }

    fn unknown(&mut self, call: &Expr) -> Option<Unknown> {
        if let ExprKind::Binary(operator, ..) = &call.without_parentheses().kind {
            self.report(FaultKind::NotAnUnknown, operator.span);
            return None;
        }
        let (name, parameters) = self.left_side(call)?;
        if name.is_operator() {
            self.report(FaultKind::NotAnUnknown, name.span);
        }
        Some(Unknown { name, parameters })
    }

    /// It must be `head (x a)`, or just `head x`.
    fn check_head(&mut self, head: &Expr, unknown: &Unknown) {
        let parameters = unknown.parameters.iter().map(|parameter| parameter.span);
        let call = [unknown.name.span].into_iter().chain(parameters).collect_vec();
        let is_at = |expr: &Expr, span: &Span| self.spelling(expr.span) == self.spelling(*span);
        let is_call = |stream: &Expr| match stream.kind {
            ExprKind::Apply(..) => {
                stream.children().count() == call.len()
                    && stream.children().zip(&call).all(|(part, span)| is_at(part, span))
            }
            _ => is_at(stream, &call[0]),
        };
        if let ExprKind::Apply(function, arguments) = &head.kind
            && let [stream] = arguments.as_slice()
            && variable(function).is_some_and(|name| name.text == "head")
            && is_call(stream.without_parentheses())
        {
            return;
        }
        let wanted = call.iter().map(|span| self.file.source(*span)).join(" ");
        self.report(FaultKind::NotTheHead(wanted), head.span);
    }

    fn spelling(&self, span: Span) -> Vec<String> {
        let tokens = self.file.around(span).without_parentheses();
        (0..tokens.len()).map(|index| tokens.name(index).text).collect()
    }
}
