//! Patterns as the library's, and the proof that two cannot both match.

use crate::coq::proof::sign_name;
use crate::coq::text::{Scope, Value, apply};
use crate::coq::{Code, Export, Outcome};
use crate::kernel::Builtin::{self, *};
use crate::kernel::{Equation, Rational, Sign, Term, Type, pattern};
use dashu_base::Gcd;

/// What a pattern is made of. Its variables' values are nested pairs of the same shape.
pub(super) enum Node<'a> {
    Variable(Option<Sign>),
    Fixed,
    Joined(Builtin, &'a Term, &'a Term),
    /// A sum or a product with a numeral.
    Around(Builtin, &'a Term, &'a Term),
}

/// That the subject matches the patterns of a clause.
pub struct Matched {
    pub values: Vec<(Term, Value)>,
    /// Of `subject = pattern`.
    pub proof: Code,
}

pub(super) fn node(pattern: &Term) -> Node<'_> {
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

pub(super) fn own_values(pattern: &Term) -> Term {
    match node(pattern) {
        Node::Variable(_) => pattern.clone(),
        Node::Fixed => Term::truth(true),
        Node::Joined(_, a, b) => Pair.of([&own_values(a), &own_values(b)]),
        Node::Around(_, inner, _) => own_values(inner),
    }
}

impl Export<'_> {
    pub(super) fn pattern(&self, pattern: &Term) -> Outcome {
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
    pub(super) fn own_validity(&self, scope: &Scope, pattern: &Term) -> Outcome {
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
    pub(super) fn unpacked(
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

    /// The proof of `true = false` from one that two patterns are equal, if they cannot be.
    pub(super) fn clash(
        &self,
        scopes: [&Scope; 2],
        [a, b]: [&Term; 2],
        proof: Code,
    ) -> Outcome<Option<Code>> {
        if let (Some(first), Some(second)) = (pattern::linear(a), pattern::linear(b)) {
            return are_apart(&first, &second)
                .then(|| self.numbers_clash(scopes, [a, b], proof))
                .transpose();
        }
        let (Some((op, these)), Some((other, those))) = (a.as_builtin(), b.as_builtin()) else {
            return Ok(None);
        };
        let codes = |side: usize, terms| self.terms(scopes[side], terms).map(|it| it.join(" "));
        let sides = format!("{} {}", self.term(scopes[0], a)?, self.term(scopes[1], b)?);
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
                let (element, first) = (self.ty(these[0].ty()), codes(0, these)?);
                let proof = lib!("list_parts", element, first, codes(1, those)?, proof);
                self.clash(
                    scopes,
                    [these, those].map(|it| Pair.of([&it[0], &it[1]])).each_ref(),
                    proof,
                )?
            }
            (Pair, Pair) | (Cons, Cons) => {
                let projections = if op == Pair { [First, Second] } else { [Head, Tail] };
                for (position, projection) in projections.into_iter().enumerate() {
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
