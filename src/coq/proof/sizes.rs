//! Proofs that an argument is no larger than a pattern, by the kernel's bounds on sizes.

use super::conditions::whole;
use crate::coq::text::{Scope, apply, computed};
use crate::coq::{Code, Export, Outcome};
use crate::kernel::Builtin::*;
use crate::kernel::pattern::natural_numeral;
use crate::kernel::{Rational, Sign, Term, Type};
use indexmap::IndexSet;
use itertools::Itertools;

/// The number that a number or a list counts as.
pub fn extent(term: &Term) -> Term {
    if term.ty() == Type::Num { term.clone() } else { Length.of([term]) }
}

/// The extent is `expression`, which is at most `factor * variable + offset`.
struct Bound {
    expression: Code,
    variable: Option<Term>,
    factor: Rational,
    offset: Rational,
}

/// A problem of linear arithmetic, in the unknowns `x0`, `x1`, …
struct Problem<'a> {
    export: &'a Export<'a>,
    scope: &'a Scope,
    unknowns: IndexSet<Code>,
    /// Each with its proof.
    facts: Vec<(Code, Code)>,
}

impl Export<'_> {
    pub(in crate::coq) fn size(&self, scope: &Scope, term: &Term) -> Outcome {
        Ok(lib!("size", self.term(scope, &extent(term))?))
    }

    /// Whether the size of `term` is less than that of `pattern`, or just no greater, with the proof.
    pub(in crate::coq) fn shrinks(
        &self,
        scope: &Scope,
        term: &Term,
        pattern: &Term,
    ) -> Outcome<Option<(bool, Code)>> {
        let mut problem =
            Problem { export: self, scope, unknowns: IndexSet::new(), facts: Vec::new() };
        let (Some(after), Some(before)) = (problem.bound(term), problem.bound(pattern)) else {
            return Ok(None);
        };
        let slope = &before.factor - &after.factor;
        let least =
            before.variable.as_ref().map_or(Some(Rational::ZERO), |it| problem.least(&extent(it)));
        let gap = before.offset - after.offset + &slope * least.clone().unwrap_or_default();
        let is_comparable = after.variable.is_none() || after.variable == before.variable;
        if !is_comparable
            || slope < Rational::ZERO
            || gap < Rational::ZERO
            || (least.is_none() && !slope.is_zero())
        {
            return Ok(None);
        }
        let is_less = least.is_some() && gap > Rational::ZERO;
        let relation = if is_less { "<" } else { "<=" };
        let proof =
            problem.solved(&format!("{} {relation} {}", after.expression, before.expression));
        let both = self.terms(scope, &[extent(term), extent(pattern)])?.join(" ");
        Ok(Some(match is_less {
            true => (
                true,
                lib!("size_less", both, self.sign(scope, &extent(pattern), Sign::Natural)?, proof),
            ),
            false => (false, lib!("size_at_most", both, proof)),
        }))
    }
}

impl Problem<'_> {
    fn solved(&self, goal: &str) -> Code {
        let binders =
            (0..self.unknowns.len()).map(|index| format!("forall x{index} : SP.R, ")).join("");
        let facts = self.facts.iter().map(|(fact, _)| format!("{fact} -> ")).join("");
        let lemma = self.export.page.decided(&format!("{binders}{facts}{goal}"), "SP.by_bounds");
        let proofs = self.facts.iter().map(|(_, proof)| proof);
        apply(&lemma, &self.unknowns.iter().chain(proofs).cloned().collect_vec())
    }

    fn unknown(&mut self, number: &Term) -> Option<Code> {
        let code = self.export.term(self.scope, number).ok()?;
        Some(format!("x{}", self.unknowns.insert_full(code).0))
    }

    /// A lower bound of a natural number.
    fn least(&mut self, number: &Term) -> Option<Rational> {
        let (least, proof) = self.export.least(self.scope, number).ok()??;
        let fact = format!("{least} <= {}", self.unknown(number)?);
        self.facts.push((fact, proof));
        Some(least)
    }

    /// `bound` for `term` as an unknown, which `lemma` relates to the bound's expression.
    fn named(&mut self, term: &Term, relation: &str, bound: Bound, lemma: Code) -> Option<Bound> {
        let expression = self.unknown(&extent(term))?;
        self.facts.push((format!("{expression} {relation} {}", bound.expression), lemma));
        Some(Bound { expression, ..bound })
    }

    fn bound(&mut self, term: &Term) -> Option<Bound> {
        let Problem { export, scope, .. } = *self;
        let Some((op, args)) = term.as_builtin() else {
            if let Some(value) = term.as_number() {
                return Some(Bound::constant(value.clone()));
            }
            term.as_variable()?;
            let (expression, variable) = (self.unknown(&extent(term))?, Some(term.clone()));
            return Some(Bound {
                expression,
                variable,
                factor: Rational::ONE,
                offset: Rational::ZERO,
            });
        };
        let codes = export.terms(scope, args).ok()?.join(" ");
        let element = if let Type::List(it) = term.ty() { export.ty(*it) } else { Code::new() };
        let (relation, bound, lemma) = match (op, args) {
            (Nil, _) => ("=", Bound::constant(Rational::ZERO), lib!("length_nil", element)),
            (ListCons, [_, rest]) => {
                let longer = Bound::constant(Rational::ONE).plus(self.bound(rest)?)?;
                ("=", longer, lib!("length_more", element, codes))
            }
            (Append, [a, b]) => {
                ("=", self.bound(a)?.plus(self.bound(b)?)?, lib!("length_app", element, codes))
            }
            (Add, [a, b]) => return self.bound(a)?.plus(self.bound(b)?),
            (Subtract, [a, b]) => {
                let (a, least) = (self.bound(a)?, self.least(b)?);
                let expression = format!("({} - {})", a.expression, self.unknown(b)?);
                return Some(Bound { expression, offset: &a.offset - least, ..a });
            }
            (Multiply, [k, a]) => {
                let (k, a) = (natural_numeral(k)?, self.bound(a)?);
                return Some(Bound {
                    expression: format!("({k} * {})", a.expression),
                    ..a.times(k)
                });
            }
            (Divide, [a, k]) => {
                let (k, a) = (natural_numeral(k).filter(|k| !k.is_zero())?, self.bound(a)?);
                return Some(Bound {
                    expression: format!("({} / {k})", a.expression),
                    ..a.times(&(Rational::ONE / k))
                });
            }
            (Div, [a, k]) => return self.bound(&Floor.of([&Divide.of([a, k])])),
            (Floor, [a]) => ("<=", self.bound(a)?, lib!("bound_of_floor", codes)),
            (Mod, [a, b]) => {
                let (least, proof) =
                    export.least(scope, b).ok()?.filter(|it| it.0 > Rational::ZERO)?;
                let [i, j] = [a, b].map(|it| export.sign(scope, it, Sign::Integer).ok());
                let lemma =
                    lib!("bound_of_modulo", codes, whole(&least), i?, j?, proof, computed());
                ("<=", self.bound(b)?.plus(Bound::constant(-Rational::ONE))?, lemma)
            }
            _ => return None,
        };
        self.named(term, relation, bound, lemma)
    }
}

impl Bound {
    fn constant(offset: Rational) -> Bound {
        let expression = format!("({offset})").replace('/', " / ");
        Bound { expression, variable: None, factor: Rational::ZERO, offset }
    }

    fn plus(self, other: Bound) -> Option<Bound> {
        let variable = self.variable.or(other.variable.clone());
        (other.variable.is_none() || other.variable == variable).then(|| Bound {
            expression: format!("({} + {})", self.expression, other.expression),
            variable,
            factor: self.factor + other.factor,
            offset: self.offset + other.offset,
        })
    }

    fn times(self, by: &Rational) -> Bound {
        Bound { factor: self.factor * by, offset: self.offset * by, ..self }
    }
}
