//! The state in which one group of definitions, or one theorem, is elaborated.

use super::tree::{Head, Variable, VariableId};
use super::unify::{self, Clash, Generics, MAX_TYPE_SIZE, Shape, Ty, Types};
use crate::elaborate::fault::{Binding, Failed, Fault, Limit, Mismatch, Outcome, Place, Problem};
use crate::elaborate::names::Setting;
use crate::elaborate::names::builtins::Primitive;
use crate::elaborate::names::scope::Scope;
use crate::elaborate::names::similar::Looks;
use crate::elaborate::program::{Reference, Referent};
use crate::kernel::Type;
use crate::source::Span;
use crate::syntax::ast::{Expr, Name};
use rustc_hash::FxHashMap;

pub struct Typer<'a> {
    pub setting: Setting<'a>,
    pub scope: &'a Scope,
    pub findings: Findings,
    pub types: Types,
    pub variables: Vec<Variable<'a>>,
    /// The names that hide the definitions, innermost last.
    pub bound: Vec<BoundName<'a>>,
    /// The definitions of the group, with their types.
    pub members: FxHashMap<&'a str, (usize, Ty)>,
    /// The type variables of the annotations.
    pub type_names: Vec<(&'a str, Ty)>,
    /// Each `==` and `recip`, with the type of its argument, until that is known.
    pub overloaded: Vec<(Span, Primitive, Ty)>,
    /// The uses of names that could not be resolved. Inference goes on, to find others.
    pub unresolved: Vec<&'a Name>,
    /// A type was too general. That may be due to an unknown name further on, so inference goes on.
    pub is_too_general: bool,
    /// Where one more variable of the theorem could be written.
    pub end_of_variables: Option<Span>,
    /// The line or equation that is being inferred.
    pub(super) line: Vec<&'a Expr>,
    /// Whether an element of a stream is taken for a number as soon as arithmetic is done on it.
    pub(super) is_flat: bool,
    /// Nothing that is found now is kept.
    tentative: bool,
}

#[derive(Default)]
pub struct Findings {
    pub faults: Vec<Fault>,
    pub references: Vec<Reference>,
}

pub struct BoundName<'a> {
    pub name: &'a Name,
    pub meaning: Bound<'a>,
    pub(super) looks: Looks,
}

#[derive(Clone, Copy)]
pub enum Bound<'a> {
    Variable(VariableId),
    /// A local definition, or an unknown of a link.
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

impl Findings {
    pub fn absorb(&mut self, other: Findings) {
        self.faults.extend(other.faults);
        self.references.extend(other.references);
    }
}

impl<'a> Typer<'a> {
    pub fn new(setting: Setting<'a>, scope: &'a Scope) -> Typer<'a> {
        Typer {
            setting,
            scope,
            findings: Findings::default(),
            types: Types::default(),
            variables: Vec::new(),
            bound: Vec::new(),
            members: FxHashMap::default(),
            type_names: Vec::new(),
            overloaded: Vec::new(),
            unresolved: Vec::new(),
            is_too_general: false,
            end_of_variables: None,
            line: Vec::new(),
            is_flat: false,
            tentative: false,
        }
    }

    /// Runs `work` in a new state. In `a ≺ nat + a`, the sum makes `a` a stream, and the types clash
    /// later, at a stream of streams that nobody meant. Such a fault is found again, at the sum.
    pub fn run<T>(
        setting: Setting<'a>,
        scope: &'a Scope,
        mut work: impl FnMut(&mut Typer<'a>) -> Outcome<T>,
    ) -> (Outcome<T>, Findings) {
        let mut attempt = |is_flat| {
            let mut typer = Typer { is_flat, ..Typer::new(setting, scope) };
            (work(&mut typer), typer.findings)
        };
        let is_nested = |ty: &Type| matches!(ty, Type::Stream(Type::Stream(_)));
        let clashes_at_nested = |fault: &Fault| matches!(&fault.problem, Problem::Mismatch(it, _) if [it.found, it.wanted].iter().any(is_nested));
        let first = attempt(false);
        let again = first.1.faults.iter().any(clashes_at_nested).then(|| attempt(true));
        again.filter(|(outcome, _)| outcome.is_err()).unwrap_or(first)
    }

    pub fn report(&mut self, span: Span, problem: Problem) -> Failed {
        if !self.tentative {
            self.findings.faults.push(Fault { span, problem });
        }
        Failed
    }

    pub fn report_all(&mut self, faults: Vec<Fault>) -> Outcome<()> {
        let reported = faults.into_iter().map(|fault| self.report(fault.span, fault.problem));
        if reported.count() == 0 { Ok(()) } else { Err(Failed) }
    }

    /// Runs `work`, and gives its faults in place of reporting them.
    pub fn catching<T>(&mut self, work: impl FnOnce(&mut Self) -> T) -> (T, Vec<Fault>) {
        let reported = self.findings.faults.len();
        (work(self), self.findings.faults.split_off(reported))
    }

    pub fn refer(&mut self, span: Span, referent: Referent, ty: Option<Type>) {
        if self.setting.keep_references && !self.tentative {
            self.findings.references.push(Reference { span, referent, ty });
        }
    }

    /// Runs `work` and then forgets its variables and types, so that it has no effect on others.
    pub fn isolated<T>(&mut self, work: impl FnOnce(&mut Self) -> T) -> T {
        let mark = self.mark();
        let outcome = work(self);
        self.roll_back(mark);
        outcome
    }

    /// Runs `work` without keeping its findings.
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
        self.is_too_general = false;
    }

    pub fn variable(&self, id: VariableId) -> &Variable<'a> {
        &self.variables[id.0]
    }

    pub fn binding(&self, id: VariableId) -> Binding {
        let Variable { name, span, ty, annotation, .. } = *self.variable(id);
        let ([ty], annotation) = (self.types.shown([ty]), annotation.map(|it| it.span));
        Binding { name: Name { text: name.into(), span }, ty, annotation }
    }

    /// What is written at `span` has the type `found`, and must have the type `wanted`.
    pub fn expect(&mut self, span: Span, found: Ty, wanted: Ty, place: Place) -> Outcome<()> {
        let problem = match self.types.unify(found, wanted) {
            Ok(()) => return Ok(()),
            Err(_) if self.is_too_general => return Ok(()),
            Err(_) if self.tentative => return Err(Failed),
            Err(Clash::TooLarge) => return Err(self.type_too_large(span)),
            Err(Clash::Infinite) => Problem::InfiniteType(self.written_line()),
            Err(Clash::Different) => {
                let is_rigid = |part| matches!(part, Shape::Rigid(_));
                let is_general =
                    [found, wanted].iter().any(|ty| self.types.has_part(*ty, is_rigid));
                let mark = self.types.mark();
                self.types.prefer_numbers_as_elements();
                let [found, wanted] = self.types.shown([found, wanted]);
                self.types.roll_back(mark);
                self.is_too_general = is_general;
                Problem::Mismatch(
                    Mismatch { found, wanted, place, is_general },
                    self.written_line(),
                )
            }
        };
        let failed = self.report(span, problem);
        if self.is_too_general { Ok(()) } else { Err(failed) }
    }

    /// Ends an inference: makes the choices that are still open.
    pub fn settle(&mut self) -> Outcome<()> {
        let overloaded = std::mem::take(&mut self.overloaded);
        let is_too_general = std::mem::take(&mut self.is_too_general);
        if !std::mem::take(&mut self.unresolved).is_empty() || is_too_general {
            return Err(Failed);
        }
        self.types.prefer_numbers_as_elements();
        for (span, primitive, found) in overloaded {
            let (name, wanted) = match (primitive, self.types.shape(found)) {
                (Primitive::Equal, Shape::Bool) | (_, Shape::Num) => continue,
                (Primitive::Equal, _) => ("==", Ty::NUM),
                _ => ("recip", Ty::NUMBERS),
            };
            if !self.types.prefer(found, wanted) {
                let [found] = self.types.shown([found]);
                return Err(self.report(span, Problem::BadOverload(name, found)));
            }
        }
        Ok(())
    }

    pub fn generalise(&mut self, span: Span, signature: &[Ty]) -> Outcome<Generics> {
        self.types.generalise(signature.iter().copied()).map_err(|_| self.type_too_large(span))
    }

    pub fn resolve_type(&mut self, span: Span, ty: Ty, generics: &Generics) -> Outcome<Type> {
        self.types.resolve(ty, generics).map_err(|_| self.type_too_large(span))
    }

    pub fn type_too_large(&mut self, span: Span) -> Failed {
        self.report(span, Problem::Limit(Limit::TypeSize(MAX_TYPE_SIZE)))
    }

    pub(super) fn written_line(&self) -> Vec<Expr> {
        self.line.iter().copied().cloned().collect()
    }
}
