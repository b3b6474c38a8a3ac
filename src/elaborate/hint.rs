//! What the items of a hint stand for.

use super::builtins;
use super::names::{closest, did_you_mean};
use super::phrases;
use super::program::{Hint, HintItem, Referent};
use super::proof::Goal;
use super::scope::{NamedDefinition, NamedTheorem};
use super::unify::Ty;
use super::unit::{Bound, Failed, Outcome, Unit};
use crate::diagnostic::{Code, Diagnostic};
use crate::source::Span;
use crate::syntax::ast::{self, Expr, Fact, HintItemKind, Name};
use itertools::Itertools;

pub type Choices = [(Name, Expr)];

/// Resolves the items of one hint.
pub struct Resolver<'u, 'a> {
    pub unit: &'u mut Unit<'a>,
    pub goal: &'u Goal<'a>,
    /// The type of the step's lines, which settles an open choice between number and stream.
    pub line: Option<Ty>,
    items: Vec<(Span, HintItem)>,
    /// The item before was a `definition of`, or a name that continues one.
    in_definitions: bool,
}

impl<'a> Unit<'a> {
    pub fn hint(&mut self, hint: &'a ast::Hint, goal: &Goal<'a>, line: Option<Ty>) -> Hint {
        let items = Vec::with_capacity(hint.items.len());
        let mut resolver = Resolver { unit: self, goal, line, items, in_definitions: false };
        let mut rest = &hint.items[..];
        while !rest.is_empty() {
            rest = &rest[resolver.next(rest)..];
        }
        Hint { span: hint.span, items: resolver.items }
    }
}

impl<'a> Resolver<'_, 'a> {
    /// Resolves the first item, or a phrase that spans several. Tells how many it took.
    fn next(&mut self, items: &'a [ast::HintItem]) -> usize {
        let in_definitions = std::mem::take(&mut self.in_definitions);
        let phrase = self.longest_phrase(items);
        let count = phrase.as_ref().map_or(1, |(count, _)| *count);
        let (first, last) = (&items[0], &items[count - 1]);
        let span = first.span.to(last.span);
        let outcome = match (phrase, &last.kind) {
            (_, HintItemKind::Broken) => Err(Failed),
            (_, HintItemKind::Phrase(name, choices)) if count == 1 => {
                self.phrase(first, name, choices, in_definitions)
            }
            (Some((_, theorems)), HintItemKind::Phrase(_, choices)) => {
                self.cite(span, &theorems, choices)
            }
            (Some((_, theorems)), _) => self.cite(span, &theorems, &[]),
            (None, HintItemKind::Definition(name) | HintItemKind::Phrase(name, _)) => {
                self.in_definitions = true;
                self.definition(span, name).unwrap_or_else(|| Err(self.unknown_definition(name)))
            }
            (None, HintItemKind::Fact(fact)) => self.fact(span, fact),
            (None, HintItemKind::Hole) => self.give(span, HintItem::Hole),
        };
        if outcome.is_err() {
            self.items.push((span, HintItem::Broken));
        }
        count
    }

    pub fn give(&mut self, span: Span, item: HintItem) -> Outcome<()> {
        self.items.push((span, item));
        Ok(())
    }

    /// The most items at the start that spell a declared phrase, and the theorems that have it.
    fn longest_phrase(&self, items: &[ast::HintItem]) -> Option<(usize, Vec<&'a NamedTheorem>)> {
        let (scope, mut key, mut longest) = (self.unit.scope, String::new(), None);
        for (index, item) in items.iter().enumerate() {
            if key.len() + item.key.len() > scope.longest_phrase() {
                break;
            }
            if index > 0 {
                key.extend([" ", &item.separator, " "]);
            }
            key.push_str(&item.key);
            let theorems = scope.theorems_with_phrase(&key, self.goal.position);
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
        choices: &'a Choices,
        in_definitions: bool,
    ) -> Outcome<()> {
        let (scope, position, span) = (self.unit.scope, self.goal.position, item.span);
        let is_quoted = self.unit.text(span).starts_with(['"', '“', '”']);
        let by_name = scope.theorems_named(&name.text, position);
        let by_phrase = scope.theorems_with_phrase(&item.key, position);
        let is_defined = choices.is_empty()
            && (!scope.definitions_named(&name.text).is_empty()
                || in_definitions && builtins::is_built_in(&name.text));
        let is_theorem = !by_name.is_empty() || !by_phrase.is_empty();
        if is_defined && !(is_quoted && is_theorem) {
            self.definition(span, name).transpose()?;
            self.in_definitions = in_definitions;
            if in_definitions || !is_theorem {
                return Ok(());
            }
        }
        if by_name.iter().map(|theorem| theorem.name_span.file).dedup().count() > 1 {
            return Err(self.unit.ambiguous(name, by_name.iter().map(|it| it.name_span)));
        }
        let theorems: Vec<_> =
            by_name.into_iter().chain(by_phrase).unique_by(|it| it.name_span).collect();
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
        choices: &'a Choices,
    ) -> Outcome<()> {
        let (scope, position, span) = (self.unit.scope, self.goal.position, item.span);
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
            Some(subject) if self.unit.is_declared(subject) => self.give(span, HintItem::Remark),
            Some(subject) => {
                Err(self.unit.unknown(&Name { text: subject.into(), span: name.span }))
            }
            None => Err(self.unknown_phrase(item, name)),
        }
    }

    /// `None` if nothing is defined under this name.
    fn definition(&mut self, span: Span, name: &Name) -> Option<Outcome<()>> {
        if let Some(defined) = self.unit.definition(name) {
            return Some(defined.map(|defined| {
                let referent =
                    Referent::Definition(defined.name_span, Some(defined.symbol.clone()));
                self.unit.refer(name.span, referent, None);
                let symbols = std::iter::once(&defined.symbol).chain(&defined.locals);
                self.items.extend(symbols.map(|it| (span, HintItem::Definition(it.clone()))));
            }));
        }
        if builtins::is_built_in(&name.text) {
            return Some(self.give(span, HintItem::Remark));
        }
        // The assumptions are all that defines a variable.
        let is_variable = matches!(self.unit.bound(&name.text), Some(Bound::Variable(_)));
        (is_variable && self.goal.has_assumptions).then(|| self.give(span, HintItem::Assumption))
    }

    fn fact(&mut self, span: Span, fact: &'a Fact) -> Outcome<()> {
        let line = self.line;
        let item = self.unit.isolated(|unit| {
            let mentioned = match fact {
                Fact::Equation(equation) => {
                    let sides = unit.equation(equation)?;
                    unit.prefer(sides[0].ty, line);
                    let equation = unit.finish(&sides, |lowering| lowering.equation(&sides))?;
                    return Ok(HintItem::Equation(equation));
                }
                Fact::Differ(a, b) => vec![unit.infer(a)?, unit.infer(b)?],
                Fact::Constant(stream) => vec![unit.infer(stream)?],
            };
            unit.finish(&mentioned, |lowering| {
                mentioned.iter().try_for_each(|node| lowering.term(node).map(drop))
            })?;
            Ok(HintItem::Remark)
        })?;
        self.give(span, item)
    }

    fn unknown_definition(&mut self, name: &Name) -> Failed {
        let (scope, text) = (self.unit.scope, name.text.as_str());
        if scope.is_incomplete() {
            return Failed;
        }
        let message = format!("there is no definition of `{text}`");
        let mut diagnostic = Diagnostic::new(Code::UnknownName, name.span, message);
        if !self.unit.wants_suggestions() {
            return self.unit.report(diagnostic);
        }
        let is_owner = |it: &&NamedDefinition| it.local_names.iter().any(|local| local == text);
        if self.unit.bound(text).is_some() {
            diagnostic = diagnostic.note(format!("`{text}` is a variable of the theorem"));
        } else if !scope.theorems_named(text, usize::MAX).is_empty() {
            diagnostic =
                diagnostic.help(format!("`{text}` is a theorem: cite it by its name alone"));
        } else if let Some(owner) = scope.definitions().find(is_owner) {
            let advice = format!("`{text}` is part of the definition of `{}`", owner.name);
            diagnostic = diagnostic.fix(advice, name.span, &*owner.name);
        } else {
            diagnostic = self.unit.offer_import(diagnostic, text);
            diagnostic = did_you_mean(diagnostic, closest(text, self.unit.definition_names()));
        }
        self.unit.report(diagnostic)
    }

    fn unknown_phrase(&mut self, item: &ast::HintItem, name: &Name) -> Failed {
        let (scope, text) = (self.unit.scope, name.text.as_str());
        let below = scope.theorems_named(text, usize::MAX).into_iter();
        if let Some(theorem) = below.chain(scope.theorems_with_phrase(&item.key, usize::MAX)).next()
        {
            return self.cited_too_early(name, theorem);
        }
        if scope.is_incomplete() {
            return Failed;
        }
        let message = if self.unit.bound(text).is_some() {
            format!("`{text}` is a variable, but a hint names definitions and theorems")
        } else if scope.symbol(text).is_some() || builtins::is_built_in(text) {
            format!("`{text}` is a definition, but only the variables of a theorem can be chosen")
        } else {
            format!("no definition, theorem or phrase is called `{text}`")
        };
        let mut diagnostic = Diagnostic::new(Code::UnknownName, name.span, message);
        if self.unit.wants_suggestions() && !self.unit.is_declared(text) {
            let theorems = scope.citable(self.goal.position).rev();
            let cited =
                theorems.flat_map(|it| it.phrases.iter().map(String::as_str).chain([&*it.name]));
            let candidates = cited.chain(self.unit.definition_names()).chain(phrases::all());
            let key = if text.contains(' ') { &item.key } else { text };
            diagnostic = self.unit.offer_import(diagnostic, key);
            diagnostic = did_you_mean(diagnostic, closest(text, candidates));
        }
        if diagnostic.fixes.is_empty() && !self.unit.is_declared(text) {
            diagnostic = diagnostic.help("write `{ ? }` to be told which hint would do");
        }
        self.unit.report(diagnostic)
    }

    fn cited_too_early(&mut self, name: &Name, theorem: &NamedTheorem) -> Failed {
        let is_itself =
            self.unit.scope.own_theorem(self.goal.position).name_span == theorem.name_span;
        let diagnostic = if is_itself {
            let message = format!("the proof of `{}` cannot cite the theorem itself", theorem.name);
            Diagnostic::new(Code::UnknownName, name.span, message)
                .help("a stream that leads back to itself takes a `⊂` link; an induction cites `hypothesis`")
        } else {
            let message =
                format!("`{}` stands further down, so it cannot be cited here", name.text);
            Diagnostic::new(Code::UnknownName, name.span, message)
                .label(theorem.name_span, "it is stated here")
                .help("a proof can cite only what stands above it: move that theorem up")
        };
        self.unit.report(diagnostic)
    }
}
