//! A definition by cases tries each clause's patterns in turn, and has some value if none matches.

use super::system::{Clause, Member};
use crate::coq::proof::sign_name;
use crate::coq::text::{Scope, Value, apply};
use crate::coq::{Code, Export, Outcome, unsupported};
use crate::kernel::Builtin::{self, *};
use crate::kernel::{Equation, Rational, Sign, Term, Type, pattern};
use dashu_base::Gcd;
use itertools::Itertools;

/// What a pattern is made of. Its variables' values are nested pairs of the same shape.
enum Node<'a> {
    Variable(Option<Sign>),
    Fixed,
    Joined(Builtin, &'a Term, &'a Term),
    /// A sum or a product with a numeral.
    Around(Builtin, &'a Term, &'a Term),
}

/// The choice among a member's clauses, for given arguments.
pub struct Selection {
    pub subject: Code,
    /// For each clause, the types and the pattern that `select` takes, and the clause's body.
    pub choices: Vec<(Code, Code)>,
    /// The value if the clauses before this position do not match. There is one more than clauses.
    pub rests: Vec<Code>,
}

/// That the subject matches the patterns of a clause.
pub struct Matched {
    pub values: Vec<(Term, Value)>,
    /// Of `subject = pattern`.
    pub proof: Code,
}

fn node(pattern: &Term) -> Node<'_> {
    match pattern.as_builtin() {
        Some((op @ (Pair | ListCons | Cons), [a, b])) => Node::Joined(op, a, b),
        Some((op @ Add, [inner, numeral]) | (op @ Multiply, [numeral, inner])) => {
            Node::Around(op, inner, numeral)
        }
        _ if pattern.as_variable().is_none() => Node::Fixed,
        _ => Node::Variable(
            Some(pattern.variable_sign()).filter(|it| *it > Sign::Any && pattern.ty() == Type::Num),
        ),
    }
}

fn own_values(pattern: &Term) -> Term {
    match node(pattern) {
        Node::Variable(_) => pattern.clone(),
        Node::Fixed => Term::truth(true),
        Node::Joined(_, a, b) => Pair.of([&own_values(a), &own_values(b)]),
        Node::Around(_, inner, _) => own_values(inner),
    }
}

impl Export<'_> {
    fn pattern(&self, pattern: &Term) -> Outcome {
        let (scope, values) = (&Scope::default(), self.ty(own_values(pattern).ty()));
        Ok(self.page.value(match (node(pattern), pattern.ty()) {
            (Node::Variable(Some(sign)), _) => lib!("signed_variable", sign_name(sign)),
            (Node::Variable(None), ty) => lib!("variable", self.ty(ty)),
            (Node::Fixed, Type::List(element)) => lib!("nil_pattern", self.ty(*element)),
            (Node::Fixed, Type::Bool) => lib!("truth_pattern", self.term(scope, pattern)?),
            (Node::Fixed, _) => lib!("numeral_pattern", self.term(scope, pattern)?),
            (Node::Joined(Pair, a, b), _) => {
                let types =
                    [own_values(a).ty(), own_values(b).ty(), a.ty(), b.ty()].map(|ty| self.ty(ty));
                lib!("pair_pattern", types.join(" "), self.pattern(a)?, self.pattern(b)?)
            }
            (Node::Joined(op, a, b), _) => {
                let name = if op == Cons { "cons_pattern" } else { "more_pattern" };
                lib!(name, values, self.ty(a.ty()), self.pattern(&Pair.of([a, b]))?)
            }
            (Node::Around(Add, inner, c), _) => {
                lib!("plus_pattern", values, self.pattern(inner)?, self.term(scope, c)?)
            }
            (Node::Around(_, inner, k), _) => {
                lib!(
                    "times_pattern",
                    values,
                    self.pattern(inner)?,
                    k.as_number().unwrap_or(&Rational::ONE)
                )
            }
        }))
    }

    /// That `values` can be those of the pattern's variables.
    fn validity(&self, scope: &Scope, pattern: &Term, values: &Term) -> Outcome {
        Ok(match node(pattern) {
            Node::Variable(None) => "SP.True".into(),
            Node::Variable(Some(sign)) => self.has(Type::Num, sign, &self.term(scope, values)?),
            Node::Fixed => {
                self.equation(scope, &Equation::new(values.clone(), Term::truth(true)))?
            }
            Node::Joined(_, a, b) => {
                self.page.conjunction(&self.validities(scope, [a, b], values)?)
            }
            Node::Around(_, inner, _) => self.validity(scope, inner, values)?,
        })
    }

    fn validities(&self, scope: &Scope, [a, b]: [&Term; 2], values: &Term) -> Outcome<[Code; 2]> {
        Ok([
            self.validity(scope, a, &First.of([values]))?,
            self.validity(scope, b, &Second.of([values]))?,
        ])
    }

    /// The proof of the [`validity`](Self::validity) of the pattern's own variables.
    fn own_validity(&self, scope: &Scope, pattern: &Term) -> Outcome {
        Ok(match node(pattern) {
            Node::Variable(None) => "SP.trivial".into(),
            Node::Variable(Some(sign)) => self.sign(scope, pattern, sign)?,
            Node::Fixed => self.reflexivity(scope, &Term::truth(true))?,
            Node::Joined(_, a, b) => {
                let proofs = [self.own_validity(scope, a)?, self.own_validity(scope, b)?];
                self.page.conjoin(&self.validities(scope, [a, b], &own_values(pattern))?, &proofs)
            }
            Node::Around(_, inner, _) => self.own_validity(scope, inner)?,
        })
    }

    /// Each variable's part of `values`, with its sign if their validity is proved.
    fn unpacked(
        &self,
        pattern: &Term,
        values: &Term,
        valid: Option<Code>,
    ) -> Outcome<Vec<(Term, Value)>> {
        let scope = &Scope::default();
        Ok(match node(pattern) {
            Node::Variable(sign) => {
                let (sign, proof) = sign.zip(valid).unwrap_or((Sign::Any, Code::new()));
                vec![(pattern.clone(), Value { code: self.term(scope, values)?, sign, proof })]
            }
            Node::Fixed => Vec::new(),
            Node::Joined(_, a, b) => {
                let parts = self.validities(scope, [a, b], values)?;
                let mut proofs =
                    valid.into_iter().flat_map(|proof| self.page.conjuncts(&parts, proof));
                let first = self.unpacked(a, &First.of([values]), proofs.next())?;
                [first, self.unpacked(b, &Second.of([values]), proofs.next())?].concat()
            }
            Node::Around(_, inner, _) => self.unpacked(inner, values, valid)?,
        })
    }

    /// Adds the binders that a proof about `select` gets where `pattern` matches.
    pub(super) fn matching(
        &self,
        scope: &Scope,
        subject: &str,
        pattern: &Term,
    ) -> Outcome<Matched> {
        let values = self.arbitrary(own_values(pattern).ty(), None);
        let valid = self.page.binder(&self.validity(scope, pattern, &values)?);
        let values = self.unpacked(pattern, &values, Some(valid))?;
        let built = self.term(&self.extended(scope, values.clone()), pattern)?;
        Ok(Matched {
            values,
            proof: self.page.binder(&lib!("eq", self.ty(pattern.ty()), subject, built)),
        })
    }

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

    /// The proof of `true = false` from one that two patterns are equal, if they cannot be.
    fn clash(&self, scopes: [&Scope; 2], [a, b]: [&Term; 2], proof: Code) -> Outcome<Option<Code>> {
        if let (Some(first), Some(second)) = (pattern::linear(a), pattern::linear(b)) {
            return are_apart(&first, &second)
                .then(|| self.numbers_clash(scopes, [a, b], proof))
                .transpose();
        }
        let (Some((op, these)), Some((other, those))) = (a.as_builtin(), b.as_builtin()) else {
            return Ok(None);
        };
        let codes = |side: usize, terms: &[Term]| Ok(self.terms(scopes[side], terms)?.join(" "));
        let sides: Outcome =
            (|| Ok(format!("{} {}", self.term(scopes[0], a)?, self.term(scopes[1], b)?)))();
        let sides = sides?;
        Ok(match (op, other) {
            (False, True) | (ListCons, Nil) => self.clash(
                [scopes[1], scopes[0]],
                [b, a],
                lib!("sym", self.ty(a.ty()), sides, proof),
            )?,
            (True, False) => Some(proof),
            (Nil, ListCons) => {
                Some(lib!("nil_is_not_more", self.ty(those[0].ty()), codes(1, those)?, proof))
            }
            (ListCons, ListCons) => {
                let parts: [Outcome; 2] = [codes(0, these), codes(1, those)];
                let [first, second] = parts;
                let proof = lib!("list_parts", self.ty(these[0].ty()), first?, second?, proof);
                self.clash(
                    scopes,
                    [these, those].map(|it| Pair.of([&it[0], &it[1]])).each_ref(),
                    proof,
                )?
            }
            (Pair, Pair) | (Cons, Cons) => {
                for (position, projection) in
                    if op == Pair { [First, Second] } else { [Head, Tail] }.into_iter().enumerate()
                {
                    let function = self.abstraction(scopes[0], a.ty(), |x| projection.of([x]))?;
                    let same = lib!(
                        "under",
                        self.ty(a.ty()),
                        self.ty(these[position].ty()),
                        function,
                        sides,
                        proof
                    );
                    if let Some(clash) =
                        self.clash(scopes, [&these[position], &those[position]], same)?
                    {
                        return Ok(Some(clash));
                    }
                }
                None
            }
            _ => None,
        })
    }

    fn numbers_clash(&self, scopes: [&Scope; 2], patterns: [&Term; 2], proof: Code) -> Outcome {
        let (mut statement, mut sides, mut arguments) = (Code::new(), Vec::new(), Vec::new());
        for ((scope, pattern), name) in scopes.into_iter().zip(patterns).zip(["m", "n"]) {
            let variable = pattern.variables().next();
            if let Some(variable) = variable {
                statement += &format!(
                    "forall {name} : SP.R, {} -> ",
                    self.has(Type::Num, Sign::Natural, name)
                );
                arguments.extend([
                    self.term(scope, variable)?,
                    self.sign(scope, variable, Sign::Natural)?,
                ]);
            }
            let named =
                self.extended(scope, variable.map(|it| (it.clone(), Value::plain(name.into()))));
            sides.push(self.page.apart(|| self.term(&named, pattern))?);
        }
        let statement = format!("{statement}{} -> SP.true = SP.false", sides.join(" = "));
        arguments.push(proof);
        Ok(apply(&self.page.decided(&statement, "SP.by_integers"), &arguments))
    }
}

fn are_apart(a: &pattern::Linear, b: &pattern::Linear) -> bool {
    let gap = &a.offset - &b.offset;
    match (a.factor.is_zero(), b.factor.is_zero()) {
        (true, true) => !gap.is_zero(),
        (true, false) => gap < Rational::ZERO || !(gap / &b.factor).is_int(),
        (false, true) => are_apart(b, a),
        (false, false) => {
            !(gap / Rational::from(a.factor.numerator().gcd(b.factor.numerator()))).is_int()
        }
    }
}
