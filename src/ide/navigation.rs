//! What the name under the cursor stands for.

use super::analysis::{Analysis, touches};
use super::{Location, Position, declaration};
use crate::elaborate::{DefinitionItem, Referent, TheoremItem};
use crate::kernel::{Symbol, Type};
use crate::source::{FileId, Span};
use crate::syntax::{Lexeme, Token};

pub enum Target<'a> {
    Import(FileId),
    Definition(&'a DefinitionItem),
    Theorem(&'a TheoremItem),
    /// A variable or a local definition, with the place that introduces it.
    Local(Span, Option<&'a Symbol>),
    Builtin,
}

pub struct Mention<'a> {
    pub span: Span,
    pub target: Target<'a>,
    /// At this use, if it is known.
    pub ty: Option<Type>,
}

impl Analysis<'_> {
    pub fn definition(&self, position: Position) -> Option<Location> {
        Some(self.location(mention(self, self.offset(position))?.target.origin()?))
    }
}

impl Target<'_> {
    /// Where it is introduced.
    pub fn origin(&self) -> Option<Span> {
        match *self {
            Target::Import(file) => Some(Span { file, start: 0, end: 0 }),
            Target::Definition(item) => Some(item.name_span),
            Target::Theorem(item) => Some(item.name_span),
            Target::Local(span, _) => Some(span),
            Target::Builtin => None,
        }
    }
}

pub fn mention<'a>(analysis: &'a Analysis, offset: u32) -> Option<Mention<'a>> {
    elaborated(analysis, offset).or_else(|| by_spelling(analysis, &analysis.lexemes(), offset))
}

pub fn elaborated<'a>(analysis: &'a Analysis, offset: u32) -> Option<Mention<'a>> {
    let module = analysis.module();
    let untyped = |span, target| Mention { span, target, ty: None };
    let imports = module.imports.iter().filter(|(span, _)| touches(*span, offset));
    let imports = imports
        .map(|(span, id)| untyped(*span, Target::Import(analysis.workspace.module(*id).file)));
    let theorems = module.theorems.iter().filter(|it| touches(it.name_span, offset));
    let theorems = theorems.map(|it| untyped(it.name_span, Target::Theorem(it)));
    let references = module.references.iter().filter(|it| touches(it.span, offset));
    let references = references.filter_map(|it| {
        Some(Mention { span: it.span, target: target(analysis, &it.referent)?, ty: it.ty })
    });
    let mentions = imports.chain(theorems).chain(references);
    mentions.min_by_key(|it| (it.span.end == offset, it.span.range().len()))
}

/// Those of the document first, and then those of the nearest imports.
pub fn definitions<'a>(analysis: &'a Analysis) -> impl Iterator<Item = &'a DefinitionItem> {
    analysis.workspace.modules.iter().rev().flat_map(|module| &module.definitions)
}

pub fn theorems<'a>(analysis: &'a Analysis) -> impl Iterator<Item = &'a TheoremItem> {
    analysis.workspace.modules.iter().rev().flat_map(|module| &module.theorems)
}

fn target<'a>(analysis: &'a Analysis, referent: &'a Referent) -> Option<Target<'a>> {
    Some(match referent {
        Referent::Variable(span) => Target::Local(*span, None),
        Referent::Definition(span, symbol) => definitions(analysis)
            .find(|it| it.name_span == *span)
            .map_or(Target::Local(*span, symbol.as_ref()), Target::Definition),
        Referent::Theorem(span) => {
            Target::Theorem(theorems(analysis).find(|it| it.name_span == *span)?)
        }
        Referent::Builtin => Target::Builtin,
    })
}

/// A line with an error has no references, and that is when a name is most often looked up.
pub fn by_spelling<'a>(
    analysis: &'a Analysis,
    lexemes: &[Lexeme],
    offset: u32,
) -> Option<Mention<'a>> {
    let tokens = declaration::around(lexemes, offset);
    let touched = tokens.iter().rev().filter(|it| touches(it.span, offset));
    touched
        .filter(|it| matches!(it.token, Token::Name | Token::Operator | Token::Backticked))
        .find_map(|lexeme| {
            let name = analysis.spelling(lexeme.span);
            let namesakes =
                declaration::binders(&tokens).filter(|it| analysis.spelling(it.span) == name);
            let bound = namesakes.min_by_key(|it| it.span != lexeme.span);
            let defined =
                || definitions(analysis).find(|it| it.name == name).map(Target::Definition);
            let stated = || theorems(analysis).find(|it| it.name == name).map(Target::Theorem);
            let target =
                bound.map(|it| Target::Local(it.span, None)).or_else(defined).or_else(stated);
            Some(Mention { span: lexeme.span, target: target?, ty: None })
        })
}
