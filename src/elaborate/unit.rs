//! The state in which one group of definitions, or one theorem, is elaborated.

use super::module::{Output, Setting};
use super::program::{Reference, Referent};
use super::scope::Scope;
use super::tree::{Head, Primitive, Role, Variable, VariableId};
use super::unify::{self, Class, Generics, MAX_TYPE_SIZE, Ty, Types};
use crate::diagnostic::{Code, Diagnostic};
use crate::kernel::Type;
use crate::source::Span;
use crate::syntax::ast;
use rustc_hash::FxHashMap;

/// The most variables and local definitions that can be in scope at once.
const MAX_BOUND_NAMES: usize = 1_000;

/// The error is reported, here or where its cause is.
pub struct Failed;

pub type Outcome<T> = Result<T, Failed>;

pub struct Unit<'a> {
    pub setting: Setting<'a>,
    pub scope: &'a Scope,
    pub output: &'a mut Output,
    pub types: Types,
    pub variables: Vec<Variable<'a>>,
    /// The names that hide the definitions, innermost last.
    pub bound: Vec<(&'a str, Bound<'a>)>,
    /// The definitions of the group, with their types.
    pub members: FxHashMap<&'a str, (usize, Ty)>,
    /// The type variables of the annotations.
    pub type_names: Vec<(&'a str, Ty)>,
    /// Each `==` and `recip`, with the type of its argument, until that is known.
    pub overloaded: Vec<(Span, Primitive, Ty)>,
    /// A name could not be resolved. Inference goes on, to find other such names.
    pub unresolved: Vec<&'a str>,
    /// Where one more variable of the theorem could be written.
    pub end_of_variables: Option<Span>,
    /// Errors would be thrown away, so they need no suggestions.
    pub tentative: bool,
    /// A line that might have narrowed the statement has a name that could not be resolved.
    pub may_be_too_general: bool,
    /// What the theorem's claim calls, and at which types; and its variables.
    pub claimed_calls: Vec<(Head<'a>, Ty)>,
    pub claimed_variables: Vec<VariableId>,
}

#[derive(Clone, Copy)]
pub enum Bound<'a> {
    Variable(VariableId),
    /// A local definition, or the unknown of a link.
    Head(Head<'a>, Ty),
    /// The variable of an induction, inside the case with this pattern.
    Replaced(Span),
}

#[derive(Clone, Copy)]
pub struct Mark {
    types: unify::Mark,
    variables: usize,
    bound: usize,
    type_names: usize,
}

impl<'a> Unit<'a> {
    pub fn new(setting: Setting<'a>, scope: &'a Scope, output: &'a mut Output) -> Unit<'a> {
        Unit {
            setting,
            scope,
            output,
            types: Types::default(),
            variables: Vec::new(),
            bound: Vec::new(),
            members: FxHashMap::default(),
            type_names: Vec::new(),
            overloaded: Vec::new(),
            unresolved: Vec::new(),
            end_of_variables: None,
            tentative: false,
            may_be_too_general: false,
            claimed_calls: Vec::new(),
            claimed_variables: Vec::new(),
        }
    }

    pub fn report(&mut self, diagnostic: Diagnostic) -> Failed {
        if !self.tentative {
            self.output.diagnostics.push(diagnostic);
        }
        Failed
    }

    pub fn report_all(&mut self, diagnostics: Vec<Diagnostic>) -> Outcome<()> {
        let outcome = if diagnostics.is_empty() { Ok(()) } else { Err(Failed) };
        for diagnostic in diagnostics {
            self.report(diagnostic);
        }
        outcome
    }

    pub fn refer(&mut self, span: Span, referent: Referent, ty: Option<Type>) {
        if self.setting.keep_references {
            self.output.references.push(Reference { span, referent, ty });
        }
    }

    pub fn text(&self, span: Span) -> &'a str {
        self.setting.sources.text(span)
    }

    /// Runs `work` and then forgets its variables and types, so that it has no effect on others.
    pub fn isolated<T>(&mut self, work: impl FnOnce(&mut Self) -> Outcome<T>) -> Outcome<T> {
        let mark = self.mark();
        let outcome = work(self);
        self.roll_back(mark);
        outcome
    }

    /// Runs `work` without reporting its errors.
    pub fn tentatively<T>(&mut self, work: impl FnOnce(&mut Self) -> T) -> T {
        let before = std::mem::replace(&mut self.tentative, true);
        let result = work(self);
        self.tentative = before;
        result
    }

    /// Runs `work` and then takes the names that it bound out of scope.
    pub fn scoped<T>(&mut self, work: impl FnOnce(&mut Self) -> T) -> T {
        let depth = self.bound.len();
        let result = work(self);
        self.bound.truncate(depth);
        result
    }

    pub fn mark(&self) -> Mark {
        Mark {
            types: self.types.mark(),
            variables: self.variables.len(),
            bound: self.bound.len(),
            type_names: self.type_names.len(),
        }
    }

    pub fn roll_back(&mut self, mark: Mark) {
        self.types.roll_back(mark.types);
        self.variables.truncate(mark.variables);
        self.bound.truncate(mark.bound);
        self.type_names.truncate(mark.type_names);
        self.overloaded.clear();
        self.unresolved.clear();
    }

    pub fn variable(&self, id: VariableId) -> &Variable<'a> {
        &self.variables[id.0]
    }

    /// A variable that is not in scope.
    pub fn new_variable(&mut self, name: &'a str, span: Span, role: Role) -> VariableId {
        let ty = self.types.open(Class::Any);
        self.variables.push(Variable { name, span, ty, annotation: None, natural: false, role });
        VariableId(self.variables.len() - 1)
    }

    /// Brings variables into scope that must have different names.
    pub fn bind_all(&mut self, binders: &'a [ast::Binder], role: Role) -> Outcome<Vec<VariableId>> {
        let siblings = self.bound.len();
        let bind = |binder: &'a ast::Binder| {
            self.bind(&binder.name, binder.annotation.as_ref(), role.clone(), siblings)
        };
        binders.iter().map(bind).collect()
    }

    /// Brings a variable into scope. Its name must differ from those in `bound[siblings..]`.
    pub fn bind(
        &mut self,
        name: &'a ast::Name,
        annotation: Option<&'a ast::Type>,
        role: Role,
        siblings: usize,
    ) -> Outcome<VariableId> {
        let id = self.new_variable(&name.text, name.span, role);
        if let Some(annotation) = annotation {
            self.variables[id.0].ty = self.annotation(annotation)?;
            self.variables[id.0].annotation = Some(annotation);
            self.variables[id.0].natural = super::annotation::is_natural(annotation);
        }
        if name.text == "_" {
            return Ok(id);
        }
        let twin = self.bound[siblings..].iter().find(|(known, _)| *known == name.text);
        if let Some((_, Bound::Variable(first))) = twin {
            let message = format!("the variable `{}` is introduced twice", name.text);
            return Err(self.report(duplicate(message, self.variable(*first).span, name.span)));
        }
        self.bring_into_scope(name, Bound::Variable(id))?;
        Ok(id)
    }

    pub fn bring_into_scope(&mut self, name: &'a ast::Name, bound: Bound<'a>) -> Outcome<()> {
        if self.bound.len() >= MAX_BOUND_NAMES {
            let message = format!("more than {MAX_BOUND_NAMES} variables are in scope here");
            return Err(self.report(Diagnostic::new(Code::Limit, name.span, message)));
        }
        self.bound.push((&name.text, bound));
        Ok(())
    }

    pub fn bound(&self, name: &str) -> Option<Bound<'a>> {
        self.bound.iter().rfind(|(known, _)| *known == name).map(|(_, bound)| *bound)
    }

    pub fn generalise(&mut self, span: Span, signature: Vec<Ty>) -> Outcome<Generics> {
        self.types.generalise(signature).map_err(|_| self.type_too_large(span))
    }

    pub fn type_too_large(&mut self, span: Span) -> Failed {
        let message = format!("the type of this has more than {MAX_TYPE_SIZE} parts");
        self.report(Diagnostic::new(Code::Limit, span, message))
    }
}

pub fn duplicate(message: String, first: Span, again: Span) -> Diagnostic {
    Diagnostic::new(Code::DuplicateName, again, message)
        .label(first, "first here")
        .label(again, "again here")
}
