//! Checks a chain of terms.

use super::explain;
use super::outcome::Outcome;
use super::proof::Checker;
use crate::diagnose::{Implication, Joint, WrittenStep};
use crate::elaborate::{Hint, Line, Link, Reason, TermStep};
use crate::kernel::{Claim, Equation, Fact, Inference, Rejection, Term};
use crate::step::{Assembly, LinkError};
use itertools::Itertools;
use rayon::prelude::*;

impl<'a> Checker<'a, '_> {
    pub(super) fn terms(&self, lines: &'a [Line<Term>], steps: &'a [TermStep]) -> Outcome<'a> {
        let (whole, facts) = self.term_steps(lines, steps, None);
        let Some(ends) = ends(lines) else { return whole };
        let conclusion = match self.claim {
            Claim::Holds(formula) => self.restated(std::slice::from_ref(&ends), formula),
            Claim::Equivalent(..) => None,
        };
        let Some(conclusion) = conclusion else { return whole.with(self.wrong_ends(lines, ends)) };
        let Some(facts) = facts.into_iter().collect::<Option<Vec<_>>>() else { return whole };
        whole.conclude(self.join(&ends, &facts, &conclusion), self.theorem.name_span)
    }

    /// Also gives the fact of each step that holds. The link at `left_out` is the caller's.
    pub(super) fn term_steps(
        &self,
        lines: &'a [Line<Term>],
        steps: &'a [TermStep],
        left_out: Option<usize>,
    ) -> (Outcome<'a>, Vec<Option<Fact>>) {
        let joints = (0..steps.len()).into_par_iter().map(|index| Joint { lines, steps, index });
        let equalities = joints.clone().map(|joint| match &joint.step().reason {
            Reason::Hint(hint) => self.equality(joint, hint),
            Reason::OpenLink(hint) => {
                self.step_done();
                self.complain(move |place| Some(place.open_link(joint, *hint)))
            }
            Reason::Link(_) => Outcome::default(),
        });
        let mut outcomes: Vec<Outcome> = equalities.collect();
        let links = joints.filter_map(|joint| match &joint.step().reason {
            Reason::Link(link) if left_out != Some(joint.index) => {
                Some((joint.index, self.link(joint, link, &outcomes)))
            }
            _ => None,
        });
        for (index, outcome) in links.collect::<Vec<_>>() {
            outcomes[index] = outcome;
        }
        let mut whole = Outcome::default();
        let facts = outcomes.into_iter().map(|outcome| whole.absorb(outcome)?.pop()).collect_vec();
        for index in lines.iter().positions(|line| line.content.is_none()) {
            let claim = self.claim.clone();
            whole.absorb(self.complain(move |place| match lines[index].is_open {
                true => Some(place.open_term(&claim, lines, steps, index)),
                false => place.unread_line(&claim, lines, steps, index),
            }));
        }
        (whole, facts)
    }

    pub(super) fn wrong_ends(&self, lines: &'a [Line<Term>], ends: Equation) -> Outcome<'a> {
        let (theorem, claim) = (self.theorem, self.claim.clone());
        let lines = [&lines[0], &lines[lines.len() - 1]];
        self.complain(move |place| Some(place.wrong_ends(theorem, &claim, lines, &ends)))
    }

    fn equality(&self, joint: Joint<'a>, hint: &'a Hint) -> Outcome<'a> {
        let lines = &joint.lines[joint.index..joint.index + 2];
        let Some(equation) = ends(lines) else { return Outcome::default() };
        let written = [0, 1].map(|side| &lines[side].subterms[..]);
        let implication = Implication::new(&[], &[equation], written);
        let step = WrittenStep {
            lines: Some([0, 1].map(|side| (lines[side].span, written[side]))),
            joint: Some(joint),
            ..WrittenStep::new(joint.step().span, hint, vec![implication])
        };
        let attempt = self.attempt(&step);
        self.outcome(step, attempt)
    }

    fn link(&self, joint: Joint<'a>, link: &'a Link, outcomes: &[Outcome]) -> Outcome<'a> {
        self.step_done();
        let Some([upper, lower]) = joint.terms() else { return Outcome::default() };
        let (context, span) = (&self.place.context, joint.step().span);
        let is_unread =
            |it: &TermStep| matches!(&it.reason, Reason::Link(it) if it.readings.is_empty());
        let proof = match context.link(&link.readings, &upper, &lower) {
            Ok(proof) => proof,
            Err(None) => return self.complain(move |place| place.unread_link(joint, link)),
            // What could not be read as a link may be meant for a step that this one needs.
            Err(Some((_, LinkError::NoSolution(_)))) if joint.steps.iter().any(is_unread) => {
                return Outcome::default();
            }
            Err(Some((reading, error))) => {
                return self.complain(move |it| Some(it.failed_link(joint, link, reading, &error)));
            }
        };
        let explanation = self.explained(|| {
            explain::link(&self.place, span, link, proof.equation, &proof.solutions())
        });
        let outcome = Outcome { explanation, ..Outcome::default() };
        let [Some(upwards), Some(downwards)] = joint.steps_beside().map(|steps| {
            let facts = steps.into_iter().map(|step| outcomes[step].facts.as_ref()?.first());
            facts.collect::<Option<Vec<_>>>()
        }) else {
            return outcome;
        };
        outcome.conclude(proof.fact(context, [&upwards, &downwards]).map(|fact| vec![fact]), span)
    }

    fn join(
        &self,
        ends: &Equation,
        steps: &[Fact],
        conclusions: &[Fact],
    ) -> Result<Vec<Fact>, Rejection> {
        let mut assembly = Assembly::default();
        steps.iter().for_each(|step| assembly.apply(step));
        let path = steps.iter().flat_map(Fact::conclusions).cloned().collect_vec();
        assembly.infer(ends, Inference::Transitivity, &path);
        conclusions.iter().for_each(|conclusion| assembly.apply(conclusion));
        let claim = self.claim.equations().cloned().collect_vec();
        Ok(vec![assembly.conclude(&claim, &self.place.context)?])
    }
}

/// That the first line is equal to the last.
pub fn ends(lines: &[Line<Term>]) -> Option<Equation> {
    Some(Equation::new(lines.first()?.content.clone()?, lines.last()?.content.clone()?))
}
