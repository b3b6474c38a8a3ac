//! Other readings of an ill-typed call: the ways in which other languages and paper apply a function.
//! Each is a candidate, which is kept only if the error is gone after it.

use super::Wording;
use super::readings::{Joined, applications, joined, may_be_function, name_of, parts};
use crate::diagnostic::Diagnostic;
use crate::elaborate::fault::Mismatch;
use crate::kernel::Type;
use crate::source::Span;
use crate::syntax::ast::{Expr, ExprKind, Name};
use itertools::Itertools;

/// Up to so many times, a power of a function is written out.
const MAX_POWER: usize = 4;

impl Wording<'_> {
    /// `f(a, b)` for `f a b`, `zip s t` for pairs, and `a mod b` without backticks.
    pub(super) fn offer_other_calls(self, mut diagnostic: Diagnostic, line: &[Expr]) -> Diagnostic {
        for (call, function, args) in applications(line) {
            let is_infix = |it: &&Expr| matches!(name_of(it), Some("div" | "mod"));
            if let Some(infix) = args[..args.len() - 1].iter().find(is_infix) {
                let name = self.text(infix.span);
                diagnostic = diagnostic
                    .note(format!("between its operands, `{name}` stands in backticks"))
                    .fix("add the backticks", infix.span, format!("`{name}`"));
            }
            if name_of(function) == Some("map") && args.len() == 3 {
                let message = "`map` takes one stream, and `zip` two";
                diagnostic = diagnostic.fix(message, function.span, "zip");
            }
            if !args.iter().chain([call]).any(|it| it.span == diagnostic.span) {
                continue;
            }
            if let [Expr { kind: ExprKind::Tuple(items), span, .. }] = args {
                let apart = items.iter().map(|it| self.as_argument(it.span)).join(" ");
                let all = Span { start: function.span.end, ..*span };
                diagnostic = diagnostic
                    .note("arguments are written one after another; `(a, b)` is one tuple")
                    .fix("give the arguments one by one", all, format!(" {apart}"));
            } else if name_of(function) == Some("zip") && args.len() == 2 {
                diagnostic = diagnostic
                    .note("`zip` takes a function first, as `zipWith` does in Haskell")
                    .fix("for the stream of pairs, use `zip (,)`", function.span, "zip (,)");
            }
        }
        diagnostic
    }

    /// `(- 1)` for a function, `s.head`, arguments in the wrong order, and `f a b` for
    /// `f (a, b)`.
    pub(super) fn offer_other_arguments(
        self,
        diagnostic: Diagnostic,
        line: &[Expr],
        mismatch: Mismatch,
    ) -> Diagnostic {
        let is_reversed = |it: &Joined| {
            it.operator.text == "≺"
                && matches!(it.operands[1].kind, ExprKind::Number(_))
                && (it.span == self.span || it.operands[0].span == self.span)
        };
        if let Some(Joined { span, operands, .. }) = joined(line).find(is_reversed) {
            let [stream, element] = operands.map(|it| self.text(it.span));
            let diagnostic =
                diagnostic.note("the element stands before `≺`, and the stream after it");
            return diagnostic.fix("swap them", span, format!("{element} ≺ {stream}"));
        }
        let wants_function = matches!(mismatch.wanted, Type::Function(..));
        let negated = self.text(self.span).strip_prefix("(-").filter(|_| wants_function);
        if let Some(rest) = negated {
            let meant = format!("(λa → a - {}", rest.trim_start());
            return diagnostic.note("`(- 1)` is a negative number").fix(
                "to subtract, write a `λ`",
                self.span,
                meant,
            );
        }
        for Joined { span, operator, operands: [left, right] } in
            joined(line).filter(|it| it.operands[0].span == self.span || it.span == self.span)
        {
            let [first, second] = [left, right].map(|it| self.text(it.span));
            if self.text(operator.span) == "."
                && right.span.start == operator.span.end
                && name_of(right).is_some()
            {
                let diagnostic =
                    diagnostic.note("a function stands before its argument; `.` composes two");
                return diagnostic.fix("apply it", span, format!("({second} {first})"));
            }
        }
        let found = applications(line).find_map(|(.., args)| {
            let at = args.iter().position(|it| it.span == self.span)?;
            Some(&args[at.min(args.len().checked_sub(2)?)..])
        });
        let Some(args @ [first, second, ..]) = found else { return diagnostic };
        let texts = args.iter().map(|it| self.text(it.span)).collect_vec();
        match mismatch.wanted {
            Type::Pair(..) => {
                diagnostic.note("this function takes its arguments as one tuple").fix(
                    "make a tuple of them",
                    first.span.to(args[args.len() - 1].span),
                    format!("({})", texts.join(", ")),
                )
            }
            _ if wants_function && first.span == self.span && !may_be_function(second) => {
                diagnostic
            }
            _ => diagnostic.fix(
                "the arguments may be in the wrong order",
                first.span.to(second.span),
                format!("{} {}", texts[1], texts[0]),
            ),
        }
    }

    /// Each `s n` or `s[n]` of the line becomes `s !! n`, for the stream `s` that is at fault.
    pub(super) fn indexed(self, line: &[Expr]) -> Option<(Span, String)> {
        let is_stream = |it: &Expr| self.text(it.span) == self.text(self.span);
        let uses =
            applications(line).filter(|(_, function, args)| args.len() == 1 && is_stream(function));
        self.patch(uses.map(|(_, function, args)| {
            let index = match &args[0].kind {
                ExprKind::List(items) if items.len() == 1 => self.as_argument(items[0].span),
                _ => self.text(args[0].span).into(),
            };
            (Span { start: function.span.end, ..args[0].span }, format!(" !! {index}"))
        }))
    }

    /// `[a + b]` to group, `Δ ^ 2 s`, and `if` for a choice at each element.
    pub(super) fn offer_other_notation(
        self,
        diagnostic: Diagnostic,
        line: &[Expr],
        Mismatch { found, wanted, .. }: Mismatch,
    ) -> Diagnostic {
        let is_at_fault = |it: &Expr| it.span == self.span;
        let offer = |expr: &Expr| match &expr.kind {
            ExprKind::List(items) if items.len() == 1 && is_at_fault(expr) => Some((
                "`[a]` is a list: terms are grouped with `(` and `)`",
                format!("({})", self.text(items[0].span)),
            )),
            ExprKind::Binary(operator, function, right)
                if operator.text == "^"
                    && is_at_fault(function)
                    && matches!(found, Type::Function(..)) =>
            {
                let (count, argument) = right.children().collect_tuple()?;
                let count =
                    self.text(count.span).parse().ok().filter(|it| (1..=MAX_POWER).contains(it))?;
                let [function, argument] = [function.span, argument.span].map(|it| self.text(it));
                let calls = format!("({function} ").repeat(count);
                Some((
                    "`^` does not repeat a function",
                    format!("{calls}{argument}{}", ")".repeat(count)),
                ))
            }
            ExprKind::Binary(operator, left, right)
                if operator.text == "zip" && is_at_fault(left) =>
            {
                let [left, right] = [left, right].map(|it| self.as_argument(it.span));
                Some(("`zip` takes a function first", format!("zip (,) {left} {right}")))
            }
            ExprKind::Apply(function, args)
                if name_of(function) == Some("map")
                    && args.len() == 2
                    && is_at_fault(&args[0])
                    && matches!(wanted, Type::Function(..))
                    && parts(&args[..1])
                        .any(|it| self.text(it.span) == self.text(args[1].span)) =>
            {
                Some((
                    "arithmetic works on each element with no `map`",
                    self.text(args[0].span).into(),
                ))
            }
            ExprKind::Binary(operator, left, right)
                if let Some(call) = self.with_section(operator, left, right) =>
            {
                Some(("as an argument, an operator stands in brackets", call))
            }
            ExprKind::If(branches) if found.is_stream() => {
                let ExprKind::Binary(operator, left, right) = &branches[0].kind else {
                    return None;
                };
                [&branches[0], left, right].into_iter().any(is_at_fault).then_some(())?;
                let [left, right] = [left, right].map(|it| self.as_argument(it.span));
                let [operator, yes, no] =
                    [operator.span, branches[1].span, branches[2].span].map(|it| self.text(it));
                let choice = format!("(zip ({operator}) {left} {right} → {yes}; {no})");
                Some(("`if` chooses once, and `(p → s; t)` at each element", choice))
            }
            _ => None,
        };
        match parts(line).find_map(|expr| Some((expr.span, offer(expr)?))) {
            Some((span, (cause, text))) => diagnostic.fix(cause, span, text),
            None => diagnostic,
        }
    }

    /// `zip + s t`, `map + 1 s` and `map 2 * s`, with the brackets that they lack.
    fn with_section(self, operator: &Name, left: &Expr, right: &Expr) -> Option<String> {
        let function = left.children().next().unwrap_or(left);
        let name = name_of(function).filter(|it| matches!(*it, "map" | "zip" | "iterate"))?;
        let all = left.span.to(right.span);
        (all.start <= self.span.start && self.span.end <= all.end).then_some(())?;
        let (operator, rest) = (self.text(operator.span), self.text(right.span));
        Some(match (&left.kind, &right.kind) {
            (ExprKind::Name(_), _) if name == "zip" => format!("zip ({operator}) {rest}"),
            (ExprKind::Name(_), ExprKind::Apply(operand, args)) => {
                let rest = self.text(args[0].span.to(right.span));
                format!("{name} ({operator} {}) {rest}", self.text(operand.span))
            }
            (ExprKind::Apply(_, args), _) if args.len() == 1 => {
                format!("{name} ({} {operator}) {rest}", self.text(args[0].span))
            }
            _ => return None,
        })
    }
}
