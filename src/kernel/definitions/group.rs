//! The equations of a group of definitions or of a link, checked to be well formed.

use super::{Definitions, Refusal, Unguarded};
use crate::kernel::term::Signature;
use crate::kernel::{Builtin, Equation, LinkEquation, Op, Sign, Symbol, Term, Type, pattern};
use itertools::Itertools;
use rustc_hash::{FxHashMap, FxHashSet};

pub struct Group<'a> {
    pub definitions: &'a Definitions,
    pub clauses: Vec<Clause<'a>>,
    /// For each member, the sign that its patterns demand of each argument.
    pub domains: Vec<Vec<Sign>>,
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
                group.add_clause(Clause { member, equation, patterns, body });
            }
        }
        Ok(group)
    }

    pub fn of_link(
        definitions: &'a Definitions,
        link: &'a LinkEquation,
    ) -> Result<Group<'a>, Unguarded> {
        let LinkEquation { parameters, clauses, given_head } = link;
        let bodies = || clauses.iter().map(|clause| &clause.right);
        let ty = bodies().next().ok_or(Unguarded::Malformed)?.ty();
        if bodies().any(Term::is_too_large) {
            return Err(Unguarded::Limit);
        }
        let is_parameter = |term: &Term| term.as_variable().is_some() && term.is_well_formed();
        let is_head = |head: &Term| {
            head.is_well_formed()
                && Type::stream(head.ty()) == ty
                && unknowns(head.subterms_and_bodies()).next().is_none()
        };
        let fits = |call: &Term| call.ty() == ty && types(call.args()).eq(types(parameters));
        let is_clause = |clause @ Equation { left, right }: &Equation| {
            let fits_parameter = |(it, parameter)| pattern::fits(it, parameter, definitions);
            clause.is_well_formed()
                && *left.op() == Op::Unknown
                && fits(left)
                && pattern::are_patterns(left.args())
                && left.args().iter().zip(parameters).all(fits_parameter)
                && unknowns(right.subterms_and_bodies()).all(fits)
        };
        let rows = clauses.iter().map(|clause| clause.left.args());
        let well_formed = parameters.iter().all(is_parameter)
            && parameters.iter().all_unique()
            && given_head.iter().all(is_head)
            && clauses.iter().all(is_clause)
            && pattern::check(0, &types(parameters).collect_vec(), rows).is_ok();
        if !well_formed {
            return Err(Unguarded::Malformed);
        }
        let hides = |body: &Term| {
            unknowns(body.subterms()).count() < unknowns(body.subterms_and_bodies()).count()
        };
        if bodies().any(hides) {
            return Err(Unguarded::UnderLambda);
        }
        let mut group = Group::new(definitions);
        group.head_is_zero = given_head.as_ref().is_some_and(super::flow::is_zero);
        let system = (!ty.is_stream()).then(|| group.add_system(ty, parameters));
        if system.is_none() {
            group.add_member(Op::Unknown, parameters.len());
        }
        // Heads agree only as far as the parameters in them do. One more clause makes sure that
        // the productions of `x` promise no more.
        let head = given_head.iter().map(|head| (&parameters[..], Builtin::Repeat.of([head])));
        let clauses = clauses.iter().map(|clause| (clause.left.args(), clause.right.clone()));
        for (equation, (patterns, body)) in clauses.chain(head).enumerate() {
            let body =
                system.as_ref().map_or(body.clone(), |it| with_members(&body, it, parameters));
            if body.is_too_large() {
                return Err(Unguarded::Limit);
            }
            for (member, body) in streams(&body).into_iter().enumerate() {
                group.add_clause(Clause { member, equation, patterns, body });
            }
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
        let mut callers = vec![Vec::new(); self.domains.len()];
        for clause in &self.clauses {
            let callees = clause.body.subterms_and_bodies().filter_map(|term| self.callee(term));
            callees.unique().for_each(|callee| callers[callee].push(clause.member));
        }
        callers
    }

    fn new(definitions: &'a Definitions) -> Group<'a> {
        let (clauses, domains, members) = Default::default();
        Group { definitions, clauses, domains, head_is_zero: false, members }
    }

    /// Whether it is new.
    fn add_member(&mut self, op: Op, arity: usize) -> bool {
        self.domains.push(vec![Sign::Any; arity]);
        self.members.insert(op, self.domains.len() - 1).is_none()
    }

    fn add_clause(&mut self, clause: Clause<'a>) {
        for (sign, pattern) in self.domains[clause.member].iter_mut().zip(clause.patterns) {
            *sign = pattern::demand(pattern).max(*sign);
        }
        self.clauses.push(clause);
    }

    /// A tuple of new members, one for each stream in `ty`, at `arguments`.
    fn add_system(&mut self, ty: Type, arguments: &[Term]) -> Term {
        if let Type::Pair(first, second) = ty {
            let first = self.add_system(*first, arguments);
            return Builtin::Pair.of([&first, &self.add_system(*second, arguments)]);
        }
        let name = format!("x{}", self.domains.len() + 1).into();
        let parameters = types(arguments).collect();
        let signature = Signature { index: usize::MAX, name, parameters, result: ty };
        let op = Op::Defined(Symbol(signature.into()));
        self.add_member(op.clone(), arguments.len());
        Term::new(op, arguments.iter().cloned(), ty)
    }

    /// Whether `equation` gives a value to `symbol` that depends on nothing but its arguments.
    fn defines(&self, symbol: &Symbol, equation: &Equation) -> bool {
        let Equation { left, right } = equation;
        let bound: FxHashSet<&Term> = left.variables().collect();
        let left_is_sound = equation.is_well_formed()
            && left.as_defined() == Some(symbol)
            && left.ty() == symbol.result
            && types(left.args()).eq(symbol.parameters.iter().copied())
            && pattern::are_patterns(left.args());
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

/// `term` with the members of `system` for the unknown, and without projections from pairs.
fn with_members(term: &Term, system: &Term, parameters: &[Term]) -> Term {
    let args = term.args().iter().map(|arg| with_members(arg, system, parameters)).collect_vec();
    match (term.op(), &args[..]) {
        (Op::Unknown, _) => system.substitute(&Default::default(), parameters, &args),
        (Op::Builtin(part @ (Builtin::First | Builtin::Second)), [pair]) => projected(*part, pair),
        _ => term.with_args(args),
    }
}

fn projected(part: Builtin, pair: &Term) -> Term {
    match pair.as_builtin() {
        Some((Builtin::Pair, parts)) => parts[usize::from(part == Builtin::Second)].clone(),
        _ => part.of([pair]),
    }
}

/// The streams in a tuple, from left to right.
fn streams(term: &Term) -> Vec<Term> {
    match term.ty() {
        Type::Pair(..) => {
            [Builtin::First, Builtin::Second].map(|part| streams(&projected(part, term))).concat()
        }
        _ => vec![term.clone()],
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
            Type::Function(from, to) | Type::Pair(from, to) => pending.extend([*from, *to]),
            _ => {}
        }
    }
    seen.retain(|ty| matches!(ty, Type::Any(_) | Type::Numeric(_)));
    seen
}
