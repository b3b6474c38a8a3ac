//! Normal forms in the two commutative rings of streams.
//!
//! Numbers are a subring of both: through `repeat` in one, through `const` in the other. So one
//! polynomial may have both numbers and streams as atoms.

use super::polynomial::{Atom, Budget, Monomial, Polynomial, TooLarge};
use super::{Builtin, Op, Rational, Term, Type};
use dashu_base::UnsignedAbs;
use dashu_int::UBig;
use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap};
use std::rc::Rc;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Ring {
    /// `repeat + - * / ^`, and all arithmetic on numbers.
    Pointwise,
    /// `const + - × ÷ ^^`
    Series,
}

/// Turns terms into polynomials, numbering the atoms as it meets them.
pub struct Normaliser {
    atoms: IndexSet<Term, FxBuildHasher>,
    known: FxHashMap<(Ring, Term), Rc<Polynomial>>,
    pub budget: Budget,
}

impl Ring {
    pub fn has(self, ty: Type) -> bool {
        match self {
            Ring::Pointwise => ty.is_numeric(),
            Ring::Series => ty == Type::Num || ty == Type::NUMBERS,
        }
    }

    /// The operations that stand for this ring's at type `ty`.
    pub fn at(self, ty: Type) -> Ring {
        if ty == Type::NUMBERS { self } else { Ring::Pointwise }
    }

    pub fn embedding(self) -> Builtin {
        self.pick(Builtin::Repeat, Builtin::Const)
    }

    pub fn product(self) -> Builtin {
        self.pick(Builtin::Multiply, Builtin::Convolve)
    }

    pub fn quotient(self) -> Builtin {
        self.pick(Builtin::Divide, Builtin::SeriesDivide)
    }

    pub fn power(self) -> Builtin {
        self.pick(Builtin::Power, Builtin::SeriesPower)
    }

    pub fn number(self, value: Rational, ty: Type) -> Term {
        match self.at(ty) {
            Ring::Pointwise => Term::number(value, ty),
            Ring::Series => Builtin::Const.of([&Term::number(value, Type::Num)]),
        }
    }

    pub fn inverse(self, term: &Term) -> Term {
        match self.at(term.ty()) {
            Ring::Pointwise => Builtin::Divide.of([&Term::number(1, term.ty()), term]),
            Ring::Series => Builtin::Recip.of([term]),
        }
    }

    fn other(self) -> Ring {
        if self == Ring::Pointwise { Ring::Series } else { Ring::Pointwise }
    }

    fn owns(self, op: Builtin) -> bool {
        [self.embedding(), self.product(), self.quotient(), self.power()].contains(&op)
    }

    fn pick(self, pointwise: Builtin, series: Builtin) -> Builtin {
        if self == Ring::Pointwise { pointwise } else { series }
    }
}

impl Normaliser {
    pub fn new(atoms: impl IntoIterator<Item = Term>, budget: Budget) -> Normaliser {
        Normaliser { atoms: atoms.into_iter().collect(), known: FxHashMap::default(), budget }
    }

    pub fn atoms(&self) -> &IndexSet<Term, FxBuildHasher> {
        &self.atoms
    }

    pub fn term(&self, atom: Atom) -> &Term {
        &self.atoms[atom as usize]
    }

    /// Splits a monomial into its numbers and its streams.
    pub fn scalar_part(&self, monomial: &Monomial) -> (Monomial, Monomial) {
        let part = |numbers: bool| {
            let powers = monomial.powers().iter().copied();
            Monomial::new(
                powers.filter(|(atom, _)| (self.term(*atom).ty() == Type::Num) == numbers),
            )
        };
        (part(true), part(false))
    }

    /// A monomial in atoms of type `ty`, as a term.
    pub fn product(&self, ring: Ring, monomial: &Monomial, ty: Type) -> Term {
        let exponent_type = if ring == Ring::Series { Type::Num } else { ty };
        let powers = monomial.powers().iter().rev().map(|(atom, exponent)| match exponent {
            1 => self.term(*atom).clone(),
            _ => ring.power().of([self.term(*atom), &Term::number(*exponent, exponent_type)]),
        });
        let product = powers.reduce(|a, b| ring.product().of([&a, &b]));
        product.unwrap_or_else(|| ring.number(Rational::ONE, ty))
    }

    pub fn normal_form(&mut self, ring: Ring, term: &Term) -> Result<Rc<Polynomial>, TooLarge> {
        let key = (ring.at(term.ty()), term.clone());
        if let Some(known) = self.known.get(&key) {
            return Ok(known.clone());
        }
        let form = Rc::new(self.expand(key.0, term)?);
        self.budget.spend(form.terms().len())?;
        self.known.insert(key, form.clone());
        Ok(form)
    }

    pub fn difference(&mut self, ring: Ring, a: &Term, b: &Term) -> Result<Polynomial, TooLarge> {
        Ok(self.normal_form(ring, a)?.minus(&*self.normal_form(ring, b)?))
    }

    fn expand(&mut self, ring: Ring, term: &Term) -> Result<Polynomial, TooLarge> {
        let builtin = match term.op() {
            Op::Number(value) if ring == Ring::Pointwise || value.is_zero() => {
                return Ok(Polynomial::constant(value.clone()));
            }
            Op::Builtin(builtin) => *builtin,
            Op::Number(_) => return self.foreign(ring, term),
            _ => return Ok(self.atom(term)),
        };
        match (builtin, term.args()) {
            (Builtin::Add | Builtin::Subtract | Builtin::Negate, _) => {
                let mut summands = Vec::new();
                self.sum(ring, term, false, &mut summands)?;
                Ok(summands.into_iter().collect())
            }
            (op, [a]) if op == ring.embedding() => Ok((*self.normal_form(ring, a)?).clone()),
            (op, [a, b]) if op == ring.product() => {
                self.normal_form(ring, a)?.times(&*self.normal_form(ring, b)?, &mut self.budget)
            }
            (op, [a, b]) if op == ring.quotient() => {
                let inverse = self.inverse(ring, b)?;
                self.normal_form(ring, a)?.times(&inverse, &mut self.budget)
            }
            (op, [a, n]) if op == ring.power() => {
                let exponent = self.normal_form(ring, n)?.as_constant().filter(Rational::is_int);
                let Some(exponent) = exponent else { return Ok(self.atom(term)) };
                let base = match exponent < Rational::ZERO {
                    true => self.inverse(ring, a)?.into(),
                    false => self.normal_form(ring, a)?,
                };
                base.power(&exponent.numerator().unsigned_abs(), &mut self.budget)
            }
            (op, _) if ring.other().owns(op) && term.ty() == Type::NUMBERS => {
                self.foreign(ring, term)
            }
            _ => Ok(self.atom(term)),
        }
    }

    fn inverse(&mut self, ring: Ring, term: &Term) -> Result<Polynomial, TooLarge> {
        Ok(match self.normal_form(ring, term)?.as_constant() {
            Some(value) if value.is_zero() => Polynomial::default(),
            Some(value) => Polynomial::constant(Rational::ONE / value),
            None => self.atom(&ring.inverse(term)),
        })
    }

    /// A whole run of sums at once: the forms of all its parts would take quadratic space.
    fn sum(
        &mut self,
        ring: Ring,
        term: &Term,
        negated: bool,
        summands: &mut Vec<(Monomial, Rational)>,
    ) -> Result<(), TooLarge> {
        match term.as_builtin() {
            Some((Builtin::Negate, [a])) => self.sum(ring, a, !negated, summands),
            Some((op @ (Builtin::Add | Builtin::Subtract), [a, b])) => {
                self.sum(ring, a, negated, summands)?;
                self.sum(ring, b, negated != (op == Builtin::Subtract), summands)
            }
            _ => {
                let form = self.normal_form(ring, term)?;
                let signed = |(monomial, value): &(Monomial, Rational)| {
                    (monomial.clone(), if negated { -value } else { value.clone() })
                };
                summands.extend(form.terms().iter().map(signed));
                self.budget.spend(form.terms().len())
            }
        }
    }

    /// An operation of the other ring. Its products are atoms here, but sums and scaling by
    /// numbers are the same in both rings: `const k × s = repeat k * s`.
    fn foreign(&mut self, ring: Ring, term: &Term) -> Result<Polynomial, TooLarge> {
        let other = ring.other();
        let mut sum = Vec::new();
        for (monomial, value) in self.normal_form(other, term)?.terms() {
            let (numbers, streams) = self.scalar_part(monomial);
            let product = self.product(other, &streams, Type::NUMBERS);
            let is_native = product.as_builtin().is_some_and(|(op, _)| ring.owns(op));
            let form = if is_native {
                self.normal_form(ring, &product)?
            } else {
                self.atom(&product).into()
            };
            let scale = Polynomial::from_iter([(numbers, value.clone())]);
            sum.extend_from_slice(form.times(&scale, &mut self.budget)?.terms());
        }
        Ok(sum.into_iter().collect())
    }

    fn atom(&mut self, term: &Term) -> Polynomial {
        Polynomial::atom(self.atoms.insert_full(term.clone()).0 as Atom)
    }
}

pub fn as_natural(value: &Rational) -> Option<UBig> {
    value.denominator().is_one().then(|| value.numerator().clone().try_into().ok())?
}
