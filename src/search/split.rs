//! Proves an equation from its parts: heads and tails, even and odd elements, the values at any
//! index or argument, the two cases of a condition. The goal decides how deep this goes.

use super::session::{Session, arbitrary, is_series};
use crate::kernel::Builtin::{self, *};
use crate::kernel::{Equation, Inference, Law, Op, Term, Type};
use egg::Id;
use indexmap::IndexMap;
use itertools::Itertools;
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};

/// How many pairs of arguments one round may try to equate.
const MAX_PAIRS: usize = 60;

type FxIndexMap<K, V> = IndexMap<K, V, FxBuildHasher>;

/// How often each kind of split may still be made on one path.
#[derive(Clone, Copy)]
pub struct Depth {
    pub tails: usize,
    pub halves: usize,
    pub cases: usize,
}

/// What the streams in an equation are built from, below their point-wise operations.
#[derive(Default)]
pub struct Shape {
    pub has_cons: bool,
    pub has_interleave: bool,
    has_map: bool,
}

pub struct Splitter<'s, 'a> {
    session: &'s mut Session<'a>,
    failed: FxHashSet<(Option<Id>, Option<Id>)>,
    /// The first equation that could not be split further, and the way to it.
    pub dead_end: Option<(Vec<Builtin>, Equation)>,
    path: Vec<Builtin>,
}

impl Session<'_> {
    pub(super) fn shape<'t>(&self, terms: impl IntoIterator<Item = &'t Term>) -> Shape {
        let mut shape = Shape::default();
        let mut seen = FxHashSet::default();
        let mut stack: Vec<Term> = terms.into_iter().cloned().collect();
        while let Some(term) = stack.pop() {
            if !term.ty().is_stream() || !seen.insert(term.clone()) {
                continue;
            }
            stack.extend(self.graph.views(&term).cloned());
            shape.has_cons |= term.is(Cons) || is_series(&term) || self.is_unfoldable(&term);
            shape.has_interleave |= term.is(Interleave);
            let is_map = matches!(term.as_builtin(), Some((Map | Zip | Choose | If, _)));
            shape.has_map |= is_map;
            if is_map || term.as_builtin().is_some_and(|(op, _)| op.is_arithmetic()) {
                stack.extend_from_slice(term.args());
            }
        }
        shape
    }
}

impl<'s, 'a> Splitter<'s, 'a> {
    pub fn new(session: &'s mut Session<'a>) -> Self {
        Splitter { session, failed: FxHashSet::default(), dead_end: None, path: Vec::new() }
    }

    pub fn prove(&mut self, equation: &Equation, depth: Depth) -> bool {
        let goal = std::slice::from_ref(equation);
        if !self.session.add_sides(equation) {
            return false;
        }
        if self.session.graph.holds(equation) || self.session.settle(goal) {
            return true;
        }
        let classes = equation.sides().map(|side| self.session.graph.class(side));
        if self.session.is_full() || !self.failed.insert(classes.into()) {
            return false;
        }
        let is_split = match equation.left.ty() {
            Type::Function(from, _) => self.at_any(Apply, *from, equation, depth),
            Type::Stream(_) => self.stream(equation, depth),
            _ => false,
        };
        let is_proved = (is_split || self.by_cases(equation, depth)) && self.session.settle(goal);
        // Far down the tails, or among the even elements, a reader would not know the terms again.
        let is_telling = !self.path.contains(&Evens) && !self.path.ends_with(&[Tail, Tail]);
        if !is_proved && is_telling && self.dead_end.is_none() {
            self.dead_end = Some((self.path.clone(), equation.clone()));
        }
        is_proved
    }

    /// Heads and tails, even if nothing in the equation calls for them.
    pub fn prove_by_tails(&mut self, equation: &Equation, depth: Depth) -> bool {
        let is_split = equation.left.ty().is_stream()
            && self.part(&[Head], equation, depth)
            && self.tails(equation, depth);
        is_split && self.session.settle(std::slice::from_ref(equation))
    }

    /// Tries to equate the arguments of equal operations, where splitting might.
    pub fn pair_arguments(&mut self, horizon: usize, depth: Depth) -> bool {
        if self.session.is_full() {
            return false;
        }
        let graph = &self.session.graph;
        let mut places: FxIndexMap<(&Op, usize, Type), FxIndexMap<Option<Id>, &Term>> =
            FxIndexMap::default();
        for term in graph.terms()[..horizon].iter().filter(|term| hides_arguments(term)) {
            for (position, arg) in term.args().iter().enumerate() {
                let position = if term.is(Convolve) { 0 } else { position };
                places
                    .entry((term.op(), position, arg.ty()))
                    .or_default()
                    .entry(graph.class(arg))
                    .or_insert(arg);
            }
        }
        let mut pairs = Vec::new();
        for arguments in places.values().filter(|arguments| arguments.len() > 1) {
            let arguments = arguments
                .values()
                .take(MAX_PAIRS)
                .map(|arg| (*arg, self.is_splittable(arg)))
                .collect_vec();
            let candidates = arguments
                .iter()
                .enumerate()
                .flat_map(|(i, b)| arguments[..i].iter().map(move |a| (a, b)));
            let candidates = candidates.filter(|(a, b)| a.1 || b.1).take(MAX_PAIRS);
            pairs.extend(candidates.map(|(a, b)| Equation::new(a.0.clone(), b.0.clone())));
        }
        pairs.sort_by_key(|pair| graph.age(&pair.right));
        let mut is_news = false;
        for pair in pairs.iter().take(MAX_PAIRS) {
            is_news |= !self.session.graph.holds(pair) && self.prove(pair, depth);
        }
        is_news
    }

    fn is_splittable(&self, term: &Term) -> bool {
        let shape = self.session.shape([term]);
        matches!(term.ty(), Type::Function(..))
            || shape.has_cons
            || shape.has_interleave
            || shape.has_map
            || self.with_conditions(term, &mut FxHashMap::default()).is_some()
    }

    fn stream(&mut self, equation: &Equation, depth: Depth) -> bool {
        let shape = self.session.shape(equation.sides());
        let may_halve = shape.has_interleave && depth.halves > 0;
        let may_shift = shape.has_cons && depth.tails > 0;
        if (may_halve || may_shift) && !self.part(&[Head], equation, depth) {
            return false;
        }
        (may_halve && self.halves(equation, depth))
            || (shape.has_map && self.at_any(At, Type::Num, equation, depth))
            || (may_shift && self.tails(equation, depth))
    }

    fn tails(&mut self, equation: &Equation, depth: Depth) -> bool {
        let depth = Depth { tails: depth.tails.saturating_sub(1), ..depth };
        self.part(&[Tail], equation, depth) && self.rejoin(Law::Extensionality, equation)
    }

    fn halves(&mut self, equation: &Equation, depth: Depth) -> bool {
        let depth = Depth { halves: depth.halves - 1, ..depth };
        self.part(&[Evens], equation, depth)
            && self.part(&[Tail, Evens], equation, depth)
            && self.rejoin(Law::Unzip, equation)
    }

    fn part(&mut self, observers: &[Builtin], equation: &Equation, depth: Depth) -> bool {
        let graph = &self.session.graph;
        let observed = observers.iter().fold(equation.clone(), |equation, op| {
            equation.map(|side| graph.shared(&op.of([side])))
        });
        self.path.extend(observers);
        let is_proved = self.prove(&observed, depth);
        self.path.truncate(self.path.len() - observers.len());
        is_proved
    }

    /// With both sides written by their parts, congruence does the rest.
    fn rejoin(&mut self, law: Law, equation: &Equation) -> bool {
        equation.sides().into_iter().for_each(|side| self.session.apply_law(law, [side]));
        true
    }

    fn at_any(&mut self, op: Builtin, ty: Type, equation: &Equation, depth: Depth) -> bool {
        let variable = arbitrary(ty, op == At, equation.sides());
        let instance = equation.map(|side| op.of([side, &variable]));
        self.path.push(op);
        let is_proved = self.prove(&instance, depth);
        self.path.pop();
        if is_proved {
            self.session.assert(equation, Inference::Generalise(variable), vec![instance]);
        }
        is_proved
    }

    fn by_cases(&mut self, equation: &Equation, depth: Depth) -> bool {
        let mut known = FxHashMap::default();
        let open = equation
            .map(|side| self.with_conditions(side, &mut known).unwrap_or_else(|| side.clone()));
        let is_undecided = |term: &&Term| {
            is_condition(term)
                && known
                    .get(&self.session.graph.class(term))
                    .is_some_and(|open| open.as_ref() == Some(*term))
        };
        let condition = open
            .sides()
            .into_iter()
            .flat_map(Term::subterms)
            .filter(is_undecided)
            .min_by_key(|term| term.size());
        let Some(condition) = condition.filter(|_| depth.cases > 0).cloned() else {
            return false;
        };
        let depth = Depth { cases: depth.cases - 1, ..depth };
        let when_false = open.in_case(&condition, false);
        let mut when_true =
            std::iter::once(open.in_case(&condition, true)).chain(open.where_equal(&condition));
        let when_true = when_true.find(|case| self.prove(case, depth));
        let Some(when_true) = when_true.filter(|_| self.prove(&when_false, depth)) else {
            return false;
        };
        self.session.assert(&open, Inference::Cases(condition), vec![when_true, when_false]);
        true
    }

    /// A term equal to `term` in which its undecided conditions show, equal ones spelt alike.
    /// `None` if it has none.
    fn with_conditions(
        &self,
        term: &Term,
        known: &mut FxHashMap<Option<Id>, Option<Term>>,
    ) -> Option<Term> {
        let graph = &self.session.graph;
        let class = graph.class(term);
        if !self.session.agenda.has_conditions {
            return None;
        }
        if let Some(known) = known.get(&class) {
            return known.clone();
        }
        known.insert(class, None);
        let forms = || std::iter::once(term).chain(graph.views(term));
        if forms().any(|form| form.is(True) || form.is(False)) {
            return None;
        }
        let forms = forms().sorted_by_key(|form| !is_connective(form)).collect_vec();
        let open = forms
            .iter()
            .filter(|form| term.ty() != Type::Bool || is_connective(form))
            .find_map(|form| {
                let args =
                    form.args().iter().map(|arg| self.with_conditions(arg, known)).collect_vec();
                let is_open = args.iter().any(Option::is_some) && form.size() < 2_000;
                is_open.then(|| {
                    form.with_args(
                        args.into_iter()
                            .zip(form.args())
                            .map(|(open, arg)| open.unwrap_or_else(|| arg.clone())),
                    )
                })
            });
        let open =
            open.or_else(|| graph.members(term).find(|member| is_condition(member)).cloned());
        known.insert(class, open.clone());
        open
    }
}

fn is_connective(term: &Term) -> bool {
    matches!(term.as_builtin(), Some((If | Not | And | Or, _)))
}

fn is_condition(term: &Term) -> bool {
    term.ty() == Type::Bool && !is_connective(term) && !term.is(True) && !term.is(False)
}

/// Whether splitting the term itself does not get at its arguments.
fn hides_arguments(term: &Term) -> bool {
    match term.as_builtin() {
        Some((op, _)) => matches!(
            op,
            Apply
                | Convolve
                | Recip
                | SeriesPower
                | Prepend
                | ListCons
                | Append
                | Replicate
                | Length
        ),
        None => true,
    }
}
