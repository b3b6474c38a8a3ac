//! Lowers terms. In the kernel, every operation has all its arguments.

use crate::elaborate::fault::{Failed, Limit, Outcome, Problem};
use crate::elaborate::names::builtins::Primitive;
use crate::elaborate::program::Referent;
use crate::elaborate::types::tree::{
    Call, Comparison, Head, Kind, Node, Role, VariableId, Written,
};
use crate::elaborate::types::typer::Typer;
use crate::elaborate::types::unify::Generics;
use crate::kernel::{Builtin, Equation, Op, Sign, Symbol, Term, Type};
use crate::source::Span;
use crate::syntax::ast::Relation;
use rustc_hash::FxHashMap;
use smallvec::SmallVec;
use std::sync::LazyLock;

type Terms = SmallVec<[Term; 3]>;

/// Where the subterms were written, parents first.
pub type Subterms = Vec<(Span, Term)>;

/// What the name of a member of the group, or of an unknown, becomes.
pub enum Target<'t, 'a> {
    /// A call, with these variables as its first arguments.
    Call {
        symbol: Symbol,
        captured: Vec<VariableId>,
        name_span: Span,
    },
    Inline {
        body: &'t Node<'a>,
        name_span: Span,
    },
    /// Some projections of `whole`, in which its own arguments take these places.
    Unknown {
        whole: Term,
        places: Vec<usize>,
        projections: Vec<Builtin>,
    },
}

pub struct Lowering<'t, 'a> {
    pub(super) typer: &'t mut Typer<'a>,
    generics: &'t Generics,
    targets: &'t [Target<'t, 'a>],
    /// The variables that stand for terms: those of a lambda that is applied, or inside a pattern.
    pub(super) values: FxHashMap<VariableId, Term>,
    /// The names that a variable of a pattern cannot be given.
    pub(super) taken: Vec<&'a str>,
    /// How many parameters were made up for operations that lack arguments.
    made_up: u32,
    subterms: Vec<(Span, Option<Term>)>,
}

impl<'t, 'a> Lowering<'t, 'a> {
    pub fn new(
        typer: &'t mut Typer<'a>,
        generics: &'t Generics,
        targets: &'t [Target<'t, 'a>],
    ) -> Self {
        let (values, taken, made_up, subterms) = Default::default();
        Lowering { typer, generics, targets, values, taken, made_up, subterms }
    }

    /// Each type that is still open is `Num`.
    pub fn plain(typer: &'t mut Typer<'a>) -> Self {
        Lowering::with_targets(typer, &[])
    }

    pub fn with_targets(typer: &'t mut Typer<'a>, targets: &'t [Target<'t, 'a>]) -> Self {
        static NONE: LazyLock<Generics> = LazyLock::new(Generics::default);
        Lowering::new(typer, &NONE, targets)
    }

    pub fn term(&mut self, node: &Node<'a>) -> Outcome<Term> {
        self.applied(node, &[])
    }

    /// Sides that are functions are applied to `arguments`.
    pub fn comparison(
        &mut self,
        comparison: &Comparison<'a>,
        arguments: &[Term],
    ) -> Outcome<Equation> {
        let [left, right] = &comparison.sides;
        let (left, right) = (self.applied(left, arguments)?, self.applied(right, arguments)?);
        Ok(match comparison.relation {
            Relation::Equal => Equation::new(left, right),
            Relation::Less => Equation::less(&left, &right),
            Relation::AtMost => Equation::at_most(&left, &right),
            Relation::Greater => Equation::less(&right, &left),
            Relation::AtLeast => Equation::at_most(&right, &left),
        })
    }

    /// Where the terms since the last call were written.
    pub fn take_subterms(&mut self) -> Subterms {
        self.subterms.drain(..).filter_map(|(span, term)| Some((span, term?))).collect()
    }

    pub fn variables(&mut self, ids: &[VariableId]) -> Outcome<Vec<Term>> {
        ids.iter().map(|id| self.variable(*id)).collect()
    }

    pub fn variable(&mut self, id: VariableId) -> Outcome<Term> {
        let variable = self.typer.variable(id);
        if let Role::Fixed(term) = &variable.role {
            return Ok(term.clone());
        }
        if let Some(value) = self.values.get(&id) {
            return Ok(value.clone());
        }
        let (name, sign) = (variable.name, variable.sign);
        let ty = self.typer.resolve_type(variable.span, variable.ty, self.generics)?;
        Ok(Term::variable(name, id.0 as u32, sign, ty))
    }

    /// The variable stays as it is now, whatever the proof does with it.
    pub fn fix(&mut self, id: VariableId) -> Outcome<Term> {
        let (term, span) = (self.variable(id)?, self.typer.variable(id).span);
        if !matches!(self.typer.variable(id).role, Role::Implicit) {
            self.typer.refer(span, Referent::Variable(span), Some(term.ty()));
        }
        self.typer.variables[id.0].role = Role::Fixed(term.clone());
        Ok(term)
    }

    /// `node` applied to arguments that the author did not write.
    pub fn applied(&mut self, node: &Node<'a>, extra: &[Term]) -> Outcome<Term> {
        let slot = self.subterms.len();
        self.subterms.push((node.span, None));
        let term = self.build(node, extra)?;
        if term.is_too_large() {
            return Err(self.typer.report(node.span, Problem::Limit(Limit::TermSize)));
        }
        self.subterms[slot].1 = Some(term.clone());
        Ok(term)
    }

    fn build(&mut self, node: &Node<'a>, extra: &[Term]) -> Outcome<Term> {
        match &node.kind {
            Kind::Number(value) => Ok(Term::number(value.clone(), self.type_of(node)?)),
            Kind::Variable(id) => {
                let (term, variable) = (self.variable(*id)?, self.typer.variable(*id));
                if !matches!(variable.role, Role::Implicit) && node.span.start < node.span.end {
                    self.typer.refer(node.span, Referent::Variable(variable.span), Some(term.ty()));
                }
                Ok(apply_all(term, extra))
            }
            Kind::Call(call) => self.call(node, call, extra),
            Kind::Apply(parts, Written::No) => {
                let args = self.arguments(Terms::new(), &parts[1..], extra)?;
                self.build(&parts[0], &args)
            }
            Kind::Apply(parts, Written::Yes) => {
                let function = self.term(&parts[0])?;
                Ok(apply_all(function, &self.arguments(Terms::new(), &parts[1..], extra)?))
            }
            Kind::Lambda(parts) => {
                let [pattern, body] = &**parts;
                let term = match extra.split_first() {
                    None => Term::lambda(&self.pattern(pattern)?, &self.term(body)?),
                    Some((first, rest)) => {
                        self.destructure(pattern, first)?;
                        self.applied(body, rest)?
                    }
                };
                pattern.variables().for_each(|id| drop(self.values.remove(&id)));
                Ok(term)
            }
            Kind::Annotated(inner, _) => self.applied(inner, extra),
            Kind::Broken => Err(Failed),
        }
    }

    pub(super) fn type_of(&mut self, node: &Node) -> Outcome<Type> {
        self.typer.resolve_type(node.span, node.ty, self.generics)
    }

    fn call(&mut self, node: &Node<'a>, call: &Call<'a>, extra: &[Term]) -> Outcome<Term> {
        if self.typer.setting.keep_references {
            self.refer(call)?;
        }
        let (targets, ty) = (self.targets, result_after(self.type_of(node)?, extra.len()));
        let (symbol, captured) = match call.head {
            Head::Primitive(primitive) => {
                let args = self.arguments(Terms::new(), &call.args, extra)?;
                let operation = |args, ty| primitive_term(primitive, args, ty);
                return Ok(self.saturate(args, primitive.signature().0.len(), ty, operation));
            }
            Head::Defined(defined) => (&defined.symbol, Vec::new()),
            Head::Member(member) => match &targets[member] {
                Target::Call { symbol, captured, .. } => (symbol, self.variables(captured)?),
                Target::Inline { body, .. } => {
                    let args = self.arguments(Terms::new(), &call.args, extra)?;
                    return self.applied(body, &args);
                }
                Target::Unknown { whole, places, projections } => {
                    let args = self.arguments(Terms::new(), &call.args, extra)?;
                    return Ok(self.saturate(args, places.len(), ty, |own, _| {
                        let mut args = whole.args().to_vec();
                        places.iter().zip(own).for_each(|(place, arg)| args[*place] = arg);
                        projections.iter().fold(whole.with_args(args), |it, part| part.of([&it]))
                    }));
                }
            },
        };
        let args = self.arguments(captured.into(), &call.args, extra)?;
        let operation = |args, ty| Term::new(Op::Defined(symbol.clone()), args, ty);
        Ok(self.saturate(args, symbol.parameters.len(), ty, operation))
    }

    fn arguments(
        &mut self,
        mut args: Terms,
        written: &[Node<'a>],
        extra: &[Term],
    ) -> Outcome<Terms> {
        for arg in written {
            args.push(self.term(arg)?);
        }
        args.extend(extra.iter().cloned());
        Ok(args)
    }

    /// An operation that takes `arity` arguments, applied to `args`, which gives a `ty`.
    fn saturate(
        &mut self,
        mut args: Terms,
        arity: usize,
        mut ty: Type,
        operation: impl FnOnce(Terms, Type) -> Term,
    ) -> Term {
        let mut missing = Terms::new();
        while let (true, Type::Function(from, to)) = (args.len() + missing.len() < arity, ty) {
            self.made_up += 1;
            // The lambda below hides it again, and no written variable has this name.
            missing.push(Term::variable("", self.made_up, Sign::Any, *from));
            ty = *to;
        }
        args.extend(missing.iter().cloned());
        let surplus: Terms = args.drain(arity.min(args.len())..).collect();
        let ty = surplus.iter().rfold(ty, |to, from| Type::function(from.ty(), to));
        let term = apply_all(operation(args, ty), &surplus);
        missing.iter().rfold(term, |body, parameter| Term::lambda(parameter, &body))
    }

    fn refer(&mut self, call: &Call<'a>) -> Outcome<()> {
        let referent = match call.head {
            Head::Primitive(primitive) if primitive.name().is_some() && is_name(call) => {
                Referent::Builtin
            }
            Head::Primitive(_) => return Ok(()),
            Head::Defined(it) => Referent::Definition(it.name_span, Some(it.symbol.clone())),
            Head::Member(member) => match &self.targets[member] {
                Target::Call { symbol, name_span, .. } => {
                    Referent::Definition(*name_span, Some(symbol.clone()))
                }
                Target::Inline { name_span, .. } => Referent::Definition(*name_span, None),
                Target::Unknown { .. } => return Ok(()),
            },
        };
        let ty = self.typer.resolve_type(call.span, call.ty, self.generics)?;
        self.typer.refer(call.span, referent, Some(ty));
        Ok(())
    }
}

/// A list or a tuple is made of operations that are not written as such.
fn is_name(call: &Call) -> bool {
    let inside = |arg: &Node| call.span.start <= arg.span.start && arg.span.end <= call.span.end;
    !call.args.first().is_some_and(inside)
}

fn primitive_term(primitive: Primitive, args: Terms, ty: Type) -> Term {
    use Builtin::{Divide, If, Not};
    match (primitive, &args[..]) {
        (Primitive::Flipped(builtin), _) => Term::builtin(builtin, args.into_iter().rev()),
        (Primitive::Equal, [a, b]) if a.ty() == Type::Bool => If.of([a, b, &Not.of([b])]),
        (Primitive::Recip, [a]) if ty == Type::Num => Divide.of([&Term::number(1, ty), a]),
        _ => Term::new(Op::Builtin(primitive.builtin()), args, ty),
    }
}

fn apply_all(function: Term, args: &[Term]) -> Term {
    args.iter().fold(function, |function, arg| Builtin::Apply.of([&function, arg]))
}

fn result_after(ty: Type, arguments: usize) -> Type {
    (0..arguments).fold(ty, |ty, _| if let Type::Function(_, to) = ty { *to } else { ty })
}
