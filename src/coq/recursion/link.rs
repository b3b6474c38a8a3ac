//! A link: both ends solve one guarded equation, which has at most one solution.

use super::calls::Pass;
use super::system::{Clause, Member, System, tuple};
use crate::coq::proof::Step;
use crate::coq::text::Value;
use crate::coq::text::{Scope, Unknown, computed};
use crate::coq::{Code, Export, Outcome, Refusal};
use crate::kernel::Builtin::{self, First, Head, Second};
use crate::kernel::{Equation, LinkEquation, Op, Rational, Term, Type};
use itertools::Itertools;

/// The two ends of a link.
pub struct Ends<'a> {
    pub(super) export: &'a Export<'a>,
    pub scope: &'a Scope,
    pub step: &'a Step<'a>,
    pub link: &'a LinkEquation,
    /// The parameters that a clause or a call changes. The others are held fixed.
    varying: Vec<usize>,
    /// The projections that lead to each stream of the unknown.
    pub ways: Vec<Vec<Builtin>>,
    /// Each end as a function of all parameters.
    solutions: [Code; 2],
}

/// The call of the unknown that `term` is a part of, and the projections that lead to it.
pub fn projection(term: &Term) -> Option<(&Term, Vec<Builtin>)> {
    match term.as_builtin() {
        Some((part @ (First | Second), [pair])) => {
            projection(pair).map(|(call, way)| (call, [way, vec![part]].concat()))
        }
        _ => (*term.op() == Op::Unknown).then_some((term, Vec::new())),
    }
}

fn ways(ty: Type) -> Vec<Vec<Builtin>> {
    let Type::Pair(first, second) = ty else { return vec![Vec::new()] };
    let through =
        |part, ty: &Type| ways(*ty).into_iter().map(move |way| [vec![part], way].concat());
    through(First, first).chain(through(Second, second)).collect()
}

pub fn along(way: &[Builtin], term: &Term) -> Term {
    way.iter().fold(term.clone(), |pair, part| part.of([&pair]))
}

impl Export<'_> {
    pub(in crate::coq) fn link(&self, scope: &Scope, step: &Step, link: &LinkEquation) -> Outcome {
        let ends = step.equation().sides();
        let terms = link.clauses.iter().flat_map(Equation::sides).flat_map(Term::subterms);
        let calls = terms.filter(|it| *it.op() == Op::Unknown).collect_vec();
        let varies = |position: &usize| {
            calls.iter().any(|call| call.args()[*position] != link.parameters[*position])
        };
        let [left, right] = ends.map(|end| {
            self.page.function(|| {
                let values = link
                    .parameters
                    .iter()
                    .map(|it| (it.clone(), self.variable(scope, &self.arbitrary(it.ty(), None))));
                self.term(&self.extended(scope, values.collect_vec()), end)
            })
        });
        let solutions = [left?, right?].map(|solution| self.page.value(solution));
        let varying = (0..link.parameters.len()).filter(varies).collect();
        Ends { export: self, scope, step, link, varying, ways: ways(ends[0].ty()), solutions }
            .equal()
    }
}

impl Ends<'_> {
    pub fn varying(&self, arguments: &[Term]) -> Vec<Term> {
        self.varying.iter().map(|position| arguments[*position].clone()).collect()
    }

    /// The member that `term` calls, and the call of the whole unknown.
    pub fn callee<'t>(&self, term: &'t Term) -> Option<(usize, &'t Term)> {
        let (call, way) = projection(term)?;
        Some((self.ways.iter().position(|it| *it == way)?, call))
    }

    pub(super) fn end(&self, side: usize) -> &Term {
        self.step.equation().sides()[side]
    }

    fn equal(&self) -> Outcome {
        let (export, system, known) =
            (self.export, self.system()?, u8::from(self.link.given_head.is_some()));
        let collecting = Pass::collecting(&system);
        export.page.function(|| self.stays_alike(&collecting, ""))?;
        let ranking = collecting.ranking(known)?;
        let table = export.page.value(export.table(&system, &ranking)?);
        let pass =
            Pass { table: table.clone(), ranking: Some(&ranking), ..Pass::collecting(&system) };
        let of_input = |result: &dyn Fn(&str) -> Code,
                        value: &dyn Fn(usize, &[Term]) -> Outcome| {
            let branch =
                |position, _: &str| value(position, &export.input(&system.members[position])?.1);
            export
                .by_member(&system, |f| result(&format!("({table} {f})")), branch)
                .map(|it| export.page.value(it))
        };
        let allowed = of_input(
            &|it| format!("({} -> Prop)", lib!("input", lib!("arguments", it))),
            &|_, arguments| Ok(export.page.conjunction(&self.requirements(self.scope, arguments)?)),
        )?;
        let [left, right] = [0, 1].map(|side| {
            of_input(&|it| lib!("operation", it), &|position, arguments| {
                export.term(
                    &self.solving(side, self.scope),
                    &along(&self.ways[position], &self.unknown(arguments)),
                )
            })
        });
        let unknowns = [allowed, left?, right?].join(" ");
        let starts = match &self.link.given_head {
            Some(head) => self.starts_alike(&pass, &unknowns, head)?,
            None => lib!("starts_unknown", system.index, table, unknowns),
        };
        let stays = self.stays_alike(&pass, &unknowns)?;
        let unique = export.page.value(lib!(
            "unique_solution",
            pass.head(),
            unknowns,
            known,
            computed(),
            starts,
            stays
        ));
        let input = export.term(self.scope, &tuple(&self.varying(&self.link.parameters)))?;
        let allowed = export.page.value(self.allowed(self.scope, &self.link.parameters)?);
        let mut members = system
            .members
            .iter()
            .map(|it| format!("({unique} {} {input} {allowed})", it.constructor));
        self.at_each_stream(self.step.equation(), &mut members)
    }

    fn at_each_stream(
        &self,
        equation: &Equation,
        proofs: &mut impl Iterator<Item = Code>,
    ) -> Outcome {
        let (export, Equation { left, right }) = (self.export, equation);
        let Type::Pair(first, second) = left.ty() else {
            return proofs.next().ok_or(Refusal::Unverified);
        };
        let [a, b] = [First, Second]
            .map(|part| self.at_each_stream(&equation.map(|it| part.of([it])), proofs));
        let (left, right) = (export.term(self.scope, left)?, export.term(self.scope, right)?);
        Ok(lib!("at_each_part", export.ty(*first), export.ty(*second), left, right, a?, b?))
    }

    fn system(&self) -> Outcome<System> {
        let (export, link) = (self.export, self.link);
        let productions =
            export.definitions.link_productions(link).map_err(|_| Refusal::Unverified)?;
        let parameters = self.varying(&link.parameters);
        let is_matched = |position: &usize| {
            link.clauses
                .iter()
                .any(|it| self.varying(it.left.args())[*position] != parameters[*position])
        };
        let matched = (0..parameters.len()).filter(is_matched).collect_vec();
        let members = self.ways.iter().zip(productions).map(|(way, productions)| {
            let clause = |it: &Equation| Clause {
                patterns: self.varying(it.left.args()),
                body: along(way, &it.right),
            };
            let production = |position: &usize| {
                export.of_parameter(link.parameters[*position].ty(), &productions[*position])
            };
            Member {
                constructor: export.page.name("member"),
                generics: Vec::new(),
                parameters: parameters.iter().map(Term::ty).collect(),
                result: along(way, link.body()).ty(),
                productions: self.varying.iter().map(production).collect(),
                clauses: link.clauses.iter().map(clause).collect(),
                matched: matched.clone(),
            }
        });
        Ok(export.system(members.collect()))
    }

    /// The unknown, at these values of the varying parameters.
    pub(super) fn unknown(&self, arguments: &[Term]) -> Term {
        let mut all = self.link.parameters.clone();
        self.varying.iter().zip(arguments).for_each(|(position, it)| all[*position] = it.clone());
        Term::new(Op::Unknown, all, self.link.body().ty())
    }

    /// `scope`, where the unknown is one end.
    fn solving(&self, side: usize, scope: &Scope) -> Scope {
        let mut scope = self.export.extended(scope, []);
        scope.unknown = Some(Unknown::Solution(self.solutions[side].clone()));
        scope
    }

    /// What the varying `arguments` must meet: their signs, the goal's assumptions, and `True`.
    pub(super) fn requirements(&self, scope: &Scope, arguments: &[Term]) -> Outcome<Vec<Code>> {
        let (export, parameters) = (self.export, self.varying(&self.link.parameters));
        let (mut all, codes) = (Vec::new(), export.terms(scope, arguments)?);
        for (parameter, code) in parameters.iter().zip(&codes) {
            all.push(export.has(parameter.ty(), parameter.variable_sign(), code));
        }
        let scope =
            export.extended(scope, parameters.into_iter().zip(codes.into_iter().map(Value::plain)));
        for assumption in &self.step.goal().assumptions {
            all.push(export.assumption(&scope, assumption)?);
        }
        all.push("SP.True".into());
        Ok(all)
    }

    /// The proof of the [`requirements`](Self::requirements), from `arguments` for all parameters.
    fn allowed(&self, scope: &Scope, arguments: &[Term]) -> Outcome {
        let (export, varying) = (self.export, self.varying(arguments));
        let signs = self.varying(&self.link.parameters).into_iter().zip(&varying);
        let mut proofs: Vec<Code> =
            signs.map(|(it, value)| export.sign(scope, value, it.variable_sign())).try_collect()?;
        for (assumption, proof) in self.step.goal().assumptions.iter().zip(&scope.assumptions) {
            let again = assumption.equation().map(|side| self.link.called(side, arguments));
            proofs.push(match again == assumption.equation() {
                true => proof.clone(),
                false => export.page.function(|| {
                    self.step.premise(&export.bind_variables(scope, assumption.bound()), &again)
                })?,
            });
        }
        proofs.push("SP.trivial".into());
        Ok(export.page.conjoin(&self.requirements(scope, &varying)?, &proofs))
    }

    pub(super) fn allowed_call(&self, side: usize, scope: &Scope, call: &Term) -> Outcome {
        self.allowed(
            scope,
            &call.args().iter().map(|it| self.link.solved(it, self.end(side))).collect_vec(),
        )
    }

    /// The scope in which the parameters are `arguments`, from the proof that those are allowed.
    pub(super) fn entered(
        &self,
        side: usize,
        outer: &Scope,
        arguments: &[Term],
        allowed: Code,
    ) -> Outcome<Scope> {
        let export = self.export;
        let mut proofs =
            export.page.conjuncts(&self.requirements(outer, arguments)?, allowed).into_iter();
        let values = itertools::izip!(
            self.varying(&self.link.parameters),
            export.terms(outer, arguments)?,
            proofs.by_ref()
        );
        let values = values
            .map(|(it, code, proof)| (it.clone(), Value { code, sign: it.variable_sign(), proof }));
        let mut scope = self.solving(side, &export.extended(self.scope, values.collect_vec()));
        scope.assumptions = proofs.take(scope.assumptions.len()).collect();
        Ok(scope)
    }

    /// The proof that an end has the given head, where the parameters are as in `scope`.
    pub(super) fn head(&self, side: usize, scope: &Scope, head: &Term) -> Outcome {
        self.step.premise(scope, &Equation::new(Head.of([self.end(side)]), head.clone()))
    }

    pub(super) fn starts_with_zero(
        &self,
        side: usize,
        scope: &Scope,
        call: &Term,
    ) -> Outcome<Option<Code>> {
        let Some(head) = self
            .link
            .given_head
            .as_ref()
            .filter(|it| it.as_number().is_some_and(Rational::is_zero))
        else {
            return Ok(None);
        };
        let inner = self.entered(
            side,
            scope,
            &self.varying(call.args()),
            self.allowed_call(side, scope, call)?,
        )?;
        self.head(side, &inner, head).map(Some)
    }
}
