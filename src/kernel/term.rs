//! Typed first-order terms.
//!
//! Built-in operations and definitions always have all their arguments. A function value is a
//! closure: a closed body, with what it captures as ordinary arguments. So no term binds a
//! variable, and substitution cannot capture one.

use super::{Builtin, Sign, Type, TypeSubstitution};
use rustc_hash::FxHasher;
use smallvec::SmallVec;
use std::hash::{Hash, Hasher};
use std::sync::Arc;

pub type Rational = dashu_ratio::RBig;

/// Larger or deeper terms are not well formed, which bounds every walk over a term.
pub const MAX_TERM_SIZE: u32 = 1_000_000;
pub const MAX_TERM_DEPTH: u32 = 4_000;

/// An immutable term with shared subterms and a cached hash. Cloning is cheap.
#[derive(Clone)]
pub struct Term(Arc<Node>);

struct Node {
    op: Op,
    args: SmallVec<[Term; 2]>,
    ty: Type,
    hash: u64,
    size: u32,
    depth: u32,
    well_typed: bool,
    has_slot: bool,
    has_variable: bool,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Op {
    /// A number or a constant stream, as the type says.
    Number(Rational),
    Variable(Variable),
    Builtin(Builtin),
    Defined(Symbol),
    /// A function of one argument. In the body, `Slot(0)` is that argument and `Slot(i + 1)` is
    /// argument `i` of this term. The body holds no variable.
    Lambda(Term),
    Slot(u32),
    /// The `x` of a link's equation, with its parameters as arguments.
    Unknown,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Variable {
    pub name: Arc<str>,
    /// Tells variables of one name apart.
    pub id: u32,
    /// It ranges over the values that have this sign.
    pub sign: Sign,
}

/// A defined name. [`super::Definitions::declare`] makes them.
#[derive(Clone, Debug)]
pub struct Symbol(pub(super) Arc<Signature>);

#[derive(Debug)]
pub struct Signature {
    pub(super) index: usize,
    pub name: Arc<str>,
    pub parameters: Vec<Type>,
    pub result: Type,
}

impl Term {
    /// Never fails: the kernel refuses a term unless it [`is_well_formed`](Self::is_well_formed).
    pub fn new(op: Op, args: impl IntoIterator<Item = Term>, ty: Type) -> Term {
        let args: SmallVec<[Term; 2]> = args.into_iter().collect();
        let body = if let Op::Lambda(body) = &op { Some(body) } else { None };
        let parts = || args.iter().chain(body);
        let size = parts().fold(1u32, |sum, part| sum.saturating_add(part.size()));
        let depth = parts().map(|part| part.0.depth).max().unwrap_or(0).saturating_add(1);
        let well_typed = size <= MAX_TERM_SIZE
            && depth <= MAX_TERM_DEPTH
            && parts().all(|part| part.0.well_typed)
            && fits(&op, &args, ty);
        let mut hasher = FxHasher::default();
        (&op, &args, ty).hash(&mut hasher);
        Term(Arc::new(Node {
            hash: hasher.finish(),
            size,
            depth,
            well_typed,
            has_slot: matches!(op, Op::Slot(_)) || args.iter().any(|arg| arg.0.has_slot),
            has_variable: matches!(op, Op::Variable(_)) || args.iter().any(Term::has_variable),
            op,
            args,
            ty,
        }))
    }

    /// A built-in operation whose arguments determine its type, which is all but `Nil`.
    pub fn builtin(builtin: Builtin, args: impl IntoIterator<Item = Term>) -> Term {
        let args: SmallVec<[Term; 2]> = args.into_iter().collect();
        let (parameters, result) = builtin.signature();
        let mut types = TypeSubstitution::default();
        for (parameter, arg) in parameters.iter().zip(&args) {
            // A mismatch shows in `is_well_formed`.
            let _ = types.bind(*parameter, arg.ty());
        }
        Term::new(Op::Builtin(builtin), args, types.apply(result))
    }

    pub fn number(value: impl Into<Rational>, ty: Type) -> Term {
        Term::new(Op::Number(value.into()), [], ty)
    }

    pub fn truth(value: bool) -> Term {
        Term::builtin(if value { Builtin::True } else { Builtin::False }, [])
    }

    pub fn variable(name: impl Into<Arc<str>>, id: u32, sign: Sign, ty: Type) -> Term {
        Term::new(Op::Variable(Variable { name: name.into(), id, sign }), [], ty)
    }

    pub fn op(&self) -> &Op {
        &self.0.op
    }

    pub fn args(&self) -> &[Term] {
        &self.0.args
    }

    pub fn ty(&self) -> Type {
        self.0.ty
    }

    /// The number of nodes, counted as a tree.
    pub fn size(&self) -> u32 {
        self.0.size
    }

    pub fn has_variable(&self) -> bool {
        self.0.has_variable
    }

    /// Well typed, within the size limits, and with no slot outside a lambda.
    pub fn is_well_formed(&self) -> bool {
        self.0.well_typed && !self.0.has_slot
    }

    pub fn is_too_large(&self) -> bool {
        self.0.size > MAX_TERM_SIZE || self.0.depth > MAX_TERM_DEPTH
    }

    /// The operation and its arguments, ready for a slice pattern.
    pub fn as_builtin(&self) -> Option<(Builtin, &[Term])> {
        if let Op::Builtin(builtin) = self.op() { Some((*builtin, self.args())) } else { None }
    }

    pub fn is(&self, builtin: Builtin) -> bool {
        matches!(self.op(), Op::Builtin(own) if *own == builtin)
    }

    pub fn as_number(&self) -> Option<&Rational> {
        if let Op::Number(value) = self.op() { Some(value) } else { None }
    }

    pub fn as_variable(&self) -> Option<&Variable> {
        if let Op::Variable(variable) = self.op() { Some(variable) } else { None }
    }

    /// `Any` for a term that is no variable.
    pub fn variable_sign(&self) -> Sign {
        self.as_variable().map_or(Sign::Any, |variable| variable.sign)
    }

    pub fn is_natural_variable(&self) -> bool {
        self.variable_sign() >= Sign::Natural
    }

    /// Each occurrence of a variable.
    pub fn variables(&self) -> impl Iterator<Item = &Term> {
        self.subterms().filter(|term| term.as_variable().is_some())
    }

    pub fn as_defined(&self) -> Option<&Symbol> {
        if let Op::Defined(symbol) = self.op() { Some(symbol) } else { None }
    }

    /// The same operation on other arguments.
    pub fn with_args(&self, args: impl IntoIterator<Item = Term>) -> Term {
        Term::new(self.op().clone(), args, self.ty())
    }

    /// This term and all terms below it, parents first, without the bodies of lambdas.
    pub fn subterms(&self) -> impl Iterator<Item = &Term> {
        self.walk(false)
    }

    /// Like [`subterms`](Self::subterms), with the bodies of lambdas.
    pub fn subterms_and_bodies(&self) -> impl Iterator<Item = &Term> {
        self.walk(true)
    }

    fn walk(&self, bodies: bool) -> impl Iterator<Item = &Term> {
        let mut stack: SmallVec<[&Term; 8]> = smallvec::smallvec![self];
        std::iter::from_fn(move || {
            let term = stack.pop()?;
            stack.extend(term.args().iter().rev());
            if let (true, Op::Lambda(body)) = (bodies, term.op()) {
                stack.push(body);
            }
            Some(term)
        })
    }

    pub fn contains(&self, part: &Term) -> bool {
        self.subterms().any(|term| term == part)
    }

    /// Replaces the outermost subterms for which `replacement` gives a term.
    pub fn replace(&self, replacement: &mut impl FnMut(&Term) -> Option<Term>) -> Term {
        self.instantiate(&TypeSubstitution::default(), replacement)
    }

    /// Like [`replace`](Self::replace), and applies `types` to all that is not replaced.
    pub fn instantiate(
        &self,
        types: &TypeSubstitution,
        replacement: &mut impl FnMut(&Term) -> Option<Term>,
    ) -> Term {
        if let Some(replaced) = replacement(self) {
            return replaced;
        }
        let args: SmallVec<[Term; 2]> =
            self.args().iter().map(|arg| arg.instantiate(types, replacement)).collect();
        if types.is_identity() {
            let unchanged = args.iter().zip(self.args()).all(|(a, b)| Arc::ptr_eq(&a.0, &b.0));
            return if unchanged { self.clone() } else { self.with_args(args) };
        }
        let op = match self.op() {
            Op::Lambda(body) => Op::Lambda(body.with_types(types)),
            op => op.clone(),
        };
        Term::new(op, args, types.apply(self.ty()))
    }

    pub fn with_types(&self, types: &TypeSubstitution) -> Term {
        fn keep(_: &Term) -> Option<Term> {
            None
        }
        self.instantiate(types, &mut keep)
    }

    /// Replaces each of `variables` by the value at the same position, all at once.
    pub fn substitute(
        &self,
        types: &TypeSubstitution,
        variables: &[Term],
        values: &[Term],
    ) -> Term {
        self.instantiate(types, &mut |term| {
            term.as_variable()?;
            values.get(variables.iter().position(|variable| variable == term)?).cloned()
        })
    }

    /// The body of this lambda at `argument`.
    pub fn beta(&self, argument: &Term) -> Option<Term> {
        let Op::Lambda(body) = self.op() else { return None };
        Some(body.replace(&mut |term| match term.op() {
            Op::Slot(0) => Some(argument.clone()),
            Op::Slot(slot) => self.args().get(*slot as usize - 1).cloned(),
            _ => None,
        }))
    }

    /// The function `λparameter → body`. It captures the largest subterms that do without the
    /// parameter, so that they stay visible to rewriting.
    pub fn lambda(parameter: &Term, body: &Term) -> Term {
        let mut captured: Vec<Term> = Vec::new();
        let closed = body.replace(&mut |term| {
            let slot = if term == parameter {
                0
            } else if term.contains(parameter) {
                return None;
            } else {
                captured.push(term.clone());
                captured.len() as u32
            };
            Some(Term::new(Op::Slot(slot), [], term.ty()))
        });
        Term::new(Op::Lambda(closed), captured, Type::function(parameter.ty(), body.ty()))
    }
}

/// Whether `op` takes `args` to `ty`.
fn fits(op: &Op, args: &[Term], ty: Type) -> bool {
    let instance_of = |parameters: &[Type], result: Type| {
        let mut types = TypeSubstitution::default();
        parameters.len() == args.len()
            && parameters.iter().zip(args).all(|(wanted, arg)| types.bind(*wanted, arg.ty()))
            && types.bind(result, ty)
    };
    match op {
        Op::Number(_) => args.is_empty() && ty.is_numeric(),
        Op::Variable(_) | Op::Slot(_) => args.is_empty(),
        Op::Builtin(builtin) => {
            let (parameters, result) = builtin.signature();
            instance_of(parameters, result)
        }
        Op::Defined(symbol) => instance_of(&symbol.parameters, symbol.result),
        Op::Lambda(body) => {
            let Type::Function(from, to) = ty else { return false };
            let slot_fits = |term: &Term| match term.op() {
                Op::Slot(0) => term.ty() == *from,
                Op::Slot(slot) => args.get(*slot as usize - 1).is_some_and(|c| c.ty() == term.ty()),
                _ => true,
            };
            body.ty() == *to && !body.has_variable() && body.subterms().all(slot_fits)
        }
        Op::Unknown => ty.holds_streams(),
    }
}

impl PartialEq for Term {
    fn eq(&self, other: &Term) -> bool {
        let (a, b) = (&self.0, &other.0);
        Arc::ptr_eq(a, b) || (a.hash == b.hash && a.ty == b.ty && a.op == b.op && a.args == b.args)
    }
}

impl Eq for Term {}

impl Hash for Term {
    fn hash<H: Hasher>(&self, state: &mut H) {
        state.write_u64(self.0.hash);
    }
}

impl std::fmt::Debug for Term {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self.op() {
            Op::Number(value) => write!(f, "{value}")?,
            Op::Variable(variable) => write!(f, "{}", variable.name)?,
            Op::Builtin(builtin) => write!(f, "{builtin:?}")?,
            Op::Defined(symbol) => write!(f, "{}", symbol.name)?,
            other => write!(f, "{other:?}")?,
        }
        if self.args().is_empty() { Ok(()) } else { write!(f, "{:?}", self.args()) }
    }
}

impl std::ops::Deref for Symbol {
    type Target = Signature;
    fn deref(&self) -> &Signature {
        &self.0
    }
}

impl PartialEq for Symbol {
    fn eq(&self, other: &Symbol) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
    }
}

impl Eq for Symbol {}

impl Hash for Symbol {
    fn hash<H: Hasher>(&self, state: &mut H) {
        state.write_usize(self.index);
    }
}
