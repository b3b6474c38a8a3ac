//! Other readings of a line whose types do not fit: symbols that look alike, and missing brackets.
//! Each is a candidate, which is kept only if the error is gone after it.

use super::Wording;
use crate::diagnose::lookalike;
use crate::diagnostic::Diagnostic;
use crate::elaborate::is_letter;
use crate::kernel::Type;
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

const LOOK_ALIKES: [LookAlike; 19] = [
    alike(":", "≺", is_list, "`:` puts an element before a list, and `≺` before a stream"),
    alike("≺", ":", is_list, "`≺` puts an element before a stream, and `:` before a list"),
    alike("<", "≺", is_not_list, "`<` compares numbers; `≺`, typed `<:`, puts one before a stream"),
    alike("++", "≪", is_list, "`++` joins two lists, and `≪` a list and a stream"),
    alike("+", "++", is_list, "`+` adds numbers, and `++` joins lists"),
    alike("+", "≪", is_list, "`+` adds element by element, and `≪` puts a list before a stream"),
    alike("++", "⋎", Type::is_stream, "a stream has no end to append to; `⋎` interleaves two"),
    alike(">", "≺", Type::is_stream, "`≺`, typed `<:`, puts an element before a stream"),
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
    alike("//", "`div`", is_number, "`//` is the quotient of series; `div` rounds a quotient down"),
    alike("÷", "/", is_number, "`÷` is the quotient of series, and `/` that of numbers"),
    alike("·", "*", is_not_list, "`·` composes functions; a product is written `*`"),
    alike("||", "⋎", Type::is_stream, "`||` joins truth values, and `⋎` interleaves streams"),
];

/// Two terms and the operator between them.
pub struct Joined<'e> {
    pub span: Span,
    pub operator: &'e Name,
    pub operands: [&'e Expr; 2],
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
        let inner = parts(line).find(|it| it.span == at).map(|it| it.without_parentheses().span);
        let touches = |it: &&Joined| {
            Some(it.span) == inner || it.span == at || it.operands.iter().any(|own| own.span == at)
        };
        for Joined { operator, operands, .. } in all.iter().filter(touches) {
            // `s < 1` is a comparison, if not one that can be made.
            let is_numeral = matches!(operands[0].kind, ExprKind::Number(_));
            if matches!(&*operator.text, "<" | ">") && operands[0].span == at && !is_numeral {
                continue;
            }
            let typed = Some(self.text(operator.span)).filter(|it| matches!(*it, "**" | "//"));
            let written = typed.unwrap_or(&operator.text);
            let fits =
                |it: &&LookAlike| it.written == written && clashing.into_iter().any(it.is_involved);
            for LookAlike { meant, difference, .. } in LOOK_ALIKES.iter().filter(fits) {
                let same = all.iter().map(|it| it.operator).filter(|it| it.text == operator.text);
                let everywhere = self.patch(same.map(|it| (it.span, meant.to_string())));
                for (span, text) in
                    [(operator.span, meant.to_string())].into_iter().chain(everywhere).unique()
                {
                    diagnostic = diagnostic.fix(
                        format!("did you mean `{}`?", meant.trim_matches('`')),
                        span,
                        text,
                    );
                }
                if diagnostic.notes.is_empty() {
                    diagnostic = diagnostic.note(*difference);
                }
            }
        }
        diagnostic
    }

    /// An operator may be missing in the `gap` between two terms.
    pub(super) fn guess_operators(self, diagnostic: Diagnostic, gap: Span) -> Diagnostic {
        [" + ", " ≺ ", " - ", " ⋎ ", ", "].into_iter().fold(diagnostic, |diagnostic, operator| {
            diagnostic.guess(format!("`{}` may be missing", operator.trim()), gap, operator)
        })
    }

    /// Brackets that regroup the smallest terms around what is at fault.
    pub(super) fn offer_brackets(self, mut diagnostic: Diagnostic, line: &[Expr]) -> Diagnostic {
        let at = diagnostic.span;
        if let Some((operator, span, text)) = self.between_conses(line, at) {
            let cause =
                format!("`≺` binds looser than `{operator}`, so each operand needs brackets");
            let others = std::mem::take(&mut diagnostic.fixes);
            diagnostic = diagnostic.fix(cause, span, text);
            diagnostic.fixes.extend(others);
        }
        let is_near = |it: &&Expr| it.span.start <= at.start && at.end <= it.span.end;
        let near = parts(line).filter(is_near).sorted_by_key(|it| it.span.end - it.span.start);
        for span in near.take(3).flat_map(|it| regroupings(it, at)).unique() {
            let text = self.text(span);
            diagnostic = diagnostic.fix("brackets may be missing", span, format!("({text})"));
        }
        diagnostic.fixes.truncate(MAX_CANDIDATES);
        diagnostic
    }

    /// `a ≺ s + b ≺ t` as `(a ≺ s) + (b ≺ t)`, where `s + b` is at fault.
    fn between_conses(self, line: &[Expr], at: Span) -> Option<(&str, Span, String)> {
        let conses = || joined(line).filter(|it| it.operator.text == "≺");
        let middle = joined(line).find(|it| it.span == at)?;
        let inner = conses().find(|it| it.operands[0].span == at)?;
        let outer = conses().find(|it| it.operands[1].span == inner.span)?;
        let [left, right] = middle.operands.map(|it| it.span);
        let halves =
            [Span { end: left.end, ..outer.span }, Span { start: right.start, ..outer.span }];
        let (span, text) =
            self.patch(halves.into_iter().map(|it| (it, format!("({})", self.text(it)))))?;
        Some((&middle.operator.text, span, text))
    }

    /// The text at `span`, in brackets unless it is a name or has them.
    pub(super) fn as_argument(self, span: Span) -> String {
        let text = self.text(span);
        let is_atom = text.chars().all(is_in_name) || is_bracketed(text);
        if is_atom { text.into() } else { format!("({text})") }
    }

    pub(super) fn patch(
        self,
        edits: impl Iterator<Item = (Span, String)>,
    ) -> Option<(Span, String)> {
        lookalike::joined(self.setting.sources, edits)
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
fn regroupings(expr: &Expr, at_fault: Span) -> Vec<Span> {
    match &expr.kind {
        ExprKind::Apply(_, args) => {
            let calls = args.iter().tuple_windows().filter(|(it, _)| may_be_function(it));
            let calls = calls.sorted_by_key(|(it, _)| it.span != at_fault).take(2);
            calls.flat_map(|(it, next)| [it.span.to(expr.span), it.span.to(next.span)]).collect()
        }
        ExprKind::Binary(operator, left, right) => {
            let negative = (operator.text == "-").then(|| operator.span.to(right.span));
            let is_open =
                |it: &&Expr| matches!(it.kind, ExprKind::Binary(..) | ExprKind::Apply(..));
            let last = Some(&**left).filter(is_open).and_then(|it| it.children().last());
            let first = Some(&**right).filter(|it| {
                is_open(it) && (operator.text == "·" || matches!(it.kind, ExprKind::Binary(..)))
            });
            let first = first.and_then(|it| it.children().next());
            let joined =
                [last.map(|it| it.span.to(right.span)), first.map(|it| left.span.to(it.span))];
            joined.into_iter().chain([negative]).flatten().collect()
        }
        _ => Vec::new(),
    }
}

/// Any variable can be given the type of a function, but nobody means `s` or `n` to be one.
pub fn may_be_function(expr: &Expr) -> bool {
    match name_of(expr) {
        Some(name) => !is_letter(name) || name.starts_with(['f', 'g', 'h', 'p', 'x', 'y']),
        None => !matches!(expr.kind, ExprKind::Number(_)),
    }
}

/// For each of the first operands of the term at `span`, where the line has the same text.
pub fn operands_throughout(
    line: &[Expr],
    span: Span,
    text: impl Fn(Span) -> String,
) -> Vec<Vec<Span>> {
    let operands = joined(line).flat_map(|it| it.operands).map(Expr::without_parentheses);
    let is_simple = |it: &&Expr| matches!(it.kind, ExprKind::Name(_) | ExprKind::Apply(..));
    let operands = operands.filter(is_simple).map(|it| it.span).sorted().collect_vec();
    let inside = operands.iter().filter(|it| span.start <= it.start && it.end <= span.end);
    let alike = |own: String| operands.iter().copied().filter(|it| text(*it) == own).collect_vec();
    inside.map(|it| text(*it)).unique().take(2).map(alike).collect()
}

pub fn parts(line: &[Expr]) -> impl Iterator<Item = &Expr> {
    let mut pending = line.iter().collect_vec();
    std::iter::from_fn(move || pending.pop().inspect(|expr| pending.extend(expr.children())))
}

pub fn joined(line: &[Expr]) -> impl Iterator<Item = Joined<'_>> {
    parts(line).filter_map(|expr| match &expr.kind {
        ExprKind::Binary(operator, a, b) => {
            Some(Joined { span: expr.span, operator, operands: [a, b] })
        }
        _ => None,
    })
}

pub fn applications(line: &[Expr]) -> impl Iterator<Item = (&Expr, &Expr, &[Expr])> {
    parts(line).filter_map(|expr| match &expr.kind {
        ExprKind::Apply(function, args) => Some((expr, &**function, &args[..])),
        _ => None,
    })
}

pub fn name_of(expr: &Expr) -> Option<&str> {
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
