//! Proofs by induction and by cases, with further cases inside.

use super::hints::Effort;
use super::{Prover, Target, sole_equation, tasks};
use crate::kernel::Builtin::{At, Power, Replicate, SeriesPower};
use crate::kernel::{Case, Equation, Goal, Term, Type};
use crate::prove::script::{Cases, Chain, Reason, Script};
use crate::prove::simplify::{Obstacle, Shape};
use itertools::Itertools;

/// How many splits may stand inside the first, and how many subjects are tried for each.
const MAX_NESTING: usize = 2;
const MAX_SUBJECTS: usize = 2;

/// For a recurrence that looks two steps back.
const TWO_STEPS: Shape = Shape::Naturals { start: 2, stride: 1 };

/// How far the proof of a case may go: in helpers, and in further splits.
#[derive(Clone, Copy)]
struct Room {
    depth: usize,
    nesting: usize,
}

impl Prover<'_> {
    /// It is a proof by cases if no case needs the hypothesis.
    pub(super) fn by_induction(&mut self, target: Target, depth: usize) -> Option<Script> {
        let (goal, obstacles) = (self.goal(target)?, self.obstacles(target)?);
        let is_free = |it: &Term| it.as_variable().is_some() && !goal.hypothesis_constrains(it);
        let called_for = obstacles.into_iter().filter(|it| it.shape != Shape::Truth);
        let others = goal.variables.iter().filter(|it| is_inductive(it, &goal));
        let others = others.map(|it| Obstacle { subject: it.clone(), shape: Shape::plain(it) });
        let mut splits = called_for.chain(others).filter(|it| is_free(&it.subject)).collect_vec();
        let is_recurrence = goal.assumptions.is_empty();
        let only_natural = splits.iter().map(|it| &it.subject).all_equal_value().ok();
        let only_natural = only_natural.filter(|it| is_recurrence && it.ty() == Type::Num).cloned();
        splits.extend(only_natural.map(|subject| Obstacle { subject, shape: TWO_STEPS }));
        let mut splits = splits.into_iter().unique().collect_vec();
        splits.sort_by_cached_key(|split| self.has_evident_step(target, split) != Some(true));
        splits.iter().find_map(|split| {
            let room = Room { depth, nesting: MAX_NESTING };
            let mut script = self.with_share(60, |it| it.split(target, split, true, room))?;
            let is_induction = script.uses_hypothesis();
            if let Script::Cases(cases) = &mut script {
                cases.is_induction = is_induction;
            }
            Some(script)
        })
    }

    /// Without a hypothesis, the subject can be any term, and a link may change any variable.
    pub(super) fn by_cases(&mut self, target: Target, depth: usize) -> Option<Script> {
        let room = Room { depth, nesting: 1 };
        let mut obstacles = self.obstacles(target)?.into_iter().take(MAX_SUBJECTS);
        obstacles.find_map(|it| self.split(target, &it, false, room))
    }

    /// What keeps the claim or the assumptions from being simplified.
    pub(super) fn obstacles(&mut self, target: Target) -> Option<Vec<Obstacle>> {
        let goal = self.goal(target)?;
        let assumed = goal.assumptions.iter().filter(|it| it.bound().is_empty());
        let assumed = assumed.map(|it| it.equation()).collect_vec();
        let mut obstacles = self.simplifying(target, |simplifier| {
            let claimed = simplifier.obstacles(goal.claim.equations().flat_map(Equation::sides));
            // An assumption would simplify itself away.
            let arguments = assumed.iter().flat_map(Equation::sides);
            [claimed, simplifier.unassuming().obstacles(arguments)].concat()
        })?;
        // Splitting what is left of a variable again and again would only try out its values.
        let is_new = |it: &Obstacle| {
            let mut earlier = target.cases.iter().filter(|own| own.subject == it.subject);
            let is_list = matches!(it.subject.ty(), Type::List(_));
            earlier.next().is_none_or(|_| {
                is_list && target.cases.len() == 1 && it.subject.as_variable().is_some()
            })
        };
        obstacles
            .retain(|it| is_new(it) && it.subject.has_variable() && self.can_write(&it.subject));
        // What is left of the variable of an induction is for the hypothesis to deal with.
        obstacles.sort_by_key(|it| {
            goal.hypothesis_constrains(&it.subject) && it.subject.as_variable().is_some()
        });
        Some(obstacles.into_iter().unique().collect())
    }

    fn has_evident_step(&mut self, target: Target, split: &Obstacle) -> Option<bool> {
        let pattern = self.guessing(target, |guesser| guesser.names.patterns(split))?.pop()?;
        let step = Case { subject: split.subject.clone(), pattern, is_induction: true };
        self.hypothesis_suffices(Target { cases: &[target.cases, &[step]].concat(), ..target })
    }

    fn split(
        &mut self,
        target: Target,
        split: &Obstacle,
        is_induction: bool,
        room: Room,
    ) -> Option<Script> {
        let patterns = self.guessing(target, |guesser| guesser.names.patterns(split))?;
        let cases = patterns.into_iter().map(|pattern| {
            let case =
                Case { subject: split.subject.clone(), pattern: pattern.clone(), is_induction };
            let cases = [target.cases, &[case]].concat();
            let leads = self.leads.len();
            let script = self.case(Target { cases: &cases, ..target }, room)?;
            self.leads.truncate(leads);
            Some((pattern, script))
        });
        let cases = cases.collect::<Option<_>>()?;
        Some(Script::Cases(Cases { subject: split.subject.clone(), is_induction, cases }))
    }

    fn case(&mut self, target: Target, room: Room) -> Option<Script> {
        let (claim, Room { depth, .. }) = (self.goal(target)?.claim.clone(), room);
        let is_outermost = target.cases.len() == 1;
        let hint = match is_outermost {
            true => self.any_hint(target, &tasks(&claim), &vec![]),
            false => self.hint(target, &tasks(&claim), &vec![], Effort::Hopeful),
        };
        let Some(goal) = sole_equation(&claim) else {
            return hint.map(Script::By).or_else(|| self.nested(target, room, MAX_SUBJECTS));
        };
        if let Some(hint) = hint {
            let chain = Chain::new(&goal.left).then(Reason::Hint(hint), &goal.right);
            let simple = self.simplifying(target, |it| goal.sides().map(|side| it.simplify(side)));
            return Some(Script::from_chain(self.unmixed(
                target,
                chain,
                simple.as_slice().as_flattened(),
            )));
        }
        let chain = |prover: &mut Self, depth| {
            let chain = (prover.with_share(60, |it| it.by_rewriting(target, goal, depth)))
                .or_else(|| prover.with_share(40, |it| it.by_link(target, goal, depth)))
                .or_else(|| prover.by_lemmas(target, goal, depth));
            chain.map(Script::from_chain)
        };
        chain(self, 0)
            .or_else(|| {
                // A round without helpers has been here before.
                let (percent, room) =
                    (if depth == 0 { 100 } else { 30 }, Room { depth: 0, ..room });
                self.with_share(percent, |it| it.nested(target, room, MAX_SUBJECTS))
            })
            .or_else(|| (depth > 0).then(|| chain(self, depth))?)
            .or_else(|| {
                (depth > 0 && is_outermost)
                    .then(|| self.nested(target, Room { depth, nesting: 1 }, 1))?
            })
    }

    fn nested(&mut self, target: Target, room: Room, subjects: usize) -> Option<Script> {
        let room = Room { nesting: room.nesting.checked_sub(1)?, ..room };
        let mut obstacles = self.obstacles(target)?.into_iter().take(subjects);
        obstacles.find_map(|it| self.split(target, &it, false, room))
    }
}

/// Whether the variable is a list, or a natural number that is more than a constant stream.
fn is_inductive(variable: &Term, goal: &Goal) -> bool {
    let mut subterms = goal.claim.equations().flat_map(Equation::sides).flat_map(Term::subterms);
    let counts = |call: &Term| {
        call.as_builtin().is_none_or(|(op, _)| matches!(op, At | Replicate | Power | SeriesPower))
            && call.args().iter().any(|arg| arg.ty() == Type::Num && arg.contains(variable))
    };
    match variable.ty() {
        Type::List(_) => subterms.contains(variable),
        ty => ty == Type::Num && variable.is_natural_variable() && subterms.any(counts),
    }
}
