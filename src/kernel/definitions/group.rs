//! The equations of a group of definitions or of a link, checked to be well formed.

use super::{Definitions, Refusal, Unguarded, cases};
use crate::kernel::{Equation, LinkEquation, Op, Symbol, Term, Type};
use itertools::Itertools;
use rustc_hash::{FxHashMap, FxHashSet};

pub struct Group<'a> {
    pub definitions: &'a Definitions,
    pub clauses: Vec<Clause<'a>>,
    /// How many parameters each member has.
    pub arities: Vec<usize>,
    /// Whether only solutions whose head is 0 count.
    pub head_is_zero: bool,
    members: FxHashMap<Op, usize>,
}

/// `member patterns = body`
pub struct Clause<'a> {
    pub member: usize,
    /// Which of the member's equations it is.
    pub equation: usize,
    pub patterns: &'a [Term],
    pub body: Term,
}

impl<'a> Group<'a> {
    pub fn of_definitions(
        definitions: &'a Definitions,
        members: &'a [(Symbol, Vec<Equation>)],
    ) -> Result<Group<'a>, Refusal> {
        let mut group = Group::new(definitions);
        for (symbol, _) in members {
            let is_open = matches!(definitions.entry(symbol), Some(None));
            if !is_open || !group.add_member(Op::Defined(symbol.clone()), symbol.parameters.len()) {
                return Err(Refusal::Malformed(symbol.clone()));
            }
        }
        for (member, (symbol, equations)) in members.iter().enumerate() {
            for (equation, sides) in equations.iter().enumerate() {
                if sides.sides().into_iter().any(Term::is_too_large) {
                    return Err(Refusal::Limit);
                }
                if !group.defines(symbol, sides) {
                    return Err(Refusal::Malformed(symbol.clone()));
                }
                let (patterns, body) = (sides.left.args(), sides.right.clone());
                group.clauses.push(Clause { member, equation, patterns, body });
            }
        }
        Ok(group)
    }

    pub fn of_link(
        definitions: &'a Definitions,
        link: &'a LinkEquation,
    ) -> Result<Group<'a>, Unguarded> {
        let LinkEquation { parameters, body, given_head } = link;
        if body.is_too_large() {
            return Err(Unguarded::Limit);
        }
        let is_parameter = |term: &Term| term.as_variable().is_some() && term.is_well_formed();
        let is_head = |head: &Term| {
            head.is_well_formed()
                && Type::stream(head.ty()) == body.ty()
                && unknowns(head.subterms_and_bodies()).next().is_none()
        };
        let fits = |call: &Term| call.ty() == body.ty() && types(call.args()).eq(types(parameters));
        let well_formed = body.is_well_formed()
            && body.ty().is_stream()
            && parameters.iter().all(is_parameter)
            && parameters.iter().all_unique()
            && given_head.iter().all(is_head)
            && unknowns(body.subterms_and_bodies()).all(fits);
        if !well_formed {
            return Err(Unguarded::Malformed);
        }
        if unknowns(body.subterms()).count() < unknowns(body.subterms_and_bodies()).count() {
            return Err(Unguarded::UnderLambda);
        }
        let mut group = Group::new(definitions);
        group.add_member(Op::Unknown, parameters.len());
        group.head_is_zero = given_head.as_ref().is_some_and(super::flow::is_zero);
        // Heads agree only as far as the parameters in them do. A second clause makes sure that
        // the productions of `x` promise no more.
        let head = given_head.iter().map(|head| crate::kernel::Builtin::Repeat.of([head]));
        for (equation, body) in std::iter::once(body.clone()).chain(head).enumerate() {
            group.clauses.push(Clause { member: 0, equation, patterns: parameters, body });
        }
        Ok(group)
    }

    /// The member that `term` is a call of.
    pub fn callee(&self, term: &Term) -> Option<usize> {
        let is_call = matches!(term.op(), Op::Defined(_) | Op::Unknown);
        if is_call { self.members.get(term.op()).copied() } else { None }
    }

    /// For each member, the members that call it.
    pub fn callers(&self) -> Vec<Vec<usize>> {
        let mut callers = vec![Vec::new(); self.arities.len()];
        for clause in &self.clauses {
            let callees = clause.body.subterms_and_bodies().filter_map(|term| self.callee(term));
            callees.unique().for_each(|callee| callers[callee].push(clause.member));
        }
        callers
    }

    fn new(definitions: &'a Definitions) -> Group<'a> {
        let (clauses, arities, members) = Default::default();
        Group { definitions, clauses, arities, head_is_zero: false, members }
    }

    /// Whether it is new.
    fn add_member(&mut self, op: Op, arity: usize) -> bool {
        self.arities.push(arity);
        self.members.insert(op, self.arities.len() - 1).is_none()
    }

    /// Whether `equation` gives a value to `symbol` that depends on nothing but its arguments.
    fn defines(&self, symbol: &Symbol, equation: &Equation) -> bool {
        let Equation { left, right } = equation;
        let mut bound = FxHashSet::default();
        let mut variables = left.subterms().filter(|term| term.as_variable().is_some());
        let left_is_sound = equation.is_well_formed()
            && left.as_defined() == Some(symbol)
            && left.ty() == symbol.result
            && types(left.args()).eq(symbol.parameters.iter().copied())
            && left.args().iter().all(cases::is_pattern)
            && variables.all(|variable| bound.insert(variable));
        let known_types = type_variables(types(left.args()).chain([left.ty()]));
        let is_known = |term: &Term| match term.op() {
            Op::Variable(_) => bound.contains(term),
            Op::Defined(other) => {
                self.callee(term).is_some() || self.definitions.get(other).is_some()
            }
            op => *op != Op::Unknown,
        };
        left_is_sound
            && right.subterms_and_bodies().all(is_known)
            && type_variables(right.subterms_and_bodies().map(Term::ty)).is_subset(&known_types)
    }
}

impl Clause<'_> {
    pub fn has_cases(&self) -> bool {
        self.patterns.iter().any(|pattern| pattern.as_variable().is_none())
    }
}

fn types(terms: &[Term]) -> impl Iterator<Item = Type> {
    terms.iter().map(Term::ty)
}

fn unknowns<'a>(terms: impl Iterator<Item = &'a Term>) -> impl Iterator<Item = &'a Term> {
    terms.filter(|term| *term.op() == Op::Unknown)
}

fn type_variables(types: impl Iterator<Item = Type>) -> FxHashSet<Type> {
    let (mut seen, mut pending): (FxHashSet<Type>, Vec<Type>) =
        (FxHashSet::default(), types.collect());
    while let Some(ty) = pending.pop() {
        match ty {
            _ if !seen.insert(ty) => {}
            Type::Stream(element) | Type::List(element) => pending.push(*element),
            Type::Function(from, to) => pending.extend([*from, *to]),
            _ => {}
        }
    }
    seen.retain(|ty| matches!(ty, Type::Any(_) | Type::Numeric(_)));
    seen
}
