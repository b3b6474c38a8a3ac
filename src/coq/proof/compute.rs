//! The defining equations of the built-in operations. Most hold in Coq by unfolding.

use crate::coq::text::{Scope, operation_name, ratio};
use crate::coq::{Code, Export, Outcome, unsupported};
use crate::kernel::Builtin::{self, *};
use crate::kernel::{Equation, Rational, Sign, Term, Type, compute};

impl Export<'_> {
    pub(in crate::coq) fn computation(&self, scope: &Scope, equation: &Equation) -> Outcome {
        let proof = self.computed(scope, equation)?;
        proof.map_or_else(|| self.reflexivity(scope, &equation.left), Ok)
    }

    /// `None` if Coq sees it by unfolding.
    fn computed(
        &self,
        scope: &Scope,
        Equation { left, right }: &Equation,
    ) -> Outcome<Option<Code>> {
        let (op, args) = left.as_builtin().ok_or(unsupported("this computation"))?;
        let numerals =
            || args.iter().filter_map(Term::as_number).map(ratio).collect::<Vec<_>>().join(" ");
        let generic = |name| -> Outcome {
            Ok(lib!(name, self.numeric(left.ty()), self.terms(scope, args)?.join(" ")))
        };
        Ok(Some(match (op, args[0].as_builtin()) {
            (Head | Tail | Evens | At | Element, _) => return self.observed(scope, left, right),
            (Floor, _) => lib!("floor_numeral", self.numeric(left.ty()), numerals()),
            (Div, _) => generic("div_unfolds")?,
            (Mod, _) => generic("modulo_unfolds")?,
            (Equal, _) => lib!("equal_numerals", numerals()),
            (Less, _) => lib!("less_numerals", numerals()),
            (Sqrt, _) => lib!("root_of_square", count(right.as_number().cloned())),
            (Length, Some((ListCons, parts))) => {
                lib!("length_more", self.ty(parts[0].ty()), self.terms(scope, parts)?.join(" "))
            }
            _ => return Ok(None),
        }))
    }

    /// The observer passes one operation by a lemma, and then goes on into the arguments.
    fn observed(&self, scope: &Scope, left: &Term, right: &Term) -> Outcome<Option<Code>> {
        let observed = &left.args()[0];
        let is_exponent = |position| position == 1 && observed.is(SeriesPower);
        let stand_in = |(position, arg): (usize, &Term)| match is_exponent(position) {
            true => arg.clone(),
            false => self.filler(arg.ty()),
        };
        let stand_ins: Vec<Term> = observed.args().iter().enumerate().map(stand_in).collect();
        let shallow =
            compute(&observing(left, &observed.with_args(stand_ins.clone())), self.definitions);
        let middle = shallow.ok_or(unsupported("this computation"))?.replace(&mut |part| {
            let position = stand_ins.iter().position(|it| it == part)?;
            Some(observed.args()[position].clone())
        });
        let first = self.one_layer(scope, left)?;
        Ok(match (first, self.further(scope, &Equation::new(middle.clone(), right.clone()))?) {
            (Some(a), Some(b)) => Some(self.transitivity(scope, [left, &middle, right], a, b)?),
            (first, second) => first.or(second),
        })
    }

    /// The right side is the left, with observers pushed further down.
    fn further(&self, scope: &Scope, equation: &Equation) -> Outcome<Option<Code>> {
        let Equation { left, right } = equation;
        if left == right {
            return Ok(None);
        }
        if compute(left, self.definitions).as_ref() == Some(right) {
            return self.computed(scope, equation);
        }
        let changes = left.args().iter().zip(right.args());
        let changes = changes.map(|(a, b)| Equation::new(a.clone(), b.clone()));
        let mut proofs = Vec::new();
        for change in changes {
            proofs.extend(self.further(scope, &change)?.map(|proof| (change, proof)));
        }
        if proofs.is_empty() && left.op() == right.op() {
            return Ok(None);
        }
        let proof = |it: &Equation| {
            self.among(scope, &proofs, it).or_else(|_| self.reflexivity(scope, &it.left))
        };
        self.congruence(scope, equation, proof).map(Some)
    }

    fn one_layer(&self, scope: &Scope, term: &Term) -> Outcome<Option<Code>> {
        let Some((observer, [observed, index @ ..])) = term.as_builtin() else { return Ok(None) };
        let args = self.terms(scope, observed.args())?.join(" ");
        let at = self.terms(scope, index)?.join(" ");
        let ty = observed.ty();
        let element = || if let Type::Stream(it) = ty { self.ty(*it) } else { Code::new() };
        let Some((op, parts)) = observed.as_builtin() else {
            let Some(value) = observed.as_number().filter(|_| observer == Element) else {
                return Ok(None);
            };
            let value = self.term(scope, &Term::number(value.clone(), Type::Num))?;
            return Ok(Some(lib!("sample_literal", self.numeric(ty), value, at)));
        };
        Ok(Some(match (observer, op) {
            (_, If) => {
                let observer = self.abstraction(scope, ty, |x| observing(term, x))?;
                lib!("through_branch", self.ty(ty), self.ty(term.ty()), observer, args)
            }
            (Element, _) if op.is_arithmetic() => {
                let lemma = if parts.len() == 1 { "sample_unary" } else { "sample_binary" };
                lib!(lemma, self.on_numbers(op), self.numeric(ty), args, at)
            }
            (Head, SeriesDivide) => lib!("head_series_divide", args),
            (Head, SeriesPower) => lib!("head_series_power", args),
            (Tail, Recip) => lib!("tail_recip", args),
            (Tail, SeriesPower) => {
                let less = parts[1].as_number().map(|exponent| exponent - Rational::ONE);
                lib!("tail_series_power", self.term(scope, &parts[0])?, count(less))
            }
            (Evens, Cons) => lib!("evens_cons", element(), args),
            (Evens, Interleave) => lib!("evens_interleave", element(), args),
            (Evens, Const) => lib!("evens_const", args),
            (Evens, Z) => lib!("evens_z"),
            (At, Evens) => lib!(
                "element_evens",
                element(),
                args,
                at,
                self.sign(scope, &index[0], Sign::Natural)?
            ),
            _ => return Ok(None),
        }))
    }

    /// The function on numbers that an arithmetic operation applies to each element.
    pub(in crate::coq) fn on_numbers(&self, op: Builtin) -> Code {
        lib!(operation_name(op), self.numeric(Type::Num))
    }
}

/// The observation `term`, of another stream.
fn observing(term: &Term, stream: &Term) -> Term {
    term.with_args(std::iter::once(stream).chain(&term.args()[1..]).cloned())
}

fn count(natural: Option<Rational>) -> Code {
    format!("{}%N", natural.unwrap_or_default())
}
