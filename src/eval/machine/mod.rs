//! The lazy evaluator.
//!
//! A term becomes a graph in which equal operations on equal arguments are one node, so a recursive
//! call finds the node, and the elements, of the call that it stands in. Evaluation has two moves:
//! `resolve` finds a node's outermost form, and `element` finds one element of a stream.
//!
//! The graph has no types. A number is a constant stream of which only element 0 is ever asked
//! for, so an overloaded definition needs no instantiation.

mod arithmetic;
mod element;
mod observe;
mod resolve;
mod series;
mod support;
mod watch;

pub use observe::INNER_ELEMENTS;
pub use watch::{Dependency, Recursion};

use super::Number;
use super::budget::{Budget, EvalError, MAX_EVALUATION_DEPTH, Outcome};
use crate::kernel::{Builtin, Definitions, Op, Symbol, Term};
use indexmap::{IndexMap, IndexSet};
use rustc_hash::{FxBuildHasher, FxHashMap};
use smallvec::SmallVec;
use support::Support;

/// The words that a node takes up.
const NODE_WORK: usize = 20;

pub struct Machine<'a> {
    pub budget: Budget,
    /// The values of the free variables of the terms that are loaded next.
    pub variables: FxHashMap<Term, Handle>,
    definitions: &'a Definitions,
    nodes: IndexMap<Node, State, FxBuildHasher>,
    numbers: IndexSet<Number, FxBuildHasher>,
    symbols: IndexSet<Symbol, FxBuildHasher>,
    bodies: IndexSet<Term, FxBuildHasher>,
    watch: Option<watch::Watch<'a>>,
    depth: u32,
}

/// A value, evaluated or not. Equal handles have equal values, and equal evaluated numbers have
/// equal handles.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Handle {
    Small(i32),
    Number(u32),
    Bool(bool),
    Node(u32),
}

pub type Handles = SmallVec<[Handle; 3]>;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Node {
    pub kind: Kind,
    pub args: Handles,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Kind {
    Builtin(Builtin),
    /// The definition at this position in `symbols`.
    Call(u32),
    /// The lambda at this position in `bodies`, with what it captures.
    Closure(u32),
    Unknown,
    /// A stream without this many elements.
    Drop(usize),
    /// The element of a stream at this index.
    Element(usize),
    /// The value that a function takes to itself.
    FixedPoint,
    /// 1, 2, 3, …
    Counting,
    /// The pseudo-random stream with this seed, of naturals from 1 to the bound.
    Noise {
        seed: u32,
        bound: u32,
    },
    /// Stands for every value at once: whatever depends on it fails to evaluate.
    Opaque(u32),
    /// The unfolding of the given call, whose elements the watch keeps track of.
    Watched(u32),
}

struct State {
    resolved: Memo,
    elements: Vec<Memo>,
    /// For `≺`: the stream that follows `elements`.
    rest: Handle,
    support: Option<Support>,
}

#[derive(Clone, Copy)]
enum Memo {
    Missing,
    Pending,
    Known(Handle),
}

/// What the variables and slots of a body stand for.
#[derive(Default)]
struct Scope<'s> {
    parameters: &'s [(&'s Term, Handle)],
    slots: &'s [Handle],
}

impl<'a> Machine<'a> {
    pub fn new(definitions: &'a Definitions, budget: Budget) -> Self {
        Machine {
            budget,
            variables: FxHashMap::default(),
            definitions,
            nodes: IndexMap::default(),
            numbers: IndexSet::default(),
            symbols: IndexSet::default(),
            bodies: IndexSet::default(),
            watch: None,
            depth: 0,
        }
    }

    /// The term under the current values of the variables, not yet evaluated.
    pub fn load(&mut self, term: &Term) -> Outcome<Handle> {
        if term.is_too_large() {
            return Err(EvalError::TermTooLarge);
        }
        self.build(term, &Scope::default())
    }

    pub fn builtin(&mut self, builtin: Builtin, args: &[Handle]) -> Outcome<Handle> {
        match (builtin, args) {
            (Builtin::True, _) => Ok(Handle::Bool(true)),
            (Builtin::False, _) => Ok(Handle::Bool(false)),
            (Builtin::Head, [stream]) => self.make(Kind::Element(0), &[*stream]),
            (Builtin::Tail, [stream]) => self.dropped(*stream, 1),
            _ => match arithmetic::on_small_numbers(builtin, args) {
                Some(number) => Ok(number),
                None => self.make(Kind::Builtin(builtin), args),
            },
        }
    }

    pub fn make(&mut self, kind: Kind, args: &[Handle]) -> Outcome<Handle> {
        self.budget.spend(2)?;
        let node = Node { kind, args: Handles::from_slice(args) };
        if let Some(id) = self.nodes.get_index_of(&node) {
            return Ok(Handle::Node(id as u32));
        }
        self.budget.spend(NODE_WORK + args.len())?;
        let id = u32::try_from(self.nodes.len()).map_err(|_| EvalError::OutOfWork)?;
        let rest = Handle::Node(id);
        self.nodes
            .insert(node, State { resolved: Memo::Missing, elements: vec![], rest, support: None });
        Ok(Handle::Node(id))
    }

    /// The operation behind a handle, as it was built.
    pub fn node(&self, handle: Handle) -> Option<Node> {
        let Handle::Node(id) = handle else { return None };
        Some(self.node_at(id))
    }

    pub fn node_at(&self, id: u32) -> Node {
        let (node, _) = self.nodes.get_index(id as usize).expect("nodes are never removed");
        Node { kind: node.kind, args: Handles::from_slice(&node.args) }
    }

    fn state(&mut self, id: u32) -> &mut State {
        &mut self.nodes[id as usize]
    }

    fn build(&mut self, term: &Term, scope: &Scope) -> Outcome<Handle> {
        self.budget.spend(1 + scope.parameters.len() / 8)?;
        let mut args = Handles::new();
        for arg in term.args() {
            args.push(self.build(arg, scope)?);
        }
        let kind = match term.op() {
            Op::Number(value) => return self.store(value.clone().into()),
            Op::Variable(variable) => {
                let parameter = scope.parameters.iter().find(|(parameter, _)| *parameter == term);
                let value = parameter.map(|(_, value)| value).or_else(|| self.variables.get(term));
                return value.copied().ok_or_else(|| EvalError::NoValue(variable.name.clone()));
            }
            Op::Slot(slot) => {
                return scope.slots.get(*slot as usize).copied().ok_or(EvalError::IllTyped);
            }
            Op::Builtin(builtin) => return self.builtin(*builtin, &args),
            Op::Defined(symbol) => Kind::Call(position(&mut self.symbols, symbol)),
            Op::Lambda(body) => {
                // Looking up a copy of a known body compares the two.
                self.budget.spend(body.size() as usize / 4)?;
                Kind::Closure(position(&mut self.bodies, body))
            }
            Op::Unknown => Kind::Unknown,
        };
        self.make(kind, &args)
    }

    /// Counts tails in place of nesting them, so that any element is one step away.
    fn dropped(&mut self, stream: Handle, count: usize) -> Outcome<Handle> {
        let Some(node) = self.node(stream) else { return Ok(stream) };
        match (node.kind, &node.args[..]) {
            (Kind::Builtin(Builtin::Repeat), _) => Ok(stream),
            (Kind::Builtin(Builtin::Cons), &[_, tail]) if count == 1 => Ok(tail),
            (Kind::Drop(earlier), &[whole]) => self.make(Kind::Drop(earlier + count), &[whole]),
            _ => self.make(Kind::Drop(count), &[stream]),
        }
    }

    /// Runs one level of the evaluation.
    fn nested<T>(&mut self, level: impl FnOnce(&mut Self) -> Outcome<T>) -> Outcome<T> {
        if self.depth == MAX_EVALUATION_DEPTH {
            return Err(EvalError::TooDeep);
        }
        self.budget.spend(2)?;
        self.depth += 1;
        let result = level(self);
        self.depth -= 1;
        result
    }

    /// Computes what `place` is to hold only once. A failure is forgotten, since a later attempt
    /// may have more budget.
    fn memoised(
        &mut self,
        place: impl Fn(&mut Self) -> &mut Memo,
        compute: impl FnOnce(&mut Self) -> Outcome<Handle>,
    ) -> Outcome<Handle> {
        let memo = place(self);
        match *memo {
            Memo::Known(value) => return Ok(value),
            Memo::Pending => return Err(EvalError::Circular),
            Memo::Missing => *memo = Memo::Pending,
        }
        let result = self.nested(compute);
        *place(self) = result.as_ref().map_or(Memo::Missing, |value| Memo::Known(*value));
        result
    }
}

fn position<T: Clone + Eq + std::hash::Hash>(
    set: &mut IndexSet<T, FxBuildHasher>,
    item: &T,
) -> u32 {
    set.get_index_of(item).unwrap_or_else(|| set.insert_full(item.clone()).0) as u32
}
