//! The order in which a search tries its means.

use super::extract::Extraction;
use super::instances::{Origin, Pattern, Scope};
use super::session::{Session, is_series};
use super::split::{Depth, Splitter};
use super::symbols::reachable;
use super::{Exhausted, Limits, Means, Problem, Stuck};
use crate::kernel::{
    Assumption, Budget, Builtin, Certificate, Equation, Inference, Law, Op, Polynomial, Ring, Rule,
    Source, Term, Type,
};

use itertools::Itertools;

/// Rounds of instances: when only the parts of a rule that fix all its variables are looked for,
/// and when anything is tried.
const FOCUSED_ROUNDS: usize = 10;
const THOROUGH_ROUNDS: usize = 4;
/// In so many rounds, all calls of the hint's definitions are unfolded; later, only on demand.
const UNFOLDING_ROUNDS: usize = 2;
/// How many conditions one path of a case split may decide.
const MAX_CASES: usize = 64;
const ROUNDS_BEFORE_SPLITTING: usize = 2;
const EARLY_TERMS: usize = 200;
/// Large steps get more room than `Limits::guesses`.
const ROOM_PER_TERM: usize = 10;
const HASTY_ROOM_PER_TERM: usize = 3;
/// How many instances a round tries hard to establish the conditions of.
const MAX_CONDITIONALS: usize = 24;

pub fn search(problem: &Problem, means: &Means) -> Result<Certificate, Stuck> {
    let mut focused = Attempt::new(problem, means, false);
    if focused.run() {
        return focused.certificate();
    }
    let stuck = focused.stuck();
    if means.rules.is_empty() || !problem.limits.thorough || stuck.exhausted.is_some() {
        return Err(stuck);
    }
    let mut thorough = Attempt::new(problem, means, true);
    if thorough.run() {
        return thorough.certificate();
    }
    let open_conditions = [stuck.open_conditions, thorough.open_conditions()].concat();
    Err(Stuck { open_conditions, ..stuck })
}

struct Attempt<'a> {
    problem: &'a Problem<'a>,
    means: &'a Means,
    thorough: bool,
    session: Session<'a>,
    /// What holds whatever the hint says, and what it adds.
    background: Vec<Pattern>,
    patterns: Vec<Pattern>,
    roots: Vec<Term>,
    depth: Depth,
    dead_end: Option<(Vec<Builtin>, Equation)>,
    splits: usize,
}

impl<'a> Attempt<'a> {
    fn new(problem: &'a Problem<'a>, means: &'a Means, thorough: bool) -> Attempt<'a> {
        let Problem { theory, goal, given, goals, limits } = *problem;
        let definitions = &theory.definitions;
        let of_rule = |source: &Source, choices: &[(Term, Term)]| {
            Some(Pattern::new(
                Origin::Rule(source.clone()),
                theory.rule(goal, source)?,
                choices,
                definitions,
            ))
        };
        let of_equation = |inference: Inference, equation: &Equation| {
            let rule =
                Rule { variables: vec![], conditions: vec![], conclusions: vec![equation.clone()] };
            Pattern::new(Origin::Equation(inference), rule, &[], definitions)
        };
        let standing = goal
            .assumptions
            .iter()
            .positions(|assumption| !matches!(assumption, Assumption::Equation { .. }));
        let mut background =
            standing.filter_map(|index| of_rule(&Source::Assumption(index), &[])).collect_vec();
        background.extend(given.iter().map(|equation| of_equation(Inference::Given, equation)));
        let mut patterns = means
            .rules
            .iter()
            .filter_map(|(source, choices)| of_rule(source, choices))
            .collect_vec();
        patterns.extend(
            means
                .lemmas
                .iter()
                .enumerate()
                .map(|(index, lemma)| of_equation(Inference::Lemma(index), lemma)),
        );

        let roots = goals.iter().chain(given).flat_map(Equation::sides).cloned().collect_vec();
        let mut visible = roots
            .iter()
            .chain(background.iter().chain(&patterns).flat_map(Pattern::terms))
            .collect_vec();
        let is_open = |symbol: &_| {
            means.definitions.contains(symbol)
                || definitions.get(symbol).is_some_and(|own| !own.recursive)
        };
        let symbols = reachable(visible.iter().copied(), definitions, is_open);
        let bodies = symbols
            .iter()
            .filter(|symbol| is_open(symbol))
            .filter_map(|symbol| definitions.get(symbol));
        let own = roots.len();
        visible.extend(
            bodies.flat_map(|definition| &definition.equations).map(|equation| &equation.right),
        );
        let uses_series = visible.iter().flat_map(|term| term.subterms_and_bodies()).any(is_series);
        let nesting = |op: Builtin| {
            let deepest =
                |terms: &[&Term]| terms.iter().map(|term| nesting(op, term)).max().unwrap_or(0);
            deepest(&visible[..own]) + deepest(&visible[own..])
        };
        let depth = Depth {
            tails: nesting(Builtin::Cons) + 1,
            halves: nesting(Builtin::Interleave).min(6),
            cases: MAX_CASES,
        };
        let max_generation = 4 + 2 * (depth.tails + depth.halves + nesting(Builtin::Tail));
        let session = Session::new(definitions, uses_series, max_generation, limits);
        Attempt {
            problem,
            means,
            thorough,
            session,
            background,
            patterns,
            roots,
            depth,
            dead_end: None,
            splits: 0,
        }
    }

    fn run(&mut self) -> bool {
        let goals = self.problem.goals;
        if goals.iter().all(|goal| goal.left == goal.right) {
            return true;
        }
        for goal in goals {
            self.session.add_sides(goal);
        }
        self.background.iter_mut().for_each(|pattern| pattern.assert_if_closed(&mut self.session));
        if self.session.settle(goals) || self.apply_horner() {
            return true;
        }
        if self.session.exhausted.is_some() {
            return false;
        }
        self.session.unfoldable = &self.means.definitions;
        self.patterns.iter_mut().for_each(|pattern| pattern.assert_if_closed(&mut self.session));
        let mut original = None;
        for round in 0..if self.thorough { THOROUGH_ROUNDS } else { FOCUSED_ROUNDS } {
            if round < UNFOLDING_ROUNDS {
                self.session.unfold_all();
            }
            if self.session.settle(goals) || (round == 0 && self.apply_horner()) {
                return true;
            }
            if self.session.exhausted.is_some() {
                break;
            }
            let original = *original.get_or_insert(self.session.graph.terms().len());
            let Limits { guesses, thorough, .. } = self.problem.limits;
            self.session.room =
                guesses + original * if thorough { ROOM_PER_TERM } else { HASTY_ROOM_PER_TERM };
            let has_instances = self.instantiate(original);
            let horizon = self.session.graph.terms().len();
            // Splitting adds many terms that rules would match in vain, so rules go first.
            let is_unfolding_series =
                round == 0 && self.session.uses_series() && !self.means.definitions.is_empty();
            let is_early = (has_instances || is_unfolding_series)
                && round < ROUNDS_BEFORE_SPLITTING
                && horizon < original + EARLY_TERMS;
            if self.session.settle(goals) || (!is_early && self.split(horizon)) {
                return true;
            }
            let has_more_to_unfold = round == 0 && !self.means.definitions.is_empty();
            let has_new_targets = self.session.graph.terms().len() > horizon
                && !self.patterns.is_empty()
                && self.splits < 3;
            if self.session.is_full() || !(has_instances || has_more_to_unfold || has_new_targets) {
                break;
            }
        }
        false
    }

    /// Horner's rule for the streams whose head or tail the step mentions, and for `repeat 1`.
    fn apply_horner(&mut self) -> bool {
        if !self.session.uses_series() {
            return false;
        }
        let observed =
            self.roots.iter().flat_map(Term::subterms).filter(|term| term.is(Builtin::Tail));
        let ones = Term::number(1, Type::NUMBERS);
        let ones = self.session.normaliser.atoms().contains(&ones).then_some(&ones);
        for stream in observed.map(|tail| &tail.args()[0]).chain(ones) {
            self.session.apply_law(Law::Extensionality, [stream]);
        }
        self.session.settle(self.problem.goals)
    }

    fn instantiate(&mut self, original: usize) -> bool {
        let horizon = self.session.graph.terms().len();
        let scope = Scope { roots: &self.roots, original, horizon, thorough: self.thorough };
        let mut has_instances = false;
        for pattern in self.background.iter_mut().chain(&mut self.patterns) {
            has_instances |= pattern.instantiate(&mut self.session, &scope);
        }

        has_instances
    }

    fn split(&mut self, horizon: usize) -> bool {
        self.splits += 1;
        let (goals, depth) = (self.problem.goals, self.depth);
        let from_hint =
            self.session.waiting.iter().filter(|waiting| !waiting.as_written.is_empty());
        let conditions = from_hint
            .map(|waiting| waiting.conditions.clone())
            .take(MAX_CONDITIONALS)
            .collect_vec();
        let mut splitter = Splitter::new(&mut self.session);
        for conditions in &conditions {
            let _ = conditions.iter().all(|condition| splitter.prove(condition, depth));
        }
        if self.split_goals() {
            return true;
        }
        if Splitter::new(&mut self.session).pair_arguments(horizon, depth) && self.split_goals() {
            return true;
        }
        if self.splits == 1 && self.commute_products() && self.split_goals() {
            return true;
        }
        if self.splits == 1 {
            let assumed = self
                .background
                .iter()
                .chain(&self.patterns)
                .flat_map(Pattern::closed_conclusions)
                .cloned()
                .collect_vec();
            assumed.iter().for_each(|equation| self.observe(equation));
            if !assumed.is_empty() || !self.means.definitions.is_empty() {
                self.session.invert_factors();
            }
            if self.session.settle(goals) {
                return true;
            }
        }
        let may_know_parts = !self.problem.given.is_empty() || !self.patterns.is_empty();
        let mut splitter = Splitter::new(&mut self.session);
        may_know_parts
            && goals
                .iter()
                .all(|goal| splitter.prove(goal, depth) || splitter.prove_by_tails(goal, depth))
    }

    /// The tail of `s × t` can be taken in either factor, and the two results look unlike.
    fn commute_products(&mut self) -> bool {
        let products =
            self.roots.iter().flat_map(Term::subterms).filter(|term| term.is(Builtin::Convolve));
        let is_scaling = |factor: &Term| factor.is(Builtin::Const) || factor.is(Builtin::Z);
        let products = products
            .filter(|product| !product.args().iter().any(is_scaling))
            .unique()
            .collect_vec();
        for product in &products {
            self.session.add(&Builtin::Tail.of([product]));
            self.session
                .add(&Builtin::Tail.of([&product.with_args(product.args().iter().rev().cloned())]));
        }
        !products.is_empty()
    }

    fn split_goals(&mut self) -> bool {
        let mut splitter = Splitter::new(&mut self.session);
        let is_proved = self.problem.goals.iter().all(|goal| splitter.prove(goal, self.depth));
        self.dead_end = splitter.dead_end;
        is_proved
    }

    /// Equal streams have equal parts.
    fn observe(&mut self, equation: &Equation) {
        use Builtin::{Evens, Head, Tail};
        let stream = &equation.left;
        if stream.ty().is_stream() {
            let tail = Tail.of([stream]);
            let halves = self
                .session
                .shape(equation.sides())
                .has_interleave
                .then(|| [Evens.of([stream]), Evens.of([&tail])]);
            for part in [Head.of([stream]), tail].into_iter().chain(halves.into_iter().flatten()) {
                self.session.add(&part);
            }
        }
    }

    fn certificate(&mut self) -> Result<Certificate, Stuck> {
        let Problem { given, goals, limits, .. } = *self.problem;
        let certificate =
            Extraction::certificate(&mut self.session, given, goals, Budget(limits.arithmetic));
        certificate
            .ok_or_else(|| Stuck { exhausted: Some(Exhausted::Arithmetic), ..Stuck::default() })
    }

    fn stuck(&mut self) -> Stuck {
        let exhausted = self.session.exhausted;
        let dead_end = self.dead_end.take().filter(|_| exhausted.is_none());
        let remainder = dead_end.map(|(path, equation)| (path, self.simplified(equation)));
        let is_readable = |side: &Term| !side.subterms().any(|term| term.is(Builtin::Evens));
        let remainder =
            remainder.filter(|(_, equation)| equation.sides().into_iter().all(is_readable));
        let terms = self.session.graph.terms().len();
        Stuck { exhausted, remainder, open_conditions: self.open_conditions(), terms }
    }

    /// The equation without what its sides have in common.
    fn simplified(&mut self, equation: Equation) -> Equation {
        let ring = if self.session.uses_series() { Ring::Series } else { Ring::Pointwise };
        let Some((left, right)) =
            self.session.form(ring, &equation.left).zip(self.session.form(ring, &equation.right))
        else {
            return equation;
        };
        let shared: Polynomial =
            left.terms().iter().filter(|term| right.terms().contains(term)).cloned().collect();
        let write = |form: &Polynomial| {
            self.session.normaliser.write(ring, &form.minus(&shared), equation.left.ty())
        };
        write(&left)
            .zip(write(&right))
            .map_or(equation.clone(), |(left, right)| Equation::new(left, right))
    }

    fn open_conditions(&self) -> Vec<(Source, Assumption)> {
        let graph = &self.session.graph;
        let mut open = Vec::new();
        for waiting in &self.session.waiting {
            let Inference::Instance(instance) = &waiting.inference else { continue };
            let failed = waiting
                .conditions
                .iter()
                .zip(&waiting.as_written)
                .filter(|(condition, _)| !graph.holds(condition));
            open.extend(failed.map(|(_, written)| (instance.source.clone(), written.clone())));
        }
        open
    }
}

/// How many `op` lie on one path through the term. A power series counts for its degree.
fn nesting(op: Builtin, term: &Term) -> usize {
    let below = term.args().iter().map(|arg| nesting(op, arg));
    match term.op() {
        Op::Builtin(own) if *own == op => 1 + below.max().unwrap_or(0),
        Op::Builtin(Builtin::Z | Builtin::ListCons) if op == Builtin::Cons => {
            1 + below.max().unwrap_or(0)
        }
        Op::Builtin(Builtin::Convolve) => below.sum(),
        _ => below.max().unwrap_or(0),
    }
}
