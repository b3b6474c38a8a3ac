//! Definitions and statements, and which of the statements are theorems.

use super::replay::require;
use super::{Definitions, Equation, Fact, Goal, Rejection, Rule, Source, Statement};
use std::collections::BTreeSet;
use std::sync::Arc;

pub struct Theory {
    pub definitions: Definitions,
    /// Whether each fact keeps its certificate, for another checker to replay.
    pub keeps_evidence: bool,
    statements: Vec<(Arc<Statement>, Option<Theorem>)>,
}

/// Statements are ordered: a proof cites only earlier ones.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct StatementId(usize);

/// A statement follows from these axioms. Only this module makes one.
#[derive(Debug)]
pub struct Theorem {
    axioms: BTreeSet<StatementId>,
    proof: Option<(Vec<Goal>, Vec<Fact>)>,
}

impl Theorem {
    /// What it was certified from. `None` for an axiom, or unless the theory keeps evidence.
    pub fn proof(&self) -> Option<(&[Goal], &[Fact])> {
        self.proof.as_ref().map(|(goals, facts)| (&goals[..], &facts[..]))
    }

    pub fn axioms(&self) -> &BTreeSet<StatementId> {
        &self.axioms
    }
}

impl Theory {
    pub fn new(proposer: super::definitions::Proposer) -> Theory {
        let mut definitions = Definitions::default();
        definitions.proposer = Some(proposer);
        Theory { definitions, keeps_evidence: false, statements: Vec::new() }
    }

    /// Records a statement, which is no theorem until its proof is certified.
    pub fn state(&mut self, statement: Statement) -> StatementId {
        self.statements.push((Arc::new(statement), None));
        StatementId(self.statements.len() - 1)
    }

    pub fn statement(&self, id: StatementId) -> &Statement {
        &self.statements[id.0].0
    }

    pub fn theorem(&self, id: StatementId) -> Option<&Theorem> {
        self.statements.get(id.0)?.1.as_ref()
    }

    pub fn goal(&self, id: StatementId) -> Goal {
        Goal::whole(id, &self.statements[id.0].0)
    }

    /// The rule that `source` stands for in a proof of `goal`.
    pub fn rule(&self, goal: &Goal, source: &Source) -> Option<Rule> {
        match source {
            Source::Definition(symbol, index) => {
                self.definitions.get(symbol)?.equations.get(*index).map(Rule::of_definition)
            }
            Source::Theorem(id, index) if *id < goal.id => {
                Rule::of_statement(self.statement(*id), *index)
            }
            Source::Theorem(..) => None,
            Source::Assumption(index) => goal.assumptions.get(*index).map(Rule::of_assumption),
            Source::Hypothesis(which, index) => {
                Rule::of_statement(goal.hypotheses.get(*which)?, *index)
            }
        }
    }

    /// Makes a statement an axiom: a theorem that rests on itself.
    pub fn assume(&mut self, id: StatementId) -> Result<(), Rejection> {
        self.record(id, Theorem { axioms: BTreeSet::from([id]), proof: None })
    }

    /// Makes a theorem, from facts that establish its whole goal, or goals that cover it.
    pub fn certify(&mut self, goals: &[Goal], facts: &[Fact]) -> Result<(), Rejection> {
        let whole = goals.first().and_then(|goal| goal.ancestry().last());
        require(whole.is_some_and(|whole| whole.is_covered_by(goals)), Rejection::Induction)?;
        for goal in goals {
            let establishes = |fact: &Fact, premises: &[Equation], conclusions: &[Equation]| {
                fact.goal == *goal
                    && includes(premises, &fact.given)
                    && includes(&fact.conclusions, conclusions)
            };
            let is_proved = |(premises, conclusions)| {
                facts.iter().any(|fact| establishes(fact, premises, conclusions))
            };
            require(
                self.owns(goal) && goal.claim.implications().into_iter().all(is_proved),
                Rejection::Incomplete,
            )?;
        }
        let mut axioms = BTreeSet::new();
        for cited in facts.iter().flat_map(|fact| &fact.cited) {
            axioms.extend(&self.theorem(*cited).ok_or(Rejection::RestsOn(*cited))?.axioms);
        }
        let proof = self.keeps_evidence.then(|| (goals.to_vec(), facts.to_vec()));
        self.record(goals[0].id, Theorem { axioms, proof })
    }

    pub(super) fn owns(&self, goal: &Goal) -> bool {
        self.statements.get(goal.id.0).is_some_and(|(own, _)| Arc::ptr_eq(own, &goal.whole))
    }

    fn record(&mut self, id: StatementId, made: Theorem) -> Result<(), Rejection> {
        let (statement, theorem) = &mut self.statements[id.0];
        require(statement.is_well_formed(), Rejection::Malformed)?;
        *theorem = Some(made);
        Ok(())
    }
}

fn includes(all: &[Equation], some: &[Equation]) -> bool {
    some.iter().all(|wanted| all.iter().any(|equation| equation.says(wanted)))
}
