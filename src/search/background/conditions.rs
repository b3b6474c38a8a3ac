//! What the value of a condition or of a list says of its parts.

use crate::kernel::Builtin::{self, *};
use crate::kernel::{Equation, Inference, Law, Polynomial, Ring, Term, Type};
use crate::search::session::{Conditional, Session};

impl Session<'_> {
    pub fn register_comparison(&mut self, term: &Term) {
        self.assert_computed(term);
        match term.as_builtin() {
            Some((Below, [a, b])) if term.ty() == Type::Num => {
                let less = Less.of([a, b]);
                let [one, zero] = [1, 0].map(|value| Term::number(value, Type::Num));
                self.assert_tautology(&less, Less.of([&zero, &If.of([&less, &one, &zero])]));
            }
            Some((Equal, _)) => self.await_view(term, super::Interest::Value),
            _ => {}
        }
    }

    /// Writes a comparison as one with zero, so that equal ones look alike.
    pub fn compare(&mut self, relation: Builtin, a: &Term, b: &Term) -> Option<()> {
        let zero = Term::number(0, Type::Num);
        if *b != zero {
            self.apply_law(Law::CompareDifference(relation), [a, b]);
        }
        let form = self.form(Ring::Pointwise, &Subtract.of([a, b]))?;
        if let Some(value) = form.as_constant() {
            self.assert_computed(&relation.of([&Term::number(value, Type::Num), &zero]));
        } else if relation == Less {
            self.order.consider([a, b], &mut self.normaliser);
            if *b == zero {
                self.factor_comparison(&form);
            }
        } else if *b == zero {
            let negated = Polynomial::default().minus(&form);
            let [simple, negated] =
                [&form, &negated].map(|it| self.write(Ring::Pointwise, it, Type::Num));
            let (simple, negated) = (simple?, negated?);
            self.apply_law(Law::EqualNegated, [&simple]);
            self.apply_law(Law::NonZeroIsUnequal, [&simple]);
            self.apply_law(Law::EqualByOrder, [&simple, &zero]);
            self.apply_law(Law::EqualByOrder, [&negated, &zero]);
        }
        Some(())
    }

    pub fn read_backwards(&mut self, term: &Term) {
        self.spend(1);
        match (term.as_builtin(), self.graph.truth(term)) {
            (Some((Not, [a])), Some(_)) if self.graph.truth(a).is_none() => {
                self.assert_tautology(a, Not.of([term]))
            }
            (Some((And, [a, _])), Some(true)) if self.graph.truth(a).is_none() => {
                self.assert_tautology(a, Or.of([term, a]))
            }
            (Some((Or, [a, _])), Some(false)) if self.graph.truth(a).is_none() => {
                self.assert_tautology(a, And.of([term, a]))
            }
            (Some((Equal, [a, b])), Some(true)) if !self.graph.equal(a, b) => {
                self.apply_law(Law::EqualByOrder, [a, b]);
                self.apply_law(Law::Antisymmetry, [a, b]);
            }
            (Some((ListCons, parts)), _) => {
                let is_other = |view: &&Term| {
                    view.is(Nil)
                        || (view.is(ListCons)
                            && !parts.iter().zip(view.args()).all(|(a, b)| self.graph.equal(a, b)))
                };
                let other = self.graph.views(term).find(is_other).cloned();
                match other {
                    Some(other) if other.is(Nil) => {
                        self.add(&Length.of([term]));
                        self.order.doubt();
                    }
                    Some(other) => self.apply_law(Law::ListParts, parts.iter().chain(other.args())),
                    None => {}
                }
            }
            _ => {}
        }
    }

    /// `condition = same`, which holds for either value of the condition.
    fn assert_tautology(&mut self, condition: &Term, same: Term) {
        let equation = Equation::new(condition.clone(), same);
        let cases = [true, false].map(|value| equation.in_case(condition, value));
        let inference = Inference::Cases(condition.clone());
        self.assert_when(Conditional::new(cases.into(), equation, inference));
    }
}
