//! Kernel terms as source text that parses back to the same term.

mod expression;
mod names;
mod statement;
#[cfg(test)]
mod tests;
mod text;
mod types;

pub use names::BUILTIN_NAMES;
pub use statement::{Quantifier, for_all, quantifiers};
pub use types::{function_type, ty};

use crate::kernel::{Assumption, Builtin, Claim, Equation, LinkEquation, Op, Statement, Term};
use crate::syntax::Fixities;
use itertools::Itertools;
use rustc_hash::FxHashSet;

/// The cap for a term past the kernel's limits, whose text could be exponentially long.
const OVERSIZED_TERM_CAP: usize = 1_000;

/// A term in full, with declared operators in parentheses.
pub fn term(term: &Term) -> String {
    Printer::default().term(term)
}

#[derive(Clone, Copy, Default)]
pub struct Printer<'a> {
    fixities: Option<&'a Fixities>,
    members: &'a [String],
    cap: Option<usize>,
    /// The names in the term that is being printed, which a `λ` had better not reuse.
    names: Option<&'a FxHashSet<&'a str>>,
}

impl<'a> Printer<'a> {
    pub fn new(fixities: &'a Fixities) -> Self {
        Printer { fixities: Some(fixities), ..Printer::default() }
    }

    /// Names a link's unknown, or the members of a system, which are otherwise `x`, `y`, `x3`, ….
    pub fn with_unknowns(self, names: &'a [String]) -> Self {
        Printer { members: names, ..self }
    }

    /// Writes `…` for the innermost parts of any term that is longer than `characters`.
    pub fn with_cap(self, characters: usize) -> Self {
        Printer { cap: Some(characters), ..self }
    }

    pub fn term(&self, term: &Term) -> String {
        if term.is_too_large() {
            return self.capped(term, self.cap.unwrap_or(OVERSIZED_TERM_CAP));
        }
        let names = self.names_in(term);
        let printer = Printer { names: Some(&names), ..*self };
        match self.cap {
            Some(cap) => printer.capped(term, cap),
            None => printer.expression(term, usize::MAX).into(),
        }
    }

    pub fn equation(&self, equation: &Equation) -> String {
        match equation.as_order() {
            Some((a, b, true)) => self.inequality(a, "<", b),
            Some((a, b, false)) => self.inequality(b, "≤", a),
            None => format!("{} = {}", self.term(&equation.left), self.term(&equation.right)),
        }
    }

    fn inequality(&self, a: &Term, symbol: &str, b: &Term) -> String {
        let operator = self.operator(symbol);
        let side = |side: &Term| {
            let is_bare =
                side.is_too_large() || operator.binds_looser_than(&self.expression(side, 1));
            if is_bare { self.term(side) } else { format!("({})", self.term(side)) }
        };
        format!("{} {symbol} {}", side(a), side(b))
    }

    pub fn formula(&self, formula: &[Equation]) -> String {
        if formula.is_empty() {
            return "True".to_owned();
        }
        formula.iter().map(|equation| self.equation(equation)).join(" and ")
    }

    pub fn claim(&self, claim: &Claim) -> String {
        match claim {
            Claim::Holds(formula) => self.formula(formula),
            Claim::Equivalent(left, right) => {
                format!("{} ⟺ {}", self.formula(left), self.formula(right))
            }
        }
    }

    pub fn assumption(&self, assumption: &Assumption) -> String {
        match assumption {
            Assumption::Equation { bound, equation } if bound.is_empty() => self.equation(equation),
            Assumption::Equation { bound, equation } => {
                let names = bound.iter().map(|variable| self.term(variable)).join(" ");
                format!("∀ {names}, {}", self.equation(equation))
            }
            Assumption::Differ(a, b) => format!("{} ≠ {}", self.term(a), self.term(b)),
            Assumption::Constant(stream) => format!("{} is constant", self.term(stream)),
        }
    }

    /// `CLAIM assuming A and B`
    pub fn statement(&self, statement: &Statement) -> String {
        let claim = self.claim(&statement.claim);
        if statement.assumptions.is_empty() {
            return claim;
        }
        let assumptions = statement.assumptions.iter().map(|a| self.assumption(a)).join(" and ");
        format!("{claim} assuming {assumptions}")
    }

    /// `x a = χ`, or `(x, y) = …` for a system. Clauses are joined by commas.
    pub fn link_equation(&self, link: &LinkEquation) -> String {
        link.clauses.iter().map(|clause| self.equation(clause)).join(", ")
    }

    /// `x a = χ has a unique solution given head (x a) = h`
    pub fn link(&self, link: &LinkEquation) -> String {
        let text = format!("{} has a unique solution", self.link_equation(link));
        let Some(given) = &link.given_head else { return text };
        let head = Builtin::Head.of([&link_unknown(link)]);
        format!("{text} given {}", self.equation(&Equation::new(head, given.clone())))
    }

    fn unknown_name(&self) -> &'a str {
        self.members.first().map_or("x", |name| name)
    }

    fn member_name(&self, position: usize) -> String {
        match (self.members.get(position), position) {
            (Some(name), _) => name.clone(),
            (None, 0) => self.unknown_name().to_owned(),
            (None, 1) => "y".to_owned(),
            (None, _) => format!("x{}", position + 1),
        }
    }

    /// As many levels of the term as fit.
    fn capped(&self, term: &Term, cap: usize) -> String {
        let fits = |text: &str| text.chars().count() <= cap;
        // A node takes a character or more, except in the functions that print as a bare name.
        if term.size() as usize <= cap.saturating_mul(4) {
            let whole = String::from(self.expression(term, usize::MAX));
            if fits(&whole) {
                return whole;
            }
        }
        let levels = (2..cap).map(|depth| String::from(self.expression(term, depth)));
        levels.take_while(|text| fits(text)).last().unwrap_or_else(|| {
            let outline = String::from(self.expression(term, 2));
            outline.chars().take(cap.saturating_sub(1)).chain(['…']).collect()
        })
    }
}

/// The left-hand side of a link's equation: the unknown at its parameters.
pub fn link_unknown(link: &LinkEquation) -> Term {
    Term::new(Op::Unknown, link.parameters.iter().cloned(), link.body().ty())
}
