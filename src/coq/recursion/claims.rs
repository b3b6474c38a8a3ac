//! The signs of a definition's results. The kernel says which to claim; for a recursive group, the
//! claims are proved together, each given all for the recursive calls.

use super::group::Group;
use super::system::{parts, tuple, tuple_type};
use crate::coq::proof::sign_name;
use crate::coq::text::{Scope, Unknown, Value, apply};
use crate::coq::{Code, Export, Outcome};
use crate::kernel::{Op, Sign, Symbol, Term, Type};
use itertools::Itertools;
use std::cell::{OnceCell, RefCell};
use std::rc::Rc;

#[derive(Default)]
pub struct Claims {
    all: RefCell<Vec<Claim>>,
    /// For each member, or for the types of the only one, that its claims hold.
    lemma: OnceCell<Code>,
}

/// Arguments with the `given` signs make the member's result have a sign.
#[derive(Clone, PartialEq)]
struct Claim {
    member: usize,
    given: Vec<Sign>,
    result: Sign,
}

impl Claims {
    fn of(&self, member: usize) -> Vec<Claim> {
        self.all.borrow().iter().filter(|claim| claim.member == member).cloned().collect()
    }
}

impl Export<'_> {
    pub(in crate::coq) fn sign_of_call(
        &self,
        scope: &Scope,
        symbol: &Symbol,
        call: &Term,
    ) -> Outcome<Option<(Sign, Code)>> {
        let group = self.group(symbol)?;
        let arguments: Vec<Value> =
            call.args().iter().map(|it| self.signed(scope, it)).try_collect()?;
        let claim =
            self.weakest_claim(&group, symbol, arguments.iter().map(|it| it.sign).collect());
        let (constructor, types) =
            (&group.system.members[claim.member].constructor, self.types_of_call(symbol, call));
        let key = apply(constructor, std::slice::from_ref(&types));
        let (claims, evidence, function) = match (&scope.unknown, group.solution.get()) {
            _ if claim.result == Sign::Any => return Ok(None),
            (Some(Unknown::Family(family)), _) if family.has(symbol) => {
                let Some((claims, proof)) = &family.claims else { return Ok(None) };
                if !claims.all.borrow().contains(&claim) {
                    claims.all.borrow_mut().push(claim.clone());
                }
                (claims.clone(), format!("({proof} {key})"), format!("({} {key})", family.code))
            }
            (_, solution) => {
                let claims = self.proved_claims(&group, &claim)?;
                let lemma = claims.lemma.get().cloned().unwrap_or_default();
                let function = match solution {
                    Some(solution) => format!("({} {key})", solution.family),
                    None => self.abstraction(scope, tuple(call.args()).ty(), |input| {
                        call.with_args(parts(input, call.args().len()))
                    })?,
                };
                (claims, apply(&lemma, &[if solution.is_some() { key } else { types }]), function)
            }
        };
        let types = call.args().iter().map(Term::ty).collect_vec();
        let own = claims.of(claim.member);
        let proofs =
            self.page.conjuncts(&self.claimed(&own, &types, call.ty(), &function)?, evidence);
        let given = itertools::izip!(&types, &arguments, &claim.given)
            .map(|(ty, value, sign)| self.weakened(*ty, value, *sign));
        let given = given.chain([Ok("SP.trivial".into())]).collect::<Outcome<Vec<_>>>()?;
        let signed = self.page.conjoin(&self.given(scope, call.args(), &claim)?, &given);
        let proof = own.iter().zip(proofs).find(|(it, _)| **it == claim).map(|(_, proof)| proof);
        let input = self.term(scope, &tuple(call.args()))?;
        Ok(proof.map(|proof| (claim.result, apply(&proof, &[input, signed]))))
    }

    /// What the kernel finds for arguments with these signs, asking no more of them than that needs.
    fn weakest_claim(&self, group: &Group, symbol: &Symbol, mut given: Vec<Sign>) -> Claim {
        let result = |given: &[Sign]| {
            let variables = symbol
                .parameters
                .iter()
                .zip(given)
                .map(|(ty, sign)| Term::variable("", 0, *sign, *ty));
            self.definitions.sign(&Term::new(Op::Defined(symbol.clone()), variables, symbol.result))
        };
        let best = result(&given);
        for position in 0..given.len() {
            for sign in [Sign::Any, Sign::Integer, Sign::Natural, Sign::Positive] {
                given[position] = sign;
                if result(&given) >= best {
                    break;
                }
            }
        }
        Claim { member: group.position(symbol), given, result: best }
    }

    /// That each argument has its sign, and `True`.
    fn given(&self, scope: &Scope, arguments: &[Term], claim: &Claim) -> Outcome<Vec<Code>> {
        let has = |(it, sign): (&Term, &Sign)| Ok(self.has(it.ty(), *sign, &self.term(scope, it)?));
        arguments.iter().zip(&claim.given).map(has).chain([Ok("SP.True".into())]).collect()
    }

    /// Each claim about `function`, and `True`.
    fn claimed(
        &self,
        claims: &[Claim],
        parameters: &[Type],
        result: Type,
        function: &str,
    ) -> Outcome<Vec<Code>> {
        let scope = &Scope::default();
        let claimed = claims.iter().map(|claim| {
            self.page.for_all(|| {
                let input = self.arbitrary(tuple_type(parameters), None);
                let given = self.page.conjunction(&self.given(
                    scope,
                    &parts(&input, parameters.len()),
                    claim,
                )?);
                Ok(format!(
                    "({given} -> {})",
                    self.has(result, claim.result, &apply(function, &[self.term(scope, &input)?]))
                ))
            })
        });
        claimed.chain([Ok("SP.True".into())]).collect()
    }

    fn proved_claims(&self, group: &Rc<Group>, claim: &Claim) -> Outcome<Rc<Claims>> {
        if let Some(known) = group.claims.borrow().iter().find(|it| it.all.borrow().contains(claim))
        {
            return Ok(known.clone());
        }
        let claims =
            Rc::new(Claims { all: RefCell::new(vec![claim.clone()]), lemma: OnceCell::new() });
        // A proof may need further claims, and is then made again with those.
        let lemma = loop {
            let before = claims.all.borrow().len();
            let lemma = self.page.lemma("signs", || self.bear_out(group, &claims))?;
            if claims.all.borrow().len() == before {
                break lemma;
            }
        };
        claims.lemma.get_or_init(|| lemma);
        group.claims.borrow_mut().push(claims.clone());
        Ok(claims)
    }

    /// The statement of the claims' lemma, and its proof.
    fn bear_out(&self, group: &Rc<Group>, claims: &Rc<Claims>) -> Outcome<(Code, Code)> {
        let system = &group.system;
        let Some(solution) = group.solution.get() else {
            self.bind_generics(&system.members[0].generics);
            let (parts, proofs) =
                self.borne_out(&Scope::default(), group, 0, claims, &self.function_of(group, 0)?)?;
            return Ok((self.page.conjunction(&parts), self.page.conjoin(&parts, &proofs)));
        };
        let listed = self.page.value(self.by_member(
            system,
            |_| "SP.claims".into(),
            |position, _| {
                Ok(claims.of(position).iter().rfold("SP.Unclaimed".into(), |rest, claim| {
                    let given = claim.given.iter().map(|sign| sign_name(*sign) + " :: ").join("");
                    lib!("Claim", format!("({given}SP.nil)"), sign_name(claim.result), rest)
                }))
            },
        )?);
        let holds = |family: &str, f: &str| {
            lib!("bears_out", format!("({} {f}) ({listed} {f}) ({family} {f})", solution.table))
        };
        let for_all = |family: &str| {
            self.page.for_all(|| Ok(holds(family, &self.page.binder(&system.index))))
        };
        let kept = self.page.function(|| {
            let family = self.page.binder(&lib!("family", system.index, solution.table));
            let supposed = self.page.binder(&for_all(&family)?);
            let (scope, next) = (
                self.family_scope(group, family.clone(), Some((claims.clone(), supposed))),
                format!("{} {family}", solution.step),
            );
            self.by_member(
                system,
                |f| holds(&next, f),
                |position, key| {
                    let (parts, proofs) = self.borne_out(
                        &scope,
                        group,
                        position,
                        claims,
                        &format!("({next} {key})"),
                    )?;
                    Ok(self.page.conjoin(&parts, &proofs))
                },
            )
        })?;
        Ok((for_all(&solution.family)?, lib!("keeps_signs", solution.solves, listed, kept)))
    }

    /// The claims about `function`, which unfolds to the member's clauses, and their proofs.
    fn borne_out(
        &self,
        scope: &Scope,
        group: &Group,
        position: usize,
        claims: &Claims,
        function: &str,
    ) -> Outcome<(Vec<Code>, Vec<Code>)> {
        let (member, own) = (&group.system.members[position], claims.of(position));
        let proofs = own.iter().map(|claim| {
            self.page.function(|| {
                let (_, arguments) = self.input(member)?;
                let given = self.given(scope, &arguments, claim)?;
                let proofs =
                    self.page.conjuncts(&given, self.page.binder(&self.page.conjunction(&given)));
                let signed = itertools::izip!(&arguments, &claim.given, proofs);
                let signed = signed.map(|(it, sign, proof)| {
                    self.alias(it.ty(), Value { sign: *sign, proof, ..self.variable(scope, it) })
                });
                let property = lib!("has", self.domain(member.result), sign_name(claim.result));
                let values = (&signed.collect_vec()[..], &self.otherwise(&group.symbols[position]));
                self.of_selection(scope, member, values, &property, |scope, body| {
                    self.sign(scope, body, claim.result)
                })
            })
        });
        let proofs = proofs.chain([Ok("SP.trivial".into())]).collect::<Outcome<_>>()?;
        Ok((self.claimed(&own, &member.parameters, member.result, function)?, proofs))
    }
}
