//! Writes a polynomial as a combination of others.

use crate::kernel::{Monomial, Polynomial, Rational};
use crate::prove::simplify::Simplifier;
use crate::rewrite::algebra::{divides, one, scaled, single, without};
use itertools::Itertools;

const MAX_MULTIPLES: usize = 60;

/// A multiple of the generator with this index.
pub type Summand = (usize, Polynomial);

pub struct Combination {
    pub summands: Vec<Summand>,
    /// Whether nothing is left over.
    pub is_exact: bool,
}

/// A polynomial, and the multiples of generators that were subtracted to get it.
struct Row {
    form: Polynomial,
    subtracted: Vec<Summand>,
}

/// Prefers numbers to streams as coefficients, and earlier generators to later ones. If something
/// has to be left over, it is lighter than `target`.
pub fn combination(
    simplifier: &mut Simplifier,
    target: &Polynomial,
    generators: &[Polynomial],
) -> Combination {
    let plain = (0..generators.len()).map(|index| (index, one())).collect_vec();
    let leading = multiples(target, generators, |generator| {
        simplifier.heaviest(generator).map(|(monomial, _)| monomial).into_iter().collect()
    });
    let any = multiples(target, generators, |generator| {
        generator.terms().iter().map(|(monomial, _)| monomial).collect()
    });
    let mut rows = [&[], &leading[..], &any[..]]
        .map(|more| eliminated(simplifier, target, generators, &[&plain, more].concat()));
    let best = rows.iter().position(|row| row.form.is_zero()).unwrap_or(1);
    let summands = std::mem::take(&mut rows[best].subtracted);
    Combination { summands, is_exact: rows[best].form.is_zero() }
}

/// The multiples that bring one of a generator's `chosen` monomials to one of the target's.
fn multiples<'g>(
    target: &Polynomial,
    generators: &'g [Polynomial],
    chosen: impl Fn(&'g Polynomial) -> Vec<&'g Monomial>,
) -> Vec<Summand> {
    let own = generators.iter().enumerate().flat_map(|(index, generator)| {
        chosen(generator).into_iter().map(move |monomial| (index, monomial))
    });
    own.cartesian_product(target.terms())
        .filter(|((_, own), (wanted, _))| *own != wanted && divides(own, wanted))
        .map(|((index, own), (wanted, _))| (index, single(without(wanted, own), Rational::ONE)))
        .unique()
        .take(MAX_MULTIPLES)
        .collect()
}

/// Gaussian elimination, heaviest terms first.
fn eliminated(
    simplifier: &mut Simplifier,
    target: &Polynomial,
    generators: &[Polynomial],
    multiples: &[Summand],
) -> Row {
    let mut basis: Vec<((Monomial, Rational), Row)> = Vec::new();
    let mut rest = Row { form: target.clone(), subtracted: Vec::new() };
    for (index, factor) in multiples {
        let Some(form) = simplifier.product(factor, &generators[*index]) else { break };
        let mut row = Row { form, subtracted: vec![(*index, scaled(factor, &Rational::NEG_ONE))] };
        basis.iter().for_each(|(pivot, earlier)| row.eliminate(pivot, earlier));
        if let Some(pivot) = simplifier.heaviest(&row.form).cloned() {
            rest.eliminate(&pivot, &row);
            basis.push((pivot, row));
        }
        if rest.form.is_zero() {
            break;
        }
    }
    rest
}

impl Row {
    fn eliminate(&mut self, (monomial, value): &(Monomial, Rational), other: &Row) {
        let Some((_, own)) = self.form.terms().iter().find(|(own, _)| own == monomial) else {
            return;
        };
        let factor = -(own / value);
        self.form = self.form.plus(&scaled(&other.form, &factor));
        for (index, multiple) in &other.subtracted {
            let multiple = scaled(multiple, &factor);
            match self.subtracted.iter_mut().find(|(own, _)| own == index) {
                Some((_, sum)) => *sum = sum.plus(&multiple),
                None => self.subtracted.push((*index, multiple)),
            }
        }
    }
}
