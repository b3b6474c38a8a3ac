//! Groups a flat run of operators by their fixities.

use super::Builder;
use super::term::{FILLER, filler};
use crate::source::Span;
use crate::syntax::ast::{Binder, Expr, ExprKind, Fixity, Grouping, Name};
use crate::syntax::fault::{Fault, FaultKind};
use crate::syntax::fixity::UNDECLARED;
use crate::syntax::token::Token;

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

impl Builder<'_> {
    pub fn group(&mut self, run: Vec<RunItem>) -> Expr {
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
                    let fixity = self.fixities.of(&operator);
                    let mut left = operand.take().expect(SHAPE);
                    while let Some(earlier) =
                        waiting.pop_if(|earlier| self.goes_before(earlier, &operator, fixity))
                    {
                        left = self.complete(earlier, left);
                    }
                    waiting.push(Waiting::Binary(left, operator, fixity));
                }
            }
        }
        waiting.into_iter().rfold(operand.expect(SHAPE), |right, last| self.complete(last, right))
    }

    /// Whether `earlier` takes the operand that stands between it and `next`.
    fn goes_before(&mut self, earlier: &Waiting, next: &Name, next_fixity: Fixity) -> bool {
        let fixity = earlier.fixity();
        if fixity.level != next_fixity.level {
            return fixity.level > next_fixity.level;
        }
        if let Waiting::Binary(_, operator, _) = earlier
            && (fixity.grouping != next_fixity.grouping || fixity.grouping == Grouping::None)
        {
            self.report(FaultKind::Ungrouped(operator.span), next.span);
        }
        fixity.grouping != Grouping::Right
    }

    fn complete(&mut self, waiting: Waiting, right: Expr) -> Expr {
        match waiting {
            Waiting::Binary(left, operator, _) => self.expr(
                left.span.to(right.span),
                ExprKind::Binary(operator, Box::new(left), Box::new(right)),
            ),
            Waiting::Negation(span, _) => {
                self.expr(span.to(right.span), ExprKind::Negate(Box::new(right)))
            }
        }
    }

    pub fn left_section(&mut self, mut run: Vec<RunItem>, operator: Name) -> ExprKind {
        // `(-1 ^)` is a power of `-1`.
        if !run.iter().any(|item| matches!(item, RunItem::Operator(_))) {
            return ExprKind::LeftSection(Box::new(self.group(run)), operator);
        }
        let (operand, end) = (extent(&run), self.file.around(operator.span).span().end);
        let gap = Span { start: end, end, ..operand };
        run.extend([RunItem::Operator(operator.clone()), RunItem::Operand(filler(gap))]);
        self.section(run, operator, operand, gap)
    }

    pub fn right_section(&mut self, operator: Name, mut run: Vec<RunItem>) -> ExprKind {
        let (operand, start) = (extent(&run), self.file.around(operator.span).span().start);
        let gap = Span { start, end: start, ..operand };
        run.splice(..0, [RunItem::Operand(filler(gap)), RunItem::Operator(operator.clone())]);
        self.section(run, operator, operand, gap)
    }

    /// A section groups as its text does with something in the `gap`. So `(/ 2 * 3)` is
    /// `λx → x / 2 * 3`. But `(* 2 + 1)` is too easily taken for `(* (2 + 1))`, and is refused.
    fn section(&mut self, run: Vec<RunItem>, outer: Name, operand: Span, gap: Span) -> ExprKind {
        let earlier = self.faults.len();
        let mut written_out = self.group(run);
        if let Some(fault) = self.faults.get_mut(earlier)
            && matches!(fault.kind, FaultKind::Ungrouped(first) if first == outer.span)
        {
            let inner = self.file.around(fault.span).name(0);
            *fault = Fault::new(FaultKind::LooseSection { outer, inner }, operand);
            return FILLER;
        }
        let fixity = self.fixities.of(&outer);
        match written_out.kind {
            ExprKind::Binary(operator, left, right) if operator == outer => {
                return match left.span == gap {
                    true => ExprKind::RightSection(operator, right),
                    false => ExprKind::LeftSection(left, operator),
                };
            }
            ExprKind::Binary(inner, ..)
                if fixity != UNDECLARED && self.fixities.of(&inner).level < fixity.level =>
            {
                self.report(FaultKind::LooseSection { outer, inner }, operand);
                return FILLER;
            }
            // `(-a ^ b ^)` would negate the result. For a product or a quotient, that is the same.
            ExprKind::Negate(_)
                if written_out.span.start == operand.start
                    && !matches!(&*outer.text, "*" | "/" | "×" | "÷") =>
            {
                let inner = Name { span: operand, text: "-".into() };
                self.report(FaultKind::LooseSection { outer, inner }, operand);
                return FILLER;
            }
            _ => {}
        }
        let name = Name { span: gap, text: self.unused_name(operand, &outer) };
        fill(&mut written_out, &name);
        ExprKind::Lambda(vec![Binder { name, annotation: None }.into()], Box::new(written_out))
    }

    fn unused_name(&self, operand: Span, operator: &Name) -> String {
        let tokens = self.file.around(operand);
        let names = (0..tokens.len())
            .filter(|index| matches!(tokens.token(*index), Token::Name | Token::Backticked))
            .map(|index| tokens.name(index).text)
            .chain([operator.text.clone()]);
        let longest = names.filter(|name| name.starts_with('x')).map(|name| name.len()).max();
        format!("x{}", "'".repeat(longest.unwrap_or(0)))
    }
}

impl Waiting {
    fn fixity(&self) -> Fixity {
        match self {
            Waiting::Binary(_, _, fixity) | Waiting::Negation(_, fixity) => *fixity,
        }
    }
}

fn extent(run: &[RunItem]) -> Span {
    let span = |item: &RunItem| match item {
        RunItem::Operand(Expr { span, .. })
        | RunItem::Operator(Name { span, .. })
        | RunItem::Negation(span) => *span,
    };
    span(&run[0]).to(span(&run[run.len() - 1]))
}

/// Puts the name into its gap, which is the first or the last operand.
fn fill(expr: &mut Expr, name: &Name) {
    match &mut expr.kind {
        _ if expr.span == name.span => expr.kind = ExprKind::Name(name.clone()),
        ExprKind::Binary(_, left, _) if left.span.start == name.span.start => fill(left, name),
        ExprKind::Binary(_, _, last) | ExprKind::Negate(last) => fill(last, name),
        _ => {}
    }
}
