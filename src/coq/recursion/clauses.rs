//! A definition by cases tries each clause's patterns in turn, and has some value if none matches.

use super::patterns::{Matched, Node, node, own_values};
use super::system::{Clause, Member};
use crate::coq::proof::sign_name;
use crate::coq::text::{Scope, Value};
use crate::coq::{Code, Export, Outcome, unsupported};
use crate::kernel::Builtin::*;
use crate::kernel::{Equation, Sign, Term};
use itertools::Itertools;

/// The choice among a member's clauses, for given arguments.
pub struct Selection {
    pub subject: Code,
    /// For each clause, the types and the pattern that `select` takes, and the clause's body.
    pub choices: Vec<(Code, Code)>,
    /// The value if the clauses before this position do not match. There is one more than clauses.
    pub rests: Vec<Code>,
}

impl Export<'_> {
    /// The variables of `clause` have these `values`, or stand for their `arguments`.
    pub(super) fn in_clause(
        &self,
        scope: &Scope,
        clause: &Clause,
        arguments: &[Term],
        values: &[(Term, Value)],
    ) -> Scope {
        let plain =
            clause.patterns.iter().zip(arguments).filter(|(it, _)| it.as_variable().is_some());
        let plain =
            plain.map(|(variable, argument)| (variable.clone(), self.variable(scope, argument)));
        self.extended(scope, plain.chain(values.iter().cloned()))
    }

    /// `arguments` are variables.
    pub(super) fn selection(
        &self,
        scope: &Scope,
        member: &Member,
        arguments: &[Term],
        otherwise: &Term,
    ) -> Outcome<Selection> {
        let Some(subject) = member.subject(arguments) else {
            let clause = &member.clauses[0];
            let rests =
                vec![self.term(&self.in_clause(scope, clause, arguments, &[]), &clause.body)?];
            return Ok(Selection { subject: Code::new(), choices: Vec::new(), rests });
        };
        let subject = self.term(scope, &subject)?;
        let (mut choices, mut rests) = (Vec::new(), vec![self.term(scope, otherwise)?]);
        for (clause, pattern) in member.cases().collect_vec().into_iter().rev() {
            let ty = own_values(&pattern).ty();
            let body = self.page.value(self.page.function(|| {
                let values = self.unpacked(&pattern, &self.arbitrary(ty, None), None)?;
                self.term(&self.in_clause(scope, clause, arguments, &values), &clause.body)
            })?);
            let head = [
                self.ty(ty),
                self.ty(pattern.ty()),
                self.pattern(&pattern)?,
                self.ty(member.result),
            ]
            .join(" ");
            rests.insert(0, self.page.value(lib!("select", head, subject, body, rests[0])));
            choices.insert(0, (head, body));
        }
        Ok(Selection { subject, choices, rests })
    }

    /// The proof of `property` of the [`selection`](Self::selection), from one for each of its values.
    pub(super) fn of_selection(
        &self,
        scope: &Scope,
        member: &Member,
        (arguments, otherwise): (&[Term], &Term),
        property: &str,
        proof: impl Fn(&Scope, &Term) -> Outcome,
    ) -> Outcome {
        let Some(whole) = member.subject(arguments) else {
            let clause = &member.clauses[0];
            return proof(&self.in_clause(scope, clause, arguments, &[]), &clause.body);
        };
        let Selection { subject, choices, rests } =
            self.selection(scope, member, arguments, otherwise)?;
        let mut all = proof(scope, otherwise)?;
        for (index, (clause, pattern)) in member.cases().enumerate().collect_vec().into_iter().rev()
        {
            let case = self.page.function(|| {
                let Matched { mut values, proof: matched } =
                    self.matching(scope, &subject, &pattern)?;
                let inner = self.extended(scope, values.clone());
                let matched = self.oriented(
                    &inner,
                    &Equation::new(whole.clone(), pattern.clone()),
                    matched,
                    &Equation::new(pattern.clone(), whole.clone()),
                )?;
                for position in &member.matched {
                    let part =
                        |subject: &Term| member.with_subject(arguments, subject)[*position].clone();
                    let same = self.in_context(
                        &inner,
                        part,
                        &Equation::new(pattern.clone(), whole.clone()),
                        matched.clone(),
                    )?;
                    self.inherit(
                        &inner,
                        &clause.patterns[*position],
                        &arguments[*position],
                        same,
                        &mut values,
                    )?;
                }
                proof(&self.in_clause(scope, clause, arguments, &values), &clause.body)
            })?;
            let (head, body) = &choices[index];
            all = lib!("select_has", head, property, subject, body, rests[index + 1], case, all);
        }
        Ok(all)
    }

    /// Gives the pattern's variables the sign of `argument`, from the proof that the two are the same.
    fn inherit(
        &self,
        scope: &Scope,
        pattern: &Term,
        argument: &Term,
        same: Code,
        values: &mut [(Term, Value)],
    ) -> Outcome<()> {
        let (Value { code, sign, proof }, ty) = (self.variable(scope, argument), pattern.ty());
        let (property, built) =
            (lib!("has", self.domain(ty), sign_name(sign)), self.term(scope, pattern)?);
        let mut pending = vec![(
            pattern.clone(),
            lib!("transport", self.ty(ty), property, built, code, same, proof),
        )];
        while let Some((pattern, mut proof)) = pending.pop().filter(|_| sign > Sign::Any) {
            if let Some((_, value)) =
                values.iter_mut().find(|(it, value)| *it == pattern && value.sign < sign)
            {
                (value.sign, value.proof) = (sign, proof.clone());
            }
            let Node::Joined(op, a, b) = node(&pattern) else { continue };
            if op == ListCons {
                let parts = self.terms(scope, pattern.args())?.join(" ");
                proof = lib!("has_list_parts", sign_name(sign), self.domain(a.ty()), parts, proof);
            }
            let (whole, projections) = if op == Cons {
                (pattern.clone(), [Head, Tail])
            } else {
                (Pair.of([a, b]), [First, Second])
            };
            let whole =
                self.alias(whole.ty(), Value { code: self.term(scope, &whole)?, sign, proof });
            for (part, projection) in [a, b].into_iter().zip(projections) {
                pending.push((part.clone(), self.sign(scope, &projection.of([&whole]), sign)?));
            }
        }
        Ok(())
    }

    /// The proof that the selection at the patterns of clause `index` is that clause's body.
    pub(super) fn selected(
        &self,
        scope: &Scope,
        member: &Member,
        index: usize,
        otherwise: &Term,
    ) -> Outcome {
        let Clause { patterns, body } = &member.clauses[index];
        let Some(own) = member.subject(patterns) else { return self.reflexivity(scope, body) };
        let alias = |it: &Term| Ok(self.alias(it.ty(), Value::plain(self.term(scope, it)?)));
        let arguments = patterns.iter().map(alias).collect::<Outcome<Vec<_>>>()?;
        let Selection { subject, choices, rests } =
            self.selection(scope, member, &arguments, otherwise)?;
        let (values, valid) =
            (self.term(scope, &own_values(&own))?, self.own_validity(scope, &own)?);
        let mut proof =
            lib!("select_hit", choices[index].0, values, choices[index].1, rests[index + 1], valid);
        for (earlier, (_, pattern)) in
            member.cases().take(index).enumerate().collect_vec().into_iter().rev()
        {
            let clash = self.page.function(|| {
                let Matched { values, proof } = self.matching(scope, &subject, &pattern)?;
                let clash =
                    self.clash([scope, &self.extended(scope, values)], [&own, &pattern], proof)?;
                clash.ok_or(unsupported("cases that overlap"))
            })?;
            let (head, other) = &choices[earlier];
            proof = lib!(
                "select_miss",
                head,
                subject,
                other,
                rests[earlier + 1],
                self.term(scope, body)?,
                clash,
                proof
            );
        }
        Ok(proof)
    }
}
