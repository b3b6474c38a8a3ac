//! Polynomials with exact coefficients, over numbered atoms.

use super::Rational;
use dashu_base::BitTest;
use smallvec::SmallVec;

pub const MAX_DEGREE: u32 = 1 << 20;
pub const MAX_COEFFICIENT_BITS: usize = 1 << 20;

const MAX_PRODUCTS: usize = 1 << 20;

pub type Atom = u32;

/// A product of atoms. The order is by degree, then lexicographic, so it respects products.
#[derive(Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Monomial {
    degree: u32,
    /// Greatest atom first; no exponent is zero.
    powers: SmallVec<[(Atom, u32); 3]>,
}

/// Least monomial first, no two alike and no coefficient zero: equal polynomials are identical.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Polynomial(Vec<(Monomial, Rational)>);

/// How many more products of two small coefficients may be computed.
#[derive(Clone, Copy, Debug)]
pub struct Budget(pub usize);

#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("the arithmetic is too large")]
pub struct TooLarge;

impl Budget {
    pub fn spend(&mut self, work: usize) -> Result<(), TooLarge> {
        self.0 = self.0.checked_sub(work).ok_or(TooLarge)?;
        Ok(())
    }
}

/// The derived one copies power by power.
impl Clone for Monomial {
    fn clone(&self) -> Monomial {
        Monomial { degree: self.degree, powers: SmallVec::from_slice(&self.powers) }
    }
}

impl Monomial {
    /// # Panics
    /// If the degree is past `u32::MAX`. That of a product of polynomials never is.
    pub fn new(powers: impl IntoIterator<Item = (Atom, u32)>) -> Monomial {
        Monomial::default().with(powers).expect("the degree fits")
    }

    pub fn degree(&self) -> u32 {
        self.degree
    }

    pub fn powers(&self) -> &[(Atom, u32)] {
        &self.powers
    }

    fn with(mut self, powers: impl IntoIterator<Item = (Atom, u32)>) -> Result<Monomial, TooLarge> {
        for (atom, exponent) in powers.into_iter().filter(|(_, exponent)| *exponent > 0) {
            // No exponent is greater than the degree.
            self.degree = self.degree.checked_add(exponent).ok_or(TooLarge)?;
            match self.powers.binary_search_by(|(own, _)| atom.cmp(own)) {
                Ok(index) => self.powers[index].1 += exponent,
                Err(index) => self.powers.insert(index, (atom, exponent)),
            }
        }
        Ok(self)
    }
}

/// Most coefficients are whole, and then there is no common divisor to look for.
fn product(a: &Rational, b: &Rational) -> Rational {
    if a.is_int() && b.is_int() { (a.numerator() * b.numerator()).into() } else { a * b }
}

impl Polynomial {
    pub fn constant(value: Rational) -> Polynomial {
        Polynomial::from_iter([(Monomial::default(), value)])
    }

    pub fn atom(atom: Atom) -> Polynomial {
        Polynomial(vec![(Monomial::new([(atom, 1)]), Rational::ONE)])
    }

    pub fn terms(&self) -> &[(Monomial, Rational)] {
        &self.0
    }

    pub fn into_terms(self) -> Vec<(Monomial, Rational)> {
        self.0
    }

    pub fn is_zero(&self) -> bool {
        self.0.is_empty()
    }

    pub fn as_constant(&self) -> Option<Rational> {
        match self.terms() {
            [] => Some(Rational::ZERO),
            [(monomial, value)] if monomial.degree == 0 => Some(value.clone()),
            _ => None,
        }
    }

    pub fn plus(&self, other: &Polynomial) -> Polynomial {
        self.0.iter().chain(&other.0).cloned().collect()
    }

    pub fn minus(&self, other: &Polynomial) -> Polynomial {
        let negated = other.0.iter().map(|(monomial, value)| (monomial.clone(), -value));
        self.0.iter().cloned().chain(negated).collect()
    }

    pub fn times(&self, other: &Polynomial, budget: &mut Budget) -> Result<Polynomial, TooLarge> {
        let work = self.weight()?.saturating_mul(other.weight()?);
        // All the products are in memory at once.
        Budget(MAX_PRODUCTS).spend(self.0.len().saturating_mul(other.0.len()))?;
        budget.spend(work)?;
        let mut products = Vec::with_capacity(self.0.len() * other.0.len());
        for ((m, a), (n, b)) in itertools::iproduct!(&self.0, &other.0) {
            products.push((m.clone().with(n.powers.iter().copied())?, product(a, b)));
        }
        Ok(products.into_iter().collect())
    }

    pub fn power(
        &self,
        exponent: &dashu_int::UBig,
        budget: &mut Budget,
    ) -> Result<Polynomial, TooLarge> {
        let mut result = Polynomial::constant(Rational::ONE);
        for bit in (0..exponent.bit_len()).rev() {
            result = result.times(&result, budget)?;
            if exponent.bit(bit) {
                result = result.times(self, budget)?;
            }
        }
        Ok(result)
    }

    /// What it costs to be a factor: long coefficients and long monomials count for several.
    fn weight(&self) -> Result<usize, TooLarge> {
        self.0.iter().try_fold(0_usize, |sum, (monomial, value)| {
            let bits = value.numerator().bit_len() + value.denominator().bit_len();
            let within_limits = bits <= MAX_COEFFICIENT_BITS && monomial.degree <= MAX_DEGREE;
            within_limits
                .then_some(sum.saturating_add(1 + bits / 192 + monomial.powers.len() / 8))
                .ok_or(TooLarge)
        })
    }
}

impl FromIterator<(Monomial, Rational)> for Polynomial {
    fn from_iter<I: IntoIterator<Item = (Monomial, Rational)>>(terms: I) -> Polynomial {
        let mut terms: Vec<_> = terms.into_iter().collect();
        terms.sort_by(|a, b| a.0.cmp(&b.0));
        terms.dedup_by(|later, kept| {
            let alike = later.0 == kept.0;
            if alike {
                kept.1 += &later.1;
            }
            alike
        });
        terms.retain(|(_, value)| !value.is_zero());
        Polynomial(terms)
    }
}
