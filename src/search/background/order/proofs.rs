//! Turns refutations into inferences that the kernel checks.

use super::Literal;
use crate::kernel::{Certificate, Equation, Inference, Rational, Ring, Term, Type};
use crate::rewrite::linear::{Constraint, Refutation, Sum};
use crate::search::session::Session;
use itertools::Itertools;

impl Session<'_> {
    /// Gives the comparison this value, if the other is impossible.
    pub(super) fn decide(
        &mut self,
        comparison: &Term,
        value: bool,
        constraints: &[Constraint; 2],
    ) -> bool {
        let opposite = std::slice::from_ref(&constraints[usize::from(!value)]);
        let Some(refutation) = self.refute(opposite) else { return false };
        let [holds, fails] =
            [value, !value].map(|it| Equation::new(comparison.clone(), Term::truth(it)));
        if !self.order.known.literals.contains_key(&constraints[usize::from(value)]) {
            self.order.implied.insert(constraints[usize::from(value)].clone());
        }
        if refutation.cuts.is_empty() {
            let own = self.order.known.literals.len();
            let (own, others): (Sum, Sum) = refutation.sum.into_iter().partition(|it| it.0 == own);
            let scale = own.first().map_or(Rational::ZERO, |(_, scale)| scale.clone());
            self.assert_sum(&holds, scale, &others, &[]);
            return true;
        }
        // Rounding may need the opposite as a premise.
        let refuted = self.case(&fails, &holds, |case| {
            case.assert_contradiction(&refutation, std::slice::from_ref(&fails))
        });
        let mut given = Certificate {
            given: vec![holds.clone()],
            conclusions: vec![0],
            ..Certificate::default()
        };
        given.push(holds.clone(), Inference::Given, vec![]);
        refuted.is_some_and(|refuted| {
            self.join(
                comparison,
                &holds,
                vec![(holds.right.clone(), given), (fails.right, refuted)],
            )
        })
    }

    pub(super) fn assert_contradiction(&mut self, refutation: &Refutation, further: &[Equation]) {
        let mut others =
            (self.order.known.literals.len()..).zip(further.iter().cloned()).collect_vec();
        for (number, cut) in &refutation.cuts {
            let Some(whole) = self.write(Ring::Pointwise, &cut.whole, Type::Num) else { return };
            let below = Term::number(&cut.bound - Rational::ONE, Type::Num);
            let rounded = Equation::less(&below, &whole);
            self.assert_sum(&rounded, Rational::ONE, &cut.sum, &others);
            others.push((*number, rounded));
        }
        let zero = Term::number(0, Type::Num);
        let absurd = Equation::less(&zero, &zero);
        self.assert_sum(&absurd, Rational::ZERO, &refutation.sum, &others);
        self.assert_computed(&absurd.left);
    }

    /// `others` has the constraints of `sum` that are not the system's.
    fn assert_sum(
        &mut self,
        order: &Equation,
        scale: Rational,
        sum: &Sum,
        others: &[(usize, Equation)],
    ) -> Option<()> {
        let known = self.order.known.clone();
        let premises = sum.iter().map(|(number, _)| match known.literals.get_index(*number) {
            Some((_, Literal::Holds(equation))) => Some(equation.clone()),
            Some((_, Literal::Sign(law, number))) => {
                self.apply_law(*law, [number]);
                Some(law.instance(std::slice::from_ref(number), self.definitions)?.0)
            }
            None => Some(others.iter().find(|(own, _)| own == number)?.1.clone()),
        });
        let premises: Vec<Equation> = premises.collect::<Option<_>>()?;
        if !premises.iter().all(|premise| self.graph.holds(premise)) {
            premises.iter().all(|premise| self.add_sides(premise)).then(|| self.merge())?;
        }
        let multipliers = std::iter::once(scale).chain(sum.iter().map(|it| it.1.clone())).collect();
        let holds = premises.iter().all(|premise| self.graph.holds(premise));
        holds.then(|| self.assert(order, Inference::Order(multipliers), premises))
    }
}
