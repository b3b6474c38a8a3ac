//! A recursive group has a solution, and each definition has the productions that the kernel says.

use super::calls::Pass;
use super::group::{Group, Solution};
use super::near::Sides;
use super::patterns::Matched;
use super::rank::Ranking;
use crate::coq::text::{Scope, apply};
use crate::coq::{Code, Export, Outcome};
use crate::kernel::{Production, Symbol, Term};
use itertools::Itertools;
use std::rc::Rc;

impl Export<'_> {
    pub(super) fn solve(&self, group: &Rc<Group>) -> Outcome<Solution> {
        let (system, index) = (&group.system, &group.system.index);
        let collecting = Pass::collecting(system);
        self.contraction(group, &collecting, "")?;
        let ranking: Ranking = collecting.ranking(0)?;
        let table =
            self.page.once("Definition", "table", format!(":= {}", self.table(system, &ranking)?));
        let family = lib!("family", index, table);
        let step = self.page.function(|| {
            let scope = self.family_scope(group, self.page.binder(&family), None);
            self.by_member(
                system,
                |f| lib!("operation", format!("({table} {f})")),
                |position, _| {
                    self.unfolded(
                        &scope,
                        group,
                        position,
                        &self.input(&system.members[position])?.1,
                    )
                },
            )
        })?;
        let step =
            self.page.once("Definition", "step", format!(": {family} -> {family} := {step}"));
        let pass =
            Pass { table: table.clone(), ranking: Some(&ranking), ..Pass::collecting(system) };
        let guarded = self.page.lemma("guarded", || {
            Ok((lib!("guarded", pass.head(), step), self.contraction(group, &pass, &step)?))
        })?;
        let [family, solves] =
            ["solution", "solves"].map(|name| lib!(name, pass.head(), step, guarded));
        let solves = format!("{index} {table} {step} {family} {solves}");
        Ok(Solution { table, step, family, solves })
    }

    fn contraction(&self, group: &Rc<Group>, pass: &Pass, step: &str) -> Outcome {
        let (system, table) = (&group.system, &pass.table);
        self.page.function(|| {
            let families = [(); 2].map(|()| self.page.binder(&lib!("family", system.index, table)));
            let scopes = families.clone().map(|code| self.family_scope(group, code, None));
            let families = families.join(" ");
            let unknowns = format!("{} {families}", lib!("anywhere", system.index, table));
            self.by_member(
                system,
                |f| lib!("contracts_at", pass.head(), step, families, f),
                |position, key| {
                    self.near_member(group, position, scopes.clone(), Some((pass, key, &unknowns)))
                },
            )
        })
    }

    /// Adds binders for a level and two close inputs, and proves that the member's values are near.
    fn near_member(
        &self,
        group: &Group,
        position: usize,
        scopes: [Scope; 2],
        recursion: Option<(&Pass, &str, &str)>,
    ) -> Outcome {
        let (member, otherwise) =
            (&group.system.members[position], self.otherwise(&group.symbols[position]));
        let further = self.page.binder("SP.nat");
        let sides =
            Sides { export: self, scopes, differing: Vec::new(), from: 1, further, calls: None };
        let ((input, left), (_, right)) = (self.input(member)?, self.input(member)?);
        let alike = recursion.map(|(pass, key, unknowns)| {
            pass.suppose_alike(&sides, (position, key), unknowns, &input)
        });
        let arguments = [&left[..], &right];
        let close = sides.suppose_close(member, arguments)?;
        let in_clause = |clause, Matched { values, proof }| {
            let mut inner = sides.in_clause(member, clause, (arguments, &close), &values);
            inner.calls = alike
                .as_ref()
                .map(|it| it.in_clause(self, &inner.scopes[0], clause, (&left, proof)))
                .transpose()?;
            inner.body(&clause.body)
        };
        if member.matched.is_empty() {
            return in_clause(
                &member.clauses[0],
                Matched { values: Vec::new(), proof: Code::new() },
            );
        }
        let [a, b] = [0, 1]
            .map(|side| self.selection(&sides.scopes[side], member, arguments[side], &otherwise));
        let (a, b, same) =
            (a?, b?, self.page.value(sides.same_subject(member, arguments, &close)?));
        let (near, mut proof) =
            (lib!("near", self.domain(member.result), sides.level()), sides.body(&otherwise)?);
        for (index, (clause, pattern)) in member.cases().enumerate().collect_vec().into_iter().rev()
        {
            let case = self.page.function(|| {
                in_clause(clause, self.matching(&sides.scopes[0], &a.subject, &pattern)?)
            })?;
            let parts = [
                &a.subject,
                &b.subject,
                &a.choices[index].1,
                &b.choices[index].1,
                &a.rests[index + 1],
                &b.rests[index + 1],
            ];
            proof = lib!(
                "select_both",
                a.choices[index].0,
                near,
                parts.iter().join(" "),
                same,
                case,
                proof
            );
        }
        Ok(proof)
    }

    /// The proof that the operation of `call` has its productions, and those.
    pub(in crate::coq) fn continuity(
        &self,
        symbol: &Symbol,
        call: &Term,
    ) -> Outcome<(Code, Vec<Production>)> {
        let group = self.group(symbol)?;
        let (position, types) = (group.position(symbol), self.types_of_call(symbol, call));
        let member = &group.system.members[position];
        let proof = match group.solution.get() {
            Some(solution) => {
                lib!("continues", solution.solves, apply(&member.constructor, &[types]))
            }
            None => {
                let lemma = group.continuities.get_or(position, || {
                    self.page.lemma("continuous", || {
                        self.bind_generics(&member.generics);
                        let head = [
                            self.parameters(member)?,
                            self.domain(member.result),
                            self.function_of(&group, position)?,
                        ]
                        .join(" ");
                        let proof = self.page.function(|| {
                            self.near_member(&group, position, Default::default(), None)
                        })?;
                        Ok((lib!("continuous", head), lib!("continuous_by", head, proof)))
                    })
                })?;
                apply(&lemma, &[types])
            }
        };
        Ok((proof, member.productions.clone()))
    }
}
