//! Puts terms into a form in which equal ones tend to look alike. It only guides the guesses, so
//! it may be incomplete, and may stop anywhere.

mod arithmetic;
mod cases;
mod matching;
mod observe;
mod residual;

pub use matching::Binding;

use crate::kernel::{
    Assumption, Budget, Builtin, Definitions, Equation, Normaliser, Symbol, Term, compute,
};
use crate::search::{lifted, unfolded};
use rustc_hash::{FxHashMap, FxHashSet};

/// What one simplifier may do: terms visited, and products of coefficients.
const MAX_STEPS: usize = 30_000;
const MAX_ARITHMETIC: usize = 300_000;
/// Larger terms are left alone.
const MAX_SIZE: u32 = 2_000;

pub struct Simplifier<'a> {
    pub definitions: &'a Definitions,
    /// Each symbol with an argument in which it is taken to be linear.
    linear: &'a [(Symbol, usize)],
    /// Assumptions that give a variable a definition, or its tail a value.
    assumed: FxHashMap<Term, Term>,
    normaliser: Normaliser,
    known: FxHashMap<Term, Term>,
    /// The heads and tails that are being worked out, and those that led back to themselves.
    observing: Vec<Term>,
    circular: FxHashSet<Term>,
    steps: usize,
}

impl<'a> Simplifier<'a> {
    pub fn new(
        definitions: &'a Definitions,
        assumptions: &[Assumption],
        linear: &'a [(Symbol, usize)],
    ) -> Self {
        Simplifier {
            definitions,
            linear,
            assumed: assumptions.iter().filter_map(as_definition).collect(),
            normaliser: Normaliser::new([], Budget(MAX_ARITHMETIC)),
            known: FxHashMap::default(),
            observing: Vec::new(),
            circular: FxHashSet::default(),
            steps: 0,
        }
    }

    /// The work done so far, in terms visited.
    pub fn work(&self) -> usize {
        self.steps + (MAX_ARITHMETIC - self.normaliser.budget.0) / 4
    }

    pub fn simplify(&mut self, term: &Term) -> Term {
        if let Some(known) = self.known.get(term) {
            return known.clone();
        }
        if self.steps >= MAX_STEPS || term.size() > MAX_SIZE {
            return term.clone();
        }
        self.steps += 1;
        let simple = match term.as_builtin() {
            Some((observer @ (Builtin::Head | Builtin::Tail), [stream])) => {
                self.observe(observer, stream)
            }
            _ => {
                let args: Vec<Term> = term.args().iter().map(|arg| self.simplify(arg)).collect();
                self.outermost(term.with_args(args))
            }
        };
        let simple = if simple.size() > MAX_SIZE { term.clone() } else { simple };
        self.known.insert(term.clone(), simple.clone());
        simple
    }

    /// The right-hand side of the definition that applies to `call`, as it is written.
    pub fn body(&mut self, call: &Term) -> Option<Term> {
        if call.as_variable().is_some() {
            return self.assumed.get(call).cloned();
        }
        let body = unfolded(call, self.definitions).or_else(|| self.by_cases(call))?;
        // In `f s = t where t = …`, the `t` has no name but `f s`.
        let local = is_local(&body).then(|| unfolded(&body, self.definitions)).flatten();
        Some(local.map_or(body.clone(), |local| {
            local.replace(&mut |term| (*term == body).then(|| call.clone()))
        }))
    }

    /// The arguments of `term` are simple already.
    fn outermost(&mut self, term: Term) -> Term {
        if is_arithmetic(&term) || term.is(Builtin::Convolve) || term.is(Builtin::SeriesPower) {
            return self.arithmetic(&term);
        }
        let next = match term.as_builtin() {
            Some((Builtin::Map | Builtin::Zip, _)) => lifted(&term, self.definitions),
            Some((Builtin::Cons, [head, tail])) => self.folded(head, tail),
            Some((Builtin::Interleave, [a, b])) => (a == b && is_constant(a)).then(|| a.clone()),
            Some((Builtin::Replicate, _)) => self.replicated(&term),
            Some(_) => compute(&term, self.definitions),
            None => self.call(&term),
        };
        next.map_or(term, |next| self.simplify(&next))
    }

    fn call(&mut self, call: &Term) -> Option<Term> {
        let symbol = call.as_defined()?;
        let definition = self.definitions.get(symbol)?;
        let first = &definition.equations.first()?.right;
        // Of mutually recursive definitions, one may only hand over to another.
        let hands_over = definition.equations.len() == 1 && first.as_defined().is_some();
        if (!definition.recursive || hands_over) && !first.subterms().any(is_local) {
            return self.body(call);
        }
        let positions = self.linear.iter().filter(|(own, _)| own == symbol);
        let expanded = positions.into_iter().find_map(|(_, at)| self.distributed(call, *at));
        // A stream that starts with `≺` could be unfolded for ever.
        expanded.or_else(|| self.by_cases(call).filter(|body| !body.is(Builtin::Cons)))
    }

    /// The stream that has this head and this tail, if the tail names it.
    fn folded(&mut self, head: &Term, tail: &Term) -> Option<Term> {
        let whole = match tail.as_builtin() {
            Some((Builtin::Tail, [whole])) => whole,
            _ if is_constant(tail) => tail,
            _ => return None,
        };
        (self.head(whole) == *head).then(|| whole.clone())
    }
}

/// Whether the outermost operation is one of the point-wise ring.
pub fn is_arithmetic(term: &Term) -> bool {
    let is_operation = |(op, _): (Builtin, _)| op.is_arithmetic() || op == Builtin::Repeat;
    term.ty().is_numeric() && term.as_builtin().is_some_and(is_operation)
}

pub fn is_constant(stream: &Term) -> bool {
    stream.as_number().is_some() || stream.is(Builtin::Repeat)
}

/// Whether the term calls a definition that stands after a `where`.
fn is_local(term: &Term) -> bool {
    term.as_defined().is_some_and(|symbol| {
        symbol.name.starts_with(char::is_alphabetic) && symbol.name.contains('.')
    })
}

fn as_definition(assumption: &Assumption) -> Option<(Term, Term)> {
    let is_variable = |term: &Term| term.as_variable().is_some();
    let is_defined =
        |term: &Term| is_variable(term) || (term.is(Builtin::Tail) && is_variable(&term.args()[0]));
    match assumption {
        Assumption::Constant(stream) => Some((Builtin::Tail.of([stream]), stream.clone())),
        Assumption::Equation { bound, equation } if bound.is_empty() => {
            let ways = [equation.clone(), equation.flipped()];
            let Equation { left, right } = ways.into_iter().find(|way| is_defined(&way.left))?;
            Some((left, right))
        }
        _ => None,
    }
}
