//! The state of one search: an e-graph and its arithmetic, kept in step with each other.

mod closure;

use super::background::{Agenda, Order};
use super::graph::{Graph, Reason};
use super::solver::Solver;
use super::{Exhausted, Limits, work};
use crate::kernel::{
    Assumption, Budget, Builtin, Definitions, Equation, Formula, Inference, Law, Normaliser,
    Polynomial, Ring, Sign, Symbol, Term, TooLarge, Type, TypeSubstitution,
};
use crate::rewrite::arbitrary_at;
use rustc_hash::FxHashSet;

pub struct Session<'a> {
    pub definitions: &'a Definitions,
    pub graph: Graph,
    pub normaliser: Normaliser,
    /// The series ring is there only if the step mentions power series.
    solvers: Vec<Solver>,
    pub agenda: Agenda,
    pub order: Order,
    /// Whether the step speaks of `!!`.
    pub uses_index: bool,
    /// What is assumed or cited without variables, and the orders and conditions that rules gave.
    pub facts: Formula,
    /// The instances that each rule has had.
    pub fired: FxHashSet<(usize, TypeSubstitution, Vec<Term>)>,
    /// In a case of a split: which union assumes it, and how many splits lie above.
    pub case: Option<usize>,
    pub level: u32,
    /// The work that was spent when the graph was last closed under congruence.
    rebuilt: usize,
    /// The recursive definitions that may be unfolded.
    pub unfoldable: &'a [Symbol],
    pub waiting: Vec<Conditional>,
    applied_laws: FxHashSet<(Law, Vec<Term>)>,
    /// How many of the graph's terms the agenda has seen.
    registered: usize,
    /// The graph's version when nothing more followed.
    settled: Option<(usize, usize)>,
    pub limits: Limits,
    pub max_generation: usize,
    /// Beyond this size, the background is no longer applied to what was only guessed.
    pub room: usize,
    /// Beyond this much work, likewise.
    pub patience: usize,
    pub exhausted: Option<Exhausted>,
}

/// Conclusions that are asserted as soon as their conditions hold.
#[derive(Clone)]
pub struct Conditional {
    pub conditions: Formula,
    pub conclusions: Formula,
    pub inference: Inference,
    /// For a rule of the hint: the conditions as their author would write them.
    pub as_written: Vec<Assumption>,
    /// Whether the conclusions join the session's facts.
    pub is_fact: bool,
}

impl Conditional {
    pub fn new(conditions: Formula, conclusion: Equation, inference: Inference) -> Conditional {
        let conclusions = vec![conclusion];
        Conditional { conditions, conclusions, inference, as_written: vec![], is_fact: false }
    }
}

impl<'a> Session<'a> {
    pub fn new(
        definitions: &'a Definitions,
        uses_series: bool,
        max_generation: usize,
        limits: Limits,
    ) -> Session<'a> {
        let rings = std::iter::once(Ring::Pointwise).chain(uses_series.then_some(Ring::Series));
        Session {
            definitions,
            graph: Graph::new(),
            normaliser: Normaliser::new([], Budget(limits.arithmetic)),
            solvers: rings.map(Solver::new).collect(),
            agenda: Agenda::default(),
            order: Order::default(),
            uses_index: false,
            facts: Vec::new(),
            fired: FxHashSet::default(),
            case: None,
            level: 0,
            rebuilt: 0,
            unfoldable: &[],
            waiting: Vec::new(),
            applied_laws: FxHashSet::default(),
            registered: 0,
            settled: None,
            limits,
            max_generation,
            room: usize::MAX,
            patience: usize::MAX,
            exhausted: None,
        }
    }

    /// Runs `attempt` on a copy, in which `case` is assumed. Only the work counts here too.
    pub fn assuming<T>(&mut self, case: &Equation, attempt: impl FnOnce(&mut Self) -> T) -> T {
        self.spend(work::COPY * self.graph.terms().len());
        // The kernel would not take a variable from outside the case to be arbitrary within it.
        let is_general = |waiting: &&Conditional| match &waiting.inference {
            Inference::Instance(instance) => !instance.witnesses.is_empty(),
            inference => matches!(inference, Inference::Generalise(_)),
        };
        let mut copy = Session {
            graph: self.graph.clone(),
            normaliser: std::mem::replace(&mut self.normaliser, Normaliser::new([], Budget(0))),
            solvers: self.solvers.clone(),
            agenda: self.agenda.clone(),
            order: self.order.clone(),
            facts: self.facts.iter().chain([case]).cloned().collect(),
            fired: self.fired.clone(),
            case: Some(self.graph.unions()),
            level: self.level + 1,
            waiting: self.waiting.iter().filter(|it| !is_general(it)).cloned().collect(),
            applied_laws: self.applied_laws.clone(),
            settled: None,
            ..*self
        };
        copy.assert(case, Inference::Given, vec![]);
        let outcome = attempt(&mut copy);
        (self.normaliser, self.exhausted) = (copy.normaliser, copy.exhausted);
        outcome
    }

    /// A variable of which nothing is assumed, and that `terms` do without.
    pub fn arbitrary<'t>(
        &self,
        ty: Type,
        sign: Sign,
        terms: impl IntoIterator<Item = &'t Term> + Clone,
    ) -> Term {
        arbitrary_at(self.level, ty, sign, terms)
    }

    pub fn allow_unfolding(&mut self, definitions: &'a [Symbol]) {
        (self.unfoldable, self.settled) = (definitions, None);
    }

    pub fn uses_series(&self) -> bool {
        self.solvers.len() > 1
    }

    pub fn is_full(&self) -> bool {
        self.is_tired() || self.graph.terms().len() > self.room
    }

    pub fn is_tired(&self) -> bool {
        self.exhausted.is_some() || self.spent() > self.patience
    }

    pub fn spent(&self) -> usize {
        self.limits.arithmetic - self.normaliser.budget.0
    }

    /// Allows `work` more, whatever has been spent.
    pub fn resume(&mut self, work: usize) {
        self.limits.arithmetic = self.spent() + work;
        self.normaliser.budget = Budget(work);
        (self.patience, self.exhausted) = (usize::MAX, None);
    }

    pub fn solver(&self, ring: Ring) -> &Solver {
        &self.solvers[self.index(ring)]
    }

    /// Adds a term that is to be merged with those that arithmetic makes equal to it.
    pub fn add(&mut self, term: &Term) -> bool {
        if term.is_too_large() || self.graph.terms().len() > self.limits.terms {
            self.exhausted = Some(Exhausted::Terms);
            return false;
        }
        if !term.is_well_formed() {
            return false;
        }
        self.graph.add(term);
        self.watch(term);
        true
    }

    pub fn add_sides(&mut self, equation: &Equation) -> bool {
        equation.left.ty() == equation.right.ty()
            && self.add(&equation.left)
            && self.add(&equation.right)
    }

    pub fn watch(&mut self, term: &Term) {
        if term.ty().is_numeric() {
            for index in 0..self.solvers.len() {
                let outcome = self.solvers[index].watch(term, &mut self.normaliser);
                self.within_budget(outcome);
            }
        }
    }

    /// Asserts an equation whose premises hold in the graph.
    pub fn assert(&mut self, equation: &Equation, inference: Inference, premises: Formula) {
        if !premises.iter().all(|premise| self.add_sides(premise)) || !self.add_sides(equation) {
            return;
        }
        // What arithmetic's laws say of a stream, they say of its head and its tail too.
        if !matches!(inference, Inference::Law(..) | Inference::Generalise(_) | Inference::Cases(_))
        {
            equation.sides().into_iter().for_each(|side| self.graph.mark_view(side));
        }
        if self.graph.union(equation, Reason::Inference(inference, premises)) {
            self.learn(equation, None);
        }
    }

    pub fn assert_when(&mut self, conditional: Conditional) {
        if conditional.conditions.is_empty() {
            self.conclude(conditional);
        } else if conditional.conditions.iter().all(|condition| self.add_sides(condition)) {
            self.waiting.push(conditional);
        }
    }

    pub fn apply_law<'t>(&mut self, law: Law, args: impl IntoIterator<Item = &'t Term>) {
        let args: Vec<Term> = args.into_iter().cloned().collect();
        if args.iter().all(Term::is_well_formed)
            && self.applied_laws.insert((law, args.clone()))
            && let Some((conclusion, conditions)) = law.instance(&args, self.definitions)
        {
            self.assert_when(Conditional::new(conditions, conclusion, Inference::Law(law, args)));
        }
    }

    /// The normal form of `term`, reduced by all that is known.
    pub fn form(&mut self, ring: Ring, term: &Term) -> Option<Polynomial> {
        if !ring.has(term.ty()) || !term.is_well_formed() {
            return None;
        }
        let outcome = self.solvers[self.index(ring.at(term.ty()))].form(term, &mut self.normaliser);
        self.within_budget(outcome)
    }

    pub fn reduced(&mut self, ring: Ring, polynomial: Polynomial) -> Option<Polynomial> {
        let outcome =
            self.solvers[self.index(ring)].reduced(polynomial, &mut self.normaliser.budget);
        self.within_budget(outcome)
    }

    pub fn times(&mut self, a: &Polynomial, b: &Polynomial) -> Option<Polynomial> {
        let outcome = a.times(b, &mut self.normaliser.budget);
        self.within_budget(outcome)
    }

    /// A term with this form: one of the graph, if there is one.
    pub fn term_of(&self, ring: Ring, form: &Polynomial, ty: Type) -> Option<Term> {
        let known = self.solver(ring.at(ty)).find(form, ty).cloned();
        known.or_else(|| self.normaliser.write(ring, form, ty))
    }

    /// A term of the graph that congruence and arithmetic make equal to `term`.
    pub fn find(&mut self, term: &Term) -> Option<Term> {
        if self.graph.class(term).is_some() {
            return Some(term.clone());
        }
        self.spend(work::MATCH);
        let args: Vec<Term> =
            term.args().iter().map(|arg| self.find(arg).unwrap_or_else(|| arg.clone())).collect();
        let term = term.with_args(args);
        self.graph.congruent(&term).cloned().or_else(|| {
            let form = self.form(Ring::Pointwise, &term)?;
            self.solver(Ring::Pointwise).find(&form, term.ty()).cloned()
        })
    }

    pub fn spend(&mut self, work: usize) {
        let outcome = self.normaliser.budget.spend(work);
        self.within_budget(outcome);
    }

    fn index(&self, ring: Ring) -> usize {
        usize::from(ring == Ring::Series && self.uses_series())
    }

    fn within_budget<T>(&mut self, outcome: Result<T, TooLarge>) -> Option<T> {
        outcome.inspect_err(|_| self.exhausted = Some(Exhausted::Arithmetic)).ok()
    }

    fn learn(&mut self, equation: &Equation, from: Option<Ring>) {
        for index in 0..self.solvers.len() {
            if from != Some(self.solvers[index].ring) {
                let outcome = self.solvers[index].learn(equation, &mut self.normaliser);
                self.within_budget(outcome);
            }
        }
    }
}

pub fn is_series(term: &Term) -> bool {
    use Builtin::*;
    matches!(
        term.as_builtin(),
        Some((Const | Z | Convolve | SeriesDivide | Recip | SeriesPower, _))
    )
}
