//! Refutes linear constraints by Fourier–Motzkin elimination, rounding between integers.
//!
//! The unknowns are monomials. Each derived row keeps the sum that it came from.

use super::algebra::{content, scaled};
use crate::kernel::{Atom, Budget, Monomial, Polynomial, Rational};
use dashu_base::{Abs, Signed};
use indexmap::IndexMap;
use itertools::Itertools;
use rustc_hash::{FxBuildHasher, FxHashSet};

const MAX_ROWS: usize = 300;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Relation {
    Zero,
    AtLeastZero,
    AboveZero,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Constraint {
    pub form: Polynomial,
    pub relation: Relation,
}

/// Multiples of constraints. These are numbered: the system's, the further ones, then the cuts.
pub type Sum = Vec<(usize, Rational)>;

/// `whole ≥ bound`, because `whole` is an integer and `sum` is `whole - c` for a `c` that rounds
/// up to `bound`.
#[derive(Clone)]
pub struct Cut {
    pub whole: Polynomial,
    pub bound: Rational,
    pub sum: Sum,
}

pub struct Refutation {
    /// Those that `sum` rests on, each with its number.
    pub cuts: Vec<(usize, Cut)>,
    /// It is a constant that does not stand in the relation to zero that it should.
    pub sum: Sum,
}

/// Constraints whose equations are solved once, for many questions.
#[derive(Clone, Default)]
pub struct System {
    rows: Vec<Row>,
    solved: Vec<(Monomial, Row)>,
    count: usize,
}

#[derive(Clone)]
struct Row {
    form: Polynomial,
    relation: Relation,
    /// Linear, with the numbers of constraints for atoms.
    origin: Polynomial,
}

type IsInteger<'a> = &'a dyn Fn(Atom) -> bool;

impl System {
    pub fn new(
        constraints: &[Constraint],
        is_integer: IsInteger,
        budget: &mut Budget,
    ) -> Option<System> {
        let mut system = System { count: constraints.len(), ..System::default() };
        let rows = constraints.iter().enumerate().map(Row::new);
        for row in rows.sorted_by_key(|row| row.relation) {
            let row = system.substituted(row, budget)?;
            match pivot(&row, is_integer) {
                Some(unknown) => system.solved.push((unknown, row)),
                None => system.rows.push(row),
            }
        }
        system.rows = system
            .rows
            .iter()
            .map(|row| system.substituted(row.clone(), budget))
            .collect::<Option<_>>()?;
        Some(system)
    }

    /// A contradiction with `further`; or, if there are none, within the system.
    pub fn refute(
        &self,
        further: &[Constraint],
        is_integer: IsInteger,
        budget: &mut Budget,
    ) -> Option<Refutation> {
        let numbered = (self.count..).zip(further).map(Row::new);
        let mut rows: Vec<Row> =
            numbered.map(|row| self.substituted(row, budget)).collect::<Option<_>>()?;
        let mut others = self.rows.iter().collect_vec();
        let mut seen: FxHashSet<Monomial> = rows.iter().flat_map(Row::unknowns).cloned().collect();
        let is_near = |seen: &FxHashSet<_>, row: &Row| row.unknowns().any(|it| seen.contains(it));
        while let Some(index) =
            others.iter().position(|row| further.is_empty() || is_near(&seen, row))
        {
            budget.spend(1 + index / 4).ok()?;
            let row = others.remove(index);
            seen.extend(row.unknowns().cloned());
            rows.push(row.clone());
        }
        let first_cut = self.count + further.len();
        let refutation = eliminate(rows.clone(), first_cut, is_integer, budget)?;
        // One without cuts is simpler to check.
        let plain = || eliminate(rows, first_cut, &|_| false, budget);
        Some((!refutation.cuts.is_empty()).then(plain).flatten().unwrap_or(refutation))
    }

    fn substituted(&self, mut row: Row, budget: &mut Budget) -> Option<Row> {
        budget.spend(1 + self.solved.len() / 8).ok()?;
        for (unknown, equation) in &self.solved {
            if row.coefficient(unknown).is_some() {
                row = row.without(unknown, equation, budget)?;
            }
        }
        Some(row)
    }
}

/// The unknown that an equation can be solved for without forgetting that it is an integer.
fn pivot(row: &Row, is_integer: IsInteger) -> Option<Monomial> {
    if row.relation != Relation::Zero {
        return None;
    }
    let unit = content(&row.form).abs();
    let is_unit =
        |unknown: &&Monomial| row.coefficient(unknown).is_some_and(|it| it.clone().abs() == unit);
    let real = row.unknowns().find(|unknown| !is_whole(unknown, is_integer));
    real.or_else(|| row.unknowns().find(is_unit)).cloned()
}

fn eliminate(
    rows: Vec<Row>,
    first_cut: usize,
    is_integer: IsInteger,
    budget: &mut Budget,
) -> Option<Refutation> {
    let mut cuts = Vec::new();
    let mut fresh = rows.into_iter().flat_map(Row::inequalities).collect_vec();
    // For each combination of unknowns, only the strongest row counts.
    let mut kept: IndexMap<Polynomial, Row, FxBuildHasher> = IndexMap::default();
    loop {
        for row in fresh {
            budget.spend(3 * row.form.terms().len()).ok()?;
            if let Some(value) = row.form.as_constant() {
                if value.is_negative() || (value.is_zero() && row.relation == Relation::AboveZero) {
                    return Some(refutation(row.sum(), cuts, first_cut));
                }
                continue;
            }
            let (whole, row) = row.normalised(first_cut, &mut cuts, is_integer);
            let slack = |row: &Row| (row.constant(), std::cmp::Reverse(row.relation));
            if kept.get(&whole).is_none_or(|old| slack(&row) < slack(old)) {
                kept.insert(whole, row);
            }
        }
        budget.spend(kept.len()).ok().filter(|()| kept.len() <= MAX_ROWS)?;
        let unknown = cheapest(kept.values(), is_integer)?;
        let bounds = kept.extract_if(.., |_, row| row.coefficient(&unknown).is_some());
        let is_upper = |row: &Row| row.coefficient(&unknown).is_some_and(Signed::is_negative);
        let (upper, lower): (Vec<_>, Vec<_>) = bounds.map(|(_, row)| row).partition(is_upper);
        let pairs = upper.iter().cartesian_product(&lower);
        fresh = pairs.map(|(a, b)| a.without(&unknown, b, budget)).collect::<Option<_>>()?;
    }
}

/// The unknown whose elimination makes the fewest rows. Integers wait, so that rows can be rounded.
fn cheapest<'r>(rows: impl Iterator<Item = &'r Row>, is_integer: IsInteger) -> Option<Monomial> {
    let mut bounds: IndexMap<&Monomial, ([usize; 2], bool), FxBuildHasher> = IndexMap::default();
    for (unknown, value) in rows.flat_map(|row| row.form.terms()).filter(|it| it.0.degree() > 0) {
        let (counts, is_scaled) = bounds.entry(unknown).or_default();
        counts[usize::from(value.is_negative())] += 1;
        *is_scaled |= !value.clone().abs().is_one();
    }
    let cheapest = bounds.into_iter().min_by_key(|(unknown, ([lower, upper], is_scaled))| {
        let made = lower * upper;
        (made > 0, is_whole(unknown, is_integer), *is_scaled, made)
    });
    Some(cheapest?.0.clone())
}

fn is_whole(unknown: &Monomial, is_integer: IsInteger) -> bool {
    unknown.powers().iter().all(|(atom, _)| is_integer(*atom))
}

fn refutation(sum: Sum, cuts: Vec<Cut>, first_cut: usize) -> Refutation {
    let mut needed: FxHashSet<usize> = sum.iter().map(|(number, _)| *number).collect();
    let mut used = Vec::new();
    for (index, cut) in cuts.into_iter().enumerate().rev() {
        if needed.contains(&(first_cut + index)) {
            needed.extend(cut.sum.iter().map(|(number, _)| *number));
            used.push((first_cut + index, cut));
        }
    }
    used.reverse();
    Refutation { cuts: used, sum }
}

impl Constraint {
    /// The integer that it bounds from below, and the least value that it leaves to that integer.
    /// Between reals, the value is the bound itself.
    pub fn bound(&self, is_integer: IsInteger) -> (Polynomial, Rational) {
        let mut cuts = Vec::new();
        let (whole, row) = Row::new((0, self)).normalised(1, &mut cuts, is_integer);
        (whole, -row.constant())
    }
}

impl Row {
    fn new((number, constraint): (usize, &Constraint)) -> Row {
        let Constraint { form, relation } = constraint.clone();
        Row { form, relation, origin: Polynomial::atom(number as Atom) }
    }

    fn unknowns(&self) -> impl Iterator<Item = &Monomial> {
        self.form.terms().iter().map(|(unknown, _)| unknown).filter(|it| it.degree() > 0)
    }

    fn coefficient(&self, unknown: &Monomial) -> Option<&Rational> {
        self.form.terms().iter().find(|(own, _)| own == unknown).map(|(_, value)| value)
    }

    fn constant(&self) -> Rational {
        self.coefficient(&Monomial::default()).cloned().unwrap_or_default()
    }

    fn sum(&self) -> Sum {
        let terms = self.origin.terms().iter();
        terms.map(|(number, value)| (number.powers()[0].0 as usize, value.clone())).collect()
    }

    fn scaled(&self, factor: &Rational) -> Row {
        let (form, origin) = (scaled(&self.form, factor), scaled(&self.origin, factor));
        Row { form, origin, relation: self.relation }
    }

    fn inequalities(self) -> impl Iterator<Item = Row> {
        let is_equation = self.relation == Relation::Zero;
        let row = Row { relation: self.relation.max(Relation::AtLeastZero), ..self };
        is_equation.then(|| row.scaled(&Rational::NEG_ONE)).into_iter().chain([row])
    }

    /// With the multiple of `other` added that cancels `unknown`.
    fn without(&self, unknown: &Monomial, other: &Row, budget: &mut Budget) -> Option<Row> {
        let size = |row: &Row| row.form.terms().len() + row.origin.terms().len();
        budget.spend(size(self) + size(other)).ok()?;
        let added = other.scaled(&-(self.coefficient(unknown)? / other.coefficient(unknown)?));
        Some(Row {
            form: self.form.plus(&added.form),
            relation: self.relation.max(added.relation),
            origin: self.origin.plus(&added.origin),
        })
    }

    /// Its unknowns with coprime integers for coefficients, and the row in terms of those.
    fn normalised(
        self,
        first_cut: usize,
        cuts: &mut Vec<Cut>,
        is_integer: IsInteger,
    ) -> (Polynomial, Row) {
        let varying = self.form.minus(&Polynomial::constant(self.constant()));
        let scale = content(&varying).abs();
        let row = if scale.is_one() { self } else { self.scaled(&(Rational::ONE / &scale)) };
        let least = -row.constant();
        let whole = row.form.plus(&Polynomial::constant(least.clone()));
        let is_strict = row.relation == Relation::AboveZero;
        if (least.is_int() && !is_strict) || !row.unknowns().all(|it| is_whole(it, is_integer)) {
            return (whole, row);
        }
        let bound = Rational::from(least.floor()) + Rational::ONE;
        let rounded = Row {
            form: whole.minus(&Polynomial::constant(bound.clone())),
            relation: Relation::AtLeastZero,
            origin: Polynomial::atom((first_cut + cuts.len()) as Atom),
        };
        cuts.push(Cut { whole: whole.clone(), bound, sum: row.sum() });
        (whole, rounded)
    }
}
