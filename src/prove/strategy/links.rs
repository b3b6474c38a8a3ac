//! Proofs by a link: both sides solve one guarded equation.

use super::hints::Effort;
use super::{Prover, Target, tasks};
use crate::kernel::{Assumption, Builtin, Case, Claim, Equation, LinkEquation, Symbol, Term, Type};
use crate::prove::guess::{Candidate, Names, candidates, linearity, system, tuple};
use crate::prove::script::{Cases, Chain, Hint, Reason, Script, cited};
use crate::prove::simplify::{Obstacle, is_arithmetic};
use crate::step::Task;
use indexmap::IndexMap;
use itertools::Itertools;
use std::iter::successors;
use std::rc::Rc;

/// How many equations are tried, and how many of them with all means.
const MAX_TRIED: usize = 5;
const MAX_TRIED_HARD: usize = 2;

/// Assumptions and a goal, the arguments in which operators are taken to be linear, and the
/// variable that the equation goes by.
pub type Question = (Vec<Equation>, Vec<(Symbol, usize)>, Option<Obstacle>);

/// What may be used to show that a side is a solution, beside definitions.
#[derive(Clone, Copy)]
enum Aid<'a> {
    /// These laws; and for what the simplifier leaves open, earlier theorems and helpers to this depth.
    Lemmas(&'a Hint, usize),
    /// Earlier theorems, for the whole step.
    Theorems,
}

/// The laws by which an operator is linear in one argument. They hold on samples.
#[derive(Clone)]
pub struct Linearity {
    pub argument: (Symbol, usize),
    laws: Vec<Equation>,
}

impl Prover<'_> {
    /// If the likeliest equation needs only definitions.
    pub(super) fn by_evident_link(&mut self, target: Target, goal: &Equation) -> Option<Chain> {
        let candidates = self.candidates(target, goal, &[], None)?;
        let first = candidates.first().filter(|candidate| candidate.is_evident())?;
        self.link(target, goal, first, Aid::Lemmas(&vec![], 0))
    }

    pub(super) fn by_link(
        &mut self,
        target: Target,
        goal: &Equation,
        depth: usize,
    ) -> Option<Chain> {
        let (plain, none) = (self.candidates(target, goal, &[], None)?, Hint::new());
        for candidate in plain.iter().take(MAX_TRIED) {
            self.note_lead(target, Some(&candidate.link), &candidate.open().cloned().collect_vec());
        }
        let likely =
            plain.iter().enumerate().filter(|(rank, it)| *rank < MAX_TRIED || it.is_evident());
        let mut likely = likely.map(|(_, candidate)| candidate).take(2 * MAX_TRIED);
        let found = likely.find_map(|it| self.link(target, goal, it, Aid::Lemmas(&none, 0)));
        let try_hard = |prover: &mut Self, aid| {
            plain.iter().take(MAX_TRIED_HARD).find_map(|it| prover.link(target, goal, it, aid))
        };
        found
            .or_else(|| self.by_linearity(target, goal, depth, Candidate::is_evident))
            .or_else(|| try_hard(self, Aid::Theorems))
            .or_else(|| try_hard(self, Aid::Lemmas(&none, depth)))
            .or_else(|| self.by_linearity(target, goal, depth, |it| !it.is_evident()))
    }

    /// With a clause for each case of a variable by which a definition goes.
    pub(super) fn by_link_in_cases(
        &mut self,
        target: Target,
        goal: &Equation,
        depth: usize,
    ) -> Option<Script> {
        let whole = self.goal(target).filter(|_| goal.left.ty().holds_streams())?;
        let is_free =
            |it: &Obstacle| it.subject.as_variable().is_some() && !whole.constrains(&it.subject);
        let mut splits = self.obstacles(target)?.into_iter().filter(is_free).take(MAX_TRIED_HARD);
        splits.find_map(|split| {
            let candidates = self.candidates(target, goal, &[], Some(&split))?;
            let candidate =
                candidates.first().filter(|it| self.is_allowed(target, goal, &it.link))?;
            let position = candidate.link.parameters.iter().position(|it| *it == split.subject)?;
            let cases = candidate.link.clauses.iter().enumerate().map(|(index, clause)| {
                let (subject, pattern) =
                    (split.subject.clone(), clause.left.args()[position].clone());
                let case = Case { subject, pattern: pattern.clone(), is_induction: false };
                let cases = [target.cases, &[case]].concat();
                let (within, aid) =
                    (Target { cases: &cases, ..target }, Aid::Lemmas(&vec![], depth));
                Some((pattern, Script::Chain(self.clause(within, goal, candidate, index, aid)?)))
            });
            let cases = cases.collect::<Option<_>>()?;
            Some(Script::Cases(Cases { subject: split.subject, is_induction: false, cases }))
        })
    }

    /// Together with the other pairs of streams that unfolding the goal leads to.
    pub(super) fn by_system(
        &mut self,
        target: Target,
        goal: &Equation,
        depth: usize,
    ) -> Option<Chain> {
        let tuples = self.simplifying(target, |simplifier| system(simplifier, goal))??;
        let hint = self.by_tuples(target, &[Task::equation(goal)], &tuples, depth)?;
        Some(Chain::new(&goal.left).then(Reason::Hint(hint), &goal.right))
    }

    /// The equations of a conjunction, all at once.
    pub(super) fn as_system(
        &mut self,
        target: Target,
        claim: &Claim,
        depth: usize,
    ) -> Option<Hint> {
        let Claim::Holds(formula) = claim else { return None };
        let side = |at: usize| tuple(formula.iter().map(|it| it.sides()[at].clone()).collect());
        let tuples =
            Some(Equation::new(side(0), side(1))).filter(|it| it.left.ty().holds_streams())?;
        self.by_tuples(target, &tasks(claim), &tuples, depth)
    }

    fn by_tuples(
        &mut self,
        target: Target,
        tasks: &[Task],
        tuples: &Equation,
        depth: usize,
    ) -> Option<Hint> {
        let assumptions = self.goal(target)?.assumptions.clone();
        let statement = self.guessing(target, |it| it.tester.statement(tuples, &assumptions))??;
        let helper = self.helper(&statement, depth)?;
        self.citing(target, tasks, helper, &[])
    }

    /// With operators distributed over sums and constant factors.
    fn by_linearity(
        &mut self,
        target: Target,
        goal: &Equation,
        depth: usize,
        is_wanted: fn(&Candidate) -> bool,
    ) -> Option<Chain> {
        let linear = self.linear_arguments(target, goal).filter(|all| !all.is_empty())?;
        let arguments = linear.iter().map(|law| law.argument.clone()).collect_vec();
        let candidates = self.candidates(target, goal, &arguments, None)?;
        let candidate = candidates.iter().find(|candidate| is_wanted(candidate))?;
        let laws = linear.iter().flat_map(|it| &it.laws).map(|law| self.law(law, depth));
        let laws = laws.collect::<Option<Vec<_>>>()?.concat();
        self.link(target, goal, candidate, Aid::Lemmas(&laws, depth))
    }

    /// The operators that the goal or its tail applies to sums or multiples, if they seem linear.
    pub(super) fn linear_arguments(
        &mut self,
        target: Target,
        goal: &Equation,
    ) -> Option<Vec<Linearity>> {
        if let Some(known) = self.memory.under_laws.linear.get(goal) {
            return Some(known.clone());
        }
        let scope = self.site.scope;
        let linear = self.guessing(target, |guesser| {
            let terms = guesser.simplifier.with_parts(goal.sides());
            let calls = terms.iter().flat_map(Term::subterms).filter(|it| it.ty() == Type::NUMBERS);
            let mut places: IndexMap<(Symbol, usize), Vec<&Term>> = IndexMap::new();
            for (symbol, call) in calls.filter_map(|call| Some((call.as_defined()?, call))) {
                let is_compound = |arg: &Term| arg.ty() == Type::NUMBERS && is_arithmetic(arg);
                for at in call.args().iter().positions(is_compound) {
                    places.entry((symbol.clone(), at)).or_default().push(call);
                }
            }
            let linear = places.into_iter().filter_map(|(argument, calls)| {
                let mut laws = linearity(calls[0], argument.1, Names::avoiding(scope, [])).to_vec();
                laws.iter().all(|law| guesser.tester.holds(law, &[]) == Some(true)).then_some(())?;
                let has_multiples =
                    !calls.iter().all(|call| is_plain_sum(&call.args()[argument.1]));
                laws.truncate(1 + usize::from(has_multiples));
                Some(Linearity { argument, laws })
            });
            linear.collect()
        })?;
        Some(self.memory.under_laws.linear.entry(goal.clone()).or_insert(linear).clone())
    }

    fn candidates(
        &mut self,
        target: Target,
        equation: &Equation,
        linear: &[(Symbol, usize)],
        split: Option<&Obstacle>,
    ) -> Option<Rc<[Candidate]>> {
        let goal = self.goal(target).filter(|_| equation.left.ty().holds_streams())?;
        let mut known = goal.assumptions.iter().map(Assumption::equation).collect_vec();
        let asked = [&known[..], std::slice::from_ref(equation)].concat();
        let key = (asked, linear.to_vec(), split.cloned());
        if let Some(candidates) = self.memory.under_laws.candidates.get(&key) {
            return Some(candidates.clone());
        }
        let theorems = self.theorems(&goal, Task::equation(equation));
        let theorems = cited(&theorems).map(|id| self.theory.statement(id));
        let closed = theorems.filter(|statement| statement.variables.is_empty());
        known.extend(closed.flat_map(|statement| statement.claim.equations().cloned()));
        let mut found = self.guessing_with(target, linear, |guesser| {
            let patterns = split.map(|it| (&it.subject, guesser.names.patterns(it)));
            let cases = patterns.as_ref().map(|(subject, patterns)| (*subject, &patterns[..]));
            candidates(guesser.simplifier, equation, cases, &known)
        })?;
        found.retain(|it| it.link.clauses.iter().all(|clause| self.can_write(&clause.right)));
        Some(self.memory.under_laws.candidates.entry(key).or_insert(found.into()).clone())
    }

    fn link(
        &mut self,
        target: Target,
        goal: &Equation,
        candidate: &Candidate,
        aid: Aid,
    ) -> Option<Chain> {
        self.is_allowed(target, goal, &candidate.link)
            .then(|| self.clause(target, goal, candidate, 0, aid))?
    }

    /// Whether the sides have the given head, and keep the assumptions at each recursive call.
    fn is_allowed(&mut self, target: Target, goal: &Equation, link: &LinkEquation) -> bool {
        let Some(whole) = self.goal(target) else { return false };
        goal.sides().into_iter().all(|side| {
            link.obligations(side, &whole, &self.theory.definitions).is_ok_and(|obligations| {
                let assumptions = obligations.assumptions.into_iter().map(|(_, again)| again);
                obligations.head.into_iter().chain(assumptions).all(|it| self.follows(target, &it))
            })
        })
    }

    /// The chain through one clause of the candidate, whose case the `target` is.
    fn clause(
        &mut self,
        target: Target,
        goal: &Equation,
        candidate: &Candidate,
        index: usize,
        aid: Aid,
    ) -> Option<Chain> {
        let (clause, residuals) = (&candidate.link.clauses[index], &candidate.residuals[index]);
        if !residuals.iter().all(Vec::is_empty) {
            self.plausible(target, &residuals.concat())?;
        }
        // The side with more to prove is the likelier to fail.
        let harder = usize::from(residuals[0].len() <= residuals[1].len());
        let mut ends = Vec::new();
        for side in [harder, 1 - harder] {
            let fixed_point = candidate.fixed_point(index, goal.sides()[side]);
            ends.push(self.end(target, &fixed_point, &clause.right, &residuals[side], aid)?);
        }
        ends.rotate_left(harder);
        let [above, below]: [Chain; 2] = ends.try_into().ok()?;
        let link = LinkEquation { clauses: vec![clause.clone()], ..candidate.link.clone() };
        Some(above.linked(link, below))
    }

    /// From a solution to χ of it, which has the shape of `body`.
    fn end(
        &mut self,
        target: Target,
        fixed_point: &Equation,
        body: &Term,
        residuals: &[Equation],
        aid: Aid,
    ) -> Option<Chain> {
        let direct = fixed_point.sides();
        let Aid::Lemmas(laws, depth) = aid else {
            return self.steps(target, &direct, &vec![], Effort::Theorems);
        };
        if let Some(chain) = self.steps(target, &direct, &vec![], Effort::Glance) {
            return Some(chain);
        }
        let likely = [laws.clone(), self.supports(target, residuals, depth)?].concat();
        let elements = |term: &Term| {
            successors(Some(term), |it| it.is(Builtin::Cons).then(|| &it.args()[1])).count()
        };
        let model = if elements(direct[0]) > elements(body) { direct[0] } else { body };
        let waypoints =
            self.simplifying(target, |it| direct.map(|line| it.reshaped(line, model)))?;
        self.by_way_of(target, direct, &waypoints, &likely)
    }
}

fn is_plain_sum(term: &Term) -> bool {
    let is_sum = |term: &Term| term.is(Builtin::Add);
    is_sum(term) && term.args().iter().all(|it| is_sum(it) || !is_arithmetic(it))
}
