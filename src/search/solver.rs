//! Arithmetic in one ring, modulo the equations that the e-graph knows.
//!
//! An equation that can be solved for an atom eliminates it. The others reduce their leading
//! monomial, and are completed as in Buchberger's algorithm when nothing else helps. Every
//! polynomial keeps a trace to the equations that it came from.

use super::pivot::pivot;
use super::work;
use crate::kernel::{
    Atom, Budget, Definitions, Equation, Monomial, Normaliser, Polynomial, Rational, Ring, Term,
    TooLarge, Type,
};
use crate::rewrite::algebra::{atoms, divides, exponent, one, scaled, single, without};
use itertools::Itertools;
use rustc_hash::{FxHashMap, FxHashSet};
use std::collections::BTreeMap;
use std::rc::Rc;

/// How much one step may spend on overlaps of leading monomials, and up to which degree.
const COMPLETION: Budget = Budget(40_000);
const MAX_OVERLAP_DEGREE: u32 = 12;

/// A sum of multiples of rows.
pub type Combination = Vec<(Polynomial, usize)>;

#[derive(Clone)]
pub struct Solver {
    pub ring: Ring,
    /// Polynomials that vanish.
    rows: Vec<Rc<Row>>,
    queue: Vec<(Polynomial, usize)>,
    solved: FxHashMap<Atom, Reducer>,
    reducers: Vec<Reducer>,
    overlaps: FxHashSet<(usize, usize)>,
    completion: Budget,
    watched: Vec<Watched>,
    /// Where each term stands in `watched`.
    places: FxHashMap<Term, usize>,
    /// The watched terms whose form has this atom, or once had; and those to reduce again.
    mentions: FxHashMap<Atom, Vec<usize>>,
    outdated: Vec<usize>,
    by_form: FxHashMap<(Polynomial, Type), (Term, Option<usize>)>,
    /// Grows whenever normal forms may have changed.
    pub version: usize,
}

enum Row {
    Known(Equation),
    Derived(Combination),
}

/// `lead = rest`, because the row is `lead - rest`.
#[derive(Clone)]
struct Reducer {
    lead: Monomial,
    sketch: u64,
    rest: Polynomial,
    row: usize,
}

#[derive(Clone)]
struct Watched {
    term: Term,
    form: Polynomial,
    /// The row that is the term's normal form less `form`.
    trace: Option<usize>,
    is_listed: bool,
}

impl Solver {
    pub fn new(ring: Ring) -> Solver {
        let (rows, queue, solved, reducers, overlaps, watched, places, by_form) =
            Default::default();
        Solver {
            ring,
            rows,
            queue,
            solved,
            reducers,
            overlaps,
            watched,
            places,
            completion: COMPLETION,
            mentions: FxHashMap::default(),
            outdated: Vec::new(),
            by_form,
            version: 0,
        }
    }

    pub fn learn(
        &mut self,
        equation: &Equation,
        normaliser: &mut Normaliser,
    ) -> Result<(), TooLarge> {
        if self.ring.has(equation.left.ty()) {
            let difference = normaliser.difference(self.ring, &equation.left, &equation.right)?;
            if !difference.is_zero() {
                self.queue.push((difference, self.rows.len()));
                self.rows.push(Rc::new(Row::Known(equation.clone())));
            }
        }
        Ok(())
    }

    /// From now on, `term` is merged with every watched term of the same form.
    pub fn watch(&mut self, term: &Term, normaliser: &mut Normaliser) -> Result<(), TooLarge> {
        if self.ring.has(term.ty()) && !self.places.contains_key(term) {
            let form = Polynomial::clone(&*normaliser.normal_form(self.ring, term)?);
            self.places.insert(term.clone(), self.watched.len());
            self.outdated.push(self.watched.len());
            self.watched.push(Watched { term: term.clone(), form, trace: None, is_listed: false });
        }
        Ok(())
    }

    /// Takes in what was learnt, and gives the equations between watched terms that follow.
    pub fn consequences(
        &mut self,
        normaliser: &mut Normaliser,
        definitions: &Definitions,
    ) -> Result<Vec<(Equation, Combination)>, TooLarge> {
        // Small and then new atoms first: they are the innermost, so their solutions stay as they are.
        let size = |polynomial: &Polynomial| {
            atoms(polynomial).map(|atom| normaliser.term(atom).size()).max()
        };
        self.queue.sort_by_cached_key(|(polynomial, _)| std::cmp::Reverse(size(polynomial)));
        while let Some((polynomial, row)) = self.queue.pop() {
            self.orient(polynomial, row, normaliser, definitions)?;
        }
        let mut found = Vec::new();
        for index in std::mem::take(&mut self.outdated).into_iter().sorted_unstable().dedup() {
            normaliser.budget.spend(1 + self.watched[index].form.terms().len())?;
            self.update(index, &mut normaliser.budget)?;
            let Watched { term, form, trace, is_listed } = &mut self.watched[index];
            if std::mem::replace(is_listed, true) {
                continue;
            }
            atoms(form).for_each(|atom| self.mentions.entry(atom).or_default().push(index));
            let entry = self.by_form.entry((form.clone(), term.ty()));
            let (twin, twin_trace) = entry.or_insert_with(|| (term.clone(), *trace));
            if twin != term {
                let minus = twin_trace.map(|row| (Polynomial::constant(Rational::NEG_ONE), row));
                let combination = trace.map(|row| (one(), row)).into_iter().chain(minus).collect();
                found.push((Equation::new(term.clone(), twin.clone()), combination));
            }
        }
        Ok(found)
    }

    pub fn form(&self, term: &Term, normaliser: &mut Normaliser) -> Result<Polynomial, TooLarge> {
        let latest = match self.places.get(term) {
            Some(index) => self.watched[*index].form.clone(),
            None => Polynomial::clone(&*normaliser.normal_form(self.ring, term)?),
        };
        normaliser.budget.spend(1 + latest.terms().len())?;
        self.reduced(latest, &mut normaliser.budget)
    }

    pub fn reduced(
        &self,
        polynomial: Polynomial,
        budget: &mut Budget,
    ) -> Result<Polynomial, TooLarge> {
        Ok(self.reduce(polynomial, budget)?.0)
    }

    pub fn is_solved(&self, atom: Atom) -> bool {
        self.solved.contains_key(&atom)
    }

    /// Whether it has learnt that 1 is 0.
    pub fn is_absurd(&self) -> bool {
        self.reducers.last().is_some_and(|reducer| reducer.lead.degree() == 0)
    }

    /// The vanishing polynomials that could not be solved for an atom.
    pub fn relations(&self) -> impl Iterator<Item = Polynomial> {
        self.reducers
            .iter()
            .map(|reducer| single(reducer.lead.clone(), Rational::ONE).minus(&reducer.rest))
    }

    /// A watched term with this form.
    pub fn find(&self, form: &Polynomial, ty: Type) -> Option<&Term> {
        self.by_form.get(&(form.clone(), ty)).map(|(term, _)| term)
    }

    /// Resolves the least overlap of two leading monomials that teaches something, if there is one.
    pub fn complete(&mut self, whole: &mut Budget) -> Result<bool, TooLarge> {
        let mut budget = self.completion;
        let is_news = self.resolve_overlap(&mut budget, whole);
        let spent = self.completion.0 - budget.0;
        self.completion = if is_news.is_ok() { budget } else { Budget(0) };
        whole.spend(spent / 4)?;
        Ok(is_news == Ok(true))
    }

    fn resolve_overlap(
        &mut self,
        budget: &mut Budget,
        whole: &mut Budget,
    ) -> Result<bool, TooLarge> {
        while let Some((a, b)) = self.next_overlap() {
            whole.spend(work::scan(self.reducers.len().pow(2)))?;
            let (for_a, for_b) = (
                single(without(&b.lead, &a.lead), Rational::ONE),
                single(without(&a.lead, &b.lead), Rational::NEG_ONE),
            );
            let negated = a.rest.times(&for_a, budget)?.plus(&b.rest.times(&for_b, budget)?);
            let (overlap, combination) = ((a.row, b.row), vec![(for_a, a.row), (for_b, b.row)]);
            self.overlaps.insert(overlap);
            let polynomial = Polynomial::default().minus(&negated);
            let reduced = self.reduced(polynomial.clone(), budget)?;
            // What is learnt makes all later work dearer.
            budget.spend(100 * reduced.terms().len())?;
            if !reduced.is_zero() {
                let row = self.derive(combination);
                self.queue.push((polynomial, row));
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// The combination as multiples of known equations. Those that cancel out are gone.
    pub fn expand(
        &self,
        combination: &Combination,
        budget: &mut Budget,
    ) -> Result<Vec<(Polynomial, Equation)>, TooLarge> {
        let mut open: BTreeMap<usize, Polynomial> = BTreeMap::new();
        let mut add =
            |open: &mut BTreeMap<usize, Polynomial>, factor: &Polynomial, parts: &Combination| {
                parts.iter().try_for_each(|(multiplier, row)| {
                    let sum = open.entry(*row).or_default();
                    *sum = sum.plus(&multiplier.times(factor, budget)?);
                    Ok(())
                })
            };
        add(&mut open, &one(), combination)?;
        let mut known = Vec::new();
        while let Some((row, multiplier)) = open.pop_last() {
            match &*self.rows[row] {
                _ if multiplier.is_zero() => {}
                Row::Known(equation) => known.push((multiplier, equation.clone())),
                Row::Derived(parts) => add(&mut open, &multiplier, parts)?,
            }
        }
        Ok(known)
    }

    fn next_overlap(&self) -> Option<(&Reducer, &Reducer)> {
        if self.completion.0 == 0 {
            return None;
        }
        let pairs = self
            .reducers
            .iter()
            .enumerate()
            .flat_map(|(i, b)| self.reducers[..i].iter().map(move |a| (a, b)));
        let open = pairs.filter(|(a, b)| {
            a.lead.powers().iter().any(|(atom, _)| exponent(&b.lead, *atom) > 0)
                && !self.overlaps.contains(&(a.row, b.row))
        });
        let by_degree =
            open.map(|(a, b)| (a.lead.degree() + without(&b.lead, &a.lead).degree(), (a, b)));
        by_degree
            .min_by_key(|(degree, _)| *degree)
            .filter(|(degree, _)| *degree <= MAX_OVERLAP_DEGREE)
            .map(|(_, pair)| pair)
    }

    fn update(&mut self, index: usize, budget: &mut Budget) -> Result<(), TooLarge> {
        let Watched { form, trace, .. } = &self.watched[index];
        if self.is_reducible(form) {
            let (form, mut used) = self.reduce(form.clone(), budget)?;
            used.extend(trace.map(|row| (one(), row)));
            let trace = Some(self.derive(used));
            let watched = &mut self.watched[index];
            (watched.form, watched.trace, watched.is_listed) = (form, trace, false);
        }
        Ok(())
    }

    fn orient(
        &mut self,
        polynomial: Polynomial,
        row: usize,
        normaliser: &mut Normaliser,
        definitions: &Definitions,
    ) -> Result<(), TooLarge> {
        let (polynomial, used) = self.reduce(polynomial, &mut normaliser.budget)?;
        let pivot = pivot(&polynomial, normaliser, definitions);
        let Some((lead, value)) = pivot.or(polynomial.terms().last()) else { return Ok(()) };
        let factor = Rational::ONE / value;
        let mut combination: Combination =
            used.iter().map(|(multiplier, row)| (scaled(multiplier, &-&factor), *row)).collect();
        combination.push((Polynomial::constant(factor.clone()), row));
        let rest = single(lead.clone(), Rational::ONE).minus(&scaled(&polynomial, &factor));
        let reducer = Reducer {
            lead: lead.clone(),
            sketch: sketch(lead),
            rest,
            row: self.derive(combination),
        };
        // Reducers never mention an eliminated atom, or reduction might not end.
        let is_outdated = |old: &mut Reducer| {
            divides(lead, &old.lead)
                || (pivot.is_some()
                    && old.rest.terms().iter().any(|(monomial, _)| divides(lead, monomial)))
        };
        for old in self.reducers.extract_if(.., is_outdated) {
            self.queue.push((single(old.lead, Rational::ONE).minus(&old.rest), old.row));
        }
        match pivot {
            Some((lead, _)) => drop(self.solved.insert(lead.powers()[0].0, reducer)),
            None => self.reducers.push(reducer),
        }
        match lead.powers().first() {
            Some((atom, _)) => self.outdated.extend(self.mentions.get(atom).into_iter().flatten()),
            None => self.outdated.extend(0..self.watched.len()),
        }
        self.version += 1;
        Ok(())
    }

    fn derive(&mut self, combination: Combination) -> usize {
        self.rows.push(Rc::new(Row::Derived(combination)));
        self.rows.len() - 1
    }

    fn reducer(&self, monomial: &Monomial) -> Option<&Reducer> {
        let solved = monomial.powers().iter().find_map(|(atom, _)| self.solved.get(atom));
        solved.or_else(|| {
            let absent = !sketch(monomial);
            let mut near = self.reducers.iter().filter(|reducer| reducer.sketch & absent == 0);
            near.find(|reducer| divides(&reducer.lead, monomial))
        })
    }

    pub fn is_reducible(&self, polynomial: &Polynomial) -> bool {
        polynomial.terms().iter().any(|(monomial, _)| self.reducer(monomial).is_some())
    }

    /// The reduced polynomial, and the combination that was taken away.
    fn reduce(
        &self,
        mut polynomial: Polynomial,
        budget: &mut Budget,
    ) -> Result<(Polynomial, Combination), TooLarge> {
        let mut used = Vec::new();
        while self.is_reducible(&polynomial) {
            budget.spend(polynomial.terms().len() * (1 + self.reducers.len() / 8))?;
            let mut next = Vec::with_capacity(2 * polynomial.terms().len());
            for (monomial, value) in polynomial.into_terms() {
                let Some(reducer) = self.reducer(&monomial) else {
                    next.push((monomial, value));
                    continue;
                };
                let multiplier = single(without(&monomial, &reducer.lead), value);
                next.extend(reducer.rest.times(&multiplier, budget)?.into_terms());
                used.push((multiplier, reducer.row));
            }
            polynomial = next.into_iter().collect();
        }
        Ok((polynomial, used))
    }
}

/// A bit for each atom, which rules out most divisors at once.
fn sketch(monomial: &Monomial) -> u64 {
    monomial.powers().iter().fold(0, |bits, (atom, _)| bits | 1 << (atom % u64::BITS))
}
