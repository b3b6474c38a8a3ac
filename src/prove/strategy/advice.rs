//! What to tell the author when no proof was found.

use super::{Prover, Target};
use crate::kernel::{Assumption, Claim, Equation, LinkEquation, Statement};
use crate::prove::guess::Guesser;
use crate::prove::simplify::Binding;

/// How many leads are kept, and how many equations of what size one may have.
const MAX_LEADS: usize = 12;
const MAX_OPEN: usize = 2;
const MAX_SIZE: u32 = 60;
/// The work of testing them, which is done when the budget has run out.
const TESTING_WORK: usize = 400_000;

/// An attempt at the goal itself, and what it left to prove.
#[derive(PartialEq)]
pub struct Lead {
    link: Option<LinkEquation>,
    /// What is claimed and assumed in the case that the attempt was at.
    claim: Claim,
    assumptions: Vec<Assumption>,
    open: Vec<Equation>,
}

/// Statements that pass all tests, none of which is the goal or an instance of it.
pub struct Advice {
    /// The equation that both sides solve if they hold.
    pub link: Option<LinkEquation>,
    pub statements: Vec<Statement>,
}

impl Prover<'_> {
    pub fn advice(&mut self, target: Target) -> Option<Advice> {
        let (goal, leads) = (self.goal(target)?, std::mem::take(&mut self.leads));
        self.with_extra(TESTING_WORK, |prover| {
            leads.into_iter().find_map(|Lead { link, claim, assumptions, open }| {
                let statements = prover.guessing(target, |guesser| {
                    let statements = open.iter().map(|equation| {
                        let mut goals = goal.claim.equations().chain(claim.equations());
                        let is_new = !goals.any(|it| restates(guesser, it, equation));
                        let statement =
                            is_new.then(|| guesser.tester.statement(equation, &assumptions))??;
                        guesser
                            .tester
                            .is_convincing(equation, &statement.assumptions)
                            .then_some(statement)
                    });
                    statements.collect::<Option<Vec<_>>>()
                })??;
                Some(Advice { link, statements })
            })
        })
    }

    pub(super) fn note_lead(
        &mut self,
        target: Target,
        link: Option<&LinkEquation>,
        open: &[Equation],
    ) {
        let is_readable = |it: &Equation| {
            it.left.size() + it.right.size() <= MAX_SIZE
                && it.sides().iter().all(|it| self.can_write(it))
        };
        let is_lead = self.under_way.len() == 1
            && self.under_way[0].claim == target.statement.claim
            && self.leads.len() < MAX_LEADS
            && (1..=MAX_OPEN).contains(&open.len())
            && open.iter().all(is_readable);
        if let Some(goal) = is_lead.then(|| self.goal(target)).flatten() {
            let lead = Lead {
                link: link.cloned(),
                claim: goal.claim.clone(),
                assumptions: goal.assumptions.clone(),
                open: open.to_vec(),
            };
            if !self.leads.contains(&lead) {
                self.leads.push(lead);
            }
        }
    }
}

/// Whether `equation` says no more than the `goal` does, at some values or of its tails.
fn restates(guesser: &mut Guesser, goal: &Equation, equation: &Equation) -> bool {
    let simplifier = &mut *guesser.simplifier;
    let mut forms = simplifier.residuals(&goal.left, &goal.right);
    forms.push(goal.map(|side| simplifier.simplify(side)));
    if goal.left.ty().is_stream() {
        let tails = goal.map(|side| simplifier.tail(side));
        forms.extend(simplifier.residuals(&tails.left, &tails.right));
    }
    forms.iter().flat_map(|form| [form.clone(), form.flipped()]).any(|form| {
        let [patterns, targets] = [&form, equation].map(|it| [it.left.clone(), it.right.clone()]);
        let bindings = simplifier.matches_all(&patterns, &targets, &Binding::default());
        bindings.iter().any(|it| form.map(|side| simplifier.simplify(&it.apply(side))) == *equation)
    })
}
