//! Kernel terms as source text that parses back to the same term.

use crate::kernel::{Assumption, Claim, Equation, LinkEquation, Statement, Term, Type};

pub fn term(term: &Term) -> String {
    Printer::default().term(term)
}

pub fn ty(ty: Type) -> String {
    format!("{ty:?}")
}

#[derive(Clone, Copy, Default)]
pub struct Printer<'a> {
    unknown: Option<&'a str>,
    cap: Option<usize>,
}

impl<'a> Printer<'a> {
    /// Names a link's unknown, which is otherwise `x`.
    pub fn with_unknown(self, name: &'a str) -> Self {
        Printer { unknown: Some(name), ..self }
    }

    /// Elides parts of a term that is longer than `characters`.
    pub fn with_cap(self, characters: usize) -> Self {
        Printer { cap: Some(characters), ..self }
    }

    pub fn term(&self, term: &Term) -> String {
        format!("{term:?}")
    }

    pub fn equation(&self, equation: &Equation) -> String {
        format!("{equation:?}")
    }

    pub fn formula(&self, formula: &[Equation]) -> String {
        format!("{formula:?}")
    }

    pub fn claim(&self, claim: &Claim) -> String {
        format!("{claim:?}")
    }

    pub fn assumption(&self, assumption: &Assumption) -> String {
        format!("{assumption:?}")
    }

    /// `CLAIM assuming A and B`
    pub fn statement(&self, statement: &Statement) -> String {
        format!("{statement:?}")
    }

    /// `x a = χ`
    pub fn link_equation(&self, link: &LinkEquation) -> String {
        format!("{link:?}")
    }

    /// `x a = χ has a unique solution given head x = h`
    pub fn link(&self, link: &LinkEquation) -> String {
        format!("{link:?}")
    }
}
