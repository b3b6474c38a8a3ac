//! Where a name is used, and what it takes to rename it.

use super::navigation::{self, Target};
use super::{Analysis, Edit, Location, Position, Range, declaration};
use crate::elaborate::{Referent, builtin_names};
use crate::source::{FileId, Span};
use crate::syntax::{self, Fixities, Lexeme, Token, canonical};
use itertools::Itertools;

/// A name and what it stands for, in a form that holds for any document that can see it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Named {
    pub name: String,
    pub declaration: Location,
    /// Whether other files can mention it.
    pub is_exported: bool,
}

#[derive(Debug, PartialEq, Eq, thiserror::Error)]
pub enum RenameError {
    #[error("there is no name here that can be renamed")]
    NoName,
    #[error("`{0}` belongs to the standard library")]
    Standard(String),
    #[error("`{new}` cannot stand where `{old}` does")]
    Unfit { old: String, new: String },
    #[error("`{new}` is in use in `{file}`")]
    Taken { new: String, file: String },
    #[error("the new name would break `{0}`")]
    Breaks(String),
}

impl Analysis<'_> {
    /// With the range of the mention at `position`.
    pub fn named_at(&self, position: Position) -> Option<(Named, Range)> {
        let mention = navigation::mention(self, self.offset(position))?;
        let (origin, is_exported) = match mention.target {
            Target::Import(_) | Target::Builtin => return None,
            Target::Local(span, _) => (span, false),
            target => (target.origin()?, true),
        };
        let (name, declaration) = (self.spelling(origin), self.location(origin));
        Some((Named { name, declaration, is_exported }, self.range(mention.span)))
    }

    /// Its mentions in this document, in order: the declaration too, and phrases that cite it.
    pub fn references(&self, named: &Named) -> Vec<Location> {
        self.mentions(named).into_iter().map(|span| self.location(span)).collect()
    }

    /// The edits in this document. A name that could capture another, or be captured, is refused.
    pub fn rename(&self, named: &Named, new: &str) -> Result<Vec<Edit>, RenameError> {
        if named.declaration.path.is_none() {
            return Err(RenameError::Standard(named.name.clone()));
        }
        if kind_of(new).is_none_or(|kind| Some(kind) != kind_of(&named.name)) {
            return Err(RenameError::Unfit { old: named.name.clone(), new: new.into() });
        }
        let mut spans = self.mentions(named);
        spans.retain(|span| self.spelling(*span).to_lowercase() == named.name.to_lowercase());
        let Some(first) = spans.first().filter(|_| canonical(new) != named.name) else {
            return Ok(Vec::new());
        };
        let file = self.source(first.file).name.clone();
        if self.is_taken(named, &canonical(new), *first) {
            return Err(RenameError::Taken { new: new.into(), file });
        }
        Ok(spans.iter().map(|span| self.edit(*span, new)).collect())
    }

    /// How many errors there are, proofs aside. A rename must not add to them.
    pub fn error_count(&self) -> usize {
        self.module().diagnostics.iter().filter(|it| it.code.is_error()).count()
    }

    fn mentions(&self, named: &Named) -> Vec<Span> {
        let Some(origin) = self.span_of(&named.declaration) else { return Vec::new() };
        let referring = self.module().references.iter().filter(|it| match it.referent {
            Referent::Variable(span) | Referent::Definition(span, _) | Referent::Theorem(span) => {
                span == origin
            }
            Referent::Builtin => false,
        });
        // Elaboration records no name in a fixity declaration, or on a line with an error.
        let lexemes = self.lexemes();
        let spelt = lexemes.iter().tuple_windows().filter(|(lexeme, next)| {
            next.token != Token::Assign && self.spelling(lexeme.span) == named.name
        });
        let others = spelt.filter_map(|(Lexeme { span, .. }, _)| {
            let known = navigation::elaborated(self, self.without_backticks(*span).start)
                .filter(|it| it.span.end > span.start);
            let mention = known.or_else(|| navigation::by_spelling(self, &lexemes, span.start))?;
            (mention.target.origin()? == origin).then_some(mention.span)
        });
        referring
            .map(|it| it.span)
            .chain(others)
            .map(|span| self.without_backticks(span))
            .sorted()
            .dedup()
            .collect()
    }

    fn span_of(&self, location: &Location) -> Option<Span> {
        let file = self.workspace.modules.iter().find_map(|module| {
            let is_named =
                location.path.is_some() || self.source(module.file).name == location.file;
            (module.path == location.path && is_named).then_some(module.file)
        })?;
        let Range { start, end } = location.range;
        let [start, end] = [start, end].map(|position| position.offset_in(self.source(file)));
        Some(Span { file, start, end })
    }

    /// A local name need only be new to its declaration.
    fn is_taken(&self, named: &Named, new: &str, mention: Span) -> bool {
        let (mut lexemes, mut known) = (self.lexemes(), Vec::new());
        if named.is_exported {
            known.extend(navigation::definitions(self).map(|item| &*item.name));
            known.extend(navigation::theorems(self).map(|item| &*item.name));
            known.extend(builtin_names().map(|name| -> &str { name }));
        } else {
            lexemes = declaration::around(&lexemes, mention.end);
        }
        known.contains(&new) || lexemes.iter().any(|it| self.spelling(it.span) == new)
    }
}

/// `None` unless it is one name or one operator.
fn kind_of(name: &str) -> Option<Token> {
    match syntax::lex(FileId(0), name, &Fixities::default())[..] {
        [Lexeme { token: token @ (Token::Name | Token::Operator), span }, _] => {
            (span.range().len() == name.len() && name != "_").then_some(token)
        }
        _ => None,
    }
}
