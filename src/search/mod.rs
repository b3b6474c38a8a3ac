//! The untrusted search for one step: an e-graph with the background and the hint's rules.
//!
//! All it ever does is to guess true equations and add them. egg closes them under congruence,
//! a solver closes them under arithmetic, and the explanation becomes a certificate.

mod attempt;
mod background;
mod cases;
mod extract;
mod graph;
mod pivot;
mod rules;
mod session;
mod solver;
mod split;
mod strategies;
mod stuck;
mod work;

pub use attempt::Search;
pub use rules::{is_rewritten, operands};

use crate::kernel::{Assumption, Builtin, Equation, Goal, Source, Symbol, Term, Theory};

pub const FIRST_LAW: usize = usize::MAX / 2;

/// To derive `goals` from `given`.
#[derive(Clone, Copy)]
pub struct Problem<'a> {
    pub theory: &'a Theory,
    pub goal: &'a Goal,
    pub given: &'a [Equation],
    pub goals: &'a [Equation],
    pub limits: Limits,
}

/// What may be used besides the background.
#[derive(Clone, Default)]
pub struct Means {
    pub definitions: Vec<Symbol>,
    /// Each with the values chosen for some of its variables.
    pub rules: Vec<(Source, Vec<(Term, Term)>)>,
    /// The conclusion of each fact that the certificate will be replayed with.
    pub lemmas: Vec<Equation>,
    /// Each holds at all values of its variables. A certificate cites an instance of law `i` as
    /// lemma `FIRST_LAW + i`, and leaves its proof to the caller.
    pub laws: Vec<(Vec<Term>, Equation)>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Limits {
    /// Terms in one e-graph.
    pub terms: usize,
    /// All the work of a search, in products of small coefficients; and again that of its replay.
    pub arithmetic: usize,
    /// The size of the e-graph beyond which no more instances of theorems are guessed.
    pub guesses: usize,
    /// Whether unlikely instances are tried when the likely ones do not suffice.
    pub thorough: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Exhausted {
    Terms,
    Arithmetic,
}

/// Where a search that did not succeed came to rest.
#[derive(Clone, Debug, Default)]
pub struct Stuck {
    pub exhausted: Option<Exhausted>,
    /// The part of the goal at which the sides did not meet, outermost last, and what is left of them.
    pub remainder: Option<(Vec<Builtin>, Equation)>,
    /// Conditions of the hint's rules that could not be established.
    pub open_conditions: Vec<(Source, Assumption)>,
    /// What it spent of [`Limits::arithmetic`].
    pub work: usize,
}

#[cfg(test)]
pub fn search(problem: &Problem, means: &Means) -> Result<crate::kernel::Certificate, Stuck> {
    Search::new(*problem, means).run()
}

impl Limits {
    /// With little room for guesses, for when many hints are tried.
    pub fn hasty(self) -> Limits {
        self.at_most(6_000, 150_000, 250)
    }

    /// With room for an ordinary step and no more.
    pub fn at_a_glance(self) -> Limits {
        self.at_most(400, 25_000, 100)
    }

    fn at_most(self, terms: usize, arithmetic: usize, guesses: usize) -> Limits {
        Limits {
            terms: self.terms.min(terms),
            arithmetic: self.arithmetic.min(arithmetic),
            guesses: self.guesses.min(guesses),
            thorough: false,
        }
    }
}

impl Default for Limits {
    fn default() -> Limits {
        Limits { terms: 50_000, arithmetic: 4_000_000, guesses: 2_000, thorough: true }
    }
}
