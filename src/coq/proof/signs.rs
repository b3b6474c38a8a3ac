//! Proofs that terms are integers, natural or positive. They find at least what the kernel finds.

use super::conditions::whole;
use super::sign_rules::rules;
use crate::coq::text::{Scope, Value, computed};
use crate::coq::{Code, Export, Outcome, unsupported};
use crate::kernel::Builtin::*;
use crate::kernel::Sign::{Any, Natural, Positive};
use crate::kernel::{Op, Sign, Term, Type};
use itertools::Itertools;

pub fn sign_name(sign: Sign) -> Code {
    format!("SP.{sign:?}")
}

/// `term` without the applications of lambdas and projections from pairs on its top, which Coq
/// sees through.
pub fn reduced(term: &Term) -> Term {
    let Some((op @ (Apply | First | Second), [first, rest @ ..])) = term.as_builtin() else {
        return term.clone();
    };
    let first = reduced(first);
    let result = match (op, first.as_builtin(), rest) {
        (Apply, _, [argument]) => first.beta(argument),
        (_, Some((Pair, parts)), _) => Some(parts[usize::from(op == Second)].clone()),
        _ => None,
    };
    result.map_or_else(
        || term.with_args([&first].into_iter().chain(rest).cloned()),
        |it| reduced(&it),
    )
}

impl Export<'_> {
    pub(in crate::coq) fn has(&self, ty: Type, sign: Sign, code: &str) -> Code {
        lib!("has", self.domain(ty), sign_name(sign), code)
    }

    /// The proof that `term` has `sign`.
    pub(in crate::coq) fn sign(&self, scope: &Scope, term: &Term, sign: Sign) -> Outcome {
        let value = match sign {
            Any => Value::plain(self.term(scope, term)?),
            _ => self.signed(scope, term)?,
        };
        self.weakened(term.ty(), &value, sign)
    }

    pub(in crate::coq) fn weakened(&self, ty: Type, value: &Value, sign: Sign) -> Outcome {
        let Value { code, sign: own, proof } = value;
        Ok(match sign {
            Any => lib!("has_any", self.domain(ty), code),
            _ if sign == *own => proof.clone(),
            _ if sign > *own => return Err(unsupported(format!("the sign {sign:?} of a term"))),
            _ => lib!(
                "has_weaker",
                self.domain(ty),
                sign_name(*own),
                sign_name(sign),
                code,
                computed(),
                proof
            ),
        })
    }

    /// `term`, with the best sign that can be proved.
    pub(in crate::coq) fn signed(&self, scope: &Scope, term: &Term) -> Outcome<Value> {
        self.page.within_limits()?;
        let (code, ty) = (self.term(scope, term)?, term.ty());
        let found = match self.signless(ty) {
            Some(always) => Some((Positive, format!("({always} SP.Positive {code})"))),
            None => self.by_operation(scope, &reduced(term))?,
        };
        Ok(match found.filter(|(sign, _)| *sign > Any) {
            Some((sign, proof)) => {
                Value { proof: self.page.proved(self.has(ty, sign, &code), proof), code, sign }
            }
            None => Value::plain(code),
        })
    }

    fn signless(&self, ty: Type) -> Option<Code> {
        let of = |part: &Type| self.signless(*part);
        Some(match ty {
            Type::Bool => lib!("signless_truths"),
            Type::Stream(a) => lib!("signless_streams", self.domain(*a), of(a)?),
            Type::List(a) => lib!("signless_lists", self.domain(*a), of(a)?),
            Type::Function(a, b) => {
                lib!("signless_functions", self.domain(*a), self.domain(*b), of(b)?)
            }
            Type::Pair(a, b) => {
                lib!("signless_pairs", self.domain(*a), self.domain(*b), of(a)?, of(b)?)
            }
            _ => return None,
        })
    }

    fn by_operation(&self, scope: &Scope, term: &Term) -> Outcome<Option<(Sign, Code)>> {
        Ok(match (term.op(), term.args()) {
            (Op::Number(value), _) if value.is_int() => {
                let proof = lib!("has_numeral", self.numeric(term.ty()), whole(value));
                Some((self.definitions.sign(term), proof))
            }
            (Op::Variable(_), _) => Some(self.variable(scope, term)).map(|it| (it.sign, it.proof)),
            (Op::Defined(symbol), _) => self.sign_of_call(scope, symbol, term)?,
            (Op::Lambda(_), _) => {
                let Type::Function(from, _) = term.ty() else { return Ok(None) };
                Some(self.sign_of_results(scope, term, &[(*from, Natural)])?)
            }
            (Op::Builtin(Apply), [function, argument]) => {
                let Value { sign, proof, .. } = self.signed(scope, function)?;
                let argument = self.signed(scope, argument)?;
                let natural = self.weakened(term.args()[1].ty(), &argument, Natural).ok();
                let head = self.lemma_for(scope, term, "", Some(sign))?;
                natural.map(|natural| (sign, format!("({head} {proof} {natural})")))
            }
            (Op::Builtin(Map | Zip), [function, streams @ ..]) => {
                Some(self.sign_of_map(scope, term, function, streams)?)
            }
            (Op::Builtin(If), _) => Some(self.sign_of_branches(scope, term)?),
            (Op::Builtin(builtin), args) => {
                let signed: Vec<Value> = match rules(*builtin) {
                    [] | [(_, [], _)] => Vec::new(),
                    _ => args.iter().map(|arg| self.signed(scope, arg)).try_collect()?,
                };
                let special =
                    self.natural_by_shape(scope, term, &signed)?.map(|proof| (Natural, proof));
                let by_rule = self.by_rules(scope, term, rules(*builtin), &signed)?;
                special.into_iter().chain(by_rule).max_by_key(|(sign, _)| *sign)
            }
            _ => None,
        })
    }

    /// The sign of `function` at all arguments with these types and signs.
    fn sign_of_results(
        &self,
        scope: &Scope,
        function: &Term,
        arguments: &[(Type, Sign)],
    ) -> Outcome<(Sign, Code)> {
        let mut sign = Any;
        let proof = self.page.function(|| {
            let arguments = arguments.iter().map(|(ty, sign)| self.arbitrary(*ty, Some(*sign)));
            let result =
                self.signed(scope, &arguments.fold(function.clone(), |f, x| Apply.of([&f, &x])))?;
            sign = result.sign;
            Ok(result.proof)
        })?;
        Ok((sign, proof))
    }

    fn sign_of_map(
        &self,
        scope: &Scope,
        term: &Term,
        function: &Term,
        streams: &[Term],
    ) -> Outcome<(Sign, Code)> {
        let (mut elements, mut proofs) = (Vec::new(), Vec::new());
        for stream in streams {
            let (Type::Stream(element), value) = (stream.ty(), self.signed(scope, stream)?) else {
                continue;
            };
            elements.push((*element, value.sign));
            proofs.push(self.weakened(stream.ty(), &value, value.sign)?);
        }
        let (sign, each) = self.sign_of_results(scope, function, &elements)?;
        let signs = elements.iter().map(|(_, sign)| sign_name(*sign)).join(" ");
        Ok((
            sign,
            format!(
                "({} {signs} {} {each})",
                self.lemma_for(scope, term, "", Some(sign))?,
                proofs.join(" ")
            ),
        ))
    }

    fn sign_of_branches(&self, scope: &Scope, term: &Term) -> Outcome<(Sign, Code)> {
        let (condition, mut branches) = (&term.args()[0], Vec::new());
        for (branch, value) in term.args()[1..].iter().zip([true, false]) {
            let mut sign = Any;
            let proof = self.page.function(|| {
                let signed = self.signed(&self.supposing(scope, condition, value)?, branch)?;
                sign = signed.sign;
                self.weakened(branch.ty(), &signed, sign)
            })?;
            branches.push((sign, proof));
        }
        let sign = branches[0].0.min(branches[1].0);
        let signs = branches.iter().map(|(sign, _)| sign_name(*sign)).join(" ");
        let (head, proofs) = (
            self.lemma_for(scope, term, "", Some(sign))?,
            branches.iter().map(|it| &it.1).join(" "),
        );
        Ok((sign, format!("({head} {signs} {proofs} {})", computed())))
    }
}
