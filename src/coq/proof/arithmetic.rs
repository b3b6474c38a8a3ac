//! Arithmetic in the two rings: Coq normalises the certificate's combination, and finds zero.

use super::expression::{Expressions, Shape};
use crate::coq::text::{Scope, computed};
use crate::coq::{Code, Export, Outcome, unsupported};
use crate::kernel::{Budget, Builtin, Equation, Normaliser, Polynomial, Ring, Term, Type};
use itertools::Itertools;
use std::cell::RefCell;

/// Longer expressions, and those with powers, are worth starting Coq's virtual machine for.
const SHORT_EXPRESSION: usize = 600;

pub struct Calculation<'a> {
    pub(in crate::coq) export: &'a Export<'a>,
    pub scope: &'a Scope,
    pub normaliser: &'a RefCell<Normaliser>,
}

pub struct Premise<'a> {
    pub multiplier: &'a Polynomial,
    pub equation: &'a Equation,
    pub proof: Code,
}

/// Another term, and the proof that the original equals it.
type Rewritten = Option<(Term, Code)>;

impl Export<'_> {
    /// The proof of an equation between numbers whose sides have the same normal form.
    pub(super) fn identity(&self, scope: &Scope, equation: &Equation) -> Outcome {
        let normaliser = &RefCell::new(Normaliser::new([], Budget(usize::MAX)));
        Calculation { export: self, scope, normaliser }.equal(Ring::Pointwise, equation, &[])
    }
}

impl Calculation<'_> {
    pub(super) fn equal(&self, ring: Ring, equation: &Equation, premises: &[Premise]) -> Outcome {
        let Calculation { export, scope, .. } = *self;
        let types = premises.iter().map(|it| it.equation).chain([equation]).map(|it| it.left.ty());
        let carrier = types.filter(|ty| *ty != Type::Num).dedup().at_most_one();
        let carrier = carrier.map_err(|_| unsupported("arithmetic at two open types at once"))?;
        let carrier = carrier.unwrap_or(Type::Num);
        let (ring, ty) = (ring.at(carrier), export.ty(carrier));
        let (algebra, lawful) = match ring {
            Ring::Pointwise => {
                ["pointwise", "pointwise_lawful"].map(|it| lib!(it, export.numeric(carrier)))
            }
            Ring::Series => ["series", "series_lawful"].map(|it| lib!(it)),
        }
        .into();
        let algebra = export.page.value(algebra);
        let mut expressions = Expressions::new(self, ring, carrier);
        let (mut list, mut proofs) = (Code::from("SP.Unaided"), Vec::new());
        for Premise { multiplier, equation, proof } in premises.iter().rev() {
            let (native, way) = self.native_equation(ring, equation)?;
            let mut proof = self.carried(&native, way, proof.clone(), true)?;
            if native.left.ty() != carrier {
                let embed = lib!("embed", ty, algebra);
                let numbers = export.terms(scope, &[native.left.clone(), native.right.clone()])?;
                proof = lib!("under", "SP.R", ty, embed, numbers.join(" "), proof);
            }
            let (left, right) =
                (expressions.element(&native.left)?, expressions.element(&native.right)?);
            list = lib!("Using", expressions.polynomial(multiplier)?, left, right, list);
            proofs.push(proof);
        }
        let (native, way) = self.native_equation(ring, equation)?;
        let parts = [expressions.element(&native.left)?, expressions.element(&native.right)?, list];
        let is_long = parts.iter().map(Code::len).sum::<usize>() > SHORT_EXPRESSION
            || parts.iter().any(|part| part.contains("SP.Raise"));
        let (parts, check) = match is_long {
            true => {
                let parts = parts
                    .map(|part| export.page.once("Definition", "sum", format!(":= {part}")))
                    .join(" ");
                let check = export.evaluated(&lib!("combines", parts));
                (parts, check)
            }
            false => (parts.join(" "), computed()),
        };
        let (atoms, proofs) = (expressions.atoms()?, proofs.iter().rev().join(" "));
        let mut proof = lib!("arithmetic", ty, algebra, lawful, atoms, parts, check, proofs);
        if native.left.ty() != carrier {
            let numbers = export.terms(scope, &[native.left.clone(), native.right.clone()])?;
            proof = lib!("embed_injective", ty, algebra, lawful, numbers.join(" "), proof);
        }
        self.carried(&native, way, proof, false)
    }

    /// The equation with both sides [`native`](Self::native), and for each that changed, the
    /// original with the proof that it is equal.
    fn native_equation(
        &self,
        ring: Ring,
        equation: &Equation,
    ) -> Outcome<(Equation, [Rewritten; 2])> {
        let mut native = equation.clone();
        let mut way = [None, None];
        for (side, way) in [&mut native.left, &mut native.right].into_iter().zip(&mut way) {
            if let Some((new, proof)) = self.native(ring, side)? {
                *way = Some((std::mem::replace(side, new), proof));
            }
        }
        Ok((native, way))
    }

    /// Turns a proof of the original equation into one of the `native` one, or the other way round.
    fn carried(
        &self,
        native: &Equation,
        way: [Rewritten; 2],
        proof: Code,
        forwards: bool,
    ) -> Outcome {
        let Calculation { export, scope, .. } = *self;
        if way.iter().all(Option::is_none) {
            return Ok(proof);
        }
        let mut arguments = vec![export.ty(native.left.ty())];
        for (side, way) in native.sides().into_iter().zip(way) {
            let (original, same) = way.unwrap_or((side.clone(), export.reflexivity(scope, side)?));
            arguments.extend([export.term(scope, &original)?, export.term(scope, side)?, same]);
        }
        Ok(lib!(if forwards { "to_new_sides" } else { "to_old_sides" }, arguments.join(" "), proof))
    }

    /// `term` with no operation of the other ring but in atoms. `None` if it has none.
    fn native(&self, ring: Ring, term: &Term) -> Outcome<Rewritten> {
        let looked_into = match self.shape(ring, term)? {
            Shape::Foreign => return self.translated(ring, term),
            Shape::Operation(_, looked_into) if term.ty() == Type::NUMBERS => looked_into,
            _ => return Ok(None),
        };
        let (mut args, mut proofs) = (term.args().to_vec(), Vec::new());
        for (arg, _) in args.iter_mut().zip(looked_into).filter(|(_, it)| *it) {
            if let Some((new, proof)) = self.native(ring, arg)? {
                proofs.push((Equation::new(std::mem::replace(arg, new.clone()), new), proof));
            }
        }
        if proofs.is_empty() {
            return Ok(None);
        }
        let Calculation { export, scope, .. } = *self;
        let change = Equation::new(term.clone(), term.with_args(args));
        let proof = export.congruence(scope, &change, |it| export.among(scope, &proofs, it))?;
        Ok(Some((
            change.right.clone(),
            export.page.proved(export.equation(scope, &change)?, proof),
        )))
    }

    /// An operation of the other ring, as a sum of multiples of that ring's products.
    fn translated(&self, ring: Ring, term: &Term) -> Outcome<Rewritten> {
        let Calculation { export, scope, normaliser } = *self;
        let other = if ring == Ring::Series { Ring::Pointwise } else { Ring::Series };
        let form = normaliser.borrow_mut().normal_form(other, term)?;
        let mut summands = Vec::new();
        for (monomial, value) in form.terms() {
            let normaliser = normaliser.borrow();
            let (numbers, streams) = normaliser.scalar_part(monomial);
            let product = normaliser.product(other, &streams, Type::NUMBERS);
            if product == *term {
                return Ok(None);
            }
            let numbers = normaliser.product(Ring::Pointwise, &numbers, Type::Num);
            summands.push((
                Builtin::Multiply.of([&Term::number(value.clone(), Type::Num), &numbers]),
                product,
            ));
        }
        let sum = |ring: Ring| {
            let scaled = |(scale, product): &(Term, Term)| {
                ring.product().of([&ring.embedding().of([scale]), product])
            };
            let sum = summands.iter().map(scaled).tree_reduce(|a, b| Builtin::Add.of([&a, &b]));
            sum.unwrap_or_else(|| Term::number(0, Type::NUMBERS))
        };
        let (there, here) = (sum(other), sum(ring));
        let normalised = self.equal(other, &Equation::new(term.clone(), there.clone()), &[])?;
        let rescaled = self.rescaled(&Equation::new(there.clone(), here.clone()))?;
        let mut proof = export.transitivity(scope, [term, &there, &here], normalised, rescaled)?;
        let mut result = here;
        if let Some((new, further)) = self.native(ring, &result)? {
            proof = export.transitivity(scope, [term, &result, &new], proof, further)?;
            result = new;
        }
        let change = export.equation(scope, &Equation::new(term.clone(), result.clone()))?;
        Ok(Some((result, export.page.proved(change, proof))))
    }

    /// Two sums that differ in the ring that scales each summand.
    fn rescaled(&self, equation: &Equation) -> Outcome {
        let Calculation { export, scope, .. } = *self;
        let Some((op @ (Builtin::Convolve | Builtin::Multiply), [scale, s])) =
            equation.left.as_builtin()
        else {
            return export.congruence(scope, equation, |it| self.rescaled(it));
        };
        let proof = lib!("scaling", export.term(scope, &scale.args()[0])?, export.term(scope, s)?);
        let proved = if op == Builtin::Convolve { equation.clone() } else { equation.flipped() };
        export.oriented(scope, &proved, proof, equation)
    }
}

impl Export<'_> {
    /// The proof of `test = true`, by Coq's virtual machine. The test has no free name.
    pub(in crate::coq) fn evaluated(&self, test: &str) -> Code {
        let statement = lib!("eq", "SP.bool", test, "SP.true");
        self.page.decided(&statement, &format!("vm_cast_no_check {}", computed()))
    }
}
