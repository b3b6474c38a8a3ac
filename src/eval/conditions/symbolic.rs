//! Compares values that cannot be evaluated in full, by a normal form.
//!
//! Arithmetic becomes a polynomial and a list becomes a row of pieces. Whatever does not unfold
//! further is an atom. Equal forms have equal values, whatever the opaque values in them are.

use crate::eval::Number;
use crate::eval::budget::Outcome;
use crate::eval::machine::{Handle, Kind, Machine, Node};
use crate::kernel::{Builtin, Rational};
use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap};
use std::collections::BTreeMap;

/// Below this depth a value is an atom.
const MAX_UNFOLDING_DEPTH: usize = 64;
/// The work of keeping one form, or one term of a polynomial.
const FORM_WORK: usize = 8;

pub fn have_one_form(machine: &mut Machine, [a, b]: [Handle; 2]) -> Outcome<bool> {
    let mut forms = Forms { machine, forms: IndexSet::default(), known: FxHashMap::default() };
    Ok(forms.of(a, 0)? == forms.of(b, 0)?)
}

/// A position in [`Forms::forms`].
type FormId = usize;
/// From sorted products of atoms to their coefficients, none of which is 0.
type Polynomial = BTreeMap<Vec<FormId>, Number>;

#[derive(Clone, PartialEq, Eq, Hash)]
enum Form {
    /// Never a lone atom.
    Polynomial(Polynomial),
    /// Never a lone run.
    List(Vec<Piece>),
    Operation(Kind, Vec<FormId>),
    Value(Handle),
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Piece {
    Item(FormId),
    /// A list of which nothing is known.
    Run(FormId),
}

struct Forms<'m, 'a> {
    machine: &'m mut Machine<'a>,
    forms: IndexSet<Form, FxBuildHasher>,
    known: FxHashMap<Handle, FormId>,
}

impl Forms<'_, '_> {
    fn of(&mut self, value: Handle, depth: usize) -> Outcome<FormId> {
        if let Some(known) = self.known.get(&value) {
            return Ok(*known);
        }
        self.machine.budget.spend(FORM_WORK)?;
        // A value that contains itself meets this atom.
        let atom = self.intern(Form::Value(value));
        self.known.insert(value, atom);
        let form = match value {
            Handle::Small(_) | Handle::Number(_) => {
                let number = self.machine.exact(value)?;
                self.sum([(Vec::new(), number)])?
            }
            Handle::Node(id) if depth < MAX_UNFOLDING_DEPTH => self.of_node(id, depth + 1)?,
            _ => atom,
        };
        self.known.insert(value, form);
        Ok(form)
    }

    fn of_node(&mut self, id: u32, depth: usize) -> Outcome<FormId> {
        let Node { kind, args } = self.machine.node_at(id);
        if !matches!(kind, Kind::Builtin(Builtin::Append | Builtin::Length)) {
            match self.machine.step(id) {
                Ok(Some(next)) if !self.is_endless(kind, next) => return self.of(next, depth),
                Err(error) if error.is_limit() => return Err(error),
                _ => {}
            }
        }
        let args = args.iter().map(|arg| self.of(*arg, depth)).collect::<Outcome<Vec<_>>>()?;
        let form = match kind {
            Kind::Builtin(builtin) => self.combined(builtin, &args)?,
            _ => None,
        };
        Ok(form.unwrap_or_else(|| self.intern(Form::Operation(kind, args))))
    }

    /// Whether a call unfolds to a stream that may well go on unfolding for ever.
    fn is_endless(&self, kind: Kind, unfolded: Handle) -> bool {
        let produces = |node: Node| {
            matches!(
                node.kind,
                Kind::Builtin(Builtin::Cons | Builtin::Interleave | Builtin::Prepend)
            )
        };
        matches!(kind, Kind::Call(_)) && self.machine.node(unfolded).is_some_and(produces)
    }

    fn combined(&mut self, builtin: Builtin, args: &[FormId]) -> Outcome<Option<FormId>> {
        use Builtin::*;
        let form = match (builtin, args) {
            (Add, &[a, b]) => self.sum(self.terms(a).into_iter().chain(self.terms(b)))?,
            (Subtract, &[a, b]) => self.sum(self.terms(a).into_iter().chain(self.negated(b)))?,
            (Negate, &[a]) => self.sum(self.negated(a))?,
            (Multiply, &[a, b]) => self.product(a, b)?,
            (Divide, &[a, b]) => {
                let Some(divisor) = self.as_constant(b) else { return Ok(None) };
                let reciprocal = divisor.reciprocal(&mut self.machine.budget)?;
                let factor = self.sum([(Vec::new(), reciprocal)])?;
                self.product(a, factor)?
            }
            (Power, &[a, b]) => {
                let exponent = self.as_constant(b).and_then(|n| n.as_small());
                let Some(exponent @ 0..) = exponent else { return Ok(None) };
                let one = self.sum([(Vec::new(), one())])?;
                (0..exponent).try_fold(one, |power, _| self.product(power, a))?
            }
            (Repeat, &[a]) => self.repeated(a)?,
            (Nil, []) => self.list(Vec::new())?,
            (ListCons, &[a, b]) => self.list([vec![Piece::Item(a)], self.pieces(b)].concat())?,
            (Append, &[a, b]) => self.list([self.pieces(a), self.pieces(b)].concat())?,
            (Length, &[list]) => self.length(list)?,
            _ => return Ok(None),
        };
        Ok(Some(form))
    }

    fn intern(&mut self, form: Form) -> FormId {
        self.forms.insert_full(form).0
    }

    fn terms(&self, form: FormId) -> Polynomial {
        match &self.forms[form] {
            Form::Polynomial(polynomial) => polynomial.clone(),
            _ => Polynomial::from([(vec![form], one())]),
        }
    }

    fn negated(&self, form: FormId) -> Polynomial {
        self.terms(form).into_iter().map(|(atoms, factor)| (atoms, factor.negated())).collect()
    }

    fn as_constant(&self, form: FormId) -> Option<Number> {
        let mut terms = self.terms(form);
        let constant = terms.remove(&Vec::new()).unwrap_or_default();
        terms.is_empty().then_some(constant)
    }

    fn sum(&mut self, terms: impl IntoIterator<Item = (Vec<FormId>, Number)>) -> Outcome<FormId> {
        let mut sum = Polynomial::new();
        for (mut atoms, coefficient) in terms {
            self.machine.budget.spend(FORM_WORK + atoms.len())?;
            atoms.sort_unstable();
            let total = sum.entry(atoms).or_default();
            *total = total.plus(&coefficient, &mut self.machine.budget)?;
        }
        sum.retain(|_, coefficient| !coefficient.is_zero());
        match sum.first_key_value() {
            Some((atoms, factor)) if sum.len() == 1 && atoms.len() == 1 && *factor == one() => {
                Ok(atoms[0])
            }
            _ => Ok(self.intern(Form::Polynomial(sum))),
        }
    }

    fn product(&mut self, a: FormId, b: FormId) -> Outcome<FormId> {
        self.machine.budget.spend(FORM_WORK)?;
        let (mut terms, right) = (Vec::new(), self.terms(b));
        for (atoms, factor) in self.terms(a) {
            for (more_atoms, other_factor) in &right {
                let coefficient = factor.times(other_factor, &mut self.machine.budget)?;
                terms.push(([&atoms[..], more_atoms].concat(), coefficient));
            }
        }
        self.sum(terms)
    }

    /// `repeat` goes through arithmetic, down to the atoms.
    fn repeated(&mut self, form: FormId) -> Outcome<FormId> {
        let mut terms: Vec<_> = self.terms(form).into_iter().collect();
        for atom in terms.iter_mut().flat_map(|(atoms, _)| atoms) {
            *atom = self.intern(Form::Operation(Kind::Builtin(Builtin::Repeat), vec![*atom]));
        }
        self.sum(terms)
    }

    fn pieces(&self, list: FormId) -> Vec<Piece> {
        match &self.forms[list] {
            Form::List(pieces) => pieces.clone(),
            _ => vec![Piece::Run(list)],
        }
    }

    fn list(&mut self, pieces: Vec<Piece>) -> Outcome<FormId> {
        self.machine.budget.spend(pieces.len())?;
        Ok(if let [Piece::Run(list)] = pieces[..] { list } else { self.intern(Form::List(pieces)) })
    }

    fn length(&mut self, list: FormId) -> Outcome<FormId> {
        let lengths = self.pieces(list).into_iter().map(|piece| match piece {
            Piece::Item(_) => Vec::new(),
            Piece::Run(run) => {
                vec![self.intern(Form::Operation(Kind::Builtin(Builtin::Length), vec![run]))]
            }
        });
        let terms: Vec<_> = lengths.map(|atoms| (atoms, one())).collect();
        self.sum(terms)
    }
}

fn one() -> Number {
    Rational::ONE.into()
}
