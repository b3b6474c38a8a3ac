//! What each item of a hint gives, and which items a step has used.

use super::effort::Effort;
use super::lemmas::Lemmas;
use super::{Context, Derivation, Task};
use crate::elaborate::{Citation, HintItem};
use crate::kernel::{Equation, Source, StatementId, Symbol, Term};
use crate::rewrite::definitions_behind;
use crate::search::{Means, Stuck, is_rewritten};
use itertools::Itertools;
use rustc_hash::FxHashSet;

pub struct Justified {
    pub derivation: Derivation,
    /// The proofs of the hint's equations, and of its laws and their instances.
    pub lemmas: Vec<Derivation>,
    /// For each item of the hint, whether any of these uses it, or the step is an instance of it.
    pub used: Vec<bool>,
    pub work: usize,
}

pub enum Failure {
    Step(Stuck),
    /// The equation or law that is this item of the hint could not be proved.
    Equation(usize, Stuck),
}

impl Failure {
    pub fn work(&self) -> usize {
        let (Failure::Step(stuck) | Failure::Equation(_, stuck)) = self;
        stuck.work
    }
}

impl Context<'_> {
    pub fn justify(&self, task: Task, items: &[&HintItem]) -> Result<Justified, Failure> {
        let mut effort = Effort::new(self.limits.arithmetic);
        match self.justify_or_sift(task, items, &mut effort, Vec::new) {
            Ok(mut justified) => {
                for (item, used) in items.iter().zip(&mut justified.used) {
                    *used = *used || self.is_instance(task, item);
                }
                Ok(justified)
            }
            Err((mut failure, _)) => {
                let (Failure::Step(stuck) | Failure::Equation(_, stuck)) = &mut failure;
                stuck.work = effort.spent;
                Err(failure)
            }
        }
    }

    /// See [`Effort::find`] for the `candidates`.
    pub(super) fn justify_or_sift(
        &self,
        task: Task,
        items: &[&HintItem],
        effort: &mut Effort,
        candidates: impl FnOnce() -> Vec<StatementId>,
    ) -> Result<Justified, (Failure, Vec<StatementId>)> {
        let (mut means, before) = (Means::default(), effort.spent);
        items.iter().for_each(|item| self.grant(item, &mut means));
        let mut lemmas = Lemmas::new(means);
        effort
            .share(self.limits.arithmetic, |effort| lemmas.prove(*self, items, effort))
            .map_err(|failure| (failure, vec![]))?;
        let means = lemmas.means.clone();
        let derivation = lemmas.derive(*self, task, &means, effort, candidates)?;
        let proofs = lemmas.into_proofs();
        let all = || std::iter::once(&derivation).chain(proofs.iter().map(|(_, proof)| proof));
        let sources = all().flat_map(Derivation::sources).unique().collect_vec();
        let is_used = |(index, item): (usize, &&HintItem)| {
            let mut own = proofs.iter().positions(|(own, _)| *own == index);
            own.any(|lemma| all().any(|derivation| derivation.uses_lemma(lemma)))
                || sources.iter().any(|source| self.gives(item, source))
        };
        let used = items.iter().enumerate().map(is_used).collect();
        let lemmas = proofs.into_iter().map(|(_, proof)| proof).collect();
        Ok(Justified { derivation, lemmas, used, work: effort.spent - before })
    }

    /// Whether the step changes a term that a theorem of `item` speaks of. The reader then learns
    /// from the citation, even if the background could do without it.
    fn is_instance(&self, task: Task, item: &HintItem) -> bool {
        let HintItem::Theorems(citations) = item else { return false };
        let lines: [Vec<&Term>; 2] = match task {
            Task { given: [], goals } => {
                [0, 1].map(|side| goals.iter().map(|goal| goal.sides()[side]).collect())
            }
            Task { given, goals } => {
                [given, goals].map(|formula| formula.iter().flat_map(Equation::sides).collect())
            }
        };
        let terms = lines.map(|line| line.into_iter().flat_map(Term::subterms).collect_vec());
        let [above, below] = terms.each_ref().map(|it| it.iter().collect::<FxHashSet<_>>());
        let is_changed = |term: &&&Term| !(above.contains(term) && below.contains(term));
        let changed = terms.iter().flatten().filter(is_changed).copied().unique().collect_vec();
        let sources = citations.iter().flat_map(|citation| self.implications(citation.statement));
        let mut rules = sources.filter_map(|source| self.theory.rule(self.goal, &source));
        rules.any(|rule| is_rewritten(&rule, &changed, self.definitions()))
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
        self.implications(citation.statement).map(|source| (source, citation.choices.clone()))
    }
}
