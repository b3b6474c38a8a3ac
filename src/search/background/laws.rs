//! Chooses the instances of the laws of powers, quotients, roots, comparisons and scaling that
//! break a term down into simplest factors. What remains is polynomial arithmetic.

use crate::kernel::Builtin::*;
use crate::kernel::{Law, Monomial, Polynomial, Rational, Ring, Term, Type, as_natural};
use crate::rewrite::algebra::{atoms, small_factor};
use crate::rewrite::counted;
use crate::search::session::{Session, is_series};
use crate::search::work;
use itertools::Itertools;

const MAX_SUMMANDS: usize = 12;

/// A term whose laws depend on the forms of its arguments.
#[derive(Clone)]
pub struct Algebraic {
    pub term: Term,
    /// Those forms, when its laws were last applied.
    forms: Option<Vec<Polynomial>>,
}

impl Algebraic {
    pub fn new(term: &Term) -> Algebraic {
        Algebraic { term: term.clone(), forms: None }
    }
}

impl Session<'_> {
    pub fn has_algebraic_laws(&self, term: &Term) -> bool {
        let is_shared = self.uses_series() && term.ty() == Type::NUMBERS;
        match term.as_builtin() {
            Some((Power | Divide, [_, second])) => is_shared || second.as_number().is_none(),
            Some((Replicate | Equal | Less | Recip | Floor, _)) => true,
            Some((At, _)) => self.uses_index,
            Some((SeriesPower, [_, exponent])) => exponent.as_number().is_none(),
            Some((Multiply | Convolve | SeriesDivide, _)) => is_shared,
            _ => false,
        }
    }

    /// Looks again at each term whose arguments have changed their form.
    pub fn apply_algebra(&mut self) {
        for element in std::mem::take(&mut self.agenda.postponed).into_iter().unique() {
            self.apply_laws_of(Ring::Pointwise, &element);
        }
        let forms = self.solver(Ring::Pointwise).version + self.solver(Ring::Series).version;
        let version = (forms, self.agenda.algebraic.len());
        if std::mem::replace(&mut self.agenda.algebra_version, version) == version {
            return;
        }
        for mut entry in std::mem::take(&mut self.agenda.algebraic) {
            let term = &entry.term;
            let ring = if is_series(term) { Ring::Series } else { Ring::Pointwise };
            if entry.forms.as_ref().is_none_or(|forms| self.may_have_changed(ring, forms)) {
                let args = term.args().iter().skip(usize::from(term.is(At)));
                let forms = args.filter_map(|arg| self.form(ring, arg)).collect_vec();
                self.spend(work::INSPECTION);
                self.apply_laws_of(ring, term);
                // Nothing more can be learnt by looking at numerals again.
                let deciding = forms.iter().take(if term.is(Replicate) { 1 } else { 2 });
                let is_counted =
                    matches!(term.as_builtin(), Some((Replicate | At | Floor | Equal | Less, _)));
                if is_counted && { deciding }.all(|form| form.as_constant().is_some()) {
                    continue;
                }
                entry.forms = Some(forms);
            }
            self.agenda.algebraic.push(entry);
        }
        self.agenda.algebra_version.1 = self.agenda.algebraic.len();
        self.spend(self.agenda.algebraic.len());
        self.relate_factors();
        self.cancel_z();
    }

    /// What is known of order may have made a count or an exponent natural.
    pub fn reconsider_algebra(&mut self) {
        for entry in &mut self.agenda.algebraic {
            if !matches!(entry.term.as_builtin(), Some((Floor | Equal | Divide | Multiply, _))) {
                entry.forms = None;
            }
        }
        self.agenda.algebra_version = (usize::MAX, 0);
    }

    fn may_have_changed(&self, ring: Ring, forms: &[Polynomial]) -> bool {
        // Whether a fraction in an argument cancels can change while the forms stay as they are.
        let is_fraction = |atom| inverted(self.normaliser.term(atom)).is_some();
        forms.iter().any(|form| {
            let ring = if self.normaliser.is_scalar(form) { Ring::Pointwise } else { ring };
            self.solver(ring).is_reducible(form) || atoms(form).any(is_fraction)
        })
    }

    fn apply_laws_of(&mut self, ring: Ring, term: &Term) -> Option<()> {
        if self.uses_series() && term.ty() == Type::NUMBERS {
            self.multiply_out(ring, term);
        }
        match term.as_builtin()? {
            (Power | SeriesPower, [base, exponent]) => self.power(ring, term, base, exponent),
            (Divide | Recip, _) => self.inverse(ring, inverted(term)?),
            (Floor, [a]) => self.floor(a),
            (At, [stream, index]) => self.element(term, stream, index),
            (Convolve | SeriesDivide, _) => self.scaling(term),
            (Replicate, _) => counted(term, self).map(|(law, args)| self.apply_law(law, &args)),
            (relation @ (Equal | Less), [a, b]) => self.compare(relation, a, b),
            _ => None,
        }
    }

    pub fn root(&mut self, square: &Term) -> Option<()> {
        let value = as_natural(square.as_number()?)?;
        if let Some(factor) = small_factor(&value) {
            let [m, n] = [&value / &factor, factor].map(|factor| Term::number(factor, Type::Num));
            self.apply_law(Law::RootOfProduct, [&m, &n]);
        } else if crate::kernel::compute(&Sqrt.of([square]), self.definitions).is_none() {
            self.apply_law(Law::RootOfProduct, [square, square]);
            self.add(&Sqrt.of([&Term::number(&value * &value, Type::Num)]));
        }
        Some(())
    }

    /// To the other ring a product is opaque, so it is shown how this one multiplies it out.
    fn multiply_out(&mut self, ring: Ring, term: &Term) -> Option<()> {
        let normal = self.normaliser.normal_form(ring, term).ok()?;
        let is_product = |(monomial, _): &(Monomial, Rational)| {
            self.normaliser.scalar_part(monomial).1.degree() > 1
        };
        if normal.terms().iter().any(is_product)
            && atoms(&normal).any(|atom| self.solver(ring).is_solved(atom))
        {
            let form = self.form(ring, term).filter(|form| form.terms().len() <= MAX_SUMMANDS)?;
            self.add(&self.write(ring, &form, term.ty())?);
        }
        Some(())
    }

    /// A series product that only scales is point-wise, so it too distributes over `⋎`.
    fn scaling(&mut self, term: &Term) -> Option<()> {
        let form = self.normaliser.normal_form(Ring::Pointwise, term).ok()?;
        if atoms(&form).any(|atom| self.normaliser.term(atom).is(Interleave)) {
            let pointwise = self.write(Ring::Pointwise, &form, term.ty())?;
            self.add(&pointwise).then(|| self.graph.mark_view(&pointwise))?;
        }
        Some(())
    }

    /// The number that the stream `term` embeds, if it is of that kind.
    pub fn scalar(&mut self, ring: Ring, term: &Term) -> Option<Term> {
        let form = self
            .form(ring, term)
            .filter(|form| term.ty() == Type::NUMBERS && self.normaliser.is_scalar(form))?;
        self.write(Ring::Pointwise, &form, Type::Num)
    }

    pub fn write(&self, ring: Ring, form: &Polynomial, ty: Type) -> Option<Term> {
        match form.as_constant() {
            Some(value) => Some(ring.number(value, ty)),
            None => self.normaliser.write(ring, form, ty),
        }
    }
}

/// The `a` of `1 / a` or `recip a`.
pub fn inverted(term: &Term) -> Option<&Term> {
    match term.as_builtin()? {
        (Divide, [one, a]) if one.as_number()?.is_one() => Some(a),
        (Recip, [a]) => Some(a),
        _ => None,
    }
}
