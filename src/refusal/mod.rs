//! Says why the kernel refused a definition or the equation of a link.

use crate::diagnostic::{Code, Diagnostic};
use crate::kernel::{Definitions, Equation, LinkEquation, Refusal, Symbol, Term, Unguarded};
use crate::source::Span;

/// A member of a group, as it was handed to [`Definitions::admit`].
pub struct WrittenDefinition {
    pub symbol: Symbol,
    /// In the same order. There is at least one.
    pub equations: Vec<WrittenEquation>,
}

pub struct WrittenEquation {
    pub equation: Equation,
    /// The defined name, in this equation.
    pub name_span: Span,
    /// Where the subterms of the right side were written, parents first.
    pub subterms: Vec<(Span, Term)>,
}

pub struct WrittenLink<'a> {
    pub equation: &'a LinkEquation,
    /// The name that the author gave to `x`.
    pub unknown: &'a str,
    /// Where the diagnostic goes.
    pub span: Span,
    /// Where the subterms of the body were written, parents first.
    pub subterms: &'a [(Span, Term)],
}

pub fn refused_definition(
    _definitions: &Definitions,
    group: &[WrittenDefinition],
    refusal: &Refusal,
) -> Diagnostic {
    Diagnostic::new(Code::Unguarded, group[0].equations[0].name_span, refusal.to_string())
}

pub fn refused_link(
    _definitions: &Definitions,
    link: &WrittenLink,
    unguarded: &Unguarded,
) -> Diagnostic {
    Diagnostic::new(Code::Unguarded, link.span, unguarded.to_string())
}
