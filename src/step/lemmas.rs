//! Proves the equations and laws that a hint states, and the instances of those laws.

use super::effort::Effort;
use super::{Context, Derivation, Failure, Task};
use crate::elaborate::HintItem;
use crate::kernel::{Certificate, Equation, Inference, Source, StatementId};
use crate::rewrite::definitions_behind;
use crate::search::{FIRST_LAW, Means, Stuck};
use itertools::Itertools;

/// How many earlier theorems are tried as the origin of an equation, for how much work.
const MAX_ORIGINS: usize = 24;
const ORIGIN_WORK: usize = 300_000;
/// So many are looked at first, which spares long files a look at all the others.
const NEARBY: usize = 100;

/// Each proof is kept with the item of the hint that it is for.
pub struct Lemmas {
    pub means: Means,
    /// One for each of `means.lemmas`.
    equations: Vec<(usize, Derivation)>,
    /// One for each of `means.laws`.
    laws: Vec<(usize, Derivation)>,
}

impl Lemmas {
    pub fn new(means: Means) -> Lemmas {
        Lemmas { means, equations: Vec::new(), laws: Vec::new() }
    }

    /// A certificate's lemma `i` is proof `i`.
    pub fn into_proofs(self) -> Vec<(usize, Derivation)> {
        self.equations.into_iter().chain(self.laws).collect()
    }

    /// Proves what the items state, in whichever order works.
    pub fn prove(
        &mut self,
        context: Context,
        items: &[&HintItem],
        effort: &mut Effort,
    ) -> Result<(), Failure> {
        let stated = items.iter().enumerate().filter_map(|(index, item)| match item {
            HintItem::Equation(equation) => Some((index, &[][..], equation)),
            HintItem::Law(variables, equation) => Some((index, &variables[..], equation)),
            _ => None,
        });
        let mut open = stated.collect_vec();
        while !open.is_empty() {
            let (before, mut failure) = (open.len(), None);
            open.retain(|&(index, variables, equation)| {
                match self.prove_equation(context, equation, self.means.clone(), effort) {
                    Ok(proof) if variables.is_empty() => self.add(index, equation, proof),
                    Ok(proof) => {
                        self.means.laws.push((variables.to_vec(), equation.clone()));
                        self.laws.push((index, proof));
                    }
                    Err(stuck) => {
                        failure.get_or_insert(Failure::Equation(index, stuck));
                        return true;
                    }
                }
                false
            });
            if let Some(failure) = failure.filter(|_| open.len() == before) {
                return Err(failure);
            }
        }
        Ok(())
    }

    /// See [`Effort::find`] for the `candidates`.
    pub fn derive(
        &mut self,
        context: Context,
        task: Task,
        means: &Means,
        effort: &mut Effort,
        candidates: impl FnOnce() -> Vec<StatementId>,
    ) -> Result<Derivation, (Failure, Vec<StatementId>)> {
        let found = effort.find(context, task, means, candidates);
        let (mut certificate, work) =
            found.map_err(|(stuck, rest)| (Failure::Step(stuck), rest))?;
        self.prove_instances(context, &mut certificate, effort).map_err(|it| (it, vec![]))?;
        let facts = self.equations.iter().map(|(_, proof)| &proof.fact).collect_vec();
        context.accept(certificate, &facts, work).map_err(|stuck| (Failure::Step(stuck), vec![]))
    }

    fn add(&mut self, item: usize, equation: &Equation, proof: Derivation) {
        self.means.lemmas.push(equation.clone());
        self.equations.push((item, proof));
    }

    /// A fact has no instances, so each that is used is proved as its law was.
    fn prove_instances(
        &mut self,
        context: Context,
        certificate: &mut Certificate,
        effort: &mut Effort,
    ) -> Result<(), Failure> {
        for step in &mut certificate.steps {
            match &mut step.inference {
                Inference::Split(_, cases) => {
                    for (_, case) in cases {
                        self.prove_instances(context, case, effort)?;
                    }
                }
                Inference::Lemma(index) if *index >= FIRST_LAW => {
                    let (item, general) = &self.laws[*index - FIRST_LAW];
                    let (item, mut means) = (*item, self.means.clone());
                    means.laws.truncate(*index - FIRST_LAW);
                    for source in general.sources().unique() {
                        match source {
                            Source::Definition(symbol, _) => means.definitions.push(symbol.clone()),
                            _ => means.rules.push((source.clone(), vec![])),
                        }
                    }
                    let proof = self.prove_equation(context, &step.equation, means, effort);
                    let proof = proof.map_err(|stuck| Failure::Equation(item, stuck))?;
                    *index = self.equations.len();
                    self.add(item, &step.equation, proof);
                }
                _ => {}
            }
        }
        Ok(())
    }

    /// From its definitions; or with the rest of the hint; or as an instance of an earlier theorem.
    fn prove_equation(
        &mut self,
        context: Context,
        equation: &Equation,
        mut hint: Means,
        effort: &mut Effort,
    ) -> Result<Derivation, Stuck> {
        let (task, hasty) = (Task::equation(equation), context.hasty());
        hint.definitions.extend(definitions_behind(equation.sides(), context.definitions()));
        let with = |rules| Means { rules, ..hint.clone() };
        let stuck = match self.derive(context, task, &with(vec![]), effort, Vec::new) {
            Ok(proof) => return Ok(proof),
            Err((Failure::Step(stuck) | Failure::Equation(_, stuck), _)) => stuck,
        };
        if stuck.exhausted.is_some() {
            return Err(stuck);
        }
        let hypotheses = context.assumptions().chain(context.hypothesis());
        let hypotheses = hypotheses.map(|source| (source, vec![])).collect_vec();
        let all = with([&hint.rules[..], &hypotheses].concat());
        let origins = || {
            let among = |range| context.relevant_among(task, range).into_iter().take(MAX_ORIGINS);
            [0..NEARBY, NEARBY..usize::MAX].into_iter().flat_map(among).collect()
        };
        let origins = match self.derive(hasty, task, &all, effort, origins) {
            Ok(proof) => return Ok(proof),
            Err((_, origins)) => origins,
        };
        let from_theorem = effort.share(ORIGIN_WORK, |effort| {
            origins.into_iter().find_map(|id| {
                let rules = context.implications(id).map(|source| (source, vec![]));
                let means = with(rules.chain(hypotheses.iter().cloned()).collect());
                self.derive(hasty, task, &means, effort, Vec::new).ok()
            })
        });
        let is_worth_more = !all.rules.is_empty() && context.limits != hasty.limits;
        let at_length =
            || is_worth_more.then(|| self.derive(context, task, &all, effort, Vec::new).ok())?;
        from_theorem.or_else(at_length).ok_or(stuck)
    }
}
