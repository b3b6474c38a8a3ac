//! Solves assumptions for variables, one at a time.

use super::{Conditions, linear, unfold};
use crate::eval::samples::is_number;
use crate::eval::variables_of;
use crate::kernel::{Assumption, Builtin, Definitions, Equation, LinkEquation, Op, Term, Type};
use crate::print;

/// How often a stream or an equation may be taken apart into head and tail.
const MAX_SPLITS: usize = 24;
/// Solving stops when the open assumptions have more nodes than this.
const MAX_OPEN_SIZE: usize = 1_000;

pub fn solve(definitions: &Definitions, assumptions: Vec<Assumption>) -> Conditions {
    let mut solver =
        Solver { definitions, open: assumptions, conditions: Conditions::default(), fresh: 0 };
    if solver.is_small() {
        solver.open = std::mem::take(&mut solver.open).iter().map(|a| solver.prepared(a)).collect();
    }
    let mut splits = 0..MAX_SPLITS;
    while solver.is_small() && (solver.solve_one() || (splits.next().is_some() && solver.split())) {
        solver.open.retain(|open| as_equation(open).is_none_or(|e| e.left != e.right));
    }
    solver.conditions.checks.extend(solver.open);
    solver.conditions
}

/// A value for `variable` that meets an assumption, if `provided` holds.
pub struct Solution {
    pub variable: Term,
    pub value: Term,
    pub provided: Option<Assumption>,
}

struct Solver<'a> {
    definitions: &'a Definitions,
    open: Vec<Assumption>,
    conditions: Conditions,
    /// How many variables were made up.
    fresh: u32,
}

impl Solver<'_> {
    fn is_small(&self) -> bool {
        let size = |open: &Assumption| open.equation().sides().map(|side| side.size() as usize);
        self.open.iter().flat_map(size).sum::<usize>() <= MAX_OPEN_SIZE
    }

    fn prepared(&mut self, assumption: &Assumption) -> Assumption {
        let assumption = match assumption {
            Assumption::Constant(stream) if stream.has_variable() => {
                let repeated = Builtin::Repeat.of([&self.part_of(stream, Builtin::Head)]);
                equation(stream.clone(), repeated)
            }
            other => other.clone(),
        };
        assumption.map(|term| {
            unfold::simplified(self.definitions, &unfold::inlined(self.definitions, term))
        })
    }

    /// A new variable for the head or the tail of a stream. No variable of the user has such a name.
    fn part_of(&mut self, stream: &Term, part: Builtin) -> Term {
        let part = part.of([stream]);
        self.fresh += 1;
        let name = format!("({})", print::term(&part));
        Term::variable(name, self.fresh, stream.variable_sign(), part.ty())
    }

    fn solve_one(&mut self) -> bool {
        let methods = [by_definition, by_repetition, linear::solutions, by_recursion];
        let found = methods.iter().find_map(|method| {
            self.open.iter().enumerate().find_map(|(position, open)| {
                let Assumption::Equation { bound, equation } = open else { return None };
                let mut solutions = method(self.definitions, bound, equation).into_iter();
                Some((position, solutions.find(|solution| self.accepts(solution))?))
            })
        });
        let Some((position, Solution { variable, value, provided })) = found else { return false };
        self.open.remove(position);
        self.conditions.checks.extend(provided);
        if !self.has_sign_of(&variable, &value) {
            self.conditions.signed.push(variable.clone());
        }
        self.assign(variable, value);
        true
    }

    fn accepts(&self, Solution { variable, value, .. }: &Solution) -> bool {
        // One number can be checked for its sign, but not a whole stream or function.
        (is_number(variable.ty()) || self.has_sign_of(variable, value))
            && variables_of([variable, value]).iter().all(|v| self.is_unsolved(v))
    }

    /// A variable that was solved by recursion stays in the open assumptions.
    fn is_unsolved(&self, term: &Term) -> bool {
        term.as_variable().is_some() && self.conditions.solution(term).is_none()
    }

    fn has_sign_of(&self, variable: &Term, value: &Term) -> bool {
        self.definitions.has_sign(value, variable.variable_sign())
    }

    fn assign(&mut self, variable: Term, value: Term) {
        let substituted = |term: &Term| {
            let replaced = term.replace(&mut |part| (*part == variable).then(|| value.clone()));
            if replaced.size() as usize > MAX_OPEN_SIZE {
                replaced
            } else {
                unfold::simplified(self.definitions, &replaced)
            }
        };
        if !value.contains(&variable) {
            self.open = self.open.iter().map(|open| open.map(substituted)).collect();
        }
        self.conditions.solved.push((variable, value));
    }

    fn split(&mut self) -> bool {
        self.split_equation() || self.split_variable()
    }

    /// Two streams are equal if their heads are and their tails are, and pairs likewise.
    fn split_equation(&mut self) -> bool {
        let found = self.open.iter().enumerate().find_map(|(position, open)| {
            let sides = as_equation(open)?.sides();
            let is_pair = matches!(sides[0].ty(), Type::Pair(..));
            let parts = if is_pair {
                [Builtin::First, Builtin::Second]
            } else {
                [Builtin::Head, Builtin::Tail]
            };
            (is_pair || sides.into_iter().any(unfold::starts_with_cons)).then(|| {
                let part =
                    |part: Builtin, side| unfold::simplified(self.definitions, &part.of([side]));
                (position, parts.map(|p| equation(part(p, sides[0]), part(p, sides[1]))))
            })
        });
        let Some((position, parts)) = found else { return false };
        self.open.splice(position..=position, parts);
        true
    }

    /// The head and the tail of a variable become the variables: first where an equation takes
    /// one of them, and then where it may leave the head open, as `s = s ⋎ s + 1` does.
    fn split_variable(&mut self) -> bool {
        let sides = || self.open.iter().filter_map(as_equation).flat_map(Equation::sides);
        let taken_apart =
            sides().flat_map(Term::subterms).filter_map(|term| match term.as_builtin()? {
                (Builtin::Head | Builtin::Tail, [stream]) => Some(stream),
                _ => None,
            });
        let whole = sides().filter(|side| side.ty().is_stream());
        let stream = taken_apart.chain(whole).find(|stream| self.is_unsolved(stream)).cloned();
        let Some(stream) = stream else { return false };
        let (head, tail) =
            (self.part_of(&stream, Builtin::Head), self.part_of(&stream, Builtin::Tail));
        self.assign(stream, Builtin::Cons.of([&head, &tail]));
        true
    }
}

pub fn equation(left: Term, right: Term) -> Assumption {
    Assumption::Equation { bound: Vec::new(), equation: Equation::new(left, right) }
}

fn as_equation(assumption: &Assumption) -> Option<&Equation> {
    match assumption {
        Assumption::Equation { bound, equation } if bound.is_empty() => Some(equation),
        _ => None,
    }
}

fn both_ways(equation: &Equation) -> impl Iterator<Item = (&Term, &Term)> {
    [(&equation.left, &equation.right), (&equation.right, &equation.left)].into_iter()
}

/// `v = e`, and `∀ a b, f a b = e`
fn by_definition(_: &Definitions, bound: &[Term], equation: &Equation) -> Vec<Solution> {
    let solve = |(mut defined, value): (&Term, &Term)| {
        let mut value = value.clone();
        while let Some((Builtin::Apply, [function, argument])) = defined.as_builtin() {
            if !bound.contains(argument) || function.contains(argument) {
                return None;
            }
            (defined, value) = (function, Term::lambda(argument, &value));
        }
        defined.as_variable()?;
        let is_circular = |v: &Term| v == defined || bound.contains(v);
        (!bound.contains(defined) && !variables_of([&value]).iter().any(is_circular))
            .then(|| Solution { variable: defined.clone(), value, provided: None })
    };
    both_ways(equation).filter_map(solve).collect()
}

/// `v = a ≺ v`
fn by_repetition(_: &Definitions, bound: &[Term], equation: &Equation) -> Vec<Solution> {
    let solve = |(variable, value): (&Term, &Term)| {
        let (Builtin::Cons, [head, tail]) = value.as_builtin()? else { return None };
        variable.as_variable()?;
        let value = Builtin::Repeat.of([head]);
        (bound.is_empty() && tail == variable && !head.contains(variable)).then(|| Solution {
            variable: variable.clone(),
            value,
            provided: None,
        })
    };
    both_ways(equation).filter_map(solve).collect()
}

/// `v = χ`, which has a solution if it is guarded.
fn by_recursion(definitions: &Definitions, bound: &[Term], equation: &Equation) -> Vec<Solution> {
    let solve = |(variable, value): (&Term, &Term)| {
        variable.as_variable().filter(|_| bound.is_empty() && variable.ty().is_stream())?;
        let unknown = Term::new(Op::Unknown, [], variable.ty());
        let body = value.replace(&mut |part| (part == variable).then(|| unknown.clone()));
        definitions.check_link(&LinkEquation::new(vec![], body, None)).ok()?;
        Some(Solution { variable: variable.clone(), value: value.clone(), provided: None })
    };
    both_ways(equation).filter_map(solve).collect()
}
