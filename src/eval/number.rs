//! Exact numbers: the rationals, extended with the square roots of naturals.

use super::budget::{Budget, EvalError, MAX_NUMBER_BITS, MAX_RADICAND_BITS, Outcome};
use crate::kernel::Rational;
use dashu_base::{Abs, BitTest, Gcd, SquareRoot, UnsignedAbs};
use dashu_int::{IBig, UBig};
use std::cmp::Ordering;
use std::fmt;

/// The work of a rational operation on the smallest operands.
const OPERATION_WORK: usize = 4;

/// `rational + Σ coefficient * sqrt radicand`. The radicands are square-free, above 1 and
/// ascending, and no coefficient is 0. Such roots are linearly independent, so equal numbers have
/// equal representations.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Number {
    rational: Rational,
    roots: Vec<(UBig, Rational)>,
}

impl Number {
    pub fn as_rational(&self) -> Option<&Rational> {
        self.roots.is_empty().then_some(&self.rational)
    }

    /// Near enough for a plot.
    pub fn to_f64(&self) -> f64 {
        let summands = self.summands();
        summands.map(|(root, factor)| factor.to_f64().value() * root.to_f64().value().sqrt()).sum()
    }

    pub fn is_zero(&self) -> bool {
        self.as_rational().is_some_and(Rational::is_zero)
    }

    pub(super) fn as_small(&self) -> Option<i32> {
        self.as_rational().filter(|value| value.is_int())?.numerator().try_into().ok()
    }

    pub(super) fn to_natural(&self) -> Outcome<UBig> {
        self.to_integer().ok().and_then(|n| n.try_into().ok()).ok_or(EvalError::NotNatural)
    }

    pub(super) fn to_integer(&self) -> Outcome<IBig> {
        let whole = self.as_rational().filter(|value| value.is_int());
        whole.map(|n| n.numerator().clone()).ok_or(EvalError::NotWhole)
    }

    pub(super) fn floor(&self, budget: &mut Budget) -> Outcome<Number> {
        budget.spend(OPERATION_WORK + self.words() * self.words())?;
        // Each summand is rounded down by less than 2, and the rest is made up by comparing.
        let mut floor = self.rational.floor();
        for (radicand, coefficient) in &self.roots {
            let square = coefficient * coefficient * Rational::from(radicand.clone());
            let root = IBig::from(square.floor().unsigned_abs().sqrt());
            floor += if *coefficient < Rational::ZERO { -root - 1 } else { root };
        }
        let whole = |n: IBig| Number::from(Rational::from(n));
        while self.minus(&whole(&floor + 1), budget)?.sign(budget)?.is_ge() {
            floor += 1;
        }
        Ok(whole(floor))
    }

    /// The machine words that it takes up.
    pub(super) fn words(&self) -> usize {
        words(&self.rational) + self.roots.iter().map(|(_, c)| 8 + words(c)).sum::<usize>()
    }

    pub(super) fn sqrt(&self, budget: &mut Budget) -> Outcome<Number> {
        let natural = self.to_natural()?;
        if natural.bit_len() > MAX_RADICAND_BITS {
            return Err(EvalError::RadicandTooLarge);
        }
        let natural = u64::try_from(natural).map_err(|_| EvalError::RadicandTooLarge)?;
        let (outside, inside) = split_square(natural, budget)?;
        let mut root = Number::default();
        root.add_multiple_of_root(inside.into(), outside.into(), budget)?;
        Ok(root)
    }

    pub(super) fn negated(&self) -> Number {
        let roots = self.roots.iter().map(|(radicand, c)| (radicand.clone(), -c)).collect();
        Number { rational: -&self.rational, roots }
    }

    pub(super) fn plus(&self, other: &Number, budget: &mut Budget) -> Outcome<Number> {
        let rational = sum(&self.rational, &other.rational, budget)?;
        let mut total = Number { rational, roots: self.roots.clone() };
        for (radicand, coefficient) in &other.roots {
            total.add_multiple_of_root(radicand.clone(), coefficient.clone(), budget)?;
        }
        Ok(total)
    }

    pub(super) fn minus(&self, other: &Number, budget: &mut Budget) -> Outcome<Number> {
        self.plus(&other.negated(), budget)
    }

    pub(super) fn times(&self, other: &Number, budget: &mut Budget) -> Outcome<Number> {
        if let (Some(a), Some(b)) = (self.as_rational(), other.as_rational()) {
            return Ok(product(a, b, budget)?.into());
        }
        let mut total = Number::default();
        for (m, a) in self.summands() {
            for (n, b) in other.summands() {
                let common = (&m).gcd(&n);
                let radicand = (&m / &common) * (&n / &common);
                let coefficient = product(&product(a, b, budget)?, &common.into(), budget)?;
                total.add_multiple_of_root(radicand, coefficient, budget)?;
            }
        }
        Ok(total)
    }

    /// The reciprocal of 0 is 0.
    pub(super) fn reciprocal(&self, budget: &mut Budget) -> Outcome<Number> {
        let Some((u, v)) = self.split() else {
            budget.spend(words(&self.rational))?;
            let (numerator, denominator) = self.rational.clone().into_parts();
            if numerator.is_zero() {
                return Ok(Number::default());
            }
            // `from_parts_signed` looks for a common factor.
            budget.spend(words(&self.rational) * words(&self.rational) / 16)?;
            return Ok(Rational::from_parts_signed(denominator.into(), numerator).into());
        };
        let conjugate = u.minus(&v, budget)?;
        self.times(&conjugate, budget)?.reciprocal(budget)?.times(&conjugate, budget)
    }

    pub(super) fn power(&self, exponent: &IBig, budget: &mut Budget) -> Outcome<Number> {
        if *exponent < IBig::ZERO {
            return self.reciprocal(budget)?.power(&-exponent, budget);
        }
        let mut result = Number::from(Rational::ONE);
        for bit in (0..exponent.bit_len()).rev() {
            result = result.times(&result, budget)?;
            if exponent.bit(bit) {
                result = result.times(self, budget)?;
            }
        }
        Ok(result)
    }

    /// How it compares with 0.
    pub(super) fn sign(&self, budget: &mut Budget) -> Outcome<Ordering> {
        let Some((u, v)) = self.split() else { return Ok(self.rational.cmp(&Rational::ZERO)) };
        let v_sign = v.times(&Number::root(self.splitting_radicand()), budget)?.sign(budget)?;
        // `u + v` has the sign of whichever is larger in magnitude.
        let u_is_larger = self.times(&u.minus(&v, budget)?, budget)?.sign(budget)?.is_gt();
        if u_is_larger { u.sign(budget) } else { Ok(v_sign) }
    }

    fn root(radicand: UBig) -> Number {
        Number { rational: Rational::ZERO, roots: vec![(radicand, Rational::ONE)] }
    }

    /// An irrational number as `u + v`, where `u` and `v / sqrt p` do without the primes of some `p`.
    fn split(&self) -> Option<(Number, Number)> {
        self.roots.first()?;
        let p = self.splitting_radicand();
        let (v, u) =
            self.roots.iter().cloned().partition(|(radicand, _)| (radicand % &p).is_zero());
        Some((
            Number { rational: self.rational.clone(), roots: u },
            Number { rational: Rational::ZERO, roots: v },
        ))
    }

    /// A number that divides some radicands and is coprime to the others.
    fn splitting_radicand(&self) -> UBig {
        self.roots.iter().fold(UBig::ZERO, |p, (radicand, _)| {
            let common = (&p).gcd(radicand);
            if common.is_one() { p } else { common }
        })
    }

    fn summands(&self) -> impl Iterator<Item = (UBig, &Rational)> {
        let roots = self.roots.iter().map(|(radicand, c)| (radicand.clone(), c));
        std::iter::once((UBig::ONE, &self.rational)).chain(roots)
    }

    fn add_multiple_of_root(
        &mut self,
        radicand: UBig,
        coefficient: Rational,
        budget: &mut Budget,
    ) -> Outcome<()> {
        budget.spend(OPERATION_WORK + self.roots.len())?;
        if coefficient.is_zero() || radicand.is_zero() {
            return Ok(());
        }
        if radicand.is_one() {
            self.rational = sum(&self.rational, &coefficient, budget)?;
            return Ok(());
        }
        match self.roots.binary_search_by(|(own, _)| own.cmp(&radicand)) {
            Err(position) => self.roots.insert(position, (radicand, coefficient)),
            Ok(position) => {
                self.roots[position].1 = sum(&self.roots[position].1, &coefficient, budget)?;
                self.roots.retain(|(_, coefficient)| !coefficient.is_zero());
            }
        }
        Ok(())
    }
}

impl From<Rational> for Number {
    fn from(rational: Rational) -> Number {
        Number { rational, roots: Vec::new() }
    }
}

/// As source text: `-3`, `1/2`, `1/2 - 3/2 * sqrt 5`.
impl fmt::Display for Number {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut is_first = self.rational.is_zero() && !self.roots.is_empty();
        if !is_first {
            write!(f, "{}", self.rational)?;
        }
        for (radicand, coefficient) in &self.roots {
            f.write_str(match (is_first, *coefficient < Rational::ZERO) {
                (true, false) => "",
                (true, true) => "-",
                (false, false) => " + ",
                (false, true) => " - ",
            })?;
            let magnitude = coefficient.clone().abs();
            if !magnitude.is_one() {
                write!(f, "{magnitude} * ")?;
            }
            write!(f, "sqrt {radicand}")?;
            is_first = false;
        }
        Ok(())
    }
}

/// The work of multiplying numbers of `m` and `n` words, which is less than quadratic.
fn multiplication_work(m: usize, n: usize) -> usize {
    OPERATION_WORK + m.max(n) * m.min(n).isqrt() / 4
}

fn sum(a: &Rational, b: &Rational, budget: &mut Budget) -> Outcome<Rational> {
    if a.is_int() && b.is_int() {
        budget.spend(OPERATION_WORK + words(a).max(words(b)) / 8)?;
        return Ok((a.numerator() + b.numerator()).into());
    }
    budget.spend(reduction_work(a, b))?;
    Ok(a + b)
}

fn product(a: &Rational, b: &Rational, budget: &mut Budget) -> Outcome<Rational> {
    if bits(a) + bits(b) > MAX_NUMBER_BITS {
        return Err(EvalError::NumberTooLarge);
    }
    if a.is_int() && b.is_int() {
        budget.spend(multiplication_work(words(a), words(b)))?;
        return Ok((a.numerator() * b.numerator()).into());
    }
    budget.spend(reduction_work(a, b))?;
    Ok(a * b)
}

/// Reducing a fraction takes quadratic time, unless a denominator is short.
fn reduction_work(a: &Rational, b: &Rational) -> usize {
    let denominators = (a.denominator().bit_len() + b.denominator().bit_len()) / 64;
    2 * OPERATION_WORK + (words(a) + words(b)) * (16 + denominators) / 8
}

fn bits(value: &Rational) -> usize {
    value.numerator().bit_len() + value.denominator().bit_len()
}

fn words(value: &Rational) -> usize {
    1 + bits(value) / 64
}

/// The `(k, m)` with `n = k * k * m` and `m` square-free.
fn split_square(mut n: u64, budget: &mut Budget) -> Outcome<(u64, u64)> {
    let (mut outside, mut inside, mut divisor) = (1, 1, 2u64);
    while divisor.checked_pow(3).is_some_and(|cube| cube <= n) {
        budget.spend(1)?;
        while n.is_multiple_of(divisor * divisor) {
            n /= divisor * divisor;
            outside *= divisor;
        }
        if n.is_multiple_of(divisor) {
            n /= divisor;
            inside *= divisor;
        }
        divisor += 1;
    }
    // What is left has at most two prime factors.
    let root = n.isqrt();
    Ok(if root * root == n { (outside * root, inside) } else { (outside, inside * n) })
}
