//! What turns a value of one type into the one that is needed.

use super::Wording;
use super::readings::{applications, is_in_name, name_of, operands_throughout};
use crate::diagnostic::{Diagnostic, Fix};
use crate::elaborate::fault::{Mismatch, Place};
use crate::elaborate::is_letter;
use crate::kernel::{Builtin, Type};
use crate::source::Span;
use crate::syntax::ast::Expr;

impl Wording<'_> {
    pub(super) fn remedy(
        self,
        diagnostic: Diagnostic,
        mismatch: Mismatch,
        line: &[Expr],
    ) -> Diagnostic {
        use Builtin::*;
        let Mismatch { found, wanted, place, is_general } = mismatch;
        let builtin = if let Place::Argument { builtin, .. } = place { builtin } else { None };
        let diagnostic = match place {
            Place::Differing(sides) if found.is_stream() => {
                self.offer_nowhere_equal(diagnostic, sides)
            }
            _ => diagnostic,
        };
        let advise = |diagnostic: Diagnostic, advice| {
            if diagnostic.notes.is_empty() { diagnostic.help(advice) } else { diagnostic }
        };
        match (found, wanted, builtin) {
            (Type::Function(..), Type::Function(..), _) => diagnostic,
            (Type::Function(..), Type::Stream(_) | Type::Numeric(_), _)
                if is_letter(self.text(self.span))
                    && let Some((span, text)) = self.indexed(line) =>
            {
                diagnostic
                    .note("it is given an argument, but a stream's element `n` is `s !! n`")
                    .fix("for an element, write `!!`", span, text)
            }
            (Type::Function(..), ..) => {
                advise(diagnostic, "it lacks an argument, or brackets around it and its argument")
            }
            (Type::Stream(_), Type::Bool, Some(Not | And | Or))
            | (Type::Stream(_), Type::Num, Some(Less | LessOrEqual)) => {
                advise(diagnostic, "only arithmetic works point-wise by itself: use `map` or `zip`")
            }
            (Type::Stream(_), Type::Num, _) => diagnostic.fix(
                "for its first element, use `head`",
                self.span,
                self.wrapped("head", place),
            ),
            (Type::List(_), Type::Stream(_), Some(Head | Tail | Map | Zip | At)) => advise(
                diagnostic,
                "this works on streams only: take a list apart by `[]` and `a : as`",
            ),
            (Type::Stream(_), Type::List(_), _)
                if let Some(function) = self.stream_function_on_it(line) =>
            {
                let advice = format!(
                    "`{function}` works on streams only: take a list apart by `[]` and `a : as`"
                );
                diagnostic.help(advice)
            }
            (Type::Stream(_), Type::List(_), Some(Length)) => {
                advise(diagnostic, "a stream has no end")
            }
            _ if lifts_to(found, wanted) => self.offer_lifting(diagnostic, place, builtin, line),
            _ if is_general => diagnostic
                .help("the statement leaves this type open: annotate a variable to narrow it"),
            _ => diagnostic,
        }
    }

    /// What has made a stream of the variable that is at fault.
    fn stream_function_on_it(self, line: &[Expr]) -> Option<&str> {
        let name = Some(self.text(self.span)).filter(|it| is_letter(it))?;
        let calls =
            applications(line).filter(|(.., args)| args.last().and_then(name_of) == Some(name));
        calls
            .filter_map(|(_, function, _)| name_of(function))
            .find(|it| matches!(*it, "head" | "tail" | "map"))
    }

    fn offer_nowhere_equal(self, diagnostic: Diagnostic, [a, b]: [Span; 2]) -> Diagnostic {
        let difference = match self.text(b) {
            "0" => self.as_argument(a),
            _ => format!("({} - {})", self.text(a), self.as_argument(b)),
        };
        let quotient = format!("{difference} / {difference} = 1");
        let order = format!("{} > {}", self.text(a), self.text(b));
        diagnostic
            .help(format!(
                "that no element is equal is said by `{quotient}`, or follows from `{order}`"
            ))
            .fix("for every element, assume the quotient", a.to(b), quotient)
            .fix("for every element, assume an order", a.to(b), order)
    }

    fn offer_lifting(
        self,
        diagnostic: Diagnostic,
        place: Place,
        of: Option<Builtin>,
        line: &[Expr],
    ) -> Diagnostic {
        use Builtin::{Convolve, SeriesDivide, SeriesPower};
        let others = diagnostic.fixes.len();
        let mut diagnostic = diagnostic.note("only numerals stand for streams by themselves");
        let [series, stream] = ["const", "repeat"].map(|name| self.wrapped(name, place));
        let in_series =
            diagnostic.labels.iter().any(|(span, _)| self.text(*span).contains(['×', '÷']));
        let in_series = in_series || matches!(of, Some(Convolve | SeriesDivide | SeriesPower));
        if in_series {
            diagnostic =
                diagnostic.fix("for the constant power series, use `const`", self.span, series);
        }
        diagnostic = diagnostic.fix("for the constant stream, use `repeat`", self.span, stream);
        let lift = if in_series { "const" } else { "repeat" };
        for uses in operands_throughout(line, self.span, |it| self.text(it).to_owned()) {
            let lifted = uses.iter().map(|it| (*it, format!("{lift} {}", self.as_argument(*it))));
            if let Some((span, text)) = self.patch(lifted).filter(|(span, _)| *span != self.span) {
                let message = format!("use `{lift}` on {}", self.quote(uses[0]));
                diagnostic = diagnostic.fix(message, span, text);
            }
        }
        // Nobody who types `**` for a power, or `//` for a quotient, means a stream.
        let is_python = |fix: &Fix| matches!(self.text(fix.span), "**" | "//");
        let is_python = diagnostic.fixes[..others].iter().any(is_python);
        diagnostic.fixes.rotate_left(if is_python { 0 } else { others });
        diagnostic
    }

    /// `function` applied to the text at fault, fit to stand in its place.
    fn wrapped(self, function: &str, place: Place) -> String {
        let applied = format!("{function} {}", self.as_argument(self.span));
        let is_argument = matches!(place, Place::Argument { function, .. }
            if function.end <= self.span.start
                && self.text(function).starts_with(|c| is_in_name(c) || c == '('));
        if is_argument { format!("({applied})") } else { applied }
    }
}

/// Whether `repeat` takes the one type to the other.
pub fn lifts_to(element: Type, stream: Type) -> bool {
    match (element, stream) {
        (Type::Num | Type::Bool, Type::Stream(Type::Any(_) | Type::Numeric(_))) => true,
        (_, Type::Stream(own)) => element == *own,
        _ => false,
    }
}
