//! Decides the graph's comparisons by linear arithmetic, and finds the equations that they imply.

mod proofs;

use super::laws::inverted;
use crate::kernel::Builtin::*;
use crate::kernel::{
    Atom, Equation, Law, Monomial, Normaliser, Polynomial, Rational, Ring, Sign, Term, Type,
};
use crate::rewrite::algebra::{atoms, single};
use crate::rewrite::linear::{Constraint, Refutation, Relation, System};
use crate::rewrite::order::{constraint, sign_law};
use crate::search::session::Session;
use crate::search::work;
use indexmap::map::Entry;
use indexmap::{IndexMap, IndexSet};
use itertools::Itertools;
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};
use std::rc::Rc;

#[derive(Clone, Default)]
pub struct Order {
    /// Each `a < b` of the graph, with what it says if it is false and if it is true.
    comparisons: IndexMap<Term, Option<Rc<[Constraint; 2]>>, FxBuildHasher>,
    /// Whether equations alone may contradict each other.
    is_doubtful: bool,
    /// Constraints that follow from the others, and so are left out of the system.
    implied: FxHashSet<Constraint>,
    known: Rc<Known>,
    /// What `known` does not refute.
    possible: FxHashSet<Constraint>,
    /// The graph's version when it was last looked at.
    version: usize,
    integers: FxHashMap<Atom, bool>,
    sums: IndexSet<Polynomial, FxBuildHasher>,
    sums_seen: FxHashMap<Polynomial, usize>,
    /// The forms that a factor was taken out of.
    pub factored: FxHashSet<Polynomial>,
}

#[derive(Default)]
struct Known {
    literals: IndexMap<Constraint, Literal, FxBuildHasher>,
    system: System,
}

/// An order or an equation between numbers.
#[derive(Clone)]
enum Literal {
    /// It holds in the graph as soon as its sides are there.
    Holds(Equation),
    Sign(Law, Term),
}

impl Order {
    pub fn consider(&mut self, [a, b]: [&Term; 2], normaliser: &mut Normaliser) {
        if let Entry::Vacant(entry) = self.comparisons.entry(Less.of([a, b])) {
            entry.insert(None);
            let is_sum = |form: &Polynomial| matches!(form.terms(), [_, .., (last, _)] if last.degree() == 1);
            self.sums.extend(normaliser.difference(Ring::Pointwise, b, a).ok().filter(is_sum));
        }
    }

    pub fn doubt(&mut self) {
        self.is_doubtful = true;
    }

    pub fn is_active(&self) -> bool {
        self.is_doubtful || !self.comparisons.is_empty()
    }

    /// The linear sums that are compared with zero, but those that were given for `form` before.
    /// `None` if it was asked for before, and there is no new one.
    pub fn further_sums(&mut self, form: &Polynomial) -> Option<Vec<Polynomial>> {
        let seen = self.sums_seen.insert(form.clone(), self.sums.len());
        (seen != Some(self.sums.len()))
            .then(|| self.sums.iter().skip(seen.unwrap_or(0)).cloned().collect())
    }
}

impl Session<'_> {
    /// Tells whether anything was learnt.
    pub fn apply_order(&mut self) -> bool {
        let version = self.graph.version();
        if !self.order.is_active() || self.order.version == version {
            return false;
        }
        self.ask_for_divisors();
        let is_news = self.gather() == Some(true);
        if is_news && let Some(refutation) = self.refute(&[]) {
            self.assert_contradiction(&refutation, &[]);
            return true;
        }
        for (comparison, constraints) in self.order.comparisons.clone() {
            if let (None, Some(constraints)) = (self.graph.truth(&comparison), constraints) {
                [true, false]
                    .into_iter()
                    .any(|value| self.decide(&comparison, value, &constraints));
            }
        }
        if is_news {
            self.find_equations();
            self.reconsider_algebra();
        }
        if !self.is_tired() {
            self.order.version = version;
        }
        is_news || self.graph.version() != version
    }

    /// Whether signs, and the comparisons that were last looked at, imply this order between numbers.
    pub fn is_implied(&mut self, order: &Equation) -> bool {
        let Some((a, b, holds)) = order.as_order() else { return false };
        let opposite = Equation::new(Less.of([a, b]), Term::truth(!holds));
        let Some(opposite) = self.constraint(&opposite) else { return false };
        if self.order.possible.contains(&opposite) {
            return false;
        }
        let unknowns = opposite.form.terms().iter().map(|(unknown, _)| unknown);
        let signs = unknowns.filter_map(|it| Some(self.sign_of(it)?.0)).collect_vec();
        self.refute(&[vec![opposite], signs].concat()).is_some()
    }

    /// A divisor cancels if order shows that it is not zero.
    fn ask_for_divisors(&mut self) {
        let inverses = self.agenda.algebraic.iter().map(|entry| &entry.term);
        let divisors = inverses.filter(|it| it.ty() == Type::Num).filter_map(inverted);
        for divisor in divisors.cloned().collect_vec() {
            if !self.definitions.has_sign(&divisor, Sign::Positive) {
                self.apply_law(Law::UnequalIsNonZero, [&divisor]);
            }
        }
    }

    /// Collects what is known, and tells whether that has changed.
    fn gather(&mut self) -> Option<bool> {
        let mut literals: IndexMap<_, _, FxBuildHasher> = IndexMap::default();
        let mut unknowns: IndexSet<Monomial, FxBuildHasher> = self.solved_integers();
        for index in 0..self.order.comparisons.len() {
            let (comparison, constraints) = self.comparison(index)?;
            let form = &constraints[0].form;
            unknowns.extend(form.terms().iter().map(|(unknown, _)| unknown.clone()));
            if let Some(value) = self.graph.truth(&comparison)
                && !self.order.implied.contains(&constraints[usize::from(value)])
            {
                let literal = Literal::Holds(Equation::new(comparison, Term::truth(value)));
                literals.entry(constraints[usize::from(value)].clone()).or_insert(literal);
            }
        }
        let mut next = 0;
        while let Some(unknown) = unknowns.get_index(next).cloned() {
            next += 1;
            self.spend(work::MATCH);
            if unknown.degree() == 0 {
                continue;
            }
            let number = self.normaliser.product(Ring::Pointwise, &unknown, Type::Num);
            let plain = single(unknown.clone(), Rational::ONE);
            let reduced = self.reduced(Ring::Pointwise, plain.clone())?;
            if reduced != plain && self.normaliser.is_scalar(&reduced) {
                unknowns.extend(reduced.terms().iter().map(|(unknown, _)| unknown.clone()));
                let value = self.write(Ring::Pointwise, &reduced, Type::Num)?;
                let constraint =
                    Constraint { form: plain.minus(&reduced), relation: Relation::Zero };
                literals.insert(constraint, Literal::Holds(Equation::new(number.clone(), value)));
            }
            match self.sign_of(&unknown) {
                Some((constraint, law)) => {
                    _ = literals.entry(constraint).or_insert(Literal::Sign(law, number))
                }
                None if reduced == plain
                    || unknown.degree() == 1
                    || reduced.as_constant().is_some() =>
                {
                    self.ask_for_sign(&unknown, &number)
                }
                None => {}
            }
        }
        let old = &self.order.known.literals;
        if literals.len() == old.len() && literals.keys().all(|it| old.contains_key(it)) {
            return Some(false);
        }
        let constraints = literals.keys().cloned().collect_vec();
        self.note_integers(&constraints);
        let is_integer = |atom| self.order.integers[&atom];
        let system = System::new(&constraints, &is_integer, &mut self.normaliser.budget)?;
        self.order.known = Rc::new(Known { literals, system });
        self.order.possible.clear();
        Some(true)
    }

    /// The integers that an equation has eliminated, where their signs say more than their forms.
    fn solved_integers(&mut self) -> IndexSet<Monomial, FxBuildHasher> {
        let atoms = (0..self.normaliser.atoms().len() as Atom).filter(|atom| {
            self.solver(Ring::Pointwise).is_solved(*atom)
                && self.normaliser.term(*atom).ty() == Type::Num
        });
        let mut atoms = atoms.collect_vec();
        self.spend(atoms.len());
        atoms.retain(|atom| {
            let is_plain = |form: Polynomial| {
                form.as_constant().is_some_and(|value| value.is_int() && value > Rational::ZERO)
            };
            self.is_integer(*atom)
                && !self.reduced(Ring::Pointwise, Polynomial::atom(*atom)).is_some_and(is_plain)
        });
        let relations = self.solver(Ring::Pointwise).relations();
        let leads = relations.filter(|it| self.normaliser.is_scalar(it));
        let leads = leads.filter_map(|relation| Some(relation.terms().last()?.0.clone()));
        atoms.into_iter().map(|atom| Monomial::new([(atom, 1)])).chain(leads).collect()
    }

    fn comparison(&mut self, index: usize) -> Option<(Term, Rc<[Constraint; 2]>)> {
        self.spend(2);
        let (term, known) = self.order.comparisons.get_index(index)?;
        let (term, known) = (term.clone(), known.clone());
        let mut meaning = |value| self.constraint(&Equation::new(term.clone(), Term::truth(value)));
        let constraints = known.or_else(|| Some(Rc::new([meaning(false)?, meaning(true)?])))?;
        self.order.comparisons[index] = Some(constraints.clone());
        Some((term, constraints))
    }

    fn constraint(&mut self, literal: &Equation) -> Option<Constraint> {
        constraint(literal, &mut self.normaliser, self.definitions)
    }

    fn sign_of(&self, unknown: &Monomial) -> Option<(Constraint, Law)> {
        let number = self.normaliser.product(Ring::Pointwise, unknown, Type::Num);
        let law = sign_law(&number, self.definitions).filter(|_| unknown.degree() > 0)?;
        let least = Polynomial::constant(u8::from(law != Law::NaturalIsNotNegative).into());
        let form = single(unknown.clone(), Rational::ONE).minus(&least);
        Some((Constraint { form, relation: Relation::AtLeastZero }, law))
    }

    fn is_integer(&mut self, atom: Atom) -> bool {
        let ask = || self.definitions.has_sign(self.normaliser.term(atom), Sign::Integer);
        *self.order.integers.entry(atom).or_insert_with(ask)
    }

    fn note_integers(&mut self, constraints: &[Constraint]) {
        constraints.iter().flat_map(|it| atoms(&it.form)).for_each(|it| _ = self.is_integer(it));
    }

    fn refute(&mut self, further: &[Constraint]) -> Option<Refutation> {
        if self.is_tired() || matches!(further, [only] if self.order.possible.contains(only)) {
            return None;
        }
        self.note_integers(further);
        let is_integer = |atom| self.order.integers[&atom];
        let refutation =
            self.order.known.system.refute(further, &is_integer, &mut self.normaliser.budget);
        if let (None, Some(first)) = (&refutation, further.first()) {
            self.order.possible.insert(first.clone());
        }
        refutation
    }

    /// A bound that cannot be exceeded is an equation; and `floor` of a fraction may be zero.
    fn find_equations(&mut self) {
        let known = self.order.known.clone();
        let is_integer = |atom| self.order.integers[&atom];
        let signs = known.literals.values().filter(|it| matches!(it, Literal::Sign(..))).count();
        let written = known
            .literals
            .keys()
            .filter(|it| it.relation != Relation::Zero && signs < known.literals.len());
        let bounds = written.clone().map(|it| it.bound(&is_integer));
        let floors =
            written.flat_map(|it| atoms(&it.form)).filter(|it| self.normaliser.term(*it).is(Floor));
        let zeros = floors.map(|atom| (Polynomial::atom(atom), Rational::ZERO));
        for (whole, value) in bounds.chain(zeros).unique().collect_vec() {
            let excess = whole.minus(&Polynomial::constant(value.clone()));
            if self
                .reduced(Ring::Pointwise, excess.clone())
                .is_none_or(|it| it.as_constant().is_some())
            {
                continue;
            }
            let sides = [excess.clone(), Polynomial::default().minus(&excess)];
            let mut sides =
                sides.into_iter().map(|form| Constraint { form, relation: Relation::AboveZero });
            if sides.all(|side| self.refute(&[side]).is_some())
                && let Some(whole) = self.write(Ring::Pointwise, &whole, Type::Num)
            {
                self.apply_law(Law::Antisymmetry, [&whole, &Term::number(value, Type::Num)]);
            }
        }
    }
}
