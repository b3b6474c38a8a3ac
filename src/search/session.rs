//! The state of one search: an e-graph and its arithmetic, kept in step with each other.

use super::background::Agenda;
use super::graph::{Graph, Reason};
use super::solver::Solver;
use super::{Exhausted, Limits};
use crate::kernel::{
    Assumption, Budget, Builtin, Definitions, Equation, Formula, Inference, Law, Normaliser,
    Polynomial, Ring, Sign, Symbol, Term, TooLarge, Type,
};
use rustc_hash::FxHashSet;

/// A pass over so many terms costs as much as one product of coefficients.
const TERMS_PER_PRODUCT: usize = 8;
/// Above the ids that elaboration gives to variables.
const FIRST_ARBITRARY_ID: u32 = 1 << 30;

pub struct Session<'a> {
    pub definitions: &'a Definitions,
    pub graph: Graph,
    pub normaliser: Normaliser,
    /// The series ring is there only if the step mentions power series.
    solvers: Vec<Solver>,
    pub agenda: Agenda,
    /// The recursive definitions that may be unfolded.
    pub unfoldable: &'a [Symbol],
    pub waiting: Vec<Conditional>,
    applied_laws: FxHashSet<(Law, Vec<Term>)>,
    /// How many of the graph's terms the agenda has seen.
    registered: usize,
    max_terms: usize,
    pub max_generation: usize,
    /// Beyond this size, the background is no longer applied to what was only guessed.
    pub room: usize,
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
            unfoldable: &[],
            waiting: Vec::new(),
            applied_laws: FxHashSet::default(),
            registered: 0,
            max_terms: limits.terms,
            max_generation,
            room: usize::MAX,
            exhausted: None,
        }
    }

    pub fn uses_series(&self) -> bool {
        self.solvers.len() > 1
    }

    pub fn is_full(&self) -> bool {
        self.exhausted.is_some() || self.graph.terms().len() > self.room
    }

    pub fn solver(&self, ring: Ring) -> &Solver {
        &self.solvers[self.index(ring)]
    }

    /// Adds a term that is to be merged with those that arithmetic makes equal to it.
    pub fn add(&mut self, term: &Term) -> bool {
        if term.is_too_large() || self.graph.terms().len() > self.max_terms {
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

    pub fn apply_law<const N: usize>(&mut self, law: Law, args: [&Term; N]) {
        let args: Vec<Term> = args.into_iter().cloned().collect();
        if !args.iter().all(Term::is_well_formed) || !self.applied_laws.insert((law, args.clone()))
        {
            return;
        }
        if let Some((conclusion, conditions)) = law.instance(&args, self.definitions) {
            let conclusions = vec![conclusion];
            self.assert_when(Conditional {
                conditions,
                conclusions,
                inference: Inference::Law(law, args),
                as_written: vec![],
            });
        }
    }

    /// Applies the background until `goals` hold or nothing more follows, cheapest means first.
    pub fn settle(&mut self, goals: &[Equation]) -> bool {
        loop {
            self.merge();
            let is_reached = !goals.is_empty() && goals.iter().all(|goal| self.graph.holds(goal));
            if is_reached || self.is_full() {
                return is_reached;
            }
            let (version, waiting) = (self.graph.version(), self.waiting.len());
            self.conclude_waiting();
            self.compute();
            if self.graph.version() == version {
                self.apply_algebra();
            }
            if self.graph.version() == version
                && self.waiting.len() == waiting
                && !self.solvers.iter_mut().any(Solver::complete)
            {
                return false;
            }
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
        let args: Vec<Term> =
            term.args().iter().map(|arg| self.find(arg).unwrap_or_else(|| arg.clone())).collect();
        let term = term.with_args(args);
        self.graph.congruent(&term).cloned().or_else(|| {
            let form = self.form(Ring::Pointwise, &term)?;
            self.solver(Ring::Pointwise).find(&form, term.ty()).cloned()
        })
    }

    /// `term`, or an equal term, that the kernel knows to be natural.
    pub fn as_natural(&mut self, term: &Term) -> Option<Term> {
        let definitions = self.definitions;
        let is_natural = |term: &Term| definitions.sign(term) >= Sign::Natural;
        if is_natural(term) {
            return Some(term.clone());
        }
        let written = self
            .form(Ring::Pointwise, term)
            .and_then(|form| self.normaliser.write(Ring::Pointwise, &form, term.ty()));
        written
            .filter(is_natural)
            .or_else(|| self.graph.members(term).find(|member| is_natural(member)).cloned())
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

    /// Closes the graph under congruence and arithmetic.
    fn merge(&mut self) {
        loop {
            self.spend(1 + self.graph.terms().len() / TERMS_PER_PRODUCT);
            while let Some(term) = self.graph.terms().get(self.registered).cloned() {
                self.registered += 1;
                self.register(&term);
            }
            for equation in self.graph.rebuild() {
                self.learn(&equation, None);
            }
            let version = self.graph.version();
            for index in 0..self.solvers.len() {
                let ring = self.solvers[index].ring;
                let outcome =
                    self.solvers[index].consequences(&mut self.normaliser, self.definitions);
                for (equation, combination) in self.within_budget(outcome).unwrap_or_default() {
                    if self.graph.union(&equation, Reason::Arithmetic(ring, combination)) {
                        self.learn(&equation, Some(ring));
                    }
                }
            }
            if self.graph.version() == version || self.exhausted.is_some() {
                return;
            }
        }
    }

    fn conclude_waiting(&mut self) {
        let is_ready = |waiting: &mut Conditional| {
            waiting.conditions.iter().all(|condition| self.graph.holds(condition))
        };
        for ready in self.waiting.extract_if(.., is_ready).collect::<Vec<_>>() {
            self.conclude(ready);
        }
    }

    fn conclude(&mut self, Conditional { conditions, conclusions, inference, .. }: Conditional) {
        for conclusion in &conclusions {
            self.assert(conclusion, inference.clone(), conditions.clone());
        }
    }
}

/// A variable of which nothing is assumed, and that `terms` do without. The first such is taken,
/// so that a second attempt meets the terms of the first.
pub fn arbitrary<'t>(
    ty: Type,
    natural: bool,
    terms: impl IntoIterator<Item = &'t Term> + Clone,
) -> Term {
    let mut id = FIRST_ARBITRARY_ID;
    loop {
        let name = match id - FIRST_ARBITRARY_ID {
            0 => (if natural { "i" } else { "v" }).to_string(),
            number => format!("{}{number}", if natural { "i" } else { "v" }),
        };
        let variable = Term::variable(
            name,
            id,
            if natural { crate::kernel::Sign::Natural } else { crate::kernel::Sign::Any },
            ty,
        );
        if !terms.clone().into_iter().any(|term| term.contains(&variable)) {
            return variable;
        }
        id += 1;
    }
}

pub fn is_series(term: &Term) -> bool {
    use Builtin::*;
    matches!(
        term.as_builtin(),
        Some((Const | Z | Convolve | SeriesDivide | Recip | SeriesPower, _))
    )
}
