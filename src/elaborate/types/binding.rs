//! Brings names into scope, and finds what a name in a term stands for.

use super::expression::call;
use super::tree::{Head, Kind, Node, Role, Variable, VariableId};
use super::typer::{Bound, BoundName, Typer};
use super::unify::{Class, Generics, Shape, Ty};
use crate::elaborate::fault::{Failed, Limit, Outcome, Problem, Repeated};
use crate::elaborate::names::builtins;
use crate::elaborate::names::scope::Defined;
use crate::elaborate::names::similar::{Looks, are_confusable};
use crate::kernel::Sign;
use crate::source::Span;
use crate::syntax::ast::{self, Name};

/// The most variables and local definitions that can be in scope at once.
const MAX_BOUND_NAMES: usize = 1_000;

/// How many names are looked at, for a suggestion or to see that an error is not new.
const MAX_RECALLED_NAMES: usize = 100;

impl<'a> Typer<'a> {
    /// A variable that is not in scope.
    pub fn new_variable(&mut self, name: &'a str, span: Span, ty: Ty, role: Role) -> VariableId {
        self.variables.push(Variable { name, span, ty, annotation: None, sign: Sign::Any, role });
        VariableId(self.variables.len() - 1)
    }

    /// A name that suits a variable of type `ty` which nobody wrote.
    pub fn unused_name(&self, ty: Ty, is_taken: impl Fn(&str) -> bool) -> &'static str {
        let names = match self.types.shape(ty) {
            Shape::Stream(_) => ["s", "t", "u", "v", "w", "s'", "t'", "u'"],
            Shape::Function(..) => ["f", "g", "h", "f'", "g'", "h'", "f''", "g''"],
            Shape::Pair(..) => ["p", "q", "r", "p'", "q'", "r'", "p''", "q''"],
            _ => ["a", "b", "c", "d", "e", "a'", "b'", "c'"],
        };
        let is_free =
            |name: &&str| !is_taken(name) && self.scope.definitions_named(name).is_empty();
        names.into_iter().find(is_free).unwrap_or("x")
    }

    /// Brings the variables of a statement into scope.
    pub fn quantify(&mut self, binders: &'a [ast::Binder]) -> Outcome<Vec<VariableId>> {
        let siblings = self.bound.len();
        let bind = |binder: &'a ast::Binder| {
            self.bind(&binder.name, binder.annotation.as_ref(), Role::Quantified, siblings)
        };
        binders.iter().map(bind).collect()
    }

    /// Brings a variable into scope. Its name must differ from those in `bound[siblings..]`.
    pub fn bind(
        &mut self,
        name: &'a Name,
        annotation: Option<&'a ast::Type>,
        role: Role,
        siblings: usize,
    ) -> Outcome<VariableId> {
        let ty = match annotation {
            Some(annotation) => self.annotation(annotation)?,
            None => self.types.open(Class::Any),
        };
        let id = self.new_variable(&name.text, name.span, ty, role);
        self.variables[id.0].annotation = annotation;
        if name.text != "_" {
            self.bring_into_scope(name, Bound::Variable(id), siblings)?;
        }
        Ok(id)
    }

    pub fn bring_into_scope(
        &mut self,
        name: &'a Name,
        meaning: Bound<'a>,
        siblings: usize,
    ) -> Outcome<()> {
        let Name { text, span } = name;
        if self.bound.len() >= MAX_BOUND_NAMES {
            return Err(self.report(*span, Problem::Limit(Limit::BoundNames(MAX_BOUND_NAMES))));
        }
        if let Some(first) = self.bound[siblings..].iter().find(|it| it.name.text == *text) {
            let problem = Problem::Repeated(Repeated::Variable, text.clone(), first.name.span);
            return Err(self.report(*span, problem));
        }
        let looks = Looks::of(text);
        let is_twin = |it: &&BoundName| it.looks == looks && are_confusable(text, &it.name.text);
        let twin = self.bound.iter().find(is_twin).map(|twin| Problem::LookAlike {
            name: text.clone(),
            other: twin.name.text.clone(),
            place: Some(twin.name.span),
        });
        if let Some(warning) = twin.or_else(|| self.scope.value_like(text, looks)) {
            self.report(*span, warning);
        }
        self.bound.push(BoundName { name, meaning, looks });
        Ok(())
    }

    pub fn bound(&self, name: &str) -> Option<Bound<'a>> {
        self.bound.iter().rfind(|known| known.name.text == name).map(|known| known.meaning)
    }

    pub fn bound_variable(&self, name: &str) -> Option<VariableId> {
        if let Bound::Variable(id) = self.bound(name)? { Some(id) } else { None }
    }

    /// Whether a variable or definition has this name.
    pub fn is_declared(&self, name: &str) -> bool {
        self.bound(name).is_some() || !self.scope.definitions_named(name).is_empty()
    }

    /// What is written at `span` has the built-in meaning of `name`, whatever is declared.
    pub(super) fn use_built_in(&mut self, span: Span, name: &'static str) {
        if self.is_declared(name) {
            self.report(span, Problem::StillBuiltIn(name));
        }
    }

    pub(super) fn name(&mut self, name: &'a Name) -> Node<'a> {
        self.resolve(name).unwrap_or_else(|Failed| {
            self.unresolved.push(name);
            Node { span: name.span, ty: self.types.open(Class::Any), kind: Kind::Broken }
        })
    }

    /// `None` if no definition has this name.
    pub fn definition(&mut self, name: &Name) -> Option<Outcome<&'a Defined>> {
        Some(match self.scope.definitions_named(&name.text) {
            [] => return None,
            [only] => {
                if let Some(warning) = self.scope.import_like(&name.text) {
                    self.report(name.span, warning);
                }
                only.defined.as_ref().ok_or(Failed)
            }
            several => {
                let places = several.iter().map(|one| one.name_span).collect();
                Err(self.report(name.span, Problem::Ambiguous(name.text.clone(), places)))
            }
        })
    }

    pub fn unknown(&mut self, name: &Name) -> Failed {
        let mut earlier = self.unresolved.iter().rev().take(MAX_RECALLED_NAMES);
        if earlier.any(|known| known.text == name.text) || self.scope.is_incomplete() {
            return Failed;
        }
        let bound = self.bound.iter().rev().take(MAX_RECALLED_NAMES);
        let problem = Problem::UnknownName {
            name: name.text.clone(),
            bound: bound.map(|known| known.name.text.clone()).collect(),
            end_of_variables: self.end_of_variables,
        };
        self.report(name.span, problem)
    }

    fn resolve(&mut self, name: &'a Name) -> Outcome<Node<'a>> {
        let (span, text) = (name.span, name.text.as_str());
        match self.bound(text) {
            Some(Bound::Variable(variable)) => return Ok(self.variable_node(span, variable)),
            Some(Bound::Head(head, ty)) => return Ok(call(span, head, ty)),
            Some(Bound::Replaced(pattern)) => {
                return Err(self.report(span, Problem::Replaced(text.into(), pattern)));
            }
            None => {}
        }
        if let Some((member, ty)) = self.members.get(text) {
            return Ok(call(span, Head::Member(*member), *ty));
        }
        if let Some(defined) = self.definition(name) {
            let defined = defined?;
            let (parameters, result) = (&defined.symbol.parameters, defined.symbol.result);
            let ty = self.types.instantiate_function(parameters, result, &mut Generics::default());
            return Ok(call(span, Head::Defined(defined), ty));
        }
        match builtins::primitive(text) {
            Some(primitive) => Ok(self.primitive(span, primitive)),
            None => Err(self.unknown(name)),
        }
    }
}
