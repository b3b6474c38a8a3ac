//! Proves that a right-hand side has the same first elements under two meanings of its variables
//! and recursive calls.

use super::calls::Calls;
use super::demand::{keeps_up, same};
use super::link::projection;
use super::system::{Clause, Member, tuple};
use crate::coq::proof::reduced;
use crate::coq::text::{Scope, Unknown, Value, apply};
use crate::coq::{Code, Export, Outcome, Refusal, unsupported};
use crate::kernel::Builtin::*;
use crate::kernel::{Equation, Op, Production, Term, Type};

/// The two meanings.
#[derive(Clone)]
pub struct Sides<'a> {
    pub export: &'a Export<'a>,
    pub scopes: [Scope; 2],
    /// The variables that differ, each with its production and the proof that it is near enough.
    pub differing: Vec<(Term, Production, Code)>,
    /// The result is asked for `from + further` elements.
    pub from: u8,
    pub further: Code,
    pub calls: Option<Calls<'a>>,
}

impl<'a> Sides<'a> {
    pub fn level(&self) -> Code {
        self.export.page.value(lib!("Upto", format!("(Nat.add {} {})", self.from, self.further)))
    }

    /// How many elements are needed of what has `production`.
    pub(super) fn needs(&self, production: &Production) -> Outcome {
        Ok(self.export.page.value(lib!("needs", self.export.demand(production)?, self.level())))
    }

    /// `term` on either side.
    pub(super) fn both(&self, term: &Term) -> Outcome<[Code; 2]> {
        let [left, right] = self.scopes.each_ref().map(|scope| self.export.term(scope, term));
        Ok([left?, right?])
    }

    /// Adds the binder that says that two inputs are close, and gives its proof for each argument.
    pub(super) fn suppose_close(
        &self,
        member: &Member,
        arguments: [&[Term]; 2],
    ) -> Outcome<Vec<Code>> {
        let export = self.export;
        let near = itertools::izip!(&member.productions, arguments[0], arguments[1]).map(
            |(production, a, b)| {
                let [a, b] = [a, b].map(|it| (it.ty(), export.variable(&self.scopes[0], it).code));
                Ok(lib!("near", export.domain(a.0), self.needs(production)?, a.1, b.1))
            },
        );
        let near = near.chain([Ok("SP.True".into())]).collect::<Outcome<Vec<_>>>()?;
        Ok(export.page.conjuncts(&near, export.page.binder(&export.page.conjunction(&near))))
    }

    /// The proof that the two subjects are equal, since their parts are demanded wholly.
    pub(super) fn same_subject(
        &self,
        member: &Member,
        arguments: [&[Term]; 2],
        close: &[Code],
    ) -> Outcome {
        let (export, scope) = (self.export, &self.scopes[0]);
        let mut known = Vec::new();
        for position in &member.matched {
            let equation =
                Equation::new(arguments[0][*position].clone(), arguments[1][*position].clone());
            let codes =
                export.terms(scope, &[equation.left.clone(), equation.right.clone()])?.join(" ");
            let fewer = format!("(Nat.add {} {})", self.from - 1, self.further);
            known.push((
                lib!(
                    "wholly_equal",
                    export.domain(equation.left.ty()),
                    fewer,
                    codes,
                    close[*position]
                ),
                equation,
            ));
        }
        let joined =
            known.into_iter().rev().map(Ok).reduce(|rest: Outcome<(Code, Equation)>, part| {
                let (rest, part) = (rest?, part?);
                let pairs = Equation::new(
                    Pair.of([&part.1.left, &rest.1.left]),
                    Pair.of([&part.1.right, &rest.1.right]),
                );
                let proof = export.congruence(scope, &pairs, |it| {
                    Ok(if *it == part.1 { part.0.clone() } else { rest.0.clone() })
                })?;
                Ok((proof, pairs))
            });
        joined.map_or(Ok(Code::new()), |it| Ok(it?.0))
    }

    /// Inside `clause`, whose matched variables have these `values` on both sides.
    pub(super) fn in_clause(
        &self,
        member: &Member,
        clause: &Clause,
        (arguments, close): ([&[Term]; 2], &[Code]),
        values: &[(Term, Value)],
    ) -> Sides<'a> {
        let scopes = [0, 1]
            .map(|side| self.export.in_clause(&self.scopes[side], clause, arguments[side], values));
        let own = itertools::izip!(&clause.patterns, &member.productions, close)
            .filter(|it| it.0.as_variable().is_some());
        let own = own.map(|(variable, production, proof)| {
            (variable.clone(), production.clone(), proof.clone())
        });
        let differing = self
            .differing
            .iter()
            .cloned()
            .chain(own)
            .filter(|it| values.iter().all(|(same, _)| *same != it.0));
        Sides { scopes, differing: differing.collect(), ..self.clone() }
    }

    /// The proof that `body` has the same elements on both sides, as far as they are asked for.
    pub(super) fn body(&self, body: &Term) -> Outcome {
        let (domain, both) = (self.export.domain(body.ty()), self.both(body)?.join(" "));
        Ok(lib!("near_same", domain, self.level(), both, self.near(body, &same())?))
    }

    /// The proof that `term` is near enough, where it has `production`.
    pub(super) fn near(&self, term: &Term, production: &Production) -> Outcome {
        let export = self.export;
        export.page.within_limits()?;
        let (term, needs) = (&reduced(term), self.needs(production)?);
        let (domain, [left, right]) = (export.domain(term.ty()), self.both(term)?);
        if !self.differs(term) {
            return Ok(lib!("near_refl", domain, needs, left));
        }
        let call =
            self.calls.as_ref().map(|calls| calls.call(self, term, production)).transpose()?;
        let proof = match (call.flatten(), term.op(), term.ty()) {
            (Some(proof), ..) => proof,
            (_, Op::Variable(_), _) => self.variable(term, production)?,
            (_, Op::Lambda(_), Type::Function(from, to)) => {
                let each = export.page.function(|| {
                    let result = Apply.of([term, &export.arbitrary(*from, None)]);
                    self.below(&result, production, &Production::nothing(), "SP.wholly")
                })?;
                lib!(
                    "near_function",
                    export.domain(*from),
                    export.domain(*to),
                    needs,
                    left,
                    right,
                    each
                )
            }
            (_, _, Type::Pair(first, second)) if projection(term).is_some() => {
                let [a, b] = [First, Second].map(|part| self.near(&part.of([term]), production));
                lib!(
                    "near_parts",
                    export.domain(*first),
                    export.domain(*second),
                    needs,
                    left,
                    right,
                    a?,
                    b?
                )
            }
            (_, Op::Defined(symbol), _) => {
                let (continuity, productions) = export.continuity(symbol, term)?;
                let inputs = self.both(&tuple(term.args()))?.join(" ");
                apply(
                    &continuity,
                    &[needs.clone(), inputs, self.close(term.args(), &productions, production)?],
                )
            }
            (_, Op::Builtin(builtin), _) => self.operation(*builtin, term, production)?,
            _ => return Err(unsupported("this recursive call")),
        };
        Ok(export.page.proved(lib!("near", domain, needs, left, right), proof))
    }

    pub(super) fn differs(&self, term: &Term) -> bool {
        term.subterms_and_bodies().any(|part| match (part.op(), &self.scopes[0].unknown) {
            (Op::Variable(_), _) => self.differing.iter().any(|it| it.0 == *part),
            (Op::Defined(symbol), Some(Unknown::Family(family))) => family.has(symbol),
            (op, _) => *op == Op::Unknown,
        })
    }

    fn variable(&self, variable: &Term, production: &Production) -> Outcome {
        let export = self.export;
        let found =
            self.differing.iter().rfind(|it| it.0 == *variable && keeps_up(production, &it.1));
        let (_, own, proof) = found.ok_or(unsupported("the production of a parameter"))?;
        let (outer, bound) = (export.demand(production)?, export.demand(own)?);
        let check = export.within(0, self.from, [&outer, "(SP.delay 0)", &bound]);
        let fewer = lib!("no_more_demanded", self.from, outer, bound, check, self.further);
        let (levels, both) = ([self.needs(production)?, self.needs(own)?], self.both(variable)?);
        Ok(lib!(
            "near_fewer",
            export.domain(variable.ty()),
            levels.join(" "),
            both.join(" "),
            fewer,
            proof
        ))
    }

    /// The proof that `term` is as near as `demand` asks, which is that of the production `inner`.
    pub(super) fn below(
        &self,
        term: &Term,
        outer: &Production,
        inner: &Production,
        demand: &str,
    ) -> Outcome {
        let export = self.export;
        let whole = export.rounded(outer.after(inner).ok_or(Refusal::TooLarge)?);
        let (own, bound) = (export.demand(outer)?, export.demand(&whole)?);
        let check = export.within(0, self.from, [&own, demand, &bound]);
        let fewer = lib!("at_most_demanded", self.from, own, demand, bound, check, self.further);
        let levels = [lib!("needs", demand, self.needs(outer)?), self.needs(&whole)?].join(" ");
        Ok(lib!(
            "near_fewer",
            export.domain(term.ty()),
            levels,
            self.both(term)?.join(" "),
            fewer,
            self.near(term, &whole)?
        ))
    }

    /// The proof that the arguments of a call are close, where the call has the production `outer`.
    pub(super) fn close(
        &self,
        arguments: &[Term],
        productions: &[Production],
        outer: &Production,
    ) -> Outcome {
        let (mut parts, mut proofs) = (Vec::new(), Vec::new());
        for (argument, production) in arguments.iter().zip(productions) {
            let demand = self.export.demand(production)?;
            let (domain, needs) =
                (self.export.domain(argument.ty()), lib!("needs", demand, self.needs(outer)?));
            let both = self.both(argument)?;
            proofs.push(match self.differs(argument) {
                true => self.below(argument, outer, production, &demand)?,
                false => lib!("near_refl", domain, needs, both[0]),
            });
            parts.push(lib!("near", domain, needs, both.join(" ")));
        }
        parts.push("SP.True".into());
        proofs.push("SP.trivial".into());
        Ok(self.export.page.conjoin(&parts, &proofs))
    }
}
