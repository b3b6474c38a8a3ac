//! Matches patterns against the e-graph, up to arithmetic. A match is only a guess: the instance
//! is added to the graph, and is of use if the graph then finds it equal to the target.

use crate::kernel::Builtin::*;
use crate::kernel::{Law, Op, Ring, Sign, Term};
use crate::rewrite::{Binding, Values, abbreviated, as_map, inlined};
use crate::search::session::Session;
use crate::search::work;
use itertools::Itertools;

/// How many pairs of a pattern and a target one rule may try in one round: at least, and for each
/// term of `Limits::guesses`.
const MIN_ATTEMPTS: usize = 300;
const ATTEMPTS_PER_GUESS: usize = 2;

pub struct Matcher<'s, 'a> {
    pub session: &'s mut Session<'a>,
    variables: &'s [Term],
    pub(super) thorough: bool,
    /// Off when most matches are bound to fail.
    pub adds_terms: bool,
    /// Terms that were added after the round began are no targets.
    pub(super) horizon: usize,
    attempts: usize,
    /// Whether the pattern at hand is a summand.
    pub(super) in_sum: bool,
}

impl<'s, 'a> Matcher<'s, 'a> {
    pub fn new(
        session: &'s mut Session<'a>,
        variables: &'s [Term],
        thorough: bool,
        horizon: usize,
    ) -> Self {
        Matcher {
            session,
            variables,
            thorough,
            adds_terms: true,
            horizon,
            attempts: 0,
            in_sum: false,
        }
    }

    /// Matches against each term that is older than `horizon` and has the pattern's operation.
    pub fn anywhere(&mut self, pattern: &Term, binding: &Binding, horizon: usize) -> Vec<Binding> {
        self.session.spend(work::scan(horizon));
        let terms = &self.session.graph.terms()[..horizon];
        let targets =
            terms.iter().filter(|term| same_operation(pattern, term)).cloned().collect_vec();
        let targets =
            targets.into_iter().unique_by(|target| self.session.graph.node(target)).collect_vec();
        targets.iter().flat_map(|target| self.arguments(pattern, target, binding.clone())).collect()
    }

    pub fn matches(&mut self, pattern: &Term, target: &Term, mut binding: Binding) -> Vec<Binding> {
        self.attempts += 1;
        self.session.spend(work::MATCH);
        let most = MIN_ATTEMPTS.max(ATTEMPTS_PER_GUESS * self.session.limits.guesses);
        if self.attempts > most
            || self.session.is_tired()
            || !binding.types.bind(pattern.ty(), target.ty())
        {
            return vec![];
        }
        if !self.is_open(pattern, &binding) {
            let instance = self.instance(pattern, &binding);
            return if self.equal(&instance, target) { vec![binding] } else { vec![] };
        }
        if let Some(index) = self.variables.iter().position(|variable| variable == pattern) {
            let value = match pattern.variable_sign() {
                Sign::Any => Some(target.clone()),
                sign => self.session.with_sign(target, sign),
            };
            let is_bound = value.is_some();
            binding.values[index] = value;
            return if is_bound { vec![binding] } else { vec![] };
        }
        let mut found = if self.is_polynomial(pattern, &binding) {
            self.arithmetic(pattern, target, binding)
        } else {
            self.operation(pattern, target, binding)
        };
        if found.len() > 1 {
            found = found.into_iter().unique().collect();
        }
        found
    }

    pub fn is_open(&self, pattern: &Term, binding: &Binding) -> bool {
        let mut unbound =
            self.variables.iter().zip(&binding.values).filter(|(_, value)| value.is_none());
        pattern.has_variable() && unbound.any(|(variable, _)| pattern.contains(variable))
    }

    pub fn instance(&self, pattern: &Term, binding: &Binding) -> Term {
        binding.apply(self.variables, pattern)
    }

    fn equal(&mut self, instance: &Term, target: &Term) -> bool {
        let instance = self.known(instance);
        let session = &mut *self.session;
        session.graph.equal(&instance, target)
            || session
                .form(Ring::Pointwise, &instance)
                .is_some_and(|form| Some(form) == session.form(Ring::Pointwise, target))
    }

    /// The graph's own term for `instance`. One that is new may be added, for the next round to use.
    pub(super) fn known(&mut self, instance: &Term) -> Term {
        if instance.as_number().is_some() {
            return instance.clone();
        }
        if let Some(found) = self.session.find(instance) {
            return found;
        }
        let expanded = inlined(instance, self.session.definitions);
        self.session.spend(2 * expanded.size() as usize);
        let found = (expanded != *instance).then(|| self.session.find(&expanded)).flatten();
        if found.is_none() && self.adds_terms {
            self.session.add(instance);
        }
        found.unwrap_or(expanded)
    }

    fn arguments(&mut self, pattern: &Term, target: &Term, mut binding: Binding) -> Vec<Binding> {
        if !binding.types.bind(pattern.ty(), target.ty()) {
            return vec![];
        }
        self.session.spend(work::MATCH);
        let pairs = pattern.args().iter().zip(target.args());
        // Arithmetic is easier to match once the other arguments have bound some variables.
        let pairs = pairs.sorted_by_key(|(pattern, _)| is_arithmetic(pattern));
        self.all(pairs, binding)
    }

    pub(super) fn all<'t>(
        &mut self,
        pairs: impl IntoIterator<Item = (&'t Term, &'t Term)>,
        binding: Binding,
    ) -> Vec<Binding> {
        pairs.into_iter().fold(vec![binding], |bindings, (pattern, target)| {
            bindings
                .into_iter()
                .flat_map(|binding| self.matches(pattern, target, binding))
                .collect()
        })
    }

    fn operation(&mut self, pattern: &Term, target: &Term, binding: Binding) -> Vec<Binding> {
        let members = std::iter::once(target).chain(self.session.graph.members(target));
        let mut members = members
            .filter(|member| same_operation(pattern, member))
            .unique()
            .cloned()
            .collect_vec();
        if members.is_empty() {
            members.extend(self.reshaped(pattern, target));
        }
        let found = members
            .iter()
            .flat_map(|member| self.arguments(pattern, member, binding.clone()))
            .collect_vec();
        match abbreviated(pattern, self.session.definitions) {
            Some(expanded) if found.is_empty() => self.matches(&expanded, target, binding),
            _ => found,
        }
    }

    /// `target` written with the pattern's operation, where the background allows that.
    fn reshaped(&mut self, pattern: &Term, target: &Term) -> Option<Term> {
        let session = &mut *self.session;
        let (op, _) = pattern.as_builtin()?;
        let law = match op {
            Map => return as_map(target),
            Repeat => return Some(op.of([&session.scalar(Ring::Pointwise, target)?])),
            Const => return Some(op.of([&session.scalar(Ring::Series, target)?])),
            Pair => Law::PairOfParts,
            Cons if session.shape([target]).has_cons => Law::Extensionality,
            Interleave if session.shape([target]).has_interleave => Law::Unzip,
            _ => return None,
        };
        session.apply_law(law, [target]);
        Some(law.instance(std::slice::from_ref(target), session.definitions)?.0.right)
    }
}

pub fn is_arithmetic(term: &Term) -> bool {
    matches!(
        term.as_builtin(),
        Some((Add | Subtract | Negate | Multiply | Divide | Convolve | SeriesDivide, _))
    )
}

fn same_operation(pattern: &Term, term: &Term) -> bool {
    !matches!(pattern.op(), Op::Variable(_))
        && pattern.op() == term.op()
        && pattern.args().len() == term.args().len()
}
