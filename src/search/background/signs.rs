//! The signs of products, quotients, powers and roots, which linear arithmetic takes as unknowns.

use super::laws::inverted;
use crate::kernel::Builtin::*;
use crate::kernel::{Law, Monomial, Polynomial, Rational, Ring, Sign, Term, Type};
use crate::rewrite::algebra::{atoms, common_factor, divide, single, squares};
use crate::search::session::Session;
use crate::search::work;
use itertools::Itertools;

const MAX_DEGREE: u32 = 4;
const MAX_SUMMANDS: usize = 6;
/// How many comparisons one search takes apart.
const MAX_FACTORED: usize = 24;

impl Session<'_> {
    /// A factor or a divisor of known sign can be taken out of a comparison of `form` with zero.
    pub fn factor_comparison(&mut self, form: &Polynomial) -> Option<()> {
        let degree = form.terms().last()?.0.degree();
        if degree > MAX_DEGREE
            || form.terms().len() > MAX_SUMMANDS
            || (self.order.factored.len() > MAX_FACTORED && !self.order.factored.contains(form))
        {
            return None;
        }
        let written = self.order.further_sums(form)?;
        self.spend(work::INSPECTION + written.len());
        let write =
            |session: &Self, form: &Polynomial| session.write(Ring::Pointwise, form, Type::Num);
        let divisor = atoms(form).find_map(|atom| inverted(self.normaliser.term(atom))).cloned();
        let negated = Polynomial::default().minus(form);
        if let Some(divisor) = divisor {
            self.order.factored.insert(form.clone());
            self.apply_law(Law::PositiveFactor, [&divisor, &write(self, &negated)?]);
            self.apply_law(Law::PositiveFactor, [&Negate.of([&divisor]), &write(self, &negated)?]);
        } else if degree > 1 {
            self.complete_squares([form, &negated]);
            let common = common_factor(form);
            let alone = common.powers().iter().map(|(atom, _)| Polynomial::atom(*atom));
            for factor in alone.chain(written).unique().collect_vec() {
                let rest = divide(&negated, &factor, &mut self.normaliser.budget);
                let Some(rest) = rest.filter(|rest| rest.as_constant().is_none()) else { continue };
                self.order.factored.insert(form.clone());
                let [factor, rest] = [write(self, &factor)?, write(self, &rest)?];
                self.apply_law(Law::PositiveFactor, [&factor, &rest]);
                if !self.definitions.has_sign(&factor, Sign::Natural) {
                    self.apply_law(
                        Law::PositiveFactor,
                        [&Negate.of([&factor]), &Negate.of([&rest])],
                    );
                }
            }
        }
        Some(())
    }

    fn complete_squares(&mut self, forms: [&Polynomial; 2]) -> Option<()> {
        let roots = forms.into_iter().find_map(|it| squares(it, &mut self.normaliser.budget))?;
        for form in &roots {
            let root = self.write(Ring::Pointwise, form, Type::Num)?;
            self.apply_law(Law::SquareIsNotNegative, [&root]);
            // Whether the square is zero depends on the root's sign. A single term is a factor.
            if roots.len() == 1 && form.terms().len() > 1 {
                for factor in [Negate.of([&root]), root] {
                    self.apply_law(Law::PositiveFactor, [&factor, &factor]);
                }
            }
        }
        Some(())
    }

    /// Asks for the sign of an unknown of which the kernel knows none.
    pub fn ask_for_sign(&mut self, unknown: &Monomial, number: &Term) {
        match number.as_builtin() {
            Some((Sqrt, [square])) => self.apply_law(Law::RootIsNotNegative, [square]),
            Some((Power, [base, exponent])) if unknown.degree() == 1 => {
                self.apply_law(Law::PowerIsPositive, [base, exponent])
            }
            _ if unknown.degree() > 1 || inverted(number).is_some() => {
                for value in [Rational::ONE, Rational::NEG_ONE] {
                    self.factor_comparison(&single(unknown.clone(), value));
                }
            }
            _ => {}
        }
    }
}
