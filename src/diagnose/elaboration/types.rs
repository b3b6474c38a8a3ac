//! Types that do not fit, in the author's words.

use super::Wording;
use super::readings::{gap_before, left_of, parts};
use super::remedies::lifts_to;
use crate::diagnostic::{Code, Diagnostic};
use crate::elaborate::fault::{Mismatch, Place, Surplus};
use crate::kernel::{Builtin, Type};
use crate::print;
use crate::source::Span;
use crate::syntax::ast::{Expr, ExprKind};
use itertools::Itertools;

impl Wording<'_> {
    pub(super) fn mismatch(self, mismatch: Mismatch, line: &[Expr]) -> Diagnostic {
        let (span, mismatch) = blame(self.span, mismatch, line);
        let Mismatch { found, wanted, place, .. } = mismatch;
        let (this, (is, needed)) = (Wording { span, ..self }, contrast(found, wanted));
        let subject = self.quote(span);
        let (message, verb) = match place {
            Place::PassedOnTo(_) => {
                (format!("{subject} gives {is}, but {needed} is needed here"), "gives")
            }
            Place::Pattern => {
                (format!("this pattern matches {is}, but the argument is {needed}"), "matches")
            }
            _ => (format!("{subject} is {is}, but {needed} is needed here"), "is"),
        };
        let diagnostic = this.error(Code::Type, message).label(span, format!("this {verb} {is}"));
        let diagnostic = explain(diagnostic, place, &needed);
        let respelt = |from: &str, to| {
            let text = self.text(span).replace(from, to);
            diagnostic.clone().fix(format!("did you mean `{to}`?"), span, text)
        };
        match (place, found, wanted) {
            (Place::Pattern, Type::Stream(_), Type::List(_)) => return respelt("≺", ":"),
            (Place::Pattern, Type::List(_), Type::Stream(_)) => return respelt(":", "≺"),
            _ => {}
        }
        if matches!(place, Place::PassedOnTo(_) | Place::Pattern) {
            return diagnostic;
        }
        let cons = match place {
            Place::Argument { builtin: Some(Builtin::Cons), function, .. } => Some(function),
            _ => None,
        };
        let cons = cons.filter(|it| found.is_stream() && span.end <= it.start);
        let rule = "`≺` puts one element before a stream, and binds looser than arithmetic";
        let diagnostic = if cons.is_some() { diagnostic.note(rule) } else { diagnostic };
        let diagnostic = this.offer_other_calls(diagnostic, line);
        let diagnostic = this.offer_other_arguments(diagnostic, line, mismatch);
        let diagnostic = this.offer_other_notation(diagnostic, line, mismatch);
        let diagnostic = this.offer_look_alikes(diagnostic, line, [found, wanted]);
        let diagnostic =
            cons.into_iter().fold(this.remedy(diagnostic, mismatch, line), |it, cons| {
                it.fix("to interleave two streams, use `⋎`", cons, "⋎")
            });
        this.offer_brackets(diagnostic, line)
    }

    pub(super) fn infinite_type(self, line: &[Expr]) -> Diagnostic {
        let message = format!("the type of {} would have to contain itself", self.quote(self.span));
        let diagnostic = self.error(Code::Type, message).help(
            "look for an argument too many or too few, or for a stream or list in place of its element",
        );
        let diagnostic = match parts(line).find(|it| it.span == self.span).map(|it| &it.kind) {
            Some(ExprKind::Tuple(items)) => {
                let joined = items.iter().map(|it| self.as_argument(it.span)).join(" ≺ ");
                diagnostic.fix("a stream is no tuple: it is built with `≺`", self.span, joined)
            }
            _ => diagnostic,
        };
        self.offer_brackets(self.offer_other_calls(diagnostic, line), line)
    }

    pub(super) fn not_a_function(self, surplus: &Surplus, line: &[Expr]) -> Diagnostic {
        let Surplus { name, given, found, argument, argument_type } = *surplus;
        let is = describe(found);
        let message = match given {
            0 => format!("{} is {is}, so it takes no argument", self.quote(self.span)),
            1 => format!("{} takes 1 argument, but is given more", self.quote(name)),
            _ => format!("{} takes {given} arguments, but is given more", self.quote(name)),
        };
        let diagnostic = self
            .error(Code::Type, message)
            .label(self.span, format!("this is {is}"))
            .label(argument, "this is read as an argument for it");
        let diagnostic = self.offer_other_calls(diagnostic, line);
        let gap = gap_before(line, argument);
        let may_be_number = matches!(argument_type, Type::Num | Type::Numeric(_) | Type::Any(_));
        let is_index =
            found.is_stream() && (may_be_number || matches!(argument_type, Type::List(_)));
        let diagnostic = match self.indexed(line) {
            _ if !diagnostic.fixes.is_empty() => diagnostic,
            Some((span, text)) if is_index => diagnostic
                .note("a stream is no function: its element `n` is `s !! n`")
                .fix("for an element, write `!!`", span, text),
            _ if is_index => diagnostic.fix("for an element, write `!!`", gap, " !! "),
            _ if found.is_numeric() && (may_be_number || argument_type.is_numeric()) => diagnostic
                .note("two terms side by side are a function and its argument")
                .fix("for a product, write `*`", gap, " * "),
            _ => diagnostic.help("an operator or a pair of brackets may be missing"),
        };
        let diagnostic = self.guess_operators(diagnostic, gap);
        let [stream, zeros] = [self.span, argument].map(|it| self.text(it));
        let diagnostic = self.offer_primes(diagnostic, stream, zeros, self.span.to(argument));
        self.offer_brackets(diagnostic, line)
    }

    pub(super) fn bad_overload(self, name: &str, found: Type) -> Diagnostic {
        let is = describe(found);
        if name == "recip" {
            return self.error(
                Code::Type,
                format!("`recip` takes a number or a series, but is given {is}"),
            );
        }
        self.error(Code::Type, format!("`==` compares numbers or truth values, but is given {is}"))
            .help("`zip (==) s t` compares two streams point-wise; `s = t` says that they agree")
    }

    pub(super) fn radicand_not_literal(self) -> Diagnostic {
        self.error(Code::Type, "`sqrt` takes a natural literal, as in `sqrt 5`")
            .label(self.span, "no natural literal is given here")
    }

    pub(super) fn type_arguments(self, name: &str) -> Diagnostic {
        match name {
            "Stream" => self
                .error(Code::Type, "`Stream` takes one type, that of its elements")
                .fix("for a stream of numbers, write", self.span, "Stream Num"),
            "List" => {
                let element = self.text(self.span).trim_start_matches(name).trim();
                self.error(Code::Type, "the type of lists is written `[a]`").fix(
                    "use brackets",
                    self.span,
                    format!("[{}]", if element.is_empty() { "Num" } else { element }),
                )
            }
            _ => self.error(Code::Type, format!("the type `{name}` takes no argument")),
        }
    }

    pub(super) fn parameter_counts(
        self,
        name: &str,
        first: Span,
        counts: [usize; 2],
    ) -> Diagnostic {
        self.error(
            Code::Type,
            format!("the equations of `{name}` have different numbers of parameters"),
        )
        .label(first, format!("this one has {}", counts[0]))
        .label(self.span, format!("this one has {}", counts[1]))
    }

    pub(super) fn lambda_pattern_can_fail(self) -> Diagnostic {
        self.error(
            Code::Type,
            format!(
                "{} does not match every value, so a `λ` cannot take it",
                self.quote(self.span)
            ),
        )
        .help("define a function with `def`, and give it an equation for each case")
    }

    pub(super) fn single_colon(self, colon: Span) -> Diagnostic {
        let diagnostic = self.error(Code::Type, "`:` builds a list, and does not give a type");
        diagnostic.fix("a type is given by `::`", colon, " :: ")
    }

    pub(super) fn own_order(self, operator: &str) -> Diagnostic {
        let message =
            format!("`{operator}` has a definition here, so this is no built-in inequality");
        let claim = format!("({}) = True", self.text(self.span));
        self.error(Code::Type, message).fix("say that it is true", self.span, claim)
    }
}

pub fn describe(ty: Type) -> &'static str {
    match ty {
        Type::Num => "a number",
        Type::Bool => "a truth value",
        Type::Stream(_) => "a stream",
        Type::List(_) => "a list",
        Type::Pair(..) => "a tuple",
        Type::Function(..) => "a function",
        Type::Numeric(_) => "a number or a stream of numbers",
        Type::Any(_) => "a value of any type",
    }
}

/// Where a number meets a stream, the number is at fault, whichever comes first. Before `≺`, it is
/// what makes a stream of streams.
fn blame(span: Span, mismatch: Mismatch, line: &[Expr]) -> (Span, Mismatch) {
    let Mismatch { found, wanted, place, .. } = mismatch;
    let is_cons = matches!(place, Place::Argument { builtin: Some(Builtin::Cons), .. });
    if let (Type::Stream(own), Type::Stream(given), true) = (found, wanted, is_cons)
        && let Some(first) = left_of(line, span)
    {
        return (first, Mismatch { found: *given, wanted: *own, ..mismatch });
    }
    if let (Type::Numeric(_), Type::Stream(given @ Type::Stream(_)), true) =
        (found, wanted, is_cons)
        && let Some(first) = left_of(line, span)
    {
        return (first, Mismatch { found: *given, wanted: Type::Num, ..mismatch });
    }
    let (span, place) = match place {
        _ if !lifts_to(wanted, found) => return (span, mismatch),
        Place::Argument { function, builtin, twin: Some(twin) } => {
            (twin, Place::Argument { function, builtin, twin: Some(span) })
        }
        Place::OtherSide(other) => (other, Place::OtherSide(span)),
        _ => return (span, mismatch),
    };
    (span, Mismatch { found: wanted, wanted: found, place, ..mismatch })
}

/// Describes both types, in enough detail to tell them apart.
fn contrast(found: Type, wanted: Type) -> (String, String) {
    let may_be_stream = |ty: Type| ty.is_stream() || matches!(ty, Type::Numeric(_));
    let alike =
        describe(found) == describe(wanted) || (may_be_stream(found) && may_be_stream(wanted));
    let detail = |ty, article: &str| match ty {
        Type::Any(_) if alike && article.is_empty() => "of one type".into(),
        Type::Any(_) if alike => "a value of another".into(),
        Type::Numeric(_) => describe(ty).into(),
        _ if alike => format!("{article}of type `{}`", print::ty(ty)),
        _ => describe(ty).to_string(),
    };
    // Each type is printed on its own, so two type variables may get one name.
    if !matches!(found, Type::Any(_)) && print::ty(found) == print::ty(wanted) {
        return (format!("{} of one type", describe(found)), "one of another".into());
    }
    (detail(found, ""), detail(wanted, "a value "))
}

fn explain(diagnostic: Diagnostic, place: Place, needed: &str) -> Diagnostic {
    use Builtin::{Choose, If, Negate};
    let because = |span, reason: &str| diagnostic.clone().label(span, format!("{reason} {needed}"));
    let rule = match place {
        Place::Argument { twin: Some(twin), .. } => return because(twin, "because this is"),
        Place::Argument { builtin: Some(If), .. } => {
            "in `if`, one truth value chooses; `(p → s; t)` chooses point-wise"
        }
        Place::Argument { builtin: Some(Choose), .. } => {
            "`(p → s; t)` takes three streams; in `if`, one truth value chooses"
        }
        Place::Argument { builtin: Some(Negate), .. } | Place::Pattern => return diagnostic,
        Place::Argument { function, .. } if function == diagnostic.span => return diagnostic,
        Place::Argument { function, .. } | Place::PassedOnTo(function) => {
            return because(function, "this takes");
        }
        Place::OtherSide(other) => return because(other, "this side is"),
        Place::ListItem(first) => return because(first, "the first item is"),
        Place::Annotated(annotation) => return diagnostic.label(annotation, "this type is stated"),
        Place::Body(name) => return because(name, "elsewhere, this gives"),
        Place::Line(claim) => return because(claim, "each line must be"),
        Place::Composed => "`·` composes functions; a product is written `*`",
        Place::StrayLine => "all lines of a chain have one type",
        Place::Ordered => "an inequality stands between numbers, or streams of numbers",
        Place::Differing(_) => "`≠` stands between numbers",
        Place::Constant => "`c is constant` says that `c = repeat (head c)`",
        Place::Choice => "a chosen value has the type of the theorem's variable",
        Place::LinkBody => "a link's equation is between streams of the type of its lines",
        Place::GivenHead => "after `given` stands the first element of the stream",
    };
    diagnostic.note(rule)
}
