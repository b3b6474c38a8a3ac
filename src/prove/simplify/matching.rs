//! Guesses values for the variables of one term that make it look like another. The guesses are
//! generous: whoever uses one finds out whether it is of use.

use super::{Simplifier, is_arithmetic};
use crate::kernel::Builtin::*;
use crate::kernel::{Equation, Rational, Term, Type, TypeSubstitution};
use crate::rewrite::algebra::{atoms, scaled};
use crate::rewrite::matched;
use itertools::Itertools;

const MAX_MATCHES: usize = 8;

/// Values for some variables; the others stand for themselves.
#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub struct Binding(Vec<(Term, Term)>);

impl Binding {
    pub fn apply(&self, term: &Term) -> Term {
        let (variables, values): (Vec<_>, Vec<_>) = self.0.iter().cloned().unzip();
        term.substitute(&TypeSubstitution::default(), &variables, &values)
    }

    pub fn get(&self, variable: &Term) -> Option<&Term> {
        self.0.iter().find(|(own, _)| own == variable).map(|(_, value)| value)
    }

    /// Each of the `variables` stands for itself.
    pub fn fixing<'t>(variables: impl IntoIterator<Item = &'t Term>) -> Binding {
        Binding(variables.into_iter().map(|it| (it.clone(), it.clone())).collect())
    }

    pub fn with(&self, variable: &Term, value: &Term) -> Binding {
        Binding(self.0.iter().cloned().chain([(variable.clone(), value.clone())]).collect())
    }
}

impl Simplifier<'_> {
    /// Extensions of `known` under which `pattern` may be `target`. Both are simple.
    pub fn matches(&mut self, pattern: &Term, target: &Term, known: &Binding) -> Vec<Binding> {
        self.visit(pattern);
        if pattern.ty() != target.ty() || self.steps >= super::MAX_STEPS {
            return Vec::new();
        }
        let is_open = |term: &&Term| term.as_variable().is_some() && known.get(term).is_none();
        let open = pattern.subterms().filter(is_open).unique().collect_vec();
        if open.is_empty() {
            let is_target = self.simplify(&known.apply(pattern)) == *target;
            return is_target.then(|| known.clone()).into_iter().collect();
        }
        if pattern.as_variable().is_some() {
            return vec![known.with(pattern, target)];
        }
        let mut found = Vec::new();
        if let ([variable], true) = (&open[..], is_arithmetic(pattern)) {
            found.extend(self.solved_for(variable, pattern, target, known));
        }
        if pattern.op() == target.op() {
            found.extend(self.matches_all(pattern.args(), target.args(), known));
            if let Some((Add | Multiply | Convolve, [a, b])) = target.as_builtin() {
                found.extend(self.matches_all(pattern.args(), &[b.clone(), a.clone()], known));
            }
        } else if pattern.is(Pair) {
            let parts = [First, Second].map(|part| self.simplify(&part.of([target])));
            found.extend(self.matches_all(pattern.args(), &parts, known));
        } else if pattern.is(Cons) {
            let parts = [self.head(target), self.tail(target)];
            found.extend(self.matches_all(pattern.args(), &parts, known));
        }
        found.into_iter().unique().take(MAX_MATCHES).collect()
    }

    /// An extension of `known` under which the simple term `pattern` is indeed `target`.
    pub fn instance(&mut self, pattern: &Term, target: &Term, known: &Binding) -> Option<Binding> {
        let found = self.matches(pattern, target, known);
        found.into_iter().find(|binding| self.simplify(&binding.apply(pattern)) == *target)
    }

    /// `term` with each outermost instance of the rule's left side replaced, simplified.
    pub fn rewritten(&mut self, term: &Term, rule: &Equation, known: &Binding) -> Term {
        let from = self.simplify(&rule.left);
        let rewritten = term.replace(&mut |part| {
            let binding = (part.op() == from.op()).then(|| self.instance(&from, part, known))??;
            Some(binding.apply(&rule.right))
        });
        self.simplify(&rewritten)
    }

    /// What a law makes of the outermost operation.
    pub(super) fn by_law(&self, term: &Term) -> Option<Term> {
        let laws = self.knowledge.laws.iter().filter(|law| law.left.op() == term.op());
        laws.filter(|law| !law.right.contains(&law.left)).find_map(|law| {
            let variables = law.left.variables().unique().cloned().collect_vec();
            Some(matched(&variables, &law.left, term)?.apply(&variables, &law.right))
        })
    }

    /// Small patterns go first: what they bind helps with the others.
    pub fn matches_all(
        &mut self,
        patterns: &[Term],
        targets: &[Term],
        known: &Binding,
    ) -> Vec<Binding> {
        let pairs = patterns.iter().zip(targets).sorted_by_key(|(pattern, _)| pattern.size());
        pairs.fold(vec![known.clone()], |found, (pattern, target)| {
            let extended = found.iter().flat_map(|known| self.matches(pattern, target, known));
            extended.take(MAX_MATCHES).collect()
        })
    }

    /// If `pattern` is `k * variable + rest` for a number `k`.
    fn solved_for(
        &mut self,
        variable: &Term,
        pattern: &Term,
        target: &Term,
        known: &Binding,
    ) -> Option<Binding> {
        let [rest, more] = [0, 1].map(|value| {
            let value = Term::number(value, variable.ty());
            let instance = known.with(variable, &value).apply(pattern);
            let simple = instance.is_well_formed().then(|| self.simplify(&instance))?;
            self.polynomial(&simple)
        });
        let factor = more?.minus(rest.as_ref()?).as_constant().filter(|k| !k.is_zero())?;
        let value = scaled(&self.polynomial(target)?.minus(&rest?), &(Rational::ONE / factor));
        let fits = variable.ty() != Type::Num
            || atoms(&value).all(|atom| self.atom(atom).ty() == Type::Num);
        fits.then(|| known.with(variable, &self.written(&value, variable.ty())))
    }
}
