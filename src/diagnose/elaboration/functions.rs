//! Patches for functions that have values on the naturals only.

use super::Wording;
use crate::diagnostic::Diagnostic;
use crate::elaborate::fault::Binding;
use crate::kernel::{Sign, Type};
use crate::source::Span;

impl Wording<'_> {
    pub(super) fn offer_natural_arguments(
        self,
        diagnostic: Diagnostic,
        binding: &Binding,
        sign: Sign,
    ) -> Diagnostic {
        let (name, result) =
            (&binding.name.text, if sign == Sign::Integer { "Int" } else { "Nat" });
        let ty = taking_naturals(binding.ty, result);
        let patch = match binding.annotation {
            Some(annotation) => Some((annotation, ty)),
            None => {
                (self.text(self.span) == name).then(|| (self.span, format!("({name} :: {ty})")))
            }
        };
        offer(diagnostic, "speak of natural arguments only", patch)
    }

    /// `binding` takes a function.
    pub(super) fn offer_natural_callback(
        self,
        diagnostic: Diagnostic,
        binding: &Binding,
    ) -> Diagnostic {
        let takes_it_first = matches!(binding.ty, Type::Function(Type::Function(Type::Num, _), _));
        let annotation = binding.annotation.filter(|_| takes_it_first);
        let patch = annotation.and_then(|annotation| self.on_naturals(annotation));
        offer(diagnostic, "let it take a function on `Nat`", patch)
    }

    /// Rounding the argument makes functions equal everywhere just if they are so on the naturals.
    pub(super) fn offer_total_functions(
        self,
        diagnostic: Diagnostic,
        functions: &[Span],
    ) -> Diagnostic {
        let (mut text, mut rest) = (String::new(), self.span);
        for function in functions {
            let written = self.text(*function);
            let is_open = written.starts_with(['λ', '\\']) || written.starts_with("if ");
            let (before, after) = if is_open { ("(", ")") } else { ("", "") };
            text += self.text(Span { end: function.start, ..rest });
            text += &format!("({before}{written}{after} · abs · floor)");
            rest.start = function.end;
        }
        let patch = (!functions.is_empty()).then(|| (self.span, text + self.text(rest)));
        offer(diagnostic, "give them a value at every number", patch)
    }

    /// The annotation with `Nat` for the number that it starts with.
    fn on_naturals(self, annotation: Span) -> Option<(Span, String)> {
        let text = self.text(annotation);
        let (brackets, named) = text.split_at(text.find(char::is_alphabetic)?);
        let rest = named.strip_prefix("Num").or_else(|| named.strip_prefix("Int"))?;
        Some((annotation, format!("{brackets}Nat{rest}")))
    }
}

/// The type with `Nat` for each number that it takes, and `result` for each that it gives.
fn taking_naturals(ty: Type, result: &str) -> String {
    let part = |ty: &Type, result| match ty {
        Type::Function(..) | Type::Stream(_) => format!("({})", taking_naturals(*ty, result)),
        _ => taking_naturals(*ty, result),
    };
    match ty {
        Type::Num | Type::Numeric(_) | Type::Any(_) => result.into(),
        Type::Bool => "Bool".into(),
        Type::Stream(element) => format!("Stream {}", part(element, result)),
        Type::List(element) => format!("[{}]", part(element, result)),
        Type::Pair(a, b) => format!("({}, {})", part(a, result), part(b, result)),
        Type::Function(from, to) => {
            format!("{} → {}", part(from, "Nat"), taking_naturals(*to, result))
        }
    }
}

fn offer(diagnostic: Diagnostic, advice: &str, patch: Option<(Span, String)>) -> Diagnostic {
    match patch {
        Some((span, text)) => diagnostic.fix(advice, span, text),
        None => diagnostic,
    }
}
