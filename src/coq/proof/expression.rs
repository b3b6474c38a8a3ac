//! Terms as expressions for the library's normaliser, cut into atoms where the kernel cuts them.

use super::arithmetic::Calculation;
use crate::coq::text::ratio;
use crate::coq::{Code, Outcome};
use crate::kernel::{Builtin, Op, Polynomial, Rational, Ring, Term, Type};
use indexmap::IndexSet;
use itertools::Itertools;

/// What the kernel's normaliser makes of a term's outermost operation.
pub enum Shape {
    Atom,
    /// An operation of the other ring.
    Foreign,
    Numeral(Rational),
    /// A number as an element of the ring.
    Embedded,
    /// The library's constructor, and whether each argument is looked into, or is an atom.
    Operation(&'static str, [bool; 2]),
}

pub struct Expressions<'a> {
    calculation: &'a Calculation<'a>,
    ring: Ring,
    /// The type of the ring's elements.
    carrier: Type,
    elements: IndexSet<Term>,
    numbers: IndexSet<Term>,
}

impl Calculation<'_> {
    pub(super) fn shape(&self, ring: Ring, term: &Term) -> Outcome<Shape> {
        use Builtin::*;
        let ring = ring.at(term.ty());
        let constant = |term| -> Outcome<_> {
            Ok(self.normaliser.borrow_mut().normal_form(ring, term)?.as_constant())
        };
        Ok(match (term.op(), term.args()) {
            (Op::Number(value), _) if ring == Ring::Pointwise || value.is_zero() => {
                Shape::Numeral(value.clone())
            }
            (Op::Number(_), _) => Shape::Foreign,
            (Op::Builtin(Add), _) => Shape::Operation("Plus", [true; 2]),
            (Op::Builtin(Subtract), _) => Shape::Operation("Minus", [true; 2]),
            (Op::Builtin(Negate), _) => Shape::Operation("Opposite", [true; 2]),
            (Op::Builtin(op), _) if *op == ring.embedding() => Shape::Embedded,
            (Op::Builtin(op), _) if *op == ring.product() => Shape::Operation("Times", [true; 2]),
            (Op::Builtin(op), [_, b]) if *op == ring.quotient() => {
                Shape::Operation("Over", [true, constant(b)?.is_some()])
            }
            (Op::Builtin(op), [a, n]) if *op == ring.power() => match constant(n)? {
                Some(n) if n.is_int() => {
                    Shape::Operation("Raise", [n >= Rational::ZERO || constant(a)?.is_some(), true])
                }
                _ => Shape::Atom,
            },
            (Op::Builtin(op), _) if term.ty() == Type::NUMBERS && owner(*op).is_some() => {
                Shape::Foreign
            }
            _ => Shape::Atom,
        })
    }
}

fn owner(op: Builtin) -> Option<Ring> {
    let owns = |it: &Ring| [it.embedding(), it.product(), it.quotient(), it.power()].contains(&op);
    [Ring::Pointwise, Ring::Series].into_iter().find(owns)
}

impl<'a> Expressions<'a> {
    pub fn new(calculation: &'a Calculation<'a>, ring: Ring, carrier: Type) -> Expressions<'a> {
        let (elements, numbers) = Default::default();
        Expressions { calculation, ring, carrier, elements, numbers }
    }

    /// `term` is a number or an element of the ring.
    pub(in crate::coq) fn element(&mut self, term: &Term) -> Outcome {
        let expression = self.of(term)?;
        Ok(if term.ty() == self.carrier { expression } else { format!("(SP.Scalar {expression})") })
    }

    /// An atom of another type cannot matter, so it counts as zero.
    pub(in crate::coq) fn polynomial(&mut self, polynomial: &Polynomial) -> Outcome {
        let mut summands = Vec::new();
        for (monomial, coefficient) in polynomial.terms() {
            let mut product = format!("(SP.Ratio {})", ratio(coefficient));
            for (atom, exponent) in monomial.powers() {
                let atom =
                    self.calculation.normaliser.borrow().atoms().get_index(*atom as usize).cloned();
                let atom = atom.filter(|it| [self.carrier, Type::Num].contains(&it.ty()));
                let mut factor = atom.map_or(Ok("SP.Nought".into()), |it| self.element(&it))?;
                if *exponent > 1 {
                    factor = format!("(SP.Raise {factor} (SP.Ratio {exponent} 1))");
                }
                product = format!("(SP.Times {product} {factor})");
            }
            summands.push(product);
        }
        let sum = summands.into_iter().tree_reduce(|a, b| format!("(SP.Plus {a} {b})"));
        Ok(sum.unwrap_or_else(|| "SP.Nought".into()))
    }

    /// The values of the atoms: first those that are numbers, and then the others.
    pub(in crate::coq) fn atoms(&self) -> Outcome {
        let Calculation { export, scope, .. } = self.calculation;
        let tree = |atoms: &IndexSet<Term>, ty| -> Outcome {
            let atoms =
                atoms.iter().map(|it| export.term(scope, it)).collect::<Outcome<Vec<_>>>()?;
            Ok(export.page.value(tree(&export.ty(ty), &atoms, 1, 1)))
        };
        Ok(format!("{} {}", tree(&self.numbers, Type::Num)?, tree(&self.elements, self.carrier)?))
    }

    fn of(&mut self, term: &Term) -> Outcome {
        self.calculation.export.page.within_limits()?;
        Ok(match (self.calculation.shape(self.ring, term)?, term.args()) {
            (Shape::Numeral(value), _) if value.is_zero() => "SP.Nought".into(),
            (Shape::Numeral(value), _) => format!("(SP.Ratio {})", ratio(&value)),
            (Shape::Embedded, [number]) => self.element(number)?,
            (Shape::Operation(name, looked_into), args) => {
                let mut code = format!("(SP.{name}");
                for (arg, is_looked_into) in args.iter().zip(looked_into) {
                    code.push(' ');
                    code += &match is_looked_into {
                        true if arg.ty() != term.ty() => self.element(arg)?,
                        true => self.of(arg)?,
                        false => format!("(SP.Atom {})", self.atom(arg)),
                    };
                }
                code + ")"
            }
            (_, [s]) if term.is(Builtin::Recip) && self.ring == Ring::Series => {
                format!("(SP.Inverse {})", self.atom(s))
            }
            _ => format!("(SP.Atom {})", self.atom(term)),
        })
    }

    fn atom(&mut self, term: &Term) -> usize {
        let atoms = if term.ty() == self.carrier { &mut self.elements } else { &mut self.numbers };
        atoms.insert_full(term.clone()).0 + 1
    }
}

/// The part of the tree that has atom `number` at its root. `bit` is the highest bit of that.
fn tree(ty: &str, atoms: &[Code], number: usize, bit: usize) -> Code {
    let Some(atom) = atoms.get(number - 1) else { return lib!("Bare", ty) };
    let [even, odd] = [1, 2].map(|side| tree(ty, atoms, number + side * bit, 2 * bit));
    lib!("Fork", ty, atom, even, odd)
}
