//! The types that the author writes.

use super::typer::Typer;
use super::unify::{Class, Shape, Ty};
use crate::elaborate::fault::{Outcome, Problem};
use crate::elaborate::names::similar::type_meant_by;
use crate::syntax::ast::{self, TypeKind};

impl<'a> Typer<'a> {
    pub fn annotation(&mut self, annotation: &'a ast::Type) -> Outcome<Ty> {
        match &annotation.kind {
            TypeKind::Named(name, args) => self.named_type(annotation, name, args),
            TypeKind::List(element) => {
                let element = self.annotation(element)?;
                Ok(self.types.add(Shape::List(element)))
            }
            TypeKind::Function(from, to) => {
                let (from, to) = (self.annotation(from)?, self.annotation(to)?);
                Ok(self.types.function(from, to))
            }
            TypeKind::Tuple(parts) => {
                let parts = parts.iter().map(|part| self.annotation(part));
                let parts = parts.collect::<Outcome<Vec<Ty>>>()?.into_iter().rev();
                let pair = |second, first| self.types.add(Shape::Pair(first, second));
                Ok(parts.reduce(pair).unwrap_or(Ty::NUM))
            }
        }
    }

    fn named_type(
        &mut self,
        whole: &ast::Type,
        name: &'a ast::Name,
        args: &'a [ast::Type],
    ) -> Outcome<Ty> {
        let is_variable = !name.text.starts_with(char::is_uppercase);
        let (span, problem) = match (name.text.as_str(), args) {
            ("Num" | "Int" | "Nat", []) => return Ok(Ty::NUM),
            ("Bool", []) => return Ok(Ty::BOOL),
            ("Stream", [element]) => {
                let element = self.annotation(element)?;
                return Ok(self.types.stream(element));
            }
            (text, []) if is_variable => {
                if let Some(meant) = type_meant_by(text) {
                    self.report(name.span, Problem::VariableLikeType(meant));
                }
                return Ok(self.type_variable(text));
            }
            (text @ ("Num" | "Int" | "Nat" | "Bool" | "Stream" | "List"), _) => {
                (whole.span, Problem::TypeArguments(text.into()))
            }
            (text, _) => (name.span, Problem::UnknownType(text.into())),
        };
        Err(self.report(span, problem))
    }

    fn type_variable(&mut self, name: &'a str) -> Ty {
        if let Some((_, ty)) = self.type_names.iter().find(|(known, _)| *known == name) {
            return *ty;
        }
        let ty = self.types.open(Class::Any);
        self.type_names.push((name, ty));
        ty
    }
}
