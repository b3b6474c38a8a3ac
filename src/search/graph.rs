//! The e-graph. Each id stands for one concrete term, and each union for one kernel step, so
//! that egg's explanations can be turned into certificates.

use super::solver::Combination;
use crate::kernel::{Builtin, Equation, Formula, Inference, Op, Ring, Term, Type};
use egg::{Analysis, DidMerge, EGraph, Explanation, Id, Language, Symbol};
use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap};
use smallvec::{SmallVec, smallvec};
use std::rc::Rc;

#[derive(Clone)]
pub struct Graph {
    egraph: EGraph<Node, Classes>,
    terms: Vec<Term>,
    /// For each term, through how many views it was reached; and that number for new terms.
    generations: Vec<usize>,
    pub generation: usize,
    ids: FxHashMap<Term, Id>,
    operations: IndexSet<(Op, Type), FxBuildHasher>,
    unions: Vec<Rc<(Equation, Reason)>>,
    /// How many terms became views after they were added.
    marked: usize,
    /// `False` and `True`.
    truths: [Option<Id>; 2],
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

#[derive(Clone, Default)]
struct Classes {
    /// Pairs of terms that congruence has merged since they were last taken.
    congruent: Vec<(Id, Id)>,
    /// The watchers whose class has gained a view since they were last taken.
    woken: Vec<usize>,
}

#[derive(Clone, Debug)]
struct Class {
    members: SmallVec<[Id; 2]>,
    /// The members that are worth looking into for the class's head, tail or value.
    views: SmallVec<[Id; 2]>,
    watchers: SmallVec<[usize; 2]>,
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
            marked: 0,
            truths: [None; 2],
        }
    }

    /// All terms, oldest first.
    pub fn terms(&self) -> &[Term] {
        &self.terms
    }

    /// Grows with every change.
    pub fn version(&self) -> usize {
        self.terms.len() + self.unions.len() + self.marked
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
        if let Some((value @ (Builtin::True | Builtin::False), _)) = term.as_builtin() {
            self.truths[usize::from(value == Builtin::True)] = Some(id);
        }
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
        let class = &mut self.egraph[id].data;
        if !class.views.contains(&id) {
            class.views.push(id);
            let watchers = class.watchers.clone();
            self.egraph.analysis.woken.extend(watchers);
            self.marked += 1;
        }
    }

    /// Wakes `watcher` now, and whenever the class of `term` gains a view.
    pub fn watch_views(&mut self, term: &Term, watcher: usize) {
        let id = self.add(term);
        self.egraph[id].data.watchers.push(watcher);
        self.egraph.analysis.woken.push(watcher);
    }

    pub fn take_woken(&mut self) -> Vec<usize> {
        let mut woken = std::mem::take(&mut self.egraph.analysis.woken);
        woken.sort_unstable();
        woken.dedup();
        woken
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
        self.unions.push(Rc::new((equation.clone(), reason)));
        true
    }

    pub fn is_clean(&self) -> bool {
        self.egraph.clean
    }

    /// Closes the graph under congruence, in time linear in its size.
    pub fn rebuild(&mut self) {
        // egg times this for its log, and a real clock would first spin for 3 ms to calibrate.
        thread_local!(static STOPPED: quanta::Clock = quanta::Clock::mock().0);
        STOPPED.with(|clock| quanta::with_clock(clock, || self.egraph.rebuild()));
    }

    /// The equations between numeric terms that congruence has given since they were last taken.
    pub fn take_congruent(&mut self) -> Formula {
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

    pub fn unions(&self) -> usize {
        self.unions.len()
    }

    /// The union that an explanation names, and how many came before it.
    pub fn union_named(&self, name: Symbol) -> Option<(usize, &(Equation, Reason))> {
        let index = name.as_str().parse::<usize>().ok()?;
        Some((index, self.unions.get(index)?))
    }

    /// The value of a condition, if it is known.
    pub fn truth(&self, condition: &Term) -> Option<bool> {
        let class = self.class(condition)?;
        [true, false].into_iter().find(|value| {
            self.truths[usize::from(*value)].map(|id| self.egraph.find(id)) == Some(class)
        })
    }

    pub fn is_absurd(&self) -> bool {
        matches!(self.truths, [Some(a), Some(b)] if self.egraph.find(a) == self.egraph.find(b))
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
    matches!(op, Builtin::Head | Builtin::Tail | Builtin::Evens | Builtin::At | Builtin::Element)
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
        Class { members: smallvec![id], views: SmallVec::new(), watchers: SmallVec::new() }
    }

    fn merge(&mut self, into: &mut Class, from: Class) -> DidMerge {
        self.congruent.push((from.members[0], into.members[0]));
        for (gaining, other) in [(&*into, &from), (&from, &*into)] {
            if !other.views.is_empty() {
                self.woken.extend(&gaining.watchers);
            }
        }
        into.watchers.extend(from.watchers);
        into.members.extend(from.members);
        into.views.extend(from.views);
        // A class's data does not depend on its children's, so there is nothing to propagate.
        DidMerge(false, false)
    }
}
