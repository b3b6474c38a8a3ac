//! Numbers that are not known to be natural, or to be integers.

use super::Wording;
use crate::diagnostic::{Code, Diagnostic};
use crate::elaborate::fault::{Binding, Cause, Demand, Origin, Purpose};
use crate::kernel::{Sign, Type};
use crate::source::Span;

impl Wording<'_> {
    pub(super) fn outside_domain(self, demand: &Demand, origin: &Origin) -> Diagnostic {
        let reason = match &demand.purpose {
            Purpose::Exponent => "an exponent must be".into(),
            Purpose::Count => "the count of `replicate` must be".into(),
            Purpose::Index => "an index must be".into(),
            Purpose::Argument(name) => format!("`{name}` needs it to be"),
            Purpose::Value(name) => format!("a value for `{name}` must be"),
            Purpose::Annotated => "its annotation says so".into(),
            Purpose::Subject => "a proof can split on no other number".into(),
        };
        let diagnostic = self.error(
            Code::Type,
            format!(
                "{} is not known to be {}, but {reason}",
                self.quote(self.span),
                adjective(demand.sign)
            ),
        );
        let diagnostic = self.offer_integer(diagnostic, demand);
        let cause = match &origin.cause {
            Cause::Variable(binding, sign) => {
                return self.too_wide(diagnostic, binding, *sign, demand);
            }
            Cause::Caller(binding) => {
                let label = format!("`{}` may call its argument at any number", binding.name.text);
                let advice = "say in an annotation that it takes a function on `Nat`";
                let diagnostic = diagnostic.label(binding.name.span, label).help(advice);
                return self.offer_natural_callback(diagnostic, binding);
            }
            Cause::Operator("-") => "`-` can give a negative number".into(),
            Cause::Operator(name) => format!("`{name}` can give a number that is not whole"),
            Cause::Fraction => "this is a fraction".to_string(),
        };
        let diagnostic = match &origin.through {
            None => diagnostic.label(origin.span, cause),
            Some((used, name)) if used.file == origin.span.file => {
                diagnostic.label(*used, format!("it comes from `{name}`")).label(origin.span, cause)
            }
            Some((used, name)) => diagnostic.label(*used, format!("inside `{name}`, {cause}")),
        };
        match origin.cause {
            Cause::Operator("-") => diagnostic.note(
                "`n - k` is natural where `k ≤ n` follows from the assumptions or from an enclosing `if`",
            ),
            Cause::Operator("/") if origin.through.is_none() => {
                diagnostic.fix("to round the quotient down, use `div`", origin.span, "`div`")
            }
            _ => diagnostic,
        }
    }

    /// The parameter may be natural only because it stands in an exponent.
    fn offer_integer(self, diagnostic: Diagnostic, demand: &Demand) -> Diagnostic {
        let Some(span) = demand.by_default.filter(|it| it.start < it.end) else {
            return diagnostic;
        };
        let rule = "a variable in an exponent is natural unless it is annotated";
        if span.file != self.span.file {
            return diagnostic.note(rule);
        }
        let name = self.text(span);
        ["Int", "Stream Int"].iter().fold(diagnostic.note(rule), |diagnostic, ty| {
            diagnostic.fix(
                format!("let `{name}` be negative too"),
                span,
                format!("({name} :: {ty})"),
            )
        })
    }

    fn too_wide(
        self,
        diagnostic: Diagnostic,
        binding: &Binding,
        sign: Sign,
        demand: &Demand,
    ) -> Diagnostic {
        let (name, any) =
            (&binding.name.text, if sign == Sign::Any { "number" } else { "integer" });
        let diagnostic = diagnostic.label(binding.name.span, format!("`{name}` can be any {any}"));
        let wanted = [Sign::Natural, Sign::Integer].into_iter().filter(|it| *it >= demand.sign);
        wanted.fold(diagnostic, |diagnostic, wanted| {
            let advice = format!("if `{name}` is meant to be {}, say so", adjective(wanted));
            let patch = match binding.annotation {
                Some(annotation) => self.restated(annotation, sign, wanted),
                None => annotated(binding, wanted),
            };
            match patch {
                Some((span, text)) => diagnostic.fix(advice, span, text),
                None => diagnostic.help(format!("{advice} in an annotation")),
            }
        })
    }

    fn restated(self, annotation: Span, stated: Sign, wanted: Sign) -> Option<(Span, String)> {
        let (before, after) = self.text(annotation).rsplit_once(type_name(stated))?;
        Some((annotation, format!("{before}{}{after}", type_name(wanted))))
    }

    pub(super) fn mixed_signs(self, binding: &Binding) -> Diagnostic {
        let name = &binding.name.text;
        self.error(
            Code::Type,
            format!("only some of the numbers in `{name}` are natural, or integers"),
        )
        .note("a variable of a statement holds one kind of number: `Num`, `Int` or `Nat`")
        .help("use a variable for each part, or state one kind for all of them")
    }

    pub(super) fn wide_bound_function(self, binding: &Binding) -> Diagnostic {
        let name = &binding.name.text;
        let subject =
            if self.text(self.span) == name { format!("`{name}`") } else { "an argument".into() };
        let message = format!(
            "this is assumed for any function as {subject}, and it must give integers, so it must take `Nat`"
        );
        self.error(Code::Type, message)
            .note("a function type that ends in `Nat` or `Int` speaks of natural arguments only")
            .help("introduce it with its type, as in `(f :: Nat → Int)`")
    }

    pub(super) fn narrower_than_stated(self, sign: Sign) -> Diagnostic {
        let message = format!(
            "this says {}, but the variable is taken to be {}",
            self.quote(self.span),
            adjective(sign)
        );
        self.error(Code::Misleading, message)
            .note("another use of it needs that")
            .help("give the variable its type where it is introduced")
    }

    pub(super) fn counter(self, binding: &Binding) -> Diagnostic {
        let name = &binding.name.text;
        let message = format!("`{name}` is taken to be natural, so that the recursion ends");
        let diagnostic = self
            .error(Code::Misleading, message)
            .note("the definition gives no value at other numbers");
        annotated(binding, Sign::Natural)
            .into_iter()
            .fold(diagnostic, |it, (span, text)| it.fix("say so", span, text))
    }

    pub(super) fn assumed_partial_functions(self) -> Diagnostic {
        self.error(
            Code::Type,
            "this assumes that functions are equal, but they lack a value at some numbers",
        )
        .note("it would have to say something of those numbers too")
        .help("assume that they agree at each argument, as in `∀ (n :: Nat), f n = g n`")
    }
}

/// A patch that says of a variable without an annotation that it has `sign`.
pub fn annotated(binding: &Binding, sign: Sign) -> Option<(Span, String)> {
    let number = type_name(sign);
    let ty = match binding.ty {
        Type::Num => number.into(),
        Type::NUMBERS => format!("Stream {number}"),
        Type::List(Type::Num) => format!("[{number}]"),
        Type::Function(Type::Num, Type::Num) => format!("Nat → {number}"),
        _ => return None,
    };
    Some((binding.name.span, format!("({} :: {ty})", binding.name.text)))
}

pub fn adjective(sign: Sign) -> &'static str {
    if sign >= Sign::Natural { "natural" } else { "an integer" }
}

fn type_name(sign: Sign) -> &'static str {
    match sign {
        Sign::Any => "Num",
        Sign::Integer => "Int",
        Sign::Natural | Sign::Positive => "Nat",
    }
}
