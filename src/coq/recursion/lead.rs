//! Proofs of how many zeros a stream starts with, or how long a list is, at least.

use crate::coq::proof::reduced;
use crate::coq::text::{Scope, Unknown, apply, computed, operation_name};
use crate::coq::{Code, Export, Outcome, unsupported};
use crate::kernel::Builtin::*;
use crate::kernel::{Op, Rational, Symbol, Term, Type, pattern};
use itertools::Itertools;

/// The kernel counts no further.
const MAX_LEAD: u64 = 4_096;

/// With its proof.
type Lead = (u64, Code);

/// Gives the proof that a call of a link's unknown has the head 0, if that is given.
type GivenHead<'a> = &'a dyn Fn(&Term) -> Outcome<Option<Code>>;

impl Export<'_> {
    /// The library's word for a lead at `ty`, and the types that it takes.
    fn lead_kind(&self, ty: Type) -> (&'static str, Code) {
        match ty {
            Type::List(element) => ("longer", self.ty(*element)),
            _ => ("zeros", self.numeric(ty)),
        }
    }

    /// The proof of `lead`, from one that is at least as great.
    pub(super) fn lead_of(
        &self,
        scope: &Scope,
        term: &Term,
        (found, proof): Lead,
        lead: u64,
    ) -> Outcome {
        if found == lead {
            return Ok(proof);
        }
        let (kind, types) = self.lead_kind(term.ty());
        Ok(lib!(
            format!("{kind}_fewer"),
            types,
            self.term(scope, term)?,
            lead,
            found,
            proof,
            computed()
        ))
    }

    fn lead_of_call(&self, scope: &Scope, symbol: &Symbol, call: &Term) -> Outcome<Option<Lead>> {
        let is_unknown =
            matches!(&scope.unknown, Some(Unknown::Family(family)) if family.has(symbol));
        let lead = if is_unknown { 0 } else { self.own_lead(symbol) };
        if lead == 0 {
            return Ok(None);
        }
        let input = self.tuple_of(call.args(), &self.terms(scope, call.args())?);
        Ok(Some((
            lead,
            apply(&self.lead_lemma(symbol, lead)?, &[self.types_of_call(symbol, call), input]),
        )))
    }

    /// The lead of all the definition's results.
    pub(super) fn own_lead(&self, symbol: &Symbol) -> u64 {
        let has_lead = symbol.result.is_numeric() || matches!(symbol.result, Type::List(_));
        self.definitions.get(symbol).filter(|_| has_lead).map_or(0, |definition| definition.lead)
    }

    /// `term` is a list, a number or a stream of numbers.
    pub(super) fn lead(&self, scope: &Scope, term: &Term, given: GivenHead) -> Outcome<Lead> {
        self.page.within_limits()?;
        let term = &reduced(term);
        let (kind, types) = self.lead_kind(term.ty());
        Ok(match self.lead_by_operation(scope, term, given)?.filter(|(lead, _)| *lead > 0) {
            Some(found) => {
                let lead = found.0.min(MAX_LEAD);
                (lead, self.lead_of(scope, term, found, lead)?)
            }
            None => (0, lib!(format!("{kind}_none"), types, self.term(scope, term)?)),
        })
    }

    fn lead_by_operation(
        &self,
        scope: &Scope,
        term: &Term,
        given: GivenHead,
    ) -> Outcome<Option<Lead>> {
        let ((kind, types), args) = (self.lead_kind(term.ty()), self.terms(scope, term.args())?);
        let Some((op, parts)) = term.as_builtin() else {
            return Ok(match term.op() {
                Op::Defined(symbol) => self.lead_of_call(scope, symbol, term)?,
                Op::Unknown => {
                    let call = self.term(scope, term)?;
                    given(term)?.map(|proof| (1, lib!("zeros_given", call, proof)))
                }
                _ => is_zero(term).then(|| (MAX_LEAD, lib!("zeros_literal", types, MAX_LEAD))),
            });
        };
        let of = |position: usize| self.lead(scope, &parts[position], given);
        let lemma = |ending: &str, leads: &[Lead]| {
            let (counts, proofs): (Vec<u64>, Vec<Code>) = leads.iter().cloned().unzip();
            let name = format!("{kind}_{}{ending}", operation_name(op));
            let types = if op.is_arithmetic() || kind == "longer" { &types } else { "" };
            lib!(name, types, args.join(" "), counts.iter().join(" "), proofs.join(" "))
        };
        Ok(match (op, parts) {
            (Z, _) => Some((1, lemma("", &[]))),
            (Cons, [head, _]) if is_zero(head) => {
                Some(of(1)?).map(|(k, proof)| (k + 1, lib!("zeros_cons", args[1], k, proof)))
            }
            (ListCons, _) => Some(of(1)?).map(|rest| (rest.0 + 1, lemma("", &[rest]))),
            (Convolve | Append, _) => {
                Some([of(0)?, of(1)?]).map(|it| (it[0].0 + it[1].0, lemma("", &it)))
            }
            (Add | Subtract | If, [.., a, b]) => {
                let (first, second) = (self.lead(scope, a, given)?, self.lead(scope, b, given)?);
                let k = first.0.min(second.0);
                let proofs =
                    [self.lead_of(scope, a, first, k)?, self.lead_of(scope, b, second, k)?];
                let either = || {
                    lib!("either_branch", self.ty(term.ty()), lib!(kind, k, types), args.join(" "))
                };
                Some((
                    k,
                    apply(
                        &if op == If { either() } else { apply(&lemma("", &[]), &[k.to_string()]) },
                        &proofs,
                    ),
                ))
            }
            (Multiply, _) => {
                let (ending, best) =
                    std::cmp::max_by_key(("_0", of(0)?), ("_1", of(1)?), |it| it.1.0);
                Some((best.0, lemma(ending, &[best])))
            }
            (Negate | Divide | SeriesDivide, _) => Some(of(0)?).map(|it| (it.0, lemma("", &[it]))),
            (SeriesPower, [_, exponent]) => {
                let (k, proof) = of(0)?;
                count(exponent).map(|j| (j * k, lib!("zeros_series_power", args[0], k, j, proof)))
            }
            (Replicate, [times, _]) => {
                count(times).map(|k| (k, lib!("longer_replicate", types, args[1], k)))
            }
            _ => None,
        })
    }

    fn lead_lemma(&self, symbol: &Symbol, lead: u64) -> Outcome {
        let group = self.group(symbol)?;
        let position = group.position(symbol);
        let member = &group.system.members[position];
        let of_body = |scope: &Scope, body: &Term| match self.lead(scope, body, &|_| Ok(None))? {
            found if found.0 >= lead => self.lead_of(scope, body, found, lead),
            _ => Err(unsupported("the lead of a definition")),
        };
        let prove = || {
            self.bind_generics(&member.generics);
            let ((input, arguments), scope) = (self.input(member)?, self.solved_scope(&group));
            let (kind, types) = self.lead_kind(member.result);
            let (property, values) =
                (lib!(kind, lead, types), (&*arguments, &self.otherwise(symbol)));
            let proof = self.of_selection(&scope, member, values, &property, of_body)?;
            let value = format!("({} {input})", self.function_of(&group, position)?);
            let unfolded = self.unfolded(&scope, &group, position, &arguments)?;
            let (ty, unfolds) =
                (self.ty(member.result), self.unfolds(&group, position, &input, &unfolded));
            let proof = lib!("transport", ty, property, value, unfolded, unfolds, proof);
            Ok((apply(&property, &[value]), proof))
        };
        group.leads.get_or(position, || self.page.lemma("lead", prove))
    }
}

fn is_zero(term: &Term) -> bool {
    term.as_number().is_some_and(Rational::is_zero)
}

fn count(term: &Term) -> Option<u64> {
    u64::try_from(pattern::natural_numeral(term)?.numerator()).ok().filter(|it| *it <= MAX_LEAD)
}
