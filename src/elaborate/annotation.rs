//! The types that the author writes.

use super::names::{closest, did_you_mean};
use super::unify::{Class, Shape, Ty};
use super::unit::{Failed, Outcome, Unit};
use crate::diagnostic::{Code, Diagnostic};
use crate::syntax::ast::{self, TypeKind};

const TYPE_NAMES: [&str; 4] = ["Num", "Nat", "Bool", "Stream"];

/// Whether it is `Nat`, or a stream of, list of or function to such a type.
pub fn is_natural(annotation: &ast::Type) -> bool {
    result_name(annotation) == "Nat"
}

/// The name at the right end of a type.
pub fn result_name(annotation: &ast::Type) -> &str {
    match &annotation.kind {
        TypeKind::Named(name, args) => args.first().map_or(&name.text, result_name),
        TypeKind::List(inner) | TypeKind::Function(_, inner) => result_name(inner),
        TypeKind::Tuple(_) => "",
    }
}

impl<'a> Unit<'a> {
    pub fn annotation(&mut self, annotation: &'a ast::Type) -> Outcome<Ty> {
        match &annotation.kind {
            TypeKind::Named(name, args) => self.named_type(annotation, name, args),
            TypeKind::Tuple(_) => Err(super::unit::Failed),
            TypeKind::List(element) => {
                let element = self.annotation(element)?;
                Ok(self.types.add(Shape::List(element)))
            }
            TypeKind::Function(from, to) => {
                let (from, to) = (self.annotation(from)?, self.annotation(to)?);
                Ok(self.types.function(from, to))
            }
        }
    }

    fn named_type(
        &mut self,
        whole: &ast::Type,
        name: &'a ast::Name,
        args: &'a [ast::Type],
    ) -> Outcome<Ty> {
        let error = |message: String| Diagnostic::new(Code::Type, whole.span, message);
        match (name.text.as_str(), args) {
            ("Num" | "Nat", []) => Ok(Ty::NUM),
            ("Bool", []) => Ok(Ty::BOOL),
            ("Stream", [element]) => {
                let element = self.annotation(element)?;
                let message = "a stream cannot have streams as its elements";
                self.types.stream(element).map_err(|_| self.report(error(message.into())))
            }
            ("Stream", _) => {
                let diagnostic = error("`Stream` takes one type, that of its elements".into());
                let fix = "for a stream of numbers, write";
                Err(self.report(diagnostic.fix(fix, whole.span, "Stream Num")))
            }
            (text, _) if text.starts_with(char::is_uppercase) && !TYPE_NAMES.contains(&text) => {
                Err(self.unknown_type(name))
            }
            (text, []) => Ok(self.type_variable(text)),
            (text, _) => Err(self.report(error(format!("the type `{text}` takes no argument")))),
        }
    }

    fn type_variable(&mut self, name: &'a str) -> Ty {
        if let Some((_, ty)) = self.type_names.iter().find(|(known, _)| *known == name) {
            return *ty;
        }
        let ty = self.types.open(Class::Any);
        self.type_names.push((name, ty));
        ty
    }

    fn unknown_type(&mut self, name: &ast::Name) -> Failed {
        let message = format!("there is no type `{}`", name.text);
        let diagnostic = Diagnostic::new(Code::UnknownName, name.span, message).note(
            "the types are `Num`, `Nat`, `Bool`, `Stream a`, `[a]`, `a → b` and variables like `a`",
        );
        let meant = match name.text.as_str() {
            "Int" | "Integer" | "Real" | "Rational" | "Double" | "Float" | "Number" => Some("Num"),
            "Natural" => Some("Nat"),
            "Boolean" => Some("Bool"),
            text => closest(text, TYPE_NAMES),
        };
        self.report(did_you_mean(diagnostic, meant))
    }
}
