//! Type errors, in the author's words.

use super::tree::{Kind, Node, Primitive};
use super::unify::{Clash, Class, Shape, Ty};
use super::unit::{Failed, Unit};
use crate::diagnostic::{Code, Diagnostic};
use crate::kernel::{Builtin, Type};
use crate::print;
use crate::source::Span;

/// Longer source text is not quoted in a message.
const MAX_QUOTED_LENGTH: usize = 40;

#[derive(Clone, Copy)]
pub struct Mismatch {
    pub span: Span,
    pub found: Ty,
    pub wanted: Ty,
    pub place: Place,
}

/// Why a type is wanted.
#[derive(Clone, Copy)]
pub enum Place {
    /// `twin` is an earlier argument that must have the same type.
    Argument {
        function: Span,
        primitive: Option<Primitive>,
        twin: Option<Span>,
    },
    OtherSide(Span),
    ListItem(Span),
    Annotated(Span),
    /// An operand of `·`.
    Composed,
    /// The result of the right operand of `·`.
    PassedOnTo(Span),
    /// The right side of an equation that defines this name.
    Body(Span),
    Pattern,
    /// A line of the proof of this statement.
    Line(Span),
    /// What the note says.
    Rule(&'static str),
}

impl Unit<'_> {
    pub fn mismatch(&mut self, mismatch: Mismatch, clash: Clash) -> Failed {
        if self.tentative {
            return Failed;
        }
        let span = mismatch.span;
        let diagnostic = match clash {
            Clash::TooLarge => return self.type_too_large(span),
            Clash::Infinite => {
                let message =
                    format!("the type of {} would have to contain itself", self.quote(span));
                Diagnostic::new(Code::Type, span, message)
                    .help("look for an argument too many or too few, or for `:` in place of `++`")
            }
            Clash::Different => self.different(self.blame(mismatch)),
        };
        self.report(diagnostic)
    }

    pub fn not_a_function(&mut self, name: Span, function: &Node, argument: Span) -> Failed {
        let (subject, is) = (self.quote(function.span), self.describe(function.ty));
        let given = match &function.kind {
            Kind::Call(call) if function.span.start == name.start => call.args.len(),
            _ => 0,
        };
        let message = match given {
            0 => format!("{subject} is {is}, so it takes no argument"),
            1 => format!("{} takes 1 argument, but is given more", self.quote(name)),
            _ => format!("{} takes {given} arguments, but is given more", self.quote(name)),
        };
        let diagnostic = Diagnostic::new(Code::Type, function.span, message)
            .label(function.span, format!("this is {is}"))
            .label(argument, "this is read as an argument for it");
        let gap = Span { start: function.span.end, end: argument.start, ..argument };
        let adjacent = gap.start <= gap.end && self.text(gap).trim().is_empty();
        self.report(if adjacent && self.is_numeric(function.ty) && given == 0 {
            diagnostic.fix("for a product, write `*`", gap, " * ")
        } else {
            diagnostic.help("an operator or a pair of brackets may be missing")
        })
    }

    pub fn bad_overload(&mut self, span: Span, primitive: Primitive, found: Ty) -> Failed {
        let is = self.describe(found);
        let diagnostic = if primitive == Primitive::Equal {
            let message = format!("`==` compares numbers or truth values, but is given {is}");
            Diagnostic::new(Code::Type, span, message).help(
                "`zip (==) s t` compares two streams point-wise; `s = t` says that they agree",
            )
        } else {
            let message = format!("`recip` takes a number or a series, but is given {is}");
            Diagnostic::new(Code::Type, span, message)
        };
        self.report(diagnostic)
    }

    /// The source text in backticks, or "this" if that is too long.
    pub fn quote(&self, span: Span) -> String {
        let text = self.text(span);
        let fits = text.chars().nth(MAX_QUOTED_LENGTH).is_none() && !text.contains(['\n', '\r']);
        if fits { format!("`{text}`") } else { "this".into() }
    }

    pub fn describe(&self, ty: Ty) -> &'static str {
        match self.types.shape(ty) {
            Shape::Num => "a number",
            Shape::Bool => "a truth value",
            Shape::Stream(_) => "a stream",
            Shape::List(_) => "a list",
            Shape::Function(..) => "a function",
            Shape::Open(Class::Numeric) | Shape::Rigid(Type::Numeric(_)) => {
                "a number or a stream of numbers"
            }
            Shape::Open(Class::Element) => "a single element",
            Shape::Open(Class::Any) | Shape::Rigid(_) => "a value of any type",
        }
    }

    /// Where a number meets a stream, the number is at fault, whichever comes first.
    fn blame(&self, mismatch: Mismatch) -> Mismatch {
        let Mismatch { span, found, wanted, place } = mismatch;
        if !self.lifts_to(wanted, found) {
            return mismatch;
        }
        let (span, place) = match place {
            Place::Argument { function, primitive, twin: Some(twin) } => {
                (twin, Place::Argument { function, primitive, twin: Some(span) })
            }
            Place::OtherSide(other) => (other, Place::OtherSide(span)),
            _ => return mismatch,
        };
        Mismatch { span, found: wanted, wanted: found, place }
    }

    fn different(&self, mismatch: Mismatch) -> Diagnostic {
        let Mismatch { span, found, wanted, place } = mismatch;
        let (is, needed) = self.contrast(found, wanted);
        let subject = self.quote(span);
        let (message, label) = match place {
            Place::PassedOnTo(_) => (
                format!("{subject} gives {is}, but {needed} is needed here"),
                format!("this gives {is}"),
            ),
            Place::Pattern => (
                format!("this pattern matches {is}, but the argument is {needed}"),
                format!("this matches {is}"),
            ),
            _ => {
                (format!("{subject} is {is}, but {needed} is needed here"), format!("this is {is}"))
            }
        };
        let diagnostic = Diagnostic::new(Code::Type, span, message).label(span, label);
        let diagnostic = self.explain(diagnostic, place, &needed);
        match place {
            Place::PassedOnTo(_) | Place::Pattern => diagnostic,
            _ => self.remedy(diagnostic, mismatch),
        }
    }

    /// Describes both types, in enough detail to tell them apart.
    fn contrast(&self, found: Ty, wanted: Ty) -> (String, String) {
        let brief = [found, wanted].map(|ty| self.describe(ty));
        let is_stream = |ty| matches!(self.types.shape(ty), Shape::Stream(_));
        let alike = brief[0] == brief[1]
            || [(found, wanted), (wanted, found)]
                .iter()
                .any(|(a, b)| is_stream(*a) && self.types.shape(*b) == Shape::Open(Class::Numeric));
        let generics = self.types.generalise([found, wanted]).unwrap_or_default();
        let detail = |ty, brief: &str| match self.types.resolve(ty, &generics) {
            Ok(Type::Numeric(_)) | Err(_) => brief.to_string(),
            Ok(resolved) if alike => format!("of type `{}`", print::ty(resolved)),
            Ok(_) => brief.to_string(),
        };
        let needed = detail(wanted, brief[1]);
        let needed = if needed.starts_with("of ") { format!("a value {needed}") } else { needed };
        (detail(found, brief[0]), needed)
    }

    fn explain(&self, diagnostic: Diagnostic, place: Place, needed: &str) -> Diagnostic {
        match place {
            Place::Argument { twin: Some(twin), .. } => {
                diagnostic.label(twin, format!("because this is {needed}"))
            }
            Place::Argument { primitive: Some(Primitive::Plain(Builtin::If)), .. } => {
                diagnostic.note("in `if`, one truth value chooses; `(p → s; t)` chooses point-wise")
            }
            Place::Argument { primitive: Some(Primitive::Plain(Builtin::Choose)), .. } => {
                diagnostic
                    .note("`(p → s; t)` takes three streams; in `if`, one truth value chooses")
            }
            Place::Argument { primitive: Some(Primitive::Plain(Builtin::Negate)), .. } => {
                diagnostic
            }
            Place::Argument { function, .. } if function == diagnostic.span => diagnostic,
            Place::Argument { function, .. } | Place::PassedOnTo(function) => {
                diagnostic.label(function, format!("this takes {needed}"))
            }
            Place::OtherSide(other) => diagnostic.label(other, format!("this side is {needed}")),
            Place::ListItem(first) => {
                diagnostic.label(first, format!("the first item is {needed}"))
            }
            Place::Annotated(annotation) => diagnostic.label(annotation, "this type is stated"),
            Place::Composed => diagnostic.note("`·` composes functions; a product is written `*`"),
            Place::Body(name) => diagnostic.label(name, format!("elsewhere, this gives {needed}")),
            Place::Pattern => diagnostic,
            Place::Line(claim) => diagnostic.label(claim, format!("each line must be {needed}")),
            Place::Rule(rule) => diagnostic.note(rule),
        }
    }

    fn remedy(&self, diagnostic: Diagnostic, mismatch: Mismatch) -> Diagnostic {
        use Builtin::*;
        let Mismatch { span, found, wanted, place } = mismatch;
        let (function, builtin) = match place {
            Place::Argument { function, primitive: Some(Primitive::Plain(builtin)), .. } => {
                (function, Some(builtin))
            }
            _ => (span, None),
        };
        let wrap = |name: &str| self.wrapped(name, mismatch);
        let swap = |diagnostic: Diagnostic, what: &str, operator: &str| {
            diagnostic.fix(format!("{what} with `{operator}`"), function, operator)
        };
        match (self.types.shape(found), self.types.shape(wanted), builtin) {
            (Shape::Stream(_), Shape::List(_), Some(ListCons)) => {
                swap(diagnostic, "put an element before a stream", "≺")
            }
            (Shape::Stream(_), Shape::List(_), Some(Append)) => {
                swap(diagnostic, "put a list before a stream", "≪")
            }
            (Shape::List(_), Shape::Stream(_), Some(Cons)) => {
                swap(diagnostic, "put an element before a list", ":")
            }
            (Shape::List(_), Shape::Stream(_), Some(Prepend)) => {
                swap(diagnostic, "join two lists", "++")
            }
            (Shape::Function(..), Shape::Function(..), _) => diagnostic,
            (Shape::Function(..), ..) => {
                diagnostic.help("it lacks an argument, or brackets around it and its argument")
            }
            (Shape::Stream(_), Shape::Bool, Some(Not | And | Or))
            | (Shape::Stream(_), Shape::Num, Some(Less | LessOrEqual)) => {
                diagnostic.help("only arithmetic works point-wise by itself: use `map` or `zip`")
            }
            (Shape::Stream(_), Shape::Num | Shape::Open(Class::Element), _) => {
                diagnostic.fix("for its first element, use `head`", span, wrap("head"))
            }
            _ if self.lifts_to(found, wanted) => self.offer_lifting(diagnostic, mismatch, builtin),
            (Shape::Rigid(_), ..) | (_, Shape::Rigid(_), _) => diagnostic
                .help("the statement leaves this type open: annotate a variable to narrow it"),
            _ => diagnostic,
        }
    }

    fn offer_lifting(
        &self,
        diagnostic: Diagnostic,
        mismatch: Mismatch,
        of: Option<Builtin>,
    ) -> Diagnostic {
        use Builtin::{Convolve, SeriesDivide, SeriesPower};
        let mut diagnostic = diagnostic.note("only numerals stand for streams by themselves");
        let [series, stream] = ["const", "repeat"].map(|name| self.wrapped(name, mismatch));
        let in_series =
            diagnostic.labels.iter().any(|(span, _)| self.text(*span).contains(['×', '÷']));
        if in_series || matches!(of, Some(Convolve | SeriesDivide | SeriesPower)) {
            diagnostic =
                diagnostic.fix("for the constant power series, use `const`", mismatch.span, series);
        }
        diagnostic.fix("for the constant stream, use `repeat`", mismatch.span, stream)
    }

    /// Whether `repeat` takes the one type to the other.
    fn lifts_to(&self, element: Ty, stream: Ty) -> bool {
        let Shape::Stream(own) = self.types.shape(stream) else { return false };
        match (self.types.shape(element), self.types.shape(own)) {
            (Shape::Num | Shape::Bool | Shape::Open(Class::Element), Shape::Open(_)) => true,
            (Shape::Open(Class::Element), _) => true,
            (given, own) => given == own,
        }
    }

    fn is_numeric(&self, ty: Ty) -> bool {
        match self.types.shape(ty) {
            Shape::Stream(element) => self.types.shape(element) == Shape::Num,
            Shape::Num | Shape::Open(Class::Numeric) | Shape::Rigid(Type::Numeric(_)) => true,
            _ => false,
        }
    }

    /// `function` applied to the text at fault, fit to stand in its place.
    fn wrapped(&self, function: &str, Mismatch { span, place, .. }: Mismatch) -> String {
        let text = self.text(span);
        let is_name = |c: char| c.is_alphanumeric() || "_'′".contains(c);
        let is_atom = text.chars().all(is_name) || is_bracketed(text);
        let applied =
            if is_atom { format!("{function} {text}") } else { format!("{function} ({text})") };
        let is_argument = matches!(place, Place::Argument { function, .. }
            if function.end <= span.start && self.text(function).starts_with(|c| is_name(c) || c == '('));
        if is_argument { format!("({applied})") } else { applied }
    }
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
