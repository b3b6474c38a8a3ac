//! The e-graph. Each id stands for one concrete term, and each union for one kernel step, so
//! that egg's explanations can be turned into certificates.

use super::solver::Combination;
use crate::kernel::{Builtin, Equation, Formula, Inference, Op, Ring, Term, Type};
use egg::{Analysis, DidMerge, EGraph, Explanation, Id, Language, Symbol};
use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap};
use smallvec::{SmallVec, smallvec};

pub struct Graph {
    egraph: EGraph<Node, Classes>,
    terms: Vec<Term>,
    /// For each term, through how many views it was reached; and that number for new terms.
    generations: Vec<usize>,
    pub generation: usize,
    ids: FxHashMap<Term, Id>,
    operations: IndexSet<(Op, Type), FxBuildHasher>,
    unions: Vec<(Equation, Reason)>,
}

/// Why two terms were merged.
pub enum Reason {
    /// An inference, from equations that held in the graph already.
    Inference(Inference, Formula),
    /// Expanded only if the proof needs it.
    Arithmetic(Ring, Combination),
}

#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Node {
    operation: usize,
    children: SmallVec<[Id; 2]>,
}

#[derive(Default)]
struct Classes {
    /// Pairs of terms that congruence has merged since they were last taken.
    congruent: Vec<(Id, Id)>,
}

#[derive(Debug)]
struct Class {
    members: SmallVec<[Id; 2]>,
    /// The members that are worth looking into for the class's head, tail or value.
    views: SmallVec<[Id; 2]>,
}

impl Graph {
    pub fn new() -> Graph {
        let egraph = EGraph::new(Classes::default());
        Graph {
            egraph: egraph.with_explanations_enabled().without_explanation_length_optimization(),
            terms: Vec::new(),
            generations: Vec::new(),
            generation: 0,
            ids: FxHashMap::default(),
            operations: IndexSet::default(),
            unions: Vec::new(),
        }
    }

    /// All terms, oldest first.
    pub fn terms(&self) -> &[Term] {
        &self.terms
    }

    /// Grows with every change.
    pub fn version(&self) -> usize {
        self.terms.len() + self.unions.len()
    }

    pub fn add(&mut self, term: &Term) -> Id {
        if let Some(id) = self.ids.get(term) {
            return *id;
        }
        let children = term.args().iter().map(|arg| self.add(arg)).collect();
        let operation = self.operations.insert_full((term.op().clone(), term.ty())).0;
        let id = self.egraph.add_uncanonical(Node { operation, children });
        self.terms.push(term.clone());
        self.generations.push(self.generation);
        self.ids.insert(term.clone(), id);
        let class = self.egraph.find(id);
        if class != id {
            let twin = self.egraph[class].data.members[0];
            self.egraph.analysis.congruent.push((id, twin));
        } else if is_view(term) {
            self.egraph[class].data.views.push(id);
        }
        id
    }

    /// The graph's own copy of `term`, which is quick to compare with the others.
    pub fn shared(&self, term: &Term) -> Term {
        self.age(term).map_or(term, |age| &self.terms[age]).clone()
    }

    pub fn age(&self, term: &Term) -> Option<usize> {
        self.ids.get(term).map(|id| usize::from(*id))
    }

    pub fn generation_of(&self, term: &Term) -> usize {
        self.age(term).map_or(0, |age| self.generations[age])
    }

    pub fn class(&self, term: &Term) -> Option<Id> {
        self.ids.get(term).map(|id| self.egraph.find(*id))
    }

    /// A term with the same operation, on arguments that are equal to those of `term`.
    pub fn congruent(&self, term: &Term) -> Option<&Term> {
        let operation = self.operations.get_index_of(&(term.op().clone(), term.ty()))?;
        let children = term.args().iter().map(|arg| self.class(arg)).collect::<Option<_>>()?;
        self.egraph.lookup(Node { operation, children }).map(|id| &self.terms[usize::from(id)])
    }

    pub fn equal(&self, a: &Term, b: &Term) -> bool {
        a == b || self.class(a).is_some_and(|class| Some(class) == self.class(b))
    }

    pub fn holds(&self, equation: &Equation) -> bool {
        self.equal(&equation.left, &equation.right)
    }

    /// The terms equal to `term`, without most of those that differ only by equal arguments.
    pub fn members(&self, term: &Term) -> impl Iterator<Item = &Term> {
        let members = self.class(term).map_or(&[][..], |class| &self.egraph[class].data.members);
        members.iter().map(|id| &self.terms[usize::from(*id)])
    }

    pub fn views(&self, term: &Term) -> impl ExactSizeIterator<Item = &Term> {
        let views = self.class(term).map_or(&[][..], |class| &self.egraph[class].data.views);
        views.iter().map(|id| &self.terms[usize::from(*id)])
    }

    pub fn mark_view(&mut self, term: &Term) {
        let id = self.add(term);
        let views = &mut self.egraph[id].data.views;
        if !views.contains(&id) {
            views.push(id);
        }
    }

    /// The operation and the classes of the arguments: the same for congruent terms.
    pub fn node(&mut self, term: &Term) -> Node {
        let id = self.add(term);
        self.egraph.id_to_node(id).clone().map_children(|child| self.egraph.find(child))
    }

    /// Merges the sides of `equation`, and tells whether that is news.
    pub fn union(&mut self, equation: &Equation, reason: Reason) -> bool {
        let (left, right) = (self.add(&equation.left), self.add(&equation.right));
        if self.egraph.find(left) == self.egraph.find(right) {
            return false;
        }
        let congruent = self.egraph.analysis.congruent.len();
        self.egraph.union_trusted(left, right, label(self.unions.len()));
        self.egraph.analysis.congruent.truncate(congruent);
        self.unions.push((equation.clone(), reason));
        true
    }

    /// Closes the graph under congruence, and gives the equations between numeric terms that follow.
    pub fn rebuild(&mut self) -> Formula {
        if !self.egraph.clean {
            self.egraph.rebuild();
        }
        let term = |id: Id| &self.terms[usize::from(id)];
        let pairs =
            self.egraph.analysis.congruent.drain(..).filter(|(a, _)| term(*a).ty().is_numeric());
        pairs.map(|(a, b)| Equation::new(term(a).clone(), term(b).clone())).collect()
    }

    /// `None` unless the equation holds.
    pub fn explain(&mut self, equation: &Equation) -> Option<Explanation<Node>> {
        let (left, right) = (*self.ids.get(&equation.left)?, *self.ids.get(&equation.right)?);
        self.holds(equation).then(|| self.egraph.explain_id_equivalence(left, right))
    }

    /// The union that an explanation names.
    pub fn union_named(&self, name: Symbol) -> Option<&(Equation, Reason)> {
        self.unions.get(name.as_str().parse::<usize>().ok()?)
    }
}

/// Arithmetic in either ring is looked into only where an equation calls for it: the graph is
/// full of other spellings of it.
fn is_view(term: &Term) -> bool {
    use Builtin::{Convolve, SeriesDivide, SeriesPower};
    !term.as_builtin().is_some_and(|(op, _)| {
        op.is_arithmetic() || is_observer(op) || matches!(op, Convolve | SeriesDivide | SeriesPower)
    })
}

pub fn is_observer(op: Builtin) -> bool {
    matches!(op, Builtin::Head | Builtin::Tail | Builtin::Evens | Builtin::At)
}

/// egg names unions by symbols, which are interned behind a global lock.
fn label(index: usize) -> Symbol {
    thread_local!(static LABELS: std::cell::RefCell<Vec<Symbol>> = const { std::cell::RefCell::new(Vec::new()) });
    LABELS.with_borrow_mut(|labels| {
        for next in labels.len()..=index {
            labels.push(next.to_string().into());
        }
        labels[index]
    })
}

impl Language for Node {
    type Discriminant = usize;

    fn discriminant(&self) -> usize {
        self.operation
    }

    fn matches(&self, other: &Node) -> bool {
        self.operation == other.operation && self.children.len() == other.children.len()
    }

    fn children(&self) -> &[Id] {
        &self.children
    }

    fn children_mut(&mut self) -> &mut [Id] {
        &mut self.children
    }
}

impl Analysis<Node> for Classes {
    type Data = Class;

    fn make(_: &mut EGraph<Node, Classes>, _: &Node, id: Id) -> Class {
        Class { members: smallvec![id], views: SmallVec::new() }
    }

    fn merge(&mut self, into: &mut Class, from: Class) -> DidMerge {
        self.congruent.push((from.members[0], into.members[0]));
        into.members.extend(from.members);
        into.views.extend(from.views);
        // A class's data does not depend on its children's, so there is nothing to propagate.
        DidMerge(false, false)
    }
}
