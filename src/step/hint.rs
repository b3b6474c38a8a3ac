//! What each item of a hint gives, and which items a step has used.

use super::{Context, Derivation, Task};
use crate::elaborate::{Citation, HintItem};
use crate::kernel::{Equation, Source, Symbol, Term};
use crate::search::{Means, Stuck, definitions_behind};
use itertools::Itertools;

/// How many earlier theorems are tried as the origin of an equation in a hint.
const MAX_ORIGINS: usize = 24;
/// So many are looked at first, which spares long files a look at all the others.
const NEARBY: usize = 100;

pub struct Justified {
    pub derivation: Derivation,
    /// The proofs of the hint's equations.
    pub lemmas: Vec<Derivation>,
    /// For each item of the hint, whether any of these uses it.
    pub used: Vec<bool>,
}

pub enum Failure {
    Step(Stuck),
    /// The equation that is this item of the hint could not be proved.
    Equation(usize, Stuck),
}

impl Context<'_> {
    pub fn justify(&self, task: Task, items: &[&HintItem]) -> Result<Justified, Failure> {
        let mut means = Means::default();
        items.iter().for_each(|item| self.grant(item, &mut means));
        let lemmas = self.prove_equations(items, &mut means)?;
        let facts = lemmas.iter().map(|(_, lemma)| &lemma.fact).collect_vec();
        let derivation = self.derive(task, &means, &facts).map_err(Failure::Step)?;
        let all = || std::iter::once(&derivation).chain(lemmas.iter().map(|(_, lemma)| lemma));
        let sources = all().flat_map(Derivation::sources).unique().collect_vec();
        let is_used = |(index, item): (usize, &&HintItem)| match lemmas
            .iter()
            .position(|(own, _)| *own == index)
        {
            Some(lemma) => all().any(|derivation| derivation.uses_lemma(lemma)),
            None => sources.iter().any(|source| self.gives(item, source)),
        };
        let used = items.iter().enumerate().map(is_used).collect();
        Ok(Justified {
            derivation,
            lemmas: lemmas.into_iter().map(|(_, lemma)| lemma).collect(),
            used,
        })
    }

    fn grant(&self, item: &HintItem, means: &mut Means) {
        match item {
            HintItem::Definition(symbol) => means.definitions.extend(self.unfoldable(symbol)),
            HintItem::Theorems(citations) => {
                means.rules.extend(citations.iter().flat_map(|citation| self.rules(citation)))
            }
            HintItem::Assumption => {
                means.rules.extend(self.assumptions().map(|source| (source, vec![])))
            }
            HintItem::Hypothesis => {
                means.rules.extend(self.hypothesis().map(|source| (source, vec![])))
            }
            HintItem::Equation(_)
            | HintItem::Law(..)
            | HintItem::Remark
            | HintItem::Hole
            | HintItem::Broken => {}
        }
    }

    fn gives(&self, item: &HintItem, source: &Source) -> bool {
        match (item, source) {
            (HintItem::Definition(symbol), Source::Definition(used, _)) => {
                self.unfoldable(symbol).contains(used)
            }
            (HintItem::Theorems(citations), Source::Theorem(used, _)) => {
                citations.iter().any(|citation| citation.statement == *used)
            }
            (HintItem::Assumption, Source::Assumption(_)) => self.assumptions().contains(source),
            (HintItem::Hypothesis, Source::Hypothesis(..)) => true,
            _ => false,
        }
    }

    /// The recursive definitions that naming `symbol` makes available.
    fn unfoldable(&self, symbol: &Symbol) -> Vec<Symbol> {
        match self.definitions().get(symbol) {
            Some(definition) if !definition.recursive => definitions_behind(
                definition.equations.iter().map(|equation| &equation.right),
                self.definitions(),
            ),
            _ => vec![symbol.clone()],
        }
    }

    fn rules(&self, citation: &Citation) -> impl Iterator<Item = (Source, Vec<(Term, Term)>)> {
        let implications = self.theory.statement(citation.statement).claim.implications().len();
        (0..implications)
            .map(|index| (Source::Theorem(citation.statement, index), citation.choices.clone()))
    }

    /// Proves the hint's equations, in whichever order works, and adds them to `means`.
    fn prove_equations(
        &self,
        items: &[&HintItem],
        means: &mut Means,
    ) -> Result<Vec<(usize, Derivation)>, Failure> {
        let mut open = items
            .iter()
            .enumerate()
            .filter_map(|(index, item)| match item {
                HintItem::Equation(equation) => Some((index, equation)),
                _ => None,
            })
            .collect_vec();
        let mut proved: Vec<(usize, Derivation)> = Vec::new();
        while !open.is_empty() {
            let (before, mut failure) = (open.len(), None);
            open.retain(|(index, equation)| match self.prove_equation(equation, means, &proved) {
                Ok(lemma) => {
                    means.lemmas.push(Equation::clone(equation));
                    proved.push((*index, lemma));
                    false
                }
                Err(stuck) => {
                    failure.get_or_insert(Failure::Equation(*index, stuck));
                    true
                }
            });
            if let Some(failure) = failure.filter(|_| open.len() == before) {
                return Err(failure);
            }
        }
        Ok(proved)
    }

    fn prove_equation(
        &self,
        equation: &Equation,
        hint: &Means,
        proved: &[(usize, Derivation)],
    ) -> Result<Derivation, Stuck> {
        let task = Task::equation(equation);
        let facts = proved.iter().map(|(_, lemma)| &lemma.fact).collect_vec();
        let definitions =
            [hint.definitions.clone(), definitions_behind(equation.sides(), self.definitions())]
                .concat();
        let with_rules = Means { definitions, ..hint.clone() };
        let stuck = match self.derive(task, &Means { rules: vec![], ..with_rules.clone() }, &facts)
        {
            Err(stuck) if stuck.exhausted.is_none() => stuck,
            outcome => return outcome,
        };
        let hypotheses = self
            .assumptions()
            .chain(self.hypothesis())
            .map(|source| (source, vec![]))
            .collect_vec();
        let attempt = |context: Context, rules: &[_]| {
            let means = Means { rules: rules.to_vec(), ..with_rules.clone() };
            (!rules.is_empty()).then(|| context.derive(task, &means, &facts).ok())?
        };
        let all = [&hint.rules[..], &hypotheses].concat();
        let from_theorem = || {
            let among =
                |distances| self.relevant_among(task, distances).into_iter().take(MAX_ORIGINS);
            let mut theorems = [0..NEARBY, NEARBY..usize::MAX].into_iter().flat_map(among);
            theorems.find_map(|statement| {
                let citation = Citation { statement, choices: vec![] };
                let rules = self.rules(&citation).chain(hypotheses.iter().cloned());
                attempt(self.hasty(), &rules.collect_vec())
            })
        };
        attempt(self.hasty(), &all)
            .or_else(from_theorem)
            .or_else(|| attempt(*self, &all))
            .ok_or(stuck)
    }
}
