//! The untrusted search for one step: an e-graph with the background and the hint's rules.
//!
//! All it ever does is to guess true equations and add them. egg closes them under congruence,
//! a solver closes them under arithmetic, and the explanation becomes a certificate.

pub mod algebra;
mod background;
mod extract;
mod factors;
mod graph;
mod inline;
mod instances;
mod laws;
mod matching;
mod operands;
mod powers;
mod quotients;
mod rounds;
mod session;
mod solver;
mod split;
mod symbols;

pub use inline::{inlined, lifted, unfolded};
pub use operands::operands;
pub use rounds::search;
pub use symbols::{definitions_behind, reachable};

use crate::kernel::{Assumption, Builtin, Equation, Goal, Source, Symbol, Term, Theory};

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
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Limits {
    /// Terms in one e-graph.
    pub terms: usize,
    /// Products of coefficients in one search, and again in its replay.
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
    /// How many terms it built: a measure of what it cost.
    pub terms: usize,
}

impl Default for Limits {
    fn default() -> Limits {
        Limits { terms: 50_000, arithmetic: 4_000_000, guesses: 2_000, thorough: true }
    }
}
