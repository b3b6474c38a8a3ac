//! Matches sums and products: finds operands that give the target in a ring.

use super::matching::Matcher;
use crate::kernel::Builtin::{self, *};
use crate::kernel::{Polynomial, Rational, Ring, Term};
use crate::rewrite::Binding;
use crate::rewrite::algebra::{common_factor, content, divide, scaled, single};
use itertools::Itertools;

/// Up to this many operands, a thorough match tries every way to part them.
const MAX_PARTED_OPERANDS: usize = 5;

impl Matcher<'_, '_> {
    /// Whether the pattern's outermost operation can be undone in a ring.
    pub(super) fn is_polynomial(&self, pattern: &Term, binding: &Binding) -> bool {
        match pattern.as_builtin() {
            Some((Divide | SeriesDivide, [_, divisor])) => !self.is_open(divisor, binding),
            Some((Add | Subtract | Negate | Multiply | Convolve, _)) => true,
            _ => false,
        }
    }

    pub(super) fn arithmetic(
        &mut self,
        pattern: &Term,
        target: &Term,
        binding: Binding,
    ) -> Vec<Binding> {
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
    pub(super) fn anchor<'p>(&self, pattern: &'p Term, binding: &Binding) -> Option<&'p Term> {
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
    pub(super) fn solve(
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
    pub(super) fn partings(&mut self, ring: Ring, op: Builtin, target: &Term) -> Vec<(Term, Term)> {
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

    pub(super) fn summands(&self, whole: &Polynomial) -> Vec<(Polynomial, Polynomial)> {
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
    pub(super) fn factors(&mut self, whole: &Polynomial) -> Vec<(Polynomial, Polynomial)> {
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

/// The operands of a run of `op`, however it is bracketed.
pub fn operands(op: Builtin, term: &Term) -> Vec<&Term> {
    if term.is(op) {
        term.args().iter().flat_map(|arg| operands(op, arg)).collect()
    } else {
        vec![term]
    }
}
