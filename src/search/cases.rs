//! Proves an equation that has no parts from what is known of it, or in each case of a condition.

use super::extract::Extraction;
use super::session::Session;
use super::split::{Depth, Splitter, divisor};
use super::work;
use crate::kernel::Builtin::*;
use crate::kernel::{Certificate, Equation, Inference, Law, Sign, Term, Type};
use indexmap::IndexSet;
use itertools::Itertools;
use rustc_hash::FxBuildHasher;

/// How far the terms behind an equation are followed.
const MAX_REACHED: usize = 400;
/// At how many places the facts about streams are looked at, for one equation.
const MAX_PLACES: usize = 8;
/// How many rounds of instances a case gets.
const ROUNDS: usize = 2;

type Reached = IndexSet<Term, FxBuildHasher>;

impl Splitter<'_, '_> {
    /// By the facts about streams at the elements that the equation speaks of, and by order.
    pub fn by_facts(&mut self, equation: &Equation) -> bool {
        let session = &mut *self.session;
        let is_stream =
            |fact: &&Equation| matches!(fact.left.ty(), Type::Stream(_) | Type::Numeric(_));
        let facts = session.facts.iter().filter(is_stream).cloned().collect_vec();
        if !facts.is_empty() {
            let reached = session.reached(equation.sides());
            session.spend(reached.len());
            let elements = reached.iter().filter(|it| it.is(Head) || it.is(At) || it.is(Element));
            let places = elements
                .flat_map(places)
                .unique_by(|(element, tails)| (element.op(), &element.args()[1..], *tails));
            for ((element, tails), fact) in places.take(MAX_PLACES).cartesian_product(&facts) {
                let Some((op, [_, index @ ..])) = element.as_builtin() else { continue };
                for side in fact.sides() {
                    let stream = (0..tails).fold(side.clone(), |stream, _| Tail.of([&stream]));
                    session.add(&Term::builtin(op, std::iter::once(&stream).chain(index).cloned()));
                }
            }
        }
        let goal = std::slice::from_ref(equation);
        if equation.left.ty() != Type::Num || session.settle(goal) {
            return session.settle(goal);
        }
        match divisor(equation) {
            Some(divisor) => session.apply_law(Law::UnequalIsNonZero, [divisor]),
            None if session.order.is_active() => {
                session.apply_law(Law::Antisymmetry, equation.sides())
            }
            None => {}
        }
        session.settle(goal)
    }

    pub fn by_cases(&mut self, equation: &Equation, depth: Depth) -> bool {
        let Some(condition) = self.next_condition(equation, depth) else {
            return !depth.is_guess && self.by_rules(equation, depth);
        };
        let depth = Depth { cases: depth.cases - 1, ..depth };
        let mut cases = Vec::new();
        for value in [true, false].map(Term::truth) {
            let (rules, path) = (self.rules, self.path.clone());
            let case = Equation::new(condition.clone(), value.clone());
            let Some(certificate) = self.session.case(&case, equation, |session| {
                let mut splitter = Splitter::new(session, rules);
                splitter.path = path;
                splitter.prove(equation, depth);
            }) else {
                return false;
            };
            if !certificate.given.contains(&case) {
                let anything = self.session.arbitrary(
                    Type::Bool,
                    Sign::Any,
                    [&condition, &equation.left, &equation.right],
                );
                cases = vec![(anything, certificate)];
                break;
            }
            cases.push((value, certificate));
        }
        self.session.join(&condition, equation, cases)
    }

    /// What a case or an arbitrary index brings to light is lost to the rounds of the search, or
    /// comes too late for them.
    fn by_rules(&mut self, equation: &Equation, depth: Depth) -> bool {
        let is_element = matches!(self.path.last(), None | Some(At | Head));
        let is_at_index = self.rules.cites_index && is_element && !equation.left.ty().is_stream();
        if is_at_index {
            for head in self.session.reached(equation.sides()).iter().filter(|it| it.is(Head)) {
                self.session.apply_law(Law::AtZero, head.args());
            }
            self.session.settle(&[]);
        } else if self.session.level == 0 {
            return false;
        }
        let goal = std::slice::from_ref(equation);
        for _ in 0..ROUNDS {
            let size = self.session.graph.terms().len();
            if !self.rules.instantiate(self.session, size) || self.session.settle(goal) {
                break;
            }
        }
        let size = self.session.graph.terms().len();
        self.session.settle(goal)
            || (self.session.level > 0
                && self.pair_arguments(goal, size, Depth { cases: 0, ..depth })
                && self.session.settle(goal))
    }

    /// A condition of the equation; or else one of the facts; or else one that is not written.
    fn next_condition(&mut self, equation: &Equation, depth: Depth) -> Option<Term> {
        let session = &mut *self.session;
        if depth.cases == 0 || !(session.agenda.has_conditions || session.uses_index) {
            return None;
        }
        let mut reached = session.reached(equation.sides());
        session.spend(2 * reached.len());
        let own = session.condition_in(&reached);
        if own.is_some() || depth.is_guess {
            return own;
        }
        reached.extend(session.reached(session.facts.iter().flat_map(Equation::sides)));
        session.spend(2 * reached.len());
        session.condition_in(&reached).or_else(|| {
            // A stream is split into heads and tails, or halves, rather than by its index.
            let splits_index = session.uses_index && session.level < 2 && !self.path.contains(&At);
            (!equation.left.ty().is_stream())
                .then(|| session.latent_condition(&reached, splits_index))?
        })
    }
}

impl Session<'_> {
    /// The proof of `goal` where `case` holds, if `attempt` finds one.
    pub fn case(
        &mut self,
        case: &Equation,
        goal: &Equation,
        attempt: impl FnOnce(&mut Self),
    ) -> Option<Certificate> {
        let goal = std::slice::from_ref(goal);
        (!self.is_tired() && self.add_sides(case) && !self.graph.holds(case)).then_some(())?;
        self.assuming(case, |session| {
            attempt(session);
            session.conclude_if_absurd(goal);
            let certificate = Extraction::certificate(session, &[], goal)?;
            session.spend(work::INSPECTION * certificate.steps.len());
            Some(certificate)
        })
    }

    /// Concludes `goal` from its proof for each pattern of `subject`.
    pub fn join(
        &mut self,
        subject: &Term,
        goal: &Equation,
        cases: Vec<(Term, Certificate)>,
    ) -> bool {
        let premises = cases.iter().flat_map(|(pattern, certificate)| {
            let case = Equation::new(subject.clone(), pattern.clone());
            certificate.given.iter().filter(move |given| **given != case)
        });
        let premises = premises.unique().cloned().collect();
        self.assert(goal, Inference::Split(subject.clone(), cases), premises);
        true
    }

    pub fn knows_order(&self) -> bool {
        self.facts.iter().any(|fact| fact.as_order().is_some())
    }

    /// The terms that these are built from or equal to, nearest first, without dead branches.
    pub fn reached<'t>(&self, terms: impl IntoIterator<Item = &'t Term>) -> Reached {
        let mut reached: Reached = terms.into_iter().cloned().collect();
        let mut next = 0;
        while let Some(term) = reached.get_index(next).filter(|_| next < MAX_REACHED).cloned() {
            next += 1;
            let value = (term.ty() == Type::Bool).then(|| self.graph.truth(&term)).flatten();
            match term.as_builtin() {
                Some((If, [condition, a, b])) if self.graph.truth(condition).is_some() => {
                    let is_first = self.graph.truth(condition) == Some(true);
                    reached.extend([condition, if is_first { a } else { b }].map(Term::clone));
                }
                _ => reached.extend(term.args().iter().cloned()),
            }
            if value.is_none() && term.as_number().is_none() && !term.is(Equal) {
                reached.extend(self.graph.views(&term).cloned());
            }
        }
        reached
    }

    /// The nearest undecided condition that has none within it.
    pub fn condition_in(&self, reached: &Reached) -> Option<Term> {
        let is_open = |term: &&Term| {
            let has_parts =
                |view: &Term| matches!(view.as_builtin(), Some((If | Not | And | Or, _)));
            term.ty() == Type::Bool
                && self.graph.truth(term).is_none()
                && !has_parts(term)
                && (term.is(Equal)
                    || term.is(Less)
                    || !self.graph.views(term).any(|view| has_parts(view) && !view.contains(term)))
        };
        let mut condition = reached.iter().find(is_open)?.clone();
        for _ in 0..MAX_PLACES {
            let inner = self.reached(condition.args());
            match inner.iter().find(|it| is_open(it) && !self.graph.equal(it, &condition)) {
                Some(inner) => condition = inner.clone(),
                None => break,
            }
        }
        Some(condition)
    }

    /// One that bears on a remainder, on the side of an inequality, on an index or on a factor's sign.
    fn latent_condition(&mut self, reached: &Reached, splits_index: bool) -> Option<Term> {
        let zero = Term::number(0, Type::Num);
        let mut latent = Vec::new();
        for term in reached {
            match term.as_builtin() {
                Some((Floor, _)) if term.ty() == Type::Num => {
                    latent.extend(self.remainder_cases(term).into_iter().flatten())
                }
                Some((Equal, [a, b])) => latent.push(Less.of([a, b])),
                Some((At, [stream, index])) if splits_index => {
                    let shows = |op| self.graph.views(stream).any(|view| view.is(op));
                    if shows(Interleave) {
                        let half = Floor.of([&Divide.of([index, &Term::number(2, Type::Num)])]);
                        latent.extend(self.remainder_cases(&half).into_iter().flatten());
                    } else if shows(Cons) {
                        latent.push(Less.of([&zero, index]));
                    }
                }
                _ => {}
            }
        }
        let signs = self
            .waiting
            .iter()
            .filter(|it| matches!(it.inference, Inference::Law(Law::PositiveFactor, _)));
        latent.extend(signs.map(|waiting| waiting.conditions[0].left.clone()));
        latent.into_iter().unique().find(|condition| {
            self.add(condition) && !self.settle(&[]) && self.graph.truth(condition).is_none()
        })
    }
}

/// An element of `tail (… (tail s))`, with each number of tails up to its own.
fn places(element: &Term) -> impl Iterator<Item = (&Term, usize)> {
    let streams =
        std::iter::successors(element.args().first(), |it| it.is(Tail).then(|| &it.args()[0]));
    (0..streams.count()).map(move |tails| (element, tails))
}
