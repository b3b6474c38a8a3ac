//! Guesses the values of a rule's variables where no one part of it fixes them all.

use super::matching::Matcher;
use super::{Pattern, Scope};
use crate::kernel::{Assumption, Equation, Term};
use crate::rewrite::Binding;
use crate::search::session::Session;
use itertools::Itertools;

/// Among how many instances the guesses are chosen.
const MAX_CANDIDATES: usize = 300;

impl Pattern {
    /// How much of the instance is new to the graph: the less, the likelier it is to help.
    pub(super) fn novelty(
        &self,
        session: &mut Session,
        Binding { types, values }: &Binding,
    ) -> (u32, usize) {
        if session.is_tired() {
            return (u32::MAX, 0);
        }
        let values = values.iter().flatten().cloned().collect_vec();
        session.spend(self.parts.iter().chain(&self.sides).map(|it| it.size() as usize).sum());
        let instances = self
            .parts
            .iter()
            .chain(&self.sides)
            .map(|part| part.substitute(types, &self.variables, &values));
        let new = instances.filter(|instance| session.find(instance).is_none()).count() as u32;
        (new, values.iter().duplicates().count())
    }

    /// Binds the open variables piece by piece: from parts of the rule that occur in the graph,
    /// from whole sides, and last by trying the step's own subterms.
    pub(super) fn extend(
        &self,
        matcher: &mut Matcher,
        binding: Binding,
        first_part: usize,
        scope: &Scope,
        found: &mut Vec<Binding>,
    ) {
        let Some(open) = binding.values.iter().position(Option::is_none) else {
            return found.push(binding);
        };
        let is_first = binding == self.start;
        let horizon = if is_first || scope.thorough { scope.horizon } else { scope.original };
        let from_parts = |matcher: &mut Matcher| {
            let open = self
                .parts
                .iter()
                .enumerate()
                .skip(first_part)
                .filter(|(_, part)| matcher.is_open(part, &binding))
                .collect_vec();
            let matches = open
                .into_iter()
                .map(|(index, part)| (index, matcher.anywhere(part, &binding, horizon)));
            matches
                .flat_map(|(index, found)| found.into_iter().map(move |more| (more, index + 1)))
                .collect_vec()
        };
        let from_sides = |matcher: &mut Matcher| {
            let fixes_little =
                |side: &Term| is_first && side.as_variable().is_some() && self.variables.len() > 1;
            let open = self
                .sides
                .iter()
                .filter(|side| matcher.is_open(side, &binding) && !fixes_little(side))
                .collect_vec();
            let matches = open
                .into_iter()
                .cartesian_product(scope.roots)
                .flat_map(|(side, root)| matcher.matches(side, root, binding.clone()));
            matches.map(|more| (more, first_part)).collect_vec()
        };
        // Mostly a theorem rewrites a whole line, and then nothing else need be tried.
        let mut extensions =
            self.solved(matcher, &binding).into_iter().map(|more| (more, first_part)).collect_vec();
        extensions.extend(from_sides(matcher));
        if scope.thorough || extensions.is_empty() {
            extensions.extend(from_parts(matcher));
        }
        if extensions.is_empty() || (scope.thorough && (!is_first || self.variables.len() == 1)) {
            for term in scope.roots.iter().flat_map(Term::subterms).unique() {
                extensions.extend(
                    matcher
                        .matches(&self.variables[open], term, binding.clone())
                        .into_iter()
                        .map(|more| (more, first_part)),
                );
            }
        }
        for (more, next_part) in extensions.into_iter().unique_by(|(more, _)| more.clone()) {
            let most = MAX_CANDIDATES.min(matcher.session.limits.guesses / 6);
            if found.len() < most && more.values != binding.values {
                self.extend(matcher, more, next_part, scope, found);
            }
        }
    }

    /// A condition `variable = term` is met by taking the term for the variable.
    fn solved(&self, matcher: &mut Matcher, binding: &Binding) -> Vec<Binding> {
        let equations = self
            .rule
            .conditions
            .iter()
            .filter(|condition| condition.bound().is_empty())
            .map(Assumption::equation);
        let mut equations = equations.flat_map(|equation| [equation.flipped(), equation]);
        let solvable = equations.find(|Equation { left, right }| {
            left.as_variable().is_some()
                && matcher.is_open(left, binding)
                && !matcher.is_open(right, binding)
        });
        solvable.map_or(vec![], |Equation { left, right }| {
            matcher.matches(&left, &matcher.instance(&right, binding), binding.clone())
        })
    }
}
