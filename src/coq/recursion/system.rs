//! The equations of a recursive group or of a link, as the library's table of members.

use super::rank::Ranking;
use crate::coq::text::{Scope, Value, apply};
use crate::coq::{Code, Export, Outcome};
use crate::kernel::{Builtin, Production, Term, Type};
use itertools::Itertools;

pub struct System {
    /// The type whose constructors stand for the members.
    pub index: Code,
    pub members: Vec<Member>,
}

pub struct Member {
    pub constructor: Code,
    /// The constructor takes these, so that a call may be at other types.
    pub generics: Vec<Type>,
    pub parameters: Vec<Type>,
    pub result: Type,
    pub productions: Vec<Production>,
    pub clauses: Vec<Clause>,
    /// The parameters that are matched against patterns. Each is demanded wholly.
    pub matched: Vec<usize>,
}

pub struct Clause {
    pub patterns: Vec<Term>,
    pub body: Term,
}

/// All arguments as one: nested pairs that end in `True`.
pub fn tuple(terms: &[Term]) -> Term {
    terms.iter().rfold(Term::truth(true), |rest, term| Builtin::Pair.of([term, &rest]))
}

pub fn tuple_type(types: &[Type]) -> Type {
    types.iter().rfold(Type::Bool, |rest, ty| Type::pair(*ty, rest))
}

/// The first `count` parts of nested pairs. The last part of all is no pair's first.
pub fn parts(tuple: &Term, count: usize) -> Vec<Term> {
    let rests = std::iter::successors(Some(tuple.clone()), |rest| Some(Builtin::Second.of([rest])));
    rests.take(count).map(|rest| Builtin::First.of([&rest])).collect()
}

impl Member {
    pub fn input(&self) -> Type {
        tuple_type(&self.parameters)
    }

    /// The matched ones of `arguments`, as one. `None` if there are none.
    pub fn subject(&self, arguments: &[Term]) -> Option<Term> {
        let matched = self.matched.iter().rev().map(|position| arguments[*position].clone());
        matched.reduce(|rest, part| Builtin::Pair.of([&part, &rest]))
    }

    /// Each clause with the [`subject`](Self::subject) of its patterns. None if nothing is matched.
    pub fn cases(&self) -> impl Iterator<Item = (&Clause, Term)> {
        self.clauses.iter().filter_map(|clause| Some((clause, self.subject(&clause.patterns)?)))
    }

    /// `arguments`, with the matched ones taken from `subject`.
    pub fn with_subject(&self, arguments: &[Term], subject: &Term) -> Vec<Term> {
        let (mut arguments, mut rest) = (arguments.to_vec(), subject.clone());
        for position in &self.matched {
            let is_last = Some(position) == self.matched.last();
            arguments[*position] = if is_last { rest.clone() } else { Builtin::First.of([&rest]) };
            rest = Builtin::Second.of([&rest]);
        }
        arguments
    }
}

impl Export<'_> {
    pub(super) fn system(&self, members: Vec<Member>) -> System {
        let index = self.page.name("members");
        let constructor = |member: &Member| {
            let binders = self.page.apart(|| self.generic_binders(&member.generics));
            let binders = binders.iter().map(|(name, ty)| format!(" ({name} : {ty})"));
            format!("{}{}", member.constructor, binders.format(""))
        };
        let text =
            format!("Variant {index} : Type := {}.", members.iter().map(constructor).join(" | "));
        self.page.declare(vec![index.clone()], text);
        System { index, members }
    }

    /// A function of the member. `branch` gets each one's position and code, and may add binders.
    pub(super) fn by_member(
        &self,
        system: &System,
        result: impl FnOnce(&str) -> Code,
        branch: impl Fn(usize, &str) -> Outcome,
    ) -> Outcome {
        let f = self.page.name("f");
        let mut code =
            format!("(fun {f} : {} => match {f} return {} with", system.index, result(&f));
        for (position, Member { constructor, generics, .. }) in system.members.iter().enumerate() {
            let binders =
                if generics.is_empty() { Vec::new() } else { self.generic_binders(generics) };
            let key = apply(constructor, &binders.into_iter().map(|(name, _)| name).collect_vec());
            code += &format!("\n| {key} => {}", self.page.function(|| branch(position, &key))?);
        }
        Ok(code + " end)")
    }

    pub(super) fn parameters(&self, member: &Member) -> Outcome {
        let mut parameters = member.parameters.iter().zip(&member.productions);
        parameters.try_rfold("SP.Closed".into(), |rest: Code, (ty, production)| {
            Ok(self.page.value(lib!("Taking", self.domain(*ty), self.demand(production)?, rest)))
        })
    }

    pub(super) fn table(&self, system: &System, ranking: &Ranking) -> Outcome {
        self.by_member(
            system,
            |_| "SP.member".into(),
            |position, _| {
                let member = &system.members[position];
                let measures = self.measures(ranking, position, member)?;
                Ok(lib!("Member", self.parameters(member)?, self.domain(member.result), measures))
            },
        )
    }

    /// The [`tuple`] of `codes`, which have the types of `terms`.
    pub(in crate::coq) fn tuple_of(&self, terms: &[Term], codes: &[Code]) -> Code {
        let start = (Type::Bool, Code::from("SP.true"));
        let pair = |(ty, rest): (Type, Code), (term, code): (&Term, &Code)| {
            let pair = lib!("pair", self.ty(term.ty()), self.ty(ty), code, rest);
            (Type::pair(term.ty(), ty), self.page.value(pair))
        };
        terms.iter().zip(codes).rfold(start, pair).1
    }

    /// Adds a binder for the input, and gives it and a new variable for each argument.
    pub(super) fn input(&self, member: &Member) -> Outcome<(Code, Vec<Term>)> {
        let (input, scope) = (self.arbitrary(member.input(), None), Scope::default());
        let alias = |part: &Term| Ok(self.alias(part.ty(), Value::plain(self.term(&scope, part)?)));
        let arguments =
            parts(&input, member.parameters.len()).iter().map(alias).collect::<Outcome<_>>()?;
        Ok((self.term(&scope, &input)?, arguments))
    }
}
