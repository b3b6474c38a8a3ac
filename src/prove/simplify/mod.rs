//! Puts terms into a form in which equal ones tend to look alike. It only guides the guesses, so
//! it may be incomplete, and may stop anywhere.

mod arithmetic;
mod assumed;
mod conditions;
mod matching;
mod observe;
mod obstacles;
mod residual;

pub use conditions::stream_condition;
pub use matching::Binding;
pub use observe::shows;
pub use obstacles::{Obstacle, Shape};

use crate::kernel::Builtin::{self, *};
use crate::kernel::{Assumption, Budget, Definitions, Equation, Normaliser, Symbol, Term, compute};
use crate::rewrite::{by_cases, lifted, reachable, unfolded};
use assumed::Assumed;
use rustc_hash::{FxHashMap, FxHashSet};

/// What one simplifier may do: terms visited, and products of coefficients.
const MAX_STEPS: usize = 80_000;
const MAX_ARITHMETIC: usize = 300_000;
/// So many parts of a term can be copied or compared in one step.
const SIZE_PER_STEP: u32 = 8;
/// Larger terms are left alone.
const MAX_SIZE: u32 = 2_000;

/// What a simplifier knows beside definitions and assumptions.
#[derive(Clone, Copy, Default)]
pub struct Knowledge<'a> {
    /// Each symbol with an argument in which it is taken to be linear.
    pub linear: &'a [(Symbol, usize)],
    /// Each is applied from left to right. One whose right side holds its left replaces a definition.
    pub laws: &'a [Equation],
}

pub struct Simplifier<'a> {
    pub definitions: &'a Definitions,
    knowledge: Knowledge<'a>,
    assumed: Assumed,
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
        knowledge: Knowledge<'a>,
    ) -> Self {
        let mut simplifier = Simplifier {
            definitions,
            knowledge,
            assumed: Assumed::default(),
            normaliser: Normaliser::new([], Budget(MAX_ARITHMETIC)),
            known: FxHashMap::default(),
            observing: Vec::new(),
            circular: FxHashSet::default(),
            steps: 0,
        };
        assumptions.iter().for_each(|assumption| simplifier.assume(assumption));
        simplifier
    }

    /// The work done so far, in terms visited.
    pub fn work(&self) -> usize {
        self.steps.min(MAX_STEPS) + (MAX_ARITHMETIC - self.normaliser.budget.0) / 4
    }

    pub fn simplify(&mut self, term: &Term) -> Term {
        if let Some(known) = self.known.get(term) {
            return known.clone();
        }
        if self.steps >= MAX_STEPS || term.size() > MAX_SIZE {
            return term.clone();
        }
        self.visit(term);
        let simple = match term.as_builtin() {
            Some((observer @ (Head | Tail), [stream])) => self.observe(observer, stream),
            Some((If, [condition, yes, no])) => self.conditional(condition, yes, no),
            _ => {
                let args: Vec<Term> = term.args().iter().map(|arg| self.simplify(arg)).collect();
                self.outermost(term.with_args(args))
            }
        };
        let simple = self.assumed.values.get(&simple).cloned().unwrap_or(simple);
        let simple = if simple.size() > MAX_SIZE { term.clone() } else { simple };
        self.known.insert(term.clone(), simple.clone());
        simple
    }

    /// What `call` unfolds to: by an assumption, by a law, or by its definition.
    pub fn body(&mut self, call: &Term) -> Option<Term> {
        if call.as_variable().is_some() {
            return self.assumed.definitions.get(call).cloned();
        }
        let law = self.knowledge.laws.iter().find(|law| law.left == *call);
        law.map(|law| law.right.clone()).or_else(|| self.definition(call))
    }

    /// The right-hand side of the equation that applies to `call`, as it is written.
    pub fn definition(&mut self, call: &Term) -> Option<Term> {
        let definitions = self.definitions;
        call.as_defined()?;
        let body = by_cases(call, definitions, |term| self.simplify(term))
            .or_else(|| unfolded(call, definitions))?;
        // In `f s = t where t = …`, the `t` has no name but `f s`.
        let local = is_local(&body).then(|| unfolded(&body, self.definitions)).flatten();
        Some(local.map_or(body.clone(), |local| {
            local.replace(&mut |term| (*term == body).then(|| call.clone()))
        }))
    }

    /// Pays for looking at `term`, which may take a pass over all of it.
    fn visit(&mut self, term: &Term) {
        self.steps += 1 + (term.size() / SIZE_PER_STEP) as usize;
    }

    /// The arguments of `term` are simple already.
    fn outermost(&mut self, term: Term) -> Term {
        if is_arithmetic(&term) || term.is(Convolve) || term.is(SeriesPower) {
            return self.arithmetic(&term);
        }
        let next = self.by_law(&term).or_else(|| match term.as_builtin() {
            Some((Map | Zip, _)) => lifted(&term, self.definitions),
            Some((Cons, [head, tail])) => self.folded(head, tail),
            Some((Interleave, [a, b])) => (a == b && is_constant(a)).then(|| a.clone()),
            Some((Replicate, _)) => self.by_cases(&term),
            Some((At, [stream, index])) => (compute(&term, self.definitions))
                .or_else(|| self.by_cases(&term))
                .or_else(|| self.even_element(stream, index)),
            Some((relation @ (Equal | Less), [a, b])) => self.comparison(relation, a, b),
            Some((Not, [inner])) if inner.is(Not) => Some(inner.args()[0].clone()),
            Some((Pair, [a, b])) if a.is(First) && *b == Second.of([&a.args()[0]]) => {
                Some(a.args()[0].clone())
            }
            Some((_, args))
                if args.iter().all(|arg| arg.as_number().is_some()) && !args.is_empty() =>
            {
                compute(&term, self.definitions)
            }
            Some((Floor | Div | Mod, _)) => self.without_whole_part(&term),
            // Written out, these are harder to read and no easier to compare.
            Some((Abs | Min | Max | Below, _)) => None,
            Some(_) => compute(&term, self.definitions),
            None => self.call(&term),
        });
        next.map_or(term, |next| self.simplify(&next))
    }

    fn call(&mut self, call: &Term) -> Option<Term> {
        let symbol = call.as_defined()?;
        let definition = self.definitions.get(symbol)?;
        let first = &definition.equations.first()?.right;
        // Of mutually recursive definitions, one may only hand over to another.
        let hands_over = || {
            definition.equations.len() == 1
                && first.as_defined().is_some()
                && !reachable(first.args(), self.definitions, |_| true).contains(symbol)
        };
        if (!definition.recursive || hands_over()) && !first.subterms().any(is_local) {
            return self.body(call);
        }
        let positions = self.knowledge.linear.iter().filter(|(own, _)| own == symbol);
        let expanded = positions.into_iter().find_map(|(_, at)| self.distributed(call, *at));
        // A stream that starts with `≺` could be unfolded for ever.
        let produces = |body: &Term| [Cons, Interleave].iter().any(|op| shows(*op, body));
        let body = |own: &mut Self| own.by_cases(call).or_else(|| own.decided(call));
        expanded.or_else(|| body(self).filter(|body| !produces(body)))
    }

    /// One step of a definition by cases, of `replicate` or of `!!`.
    fn by_cases(&mut self, call: &Term) -> Option<Term> {
        let definition = call.as_defined().and_then(|symbol| self.definitions.get(symbol));
        let has_cases = definition.is_none_or(|definition| definition.equations.len() > 1);
        has_cases.then(|| by_cases(call, self.definitions, |term| self.simplify(term)))?
    }

    /// The branch that is taken, if the definition starts with a condition whose value is known.
    fn decided(&mut self, call: &Term) -> Option<Term> {
        let body = unfolded(call, self.definitions)?;
        let (If, [condition, yes, no]) = body.as_builtin()? else { return None };
        match self.simplify(condition).as_builtin()? {
            (True, _) => Some(yes.clone()),
            (False, _) => Some(no.clone()),
            _ => None,
        }
    }

    /// The stream that has this head and this tail, if the tail names it.
    fn folded(&mut self, head: &Term, tail: &Term) -> Option<Term> {
        let whole = match tail.as_builtin() {
            Some((Tail, [whole])) => whole,
            _ if is_constant(tail) => tail,
            _ => return None,
        };
        (self.head(whole) == *head).then(|| whole.clone())
    }
}

/// Whether the outermost operation is one of the point-wise ring.
pub fn is_arithmetic(term: &Term) -> bool {
    let is_operation = |(op, _): (Builtin, _)| {
        matches!(op, Add | Subtract | Multiply | Divide | Power | Negate | Repeat)
    };
    term.ty().is_numeric() && term.as_builtin().is_some_and(is_operation)
}

pub fn is_constant(stream: &Term) -> bool {
    stream.as_number().is_some() || stream.is(Repeat)
}

/// Whether the term calls a definition that stands after a `where`.
fn is_local(term: &Term) -> bool {
    term.as_defined().is_some_and(|symbol| {
        symbol.name.starts_with(char::is_alphabetic) && symbol.name.contains('.')
    })
}
