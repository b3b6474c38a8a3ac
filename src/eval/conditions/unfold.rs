//! Rewrites an assumption so that its variables come into view.

use crate::kernel::{Builtin, Definitions, Term, TypeSubstitution};
use Builtin::{Cons, First, Head, Interleave, Pair, Repeat, Second, Tail};

/// How many layers of abbreviations are inlined.
const MAX_INLINING_ROUNDS: usize = 8;
const MAX_INLINED_SIZE: u32 = 500;

/// The term with its abbreviations inlined, as long as it stays small.
pub fn inlined(definitions: &Definitions, term: &Term) -> Term {
    let rounds = std::iter::successors(Some(term.clone()), |term| {
        let next = term.replace(&mut |part| expansion(definitions, part));
        (next.size() <= MAX_INLINED_SIZE && next != *term).then_some(next)
    });
    rounds.take(MAX_INLINING_ROUNDS).last().unwrap_or_else(|| term.clone())
}

/// The term with `head` and `tail` moved through `≺`, `⋎`, `repeat` and arithmetic.
pub fn simplified(term: &Term) -> Term {
    let term = term.with_args(term.args().iter().map(simplified));
    match term.as_builtin() {
        Some((part @ (Head | Tail), [stream])) => part_of(part, stream),
        Some((part @ (First | Second), [pair])) if pair.is(Pair) => {
            pair.args()[usize::from(part == Second)].clone()
        }
        Some((Cons, [head, tail])) if *tail == Repeat.of([head]) => tail.clone(),
        _ => term,
    }
}

/// Whether taking the tail of the term would remove a `≺`.
pub fn starts_with_cons(term: &Term) -> bool {
    term.as_builtin().is_some_and(|(builtin, args)| {
        builtin == Cons || (builtin.is_arithmetic() && args.iter().any(starts_with_cons))
    })
}

fn expansion(definitions: &Definitions, call: &Term) -> Option<Term> {
    let definition = definitions.get(call.as_defined()?)?;
    let [equation] = &definition.equations[..] else { return None };
    let parameters = equation.left.args();
    let mut types = TypeSubstitution::default();
    let fits = call.has_variable()
        && !definition.recursive
        && equation.right.size() <= MAX_INLINED_SIZE
        && types.bind(equation.left.ty(), call.ty())
        && (parameters.iter().zip(call.args()))
            .all(|(p, arg)| p.as_variable().is_some() && types.bind(p.ty(), arg.ty()));
    fits.then(|| equation.right.substitute(&types, parameters, call.args()))
}

fn part_of(part: Builtin, stream: &Term) -> Term {
    let unchanged = part.of([stream]);
    match (part, stream.as_builtin(), stream.as_number()) {
        (_, _, Some(value)) => Term::number(value.clone(), unchanged.ty()),
        (Head, Some((Cons | Repeat, [head, ..])), _) => head.clone(),
        (Tail, Some((Cons, [_, tail])), _) => tail.clone(),
        (Head, Some((Interleave, [s, _])), _) => part_of(Head, s),
        (Tail, Some((Interleave, [s, t])), _) => Interleave.of([t, &part_of(Tail, s)]),
        (Tail, Some((Repeat, _)), _) => stream.clone(),
        (_, Some((builtin, args)), _) if builtin.is_arithmetic() => {
            Term::builtin(builtin, args.iter().map(|arg| part_of(part, arg)))
        }
        _ => unchanged,
    }
}
