//! Proofs of how many zeros a stream starts with, or how long a list is, at least.

use crate::coq::proof::reduced;
use crate::coq::text::{Scope, Unknown, apply, computed, operation_name};
use crate::coq::{Code, Export, Outcome};
use crate::kernel::Builtin::*;
use crate::kernel::{Op, Rational, Symbol, Term, Type, pattern};

/// The kernel counts no further.
const MAX_LEAD: u64 = 4_096;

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

    /// `term` is a list, a number or a stream of numbers.
    pub(super) fn lead(
        &self,
        scope: &Scope,
        term: &Term,
        given: GivenHead,
    ) -> Outcome<(u64, Code)> {
        self.page.within_limits()?;
        let term = &reduced(term);
        let ((kind, types), args) = (self.lead_kind(term.ty()), self.terms(scope, term.args())?);
        let of = |position: usize| self.lead(scope, &term.args()[position], given);
        let at =
            |position: usize, found, lead| self.lead_of(scope, &term.args()[position], found, lead);
        let lemma = |op, ending: &str, rest: &[&dyn std::fmt::Display]| {
            let types = if term.ty() == Type::NUMBERS
                && !term.as_builtin().is_some_and(|it| it.0.is_arithmetic())
            {
                ""
            } else {
                &types
            };
            lib!(
                format!("{kind}_{}{ending}", operation_name(op)),
                types,
                args.join(" "),
                itertools::join(rest, " ")
            )
        };
        let count = |term: &Term| {
            let count = pattern::natural_numeral(term).map(Rational::numerator);
            count.map(|count| u64::try_from(count).unwrap_or(u64::MAX))
        };
        let is_zero = |term: &Term| term.as_number().is_some_and(Rational::is_zero);
        let found = match (term.as_builtin(), term.op()) {
            (Some((Z, _)), _) => Some((1, lib!("zeros_z"))),
            (Some((Cons, [head, _])), _) if is_zero(head) => {
                Some(of(1)?).map(|(k, proof)| (k + 1, lib!("zeros_cons", args[1], k, proof)))
            }
            (Some((ListCons, _)), _) => {
                Some(of(1)?).map(|(k, proof)| (k + 1, lemma(ListCons, "", &[&k, &proof])))
            }
            (Some((op @ (Convolve | Append), _)), _) => {
                let ((j, first), (k, second)) = (of(0)?, of(1)?);
                Some((j + k, lemma(op, "", &[&j, &k, &first, &second])))
            }
            (Some((op @ (Add | Subtract | If), all)), _) => {
                let (i, j) = (all.len() - 2, all.len() - 1);
                let (a, b) = (of(i)?, of(j)?);
                let k = a.0.min(b.0);
                let (first, second) = (at(i, a, k)?, at(j, b, k)?);
                Some(match op {
                    If => (
                        k,
                        lib!(
                            "either_branch",
                            self.ty(term.ty()),
                            lib!(kind, k, types),
                            args.join(" "),
                            first,
                            second
                        ),
                    ),
                    _ => (k, lemma(op, "", &[&k, &first, &second])),
                })
            }
            (Some((Multiply, _)), _) => {
                let (a, b) = (of(0)?, of(1)?);
                let ((k, proof), ending) = if a.0 >= b.0 { (a, "_0") } else { (b, "_1") };
                Some((k, lemma(Multiply, ending, &[&k, &proof])))
            }
            (Some((op @ (Negate | Divide | SeriesDivide), _)), _) => {
                Some(of(0)?).map(|(k, proof)| (k, lemma(op, "", &[&k, &proof])))
            }
            (Some((SeriesPower, [_, exponent])), _) => {
                let (k, proof) = of(0)?;
                count(exponent)
                    .filter(|j| *j <= MAX_LEAD)
                    .map(|j| (j * k, lib!("zeros_series_power", args[0], k, j, proof)))
            }
            (Some((Replicate, [times, _])), _) => count(times)
                .filter(|k| *k <= MAX_LEAD)
                .map(|k| (k, lib!("longer_replicate", types, args[1], k))),
            (_, Op::Defined(symbol)) => self.lead_of_call(scope, symbol, term)?,
            (_, Op::Unknown) => given(term)?
                .map(|proof| Ok((1, lib!("zeros_given", self.term(scope, term)?, proof))))
                .transpose()
                .map_err(|it: crate::coq::Refusal| it)?,
            _ => is_zero(term).then(|| (MAX_LEAD, lib!("zeros_literal", types, MAX_LEAD))),
        };
        Ok(match found.filter(|(lead, _)| *lead > 0) {
            Some(found) => (
                found.0.min(MAX_LEAD),
                self.lead_of(scope, term, found.clone(), found.0.min(MAX_LEAD))?,
            ),
            None => (0, lib!(format!("{kind}_none"), types, self.term(scope, term)?)),
        })
    }

    /// The proof of `lead`, from one that is at least as great.
    fn lead_of(
        &self,
        scope: &Scope,
        term: &Term,
        (found, proof): (u64, Code),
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

    fn lead_of_call(
        &self,
        scope: &Scope,
        symbol: &Symbol,
        call: &Term,
    ) -> Outcome<Option<(u64, Code)>> {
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

    fn lead_lemma(&self, symbol: &Symbol, lead: u64) -> Outcome {
        let group = self.group(symbol)?;
        let position = group.position(symbol);
        let member = &group.system.members[position];
        group.leads.get_or(position, || {
            self.page.lemma("lead", || {
                self.bind_generics(&member.generics);
                let (input, arguments) = self.input(member)?;
                let (scope, (kind, types)) =
                    (self.solved_scope(&group), self.lead_kind(member.result));
                let (property, otherwise) = (lib!(kind, lead, types), self.otherwise(symbol));
                let proof = self.of_selection(
                    &scope,
                    member,
                    (&arguments, &otherwise),
                    &property,
                    |scope, body| {
                        let found = self.lead(scope, body, &|_| Ok(None))?;
                        (found.0 >= lead)
                            .then_some(())
                            .ok_or(crate::coq::unsupported("the lead of a definition"))?;
                        self.lead_of(scope, body, found, lead)
                    },
                )?;
                let value =
                    apply(&self.function_of(&group, position)?, std::slice::from_ref(&input));
                let unfolded = &self.selection(&scope, member, &arguments, &otherwise)?.rests[0];
                let unfolds = self.unfolds(&group, position, &input, unfolded);
                Ok((
                    apply(&property, std::slice::from_ref(&value)),
                    lib!(
                        "transport",
                        self.ty(member.result),
                        property,
                        value,
                        unfolded,
                        unfolds,
                        proof
                    ),
                ))
            })
        })
    }
}
