//! What the conditions of the enclosing `if`s prove about numbers.

use super::order::truth;
use crate::coq::text::{Scope, computed, ratio};
use crate::coq::{Code, Export, Outcome};
use crate::kernel::{Builtin, Equation, Rational, Sign, Term};
use itertools::Itertools;

#[derive(Clone)]
pub struct Comparison {
    left: Term,
    relation: Relation,
    right: Term,
    proof: Code,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Relation {
    Less,
    AtMost,
    Unequal,
}

impl Export<'_> {
    /// Adds a binder for `condition = value`.
    pub(in crate::coq) fn supposing(
        &self,
        scope: &Scope,
        condition: &Term,
        value: bool,
    ) -> Outcome<Scope> {
        let equation = Equation::new(condition.clone(), Term::truth(value));
        let proof = self.page.binder(&self.equation(scope, &equation)?);
        let mut scope = scope.clone();
        self.learn(&mut scope, condition, value, proof)?;
        Ok(scope)
    }

    fn learn(&self, scope: &mut Scope, condition: &Term, value: bool, proof: Code) -> Outcome<()> {
        use Builtin::*;
        let Some((op, args)) = condition.as_builtin() else { return Ok(()) };
        let codes = self.terms(scope, args)?;
        let (forwards, backwards) = (codes.join(" "), codes.iter().rev().join(" "));
        let mut note = |left: &Term, relation, right: &Term, proof| {
            scope.comparisons.push(Comparison {
                left: left.clone(),
                relation,
                right: right.clone(),
                proof,
            });
        };
        match (op, args, value) {
            (Less, [a, b], true) => note(a, Relation::Less, b, lib!("told_less", forwards, proof)),
            (Less, [a, b], false) => {
                note(b, Relation::AtMost, a, lib!("told_not_less", backwards, proof))
            }
            (LessOrEqual, [a, b], _) => {
                self.learn(scope, &Not.of([&Less.of([b, a])]), value, proof)?
            }
            (Equal, [a, b], _) => {
                let (relation, lemma) = match value {
                    true => (Relation::AtMost, "told_equal"),
                    false => (Relation::Unequal, "told_unequal"),
                };
                let mirrored = lib!("told_mirrored", forwards, truth(value), proof);
                note(a, relation, b, lib!(lemma, forwards, proof));
                note(b, relation, a, lib!(lemma, backwards, mirrored));
            }
            (Not, [inner], _) => {
                self.learn(scope, inner, !value, lib!("told_not", forwards, truth(value), proof))?;
            }
            (And, _, true) | (Or, _, false) => {
                let both = lib!(if value { "told_and" } else { "told_or" }, forwards, proof);
                let parts = args.iter().map(|it| Equation::new(it.clone(), Term::truth(value)));
                for (part, proof) in self.parts(scope, &parts.collect_vec(), both)? {
                    self.learn(scope, &part.left, value, proof)?;
                }
            }
            _ => {}
        }
        Ok(())
    }

    /// The proof of `a <= b`, if a condition says so.
    pub(super) fn told_at_most(&self, scope: &Scope, a: &Term, b: &Term) -> Outcome<Option<Code>> {
        let says =
            |it: &&Comparison| it.relation != Relation::Unequal && it.left == *a && it.right == *b;
        let Some(Comparison { relation, proof, .. }) = scope.comparisons.iter().find(says) else {
            return Ok(None);
        };
        Ok(Some(match relation {
            Relation::Less => {
                lib!("less_is_at_most", self.term(scope, a)?, self.term(scope, b)?, proof)
            }
            _ => proof.clone(),
        }))
    }

    /// An integer that is at most `term`, with the proof. `None` unless `term` is natural.
    pub(super) fn least(&self, scope: &Scope, term: &Term) -> Outcome<Option<(Rational, Code)>> {
        let signed = self.signed(scope, term)?;
        let x = &signed.code;
        let (mut least, mut proof) = match (signed.sign, term.as_number()) {
            (Sign::Any | Sign::Integer, _) => return Ok(None),
            (_, Some(value)) => return Ok(Some((value.clone(), lib!("least_numeral", x)))),
            (Sign::Natural, _) => (Rational::ZERO, lib!("natural_least", x, signed.proof)),
            (Sign::Positive, _) => (Rational::ONE, lib!("positive_least", x, signed.proof)),
        };
        let integer = self.weakened(term.ty(), &signed, Sign::Integer)?;
        let about = scope.comparisons.iter().filter(|it| it.right == *term);
        let bounds = about.filter_map(|it| Some((it.left.as_number()?, it.relation, &it.proof)));
        for (bound, relation, told) in bounds.sorted() {
            let (next, lemma) = match relation {
                Relation::Less => (Rational::from(bound.floor()) + Rational::ONE, "least_above"),
                Relation::AtMost => (bound.ceil().into(), "least_from"),
                Relation::Unequal if *bound == least => {
                    proof = lib!("least_unequal", x, whole(&least), integer, proof, told);
                    least += Rational::ONE;
                    continue;
                }
                Relation::Unequal => continue,
            };
            if next > least {
                proof = lib!(lemma, x, ratio(bound), whole(&next), integer, told, computed());
                least = next;
            }
        }
        Ok(Some((least, proof)))
    }
}

/// An integer, for Coq's `Z`.
pub fn whole(value: &Rational) -> Code {
    format!("({value})%Z")
}
