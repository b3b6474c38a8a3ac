//! From typed trees to kernel terms, in which every operation has all its arguments.

use super::naturals::Naturals;
use super::program::Referent;
use super::tree::{Call, Head, Kind, Node, Primitive, Role, Sides, VariableId, Written};
use super::unify::{Generics, Ty};
use super::unit::{Failed, Outcome, Unit};
use crate::diagnostic::{Code, Diagnostic};
use crate::kernel::{Builtin, Equation, Op, Sign, Symbol, Term, Type};
use crate::source::Span;
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

type Terms = SmallVec<[Term; 3]>;

/// What the name of a member of the group becomes.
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
}

pub struct Lowering<'u, 'a> {
    unit: &'u mut Unit<'a>,
    generics: &'u Generics,
    targets: &'u [Target<'u, 'a>],
    /// The parameters of the lambdas that are being applied.
    values: FxHashMap<VariableId, Term>,
    next_id: usize,
    subterms: Vec<(Span, Option<Term>)>,
}

impl<'a> Unit<'a> {
    /// Lowers terms in which each type that is still open is `Num`.
    pub fn lower<T>(&mut self, work: impl FnOnce(&mut Lowering<'_, 'a>) -> T) -> T {
        work(&mut Lowering::new(self, &Generics::default(), &[]))
    }

    /// Ends the inference of `nodes`, checks their naturals and lowers them.
    pub fn finish<'n, T>(
        &mut self,
        nodes: impl IntoIterator<Item = &'n Node<'a>>,
        work: impl FnOnce(&mut Lowering<'_, 'a>) -> Outcome<T>,
    ) -> Outcome<T>
    where
        'a: 'n,
    {
        let nodes: Vec<&Node> = nodes.into_iter().collect();
        nodes.iter().for_each(|node| self.follow_claim(node));
        self.settle()?;
        let mut naturals = Naturals::new(self);
        nodes.into_iter().try_for_each(|node| naturals.require(node, None))?;
        naturals.check()?;
        self.lower(work)
    }

    pub fn resolve_type(&mut self, span: Span, ty: Ty, generics: &Generics) -> Outcome<Type> {
        self.types.resolve(ty, generics).map_err(|_| self.type_too_large(span))
    }
}

impl<'u, 'a> Lowering<'u, 'a> {
    pub fn new(
        unit: &'u mut Unit<'a>,
        generics: &'u Generics,
        targets: &'u [Target<'u, 'a>],
    ) -> Self {
        let next_id = unit.variables.len();
        let (values, subterms) = Default::default();
        Lowering { unit, generics, targets, values, next_id, subterms }
    }

    pub fn term(&mut self, node: &Node<'a>) -> Outcome<Term> {
        self.applied(node, Terms::new())
    }

    pub fn equation(&mut self, [left, right]: &Sides<'a>) -> Outcome<Equation> {
        Ok(Equation::new(self.term(left)?, self.term(right)?))
    }

    pub fn formula(&mut self, formula: &[Sides<'a>]) -> Outcome<Vec<Equation>> {
        formula.iter().map(|sides| self.equation(sides)).collect()
    }

    /// Where the terms since the last call were written, parents first.
    pub fn take_subterms(&mut self) -> Vec<(Span, Term)> {
        self.subterms.drain(..).filter_map(|(span, term)| Some((span, term?))).collect()
    }

    pub fn variable(&mut self, id: VariableId) -> Outcome<Term> {
        let variable = self.unit.variable(id);
        if let Role::Fixed(term) = &variable.role {
            return Ok(term.clone());
        }
        if let Some(value) = self.values.get(&id) {
            return Ok(value.clone());
        }
        let (name, natural) = (variable.name, variable.natural);
        let ty = self.unit.resolve_type(variable.span, variable.ty, self.generics)?;
        Ok(Term::variable(
            name,
            id.0 as u32,
            if natural { crate::kernel::Sign::Natural } else { crate::kernel::Sign::Any },
            ty,
        ))
    }

    fn new_variable(&mut self, ty: Type) -> Term {
        self.next_id += 1;
        Term::variable("a", self.next_id as u32, Sign::Any, ty)
    }

    /// `node` applied to arguments that the author did not write.
    fn applied(&mut self, node: &Node<'a>, extra: Terms) -> Outcome<Term> {
        let slot = self.subterms.len();
        self.subterms.push((node.span, None));
        let term = self.build(node, extra)?;
        if term.is_too_large() {
            let message = "this term is too large, or too deeply nested";
            let diagnostic = Diagnostic::new(Code::Limit, node.span, message)
                .help("give names to its parts, with `def`");
            return Err(self.unit.report(diagnostic));
        }
        self.subterms[slot].1 = Some(term.clone());
        Ok(term)
    }

    fn build(&mut self, node: &Node<'a>, mut extra: Terms) -> Outcome<Term> {
        match &node.kind {
            Kind::Number(value) => Ok(Term::number(value.clone(), self.type_of(node)?)),
            Kind::Variable(id) => {
                let (term, variable) = (self.variable(*id)?, self.unit.variable(*id));
                if !matches!(variable.role, Role::Implicit) {
                    self.unit.refer(node.span, Referent::Variable(variable.span), Some(term.ty()));
                }
                Ok(apply_all(term, extra))
            }
            Kind::Call(call) => self.call(node, call, extra),
            Kind::Apply(parts, Written::No) => {
                extra.insert(0, self.term(&parts[1])?);
                self.build(&parts[0], extra)
            }
            Kind::Apply(parts, Written::Yes) => {
                let function = self.term(&parts[0])?;
                extra.insert(0, self.term(&parts[1])?);
                Ok(apply_all(function, extra))
            }
            Kind::Lambda(parameter, body) if extra.is_empty() => {
                Ok(Term::lambda(&self.variable(*parameter)?, &self.term(body)?))
            }
            Kind::Lambda(parameter, body) => {
                self.values.insert(*parameter, extra.remove(0));
                let term = self.applied(body, extra);
                self.values.remove(parameter);
                term
            }
            Kind::Annotated(inner, _) => self.applied(inner, extra),
            Kind::Broken => Err(Failed),
        }
    }

    fn type_of(&mut self, node: &Node) -> Outcome<Type> {
        self.unit.resolve_type(node.span, node.ty, self.generics)
    }

    fn call(&mut self, node: &Node<'a>, call: &Call<'a>, extra: Terms) -> Outcome<Term> {
        if self.unit.setting.keep_references {
            self.refer(call)?;
        }
        let mut args = Terms::new();
        let (op, arity) = match call.head {
            Head::Primitive(primitive) => (Err(primitive), primitive.signature().0.len()),
            Head::Defined(defined) => defined_op(&defined.symbol),
            Head::Unknown(arity) => (Ok(Op::Unknown), arity),
            Head::Member(member) => match &self.targets[member] {
                Target::Call { symbol, captured, .. } => {
                    args = captured.iter().map(|id| self.variable(*id)).collect::<Outcome<_>>()?;
                    defined_op(symbol)
                }
                Target::Inline { body, .. } => {
                    let args = self.arguments(args, call, extra)?;
                    return self.applied(body, args);
                }
            },
        };
        let ty = result_after(self.type_of(node)?, extra.len());
        let args = self.arguments(args, call, extra)?;
        Ok(self.saturate(args, arity, ty, |args, ty| match op {
            Ok(op) => Term::new(op, args, ty),
            Err(primitive) => primitive_term(primitive, args, ty),
        }))
    }

    fn arguments(&mut self, mut args: Terms, call: &Call<'a>, extra: Terms) -> Outcome<Terms> {
        for arg in &call.args {
            args.push(self.term(arg)?);
        }
        args.extend(extra);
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
            missing.push(self.new_variable(*from));
            ty = *to;
        }
        args.extend(missing.iter().cloned());
        let surplus: Terms = args.drain(arity.min(args.len())..).collect();
        let ty = surplus.iter().rfold(ty, |to, from| Type::function(from.ty(), to));
        let term = apply_all(operation(args, ty), surplus);
        missing.iter().rfold(term, |body, parameter| Term::lambda(parameter, &body))
    }

    fn refer(&mut self, call: &Call<'a>) -> Outcome<()> {
        let referent = match call.head {
            Head::Primitive(primitive) if primitive.name().is_some() && self.is_name(call) => {
                Referent::Builtin
            }
            Head::Primitive(_) | Head::Unknown(_) => return Ok(()),
            Head::Defined(it) => Referent::Definition(it.name_span, Some(it.symbol.clone())),
            Head::Member(member) => match &self.targets[member] {
                Target::Call { symbol, name_span, .. } => {
                    Referent::Definition(*name_span, Some(symbol.clone()))
                }
                Target::Inline { name_span, .. } => Referent::Definition(*name_span, None),
            },
        };
        let ty = self.unit.resolve_type(call.span, call.ty, self.generics)?;
        self.unit.refer(call.span, referent, Some(ty));
        Ok(())
    }

    /// A list or a pattern is made of operations that are not written as such.
    fn is_name(&self, call: &Call) -> bool {
        let inside =
            |arg: &Node| call.span.start <= arg.span.start && arg.span.end <= call.span.end;
        !call.args.first().is_some_and(inside)
    }
}

fn defined_op(symbol: &Symbol) -> (Result<Op, Primitive>, usize) {
    (Ok(Op::Defined(symbol.clone())), symbol.parameters.len())
}

fn primitive_term(primitive: Primitive, args: Terms, ty: Type) -> Term {
    use Builtin::{Divide, Equal, If, Not, Recip};
    match (primitive, &args[..]) {
        (Primitive::Plain(builtin), _) => Term::new(Op::Builtin(builtin), args, ty),
        (Primitive::Flipped(builtin), _) => Term::builtin(builtin, args.into_iter().rev()),
        (Primitive::Equal, [a, b]) if a.ty() == Type::Bool => If.of([a, b, &Not.of([b])]),
        (Primitive::Equal, _) => Term::builtin(Equal, args),
        (Primitive::Recip, [a]) if ty == Type::Num => Divide.of([&Term::number(1, ty), a]),
        (Primitive::Recip, _) => Term::builtin(Recip, args),
    }
}

fn apply_all(function: Term, args: Terms) -> Term {
    args.iter().fold(function, |function, arg| Builtin::Apply.of([&function, arg]))
}

fn result_after(ty: Type, arguments: usize) -> Type {
    (0..arguments).fold(ty, |ty, _| if let Type::Function(_, to) = ty { *to } else { ty })
}
