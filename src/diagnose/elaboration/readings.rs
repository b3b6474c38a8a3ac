//! Other readings of a line whose types do not fit: symbols that look alike, and missing brackets.
//! Each is a candidate, which is kept only if the error is gone after it.

use super::Wording;
use crate::diagnostic::Diagnostic;
use crate::elaborate::fault::{Mismatch, WrittenDefinition};
use crate::kernel::{Builtin, Type};
use crate::source::Span;
use crate::syntax::ast::{Expr, ExprKind, Name};
use itertools::Itertools;

const MAX_CANDIDATES: usize = 6;

/// A symbol, one that it is taken for, and the difference. The types that clash include one of
/// which `is_involved` holds.
struct LookAlike {
    written: &'static str,
    meant: &'static str,
    is_involved: fn(Type) -> bool,
    difference: &'static str,
}

const fn alike(
    written: &'static str,
    meant: &'static str,
    is_involved: fn(Type) -> bool,
    difference: &'static str,
) -> LookAlike {
    LookAlike { written, meant, is_involved, difference }
}

const LOOK_ALIKES: [LookAlike; 14] = [
    alike(":", "≺", is_list, "`:` puts an element before a list, and `≺` before a stream"),
    alike("≺", ":", is_list, "`≺` puts an element before a stream, and `:` before a list"),
    alike("<", "≺", is_not_list, "`<` compares numbers; `≺`, typed `<:`, puts one before a stream"),
    alike("++", "≪", is_list, "`++` joins two lists, and `≪` a list and a stream"),
    alike("≪", "++", is_list, "`≪` puts a list before a stream, and `++` before a list"),
    alike("≺", "≪", is_list, "`≺` puts one element before a stream, and `≪` a list"),
    alike("≪", "≺", is_list, "`≪` puts a list before a stream, and `≺` one element"),
    alike(
        "^",
        "^^",
        is_number,
        "`^` works element by element, and `^^` raises a series to a number",
    ),
    alike("^^", "^", is_number, "`^^` raises a series to a number, and `^` works on two of a kind"),
    alike("×", "*", is_number, "`×` is the product of series, and `*` that of numbers"),
    alike("**", "^", is_number, "`**` is the product of series; a power is written `^`"),
    alike("÷", "/", is_number, "`÷` is the quotient of series, and `/` that of numbers"),
    alike("·", "*", is_not_list, "`·` composes functions; a product is written `*`"),
    alike("||", "⋎", Type::is_stream, "`||` joins truth values, and `⋎` interleaves streams"),
];

/// Two terms and the operator between them.
struct Joined<'e> {
    span: Span,
    operator: &'e Name,
    operands: [&'e Expr; 2],
}

impl Wording<'_> {
    /// For the operators next to what is at fault, where the `clashing` types suggest it.
    pub(super) fn offer_look_alikes(
        self,
        mut diagnostic: Diagnostic,
        line: &[Expr],
        clashing: [Type; 2],
    ) -> Diagnostic {
        let all = joined(line).collect_vec();
        let at = diagnostic.span;
        let touches = |it: &&Joined| it.span == at || it.operands.iter().any(|own| own.span == at);
        for Joined { operator, operands, .. } in all.iter().filter(touches) {
            // `s < 1` is a comparison, if not one that can be made.
            if operator.text == "<" && operands[0].span == at {
                continue;
            }
            let written = if self.text(operator.span) == "**" { "**" } else { &operator.text };
            let fits =
                |it: &&LookAlike| it.written == written && clashing.into_iter().any(it.is_involved);
            for LookAlike { meant, difference, .. } in LOOK_ALIKES.iter().filter(fits) {
                let same = all.iter().map(|it| it.operator).filter(|it| it.text == operator.text);
                let everywhere = self.patch(same.map(|it| (it.span, meant.to_string())));
                for (span, text) in
                    [(operator.span, meant.to_string())].into_iter().chain(everywhere).unique()
                {
                    diagnostic = diagnostic.fix(format!("did you mean `{meant}`?"), span, text);
                }
                if diagnostic.notes.is_empty() {
                    diagnostic = diagnostic.note(*difference);
                }
            }
        }
        diagnostic
    }

    /// Brackets that regroup the smallest terms around what is at fault.
    pub(super) fn offer_brackets(self, mut diagnostic: Diagnostic, line: &[Expr]) -> Diagnostic {
        let at = diagnostic.span;
        let is_near = |it: &&Expr| it.span.start <= at.start && at.end <= it.span.end;
        let near = parts(line).filter(is_near).sorted_by_key(|it| it.span.end - it.span.start);
        for span in near.take(3).flat_map(regroupings).unique() {
            let text = self.text(span);
            diagnostic = diagnostic.fix("brackets may be missing", span, format!("({text})"));
        }
        diagnostic.fixes.truncate(MAX_CANDIDATES);
        diagnostic
    }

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

    /// `(- 1)` for a function, `s.head`, `Δ^2`, arguments in the wrong order, and `f a b` for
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
            joined(line).filter(|it| it.operands[0].span == self.span)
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
            if operator.text == "^" && matches!(mismatch.found, Type::Function(..)) {
                return diagnostic
                    .note(format!("`^` does not repeat a function: write `{first} ({first} s)`"));
            }
        }
        let Some((_, _, args @ [first, second, ..])) =
            applications(line).find(|(.., args)| args[0].span == self.span)
        else {
            return diagnostic;
        };
        let texts = args.iter().map(|it| self.text(it.span)).collect_vec();
        match mismatch.wanted {
            Type::Pair(..) => {
                diagnostic.note("this function takes its arguments as one tuple").fix(
                    "make a tuple of them",
                    first.span.to(args[args.len() - 1].span),
                    format!("({})", texts.join(", ")),
                )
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

    /// A recursive list with no case that ends it is a Haskell stream.
    pub(super) fn offer_stream(
        self,
        diagnostic: Diagnostic,
        group: &[WrittenDefinition],
    ) -> Diagnostic {
        let is_endless = |it: &WrittenDefinition| matches!((it.symbol.result, &it.equations[..]), (Type::List(_), [only]) if only.equation.right.is(Builtin::ListCons));
        let bodies = group.iter().filter_map(|it| it.equations.first()?.subterms.first());
        let as_stream = |(span, _): &(Span, _)| {
            (*span, self.text(*span).split("::").map(|it| it.replace(':', "≺")).join("::"))
        };
        match self.patch(bodies.map(as_stream)).filter(|_| group.iter().all(is_endless)) {
            Some((span, text)) => diagnostic
                .note(
                    "a list is finite: `:` puts an element before a list, and `≺` before a stream",
                )
                .fix("did you mean `≺`?", span, text),
            None => diagnostic,
        }
    }

    /// The text at `span`, in brackets unless it is a name or has them.
    pub(super) fn as_argument(self, span: Span) -> String {
        let text = self.text(span);
        let is_atom = text.chars().all(is_in_name) || is_bracketed(text);
        if is_atom { text.into() } else { format!("({text})") }
    }

    /// Several edits that do not overlap, as one.
    fn patch(self, edits: impl Iterator<Item = (Span, String)>) -> Option<(Span, String)> {
        edits.sorted().reduce(|(so_far, text), (next, own)| {
            let between = Span { start: so_far.end, end: next.start.max(so_far.end), ..next };
            (so_far.to(next), format!("{text}{}{own}", self.text(between)))
        })
    }
}

/// The operand before the one that is written at `right`.
pub fn left_of(line: &[Expr], right: Span) -> Option<Span> {
    joined(line).find(|it| it.operands[1].span == right).map(|it| it.operands[0].span)
}

/// What stands between an argument and the function or argument before it.
pub fn gap_before(line: &[Expr], argument: Span) -> Span {
    let mut neighbours = applications(line).flat_map(|(call, ..)| call.children().tuple_windows());
    let before = neighbours.find(|(_, it): &(&Expr, &Expr)| it.span == argument);
    Span {
        start: before.map_or(argument.start, |(it, _)| it.span.end),
        end: argument.start,
        ..argument
    }
}

pub fn is_in_name(character: char) -> bool {
    character.is_alphanumeric() || "_'′".contains(character)
}

/// What could be put in brackets to change how the top of `expr` groups.
fn regroupings(expr: &Expr) -> Vec<Span> {
    match &expr.kind {
        ExprKind::Apply(_, args) => {
            args[..args.len() - 1].iter().map(|it| it.span.to(expr.span)).take(2).collect()
        }
        ExprKind::Binary(operator, left, right) => {
            let negative = (operator.text == "-").then(|| operator.span.to(right.span));
            let is_open =
                |it: &&Expr| matches!(it.kind, ExprKind::Binary(..) | ExprKind::Apply(..));
            let last = Some(&**left).filter(is_open).and_then(|it| it.children().last());
            let first = Some(&**right).filter(|it| matches!(it.kind, ExprKind::Binary(..)));
            let first = first.and_then(|it| it.children().next());
            let joined =
                [last.map(|it| it.span.to(right.span)), first.map(|it| left.span.to(it.span))];
            joined.into_iter().chain([negative]).flatten().collect()
        }
        _ => Vec::new(),
    }
}

fn parts(line: &[Expr]) -> impl Iterator<Item = &Expr> {
    let mut pending = line.iter().collect_vec();
    std::iter::from_fn(move || pending.pop().inspect(|expr| pending.extend(expr.children())))
}

fn joined(line: &[Expr]) -> impl Iterator<Item = Joined<'_>> {
    parts(line).filter_map(|expr| match &expr.kind {
        ExprKind::Binary(operator, a, b) => {
            Some(Joined { span: expr.span, operator, operands: [a, b] })
        }
        _ => None,
    })
}

fn applications(line: &[Expr]) -> impl Iterator<Item = (&Expr, &Expr, &[Expr])> {
    parts(line).filter_map(|expr| match &expr.kind {
        ExprKind::Apply(function, args) => Some((expr, &**function, &args[..])),
        _ => None,
    })
}

fn name_of(expr: &Expr) -> Option<&str> {
    if let ExprKind::Name(name) = &expr.kind { Some(&name.text) } else { None }
}

fn is_list(ty: Type) -> bool {
    matches!(ty, Type::List(_))
}

fn is_not_list(ty: Type) -> bool {
    !is_list(ty)
}

fn is_number(ty: Type) -> bool {
    ty == Type::Num
}

/// Whether the first character opens a bracket that the last one closes.
fn is_bracketed(text: &str) -> bool {
    let mut depth = 0;
    let closes = |(_, c): &(usize, char)| {
        depth += i32::from(*c == '(') - i32::from(*c == ')');
        depth == 0
    };
    text.starts_with('(')
        && text.char_indices().find(closes).is_some_and(|(i, _)| i + 1 == text.len())
}
