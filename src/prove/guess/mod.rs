//! Guesses: the equation of a link, and statements that may help. Nothing here is proved.

mod lemma;
mod link;
mod names;
mod states;
mod synthesis;
mod tester;

pub use lemma::{Conjecture, Derivative, Division, Guesser, linearity, list_laws};
pub use link::{Candidate, candidates, components, system, tuple};
pub use names::{Names, statement_of, variables};
pub use states::Recursion;
pub use synthesis::Vocabulary;
pub use tester::Tester;

use crate::kernel::Term;

/// `term` with `new` for each outermost `old`.
pub fn put(term: &Term, old: &Term, new: &Term) -> Term {
    term.replace(&mut |part| (part == old).then(|| new.clone()))
}

/// `term` with each of the pairs' first terms replaced by the second, all at once.
pub fn put_all(term: &Term, pairs: &[(Term, Term)]) -> Term {
    term.replace(&mut |part| pairs.iter().find(|(old, _)| old == part).map(|(_, new)| new.clone()))
}
