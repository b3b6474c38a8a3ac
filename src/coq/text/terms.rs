//! Terms and equations with every argument explicit, and the rules of equality.

use super::page::Key;
use super::{apply, instance};
use crate::coq::proof::Comparison;
use crate::coq::recursion::Family;
use crate::coq::{Code, Export, Outcome, unsupported};
use crate::kernel::{Builtin, Equation, Op, Rational, Sign, StatementId, Term, Type};
use itertools::Itertools;
use rustc_hash::FxHashMap;

/// What the variables stand for at one place in a proof, and what is known there.
#[derive(Clone, Default)]
pub struct Scope {
    /// Scopes with the same identity give a term the same meaning.
    identity: u32,
    variables: FxHashMap<Term, Value>,
    pub unknown: Option<Unknown>,
    pub axioms: Vec<(StatementId, Code)>,
    /// The proofs of those of the goal, as the next.
    pub assumptions: Vec<Code>,
    pub hypotheses: Vec<Code>,
    pub given: Vec<(Equation, Code)>,
    pub comparisons: Vec<Comparison>,
}

/// A term, and a sign that it has.
#[derive(Clone)]
pub struct Value {
    pub code: Code,
    pub sign: Sign,
    /// Empty for [`Sign::Any`].
    pub proof: Code,
}

/// What a recursive call means.
#[derive(Clone)]
pub enum Unknown {
    Family(Family),
    /// One end of a link, as a function of the parameters.
    Solution(Code),
}

impl Value {
    pub fn plain(code: Code) -> Value {
        Value { code, sign: Sign::Any, proof: Code::new() }
    }
}

impl Scope {
    pub fn step_key(&self, step: usize) -> Key {
        Key::Step(self.identity, step)
    }
}

/// The numerator and the denominator.
pub fn ratio(value: &Rational) -> Code {
    format!("({})%Z {}%positive", value.numerator(), value.denominator())
}

/// The library's name for a built-in operation.
pub fn operation_name(builtin: Builtin) -> Code {
    use Builtin::*;
    let name = match builtin {
        Mod => "modulo",
        If => "branch",
        Not => "negb",
        And => "andb",
        Or => "orb",
        LessOrEqual => "at_most",
        ListCons => "more",
        Append => "app",
        SeriesDivide => "series_divide",
        SeriesPower => "series_power",
        At => "element",
        Element => "sample",
        First => "fst",
        Second => "snd",
        _ => return format!("{builtin:?}").to_lowercase(),
    };
    name.into()
}

impl Export<'_> {
    /// `scope`, with other meanings for some variables.
    pub(in crate::coq) fn extended(
        &self,
        scope: &Scope,
        values: impl IntoIterator<Item = (Term, Value)>,
    ) -> Scope {
        let mut scope = Scope { identity: self.page.number() + 1, ..scope.clone() };
        scope.variables.extend(values);
        scope
    }

    /// A new variable, which stands for `value` in every scope.
    pub(in crate::coq) fn alias(&self, ty: Type, value: Value) -> Term {
        let variable = self.filler(ty);
        self.proved.aliases.borrow_mut().insert(variable.clone(), value);
        variable
    }

    /// A new variable that nothing binds: some value of the type.
    pub(in crate::coq) fn filler(&self, ty: Type) -> Term {
        // No text can name a variable so.
        Term::variable(" ", self.page.number(), Sign::Any, ty)
    }

    /// Adds a binder, and one for its sign if that is given, and gives a new variable for it.
    pub(in crate::coq) fn arbitrary(&self, ty: Type, sign: Option<Sign>) -> Term {
        let mut value = Value::plain(self.page.binder(&self.ty(ty)));
        if let Some(sign) = sign {
            (value.sign, value.proof) = (sign, self.page.binder(&self.has(ty, sign, &value.code)));
        }
        self.alias(ty, value)
    }

    /// Adds binders for `variables`, and then for their signs.
    pub(in crate::coq) fn bind_variables(&self, scope: &Scope, variables: &[Term]) -> Scope {
        let codes = variables.iter().map(|it| self.page.binder(&self.ty(it.ty()))).collect_vec();
        let values = variables.iter().zip(codes).map(|(variable, code)| {
            let sign = variable.variable_sign();
            let has = || self.page.binder(&self.has(variable.ty(), sign, &code));
            let proof = if sign == Sign::Any { Code::new() } else { has() };
            (variable.clone(), Value { code, sign, proof })
        });
        self.extended(scope, values.collect_vec())
    }

    pub(in crate::coq) fn variable(&self, scope: &Scope, variable: &Term) -> Value {
        let alias = || self.proved.aliases.borrow().get(variable).cloned();
        scope.variables.get(variable).cloned().or_else(alias).unwrap_or_else(|| {
            let domain = self.domain(variable.ty());
            let proof = lib!("has_some", domain, "SP.Positive");
            Value { code: lib!("some", domain), sign: Sign::Positive, proof }
        })
    }

    pub(in crate::coq) fn term(&self, scope: &Scope, term: &Term) -> Outcome {
        let key = Key::Term(scope.identity, term.clone());
        if let Some(known) = self.page.recall(&key) {
            return Ok(known);
        }
        self.page.within_limits()?;
        let args = self.terms(scope, term.args())?;
        let code = match (term.op(), term.ty()) {
            (Op::Lambda(_), Type::Function(from, _)) => {
                self.abstraction(scope, *from, |x| term.beta(x).unwrap_or_else(|| x.clone()))?
            }
            _ => self.operation(scope, term, &args)?,
        };
        Ok(self.page.remember(key, self.page.value(code)))
    }

    pub(in crate::coq) fn terms(&self, scope: &Scope, terms: &[Term]) -> Outcome<Vec<Code>> {
        terms.iter().map(|term| self.term(scope, term)).collect()
    }

    /// `fun x => body x`
    pub(in crate::coq) fn abstraction(
        &self,
        scope: &Scope,
        ty: Type,
        body: impl FnOnce(&Term) -> Term,
    ) -> Outcome {
        self.page.function(|| self.term(scope, &body(&self.arbitrary(ty, None))))
    }

    /// The operation of `term`, which is no lambda, on other arguments.
    pub(in crate::coq) fn operation(&self, scope: &Scope, term: &Term, args: &[Code]) -> Outcome {
        Ok(match (term.op(), &scope.unknown) {
            (Op::Number(value), _) => {
                let whole = lib!("IZR", format!("({})%Z", value.numerator()));
                let number = if value.is_int() { whole } else { lib!("ratio", ratio(value)) };
                match term.ty() {
                    Type::Num => number,
                    ty => lib!("literal", self.numeric(ty), self.page.value(number)),
                }
            }
            (Op::Variable(_), _) => self.variable(scope, term).code,
            (Op::Builtin(Builtin::Apply), _) => apply(&args[0], &args[1..]),
            (Op::Builtin(builtin), _) => {
                let (parameters, result) = builtin.signature();
                let types = instance(parameters, result, term).into_iter().map(|it| match it {
                    (Type::Numeric(_), ty) => self.numeric(ty),
                    (_, ty) => self.ty(ty),
                });
                lib!(operation_name(*builtin), types.collect_vec().join(" "), args.join(" "))
            }
            (Op::Defined(symbol), Some(Unknown::Family(family))) if family.has(symbol) => {
                apply(&self.member_of(family, term)?, &[self.tuple_of(term.args(), args)])
            }
            (Op::Defined(symbol), _) => {
                let name = format!("@{}", self.define(symbol)?);
                apply(&name, &[self.types_of_call(symbol, term), args.join(" ")])
            }
            (Op::Unknown, Some(Unknown::Solution(solution))) => apply(solution, args),
            _ => return Err(unsupported("a term outside its binder")),
        })
    }

    /// The type and the two sides.
    pub(in crate::coq) fn sides(&self, scope: &Scope, equation: &Equation) -> Outcome {
        let Equation { left, right } = equation;
        Ok([self.ty(left.ty()), self.term(scope, left)?, self.term(scope, right)?].join(" "))
    }

    pub(in crate::coq) fn equation(&self, scope: &Scope, equation: &Equation) -> Outcome {
        Ok(lib!("eq", self.sides(scope, equation)?))
    }

    pub(in crate::coq) fn equations(&self, scope: &Scope, all: &[Equation]) -> Outcome<Vec<Code>> {
        all.iter().map(|equation| self.equation(scope, equation)).collect()
    }

    pub(in crate::coq) fn reflexivity(&self, scope: &Scope, term: &Term) -> Outcome {
        Ok(lib!("refl", self.ty(term.ty()), self.term(scope, term)?))
    }

    /// The proof of `wanted`, from one of `proved`, which is the same or its mirror image.
    pub(in crate::coq) fn oriented(
        &self,
        scope: &Scope,
        proved: &Equation,
        proof: Code,
        wanted: &Equation,
    ) -> Outcome {
        Ok(if proved == wanted { proof } else { lib!("sym", self.sides(scope, proved)?, proof) })
    }

    /// The proof of `a = c`, from those of `a = b` and `b = c`.
    pub(in crate::coq) fn transitivity(
        &self,
        scope: &Scope,
        [a, b, c]: [&Term; 3],
        first: Code,
        second: Code,
    ) -> Outcome {
        let terms = self.terms(scope, &[a.clone(), b.clone(), c.clone()])?;
        Ok(lib!("trans", self.ty(a.ty()), terms.join(" "), first, second))
    }

    /// The proof of `context a = context b`, from one of `a = b`.
    pub(in crate::coq) fn in_context(
        &self,
        scope: &Scope,
        context: impl Fn(&Term) -> Term,
        Equation { left, right }: &Equation,
        proof: Code,
    ) -> Outcome {
        let types = [left.ty(), context(left).ty()].map(|ty| self.ty(ty)).join(" ");
        let context = self.abstraction(scope, left.ty(), context)?;
        Ok(lib!("under", types, context, self.term(scope, left)?, self.term(scope, right)?, proof))
    }

    /// The proof that one operation gives the same on arguments that `argument` proves equal.
    pub(in crate::coq) fn congruence(
        &self,
        scope: &Scope,
        Equation { left, right }: &Equation,
        argument: impl Fn(&Equation) -> Outcome,
    ) -> Outcome {
        if left.op() != right.op() {
            return Err(unsupported("this equation between different operations"));
        }
        let (mut args, mut proof) = (left.args().to_vec(), None);
        for (position, new) in right.args().iter().enumerate() {
            let change = Equation::new(args[position].clone(), new.clone());
            if change.left == change.right {
                continue;
            }
            let context = |x: &Term| {
                let mut args = args.clone();
                args[position] = x.clone();
                left.with_args(args)
            };
            let next = self.in_context(scope, context, &change, argument(&change)?)?;
            let way = [left, &context(&change.left), &context(new)];
            proof = Some(match proof {
                Some(earlier) => self.transitivity(scope, way, earlier, next)?,
                None => next,
            });
            args[position] = new.clone();
        }
        proof.map_or_else(|| self.reflexivity(scope, left), Ok)
    }
}
