//! Proves an equation from its parts: heads and tails, even and odd elements, components, the
//! values at any index or argument, the two cases of a condition. The goal decides how deep this goes.

use super::rules::Rules;
use super::session::{Session, is_series};
use super::work;
use crate::kernel::Builtin::{self, *};
use crate::kernel::{Equation, Inference, Law, Op, Sign, Term, Type};
use egg::Id;
use indexmap::IndexMap;
use itertools::Itertools;
use rustc_hash::{FxBuildHasher, FxHashSet};

/// How many pairs of arguments one round may try to equate.
const MAX_PAIRS: usize = 60;
/// The work of a first look at one pair.
const GLANCE: usize = 3_000;

type FxIndexMap<K, V> = IndexMap<K, V, FxBuildHasher>;

/// How often each kind of split may still be made on one path.
#[derive(Clone, Copy)]
pub struct Depth {
    pub tails: usize,
    pub halves: usize,
    pub cases: usize,
    /// Whether the equation is only a guess, and so gets no more than the splits that it shows.
    pub is_guess: bool,
}

/// What the streams in an equation are built from, below their point-wise operations.
#[derive(Default)]
pub struct Shape {
    pub has_cons: bool,
    pub has_interleave: bool,
    has_map: bool,
}

pub struct Splitter<'s, 'a> {
    pub session: &'s mut Session<'a>,
    pub rules: &'s Rules,
    failed: FxHashSet<(Option<Id>, Option<Id>)>,
    /// The first equation that could not be split further, and the way to it.
    pub dead_end: Option<(Vec<Builtin>, Equation)>,
    pub path: Vec<Builtin>,
}

impl Session<'_> {
    pub(super) fn shape<'t>(&self, terms: impl IntoIterator<Item = &'t Term>) -> Shape {
        let mut shape = Shape::default();
        let mut seen = FxHashSet::default();
        let mut stack: Vec<Term> = terms.into_iter().cloned().collect();
        while let Some(term) = stack.pop() {
            if !matches!(term.ty(), Type::Stream(_) | Type::Numeric(_))
                || !seen.insert(term.clone())
            {
                continue;
            }
            stack.extend(self.graph.views(&term).cloned());
            shape.has_cons |= term.is(Cons) || is_series(&term) || self.is_unfoldable(whole(&term));
            shape.has_interleave |= term.is(Interleave);
            let is_map = matches!(term.as_builtin(), Some((Map | Zip | Choose | If, _)));
            let has_order = matches!(term.as_builtin(), Some((Floor | Abs | Min | Max | Below, _)));
            shape.has_map |= is_map || has_order;
            if is_map || term.as_builtin().is_some_and(|(op, _)| op.is_arithmetic()) {
                stack.extend_from_slice(term.args());
            }
        }
        shape
    }
}

impl<'s, 'a> Splitter<'s, 'a> {
    pub fn new(session: &'s mut Session<'a>, rules: &'s Rules) -> Self {
        Splitter { session, rules, failed: FxHashSet::default(), dead_end: None, path: Vec::new() }
    }

    pub fn prove(&mut self, equation: &Equation, depth: Depth) -> bool {
        let goal = std::slice::from_ref(equation);
        if !self.session.add_sides(equation) {
            return false;
        }
        if self.session.graph.holds(equation) || self.session.settle(goal) {
            return true;
        }
        self.session.spend(4 * work::INSPECTION);
        let classes = equation.sides().map(|side| self.session.graph.class(side));
        if self.session.is_full() || !self.failed.insert(classes.into()) {
            return false;
        }
        let is_split = match equation.left.ty() {
            Type::Function(from, _) => self.at_any(Apply, *from, equation, depth),
            Type::Stream(_) => self.stream(equation, depth),
            Type::Numeric(_) => {
                (divisor(equation).is_some()
                    || self.goes_by_elements(&self.session.shape(equation.sides())))
                    && self.at_any(Element, Type::Num, equation, depth)
            }
            Type::Pair(..) => {
                [First, Second].iter().all(|part| self.part(&[*part], equation, depth))
                    && self.rejoin(Law::PairOfParts, equation)
            }
            _ => self.by_facts(equation),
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

    /// Tries to equate the arguments of equal operations, where splitting might, until `goals` hold.
    pub fn pair_arguments(&mut self, goals: &[Equation], horizon: usize, depth: Depth) -> bool {
        if self.session.is_full() {
            return false;
        }
        let (graph, uses_index) = (&self.session.graph, self.session.uses_index);
        let mut places: FxIndexMap<(&Op, usize, Type), FxIndexMap<Option<Id>, &Term>> =
            FxIndexMap::default();
        for term in graph.terms()[..horizon]
            .iter()
            .filter(|it| hides_arguments(it) || (uses_index && it.is(At)))
        {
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
        self.session.spend(2 * horizon + pairs.len());
        pairs.truncate(MAX_PAIRS);
        // Most pairs that are equal show it quickly, so all get a glance before any gets more.
        let (mut is_news, patience) = (false, self.session.patience);
        for work in [GLANCE, usize::MAX] {
            pairs.retain(|pair| {
                if [std::slice::from_ref(pair), goals]
                    .iter()
                    .any(|it| it.iter().all(|it| self.session.graph.holds(it)))
                {
                    return false;
                }
                self.session.patience = patience.min(self.session.spent().saturating_add(work));
                let is_proved = self.prove(pair, Depth { is_guess: true, ..depth });
                is_news |= is_proved;
                let is_cut_short = !is_proved && self.session.is_tired();
                if is_cut_short {
                    self.failed.clear();
                }
                is_cut_short
            });
            self.session.patience = patience;
        }
        self.session.unsettle();
        is_news
    }

    fn is_splittable(&self, term: &Term) -> bool {
        let shape = self.session.shape([term]);
        matches!(term.ty(), Type::Function(..) | Type::Pair(..))
            || shape.has_cons
            || shape.has_interleave
            || shape.has_map
            || (term.ty().is_numeric() && self.session.knows_order())
            || (self.session.agenda.has_conditions
                && self.session.condition_in(&self.session.reached([term])).is_some())
    }

    /// Whether the elements at an arbitrary index may show more than the streams do.
    fn goes_by_elements(&self, shape: &Shape) -> bool {
        shape.has_map || self.session.uses_index || self.session.knows_order()
    }

    fn stream(&mut self, equation: &Equation, depth: Depth) -> bool {
        let shape = self.session.shape(equation.sides());
        if divisor(equation).is_some() && self.at_any(At, Type::Num, equation, depth) {
            return true;
        }
        let may_halve = shape.has_interleave && depth.halves > 0;
        let may_shift = shape.has_cons && depth.tails > 0;
        if (may_halve || may_shift) && !self.part(&[Head], equation, depth) {
            return false;
        }
        let tails_first = may_shift && equation.sides().iter().any(|it| self.is_written_cons(it));
        (may_halve && self.halves(equation, depth))
            || (tails_first && self.tails(equation, depth))
            || (self.goes_by_elements(&shape) && self.at_any(At, Type::Num, equation, depth))
            || (may_shift && !tails_first && self.tails(equation, depth))
    }

    /// Whether the step itself spells out the stream's head and tail.
    fn is_written_cons(&self, stream: &Term) -> bool {
        let mut conses = self.session.graph.views(stream).filter(|view| view.is(Cons));
        conses.any(|cons| self.rules.roots.iter().any(|root| root.contains(cons)))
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
        let sign = if op == Apply { Sign::Any } else { Sign::Natural };
        let variable = self.session.arbitrary(ty, sign, equation.sides());
        let instance = equation.map(|side| op.of([side, &variable]));
        self.path.push(op);
        let is_proved = self.prove(&instance, depth);
        self.path.pop();
        if is_proved {
            self.session.assert(equation, Inference::Generalise(variable), vec![instance]);
        }
        is_proved
    }
}

/// The `a` of an equation that says `a ≠ 0`.
pub fn divisor(equation: &Equation) -> Option<&Term> {
    let a = equation.left.args().first().filter(|_| equation.left.is(Divide))?;
    (*equation == Equation::non_zero(a)).then_some(a)
}

/// The tuple that `term` is a component of, or else the term itself.
fn whole(term: &Term) -> &Term {
    if term.is(First) || term.is(Second) { whole(&term.args()[0]) } else { term }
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
