//! Rewrites an assumption so that its variables come into view.

use crate::kernel::{Builtin, Definitions, Term, compute};
use crate::rewrite;
use Builtin::{Cons, First, Head, Repeat, Second, Tail};

const MAX_INLINED_SIZE: u32 = 500;

/// The term with its abbreviations inlined, if it stays small.
pub fn inlined(definitions: &Definitions, term: &Term) -> Term {
    let inlined = rewrite::inlined(term, definitions);
    if inlined.size() <= MAX_INLINED_SIZE { inlined } else { term.clone() }
}

/// The term with `head`, `tail`, `fst` and `snd` moved inwards.
pub fn simplified(definitions: &Definitions, term: &Term) -> Term {
    let term = term.with_args(term.args().iter().map(|arg| simplified(definitions, arg)));
    match term.as_builtin() {
        Some((Head | Tail | First | Second, _)) => compute(&term, definitions).unwrap_or(term),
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
