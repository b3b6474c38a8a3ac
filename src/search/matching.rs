//! Matches patterns against the e-graph, up to arithmetic. A match is only a guess: the instance
//! is added to the graph, and is of use if the graph then finds it equal to the target.

use super::algebra::{common_factor, content, divide, scaled, single};
use super::inline::{abbreviated, as_map, inlined};
use super::session::Session;
use crate::kernel::Builtin::{self, *};
use crate::kernel::{Law, Op, Polynomial, Rational, Ring, Term, TypeSubstitution};
use itertools::Itertools;

/// How many pairs of a pattern and a target one rule may try in one round.
const MAX_ATTEMPTS: usize = 4_000;
/// Up to this many operands, a thorough match tries every way to part them.
const MAX_PARTED_OPERANDS: usize = 5;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Binding {
    pub types: TypeSubstitution,
    pub values: Vec<Option<Term>>,
}

pub struct Matcher<'s, 'a> {
    pub session: &'s mut Session<'a>,
    variables: &'s [Term],
    thorough: bool,
    /// Off when most matches are bound to fail.
    pub adds_terms: bool,
    /// Terms that were added after the round began are no targets.
    horizon: usize,
    attempts: usize,
    /// Whether the pattern at hand is a summand.
    in_sum: bool,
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

    /// Matches the left side of one of a definition's equations.
    pub fn call(
        session: &'s mut Session<'a>,
        variables: &'s [Term],
        pattern: &Term,
        call: &Term,
    ) -> Option<(TypeSubstitution, Vec<Term>)> {
        let binding =
            Binding { types: TypeSubstitution::default(), values: vec![None; variables.len()] };
        let binding = Matcher::new(session, variables, false, 0)
            .arguments(pattern, call, binding)
            .into_iter()
            .next()?;
        Some((binding.types, binding.values.into_iter().collect::<Option<_>>()?))
    }

    /// Matches against each term that is older than `horizon` and has the pattern's operation.
    pub fn anywhere(&mut self, pattern: &Term, binding: &Binding, horizon: usize) -> Vec<Binding> {
        let terms = &self.session.graph.terms()[..horizon];
        let targets =
            terms.iter().filter(|term| same_operation(pattern, term)).cloned().collect_vec();
        let targets =
            targets.into_iter().unique_by(|target| self.session.graph.node(target)).collect_vec();
        targets.iter().flat_map(|target| self.arguments(pattern, target, binding.clone())).collect()
    }

    pub fn matches(&mut self, pattern: &Term, target: &Term, mut binding: Binding) -> Vec<Binding> {
        self.attempts += 1;
        if self.attempts > MAX_ATTEMPTS || !binding.types.bind(pattern.ty(), target.ty()) {
            return vec![];
        }
        if !self.is_open(pattern, &binding) {
            let instance = self.instance(pattern, &binding);
            return if self.equal(&instance, target) { vec![binding] } else { vec![] };
        }
        if let Some(index) = self.variables.iter().position(|variable| variable == pattern) {
            let must_be_natural = pattern.as_variable().is_some_and(|variable| variable.natural);
            let value = if must_be_natural {
                self.session.as_natural(target)
            } else {
                Some(target.clone())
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
        pattern.instantiate(&binding.types, &mut |term| {
            binding.values[self.variables.iter().position(|variable| variable == term)?].clone()
        })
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
    fn known(&mut self, instance: &Term) -> Term {
        if instance.as_number().is_some() {
            return instance.clone();
        }
        let expanded = inlined(instance, self.session.definitions);
        let found = self.session.find(instance).or_else(|| self.session.find(&expanded));
        if found.is_none() && self.adds_terms {
            self.session.add(instance);
        }
        found.unwrap_or(expanded)
    }

    fn arguments(&mut self, pattern: &Term, target: &Term, mut binding: Binding) -> Vec<Binding> {
        if !binding.types.bind(pattern.ty(), target.ty()) {
            return vec![];
        }
        let pairs = pattern.args().iter().zip(target.args());
        // Arithmetic is easier to match once the other arguments have bound some variables.
        let pairs = pairs.sorted_by_key(|(pattern, _)| is_arithmetic(pattern));
        self.all(pairs, binding)
    }

    fn all<'t>(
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
            Cons if session.shape([target]).has_cons => Law::Extensionality,
            Interleave if session.shape([target]).has_interleave => Law::Unzip,
            _ => return None,
        };
        session.apply_law(law, [target]);
        Some(law.instance(std::slice::from_ref(target), session.definitions)?.0.right)
    }

    /// Whether the pattern's outermost operation can be undone in a ring.
    fn is_polynomial(&self, pattern: &Term, binding: &Binding) -> bool {
        match pattern.as_builtin() {
            Some((Divide | SeriesDivide, [_, divisor])) => !self.is_open(divisor, binding),
            Some((Add | Subtract | Negate | Multiply | Convolve, _)) => true,
            _ => false,
        }
    }

    fn arithmetic(&mut self, pattern: &Term, target: &Term, binding: Binding) -> Vec<Binding> {
        let Some((op, args)) = pattern.as_builtin() else { return vec![] };
        let ring =
            if matches!(op, Convolve | SeriesDivide) { Ring::Series } else { Ring::Pointwise };
        let open = args.iter().positions(|arg| self.is_open(arg, &binding)).collect_vec();
        if let [unknown] = open[..] {
            let known = args.get(1 - unknown).map(|arg| self.known(&self.instance(arg, &binding)));
            let solution = self.solve(ring, op, unknown, known.as_ref(), target);
            return solution
                .map_or(vec![], |solution| self.matches(&args[unknown], &solution, binding));
        }
        let mut found = Vec::new();
        let is_plain = args.iter().all(|arg| arg.as_variable().is_some()) && !self.in_sum;
        let was_in_sum = std::mem::replace(&mut self.in_sum, op == Add);
        for (first, second) in self.partings(ring, op, target) {
            found.extend(self.all([(&args[0], &first), (&args[1], &second)], binding.clone()));
        }
        let anchor = self.anchor(pattern, &binding).filter(|_| found.is_empty());
        for binding in anchor.map_or(vec![], |anchor| self.anywhere(anchor, &binding, self.horizon))
        {
            found.extend(self.matches(pattern, target, binding));
        }
        // `a * s + b * t` also matches `u`, as `1 * u + 1 * 0`.
        if found.is_empty() && !is_plain && op != Subtract {
            let unit =
                ring.number(if op == Add { Rational::ZERO } else { Rational::ONE }, target.ty());
            let pairs = if op == Add {
                [(&args[0], target), (&args[1], &unit)]
            } else {
                [(&args[0], &unit), (&args[1], target)]
            };
            found = self.all(pairs, binding.clone());
            if found.is_empty() {
                found = self.all([(pairs[0].0, pairs[1].1), (pairs[1].0, pairs[0].1)], binding);
            }
        }
        self.in_sum = was_in_sum;
        found
    }

    /// An operand that is no variable and no arithmetic, so that the graph's terms can bind it.
    fn anchor<'p>(&self, pattern: &'p Term, binding: &Binding) -> Option<&'p Term> {
        if !self.is_open(pattern, binding)
            || pattern.as_variable().is_some()
            || pattern.is(Repeat)
            || pattern.is(Const)
        {
            return None;
        }
        if !self.is_polynomial(pattern, binding) {
            return Some(pattern);
        }
        pattern.args().iter().find_map(|arg| self.anchor(arg, binding))
    }

    /// The operand at position `unknown` that makes `op` give `target`.
    fn solve(
        &mut self,
        ring: Ring,
        op: Builtin,
        unknown: usize,
        known: Option<&Term>,
        target: &Term,
    ) -> Option<Term> {
        let session = &mut *self.session;
        let whole = session.form(ring, target)?;
        let Some(known) = known else {
            return session.term_of(ring, &Polynomial::default().minus(&whole), target.ty());
        };

        let written = std::iter::once(target)
            .chain(session.graph.members(target))
            .filter(|member| member.is(op));
        if let Some(member) =
            { written }.find(|member| session.graph.equal(&member.args()[1 - unknown], known))
        {
            return Some(member.args()[unknown].clone());
        }
        let part = session.form(ring, known)?;
        let form = match (op, unknown) {
            (Add, _) => whole.minus(&part),
            (Subtract, 0) => whole.plus(&part),
            (Subtract, _) => part.minus(&whole),
            (Multiply | Convolve, _) => divide(&whole, &part, &mut session.normaliser.budget)?,
            _ => session.times(&whole, &part).and_then(|product| session.reduced(ring, product))?,
        };
        session.term_of(ring, &form, target.ty())
    }

    /// Pairs of operands for which `op` gives `target`.
    fn partings(&mut self, ring: Ring, op: Builtin, target: &Term) -> Vec<(Term, Term)> {
        let mut pairs = Vec::new();
        if let Some((own, [a, b])) = target.as_builtin().filter(|(own, _)| *own == op) {
            pairs.push((a.clone(), b.clone()));
            let operands = operands(own, target);
            if own != Subtract
                && (own != Add || self.thorough)
                && operands.len() <= MAX_PARTED_OPERANDS
            {
                let join = |indices: &[usize]| {
                    indices
                        .iter()
                        .map(|index| operands[*index].clone())
                        .reduce(|a, b| own.of([&a, &b]))
                };
                let subsets = (0..operands.len()).powerset();
                pairs.extend(subsets.filter_map(|chosen| {
                    join(&chosen).zip(join(
                        &(0..operands.len()).filter(|index| !chosen.contains(index)).collect_vec(),
                    ))
                }));
            }
        }
        let Some(whole) = self.session.form(ring, target) else { return pairs };
        let mut forms =
            if matches!(op, Add | Subtract) { self.summands(&whole) } else { self.factors(&whole) };
        if self.thorough || op != Add {
            forms.extend(forms.clone().into_iter().map(|(a, b)| (b, a)));
        }
        for (a, b) in forms {
            let b = if op == Subtract { scaled(&b, &Rational::NEG_ONE) } else { b };
            pairs.extend(self.session.term_of(ring, &a, target.ty()).zip(self.session.term_of(
                ring,
                &b,
                target.ty(),
            )));
        }
        pairs.into_iter().unique().collect()
    }

    fn summands(&self, whole: &Polynomial) -> Vec<(Polynomial, Polynomial)> {
        let terms = whole.terms();
        let halves = std::iter::once(&terms[..terms.len() / 2]);
        let singles = terms.chunks(1).filter(|_| self.thorough || terms.len() == 3);
        let parts =
            halves.chain(singles).filter(|part| !part.is_empty() && part.len() < terms.len());
        parts
            .map(|part| part.iter().cloned().collect())
            .map(|part| (whole.minus(&part), part))
            .collect()
    }

    /// The numbers that divide the whole come first: linear operators let them through.
    fn factors(&mut self, whole: &Polynomial) -> Vec<(Polynomial, Polynomial)> {
        let common = common_factor(whole);
        let (scalar, streams) = self.session.normaliser.scalar_part(&common);
        let mut divisors = vec![single(scalar, content(whole))];
        divisors.extend(
            streams.powers().iter().chain(common.powers()).map(|(atom, _)| Polynomial::atom(*atom)),
        );
        let is_one = |factor: &Polynomial| factor.as_constant().is_some_and(|value| value.is_one());
        let divisors =
            divisors.into_iter().unique().enumerate().filter(|(_, divisor)| !is_one(divisor));
        let pairs = divisors.filter_map(|(index, divisor)| {
            let quotient = divide(whole, &divisor, &mut self.session.normaliser.budget)?;
            (index == 0 || !is_one(&quotient)).then_some((divisor, quotient))
        });
        pairs.collect()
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

fn operands(op: Builtin, term: &Term) -> Vec<&Term> {
    if term.is(op) {
        term.args().iter().flat_map(|arg| operands(op, arg)).collect()
    } else {
        vec![term]
    }
}
