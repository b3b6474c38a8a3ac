//! Checks a chain of terms.

use super::explain;
use super::proof::{Checker, Outcome};
use crate::diagnose::WrittenStep;
use crate::elaborate::{Hint, Line, Link, Reason, TermStep};
use crate::kernel::{Builtin, Claim, Equation, Fact, Inference, Rejection, Term, Type};
use crate::source::Span;
use crate::step::{Assembly, Task};
use itertools::Itertools;
use rayon::prelude::*;

impl Checker<'_> {
    pub(super) fn terms(&self, lines: &[Line<Term>], steps: &[TermStep]) -> Outcome {
        let mut whole = Outcome::default();
        let check = |(index, step): (usize, &TermStep)| match &step.reason {
            Reason::Hint(hint) => {
                self.equality(step.span, hint, [&lines[index], &lines[index + 1]])
            }
            Reason::Link(_) | Reason::OpenLink(_) => Outcome::default(),
        };
        let mut outcomes: Vec<Outcome> = steps.par_iter().enumerate().map(check).collect();
        let links: Vec<(usize, Outcome)> = steps
            .par_iter()
            .enumerate()
            .filter_map(|(index, step)| match &step.reason {
                Reason::Link(link) => {
                    Some((index, self.link(index, link, lines, steps, &outcomes)))
                }
                Reason::Hint(_) | Reason::OpenLink(_) => None,
            })
            .collect();
        for (index, outcome) in links {
            outcomes[index] = outcome;
        }
        let facts = outcomes.into_iter().map(|outcome| whole.absorb(outcome)).collect_vec();
        let (Some(first), Some(last)) = (lines.first(), lines.last()) else { return whole };
        let Some(ends) = equation(first, last) else { return whole };
        let Some(conclusion) = self.statement_from(&ends) else {
            whole.diagnostics.push(self.place.wrong_ends(self.theorem, [first, last], &ends));
            return whole;
        };
        let Some(facts) = facts.into_iter().collect::<Option<Vec<_>>>() else { return whole };
        whole.conclude(
            conclusion.and_then(|conclusion| self.join(&ends, &facts.concat(), &conclusion)),
            self.theorem.name_span,
        )
    }

    fn equality(&self, span: Span, hint: &Hint, lines: [&Line<Term>; 2]) -> Outcome {
        let Some(equation) = equation(lines[0], lines[1]) else { return Outcome::default() };
        let tasks = [Task::equation(&equation)];
        let step = WrittenStep {
            span,
            hint,
            tasks: &tasks,
            lines: Some(lines.map(|line| (line.span, &line.subterms[..]))),
            known: None,
        };
        self.outcome(&step, self.attempt(&tasks, hint))
    }

    fn link(
        &self,
        index: usize,
        link: &Link,
        lines: &[Line<Term>],
        steps: &[TermStep],
        outcomes: &[Outcome],
    ) -> Outcome {
        self.step_done();
        let is_equality = |step: &usize| matches!(steps[*step].reason, Reason::Hint(_));
        let upwards = (0..index).rev().take_while(is_equality).collect_vec();
        let downwards = (index + 1..steps.len()).take_while(is_equality).collect_vec();
        let above = std::iter::once(index)
            .chain(upwards.iter().copied())
            .map(|line| &lines[line])
            .collect_vec();
        let below = std::iter::once(index)
            .chain(downwards.iter().copied())
            .map(|step| &lines[step + 1])
            .collect_vec();
        let [Some(upper), Some(lower)] = [&above, &below].map(|lines| {
            lines.iter().map(|line| line.content.as_ref()).collect::<Option<Vec<_>>>()
        }) else {
            return Outcome::default();
        };
        let proof = match self.place.context.link(&link.readings, &upper, &lower) {
            Ok(proof) => proof,
            Err(None) => return Outcome::default(),
            Err(Some((reading, error))) => {
                return Outcome::failed(self.place.failed_link(
                    steps[index].span,
                    link,
                    reading,
                    &error,
                    [&above, &below],
                ));
            }
        };
        let explanation =
            self.explained(|| explain::link(&self.place, steps[index].span, link, &proof));
        let outcome = Outcome { explanation, ..Outcome::default() };
        let facts = |steps: &[usize]| {
            steps
                .iter()
                .map(|step| outcomes[*step].facts.as_ref()?.first())
                .collect::<Option<Vec<_>>>()
        };
        let Some((upwards, downwards)) = facts(&upwards).zip(facts(&downwards)) else {
            return outcome;
        };
        outcome.conclude(
            proof.fact(&self.place.context, [&upwards, &downwards]).map(|fact| vec![fact]),
            steps[index].span,
        )
    }

    /// The fact that the chain's ends, if equal, give the statement. `None` if they are not its sides.
    fn statement_from(&self, ends: &Equation) -> Option<Result<Vec<Fact>, Rejection>> {
        let context = &self.place.context;
        let Claim::Holds(formula) = &context.goal.claim else { return None };
        formula
            .iter()
            .map(|wanted| {
                let (applied, arguments) = self.applied(wanted, ends.left.ty())?;
                context.restate(ends, &applied[arguments.len()]).map(|restated| {
                    let mut assembly = Assembly::given(std::slice::from_ref(ends));
                    assembly.apply(&restated);
                    for (index, argument) in arguments.into_iter().enumerate().rev() {
                        assembly.infer(
                            &applied[index],
                            Inference::Generalise(argument),
                            &applied[index + 1..index + 2],
                        );
                    }
                    assembly.conclude(std::slice::from_ref(wanted), context)
                })
            })
            .collect::<Option<Vec<_>>>()
            .map(|facts| facts.into_iter().collect())
    }

    /// An equation between functions, applied to more and more of the theorem's spare variables
    /// until it is of type `ty`; and those variables.
    fn applied(&self, equation: &Equation, ty: Type) -> Option<(Vec<Equation>, Vec<Term>)> {
        let context = &self.place.context;
        let variables = &context.theory.statement(self.theorem.statement?).variables;
        let (mut applied, mut arguments) = (vec![equation.clone()], Vec::new());
        loop {
            let current = &applied[arguments.len()];
            if current.left.ty() == ty {
                return Some((applied, arguments));
            }
            let Type::Function(from, _) = current.left.ty() else { return None };
            let is_spare = |variable: &&Term| {
                variable.ty() == *from
                    && !current.contains(variable)
                    && !context.goal.constrains(variable)
            };
            let argument = variables.iter().find(is_spare)?;
            applied.push(current.map(|side| Builtin::Apply.of([side, argument])));
            arguments.push(argument.clone());
        }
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
        let claim = self.place.context.goal.claim.equations().cloned().collect_vec();
        Ok(vec![assembly.conclude(&claim, &self.place.context)?])
    }
}

fn equation(left: &Line<Term>, right: &Line<Term>) -> Option<Equation> {
    Some(Equation::new(left.content.clone()?, right.content.clone()?))
}
