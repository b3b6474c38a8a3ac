//! The course of a search: the background, then rounds of definitions, instances and strategies.

use super::extract::Extraction;
use super::rules::{Origin, Pattern, Rules};
use super::session::{Session, is_series};
use super::split::Depth;
use super::{Exhausted, Limits, Means, Problem, Stuck, work};
use crate::kernel::{Assumption, Builtin, Certificate, Equation, Op, Rule, Sign, Source, Term};
use crate::rewrite::reachable;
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
/// The work that guessing may take: for each term of `Limits::guesses`, and as a multiple of the
/// work that came before it.
const PATIENCE_PER_GUESS: usize = 125;
const PATIENCE_FACTOR: usize = 12;
/// What it may cost to find out whether a rule has a target.
const SURVEY_WORK: usize = 4_000;

/// The search for one step. After a failure, it can tell which other rules might have helped.
pub struct Search<'a> {
    focused: Attempt<'a>,
    thorough_work: usize,
}

pub(super) struct Attempt<'a> {
    pub problem: Problem<'a>,
    pub means: &'a Means,
    pub session: Session<'a>,
    pub rules: Rules,
    pub depth: Depth,
    pub dead_end: Option<(Vec<Builtin>, Equation)>,
    /// How often the strategies were tried.
    pub splits: usize,
    /// What another attempt at the step has spent.
    earlier_work: usize,
}

impl<'a> Search<'a> {
    pub fn new(problem: Problem<'a>, means: &'a Means) -> Search<'a> {
        Search { focused: Attempt::new(problem, means, false), thorough_work: 0 }
    }

    pub fn run(&mut self) -> Result<Certificate, Stuck> {
        self.attempts().map_err(|stuck| Stuck { work: self.work(), ..stuck })
    }

    pub fn work(&self) -> usize {
        self.focused.session.spent() + self.thorough_work
    }

    /// Whether the failed search came across a term that `rule` speaks of.
    pub fn has_target(&mut self, source: &Source, rule: Rule) -> bool {
        let session = &mut self.focused.session;
        session.resume(SURVEY_WORK);
        session.spend(work::SETUP);
        let pattern = Pattern::new(Origin::Rule(source.clone()), rule, &[], session.definitions);
        pattern.has_target(session) || session.exhausted.is_some()
    }

    fn attempts(&mut self) -> Result<Certificate, Stuck> {
        if self.focused.run() {
            return self.focused.certificate();
        }
        let Attempt { mut problem, means, .. } = self.focused;
        let stuck = self.focused.stuck();
        if (means.rules.is_empty() && means.laws.is_empty())
            || !problem.limits.thorough
            || stuck.exhausted.is_some()
        {
            return Err(stuck);
        }
        problem.limits.arithmetic -= self.work();
        let mut thorough = Attempt::new(problem, means, true);
        thorough.earlier_work = self.work();
        let is_proved = thorough.run();
        self.thorough_work = thorough.session.spent();
        if is_proved {
            return thorough.certificate();
        }
        let open_conditions = [stuck.open_conditions, thorough.open_conditions()].concat();
        Err(Stuck { open_conditions, ..stuck })
    }
}

impl<'a> Attempt<'a> {
    fn new(problem: Problem<'a>, means: &'a Means, thorough: bool) -> Attempt<'a> {
        let (definitions, limits) = (&problem.theory.definitions, problem.limits);
        let rules = Rules::new(problem, means, thorough);
        let mut visible =
            rules.roots.iter().chain(rules.all().flat_map(Pattern::terms)).collect_vec();
        let is_open = |symbol: &_| {
            means.definitions.contains(symbol)
                || definitions.get(symbol).is_some_and(|own| !own.recursive)
        };
        let symbols = reachable(visible.iter().copied(), definitions, is_open);
        let bodies = symbols
            .iter()
            .filter(|symbol| is_open(symbol))
            .filter_map(|symbol| definitions.get(symbol));
        let own = rules.roots.len();
        visible.extend(
            bodies.flat_map(|definition| &definition.equations).map(|equation| &equation.right),
        );
        let terms = || visible.iter().flat_map(|term| term.subterms_and_bodies());
        let (uses_series, uses_index) =
            (terms().any(is_series), terms().any(|it| it.is(Builtin::At)));
        let nesting = |op: Builtin| {
            let deepest =
                |terms: &[&Term]| terms.iter().map(|term| nesting(op, term)).max().unwrap_or(0);
            deepest(&visible[..own]) + deepest(&visible[own..])
        };
        let depth = Depth {
            tails: nesting(Builtin::Cons) + 1,
            halves: nesting(Builtin::Interleave).min(6),
            cases: MAX_CASES,
            is_guess: false,
        };
        let max_generation = 4 + 2 * (depth.tails + depth.halves + nesting(Builtin::Tail));
        let mut session = Session::new(definitions, uses_series, max_generation, limits);
        session.uses_index = uses_index;
        session.spend(work::SETUP * (1 + rules.cited.len()));
        Attempt {
            problem,
            means,
            session,
            rules,
            depth,
            dead_end: None,
            splits: 0,
            earlier_work: 0,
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
        self.rules.standing.iter().for_each(|pattern| pattern.assert_if_closed(&mut self.session));
        for assumption in &self.problem.goal.assumptions {
            // Between integers, `≠` is a matter of order.
            if let Assumption::Differ(a, b) = assumption
                && [a, b].iter().all(|it| self.session.definitions.has_sign(it, Sign::Integer))
            {
                self.session.add(&Builtin::Equal.of([a, b]));
            }
        }
        if self.session.settle(goals) || self.settle_series() {
            return true;
        }
        if self.session.exhausted.is_some() {
            return false;
        }
        self.session.allow_unfolding(&self.means.definitions);
        self.rules.cited.iter().for_each(|pattern| pattern.assert_if_closed(&mut self.session));
        let mut original = None;
        for round in 0..if self.rules.thorough { THOROUGH_ROUNDS } else { FOCUSED_ROUNDS } {
            if round < UNFOLDING_ROUNDS {
                self.session.unfold_all();
            }
            if self.session.settle(goals) || (round == 0 && self.settle_series()) {
                return true;
            }
            if self.session.exhausted.is_some() {
                break;
            }
            let original = *original.get_or_insert_with(|| self.begin_guessing());
            let has_instances = self.rules.instantiate(&mut self.session, original);
            let horizon = self.session.graph.terms().len();
            if !has_instances && round >= UNFOLDING_ROUNDS && self.splits >= 2 {
                return self.session.settle(goals);
            }
            // Splitting adds many terms that rules would match in vain, so rules go first.
            let is_unfolding_series =
                round == 0 && self.session.uses_series() && !self.means.definitions.is_empty();
            let is_early = (has_instances || is_unfolding_series)
                && round < ROUNDS_BEFORE_SPLITTING
                && horizon < original + EARLY_TERMS;
            if self.session.settle(goals) || (!is_early && self.try_strategies(horizon)) {
                return true;
            }
            let has_more_to_unfold = round == 0 && !self.means.definitions.is_empty();
            let has_new_targets = self.session.graph.terms().len() > horizon
                && !self.rules.cited.is_empty()
                && self.splits < 3;
            if self.session.is_full() || !(has_instances || has_more_to_unfold || has_new_targets) {
                break;
            }
        }
        false
    }

    /// Bounds what follows by the size of the step, which it gives.
    fn begin_guessing(&mut self) -> usize {
        let Limits { guesses, thorough, .. } = self.problem.limits;
        let session = &mut self.session;
        let original = session.graph.terms().len();
        session.room =
            guesses + original * if thorough { ROOM_PER_TERM } else { HASTY_ROOM_PER_TERM };
        let patience = guesses * PATIENCE_PER_GUESS;
        let left = patience - (self.earlier_work / 2).min(patience / 2);
        session.patience = left + session.spent() * PATIENCE_FACTOR;
        original
    }

    /// Among power series, the background includes Horner's rule for the step's own tails.
    fn settle_series(&mut self) -> bool {
        if !self.session.uses_series() {
            return false;
        }
        self.session.expand_series(self.rules.roots.iter().flat_map(Term::subterms));
        self.session.settle(self.problem.goals)
    }

    fn certificate(&mut self) -> Result<Certificate, Stuck> {
        let Problem { given, goals, .. } = self.problem;
        Extraction::certificate(&mut self.session, given, goals)
            .ok_or_else(|| Stuck { exhausted: Some(Exhausted::Arithmetic), ..Stuck::default() })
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
