//! What the items of a hint stand for.

use super::citation::Choice;
use super::goal::Context;
use crate::elaborate::fault::{Failed, Outcome, Problem};
use crate::elaborate::names::scope::NamedTheorem;
use crate::elaborate::names::{builtins, phrases};
use crate::elaborate::program::{Hint, HintItem, Referent};
use crate::elaborate::types::unify::Ty;
use crate::source::Span;
use crate::syntax::ast::{self, HintItemKind, Name};
use itertools::Itertools;

/// Resolves the items of one hint.
struct Resolver<'r, 't, 'a> {
    context: &'r mut Context<'t, 'a>,
    /// The type of the step's lines, which settles an open choice between number and stream.
    line: Option<Ty>,
    rest: &'a [ast::HintItem],
    items: Vec<(Span, HintItem)>,
    /// The item before was a `definition of`, or a name that continues one.
    in_definitions: bool,
}

impl<'a> Context<'_, 'a> {
    pub fn hint(&mut self, hint: &'a ast::Hint, line: Option<Ty>) -> Hint {
        let (rest, items) = (&hint.items[..], Vec::with_capacity(hint.items.len()));
        let mut resolver = Resolver { context: self, line, rest, items, in_definitions: false };
        while !resolver.rest.is_empty() {
            resolver.next();
        }
        Hint { span: hint.span, items: resolver.items }
    }
}

impl<'a> Resolver<'_, '_, 'a> {
    /// Resolves the next item, or a phrase that spans several.
    fn next(&mut self) {
        let in_definitions = std::mem::take(&mut self.in_definitions);
        let phrase = self.longest_phrase();
        let taken;
        (taken, self.rest) = self.rest.split_at(phrase.as_ref().map_or(1, |(count, _)| *count));
        let (first, last) = (&taken[0], &taken[taken.len() - 1]);
        let span = first.span.to(last.span);
        let choices = match &last.kind {
            HintItemKind::Phrase(_, choices) => {
                choices.iter().map(|(it, value)| (it, value)).collect()
            }
            _ => Vec::new(),
        };
        let outcome = match (phrase, &last.kind) {
            (_, HintItemKind::Broken) => Err(Failed),
            (_, HintItemKind::Phrase(name, _)) if taken.len() == 1 => {
                self.phrase(first, name, choices, in_definitions)
            }
            (Some((_, theorems)), _) => self.cite(span, &theorems, choices),
            (None, HintItemKind::Definition(name) | HintItemKind::Phrase(name, _)) => {
                self.in_definitions = true;
                self.definition(span, name).unwrap_or_else(|| Err(self.unknown_definition(name)))
            }
            (None, HintItemKind::Fact(fact)) => {
                let fact = self.context.isolated(|context| context.fact(fact, self.line));
                fact.and_then(|item| self.give(span, item))
            }
            (None, HintItemKind::Hole) => self.give(span, HintItem::Hole),
        };
        if outcome.is_err() {
            self.items.push((span, HintItem::Broken));
        }
    }

    fn give(&mut self, span: Span, item: HintItem) -> Outcome<()> {
        self.items.push((span, item));
        Ok(())
    }

    fn cite(
        &mut self,
        mut span: Span,
        theorems: &[&NamedTheorem],
        mut choices: Vec<Choice<'a>>,
    ) -> Outcome<()> {
        let name = choices.first().map_or(span, |(it, _)| Span { end: it.span.start, ..span });
        let referent = Referent::Theorem(theorems.first().ok_or(Failed)?.name_span);
        self.context.typer.refer(name, referent, None);
        if choices.is_empty() {
            choices = self.context.choices_after_colon(theorems, self.rest);
            let taken;
            (taken, self.rest) = self.rest.split_at(choices.len());
            span = taken.last().map_or(span, |last| span.to(last.span));
        }
        let item = self.context.cite(theorems, &choices, self.line)?;
        self.give(span, item)
    }

    /// The most items at the start that spell a declared phrase, and the theorems that have it.
    fn longest_phrase(&self) -> Option<(usize, Vec<&'a NamedTheorem>)> {
        let (scope, mut key, mut longest) = (self.context.typer.scope, String::new(), None);
        for (index, item) in self.rest.iter().enumerate() {
            if key.len() + item.key.len() > scope.longest_phrase() {
                break;
            }
            if index > 0 {
                key.extend([" ", &item.separator, " "]);
            }
            key.push_str(&item.key);
            let theorems = scope.theorems_with_phrase(&key, self.context.goal.position);
            if !theorems.is_empty() {
                longest = Some((index + 1, theorems.into_vec()));
            }
        }
        longest
    }

    fn phrase(
        &mut self,
        item: &ast::HintItem,
        name: &Name,
        choices: Vec<Choice<'a>>,
        in_definitions: bool,
    ) -> Outcome<()> {
        let (typer, position, span) = (&*self.context.typer, self.context.goal.position, item.span);
        let is_quoted = typer.setting.sources.text(span).starts_with(['"', '“', '”']);
        let by_name = typer.scope.theorems_named(&name.text, position);
        let by_phrase = typer.scope.theorems_with_phrase(&item.key, position);
        let is_theorem = !by_name.is_empty() || !by_phrase.is_empty();
        let is_defined =
            choices.is_empty() && !typer.scope.definitions_named(&name.text).is_empty();
        if is_defined && !(is_quoted && is_theorem) {
            self.definition(span, name).transpose()?;
            self.in_definitions = in_definitions;
            if in_definitions || !is_theorem {
                return Ok(());
            }
        }
        if by_name.iter().map(|theorem| theorem.name_span.file).dedup().count() > 1 {
            let places = by_name.iter().map(|it| it.name_span).collect();
            return Err(self.report(name, Problem::Ambiguous(name.text.clone(), places)));
        }
        let theorems =
            by_name.into_iter().chain(by_phrase).unique_by(|it| it.name_span).collect_vec();
        if !theorems.is_empty() {
            return self.cite(span, &theorems, choices);
        }
        if let Some(outcome) = choices.is_empty().then(|| self.definition(span, name)).flatten() {
            self.in_definitions = in_definitions;
            return outcome;
        }
        self.loose_phrase(item, name, choices)
    }

    /// A fixed phrase, or one that is not quite as it was declared.
    fn loose_phrase(
        &mut self,
        item: &ast::HintItem,
        name: &Name,
        choices: Vec<Choice<'a>>,
    ) -> Outcome<()> {
        let (scope, position, span) =
            (self.context.typer.scope, self.context.goal.position, item.span);
        if let Some(fixed) = phrases::fixed(&item.key).filter(|_| choices.is_empty()) {
            return self.give(span, fixed);
        }
        // A theorem further down is not meant by a near miss above.
        let is_below = !scope.theorems_named(&name.text, usize::MAX).is_empty()
            || !scope.theorems_with_phrase(&item.key, usize::MAX).is_empty();
        for key in phrases::variants(&item.key).iter().filter(|_| !is_below) {
            let theorems = scope.theorems_with_phrase(key, position);
            if !theorems.is_empty() {
                return self.cite(span, &theorems, choices);
            }
            if let Some(fixed) = phrases::fixed(key) {
                return self.give(span, fixed);
            }
        }
        if let (false, [only]) =
            (is_below, &scope.theorems_named_in_any_case(&name.text, position)[..])
        {
            return self.cite(span, &[only], choices);
        }
        if let Some(fixed) = phrases::fixed(&item.key) {
            return self.give(span, fixed);
        }
        match phrases::constant_subject(&name.text) {
            Some(subject) if self.context.typer.is_declared(subject) => {
                self.give(span, HintItem::Remark)
            }
            Some(it) => Err(self.context.typer.unknown(&Name { text: it.into(), span: name.span })),
            None if scope.is_incomplete() && !is_below => Err(Failed),
            None => {
                let is_variable = self.context.typer.bound(&name.text).is_some();
                let (text, key) = (name.text.clone(), item.key.clone());
                Err(self.report(
                    name,
                    Problem::UnknownPhrase { name: text, key, is_variable, position },
                ))
            }
        }
    }

    /// `None` if nothing is defined under this name.
    fn definition(&mut self, span: Span, name: &Name) -> Option<Outcome<()>> {
        let typer = &mut *self.context.typer;
        if let Some(defined) = typer.definition(name) {
            return Some(defined.map(|defined| {
                let referent =
                    Referent::Definition(defined.name_span, Some(defined.symbol.clone()));
                typer.refer(name.span, referent, None);
                let symbols = std::iter::once(&defined.symbol).chain(&defined.locals);
                self.items.extend(symbols.map(|it| (span, HintItem::Definition(it.clone()))));
            }));
        }
        // The assumptions are all that defines a variable.
        if typer.bound_variable(&name.text).is_some() && !self.context.goal.assumptions.is_empty() {
            return Some(self.give(span, HintItem::Assumption));
        }
        builtins::is_built_in(&name.text).then(|| self.give(span, HintItem::Remark))
    }

    fn unknown_definition(&mut self, name: &Name) -> Failed {
        if self.context.typer.scope.is_incomplete() {
            return Failed;
        }
        let is_variable = self.context.typer.bound(&name.text).is_some();
        self.report(name, Problem::UnknownDefinition { name: name.text.clone(), is_variable })
    }

    fn report(&mut self, name: &Name, problem: Problem) -> Failed {
        self.context.typer.report(name.span, problem)
    }
}
